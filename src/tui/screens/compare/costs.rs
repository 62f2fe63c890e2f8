//! The Compare screen's pane "Costs", a table with a column for each method of counting necklaces.
//! A column gives the method's result, operations, memory and time. Below those are two bars on a
//! logarithmic scale, for the method's *work* (exponentiations plus multiplications) and its time.
//! Only the paper's three algorithms are ranked by work, since the other two spend their time on
//! other things.

use necklaces::count::{Algorithm, Method, Operation, Outcome};
use necklaces::{BigUint, Problem};
use ratatui::layout::Rect;

use super::claim::amounts;
use super::method_runs::{MethodRuns, MethodStatus};
use crate::common::text::{abbreviated, bytes, commas, compact, counted, duration, power};
use crate::common::write::compare::{OPERATIONS, against_direct, agree, agreement};
use crate::common::write::savings::{CostMeasure, Saving};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{chart_bar, column};

/// The width of the row labels, in terminal cells.
const LABEL_WIDTH: usize = 15;
/// The pane's top border shows the number of necklaces. This many terminal cells of the border are
/// reserved for the title and other text, and the number is abbreviated to fit in the rest.
const BORDER_TEXT_WIDTH: usize = 60;
/// The number of rows in the table, which is drawn above the bars.
const FIGURE_ROWS: usize = 12;
/// If at least this many rows are free for the bars, they are vertical.
const UPRIGHT_ROWS: usize = 5;
/// If there are more words than this, their number is written as a power.
const MOST_SPELLED_WORDS: f64 = 1e9;

/// Returns `method` as one of the paper's three algorithms, or `None` if it is not one of them.
fn algorithm(method: Method) -> Option<Algorithm> {
    Algorithm::ALL.iter().copied().find(|&algorithm| Method::from(algorithm) == method)
}

/// Returns a sentence that says why the closed form and the enumeration of orbits are not compared
/// by their work, and what they do instead.
pub fn unranked(problem: &Problem) -> Text {
    let terms = Method::Closed.predict_exactly(problem, Operation::BigPower).unwrap_or_default();
    let words = match (problem.q() as f64).powf(problem.n() as f64) {
        words @ ..=MOST_SPELLED_WORDS => commas(words.round()),
        _ => power(problem.q(), problem.n()),
    };
    plain("Work is exponentiations plus multiplications, so it cannot rank ")
        .and(Role::Hue(3), Method::Closed)
        .plain(format!(", which adds {}, or ", counted(terms, "term", "terms")))
        .and(Role::Hue(4), Method::Orbits)
        .plain(format!(", which visits {words} words."))
}

/// A kind of cost for which each method gets a bar.
#[derive(Clone, Copy)]
enum CostKind {
    /// The number of field operations.
    Work,
    Time,
}

impl CostKind {
    /// Returns this cost of a method, in field operations or in nanoseconds. Returns `None` unless
    /// the method has run to completion, and can be ranked by this cost.
    fn of(self, runs: &MethodRuns, method: Method) -> Option<f64> {
        match (self, runs.of(method)) {
            (Self::Work, MethodStatus::Done(outcome, _)) if algorithm(method).is_some() => {
                Some(outcome.costs.field_operations() as f64)
            }
            (Self::Time, MethodStatus::Done(outcome, _)) => Some(outcome.time.as_secs_f64() * 1e9),
            _ => None,
        }
    }

    /// Returns the length of a method's bar, from 0 to 1, or `None` if the method has not been
    /// measured. The scale is logarithmic. Length 0 stands for a quarter of the cheapest method's
    /// cost, and length 1 for the highest cost.
    fn share(self, runs: &MethodRuns, method: Method) -> Option<f64> {
        let costs = || {
            Method::ALL
                .iter()
                .filter_map(|&method| self.of(runs, method))
                .filter(|&cost| cost > 0.0)
        };
        let floor = costs().reduce(f64::min)? / 4.0;
        let largest = costs().reduce(f64::max)?;
        self.of(runs, method).map(|cost| (cost / floor).max(1.0).ln() / (largest / floor).ln())
    }
}

/// Returns a method's entries in the rows "work" and "work vs direct". They are predictions, so
/// they are given even if the method was skipped.
fn work(problem: &Problem, method: Method) -> [Text; 2] {
    let Some(algorithm) = algorithm(method) else { return [dim("see below"), dim("–")] };
    let saving = Saving::by(algorithm, problem, CostMeasure::Work);
    // Direct does the most work, so it decides the notation of the whole row.
    let [work, _] = amounts([&saving.grouped, &saving.direct]);
    let ratio = match algorithm {
        Algorithm::Direct => dim("–"),
        _ => plain(format!("{}% less", saving.percent())),
    };
    [plain(work), ratio]
}

