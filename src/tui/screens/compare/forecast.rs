//! The Compare screen's pane "Race" before the race starts. It says what the grouped algorithm will
//! save, and draws the predicted costs of the paper's three algorithms as bars.

use necklaces::count::Algorithm;
use necklaces::{BigUint, Problem};
use ratatui::layout::Rect;

use super::claim::{self, amounts};
use crate::common::write::savings::{CostMeasure, Saving, rounded};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;

/// The height of the pane when the map is below it and the screen is wide, in rows.
pub const HEIGHT: usize = 11;
/// The width that a note on a border needs besides its text, for the corners and spaces, in
/// terminal cells.
const NOTE_MARGINS: usize = 6;
/// The width of the column of algorithms' names, in terminal cells.
const NAME_WIDTH: usize = 9;
/// The greatest length of half of the direct algorithm's bar, in terminal cells.
const LONGEST_HALF: usize = 36;
/// The number of rows that the bars take, with the label of the line at 50%.
const BAR_ROWS: usize = 4;

/// Returns a phrase that says which powers of field elements the algorithm recomputes or stores,
/// such as "stores the powers of λ".
fn strategy(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Direct => "raises both powers each time",
        Algorithm::Cached => "stores the powers of λ",
        _ => "also shares the powers of t",
    }
}

/// Draws the pane. If `is_alone`, the map is not on the screen, and the pane says how to reach it.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    problem: &Problem,
    measure: CostMeasure,
    is_alone: bool,
) {
    let inside = canvas.pane(area, "Race");
    let verdict = canvas.wrap(&[claim::verdict(problem, measure)], inside.w());
    canvas.lines(inside, &verdict);
    let (bars, rest) = inside.below(verdict.len() + 1).split_rows(BAR_ROWS);
    draw_bars(canvas, bars, problem, measure);

    let mut paragraphs = vec![explanation(problem)];
    if is_alone {
        let pointer = key("v").strong(" maps where it holds and where it fails.");
        paragraphs.push(claim::outline(problem, measure).plain(" ").join(pointer));
    }
    let spaced = canvas.wrap_apart(&paragraphs, rest.below(1));
    canvas.lines(rest.below(usize::from(spaced.len() < rest.h())), &spaced);
}

/// Draws a bar for each algorithm's cost, crossed by a line at half of the direct algorithm's cost.
fn draw_bars(canvas: &mut Canvas, area: Rect, problem: &Problem, measure: CostMeasure) {
    let costs: [_; 3] = std::array::from_fn(|index| measure.cost(Algorithm::ALL[index], problem));
    let figures = amounts(costs.each_ref());
    let direct = &costs[0];
    let figure = figures.iter().map(String::len).max().unwrap_or(0) + 2;
    let words = strategy(Algorithm::Direct).len() + 2;
    let half = (area.w().saturating_sub(NAME_WIDTH + figure + words + 1) / 2).min(LONGEST_HALF);
    for (index, (&algorithm, cost)) in Algorithm::ALL.iter().zip(&costs).enumerate() {
        let hue = Role::Hue(index);
        let (name, rest) = area.row(index).split_columns(NAME_WIDTH);
        let (track, rest) = rest.split_columns(2 * half + 1);
        // Rounding must not carry a bar across the line, which has a column of its own.
        let length = 2.0 * half as f64 * rounded(cost) / rounded(direct);
        let length = match 2u8 * cost < *direct {
            true => (length.ceil() as usize).min(half.saturating_sub(1)),
            false => length.ceil() as usize + 1,
        };
        canvas.left(name, &Text::new(hue, algorithm));
        canvas.fill(track.split_columns(length).0, '▆', hue);
        canvas.fill(track.part(half, 0, 1, 1), '┃', Role::Plain);
        canvas.right(rest.split_columns(figure).0, &strong(&figures[index]));
        canvas.left(rest.after(figure + 2), &plain(strategy(algorithm)));
    }
    let label = plain(format!("╰ half of direct's {measure}"));
    canvas.left(area.row(costs.len()).after(NAME_WIDTH + half), &label);
}

/// Returns a paragraph that defines work, and says why the grouped algorithm needs less of it.
fn explanation(problem: &Problem) -> Text {
    let tests = BigUint::from(problem.scalars()) * problem.shifts();
    let [tests] = amounts([&tests]);
    let tests = match tests.as_str() {
        "1" => "test,".into(),
        tests => format!("{tests} tests, each"),
    };
    let powers = Saving::of(problem, CostMeasure::Exponentiations);
    let [grouped, direct] = amounts([&powers.grouped, &powers.direct]);
    let cached = CostMeasure::Exponentiations.cost(Algorithm::Cached, problem);
    let reason = if powers.grouped == powers.direct {
        "They tie: no power is needed twice, so storing saves none.".into()
    } else if powers.grouped == cached {
        format!("cached and grouped tie: each computes {grouped} powers, not {direct}.")
    } else {
        format!("grouped wins by looking powers up: it computes {grouped} powers, not {direct}.")
    };
    plain(format!("All three make the same {tests} a power of t times a power of λ. "))
        .strong("Work")
        .plain(format!(" is exponentiations plus multiplications. {reason}"))
}

/// Writes a note on the pane's bottom border: either that Space starts the race, or that the
/// problem is too large to race. The note goes on the right, unless other text already takes that
/// space.
pub fn draw_footnote(canvas: &mut Canvas, area: Rect, can_race: bool) {
    let note =
        if can_race { key("space").dim(" watches them race") } else { dim("too large to race") };
    if !canvas.try_note(area.last_row(), note.clone()) {
        let (left, _) = area.last_row().split_columns(canvas.width(&note) + NOTE_MARGINS);
        canvas.note(left, note);
    }
}
