//! The [`Session`]: the user's settings and work, which are kept when the parameters change. A
//! restriction is a filter on the necklaces, such as a required weight. Words are written in a
//! notation (polynomial or digits) or in an alphabet, which names the q bead colours, as in `ACGT`.
//!
//! [`speed`] has the setting for how fast a counting algorithm is animated, and [`presets`] the
//! list of examples.

mod compare_settings;
mod ordinary_tip;
pub mod presets;
pub mod speed;

use std::cell::RefCell;
use std::rc::Rc;

use necklaces::count::Algorithm;
use necklaces::{Category, Example, Notation, Problem, Restriction};
use ratatui::layout::Rect;

pub use self::compare_settings::CompareSettings;
use self::ordinary_tip::OrdinaryTip;
use super::draw::theme::Theme;
use super::session::speed::Speed;
use super::shelf::Shelf;
use crate::common::Opening;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{ElementNames, Spelling, restriction};

/// The state that all screens share, and that is kept when the parameters change.
pub struct Session {
    /// The part of the terminal in which the current screen is drawn.
    pub area: Rect,
    /// The paper's algorithm that the Step screen runs, whenever it does not show Burnside's table.
    pub algorithm: Algorithm,
    /// Whether the user chose Burnside's table for the Step screen, rather than one of the paper's
    /// algorithms. It is `None` until they choose either.
    pub chose_burnside: Option<bool>,
    pub speed: Speed,
    /// Whether the Step screen draws the words that are being counted, in place of the table of
    /// values that the counting algorithm computes.
    pub shows_words: bool,
    /// Whether the user has started to step through a counting algorithm. Until they have, the Step
    /// screen opens on its introductory lesson if the terminal is small.
    pub has_stepped: bool,
    pub ordinary_tip: OrdinaryTip,
    pub compare: CompareSettings,
    /// Whether the Table screen, which tabulates necklace counts, has a column for each λ rather
    /// than for each q.
    pub table_by_lambda: bool,
    /// The restriction exactly as the user asked for it. Some of its conditions may not apply to
    /// the current parameters; call [`Session::restriction`] to get only those that do.
    pub restriction: Restriction,
    /// Whether the Classes screen draws each necklace as a ring of beads, rather than listing the
    /// necklaces as text.
    pub shows_gallery: bool,
    /// If the example that the user last opened is from Venkaiah's paper, this is that example.
    /// `None` if it is an everyday example, such as a rhythm, or if no example has been opened.
    example: Option<Example>,
    /// The restriction that was set by the example that the user last opened. It is kept to tell
    /// whether the current restriction came from that example or from the user.
    example_restriction: Restriction,
    pub spelling_choice: SpellingChoice,
    /// A cached alphabet that names the colours `0`, `1`, …, q − 1. It is used to write ordinary
    /// necklaces when the user has not named the colours.
    numbered_alphabet: RefCell<Option<Alphabet>>,
    /// The cached names of a field's elements, with the problem that they were made for.
    element_names: RefCell<Option<(Problem, Rc<ElementNames>)>>,
    pub rng: fastrand::Rng,
    pub theme: Theme,
    /// The codes that the user has entered, and the searches for codes that the user has started.
    pub shelf: Shelf,
}

/// The notation and the alphabet that the user has chosen for writing words, if any.
#[derive(Clone, Default)]
pub struct SpellingChoice {
    /// The notation that the user chose. If it is valid for the current q, it is used even when an
    /// alphabet is also set.
    notation: Option<Notation>,
    /// The user's names for the colours.
    alphabet: Option<Alphabet>,
}

impl Session {
    pub fn new(theme: Theme) -> Self {
        Self {
            area: Rect::ZERO,
            algorithm: Algorithm::Grouped,
            chose_burnside: None,
            speed: Speed::default(),
            shows_words: false,
            has_stepped: false,
            ordinary_tip: OrdinaryTip::default(),
            compare: CompareSettings::default(),
            table_by_lambda: false,
            restriction: Restriction::default(),
            shows_gallery: false,
            example: None,
            example_restriction: Restriction::default(),
            spelling_choice: SpellingChoice::default(),
            numbered_alphabet: RefCell::default(),
            element_names: RefCell::default(),
            rng: fastrand::Rng::new(),
            theme,
            shelf: Shelf::default(),
        }
    }

    /// The parts of the user's restriction that apply to `problem`.
    pub fn restriction(&self, problem: &Problem) -> Restriction {
        let applicable = restriction::applicable(&self.restriction, problem);
        restriction::paired(applicable, self.alphabet(problem.q()))
    }

