//! The terminal's modes, and the one path that restores them.

mod escapes;
pub mod events;

use std::io::{self, BufWriter, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;

/// Whether the modes are changed, so that they are restored exactly once.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal, in raw mode on the alternate screen until this is dropped or anything panics.
pub struct Terminal(std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Terminal {
    pub fn enter() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // The panic may be a worker's, and the screen must not draw over its message.
            std::process::exit(101);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        // ratatui's own clean-up prints to stderr, which panics once the terminal has hung up.
        let terminal = Self(std::mem::ManuallyDrop::new(ratatui::Terminal::new(backend)?));
        take()?;
        Ok(terminal)
    }

    /// Draws nothing while the shell has the terminal.
    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        if TAKEN.load(Ordering::SeqCst) { self.0.draw(draw).map(drop) } else { Ok(()) }
    }

    /// Forgets what is on the screen, so that the next frame is drawn whole.
    pub fn repaint(&mut self) -> io::Result<()> {
        let size = self.size()?;
        self.0.resize(size)
    }

    pub fn size(&self) -> io::Result<Rect> {
        self.0.size().map(Rect::from)
    }

    /// Puts text on the clipboard, by OSC 52.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }

    /// Does what Ctrl-Z does outside raw mode: it signals the whole job, a wrapper script included.
    /// The terminal is handed back first, for the shell takes over as soon as that script stops.
    /// The signal reaches this program too, which then calls [`Terminal::suspend`].
    pub fn suspend_job(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        {
            restore();
            rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        }
        Ok(())
    }

    /// Hands the terminal back to the shell, and returns when the program is continued.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        #[cfg(unix)]
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
        self.resume()
    }

    /// Takes the terminal again. After a stop that could not be caught, the shell has reset its modes.
    pub fn resume(&mut self) -> io::Result<()> {
        disable_raw_mode()?;
        take()?;
        self.repaint()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

fn take() -> io::Result<()> {
    TAKEN.store(true, Ordering::SeqCst);
    enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // Old Windows consoles have no bracketed paste, and work without it.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Ok(())
}

/// Errors are passed over: the terminal may be gone, and every part is worth trying.
fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    const IN_CHILD: &str = "NECKLACES_TEST_PANICS";

    /// The test runs itself again in a pseudo-terminal, where it takes the terminal and panics.
    #[test]
    fn a_panic_restores_the_terminal_once_and_then_prints_its_message() {
        if std::env::var_os(IN_CHILD).is_some() {
            let _terminal = super::Terminal::enter().unwrap();
            let _ = std::thread::spawn(|| panic!("a worker failed")).join();
        }
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_restores_the_terminal"]);
        command.env(IN_CHILD, "1");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut written = Vec::new();
        let _ = pair.master.try_clone_reader().unwrap().read_to_end(&mut written);
        assert_eq!(child.wait().unwrap().exit_code(), 101);

        let written = String::from_utf8_lossy(&written);
        let [_, after_leaving] = written.split("\x1b[?1049l").collect::<Vec<_>>()[..] else {
            panic!("{written:?}")
        };
        // The return before the line feed shows that raw mode had ended.
        assert!(after_leaving.contains("a worker failed\r\n"), "{written:?}");
    }
}
