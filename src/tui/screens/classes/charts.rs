//! The Classes screen's two charts, "By size" and "By weight", and the work of filling them.
//! `bars.rs` draws one chart, and `tally.rs` sorts the classes where there are no formulas.

use necklaces::classes::Classes;
use necklaces::{BigUint, Problem, Restriction, Result};

use super::bars::Bars;
use super::tally::Tally;
use crate::tui::input::actions::Motion;
use crate::tui::jobs::Job;

/// The charts of the classes by size and by weight.
pub struct Charts {
    pub sizes: Bars,
    pub weights: Bars,
    /// The job that sorts the classes, if the charts are waiting for it.
    job: Option<Job<Result<Tally>>>,
}

impl Charts {
    /// Creates the charts. If the restriction is about colours, they stay empty until
    /// [`Charts::sort`] is called.
    pub fn new(problem: &Problem, restriction: &Restriction) -> Self {
        Self {
            sizes: Bars::sizes(problem, restriction),
            weights: Bars::weights(problem, restriction),
            job: None,
        }
    }

    /// Starts to fill any empty charts from `list`, the classes and their number. If there is no
    /// such list, or it is too long, the charts say so instead.
    pub fn sort(&mut self, list: Option<(&Classes, &BigUint)>) {
        if !self.sizes.is_unsorted() {
            return;
        }
        match list.filter(|(classes, total)| Tally::is_feasible(classes, total)) {
            Some((classes, _)) => {
                let classes = classes.clone();
                self.job = Some(Job::spawn(move |control| Tally::new(&classes, control)));
            }
            None => self.excuse("Too many to sort."),
        }
    }

    /// Makes any empty charts show `why` in place of their bars.
    fn excuse(&mut self, why: &'static str) {
        self.sizes.excuse(why);
        self.weights.excuse(why);
    }

    /// Collects the sorted classes. Returns whether the charts need to be redrawn.
    pub fn tick(&mut self) -> bool {
        let Some(Ok(tally)) = Job::take_result(&mut self.job) else { return false };
        self.sizes.take(&tally);
        self.weights.take(&tally);
        true
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    /// Gives up sorting the classes.
    pub fn stop(&mut self) {
        self.job = None;
        self.excuse("Stopped.");
    }

    pub fn scroll(&mut self, motion: Motion) {
        self.sizes.scroll(motion);
        self.weights.scroll(motion);
    }
}
