//! The Step screen's pane "Running count". The screen's algorithm *tests* each pair of a scalar t
//! and a shift, and adds the number of nonzero words that the pair fixes to the *count*. A *final
//! division* turns the count into the number of necklaces, or *classes*.
//!
//! The pane shows the count so far, the final division and a progress bar. If there is room, it
//! also shows the *history*: a column for each scalar t, with its *gain*, which is the amount
//! that its tests added to the count. A taller pane adds the count after each t, and then a bar for
//! each gain.

use necklaces::Problem;
use necklaces::count::{Count, Jump, Stepper, Summary};
use ratatui::layout::Rect;

use crate::common::text::{abbreviated, commas, divisor, power};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{column, digits};
use crate::tui::screens::player::Player;
use crate::tui::session::speed::Speed;

/// The layout of the "Running count" pane: which of its optional rows it has. The layout depends on
/// the number of digits in the final count, so the pane stays the same while the count grows.
#[derive(Clone, Copy)]
pub struct RunningCountPane {
    /// The approximate number of digits in the final count.
    digits: usize,
    /// Whether the final division needs a row of its own, rather than sharing the count's row.
    has_division_row: bool,
    /// Whether the pane has a row that gives how much each t added to the count.
    has_gains: bool,
    /// Whether the pane has a row that gives the count after each t.
    has_totals: bool,
    /// The height, in rows, of the bar chart that shows how much each scalar t added. It is 0 if
    /// there is no chart.
    bar_rows: usize,
    /// Whether the progress bar is drawn on the bottom border, to save a row.
    is_progress_on_border: bool,
}

/// If the screen has fewer rows than this, the pane uses a more compact layout.
const ROOMY_ROWS: usize = 20;
/// If the screen has fewer rows than this, the pane leaves out its table of what each scalar t
/// added.
const ROWS_FOR_HISTORY: usize = 18;
/// The minimum height, in rows, of the bar chart that shows how much each scalar t added.
const SHORTEST_BARS: usize = 2;
/// The maximum height, in rows, of the bar chart that shows how much each scalar t added.
const TALLEST_BARS: usize = 7;
/// If the final count has more digits than this, the pane shows the count after each scalar t
/// in place of how much that t added, because the subtractions would delay the frame.
const LONGEST_GAIN: usize = 5_000;
/// When a test adds to the count, the pane shows the addition beside it, as in `(120 + 10)`. It
/// does so only if the count has fewer digits than this.
const LONGEST_ADDITION: usize = 60;
/// If the total number of tests has more digits than this, a narrow pane shows the progress as a
/// percentage rather than as in `test 24 of 144`.
const LONGEST_TEST_COUNT: usize = 14;

impl RunningCountPane {
    /// Chooses the pane's smallest layout for a problem with this many `classes`. `screen` is the
    /// area of the whole Step screen.
    pub fn new(problem: &Problem, classes: &Summary, screen: Rect) -> Self {
        let tests = u128::from(problem.scalars()) * problem.shifts();
        let digits = classes.digits() as usize + digits(tests) - 1;
        let has_division_row = 5 * digits + divisor(problem).chars().count() + 36 > screen.w();
        let is_short = screen.h() < ROOMY_ROWS;
        let is_shortest = screen.h() < ROWS_FOR_HISTORY;
        let has_history = problem.scalars() > 1 && !is_shortest && !(has_division_row && is_short);
        let has_gains = has_history && digits <= LONGEST_GAIN;
        Self {
            digits,
            has_division_row,
            has_gains,
            has_totals: has_history && !has_gains,
            bar_rows: 0,
            is_progress_on_border: is_shortest || is_short && has_history,
        }
    }

    /// Returns the layout enlarged by up to `spare` rows. The first extra row shows the count after
    /// each scalar t. The other rows go to a bar chart of how much each t added.
    pub fn grown(self, spare: usize) -> Self {
        if !self.has_gains || spare == 0 {
            return self;
        }
        let with_totals = Self { has_totals: true, ..self };
        // The bars need the bottom border, for the note that explains them.
        let bar_rows = (spare - 1).saturating_sub(usize::from(self.is_progress_on_border));
        if bar_rows < SHORTEST_BARS {
            return with_totals;
        }
        Self { bar_rows: bar_rows.min(TALLEST_BARS), is_progress_on_border: false, ..with_totals }
    }

    /// Whether the pane has a table with a column for each scalar t.
    fn has_history(&self) -> bool {
        self.has_gains || self.has_totals
    }

