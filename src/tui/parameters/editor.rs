//! The four parameters while they are being typed.

use crossterm::event::Event;
use necklaces::count::{Summary, restricted};
use necklaces::{Category, Field, Parameter, Problem, Restriction, limits, parse_integer};

use crate::common::text::alphabet::Alphabet;
use crate::common::text::restriction;
use crate::tui::draw::widgets::TextField;
use crate::tui::input::command::Command;
use crate::tui::wording::worded;

pub const FIELDS: [Parameter; 4] =
    [Parameter::Q, Parameter::N, Parameter::Lambda, Parameter::Category];
pub const Q: usize = 0;
const LAMBDA: usize = 2;
const CATEGORY: usize = 3;
const LONGEST_VALUE: usize = 200;

pub struct Editor {
    pub entries: [TextField; 4],
    pub focus: usize,
    /// A λ that had to give way to 1, and comes back when it is valid again.
    displaced: Option<String>,
    /// The same for a category that gave way to 0 when the colours were named.
    displaced_category: Option<String>,
    /// What the entries say at present.
    pub problem: Result<Problem, Fault>,
    /// Whether anything has been typed for q.
    pub has_typed_q: bool,
    /// The names that stand for q.
    pub alphabet: Option<Alphabet>,
    /// While the category has the focus, each one with its number of classes, if it has any.
    pub counts: Vec<(Category, Option<Summary>)>,
    /// The classes that those counts are of.
    restriction: Restriction,
}

/// What is wrong with the entries.
#[derive(Clone)]
pub struct Fault {
    pub field: usize,
    pub message: String,
}

impl Editor {
    pub fn new(problem: &Problem, restriction: Restriction, focus: usize) -> Self {
        let entries = values(problem).map(|value| TextField::new(value.to_string(), LONGEST_VALUE));
        let problem = Ok(problem.clone());
        let mut editor = Self {
            entries,
            focus,
            displaced: None,
            displaced_category: None,
            problem,
            has_typed_q: false,
            alphabet: None,
            counts: Vec::new(),
            restriction,
        };
        editor.focus_on(focus);
        editor
    }

    /// The category that its entry names.
    pub fn category(&self) -> Option<Category> {
        self.entries[CATEGORY].value().parse().ok()
    }

    /// Whether a content is asked for. Only plain necklaces have one.
    pub fn has_content(&self) -> bool {
        self.restriction.content().is_some()
    }

    /// The number of classes that choosing a category would give.
    fn count(&self, category: Category) -> Option<Summary> {
        let [_, n, lambda, _] = self.entries.each_ref().map(TextField::value);
        let with = |lambda| Problem::parse(&self.q(), n, lambda, category);
        let problem =
            with(self.displaced.as_deref().unwrap_or(lambda)).or_else(|_| with("1")).ok()?;
        let count = restricted(&problem, &restriction::fitted(&self.restriction, &problem));
        Some(count.ok()?.summary())
    }

    /// The text of q, which is the number of names if it was given by those.
    fn q(&self) -> String {
        let named = self.alphabet.as_ref().map(|alphabet| alphabet.q().to_string());
        named.unwrap_or_else(|| self.entries[Q].value().into())
    }

    /// The field that is at fault.
    pub fn fault(&self) -> Option<usize> {
        Some(self.problem.as_ref().err()?.field)
    }

    pub fn focus_fault(&mut self) {
        self.focus_on(self.fault().unwrap_or(self.focus));
    }

    fn focus_on(&mut self, field: usize) {
        self.focus = field;
        self.entries[field].select();
        let listed = Category::ALL.iter().filter(|_| field == CATEGORY);
        self.counts = listed.map(|&category| (category, self.count(category))).collect();
    }

    /// Says that the category or λ has had to give way, if one has.
    pub fn notice(&self) -> Option<String> {
        if self.displaced_category.is_some() && self.problem.is_ok() {
            return Some("Named colours make ordinary necklaces, so the category is now 0.".into());
        }
        let (lambda, problem) = (self.displaced.as_ref()?, self.problem.as_ref().ok()?);
        Some(if problem.category().is_twisted() {
            format!("GF({}) has no λ = {lambda}, so λ is now 1.", problem.q())
        } else {
            format!("Category {} has no twist, so λ is now 1.", problem.category().number())
        })
    }

