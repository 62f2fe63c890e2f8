//! The playback speed of the Step and Compare screens, which animate a necklace-counting algorithm
//! step by step.

use std::fmt;

use crate::common::text::commas;

/// The speeds that the user can choose, in steps per second.
const RATES: [u32; 10] = [1, 2, 4, 8, 16, 40, 200, 2_000, 50_000, 1_000_000];
/// The index in [`RATES`] of the speed that the program starts with.
const DEFAULT_INDEX: usize = 3;

/// A playback speed, stored as an index into [`RATES`]. The index `RATES.len()` means as fast as
/// possible.
#[derive(Clone, Copy)]
pub struct Speed(usize);

impl Speed {
    /// The speed in steps per second, or `None` for as fast as possible.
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
        Self(DEFAULT_INDEX)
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
