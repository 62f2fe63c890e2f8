//! The finished run that a page shows, with the rules for how much of it is shown, how its values
//! are written, and which of them an exercise leaves blank.
//!
//! A *short* run is shown in full, and a longer one is abridged. Only a short run can be an
//! exercise. So an exercise has the same rows as its key, and which rows it has does not depend on
//! which tests match.

use necklaces::count::{Algorithm, Count, GroupState, Jump, Stepper, Summary};
use necklaces::{BigUint, Category, Control, Field, Problem};

use crate::common::text::{ElementNames, Failure, Fallible, abbreviated, commas, fixed_words};
use crate::common::write::page::gap;

/// A run is short if it has at most this many shifts, and its full table of tests has at most this
/// many rows. The limit admits the grouped algorithm for every q ≤ 13 and n ≤ 12.
const LONGEST_SHORT_RUN: u128 = 150;
/// In a long run, a list of more than this many shifts is abridged.
pub const MOST_SHIFTS: u64 = 24;
/// In a long run, a list of more than this many groups, or of shifts that match, is abridged.
pub const MOST_GROUPS: u64 = 12;
/// In a long run, values of t are left out if a row for each t and each group would make more than
/// about this many rows.
const MOST_LINES: u64 = 48;
/// If the scalar t takes at most this many values, the table of tests shows them all, however long
/// the table becomes.
const FEWEST_SCALARS: u64 = 4;
/// If a count is longer than this many characters, it is abbreviated.
const LONGEST_NUMBER: usize = 36;
/// The number of words that a match fixes is shown as an equation, such as `11² − 1 = 120`. If the
/// equation is longer than this many characters, only its left side is shown.
const LONGEST_GAIN: usize = 22;
/// What several matches add is shown as an equation, such as `2 · (11² − 1) = 240`. If the equation
/// is longer than this many characters, only its left side is shown.
const LONGEST_PRODUCT: usize = 30;
/// The mark that stands for the rows or values left out of an abridged table.
pub const ELLIPSIS: &str = "…";

/// The room that an exercise leaves for a small number, in printed digits.
pub const NUMBER_GAP: usize = 5;
/// The room that an exercise leaves for a short equation or a count, in printed digits.
pub const EQUATION_GAP: usize = 12;
/// The room that an exercise leaves for a list or a long equation, in printed digits.
pub const LIST_GAP: usize = 20;

/// Whether a page shows its working, or leaves it for the reader to do.
#[derive(Clone, Copy, PartialEq)]
pub enum PageKind {
    Example,
    Exercise,
}

/// A finished run of a counting algorithm, as one page shows it.
pub struct Working<'a> {
    pub problem: &'a Problem,
    /// The state of the counting algorithm after its last step.
    pub run: Stepper,
    pub groups: Vec<GroupState>,
    pub names: ElementNames,
    /// Whether the run is short enough for the tables to show every shift and every test.
    pub is_short: bool,
    kind: PageKind,
}

impl<'a> Working<'a> {
    /// Runs the algorithm to its end. Fails if an exercise is asked for and the run is not short.
    pub fn new(problem: &'a Problem, algorithm: Algorithm, kind: PageKind) -> Fallible<Self> {
        let mut run = Stepper::new(problem, algorithm)?;
        let length = check_short(&run);
        let is_short = length.is_ok();
        if kind == PageKind::Exercise {
            length?;
        }

        run.jump(Jump::End, &Control::new())?;
        let names = ElementNames::of(problem);
        Ok(Self { problem, groups: run.groups(), run, names, is_short, kind })
    }

    pub fn is_exercise(&self) -> bool {
        self.kind == PageKind::Exercise
    }

    pub fn is_grouped(&self) -> bool {
        self.run.algorithm() == Algorithm::Grouped
    }

    pub fn is_cached(&self) -> bool {
        self.run.algorithm() == Algorithm::Cached
    }

    /// The field whose elements are the words' symbols. `None` if the symbols are mere colours.
    pub fn field(&self) -> Option<&Field> {
        self.problem.field().filter(|_| self.problem.category() != Category::Plain)
    }

    /// Returns `text` in a worked example. In an exercise, returns a gap `room` digits wide.
    pub fn or_gap(&self, text: impl ToString, room: usize) -> String {
        if self.is_exercise() { gap(room) } else { text.to_string() }
    }

