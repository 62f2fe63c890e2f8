//! A code, and its measurement off the drawing thread.

use necklaces::codes::{Code, Weights};

use crate::present::code::Measure;
use crate::tui::jobs::Job;

pub struct Specimen {
    pub code: Code,
    pub measure: Measure,
    pub job: Option<Job<necklaces::Result<Weights>>>,
    /// Why it cannot be weighed.
    pub refusal: Option<necklaces::Error>,
}

impl Specimen {
    /// Starts to measure a code, whose distance a search may have reckoned.
    pub fn new(code: Code, reckoned: Option<u64>) -> Self {
        let mut specimen =
            Self { code, measure: Measure::Unmeasured { reckoned }, job: None, refusal: None };
        specimen.resume();
        specimen
    }

    /// Whether its measurement was stopped, and could be taken up again.
    pub fn is_stopped(&self) -> bool {
        self.job.is_none() && self.refusal.is_none() && self.measure.weights().is_none()
    }

    pub fn resume(&mut self) {
        let code = self.code.clone();
        self.job = Some(Job::spawn(move |control| code.weigh(control)));
    }

    pub fn stop(&mut self) {
        self.job = None;
    }

    pub fn tick(&mut self) {
        match Job::finished(&mut self.job) {
            Some(Ok(weights)) => self.measure = Measure::Weighed(weights),
            Some(Err(error)) => self.refusal = Some(error),
            None => {}
        }
    }
}
