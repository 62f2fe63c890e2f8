//! Keys, the mouse and signals, as one stream of events.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use crossterm::event::{KeyCode, poll, read};

use super::escapes;

/// The bytes of an escape sequence come closer together than this, and typed keys do not.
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
    sender: Sender<Event>,
    receiver: Receiver<Event>,
}

impl Events {
    /// Starts to catch signals. This comes before the terminal's modes change, so that none can
    /// leave them changed.
    pub fn listen() -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        Ok(Self { sender, receiver })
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
                if inputs.into_iter().any(|input| sender.send(Event::Input(input)).is_err()) {
                    return;
                }
            }
            let _ = sender.send(Event::Signal(HANGUP));
        });
    }

    pub fn next(&self, patience: Duration) -> Option<Event> {
        let hung_up = || (!io::stdin().is_terminal()).then_some(Event::Signal(HANGUP));
        self.receiver.recv_timeout(patience).ok().or_else(hung_up)
    }
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};

    let mut signals = signal_hook::iterator::Signals::new([
        SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH,
    ])?;
    thread::spawn(move || {
        signals.forever().try_for_each(|signal| {
            sender.send(match signal {
                SIGTSTP => Event::Suspend,
                SIGCONT => Event::Resumed,
                SIGWINCH => Event::Resized,
                _ => Event::Signal(signal as u8),
            })
        })
    });
    Ok(())
}