    /// Returns the pane's height in rows, including its borders.
    pub fn height(&self) -> usize {
        3 + self.bar_rows
            + usize::from(self.has_division_row)
            + usize::from(self.has_totals)
            + usize::from(self.has_gains)
            + usize::from(self.has_history())
            + usize::from(!self.is_progress_on_border)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, player: &Player<Stepper>, speed: Speed) {
        let inside = canvas.pane(area, "Running count");
        let stepper = &player.run;
        canvas.note(area.row(0), player.state(speed));
        let count = stepper.running_count().summary();
        let division = division(canvas, stepper, &count, inside.w());
        let used =
            canvas.left(inside, &dim("count = ").strong(abbreviated(&count, inside.w() - 8)));
        if let Some((added, before)) =
            stepper.last_addition().filter(|_| count.digits() < LONGEST_ADDITION as u128)
        {
            let sum = dim(format!("   ({} + ", abbreviated(&before.summary(), LONGEST_ADDITION)))
                .and(Role::Good, abbreviated(&added.summary(), LONGEST_ADDITION))
                .dim(")");
            let beside = if self.has_division_row { 0 } else { canvas.width(&division) + 1 };
            if used + canvas.width(&sum) + beside <= inside.w() {
                canvas.left(inside.after(used), &sum);
            }
        }

        if self.has_division_row {
            canvas.left(inside.row(1), &division);
        } else {
            canvas.right(inside.row(0), &division);
        }
        if self.has_history() {
            self.draw_history(
                canvas,
                inside.below(1 + usize::from(self.has_division_row)),
                stepper,
            );
        }
        if self.bar_rows > 0 {
            canvas.footnote(area, dim("a bar is what its t added, on a log scale"));
        }

        let row = if self.is_progress_on_border {
            Rect { y: area.bottom() - 1, height: 1, ..inside }
        } else {
            inside.last_row()
        };
        if !player.draw_jump(canvas, row) {
            draw_progress(canvas, row, stepper);
        }
    }

    /// Draws a table with a column for each scalar t near the current one. A finished t shows
    /// what it added, the current t shows what it has added so far, and a later t shows a dot.
    fn draw_history(&self, canvas: &mut Canvas, area: Rect, stepper: &Stepper) {
        /// The width of the row labels, in terminal cells.
        const LABEL_WIDTH: usize = 5;
        /// The greatest width of a count, in terminal cells. A longer count is abbreviated.
        const LONGEST_COUNT: usize = 33;
        /// The most extra width that a column gets in a wide pane, in terminal cells.
        const MOST_EXTRA_WIDTH: usize = 6;
        let (chart, table) = area.split_rows(self.bar_rows + usize::from(self.has_gains));
        let table = table.split_rows(1 + usize::from(self.has_totals)).0;
        canvas.left(chart.last_row(), &dim("adds"));
        canvas.lines(table, &["t", "count"].map(dim)[..table.h()]);

        let scalars = stepper.problem().scalars();
        let room = area.w().saturating_sub(LABEL_WIDTH);
        let current_t = stepper.t().unwrap_or(0);
        let earlier = stepper.history().skip_while(|&(t, _)| t == current_t);
        let mut history =
            stepper.t().map(|t| (t, stepper.running_count())).into_iter().chain(earlier).peekable();
        let width = (self.digits + 1)
            .min(LONGEST_COUNT)
            .max(digits(scalars.min(current_t.saturating_add(30))))
            + 1;
        let columns = (room / width).clamp(1, 99) as u64;
        let last = current_t.saturating_add(u64::from(columns > 2)).max(columns).min(scalars);
        let first = last.saturating_sub(columns) + 1;
        let width = (room / (last - first + 1) as usize).min(width + MOST_EXTRA_WIDTH);

        let mut gains = Vec::new();
        for t in (first..=last).rev() {
            let x = LABEL_WIDTH + (t - first) as usize * width;
            let place = table.part(x, 0, width, table.h());
            canvas.on_click(area.part(x, 0, width, chart.h() + table.h()), Jump::ToT(t).into());
            let count = history.next_if(|&(after, _)| after == t).map(|(_, count)| count);
            if let Some(count) = count.as_ref().filter(|_| self.has_gains) {
                let gain = Gain::between(history.peek().map(|(_, before)| before), count);
                gains.push((gain, chart.part(x, 0, width, usize::MAX), t == current_t));
            } else if self.has_gains {
                canvas.right(chart.part(x, self.bar_rows, width, 1), &dim("∙"));
            }
            canvas.right(
                place.row(0),
                &Text::new(if stepper.t() == Some(t) { Role::Strong } else { Role::Dim }, t),
            );
            if !self.has_totals {
                continue;
            }
            let count = count.map(|count| abbreviated(&count.summary(), width - 1));
            canvas.right(
                place.last_row(),
                &count.map_or(dim("∙"), |count| {
                    if t == current_t { strong(count) } else { plain(count) }
                }),
            );
        }

        // One move fixes all qⁿ words, so the scale reaches at least that far from the start.
        let problem = stepper.problem();
        let all_words = problem.n() as f64 * (problem.q() as f64).log10();
        let top = gains.iter().map(|(gain, ..)| gain.height()).fold(all_words, f64::max);
        for (gain, place, is_current) in gains {
            gain.draw(canvas, place, top, is_current);
        }
    }
}

