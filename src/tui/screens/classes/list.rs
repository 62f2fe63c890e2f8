//! The list of classes.

use necklaces::Notation;
use necklaces::count::Summary;
use ratatui::layout::Rect;

use super::browser::Browser;
use crate::present::text::{commas, counted, fitted, subscript};
use crate::tui::actions::ClassesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, number_lines, window, word};

/// `E₃`, if the number is known, or `#3` in a list that is narrowed. A number of over `room` digits
/// keeps its last ones.
pub fn name(browser: &Browser, index: usize, room: usize) -> Option<String> {
    let number = browser.number(index)?.to_string();
    let number = if number.len() > room {
        format!("…{}", &number[number.len() - room.min(4)..])
    } else {
        number
    };
    Some(if browser.list.classes.restriction().is_none() {
        format!("E{}", subscript(number))
    } else {
        format!("#{number}")
    })
}

/// The selected class's name, with its whole number in plain digits where subscripts would be tiring.
pub fn title(browser: &Browser, room: usize) -> String {
    match browser.number(browser.index()).filter(|number| *number >= 10_000_000u32.into()) {
        Some(number) => format!("Class {}", fitted(&Summary::from(&number), room)),
        None => name(browser, browser.index(), 7).unwrap_or("This class".into()),
    }
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    browser: &Browser,
    total: &Summary,
    notation: Notation,
) {
    let short = total.whole().filter(|whole| commas(whole).len() + 14 < area.w());
    let inside = canvas.pane(
        area,
        &short.map_or("Classes, in all:".into(), |whole| counted(whole, "class", "classes")),
    );
    let long = if short.is_none() {
        number_lines(canvas, &fitted(total, inside.w()), Role::Good, inside.w())
    } else {
        Vec::new()
    };
    canvas.lines(inside, &long);
    let (page, rows) = (&browser.page, inside.below(long.len()));

    let shown = window(browser.index() as u64, page.classes.len() as u64, rows.h());
    let names: Vec<_> = shown
        .clone()
        .map(|index| plain(name(browser, index as usize, 7).unwrap_or_default()))
        .collect();
    let name_width = names.iter().map(|name| canvas.width(name)).max().unwrap_or(0);
    let size_width = digits(
        browser.list.classes.problem().scalars().max(browser.list.classes.problem().order())
            * browser.list.classes.problem().n()
            * (1 + u64::from(browser.list.classes.restriction().is_mirrored())),
    );
    if short.is_some() {
        canvas.note(area.row(0), dim("size"));
    }
    for (y, (index, name)) in shown.zip(&names).enumerate() {
        let (row, class, selected) =
            (rows.row(y), &page.classes[index as usize], index == browser.index() as u64);
        let role = |usual| if selected { Role::Cursor } else { usual };
        canvas.fill(row, ' ', role(Role::Plain));
        canvas.left(
            row,
            &plain(if selected { "▶ " } else { "  " }).join(name.clone()).all(role(Role::Dim)),
        );
        let place = row.after(2 + name_width + usize::from(name_width > 0));
        let room = place.w().saturating_sub(size_width + 1);
        canvas.left(
            place,
            &Text::new(role(Role::Plain), word(canvas, class.representative(), notation, room)),
        );
        canvas.right(row, &Text::new(role(Role::Dim), class.size()));
        canvas.on_click(row, Command::Classes(ClassesAction::SelectClass(index)));
    }
    if page.classes.is_empty() && !browser.is_busy() {
        canvas.notice(inside, &[plain("No class fits.")]);
    }
    if let Some(status) = browser.status() {
        canvas.footnote(area, Text::new(Role::Accent, status).dim(" Esc stops"));
    } else if let (None, Some(share)) = (&page.first, page.share) {
        canvas.footnote(area, dim(format!("about {:.0}% through", 100.0 * share)));
    }
}
