//! Bars that illustrate Burnside's lemma on the Step screen. A *move* shifts and scales a word, and
//! a *class* is an orbit of words under the moves.
//!
//! Each nonzero class has a bar. The algorithm tries each move in turn, and a bar grows by one for
//! each word of its class that the move fixes.
//!
//! Every bar ends at the same total, the number of moves, which shows why the count is divided by
//! that number. The pane's title is "Fixed words, class by class".

use necklaces::classes::Class;
use necklaces::count::Stepper;
use ratatui::layout::Rect;

use super::all_words::AllWords;
use crate::common::text::{Spelling, abbreviated, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{bar, digits, mark, name};

const TITLE: &str = "Fixed words, class by class";
/// The least number of rows that are reserved for the summary below the bars.
const SUMMARY_ROWS: usize = 3;
/// The gap between two columns of bars, in terminal cells.
const GUTTER: usize = 2;
/// The length of the shortest bar that is worth drawing, in terminal cells.
const SHORTEST_BAR: usize = 4;
/// The minimum width of a column of bars, in terminal cells. The 6 allows for three spaces, and for
/// one character each of the class's letter, its representative word and its total.
const NARROWEST_COLUMN: usize = SHORTEST_BAR + GUTTER + 6;

/// The data for one bar: a nonzero class, and how many moves have fixed its words so far.
pub struct ClassTally<'a> {
    pub class: &'a Class,
    /// The number of moves so far that have fixed the words of the class.
    pub times: u128,
    /// Whether the move now being tried fixes the class's words. If so, the bar is highlighted.
    pub is_fixed_now: bool,
}

/// Draws the pane. If `all_words` is `None`, the classes are too many to draw, and a sentence
/// replaces the bars.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    stepper: &Stepper,
    all_words: Option<&AllWords>,
    spelling: &Spelling,
) {
    let inside = canvas.pane(area, TITLE);
    let tests = stepper.total_tests();
    let Some(all_words) = all_words else {
        let reason = plain(format!(
            "The classes are too many to draw. Each but zero's collects {} fixed words, one for each move.",
            commas(tests)
        ));
        let total = division(stepper, inside.w()).unwrap_or_else(|| so_far(stepper, inside.w()));
        canvas.paragraphs(inside, &[reason, total]);
        return;
    };
    let times = all_words.times_fixed(stepper);
    let fixed_now = all_words.fixed_now(stepper);
    let tally = |(index, class)| ClassTally {
        class,
        times: u128::from(times[index]),
        is_fixed_now: fixed_now.contains(&index),
    };
    let tallies: Vec<ClassTally> =
        all_words.classes.iter().enumerate().skip(1).map(tally).collect();

    let zero = name(canvas, all_words.classes[0].representative(), spelling, inside.w() / 3);
    let zero = zero.all(Role::Strong).plain(" is a class by itself.");
    let summary = match (division(stepper, inside.w()), tallies.len()) {
        (None, _) => vec![zero, so_far(stepper, inside.w())],
        (Some(division), 1) => {
            vec![zero, plain("The other: ").strong(commas(tests)).plain("."), division]
        }
        (Some(division), others) => {
            let others = plain(format!("The other {} classes: ", commas(others)));
            vec![zero, others.strong(commas(tests)).plain(" each."), division]
        }
    };

    let summary = canvas.wrap(&summary, inside.w());
    let list =
        inside.split_rows(inside.h().saturating_sub(summary.len().max(SUMMARY_ROWS)).max(1)).0;
    let (shown, rows) = draw_bars(canvas, list, &tallies, tests, spelling);
    if shown < tallies.len() {
        canvas.footnote(area, dim(format!("and {} more", commas(tallies.len() - shown))));
    } else if shown <= rows {
        canvas.footnote(area, dim("its words × the matches that fix each"));
    }
    canvas.lines(inside.below(rows), &summary);
}

/// Draws a bar for as many of `tallies` as fit, in one or more columns. `tests` is the total number
/// of moves, which is also the value of a full bar. Returns (bars drawn, rows used).
pub fn draw_bars(
    canvas: &mut Canvas,
    area: Rect,
    tallies: &[ClassTally],
    tests: u128,
    spelling: &Spelling,
) -> (usize, usize) {
    let pitch = if 2 * tallies.len() <= area.h() { 2 } else { 1 };
    let rows = tallies.len().min(area.h() / pitch).max(1);
    let named =
        |tally: &ClassTally| name(canvas, tally.class.representative(), spelling, area.w() / 3);
    let names: Vec<Text> =
        tallies.iter().take(rows * (area.w() / NARROWEST_COLUMN).max(1)).map(named).collect();

    let widest = |names: &[Text]| names.iter().map(|name| canvas.width(name)).max().unwrap_or(0);
    let needed = |columns: usize| {
        let name = widest(&names[..names.len().min(rows * columns)]);
        columns * (name + digits(tests) + SHORTEST_BAR + GUTTER + 4)
    };
    let fits = |&columns: &usize| needed(columns) <= area.w() + GUTTER;
    let columns = (2..=tallies.len().div_ceil(rows)).take_while(fits).last().unwrap_or(1);
    let shown = names.len().min(rows * columns);

    let name_width = widest(&names[..shown]);
    let size_width = tallies.iter().map(|tally| digits(tally.class.size())).max().unwrap_or(0);
    let times_width = tallies
        .iter()
        .map(|tally| digits(tests / u128::from(tally.class.size())))
        .max()
        .unwrap_or(0);

    let width = (area.w() + GUTTER) / columns;
    for (index, (tally, name)) in tallies.iter().zip(&names).take(shown).enumerate() {
        let row = area.part(index / rows * width, index % rows * pitch, width - GUTTER, 1);
        canvas.left(row, &mark(index + 1, tally.is_fixed_now).plain(" ").join(name.clone()));
        let row = row.after(name_width + 3);
        let size = tally.class.size();
        let times = tally.times;
        let fixed_words = u128::from(size) * times;
        let role =
            if tally.is_fixed_now || fixed_words == tests { Role::Good } else { Role::Plain };
        let figure = Text::new(role, format!(" {fixed_words:>0$}", digits(tests)));
        let product = figure.clone().dim(format!(" = {size:>size_width$} × {times:<times_width$}"));
        let has_product = columns == 1 && canvas.width(&product) + SHORTEST_BAR <= row.w();
        let used = canvas.right(row, if has_product { &product } else { &figure });
        bar(
            canvas,
            row.split_columns(row.w() - used).0,
            fixed_words as f64 / tests as f64,
            if role == Role::Good { role } else { Role::Bar },
        );
    }
    (shown, rows * pitch)
}

/// Returns a sentence that gives the total of all the bars so far, such as `So far, count = 130.` A
/// number too long for a pane of this width is abbreviated.
fn so_far(stepper: &Stepper, width: usize) -> Text {
    plain("So far, count = ")
        .strong(abbreviated(&stepper.running_count().summary(), width / 2))
        .plain(".")
}

/// Returns the calculation of the number of classes, such as `700 / 100 + 1 = 8`: the total of the
/// bars, divided by the number of moves, plus 1 for the zero word. Returns `None` until the
/// algorithm has finished.
fn division(stepper: &Stepper, width: usize) -> Option<Text> {
    let classes = abbreviated(&stepper.result()?.summary(), width / 2);
    let count = abbreviated(&stepper.running_count().summary(), width / 2);
    Some(plain(format!("{count} / {} + 1 = ", stepper.total_tests())).and(Role::Good, classes))
}
