//! The Step screen, which counts necklaces a step at a time, in one of four ways. [`StepScreen`]
//! chooses the way, and passes everything else to that way's view.
//!
//! One way is Burnside's table, as a textbook sets it out. It is all in `burnside/`, whose `mod.rs`
//! describes it. The other three are the paper's algorithms, whose view is in `paper.rs`. The rest
//! of this comment, and every other file here, is about those three.
//!
//! The execution of an algorithm is the *run*. It tests each pair of a scalar t and a shift i, and
//! is shown as a table.
//!
//! A *class* is a necklace: a set of equivalent words. The *lesson* is a tutorial that the screen
//! can show.
//!
//! The paper's three algorithms all apply Burnside's lemma, though they take the moves one by one.
//! A *move* shifts a word i times and scales it by t. Each move gets one *test*, which checks
//! whether t^(n/g) · λ^(i/g) = 1, where g = gcd(n, i). The paper calls these two powers `texp` and
//! `λ-exp`, and their product `tλ-exp`. A move that passes is a *match*: it fixes q^g − 1 nonzero
//! words, and that number is added to the *running count*. The last step divides the count by the
//! number of moves, and adds 1 for the zero word.
//!
//! The screen calls a word's coefficients *beads*, and their values *colours*.
//!
//! # How the screen uses the library
//!
//! The screen does not run the algorithm itself. [`PaperView`] owns a `Player` (in
//! `../player.rs`), which owns the library's `Stepper`. The player turns keys, clicks and the
//! passing of time into calls of `Stepper::jump`, and moves slow jumps to a background job. On
//! each frame, the panes read the stepper, `player.run`, and draw its present state.
//!
//! # Which file draws which pane
//!
//! Begin with `panes.rs`, which lays out the two main views. The *table view* is the usual one:
//!
//! - `table_pane.rs`: the main pane. Its table comes from `groups.rs` for the grouped algorithm,
//!   and from `shifts.rs` for the direct and cached algorithms.
//! - `stages.rs`: the algorithm's numbered lines, to the right of the table.
//! - `moved_word.rs`: "One word makes the trip", which applies the current move to one word.
//! - `running_count.rs`: "Running count", at the bottom.
//! - `panes.rs` itself: "The question" before the first step, and "Why divide by …?" after the
//!   last.
//!
//! The key `w` switches to the *words view*:
//!
//! - `word_grid.rs`: "All … words", a grid of every word.
//! - `free_beads.rs`: "The beads of a fixed word", which stands in when words cannot be drawn.
//! - `class_bars.rs`: "Fixed words, class by class". The table view adds it after the last step.
//! - `panes.rs` itself: "This step", at the bottom.
//!
//! The key `n` opens the *lesson*, a tutorial that replaces all the panes and is drawn by
//! `lesson/`.
//!
//! Four files draw nothing. `explain.rs` and `sentences.rs` write the text that the panes show,
//! `glossary.rs` has the help's glossary, and `all_words.rs` enumerates the words and classes of a
//! small problem.

mod all_words;
mod burnside;
mod class_bars;
mod explain;
mod free_beads;
mod glossary;
mod groups;
mod lesson;
mod moved_word;
mod panes;
mod paper;
mod running_count;
mod sentences;
mod shifts;
pub(super) mod stages;
mod table_pane;
mod word_grid;

use necklaces::Problem;
use necklaces::count::Algorithm;
use ratatui::layout::Rect;

use self::burnside::BurnsideView;
pub use self::glossary::GLOSSARY;
use self::paper::PaperView;
use super::screen::Screen;
use crate::common::text::{Fallible, Format};
use crate::tui::dialogs::reply::Reply;
use crate::tui::draw::canvas::Canvas;
use crate::tui::input::actions::{PlayerAction, StepAction};
use crate::tui::input::command::Command;
use crate::tui::input::question::Question;
use crate::tui::session::Session;

/// The file extensions under which the whole calculation can be saved as a worked example, each
/// with its format.
const ENDINGS: &[(&str, Format)] = &[("md", Format::Markdown), ("tex", Format::Latex)];

/// The Step screen, which shows one problem being counted in one way.
pub struct StepScreen {
    problem: Problem,
    view: View,
}

