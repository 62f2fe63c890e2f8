//! The parameter pane, which sits above the current screen. It has four fields: q, n, λ and the
//! category, which says whether twisting and scaling apply to the necklaces.
//!
//! This file draws the pane. `editor.rs` holds the four fields while they are being edited, and
//! `categories.rs` draws the list from which a category is chosen. `element_key.rs` writes the key
//! to an extension field's elements, and `statement.rs` puts the user's question into words.

mod categories;
mod editor;
mod element_key;
pub mod statement;

use std::rc::Rc;

pub use editor::Editor;
use editor::InvalidParameter;
use necklaces::count::closed_form;
use necklaces::{Category, Problem};
use ratatui::layout::Rect;

use self::statement::Statement;
use super::counting::LiveCount;
use super::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use super::draw::theme::Role;
use super::draw::widgets::bead;
use super::input::command::Command;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{ElementNames, Spelling, commas, modulus};

/// The label before each of the four fields.
const LABELS: [&str; 4] = ["q ", "n ", "λ ", "category "];
/// The greatest width, in columns, of a field that is being edited. A longer value scrolls.
const WIDEST_FIELD: usize = 24;
/// The number of blank columns between one field and the next label.
const GAP: usize = 3;

/// What the pane shows besides the parameters.
pub struct Notes<'a> {
    /// Facts such as `ord(λ) = 5`, which are shown if they fit.
    pub facts: Vec<Text>,
    /// The names that the screen gives to field elements, if it shows any arithmetic. If they are
    /// powers of `a`, the pane's bottom border has the key to them.
    pub names: Option<Rc<ElementNames>>,
    /// The user's question in words, if the screen needs it.
    pub statement: Option<&'a Statement>,
    /// The number of rows that the statement takes below the fields.
    pub statement_rows: usize,
    /// The count that answers the question.
    pub count: Option<&'a LiveCount>,
    /// Whether to show the tip that says which key gives ordinary necklaces.
    pub offers_ordinary: bool,
}

/// Lays out the four fields from left to right, starting a new row when `room` columns are used up.
/// Returns (column of the label, row, width of the value) for each field.
fn layout(room: usize, problem: &Problem, editor: Option<&Editor>) -> [(usize, usize, usize); 4] {
    let (mut x, mut row) = (0, 0);
    std::array::from_fn(|field| {
        let width = match editor {
            Some(editor) => (editor.fields[field].width() + 1).min(WIDEST_FIELD),
            None => editor::values(problem)[field].to_string().len() + 1,
        };
        let whole = LABELS[field].chars().count() + width;
        if x + whole > room {
            (x, row) = (0, row + 1);
        }
        x += whole + GAP;
        (x - whole - GAP, row, width)
    })
}

/// The pane's height in rows, including its borders. The rows of a long statement of the question
/// are not counted. Nor is an error message, which is drawn over the screen below the pane.
pub fn height(area: Rect, problem: &Problem) -> usize {
    layout(area.w().saturating_sub(4), problem, None)[3].1 + 3
}

