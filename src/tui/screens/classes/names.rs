//! The labels of necklaces on the Classes screen. Each necklace is a *class* of equivalent words,
//! and is labelled with its representative word.
//!
//! If there are few classes, each nonzero class also gets a letter (a, b, c, …) before that word.
//! The Step screen uses the same letters. Before the letter comes the name that Venkaiah's paper
//! would give the class: E₁, E₂, … in the same order, but with the zero class last.

use necklaces::classes::{Class, Classes};
use necklaces::count::{Summary, closed_form};
use necklaces::{BigUint, Problem, Restriction, Word};

use crate::common::text::{Spelling, commas, subscript};
use crate::tui::draw::canvas::{Canvas, Text, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{LETTERS, digits, mark, name};
use crate::tui::wording::fitted;

/// The width of the longest size that is written exactly. It holds fifteen digits and their commas.
const SIZE_ROOM: usize = "999,999,999,999,999".len();

/// Writes the size of a class, rounded if it is long, as it can be with unlabelled colours.
pub fn size_text(size: &BigUint) -> String {
    let summary = Summary::from(size);
    let whole = summary.whole().map(commas).filter(|whole| whole.len() <= SIZE_ROOM);
    whole.unwrap_or_else(|| fitted(&summary, 0))
}

/// Says how many members a class has, as in `12 members`.
pub fn members_text(class: &Class) -> String {
    let noun = if class.size() == 1 { "member" } else { "members" };
    format!("{} {noun}", size_text(&class.exact_size()))
}

/// What is needed to label a class: the notation for words, and the classes that have letters.
pub struct ClassLabels<'a> {
    pub spelling: &'a Spelling,
    /// The representative of every class in ascending order. A class's position here determines its
    /// letter. The slice is empty if there are too many classes to give them letters.
    pub lettered: &'a [Word],
}

/// Returns the representative of every class in ascending order, if there are enough letters for
/// all the nonzero classes. Otherwise the list is empty. It is also empty if the restriction is
/// about colours, since neither the paper nor Step names those classes.
pub fn lettered(problem: &Problem, restriction: &Restriction) -> Vec<Word> {
    let count = closed_form(problem).summary();
    let are_few = count
        .whole()
        .and_then(|count| count.parse().ok())
        .is_some_and(|count: usize| count - 1 <= LETTERS);
    let classes = Classes::new(problem).ok().filter(|_| are_few && !restriction.is_about_colours());
    classes.iter().flat_map(Classes::iter).map(|class| class.representative().clone()).collect()
}

impl ClassLabels<'_> {
    /// Returns the width of the names, such as `E₂ b `, that come before each class's word. It is 0
    /// if there are too many classes to name.
    pub fn names_width(&self) -> usize {
        if self.lettered.is_empty() { 0 } else { "E a ".len() + digits(self.lettered.len()) }
    }

    /// Returns a class's name in the paper and its letter, as in `E₂ b `. The zero class has no
    /// letter. The text is empty if there are too many classes to name.
    fn names(&self, class: &Class) -> Text {
        let Ok(index) = self.lettered.binary_search(class.representative()) else {
            return Text::default();
        };
        let number = if index == 0 { self.lettered.len() } else { index };
        let letter = if index == 0 { plain(" ") } else { mark(index, false).all(Role::Dim) };
        let width = digits(self.lettered.len());
        plain(format!("E{:width$} ", subscript(number))).join(letter).plain(" ")
    }

    /// Returns a class's label, at most `room` terminal cells wide. If `is_selected` is true, the
    /// label is highlighted. A word that is written as coloured beads keeps its own colours even
    /// then.
    pub fn of(&self, canvas: &Canvas, class: &Class, room: usize, is_selected: bool) -> Text {
        let selected = |text: Text| if is_selected { text.all(Role::Cursor) } else { text };
        let names = self.names(class);
        let word = name(
            canvas,
            class.representative(),
            self.spelling,
            room.saturating_sub(canvas.width(&names)),
        );
        selected(names).join(if self.spelling.alphabet().is_some() { word } else { selected(word) })
    }
}
