//! Input that has a meaning, but looks as if it were meant to have another.

use necklaces::{Notation, Problem};

use super::lists::{Cell, is_element};

/// A reading that was taken, and the other.
pub struct Doubt {
    taken: String,
    /// How to get the other with flags, and on the screen.
    with_flags: String,
    on_screen: String,
}

impl Doubt {
    fn new(taken: String, fix: &str) -> Self {
        Self { taken, with_flags: fix.into(), on_screen: fix.into() }
    }

    pub fn with_flags(&self) -> String {
        format!("{}; {}", self.taken, self.with_flags)
    }

    pub fn on_screen(&self) -> String {
        format!("{}; {}", self.taken, self.on_screen)
    }

    pub fn rows(lines: usize, each: usize) -> Self {
        Self {
            taken: format!(
                "the {lines} lines were read as one generator row of {} polynomials",
                lines * each
            ),
            with_flags: format!(
                "for {lines} generator rows of {each} add --rows {lines}, and --rows 1 keeps this reading"
            ),
            on_screen: format!("for {lines} rows write [[…], […]]"),
        }
    }

    pub fn matrix(lines: usize) -> Self {
        Self {
            taken: format!("the {lines} lines were read as polynomials"),
            with_flags: "for the rows of a generator matrix add --matrix".into(),
            on_screen: "they do not make a matrix".into(),
        }
    }

    pub fn generator(label: &str) -> Self {
        let flag = if label.starts_with('g') { "--generator" } else { "--check" };
        Self {
            taken: format!("{label} was read as one more block"),
            with_flags: format!("if the other words are multipliers, give it as {flag} instead"),
            on_screen: "if the others are multipliers, write each product out".into(),
        }
    }

    pub fn minus(place: &str, was_joined: bool) -> Self {
        match was_joined {
            true => Self::new(
                format!("{place} was read as the rest of the polynomial above it"),
                "for a word of its own, end the line above with a comma",
            ),
            false => Self::new(
                format!("{place} was read as a word of its own"),
                "for the rest of the polynomial above it, end that line with the minus",
            ),
        }
    }

    /// The doubt about the words of one line, if there is any.
    pub fn about(
        cells: &[Cell],
        place: &str,
        problem: &Problem,
        notation: Notation,
    ) -> Option<Self> {
        let is_single = |cell: &Cell| is_element(&cell.text, problem, notation);
        let (count, n) = (cells.len(), problem.n() as usize);
        if n > 1 && (count == n || (3..n).contains(&count)) && cells.iter().all(is_single) {
            let mut shown: Vec<&str> = cells.iter().take(12).map(|cell| cell.text.trim()).collect();
            shown.extend((count > 12).then_some("…"));
            return Some(Self::new(
                format!("{place} was read as {count} constant polynomials"),
                &format!(
                    "for one polynomial put it in brackets, constant term first: [{}]",
                    shown.join(",")
                ),
            ));
        }
        cells.iter().any(|cell| notation == Notation::Poly && has_gap(&cell.text)).then(|| {
            Self::new(
                format!("in {place}, a space was read as a product within one polynomial"),
                "if it parts two polynomials, put a comma there",
            )
        })
    }
}

/// Whether a space stands where one polynomial could end and another start, and no one would write
/// a product so: after a lone 1, or as a tab or several spaces.
fn has_gap(text: &str) -> bool {
    let runs: Vec<&str> = text.trim().split_inclusive(char::is_whitespace).collect();
    let filled = runs.iter().enumerate().filter(|(_, run)| !run.trim().is_empty());
    filled.clone().zip(filled.skip(1)).any(|((at, before), (next, after))| {
        let is_wide = next > at + 1 || before.ends_with('\t');
        let number = before.trim().rsplit(['+', '-']).next().unwrap_or_default();
        let could_end = before.trim().ends_with(|c: char| c.is_alphanumeric() || c == ')');
        could_end
            && !before.starts_with('\\')
            && after.starts_with(|c: char| c.is_alphabetic() || c == '(')
            && (is_wide || number == "1" && at > 0)
    })
}
