//! Merges key presses, mouse events and signals into one stream of [`Event`]s.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, poll, read};

use super::bursts::{Bursts, Typing};
use super::keyboard::Keyboard;
use super::{escapes, handover};

/// If two inputs arrive at most this far apart, they may belong to one escape sequence or paste.
/// Keys that a person types are further apart than this.
pub(super) const SEQUENCE_GAP: Duration = Duration::from_millis(15);
/// The signal number of SIGHUP. The event queue also reports this number if the terminal is
/// disconnected without sending a signal.
const HANGUP: u8 = 1;

/// An input from the terminal, or a signal that the event loop must act on.
#[cfg_attr(not(unix), allow(dead_code))]
pub enum Event {
    /// A key, a mouse event, a paste or a resize, as crossterm reports it.
    Input(crossterm::event::Event),
    /// Text that may be the rest of a paste, and so must not act as keys.
    LatePaste(String),
    /// The key with this name may be part of a paste, so it acts only if it is pressed again.
    DoubtfulKey(&'static str),
    /// The latest Esc was no key, but the first byte of a paste's marker.
    FalseEsc,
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
    bursts: Bursts,
}

/// An event, and the time at which it arrived.
pub(super) type Timed = (Event, Instant);

impl Events {
    /// Creates the event queue, and starts to catch signals. Call this before putting the terminal
    /// into raw mode, so that a signal cannot end the program without the terminal being restored.
    pub fn listen() -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        Ok(Self { sender, bursts: Bursts::new(receiver) })
    }

    /// Starts a thread that reads the terminal's input into the queue. Reading needs its own thread
    /// because, once the terminal is disconnected, crossterm's read never returns.
    pub fn read_terminal(&mut self) {
        let sender = self.sender.clone();
        thread::spawn(move || {
            let mut keyboard = Keyboard::default();
            while let Ok(input) = handover::when_ours(read) {
                let Some(input) = keyboard.press(input) else { continue };
                let at_once = || loop {
                    let ready = || poll(SEQUENCE_GAP).ok()?.then(read)?.ok();
                    if let Some(input) = keyboard.press(handover::when_ours(ready)?) {
                        return Some(input);
                    }
                };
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

    /// Returns the next event, or `None` if none arrives within `timeout`. `typing` says which kind
    /// of text field is open, which decides whether a burst of keys is a paste.
    pub fn next(&mut self, timeout: Duration, typing: Typing) -> Option<Event> {
        let hangup = || (!io::stdin().is_terminal()).then_some(Event::Signal(HANGUP));
        self.bursts.next(timeout, typing).or_else(hangup)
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
