//! How fast a run plays.

use std::fmt;

use crate::common::text::commas;

/// Steps a second. One place past the last is full speed.
const RATES: [u32; 10] = [1, 2, 4, 8, 16, 40, 200, 2_000, 50_000, 1_000_000];

#[derive(Clone, Copy)]
pub struct Speed(usize);

impl Speed {
    /// Steps a second; `None` at full speed.
    pub fn rate(self) -> Option<u32> {
        RATES.get(self.0).copied()
    }

    pub fn faster(self) -> Self {
        Self((self.0 + 1).min(RATES.len()))
    }

    pub fn slower(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

impl Default for Speed {
    fn default() -> Self {
        Self(3)
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.rate() {
            Some(rate) => write!(f, "{}/s", commas(rate)),
            None => f.write_str("full speed"),
        }
    }
}
