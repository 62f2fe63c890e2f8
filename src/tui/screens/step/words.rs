//! Every word as a cell of a grid, with the letter of its class.

use necklaces::Problem;
use necklaces::count::Stepper;
use ratatui::layout::Rect;

use super::census::Census;
use super::trip::Trip;
use crate::common::text::commas;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{LETTERS, axis, digits, mark};
use crate::tui::input::actions::StepAction;
use crate::tui::input::command::Command;

/// How the words are arranged in a pane.
#[derive(Clone, Copy)]
pub struct Grid {
    rows: usize,
    columns: usize,
    /// The width of a cell, and that of the labels at the left.
    cell: usize,
    margin: usize,
}

impl Grid {
    /// An arrangement for a pane of at most this size. Where they fit, the rows are the first half of
    /// a word and the columns the second.
    pub fn fit(problem: &Problem, census: &Census, pane: Rect) -> Option<Self> {
        let (words, width, height) =
            (census.words.len(), pane.w().checked_sub(4)?, pane.h().checked_sub(2)?);
        let (q, n) = (problem.q() as usize, problem.n() as u32);
        let halves = [n / 2, (n / 2).saturating_sub(1)].map(|half| q.pow(half));
        let labelled = halves.into_iter().flat_map(|rows| {
            let margin = if n == 2 && rows > 1 { digits(q - 1) + 1 } else { 0 };
            [4, 3, 2, 1].map(|cell| Self { rows, columns: words / rows, cell, margin })
        });
        let wrapped = [3, 2, 1].map(|cell| {
            let columns = (width / cell).clamp(1, words);
            Self { rows: words.div_ceil(columns), columns, cell, margin: 0 }
        });
        labelled.chain(wrapped).find(|grid| grid.rows <= height && grid.width() <= pane.w())
    }

    pub fn width(self) -> usize {
        self.margin + self.columns * self.cell + 4
    }

    pub fn height(self) -> usize {
        self.rows + 2
    }

    pub fn draw(
        self,
        canvas: &mut Canvas,
        area: Rect,
        stepper: &Stepper,
        census: &Census,
        trip: Option<&Trip>,
    ) {
        let inside = canvas.pane(area, &format!("All {} words", commas(census.words.len())));
        let picture = inside.middle(self.width() - 4, self.rows + 1).split_rows(self.rows).0;
        let lit = census.fixed_now(stepper);
        let tested = trip.filter(|trip| trip.is_tested);
        for (index, (word, class)) in census.words.iter().enumerate() {
            let place = picture.part(
                self.margin + index % self.columns * self.cell,
                index / self.columns,
                self.cell,
                1,
            );
            let is_lit = lit.binary_search(class).is_ok();
            let letter = mark(*class, is_lit).to_string();
            let (glyph, role) = match trip {
                Some(trip) if trip.start == *word => (letter, Role::Cursor),
                _ if tested.is_some_and(|trip| trip.end == *word) => ("✗".into(), Role::Bad),
                _ if is_lit => (letter, Role::Good),
                _ => (letter, Role::Plain),
            };
            let text = match (role, self.cell) {
                (Role::Cursor, 3..) => format!("[{glyph}]"),
                (_, 3..) => format!(" {glyph} "),
                (_, cell) => format!("{glyph:<cell$}"),
            };
            canvas.left(place, &Text::new(role, text));
            canvas.on_click(place, Command::Step(StepAction::PickWord(index)));
        }

        if census.classes.len() > LETTERS + 1 {
            canvas.footnote(area, dim("letters repeat after z"));
        }
        if self.margin == 0 {
            return;
        }
        for row in 0..self.rows {
            canvas.right(picture.part(0, row, self.margin - 1, 1), &dim(row));
        }
        let border = Rect { y: picture.bottom(), height: 1, ..picture }
            .after(self.margin + usize::from(self.cell == 3));
        axis(canvas, border, 0..self.columns as u64, self.cell);
        let axes = ["first bead down, last across", "first bead down"];
        canvas.fullest_note(area.row(0), axes.map(dim));
    }
}

/// What the marks mean, in the grid and beside the bars. `trip` is the one that the grid shows.
pub fn legend(trip: Option<&Trip>) -> Text {
    let mut marks = vec![
        plain("a b").dim(" classes"),
        mark(1, true).plain(" ").join(mark(2, true)).dim(" fixed just now"),
    ];
    if let Some(trip) = trip {
        marks.push(Text::new(Role::Cursor, "[ ]").dim(" this word"));
        if trip.is_tested && trip.end != trip.start {
            marks.push(Text::new(Role::Bad, "✗").dim(" where it lands"));
        }
    }
    Text::spaced(marks, "   ")
}
