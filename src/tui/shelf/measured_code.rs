//! [`MeasuredCode`]: a code that is being measured on a background thread. To measure a code is to
//! compute its minimum distance and its weight distribution.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use necklaces::codes::{Candidate, LinearCode};

use crate::common::code::{BlockWords, Measure, Measuring, MeasuringStage, block_words};
use crate::common::write::code as report;
use crate::tui::jobs::Job;

/// The measurement first spends up to this long on the minimum distance alone, before it starts on
/// the weight distribution. This lets the screen show a distance without waiting for all the
/// weights.
const PROOF_HEAD_START: Duration = Duration::from_millis(200);

/// A code to display, with what is known so far of its minimum distance and its weights.
pub struct MeasuredCode {
    pub code: LinearCode,
    /// English sentences that describe how the code is constructed. Empty if the code is just a
    /// list of defining polynomials (a one-generator quasi-twisted code), which needs no
    /// explanation.
    pub sentences: Vec<String>,
    /// If the code is built from a quasi-twisted code, this describes the sizes of that code's
    /// twistulant blocks, as in `3 blocks of 7, 1 of 3`. Otherwise it is empty.
    pub shape: String,
    /// If the code is built from a quasi-twisted code, this holds the defining polynomials of each
    /// twistulant block. Otherwise it is empty.
    pub blocks: Vec<BlockWords>,
    /// The bounds on the distance, and any weights, that are known so far. `None` before the first
    /// result.
    pub measure: Option<Measure>,
    /// Whether the measurement was working on the distance or on the weights when it last reported.
    pub stage: MeasuringStage,
    /// The background measurement, while it is running.
    pub job: Option<Job<necklaces::Result<Measuring>>>,
    /// The background job writes its latest progress report here, and [`MeasuredCode::tick`] takes
    /// it.
    latest_report: Arc<Mutex<Option<(MeasuringStage, Measure)>>>,
    /// The measurement's saved state, from which it can be resumed if it is unfinished. `None`
    /// while the measurement is running, because the background job then owns the state.
    pub measuring: Option<Measuring>,
    /// The error that prevents the code from being measured, if there is one.
    pub refusal: Option<necklaces::Error>,
}

impl MeasuredCode {
    /// Starts to measure a code in the background. If a search found the code, `measure` holds the
    /// bounds that the search proved on its distance.
    ///
    /// If those bounds are not exact, and the code is too large for its weights to be computed, the
    /// measurement does not start until the user asks for it.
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

    /// Starts to measure a code that a search found, beginning from the bounds on its distance that
    /// the search proved.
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

    /// Starts the measurement on a background thread. If the measurement was stopped earlier, it
    /// continues from where it stopped.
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
