//! The Classes screen's pane "The class of …", which shows the members of the selected class. A
//! *class* is a set of words that are equivalent under shifting and scaling.
//!
//! The members are arranged in *runs*. A run is the sequence of words that is obtained by shifting
//! one word repeatedly.
//!
//! Each run is drawn across the pane, and starts with a multiple of the class's representative or
//! of an image of that word: one that is reversed, recoloured, or both.

use necklaces::classes::{Class, Classes, Member};
use necklaces::count::Summary;
use necklaces::{BigUint, Restriction, Word};
use ratatui::layout::Rect;

use super::names::members_text;
use crate::common::text::restriction::recolours;
use crate::common::text::{Spelling, abbreviated, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, name, window, word};
use crate::tui::input::actions::ClassesAction;
use crate::tui::input::command::Command;

/// The pane may always have this many rows of members, even if the words are short.
const ROWS_ALLOWED_ANY_WORD: usize = 5;
/// The width that is allowed for a run's heading and the pane's borders, in terminal cells.
const MARGINS: usize = 10;

/// Returns the pane's preferred height, in rows, when it is `width` terminal cells wide. That is
/// enough for the largest class, up to a few rows more than the word length n. It does not depend
/// on the selected class, so the panes keep still as the user moves through the list.
pub fn height(canvas: &Canvas, width: usize, classes: &Classes, spelling: &Spelling) -> usize {
    let problem = classes.problem();
    let n = problem.n() as usize;
    let widest = Word::new(problem, &vec![(problem.q() - 1) as u16; n]);
    let widest = widest.map_or(width, |widest| {
        let room = room_for_word(n, spelling, width);
        canvas.width(&name(canvas, &widest, spelling, room))
    });
    let across = (width.saturating_sub(MARGINS) / (widest + 2)).max(1);
    let restriction = classes.restriction();
    let mirrors = if restriction.is_mirrored() { 2 } else { 1 };
    let complements = if restriction.is_reverse_complemented() { 2 } else { 1 };
    // The most ways to name the colours of one word.
    let names = (1..=problem.q() as usize).rev().take(n).filter(|_| restriction.is_unlabelled());
    let images = names.fold(mirrors * complements, usize::saturating_mul);
    let runs = images.saturating_mul((problem.scalars() / problem.order()).max(1) as usize);
    let rows = runs.saturating_mul((problem.shifts() as usize).div_ceil(across));
    rows.min((n + 2).max(ROWS_ALLOWED_ANY_WORD)) + 2
}

/// Returns the width that a word of `n` beads may take, out of `room` terminal cells. Full names of
/// colours would leave room for few members, so only their short labels are allowed for.
pub fn room_for_word(n: usize, spelling: &Spelling, room: usize) -> usize {
    spelling.alphabet().map_or(room, |alphabet| {
        room.min((alphabet.widest_label() + usize::from(!alphabet.has_initials())) * n)
    })
}

