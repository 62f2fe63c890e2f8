//! A progress bar on stderr, for work that turns out to be long.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::cursor::MoveToColumn;
use crossterm::terminal::{Clear, ClearType};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use necklaces::Control;

use crate::common::text::{Charset, Fallible, Output, time_left};

/// How long work must run before its progress bar appears.
const BAR_DELAY: Duration = Duration::from_millis(300);
/// How often the bar is redrawn.
const REFRESH: Duration = Duration::from_millis(100);
/// The number of steps in a full progress bar. The fraction done, from 0 to 1, is multiplied by
/// this number to give the bar's position.
const TICKS: f64 = 1e9;

/// Runs `work` under a progress bar named `label`. `work` reports its progress through the
/// [`Control`] that it is given.
pub fn with_bar<T>(label: &str, charset: Charset, work: impl FnOnce(&Control) -> T) -> T {
    let control = Control::new();
    with_status_bar(charset, || (label.into(), control.progress()), || work(&control))
}

/// Runs `work` as [`with_bar`] does, but shows no bar until `work` has reported some progress. This
/// suits work that may begin by waiting for the user to type.
pub fn with_late_bar<T>(label: &str, charset: Charset, work: impl FnOnce(&Control) -> T) -> T {
    let control = Control::new();
    let status = || Some((label.into(), control.progress())).filter(|&(_, done)| done > 0.0);
    with_occasional_bar(charset, status, || work(&control))
}

/// Runs `work`, with a progress bar if stderr is a terminal. A second thread calls `status`
/// repeatedly to get the bar's label and the fraction done, from 0 to 1.
pub fn with_status_bar<T>(
    charset: Charset,
    status: impl Fn() -> (String, f64) + Send,
    work: impl FnOnce() -> T,
) -> T {
    with_occasional_bar(charset, move || Some(status()), work)
}

/// Runs `write`, which writes lines to `output`, with a progress bar. If standard output is a
/// terminal, the bar shows only while the lines are at a standstill. `status` returns the bar's
/// label and the fraction done.
pub fn writing_with_bar(
    output: &mut Output,
    status: impl Fn() -> (String, f64) + Send,
    write: impl FnOnce(&mut dyn Write) -> Fallible,
) -> Fallible {
    if io::stdout().is_terminal() {
        with_bar_between_lines(output.charset, status, output, write)
    } else {
        with_status_bar(output.charset, status, || write(output))
    }
}

/// Runs `work`, which writes lines to the terminal through the writer that it is given. A progress
/// bar shows only while no line has come for a while, because the lines would break it up.
fn with_bar_between_lines<T>(
    charset: Charset,
    status: impl Fn() -> (String, f64) + Send,
    terminal: &mut dyn Write,
    work: impl FnOnce(&mut dyn Write) -> T,
) -> T {
    let quiet_since = &Mutex::new(Some(Instant::now()));
    let is_quiet = || quiet_since.lock().is_ok_and(|since| has_been_quiet(*since));
    let mut writer = WatchedWriter { terminal, quiet_since };
    with_occasional_bar(charset, move || is_quiet().then(&status), || work(&mut writer))
}

/// Whether a writer that has been idle since this time has been so for long enough to show a bar.
fn has_been_quiet(since: Option<Instant>) -> bool {
    since.is_some_and(|since| since.elapsed() >= BAR_DELAY)
}

/// A writer to the terminal that erases any progress bar before it writes.
struct WatchedWriter<'a> {
    terminal: &'a mut dyn Write,
    /// When the last whole line was written, or `None` in the middle of a write or of a line.
    quiet_since: &'a Mutex<Option<Instant>>,
}

impl Write for WatchedWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(&last) = bytes.last() else { return Ok(0) };
        if self.quiet_since.lock().is_ok_and(|mut since| has_been_quiet(since.take())) {
            clear_bar();
        }
        self.terminal.write_all(bytes)?;
        self.terminal.flush()?;
        if let Ok(mut since) = self.quiet_since.lock() {
            *since = (last == b'\n').then(Instant::now);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.terminal.flush()
    }
}

/// Runs `work` as [`with_status_bar`] does, but leaves the bar undrawn while `status` returns
/// `None`.
fn with_occasional_bar<T>(
    charset: Charset,
    status: impl Fn() -> Option<(String, f64)> + Send,
    work: impl FnOnce() -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }

    let (working, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut bar: Option<ProgressBar> = None;
            let start = Instant::now();
            while ended.recv_timeout(if bar.is_some() { REFRESH } else { BAR_DELAY })
                == Err(RecvTimeoutError::Timeout)
            {
                let Some((label, done)) = status() else {
                    bar.take().inspect(|bar| bar.set_draw_target(ProgressDrawTarget::hidden()));
                    continue;
                };
                let bar = bar.get_or_insert_with(|| new_bar(charset));
                bar.set_prefix(charset.prose(&label).into_owned());
                bar.set_message(
                    time_left(done, start.elapsed())
                        .map_or(String::new(), |left| format!("  {left} left")),
                );
                bar.set_position((done * TICKS) as u64);
            }
            bar.inspect(ProgressBar::finish_and_clear);
        });
        let result = work();
        drop(working);
        result
    })
}

/// Erases any progress bar, so that a message can be printed on its line. The bar is redrawn below
/// the message.
pub fn clear_bar() {
    if io::stderr().is_terminal() {
        let _ = crossterm::execute!(io::stderr(), MoveToColumn(0), Clear(ClearType::CurrentLine));
    }
}

fn new_bar(charset: Charset) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}%{msg}");
    let style =
        style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars(&charset.prose("█░"));
    ProgressBar::new(TICKS as u64).with_style(style)
}