    /// Returns the indices to show from a list of `total` items. If the run is long and there are
    /// more than `most`, returns only the first few, then `None` for those left out, and the last.
    pub fn shown(&self, total: u64, most: u64) -> Vec<Option<u64>> {
        let first = if self.is_short || total <= most { total } else { most / 2 };
        let end = (first < total).then(|| [None, Some(total - 1)]);
        (0..first).map(Some).chain(end.into_iter().flatten()).collect()
    }

    /// Returns the values of the scalar t that the table of tests shows, with `None` in place of
    /// any that it leaves out.
    pub fn scalars_shown(&self) -> Vec<Option<u64>> {
        let rows_each = (self.groups.len() as u64).min(MOST_GROUPS);
        let most = (MOST_LINES / rows_each).max(FEWEST_SCALARS);
        let indices = self.shown(self.problem.scalars(), most);
        indices.into_iter().map(|index| Some(index? + 1)).collect()
    }

    /// Formats a field element for a table: `7`, or the formula `a⁵` in an extension field.
    pub fn element(&self, element: u64) -> String {
        let name = self.names.name(element);
        if self.names.uses_powers() { format!("${name}$") } else { name }
    }

    /// Formats the equation that `base` to the power `exponent` is `value`, such as `4² = 5` or
    /// `(a³)² = a⁶`. If both sides would be the same, as for `a²`, gives only one.
    pub fn power_equation(&self, base: u64, exponent: u64, value: u64) -> String {
        let raised = self.names.raised(base, exponent);
        let value = self.names.name(value);
        if raised == value { format!("${value}$") } else { format!("${raised} = {value}$") }
    }

    /// Formats the amount that `matches` matches add to the count, when each fixes qᵍ − 1 words:
    /// `11² − 1 = 120` for one match, `2 · (11² − 1) = 240` for two, or `0` for none.
    pub fn gain(&self, g: u64, matches: usize) -> String {
        match matches {
            0 => "0".into(),
            1 => format!("${}$", fixed_words(self.problem.q(), g, LONGEST_GAIN)),
            _ => format!("${}$", self.gain_of_several(g, matches)),
        }
    }

    /// Formats the product that several matches add to the count, with its value if that is short.
    fn gain_of_several(&self, g: u64, matches: usize) -> String {
        let q = self.problem.q();
        let product = format!("{matches} · ({})", fixed_words(q, g, 0));
        let words = u32::try_from(g).ok().and_then(|g| q.checked_pow(g));
        let total = words.and_then(|words| (words - 1).checked_mul(matches as u64));
        let equation = total.map(|total| format!("{product} = {total}"));
        equation.filter(|text| text.chars().count() <= LONGEST_PRODUCT).unwrap_or(product)
    }
}

/// Fails unless the run is short. The error says why the run cannot be an exercise.
fn check_short(run: &Stepper) -> Fallible {
    let problem = run.problem();
    let shifts = problem.shifts();
    let grouped_rows = u128::from(problem.scalars()) * run.groups().len() as u128;
    let rows = if run.algorithm() == Algorithm::Grouped { grouped_rows } else { run.total_tests() };

    let refuse = |size: u128, what: &str, fix: &str| {
        let size = commas(size);
        let cause =
            format!("the exercise would have {size} {what}, past the limit of {LONGEST_SHORT_RUN}");
        Err(Failure::input(cause, fix))
    };
    if shifts > LONGEST_SHORT_RUN {
        let fix = match problem.order() {
            1 => "use a smaller n",
            _ => "use a smaller n, or a λ of lower order",
        };
        refuse(shifts, "shifts", fix)
    } else if grouped_rows > LONGEST_SHORT_RUN {
        refuse(rows, "rows of tests", "use a smaller q, or a category without scaling")
    } else if rows > LONGEST_SHORT_RUN {
        let fix = format!("use a smaller q or n, or --method grouped, which needs {grouped_rows}");
        refuse(rows, "rows of tests", &fix)
    } else {
        Ok(())
    }
}

/// Formats a big integer, abbreviating it beyond [`LONGEST_NUMBER`] characters.
pub fn number_text(value: &BigUint) -> String {
    abbreviated(&Summary::from(value), LONGEST_NUMBER)
}

/// Formats a count, abbreviating it beyond [`LONGEST_NUMBER`] characters.
pub fn count_text(count: &Count) -> String {
    abbreviated(&count.summary(), LONGEST_NUMBER)
}
