//! Runs and times the five methods of counting necklaces in the background, for the Compare screen.
//!
//! The methods run one at a time, to keep the timings fair. A processor's speed drifts, so the
//! *quick* methods, which took at most 100 ms, are then timed again, taking turns.

use std::time::Duration;

use necklaces::Problem;
use necklaces::count::{Attempt, Method, Outcome, Summary, closed_form};

use crate::common::text::{abbreviated, duration};
use crate::common::write::compare;
use crate::common::write::compare::PATIENCE;
use crate::tui::jobs::Job;

/// The order in which the methods are run, quickest first.
const ORDER: [Method; Method::ALL.len()] =
    [Method::Closed, Method::Grouped, Method::Cached, Method::Direct, Method::Orbits];

/// In a saved report, a number of necklaces is abbreviated if it needs more characters than this.
const LONGEST_COUNT: usize = 60;

/// What has happened to one counting method: whether it has run, and with what result.
pub enum MethodStatus {
    /// The method is running, or is waiting for its turn.
    Waiting,
    /// The method has finished. The `Outcome` holds the number of necklaces and the cost of finding
    /// it, and the `Summary` is that number in a form for display.
    Done(Outcome, Summary),
    /// The number of necklaces is too long to compute in full, so the method found only its first
    /// and last digits and how many digits it has. Only the closed formula, [`Method::Closed`], can
    /// do this.
    Summarised(Summary),
    /// The method was skipped as too slow, with this estimate of its time.
    Slow(Duration),
    /// The problem exceeds the method's limits, for this reason.
    Refused(String),
    /// The user cancelled the measurements before this method had finished.
    Stopped,
}

/// The status of each of the five counting methods, and the background jobs that run them.
pub struct MethodRuns {
    problem: Problem,
    /// The status of each method, in the order of [`ORDER`].
    statuses: [MethodStatus; ORDER.len()],
    /// The job that is running the first method whose status is `Waiting`.
    job: Option<Job<MethodStatus>>,
    /// The time limit: a method that is estimated to take longer is skipped.
    time_limit: Duration,
    /// The job that times the quick methods again, once no method is waiting.
    retiming: Option<Job<necklaces::Result<Retimed>>>,
}

/// Outcomes with their new timings, each paired with its method's index in [`ORDER`].
type Retimed = Vec<(usize, Outcome)>;

impl MethodRuns {
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            statuses: ORDER.map(|_| MethodStatus::Waiting),
            job: None,
            time_limit: PATIENCE,
            retiming: None,
        }
    }

    /// Returns the status of one method.
    pub fn of(&self, method: Method) -> &MethodStatus {
        &self.statuses[ORDER.iter().position(|&other| other == method).unwrap_or(0)]
    }

    /// Returns the method that is running and its job, or `None` if no method is running.
    pub fn running(&self) -> Option<(Method, &Job<MethodStatus>)> {
        Some((ORDER[self.next()?], self.job.as_ref()?))
    }

    /// Returns each method's row for the report that the user can save, in the order of
    /// [`Method::ALL`].
    pub fn results(&self) -> Vec<compare::MethodRow> {
        let result = |&method: &Method| match self.of(method) {
            MethodStatus::Done(outcome, _) => Ok(outcome.clone()),
            MethodStatus::Slow(time) => {
                Err((format!("{method} would take about {}", duration(*time)), Some(*time)))
            }
            MethodStatus::Summarised(count) => Err((
                format!(
                    "{method} gives {} without writing it out",
                    abbreviated(count, LONGEST_COUNT)
                ),
                None,
            )),
            MethodStatus::Refused(why) => Err((why.clone(), None)),
            MethodStatus::Waiting | MethodStatus::Stopped => {
                Err((format!("{method} had not finished"), None))
            }
        };
        Method::ALL.iter().map(result).collect()
    }

    /// Returns the index in [`ORDER`] of the first method that is running or waiting.
    fn next(&self) -> Option<usize> {
        self.statuses.iter().position(|status| matches!(status, MethodStatus::Waiting))
    }

    pub fn is_busy(&self) -> bool {
        self.next().is_some() || self.is_retiming()
    }

    /// Whether the quick methods are being timed again.
    pub fn is_retiming(&self) -> bool {
        self.retiming.is_some()
    }

    /// Cancels the background jobs, and marks each unfinished method as stopped.
    pub fn stop(&mut self) {
        self.job = None;
        self.retiming = None;
        for status in
            self.statuses.iter_mut().filter(|status| matches!(status, MethodStatus::Waiting))
        {
            *status = MethodStatus::Stopped;
        }
    }

    /// Runs the methods that were skipped or stopped, however slow they are. If there are none,
    /// runs and times every method again.
    pub fn run_the_rest(&mut self) {
        self.stop();
        let left = |status: &MethodStatus| {
            matches!(
                status,
                MethodStatus::Slow(_) | MethodStatus::Summarised(_) | MethodStatus::Stopped
            )
        };
        let again = !self.statuses.iter().any(left);
        for status in self.statuses.iter_mut().filter(|status| again || left(status)) {
            *status = MethodStatus::Waiting;
        }
        self.time_limit = Duration::MAX;
    }

    /// Starts the next method's job, or collects the result of the current job. Returns whether the
    /// screen needs to be redrawn.
    pub fn tick(&mut self) -> bool {
        let Some(index) = self.next() else { return self.collect_new_times() };
        let problem = self.problem.clone();
        let time_limit = self.time_limit;
        self.job.get_or_insert_with(|| {
            Job::spawn(move |control| match ORDER[index].attempt(&problem, time_limit, control) {
                Ok(Attempt::Ran(outcome)) => {
                    let summary = Summary::from(&outcome.count);
                    MethodStatus::Done(outcome, summary)
                }
                Ok(Attempt::TooSlow(_)) | Err(_) if ORDER[index] == Method::Closed => {
                    MethodStatus::Summarised(closed_form(&problem).summary())
                }
                Ok(Attempt::TooSlow(estimate)) => MethodStatus::Slow(estimate),
                Ok(_) => MethodStatus::Stopped,
                Err(error) => MethodStatus::Refused(error.cause().into()),
            })
        });
        if let Some(status) = Job::take_result(&mut self.job) {
            self.statuses[index] = status;
            if self.next().is_none() {
                self.start_retiming();
            }
        }
        true
    }

    /// Starts the job that times the quick methods again. They take turns, so that a drift in the
    /// processor's speed affects them equally.
    fn start_retiming(&mut self) {
        let done = |(index, status): (usize, &MethodStatus)| match status {
            MethodStatus::Done(outcome, _) => Some((index, outcome.clone())),
            _ => None,
        };
        let mut outcomes: Vec<_> = self.statuses.iter().enumerate().filter_map(done).collect();
        let problem = self.problem.clone();
        self.retiming = Some(Job::spawn(move |control| {
            let timed = outcomes.iter_mut().map(|(index, outcome)| (ORDER[*index], outcome));
            Method::time_together(&problem, timed, control).map(|()| outcomes)
        }));
    }

    /// If the job that times the quick methods again has just finished, stores the new timings and
    /// returns true. Otherwise returns false.
    fn collect_new_times(&mut self) -> bool {
        let Some(outcomes) = Job::take_result(&mut self.retiming) else { return false };
        for (index, retimed) in outcomes.into_iter().flatten() {
            if let MethodStatus::Done(outcome, _) = &mut self.statuses[index] {
                *outcome = retimed;
            }
        }
        true
    }
}
