//! Where there are too many words to draw: the g free beads of a fixed word, and how they force the rest.

use necklaces::count::{Step, Stepper};
use ratatui::layout::Rect;

use super::census::tested_move;
use crate::common::text::{commas, counted, power, subscript};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;

pub fn draw(canvas: &mut Canvas, area: Rect, stepper: &Stepper) {
    let (inside, problem) = (canvas.pane(area, "The beads of a fixed word"), stepper.problem());
    let (q, n) = (problem.q(), problem.n());
    let (Some(tested), Some(Step::Test { product, .. })) =
        (tested_move(stepper), stepper.current())
    else {
        let advice = [
            plain(format!(
                "There are {} words, too many to draw. At each test this shows which of them are fixed.",
                power(q, n)
            )),
            key("m").plain(" goes to the next match."),
        ];
        canvas.paragraphs(inside, &advice);
        return;
    };
    let g = tested.free_places();
    let cycles = format!(
        "The move carries the {} round {}.",
        counted(n, "bead", "beads"),
        counted(g, "cycle", "cycles")
    );
    if !tested.is_match() {
        let reason = plain("Once round its cycle, a bead comes back multiplied by ")
            .and(Role::Bad, product)
            .plain(". Only 0 can bear that, so no bead is free and only the zero word is fixed.");
        canvas.paragraphs(inside, &[plain(cycles), Text::default(), reason]);
        return;
    }

    let (free, forced) =
        (counted(g, "bead is", "beads are"), if g < n { ", and the rest are forced" } else { "" });
    let top = canvas.paragraphs(inside, &[plain(format!("{cycles} So {free} free{forced}:"))]);
    let total = plain(format!("{} choices each, less the zero word: ", commas(q)))
        .and(Role::Good, format!("{} − 1", power(q, g)));
    let total = canvas.wrap(&[total], inside.w());
    let gap = usize::from(inside.h() > top + total.len() + 5);
    let rows =
        inside.h().saturating_sub(top + total.len() + 2 * gap).clamp(1, 12).min((n / g) as usize);
    let blocks = inside.part(0, top + gap, usize::MAX, rows);
    for (y, factor) in tested.block_factors().take(rows).enumerate() {
        let left = n / g - y as u64;
        if y + 1 == rows && left > 1 && y > 0 {
            canvas.left(blocks.row(y), &dim(format!("and {} more such blocks", commas(left))));
        } else {
            draw_block(canvas, blocks.row(y), g, (y > 0).then_some(factor));
        }
    }
    canvas.lines(inside.below(top + rows + 2 * gap), &total);
}

/// The free beads, or a block that is a multiple of them.
fn draw_block(canvas: &mut Canvas, row: Rect, g: u64, factor: Option<u64>) {
    let mut line = dim(if factor.is_some() { "forced " } else { "free   " });
    for bead in 1..=g {
        let name = format!("b{}", subscript(bead));
        let next = match factor {
            None => strong(format!("({name})")),
            Some(1) => plain(format!("({name})")),
            Some(factor) => plain(format!("({factor}·{name})")),
        };
        if bead > 1 && canvas.width(&line) + canvas.width(&next) + 2 > row.w() {
            line = line.plain("…");
            break;
        }
        line = line.join(next).plain(" ");
    }
    canvas.left(row, &line);
}
