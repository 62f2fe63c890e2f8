//! Recognises pastes in terminals that lack bracketed paste. There a paste arrives as a *burst*: a
//! series of keys with at most [`SEQUENCE_GAP`] between one and the next. A slow link may split one
//! paste into many bursts.
//!
//! 1. A burst that begins outside a text field is a script's keys, and is left alone.
//! 2. A line end inside a burst is text. In a field of many lines, so is one that ends a burst.
//! 3. Any line end that submits an answer may have been pasted, so `guard.rs` keeps what soon
//!    follows from doing harm.
//! 4. A bracketed paste also arrives as keys if its marker is split, which `marker.rs` recognises.

mod guard;
mod marker;
#[cfg(test)]
mod tests;

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyCode};

use self::guard::Guard;
use self::marker::Marker;
use super::events::{Event, SEQUENCE_GAP, Timed};
use super::keyboard::pasted;

/// For this long after a burst of several lines, Enter alone may be a blank line of the same paste.
/// It is held back until this time has passed, to see whether more text follows.
const BLANK_LINE_WAIT: Duration = Duration::from_millis(500);
/// The longest pause after which a burst is still taken for the rest of a submitted paste.
const LONGEST_STALL: Duration = Duration::from_secs(5);
/// A long burst is passed on in pieces of this many characters, so that the screen shows it arrive.
const PIECE: usize = 4096;

/// The kind of text field that is taking the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    /// No text field is open.
    Nothing,
    /// The parameter editor, where Tab moves to the next field.
    Parameters,
    /// A prompt whose answer is one line.
    Line,
    /// A prompt whose answer is one line, and leads to a file being written or opened.
    File,
    /// A prompt whose answer may have many lines.
    Lines,
}

/// A reader of the event queue, which turns bursts of keys into pastes.
pub struct Bursts {
    receiver: Receiver<Timed>,
    /// An event that was read while looking for the end of a burst, and must be returned next.
    ahead: Option<Timed>,
    /// When the latest key or bracketed paste arrived.
    latest: Option<Instant>,
    /// Whether the latest key could be a character of a paste.
    is_after_text: bool,
    /// Whether the current burst began while a text field was open, and so may be a paste.
    may_be_paste: bool,
    /// When the open text field last took a burst.
    pasted_at: Option<Instant>,
    /// Whether a burst has put a line end or a tab into the open text field.
    has_lines: bool,
    /// What is known of a paste whose rest may still be on its way.
    guard: Option<Guard>,
    /// The characters since the latest Esc, for as long as they could be a paste's marker.
    marker: Option<String>,
}

impl Bursts {
    pub fn new(receiver: Receiver<Timed>) -> Self {
        Self {
            receiver,
            ahead: None,
            latest: None,
            is_after_text: false,
            may_be_paste: false,
            pasted_at: None,
            has_lines: false,
            guard: None,
            marker: None,
        }
    }

    /// Returns the next event, or `None` if none arrives within `timeout`.
    pub fn next(&mut self, timeout: Duration, typing: Typing) -> Option<Event> {
        let (event, time) = self.receive(timeout)?;
        let Event::Input(input @ (Input::Key(_) | Input::Paste(_))) = &event else {
            return Some(event);
        };
        let first = pasted(input);
        let begins_burst = !is_within(self.latest.replace(time), time, SEQUENCE_GAP);
        let follows_text =
            std::mem::replace(&mut self.is_after_text, first.is_some()) && !begins_burst;
        self.may_be_paste = typing != Typing::Nothing && (self.may_be_paste || begins_burst);
        if first.is_none() || !self.may_be_paste {
            self.forget_paste();
        }

        let Some(first) = first else {
            let is_esc = input.as_key_event().is_some_and(|key| key.code == KeyCode::Esc);
            self.marker = is_esc.then(String::new);
            self.guard = None;
            return Some(event);
        };
        match self.follow_marker(first, time) {
            Marker::Absent => {}
            Marker::Partial => return self.next(timeout, typing),
            Marker::Whole => return Some(Event::FalseEsc),
        }
        if let Some(instead) = self.guarded(first, time, follows_text, typing) {
            return Some(instead);
        }
        let paste = self.may_be_paste.then(|| self.paste(first, time, follows_text, typing));
        Some(paste.flatten().map_or(event, |text| Event::Input(Input::Paste(text))))
    }

