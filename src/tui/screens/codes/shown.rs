//! The code itself: its polynomials or the account of how it was built, and its generator matrix.

use necklaces::codes::{Code, LinearCode};
use ratatui::layout::Rect;

use crate::present::Spelling;
use crate::present::code::name;
use crate::present::text::{counted, raised, subscript};
use crate::tui::actions::CodesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::command::Command;
use crate::tui::shelf::Specimen;
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, window, word};

/// A polynomial that wraps to too many lines is cut by this many more characters at each try.
const SHORTENING: usize = 8;

/// The polynomials that can be chosen, or the lines of the construction that can be scrolled to.
pub fn rows_to_choose(code: &LinearCode) -> u64 {
    let lines = code.construction().map_or(1, |text| text.lines().count().max(1));
    code.one_generator().map_or(lines, |code| code.polynomials().len()) as u64
}

/// `parts` has the sizes of the runs of places that share a hue.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    shown: &Specimen,
    parts: &[u64],
    selected: u64,
    spelling: &Spelling,
) {
    let inside = canvas.pane(area, &format!("{} code", name(&shown.code, shown.distance())));
    let rest = match shown.code.one_generator() {
        Some(code) => polynomials(canvas, area, inside, code, selected, spelling),
        None => construction(
            canvas,
            area,
            inside,
            shown.code.construction().unwrap_or_default(),
            selected,
        ),
    };
    if rest.h() >= 4 {
        let whole = [shown.code.length()];
        generator_matrix(
            canvas,
            rest.below(1),
            &shown.code,
            if parts[0] == 1 { &whole } else { parts },
        );
    }
}

/// Draws the lines from `first` on, and gives the room that is left. An indented line is a block,
/// which is cut to fit.
fn construction(canvas: &mut Canvas, area: Rect, inside: Rect, text: &str, first: u64) -> Rect {
    let (mut rest, mut block) = (inside, 0);
    for (index, line) in (0..).zip(text.lines()) {
        let listed = line.strip_prefix("  ");
        block += usize::from(listed.is_some());
        if index < first {
            continue;
        }
        if rest.h() == 0 {
            canvas.footnote(area, key("↓").dim(" more"));
            break;
        }
        let used =
            match listed.map(|line| line.split_inclusive(": ").collect::<Vec<_>>()).as_deref() {
                Some(&[label, polynomials]) => {
                    let text = Text::new(Role::Hue(block - 1), label).plain(raised(polynomials));
                    if canvas.left(rest, &text) < canvas.width(&text) {
                        canvas.right(rest.row(0), &dim("…"));
                    }
                    1
                }
                _ => canvas.paragraphs(rest, &[plain(raised(line.trim_start()))]),
            };
        rest = rest.below(used);
    }
    rest
}

/// Gives the room that is left.
fn polynomials(
    canvas: &mut Canvas,
    area: Rect,
    inside: Rect,
    code: &Code,
    selected: u64,
    spelling: &Spelling,
) -> Rect {
    let problem = code.problem();
    let count = code.polynomials().len();
    canvas.left(
        inside,
        &dim("n = ")
            .plain(problem.n())
            .dim(", λ = ")
            .plain(problem.lambda())
            .dim(format!(", {}", counted(count, "block", "blocks"))),
    );
    let (list, label) = (inside.below(1), digits(count) + 5);
    let rows = window(selected, count as u64, list.h());
    // A long polynomial runs on to further lines if they are free.
    let (width, lines_each) = (list.w().saturating_sub(label), (list.h() / count).clamp(1, 3));
    let mut rest = list;
    for index in rows.clone() {
        let mark = Text::new(Role::Accent, if index == selected { "▶ " } else { "  " });
        canvas
            .left(rest, &mark.and(Role::Hue(index as usize), format!("b{}", subscript(index + 1))));
        let within = |room| {
            let text = word(canvas, &code.polynomials()[index as usize], spelling, room);
            canvas.wrap(&[text.split_inclusive('+').fold(Text::default(), Text::plain)], width)
        };
        let mut ever_shorter = (width..=width * lines_each).rev().step_by(SHORTENING).map(within);
        let lines = ever_shorter.find(|lines| lines.len() <= lines_each).unwrap_or(within(width));
        let used = lines.len().min(lines_each);
        canvas.lines(rest.after(label), &lines[..used]);
        canvas.on_click(
            rest.split_rows(used).0,
            Command::Codes(CodesAction::SelectPolynomial(index)),
        );
        rest = rest.below(used);
    }
    if rows.count() < count {
        canvas.footnote(area, dim(format!("{} of {count}", selected + 1)));
    }
    rest
}

/// As much of the generator matrix as fits, with each block in its own hue.
fn generator_matrix(canvas: &mut Canvas, area: Rect, code: &LinearCode, parts: &[u64]) {
    let (length, element) = (code.length() as usize, digits(code.field().q() - 1));
    let width = if element == 1 && 2 * length + parts.len() > area.w() { 1 } else { element + 1 };
    let rows = area.below(1);
    let whole =
        code.dimension() as usize <= rows.h() && length * width + parts.len() <= area.w() + 1;
    canvas.left(area, &dim(if whole { "generator matrix" } else { "generator matrix, in part" }));
    for (y, row) in code.rows().take(rows.h()).enumerate() {
        let blocks = parts
            .iter()
            .enumerate()
            .flat_map(|(block, &size)| std::iter::repeat_n(block, size as usize));
        let places = blocks.enumerate().map(|(at, block)| (at * width + block, block)).zip(row);
        for ((x, block), value) in places.take_while(|((x, _), _)| x + element <= area.w()) {
            let role = if value == 0 { Role::Dim } else { Role::Hue(block) };
            canvas.right(rows.part(x, y, element, 1), &Text::new(role, value));
        }
    }
}
