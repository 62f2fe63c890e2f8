//! The Codes screen's panes of text, about the selected code, search or survey. A *search* looks
//! for a good linear code of one length and dimension, and a *survey* covers ranges of both.
//!
//! The *search pane*, at the top of the screen, shows the settings and progress of a search or
//! survey.
//!
//! This file also draws the parameters, the note on how a code was read, and the welcome that
//! appears when there is no code.

use necklaces::codes::upper_bound;
use necklaces::{Field, Problem};
use ratatui::layout::Rect;

use super::{entries, map};
use crate::common::read::code::Reading;
use crate::common::text::{counted, modulus, raised};
use crate::common::write::code::{capitalised, codetables_url, name, standing};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{bar, digits};
use crate::tui::input::actions::CodesAction;
use crate::tui::input::command::Command;
use crate::tui::shelf::{LiveSearch, MeasuredCode, Shelf, ShelfEntry};

/// The gap between one labelled value and the next, in terminal cells.
const GAP: usize = 4;

/// Draws the "Parameters" pane, with the field size q, the block length n and the constacyclic
/// constant λ. The values are those of the selected search, survey or code. If nothing is selected,
/// they come from `set`, the user's own settings.
pub fn draw_parameters(canvas: &mut Canvas, area: Rect, set: &Problem, shelf: &Shelf) {
    let entry = shelf.selected();
    let problem = shelf.problem(set);
    let has_ring = entry.is_none_or(|entry| entry.ring().is_some());
    let title = match entry {
        Some(entry) if !has_ring || problem != *set => match entry.shown_code {
            Some(_) => "Parameters of this code",
            None if entry.survey.is_some() => "Parameters of this survey",
            None => "Parameters of this search",
        },
        _ => "Parameters",
    };
    let inside = canvas.pane(area, title);

    let values = [("q ", problem.q()), ("n ", problem.n()), ("λ ", problem.lambda())];
    let mut row = inside.row(0);
    for (field, (label, value)) in values.into_iter().enumerate().take(if has_ring { 3 } else { 1 })
    {
        let width = canvas.left(row, &dim(label).strong(value)) + GAP;
        canvas.on_click(row.split_columns(width).0, Command::Edit(field));
        row = row.after(width);
    }

    let Some(measured) = shelf.shown_code() else { return };
    let shape = dim(match has_ring {
        true => measured.shape.clone(),
        false => format!("p reads polynomials with n = {}, λ = {}", problem.n(), problem.lambda()),
    });
    let with_modulus = modulus(measured.code.field())
        .map(|modulus| dim(format!("modulus {modulus}    ")).join(shape.clone()));
    if let Some(facts) =
        with_modulus.into_iter().chain([shape]).find(|facts| canvas.width(facts) <= row.w())
    {
        canvas.right(row, &facts);
    }
}

/// Draws the search pane. It shows the length and dimension for the next search or survey, and the
/// progress of the selected search or survey. `set` holds the parameters that the user set, such as
/// the field size.
pub fn draw_search(canvas: &mut Canvas, area: Rect, set: &Problem, shelf: &Shelf) {
    let entry = shelf.selected();
    let size = shelf.size();
    // Once the user sets a different size, the pane's first row describes the next search.
    let own = entry.and_then(|entry| entry.search.as_ref());
    let search = own.filter(|search| Some((search.wanted.length, search.wanted.dimension)) == size);
    let is_twisted = search.map_or(set.category().is_twisted(), |search| search.wanted.is_twisted);
    let q = shelf.problem(set).q();
    let (title, work) = match size {
        None => (format!("Survey codes over GF({q})"), "survey"),
        Some(_) if is_twisted => (format!("Search for a code over GF({q})"), "search"),
        Some(_) => (format!("Search for a code over GF({q}), with λ = 1"), "search"),
    };
    let inside = canvas.pane(area, &title);

    let state = search.map(entries::state).or(shelf.wanted_survey().map(entries::survey_state));
    let state = state.unwrap_or(key("Enter").plain(format!(" starts a {work}")));
    let state_width = canvas.right(inside.row(0), &state);
    let mut row = inside.row(0).split_columns(inside.w().saturating_sub(state_width + 1)).0;
    for (hint, label, value, command) in [
        ("l", "ength ", &shelf.lengths, CodesAction::AskForLength),
        ("d", "imension ", &shelf.dimensions, CodesAction::AskForDimension),
    ] {
        let width = canvas.left(row, &key(hint).dim(label).strong(value));
        canvas.on_click(row.split_columns(width).0, Command::Codes(command));
        row = row.after(width + GAP);
    }
    let keeping = shelf.survey().map(|survey| match &survey.folder {
        Some(folder) => dim("saving to ").plain(folder.display()),
        None => dim("not saved: ").join(key("w")).dim(" keeps it in a folder"),
    });
    if let Some(remark) = own.and_then(footnote).or(keeping) {
        canvas.footnote(area, remark);
    }

    // Once the user sets a different size, the other rows must not describe the displayed code.
    let entry = entry.filter(|_| shelf.shows_wanted());
    let field = Field::new(q).ok();
    let wanted = field.as_ref().zip(size).map(|(field, (length, k))| (field, length, k));
    let cell =
        entry.and_then(ShelfEntry::field_and_size).or(wanted.filter(|(_, length, k)| k <= length));
    match (entry.and_then(ShelfEntry::survey_with_map_shown), cell) {
        (Some(survey), _) => map::draw_standing(canvas, inside.below(1), survey),
        (None, Some(cell)) => draw_distance_against_bound(
            canvas,
            inside,
            cell,
            entry.and_then(|entry| entry.shown_code.as_ref()),
            entry.is_some_and(|entry| entry.given_code().is_none()),
        ),
        (None, None) if size.is_none() => drop(canvas.left(
            inside.row(2),
            &plain("A survey looks for the best code of each length and dimension."),
        )),
        (None, None) => {}
    }
}

