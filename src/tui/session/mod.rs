//! What outlives a change of parameters: the user's settings, and their work.

pub mod speed;
pub mod starts;

use std::cell::RefCell;

use necklaces::count::Algorithm;
use necklaces::{Category, Example, Notation, Problem, Restriction};
use ratatui::layout::Rect;

use super::draw::theme::Theme;
use super::session::speed::Speed;
use super::shelf::Shelf;
use crate::common::Opening;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Spelling, restriction};

pub struct Session {
    /// The room that the screens have.
    pub area: Rect,
    pub algorithm: Algorithm,
    pub speed: Speed,
    /// Whether Step draws the words, in place of its table.
    pub shows_words: bool,
    /// Whether the user has moved a run, and so no longer needs Step to open on the lesson.
    pub has_stepped: bool,
    /// Whether the chart of costs runs over q, rather than n.
    pub chart_over_q: bool,
    /// Whether the table's columns are values of λ, rather than q.
    pub table_by_lambda: bool,
    /// What the user has asked for, of which a problem may take only part.
    pub restriction: Restriction,
    /// Whether Classes shows a gallery of rings, rather than the list.
    pub shows_gallery: bool,
    /// The example that was last opened.
    example: Option<Example>,
    /// The restriction that came with the last example.
    example_restriction: Restriction,
    pub naming: Naming,
    /// The alphabet of the last plain necklaces whose colours had no names.
    numbers: RefCell<Option<Alphabet>>,
    pub rng: fastrand::Rng,
    pub theme: Theme,
    pub shelf: Shelf,
}

/// How the user has asked for words to be spelled.
#[derive(Clone, Default)]
pub struct Naming {
    /// It comes before the alphabet.
    notation: Option<Notation>,
    alphabet: Option<Alphabet>,
}

impl Session {
    pub fn new(theme: Theme) -> Self {
        Self {
            area: Rect::ZERO,
            algorithm: Algorithm::Grouped,
            speed: Speed::default(),
            shows_words: false,
            has_stepped: false,
            chart_over_q: false,
            table_by_lambda: false,
            restriction: Restriction::default(),
            shows_gallery: false,
            example: None,
            example_restriction: Restriction::default(),
            naming: Naming::default(),
            numbers: RefCell::default(),
            rng: fastrand::Rng::new(),
            theme,
            shelf: Shelf::default(),
        }
    }

    pub fn restriction(&self, problem: &Problem) -> Restriction {
        restriction::fitted(&self.restriction, problem)
    }

    /// The number of the paper's example that a problem is, if it was opened as one.
    pub fn example(&self, problem: &Problem) -> Option<u64> {
        self.example.as_ref().filter(|example| example.problem() == problem).map(Example::number)
    }

    /// Takes up all but the problem. Example 6 is the paper's direct evaluation.
    pub fn open(&mut self, opening: &Opening) {
        let is_direct = opening.example.as_ref().is_some_and(|example| example.number() == 6);
        self.algorithm = if is_direct { Algorithm::Direct } else { Algorithm::Grouped };
        self.example = opening.example.clone();
        self.restriction = opening.restriction.clone();
        if let Some(spelling) = &opening.spelling {
            self.spell_with(spelling.clone());
        }
    }

    /// Opens one of the list of examples. Its restriction was not asked for, so it lasts only as long as its colours.
    pub fn open_example(&mut self, opening: &Opening) {
        self.open(opening);
        self.example_restriction = opening.restriction.clone();
    }

    pub fn is_restricted_by_example(&self) -> bool {
        !self.restriction.is_none() && self.restriction == self.example_restriction
    }

    /// The user's names for the colours, if there are q of them.
    pub fn alphabet(&self, q: u64) -> Option<&Alphabet> {
        self.naming.alphabet.as_ref().filter(|alphabet| alphabet.q() == q)
    }

    pub fn spell_with(&mut self, spelling: Spelling) {
        match spelling {
            Spelling::Notation(notation) => self.naming.notation = Some(notation),
            Spelling::Alphabet(alphabet) => {
                self.naming = Naming { notation: None, alphabet: Some(alphabet) }
            }
        }
    }

    /// What the user has chosen, as far as it suits q colours.
    fn chosen_spelling(&self, q: u64) -> Option<Spelling> {
        let notation = self.naming.notation.filter(|notation| notation.check(q).is_ok());
        notation.map(Spelling::Notation).or(self.alphabet(q).cloned().map(Spelling::Alphabet))
    }

    /// How words over q colours are spelled in codes, and wherever they must be read back.
    pub fn spelling_of(&self, q: u64) -> Spelling {
        self.chosen_spelling(q).unwrap_or_default()
    }

    /// How a problem's words are spelled. Plain necklaces are beads until the user asks for more.
    pub fn spelling(&self, problem: &Problem) -> Spelling {
        let numbered = || self.numbers(problem).map(Spelling::Alphabet);
        self.chosen_spelling(problem.q()).or_else(numbered).unwrap_or_default()
    }

    fn numbers(&self, problem: &Problem) -> Option<Alphabet> {
        let q = Some(problem.q()).filter(|_| problem.category() == Category::Plain)?;
        let mut numbers = self.numbers.borrow_mut();
        if numbers.as_ref().is_none_or(|numbers| numbers.q() != q) {
            *numbers = Alphabet::of_numbers(q);
        }
        numbers.clone()
    }

    /// Goes round the beads, if there are any, and the notations that suit the problem. Says which it has come to.
    pub fn next_notation(&mut self, problem: &Problem) -> String {
        let has_beads = self.alphabet(problem.q()).is_some() || self.numbers(problem).is_some();
        let notations = [Notation::Poly, Notation::Digits, Notation::DigitsLow];
        let notations =
            notations.into_iter().filter(|notation| notation.check(problem.q()).is_ok());
        let choices: Vec<Option<Notation>> =
            has_beads.then_some(None).into_iter().chain(notations.map(Some)).collect();
        if let (1, Err(why)) = (choices.len(), Notation::Digits.check(problem.q())) {
            return format!("Words stay polynomials: {}.", why.cause());
        }
        let current = match self.spelling(problem) {
            Spelling::Notation(notation) => Some(notation),
            Spelling::Alphabet(_) => None,
        };
        self.naming.notation = after(&choices, current);
        format!("Notation: {}.", self.naming.notation.map_or("beads", Notation::name))
    }
}

/// The item after `current`, going round.
pub fn after<T: Copy + PartialEq>(all: &[T], current: T) -> T {
    all.iter().copied().skip_while(|&item| item != current).nth(1).unwrap_or(all[0])
}
