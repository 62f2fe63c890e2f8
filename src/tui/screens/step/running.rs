//! The running count: its value now and after each t, the progress, and the final division.

use necklaces::Problem;
use necklaces::count::{Jump, Stepper, Summary};
use ratatui::layout::Rect;

use crate::present::text::{commas, divisor, fitted};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::player::{Player, Speed};
use crate::tui::theme::Role;
use crate::tui::widgets::{bar, digits};

/// How the pane is arranged. It is settled by the final count, so it holds still during the run.
pub struct Layout {
    /// About how many digits the count ends with.
    digits: usize,
    /// Whether the division needs a row of its own.
    long: bool,
    /// Whether there is room for the bar on a row of its own, rather than in place of the
    /// division that is yet to come.
    roomy: bool,
}

impl Layout {
    pub fn new(problem: &Problem, classes: &Summary, screen: Rect) -> Self {
        let tests = u128::from(problem.scalars()) * problem.shifts();
        let digits = classes.digits() as usize + digits(tests) - 1;
        let long = 5 * digits + divisor(problem).chars().count() + 36 > screen.w();
        Self { digits, long, roomy: !long || screen.h() >= 24 }
    }

    pub fn height(&self) -> usize {
        5 + usize::from(self.long) + usize::from(self.roomy)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, player: &Player<Stepper>, speed: Speed) {
        let (inside, stepper) = (canvas.pane(area, "Running count"), &player.run);
        canvas.note(area.row(0), player.state(speed));
        let count = stepper.running_count().summary();
        let used = canvas.left(inside, &dim("count = ").strong(fitted(&count, inside.w() - 8)));
        if let Some((added, before)) = stepper.last_addition().filter(|_| count.digits() < 60) {
            let sum = dim(format!("   ({} + ", fitted(&before.summary(), 60)))
                .and(Role::Good, fitted(&added.summary(), 60))
                .dim(")");
            if used + canvas.width(&sum) <= inside.w() {
                canvas.left(inside.after(used), &sum);
            }
        }
        let division = division(canvas, stepper, &count, inside.w());
        if !self.long {
            canvas.right(inside.row(0), &division);
        } else if self.roomy || stepper.is_finished() {
            canvas.left(inside.row(1), &division);
        }
        let rest = inside.below(1 + usize::from(self.long));
        self.draw_history(canvas, rest, stepper);

        let row = if self.roomy { rest.row(2) } else { inside.row(1) };
        if player.draw_jump(canvas, row) {
            return;
        }
        if self.roomy || !stepper.is_finished() {
            draw_progress(canvas, row, stepper);
        } else {
            canvas.footnote(area, plain(progress(stepper, row.w())));
        }
    }

    /// The count after each of the latest values of t, as it stands in the current one, and places
    /// for those to come.
    fn draw_history(&self, canvas: &mut Canvas, area: Rect, stepper: &Stepper) {
        const LABEL: usize = 5;
        const ABBREVIATED: usize = 33;
        canvas.lines(area, &[dim("t"), dim("count")]);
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
        let width = (room / (last - first + 1) as usize).min(width + 3);
        for t in (first..=last).rev() {
            let place = area.part(LABEL + (t - first) as usize * width, 0, width, 2);
            canvas.on_click(place, Jump::ToT(t).into());
            let count = history
                .next_if(|&(after, _)| after == t)
                .map(|(_, count)| fitted(&count.summary(), width - 1));
            canvas.right(
                place.row(0),
                &Text::new(if stepper.t() == Some(t) { Role::Accent } else { Role::Dim }, t),
            );
            canvas.right(
                place.row(1),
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
    bar(
        canvas,
        track,
        share(stepper),
        if stepper.is_finished() { Role::Good } else { Role::Accent },
    );
}
