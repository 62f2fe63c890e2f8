//! Keeping the screens in step with the parameter editor, and undoing an edit that is cancelled.

use necklaces::Restriction;

use super::{App, Mode};
use crate::common::text::Spelling;
use crate::tui::input::keys::Scope;
use crate::tui::parameters::Editor;
use crate::tui::screens::Screens;

impl App {
    /// Opens the editor on the parameters on show, with the cursor in the field of this index.
    pub(super) fn start_edit(&mut self, field: usize) {
        // The counts in the list of categories are those that the screen would show.
        let is_restricted = self.tab.scopes().contains(&Scope::Restricting);
        let restriction = is_restricted.then(|| self.session.restriction.clone());
        let editor = Editor::new(&self.problem_on_show(), restriction.unwrap_or_default(), field);
        self.mode = Mode::Editor {
            editor: Box::new(editor),
            before: None,
            naming: self.session.naming.clone(),
        };
    }

    /// Shows the values in the editor as soon as they are valid.
    pub(super) fn follow_editor(&mut self) {
        let Mode::Editor { editor, naming, .. } = &self.mode else { return };
        self.notice = editor.notice();
        if editor.problem.is_ok() {
            self.session.naming = naming.clone();
            if let Some(alphabet) = editor.alphabet.clone() {
                self.session.spell_with(Spelling::Alphabet(alphabet));
            }
        }
        if let Ok(problem) = editor.problem.clone()
            && problem != self.problem_on_show()
        {
            let old = self.show(self.screens.carried_to(problem));
            if let Mode::Editor { before, .. } = &mut self.mode {
                before.get_or_insert(Box::new(old));
            }
        }
    }

    pub(super) fn end_edit(&mut self, keep: bool) {
        let Mode::Editor { editor, before, naming } = &mut self.mode else { return };
        if keep && editor.problem.is_err() {
            return editor.focus_fault();
        }
        self.notice = editor.notice().filter(|_| keep);
        if !keep {
            self.session.naming = naming.clone();
        }
        let is_new_q = editor.has_typed_q && keep;
        let unchanged = |before: &Screens| before.problem() == self.screens.problem();
        if let Some(before) = before.take().filter(|before| !keep || unchanged(before)) {
            self.screens = *before;
        } else if is_new_q && self.session.is_restricted_by_example() {
            self.restrict(Restriction::default());
        }
        self.mode = Mode::Screen;
    }
}