/// Compares a method's time with that of [`Method::Direct`], as in `57% less`. Returns `None` for
/// that method itself, or if either time is not yet known.
fn time_against_direct(runs: &MethodRuns, method: Method) -> Option<String> {
    let time = CostKind::Time.of(runs, method)?;
    let direct = CostKind::Time.of(runs, Method::Direct)?;
    (method != Method::Direct && !runs.is_busy()).then(|| against_direct(time, direct))
}

pub fn draw(canvas: &mut Canvas, area: Rect, problem: &Problem, runs: &MethodRuns) {
    let inside = canvas.pane(area, "Costs: measured (predicted)");
    draw_agreement(canvas, area, runs);
    draw_status(canvas, area, runs);
    let note = canvas.wrap(&[unranked(problem)], inside.w());
    let (inside, below) = inside.split_rows(inside.h().saturating_sub(note.len()).max(FIGURE_ROWS));
    canvas.lines(below, &note);
    let (labels, table) = inside.split_columns(LABEL_WIDTH);
    let names = ["", "result"].into_iter().chain(OPERATIONS.map(|(_, name, _)| name)).chain([
        "table memory",
        "work",
        "work vs direct",
        "time",
        "time vs direct",
    ]);
    canvas.lines(inside, &names.map(dim).collect::<Vec<_>>());
    let bar_rows = inside.h().saturating_sub(FIGURE_ROWS);
    let upright = bar_rows >= UPRIGHT_ROWS;
    let bar_labels = match upright {
        true => vec!["", "work and time,", "on a log scale"],
        false => vec!["work (log)", "time (log)"],
    };
    let has_bars = bar_rows >= bar_labels.len();
    if has_bars {
        canvas.lines(labels.below(FIGURE_ROWS), &Vec::from_iter(bar_labels.into_iter().map(dim)));
    }

    let width = table.w() / Method::ALL.len();
    let whole = |&method: &Method| {
        OPERATIONS.map(|(operation, ..)| {
            operation_counts(problem, method, runs.of(method), operation, commas, usize::MAX)
        })
    };
    let spell = if Method::ALL.iter().flat_map(whole).all(|cell| canvas.width(&cell) < width) {
        commas
    } else {
        compact
    };
    for (index, &method) in Method::ALL.iter().enumerate() {
        let place = table.part(index * width, 0, width, usize::MAX);
        let status = runs.of(method);
        let hue = Role::Hue(index);
        let outcome =
            if let MethodStatus::Done(outcome, _) = status { Some(outcome) } else { None };
        let mut cells = vec![Text::new(hue, method), result(runs, method, width)];
        cells.extend(OPERATIONS.map(|(operation, ..)| {
            operation_counts(problem, method, status, operation, spell, width)
        }));
        cells.push(outcome.map_or(dim("–"), |outcome| plain(bytes(outcome.costs.table_bytes()))));
        cells.extend(work(problem, method));
        cells.push(time(status, outcome));
        cells.push(time_against_direct(runs, method).map_or(dim("–"), plain));
        for (y, cell) in cells.iter().enumerate() {
            canvas.right(place.row(y), cell);
        }
        if has_bars {
            let shares = [CostKind::Work, CostKind::Time].map(|kind| kind.share(runs, method));
            draw_bars(canvas, place.below(FIGURE_ROWS), upright, hue, shares);
        }
    }
}

/// Draws one method's two bars, whose lengths `shares` gives as [work, time]. The bars are vertical
/// if `upright` is true, and otherwise horizontal.
fn draw_bars(canvas: &mut Canvas, area: Rect, upright: bool, hue: Role, shares: [Option<f64>; 2]) {
    let thickness = (area.w() / 4).clamp(4, 7);
    for (index, (share, name)) in shares.into_iter().zip(["work", "time"]).enumerate() {
        let Some(share) = share else { continue };
        if upright {
            let place = area.part(
                area.w().saturating_sub((2 - index) * (thickness + 1) - 1),
                1,
                thickness,
                usize::MAX,
            );
            let (bar, label) = place.split_rows(place.h() - 1);
            column(canvas, bar, share, if index == 0 { hue } else { Role::Border });
            canvas.centre(label, &dim(name));
        } else {
            chart_bar(
                canvas,
                area.row(index).after(2),
                share,
                if index == 0 { hue } else { Role::Border },
            );
        }
    }
}

/// Returns a method's entry in the "result" row: the number of necklaces that the method found, or
/// else a status such as `skipped`.
fn result(runs: &MethodRuns, method: Method, width: usize) -> Text {
    match runs.of(method) {
        MethodStatus::Done(_, count) => match count.whole().filter(|whole| whole.len() < width) {
            Some(whole) => Text::new(Role::Good, whole),
            None if abbreviated(count, width - 1).chars().count() < width => {
                Text::new(Role::Good, abbreviated(count, width - 1))
            }
            None => Text::new(Role::Good, "see above"),
        },
        MethodStatus::Summarised(_) => Text::new(Role::Good, "see ✓"),
        MethodStatus::Slow(_) => dim("skipped"),
        MethodStatus::Refused(_) => dim("past limit"),
        MethodStatus::Stopped => dim("stopped"),
        MethodStatus::Waiting => match runs.running().filter(|&(running, _)| running == method) {
            Some((_, job)) => Text::new(Role::Strong, format!("▶ {:.0}%", 100.0 * job.progress())),
            None => dim("waiting"),
        },
    }
}

