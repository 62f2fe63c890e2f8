//! The weight distribution, and the distance climbing toward its bound.

use ratatui::layout::Rect;

use crate::present::text::{commas, compact, duration};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::shelf::{Hunt, Specimen};
use crate::tui::theme::Role;
use crate::tui::widgets::{axis, bar, column, digits, stroke};

pub fn weights(canvas: &mut Canvas, area: Rect, shown: &Specimen) {
    let inside = canvas.pane(area, "Words of each weight");
    let weights: Vec<(u64, u64)> = match (shown.measure.weights(), &shown.refusal, &shown.job) {
        (Some(weights), ..) => weights.iter().skip(1).collect(),
        (_, Some(why), _) => {
            return canvas.notice(
                inside,
                &[plain(format!("Not weighed: {}.", why.cause())), dim("s saves it as a script.")],
            );
        }
        (.., None) => return canvas.notice(inside, &[dim("Stopped. Space weighs it again.")]),
        (.., Some(job)) => {
            let middle = inside.middle(inside.w(), 2);
            canvas.centre(middle, &dim(format!("weighing: {}", job.status())));
            return bar(canvas, middle.row(1), job.progress(), Role::Accent);
        }
    };
    let role = |first: bool| if first { Role::Good } else { Role::Hue(0) };
    let most = weights.iter().map(|&(_, words)| words).max().unwrap_or(1);
    let (lightest, heaviest) = (weights[0].0, weights[weights.len() - 1].0);
    if weights.len() <= inside.h() {
        // Each weight has room for a row with its exact number.
        let (label, number) = (digits(heaviest), commas(most).len());
        let spacing = if 2 * weights.len() <= inside.h() + 1 { 2 } else { 1 };
        for (index, &(weight, words)) in weights.iter().enumerate() {
            let row = inside.row(index * spacing);
            canvas.right(
                row.split_columns(label).0,
                &Text::new(if index == 0 { Role::Good } else { Role::Dim }, weight),
            );
            canvas.right(row.part(label, 0, number + 2, 1), &plain(commas(words)));
            stroke(
                canvas,
                row.after(label + number + 3),
                words as f64 / most as f64,
                role(index == 0),
            );
        }
        return;
    }

    // Otherwise the weights run across, several to a column if they must.
    let each = (heaviest - lightest + 1).div_ceil(inside.w().max(1) as u64);
    let mut sums = vec![0; ((heaviest - lightest) / each) as usize + 1];
    weights
        .iter()
        .for_each(|&(weight, words)| sums[((weight - lightest) / each) as usize] += words);
    let (wide, tallest) =
        ((inside.w() / sums.len()).max(1), sums.iter().copied().max().unwrap_or(1));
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
        &Text::new(Role::Good, commas(weights[0].1)).dim(format!(" of weight {lightest}")),
    );
    canvas.right(inside.row(0), &dim(format!("tallest {}", compact(tallest as f64))));
    axis(
        canvas,
        Rect { y: area.bottom() - 1, height: 1, ..plot },
        (0..sums.len() as u64).map(|index| lightest + index * each),
        wide,
        Some(lightest),
    );
}

/// A row for each distance up to the bound, with the time at which it was first reached.
pub fn climb(canvas: &mut Canvas, area: Rect, hunt: &Hunt, bound: u64) {
    let inside = canvas.pane(area, "The climb");
    canvas.footnote(area, dim("time held, on a log scale"));
    let best = hunt.climb.last().map_or(0, |&(_, distance)| distance);
    let ends = hunt.climb.iter().skip(1).map(|&(time, _)| time).chain([hunt.spent]);
    let reached: Vec<_> = hunt.climb.iter().zip(ends).collect();
    let label = digits(bound) + 6;
    let place = |time: std::time::Duration| {
        (time.as_secs_f64() * 2e3).ln_1p() / (hunt.spent.as_secs_f64() * 2e3).ln_1p().max(1e-9)
    };
    let mut rows = inside;
    if best < bound {
        canvas.left(rows, &dim(format!("d = {bound}")));
        canvas.fill(rows.row(0).after(label), '╌', Role::Border);
        canvas.right(rows.row(0), &dim(" Griesmer bound"));
        rows = rows.below(1);
    }
    for (y, (&(time, distance), end)) in reached.into_iter().rev().enumerate() {
        let (row, role) = (rows.row(y), if distance == best { Role::Good } else { Role::Hue(0) });
        canvas.left(row, &Text::new(role, format!("d = {distance}")));
        canvas.right(row.part(label, 0, 8, 1), &plain(duration(time)));
        let track = row.after(label + 10);
        let (from, to) = (
            place(time) * track.w().saturating_sub(1) as f64,
            place(end) * track.w().saturating_sub(1) as f64,
        );
        canvas.fill(track.part(from as usize, 0, to as usize - from as usize + 1, 1), '█', role);
    }
}
