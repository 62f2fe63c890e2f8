//! The Compare screen's line chart of how the predicted *work* (number of operations) of each
//! method of counting necklaces grows with the word length n or the field size q.
//!
//! Work is counted in field operations for the direct, cached and grouped algorithms, in terms for
//! the closed formula, and in words for the enumeration of orbits.

use necklaces::count::Method;
use necklaces::{Category, Field, Problem, limits};
use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::canvas::{Canvas as Plot, Line};

use crate::common::text::compact;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim};
use crate::tui::draw::theme::Role;

/// The number of values of n or q at which the work is sampled.
const POINTS: u64 = 32;
/// The width of the labels on the vertical axis, in terminal cells.
const AXIS_WIDTH: usize = 6;
/// The width of the methods' names to the right of the plot, in terminal cells.
const NAMES_WIDTH: usize = 9;
/// The vertical axis extends to this multiple of the highest point on the line for
/// [`Method::Direct`], the unoptimised algorithm.
const HEADROOM: f64 = 1.15;

/// The data for a chart of each method's predicted work, as either n or q varies.
pub struct Chart {
    /// Whether the horizontal axis is q. Otherwise it is n.
    pub over_q: bool,
    /// The sampled values of n or q. Each is paired with every method's predicted work at that
    /// value, in the order of [`Method::ALL`].
    points: Vec<(u64, Vec<f64>)>,
    /// The value of n or q that the user has set, which is marked on the horizontal axis.
    current: u64,
    /// A note of the parameters that stay fixed, such as `q = 11, λ = 3`.
    fixed: String,
}

impl Chart {
    pub fn new(problem: &Problem, over_q: bool) -> Self {
        let (current, least, most) =
            if over_q { (problem.q(), 2, u64::MAX) } else { (problem.n(), 1, limits::N) };
        let last = current.saturating_mul(2).clamp(POINTS, most);
        let spaced = (0..POINTS).map(|point| {
            least + (u128::from(last - least) * u128::from(point) / u128::from(POINTS - 1)) as u64
        });
        let at = |value| if over_q { with_q(problem, value) } else { problem.with_n(value).ok() };
        let work = |other: Problem| {
            (
                if over_q { other.q() } else { other.n() },
                Method::ALL
                    .iter()
                    .map(|method| 10f64.powf(method.log_work(&other).min(100.0)))
                    .collect(),
            )
        };
        let fixed = match (over_q, problem.category().is_twisted()) {
            (true, true) => format!("n = {}, λ primitive", problem.n()),
            (true, false) => format!("n = {}", problem.n()),
            (false, _) => format!("q = {}, λ = {}", problem.q(), problem.lambda()),
        };
        Self { over_q, points: spaced.filter_map(at).map(work).collect(), current, fixed }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let variable = if self.over_q { 'q' } else { 'n' };
        let inside = canvas.pane(area, &format!("Work against {variable}"));
        canvas.note(area.row(0), dim(&self.fixed));
        let (Some((first, _)), Some((last, ends))) = (self.points.first(), self.points.last())
        else {
            return;
        };
        // The direct method sets the scale. The line for `orbits` soon runs off the top.
        let top = self.points.iter().map(|(_, work)| work[0]).fold(1.0, f64::max) * HEADROOM;
        let plot = inside.part(
            AXIS_WIDTH,
            0,
            inside.w().saturating_sub(AXIS_WIDTH + NAMES_WIDTH),
            usize::MAX,
        );
        if plot.h() < Method::ALL.len() {
            return;
        }
        let row_of =
            |work: f64| ((1.0 - work.min(top) / top) * (plot.h() - 1) as f64).round() as usize;
        let column_of = |value: u64| {
            (value.saturating_sub(*first) as f64 / (last - first) as f64 * (plot.w() - 1) as f64)
                as usize
        };

        self.draw_lines(canvas, plot, top);
        let least = 2.0 * top / (plot.h() - 1) as f64;
        let round =
            [1.0, 2.0, 5.0, 10.0].map(|factor| factor * 10f64.powf(least.log10().floor().max(0.0)));
        let every = round.into_iter().find(|&step| step >= least).unwrap_or(top);
        for tick in (0..).map(|index| f64::from(index) * every).take_while(|&tick| tick <= top) {
            canvas.right(inside.part(0, row_of(tick), AXIS_WIDTH - 1, 1), &dim(compact(tick)));
        }
        // Put each name beside the end of its line, or as near as the other names allow.
        let mut names: Vec<(usize, f64)> = ends.iter().copied().enumerate().collect();
        names.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut next_row = 0;
        for (rank, &(index, work)) in names.iter().enumerate() {
            let row = row_of(work).max(next_row).min(plot.h() - (names.len() - rank));
            let name = format!("{}{}", Method::ALL[index], if work > top { " ↑" } else { "" });
            canvas.left(
                inside.after(AXIS_WIDTH + plot.w() + 1).row(row),
                &Text::new(Role::Hue(index), name),
            );
            next_row = row + 1;
        }

        let axis = Rect { y: area.bottom() - 1, height: 1, ..plot };
        canvas.right(
            Rect { width: axis.width + 6, ..axis },
            &dim(format!(" {} ", compact(*last as f64))),
        );
        canvas.left(Rect { x: axis.x - 3, ..axis }, &dim(format!(" {first} ")));
        let here =
            Text::new(Role::Strong, format!("▲ {variable} = {} ", compact(self.current as f64)));
        canvas.left(
            axis.after(column_of(self.current).min(axis.w().saturating_sub(canvas.width(&here)))),
            &here,
        );
    }

    /// Draws each method's line, cutting it off where the work exceeds `top`.
    fn draw_lines(&self, canvas: &mut Canvas, area: Rect, top: f64) {
        let theme = canvas.theme;
        let span = [self.points[0].0 as f64, self.points[self.points.len() - 1].0 as f64];
        let plot =
            Plot::default().marker(Marker::Braille).x_bounds(span).y_bounds([0.0, top]).paint(
                |context| {
                    for index in (0..Method::ALL.len()).rev() {
                        let colour = theme.style(Role::Hue(index)).fg.unwrap_or_default();
                        for pair in self.points.windows(2) {
                            let [(x1, y1), (x2, y2)] =
                                [&pair[0], &pair[1]].map(|(x, work)| (*x as f64, work[index]));
                            if y1 <= top {
                                let inside = if y2 > top { (top - y1) / (y2 - y1) } else { 1.0 };
                                context.draw(&Line::new(
                                    x1,
                                    y1,
                                    x1 + inside * (x2 - x1),
                                    y2.min(top),
                                    colour,
                                ));
                            }
                        }
                    }
                },
            );
        canvas.widget(area, plot);
    }
}

/// Returns the problem with q replaced by the largest valid value up to `most`. If the problem uses
/// constacyclic shifts, their constant λ becomes a primitive element of the new field, because that
/// is the worst case for work.
fn with_q(problem: &Problem, most: u64) -> Option<Problem> {
    let category = problem.category();
    let q = (2..=most).rev().find(|&q| category == Category::Plain || Field::exists(q))?;
    let other = Problem::new(q, problem.n(), 1, category).ok()?;
    other
        .with_lambda(other.field().filter(|_| category.is_twisted()).map_or(1, Field::generator))
        .ok()
}