/// Returns the note for the search pane's bottom border. The note is the search's error if there is
/// one, or else the file that the search saves to. Failing both, it says how many choices of block
/// length, constacyclic constant and check polynomials the search covers.
fn footnote(search: &LiveSearch) -> Option<Text> {
    match (&search.trouble, &search.file, search.families) {
        (Some(trouble), ..) => Some(Text::new(Role::Bad, format!("✗ {trouble}"))),
        (_, Some(file), _) => Some(dim("saving to ").plain(file.display())),
        (.., Some(families @ 1..)) => {
            Some(dim(counted(families, "choice", "choices")).dim(" of n, λ and check polynomials"))
        }
        _ => None,
    }
}

/// Draws the search pane's two lower rows, which compare a code's distance with the upper bound for
/// this field, length and dimension. `is_found` is true if the code came from a search or survey.
fn draw_distance_against_bound(
    canvas: &mut Canvas,
    inside: Rect,
    (field, length, dimension): (&Field, u64, u64),
    measured: Option<&MeasuredCode>,
    is_found: bool,
) {
    let distance = measured.and_then(MeasuredCode::distance);
    let bound = upper_bound(field, length, dimension);
    let bound_name = bound.name();
    let bound = bound.distance();
    let reached = distance.map_or(dim("–"), |distance| Text::new(Role::Good, distance));
    let whose = if is_found { "the" } else { "your" };
    let owner = measured.map_or(String::new(), |measured| {
        format!("{whose} {} code's ", name(&measured.code, None))
    });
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
        if distance == Some(bound) { Role::Good } else { Role::Bar },
    );

    let remark = distance.map_or(plain("The search chooses its own n and λ."), |distance| {
        plain(format!("This is {}.", standing(distance, bound)))
    });
    let link = codetables_url(field.q(), length, dimension)
        .filter(|_| measured.is_some() && distance != Some(bound));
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

/// Draws a note at the top of `area` that says how the user's text was interpreted to give the
/// displayed code, for example as a generator matrix. Returns the area that is left below the note.
pub fn draw_reading(
    canvas: &mut Canvas,
    area: Rect,
    reading: &Reading,
    measured: &MeasuredCode,
) -> Rect {
    /// The maximum height of the note on how the user's text was interpreted, in rows.
    const MOST_ROWS: usize = 3;
    let mut line = plain(raised(&reading.summary()));
    let settled = measured.measure.as_ref().filter(|_| measured.job.is_none());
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

/// Draws the pane that appears when there is no code to display. It says why a search could not
/// start, or that a search has no result yet, or else how to begin.
pub fn draw_welcome(canvas: &mut Canvas, area: Rect, shelf: &Shelf) {
    let inside = canvas.pane(area, "Code");
    let paragraphs =
        match (&shelf.refusal, shelf.selected().and_then(|entry| entry.search.as_ref())) {
            (Some(refusal), _) => vec![
                Text::new(Role::Bad, "✗ ").plain(format!("Cannot search: {}.", refusal)),
                Text::default(),
                key("l")
                    .dim(" changes the length, ")
                    .join(key("d"))
                    .dim(" the dimension, and ")
                    .join(key("e"))
                    .dim(" q."),
            ],
            (None, Some(search)) => vec![dim(if search.paused {
                "Paused before the first result."
            } else {
                "Setting the search up…"
            })],
            (None, None) => vec![
                strong("A few necklaces, side by side, make a code."),
                plain("Their shifts span it, and a good choice keeps its words far apart."),
                Text::default(),
                key("  l d").plain("  set the length and dimension, or ranges"),
                key("Enter").plain("  search for the largest distance        "),
                key("    p").plain("  paste polynomials or a matrix          "),
                key("    o").plain("  open a file, or a survey's folder      "),
                key("    3").plain("  pick classes, and add each one with ").join(key("c  ")),
            ],
        };
    canvas.centred_message(inside, &paragraphs);
    if shelf.last_typed().is_some() {
        canvas.footnote(area, key("p").dim(" brings back your last polynomials"));
    }
}
