//! The Classes screen's gallery, which fills the screen with a grid of necklaces. Each necklace is
//! a *class* of equivalent words. One word of each class is drawn as a *ring* of *beads*, with a
//! bead for each symbol.
//!
//! The classes are ordered down each column in turn.

use necklaces::count::Summary;
use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use super::browser::Browser;
use super::names::ClassLabels;
use super::{browser, list};
use crate::common::text::{Spelling, counted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::ring::Ring;
use crate::tui::draw::widgets::{window, word};
use crate::tui::input::actions::ClassesAction;
use crate::tui::input::command::Command;

/// The radii of rings that the gallery tries, in rows.
const RADII: std::ops::RangeInclusive<usize> = 2..=10;
/// Spare room on the screen makes the rings grow up to this radius, in rows. They exceed this
/// radius only if their beads would not otherwise all fit.
const LARGEST_PREFERRED_RADIUS: usize = 5;
/// The horizontal padding of a ring that has the smallest radius in [`RADII`], in terminal cells. A
/// picture's width is the sum of this padding, the ring's diameter and one bead's label.
const SMALL_RIM: usize = 4;
/// The horizontal padding of a ring that has any radius in [`RADII`] but the smallest, in terminal
/// cells. A picture's width is the sum of this padding, the ring's diameter and one bead's label.
const LARGE_RIM: usize = 8;
/// The gap between two rings, in terminal cells.
const GUTTER: usize = 2;
/// The width that is reserved for the selection mark `▶` and for spaces in the caption below a
/// ring, in terminal cells.
const CAPTION_MARKS: usize = 4;

/// The layout of the gallery: the size of its rings, and how many fit across and down.
struct GalleryGrid {
    ring: Ring,
    /// The size of a ring's picture.
    picture: Rect,
    columns: usize,
    rows: usize,
}

impl GalleryGrid {
    /// Lays out rings of the given radius, in rows, within `area`.
    fn new(
        canvas: &Canvas,
        area: Rect,
        radius: usize,
        problem: &Problem,
        spelling: &Spelling,
    ) -> Self {
        // A terminal cell is about half as wide as it is tall. All but the smallest rings get room
        // for large beads.
        let rim = if radius > *RADII.start() { LARGE_RIM } else { SMALL_RIM };
        let width = 4 * radius + spelling.widest_label(problem.q()) + rim;
        let picture = area.part(0, 0, width, 2 * radius + 1);
        Self {
            ring: Ring::fit(canvas, picture, problem, spelling),
            picture,
            columns: ((area.w() + GUTTER) / (width + GUTTER)).max(1),
            // Each ring has a caption, and a blank row separates it from the next.
            rows: ((area.h() + 1) / (picture.h() + 2)).max(1),
        }
    }

    /// Returns the number of rings that fit.
    fn capacity(&self) -> usize {
        self.columns * self.rows
    }

    /// Chooses the layout. It starts from the smallest rings that can show every bead, and enlarges
    /// them as long as the whole list of classes still fits on the screen.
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
                radii()
                    .take_while(|&radius| radius <= LARGEST_PREFERRED_RADIUS)
                    .last()
                    .unwrap_or(1),
            );
        };
        let larger = radii()
            .filter(|radius| (least + 1..=LARGEST_PREFERRED_RADIUS).contains(radius))
            .map(grid);
        larger.take_while(|grid| holds_all(grid) && is_usable(grid)).last().unwrap_or(smallest)
    }
}

/// Draws the gallery. Each ring shows its class's representative, except that the selected class
/// shows `current`, the word that the user may have shifted or scaled.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    browser: &Browser,
    total: &Summary,
    names: &ClassLabels,
    current: Option<&Word>,
) {
    let inside = list::pane(canvas, area, browser, total);
    let (Some(selected), Some(current)) = (browser.selected(), current) else { return };
    let name = word(canvas, selected.representative(), names.spelling, area.w() / 3);
    let size = counted(selected.size(), "member", "members");
    canvas.note(area.row(0), plain(format!("the class of {name}: {size}")));

    let GalleryGrid { ring, picture, columns, rows } =
        GalleryGrid::best(canvas, inside, browser, names.spelling);
    let classes = &browser.page.classes;
    // Align the columns to indices in the whole list, so that a class keeps its row when a new page
    // is fetched.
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
