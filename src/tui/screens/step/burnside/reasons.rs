//! The sentences that say why a row of Burnside's table has the formula that it has.
//!
//! They follow one plan: a word that a move fixes is decided by one bead from each of the move's
//! cycles, and the question's conditions say how many ways there are to choose those beads.

use necklaces::count::{BurnsideRow, Factor, Formula, Motion, MoveKind, Recolouring, Summand};
use necklaces::{Problem, Restriction};

use super::working::Working;
use super::{allowed, constants};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{commas, counted};
use crate::tui::screens::step::explain::multiplies;

/// A sentence lists the number of beads of each colour only if there are at most this many colours.
const MOST_LISTED_COLOURS: usize = 5;

/// Returns a few sentences on why each move in `row` fixes as many words as it does.
pub fn why(working: &Working, row: &BurnsideRow, alphabet: Option<&Alphabet>) -> String {
    let problem = &working.problem;
    let restriction = &working.restriction;
    let reasons = Reasons { problem, restriction, kind: row.kind(), alphabet };
    if row.kind().recolouring() == Recolouring::Mismatching {
        let is_excluded = row.fixed().to_biguint().is_ok_and(|fixed| fixed == 0u8.into());
        let exclusion = if is_excluded { " The question excludes that word, so none." } else { "" };
        return constants::mismatch(problem, row.kind()) + exclusion;
    }
    if let Some(reason) = reasons.why_nothing_is_fixed() {
        return reason.into();
    }
    let choices = match row.formula() {
        Some(formula) => reasons.choices(formula),
        None => "These conditions have no formula, so every necklace was tried in turn.".into(),
    };
    let has_terms = row.formula().is_some_and(|formula| formula.summands().len() > 1);
    let repeats = match restriction.period().filter(|&period| period < problem.n()) {
        Some(period) => format!(" The ring is one period of {}.", counted(period, "bead", "beads")),
        None => String::new(),
    };
    let inversion = match reasons.has_period() && has_terms {
        true => " Further terms take out those that repeat a shorter one.",
        false => "",
    };
    format!("{} {choices}{repeats}{inversion}", reasons.what_is_fixed())
}

/// The question and the kind of move that the sentences are about.
struct Reasons<'a> {
    problem: &'a Problem,
    restriction: &'a Restriction,
    kind: &'a MoveKind,
    alphabet: Option<&'a Alphabet>,
}

