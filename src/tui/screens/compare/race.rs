//! The race: the paper's three algorithms on an equal budget of operations.

use necklaces::count::{Race, Stepper};
use ratatui::layout::Rect;

use crate::present::text::{commas, compact, fitted};
use crate::tui::canvas::{Canvas, Parts, Text, dim};
use crate::tui::player::{Player, Speed};
use crate::tui::theme::Role;
use crate::tui::widgets::digits;

/// The pane's height, out of the rows that it shares with the costs.
pub fn height(shared: usize) -> usize {
    if shared >= 26 { 7 } else { 5 }
}

pub fn draw(canvas: &mut Canvas, area: Rect, race: &necklaces::Result<Player<Race>>, speed: Speed) {
    let player = match race {
        Ok(player) => player,
        Err(why) => {
            let inside = canvas.pane(area, "Race");
            return canvas.notice(inside, &[dim(format!("No race: {}.", why.cause()))]);
        }
    };
    let race = &player.run;
    let amount = |work: u128| {
        if digits(race.full_budget()) > 12 { compact(work as f64) } else { commas(work) }
    };
    let inside =
        canvas.pane(area, &format!("Race: a budget of {} operations", amount(race.budget())));
    canvas.note(area.row(0), player.state(speed));

    let status = |runner: &Stepper| match (runner.result(), runner.t()) {
        (Some(classes), _) => {
            let place = race
                .runners()
                .iter()
                .filter(|other| other.total_operations() < runner.total_operations())
                .count();
            let finish = Text::new(
                Role::Good,
                format!(
                    "✓ {} at {}",
                    ["1st", "2nd", "3rd"][place],
                    amount(runner.total_operations())
                ),
            );
            if classes.log10() < 12.0 {
                finish.plain(format!(": {} classes", fitted(&classes.summary(), 12)))
            } else {
                finish
            }
        }
        (None, Some(t)) if runner.running_count().log10() < 12.0 && t < 1_000_000 => {
            dim("t = ").plain(t).dim(", count = ").plain(runner.running_count().summary().leading())
        }
        (None, Some(t)) => dim("t = ").plain(t),
        (None, None) => dim(if race.budget() == 0 { "ready" } else { "setting up" }),
    };
    let statuses: Vec<Text> = race.runners().iter().map(status).collect();
    let room = statuses.iter().map(|status| canvas.width(status)).fold(26, usize::max) + 2;
    for (index, (runner, status)) in race.runners().iter().zip(&statuses).enumerate() {
        let (name, rest) = inside.row(index * inside.h().div_ceil(3)).split_columns(9);
        let (track, rest) = rest.split_columns(rest.w().saturating_sub(room));
        canvas.left(name, &Text::new(Role::Hue(index), runner.algorithm()));
        let share = runner.operations() as f64 / runner.total_operations() as f64;
        let (run, ahead) = track.split_columns((share * track.w() as f64) as usize);
        canvas.fill(run, '▆', Role::Hue(index));
        canvas.fill(ahead, '▁', Role::Border);
        canvas.left(rest.after(2), status);
    }
    player.draw_jump(canvas, inside.row(0));
}