/// Returns a method's entry for one kind of operation: the measured number, followed by the
/// predicted number in brackets. `spell` formats a number.
fn operation_counts(
    problem: &Problem,
    method: Method,
    status: &MethodStatus,
    operation: Operation,
    spell: fn(f64) -> String,
    width: usize,
) -> Text {
    let (role, measured) = match status {
        MethodStatus::Done(outcome, _) => (Role::Plain, spell(outcome.costs.of(operation) as f64)),
        _ => (Role::Dim, "–".into()),
    };
    let Some(prediction) = method.predict(problem, operation) else {
        return Text::new(role, measured);
    };
    // From about 10¹⁵ on, an f64 cannot hold every digit.
    let value =
        if prediction.value < 1e15 { spell(prediction.value) } else { compact(prediction.value) };
    let predicted = format!("({}{value})", if prediction.at_most { "≤" } else { "" });
    let gap =
        if measured.chars().count() + predicted.chars().count() + 1 < width { " " } else { "" };
    Text::new(role, measured).plain(gap).dim(predicted)
}

/// Returns a method's entry in the "time" row. If the method was skipped as too slow, the entry is
/// its estimated time.
fn time(status: &MethodStatus, outcome: Option<&Outcome>) -> Text {
    match status {
        MethodStatus::Slow(estimate) => dim(format!("≈ {}", duration(*estimate))),
        _ => outcome.map_or(dim("–"), |outcome| plain(duration(outcome.time))),
    }
}

/// Writes on the pane's border whether all the finished methods found the same number of necklaces.
/// If they did, the note gives that number.
pub fn draw_agreement(canvas: &mut Canvas, pane: Rect, runs: &MethodRuns) {
    let all = || Method::ALL.iter().map(|&method| runs.of(method));
    let done: Vec<_> = all()
        .filter_map(|status| {
            if let MethodStatus::Done(outcome, summary) = status {
                Some((&outcome.count, summary))
            } else {
                None
            }
        })
        .collect();
    let counts: Vec<&BigUint> = done.iter().map(|&(count, _)| count).collect();
    let room = pane.w().saturating_sub(BORDER_TEXT_WIDTH);
    match done.first() {
        Some(_) if !agree(&counts) => {
            canvas.important_note(pane.row(0), Text::new(Role::Bad, "✗ the results differ"))
        }
        Some((_, count)) => {
            let count = abbreviated(count, room);
            let methods = counted(done.len(), "method's result", "methods agree");
            let full = Text::new(Role::Good, format!("✓ {methods}: {count} classes"));
            if !canvas.try_note(pane.row(0), full) {
                let brief = format!("✓ {}: {count}", agreement(done.len()));
                canvas.important_note(pane.row(0), Text::new(Role::Good, brief));
            }
        }
        None => {
            if let MethodStatus::Summarised(count) = runs.of(Method::Closed) {
                let note = format!("✓ closed: {}", abbreviated(count, room));
                // In a small pane, this note does not fit on the top border beside the title.
                if !canvas.try_note(pane.row(0), Text::new(Role::Good, &note)) {
                    canvas.important_note(pane.last_row(), Text::new(Role::Good, note));
                }
            }
        }
    }
}

/// Writes on the pane's bottom border which method is running, or why some methods have not run.
fn draw_status(canvas: &mut Canvas, pane: Rect, runs: &MethodRuns) {
    let all = || Method::ALL.iter().map(|&method| runs.of(method));
    if runs.is_retiming() {
        canvas.footnote(pane, dim("timing them in turns…"));
    } else if let Some((method, job)) = runs.running() {
        canvas.footnote(
            pane,
            Text::new(Role::Strong, format!("running {method}: {}", job.status()))
                .dim("  Esc stops"),
        );
    } else if all().any(|status| matches!(status, MethodStatus::Slow(_) | MethodStatus::Stopped)) {
        canvas.footnote(pane, key("r").plain(" runs the rest, however long they take"));
    } else if matches!(runs.of(Method::Closed), MethodStatus::Summarised(_)) {
        canvas.footnote(pane, dim("the others would write out every digit"));
    } else if let Some(MethodStatus::Refused(why)) =
        all().rfind(|status| matches!(status, MethodStatus::Refused(_)))
    {
        canvas.important_note(pane.last_row(), dim(why));
    }
}
