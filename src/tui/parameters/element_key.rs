//! The key to the elements of GF(p^k), on the parameter pane's bottom border. It says which power
//! of the generator `a` each integer stands for, so that products can be checked by hand.

use necklaces::Problem;
use ratatui::layout::Rect;

use crate::common::text::ElementNames;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};

/// The whole key is tried only if q is at most this. A larger field's key fits in no terminal.
const LARGEST_LISTED_FIELD: u64 = 64;

/// Draws the rule a^(q−1) = 1 and the key at the left of `border`, and returns the width used. If
/// the whole key does not fit, only λ is given. Nothing is drawn if elements are plain integers.
pub fn draw(canvas: &mut Canvas, border: Rect, problem: &Problem, names: &ElementNames) -> usize {
    let Some(rule) = names.exponent_rule() else { return 0 };
    let whole = |equals: &str, gap: &str| {
        let entry = |element| plain(element).dim(equals).plain(names.name(element));
        dim("  key: ").join(Text::spaced((2..problem.q()).map(entry), gap))
    };
    let mut keys = Vec::new();
    if problem.q() <= LARGEST_LISTED_FIELD {
        keys.extend([whole(" = ", "  "), whole("=", " ")]);
    }
    if problem.lambda() > 1 {
        keys.push(dim("  λ = ").plain(names.both_ways(problem.lambda())));
    }
    keys.push(Text::default());

    let mut lines = keys.into_iter().map(|key| strong(format!(" {rule}")).join(key).plain(" "));
    let fitting = lines.find(|line| canvas.width(line) <= border.w());
    fitting.map_or(0, |line| canvas.left(border, &line))
}
