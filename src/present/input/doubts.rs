//! Input that has a meaning, but looks as if it were meant to have another.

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
pub struct Doubts(pub Vec<Doubt>);

impl Doubts {
    /// A rule that may apply to every line asks this first.
    pub fn is_full(&self) -> bool {
        self.0.len() >= MOST
    }

    /// Adds one that is settled by changing the input.
    pub fn add(&mut self, reading: impl ToString, fix: impl ToString) {
        self.0.push(Doubt { reading: reading.to_string(), fix: fix.to_string(), is_flag: false });
    }

    /// Adds one about the input as a whole, which a flag settles.
    pub fn add_flag(&mut self, reading: impl ToString, fix: impl ToString) {
        self.0.push(Doubt { reading: reading.to_string(), fix: fix.to_string(), is_flag: true });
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
