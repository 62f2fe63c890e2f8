//! The parameter editor: four text fields for q, n, λ and the category, parsed into a `Problem`
//! after every key. The category (0 to 3) says whether twisting and scaling apply; 0 means ordinary
//! necklaces. In place of a number, q may be a list of names for the beads' colours, such as
//! `ACGT`.

use crossterm::event::Event;
use necklaces::{Category, Field, Parameter, Problem, Restriction, limits, parse_integer};

use crate::common::text::alphabet::Alphabet;
use crate::common::text::restriction;
use crate::tui::counting::LiveCount;
use crate::tui::draw::widgets::TextField;
use crate::tui::input::command::Command;
use crate::tui::input::question::LONGEST_ANSWER;
use crate::tui::wording::worded;

/// Which parameter each of the editor's four text fields holds. The constants `Q`, `LAMBDA` and
/// `CATEGORY` are indices into this array.
pub const FIELDS: [Parameter; 4] =
    [Parameter::Q, Parameter::N, Parameter::Lambda, Parameter::Category];
pub const Q: usize = 0;
const LAMBDA: usize = 2;
const CATEGORY: usize = 3;
/// The maximum number of characters in a valid value. A field holds more, and shows an error.
const LONGEST_VALUE: usize = 200;

/// The state of the parameter pane while q, n, λ and the category are being edited.
pub struct Editor {
    /// The text fields for q, n, λ and the category, in that order.
    pub fields: [TextField; 4],
    /// The index of the field that has the cursor.
    pub focus: usize,
    /// If editing another parameter makes λ invalid, the editor sets λ to 1 and keeps the old text
    /// here. The old λ is restored as soon as it is valid again.
    displaced_lambda: Option<String>,
    /// If the user types colour names for q, the editor sets the category to 0 and keeps the old
    /// text here. The old category is restored if the names are removed.
    displaced_category: Option<String>,
    /// The problem that the fields describe at present, or the error in them.
    pub problem: Result<Problem, InvalidParameter>,
    /// Whether the user has edited the q field.
    pub has_typed_q: bool,
    /// The names of the colours, if the q field holds names rather than a number.
    pub alphabet: Option<Alphabet>,
    /// The number of necklaces in each category, for the list from which the user picks a category.
    /// A count is `None` if the typed parameters are invalid for that category. The vector is empty
    /// unless the cursor is in the category field.
    pub counts: Vec<(Category, Option<CategoryCount>)>,
    /// The user's restriction on the necklaces, such as a required weight. It applies to the count
    /// that the editor shows beside each category.
    restriction: Restriction,
    /// The names that the colours had when the editor opened. They decide which colours pair up
    /// under the reverse complement, unless the user types other names or another q.
    alphabet_before: Option<Alphabet>,
}

/// The number of necklaces that the typed parameters would give in one category.
pub struct CategoryCount {
    pub count: LiveCount,
    /// The settings of the user's restriction that do not suit the category, and so are ignored.
    pub ignored: Restriction,
}

/// An error in one of the editor's fields.
#[derive(Clone)]
pub struct InvalidParameter {
    /// The index of the field that is invalid.
    pub field: usize,
    pub message: String,
}

impl Editor {
    /// Opens an editor on the values of `problem`, with the cursor in the field with index `focus`.
    /// The counts that it shows follow `restriction`, with the colours named by `alphabet`.
    pub fn new(
        problem: &Problem,
        restriction: Restriction,
        alphabet: Option<Alphabet>,
        focus: usize,
    ) -> Self {
        let fields = values(problem).map(|value| TextField::new(value.to_string(), LONGEST_ANSWER));
        let problem = Ok(problem.clone());
        let mut editor = Self {
            fields,
            focus,
            displaced_lambda: None,
            displaced_category: None,
            problem,
            has_typed_q: false,
            alphabet: None,
            counts: Vec::new(),
            restriction,
            alphabet_before: alphabet,
        };
        editor.focus_on(focus);
        editor
    }

    /// The category in the category field, or `None` if its text is invalid.
    pub fn category(&self) -> Option<Category> {
        self.fields[CATEGORY].value().parse().ok()
    }

    /// Collects the counts that were being found in the background. Returns whether there is
    /// anything new to draw.
    pub fn tick(&mut self) -> bool {
        let counts = self.counts.iter_mut().filter_map(|(_, count)| count.as_mut());
        counts.fold(false, |has_changed, listed| listed.count.tick() | has_changed)
    }

