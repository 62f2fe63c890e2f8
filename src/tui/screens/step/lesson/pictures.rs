//! The illustrations in the *lesson*, the Step screen's tutorial on counting necklaces. Each page
//! has at most one [`Picture`].
//!
//! A word is drawn as a *ring* of *beads*, one for each symbol. A *move* shifts and scales a word,
//! and a *class* is an orbit of words under the moves.

use necklaces::classes::Class;
use necklaces::{Move, Word};
use ratatui::layout::Rect;

use super::facts::{Facts, Samples};
use crate::common::text::{ElementNames, Spelling, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{bead, beads, name};
use crate::tui::screens::step::class_bars;
use crate::tui::screens::step::class_bars::ClassTally;
use crate::tui::screens::step::moved_word::{MovedWord, for_working};
use crate::tui::screens::step::shifts::{Bands, widest_element};

/// The height, in rows, that a ring needs for its beads to be drawn in their large style.
const RING_ROWS: usize = 7;
/// The (least, greatest) gap between two columns of a table, in terminal cells.
const GAPS: (usize, usize) = (2, 4);
/// The greatest width of a word in the list of a class's members, in terminal cells.
const LONGEST_WORD: usize = 32;

/// The illustration on a page of the lesson.
pub enum Picture {
    None,
    /// A table of every field element multiplied by this factor. If the factor is 1, the lesson's
    /// example word is drawn instead.
    Products(u64),
    /// A word before and after a move. It holds `None` if the words are too large to draw.
    MovedWord(Option<Box<MovedWord>>),
    /// A list of the words in the same class as the lesson's example word.
    Members,
    /// A bar for each of the first few nonzero classes, which counts the pairs of a move and a word
    /// of the class that the move fixes. All the bars are equally long, as in Burnside's lemma.
    Bars,
    /// A table whose rows each start with a label. If `is_whole` is false, the rows have been cut
    /// short, and are drawn with an ellipsis.
    Table {
        rows: Vec<Vec<Text>>,
        is_whole: bool,
    },
}

/// Builds a row of a table from its label and its values.
pub fn row(label: &str, cells: impl Iterator<Item = Text>) -> Vec<Text> {
    [dim(label)].into_iter().chain(cells).collect()
}

impl Picture {
    /// Returns the number of rows that the picture needs to be drawn well.
    pub fn least_rows(&self) -> usize {
        match self {
            Self::None => 0,
            Self::Bars | Self::MovedWord(_) => RING_ROWS + 1,
            Self::Products(_) | Self::Members => 5,
            Self::Table { rows, .. } => rows.len(),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, facts: &Facts, spelling: &Spelling) {
        let problem = &facts.problem;
        match (self, &facts.samples) {
            (Self::None, _) => {}
            (Self::Table { rows, is_whole }, _) => table(canvas, area, rows, *is_whole),
            (Self::MovedWord(Some(moved_word)), _) => moved_word.draw(canvas, area, spelling),
            (Self::MovedWord(None), _) | (_, None) => {
                canvas.centred_message(area, &[dim("These words are too large to draw.")])
            }
            (&Self::Products(1), Some(samples)) => {
                let moved_word = Move::new(problem, 0, 1).ok();
                let moved_word = moved_word.and_then(|none| {
                    MovedWord::new(problem, &facts.names, none, samples.word.clone(), false)
                });
                moved_word.inspect(|moved_word| moved_word.draw(canvas, area, spelling));
            }
            (&Self::Products(factor), Some(_)) => products(canvas, area, facts, factor, spelling),
            (Self::Members, Some(samples)) => {
                members(canvas, area, samples, &facts.names, spelling)
            }
            (Self::Bars, Some(samples)) => bars(canvas, area, facts, samples, spelling),
        }
    }
}

/// Draws each field element above its product with `factor`, for as many elements as fit. In an
/// extension field, both are also written as powers of `a`.
fn products(canvas: &mut Canvas, area: Rect, facts: &Facts, factor: u64, spelling: &Spelling) {
    let problem = &facts.problem;
    let names = &facts.names;
    let cells = |number: u64| {
        let colour = number - 1;
        let product = facts.product(factor, colour);
        let working = match names.uses_powers() {
            true => [colour, product].map(|element| plain(names.name(element) + " ")).into(),
            false => vec![dim("↓ ")],
        };
        [vec![bead(spelling, colour as u16)], working, vec![bead(spelling, product as u16)]]
            .concat()
    };
    let times = format!("× {}", names.name(factor));
    let labels: &[&str] = match names.uses_powers() {
        true => &["colour", "is", &times, "gives"],
        false => &["colour", &times, "gives"],
    };
    let power_width = if names.uses_powers() { widest_element(problem, names) } else { 0 };
    let widest = (spelling.widest_label(problem.q()) + 1).max(power_width);
    let bands = Bands { labels, columns: problem.q(), focus: 1, widest };
    let is_one_band = problem.q() as usize * (widest + 2) + 8 <= area.w();
    let rows = if is_one_band { labels.len() } else { area.h() };
    let (table, below) = area.split_rows(area.h().saturating_sub(1));
    if (bands.draw(canvas, table.middle(table.w(), rows), cells).len() as u64) < problem.q() {
        canvas.right(below, &dim(format!("and so on, up to {}", commas(problem.q() - 1))));
    }
}

/// Lists the words in the same class as the lesson's example word, in columns, for as many words as
/// fit.
fn members(
    canvas: &mut Canvas,
    list: Rect,
    samples: &Samples,
    names: &ElementNames,
    spelling: &Spelling,
) {
    let class = &samples.class;
    // If the class is small enough, each word's beads are drawn beside its polynomial.
    let string = beads(canvas, class.representative(), spelling, list.w());
    let cells_each = 2 * canvas.width(&string) + 5;
    let has_beads =
        spelling.is_polynomial() && class.size() <= (list.w() / cells_each * list.h()) as u64;
    let cell = |word: Word| {
        let name = name(canvas, &word, spelling, LONGEST_WORD);
        let is_first = word == *class.representative();
        let name =
            if is_first && spelling.alphabet().is_none() { name.all(Role::Strong) } else { name };
        if names.uses_powers() {
            name.dim(" = ").dim(for_working(canvas, &word, spelling, names, LONGEST_WORD))
        } else if has_beads {
            beads(canvas, &word, spelling, list.w()).plain(" ").join(name)
        } else {
            name
        }
    };
    let mut cells = Vec::new();
    let mut width = 0;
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

/// Draws a bar for each of the first few nonzero classes. A bar counts the pairs of a move and a
/// word of the class that the move fixes, so all the bars are equally long.
fn bars<'a>(
    canvas: &mut Canvas,
    area: Rect,
    facts: &Facts,
    samples: &'a Samples,
    spelling: &Spelling,
) {
    let moves = facts.moves();
    let tally = |class: &'a Class| ClassTally {
        class,
        times: moves / u128::from(class.size()),
        is_fixed_now: false,
    };
    let list = area.split_rows(area.h().saturating_sub(1)).0;
    let tallies: Vec<ClassTally> = samples.first_classes.iter().take(list.h()).map(tally).collect();
    let (shown, rows) = class_bars::draw_bars(canvas, list, &tallies, moves, spelling);
    if facts.classes.whole() != Some(&(shown + 1).to_string()) {
        canvas.left(area.row(rows), &dim("and more classes"));
    }
    canvas.right(area.row(rows), &dim("points = words × moves that fix each"));
}

/// Draws as many columns of a table as fit. Each row ends in an ellipsis if columns were dropped or
/// `is_whole` is false.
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
