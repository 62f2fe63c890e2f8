//! The charts on the Codes screen, which measures linear codes and searches for good ones.
//!
//! "Words of each weight" shows a code's weight distribution. "The distance" shows the bounds on
//! its minimum distance. "The climb" shows how a search's best distance has risen over time.

use necklaces::BigUint;
use necklaces::codes::{Bound, Spectrum};
use ratatui::layout::Rect;

use crate::common::code::{Measure, MeasuringStage};
use crate::common::text::{commas, compact, duration};
use crate::common::write::code::symbols;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{axis, bar, chart_bar, column, digits};
use crate::tui::shelf::{LiveSearch, MeasuredCode};

/// The counts in a weight distribution can be huge. Before they are charted, all are divided by the
/// same power of 2, so that the largest has at most this many bits.
const CHARTED_BITS: u64 = 48;

/// Draws the code's weight distribution if that is known, and otherwise the bounds on its distance.
/// `is_found` is true if the program found the code by searching, and false if the user supplied
/// it.
pub fn draw_weights_or_proof(
    canvas: &mut Canvas,
    area: Rect,
    measured: &MeasuredCode,
    is_found: bool,
) {
    match (&measured.measure, &measured.refusal) {
        (Some(Measure { weights: Some(spectrum), .. }), _) => draw_weights(canvas, area, spectrum),
        (_, Some(why)) => {
            let inside = canvas.pane(area, "The distance");
            canvas.centred_message(
                inside,
                &[plain(format!("Not measured: {}.", why.cause())), dim("s saves it as a script.")],
            );
        }
        (known, None) => draw_proof(canvas, area, measured, known.as_ref(), is_found),
    }
}

/// Draws the pane "The distance": the lower and upper bounds on the minimum distance, marked on a
/// line of weights, and the state of the work that is closing the gap.
fn draw_proof(
    canvas: &mut Canvas,
    area: Rect,
    measured: &MeasuredCode,
    known: Option<&Measure>,
    is_found: bool,
) {
    let inside = canvas.pane(area, "The distance");
    let Some(known) = known else { return canvas.centred_message(inside, &[dim("Starting…")]) };
    let at_least = known.bracket.at_least();
    let at_most = known.bracket.at_most();
    let middle = inside.middle(inside.w(), inside.h().min(10));
    canvas.centre(
        middle,
        &Text::new(if at_least == at_most { Role::Good } else { Role::Strong }, known.bounds()),
    );

    let line = middle.row(2);
    let end = at_most + (at_most / 4).max(1);
    let at = |weight: u64| (weight as usize * line.w()).div_ceil(end as usize);
    canvas.fill(line, '─', Role::Border);
    canvas.fill(line.split_columns(at(at_least)).0, '█', Role::Good);
    canvas.fill(line.part(at(at_least), 0, at(at_most) - at(at_least), 1), '░', Role::Strong);
    canvas.left(line.after(at(at_most)), &Text::new(Role::Strong, '┃'));
    canvas.left(middle.row(3), &dim("none below ").and(Role::Good, at_least));
    canvas.right(middle.row(3), &dim("one of weight ").and(Role::Strong, at_most));

    if let Some(theorem) = known.theorem.filter(|theorem| theorem.distance() == at_least) {
        canvas.left(middle.row(4), &dim(format!("by the {} bound", theorem.name())));
    }

    let work = middle.below(5);
    match &measured.job {
        Some(job) => {
            let verb =
                if measured.stage == MeasuringStage::Weighing { "weighing" } else { "proving" };
            canvas.centre(work, &dim(format!("{verb}: {}", job.status())));
            bar(canvas, work.row(1), job.progress(), Role::Bar);
        }
        None if measured.is_stopped() && is_found => {
            canvas.paragraphs(work, &[dim("The search has proved this much. s saves the code, and o then proves the rest.")]);
        }
        None if measured.is_stopped() => drop(canvas.centre(work, &dim("Stopped. Space goes on."))),
        None => {
            let word = symbols(known.bracket.lightest(), measured.code.field().q());
            canvas.paragraphs(
                work,
                &[dim("Proved. There are too many words to weigh. The lightest:"), plain(word)],
            );
        }
    }
}

