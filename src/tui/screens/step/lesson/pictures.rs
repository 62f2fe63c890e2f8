//! What each page of the lesson shows.

use necklaces::classes::Class;
use necklaces::{Move, Word};
use ratatui::layout::Rect;

use super::facts::{Facts, Samples};
use crate::common::text::{Spelling, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{bead, beads, name};
use crate::tui::screens::step::collect;
use crate::tui::screens::step::collect::Holding;
use crate::tui::screens::step::shifts::Bands;
use crate::tui::screens::step::trip::Trip;

/// The rows of a ring of large beads.
const RING_ROWS: usize = 7;
/// The cells between two columns of a table, at the least and at the most.
const GAPS: (usize, usize) = (2, 4);
/// The most cells that a word takes in a list.
const LONGEST_WORD: usize = 32;

pub enum Picture {
    None,
    /// The sample word, and each colour multiplied by this number.
    Products(u64),
    Trip(Option<Box<Trip>>),
    /// The sample word's class.
    Members,
    Bars,
    /// Rows that each start with a label. Unless it is whole, the rows go on past their last cells.
    Table {
        rows: Vec<Vec<Text>>,
        is_whole: bool,
    },
}

/// A row of a table.
pub fn row(label: &str, cells: impl Iterator<Item = Text>) -> Vec<Text> {
    [dim(label)].into_iter().chain(cells).collect()
}

impl Picture {
    /// The rows that show it well.
    pub fn least_rows(&self) -> usize {
        match self {
            Self::None => 0,
            Self::Bars | Self::Trip(_) => RING_ROWS + 1,
            Self::Products(_) | Self::Members => 5,
            Self::Table { rows, .. } => rows.len(),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, facts: &Facts, spelling: &Spelling) {
        let problem = &facts.problem;
        match (self, &facts.samples) {
            (Self::None, _) => {}
            (Self::Table { rows, is_whole }, _) => table(canvas, area, rows, *is_whole),
            (Self::Trip(Some(trip)), _) => trip.draw(canvas, area, spelling),
            (Self::Trip(None), _) | (_, None) => {
                canvas.notice(area, &[dim("These words are too large to draw.")])
            }
            (&Self::Products(1), Some(samples)) => {
                let trip = Move::new(problem, 0, 1).ok();
                let trip =
                    trip.and_then(|none| Trip::new(problem, none, samples.word.clone(), false));
                trip.inspect(|trip| trip.draw(canvas, area, spelling));
            }
            (&Self::Products(factor), Some(_)) => products(canvas, area, facts, factor, spelling),
            (Self::Members, Some(samples)) => members(canvas, area, samples, spelling),
            (Self::Bars, Some(samples)) => bars(canvas, area, facts, samples, spelling),
        }
    }
}

/// As much of one row of the multiplication table as fits.
fn products(canvas: &mut Canvas, area: Rect, facts: &Facts, factor: u64, spelling: &Spelling) {
    let problem = &facts.problem;
    let cells = |number: u64| {
        let colour = (number - 1) as u16;
        vec![
            bead(spelling, colour),
            dim("↓ "),
            bead(spelling, facts.product(factor, colour.into()) as u16),
        ]
    };
    let widest = spelling.widest_label(problem.q()) + 1;
    let bands = Bands {
        labels: &["colour", &format!("× {factor}"), "gives"],
        columns: problem.q(),
        focus: 1,
        widest,
    };
    let rows = if problem.q() as usize * (widest + 2) + 8 <= area.w() { 3 } else { area.h() };
    let (table, below) = area.split_rows(area.h().saturating_sub(1));
    if (bands.draw(canvas, table.middle(table.w(), rows), cells).len() as u64) < problem.q() {
        canvas.right(below, &dim(format!("and so on, up to {}", commas(problem.q() - 1))));
    }
}

/// The words of the sample's class, in columns.
fn members(canvas: &mut Canvas, list: Rect, samples: &Samples, spelling: &Spelling) {
    let class = &samples.class;
    // A small class has room to show its beads beside their names.
    let string = beads(canvas, class.representative(), spelling, list.w());
    let cells_each = 2 * canvas.width(&string) + 5;
    let has_beads =
        spelling.is_polynomial() && class.size() <= (list.w() / cells_each * list.h()) as u64;
    let cell = |word: Word| {
        let name = name(canvas, &word, spelling, LONGEST_WORD);
        let is_first = word == *class.representative();
        let name =
            if is_first && spelling.alphabet().is_none() { name.all(Role::Strong) } else { name };
        if has_beads {
            beads(canvas, &word, spelling, list.w()).plain(" ").join(name)
        } else {
            name
        }
    };
    let (mut cells, mut width) = (Vec::new(), 0);
    let capacity = |width: usize| ((list.w() + 3) / width).max(1) * list.h();
    for name in class.members().map(cell) {
        let wider = width.max(canvas.width(&name) + 3);
        if cells.len() >= capacity(wider) {
            break;
        }
        width = wider;
        cells.push(name);
    }
    let columns = ((list.w() + 3) / width.max(1)).max(1);
    if (cells.len() as u64) < class.size() {
        cells.truncate(columns * list.h().saturating_sub(1));
        canvas.left(
            list.last_row(),
            &dim(format!("and {} more", commas(class.size() - cells.len() as u64))),
        );
    }
    for (index, name) in cells.iter().enumerate() {
        let place = list.part(index % columns * width, index / columns, width - 3, 1);
        canvas.left(place, name);
    }
}

fn bars<'a>(
    canvas: &mut Canvas,
    area: Rect,
    facts: &Facts,
    samples: &'a Samples,
    spelling: &Spelling,
) {
    let moves = facts.moves();
    let holding = |class: &'a Class| Holding {
        class,
        times: moves / u128::from(class.size()),
        is_lit: false,
    };
    let list = area.split_rows(area.h().saturating_sub(1)).0;
    let holdings: Vec<Holding> = samples.first_classes.iter().take(list.h()).map(holding).collect();
    let (shown, rows) = collect::draw_bars(canvas, list, &holdings, moves, spelling);
    if facts.classes.whole() != Some(&(shown + 1).to_string()) {
        canvas.left(area.row(rows), &dim("and more classes"));
    }
    canvas.right(area.row(rows), &dim("points = words × moves that fix each"));
}

