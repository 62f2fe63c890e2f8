//! The classes as rings, as many as fit. Like the list, they run downward, column after column.

use necklaces::count::Summary;
use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use super::browser::Browser;
use super::names::Names;
use super::{browser, list};
use crate::common::text::{Spelling, counted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::ring::Ring;
use crate::tui::draw::widgets::{window, word};
use crate::tui::input::actions::ClassesAction;
use crate::tui::input::command::Command;

/// The radii of the rings that are tried, in rows.
const RADII: std::ops::RangeInclusive<usize> = 2..=10;
/// Rings grow no larger than this just because there is room.
const LARGEST_FOR_SHOW: usize = 5;
/// The cells that a ring takes across, besides its diameter and a label.
const SMALL_RIM: usize = 4;
const LARGE_RIM: usize = 8;
/// The cells between two rings, and those that a caption needs besides its word.
const GUTTER: usize = 2;
const CAPTION_MARKS: usize = 4;

/// How the rings are laid out.
struct Grid {
    ring: Ring,
    /// The size of a ring's picture.
    picture: Rect,
    columns: usize,
    rows: usize,
}

impl Grid {
    fn new(
        canvas: &Canvas,
        area: Rect,
        radius: usize,
        problem: &Problem,
        spelling: &Spelling,
    ) -> Self {
        // A cell is about half as wide as it is tall. Past the least ring, there is room for large beads.
        let rim = if radius > *RADII.start() { LARGE_RIM } else { SMALL_RIM };
        let width = 4 * radius + spelling.widest_label(problem.q()) + rim;
        let picture = area.part(0, 0, width, 2 * radius + 1);
        Self {
            ring: Ring::fit(canvas, picture, problem, spelling),
            picture,
            columns: ((area.w() + GUTTER) / (width + GUTTER)).max(1),
            // Each has a caption, and a blank row parts it from the next.
            rows: ((area.h() + 1) / (picture.h() + 2)).max(1),
        }
    }

    fn capacity(&self) -> usize {
        self.columns * self.rows
    }

    /// The smallest rings that show every bead, or larger ones if all the classes still fit.
    fn best(canvas: &Canvas, area: Rect, browser: &Browser, spelling: &Spelling) -> Self {
        let problem = browser.list.classes.problem();
        let grid = |radius| Self::new(canvas, area, radius, problem, spelling);
        let radii = || RADII.take_while(|&radius| 2 * radius + 2 <= area.h());
        let holds_all = |grid: &Self| browser.list.total <= grid.capacity().into();
        let is_usable =
            |grid: &Self| grid.ring.is_whole() && grid.capacity() <= browser::SURE_TO_HOLD;
        let Some((least, smallest)) =
            radii().map(|radius| (radius, grid(radius))).find(|(_, grid)| is_usable(grid))
        else {
            return grid(
                radii().take_while(|&radius| radius <= LARGEST_FOR_SHOW).last().unwrap_or(1),
            );
        };
        let larger =
            radii().filter(|radius| (least + 1..=LARGEST_FOR_SHOW).contains(radius)).map(grid);
        larger.take_while(|grid| holds_all(grid) && is_usable(grid)).last().unwrap_or(smallest)
    }
}

/// The selected class's ring shows `current`, which the user may have shifted or scaled.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    browser: &Browser,
    total: &Summary,
    names: &Names,
    current: Option<&Word>,
) {
    let inside = list::pane(canvas, area, browser, total);
    let (Some(selected), Some(current)) = (browser.selected(), current) else { return };
    let name = word(canvas, selected.representative(), names.spelling, area.w() / 3);
    let size = counted(selected.size(), "member", "members");
    canvas.note(area.row(0), plain(format!("the class of {name}: {size}")));

    let Grid { ring, picture, columns, rows } = Grid::best(canvas, inside, browser, names.spelling);
    let classes = &browser.page.classes;
    // A class keeps its row however the page is cut.
    let lead = browser.number(0).and_then(|first| usize::try_from(first % rows).ok()).unwrap_or(0);
    let all_columns = (lead + classes.len()).div_ceil(rows) as u64;
    let shown = window(((lead + browser.index()) / rows) as u64, all_columns, columns);
    let width = inside.w() / shown.clone().count().max(1);
    let height = (inside.h() + 1) / rows.min(lead + classes.len());
    for (across, column) in shown.clone().enumerate() {
        for down in 0..rows {
            let index = (column as usize * rows + down).checked_sub(lead);
            let Some((index, class)) = index.and_then(|index| Some((index, classes.get(index)?)))
            else {
                continue;
            };
            let cell = inside
                .part(across * width, down * height, width, height)
                .middle(width, picture.h() + 1);
            let is_selected = index == browser.index();
            let drawn = if is_selected { current } else { class.representative() };
            ring.draw(canvas, cell.middle(picture.w(), cell.h()), drawn, names.spelling);
            let name = names.of(canvas, class, width.saturating_sub(CAPTION_MARKS), is_selected);
            let caption = match is_selected {
                true => Text::new(Role::Cursor, "▶ ").join(name).and(Role::Cursor, " "),
                false => name,
            };
            canvas.centre(cell.last_row(), &caption);
            canvas.on_click(cell, Command::Classes(ClassesAction::SelectClass(index as u64)));
        }
    }
    if (shown.count() as u64) < all_columns {
        canvas.footnote(area, dim("↑↓ bring more"));
    }
}
