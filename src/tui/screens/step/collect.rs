//! Each class collecting its fixed words, which shows why the count is divided as it is.

use necklaces::Notation;
use necklaces::count::Stepper;
use ratatui::layout::Rect;

use super::census::{Census, letter};
use crate::present::text::{commas, counted, fitted};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::theme::Role;
use crate::tui::widgets::{bar, digits, word};

const TITLE: &str = "Fixed words, class by class";
/// The rows below the list.
const SUMMARY: usize = 3;

/// The height that shows every class.
pub fn height(census: Option<&Census>) -> usize {
    census.map_or(8, |census| census.classes.len() + SUMMARY + 1)
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    stepper: &Stepper,
    census: Option<&Census>,
    notation: Notation,
) {
    let (inside, tests) = (canvas.pane(area, TITLE), stepper.total_tests());
    let Some(census) = census else {
        let reason = plain(format!(
            "There are too many classes to draw, but each nonzero one collects the same: {} fixed words, one for each move.",
            commas(tests)
        ));
        canvas.paragraphs(inside, &[vec![reason], summary(stepper, inside.w())].concat());
        return;
    };
    let classes = census.classes.len() - 1;
    let pitch = if 2 * classes + SUMMARY <= inside.h() { 2 } else { 1 };
    let (list, below) =
        inside.split_rows((pitch * classes).min(inside.h().saturating_sub(SUMMARY)).max(1));
    let rows = (list.h() / pitch).max(1);
    let columns = classes.div_ceil(rows).min((list.w() + 2) / (digits(tests) + 9)).max(1);
    let (times, lit) = (census.times_fixed(stepper), census.fixed_now(stepper));
    let named =
        |index: usize| word(canvas, census.classes[index].representative(), notation, list.w() / 3);
    let names: Vec<String> =
        (1..=classes).take(if columns == 1 { rows } else { 0 }).map(named).collect();
    let name_width = names.iter().map(|name| canvas.width(&plain(name)) + 1).max().unwrap_or(0);

    for index in (1..=classes).take(rows * columns) {
        let width = (list.w() + 2) / columns;
        let row = list.part((index - 1) / rows * width, (index - 1) % rows * pitch, width - 2, 1);
        let (size, is_lit, hue) = (census.classes[index].size(), lit.contains(&index), index - 1);
        canvas.left(
            row,
            &Text::new(
                if is_lit { Role::Patch(hue) } else { Role::Hue(hue) },
                letter(index, is_lit),
            ),
        );
        canvas.left(row.after(2), &plain(names.get(index - 1).map_or("", String::as_str)));

        let held = u128::from(size * times[index]);
        let mut figure = Text::new(
            if is_lit || held == tests { Role::Good } else { Role::Plain },
            format!(" {held:>0$}", digits(tests)),
        );
        if columns == 1 {
            let (largest, most) = (
                stepper.problem().scalars().max(stepper.problem().order()) * stepper.problem().n(),
                digits(tests),
            );
            figure = figure.dim(format!(
                " = {size:>0$} × {1:<2$}",
                digits(largest),
                times[index],
                most - 1
            ));
        }
        let used = canvas.right(row, &figure);
        let track = row.split_columns(row.w().saturating_sub(used)).0.after(2 + name_width);
        bar(canvas, track, held as f64 / tests as f64, Role::Hue(hue));
    }
    if rows * columns < classes {
        canvas.footnote(area, dim(format!("and {} more", commas(classes - rows * columns))));
    } else if columns == 1 {
        canvas.footnote(area, dim("= words × times fixed"));
    }
    let zero = strong("0").plain(" is a class by itself.");
    canvas.paragraphs(below, &[vec![zero], summary(stepper, inside.w())].concat());
}

/// The count as the sum of what the classes hold, and at the end the division.
fn summary(stepper: &Stepper, width: usize) -> Vec<Text> {
    let (count, tests) =
        (fitted(&stepper.running_count().summary(), width / 2), stepper.total_tests());
    let Some(classes) = stepper.result().map(|classes| classes.summary()) else {
        return vec![plain("The others hold count = ").strong(count).plain(".")];
    };
    let nonzero = classes.whole().and_then(|whole| whole.parse::<u32>().ok());
    let holders = nonzero.map_or("all".into(), |classes| counted(classes - 1, "class", "classes"));
    vec![
        plain(format!("The other {holders}: ")).strong(commas(tests)).plain(" each."),
        plain(format!("{count} / {tests} + 1 = ")).and(Role::Good, fitted(&classes, width / 2)),
    ]
}
