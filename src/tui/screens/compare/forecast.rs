//! The Compare screen's pane "Which algorithm does least work?". It predicts the *work* (field
//! exponentiations plus multiplications) of three algorithms that count necklaces: direct, cached
//! and grouped.
//!
//! The pane is shown until the user starts the *race*, an animation of the three side by side.

use necklaces::Problem;
use necklaces::count::{Algorithm, Method, Operation};
use ratatui::layout::Rect;

use crate::common::text::{commas, compact};
use crate::common::write::compare::against_direct;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::chart_bar;

/// The width that a note on a border needs besides its text, for the corners and spaces, in
/// terminal cells.
const NOTE_MARGINS: usize = 6;

/// The width of the column of algorithms' names, in terminal cells.
const NAME_WIDTH: usize = 9;
/// The greatest length of a bar, in terminal cells.
const LONGEST_BAR: usize = 40;
/// If a number of operations is this large or larger, it is abbreviated.
const LARGEST_SPELLED: f64 = 1e9;

/// The predicted numbers of exponentiations and multiplications that an algorithm makes.
struct PredictedWork {
    algorithm: Algorithm,
    powers: f64,
    products: f64,
}

impl PredictedWork {
    fn of(algorithm: Algorithm, problem: &Problem) -> Self {
        let predicted = |operation| {
            Method::from(algorithm).predict(problem, operation).map_or(0.0, |it| it.value)
        };
        Self {
            algorithm,
            powers: predicted(Operation::Exponentiation),
            products: predicted(Operation::Multiplication),
        }
    }

    fn total(&self) -> f64 {
        self.powers + self.products
    }
}

/// Formats a number of operations, abbreviating it if it is large.
fn amount(value: f64) -> String {
    if value < LARGEST_SPELLED { commas(value) } else { compact(value) }
}

/// Returns a phrase that says which powers of field elements the algorithm recomputes or stores,
/// such as "stores the powers of λ".
fn strategy(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Direct => "raises both powers in every test",
        Algorithm::Cached => "stores the powers of λ",
        _ => "also shares the powers of t",
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, problem: &Problem) {
    let inside = canvas.pane(area, "Which algorithm does least work?");
    let works: Vec<PredictedWork> =
        Algorithm::ALL.iter().map(|&algorithm| PredictedWork::of(algorithm, problem)).collect();
    let direct = &works[0];
    let opening = plain(format!(
        "The paper's three algorithms count the classes by the same {}. A test multiplies a power of t by a power of λ. ",
        if direct.products == 1.0 {
            "test".into()
        } else {
            format!("{} tests", amount(direct.products))
        }
    ));
    let opening = opening.strong("Work").plain(" is the powers raised plus the products made.");
    let others = plain("Two more methods check the count: ")
        .and(Role::Hue(3), "closed")
        .plain(" is a formula that makes no test at all, and ")
        .and(Role::Hue(4), "orbits")
        .plain(" visits every word.");
    let above = canvas.wrap(&[opening], inside.w());
    let below = canvas.wrap(&[winner(&works), others], inside.w());
    let gap = usize::from(above.len() + works.len() + below.len() + 2 <= inside.h());

    canvas.lines(inside, &above);
    let bars = inside.below(above.len() + gap);
    let most = works.iter().map(PredictedWork::total).fold(1.0, f64::max);
    let figure = works.iter().map(|work| amount(work.total()).len()).max().unwrap_or(0) + 2;
    let longest_strategy = canvas.width(&plain(strategy(Algorithm::Direct)));
    let track =
        bars.w().saturating_sub(NAME_WIDTH + figure + longest_strategy + 2).min(LONGEST_BAR);
    for (index, work) in works.iter().enumerate() {
        let row = bars.row(index);
        canvas.left(row, &Text::new(Role::Hue(index), work.algorithm));
        chart_bar(canvas, row.part(NAME_WIDTH, 0, track, 1), work.total() / most, Role::Hue(index));
        canvas.right(row.part(NAME_WIDTH + track, 0, figure, 1), &strong(amount(work.total())));
        canvas.left(row.after(NAME_WIDTH + track + figure + 2), &plain(strategy(work.algorithm)));
    }
    canvas.lines(bars.below(works.len() + gap), &below);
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

/// Returns a sentence that names the algorithm with the least work, and compares it with the direct
/// algorithm, which must be first in `works`.
fn winner(works: &[PredictedWork]) -> Text {
    let direct = &works[0];
    let least = works.iter().map(PredictedWork::total).fold(f64::INFINITY, f64::min);
    let best: Vec<&PredictedWork> = works.iter().filter(|work| work.total() == least).collect();
    if best.len() == works.len() {
        return Text::new(Role::Good, "They tie")
            .plain(": no power is needed twice, so storing saves none.");
    }
    let names: Vec<String> = best.iter().map(|work| work.algorithm.to_string()).collect();
    Text::new(
        Role::Good,
        format!("{} {}", names.join(" and "), if best.len() == 1 { "wins" } else { "win" }),
    )
    .plain(format!(
        ", with {} work than direct, since it looks powers up where it can: it raises {}, not {}.",
        against_direct(least, direct.total()),
        amount(best[0].powers),
        amount(direct.powers)
    ))
}