/// Draws the pane at the top of `area`. The pane shows the values of `problem` or, if `editor` is
/// given, the text being edited and any error in it.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    title: &str,
    problem: &Problem,
    editor: Option<&Editor>,
    notes: &Notes,
) {
    let places = layout(area.w() - 4, problem, editor);
    let rows = (places[3].1 + 1).max(height(area, problem) - 2);
    let fault = editor.and_then(|editor| editor.problem.as_ref().err());
    let message = fault.map_or(Vec::new(), |fault| {
        canvas.wrap(&[Text::new(Role::Bad, &fault.message)], area.w() - 6)
    });
    let pane = area.split_rows(rows + message.len().max(notes.statement_rows) + 2).0;
    let inside = canvas.pane(pane, title);
    if let Some(editor) = editor {
        categories::draw(canvas, area.below(pane.h()), editor);
    }

    let mut end = 0;
    for (field, &(x, row, width)) in places.iter().enumerate() {
        let place = inside.row(row).after(x);
        let role = match (fault, editor) {
            (Some(fault), _) if fault.field == field => Role::Bad,
            (_, Some(editor)) if editor.focus == field => Role::Strong,
            _ => Role::Dim,
        };
        let label = canvas.left(place, &Text::new(role, LABELS[field]));
        if editor.is_some_and(|editor| editor.focus == field) {
            canvas.left(pane.part(x + 1, row + 1, 1, 1), &Text::new(role, "▶"));
        }
        let value = place.part(label, 0, width, 1);
        match editor {
            Some(editor) => editor.fields[field].draw(canvas, value, editor.focus == field),
            None => drop(canvas.left(value, &strong(editor::values(problem)[field]))),
        }
        canvas.on_click(place.part(0, 0, label + width + GAP, 1), Command::Edit(field));
        end = x + label + width;
    }
    let last_row = inside.row(places[3].1);
    if fault.is_none() && end + problem.category().name().len() <= last_row.w() {
        end += canvas.left(last_row.after(end), &plain(problem.category()));
    }

    if let Some(&InvalidParameter { field, .. }) = fault {
        // Start the message under the invalid field, or further left if it would not fit there.
        let longest = message.iter().map(|line| canvas.width(line)).max().unwrap_or(0);
        let arrow = places[field].0;
        let below = inside.below(rows);
        let start = arrow.min(inside.w().saturating_sub(longest + 2));
        let mark = if start == arrow && places[field].1 + 1 == rows { "↑" } else { "✗" };
        canvas.left(below.after(start), &Text::new(Role::Bad, mark));
        canvas.lines(below.after(start + 2), &message);
        return canvas.footnote(
            pane,
            dim(format!("still showing {}", crate::common::text::parameters(problem))),
        );
    }

    let mut border = pane.last_row().part(2, 0, pane.w() - 4, 1);
    if let Some(names) = notes.names.as_ref().filter(|_| editor.is_none()) {
        let used = element_key::draw(canvas, border, problem, names);
        border = border.after(if used > 0 { used + GAP } else { 0 });
    }
    if editor.is_some() || notes.offers_ordinary {
        let is_restricted = notes.statement.is_some_and(|statement| statement.is_restricted);
        draw_advice(canvas, border, problem, editor, is_restricted);
    }
    draw_facts(canvas, pane, last_row.after(end + 2), &notes.facts);
    let top = pane.row(0).split_columns(pane.w() - 2).0.after(title.len() + "╭  ─".chars().count());
    draw_top_border(canvas, top, inside.below(rows), problem, editor.is_some(), notes);
}

/// Writes the question, the field's modulus and the key that changes the question on `border`, the
/// top border after the title. A long question goes in `rows` instead.
fn draw_top_border(
    canvas: &mut Canvas,
    mut border: Rect,
    rows: Rect,
    problem: &Problem,
    is_editing: bool,
    notes: &Notes,
) {
    if let Some(statement) = notes.statement {
        border = statement.draw(canvas, border, rows, notes.count);
    }
    if let Some(modulus) =
        problem.field().and_then(modulus).filter(|_| problem.category() != Category::Plain)
    {
        let note = dim(format!(" GF({}) modulus ", problem.q())).plain(modulus).plain(" ");
        if canvas.width(&note) <= border.w() {
            let used = canvas.right(border, &note);
            border = border.split_columns(border.w() - used).0;
        }
    }
    if let Some(statement) = notes.statement.filter(|_| !is_editing) {
        statement.draw_key(canvas, border);
    }
}

