//! What a class is called: its least word, beside the letter that marks it on Step if it has one.

use necklaces::classes::{Class, Classes};
use necklaces::count::closed_form;
use necklaces::{Problem, Word};

use crate::common::text::Spelling;
use crate::tui::draw::canvas::{Canvas, Text};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{LETTERS, mark, name};

pub struct Names<'a> {
    pub spelling: &'a Spelling,
    /// As [`lettered`] gives them.
    pub lettered: &'a [Word],
}

/// The least word of every class, if each can have a letter of its own, and otherwise none.
pub fn lettered(problem: &Problem) -> Vec<Word> {
    let count = closed_form(problem).summary();
    let are_few = count
        .whole()
        .and_then(|count| count.parse().ok())
        .is_some_and(|count: usize| count - 1 <= LETTERS);
    let classes = Classes::new(problem).ok().filter(|_| are_few);
    classes.iter().flat_map(Classes::iter).map(|class| class.representative().clone()).collect()
}

impl Names<'_> {
    /// A class's name in at most `room` cells. Beads keep their colours when it is selected.
    pub fn of(&self, canvas: &Canvas, class: &Class, room: usize, is_selected: bool) -> Text {
        let selected = |text: Text| if is_selected { text.all(Role::Cursor) } else { text };
        let letter = match self.lettered.binary_search(class.representative()) {
            Ok(0) => Text::default().plain("  "),
            Ok(index) => mark(index, false).all(Role::Dim).plain(" "),
            Err(_) => Text::default(),
        };
        let word = name(
            canvas,
            class.representative(),
            self.spelling,
            room.saturating_sub(canvas.width(&letter)),
        );
        selected(letter).join(if self.spelling.alphabet().is_some() {
            word
        } else {
            selected(word)
        })
    }
}