/// As many columns as fit, and an ellipsis for any more.
fn table(canvas: &mut Canvas, area: Rect, rows: &[Vec<Text>], is_whole: bool) {
    let widest =
        |column| rows.iter().map(|row| row.get(column).map(|cell| canvas.width(cell))).max()?;
    let mut widths: Vec<usize> = (0..).map_while(widest).collect();
    let span =
        |widths: &[usize], gap: usize| widths.iter().sum::<usize>() + gap * (widths.len() - 1);
    let is_cut = !is_whole || span(&widths, GAPS.0) > area.w();
    let ellipsis = if is_cut { " ..".len() } else { 0 };
    while widths.len() > 1 && span(&widths, GAPS.0) + ellipsis > area.w() {
        widths.pop();
    }
    let gap = (GAPS.0..=GAPS.1).rfind(|&gap| span(&widths, gap) + ellipsis <= area.w());
    let gap = gap.unwrap_or(GAPS.0);

    let area = area.middle(span(&widths, gap) + ellipsis, rows.len());
    for (y, row) in rows.iter().enumerate() {
        canvas.left(area.row(y), &row[0]);
        let mut x = widths[0];
        for (cell, width) in row.iter().zip(&widths).skip(1) {
            canvas.right(area.part(x + gap, y, *width, 1), cell);
            x += gap + width;
        }
        canvas.left(area.row(y).after(x), &dim(if is_cut { " …" } else { "" }));
    }
}