/// Writes a tip on the pane's bottom border. While q is being edited, the tip says that colour
/// names such as `red,green,blue` can be typed in place of a number. Otherwise it says how to
/// switch to ordinary necklaces, unless those are already shown. A tip that does not fit is left
/// out. `is_restricted` says that the user's question would change the count in category 0.
fn draw_advice(
    canvas: &mut Canvas,
    border: Rect,
    problem: &Problem,
    editor: Option<&Editor>,
    is_restricted: bool,
) {
    let advice = match editor {
        Some(editor) if editor.focus == editor::Q => dim("q is a number, or names such as ")
            .plain("ACGT")
            .dim(" or ")
            .plain("red,green,blue"),
        _ if problem.category() == Category::Plain => return,
        Some(_) if is_restricted => plain("category 0").dim(" gives ").plain("ordinary necklaces"),
        Some(_) => plain("category 0").dim(" gives ").plain(ordinary(problem)),
        None => dim("press ").join(key("0")).dim(" for ").plain(ordinary(problem)),
    };
    let advice = plain(" ").join(advice).plain(" ");
    if canvas.width(&advice) > border.w() {
        return;
    }
    let width = canvas.left(border, &advice);
    if editor.is_none() {
        canvas.on_click(border.split_columns(width).0, Command::Ordinary);
    }
}

/// Returns a phrase such as `the 70 ordinary necklaces`, with the count for the problem's q and n.
/// If qⁿ is over a billion, the count is left out.
fn ordinary(problem: &Problem) -> String {
    /// If qⁿ is greater than this, the tip about ordinary necklaces leaves out how many there are.
    const MOST_WORDS: f64 = 1e9;
    let are_few = (problem.q() as f64).powf(problem.n() as f64) <= MOST_WORDS;
    match Problem::new(problem.q(), problem.n(), 1, Category::Plain) {
        Ok(plain) if are_few => {
            format!("the {} ordinary necklaces", commas(closed_form(&plain).summary().leading()))
        }
        _ => "ordinary necklaces".into(),
    }
}

/// Notes to show beside the parameters on the screens that step through a counting algorithm. They
/// give the order of λ, and the ranges of the algorithm's loops over the shift i and the scalar t.
/// An order of 1, or a range with one value, is omitted.
pub fn run_facts(problem: &Problem) -> Vec<Text> {
    let range = |name: &str, last: u128| (last > 1).then(|| dim(name).plain(format!("1…{last}")));
    let ranges = [range("i = ", problem.shifts()), range("t = ", problem.scalars().into())];
    word_facts(problem, None).into_iter().chain(ranges.into_iter().flatten()).collect()
}

/// Notes to show beside the parameters on the screens that display words. They give the order of λ,
/// unless it is 1. If `alphabet` gives names to the q bead colours, they also give a legend of
/// those names.
pub fn word_facts(problem: &Problem, alphabet: Option<&Alphabet>) -> Vec<Text> {
    /// The legend of bead colours and their names is shown only if there are at most this many
    /// colours.
    const MOST_NAMED: u16 = 12;
    let order = (problem.order() > 1).then(|| dim("ord(λ) = ").plain(problem.order()));
    let legend = alphabet.filter(|alphabet| alphabet.q() <= MOST_NAMED.into()).map(|alphabet| {
        let spelling = Spelling::Alphabet(alphabet.clone());
        let add = |line: Text, (colour, name): (u16, &String)| {
            let line = line.plain(if colour > 0 { " " } else { "" }).join(bead(&spelling, colour));
            if *name == alphabet.label(colour) { line } else { line.plain(name) }
        };
        (0..).zip(alphabet.names()).fold(Text::default(), add)
    });
    order.into_iter().chain(legend).collect()
}

/// Draws extra notes such as `ord(λ) = 5`, dropping notes from the end of `facts` until the rest
/// fit. They go in `room`, the space beside the parameters. If that is too narrow, they go on the
/// pane's bottom border.
fn draw_facts(canvas: &mut Canvas, pane: Rect, room: Rect, facts: &[Text]) {
    let first = |count: usize| Text::spaced(facts[..count].iter().cloned(), "   ");
    let lines = (1..=facts.len()).rev().map(first);
    // Beside the parameters, keep at least two facts if there are that many. In a run, that lets
    // only the range of t be dropped.
    let beside = lines
        .clone()
        .take(facts.len().saturating_sub(1).max(1))
        .find(|line| canvas.width(line) <= room.w());
    if let Some(line) = beside {
        canvas.right(room, &line);
        return;
    }
    canvas.fullest_note(pane.last_row(), lines);
}
