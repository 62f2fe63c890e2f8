//! Where each move takes the word on the ring.

use necklaces::classes::{Class, Member};
use necklaces::{Notation, Problem};
use ratatui::layout::Rect;

use crate::present::text::power;
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, strong};
use crate::tui::widgets::word;

pub const HEIGHT: usize = 11;

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    problem: &Problem,
    class: &Class,
    member: &Member,
    notation: Notation,
) {
    let inside = canvas.pane(area, "Moves");
    let shown = |shift, multiple| {
        strong(format!(
            "  {}",
            word(
                canvas,
                &class.member(shift, multiple).word,
                notation,
                inside.w().saturating_sub(2)
            )
        ))
    };
    let mut lines = vec![
        dim(format!("This word is {} · {} times", member.scalar, power('x', member.shift))),
        shown(0, 0),
        Text::default(),
        key("→").dim(format!(
            " shifts it, with {} = {}, to",
            power('x', problem.n()),
            problem.lambda()
        )),
        shown(member.shift + 1, member.multiple),
    ];
    if problem.category().is_scaled() && class.multiples() > 1 {
        lines.extend([
            Text::default(),
            key("s").dim(" scales it to"),
            shown(member.shift, member.multiple + 1),
        ]);
    }
    canvas.paragraphs(inside, &lines);
}