impl Reasons<'_> {
    /// Whether the question has a condition on the period of a word.
    fn has_period(&self) -> bool {
        self.restriction.is_aperiodic() || self.restriction.period().is_some()
    }

    fn complements(&self) -> bool {
        self.kind.recolouring() == Recolouring::Complement
    }

    /// Says why the move fixes no nonzero word that counts, if the reason is one that holds under
    /// any other conditions. Otherwise returns `None`.
    fn why_nothing_is_fixed(&self) -> Option<&'static str> {
        let Motion::Rotation { order } = self.kind.motion() else { return None };
        let forces_repeat = order > 1 + u64::from(self.complements());
        (forces_repeat && self.has_period() && !self.restriction.is_unlabelled()).then_some(
            "A word that this move fixes repeats a shorter word, so its period is too short for it to count.",
        )
    }

    /// Says what a word must be like for the move to fix it.
    fn what_is_fixed(&self) -> String {
        let sentence = match self.kind.motion() {
            _ if self.kind.is_identity() && self.restriction.is_unlabelled() => {
                return format!("{} Doing nothing fixes them all.", allowed::PARTITION);
            }
            _ if self.kind.is_identity() => "Doing nothing fixes every word that counts.",
            _ if self.restriction.is_unlabelled() => {
                "A partition is fixed if the move takes each group of places to a group."
            }
            Motion::Rotation { order: 1 } => "Every bead changes for its partner where it stands.",
            Motion::Rotation { .. } if self.complements() => {
                "Round each cycle, a fixed word alternates a colour with its partner."
            }
            _ if self.complements() => {
                "In a fixed word, each bead faces its partner across the axis."
            }
            Motion::Rotation { .. } if multiplies(self.problem) => {
                let rule = constants::rule(self.problem, self.kind);
                return format!("{rule} One bead then decides its whole cycle.");
            }
            Motion::Rotation { .. } => "In a fixed word, each cycle is all one colour.",
            _ if self.kind.zero_cycles() > 0 => {
                "Each bead decides its mirror image. A bead on the axis that is negated must be 0."
            }
            _ if multiplies(self.problem) => "In a fixed word, each bead decides its mirror image.",
            _ => "In a fixed word, each bead has the colour of its mirror image.",
        };
        sentence.into()
    }

    /// Says how many ways the conditions leave to colour the cycles, as `formula` counts them.
    fn choices(&self, formula: &Formula) -> String {
        let restriction = self.restriction;
        let mut factors = formula.summands().iter().flat_map(Summand::factors);
        let uses_automaton = factors.any(|factor| {
            matches!(factor, Factor::AvoidingRings { .. } | Factor::AvoidingHalves { .. })
        });
        let is_whole_word = self.kind.beads() == self.problem.n();
        let is_weighted = restriction.content().is_some() || restriction.weight().is_some();
        match (restriction.content(), restriction.weight()) {
            _ if restriction.is_unlabelled() => {
                format!("Count those with at most {} groups.", commas(self.problem.q()))
            }
            _ if is_weighted && !is_whole_word => {
                "Each period takes an equal share of the beads.".into()
            }
            (Some(content), _) => self.with_content(content),
            (_, Some(weight)) => self.with_weight(weight),
            _ if self.problem.n() == 1
                && restriction.has_no_equal_neighbours()
                && restriction.avoided().is_empty() =>
            {
                format!("A lone bead has no neighbour. {}", self.with_any_colours())
            }
            _ if uses_automaton || !restriction.avoided().is_empty() => self.avoiding(),
            _ if restriction.has_no_equal_neighbours() && self.problem.n() > 1 => {
                self.with_no_equal_neighbours()
            }
            _ => self.with_any_colours(),
        }
    }

    /// Counts the cycles, as in `3 cycles`. The cycles of the identity are called beads.
    fn cycles(&self, number: u64) -> String {
        match self.kind.motion() {
            Motion::Rotation { order: 1 } => counted(number, "bead", "beads"),
            _ => counted(number, "cycle", "cycles"),
        }
    }

    /// Says how the cycles can be coloured if there is no condition on the colours.
    fn with_any_colours(&self) -> String {
        let q = commas(self.problem.q());
        let free = self.kind.cycle_count() - self.kind.zero_cycles();
        let own_partners = match self.kind.motion() {
            Motion::Rotation { order: 1 } => Some("So each bead"),
            Motion::Rotation { order } => {
                (order % 2 == 1).then_some("The cycles are odd, so each bead")
            }
            Motion::Reflection { axis_beads: 1.. } => Some("A bead on the axis"),
            _ => None,
        };
        match own_partners.filter(|_| self.complements()) {
            Some(subject) => format!("{subject} must be its own partner, {}.", self.own_partners()),
            None if free == 0 => "No bead is left to choose.".into(),
            None if free == 1 => {
                format!("That leaves one choice, among {q} colours.")
            }
            None if self.kind.zero_cycles() > 0 => {
                format!("The other {} each take any of {q} colours.", self.cycles(free))
            }
            None => format!("The {} each take any of {q} colours.", self.cycles(free)),
        }
    }

    /// Says how many colours are their own partners, as in `as only 1 colour is`.
    fn own_partners(&self) -> String {
        let q = self.problem.q();
        let is_own = |&colour: &u64| self.restriction.partner(colour, q) == colour;
        // Without names, colour c pairs with q − 1 − c, so only a middle colour can be its own.
        let colours = if self.alphabet.is_some() { 0..q } else { q / 2..q / 2 + 1 };
        match colours.filter(is_own).count() {
            0 => "and no colour is, so none".into(),
            own => format!("as only {}", counted(own, "colour is", "colours are")),
        }
    }

    /// Describes a number of beads of one colour, as in `3 red` or `3 of colour 0`.
    fn beads_of(&self, colour: usize, beads: u64) -> String {
        match self.alphabet {
            Some(alphabet) => format!("{} {}", commas(beads), alphabet.names()[colour]),
            None => format!("{} of colour {colour}", commas(beads)),
        }
    }

    /// Lists the number of each colour after dividing by `divisor`, as in ` (1 red, 1 blue)`. It is
    /// empty if there is nothing to list, or too much.
    fn shares(&self, content: &[u64], divisor: u64) -> String {
        let shares = content.iter().map(|beads| beads / divisor).enumerate();
        let shares = shares.filter(|&(_, share)| share > 0).take(MOST_LISTED_COLOURS + 1);
        let listed = Vec::from_iter(shares.map(|(colour, share)| self.beads_of(colour, share)));
        match listed.len() {
            1..=MOST_LISTED_COLOURS => format!(" ({})", listed.join(", ")),
            _ => String::new(),
        }
    }

    /// Says how the cycles can be coloured so that `content[c]` beads have the colour c.
    fn with_content(&self, content: &[u64]) -> String {
        let axis_beads = match self.kind.motion() {
            Motion::Reflection { axis_beads } => axis_beads,
            Motion::Rotation { order } => {
                return match content.iter().position(|beads| beads % order > 0) {
                    Some(colour) => format!(
                        "But {} cannot be split into cycles of {}, so none.",
                        self.beads_of(colour, content[colour]),
                        commas(order)
                    ),
                    None => format!(
                        "Count the ways to arrange the {}{}.",
                        self.cycles(self.kind.cycle_count()),
                        self.shares(content, order)
                    ),
                };
            }
            _ => 0,
        };
        let odd = Vec::from_iter((0..content.len()).filter(|&colour| content[colour] % 2 == 1));
        let named = |colour: usize| self.beads_of(colour, content[colour]);
        let pairs = format!("Count the ways to arrange the pairs{}.", self.shares(content, 2));
        match (&odd[..], axis_beads) {
            ([], 2) => {
                format!("The 2 beads on the axis must be alike, like one more pair. {pairs}")
            }
            ([], _) => pairs,
            (&[first, ..], 0) => {
                format!("But {} cannot be split into pairs, so none.", named(first))
            }
            (&[only], 1) => format!("The odd one of the {} lies on the axis. {pairs}", named(only)),
            (&[first, second], 2) => format!(
                "The {} and {} each leave one bead for the axis, in 2 ways. {pairs}",
                named(first),
                named(second)
            ),
            _ => format!(
                "But {} colours have a bead left over, and the axis holds only {axis_beads}, so none.",
                commas(odd.len())
            ),
        }
    }

    /// Says how the cycles can be coloured so that `weight` beads are nonzero.
    fn with_weight(&self, weight: u64) -> String {
        let (adjective, colours) = match self.alphabet.map(Alphabet::names) {
            Some([_, other]) => (other.clone(), String::new()),
            names => (
                names.map_or("nonzero".into(), |names| format!("non-{}", names[0])),
                match self.problem.q() - 1 {
                    1 => String::new(),
                    others => format!(", and one of {} colours for each", commas(others)),
                },
            ),
        };
        let beads = counted(weight, &format!("{adjective} bead"), &format!("{adjective} beads"));
        let free_on_axis = |axis_beads: u64| axis_beads - self.kind.zero_cycles();
        match self.kind.motion() {
            Motion::Rotation { order } if !weight.is_multiple_of(order) => {
                format!("But {beads} cannot be split into cycles of {}, so none.", commas(order))
            }
            Motion::Rotation { order } => format!(
                "Choose {} of the {} to be {adjective}{colours}.",
                commas(weight / order),
                self.cycles(self.kind.cycle_count())
            ),
            Motion::Reflection { axis_beads } if free_on_axis(axis_beads) > 0 => {
                format!("Choose places on the axis, and then pairs, for the {beads}{colours}.")
            }
            _ if weight % 2 == 1 => format!("But {beads} cannot be split into pairs, so none."),
            _ => format!(
                "Choose {} to be {adjective}{colours}.",
                counted(weight / 2, "pair", "pairs")
            ),
        }
    }

    /// Says how the cycles can be coloured so that no two neighbours are equal.
    fn with_no_equal_neighbours(&self) -> String {
        let cycles = self.kind.cycle_count();
        match self.kind.motion() {
            _ if self.complements() => self.avoiding(),
            Motion::Rotation { .. } if cycles == 1 => {
                "With one cycle, all neighbours would be equal, so none.".into()
            }
            Motion::Rotation { .. } => format!(
                "A ring of g = {} with no equal neighbours has (q − 1)^g ± (q − 1) colourings, with + for even g.",
                self.cycles(cycles)
            ),
            Motion::Reflection { axis_beads: 2 } => format!(
                "Going down one side, the first bead has {} choices, and each of the next {} must differ from the last.",
                commas(self.problem.q()),
                commas(cycles - 1)
            ),
            _ => "The two neighbours beside the axis would be equal, so none.".into(),
        }
    }

    /// Says how the cycles can be coloured so that the ring has no forbidden run of beads.
    fn avoiding(&self) -> String {
        match self.kind.motion() {
            Motion::Rotation { .. } => format!(
                "The ring of {} must have no forbidden run.",
                self.cycles(self.kind.cycle_count())
            ),
            _ => "One side decides the word, which must have no forbidden run.".into(),
        }
    }
}
