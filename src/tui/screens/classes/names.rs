//! The labels of classes in the Classes screen's list and gallery. A label is the class's
//! representative, after the letter that marks the class on the Step screen if it has one.

use necklaces::classes::{Class, Classes};
use necklaces::count::closed_form;
use necklaces::{Problem, Word};

use crate::common::text::Spelling;
use crate::tui::draw::canvas::{Canvas, Text};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{LETTERS, mark, name};

/// What is needed to label a class: the notation for words, and the classes that have letters.
pub struct ClassLabels<'a> {
    pub spelling: &'a Spelling,
    /// The representatives of the classes that have letters, in ascending order. It may be empty.
    pub lettered: &'a [Word],
}

/// Returns the representative of every class in ascending order, if there are enough letters for
/// all the nonzero classes. Otherwise the list is empty.
pub fn lettered(problem: &Problem) -> Vec<Word> {
    let count = closed_form(problem).summary();
    let are_few = count
        .whole()
        .and_then(|count| count.parse().ok())
        .is_some_and(|count: usize| count - 1 <= LETTERS);
    let classes = Classes::new(problem).ok().filter(|_| are_few);
    classes.iter().flat_map(Classes::iter).map(|class| class.representative().clone()).collect()
}

impl ClassLabels<'_> {
    /// Returns a class's label, at most `room` terminal cells wide. A selected label is
    /// highlighted, except that beads keep their own colours.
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