    /// Whether the Step screen counts `problem` with Burnside's table. It must under a restriction,
    /// which the paper's algorithms cannot count. Otherwise it follows the user's choice, and until
    /// there is one, uses the table for ordinary necklaces that are not an example from the paper.
    pub fn uses_burnside(&self, problem: &Problem) -> bool {
        let is_textbook = problem.category() == Category::Plain && self.example(problem).is_none();
        !self.restriction(problem).is_none() || self.chose_burnside.unwrap_or(is_textbook)
    }

    /// If `problem` has the same parameters as the example from Venkaiah's paper that was opened
    /// last, returns that example's number.
    pub fn example(&self, problem: &Problem) -> Option<u64> {
        self.example.as_ref().filter(|example| example.problem() == problem).map(Example::number)
    }

    /// Takes three settings from `opening`: which example is open, the restriction, and how words
    /// are written. The caller must apply the parameters in `opening.problem` itself.
    ///
    /// An example from the paper also overrides the user's way of counting. Example 6 is shown with
    /// [`Algorithm::Direct`], and the others with [`Algorithm::Grouped`].
    pub fn open(&mut self, opening: &Opening) {
        let is_direct = opening.example.as_ref().is_some_and(|example| example.number() == 6);
        if opening.example.is_some() || self.chose_burnside.is_none() {
            self.algorithm = if is_direct { Algorithm::Direct } else { Algorithm::Grouped };
            self.chose_burnside = None;
        }
        self.example = opening.example.clone();
        self.restriction = opening.restriction.clone();
        if let Some(spelling) = &opening.spelling {
            self.spell_with(spelling.clone());
        }
    }

    /// Applies the settings of an example that the user chose from the list, by calling
    /// [`Session::open`]. It also records that the restriction came from the example, so that the
    /// restriction can be dropped when the user types a new q and leaves ordinary necklaces.
    pub fn open_example(&mut self, opening: &Opening) {
        self.open(opening);
        self.example_restriction = opening.restriction.clone();
    }

    /// Whether there is a restriction, and it came with an example rather than from the user.
    pub fn is_restricted_by_example(&self) -> bool {
        !self.restriction.is_none() && self.restriction == self.example_restriction
    }

    /// The names that the user gave to the bead colours, provided that there are exactly `q` names.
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

    /// How to write the polynomials of a code over GF(q), and any other words that the program may
    /// have to parse again. This is the user's chosen notation or alphabet, or polynomial notation
    /// by default.
    pub fn spelling_of(&self, q: u64) -> Spelling {
        self.chosen_spelling(q).unwrap_or_default()
    }

    /// How to display a problem's words. Unless the user has chosen otherwise, ordinary necklaces
    /// are strings of numbered beads, and other words are polynomials.
    pub fn spelling(&self, problem: &Problem) -> Spelling {
        let numbered = || self.numbered_alphabet(problem).map(Spelling::Alphabet);
        self.chosen_spelling(problem.q()).or_else(numbered).unwrap_or_default()
    }

    /// If `problem` counts ordinary necklaces (no twist or scaling), returns the alphabet that
    /// names the colours `0`, `1`, …, q − 1. Returns `None` for other problems, or if q exceeds the
    /// maximum size of an alphabet.
    fn numbered_alphabet(&self, problem: &Problem) -> Option<Alphabet> {
        let q = Some(problem.q()).filter(|_| problem.category() == Category::Plain)?;
        let mut numbered_alphabet = self.numbered_alphabet.borrow_mut();
        if numbered_alphabet.as_ref().is_none_or(|numbered_alphabet| numbered_alphabet.q() != q) {
            *numbered_alphabet = Alphabet::of_numbers(q);
        }
        numbered_alphabet.clone()
    }

    /// How to write the elements of a problem's field in arithmetic: as integers, or as powers of
    /// the generator `a`.
    pub fn element_names(&self, problem: &Problem) -> Rc<ElementNames> {
        let mut cached = self.element_names.borrow_mut();
        cached.take_if(|(made_for, _)| made_for != problem);
        let make = || (problem.clone(), Rc::new(ElementNames::of(problem)));
        cached.get_or_insert_with(make).1.clone()
    }

    /// Switches to the next way of writing words. The cycle is: coloured beads (if the problem has
    /// an alphabet), and then each notation that is valid for q. Returns a message for the user,
    /// which names the new choice or says why there is no alternative.
    pub fn next_notation(&mut self, problem: &Problem) -> String {
        let has_beads =
            self.alphabet(problem.q()).is_some() || self.numbered_alphabet(problem).is_some();
        let notations = [Notation::Poly, Notation::Digits, Notation::DigitsLow, Notation::Set];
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
