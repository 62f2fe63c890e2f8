//! The list of classes.

use necklaces::Notation;
use necklaces::count::Summary;
use ratatui::layout::Rect;

use super::browser::Browser;
use crate::present::text::{commas, fitted, subscript};
use crate::tui::actions::ClassesAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, number_lines, window, word};

/// `E₃`, if the number is known. A long number keeps its last digits.
pub fn name(browser: &Browser, index: usize) -> Option<String> {
    let number = browser.number(index)?;
    let (more, last) =
        (if number >= 10_000_000u32.into() { "…" } else { "" }, number % 10_000_000u32);
    Some(format!(
        "E{more}{}",
        subscript(if more.is_empty() {
            last.to_string()
        } else {
            format!("{:04}", last % 10_000u32)
        })
    ))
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
        &short.map_or("Classes, in all:".into(), |whole| format!("{} classes", commas(whole))),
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
        .map(|index| plain(name(browser, index as usize).unwrap_or_default()))
        .collect();
    let name_width = names.iter().map(|name| canvas.width(name)).max().unwrap_or(0);
    let size_width = digits(
        browser.classes.problem().scalars().max(browser.classes.problem().order())
            * browser.classes.problem().n(),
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
    if browser.is_busy() {
        canvas.footnote(area, Text::new(Role::Accent, "seeking…").dim(" Esc stops"));
    } else if let (None, Some(share)) = (&page.first, page.share) {
        canvas.footnote(area, dim(format!("about {:.0}% through", 100.0 * share)));
    }
}
