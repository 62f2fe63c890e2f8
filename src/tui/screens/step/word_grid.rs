//! The Step screen's grid of every word of a small necklace-counting problem. A *move* shifts and
//! scales a word, and a *class* is an orbit of words under the moves.
//!
//! Each word appears as the letter that labels its class. The letter is a capital if the move now
//! being tested fixes the word.

use necklaces::Problem;
use necklaces::count::Stepper;
use ratatui::layout::Rect;

use super::all_words::AllWords;
use super::moved_word::MovedWord;
use crate::common::text::commas;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{LETTERS, axis, digits, mark};
use crate::tui::input::actions::StepAction;
use crate::tui::input::command::Command;

/// The layout of the grid that shows every word.
#[derive(Clone, Copy)]
pub struct WordGrid {
    rows: usize,
    columns: usize,
    /// The width given to each word, in terminal cells.
    word_width: usize,
    /// The width of the row labels on the left, in terminal cells. It is 0 if the rows have no
    /// labels.
    label_width: usize,
}

impl WordGrid {
    /// Returns a layout that fits within `pane`, or `None` if no layout does. It prefers a layout
    /// in which the first half of a word selects the row and the rest selects the column. Otherwise
    /// the words simply wrap at the edge of the pane.
    pub fn fit(problem: &Problem, all_words: &AllWords, pane: Rect) -> Option<Self> {
        let words = all_words.words.len();
        let width = pane.w().checked_sub(4)?;
        let height = pane.h().checked_sub(2)?;
        let q = problem.q() as usize;
        let n = problem.n() as u32;
        let halves = [n / 2, (n / 2).saturating_sub(1)].map(|half| q.pow(half));
        let labelled = halves.into_iter().flat_map(|rows| {
            let label_width = if n == 2 && rows > 1 { digits(q - 1) + 1 } else { 0 };
            [4, 3, 2, 1].map(|word_width| Self {
                rows,
                columns: words / rows,
                word_width,
                label_width,
            })
        });
        let wrapped = [3, 2, 1].map(|word_width| {
            let columns = (width / word_width).clamp(1, words);
            Self { rows: words.div_ceil(columns), columns, word_width, label_width: 0 }
        });
        labelled.chain(wrapped).find(|grid| grid.rows <= height && grid.width() <= pane.w())
    }

    /// Returns the width of the pane, including its borders, in terminal cells.
    pub fn width(self) -> usize {
        self.label_width + self.columns * self.word_width + 4
    }

    /// Returns the height of the pane, including its borders, in rows.
    pub fn height(self) -> usize {
        self.rows + 2
    }

    /// Draws the pane. `moved_word` is the word being followed through a move, and is highlighted.
    /// If the move is being tested and changes that word, the resulting word is marked `✗`.
    pub fn draw(
        self,
        canvas: &mut Canvas,
        area: Rect,
        stepper: &Stepper,
        all_words: &AllWords,
        moved_word: Option<&MovedWord>,
    ) {
        let inside = canvas.pane(area, &format!("All {} words", commas(all_words.words.len())));
        let picture = inside.middle(self.width() - 4, self.rows + 1).split_rows(self.rows).0;
        let fixed_now = all_words.fixed_now(stepper);
        let tested = moved_word.filter(|moved_word| moved_word.is_tested);
        for (index, (word, class)) in all_words.words.iter().enumerate() {
            let place = picture.part(
                self.label_width + index % self.columns * self.word_width,
                index / self.columns,
                self.word_width,
                1,
            );
            let is_fixed_now = fixed_now.binary_search(class).is_ok();
            let letter = mark(*class, is_fixed_now).to_string();
            let (glyph, role) = match moved_word {
                Some(moved_word) if moved_word.start == *word => (letter, Role::Cursor),
                _ if tested.is_some_and(|moved_word| moved_word.end == *word) => {
                    ("✗".into(), Role::Bad)
                }
                _ if is_fixed_now => (letter, Role::Good),
                _ => (letter, Role::Plain),
            };
            let text = match (role, self.word_width) {
                (Role::Cursor, 3..) => format!("[{glyph}]"),
                (_, 3..) => format!(" {glyph} "),
                (_, word_width) => format!("{glyph:<word_width$}"),
            };
            canvas.left(place, &Text::new(role, text));
            canvas.on_click(place, Command::Step(StepAction::PickWord(index)));
        }

        if all_words.classes.len() > LETTERS + 1 {
            canvas.footnote(area, dim("letters repeat after z"));
        }

        if self.label_width == 0 {
            return;
        }
        for row in 0..self.rows {
            canvas.right(picture.part(0, row, self.label_width - 1, 1), &dim(row));
        }
        let border = Rect { y: picture.bottom(), height: 1, ..picture }
            .after(self.label_width + usize::from(self.word_width == 3));
        axis(canvas, border, 0..self.columns as u64, self.word_width);
        let axes = ["first bead down, last across", "first bead down"];
        canvas.fullest_note(area.row(0), axes.map(dim));
    }
}

/// Returns the legend that explains the letters and marks in the grid. The neighbouring bar chart
/// of classes uses the same letters. `moved_word` is the word that is highlighted in the grid, if
/// any.
pub fn legend(moved_word: Option<&MovedWord>) -> Text {
    let mut marks = vec![
        plain("a b").dim(" classes"),
        mark(1, true).plain(" ").join(mark(2, true)).dim(" fixed just now"),
    ];
    if let Some(moved_word) = moved_word {
        marks.push(Text::new(Role::Cursor, "[ ]").dim(" this word"));
        if moved_word.is_tested && moved_word.end != moved_word.start {
            marks.push(Text::new(Role::Bad, "✗").dim(" where it lands"));
        }
    }
    Text::spaced(marks, "   ")
}
