//! The weight matrix as a heat map, with the chosen blocks first.

use necklaces::codes::Found;
use ratatui::layout::Rect;

use crate::present::text::commas;
use crate::tui::canvas::{Canvas, Parts, Text, dim};
use crate::tui::theme::Role;

const SHADES: [char; 4] = ['░', '▒', '▓', '█'];

/// Each row is a block and each column a class of messages, the lightest in the code first.
pub fn draw(canvas: &mut Canvas, area: Rect, found: &Found) {
    let inside = canvas.pane(area, "Weight matrix");
    let (blocks, messages) = found.matrix_size();
    let others = (0..blocks).filter(|block| !found.chosen().contains(block));
    let rows: Vec<usize> = found.chosen().iter().copied().chain(others).take(inside.h()).collect();
    let mut order: Vec<usize> = (0..messages).collect();
    if messages * found.chosen().len() <= 1 << 16 {
        order.sort_by_cached_key(|&message| {
            found.chosen().iter().filter_map(|&block| found.weight(block, message)).sum::<u64>()
        });
    }
    let map = inside.after(2);
    let (wide, tall) = (
        (map.w() / messages).max(1 + usize::from(map.w() > messages)),
        (map.h() / rows.len().max(1)).clamp(1, 3),
    );
    order.truncate(map.w() / wide);

    // Shades go by rank, for most weights lie close together.
    let mut sorted: Vec<u64> = rows
        .iter()
        .flat_map(|&block| order.iter().filter_map(move |&message| found.weight(block, message)))
        .collect();
    sorted.sort_unstable();
    let (Some(least), Some(most)) = (sorted.first(), sorted.last()) else { return };
    let rank = |weight: u64| {
        (sorted.partition_point(|&other| other < weight)
            + sorted.partition_point(|&other| other <= weight))
            / 2
    };
    for (y, &block) in rows.iter().enumerate() {
        let chosen = y < found.chosen().len();
        canvas.left(inside.row(y * tall), &Text::new(Role::Good, if chosen { "▶" } else { "" }));
        for (x, weight) in
            order.iter().filter_map(|&message| found.weight(block, message)).enumerate()
        {
            let shade = SHADES[(rank(weight) * SHADES.len() / sorted.len()).min(SHADES.len() - 1)];
            canvas.fill(
                map.part(x * wide, y * tall, wide, tall),
                shade,
                if chosen { Role::Good } else { Role::Hue(0) },
            );
        }
    }
    canvas.note(
        area.row(0),
        dim(format!("weight {least} "))
            .and(Role::Hue(0), "░▒▓█")
            .dim(format!(" {most}  "))
            .and(Role::Good, "▶")
            .dim(" chosen"),
    );
    let whole = rows.len() >= blocks && order.len() == messages;
    let size = format!("{} blocks down, {} messages across", commas(blocks), commas(messages));
    canvas.footnote(area, dim(if whole { size } else { format!("part of {size}") }));
}
