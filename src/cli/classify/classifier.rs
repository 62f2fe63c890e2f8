//! Finds the class of each word that `classify` reads, whatever the word's length.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use necklaces::classes::{Class, Classes, Classified, Places};
use necklaces::{BigUint, Problem, Restriction, Word};

use crate::cli::flags::SharedFlags;
use crate::cli::plain;
use crate::cli::progress::with_bar;
use crate::common::text::misfit::misfit;
use crate::common::text::{Charset, Failure, Fallible, Format, Spelling};

/// The tables for at most this many lengths of word are kept at once, to bound the memory used.
const MOST_LENGTHS: usize = 32;

/// One input word with its classification, which makes one line of output.
pub struct ClassifiedWord {
    pub word: Word,
    /// The word's class, and the moves that turn the word into the representative.
    pub found: Classified,
    /// The class's index in the list of classes, or `None` without `--index`.
    pub index: Option<BigUint>,
}

/// Classifies words of any length, under one q, λ, category and restriction.
pub struct Classifier {
    /// The problem for any one length.
    problem: Problem,
    restriction: Restriction,
    /// Whether each class's index in the list is wanted.
    has_index: bool,
    /// The tables for the lengths of the latest words.
    lengths: HashMap<usize, Tables>,
    /// The ordinary necklaces (rotation only) that the user may have meant, if they chose no
    /// category.
    plain: Option<Classes>,
    /// Whether some word's line of output would have been different for ordinary necklaces.
    pub plain_differs: bool,
    /// The character set of the progress bar.
    charset: Charset,
}

/// What is needed to classify the words of one length.
struct Tables {
    classes: Classes,
    /// The converter from classes to their indices, or `None` without `--index`.
    places: Option<Places>,
}

impl Tables {
    fn new(problem: &Problem, restriction: &Restriction, has_index: bool) -> Fallible<Self> {
        let classes = Classes::restricted(problem, restriction)?;
        Ok(Self { places: has_index.then(|| classes.places()).transpose()?, classes })
    }
}

impl Classifier {
    /// Makes a classifier, and fails if it cannot classify words of `problem`'s own length.
    pub fn new(
        flags: &SharedFlags,
        problem: &Problem,
        restriction: &Restriction,
        has_index: bool,
    ) -> Fallible<Self> {
        let tables = Tables::new(problem, restriction, has_index)?;
        let plain = plain::plain_alternative(flags, problem);
        Ok(Self {
            problem: problem.clone(),
            restriction: restriction.clone(),
            has_index,
            lengths: HashMap::from([(problem.n() as usize, tables)]),
            plain: plain.map(|plain| Classes::restricted(&plain, restriction)).transpose()?,
            plain_differs: false,
            charset: flags.charset(),
        })
    }

    /// Classifies the word with these beads, which is to be written in `format`. If the word does
    /// not meet the restriction, the error names its colours as `spelling` does.
    pub fn classify(
        &mut self,
        beads: &[u16],
        spelling: &Spelling,
        format: Format,
    ) -> Fallible<ClassifiedWord> {
        let charset = self.charset;
        let Tables { classes, places } = self.tables(beads.len())?;
        let word = Word::new(classes.problem(), beads)?;
        let found =
            classes.classify(&word).map_err(|error| misfit(error, classes, &word, spelling))?;
        let index = |places: &Places| {
            with_bar("index", charset, |control| places.index_of(found.class(), control))
        };
        let index = places.as_ref().map(index).transpose()?;

        if let Some(plain) = self.plain.as_ref().filter(|_| !self.plain_differs) {
            self.plain_differs = self.would_differ(format, found.class(), plain.classify(&word));
        }
        Ok(ClassifiedWord { word, found, index })
    }

    /// Returns the tables for words of length n, and makes them if necessary.
    fn tables(&mut self, n: usize) -> Fallible<&Tables> {
        if self.lengths.len() >= MOST_LENGTHS && !self.lengths.contains_key(&n) {
            self.lengths.clear();
        }
        Ok(match self.lengths.entry(n) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let problem = self.problem.with_n(n as u64)?;
                let tables = Tables::new(&problem, &self.restriction, self.has_index);
                entry.insert(tables.map_err(Failure::without_parameter)?)
            }
        })
    }

    /// Whether a word's line of output would change under `-c plain`, which selects ordinary
    /// necklaces (rotation only). `class` is the word's actual class, and `other` is its
    /// classification as an ordinary necklace.
    fn would_differ(
        &self,
        format: Format,
        class: &Class,
        other: necklaces::Result<Classified>,
    ) -> bool {
        let Ok(other) = other else { return true };
        let shows_size = format != Format::Text;
        class.representative() != other.class().representative()
            || shows_size && class.size() != other.class().size()
            || self.has_index && !class.representative().is_zero()
    }
}
