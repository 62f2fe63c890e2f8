//! [`MeasuredCode`]: a code whose minimum distance and weight distribution are computed on a
//! background thread.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use necklaces::codes::{Candidate, LinearCode};

use crate::common::code::{BlockWords, Measure, Measuring, MeasuringStage, block_words};
use crate::common::write::code as report;
use crate::tui::jobs::Job;

/// How long the proof of the minimum distance runs before the weight distribution is started. A
/// distance can then be shown without waiting for all the weights.
const PROOF_HEAD_START: Duration = Duration::from_millis(200);

/// A code to display, with what is known so far of its minimum distance and its weights.
pub struct MeasuredCode {
    pub code: LinearCode,
    /// The code's recipe as English sentences. Empty for a code with one row of polynomials.
    pub sentences: Vec<String>,
    /// The sizes of the blocks in the code's recipe, as text such as `3 blocks of 7, 1 of 3`.
    pub shape: String,
    /// The polynomials of each block in the code's recipe. Empty if the recipe has no blocks.
    pub blocks: Vec<BlockWords>,
    /// The bounds on the distance, and any weights, that are known so far. `None` before the first
    /// result.
    pub measure: Option<Measure>,
    /// The stage that the measurement last reported.
    pub stage: MeasuringStage,
    /// The background measurement, while it is running.
    pub job: Option<Job<necklaces::Result<Measuring>>>,
    /// The background job's latest progress report, until [`MeasuredCode::tick`] takes it.
    latest_report: Arc<Mutex<Option<(MeasuringStage, Measure)>>>,
    /// The state of a stopped or finished measurement. `None` while a background job owns it.
    pub measuring: Option<Measuring>,
    /// The error that prevents the code from being measured, if there is one.
    pub refusal: Option<necklaces::Error>,
}

impl MeasuredCode {
    /// Starts to measure a code in the background. `measure` is what a search has already proved
    /// about it. If the search left the distance open, and the code has too many words to
    /// enumerate, the measurement waits until the user resumes it.
    pub fn new(code: LinearCode, measure: Option<Measure>) -> Self {
        let recipe = code.recipe();
        let mut measured = Self {
            // A single row of polynomials needs no explanation.
            sentences: if code.one_generator().is_some() { Vec::new() } else { recipe.sentences() },
            shape: report::blocks(&recipe),
            blocks: block_words(code.field().q(), &recipe).unwrap_or_default(),
            code,
            measure,
            stage: MeasuringStage::Proving,
            job: None,
            latest_report: Arc::default(),
            measuring: None,
            refusal: None,
        };
        // The search has already proved as much as it could afford to. A second proof would only
        // take cores away from it.
        let is_open =
            |known: &Measure| known.distance().is_none() && !measured.code.can_be_weighed();
        if !measured.measure.as_ref().is_some_and(is_open) {
            measured.resume();
        }
        measured
    }

    /// Starts to measure a code that a search found, beginning from the bounds that it proved.
    pub fn found(best: &Candidate) -> Self {
        Self::new(best.code().clone(), Some(Measure::unchecked(best.bracket().clone())))
    }

    /// The minimum distance, or `None` if it is not yet known exactly.
    pub fn distance(&self) -> Option<u64> {
        self.measure.as_ref()?.distance()
    }

    /// Whether the measurement is unfinished and not running, so that it can be resumed.
    pub fn is_stopped(&self) -> bool {
        self.job.is_none()
            && self.refusal.is_none()
            && self.measuring.as_ref().is_none_or(|measuring| !measuring.is_finished())
    }

    /// Starts the measurement on a background thread, continuing from where it stopped, if it has
    /// run before.
    pub fn resume(&mut self) {
        let code = self.code.clone();
        let earlier = self.measuring.take();
        let latest_report = Arc::clone(&self.latest_report);
        let found =
            self.measure.as_ref().filter(|_| earlier.is_none()).map(|known| known.bracket.clone());

        self.job = Some(Job::spawn(move |control| {
            let mut measuring = earlier
                .map_or_else(|| Measuring::new(&code, true, &necklaces::Control::new()), Ok)?;
            found.map_or(Ok(()), |found| measuring.take_found(&found))?;
            measuring.head_start = PROOF_HEAD_START;
            measuring.run(control, |stage, measure| {
                latest_report
                    .lock()
                    .into_iter()
                    .for_each(|mut slot| *slot = Some((stage, measure.clone())))
            })?;
            Ok(measuring)
        }));
    }

    /// Asks the measurement to stop. The bounds that it has proved so far are kept.
    pub fn stop(&mut self) {
        self.job.iter().for_each(Job::stop_early);
    }

    /// Collects the background measurement's latest progress, or its final result.
    pub fn tick(&mut self) {
        let finished = Job::take_result(&mut self.job);
        let mut latest_report = self.latest_report.lock().ok().and_then(|mut slot| slot.take());
        match finished {
            Some(Ok(measuring)) => {
                latest_report = Some((self.stage, measuring.measure()));
                self.measuring = Some(measuring);
            }
            Some(Err(error)) => self.refusal = Some(error),
            None => {}
        }

        if let Some((stage, measure)) = latest_report {
            self.stage = stage;
            // Keep the bounds that a search proved until the measurement has caught up with them.
            let is_behind = |known: &Measure| measure.bracket.at_least() < known.bracket.at_least();
            if measure.weights.is_some() || !self.measure.as_ref().is_some_and(is_behind) {
                self.measure = Some(measure);
            }
        }
    }
}
