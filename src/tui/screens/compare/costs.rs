//! A column for each method: its result, operations, memory and time, with bars on a log scale.

use necklaces::count::{Method, Operation, Outcome};
use necklaces::{BigUint, Problem};
use ratatui::layout::Rect;

use super::trials::{Trial, Trials};
use crate::common::text::{bytes, commas, compact, duration, fitted};
use crate::common::write::compare::{OPERATIONS, against_direct, agree, agreement, direct_work};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{column, stroke};

const LABELS: usize = 15;
/// The cells of the top border that are not for the count.
const TITLE_AND_WORDS: usize = 60;
/// The rows above the bars.
const FIGURES: usize = 10;

/// The two things that bars are drawn for.
#[derive(Clone, Copy)]
enum Measure {
    Work,
    Time,
}

impl Measure {
    /// In operations, or in nanoseconds.
    fn of(self, trial: &Trial) -> Option<f64> {
        match (self, trial) {
            (Self::Work, Trial::Done(outcome, _)) => Some(outcome.costs.field_operations() as f64),
            (Self::Time, Trial::Done(outcome, _)) => Some(outcome.time.as_secs_f64() * 1e9),
            _ => None,
        }
    }

    /// The length of a method's bar, from 0 to 1. The scale starts at a quarter of the least cost.
    fn share(self, trials: &Trials, method: Method) -> Option<f64> {
        let costs = || {
            Method::ALL
                .iter()
                .filter_map(|&method| self.of(trials.of(method)))
                .filter(|&cost| cost > 0.0)
        };
        let (floor, largest) = (costs().reduce(f64::min)? / 4.0, costs().reduce(f64::max)?);
        self.of(trials.of(method)).map(|cost| (cost / floor).max(1.0).ln() / (largest / floor).ln())
    }

    fn against_direct(self, problem: &Problem, trials: &Trials, method: Method) -> Option<String> {
        let direct = match self {
            Self::Work => direct_work(problem),
            Self::Time if trials.is_busy() => return None,
            Self::Time => self.of(trials.of(Method::Direct))?,
        };
        self.of(trials.of(method))
            .filter(|_| method != Method::Direct)
            .map(|cost| against_direct(cost, direct))
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, problem: &Problem, trials: &Trials) {
    let inside = canvas.pane(area, "Costs: measured (predicted)");
    draw_agreement(canvas, area, trials);
    draw_rest(canvas, area, trials);
    let (labels, table) = inside.split_columns(LABELS);
    let names = ["", "result"].into_iter().chain(OPERATIONS.map(|(_, name, _)| name)).chain([
        "table memory",
        "time",
        "work vs direct",
        "time vs direct",
    ]);
    canvas.lines(inside, &names.map(dim).collect::<Vec<_>>());
    let upright = inside.h() >= FIGURES + 6;
    let (first_row, bar_labels) = match upright {
        true => (FIGURES + 2, ["work and time,", "on a log scale"]),
        false => (FIGURES + 1, ["work (log)", "time (log)"]),
    };
    canvas.lines(labels.below(first_row), &bar_labels.map(dim));

    let width = table.w() / Method::ALL.len();
    let whole = |&method: &Method| {
        OPERATIONS.map(|(operation, ..)| {
            counted(problem, method, trials.of(method), operation, commas, usize::MAX)
        })
    };
    let spell = if Method::ALL.iter().flat_map(whole).all(|cell| canvas.width(&cell) < width) {
        commas
    } else {
        compact
    };
    for (index, &method) in Method::ALL.iter().enumerate() {
        let (place, trial, hue) =
            (table.part(index * width, 0, width, usize::MAX), trials.of(method), Role::Hue(index));
        let outcome = if let Trial::Done(outcome, _) = trial { Some(outcome) } else { None };
        let mut cells = vec![Text::new(hue, method), result(trials, method, width)];
        cells.extend(
            OPERATIONS
                .map(|(operation, ..)| counted(problem, method, trial, operation, spell, width)),
        );
        cells.push(outcome.map_or(dim("–"), |outcome| plain(bytes(outcome.costs.table_bytes()))));
        cells.push(time(trial, outcome));
        let ratios = [Measure::Work, Measure::Time]
            .map(|measure| measure.against_direct(problem, trials, method));
        cells.extend(ratios.map(|ratio| ratio.map_or(dim("–"), plain)));
        for (y, cell) in cells.iter().enumerate() {
            canvas.right(place.row(y), cell);
        }
        draw_bars(
            canvas,
            place.below(FIGURES + 1),
            upright,
            hue,
            [Measure::Work, Measure::Time].map(|measure| measure.share(trials, method)),
        );
    }
}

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
            stroke(
                canvas,
                area.row(index).after(2),
                share,
                if index == 0 { hue } else { Role::Border },
            );
        }
    }
}