/// Draws the pane, with the member `current` marked and in view. `index` is the class's index in
/// the list of all classes, if that is known.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    class: &Class,
    current: &Member,
    index: Option<BigUint>,
    restriction: &Restriction,
    spelling: &Spelling,
) {
    let name = word(canvas, class.representative(), spelling, area.w() / 2 - 10);
    let title = format!("The class of {name}: {}", members_text(class));
    let inside = canvas.pane(area, &title);
    let length = class.run_length();
    let runs = class.size() / class.run_length();
    let are_multiples = class.member_of_run(1, 0).scalar > 1;
    let reverses = restriction.is_mirrored() || restriction.is_reverse_complemented();
    let order = match runs {
        1 => "shifts across",
        _ if are_multiples => "shifts across, multiples down",
        _ if !recolours(restriction) => "shifts across, ↔ reversed",
        _ if reverses => "shifts across, ↔ reversed, * recoloured",
        _ => "shifts across, * recoloured",
    };
    let marks = order.split_once(", ").map(|(_, marks)| marks).filter(|_| recolours(restriction));
    canvas.fullest_note(area.row(0), [order].into_iter().chain(marks).map(dim));

    // Make the columns as wide as the words near the current one need, up to the pane's width.
    let (run, place) = class.run_of(current);
    let labels = window(run, runs, 24).map(|run| digits(class.member_of_run(run, 0).scalar) + 3);
    let label = labels.max().filter(|_| runs > 1).unwrap_or(0);
    let room = inside.w().saturating_sub(label).max(1);
    let most = room_for_word(current.word.coefficients().len(), spelling, room);
    let near = window(run, runs, 8)
        .flat_map(|run| window(place, length, 24).map(move |place| (run, place)));
    // Words further along the run can be longer, as x¹⁰⁰ is longer than x¹⁰.
    let far = window(place, length, area.w() * area.h() / 4).rev().take(1);
    let sample = near.chain(far.map(|place| (run, place)));
    let mut cell = 0;
    for (run, place) in sample {
        let text = word(canvas, &class.member_of_run(run, place).word, spelling, most);
        cell = cell.max(canvas.width(&plain(text)) + 2).min(room);
        if 2 * cell > room {
            cell = room;
            break;
        }
    }

    // A long run wraps on to further lines. Short runs are drawn in several bands, side by side.
    let across = ((room / cell) as u64).min(length);
    let lines_each = length.div_ceil(across);
    let band = label + across as usize * cell + 3;
    let rows = inside.h().max(1);
    let lines = window(
        run * lines_each + place / across,
        runs * lines_each,
        rows * ((inside.w() + 3) / band).max(1),
    );

    let mut shown = 0;
    for (index, line) in lines.enumerate() {
        let row = inside.part(index / rows * band, index % rows, band, 1);
        let run = line / lines_each;
        let first = line % lines_each * across;
        if first == 0 {
            let start = class.member_of_run(run, 0);
            let heading = match (start.reversed, start.scalar) {
                (false, _) if start.recolouring.is_some() => " *".into(),
                (true, _) if start.recolouring.is_some() => "↔*".into(),
                (false, 1) => String::new(),
                (true, 1) => "↔".into(),
                (false, scalar) => format!("× {scalar}"),
                (true, scalar) => format!("↔ {scalar}"),
            };
            canvas.left(row.split_columns(label).0, &dim(heading));
        }
        for (x, place) in (label..).step_by(cell).zip(first..length.min(first + across)) {
            draw_member(
                canvas,
                row.part(x, 0, cell, 1),
                class,
                &class.member_of_run(run, place),
                current,
                spelling,
            );
            shown += 1;
        }
    }

    // In a class of 2⁶⁴ words or more, some members have no number.
    let member = (shown < class.size() && class.size() < u64::MAX).then(|| {
        format!("member {} of {}", commas(run * length + place + 1), commas(class.size()))
    });
    let room = inside.w().saturating_sub(member.as_ref().map_or(0, String::len) + 12);
    let index = index.map(|index| format!("index {}", abbreviated(&Summary::from(&index), room)));
    let places: Vec<String> = index.into_iter().chain(member).collect();
    if !places.is_empty() {
        canvas.important_note(area.last_row(), dim(places.join(", ")));
    }
}

/// Draws one member, marked if it is `current`. A click selects the member, which the screen then
/// also draws as a ring of beads.
fn draw_member(
    canvas: &mut Canvas,
    place: Rect,
    class: &Class,
    member: &Member,
    current: &Member,
    spelling: &Spelling,
) {
    let text = name(canvas, &member.word, spelling, place.w().saturating_sub(2));
    let cell = match member == current {
        true if spelling.alphabet().is_some() => Text::new(Role::Cursor, "▶").join(text),
        true => Text::new(Role::Strong, "▶").join(text.all(Role::Cursor)),
        false => plain(" ").join(text),
    };
    canvas.left(place, &cell);
    let (run, shifts) = class.run_of(member);
    let select = ClassesAction::SelectMember { run, shifts };
    canvas.on_click(place, Command::Classes(select));
}
