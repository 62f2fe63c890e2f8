//! Carries out the [`Reply`] that a screen or a dialog returns. A reply is a request to the
//! application, such as to open a prompt or to show a message.

use super::{App, InputOutcome, Mode};
use crate::common::text::{Fallible, counted};
use crate::tui::dialogs::reply::{Reply, Waiting};
use crate::tui::dialogs::{leaving, restricting, saving};
use crate::tui::input::actions::PlayerAction;
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::overlays::Prompt;
use crate::tui::screens::Screens;
use crate::tui::wording::worded;

impl App {
    /// Gives the answer that was typed into a prompt to the screen or dialog that asked for it.
    pub(super) fn submit(&mut self, prompt: Prompt) -> InputOutcome {
        let problem = self.screens.problem().clone();
        let reply = match &prompt.question {
            Question::Overwrite(path, bytes) => Ok(saving::overwrite(path, bytes, prompt.answer())),
            Question::Leave { .. } => Ok(leaving::answer(prompt.answer(), &mut self.session.shelf)),
            question @ (Question::Weight(_) | Question::Content | Question::Avoided(_)) => {
                restricting::answer(question, prompt.answer(), &problem, &mut self.session)
            }
            question => {
                let screen = self.screens.open(self.tab, &self.session);
                screen.answer(question, prompt.answer(), &mut self.session)
            }
        };
        self.take_answer(reply, Some(prompt))
    }

    /// If the user is waiting for a file to be read or written, and that work has finished, applies
    /// its result. Returns whether there was a result.
    pub(super) fn end_wait(&mut self) -> bool {
        let Mode::Waiting(waiting, prompt) = &mut self.mode else { return false };
        let Some(result) = waiting.result() else { return false };
        let prompt = prompt.take();
        let reply = result.map(|finish| finish(&mut self.session));
        self.take_answer(reply, prompt);
        true
    }

    /// Carries out `reply`, which a screen gave in response to a prompt or to finished background
    /// work. If `reply` is an error and there is a `prompt`, that prompt reopens with the error
    /// message. With no prompt, the footer shows the message.
    fn take_answer(&mut self, reply: Fallible<Reply>, prompt: Option<Prompt>) -> InputOutcome {
        self.mode = Mode::Screen;
        match (reply, prompt) {
            (Ok(Reply::Wait(waiting)), prompt) => self.wait(waiting, prompt),
            (Ok(Reply::Say(message)), Some(prompt)) if saving::is_latex(&prompt, &message) => {
                self.reply(Reply::Say(self.with_latex_advice(message)))
            }
            (Ok(reply), _) => self.reply(reply),
            (Err(failure), Some(mut prompt)) => {
                prompt.refuse(worded(failure));
                self.mode = Mode::Prompt(prompt);
                InputOutcome::Redraw
            }
            (Err(failure), None) => self.reply(Reply::Say(worded(failure))),
        }
    }

    /// Adds advice to the `message` that a LaTeX file is saved, if the screen uses names of colours
    /// that pdflatex may not be able to set.
    fn with_latex_advice(&self, message: String) -> String {
        let spelling = self.session.spelling_of(self.screens.problem().q());
        let alphabet = spelling.alphabet().filter(|_| self.tab.answers_question());
        match alphabet.and_then(|alphabet| alphabet.latex_advice()) {
            Some(advice) => format!("{message} Note: {advice}."),
            None => message,
        }
    }

    /// Starts to wait for a file that is being read or written in the background, and opens a box
    /// that tells the user so. If the work is quick, it ends within this call, and the box is never
    /// drawn.
    fn wait(&mut self, waiting: Waiting, prompt: Option<Prompt>) -> InputOutcome {
        self.mode = Mode::Waiting(waiting, prompt);
        self.end_wait();
        InputOutcome::Redraw
    }

    /// Carries out the request that a screen or a dialog has made.
    pub(super) fn reply(&mut self, reply: Reply) -> InputOutcome {
        match reply {
            Reply::Nothing => {}
            Reply::Say(message) => self.status_message = Some(message),
            Reply::Ask(question, answer) => self.mode = Mode::Prompt(Prompt::new(question, answer)),
            Reply::Offer(readings) => self.mode = Mode::Readings(readings),
            Reply::Wait(waiting) => return self.wait(waiting, None),
            Reply::Leave => {
                self.session.shelf.pause();
                self.mode = Mode::SavingToQuit;
                if self.has_left() {
                    return InputOutcome::Quit;
                }
            }
            Reply::ShowWord(word) => match self.show_word(&word) {
                Ok(()) => self.tab = Tab::Classes,
                Err(error) => self.status_message = Some(worded(error)),
            },
            Reply::Restrict(restriction) => self.restrict(restriction),
            Reply::RestrictAndSay(restriction, note) => {
                self.restrict(restriction);
                self.status_message = Some(note);
            }
            Reply::Open(problem) => {
                self.replace_screens(Screens::new(problem));
                self.tab = Tab::Step;
                self.status_message = self.set_aside_message();
            }
            Reply::Race(problem) => {
                self.replace_screens(Screens::new(problem));
                let play = Command::Player(PlayerAction::PlayOrPause);
                self.screens.act(Tab::Compare, play, &mut self.session);
            }
            Reply::Copy(what, text) => {
                self.status_message = Some(format!(
                    "Copied {what}: {}.",
                    counted(text.chars().count(), "character", "characters")
                ));
                return InputOutcome::Copy(text);
            }
        }
        InputOutcome::Redraw
    }
}
