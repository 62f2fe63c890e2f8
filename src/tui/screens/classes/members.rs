//! The members of a class: a run of shifts across the pane for each multiple.

use necklaces::classes::{Class, Member};
use necklaces::{Notation, Problem};
use ratatui::layout::Rect;

use crate::present::text::{commas, counted};
use crate::tui::actions::ClassesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, window, word};

/// A height that is enough for the members of any class.
pub fn height(problem: &Problem) -> usize {
    (problem.n() as usize + 2).max(5) + 2
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    class: &Class,
    current: &Member,
    name: &str,
    notation: Notation,
) {
    let title = format!("{name}: {}", counted(class.size(), "member", "members"));
    let inside = canvas.pane(area, &title);
    let (length, runs) = (class.run_length(), class.size() / class.run_length());
    canvas.note(
        area.row(0),
        dim(if runs > 1 { "shifts across, multiples down" } else { "shifts across" }),
    );

    // Cells are as wide as the words near the current one need, within the pane.
    let (run, place) = class.run_of(current);
    let labels = window(run, runs, 24).map(|run| digits(class.member_of_run(run, 0).scalar) + 3);
    let label = labels.max().filter(|_| runs > 1).unwrap_or(0);
    let room = inside.w().saturating_sub(label).max(1);
    let sample = window(run, runs, 8)
        .flat_map(|run| window(place, length, 24).map(move |place| (run, place)));
    let mut cell = 0;
    for (run, place) in sample {
        let text = word(canvas, &class.member_of_run(run, place).word, notation, room);
        cell = cell.max(canvas.width(&plain(text)) + 2).min(room);
        if 2 * cell > room {
            cell = room;
            break;
        }
    }

    // A long run wraps on to further lines. Short runs stand in several bands, side by side.
    let across = ((room / cell) as u64).min(length);
    let (lines_each, band, rows) =
        (length.div_ceil(across), label + across as usize * cell + 3, inside.h().max(1));
    let lines = window(
        run * lines_each + place / across,
        runs * lines_each,
        rows * ((inside.w() + 3) / band).max(1),
    );
    let mut shown = 0;
    for (index, line) in lines.enumerate() {
        let row = inside.part(index / rows * band, index % rows, band, 1);
        let (run, first) = (line / lines_each, line % lines_each * across);
        if first == 0 {
            let start = class.member_of_run(run, 0);
            let sign = if start.reversed { '↔' } else { '×' };
            canvas.left(row.split_columns(label).0, &dim(format!("{sign} {}", start.scalar)));
        }
        for (x, place) in (label..).step_by(cell).zip(first..length.min(first + across)) {
            draw_member(
                canvas,
                row.part(x, 0, cell, 1),
                class,
                &class.member_of_run(run, place),
                current,
                notation,
            );
            shown += 1;
        }
    }
    if shown < class.size() {
        canvas.footnote(
            area,
            dim(format!("member {} of {}", commas(run * length + place + 1), commas(class.size()))),
        );
    }
}

fn draw_member(
    canvas: &mut Canvas,
    place: Rect,
    class: &Class,
    member: &Member,
    current: &Member,
    notation: Notation,
) {
    let text = word(canvas, &member.word, notation, place.w().saturating_sub(2));
    let cell = if member == current {
        Text::new(Role::Accent, "▶").and(Role::Cursor, text)
    } else {
        plain(" ").plain(text)
    };
    canvas.left(place, &cell);
    let (run, shifts) = class.run_of(member);
    let select = ClassesAction::SelectMember { run, shifts };
    canvas.on_click(place, Command::Classes(select));
}
