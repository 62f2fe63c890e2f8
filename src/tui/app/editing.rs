//! Opens and closes the parameter editor, in which the user types q, n, λ and the category (which
//! says whether twisting and scaling apply). Valid values are applied to the screens as they are
//! typed, and undone if the edit is cancelled.

use necklaces::{Category, Restriction};

use super::{App, Mode};
use crate::common::text::Spelling;
use crate::tui::parameters::Editor;
use crate::tui::screens::Screens;

impl App {
    /// Opens the editor on the displayed parameters. The cursor starts in `field`, where 0 to 3
    /// stand for q, n, λ and the category.
    pub(super) fn start_edit(&mut self, field: usize) {
        // The editor lists the number of classes in each category. Those counts follow the
        // restriction only if the current screen does.
        let restriction = self.tab.answers_question().then(|| self.session.restriction.clone());
        let problem = self.shown_problem();
        let alphabet = self.session.alphabet(problem.q()).cloned();
        let editor = Editor::new(&problem, restriction.unwrap_or_default(), alphabet, field);
        self.mode = Mode::Editor {
            editor: Box::new(editor),
            screens_before: None,
            spelling_before: self.session.spelling_choice.clone(),
        };
    }

    /// Applies the values in the editor to the screens, if they are valid.
    pub(super) fn follow_editor(&mut self) {
        let Mode::Editor { editor, spelling_before, .. } = &self.mode else { return };
        self.status_message = editor.reset_message();
        if editor.problem.is_ok() {
            self.session.spelling_choice = spelling_before.clone();
            if let Some(alphabet) = editor.alphabet.clone() {
                self.session.spell_with(Spelling::Alphabet(alphabet));
            }
        }
        if let Ok(problem) = editor.problem.clone()
            && problem != self.shown_problem()
        {
            let old = self.replace_screens(self.screens.for_edited_problem(problem));
            if let Mode::Editor { screens_before, .. } = &mut self.mode {
                screens_before.get_or_insert(Box::new(old));
            }
        }
    }

    /// Closes the editor. If `keep` is true the new values stay, and otherwise the old values are
    /// restored. If `keep` is true but a value is invalid, the editor stays open, with the cursor
    /// on that value.
    pub(super) fn end_edit(&mut self, keep: bool) {
        let Mode::Editor { editor, screens_before, spelling_before } = &mut self.mode else {
            return;
        };
        if keep && editor.problem.is_err() {
            return editor.focus_fault();
        }

        self.status_message = editor.reset_message().filter(|_| keep);
        if !keep {
            self.session.spelling_choice = spelling_before.clone();
        }

        let is_ordinary = self.screens.problem().category() == Category::Plain;
        let leaves_example = editor.has_typed_q && keep && !is_ordinary;
        let unchanged = |before: &Screens| before.problem() == self.screens.problem();
        if let Some(before) = screens_before.take().filter(|before| !keep || unchanged(before)) {
            self.screens = *before;
        } else if leaves_example && self.session.is_restricted_by_example() {
            self.restrict(Restriction::default());
            let message = "The example's question is dropped with its q, so all classes count.";
            self.status_message = self.status_message.take().or(Some(message.into()));
        } else {
            let messages = [self.status_message.take(), self.set_aside_message()];
            self.status_message = messages.into_iter().flatten().reduce(|a, b| format!("{a} {b}"));
        }
        self.mode = Mode::Screen;
    }
}
