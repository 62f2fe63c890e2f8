//! Decides how long to show the tip "press 0 for the … ordinary necklaces".

/// The tip goes once the user has given this many other commands while it was in view.
const PATIENCE: u8 = 8;

/// The state of the tip that offers ordinary necklaces. The tip goes for the rest of the session
/// once the user has reached ordinary necklaces, or has passed the tip by [`PATIENCE`] times.
#[derive(Default)]
pub struct OrdinaryTip {
    /// The number of commands that the user has given while the tip was in view.
    times_passed: u8,
    /// Whether the user has reached ordinary necklaces, by the tip's key or in any other way.
    is_followed: bool,
}

impl OrdinaryTip {
    /// Whether the tip should still be shown.
    pub fn is_wanted(&self) -> bool {
        !self.is_followed && self.times_passed < PATIENCE
    }

    /// Records that the user has reached ordinary necklaces.
    pub fn follow(&mut self) {
        self.is_followed = true;
    }

    /// Records that the user gave a command while the tip was in view.
    pub fn pass_by(&mut self) {
        self.times_passed = self.times_passed.saturating_add(1);
    }
}
