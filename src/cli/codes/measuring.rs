//! Runs the measurement of a code's distance, weights or hulls, showing progress on standard error.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use necklaces::Control;
use necklaces::codes::LinearCode;

use crate::cli::progress::with_status_bar;
use crate::cli::stderr::note;
use crate::common::code::{Hull, Measure, Measuring, MeasuringStage};
use crate::common::text::{Charset, Fallible, duration, time_left};

/// If standard error is not a terminal, each change to the bounds on the distance is logged as a
/// line. Logging starts only after the measurement has run this long.
const LOG_DELAY: Duration = Duration::from_millis(300);

/// Computes a code's hull (its intersection with its dual), and its Hermitian hull if q is a
/// square, with a progress bar. If `control` is cancelled first, prints a note and returns an empty
/// list.
pub fn hulls(code: &LinearCode, charset: Charset, control: &Control) -> Fallible<Vec<Hull>> {
    let hulls = with_status_bar(
        charset,
        || ("hull".into(), control.progress()),
        || Hull::all(code, control),
    )?;
    if hulls.is_empty() {
        note(charset, "stopped before the hull was found");
    }
    Ok(hulls)
}

/// Runs a measurement until it finishes or `control` is cancelled, and returns what is then known.
/// Shows the bounds on the distance in a progress bar, or logs them if there is no terminal.
pub fn measure(
    measuring: &mut Measuring,
    charset: Charset,
    control: &Control,
) -> Fallible<Measure> {
    let label = Mutex::new(String::new());
    let start = Instant::now();
    let is_log = !io::stderr().is_terminal();
    let mut noted = String::new();
    let show = |stage: MeasuringStage, known: Measure| {
        let shard = known
            .share
            .map_or(String::new(), |share| format!(", and {} in this shard", share.at_least()));
        let text = format!("{}{shard}", known.bounds());
        if is_log && start.elapsed() > LOG_DELAY && text != noted {
            let left = time_left(control.progress(), start.elapsed())
                .map_or(String::new(), |left| format!("; about {left} left"));
            note(charset, format!("{:>9}  {text}{left}", duration(start.elapsed())));
            noted.clone_from(&text);
        }
        if let Ok(mut label) = label.lock() {
            *label = format!(
                "{}  {text}",
                if stage == MeasuringStage::Weighing { "weighing" } else { "proving" }
            );
        }
    };

    let status =
        || (label.lock().map(|label| label.clone()).unwrap_or_default(), control.progress());
    with_status_bar(charset, status, || measuring.run(control, show))?;
    Ok(measuring.measure())
}