/// The amount that the tests of one scalar t added to the count, as decimal digits.
struct Gain(String);

impl Gain {
    /// Subtracts the count `before` a scalar's tests, if there was one, from the count `after`.
    fn between(before: Option<&Count>, after: &Count) -> Self {
        let before = before.and_then(|before| before.to_biguint().ok()).unwrap_or_default();
        let gain = after.to_biguint().map(|after| after - before);
        Self(gain.unwrap_or_default().to_string())
    }

    /// Returns (m, e) such that the gain is about m · 10^e, where m has one digit before its point.
    fn scientific(&self) -> (f64, usize) {
        let leading = &self.0[..self.0.len().min(f64::DIGITS as usize)];
        (format!("{}.{}", &leading[..1], &leading[1..]).parse().unwrap_or(0.0), self.0.len() - 1)
    }

    /// Returns log₁₀(gain + 1), the height of the gain's bar. It is 0 only if nothing was added.
    fn height(&self) -> f64 {
        let (mantissa, exponent) = self.scientific();
        exponent as f64 + (mantissa + 10f64.powi(-(exponent as i32))).log10()
    }

    /// Draws the gain's bar at the right of `place`, with the gain written on top of it. A bar
    /// whose [`Gain::height`] is `top` fills all of `place` but the row for that label.
    fn draw(&self, canvas: &mut Canvas, place: Rect, top: f64, is_current: bool) {
        let share = (self.height() / top).min(1.0);
        let bar = place.below(1).after(place.w() - (place.w() / 2).max(1));
        column(canvas, bar, share, if is_current { Role::Good } else { Role::Bar });

        let (mantissa, exponent) = self.scientific();
        let label = match self.0.len() + "+".len() <= place.w() {
            true => format!("+{}", self.0),
            false => format!("≈ +{mantissa:.2}·{}", power(10, exponent)),
        };
        let filled_rows = (share * bar.h() as f64).ceil() as usize;
        let role = if is_current { Role::Strong } else { Role::Plain };
        canvas.right(place.row(bar.h() - filled_rows), &Text::new(role, label));
    }
}

/// Returns the final division, such as `700 / (10 · 5 · 2) + 1 = 8`, in the fullest form that fits
/// in `room` terminal cells. Until the algorithm finishes, an ellipsis stands for the answer.
fn division(canvas: &Canvas, stepper: &Stepper, count: &Summary, room: usize) -> Text {
    let divisor = divisor(stepper.problem());
    let Some(classes) = stepper.result().map(|classes| classes.summary()) else {
        return dim(format!("count / {divisor} + 1 = …"));
    };
    let spare = room.saturating_sub(divisor.chars().count() + 10);
    let form = |count: &str, divisor: &str, room: usize| {
        plain(format!("{count} / {divisor} + 1 = ")).and(Role::Good, abbreviated(&classes, room))
    };
    let forms = [
        form(&abbreviated(count, spare / 2), &divisor, spare / 2),
        form("count", &divisor, spare.saturating_sub(5)),
    ];
    forms
        .into_iter()
        .find(|form| canvas.width(form) <= room)
        .unwrap_or_else(|| form("count", "tests", room - 20))
}

/// Returns the fraction of the tests that have been made, from 0 to 1.
fn fraction_done(stepper: &Stepper) -> f64 {
    stepper.tests_made() as f64 / stepper.total_tests() as f64
}

/// Returns the label of the progress bar, such as `test 24 of 144`, for a row of this width.
fn progress(stepper: &Stepper, width: usize) -> String {
    let tests = stepper.total_tests();
    match stepper.t() {
        None if stepper.position() > 0 => format!("set-up step {}", commas(stepper.position())),
        _ if digits(tests) > LONGEST_TEST_COUNT && width < 120 => {
            format!("{:.4}% of {:.3e} tests", 100.0 * fraction_done(stepper), tests as f64)
        }
        _ => format!("test {} of {}", commas(stepper.tests_made()), commas(tests)),
    }
}

/// Draws the progress bar and its label. A click on the bar jumps to the corresponding test.
fn draw_progress(canvas: &mut Canvas, row: Rect, stepper: &Stepper) {
    let tests = stepper.total_tests();
    let label = progress(stepper, row.w());
    let widest = if digits(tests) > LONGEST_TEST_COUNT { 0 } else { 2 * commas(tests).len() + 9 };
    let width = canvas.right(row, &plain(format!("  {label:>widest$} ")));
    let track = row.split_columns(row.w() - width).0;
    for x in 0..track.w() {
        let test = (tests * (x as u128 + 1)).div_ceil(track.w() as u128);
        canvas.on_click(track.part(x, 0, 1, 1), Jump::ToTestNumber(test).into());
    }
    let (done, left) = track.split_columns((fraction_done(stepper) * track.w() as f64) as usize);
    canvas.fill(done, '━', Role::Strong);
    canvas.fill(left, '─', Role::Border);
}
