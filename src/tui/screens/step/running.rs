//! The running count: its value now and after each t, the progress, and the final division.

use necklaces::Problem;
use necklaces::count::{Jump, Stepper, Summary};
use ratatui::layout::Rect;

use crate::common::text::{commas, divisor, fitted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{column, digits};
use crate::tui::screens::player::Player;
use crate::tui::session::speed::Speed;

/// How the pane is arranged. It is settled by the final count, so it holds still during the run.
#[derive(Clone, Copy)]
pub struct Layout {
    /// About how many digits the count ends with.
    digits: usize,
    /// Whether the division needs a row of its own.
    long: bool,
    /// Whether the count after each t has rows of its own.
    has_history: bool,
    /// Whether what each t added has one too.
    has_gains: bool,
    /// The rows of the bars that rise over those counts.
    bar_rows: usize,
    /// Whether the progress must stand on the bottom border.
    is_tight: bool,
}

/// A screen with fewer rows than this has none to spare.
const ROOMY_ROWS: usize = 20;
/// One with fewer than this needs the rows of the history for its table.
const ROWS_FOR_HISTORY: usize = 18;
const TALLEST_BARS: usize = 7;
/// Gains are shown for counts of up to this many digits.
const LONGEST_GAIN: usize = 18;

impl Layout {
    pub fn new(problem: &Problem, classes: &Summary, screen: Rect) -> Self {
        let tests = u128::from(problem.scalars()) * problem.shifts();
        let digits = classes.digits() as usize + digits(tests) - 1;
        let long = 5 * digits + divisor(problem).chars().count() + 36 > screen.w();
        let is_short = screen.h() < ROOMY_ROWS;
        let is_shortest = screen.h() < ROWS_FOR_HISTORY;
        let has_history = problem.scalars() > 1 && !is_shortest && !(long && is_short);
        Self {
            digits,
            long,
            has_history,
            has_gains: false,
            bar_rows: 0,
            is_tight: is_shortest || is_short && has_history,
        }
    }

    /// Gives the history a row of gains and then bars, out of some rows that the other panes can spare.
    pub fn grown(self, spare: usize) -> Self {
        let has_gains = self.has_history && spare > 0 && self.digits <= LONGEST_GAIN;
        let spare = spare - usize::from(has_gains);
        let bar_rows = if self.has_history && spare > 1 { spare.min(TALLEST_BARS) } else { 0 };
        Self { has_gains, bar_rows, ..self }
    }

    pub fn height(&self) -> usize {
        3 + self.bar_rows
            + usize::from(self.long)
            + usize::from(self.has_gains)
            + 2 * usize::from(self.has_history)
            + usize::from(!self.is_tight)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, player: &Player<Stepper>, speed: Speed) {
        let (inside, stepper) = (canvas.pane(area, "Running count"), &player.run);
        canvas.note(area.row(0), player.state(speed));
        let count = stepper.running_count().summary();
        let division = division(canvas, stepper, &count, inside.w());
        let used = canvas.left(inside, &dim("count = ").strong(fitted(&count, inside.w() - 8)));
        if let Some((added, before)) = stepper.last_addition().filter(|_| count.digits() < 60) {
            let sum = dim(format!("   ({} + ", fitted(&before.summary(), 60)))
                .and(Role::Good, fitted(&added.summary(), 60))
                .dim(")");
            let beside = if self.long { 0 } else { canvas.width(&division) + 1 };
            if used + canvas.width(&sum) + beside <= inside.w() {
                canvas.left(inside.after(used), &sum);
            }
        }
        if self.long {
            canvas.left(inside.row(1), &division);
        } else {
            canvas.right(inside.row(0), &division);
        }
        if self.has_history {
            self.draw_history(canvas, inside.below(1 + usize::from(self.long)), stepper);
        }

        let row = if self.is_tight {
            Rect { y: area.bottom() - 1, height: 1, ..inside }
        } else {
            inside.last_row()
        };
        if !player.draw_jump(canvas, row) {
            draw_progress(canvas, row, stepper);
        }
    }

    /// The count after each of the latest values of t, as it stands in the current one, and places
    /// for those to come.
    fn draw_history(&self, canvas: &mut Canvas, area: Rect, stepper: &Stepper) {
        const LABEL: usize = 5;
        const ABBREVIATED: usize = 33;
        const WIDENING: usize = 6;
        let (bars, area) = area.split_rows(self.bar_rows);
        let labels = if self.has_gains { &["t", "adds", "count"][..] } else { &["t", "count"] };
        canvas.lines(area, &Vec::from_iter(labels.iter().map(dim)));
        let top = stepper.final_count().log10();
        let (scalars, room) = (stepper.problem().scalars(), area.w().saturating_sub(LABEL));
        let done = stepper.t().unwrap_or(0);
        let earlier = stepper.history().skip_while(|&(t, _)| t == done);
        let mut history =
            stepper.t().map(|t| (t, stepper.running_count())).into_iter().chain(earlier).peekable();
        let width =
            (self.digits + 1).min(ABBREVIATED).max(digits(scalars.min(done.saturating_add(30))))
                + 1;
        let columns = (room / width).clamp(1, 99) as u64;
        let last = done.saturating_add(u64::from(columns > 2)).max(columns).min(scalars);
        let first = last.saturating_sub(columns) + 1;
        let width = (room / (last - first + 1) as usize).min(width + WIDENING);
        for t in (first..=last).rev() {
            let place = area.part(LABEL + (t - first) as usize * width, 0, width, labels.len());
            canvas.on_click(place, Jump::ToT(t).into());
            let count = history.next_if(|&(after, _)| after == t).map(|(_, count)| count);
            let share = count.as_ref().map_or(0.0, |count| 10f64.powf(count.log10() - top));
            let thickness = (width / 2).max(1);
            let x = usize::from(place.x - bars.x) + width - thickness;
            let role = if t == done { Role::Good } else { Role::Bar };
            column(canvas, bars.part(x, 0, thickness, usize::MAX), share, role);
            if let Some(count) = count.as_ref().filter(|_| self.has_gains) {
                let before = history.peek().and_then(|(_, before)| before.to_biguint().ok());
                let gain = count.to_biguint().unwrap_or_default() - before.unwrap_or_default();
                canvas.right(place.row(1), &dim(format!("+{gain}")));
            }
            let count = count.map(|count| fitted(&count.summary(), width - 1));
            canvas.right(
                place.row(0),
                &Text::new(if stepper.t() == Some(t) { Role::Strong } else { Role::Dim }, t),
            );
            canvas.right(
                place.last_row(),
                &count
                    .map_or(dim("∙"), |count| if t == done { strong(count) } else { plain(count) }),
            );
        }
    }
}

/// The last step, in the fullest form that fits.
fn division(canvas: &Canvas, stepper: &Stepper, count: &Summary, room: usize) -> Text {
    let divisor = divisor(stepper.problem());
    let Some(classes) = stepper.result().map(|classes| classes.summary()) else {
        return dim(format!("count / {divisor} + 1 = …"));
    };
    let spare = room.saturating_sub(divisor.chars().count() + 10);
    let form = |count: &str, divisor: &str, room: usize| {
        plain(format!("{count} / {divisor} + 1 = ")).and(Role::Good, fitted(&classes, room))
    };
    let forms = [
        form(&fitted(count, spare / 2), &divisor, spare / 2),
        form("count", &divisor, spare.saturating_sub(5)),
    ];
    forms
        .into_iter()
        .find(|form| canvas.width(form) <= room)
        .unwrap_or_else(|| form("count", "tests", room - 20))
}

fn share(stepper: &Stepper) -> f64 {
    stepper.tests_made() as f64 / stepper.total_tests() as f64
}

/// `test 24 of 144`, for a row of this width.
fn progress(stepper: &Stepper, width: usize) -> String {
    let tests = stepper.total_tests();
    match stepper.t() {
        None if stepper.position() > 0 => format!("set-up step {}", commas(stepper.position())),
        _ if digits(tests) > 14 && width < 120 => {
            format!("{:.4}% of {:.3e} tests", 100.0 * share(stepper), tests as f64)
        }
        _ => format!("test {} of {}", commas(stepper.tests_made()), commas(tests)),
    }
}

fn draw_progress(canvas: &mut Canvas, row: Rect, stepper: &Stepper) {
    let (tests, label) = (stepper.total_tests(), progress(stepper, row.w()));
    let widest = if digits(tests) > 14 { 0 } else { 2 * commas(tests).len() + 9 };
    let width = canvas.right(row, &plain(format!("  {label:>widest$} ")));
    let track = row.split_columns(row.w() - width).0;
    for x in 0..track.w() {
        let test = (tests * (x as u128 + 1)).div_ceil(track.w() as u128);
        canvas.on_click(track.part(x, 0, 1, 1), Jump::ToTestNumber(test).into());
    }
    let (done, left) = track.split_columns((share(stepper) * track.w() as f64) as usize);
    canvas.fill(done, '━', Role::Strong);
    canvas.fill(left, '─', Role::Border);
}
