//! A code, and its measurement off the drawing thread.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use necklaces::codes::{Candidate, LinearCode};

use crate::common::code::{BlockWords, Measure, Measuring, MeasuringStage, block_words};
use crate::common::write::code as report;
use crate::tui::jobs::Job;

/// The proof goes first for this long, so that a distance shows before a long weighing ends.
const HEAD_START: Duration = Duration::from_millis(200);

pub struct MeasuredCode {
    pub code: LinearCode,
    /// Its recipe in words.
    pub sentences: Vec<String>,
    /// The sizes of the blocks of that recipe, in words.
    pub shape: String,
    /// The blocks of that recipe, if it has any.
    pub blocks: Vec<BlockWords>,
    pub measure: Option<Measure>,
    pub stage: MeasuringStage,
    pub job: Option<Job<necklaces::Result<Measuring>>>,
    /// What the job last said.
    news: Arc<Mutex<Option<(MeasuringStage, Measure)>>>,
    /// The measurement while no job has it.
    pub measuring: Option<Measuring>,
    /// Why it cannot be measured.
    pub refusal: Option<necklaces::Error>,
}

impl MeasuredCode {
    /// Starts to measure a code, of which a search may know something already.
    pub fn new(code: LinearCode, measure: Option<Measure>) -> Self {
        let recipe = code.recipe();
        let mut specimen = Self {
            // One row of polynomials speaks for itself.
            sentences: if code.one_generator().is_some() { Vec::new() } else { recipe.sentences() },
            shape: report::blocks(&recipe),
            blocks: block_words(code.field().q(), &recipe).unwrap_or_default(),
            code,
            measure,
            stage: MeasuringStage::Proving,
            job: None,
            news: Arc::default(),
            measuring: None,
            refusal: None,
        };
        // A search has proved what it could afford, and needs the cores more than a second proof does.
        let is_open =
            |known: &Measure| known.distance().is_none() && !specimen.code.can_be_weighed();
        if !specimen.measure.as_ref().is_some_and(is_open) {
            specimen.resume();
        }
        specimen
    }

    pub fn found(best: &Candidate) -> Self {
        Self::new(best.code().clone(), Some(Measure::unchecked(best.bracket().clone())))
    }

    pub fn distance(&self) -> Option<u64> {
        self.measure.as_ref()?.distance()
    }

    /// Whether its measurement was stopped, and could be taken up again.
    pub fn is_stopped(&self) -> bool {
        self.job.is_none()
            && self.refusal.is_none()
            && self.measuring.as_ref().is_none_or(|measuring| !measuring.is_finished())
    }

    pub fn resume(&mut self) {
        let (code, earlier, news) =
            (self.code.clone(), self.measuring.take(), Arc::clone(&self.news));
        let found =
            self.measure.as_ref().filter(|_| earlier.is_none()).map(|known| known.bracket.clone());
        self.job = Some(Job::spawn(move |control| {
            let mut measuring = earlier
                .map_or_else(|| Measuring::new(&code, true, &necklaces::Control::new()), Ok)?;
            found.map_or(Ok(()), |found| measuring.take_found(&found))?;
            measuring.head_start = HEAD_START;
            measuring.run(control, |stage, measure| {
                news.lock().into_iter().for_each(|mut news| *news = Some((stage, measure.clone())))
            })?;
            Ok(measuring)
        }));
    }

    /// What is proved is kept.
    pub fn stop(&mut self) {
        self.job.iter().for_each(Job::hurry);
    }

    pub fn tick(&mut self) {
        let finished = Job::finished(&mut self.job);
        let mut news = self.news.lock().ok().and_then(|mut news| news.take());
        match finished {
            Some(Ok(measuring)) => {
                news = Some((self.stage, measuring.measure()));
                self.measuring = Some(measuring);
            }
            Some(Err(error)) => self.refusal = Some(error),
            None => {}
        }
        if let Some((stage, measure)) = news {
            self.stage = stage;
            // A search's own bounds stand until the measurement has caught up with them.
            let is_behind = |known: &Measure| measure.bracket.at_least() < known.bracket.at_least();
            if measure.weights.is_some() || !self.measure.as_ref().is_some_and(is_behind) {
                self.measure = Some(measure);
            }
        }
    }
}
