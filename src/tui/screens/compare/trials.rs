//! Running the five methods in turn, off the drawing thread. One at a time keeps the timings fair.

use std::time::Duration;

use necklaces::Problem;
use necklaces::count::{Attempt, Method, Outcome, Summary, closed_form};

use crate::common::text::{duration, fitted};
use crate::common::write::compare;
use crate::common::write::compare::PATIENCE;
use crate::tui::jobs::Job;

/// The quickest come first.
const ORDER: [Method; Method::ALL.len()] =
    [Method::Closed, Method::Grouped, Method::Cached, Method::Direct, Method::Orbits];

/// The most characters for a count on a page.
const LONGEST_COUNT: usize = 60;

pub enum Trial {
    Waiting,
    Done(Outcome, Summary),
    /// The closed form of a count that is too long to write out gives its length and its ends.
    Summarised(Summary),
    /// Skipped, with its estimate.
    Slow(Duration),
    /// Past its limits, with the reason.
    Refused(String),
    Stopped,
}

pub struct Trials {
    problem: Problem,
    /// In the order of [`ORDER`]. The job belongs to the first that is waiting.
    trials: [Trial; ORDER.len()],
    job: Option<Job<Trial>>,
    patience: Duration,
    /// Once all have run, the short ones are timed again together.
    steadying: Option<Job<necklaces::Result<Retimed>>>,
}

/// The new outcomes of some trials, each with its index.
type Retimed = Vec<(usize, Outcome)>;

impl Trials {
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            trials: ORDER.map(|_| Trial::Waiting),
            job: None,
            patience: PATIENCE,
            steadying: None,
        }
    }

    pub fn of(&self, method: Method) -> &Trial {
        &self.trials[ORDER.iter().position(|&other| other == method).unwrap_or(0)]
    }

    /// The method that is running, and its job.
    pub fn running(&self) -> Option<(Method, &Job<Trial>)> {
        Some((ORDER[self.next()?], self.job.as_ref()?))
    }

    /// The trials so far in the order of [`Method::ALL`], ready to be written out.
    pub fn results(&self) -> Vec<compare::MethodRow> {
        let result = |&method: &Method| match self.of(method) {
            Trial::Done(outcome, _) => Ok(outcome.clone()),
            Trial::Slow(time) => {
                Err((format!("{method} would take about {}", duration(*time)), Some(*time)))
            }
            Trial::Summarised(count) => Err((
                format!("{method} gives {} without writing it out", fitted(count, LONGEST_COUNT)),
                None,
            )),
            Trial::Refused(why) => Err((why.clone(), None)),
            Trial::Waiting | Trial::Stopped => Err((format!("{method} had not finished"), None)),
        };
        Method::ALL.iter().map(result).collect()
    }

    fn next(&self) -> Option<usize> {
        self.trials.iter().position(|trial| matches!(trial, Trial::Waiting))
    }

    pub fn is_busy(&self) -> bool {
        self.next().is_some() || self.is_steadying()
    }

    pub fn is_steadying(&self) -> bool {
        self.steadying.is_some()
    }

    pub fn stop(&mut self) {
        (self.job, self.steadying) = (None, None);
        for trial in self.trials.iter_mut().filter(|trial| matches!(trial, Trial::Waiting)) {
            *trial = Trial::Stopped;
        }
    }

    /// Runs what was skipped or stopped, however slow. With none of those, times everything again.
    pub fn run_the_rest(&mut self) {
        self.stop();
        let left =
            |trial: &Trial| matches!(trial, Trial::Slow(_) | Trial::Summarised(_) | Trial::Stopped);
        let again = !self.trials.iter().any(left);
        for trial in self.trials.iter_mut().filter(|trial| again || left(trial)) {
            *trial = Trial::Waiting;
        }
        self.patience = Duration::MAX;
    }

    pub fn tick(&mut self) -> bool {
        let Some(index) = self.next() else { return self.take_steady_times() };
        let (problem, patience) = (self.problem.clone(), self.patience);
        self.job.get_or_insert_with(|| {
            Job::spawn(move |control| match ORDER[index].attempt(&problem, patience, control) {
                Ok(Attempt::Ran(outcome)) => {
                    let summary = Summary::from(&outcome.count);
                    Trial::Done(outcome, summary)
                }
                Ok(Attempt::TooSlow(_)) | Err(_) if ORDER[index] == Method::Closed => {
                    Trial::Summarised(closed_form(&problem).summary())
                }
                Ok(Attempt::TooSlow(estimate)) => Trial::Slow(estimate),
                Ok(_) => Trial::Stopped,
                Err(error) => Trial::Refused(error.cause().into()),
            })
        });
        if let Some(trial) = Job::finished(&mut self.job) {
            self.trials[index] = trial;
            if self.next().is_none() {
                self.steady();
            }
        }
        true
    }

    fn steady(&mut self) {
        let done = |(index, trial): (usize, &Trial)| match trial {
            Trial::Done(outcome, _) => Some((index, outcome.clone())),
            _ => None,
        };
        let mut outcomes: Vec<_> = self.trials.iter().enumerate().filter_map(done).collect();
        let problem = self.problem.clone();
        self.steadying = Some(Job::spawn(move |control| {
            let timed = outcomes.iter_mut().map(|(index, outcome)| (ORDER[*index], outcome));
            Method::time_together(&problem, timed, control).map(|()| outcomes)
        }));
    }

    /// Says whether the timing has just ended.
    fn take_steady_times(&mut self) -> bool {
        let Some(outcomes) = Job::finished(&mut self.steadying) else { return false };
        for (index, steady) in outcomes.into_iter().flatten() {
            if let Trial::Done(outcome, _) = &mut self.trials[index] {
                *outcome = steady;
            }
        }
        true
    }
}
