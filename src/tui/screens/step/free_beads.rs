//! A Step screen pane that shows the form of the words fixed by shifting i times and scaling.
//!
//! Such a word of length n consists of *blocks* of g = gcd(n, i) symbols, or *beads*. The first
//! block is *free* to take any values. Every other block is *forced* to be a certain multiple of
//! the first.
//!
//! That is why a shift and scaling that fixes any nonzero word fixes q^g − 1 of them. The pane,
//! "The beads of a fixed word", replaces pictures of words when the problem is too large for those.

use necklaces::count::{Step, Stepper};
use ratatui::layout::Rect;

use super::all_words::tested_move;
use crate::common::text::{ElementNames, commas, counted, power, subscript};
use crate::tui::draw::canvas::{Canvas, Parts, dim, key, plain, strong};
use crate::tui::draw::theme::Role;

/// The maximum number of rows for drawing the blocks of a fixed word, one block to a row.
const MOST_BLOCK_ROWS: usize = 12;

/// Draws the pane for the shift and scaling that the counting algorithm is now testing. If that
/// pair fixes a nonzero word, the pane shows the free and forced blocks. Otherwise it explains why
/// only the zero word is fixed. If nothing is being tested, the pane shows a placeholder message.
pub fn draw(canvas: &mut Canvas, area: Rect, stepper: &Stepper, names: &ElementNames) {
    let inside = canvas.pane(area, "The beads of a fixed word");
    let problem = stepper.problem();
    let q = problem.q();
    let n = problem.n();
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
            .and(Role::Bad, names.name(product))
            .plain(". Only 0 can bear that, so no bead is free and only the zero word is fixed.");
        let lines = canvas.wrap_apart(&[plain(cycles), reason], inside);
        canvas.lines(inside, &lines);
        return;
    }

    let free = counted(g, "bead is", "beads are");
    let forced = if g < n { ", and the rest are forced" } else { "" };
    let top = canvas.paragraphs(inside, &[plain(format!("{cycles} So {free} free{forced}:"))]);
    let total = plain(format!("{} choices each, less the zero word: ", commas(q)))
        .and(Role::Good, format!("{} − 1", power(q, g)));
    let total = canvas.wrap(&[total], inside.w());
    let gap = usize::from(inside.h() > top + total.len() + 5);
    let rows = inside
        .h()
        .saturating_sub(top + total.len() + 2 * gap)
        .clamp(1, MOST_BLOCK_ROWS)
        .min((n / g) as usize);
    let blocks = inside.part(0, top + gap, usize::MAX, rows);
    for (y, factor) in tested.block_factors().take(rows).enumerate() {
        let left = n / g - y as u64;
        if y + 1 == rows && left > 1 && y > 0 {
            canvas.left(blocks.row(y), &dim(format!("and {} more such blocks", commas(left))));
        } else {
            draw_block(canvas, blocks.row(y), names, g, (y > 0).then_some(factor));
        }
    }
    canvas.lines(inside.below(top + rows + 2 * gap), &total);
}

/// Draws one block of g beads on a row. If `factor` is `None` the block is the free one, and
/// otherwise it is the free block multiplied by `factor`.
fn draw_block(canvas: &mut Canvas, row: Rect, names: &ElementNames, g: u64, factor: Option<u64>) {
    let mut line = dim(if factor.is_some() { "forced " } else { "free   " });
    for bead in 1..=g {
        let name = format!("b{}", subscript(bead));
        let next = match factor {
            None => strong(format!("({name})")),
            Some(1) => plain(format!("({name})")),
            Some(factor) => plain(format!("({}·{name})", names.name(factor))),
        };
        if bead > 1 && canvas.width(&line) + canvas.width(&next) + 2 > row.w() {
            line = line.plain("…");
            break;
        }
        line = line.join(next).plain(" ");
    }
    canvas.left(row, &line);
}
