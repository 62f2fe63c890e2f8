//! How many classes there are of each size.

use necklaces::Problem;
use necklaces::classes::sizes;
use necklaces::count::Summary;
use ratatui::layout::Rect;

use crate::present::text::fitted;
use crate::tui::actions::Motion;
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, number_lines, stroke};

/// Rows worked out beyond the first in view. Some n have a hundred thousand divisors.
const AHEAD: usize = 64;

pub struct Sizes {
    /// Each size so far, with its number of classes and that number's logarithm.
    rows: Vec<(u128, Summary, f64)>,
    more: Box<dyn Iterator<Item = (u128, Summary, f64)>>,
    first: usize,
}

impl Sizes {
    pub fn new(problem: &Problem) -> Self {
        let more =
            Box::new(sizes(problem).map(|(size, count)| (size, count.summary(), count.log10())));
        let mut sizes = Self { rows: Vec::new(), more, first: 0 };
        sizes.scroll(Motion::First);
        sizes
    }

    /// The height that shows every size with its bar, if the counts are short.
    pub fn height(&self) -> usize {
        2 * self.rows.len() + 4
    }

    pub fn scroll(&mut self, motion: Motion) {
        self.first =
            motion.row(self.first as u64, self.rows.len().saturating_sub(1) as u64) as usize;
        self.rows
            .extend(self.more.by_ref().take((self.first + AHEAD).saturating_sub(self.rows.len())));
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.pane(area, "Classes by size");
        let (size_width, largest) = (digits(self.rows[0].0).max(4), self.rows[0].2 + 0.3);
        canvas.right(inside.part(0, 0, size_width, 1), &dim("size"));
        canvas.right(inside.row(0), &dim("classes"));
        let with_bars = inside.h() > 2 * self.rows.len();
        let (mut rest, mut shown) = (inside.below(1), self.first);
        for (size, count, log) in &self.rows[self.first..] {
            // A count that will not fit beside its size goes below it.
            let count = fitted(count, inside.w().saturating_sub(size_width + 2));
            let beside = canvas.width(&plain(&count)) + size_width < inside.w();
            let lines = number_lines(canvas, &count, Role::Plain, inside.w());
            let height = lines.len() + usize::from(!beside);
            if height > rest.h() {
                break;
            }
            canvas.right(rest.part(0, 0, size_width, 1), &Text::new(Role::Strong, size));
            for (y, line) in (usize::from(!beside)..).zip(&lines) {
                canvas.right(rest.row(y), line);
            }
            if with_bars {
                stroke(
                    canvas,
                    rest.row(height).after(size_width + 2),
                    (log + 0.3) / largest,
                    Role::Hue(shown),
                );
            }
            (rest, shown) = (rest.below(height + usize::from(with_bars)), shown + 1);
        }
        if self.first > 0 || shown < self.rows.len() {
            canvas.footnote(area, Text::new(Role::Accent, "[ ]").dim(" scroll"));
        } else if with_bars {
            canvas.footnote(area, dim("log scale"));
        }
    }
}
