//! Listing, classifying, sampling and ranking necklace classes. A class is named by its least word,
//! the *representative*, and "the list" is all the classes in that order. A *restriction* selects
//! some classes, for example by weight.
//!
//! In this module a word is a row of *digits* (its coefficients), highest degree first, and words
//! are compared in that order. The list starts with the zero word's class.
//!
//! [`Classes`] is the entry point. In the source, read `symmetry.rs` first, for the tables that
//! shift and scale words. The other files fit together as follows.
//!
//! - `class.rs` has one class and its members, and `classify.rs` finds the class of a word.
//!   `images.rs` adds the members that are recoloured, with the help of `src/ordinary/`.
//! - `exclusion.rs` says why a word does not meet a restriction.
//! - `prefix.rs` decides, digit by digit, whether a word can still be a representative. `listing/`
//!   uses it to generate the list, and `places/` to count the classes before a word.
//! - `layout.rs` formats a class as a line of text.
//! - `random.rs` samples classes, and `sizes.rs` counts the classes of each size.

mod class;
mod classify;
mod exclusion;
mod images;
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
pub use exclusion::Exclusion;
pub use layout::Layout;
pub use listing::{Listing, Representatives};
pub use places::Places;
pub use sizes::sizes;
use symmetry::WordSymmetry;

use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::restriction::Restriction;
use crate::words::{self, Word};

/// All the necklace classes for one choice of q, n, λ and kind of necklace, or just those that meet
/// a restriction. This is the entry point for listing, classifying and sampling them. Cloning it is
/// cheap.
///
/// ```
/// use necklaces::classes::Classes;
/// use necklaces::{Example, Notation, Word};
///
/// let classes = Classes::new(Example::get(1)?.problem())?;
/// let names: Vec<String> =
///     classes.iter().map(|class| class.representative().to_string()).collect();
/// assert_eq!(names, ["0", "1", "x+1", "x+2", "x+4"]);
///
/// let word = Word::parse(classes.problem(), "3x+1", Notation::Poly)?;
/// assert_eq!(classes.classify(&word)?.class().representative().to_string(), "x+2");
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Classes(Arc<WordSymmetry>);

impl Classes {
    /// Prepares to work with all the classes of `problem`. Fails unless q ≤ 65,536 and n ≤ 4,096.
    pub fn new(problem: &Problem) -> Result<Self> {
        Self::restricted(problem, &Restriction::default())
    }

    /// Prepares to work with only the classes that meet a restriction. They can be listed in order,
    /// but cannot be sampled at random, [looked up by index](Classes::places) or [split into equal
    /// ranges](Listing::shard).
    pub fn restricted(problem: &Problem, restriction: &Restriction) -> Result<Self> {
        words::check_size(problem)?;
        restriction.check(problem)?;
        Ok(Self(Arc::new(WordSymmetry::new(problem, restriction))))
    }

    /// The restriction that these classes meet.
    pub fn restriction(&self) -> &Restriction {
        &self.0.restriction
    }

    /// Returns a converter between classes and their indices in the list. Fails under a
    /// restriction, or if n > 1,000. Over a large field it can also fail for a smaller n: see
    /// [`PLACE_WORK`](crate::limits::PLACE_WORK).
    pub fn places(&self) -> Result<Places> {
        Places::new(&self.0)
    }

    /// The parameters that define these classes: q, n, λ and the kind of necklace.
    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// Iterates over the classes in ascending order of their representatives.
    pub fn iter(&self) -> Representatives {
        self.listing().iter()
    }

    /// Returns the whole list of classes as a [`Listing`], which can be narrowed or written out.
    pub fn listing(&self) -> Listing {
        Listing::new(&self.0)
    }

    /// Iterates in descending order over the classes whose representatives are at most `word`, or
    /// over all the classes if `word` is `None`.
    pub fn descending(&self, word: Option<&Word>) -> Result<Representatives> {
        let greatest = || vec![(self.0.q - 1) as u16; self.0.n];
        let start = word
            .map_or_else(|| Ok(greatest()), |word| word.digits_in(self.problem()).map(Vec::from))?;
        Ok(Representatives::descending(&self.0, start))
    }

    /// Finds the class of a word, and the moves that turn the word into its representative.
    /// Fails if the word does not meet the restriction.
    pub fn classify(&self, word: &Word) -> Result<Classified> {
        let word = word.digits_in(self.problem())?;
        let found = classify::classify(&self.0, word);
        match Exclusion::of(word, found.class()) {
            None => Ok(found),
            Some(exclusion) => Err(Error::invalid(
                exclusion.to_string(),
                format!("give a word that fits {}, or drop that", self.restriction()),
            )),
        }
    }

    /// Returns the reason why a word does not meet the restriction, or `None` if it does meet it.
    /// Unlike the error from [`Classes::classify`], the reason can give the colours by name.
    ///
    /// ```
    /// use necklaces::{Category, Problem, Restriction, Word, classes::Classes};
    ///
    /// let problem = Problem::new(2, 3, 1, Category::Plain)?;
    /// let sparse = Restriction::default().with_avoided(vec![vec![1, 1]]);
    /// let classes = Classes::restricted(&problem, &sparse)?;
    /// let reason = classes.exclusion(&Word::new(&problem, &[0, 1, 1])?)?.expect("it contains 11");
    /// let spell = |beads: &[u16]| beads.iter().map(|&bead| ["o", "x"][bead as usize]).collect();
    /// assert_eq!(reason.named(spell), "the word contains xx, from bead 2");
    /// # Ok::<(), necklaces::Error>(())
    /// ```
    pub fn exclusion(&self, word: &Word) -> Result<Option<Exclusion>> {
        let word = word.digits_in(self.problem())?;
        Ok(Exclusion::of(word, classify::classify(&self.0, word).class()))
    }

    /// Returns an endless iterator of classes drawn uniformly and independently at random. The same
    /// seed always gives the same classes. Under a restriction the iterator is empty.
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

    /// Writes one line for each of the given classes. For consecutive classes of the list,
    /// [`Listing::write_as`] is far faster.
    pub fn write(
        &self,
        classes: impl IntoIterator<Item = Class>,
        layout: &Layout,
        writer: &mut dyn Write,
    ) -> io::Result<()> {
        layout.check(self.problem().q()).map_err(io::Error::other)?;
        layout::LineFormatter::new(&self.0, layout).write(classes, writer)
    }

    /// Estimates the fraction of the list that comes before a class, from 0 to 1.
    pub fn share_before(&self, class: &Class) -> Result<f64> {
        Ok(listing::shares::before(&self.0, class.representative().digits_in(self.problem())?))
    }
}
