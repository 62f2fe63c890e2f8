//! Changes the user's question, which is a restriction on the necklaces, and keeps its count up to
//! date for the parameter pane and for the overlay that edits the question.

use std::time::{Duration, Instant};

use necklaces::{Category, Problem, Restriction, Word};

use super::{App, Mode};
use crate::tui::counting::LiveCount;
use crate::tui::dialogs::restricting;
use crate::tui::parameters::statement;

/// The time after which the parameter pane does without its count. The pane shares the work with
/// the screen below, and must let go of it so that stopping that screen stops the work.
const PANE_PATIENCE: Duration = Duration::from_millis(500);

/// The count that answers the user's question, with what it was made for.
pub struct Answer {
    problem: Problem,
    restriction: Restriction,
    started: Instant,
    pub count: LiveCount,
}

impl App {
    /// Sets the restriction, which says which necklaces are counted and listed. A setting about
    /// colours sets category 0, and the footer says so. A content such as "3 red, 2 blue" sets q, n
    /// and category 0, as its prompt has said.
    pub(super) fn restrict(&mut self, restriction: Restriction) {
        let shown = self.screens.problem();
        let problem = restricting::problem_for(&restriction, shown);
        if problem != *shown {
            if shown.category() != Category::Plain && restriction.is_about_colours() {
                let message = "That is about ordinary necklaces, so the category is now 0.";
                self.status_message = Some(message.into());
            }
            self.replace_screens(self.screens.for_edited_problem(problem));
        }
        self.session.restriction = restriction;
    }

    /// Selects the equivalence class of `word` on the Classes screen. If the user's restriction
    /// excludes the word, the restriction is removed, and the footer says so.
    pub(super) fn show_word(&mut self, word: &Word) -> necklaces::Result<()> {
        match self.screens.classes(&self.session).show_word(word) {
            Err(_) if !self.session.restriction.is_none() => {
                self.restrict(Restriction::default());
                self.status_message = Some(
                    "Your question leaves that word out, so these are all the classes.".into(),
                );
                self.screens.classes(&self.session).show_word(word)
            }
            shown => shown,
        }
    }

    /// A message that lists the settings of the question that do not apply to the parameters, if
    /// there are any and the screen answers the question.
    pub(super) fn set_aside_message(&self) -> Option<String> {
        let settings = statement::set_aside(self.screens.problem(), &self.session)?;
        let message = format!("Set aside until the parameters suit it again: {settings}.");
        self.tab.answers_question().then_some(message)
    }

    /// Starts a new count if the question or the parameters have changed, and collects the result
    /// of a running one. Returns whether there is anything new to draw.
    pub(super) fn tick_answer(&mut self) -> bool {
        let problem = self.screens.problem();
        let restriction = self.session.restriction(problem);
        let is_for_overlay = matches!(self.mode, Mode::Question(_));
        let is_wanted = is_for_overlay || self.tab.answers_question() && !restriction.is_none();
        // The overlay waits however long the count takes, so it restarts one that the pane gave up.
        let is_current = |answer: &Answer| {
            (&answer.problem, &answer.restriction) == (problem, &restriction)
                && !(is_for_overlay && matches!(answer.count, LiveCount::Stopped))
        };
        self.answer.take_if(|answer| !is_wanted || !is_current(answer));
        if !is_wanted {
            return false;
        }

        let answer = self.answer.get_or_insert_with(|| Answer {
            count: LiveCount::new(problem, &restriction),
            problem: problem.clone(),
            restriction,
            started: Instant::now(),
        });
        let has_changed = answer.count.tick();
        if !is_for_overlay && answer.started.elapsed() > PANE_PATIENCE {
            answer.count.stop();
        }
        has_changed
    }
}