fn result(trials: &Trials, method: Method, width: usize) -> Text {
    match trials.of(method) {
        Trial::Done(_, count) => match count.whole().filter(|whole| whole.len() < width) {
            Some(whole) => Text::new(Role::Good, whole),
            None if fitted(count, width - 1).chars().count() < width => {
                Text::new(Role::Good, fitted(count, width - 1))
            }
            None => Text::new(Role::Good, "see above"),
        },
        Trial::Summarised(_) => Text::new(Role::Good, "see ✓"),
        Trial::Slow(_) => dim("skipped"),
        Trial::Refused(_) => dim("past limit"),
        Trial::Stopped => dim("stopped"),
        Trial::Waiting => match trials.running().filter(|&(running, _)| running == method) {
            Some((_, job)) => Text::new(Role::Strong, format!("▶ {:.0}%", 100.0 * job.progress())),
            None => dim("waiting"),
        },
    }
}

fn counted(
    problem: &Problem,
    method: Method,
    trial: &Trial,
    operation: Operation,
    spell: fn(f64) -> String,
    width: usize,
) -> Text {
    let (role, measured) = match trial {
        Trial::Done(outcome, _) => (Role::Plain, spell(outcome.costs.of(operation) as f64)),
        _ => (Role::Dim, "–".into()),
    };
    let Some(prediction) = method.predict(problem, operation) else {
        return Text::new(role, measured);
    };
    // Beyond this an f64 no longer holds every digit.
    let value =
        if prediction.value < 1e15 { spell(prediction.value) } else { compact(prediction.value) };
    let predicted = format!("({}{value})", if prediction.at_most { "≤" } else { "" });
    let gap =
        if measured.chars().count() + predicted.chars().count() + 1 < width { " " } else { "" };
    Text::new(role, measured).plain(gap).dim(predicted)
}

fn time(trial: &Trial, outcome: Option<&Outcome>) -> Text {
    match trial {
        Trial::Slow(estimate) => dim(format!("≈ {}", duration(*estimate))),
        _ => outcome.map_or(dim("–"), |outcome| plain(duration(outcome.time))),
    }
}

/// Whether the results agree, on the top border.
pub fn draw_agreement(canvas: &mut Canvas, pane: Rect, trials: &Trials) {
    let all = || Method::ALL.iter().map(|&method| trials.of(method));
    let done: Vec<_> = all()
        .filter_map(|trial| {
            if let Trial::Done(outcome, summary) = trial {
                Some((&outcome.count, summary))
            } else {
                None
            }
        })
        .collect();
    let counts: Vec<&BigUint> = done.iter().map(|&(count, _)| count).collect();
    let room = pane.w().saturating_sub(TITLE_AND_WORDS);
    match done.first() {
        Some(_) if !agree(&counts) => {
            canvas.remark(pane.row(0), Text::new(Role::Bad, "✗ the results differ"))
        }
        Some((_, count)) => {
            let verdict = format!("✓ {}: {}", agreement(done.len()), fitted(count, room));
            canvas.remark(pane.row(0), Text::new(Role::Good, verdict));
        }
        None => {
            if let Trial::Summarised(count) = trials.of(Method::Closed) {
                let verdict = format!("✓ closed: {}", fitted(count, room));
                // It is too long for a small pane's top border, which has the title too.
                if !canvas.try_note(pane.row(0), Text::new(Role::Good, &verdict)) {
                    canvas.remark(pane.last_row(), Text::new(Role::Good, verdict));
                }
            }
        }
    }
}

/// What is left to run, on the bottom border.
fn draw_rest(canvas: &mut Canvas, pane: Rect, trials: &Trials) {
    let all = || Method::ALL.iter().map(|&method| trials.of(method));
    if trials.is_steadying() {
        canvas.footnote(pane, dim("timing them in turns…"));
    } else if let Some((method, job)) = trials.running() {
        canvas.footnote(
            pane,
            Text::new(Role::Strong, format!("running {method}: {}", job.status()))
                .dim("  Esc stops"),
        );
    } else if all().any(|trial| matches!(trial, Trial::Slow(_) | Trial::Stopped)) {
        canvas.footnote(pane, key("r").plain(" runs the rest, however long they take"));
    } else if matches!(trials.of(Method::Closed), Trial::Summarised(_)) {
        canvas.footnote(pane, dim("the others would write out every digit"));
    } else if let Some(Trial::Refused(why)) =
        all().rfind(|trial| matches!(trial, Trial::Refused(_)))
    {
        canvas.remark(pane.last_row(), dim(why));
    }
}
