//! Testing one word against the conditions of a restriction, and saying why it fails.

use std::fmt;

use super::class::Class;
use super::symmetry::WordSymmetry;
use crate::ordinary::{Reading, Symmetries, rings};
use crate::restriction::numbered;

/// The reason why a restriction leaves out a word's class, from
/// [`Classes::exclusion`](super::Classes::exclusion). It displays with the colours as numbers, as
/// in "the word contains 12, from bead 3".
#[derive(Clone, Debug)]
pub struct Exclusion(Fault);

/// The condition that a word breaks. Places count from 0, starting at the highest degree.
#[derive(Clone, Debug)]
enum Fault {
    /// The word has `beads` beads of this colour, and the content asks for another number.
    Content { colour: u16, beads: u64, tried: Recolourings },
    /// The word has this weight, and the restriction asks for another.
    Weight { weight: u64, tried: Recolourings },
    /// The beads in these two neighbouring places are equal.
    EqualNeighbours([usize; 2]),
    /// A member of the word's class contains a word to avoid.
    Contains {
        avoided: Vec<u16>,
        /// The number of colours, which decides how the word to avoid is written.
        q: u64,
        /// The way of reading the word that gives the member.
        reading: Reading,
        /// Whether the member's colours are renamed too.
        relabels: bool,
        /// The place in the member where the word to avoid starts.
        start: usize,
        /// Whether the word to avoid runs on past the member's last bead.
        wraps: bool,
    },
    /// The word has this period, and the restriction asks for another. If `multiplies`, a shift by
    /// the period need only map the word to a multiple of itself.
    Period { period: u64, multiplies: bool },
}

/// The changes of colour that keep a word in its class, and so might have given it the required
/// weight or content.
#[derive(Clone, Copy, Debug)]
enum Recolourings {
    None,
    Complement,
    Relabellings,
}

impl Exclusion {
    /// Returns the reason why `word`, whose class is `class`, is left out, or `None` if it is not.
    pub(super) fn of(word: &[u16], class: &Class) -> Option<Self> {
        let symmetry = &*class.symmetry;
        wrong_content(symmetry, word)
            .or_else(|| equal_neighbours(symmetry, word))
            .or_else(|| avoided_word(symmetry, word))
            .or_else(|| wrong_period(class))
            .map(Self)
    }

    /// States the reason with the colours by name, as in "the word contains GG, from bead 3".
    /// `spell` writes out one bead, or a run of beads.
    pub fn named(&self, spell: impl Fn(&[u16]) -> String) -> String {
        self.text(Some(&spell))
    }

    /// Whether the reason refers to a bead by its place. Places count from 1 at the highest degree,
    /// which is not where every [`Notation`](crate::Notation) starts.
    pub fn mentions_places(&self) -> bool {
        matches!(self.0, Fault::EqualNeighbours(_) | Fault::Contains { .. })
    }

    /// States the reason, with the colours as `spell` writes them, or else as numbers.
    fn text(&self, spell: Option<Spell>) -> String {
        match self.0 {
            Fault::Content { colour, beads, tried } => {
                let name = spell.map_or(format!("colour {colour}"), |spell| spell(&[colour]));
                format!("the word has {beads} of {name}{}", tried.in_vain("content"))
            }
            Fault::Weight { weight, tried } => {
                let own = match spell {
                    Some(spell) => format!("{weight} other than {}", spell(&[0])),
                    None => format!("weight {weight}"),
                };
                format!("the word has {own}{}", tried.in_vain("weight"))
            }
            Fault::EqualNeighbours([first, second]) => {
                format!("beads {} and {} of the word are equal neighbours", first + 1, second + 1)
            }
            Fault::Contains { ref avoided, q, reading, relabels, start, wraps } => {
                let relabelling = if relabels { "a relabelling of " } else { "" };
                let member = match (reading.reverses, reading.complements) {
                    (false, false) => "the word",
                    (true, false) => "the word's mirror image",
                    (true, true) => "the word's reverse complement",
                    (false, true) => "the word's complement",
                };
                let avoided = spell.map_or_else(|| numbered(avoided, q), |spell| spell(avoided));
                let onwards = if wraps { " on round the ring" } else { "" };
                format!(
                    "{relabelling}{member} contains {avoided}, from bead {}{onwards}",
                    start + 1
                )
            }
            Fault::Period { period, multiplies: false } => format!("the word has period {period}"),
            Fault::Period { period, multiplies: true } => format!(
                "the word has period {period}, since a shift by {period} maps it to a multiple of itself"
            ),
        }
    }
}

