//! Keeps the rest of a paste from acting as keys, after one of its line ends has submitted an
//! answer. Bursts are held back, and a key that comes alone is checked only if it could do harm.

use std::time::{Duration, Instant};

use super::{Bursts, Event, LONGEST_STALL, SEQUENCE_GAP, Typing, is_within};

/// How long a key that could do harm waits, to see whether more text follows it.
const HARMFUL_KEY_WAIT: Duration = Duration::from_millis(500);
/// A key that comes at most this long after the late text of a paste is part of that paste.
const LATE_TEXT_GAP: Duration = Duration::from_millis(250);
/// The key that quits the program.
const QUIT: char = 'q';

/// What is known of a paste whose rest may still be on its way.
#[derive(Clone, Copy)]
pub struct Guard {
    /// When the latest answer or burst arrived. The guard ends [`LONGEST_STALL`] after this.
    renewed_at: Instant,
    /// Whether there has been a sign of a paste. Otherwise every key so far came alone.
    has_seen_paste: bool,
    /// When the latest text arrived that was taken for the rest of the paste.
    late_at: Option<Instant>,
    /// Whether a paste's start marker has arrived, but none of its text.
    awaits_text: bool,
    /// The latest key, if the user was asked to press it again.
    doubted: Option<char>,
}

impl Guard {
    fn new(time: Instant, has_seen_paste: bool) -> Self {
        Self { renewed_at: time, has_seen_paste, late_at: None, awaits_text: false, doubted: None }
    }

    /// The guard that follows a split marker, which is the start of a paste or else its end.
    pub fn after_marker(time: Instant, is_start: bool) -> Self {
        Self { awaits_text: is_start, ..Self::new(time, true) }
    }
}

impl Bursts {
    /// Starts to guard, because Enter has submitted an answer at `time`.
    pub(super) fn guard_answer(&mut self, time: Instant, was_pasted: bool) {
        let had_late_text = is_within(self.guard.and_then(|it| it.late_at), time, LONGEST_STALL);
        self.guard = Some(Guard::new(time, was_pasted || had_late_text));
    }

    /// Returns the event that replaces `key`, which arrived at `time`, if the key may be the rest
    /// of a paste. Returns `None` if it is to be handled as usual.
    pub(super) fn guarded(
        &mut self,
        key: char,
        time: Instant,
        follows_text: bool,
        typing: Typing,
    ) -> Option<Event> {
        self.guard.take_if(|it| !it.awaits_text && time > it.renewed_at + LONGEST_STALL);
        let guard = self.guard.as_mut()?;
        let is_repeated = guard.doubted.take() == Some(key);
        let has_seen_paste = guard.has_seen_paste;
        if guard.awaits_text || is_within(guard.late_at, time, LATE_TEXT_GAP) {
            return Some(self.late_text(key));
        }
        // These fields take a paste safely, and submitting one starts the guard again.
        if matches!(typing, Typing::Parameters | Typing::Line | Typing::Lines) {
            return None;
        }
        if follows_text || self.peek(time, time + SEQUENCE_GAP).is_some() {
            return Some(self.late_text(key));
        }

        let name = match (typing, key) {
            (Typing::Nothing, QUIT) => Some("q"),
            (Typing::File, '\r') if has_seen_paste => Some("Enter"),
            // These only start and pause work, so they wait but need not be pressed again.
            (Typing::Nothing, '\r' | ' ') if has_seen_paste => None,
            _ => return None,
        };
        if let Some(name) = name.filter(|_| has_seen_paste && !is_repeated) {
            self.guard.as_mut()?.doubted = Some(key);
            return Some(Event::DoubtfulKey(name));
        }
        let next = self.peek(time, time + HARMFUL_KEY_WAIT)?;
        // A person may press a key twice, so then the second press is the one that is judged.
        let guard = self.guard.as_mut()?;
        if next == key {
            guard.doubted = Some(key);
            return Some(Event::LatePaste(key.into()));
        }
        Some(self.late_text(key))
    }

    /// Reads the burst that begins with `first` as the rest of a paste, and renews the guard.
    fn late_text(&mut self, first: char) -> Event {
        let text = self.burst(first, |_| true);
        self.guard =
            self.latest.map(|time| Guard { late_at: Some(time), ..Guard::new(time, true) });
        Event::LatePaste(text)
    }
}
