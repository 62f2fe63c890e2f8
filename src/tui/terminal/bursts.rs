//! Recognises pastes in terminals that lack bracketed paste. There a paste arrives as a *burst*: a
//! series of keys with at most [`SEQUENCE_GAP`] between one and the next. A slow link may split one
//! paste into many bursts.
//!
//! 1. A burst that begins outside a text field is a script's keys, and is left alone.
//! 2. A line end inside a burst is text. In a field of many lines, so is one that ends a burst.
//! 3. If a line end that may have been pasted does submit an answer, the bursts that soon follow
//!    are the rest of the paste. They are reported as [`Event::LatePaste`], and never as keys.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;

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
    /// If a paste may have submitted an answer before its end, when its latest key arrived.
    interrupted_at: Option<Instant>,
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
            interrupted_at: None,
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
        let may_be_late = is_within(self.interrupted_at.take(), time, LONGEST_STALL);
        if first.is_none() || !self.may_be_paste {
            self.forget_paste();
        }

        let Some(first) = first else { return Some(event) };
        if may_be_late {
            let text = self.burst(first, |_| true);
            let is_paste = follows_text || text.len() > first.len_utf8();
            // A key alone shows that a person is typing again, unless it could be a blank line.
            self.interrupted_at = self.latest.filter(|_| is_paste || first.is_control());
            if is_paste {
                return Some(Event::LatePaste(text));
            }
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
        if follows_text || takes_lines && is_after_paste {
            self.interrupted_at = Some(time);
        }
        self.forget_paste();
        None
    }

    /// Whether an Enter that came alone at `time` is a blank line between two bursts of one paste.
    /// This may wait for the second burst.
    fn is_blank_line(&mut self, time: Instant) -> bool {
        let Some(pasted_at) = self.pasted_at.filter(|_| self.has_lines) else { return false };
        let deadline = pasted_at + BLANK_LINE_WAIT;
        self.ahead = self.receive(deadline.saturating_duration_since(time));
        matches!(&self.ahead, Some((Event::Input(input), next))
            if *next <= deadline && pasted(input).is_some())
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

#[cfg(test)]
mod tests {
    use crossterm::event::KeyCode;

    use super::*;

    /// Sends each burst `gap` milliseconds after the one before, by a made-up clock, to a field
    /// that Enter closes. Returns the field's text, the late text, and the keys from that Enter on.
    fn outcome(mut typing: Typing, gap: u64, bursts: &[&str]) -> [String; 3] {
        let (sender, receiver) = std::sync::mpsc::channel();
        let start = Instant::now();
        for (index, burst) in (0..).zip(bursts) {
            for c in burst.chars() {
                let code = if c == '\r' { KeyCode::Enter } else { KeyCode::Char(c) };
                let time = start + Duration::from_millis(index * gap);
                sender.send((Event::Input(Input::Key(code.into())), time)).unwrap();
            }
        }
        drop(sender);

        let mut bursts = Bursts::new(receiver);
        let [mut field, mut late, mut keys] = [const { String::new() }; 3];
        while let Some(event) = bursts.next(Duration::ZERO, typing) {
            match event {
                Event::LatePaste(text) => late += &text,
                Event::Input(Input::Paste(text)) => field += &text,
                Event::Input(key) => match pasted(&key).unwrap() {
                    c if typing == Typing::Nothing || c == '\r' => {
                        typing = Typing::Nothing;
                        keys.push(c);
                    }
                    c => field.push(c),
                },
                _ => unreachable!(),
            }
        }
        [field, late, keys]
    }

    #[test]
    fn a_paste_of_lines_is_whole_wherever_it_stalls() {
        let text = "x^3+x+1\r\rq = 2\rs\r1 0 1\r";
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut bursts = Vec::new();
            let mut rest = text;
            while !rest.is_empty() {
                let length = rng.usize(2..12);
                let (burst, after) =
                    rest.split_at(if length + 1 < rest.len() { length } else { rest.len() });
                bursts.push(burst);
                rest = after;
            }
            let gap = rng.u64(16..60_000);
            assert_eq!(outcome(Typing::Lines, gap, &bursts), [text, "", ""], "{bursts:?}");
        }
    }

    #[test]
    fn a_blank_line_that_comes_alone_is_text_or_else_the_rest_is_late() {
        let bursts = ["x+1\r", "\r", "q = 2\r"];
        assert_eq!(outcome(Typing::Lines, 200, &bursts), ["x+1\r\rq = 2\r", "", ""]);
        assert_eq!(outcome(Typing::Lines, 2000, &bursts), ["x+1\r", "q = 2\r", "\r"]);
    }

    #[test]
    fn the_rest_of_a_paste_that_submitted_one_line_is_never_keys() {
        let long = "q".repeat(PIECE + 1);
        for typing in [Typing::Line, Typing::Parameters] {
            let bursts = ["13\r", "q = 2\r", &long, "t", "tt"];
            assert_eq!(outcome(typing, 3000, &bursts), ["13", &format!("q = 2\r{long}"), "\rttt"]);
        }
    }

    #[test]
    fn typing_and_scripts_press_keys() {
        assert_eq!(outcome(Typing::Lines, 40, &["x", "+", "1", "\r", "tq"]), ["x+1", "", "\rtq"]);
        assert_eq!(outcome(Typing::Lines, 80, &["x+1", "\r", "q"]), ["x+1", "", "\rq"]);
        assert_eq!(outcome(Typing::Line, 80, &["13", "\r", "d3"]), ["13", "", "\rd3"]);
        assert_eq!(outcome(Typing::Nothing, 80, &["l13\rd3\r"]), ["", "", "l13\rd3\r"]);
    }
}
