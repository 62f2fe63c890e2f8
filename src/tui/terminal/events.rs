//! Merges key presses, mouse events and signals into one stream of [`Event`]s.
//!
//! It also recognises pastes in terminals that lack bracketed paste. There a paste arrives as a
//! burst: a series of keys with at most [`SEQUENCE_GAP`] between one and the next.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, poll, read};

use super::escapes;

/// If two inputs arrive at most this far apart, they may belong to one escape sequence or paste.
/// Keys that a person types are further apart than this.
const SEQUENCE_GAP: Duration = Duration::from_millis(15);
/// The signal number of SIGHUP. The event queue also reports this number if the terminal is
/// disconnected without sending a signal.
const HANGUP: u8 = 1;

/// An input from the terminal, or a signal that the event loop must act on.
#[cfg_attr(not(unix), allow(dead_code))]
pub enum Event {
    /// A key, a mouse event, a paste or a resize, as crossterm reports it.
    Input(crossterm::event::Event),
    /// A signal that ends the program, such as SIGTERM, with its number.
    Signal(u8),
    /// SIGTSTP: the program is asked to suspend itself.
    Suspend,
    /// SIGCONT: the program continues after being stopped.
    Resumed,
    /// SIGWINCH: the terminal's size has changed. crossterm reports resizes too, but can miss one
    /// while it waits for the rest of an unknown escape sequence.
    Resized,
}

impl Event {
    pub fn is_click(&self) -> bool {
        let Self::Input(input) = self else { return false };
        input.as_mouse_event().is_some_and(|mouse| mouse.kind.is_down())
    }
}

/// The queue of events, which one thread fills from the terminal and another from signals.
pub struct Events {
    sender: Sender<Timed>,
    receiver: Receiver<Timed>,
    /// An event that was read while looking for the end of a paste, and must be returned next.
    ahead: Option<Timed>,
    /// When the latest input arrived. It is used to tell whether the next key belongs to the same
    /// burst.
    latest: Instant,
    /// Whether the current burst of keys began while a text field was open, and so may be a paste.
    may_be_paste: bool,
}

/// An event, and the time at which it arrived.
type Timed = (Event, Instant);

impl Events {
    /// Creates the event queue, and starts to catch signals. Call this before putting the terminal
    /// into raw mode, so that a signal cannot end the program without the terminal being restored.
    pub fn listen() -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        Ok(Self { sender, receiver, ahead: None, latest: Instant::now(), may_be_paste: false })
    }

    /// Starts a thread that reads the terminal's input into the queue. Reading needs its own thread
    /// because, once the terminal is disconnected, crossterm's read never returns.
    pub fn read_terminal(&mut self) {
        let sender = self.sender.clone();
        thread::spawn(move || {
            let at_once =
                || poll(SEQUENCE_GAP).ok().filter(|&is_ready| is_ready).and_then(|_| read().ok());
            while let Ok(input) = read() {
                let is_esc = input.as_key_press_event().is_some_and(|key| key.code == KeyCode::Esc);
                let inputs = if is_esc { escapes::after_esc(at_once) } else { vec![input] };
                if inputs
                    .into_iter()
                    .any(|input| sender.send((Event::Input(input), Instant::now())).is_err())
                {
                    return;
                }
            }
            let _ = sender.send((Event::Signal(HANGUP), Instant::now()));
        });
    }

    /// Returns the next event, or `None` if none arrives within `timeout`.
    ///
    /// `text_ending_keys` lists the keys (Enter or Tab) that would submit or complete the text
    /// being typed. If one of these keys is followed at once by more keys, the whole burst from
    /// that key on is returned as one paste. This stops a pasted line break from submitting a
    /// prompt.
    pub fn next(&mut self, timeout: Duration, text_ending_keys: &[KeyCode]) -> Option<Event> {
        let Some((event, time)) = self.receive(timeout) else {
            return (!io::stdin().is_terminal()).then_some(Event::Signal(HANGUP));
        };
        let Event::Input(input) = &event else { return Some(event) };
        let begins_burst = time.duration_since(self.latest) > SEQUENCE_GAP;
        self.may_be_paste = !text_ending_keys.is_empty() && (self.may_be_paste || begins_burst);
        self.latest = time;

        let ends_text = |c: &char| {
            text_ending_keys.contains(if *c == '\t' { &KeyCode::Tab } else { &KeyCode::Enter })
        };
        let first = escapes::pasted(input).filter(|c| c.is_control() && self.may_be_paste);
        let Some(first) = first.filter(ends_text) else { return Some(event) };
        let rest = String::from_iter(std::iter::from_fn(|| self.next_in_burst()));
        Some(match (first, rest.as_str()) {
            (_, "") | ('\r', "\n") => event,
            _ => Event::Input(crossterm::event::Event::Paste(format!("{first}{rest}"))),
        })
    }

    fn receive(&mut self, timeout: Duration) -> Option<Timed> {
        self.ahead.take().or_else(|| self.receiver.recv_timeout(timeout).ok())
    }

    /// Takes the next event if it is a character that arrives without a pause, as in a paste. Any
    /// other event stays in the queue.
    fn next_in_burst(&mut self) -> Option<char> {
        let (event, time) = self.receive(SEQUENCE_GAP)?;
        let character = match &event {
            Event::Input(input) if time.duration_since(self.latest) <= SEQUENCE_GAP => {
                escapes::pasted(input)
            }
            _ => None,
        };
        match character {
            Some(_) => self.latest = time,
            None => self.ahead = Some((event, time)),
        }
        character
    }
}

/// Starts a thread that catches signals, and sends them to the queue as events.
#[cfg(unix)]
fn forward_signals(sender: Sender<Timed>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};

    let mut signals = signal_hook::iterator::Signals::new([
        SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH,
    ])?;
    thread::spawn(move || {
        signals.forever().try_for_each(|signal| {
            let event = match signal {
                SIGTSTP => Event::Suspend,
                SIGCONT => Event::Resumed,
                SIGWINCH => Event::Resized,
                _ => Event::Signal(signal as u8),
            };
            sender.send((event, Instant::now()))
        })
    });
    Ok(())
}
