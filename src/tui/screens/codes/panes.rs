//! The panes of text: the search and its state, the defining polynomials, and the first welcome.

use necklaces::Notation;
use necklaces::codes::{Code, griesmer_bound};
use ratatui::layout::Rect;

use super::{CodesScreen, list};
use crate::present::code::{name, standing};
use crate::present::text::{counted, subscript};
use crate::tui::actions::CodesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::command::Command;
use crate::tui::reply::worded;
use crate::tui::session::Session;
use crate::tui::shelf::{Shelf, Specimen};
use crate::tui::theme::Role;
use crate::tui::widgets::{bar, digits, window, word};

pub fn search(canvas: &mut Canvas, area: Rect, screen: &CodesScreen, session: &Session) {
    let kind =
        if screen.problem.category().is_twisted() { "quasi-twisted" } else { "quasi-cyclic" };
    let inside = canvas
        .pane(area, &format!("Search for a {kind} code over GF({})", screen.q(&session.shelf)));
    let mut row = inside.row(0);
    for (hint, label, value, command) in [
        ("l", "ength ", session.length, CodesAction::AskForLength),
        ("d", "imension ", session.dimension, CodesAction::AskForDimension),
    ] {
        let width = canvas.left(row, &key(hint).dim(label).strong(value));
        canvas.on_click(row.split_columns(width).0, Command::Codes(command));
        row = row.after(width + 4);
    }
    let hunt = session.shelf.selected().and_then(|entry| entry.hunt.as_ref());
    canvas.right(row, &hunt.map_or(key("Enter").plain(" starts a search"), list::state));
    if let Some(families) = hunt.and_then(|hunt| hunt.families) {
        canvas.footnote(
            area,
            dim(counted(families, "choice", "choices")).dim(" of n, λ and check polynomial"),
        );
    }

    let shown = session.shelf.specimen();
    let distance = shown.and_then(|shown| shown.measure.distance());
    let bound = match (shown, screen.problem.field()) {
        (Some(shown), _) => shown.code.griesmer_bound(),
        (None, Some(field)) => griesmer_bound(field, session.length, session.dimension),
        (None, None) => 0,
    };
    let reached = distance.map_or(dim("–"), |distance| Text::new(Role::Good, distance));
    let whose = if hunt.is_some() { "the" } else { "your" };
    let owner =
        shown.map_or(String::new(), |shown| format!("{whose} {} code's ", name(&shown.code, None)));
    let left = canvas
        .left(inside.row(1), &dim(owner).dim("distance ").join(reached))
        .max(digits(bound) + 9)
        + 2;
    let right = canvas.right(inside.row(1), &dim("  Griesmer bound ").strong(bound));
    let share = distance.map_or(0.0, |distance| distance as f64 / bound as f64);
    bar(
        canvas,
        inside.part(left, 1, inside.w().saturating_sub(left + right), 1),
        share,
        if distance == Some(bound) { Role::Good } else { Role::Accent },
    );

    let remark = distance.map_or(plain("The search chooses its own n and λ."), |distance| {
        plain(format!("This is {}.", standing(distance, bound)))
    });
    canvas.left(inside.row(2), &remark);
}

pub fn welcome(canvas: &mut Canvas, area: Rect, shelf: &Shelf) {
    let inside = canvas.pane(area, "Code");
    let paragraphs = match (&shelf.refusal, shelf.selected().and_then(|entry| entry.hunt.as_ref()))
    {
        (Some(refusal), _) => vec![
            Text::new(Role::Bad, "✗ ")
                .plain(format!("Cannot search: {}.", worded(refusal.clone()))),
            Text::default(),
            key("l")
                .dim(" changes the length, ")
                .join(key("d"))
                .dim(" the dimension, and ")
                .join(key("e"))
                .dim(" q."),
        ],
        (None, Some(hunt)) => vec![dim(if hunt.paused {
            "Paused before the first result."
        } else {
            "Building the first weight matrices…"
        })],
        (None, None) => vec![
            strong("A few necklaces, side by side, make a code."),
            plain("Their shifts span it, and a good choice keeps its words far apart."),
            Text::default(),
            key("  l d").plain("  set the length and the dimension      "),
            key("Enter").plain("  search for the largest distance       "),
            key("    p").plain("  type polynomials and measure the code "),
            key("    3").plain("  pick classes, and add each one with ").join(key("c ")),
        ],
    };
    canvas.notice(inside, &paragraphs);
    if shelf.last_typed().is_some() {
        canvas.footnote(area, key("p").dim(" brings back your last polynomials"));
    }
}

pub fn polynomials(
    canvas: &mut Canvas,
    area: Rect,
    shown: &Specimen,
    selected: u64,
    notation: Notation,
) {
    let (code, problem) = (&shown.code, shown.code.problem());
    let inside = canvas.pane(area, &format!("{} code", name(code, shown.measure.distance())));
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
        let room = width * lines_each - (lines_each - 1) * width.min(9);
        let text = word(canvas, &code.polynomials()[index as usize], notation, room);
        let terms = text.split_inclusive('+').fold(Text::default(), Text::plain);
        let used = canvas.paragraphs(rest.after(label), &[terms]).min(lines_each);
        canvas.on_click(
            rest.split_rows(used).0,
            Command::Codes(CodesAction::SelectPolynomial(index)),
        );
        rest = rest.below(used);
    }
    if rows.count() < count {
        canvas.footnote(area, dim(format!("{} of {count}", selected + 1)));
    } else if rest.h() >= 4 {
        generator_matrix(canvas, rest.below(1), code);
    }
}

/// As much of the generator matrix as fits, with each block in its polynomial's hue.
fn generator_matrix(canvas: &mut Canvas, area: Rect, code: &Code) {
    let (n, element) = (code.problem().n() as usize, digits(code.problem().q() - 1));
    let width = if element == 1 && 2 * code.length() as usize + code.polynomials().len() > area.w()
    {
        1
    } else {
        element + 1
    };
    let rows = area.below(1);
    let whole = code.dimension() as usize <= rows.h()
        && code.length() as usize * width + code.polynomials().len() <= area.w() + 1;
    canvas.left(area, &dim(if whole { "generator matrix" } else { "generator matrix, in part" }));
    for (y, row) in code.rows().take(rows.h()).enumerate() {
        for (at, &value) in
            row.iter().enumerate().take_while(|(at, _)| at * width + at / n + element <= area.w())
        {
            let role = if value == 0 { Role::Dim } else { Role::Hue(at / n) };
            canvas.right(rows.part(at * width + at / n, y, element, 1), &Text::new(role, value));
        }
    }
}