    /// Whether any count is being found in the background.
    pub fn is_busy(&self) -> bool {
        self.counts.iter().flat_map(|(_, count)| count).any(|listed| listed.count.is_busy())
    }

    /// The number of necklaces that the typed parameters would give in `category`, or `None` if
    /// they are invalid for that category.
    fn count(&self, category: Category) -> Option<CategoryCount> {
        let [_, n, lambda, _] = self.fields.each_ref().map(TextField::value);
        let with = |lambda| Problem::parse(&self.q(), n, lambda, category);
        let problem =
            with(self.displaced_lambda.as_deref().unwrap_or(lambda)).or_else(|_| with("1")).ok()?;
        let alphabet = self.alphabet.as_ref().or(self.alphabet_before.as_ref());
        let alphabet = alphabet.filter(|alphabet| alphabet.q() == problem.q());
        let asked =
            restriction::paired(restriction::applicable(&self.restriction, &problem), alphabet);
        Some(CategoryCount {
            count: LiveCount::new(&problem, &asked),
            ignored: restriction::unsuited(&self.restriction, &problem),
        })
    }

    /// The text to parse as q. If the user typed colour names, this is the number of names, and
    /// otherwise it is the text as typed.
    fn q(&self) -> String {
        let named = self.alphabet.as_ref().map(|alphabet| alphabet.q().to_string());
        named.unwrap_or_else(|| self.fields[Q].value().into())
    }

    /// The index of the invalid field, or `None` if all are valid.
    pub fn fault(&self) -> Option<usize> {
        Some(self.problem.as_ref().err()?.field)
    }

    /// Moves the cursor to the invalid field, if there is one.
    pub fn focus_fault(&mut self) {
        self.focus_on(self.fault().unwrap_or(self.focus));
    }

    /// Moves the cursor to `field`, and selects its text. If that is the category field, this also
    /// counts the necklaces in each category, for display.
    fn focus_on(&mut self, field: usize) {
        self.focus = field;
        self.fields[field].select();
        let listed = Category::ALL.iter().filter(|_| field == CATEGORY);
        self.counts = listed.map(|&category| (category, self.count(category))).collect();
    }

    /// If the editor has automatically reset the category to 0 or λ to 1 to suit another parameter,
    /// returns a message that tells the user so. Returns `None` while any field is invalid.
    pub fn reset_message(&self) -> Option<String> {
        if self.displaced_category.is_some() && self.problem.is_ok() {
            return Some("Named colours make ordinary necklaces, so the category is now 0.".into());
        }
        let lambda = self.displaced_lambda.as_ref()?;
        let problem = self.problem.as_ref().ok()?;
        Some(if problem.category().is_twisted() {
            format!("GF({}) has no λ = {lambda}, so λ is now 1.", problem.q())
        } else {
            format!("Category {} has no twist, so λ is now 1.", problem.category().number())
        })
    }

    /// Applies a key press or a paste to the text field that has the cursor.
    pub fn input(&mut self, event: &Event) {
        match self.fields[self.focus].input(event) {
            Ok(()) => self.follow_change(),
            Err(_) => self.problem = Err(too_long(self.focus)),
        }
    }

    /// Carries out an editing command, such as moving to the next field, and ignores other
    /// commands. `last_good` holds the most recent valid parameters, which the screens are still
    /// showing.
    pub fn command(&mut self, command: Command, last_good: &Problem) {
        match command {
            Command::NextField => self.focus_on((self.focus + 1) % FIELDS.len()),
            Command::PreviousField => self.focus_on((self.focus + FIELDS.len() - 1) % FIELDS.len()),
            Command::Edit(field) => self.focus_on(field),
            Command::ClearField => {
                self.set(self.focus, "");
                self.follow_change();
            }
            Command::PickCategory(category) => {
                self.set(CATEGORY, category.number());
                self.follow_change();
            }
            Command::NextValue { up } => self.step_value(up, last_good),
            _ => {}
        }
    }

    /// Replaces the text of a field, and parses the fields again.
    fn set(&mut self, field: usize, value: impl ToString) {
        self.fields[field] = TextField::new(value.to_string(), LONGEST_ANSWER);
        self.parse_fields();
    }

