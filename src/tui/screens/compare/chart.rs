//! The Compare screen's chart of the paper's three algorithms, as the word length n or the field
//! size q varies. One plot shows their predicted costs, and the other what share of the direct
//! algorithm's cost the other two save.

use necklaces::count::Algorithm;
use necklaces::{Problem, limits};
use ratatui::layout::Rect;

use super::claim::amounts;
use super::plot::{self, Plot};
use super::{costs, other_fields};
use crate::common::write::savings::rounded;
use crate::common::write::savings::{CostMeasure, Saving};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::session::CompareSettings;

/// The number of values of n or q at which the costs are sampled, besides the user's own value.
const POINTS: u64 = 32;
/// The number of blank columns between the two plots.
const GUTTER: usize = 2;

/// The data for the chart.
pub struct Chart {
    problem: Problem,
    /// Whether the horizontal axis is q. Otherwise it is n.
    over_q: bool,
    measure: CostMeasure,
    /// The sampled values of n or q, ascending.
    values: Vec<f64>,
    /// Each algorithm's cost at each of `values`, in the order of [`Algorithm::ALL`].
    costs: Vec<Vec<f64>>,
    /// The index in `values` of the user's own value.
    current: usize,
}

impl Chart {
    pub fn new(problem: &Problem, settings: &CompareSettings) -> Self {
        let CompareSettings { chart_over_q: over_q, measure, .. } = *settings;
        let (current, least, most) =
            if over_q { (problem.q(), 2, u64::MAX) } else { (problem.n(), 1, limits::N) };
        let last = current.saturating_mul(2).clamp(POINTS, most);
        let spaced = (0..POINTS).map(|point| {
            least + (u128::from(last - least) * u128::from(point) / u128::from(POINTS - 1)) as u64
        });
        let valid = |most: u64| {
            (least..=most).rev().find(|&value| !over_q || other_fields::is_valid(problem, value))
        };
        let mut values: Vec<u64> = spaced.filter_map(valid).chain([current]).collect();
        values.sort_unstable();
        values.dedup();

        let at = |&value: &u64| match over_q {
            true => other_fields::with_q(problem, value),
            false => problem.with_n(value).ok(),
        };
        let problems: Vec<Problem> = values.iter().filter_map(at).collect();
        let costs = |&algorithm: &Algorithm| {
            problems.iter().map(|other| rounded(&measure.cost(algorithm, other))).collect()
        };
        let value = |other: &Problem| (if over_q { other.q() } else { other.n() }) as f64;
        Self {
            problem: problem.clone(),
            over_q,
            measure,
            values: problems.iter().map(value).collect(),
            costs: Algorithm::ALL.iter().map(costs).collect(),
            current: problems.iter().position(|other| other == problem).unwrap_or(0),
        }
    }

    /// Whether the chart was made with these settings.
    pub fn follows(&self, settings: &CompareSettings) -> bool {
        self.over_q == settings.chart_over_q && self.measure == settings.measure
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let problem = &self.problem;
        let (variable, value, fixed) = match self.over_q {
            true => {
                let lambda = other_fields::lambda_used(problem, 2);
                ('q', problem.q(), format!("n = {}, {lambda}", problem.n()))
            }
            false => ('n', problem.n(), format!("q = {}, λ = {}", problem.q(), problem.lambda())),
        };
        let measure = match self.measure {
            CostMeasure::Work => "Work",
            CostMeasure::Exponentiations => "Exponentiations",
        };
        let inside = canvas.pane(area, &format!("{measure} against {variable}"));
        canvas.important_note(area.row(0), plain(fixed));
        let legend = Algorithm::ALL.iter().enumerate().map(|(index, algorithm)| {
            plot::sample(canvas, index).and(Role::Hue(index), format!(" {algorithm}"))
        });
        let legend = Text::spaced(legend, "  ").join(dim("  (in turns where they meet)"));
        canvas.important_note(area.last_row(), legend);

        let saving = Saving::of(problem, self.measure);
        let [grouped, direct] = amounts([&saving.grouped, &saving.direct]);
        let marked =
            strong(format!("● At {variable} = {value}, grouped saves {}%", saving.percent()))
                .plain(format!(": {grouped} against {direct}."))
                .plain(" ╌╌ marks the paper's 50%.");
        let above = canvas.paragraphs(inside, &[marked]);
        let below = canvas.wrap(&[costs::unranked(problem)], inside.w());
        let rest = inside.below(above);
        let (plots, note) = rest.split_rows(rest.h().saturating_sub(below.len()));
        canvas.lines(note, &below);

        let (left, right) = plots.split_columns(plots.w().saturating_sub(GUTTER) / 2);
        let costs = Plot {
            title: self.measure.to_string(),
            xs: &self.values,
            curves: self.costs.iter().cloned().enumerate().collect(),
            marked: (self.current, String::new()),
            is_percent: false,
        };
        costs.draw(canvas, left);
        let savings = Plot {
            title: "saving over direct".into(),
            curves: (1..self.costs.len()).map(|index| (index, self.percents(index))).collect(),
            marked: (self.current, format!("{}%", saving.percent())),
            is_percent: true,
            ..costs
        };
        savings.draw(canvas, right.after(GUTTER));
    }

    /// Returns the percentage of the direct algorithm's cost that the algorithm with this index
    /// saves, at each sampled value.
    fn percents(&self, index: usize) -> Vec<f64> {
        let pairs = self.costs[index].iter().zip(&self.costs[0]);
        pairs.map(|(cost, direct)| 100.0 * (1.0 - cost / direct)).collect()
    }
}
