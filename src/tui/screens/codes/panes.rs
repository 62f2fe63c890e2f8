//! The panes of text: the search and its state, and the first welcome.

use necklaces::codes::upper_bound;
use ratatui::layout::Rect;

use super::{CodesScreen, entries};
use crate::present::code::reading::Reading;
use crate::present::code::{address, capitalised, name, standing};
use crate::present::text::{counted, raised};
use crate::tui::actions::CodesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::command::Command;
use crate::tui::reply::worded;
use crate::tui::session::Session;
use crate::tui::shelf::{Shelf, Specimen};
use crate::tui::theme::Role;
use crate::tui::widgets::{bar, digits};

pub fn search(canvas: &mut Canvas, area: Rect, screen: &CodesScreen, session: &Session) {
    let kind = if screen.problem.category().is_twisted() { "" } else { ", with λ = 1" };
    let inside = canvas
        .pane(area, &format!("Search for a code over GF({}){kind}", screen.q(&session.shelf)));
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
    canvas.right(row, &hunt.map_or(key("Enter").plain(" starts a search"), entries::state));
    let kept = hunt.and_then(|hunt| hunt.keeper.as_ref());
    match (
        &session.shelf.trouble,
        kept,
        hunt.and_then(|hunt| hunt.families).filter(|&families| families > 0),
    ) {
        (Some(trouble), Some(_), _) => {
            canvas.footnote(area, Text::new(Role::Bad, format!("✗ {trouble}")))
        }
        (_, Some(keeper), _) => {
            canvas.footnote(area, dim("saving to ").plain(keeper.path.display()))
        }
        (.., Some(families)) => canvas.footnote(
            area,
            dim(counted(families, "choice", "choices")).dim(" of n, λ and check polynomials"),
        ),
        _ => {}
    }

    let shown = session.shelf.specimen();
    let distance = shown.and_then(Specimen::distance);
    let (length, dimension) = shown.map_or((session.length, session.dimension), |shown| {
        (shown.code.length(), shown.code.dimension())
    });
    let field = shown.map(|shown| shown.code.field()).or(screen.problem.field());
    let bound = field.map(|field| upper_bound(field, length, dimension));
    let (bound_name, bound) =
        bound.map_or(("Griesmer", 0), |bound| (bound.name(), bound.distance()));
    let reached = distance.map_or(dim("–"), |distance| Text::new(Role::Good, distance));
    let whose = if hunt.is_some() { "the" } else { "your" };
    let owner =
        shown.map_or(String::new(), |shown| format!("{whose} {} code's ", name(&shown.code, None)));
    let left = canvas
        .left(inside.row(1), &dim(owner).dim("distance ").join(reached))
        .max(digits(bound) + 9)
        + 2;
    let right = canvas.right(inside.row(1), &dim(format!("  {bound_name} bound ")).strong(bound));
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
    let link = address(screen.q(&session.shelf), length, dimension)
        .filter(|_| shown.is_some() && distance != Some(bound));
    let Some(link) = link.map(|link| dim("best known: ").plain(link)) else {
        canvas.left(inside.row(2), &remark);
        return;
    };
    if distance.is_some() && canvas.width(&remark) + canvas.width(&link) + 2 <= inside.w() {
        canvas.left(inside.row(2), &remark);
        canvas.right(inside.row(2), &link);
    } else {
        canvas.left(inside.row(2), &link);
    }
}

/// Says how the code on show was read, and gives the room that is left below.
pub fn reading(canvas: &mut Canvas, area: Rect, reading: &Reading, shown: &Specimen) -> Rect {
    const MOST_ROWS: usize = 3;
    let mut line = plain(raised(&reading.summary()));
    let settled = shown.measure.as_ref().filter(|_| shown.job.is_none());
    if let Some(doubt) = settled.and_then(|known| reading.distance_doubt(Some(&known.bracket))) {
        line = Text::new(Role::Bad, format!("{}. ", capitalised(&doubt))).join(line);
    }
    if !reading.doubts.is_empty() {
        line = line.and(Role::Bad, " In doubt: ").join(key("i")).plain(" says why.");
    }
    let lines = canvas.wrap(&[line], area.w() - 2);
    let (above, rest) = area.split_rows(lines.len().min(MOST_ROWS));
    canvas.lines(above.after(1), &lines);
    rest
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
            "Setting the search up…"
        })],
        (None, None) => vec![
            strong("A few necklaces, side by side, make a code."),
            plain("Their shifts span it, and a good choice keeps its words far apart."),
            Text::default(),
            key("  l d").plain("  set the length and the dimension      "),
            key("Enter").plain("  search for the largest distance       "),
            key("    p").plain("  paste polynomials or a matrix         "),
            key("    o").plain("  open a file, and measure its code     "),
            key("    3").plain("  pick classes, and add each one with ").join(key("c ")),
        ],
    };
    canvas.notice(inside, &paragraphs);
    if shelf.last_typed().is_some() {
        canvas.footnote(area, key("p").dim(" brings back your last polynomials"));
    }
}
