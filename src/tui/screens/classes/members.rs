//! The members of a class, by shift and scalar.

use necklaces::classes::{Class, Member};
use necklaces::{Notation, Problem};
use ratatui::layout::Rect;

use crate::present::text::{commas, counted, power};
use crate::tui::actions::ClassesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{window, word};

/// The height that shows every member of the largest class.
pub fn height(problem: &Problem) -> usize {
    problem.n() as usize + 3
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    class: &Class,
    current: &Member,
    name: &Option<String>,
    notation: Notation,
) {
    let title = format!(
        "{}: {}",
        name.as_deref().unwrap_or("This class"),
        counted(class.size(), "member", "members")
    );
    let inside = canvas.pane(area, &title);
    if class.multiples() > 1 {
        canvas.note(area.row(0), dim("shifts down, multiples across"));
    }
    let labels = canvas.width(&shift_label(class.shifts() - 1));
    let (rows, grid) =
        (window(current.shift, class.shifts(), inside.h().saturating_sub(1)), inside.after(labels));
    if class.multiples() == 1 && class.shifts() > rows.clone().count() as u64 {
        return draw_shifts_alone(canvas, area, inside, class, current, notation);
    }

    // Columns are as wide as the words near the current one need, within the pane.
    let sample = window(current.multiple, class.multiples(), 24)
        .flat_map(|multiple| rows.clone().map(move |shift| (shift, multiple)));
    let mut widest = canvas.width(&dim(format!("× {}", class.multiples())));
    for (shift, multiple) in sample {
        widest = widest.max(canvas.width(&dim(word(
            canvas,
            &class.member(shift, multiple).word,
            notation,
            grid.w(),
        ))));
        if 2 * widest > grid.w() {
            widest = grid.w();
            break;
        }
    }
    let columns = window(current.multiple, class.multiples(), (grid.w() / (widest + 1)).max(1));
    let width = (grid.w() / columns.clone().count()).min(widest + 6);
    canvas.lines(inside.below(1), &rows.clone().map(shift_label).collect::<Vec<_>>());
    for (x, multiple) in (0..).step_by(width.max(1)).zip(columns.clone()) {
        let column = grid.part(x, 0, width, usize::MAX);
        for (y, shift) in (1..).zip(rows.clone()) {
            let member = class.member(shift, multiple);
            canvas.right(column.row(0), &dim(format!("× {}", member.scalar)));
            draw_member(canvas, column.row(y), &member, current, notation);
        }
    }
    if ((rows.count() * columns.count()) as u64) < class.size() {
        let (row, column) = (commas(current.shift + 1), commas(current.multiple + 1));
        let place = format!(
            "row {row} of {}, column {column} of {}",
            commas(class.shifts()),
            commas(class.multiples())
        );
        canvas.footnote(area, dim(place));
    }
}

/// With no multiples to put across, the shifts run on into further columns.
fn draw_shifts_alone(
    canvas: &mut Canvas,
    area: Rect,
    inside: Rect,
    class: &Class,
    current: &Member,
    notation: Notation,
) {
    let (labels, rows) = (canvas.width(&shift_label(class.shifts() - 1)), inside.h().max(1));
    let sample = window(current.shift, class.shifts(), 32);
    let widest = sample
        .map(|shift| {
            canvas.width(&dim(word(canvas, &class.member(shift, 0).word, notation, inside.w())))
        })
        .max();
    let width = (labels + widest.unwrap_or(0) + 5).min(inside.w() + 3);
    let columns = window(
        current.shift / rows as u64,
        class.shifts().div_ceil(rows as u64),
        (inside.w() + 3) / width,
    );
    let shown = columns.start * rows as u64..class.shifts().min(columns.end * rows as u64);
    for (index, shift) in shown.clone().enumerate() {
        let place = inside.part(index / rows * width, index % rows, width - 3, 1);
        canvas.left(place, &shift_label(shift));
        draw_member(canvas, place.after(labels + 1), &class.member(shift, 0), current, notation);
    }
    if shown.end - shown.start < class.shifts() {
        canvas.footnote(
            area,
            dim(format!("member {} of {}", commas(current.shift + 1), commas(class.shifts()))),
        );
    }
}

fn shift_label(shift: u64) -> Text {
    dim(format!("× {}", power('x', shift)))
}

fn draw_member(
    canvas: &mut Canvas,
    place: Rect,
    member: &Member,
    current: &Member,
    notation: Notation,
) {
    let text = word(canvas, &member.word, notation, place.w().saturating_sub(1));
    let cell = if member == current {
        Text::new(Role::Accent, "▶").and(Role::Cursor, text)
    } else {
        Text::new(Role::Plain, text)
    };
    canvas.right(place, &cell);
    canvas.on_click(
        place,
        Command::Classes(ClassesAction::SelectMember {
            shift: member.shift,
            multiple: member.multiple,
        }),
    );
}