    pub fn input(&mut self, event: &Event) {
        self.entries[self.focus].input(event);
        self.follow_change();
    }

    /// `last_good` is the problem on show.
    pub fn command(&mut self, command: Command, last_good: &Problem) {
        match command {
            Command::NextField => self.focus_on((self.focus + 1) % FIELDS.len()),
            Command::PreviousField => self.focus_on((self.focus + FIELDS.len() - 1) % FIELDS.len()),
            Command::Edit(field) => self.focus_on(field),
            Command::ClearEntry => {
                self.set(self.focus, "");
                self.follow_change();
            }
            Command::PickCategory(category) => {
                self.set(CATEGORY, category.number());
                self.follow_change();
            }
            Command::NextValue { up } => self.nudge(up, last_good),
            _ => {}
        }
    }

    fn set(&mut self, field: usize, value: impl ToString) {
        self.entries[field] = TextField::new(value.to_string(), LONGEST_VALUE);
        self.read();
    }

    fn read(&mut self) {
        let [q, n, lambda, category] = self.entries.each_ref().map(TextField::value);
        let alphabet = are_names(q).then(|| Alphabet::parse(q)).transpose();
        self.alphabet = alphabet.as_ref().ok().cloned().flatten();
        self.problem = match alphabet {
            Err(failure) => Err(Fault { field: Q, message: worded(failure) }),
            Ok(_) => category
                .parse()
                .and_then(|category| Problem::parse(&self.q(), n, lambda, category))
                .map_err(|error| {
                    let field = FIELDS.iter().position(|&field| Some(field) == error.parameter());
                    Fault { field: field.unwrap_or(self.focus), message: worded(error) }
                }),
        };
    }

    /// Moves the focused field to its next valid value.
    fn nudge(&mut self, up: bool, last_good: &Problem) {
        let (field, typed) = (FIELDS[self.focus], self.entries[self.focus].value());
        let (least, most) = match field {
            Parameter::Q => (2, u64::MAX),
            Parameter::N => (1, limits::N),
            Parameter::Lambda if last_good.category().is_twisted() => (1, last_good.q() - 1),
            Parameter::Lambda => (1, 1),
            _ => (0, Category::ALL.len() as u64 - 1),
        };
        let needs_field = field == Parameter::Q && last_good.category() != Category::Plain;
        let valid = |&value: &u64| !needs_field || Field::exists(value);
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

    /// Reads the entries after a change to the focused one. Naming the colours makes the category 0, as
    /// `--alphabet` does. While another field rules out λ, λ is 1.
    fn follow_change(&mut self) {
        if self.focus == CATEGORY {
            self.displaced_category = None;
        } else if self.focus == Q {
            self.has_typed_q = true;
            self.follow_names();
        }
        match self.displaced.take() {
            Some(lambda) if self.focus != LAMBDA => self.set(LAMBDA, lambda),
            _ => self.read(),
        }
        if self.focus != LAMBDA && self.fault() == Some(LAMBDA) {
            self.displaced = Some(self.entries[LAMBDA].value().into());
            self.set(LAMBDA, 1);
        }
    }

    fn follow_names(&mut self) {
        if let Some(category) = self.displaced_category.take() {
            self.set(CATEGORY, category);
        }
        if are_names(self.entries[Q].value()) && self.category() != Some(Category::Plain) {
            self.displaced_category = Some(self.entries[CATEGORY].value().into());
            self.set(CATEGORY, Category::Plain.number());
        }
    }
}

/// Whether a text for q names the colours. One with a digit is taken for a number, such as `GF(9)` or a slip in
/// one, unless it is a list like `c1,c2`.
fn are_names(text: &str) -> bool {
    let text = text.trim();
    let is_list = text.contains([',', ' ']) && text.contains(char::is_alphabetic);
    let has_digit = text.contains(char::is_numeric);
    !text.is_empty() && Problem::parse_q(text).is_err() && (is_list || !has_digit)
}

pub fn values(problem: &Problem) -> [u64; 4] {
    [problem.q(), problem.n(), problem.lambda(), problem.category().number().into()]
}
