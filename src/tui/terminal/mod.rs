//! Sets the terminal's modes (raw mode, the alternate screen, mouse capture and bracketed paste),
//! and restores them on every exit, panic or suspension.
//!
//! [`events`] reads the terminal's input. On the way, `keyboard.rs` keeps only key presses,
//! `escapes.rs` repairs the escape sequences that crossterm misreads, and [`bursts`] recognises
//! pastes that arrive as keys. `handover.rs` gives the input back to the shell.

pub mod bursts;
mod escapes;
pub mod events;
mod handover;
mod keyboard;

use std::io::{self, BufWriter, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;

/// The exit status after a panic, which is the one that Rust itself uses.
const PANIC_STATUS: i32 = 101;
/// The size of the output buffer in bytes, which lets most frames be sent in one write.
const BUFFER_BYTES: usize = 1 << 16;

/// Asks the terminal to report clicks and the wheel, in xterm's SGR format. crossterm's own request
/// also asks for every movement of the mouse, which the program does not use.
#[cfg(unix)]
const REPORT_MOUSE: crossterm::style::Print<&str> =
    crossterm::style::Print("\x1b[?1000h\x1b[?1006h");
/// Asks the console to report the mouse.
#[cfg(not(unix))]
const REPORT_MOUSE: crossterm::event::EnableMouseCapture = crossterm::event::EnableMouseCapture;

/// Whether the terminal's modes are currently changed. Restoring them clears this flag, so that
/// they are not restored twice.
static MODES_CHANGED: AtomicBool = AtomicBool::new(false);

/// The terminal that the interface draws on. It stays in raw mode, on the alternate screen, until
/// this value is dropped or any thread panics.
pub struct Terminal(std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Terminal {
    /// Sets the terminal's modes. It also installs a panic hook that restores the modes, prints the
    /// panic's message and ends the process.
    pub fn enter() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // Exit even if only a worker thread panicked, or the main thread would draw over the
            // message.
            std::process::exit(PANIC_STATUS);
        }));

        let backend = CrosstermBackend::new(BufWriter::with_capacity(BUFFER_BYTES, io::stdout()));
        // Never drop ratatui's terminal: its clean-up prints to stderr, which panics once the
        // terminal has hung up.
        let terminal = Self(std::mem::ManuallyDrop::new(ratatui::Terminal::new(backend)?));
        set_modes()?;
        Ok(terminal)
    }

    /// Draws one frame with `draw`. Does nothing if the terminal's modes have been restored, as
    /// happens just before the program is suspended.
    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        if MODES_CHANGED.load(Ordering::SeqCst) { self.0.draw(draw).map(drop) } else { Ok(()) }
    }

    /// Clears the terminal, so that the next frame is drawn in full. Normally only the cells that
    /// changed are drawn. Does nothing if the terminal's modes have been restored.
    pub fn repaint(&mut self) -> io::Result<()> {
        let size = self.size()?;
        if MODES_CHANGED.load(Ordering::SeqCst) { self.0.resize(size) } else { Ok(()) }
    }

    pub fn size(&self) -> io::Result<Rect> {
        self.0.size().map(Rect::from)
    }

    /// Puts text on the clipboard, with the OSC 52 escape sequence.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }

    /// Does what Ctrl-Z does outside raw mode: sends SIGTSTP to the whole process group, including
    /// any script that launched this program. When this program receives the signal, it calls
    /// [`Terminal::suspend`].
    ///
    /// The terminal's modes are restored before the signal is sent, because the shell takes the
    /// terminal back as soon as such a script is suspended.
    pub fn suspend_process_group(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        {
            restore();
            rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        }
        Ok(())
    }

    /// Restores the terminal's modes and stops this process. Returns once the process is continued.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        #[cfg(unix)]
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
        self.resume()
    }

    /// Sets the terminal's modes again when the process continues after being stopped. This is done
    /// even if they seem to be set already: SIGSTOP cannot be caught, so the shell may have reset
    /// them without this program knowing.
    pub fn resume(&mut self) -> io::Result<()> {
        disable_raw_mode()?;
        set_modes()?;
        self.repaint()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

fn set_modes() -> io::Result<()> {
    MODES_CHANGED.store(true, Ordering::SeqCst);
    enable_raw_mode()?;
    handover::take();
    execute!(io::stdout(), EnterAlternateScreen, REPORT_MOUSE)?;
    // Old Windows consoles have no bracketed paste, and work without it.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Ok(())
}

/// Restores the terminal's modes, if they are changed. Errors are ignored, because the terminal may
/// be gone, and each step is worth trying even if another fails.
fn restore() {
    if MODES_CHANGED.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
        handover::give_back();
        let _ = disable_raw_mode();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    /// The panic test runs itself again as a child process. This environment variable tells the
    /// child that it should panic.
    const IN_CHILD: &str = "NECKLACES_TEST_PANICS";

    /// The test runs itself again in a pseudo-terminal, where the child sets the modes and panics.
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
        // The carriage return before the line feed shows that raw mode had ended.
        assert!(after_leaving.contains("a worker failed\r\n"), "{written:?}");
    }
}
