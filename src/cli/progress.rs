//! A progress bar on stderr, for work that turns out to be long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use necklaces::Control;

use crate::present::text::Charset;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(100);
const TICKS: f64 = 1e9;

/// Runs `work`, showing the progress of the control that it is given.
pub fn with_bar<T>(label: &str, charset: Charset, work: impl FnOnce(&Control) -> T) -> T {
    let control = Control::new();
    watching(label, charset, || control.progress(), || work(&control))
}

/// Runs `work`, showing `progress` (from 0 to 1) if stderr is a terminal.
pub fn watching<T>(
    label: &str,
    charset: Charset,
    progress: impl Fn() -> f64 + Send,
    work: impl FnOnce() -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (working, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut bar = None;
            while ended.recv_timeout(if bar.is_some() { REFRESH } else { PATIENCE })
                == Err(RecvTimeoutError::Timeout)
            {
                bar.get_or_insert_with(|| new_bar(label, charset))
                    .set_position((progress() * TICKS) as u64);
            }
            bar.inspect(ProgressBar::finish_and_clear);
        });
        let result = work();
        drop(working);
        result
    })
}

fn new_bar(label: &str, charset: Charset) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%  {eta} left");
    let style =
        style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars(&charset.prose("█░"));
    ProgressBar::new(TICKS as u64).with_style(style).with_message(label.to_owned())
}
