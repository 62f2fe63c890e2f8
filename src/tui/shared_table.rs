//! [`SharedTable`], a Burnside table that is built in the background. That can take minutes,
//! so all the screens and panes that ask the same question share one job.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use necklaces::count::{BurnsideTable, Summary};
use necklaces::{Problem, Restriction, Result};

use super::jobs::Job;

/// The time for which [`SharedTable::result`] waits for a new job, so that quick work shows no
/// progress message.
const HEAD_START: Duration = Duration::from_millis(1);

thread_local! {
    /// The drawing thread's record of the tables that are being built, and of the latest one that
    /// was finished. The oldest comes first.
    static BUILDS: RefCell<Vec<Build>> = RefCell::default();
}

/// A finished table, with its count in the form in which that is displayed.
pub struct Built {
    pub table: Arc<BurnsideTable>,
    pub summary: Summary,
}

/// The place where a job leaves its table, or its reason for having none.
type Outcome = Arc<OnceLock<Result<Built>>>;

/// The record of one job that builds a table. The record does not keep the job running.
struct Build {
    problem: Problem,
    restriction: Restriction,
    job: Weak<Job<()>>,
    outcome: Outcome,
}

impl Build {
    fn has_table(&self) -> bool {
        self.outcome.get().is_some_and(Result::is_ok)
    }
}

/// A handle on a table that is being built, or has been. The work is cancelled when the last handle
/// on it is dropped.
pub struct SharedTable {
    /// The job that builds the table. It is `None` if the job had already ended.
    job: Option<Rc<Job<()>>>,
    outcome: Outcome,
}

impl SharedTable {
    /// Returns a handle on the table for this question. Starts a job only if the table is neither
    /// being built nor remembered.
    pub fn of(problem: &Problem, restriction: &Restriction) -> Self {
        BUILDS.with_borrow_mut(|builds| {
            let latest = builds.iter().rfind(|build| build.has_table());
            let latest = latest.map(|build| Arc::as_ptr(&build.outcome));
            builds.retain(|build| {
                build.job.strong_count() > 0 || Some(Arc::as_ptr(&build.outcome)) == latest
            });
            let is_same =
                |build: &&Build| build.problem == *problem && build.restriction == *restriction;
            if let Some(build) = builds.iter().find(is_same) {
                return Self { job: build.job.upgrade(), outcome: Arc::clone(&build.outcome) };
            }

            let outcome = Outcome::default();
            let job = Rc::new(spawn(problem.clone(), restriction.clone(), Arc::clone(&outcome)));
            builds.push(Build {
                problem: problem.clone(),
                restriction: restriction.clone(),
                job: Rc::downgrade(&job),
                outcome: Arc::clone(&outcome),
            });
            Self { job: Some(job), outcome }
        })
    }

    /// The table, or the reason why it was refused. It is `None` while the job is running.
    pub fn result(&self) -> Option<&Result<Built>> {
        if let Some(job) = &self.job {
            job.result_by(HEAD_START);
        }
        self.outcome.get()
    }

    /// Returns a function with which another thread can wait for the table. That function fails if
    /// the table is refused, or if every handle is dropped first.
    pub fn waiter(&self) -> impl FnOnce() -> Result<Arc<BurnsideTable>> + Send + use<> {
        let outcome = Arc::clone(&self.outcome);
        move || outcome.wait().as_ref().map(|built| Arc::clone(&built.table)).map_err(Clone::clone)
    }

    /// The fraction of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.job.as_ref().map_or(1.0, |job| job.progress())
    }

    /// The progress of the work as text, such as `40%, 3.2 s left`.
    pub fn status(&self) -> String {
        self.job.as_ref().map_or("100%".into(), |job| job.status())
    }
}

/// Starts a job that builds the table, and leaves the result in `outcome`.
fn spawn(problem: Problem, restriction: Restriction, outcome: Outcome) -> Job<()> {
    Job::spawn(move |control| {
        let built = |table: BurnsideTable| Built {
            summary: table.count().summary(),
            table: Arc::new(table),
        };
        outcome.get_or_init(|| BurnsideTable::new(&problem, &restriction, control).map(built));
    })
}

#[cfg(test)]
mod tests {
    use necklaces::{Category, ErrorKind};

    use super::*;

    fn binary(n: u64) -> Problem {
        Problem::new(2, n, 1, Category::Plain).unwrap()
    }

    #[test]
    fn a_slow_table_is_built_once_and_stops_with_its_last_handle() {
        let slow = Restriction::default().with_unlabelled(true).with_avoided(vec![vec![0; 10]]);
        let first = SharedTable::of(&binary(34), &slow);
        let second = SharedTable::of(&binary(34), &slow);
        assert!(Arc::ptr_eq(&first.outcome, &second.outcome));

        let wait = first.waiter();
        drop((first, second));
        assert_eq!(wait().err().map(|error| error.kind()), Some(ErrorKind::Cancelled));
        assert!(SharedTable::of(&binary(34), &slow).result().is_none());
    }

    #[test]
    fn the_latest_table_is_remembered_for_its_own_question_only() {
        let unlabelled = Restriction::default().with_unlabelled(true);
        let table = |n| {
            let handle = SharedTable::of(&binary(n), &unlabelled);
            handle.waiter()().unwrap()
        };
        let nine = table(9);
        assert_eq!(nine.count().summary().whole(), Some("30"));
        assert!(Arc::ptr_eq(&nine, &table(9)));
        assert_eq!(table(6).count().summary().whole(), Some("8"));
    }
}
