//! The Compare screen's pane "Race", which animates three algorithms for counting necklaces side by
//! side, at one field operation per step.
//!
//! Each algorithm loops over scalars t and numbers of shifts i. For each pair, it multiplies a
//! power of t by a power of λ, the constacyclic constant.
//!
//! Each algorithm is a *runner*. All three may spend the same *budget* of field operations, and
//! each step of the race raises that budget by one.

use necklaces::count::{Algorithm, Operation, Race, Stage, Step, Stepper};
use ratatui::layout::Rect;

use crate::common::text::{ElementNames, abbreviated, commas, compact};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::digits;
use crate::tui::screens::player::Player;
use crate::tui::screens::step::stages;
use crate::tui::session::speed::Speed;

/// The height of the pane when the map is below it and no sentence wraps, in rows.
pub const HEIGHT: usize = 15;
/// The labels of the table's rows. The first row, which names the algorithms, has none.
const LABELS: [&str; 9] =
    ["", "line", "t^(n/g)", "λ^(i/g)", "product", "stored", "count", "powers", "products"];
/// The width of the row labels, in terminal cells.
const LABEL_WIDTH: usize = 9;

/// Draws the pane: the sentence `verdict`, a progress bar for each algorithm, and a column of
/// figures for each.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    player: &Player<Race>,
    speed: Speed,
    verdict: Text,
    names: &ElementNames,
) {
    let race = &player.run;
    let inside =
        canvas.pane(area, &format!("Race: a budget of {} operations", amount(race, race.budget())));
    canvas.note(area.row(0), player.state(speed));

    let inside = inside.below(canvas.paragraphs(inside, &[verdict]));
    let spare = inside.h().saturating_sub(LABELS.len() + race.runners().len());
    let (tracks, table) = inside.below(usize::from(spare > 1)).split_rows(race.runners().len());
    let table = table.below(usize::from(spare > 0));
    canvas.lines(table, &LABELS.map(dim));
    let width = (table.w() - LABEL_WIDTH + 1) / race.runners().len();
    for (index, runner) in race.runners().iter().enumerate() {
        let column = table.part(LABEL_WIDTH + index * width, 0, width - 1, usize::MAX);
        let made = |operation| plain(amount(race, runner.operations_of(operation).unwrap_or(0)));
        let mut cells = vec![
            Text::new(Role::Hue(index), runner.algorithm()).join(place(runner)),
            stages::current(runner),
        ];
        cells.extend(operations(runner, names));
        cells.extend([
            stored(runner, column.w()),
            count(runner, column.w()),
            made(Operation::Exponentiation),
            made(Operation::Multiplication),
        ]);
        canvas.lines(column, &cells);
        draw_track(canvas, tracks.row(index), race, runner, Role::Hue(index));
    }
    player.draw_jump(canvas, tracks.row(0));
}

/// Formats a number of operations. If the whole race takes 10¹² operations or more, the number is
/// abbreviated, however small it is.
fn amount(race: &Race, work: u128) -> String {
    if digits(race.full_budget()) > 12 { compact(work as f64) } else { commas(work) }
}

/// Returns a label for where an algorithm is in its loops, such as `t = 2 i = 5`. The label leaves
/// out t or i if the current step does not use it.
fn place(runner: &Stepper) -> Text {
    match runner.current() {
        // Within a group of shifts, the paper calls the shift k.
        Some(Step::Test { t, k, .. }) if runner.algorithm() == Algorithm::Grouped => {
            plain(format!(" t = {t} k = {k}"))
        }
        Some(Step::Test { t, k, .. }) => plain(format!(" t = {t} i = {k}")),
        Some(Step::Texp { t, .. }) => plain(format!(" t = {t}")),
        Some(Step::Gcd { i, .. } | Step::LambdaExp { i, .. }) => plain(format!(" i = {i}")),
        _ => Text::default(),
    }
}

