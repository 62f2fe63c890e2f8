//! The list from which the user chooses a category in the parameter editor. A category, numbered 0
//! to 3, says which operations make two words the same necklace: plain or twisted shifts, with or
//! without scaling. The list describes each category, and gives its number of necklaces.

use necklaces::Category;
use ratatui::layout::Rect;

use super::editor::{CategoryCount, Editor};
use crate::common::text::abbreviated;
use crate::tui::counting::LiveCount;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::input::command::Command;

/// The list's width in columns.
const WIDTH: usize = 80;
/// The number of columns by which a category's description is indented, to line up with its name.
const INDENT: usize = 4;

/// A sentence for the user that describes the operations which make two words equivalent in
/// `category`.
fn moves(category: Category) -> &'static str {
    match (category.is_twisted(), category.is_scaled()) {
        (false, false) => "Rotate the beads, and nothing else: ordinary necklaces.",
        (false, true) => "Rotate the beads, or multiply them all by one number.",
        (true, false) => "Rotate the beads, multiplying the one that wraps round by λ.",
        (true, true) => "Rotate, multiplying the bead that wraps by λ; or multiply them all.",
    }
}

/// Draws the list at the top of `area`, if the cursor is in the editor's category field. The
/// categories are listed from 3 down to 0, so that the ↑ key both raises the number and moves up
/// the list.
pub fn draw(canvas: &mut Canvas, area: Rect, editor: &Editor) {
    if editor.counts.is_empty() {
        return;
    }
    let pane = area.part(0, 0, WIDTH, 2 * editor.counts.len() + 2);
    let inside = canvas.pane(pane, "Category: which moves make two words the same?");
    canvas.note(pane.row(0), dim("classes"));
    canvas.on_click(pane, Command::KeepOpen);
    for (index, (category, count)) in editor.counts.iter().rev().enumerate() {
        let entry = inside.part(0, 2 * index, usize::MAX, 2);
        let is_chosen = editor.category() == Some(*category);
        let (mark, role) = if is_chosen { ('▶', Role::Cursor) } else { (' ', Role::Strong) };
        let used = canvas
            .left(entry, &Text::new(role, format!("{mark} {} {category} ", category.number())));

        let rest = entry.row(0).after(used);
        let count = count.as_ref().map_or(dim("not with these values"), |it| counted(it, rest.w()));
        canvas.right(rest, &count);
        canvas.left(entry.row(1).after(INDENT), &plain(moves(*category)));
        canvas.on_click(entry, Command::PickCategory(*category));
    }
}

/// Writes a category's count in at most `room` columns, after a warning if it ignores some of the
/// user's question.
fn counted(CategoryCount { count, ignored }: &CategoryCount, room: usize) -> Text {
    let caveat = match ignored {
        _ if ignored.is_none() => "",
        _ if ignored.clone().with_content(None).is_none() => "of any content: ",
        _ => "with settings set aside: ",
    };
    dim(caveat).join(match count {
        LiveCount::Known(counted) => {
            let room = room.saturating_sub(caveat.len() + 1);
            Text::new(Role::Good, abbreviated(&counted.summary, room))
        }
        LiveCount::Running(job) => dim(format!("counting: {}", job.status())),
        LiveCount::Refused(_) | LiveCount::Stopped => dim("too large to count"),
    })
}