/// The way of counting that the Step screen shows, with its state.
enum View {
    Paper(Box<PaperView>),
    Burnside(Box<BurnsideView>),
}

impl StepScreen {
    /// Creates the screen, with the way of counting that suits the problem, the restriction and the
    /// user's choice. It opens at the result if `finished` is true, and otherwise at the start.
    pub fn new(problem: &Problem, session: &Session, finished: bool) -> Self {
        let view = match session.uses_burnside(problem) {
            true => View::Burnside(Box::new(BurnsideView::new(problem, session, finished))),
            false => View::Paper(Box::new(PaperView::new(problem, session, finished))),
        };
        Self { problem: problem.clone(), view }
    }

    /// Returns the page of the lesson that is shown, counting from 0, or `None` if the lesson is
    /// closed.
    pub fn page(&self, session: &Session) -> Option<usize> {
        match &self.view {
            View::Paper(view) => view.page(session),
            View::Burnside(view) => view.page(),
        }
    }

    /// Whether the count has reached its result. Returns `None` if the problem is too large to step
    /// through.
    pub fn is_finished(&self) -> Option<bool> {
        match &self.view {
            View::Paper(view) => view.is_finished(),
            View::Burnside(view) => view.is_finished(),
        }
    }

    /// Handles a key that plays or steps the count.
    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        match &mut self.view {
            View::Paper(view) => view.play(action, session),
            View::Burnside(view) => view.play(action, session),
        }
    }

    /// Handles a key or click that is special to the Step screen.
    pub fn act(&mut self, action: StepAction, session: &mut Session) -> Reply {
        match &mut self.view {
            _ if action == StepAction::NextAlgorithm => self.next_way(session),
            View::Paper(view) => view.act(action, session),
            View::Burnside(view) => view.act(action, session),
        }
    }

    /// Switches to the next way of counting, in the cycle grouped, direct, cached, Burnside. If the
    /// paper's algorithm refuses the problem, the next way is Burnside's table. Under a restriction
    /// the table stays, and the reply says why.
    fn next_way(&mut self, session: &mut Session) -> Reply {
        if !session.restriction(&self.problem).is_none() {
            return Reply::Say(
                "Burnside's table stays: the paper's algorithms count only unrestricted classes."
                    .into(),
            );
        }
        match &mut self.view {
            View::Paper(view)
                if session.algorithm != Algorithm::Cached && !view.is_past_limits() =>
            {
                session.chose_burnside = Some(false);
                return view.act(StepAction::NextAlgorithm, session);
            }
            View::Paper(_) => session.chose_burnside = Some(true),
            View::Burnside(_) => {
                session.chose_burnside = Some(false);
                session.algorithm = Algorithm::Grouped;
            }
        }
        *self = Self::new(&self.problem, session, self.is_finished() == Some(true));
        Reply::Nothing
    }

    fn shown(&self) -> &dyn Screen {
        match &self.view {
            View::Paper(view) => view.as_ref(),
            View::Burnside(view) => view.as_ref(),
        }
    }

    fn shown_mut(&mut self) -> &mut dyn Screen {
        match &mut self.view {
            View::Paper(view) => view.as_mut(),
            View::Burnside(view) => view.as_mut(),
        }
    }
}

impl Screen for StepScreen {
    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply> {
        self.shown_mut().answer(question, answer, session)
    }

    fn copy(&self, session: &Session) -> Reply {
        self.shown().copy(session)
    }

    fn offer_save(&self, session: &Session) -> Reply {
        self.shown().offer_save(session)
    }

    fn go_back(&mut self, session: &mut Session) -> bool {
        self.shown_mut().go_back(session)
    }

    fn stop(&mut self, session: &mut Session) -> Reply {
        self.shown_mut().stop(session)
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        self.shown_mut().tick(session)
    }

    fn is_busy(&self) -> bool {
        self.shown().is_busy()
    }

    fn is_past_limits(&self) -> bool {
        self.shown().is_past_limits()
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        self.shown().hint(command, session)
    }

    fn help(&self, command: Command) -> Option<&'static str> {
        self.shown().help(command)
    }

    fn glossary(&self) -> Option<&'static [(&'static str, &'static str)]> {
        self.shown().glossary()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        self.shown().draw(canvas, area, session);
    }
}
