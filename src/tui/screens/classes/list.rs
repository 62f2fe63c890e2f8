//! The Classes screen's list of necklaces. Each necklace is a *class* of equivalent words, and has
//! a row with its name and its number of words.

use necklaces::Category;
use necklaces::count::Summary;
use ratatui::layout::Rect;

use super::browser::Browser;
use super::names::ClassLabels;
use crate::common::text::{abbreviated, commas, counted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, number_lines, window};
use crate::tui::input::actions::ClassesAction;
use crate::tui::input::command::Command;

/// Draws the border of the list, with the number of classes at the top and the progress of any
/// background job at the bottom. The gallery, which shows the classes as pictures, uses the same
/// border. Returns the area that is left inside.
pub fn pane(canvas: &mut Canvas, area: Rect, browser: &Browser, total: &Summary) -> Rect {
    let short = total.whole().filter(|whole| commas(whole).len() + 14 < area.w());
    let title = short.map_or("Classes, in all:".into(), |whole| counted(whole, "class", "classes"));
    let classes = &browser.list.classes;
    let are_bracelets =
        classes.restriction().is_mirrored() && classes.problem().category() == Category::Plain;
    let in_full = Some(format!("{title}: bracelets"))
        .filter(|full| are_bracelets && short.is_some() && full.len() + 4 <= area.w());
    let mut inside = canvas.pane(area, &in_full.unwrap_or(title));
    if short.is_none() {
        let long = number_lines(canvas, &abbreviated(total, inside.w()), Role::Good, inside.w());
        canvas.lines(inside, &long);
        inside = inside.below(long.len());
    }
    let page = &browser.page;
    if page.classes.is_empty() && !browser.is_busy() {
        canvas.centred_message(inside, &[plain("No class fits.")]);
    }
    if let Some(status) = browser.status() {
        canvas.footnote(area, Text::new(Role::Strong, status).dim(" Esc stops"));
    } else if let (None, Some(share)) = (&page.first, page.share) {
        canvas.footnote(area, dim(format!("about {:.0}% through", 100.0 * share)));
    }
    inside
}

/// Draws the list pane, scrolled so that the selected class is in view.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    browser: &Browser,
    total: &Summary,
    names: &ClassLabels,
) {
    let rows = pane(canvas, area, browser, total);
    canvas.note(area.row(0), dim("size"));
    let classes = &browser.page.classes;
    let size_width = classes.iter().map(|class| digits(class.size())).max().unwrap_or(0);
    for (y, index) in window(browser.index() as u64, classes.len() as u64, rows.h()).enumerate() {
        let row = rows.row(y);
        let class = &classes[index as usize];
        let is_selected = index == browser.index() as u64;
        let role = |usual| if is_selected { Role::Cursor } else { usual };
        canvas.fill(row, ' ', role(Role::Plain));
        let name = names.of(canvas, class, row.w().saturating_sub(size_width + 3), is_selected);
        canvas.left(
            row,
            &Text::new(role(Role::Plain), if is_selected { "▶ " } else { "  " }).join(name),
        );
        canvas.right(row, &Text::new(role(Role::Dim), class.size()));
        canvas.on_click(row, Command::Classes(ClassesAction::SelectClass(index)));
    }
}
