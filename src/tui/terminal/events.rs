//! Keys, the mouse and signals, as one stream of events.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, poll, read};

use super::escapes;

/// The bytes of an escape sequence or of a paste come closer together than this, and typed keys do not.
const SEQUENCE_GAP: Duration = Duration::from_millis(15);
/// The number of SIGHUP, which also stands for a terminal that went away without sending it.
const HANGUP: u8 = 1;

#[cfg_attr(not(unix), allow(dead_code))]
pub enum Event {
    Input(crossterm::event::Event),
    /// A signal that ends the program.
    Signal(u8),
    Suspend,
    Resumed,
    /// crossterm can miss this while it waits for the rest of an unknown escape sequence.
    Resized,
}

impl Event {
    pub fn is_click(&self) -> bool {
        let Self::Input(input) = self else { return false };
        input.as_mouse_event().is_some_and(|mouse| mouse.kind.is_down())
    }
}

pub struct Events {
    sender: Sender<Timed>,
    receiver: Receiver<Timed>,
    /// One that was received in looking for the end of a paste.
    ahead: Option<Timed>,
    /// When the last input came.
    latest: Instant,
    /// Whether the burst that it is part of began while text was being typed.
    may_be_paste: bool,
}

/// An event, and when it came.
type Timed = (Event, Instant);

impl Events {
    /// Starts to catch signals. This comes before the terminal's modes change, so that none can
    /// leave them changed.
    pub fn listen() -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        Ok(Self { sender, receiver, ahead: None, latest: Instant::now(), may_be_paste: false })
    }

    /// Reads the terminal on a thread of its own, because crossterm never returns from a read once
    /// the terminal has hung up.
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

    /// Some terminals do not bracket a paste. So a burst of keys that begins in a text, and goes on past one of
    /// `pasted_keys`, is given as one paste from that key on.
    pub fn next(&mut self, patience: Duration, pasted_keys: &[KeyCode]) -> Option<Event> {
        let Some((event, time)) = self.receive(patience) else {
            return (!io::stdin().is_terminal()).then_some(Event::Signal(HANGUP));
        };
        let Event::Input(input) = &event else { return Some(event) };
        let begins_burst = time.duration_since(self.latest) > SEQUENCE_GAP;
        self.may_be_paste = !pasted_keys.is_empty() && (self.may_be_paste || begins_burst);
        self.latest = time;

        let ends_text = |c: &char| {
            pasted_keys.contains(if *c == '\t' { &KeyCode::Tab } else { &KeyCode::Enter })
        };
        let first = escapes::pasted(input).filter(|c| c.is_control() && self.may_be_paste);
        let Some(first) = first.filter(ends_text) else { return Some(event) };
        let rest = String::from_iter(std::iter::from_fn(|| self.next_in_burst()));
        Some(match (first, rest.as_str()) {
            (_, "") | ('\r', "\n") => event,
            _ => Event::Input(crossterm::event::Event::Paste(format!("{first}{rest}"))),
        })
    }

    fn receive(&mut self, patience: Duration) -> Option<Timed> {
        self.ahead.take().or_else(|| self.receiver.recv_timeout(patience).ok())
    }

    /// The next character, if it comes at once.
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
