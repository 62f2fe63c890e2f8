//! What each page of the lesson shows.

use necklaces::classes::Class;
use necklaces::{Move, Problem, Word};
use ratatui::layout::Rect;

use super::{Lesson, Samples, product};
use crate::present::Spelling;
use crate::present::text::commas;
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::screens::step::collect::{self, Holding};
use crate::tui::screens::step::shifts::Bands;
use crate::tui::screens::step::trip::Trip;
use crate::tui::theme::Role;
use crate::tui::widgets::ring::Ring;
use crate::tui::widgets::{bead, beads, digits, name};

/// The room that each of several rings is given.
const RING_WIDTH: usize = 22;
const RING_ROWS: usize = 7;
/// The most cells that a word takes in a list.
const LONGEST_WORD: usize = 32;

pub enum Picture {
    /// A few words of one class, as rings.
    SameWords,
    /// The sample word, and each colour multiplied by this number.
    Products(u64),
    Trip(Option<Box<Trip>>),
    /// The sample word's class.
    Members,
    /// How many moves take the sample word to each word of its class.
    Landings,
    Bars,
    Equation(Vec<Term>),
}

/// Part of an equation, with its meaning below it.
#[derive(Clone)]
pub struct Term {
    value: Text,
    meaning: &'static str,
}

impl Term {
    pub fn new(role: Role, value: String, meaning: &'static str) -> Self {
        Self { value: Text::new(role, value), meaning }
    }

    pub fn sign(sign: &str) -> Self {
        Self { value: plain(sign), meaning: "" }
    }
}

