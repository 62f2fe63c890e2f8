//! The classes themselves: listing, classifying and sampling them.
//!
//! A class is named by its *representative*, its least member when words are compared from the
//! highest degree down. Classes are listed in that order, starting with the zero word's.

mod class;
mod classify;
mod layout;
mod listing;
mod places;
mod prefix;
mod random;
mod sizes;
mod symmetry;

use std::io::{self, Write};
use std::sync::Arc;

pub use class::{Class, Member};
pub use classify::Classified;
pub use layout::Layout;
pub use listing::{Listing, Representatives};
pub use places::Places;
pub use sizes::sizes;
use symmetry::Symmetry;

use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::restriction::Restriction;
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
        Self::restricted(problem, &Restriction::default())
    }

    /// Only the classes that meet a restriction. They keep their order, but have no shards, no random
    /// draw and no places.
    pub fn restricted(problem: &Problem, restriction: &Restriction) -> Result<Self> {
        words::check_size(problem)?;
        restriction.check(problem)?;
        Ok(Self(Arc::new(Symmetry::new(problem, restriction))))
    }

    /// The restriction that they meet.
    pub fn restriction(&self) -> &Restriction {
        &self.0.restriction
    }

    /// The way between a class and its index in the list. It needs no restriction, n ≤ 1,000, and
    /// a smaller n for a [large field](crate::limits::PLACE_WORK).
    pub fn places(&self) -> Result<Places> {
        Places::new(&self.0)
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

    /// The class of a word, and the move that takes the word to its representative. A word that
    /// does not meet the restriction is refused.
    pub fn classify(&self, word: &Word) -> Result<Classified> {
        let found = classify::classify(&self.0, word.digits_in(self.problem())?);
        match self.objection(found.class()) {
            None => Ok(found),
            Some(cause) => Err(Error::invalid(
                cause,
                format!("give a word that fits {}, or drop that", self.restriction()),
            )),
        }
    }

    /// Why a class does not meet the restriction.
    fn objection(&self, class: &Class) -> Option<String> {
        let (restriction, word) = (self.restriction(), class.representative().coefficients());
        let beads = |colour: usize| {
            word.iter().filter(|&&digit| usize::from(digit) == colour).count() as u64
        };
        let mut content = restriction.content().unwrap_or_default().iter().enumerate();
        if let Some((colour, _)) = content.find(|&(colour, &wanted)| beads(colour) != wanted) {
            return Some(format!("the word has {} of colour {colour}", beads(colour)));
        }
        if let Some(weight) = restriction
            .weight()
            .map(|_| word.len() as u64 - beads(0))
            .filter(|&weight| Some(weight) != restriction.weight())
        {
            return Some(format!("the word has weight {weight}"));
        }
        let fits = match class.period {
            0 => restriction.admits_zero(self.problem()),
            period => restriction
                .fixed_period(self.problem())
                .is_none_or(|wanted| wanted == period as u64),
        };
        (!fits).then(|| format!("the word has period {}", class.shifts()))
    }

    /// Classes drawn uniformly and independently, without end. A seed always gives the same ones.
    /// Under a restriction there are none.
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
        layout.check(self.problem().q()).map_err(io::Error::other)?;
        layout::Speller::new(&self.0, layout).write(classes, writer)
    }

    /// Roughly what share of the list comes before a class, from 0 to 1.
    pub fn share_before(&self, class: &Class) -> Result<f64> {
        Ok(listing::shares::before(&self.0, class.representative().digits_in(self.problem())?))
    }
}
