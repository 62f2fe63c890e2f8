//! Input that has a meaning, but looks as if it were meant to have another.

use super::Place;

/// More than this would bury the result.
const MOST: usize = 6;

/// A reading that was taken, and how to get the other.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub reading: String,
    pub fix: String,
    /// Whether the fix is a flag, for which the screen has its list of readings.
    pub is_flag: bool,
}

#[derive(Default)]
pub struct Doubts {
    pub all: Vec<Doubt>,
    /// The first line that starts with a dash that could be a bullet or a minus, and whether it was taken for a bullet.
    pub(super) dash: Option<(Place, bool)>,
}

impl Doubts {
    /// A rule that may apply to every line asks this first.
    pub fn is_full(&self) -> bool {
        self.all.len() >= MOST
    }

    /// Adds one that is settled by changing the input.
    pub fn add(&mut self, reading: impl ToString, fix: impl ToString) {
        self.all.push(Doubt { reading: reading.to_string(), fix: fix.to_string(), is_flag: false });
    }

    /// Adds one about the input as a whole, which a flag settles.
    pub fn add_flag(&mut self, reading: impl ToString, fix: impl ToString) {
        self.all.push(Doubt { reading: reading.to_string(), fix: fix.to_string(), is_flag: true });
    }

    /// Adds one for a dash, unless −1 = 1.
    pub fn add_dash(&mut self, q: u64) {
        let Some((place, is_bullet)) = self.dash.take().filter(|_| !q.is_power_of_two()) else {
            return;
        };
        let (taken, fix) = match is_bullet {
            true => ("a bullet", "for a minus, leave out the space after it"),
            false => ("a minus", "if it is a bullet, remove it"),
        };
        self.add(format!("the dash that starts {place} was read as {taken}"), fix);
    }

    /// Adds one for an operation that the input names, unless a flag has done the same.
    pub fn add_operation(&mut self, name: &str, is_dual: bool) {
        let reading = format!("the input's {name} was not carried out");
        let has = |part: &str| name.to_lowercase().contains(part);
        let fix = match ["dual", "kernel", "null"].into_iter().any(has) {
            true if is_dual => return,
            true => "add --dual for the dual",
            false if has("transpos") || name.starts_with(['\'', '^']) || name == ".T" => {
                "add --columns for the transpose"
            }
            false => "paste its result, or use --puncture, --shorten or --extend",
        };
        self.add_flag(reading, fix);
    }
}

impl std::fmt::Display for Doubt {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}; {}", self.reading, self.fix)
    }
}
