//! The [`Session`]: the user's settings and work, which are kept when the parameters change and the
//! screens are rebuilt.
//!
//! [`speed`] has the setting for how fast a run plays, and [`presets`] the list of examples.

pub mod presets;
pub mod speed;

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

/// The state that all screens share, and that is kept when the parameters change.
pub struct Session {
    /// The part of the terminal in which the current screen is drawn.
    pub area: Rect,
    /// The counting algorithm that the Step screen follows.
    pub algorithm: Algorithm,
    pub speed: Speed,
    /// Whether the Step screen draws the words, in place of the algorithm's table.
    pub shows_words: bool,
    /// Whether the user has moved through a run. Until then, the Step screen opens on its lesson in
    /// a small terminal.
    pub has_stepped: bool,
    /// Whether the Compare screen's chart plots work against q, rather than against n.
    pub chart_over_q: bool,
    /// Whether the Table screen's columns are values of λ, rather than of q.
    pub table_by_lambda: bool,
    /// The restriction that the user asked for. Parts of it may not apply to the current problem;
    /// the method [`Session::restriction`] leaves those out.
    pub restriction: Restriction,
    /// Whether the Classes screen shows a gallery of rings, rather than the list.
    pub shows_gallery: bool,
    /// The paper's example that was opened last. `None` if none has been opened, or if an everyday
    /// example was opened after it.
    example: Option<Example>,
    /// The restriction that came with the entry that was last opened from the list of examples.
    example_restriction: Restriction,
    pub spelling_choice: SpellingChoice,
    /// A cache of the alphabet 0, 1, …, q − 1, which spells ordinary necklaces whose colours have
    /// no names.
    numbered_alphabet: RefCell<Option<Alphabet>>,
    pub rng: fastrand::Rng,
    pub theme: Theme,
    /// The user's searches, surveys and codes.
    pub shelf: Shelf,
}

/// The notation and the alphabet that the user has chosen for writing words, if any.
#[derive(Clone, Default)]
pub struct SpellingChoice {
    /// The chosen notation. It takes precedence over the alphabet wherever it is valid for q.
    notation: Option<Notation>,
    /// The user's names for the colours.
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
            spelling_choice: SpellingChoice::default(),
            numbered_alphabet: RefCell::default(),
            rng: fastrand::Rng::new(),
            theme,
            shelf: Shelf::default(),
        }
    }

    /// The parts of the user's restriction that apply to `problem`.
    pub fn restriction(&self, problem: &Problem) -> Restriction {
        restriction::applicable(&self.restriction, problem)
    }

    /// The number of the paper's example that was opened last, if `problem` is that example's.
    pub fn example(&self, problem: &Problem) -> Option<u64> {
        self.example.as_ref().filter(|example| example.problem() == problem).map(Example::number)
    }

    /// Applies the example, the restriction and the spelling of `opening`, but not its problem. It
    /// also selects the direct algorithm for the paper's Example 6, and otherwise the grouped
    /// algorithm.
    pub fn open(&mut self, opening: &Opening) {
        let is_direct = opening.example.as_ref().is_some_and(|example| example.number() == 6);
        self.algorithm = if is_direct { Algorithm::Direct } else { Algorithm::Grouped };
        self.example = opening.example.clone();
        self.restriction = opening.restriction.clone();
        if let Some(spelling) = &opening.spelling {
            self.spell_with(spelling.clone());
        }
    }

    /// Applies an entry from the list of examples, as [`Session::open`] does. It also records that
    /// the restriction came from the example, so that it can be removed when the user types a new
    /// q.
    pub fn open_example(&mut self, opening: &Opening) {
        self.open(opening);
        self.example_restriction = opening.restriction.clone();
    }

    /// Whether there is a restriction, and it came with an example rather than from the user.
    pub fn is_restricted_by_example(&self) -> bool {
        !self.restriction.is_none() && self.restriction == self.example_restriction
    }

    /// The user's names for the colours, if there are q of them.
    pub fn alphabet(&self, q: u64) -> Option<&Alphabet> {
        self.spelling_choice.alphabet.as_ref().filter(|alphabet| alphabet.q() == q)
    }

    /// Sets the notation or the alphabet for writing words. Setting an alphabet clears the
    /// notation.
    pub fn spell_with(&mut self, spelling: Spelling) {
        match spelling {
            Spelling::Notation(notation) => self.spelling_choice.notation = Some(notation),
            Spelling::Alphabet(alphabet) => {
                self.spelling_choice = SpellingChoice { notation: None, alphabet: Some(alphabet) }
            }
        }
    }

    /// The notation or alphabet that the user chose, or `None` if neither is valid for q colours.
    fn chosen_spelling(&self, q: u64) -> Option<Spelling> {
        let notation = self.spelling_choice.notation.filter(|notation| notation.check(q).is_ok());
        notation.map(Spelling::Notation).or(self.alphabet(q).cloned().map(Spelling::Alphabet))
    }

    /// How to write words over q colours in codes, and in any text that may be read back in: as the
    /// user chose, or else as polynomials.
    pub fn spelling_of(&self, q: u64) -> Spelling {
        self.chosen_spelling(q).unwrap_or_default()
    }

    /// How to display a problem's words. Unless the user has chosen otherwise, ordinary necklaces
    /// are strings of numbered beads, and other words are polynomials.
    pub fn spelling(&self, problem: &Problem) -> Spelling {
        let numbered = || self.numbered_alphabet(problem).map(Spelling::Alphabet);
        self.chosen_spelling(problem.q()).or_else(numbered).unwrap_or_default()
    }

    /// The alphabet 0, 1, …, q − 1 for a problem of ordinary necklaces. `None` for the other
    /// categories, or if q is too large for an alphabet.
    fn numbered_alphabet(&self, problem: &Problem) -> Option<Alphabet> {
        let q = Some(problem.q()).filter(|_| problem.category() == Category::Plain)?;
        let mut numbered_alphabet = self.numbered_alphabet.borrow_mut();
        if numbered_alphabet.as_ref().is_none_or(|numbered_alphabet| numbered_alphabet.q() != q) {
            *numbered_alphabet = Alphabet::of_numbers(q);
        }
        numbered_alphabet.clone()
    }

    /// Switches to the next way of writing words, cycling through beads (if the problem has an
    /// alphabet) and the notations that are valid for q. Returns a message that names the new
    /// choice, or that says why there is no other.
    pub fn next_notation(&mut self, problem: &Problem) -> String {
        let has_beads =
            self.alphabet(problem.q()).is_some() || self.numbered_alphabet(problem).is_some();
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
        self.spelling_choice.notation = after(&choices, current);
        format!("Notation: {}.", self.spelling_choice.notation.map_or("beads", Notation::name))
    }
}

/// The item that follows `current` in `all`, wrapping from the last to the first.
pub fn after<T: Copy + PartialEq>(all: &[T], current: T) -> T {
    all.iter().copied().skip_while(|&item| item != current).nth(1).unwrap_or(all[0])
}
