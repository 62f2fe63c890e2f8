//! The Codes screen's pane that shows a linear code's recipe and, below that, its generator matrix.
//!
//! The *recipe* describes how the code is constructed, in sentences and polynomials. A
//! quasi-twisted code's coordinates are divided into *blocks*, each with its own defining
//! polynomials.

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

/// The width of a pane's side borders and their margins, in terminal cells.
const BORDER_WIDTH: usize = 4;
/// The width of the cursor `▶` and the space after it, in terminal cells.
const CURSOR_WIDTH: usize = 2;
/// The generator matrix is drawn only if at least this many rows are left below the recipe.
const LEAST_MATRIX_ROWS: usize = 4;

/// A width so large that no polynomial is abbreviated to fit it, in terminal cells.
const UNLIMITED_WIDTH: usize = 1 << 24;

/// If the code is given as a single list of defining polynomials, the pane takes this percentage of
/// the screen's width.
const POLYNOMIALS_PERCENT: usize = 45;
/// The percentage of the screen's width that the pane takes for a code that is not given as a
/// single list of polynomials. Such a code's recipe has sentences, so it gets more room than
/// [`POLYNOMIALS_PERCENT`].
const SENTENCES_PERCENT: usize = 55;

/// One line of a code's recipe, as wrapped to the width of the pane.
pub struct RecipeLine {
    text: Text,
    /// The index of the block whose polynomials the line shows, or `None` for a line of prose.
    pub block: Option<usize>,
}

/// Returns the width of the pane for this code, on a screen that is `whole` terminal cells wide.
pub fn width(code: &LinearCode, whole: usize) -> usize {
    let percent =
        if code.one_generator().is_some() { POLYNOMIALS_PERCENT } else { SENTENCES_PERCENT };
    whole * percent / 100
}

/// Returns the lines of the displayed code's recipe, wrapped as they are on the screen. The list is
/// empty if no code is displayed.
pub fn displayed_lines(session: &Session) -> Vec<RecipeLine> {
    let Some(measured) = session.shelf.shown_code() else { return Vec::new() };
    let mut nowhere = Buffer::empty(Rect::ZERO);
    let canvas = Canvas::new(&mut nowhere, session.theme);
    let spelling = session.spelling_of(measured.code.field().q());
    lines(&canvas, measured, &spelling, width(&measured.code, session.area.w())).collect()
}

/// Returns the lines of a code's recipe, wrapped for a pane of this width: first its sentences,
/// then each block's polynomials in full. The lines are made lazily, since there may be thousands.
pub fn lines(
    canvas: &Canvas,
    measured: &MeasuredCode,
    spelling: &Spelling,
    pane_width: usize,
) -> impl Iterator<Item = RecipeLine> {
    let width = pane_width.saturating_sub(BORDER_WIDTH + CURSOR_WIDTH);
    let paragraphs = measured
        .sentences
        .iter()
        .flat_map(|sentence| sentence.lines())
        .map(|line| with_breaks(&raised(line)));
    let prose = paragraphs.flat_map(move |paragraph| canvas.wrap(&[paragraph], width));

    let indent = digits(measured.blocks.len()) + "b  ".len();
    let blocks = measured.blocks.iter().enumerate().flat_map(move |(index, block)| {
        let spelled: Vec<String> =
            block.words.iter().map(|own| word(canvas, own, spelling, UNLIMITED_WIDTH)).collect();
        let mut text = with_breaks(&spelled.join(", "));
        if block.ring != measured.blocks[0].ring {
            text = dim(format!("n = {}, λ = {}: ", block.ring.n(), block.ring.lambda())).join(text);
        }
        let wrapped = canvas.wrap(&[text], width.saturating_sub(indent).max(1));
        wrapped.into_iter().enumerate().map(move |(number, line)| {
            let label = if number == 0 {
                format!("b{}", subscript(index as u64 + 1))
            } else {
                String::new()
            };
            RecipeLine {
                text: Text::new(Role::Hue(index), format!("{label:indent$}")).join(line),
                block: Some(index),
            }
        })
    });
    prose.map(|text| RecipeLine { text, block: None }).chain(blocks)
}

/// Converts a string to a text that may be wrapped after any plus sign.
fn with_breaks(text: &str) -> Text {
    text.split_inclusive('+').fold(Text::default(), Text::plain)
}

/// Draws the pane. `parts` has the lengths of the code's blocks, each of which gets its own colour
/// in the matrix. `cursor` is the index of the selected line of the recipe.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    measured: &MeasuredCode,
    parts: &[u64],
    cursor: u64,
    spelling: &Spelling,
) {
    let inside = canvas.pane(area, &format!("{} code", name(&measured.code, measured.distance())));
    let wanted = (cursor as usize).saturating_add(inside.h() + 1);
    let lines: Vec<RecipeLine> = lines(canvas, measured, spelling, area.w()).take(wanted).collect();
    let cursor = (cursor as usize).min(lines.len().saturating_sub(1));
    let first = cursor.saturating_sub(inside.h() / 2).min(lines.len().saturating_sub(inside.h()));

    // The cursor selects a polynomial only in a code that is one row of them, but it also scrolls
    // any long recipe.
    let has_cursor = measured.code.one_generator().is_some() || lines.len() > inside.h();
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
        let whole = [measured.code.length()];
        generator_matrix(
            canvas,
            rest.below(1),
            &measured.code,
            if parts[0] == 1 { &whole } else { parts },
        );
    }
}

/// Draws as much of the generator matrix as fits, with each block in its own colour.
fn generator_matrix(canvas: &mut Canvas, area: Rect, code: &LinearCode, parts: &[u64]) {
    let length = code.length() as usize;
    let element = digits(code.field().q() - 1);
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
