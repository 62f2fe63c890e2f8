//! Each class collecting its fixed words, which shows why the count is divided as it is.

use necklaces::classes::Class;
use necklaces::count::Stepper;
use ratatui::layout::Rect;

use super::census::Census;
use crate::common::text::{Spelling, commas, fitted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{bar, digits, mark, name};

const TITLE: &str = "Fixed words, class by class";
/// The rows below the list.
const SUMMARY: usize = 3;
/// The cells between two columns of bars, and those of the shortest bar that is worth drawing.
const GUTTER: usize = 2;
const SHORTEST_BAR: usize = 4;
/// No column is narrower: a mark, a name and a figure of one cell each, spaces, a bar and a gutter.
const NARROWEST_COLUMN: usize = SHORTEST_BAR + GUTTER + 6;

/// A nonzero class, and what it has collected.
pub struct Holding<'a> {
    pub class: &'a Class,
    /// How many moves have fixed each of its words.
    pub times: u128,
    pub is_lit: bool,
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    stepper: &Stepper,
    census: Option<&Census>,
    spelling: &Spelling,
) {
    let (inside, tests) = (canvas.pane(area, TITLE), stepper.total_tests());
    let Some(census) = census else {
        let reason = plain(format!(
            "The classes are too many to draw. Each but zero's collects {} fixed words, one for each move.",
            commas(tests)
        ));
        let tally = division(stepper, inside.w()).unwrap_or_else(|| so_far(stepper, inside.w()));
        canvas.paragraphs(inside, &[reason, tally]);
        return;
    };
    let (times, lit) = (census.times_fixed(stepper), census.fixed_now(stepper));
    let holding = |(index, class)| Holding {
        class,
        times: u128::from(times[index]),
        is_lit: lit.contains(&index),
    };
    let holdings: Vec<Holding> = census.classes.iter().enumerate().skip(1).map(holding).collect();

    let zero = name(canvas, census.classes[0].representative(), spelling, inside.w() / 3);
    let zero = zero.all(Role::Strong).plain(" is a class by itself.");
    let summary = match (division(stepper, inside.w()), holdings.len()) {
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
    let list = inside.split_rows(inside.h().saturating_sub(summary.len().max(SUMMARY)).max(1)).0;
    let (shown, rows) = draw_bars(canvas, list, &holdings, tests, spelling);
    if shown < holdings.len() {
        canvas.footnote(area, dim(format!("and {} more", commas(holdings.len() - shown))));
    } else if shown <= rows {
        canvas.footnote(area, dim("its words × the matches that fix each"));
    }
    canvas.lines(inside.below(rows), &summary);
}

/// A bar for each of the first nonzero classes, which is full when it holds as many words as there
/// are `tests`. Gives how many were drawn, and in how many rows.
pub fn draw_bars(
    canvas: &mut Canvas,
    area: Rect,
    holdings: &[Holding],
    tests: u128,
    spelling: &Spelling,
) -> (usize, usize) {
    let pitch = if 2 * holdings.len() <= area.h() { 2 } else { 1 };
    let rows = holdings.len().min(area.h() / pitch).max(1);
    let named =
        |holding: &Holding| name(canvas, holding.class.representative(), spelling, area.w() / 3);
    let names: Vec<Text> =
        holdings.iter().take(rows * (area.w() / NARROWEST_COLUMN).max(1)).map(named).collect();
    let widest = |names: &[Text]| names.iter().map(|name| canvas.width(name)).max().unwrap_or(0);
    let needed = |columns: usize| {
        let name = widest(&names[..names.len().min(rows * columns)]);
        columns * (name + digits(tests) + SHORTEST_BAR + GUTTER + 4)
    };
    let fits = |&columns: &usize| needed(columns) <= area.w() + GUTTER;
    let columns = (2..=holdings.len().div_ceil(rows)).take_while(fits).last().unwrap_or(1);
    let shown = names.len().min(rows * columns);
    let name_width = widest(&names[..shown]);
    let size_width = holdings.iter().map(|holding| digits(holding.class.size())).max().unwrap_or(0);
    let times_width = holdings
        .iter()
        .map(|holding| digits(tests / u128::from(holding.class.size())))
        .max()
        .unwrap_or(0);

    let width = (area.w() + GUTTER) / columns;
    for (index, (holding, name)) in holdings.iter().zip(&names).take(shown).enumerate() {
        let row = area.part(index / rows * width, index % rows * pitch, width - GUTTER, 1);
        canvas.left(row, &mark(index + 1, holding.is_lit).plain(" ").join(name.clone()));
        let row = row.after(name_width + 3);
        let (size, times) = (holding.class.size(), holding.times);
        let held = u128::from(size) * times;
        let role = if holding.is_lit || held == tests { Role::Good } else { Role::Plain };
        let figure = Text::new(role, format!(" {held:>0$}", digits(tests)));
        let product = figure.clone().dim(format!(" = {size:>size_width$} × {times:<times_width$}"));
        let has_product = columns == 1 && canvas.width(&product) + SHORTEST_BAR <= row.w();
        let used = canvas.right(row, if has_product { &product } else { &figure });
        bar(
            canvas,
            row.split_columns(row.w() - used).0,
            held as f64 / tests as f64,
            if role == Role::Good { role } else { Role::Bar },
        );
    }
    (shown, rows * pitch)
}

fn so_far(stepper: &Stepper, width: usize) -> Text {
    plain("So far, count = ")
        .strong(fitted(&stepper.running_count().summary(), width / 2))
        .plain(".")
}

/// The last step, once it is taken.
fn division(stepper: &Stepper, width: usize) -> Option<Text> {
    let classes = fitted(&stepper.result()?.summary(), width / 2);
    let count = fitted(&stepper.running_count().summary(), width / 2);
    Some(plain(format!("{count} / {} + 1 = ", stepper.total_tests())).and(Role::Good, classes))
}
