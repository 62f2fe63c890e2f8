//! The classes themselves: listing, classifying and sampling them.
//!
//! A class is named by its *representative*, its least member when words are compared from the
//! highest degree down. Classes are listed in that order, starting with the zero word's.

mod class;
mod layout;
mod listing;
mod prefix;
mod random;
mod sizes;
mod symmetry;

use std::io::{self, Write};
use std::sync::Arc;

pub use class::{Class, Classified, Member};
pub use layout::Layout;
pub use listing::{Listing, Representatives};
pub use sizes::sizes;
use symmetry::Symmetry;

use crate::error::Result;
use crate::problem::Problem;
use crate::words::{self, Word};

/// The classes of one problem. Cloning it is cheap.
///
/// ```
/// use necklaces::classes::Classes;
/// use necklaces::{Example, Notation, Word};
///
/// let classes = Classes::new(Example::get(1)?.problem())?;
/// let names: Vec<String> = classes.iter().map(|class| class.representative().to_string()).collect();
/// assert_eq!(names, ["0", "1", "x+1", "x+2", "x+4"]);
///
/// let word = Word::parse(classes.problem(), "3x+1", Notation::Poly)?;
/// assert_eq!(classes.classify(&word)?.class().representative().to_string(), "x+2");
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Classes(Arc<Symmetry>);

impl Classes {
    /// It needs q ≤ 65,536 and n ≤ 4,096.
    pub fn new(problem: &Problem) -> Result<Self> {
        words::check_size(problem)?;
        Ok(Self(Arc::new(Symmetry::new(problem))))
    }

    /// The problem whose classes these are.
    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// Every class, ascending.
    pub fn iter(&self) -> Representatives {
        self.listing().iter()
    }

    /// The whole list, ready to be narrowed to a part or written out.
    pub fn listing(&self) -> Listing {
        Listing::new(&self.0)
    }

    /// The classes whose representatives are at most `word`, descending. With no word, all of them.
    pub fn descending(&self, word: Option<&Word>) -> Result<Representatives> {
        let greatest = || vec![(self.0.q - 1) as u16; self.0.n];
        let start = word
            .map_or_else(|| Ok(greatest()), |word| word.digits_in(self.problem()).map(Vec::from))?;
        Ok(Representatives::descending(&self.0, start))
    }

    /// The class of a word, and the move that takes the word to its representative.
    pub fn classify(&self, word: &Word) -> Result<Classified> {
        Ok(class::classify(&self.0, word.digits_in(self.problem())?))
    }

    /// Classes drawn uniformly and independently, without end. A seed always gives the same ones.
    ///
    /// ```
    /// use necklaces::{Category, Problem, classes::Classes};
    ///
    /// let classes = Classes::new(&Problem::new(3, 100, 2, Category::TwistedScaled)?)?;
    /// assert!(classes.random(7).take(3).eq(classes.random(7).take(3)));
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn random(&self, seed: u64) -> impl Iterator<Item = Class> + use<> {
        random::Sampler::new(&self.0, seed)
    }

    /// Writes a line for each of some classes. For a stretch of the list, [`Listing::write_as`] is
    /// far quicker.
    pub fn write(
        &self,
        classes: impl IntoIterator<Item = Class>,
        layout: &Layout,
        writer: &mut dyn Write,
    ) -> io::Result<()> {
        layout.notation.check(self.problem().q()).map_err(io::Error::other)?;
        let (speller, mut text) = (layout::Speller::new(&self.0, layout), Vec::new());
        let mut hand_on = |text: &mut Vec<u8>| writer.write_all(text).map(|()| text.clear());
        for class in classes {
            class.representative().digits_in(self.problem()).map_err(io::Error::other)?;
            speller.push_line(&mut text, &class, &mut hand_on)?;
            hand_on(&mut text)?;
        }
        Ok(())
    }

    /// Roughly what share of the list comes before a class, from 0 to 1.
    pub fn share_before(&self, class: &Class) -> Result<f64> {
        Ok(listing::shares::before(&self.0, class.representative().digits_in(self.problem())?))
    }
}
