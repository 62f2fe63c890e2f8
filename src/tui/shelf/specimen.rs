//! A code, and its measurement off the drawing thread.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use necklaces::codes::LinearCode;

use crate::present::code::{Measure, Measuring, Stage};
use crate::tui::jobs::Job;

/// The proof goes first for this long, so that a distance shows before a long weighing ends.
const HEAD_START: Duration = Duration::from_millis(200);

pub struct Specimen {
    pub code: LinearCode,
    pub measure: Option<Measure>,
    pub stage: Stage,
    pub job: Option<Job<necklaces::Result<Measuring>>>,
    /// What the job last said.
    news: Arc<Mutex<Option<(Stage, Measure)>>>,
    /// The measurement while no job has it.
    pub measuring: Option<Measuring>,
    /// Why it cannot be measured.
    pub refusal: Option<necklaces::Error>,
}

impl Specimen {
    /// Starts to measure a code, of which a search may know something already.
    pub fn new(code: LinearCode, measure: Option<Measure>) -> Self {
        let mut specimen = Self {
            code,
            measure,
            stage: Stage::Proving,
            job: None,
            news: Arc::default(),
            measuring: None,
            refusal: None,
        };
        specimen.resume();
        specimen
    }

    pub fn distance(&self) -> Option<u64> {
        self.measure.as_ref()?.distance()
    }

    /// Whether its measurement was stopped, and could be taken up again.
    pub fn is_stopped(&self) -> bool {
        self.job.is_none()
            && self.measuring.as_ref().is_some_and(|measuring| !measuring.is_finished())
    }

    pub fn resume(&mut self) {
        let (code, earlier, news) =
            (self.code.clone(), self.measuring.take(), Arc::clone(&self.news));
        let found = self.measure.as_ref().map(|known| known.bracket.clone());
        self.job = Some(Job::spawn(move |control| {
            let mut measuring = earlier.map_or_else(|| Measuring::new(&code, true), Ok)?;
            // A search has proved its own code, and needs the cores more than a second proof does.
            if let Some(found) = found.filter(|found| found.distance().is_some()) {
                measuring.proof.assume(found.at_least());
                measuring.proof.offer(found.lightest(), &necklaces::Control::new())?;
            }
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
                (news, self.measuring) = (Some((self.stage, measuring.measure())), Some(measuring))
            }
            Some(Err(error)) => self.refusal = Some(error),
            None => {}
        }
        if let Some((stage, measure)) = news {
            self.stage = stage;
            if self
                .measure
                .as_ref()
                .is_none_or(|known| known.bracket.at_least() <= measure.bracket.at_least())
            {
                self.measure = Some(measure);
            }
        }
    }
}