    /// Returns the pasted text that begins with `first`, a key that reached a text field at `time`.
    /// Returns `None` if the key is to act as a key.
    fn paste(
        &mut self,
        first: char,
        time: Instant,
        follows_text: bool,
        typing: Typing,
    ) -> Option<String> {
        if !first.is_control() {
            let text = follows_text.then(|| self.burst(first, |c| !c.is_control()))?;
            self.pasted_at = self.latest;
            return Some(text);
        }
        if first == '\t' && typing == Typing::Parameters && !self.has_lines {
            return None;
        }

        let text = self.burst(first, |_| true);
        let takes_lines = typing == Typing::Lines;
        let is_in_burst = text.len() > 1 || follows_text && (takes_lines || self.has_lines);
        let is_spacing = first == '\n' || first == '\t' && self.pasted_at.is_some();
        if is_in_burst || takes_lines && is_spacing {
            self.pasted_at = self.latest;
            self.has_lines = true;
            return Some(text);
        }
        if first != '\r' {
            return None;
        }
        if self.is_blank_line(time) {
            return Some(text);
        }

        let is_after_paste = is_within(self.pasted_at, time, LONGEST_STALL);
        self.guard_answer(time, follows_text || is_after_paste);
        self.forget_paste();
        None
    }

    /// Whether an Enter that came alone at `time` is a blank line between two bursts of one paste.
    /// This may wait for the second burst.
    fn is_blank_line(&mut self, time: Instant) -> bool {
        let Some(pasted_at) = self.pasted_at.filter(|_| self.has_lines) else { return false };
        self.peek(time, pasted_at + BLANK_LINE_WAIT).is_some()
    }

    /// Returns the character of the next event, if it is text and arrives by `deadline`. The event
    /// stays in the queue. `now` is the time of the latest key.
    fn peek(&mut self, now: Instant, deadline: Instant) -> Option<char> {
        self.ahead = self.receive(deadline.saturating_duration_since(now));
        match &self.ahead {
            Some((Event::Input(input), time)) if *time <= deadline => pasted(input),
            _ => None,
        }
    }

    /// Forgets the bursts that the text field has taken.
    fn forget_paste(&mut self) {
        self.pasted_at = None;
        self.has_lines = false;
    }

    fn receive(&mut self, timeout: Duration) -> Option<Timed> {
        self.ahead.take().or_else(|| self.receiver.recv_timeout(timeout).ok())
    }

    /// Returns `first` and the characters that follow it without a pause, for as long as they are
    /// `wanted`. Any other event stays in the queue.
    fn burst(&mut self, first: char, wanted: impl Fn(char) -> bool) -> String {
        let next = || {
            let (event, time) = self.receive(SEQUENCE_GAP)?;
            let character = match &event {
                Event::Input(input) if is_within(self.latest, time, SEQUENCE_GAP) => {
                    pasted(input).filter(|&c| wanted(c))
                }
                _ => None,
            };
            match character {
                Some(_) => self.latest = Some(time),
                None => self.ahead = Some((event, time)),
            }
            character
        };
        std::iter::once(first).chain(std::iter::from_fn(next)).take(PIECE).collect()
    }
}

/// Whether there was an `earlier` moment, and `time` is at most `gap` after it.
fn is_within(earlier: Option<Instant>, time: Instant, gap: Duration) -> bool {
    earlier.is_some_and(|earlier| time.duration_since(earlier) <= gap)
}