impl Picture {
    /// The rows that show it well.
    pub fn least_rows(&self) -> usize {
        match self {
            Self::SameWords | Self::Bars => RING_ROWS + 1,
            Self::Trip(_) => RING_ROWS + 2,
            Self::Products(_) | Self::Members | Self::Landings => 5,
            Self::Equation(_) => 3,
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, lesson: &Lesson, spelling: &Spelling) {
        let problem = &lesson.problem;
        match (self, &lesson.samples) {
            (Self::Equation(terms), _) => equation(canvas, area, terms),
            (Self::Trip(Some(trip)), _) => trip.draw(canvas, area, spelling),
            (Self::Trip(None), _) | (_, None) => {
                canvas.notice(area, &[dim("These words are too large to draw.")])
            }
            (Self::SameWords, Some(samples)) => {
                same_words(canvas, area, problem, samples, spelling)
            }
            (&Self::Products(1), Some(samples)) => {
                let trip = Move::new(problem, 0, 1).ok();
                let trip =
                    trip.and_then(|none| Trip::new(problem, none, samples.word.clone(), false));
                trip.inspect(|trip| trip.draw(canvas, area, spelling));
            }
            (&Self::Products(factor), Some(_)) => products(canvas, area, problem, factor, spelling),
            (Self::Members, Some(samples)) => members(canvas, area, samples, spelling, None),
            (Self::Landings, Some(samples)) => {
                let landings = lesson.moves() / u128::from(samples.class.size());
                members(canvas, area, samples, spelling, Some(landings));
            }
            (Self::Bars, Some(samples)) => bars(canvas, area, lesson, samples, spelling),
        }
    }
}

fn same_words(
    canvas: &mut Canvas,
    area: Rect,
    problem: &Problem,
    samples: &Samples,
    spelling: &Spelling,
) {
    let moves = [(0, 1), (1, 1), if problem.scalars() > 1 { (1, 2) } else { (2, 1) }];
    let moved = |(shifts, scalar)| Move::new(problem, shifts, scalar)?.apply(&samples.word);
    let mut words: Vec<Word> = moves.into_iter().flat_map(moved).collect();
    words.dedup();
    let area = area.middle(RING_WIDTH * words.len(), RING_ROWS + 3);
    let (pictures, caption) = area.split_rows(area.h().saturating_sub(1));
    let ring = Ring::fit(canvas, pictures.split_columns(RING_WIDTH).0, problem, spelling);
    for (index, word) in words.iter().enumerate() {
        if ring.is_whole() {
            ring.draw(canvas, pictures.after(index * RING_WIDTH), word, spelling);
        } else {
            let string = beads(canvas, word, spelling, pictures.w());
            canvas.centre(pictures.middle(pictures.w(), words.len()).row(index), &string);
        }
    }
    if words.len() > 1 {
        canvas.centre(caption, &dim("These count as the same."));
    }
}

/// As much of one row of the multiplication table as fits.
fn products(canvas: &mut Canvas, area: Rect, problem: &Problem, factor: u64, spelling: &Spelling) {
    let cells = |number: u64| {
        let colour = (number - 1) as u16;
        vec![
            bead(spelling, colour),
            dim("↓ "),
            bead(spelling, product(problem, factor, colour).unwrap_or(0)),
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

/// The words of the sample's class in columns, each perhaps with the moves that land on it.
fn members(
    canvas: &mut Canvas,
    area: Rect,
    samples: &Samples,
    spelling: &Spelling,
    landings: Option<u128>,
) {
    let class = &samples.class;
    let start = name(canvas, class.representative(), spelling, LONGEST_WORD);
    let heading = landings.map(|_| dim("How many moves take ").join(start).dim(" to each word:"));
    let (top, list) = area.split_rows(usize::from(heading.is_some()));
    canvas.left(top, &heading.unwrap_or_default());

    // A small class has room to show its beads beside their names.
    let string = beads(canvas, class.representative(), spelling, list.w());
    let cells_each = 2 * canvas.width(&string) + 5;
    let has_beads = spelling.is_polynomial()
        && landings.is_none()
        && class.size() <= (list.w() / cells_each * list.h()) as u64;
    let cell = |word: Word| {
        let name = name(canvas, &word, spelling, LONGEST_WORD);
        let is_first = word == *class.representative();
        let name =
            if is_first && spelling.alphabet().is_none() { name.all(Role::Accent) } else { name };
        let name = if has_beads {
            beads(canvas, &word, spelling, list.w()).plain(" ").join(name)
        } else {
            name
        };
        (
            name,
            Text::new(
                if is_first { Role::Good } else { Role::Dim },
                landings.map(commas).unwrap_or_default(),
            ),
        )
    };
    let figure = landings.map_or(0, |landings| digits(commas(landings)) + 1);
    let (mut cells, mut width) = (Vec::new(), 0);
    let capacity = |width: usize| ((list.w() + 3) / width).max(1) * list.h();
    for (name, figure_text) in class.members().map(cell) {
        let wider = width.max(canvas.width(&name) + figure + 3);
        if cells.len() >= capacity(wider) {
            break;
        }
        width = wider;
        cells.push((name, figure_text));
    }
    let columns = ((list.w() + 3) / width.max(1)).max(1);
    if (cells.len() as u64) < class.size() {
        cells.truncate(columns * list.h().saturating_sub(1));
        canvas.left(
            list.last_row(),
            &dim(format!("and {} more", commas(class.size() - cells.len() as u64))),
        );
    }
    for (index, (name, figure)) in cells.iter().enumerate() {
        let place = list.part(index % columns * width, index / columns, width - 3, 1);
        canvas.left(place, name);
        canvas.right(place, figure);
    }
}

fn bars<'a>(
    canvas: &mut Canvas,
    area: Rect,
    lesson: &Lesson,
    samples: &'a Samples,
    spelling: &Spelling,
) {
    let moves = lesson.moves();
    let holding = |class: &'a Class| Holding {
        class,
        times: moves / u128::from(class.size()),
        is_lit: false,
    };
    let list = area.split_rows(area.h().saturating_sub(1)).0;
    let holdings: Vec<Holding> = samples.first_classes.iter().take(list.h()).map(holding).collect();
    let (shown, rows) = collect::draw_bars(canvas, list, &holdings, moves, spelling);
    if lesson.classes.whole() != Some(&(shown + 1).to_string()) {
        canvas.left(area.row(rows), &dim("and more classes"));
    }
    canvas.right(area.row(rows), &dim("points = words × moves that fix each"));
}

/// With the meanings below the values if that fits, and otherwise beside them.
fn equation(canvas: &mut Canvas, area: Rect, terms: &[Term]) {
    let width = |term: &Term| canvas.width(&term.value).max(canvas.width(&plain(term.meaning))) + 1;
    let widths: Vec<usize> = terms.iter().map(width).collect();
    if widths.iter().sum::<usize>() > area.w() {
        let add = |line: Text, term: &Term| {
            let meaning =
                if term.meaning.is_empty() { String::new() } else { format!(" {}", term.meaning) };
            line.join(term.value.clone()).dim(meaning).plain(" ")
        };
        canvas.paragraphs(area, &[terms.iter().fold(Text::default(), add)]);
        return;
    }
    let mut rest = area.middle(widths.iter().sum(), 2);
    for (term, width) in terms.iter().zip(widths) {
        let (place, others) = rest.split_columns(width);
        canvas.centre(place.row(0), &term.value);
        canvas.centre(place.row(1), &dim(term.meaning));
        rest = others;
    }
}