/// Returns three table entries for an algorithm's current step: how it obtains the power of t, how
/// it obtains the power of λ, and their product. A power that the algorithm is recomputing is
/// marked "again".
fn operations(runner: &Stepper, names: &ElementNames) -> [Text; 3] {
    let problem = runner.problem();
    let algorithm = runner.algorithm();
    let raises = |base: u64, exponent: u64, value: u64, is_again: bool| {
        let (power, value) = (names.raised(base, exponent), names.name(value));
        let working = if power == value { power } else { format!("{power} = {value}") };
        let text = strong("raises ").plain(working);
        text.and(Role::Bad, if is_again { " again" } else { "" })
    };
    let looks_up = |value: u64| plain(format!("looks up {}", names.name(value)));
    match runner.current() {
        Some(Step::LambdaExp { i, g, value, .. }) => {
            [Text::default(), raises(problem.lambda(), i / g, value, false), Text::default()]
        }
        Some(Step::Texp { t, exponent, value, .. }) => {
            [raises(t, exponent, value, false), Text::default(), Text::default()]
        }
        Some(Step::Test { t, k, g, texp, lambda_exp, product, .. }) => [
            // The first shift with gcd g is g itself, so any later shift repeats the power of t.
            if algorithm == Algorithm::Grouped {
                looks_up(texp)
            } else {
                raises(t, problem.n() / g, texp, k > g)
            },
            if algorithm == Algorithm::Direct {
                raises(problem.lambda(), k / g, lambda_exp, t > 1)
            } else {
                looks_up(lambda_exp)
            },
            plain(format!(
                "{} · {} = {}",
                names.name(texp),
                names.name(lambda_exp),
                names.name(product)
            ))
            .and(Role::Good, if product == 1 { ", a match" } else { "" }),
        ],
        _ => Default::default(),
    }
}

/// Lists the sizes of the lookup tables that an algorithm has stored so far. For example,
/// `10 λ-exp, 2 texp` means 10 powers of λ and 2 powers of t.
fn stored(runner: &Stepper, width: usize) -> Text {
    let texps = runner.groups().iter().filter(|group| group.texp.is_some()).count();
    let texps = runner
        .set_up_steps(Stage::Groups)
        .map(|groups| if runner.t() > Some(1) { groups } else { texps as u64 });
    let tables = [
        (runner.set_up_steps(Stage::LambdaExps), "λ-exp"),
        (texps, "texp"),
        (runner.set_up_steps(Stage::Gcds), "gcds"),
    ];
    let held = |(entries, name): (Option<u64>, &str)| {
        Some(format!("{} {name}", compact(entries.filter(|&entries| entries > 0)? as f64)))
    };
    let held: Vec<String> = tables.into_iter().filter_map(held).take(width / 10).collect();
    plain(if held.is_empty() { "nothing".into() } else { held.join(", ") })
}

/// Returns the sum that an algorithm has accumulated so far, as text. If the algorithm has finished
/// and there is room, the resulting number of necklaces follows the sum.
fn count(runner: &Stepper, width: usize) -> Text {
    let count = runner.running_count().summary();
    match (count.whole().filter(|whole| whole.len() <= width), runner.result()) {
        (Some(whole), Some(classes)) if 2 * whole.len() + 10 <= width => strong(whole)
            .plain(": ")
            .and(Role::Good, format!("{} classes", abbreviated(&classes.summary(), width))),
        (Some(whole), _) => strong(whole),
        (None, _) => strong(format!("{} digits", commas(count.digits()))),
    }
}

/// Draws an algorithm's progress bar. All three algorithms' bars use the same scale, so a bar's
/// full length shows the total number of operations that its algorithm needs.
fn draw_track(canvas: &mut Canvas, row: Rect, race: &Race, runner: &Stepper, role: Role) {
    let total = runner.total_operations();
    let full = race.full_budget();
    canvas.left(row, &Text::new(role, runner.algorithm()));
    let row = row.after(LABEL_WIDTH);
    let scale = row.w().saturating_sub(amount(race, full).len() + 12) as f64 / full as f64;
    let (track, rest) = row.split_columns((total as f64 * scale).round() as usize);
    let (run, ahead) = track.split_columns((runner.operations() as f64 * scale).round() as usize);
    canvas.fill(run, '▆', role);
    canvas.fill(ahead, '▁', Role::Border);
    let faster = race.runners().iter().filter(|other| other.total_operations() < total).count();
    let mark = match runner.is_finished() {
        true => Text::new(
            Role::Good,
            format!("┃ ✓ {} at {}", ["1st", "2nd", "3rd"][faster], amount(race, total)),
        ),
        false => plain(format!("┃ {}", amount(race, total))),
    };
    canvas.left(rest, &mark);
}
