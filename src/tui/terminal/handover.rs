//! Hands the terminal's input back to the shell, with no mouse reports left in it.
//!
//! On a slow link, reports are still on their way when the mouse is turned off. A terminal answers
//! a query only after it has sent them, so everything up to that answer is read and dropped.
//! crossterm hides the answer, so the thread that reads through crossterm is paused first.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// The state of the thread that reads the terminal.
struct Reader {
    /// Whether the thread must wait before its next read.
    is_paused: bool,
    is_reading: bool,
}

static READER: Mutex<Reader> = Mutex::new(Reader { is_paused: false, is_reading: false });
/// Notified whenever [`READER`] changes.
static CHANGED: Condvar = Condvar::new();

fn reader() -> MutexGuard<'static, Reader> {
    READER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits until the terminal's input belongs to this program, and then calls `read`.
pub fn when_ours<T>(read: impl FnOnce() -> T) -> T {
    let waited = CHANGED.wait_while(reader(), |reader| reader.is_paused);
    waited.unwrap_or_else(PoisonError::into_inner).is_reading = true;
    let result = read();
    reader().is_reading = false;
    CHANGED.notify_all();
    result
}

/// Lets the reading thread go on after [`give_back`].
pub fn take() {
    reader().is_paused = false;
    CHANGED.notify_all();
}

/// Pauses the reading thread, and drops the input that the terminal has already sent. Call this in
/// raw mode, after turning the mouse off.
pub fn give_back() {
    reader().is_paused = true;
    // A Windows console keeps mouse events apart from the text that a shell reads.
    #[cfg(unix)]
    let _ = unix::drain();
}

#[cfg(unix)]
mod unix {
    use std::io::{self, Write};
    use std::time::{Duration, Instant};

    use rustix::termios::{OptionalActions, SpecialCodeIndex, tcgetattr, tcgetpgrp, tcsetattr};

    use super::{CHANGED, reader};

    /// The longest wait for the reading thread to pause.
    const PAUSE_WAIT: Duration = Duration::from_millis(100);
    /// The longest wait for the terminal's answer, which covers a round trip to another continent.
    const ANSWER_WAIT: Duration = Duration::from_millis(500);
    /// The query for the primary device attributes. Its answer is `ESC [ ?`, some numbers, and `c`.
    const QUERY: &[u8] = b"\x1b[c";

    /// Sends [`QUERY`], and reads up to the end of its answer or until [`ANSWER_WAIT`] has passed.
    pub fn drain() -> io::Result<()> {
        let stdin = io::stdin();
        // If the shell already has the terminal, the answer would go to the shell.
        if tcgetpgrp(&stdin).is_ok_and(|group| group != rustix::process::getpgrp()) {
            return Ok(());
        }
        if reader().is_reading {
            // crossterm's read returns when it hears of a resize.
            signal_hook::low_level::raise(signal_hook::consts::SIGWINCH)?;
            drop(CHANGED.wait_timeout_while(reader(), PAUSE_WAIT, |reader| reader.is_reading));
        }

        // Make a read give up after a tenth of a second. Leaving raw mode undoes this.
        let mut modes = tcgetattr(&stdin)?;
        modes.special_codes[SpecialCodeIndex::VMIN] = 0;
        modes.special_codes[SpecialCodeIndex::VTIME] = 1;
        tcsetattr(&stdin, OptionalActions::Now, &modes)?;
        io::stdout().write_all(QUERY)?;
        io::stdout().flush()?;

        let start = Instant::now();
        let mut sequence = Vec::new();
        while start.elapsed() < ANSWER_WAIT {
            // Read a byte at a time, so that whatever follows the answer is left for the shell.
            let mut byte = [0];
            match rustix::io::retry_on_intr(|| rustix::io::read(&stdin, &mut byte))? {
                0 => {}
                _ if byte == *b"c" && sequence.starts_with(b"[?") => break,
                _ if byte == *b"\x1b" => sequence.clear(),
                _ => sequence.extend(byte),
            }
        }
        Ok(())
    }
}