    /// Parses the fields, and updates `problem` and `alphabet`.
    fn parse_fields(&mut self) {
        let values = self.fields.each_ref().map(TextField::value);
        if let Some(field) = values.iter().position(|value| is_too_long(value)) {
            self.problem = Err(too_long(field));
            return;
        }
        let [q, n, lambda, category] = values;
        let alphabet = are_names(q).then(|| Alphabet::parse(q)).transpose();
        self.alphabet = alphabet.as_ref().ok().cloned().flatten();
        self.problem = match alphabet {
            Err(failure) => Err(InvalidParameter { field: Q, message: worded(failure) }),
            Ok(_) => category
                .parse()
                .and_then(|category| Problem::parse(&self.q(), n, lambda, category))
                .map_err(|error| {
                    let field = FIELDS.iter().position(|&field| Some(field) == error.parameter());
                    InvalidParameter { field: field.unwrap_or(self.focus), message: worded(error) }
                }),
        };
    }

    /// Raises or lowers the field that has the cursor to its next valid value, if there is one.
    fn step_value(&mut self, up: bool, last_good: &Problem) {
        let field = FIELDS[self.focus];
        let typed = self.fields[self.focus].value();
        let (least, most) = match field {
            Parameter::Q => (2, u64::MAX),
            Parameter::N => (1, limits::N),
            Parameter::Lambda if last_good.category().is_twisted() => (1, last_good.q() - 1),
            Parameter::Lambda => (1, 1),
            _ => (0, Category::ALL.len() as u64 - 1),
        };
        let needs_prime_power = field == Parameter::Q && last_good.category() != Category::Plain;
        let valid = |&value: &u64| !needs_prime_power || Field::exists(value);

        let from = parse_integer(typed).unwrap_or(values(last_good)[self.focus]);
        let next = match up {
            true => from.checked_add(1).and_then(|next| (next.max(least)..=most).find(valid)),
            false => {
                from.checked_sub(1).and_then(|next| (least..=next.min(most)).rev().find(valid))
            }
        };
        if let Some(next) = next {
            self.set(self.focus, next);
            self.follow_change();
        }
    }

    /// Parses the fields after the user has changed one, and adjusts the other fields to suit.
    /// Typing colour names for q sets the category to 0, as `--alphabet` does. If the change makes
    /// λ invalid, λ becomes 1 until its old value is valid again.
    fn follow_change(&mut self) {
        if self.focus == CATEGORY {
            self.displaced_category = None;
        } else if self.focus == Q {
            self.has_typed_q = true;
            self.follow_names();
        }
        match self.displaced_lambda.take() {
            Some(lambda) if self.focus != LAMBDA => self.set(LAMBDA, lambda),
            _ => self.parse_fields(),
        }
        if self.focus != LAMBDA && self.fault() == Some(LAMBDA) {
            self.displaced_lambda = Some(self.fields[LAMBDA].value().into());
            self.set(LAMBDA, 1);
        }
    }

    /// Sets the category to 0 if the q field holds colour names. If the field no longer holds
    /// names, restores the category that was set before they were typed.
    fn follow_names(&mut self) {
        if let Some(category) = self.displaced_category.take() {
            self.set(CATEGORY, category);
        }
        let q = self.fields[Q].value();
        if !is_too_long(q) && are_names(q) && self.category() != Some(Category::Plain) {
            self.displaced_category = Some(self.fields[CATEGORY].value().into());
            self.set(CATEGORY, Category::Plain.number());
        }
    }
}

/// Whether `text` is too long to be the value of a parameter.
fn is_too_long(text: &str) -> bool {
    text.chars().nth(LONGEST_VALUE).is_some()
}

/// The error for too long a text in the field with this index.
fn too_long(field: usize) -> InvalidParameter {
    let fix = if field == Q { "; give more names with --alphabet" } else { "" };
    let message = format!("Too long: a value has at most {LONGEST_VALUE} characters{fix}.");
    InvalidParameter { field, message }
}

/// Whether the text of the q field should be read as colour names, such as `ACGT`, rather than as a
/// number. Text that contains a digit, such as `GF(9)` or a mistyped `1x`, is read as a number. The
/// exception is a list such as `c1,c2`.
fn are_names(text: &str) -> bool {
    let text = text.trim();
    let is_list = text.contains([',', ' ']) && text.contains(char::is_alphabetic);
    let has_digit = text.contains(char::is_numeric);
    !text.is_empty() && Problem::parse_q(text).is_err() && (is_list || !has_digit)
}

/// The problem's q, n, λ and category number, in the order of the editor's fields.
pub fn values(problem: &Problem) -> [u64; 4] {
    [problem.q(), problem.n(), problem.lambda(), problem.category().number().into()]
}
