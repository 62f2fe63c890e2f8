//! The code itself: its recipe, with the polynomials of its blocks, and its generator matrix.

use necklaces::codes::LinearCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::common::text::{Spelling, raised, subscript};
use crate::common::write::code::name;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, word};
use crate::tui::input::actions::CodesAction;
use crate::tui::input::command::Command;
use crate::tui::session::Session;
use crate::tui::shelf::MeasuredCode;

/// The cells of a pane's two borders and their margins.
const BORDERS: usize = 4;
/// The cells of the cursor's mark.
const MARK: usize = 2;
/// The matrix is shown if this many rows are left for it.
const LEAST_MATRIX_ROWS: usize = 4;

/// More cells than any word takes.
const ANY_ROOM: usize = 1 << 24;

/// The pane's share of the width for one row of polynomials.
const POLYNOMIALS_PERCENT: usize = 45;
/// Sentences need more.
const SENTENCES_PERCENT: usize = 55;

/// A line of the recipe.
pub struct Line {
    text: Text,
    /// The index of the block that it is part of.
    pub block: Option<usize>,
}

/// The width of the pane, out of `whole`.
pub fn width(code: &LinearCode, whole: usize) -> usize {
    let percent =
        if code.one_generator().is_some() { POLYNOMIALS_PERCENT } else { SENTENCES_PERCENT };
    whole * percent / 100
}

/// The lines of the recipe of the code on show, as the screen has room for them.
pub fn lines_on_show(session: &Session) -> Vec<Line> {
    let Some(shown) = session.shelf.specimen() else { return Vec::new() };
    let mut nowhere = Buffer::empty(Rect::ZERO);
    let canvas = Canvas::new(&mut nowhere, session.theme);
    let spelling = session.spelling_of(shown.code.field().q());
    lines(&canvas, shown, &spelling, width(&shown.code, session.area.w())).collect()
}

/// They are made as they are wanted, for there may be thousands. Every polynomial is there in full.
pub fn lines(
    canvas: &Canvas,
    shown: &MeasuredCode,
    spelling: &Spelling,
    pane_width: usize,
) -> impl Iterator<Item = Line> {
    let width = pane_width.saturating_sub(BORDERS + MARK);
    let paragraphs = shown
        .sentences
        .iter()
        .flat_map(|sentence| sentence.lines())
        .map(|line| with_breaks(&raised(line)));
    let prose = paragraphs.flat_map(move |paragraph| canvas.wrap(&[paragraph], width));

    let indent = digits(shown.blocks.len()) + "b  ".len();
    let blocks = shown.blocks.iter().enumerate().flat_map(move |(index, block)| {
        let spelled: Vec<String> =
            block.words.iter().map(|own| word(canvas, own, spelling, ANY_ROOM)).collect();
        let mut text = with_breaks(&spelled.join(", "));
        if block.ring != shown.blocks[0].ring {
            text = dim(format!("n = {}, λ = {}: ", block.ring.n(), block.ring.lambda())).join(text);
        }
        let wrapped = canvas.wrap(&[text], width.saturating_sub(indent).max(1));
        wrapped.into_iter().enumerate().map(move |(number, line)| {
            let label = if number == 0 {
                format!("b{}", subscript(index as u64 + 1))
            } else {
                String::new()
            };
            Line {
                text: Text::new(Role::Hue(index), format!("{label:indent$}")).join(line),
                block: Some(index),
            }
        })
    });
    prose.map(|text| Line { text, block: None }).chain(blocks)
}

/// A text that may be wrapped after any plus sign.
fn with_breaks(text: &str) -> Text {
    text.split_inclusive('+').fold(Text::default(), Text::plain)
}

/// `parts` has the sizes of the runs of coordinates that share a hue.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    shown: &MeasuredCode,
    parts: &[u64],
    cursor: u64,
    spelling: &Spelling,
) {
    let inside = canvas.pane(area, &format!("{} code", name(&shown.code, shown.distance())));
    let wanted = (cursor as usize).saturating_add(inside.h() + 1);
    let lines: Vec<Line> = lines(canvas, shown, spelling, area.w()).take(wanted).collect();
    let cursor = (cursor as usize).min(lines.len().saturating_sub(1));
    let first = cursor.saturating_sub(inside.h() / 2).min(lines.len().saturating_sub(inside.h()));

    // Only a typed code has anything to choose, but any long recipe scrolls.
    let has_cursor = shown.code.one_generator().is_some() || lines.len() > inside.h();
    for (index, line) in lines.iter().enumerate().skip(first).take(inside.h()) {
        let row = inside.row(index - first);
        let mark = if has_cursor && index == cursor { "▶ " } else { "  " };
        canvas.left(row, &Text::new(Role::Strong, mark).join(line.text.clone()));
        canvas.on_click(row, Command::Codes(CodesAction::SelectLine(index as u64)));
    }
    if lines.len() > first + inside.h() {
        canvas.footnote(area, key("↓").dim(" more"));
    }

    let rest = inside.below(lines.len());
    if rest.h() >= LEAST_MATRIX_ROWS {
        let whole = [shown.code.length()];
        generator_matrix(
            canvas,
            rest.below(1),
            &shown.code,
            if parts[0] == 1 { &whole } else { parts },
        );
    }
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
        let coordinates =
            blocks.enumerate().map(|(at, block)| (at * width + block, block)).zip(row);
        for ((x, block), value) in coordinates.take_while(|((x, _), _)| x + element <= area.w()) {
            let role = if value == 0 { Role::Dim } else { Role::Hue(block) };
            canvas.right(rows.part(x, y, element, 1), &Text::new(role, value));
        }
    }
}