/// A function that writes out a run of beads.
type Spell<'a> = &'a dyn Fn(&[u16]) -> String;

impl fmt::Display for Exclusion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text(None))
    }
}

impl Recolourings {
    /// The clause that says that these changes do not mend the word's weight or content, whichever
    /// `noun` names.
    fn in_vain(self, noun: &str) -> String {
        match self {
            Self::None => String::new(),
            Self::Complement => format!(", and its reverse complement has the wrong {noun} too"),
            Self::Relabellings => format!(", and no relabelling has the right {noun}"),
        }
    }
}

/// Finds fault with the content or weight of `word`, unless some member of its class has the
/// required one.
fn wrong_content(symmetry: &WordSymmetry, word: &[u16]) -> Option<Fault> {
    let restriction = &symmetry.restriction;
    let wanted = restriction.fixed_weight()?;
    let tried = match (restriction.is_unlabelled(), restriction.is_reverse_complemented()) {
        (true, _) => Recolourings::Relabellings,
        (false, true) => Recolourings::Complement,
        (false, false) => Recolourings::None,
    };
    let fault = match restriction.content() {
        Some(content) => {
            let own = content_of(word, symmetry.q);
            let colour = own.iter().zip(content).position(|(own, wanted)| own != wanted)?;
            Fault::Content { colour: colour as u16, beads: own[colour], tried }
        }
        None => {
            let weight = word.iter().filter(|&&bead| bead != 0).count() as u64;
            (weight != wanted).then_some(Fault::Weight { weight, tried })?
        }
    };

    let sorted = |beads: &[u64]| {
        let mut beads = beads.to_vec();
        beads.sort_unstable();
        beads
    };
    let has_weight = |&zeros: &u64| word.len() as u64 - zeros == wanted;
    let fits = |beads: Vec<u64>| match (restriction.content(), restriction.is_unlabelled()) {
        (Some(content), true) => sorted(content) == sorted(&beads),
        (Some(content), false) => content == beads,
        (None, true) => beads.iter().any(has_weight),
        (None, false) => has_weight(&beads[0]),
    };
    let has_fitting_image = |symmetries: &Symmetries| {
        let content_under = |&reading| content_of(&symmetries.read(word, reading), symmetry.q);
        symmetries.readings.iter().map(content_under).any(fits)
    };
    (!symmetry.ordinary.as_ref().is_some_and(has_fitting_image)).then_some(fault)
}

/// Returns how many times each of the q colours occurs in `word`.
fn content_of(word: &[u16], q: usize) -> Vec<u64> {
    let mut beads = vec![0; q];
    word.iter().for_each(|&bead| beads[usize::from(bead)] += 1);
    beads
}

/// Finds the first two equal neighbours in `word`, if the restriction forbids them.
fn equal_neighbours(symmetry: &WordSymmetry, word: &[u16]) -> Option<Fault> {
    if !symmetry.restriction.forbids_equal_neighbours(&symmetry.problem) {
        return None;
    }
    let mut neighbours = (0..word.len()).map(|at| [at, (at + 1) % word.len()]);
    neighbours.find(|&[first, second]| word[first] == word[second]).map(Fault::EqualNeighbours)
}

/// Finds a word to avoid in some member of the class of `word`. An occurrence in `word` itself is
/// preferred.
fn avoided_word(symmetry: &WordSymmetry, word: &[u16]) -> Option<Fault> {
    let symmetries = symmetry.ordinary.as_ref()?;
    let relabellings: &[bool] = if symmetries.is_unlabelled { &[false, true] } else { &[false] };
    for &reading in &symmetries.readings {
        let image = symmetries.read(word, reading);
        for &relabels in relabellings {
            for avoided in symmetry.restriction.avoided() {
                let Some(start) = rings::find(avoided, &image, relabels) else { continue };
                let wraps = start + avoided.len() > word.len();
                let avoided = avoided.clone();
                let q = symmetry.problem.q();
                return Some(Fault::Contains { avoided, q, reading, relabels, start, wraps });
            }
        }
    }
    None
}

/// Finds fault with the period of `class`, unless the restriction allows it.
fn wrong_period(class: &Class) -> Option<Fault> {
    let WordSymmetry { problem, restriction, .. } = &*class.symmetry;
    let fits = match class.period {
        0 => restriction.admits_zero(problem),
        period => restriction.fixed_period(problem).is_none_or(|wanted| wanted == period as u64),
    };
    (!fits).then(|| Fault::Period { period: class.shifts(), multiplies: problem.multipliers() > 1 })
}
