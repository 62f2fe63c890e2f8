//! What the screens keep when the parameters change, and what they can ask the user.

use necklaces::count::Algorithm;

use super::player::Speed;

pub struct Session {
    pub algorithm: Algorithm,
    pub speed: Speed,
}

impl Default for Session {
    fn default() -> Self {
        Self { algorithm: Algorithm::Grouped, speed: Speed::default() }
    }
}

/// A question whose answer is typed into a prompt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    Scalar,
}

impl Question {
    /// The prompt's title, and a line that says what to type.
    pub fn wording(&self) -> (&'static str, String) {
        match self {
            Self::Scalar => ("Go to t", "The run moves to the last test of this scalar.".into()),
        }
    }
}