/// Draws the pane "Words of each weight": a bar chart of the weights of the nonzero codewords.
fn draw_weights(canvas: &mut Canvas, area: Rect, spectrum: &Spectrum) {
    let inside = canvas.pane(area, "Words of each weight");
    // Only the leading bits of a huge count matter to a chart.
    let dropped = spectrum
        .iter()
        .map(|(_, words)| words.bits())
        .max()
        .unwrap_or(0)
        .saturating_sub(CHARTED_BITS);
    let scaled = |(weight, words): (u64, &BigUint)| {
        (weight, u64::try_from(words >> dropped).unwrap_or(0).max(1))
    };
    let weights: Vec<(u64, u64)> = spectrum.iter().skip(1).map(scaled).collect();
    let role = |first: bool| if first { Role::Good } else { Role::Bar };
    let most = weights.iter().map(|&(_, words)| words).max().unwrap_or(1);
    let lightest = weights[0].0;
    let heaviest = weights[weights.len() - 1].0;
    if weights.len() <= inside.h() && dropped == 0 {
        // There is room to give each weight a row, with its exact number of codewords.
        let label = digits(heaviest);
        let number = commas(most).len();
        let spacing = if 2 * weights.len() <= inside.h() + 1 { 2 } else { 1 };
        for (index, &(weight, words)) in weights.iter().enumerate() {
            let row = inside.row(index * spacing);
            canvas.right(
                row.split_columns(label).0,
                &Text::new(if index == 0 { Role::Good } else { Role::Dim }, weight),
            );
            canvas.right(row.part(label, 0, number + 2, 1), &plain(commas(words)));
            chart_bar(
                canvas,
                row.after(label + number + 3),
                words as f64 / most as f64,
                role(index == 0),
            );
        }
        return;
    }

    // Otherwise the weights run from left to right, several to a bar if necessary.
    let each = (heaviest - lightest + 1).div_ceil(inside.w().max(1) as u64);
    let mut sums = vec![0; ((heaviest - lightest) / each) as usize + 1];
    weights
        .iter()
        .for_each(|&(weight, words)| sums[((weight - lightest) / each) as usize] += words);
    let wide = (inside.w() / sums.len()).max(1);
    let tallest = sums.iter().copied().max().unwrap_or(1);
    let plot = inside.middle(wide * sums.len(), inside.h());
    for (index, &words) in sums.iter().enumerate() {
        column(
            canvas,
            plot.part(index * wide, 1, if wide > 2 { wide - 1 } else { wide }, usize::MAX),
            words as f64 / tallest as f64,
            role(index == 0),
        );
    }
    canvas.left(
        inside,
        &Text::new(
            Role::Good,
            spectrum.iter().nth(1).map_or(String::new(), |(_, words)| commas(words)),
        )
        .dim(format!(" of weight {lightest}")),
    );
    if dropped == 0 {
        canvas.right(inside.row(0), &dim(format!("tallest {}", compact(tallest as f64))));
    }
    axis(
        canvas,
        Rect { y: area.bottom() - 1, height: 1, ..plot },
        (0..sums.len() as u64).map(|index| lightest + index * each),
        wide,
    );
}

/// Draws the pane "The climb", with a row for each minimum distance that the search has reached. A
/// row gives the time at which that distance was reached, and a bar for how long it remained the
/// best. The upper bound `bound` is marked above the rows.
pub fn draw_climb(canvas: &mut Canvas, area: Rect, search: &LiveSearch, bound: Bound) {
    let name = bound.name();
    let bound = bound.distance();
    let inside = canvas.pane(area, "The climb");
    canvas.footnote(area, dim("time held, on a log scale"));
    let best = search.improvements.last().map_or(0, |&(_, distance)| distance);
    let ends = search.improvements.iter().skip(1).map(|&(time, _)| time).chain([search.spent]);
    let reached: Vec<_> = search.improvements.iter().zip(ends).collect();
    let label = digits(bound) + 6;
    let place = |time: std::time::Duration| {
        (time.as_secs_f64() * 2e3).ln_1p() / (search.spent.as_secs_f64() * 2e3).ln_1p().max(1e-9)
    };
    let mut rows = inside;
    if best < bound {
        canvas.left(rows, &dim(format!("d = {bound}")));
        canvas.fill(rows.row(0).after(label), '╌', Role::Border);
        canvas.right(rows.row(0), &dim(format!(" {name} bound")));
        rows = rows.below(1);
    }
    for (y, (&(time, distance), end)) in reached.into_iter().rev().enumerate() {
        let row = rows.row(y);
        let role = if distance == best { Role::Good } else { Role::Bar };
        canvas.left(row, &Text::new(role, format!("d = {distance}")));
        canvas.right(row.part(label, 0, 8, 1), &plain(duration(time)));
        let track = row.after(label + 10);
        let from = place(time) * track.w().saturating_sub(1) as f64;
        let to = place(end) * track.w().saturating_sub(1) as f64;
        canvas.fill(track.part(from as usize, 0, to as usize - from as usize + 1, 1), '█', role);
    }
}
