//! Recognises the marker of a bracketed paste that a slow link has split after its Esc. crossterm
//! then reports the marker and the paste as keys, and drops an end marker that arrives whole.

use std::time::Instant;

use super::guard::Guard;
use super::{Bursts, SEQUENCE_GAP};
use crate::tui::terminal::escapes::{PASTE_END, PASTE_START};

/// The longest start of a marker that a person might type after Esc. Its keys do no harm.
const TYPABLE: &str = "[2";

/// How much of a paste's marker has arrived.
pub enum Marker {
    /// The key is not taken for part of a marker.
    Absent,
    /// The key belongs to a marker that is not yet complete.
    Partial,
    /// The key completes a marker.
    Whole,
}

impl Bursts {
    /// Notes that `key` arrived at `time`, and says whether it continues a marker.
    pub(super) fn follow_marker(&mut self, key: char, time: Instant) -> Marker {
        let Some(mut tail) = self.marker.take() else { return Marker::Absent };
        tail.push(key);
        if tail == PASTE_START || tail == PASTE_END {
            self.guard = Some(Guard::after_marker(time, tail == PASTE_START));
            return Marker::Whole;
        }
        if !PASTE_START.starts_with(&tail) && !PASTE_END.starts_with(&tail) {
            return Marker::Absent;
        }
        let is_typed = TYPABLE.starts_with(&tail) && self.peek(time, time + SEQUENCE_GAP).is_none();
        self.marker = Some(tail);
        if is_typed { Marker::Absent } else { Marker::Partial }
    }
}
