//! The Classes screen's gallery, which fills the screen with a grid of necklaces. Each necklace is
//! a *class* of equivalent words. One word of each class is drawn as a *ring* of *beads*, with a
//! bead for each symbol.
//!
//! The classes are ordered down each column in turn. If the list of classes is short, the same grid
//! also fills the room below that list.

use necklaces::{Problem, Word};
use ratatui::layout::{Margin, Rect};

use super::browser::Browser;
use super::names::{ClassLabels, members_text};
use super::{browser, list};
use crate::common::text::Spelling;
use crate::tui::counting::LiveCount;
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
/// The rings are moved apart to make room for captions of up to this width, in terminal cells.
const WIDEST_CAPTION: usize = 24;
/// The small gallery below the list is not tried if the words have more beads than this.
const MOST_INSET_BEADS: u64 = 24;

/// The layout of the gallery: the size of its rings, and how many fit across and down.
struct GalleryGrid {
    ring: Ring,
    /// The size of a ring's picture.
    picture: Rect,
    columns: usize,
    rows: usize,
}

impl GalleryGrid {
    /// Lays out rings of the given radius, in rows, within `area`. Each gets at least
    /// `caption_width` terminal cells of width.
    fn new(
        canvas: &Canvas,
        area: Rect,
        radius: usize,
        caption_width: usize,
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
            columns: ((area.w() + GUTTER) / (width + GUTTER).max(caption_width)).max(1),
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
    fn best(canvas: &Canvas, area: Rect, browser: &Browser, names: &ClassLabels) -> Self {
        let problem = browser.list.classes.problem();
        // Classes that have names such as E₁ are few and short, so their captions are kept whole.
        let named = browser.page.classes.iter().filter(|_| !names.lettered.is_empty());
        let captions = named.map(|class| names.of(canvas, class, WIDEST_CAPTION, false));
        let widths = captions.map(|caption| canvas.width(&caption) + CAPTION_MARKS);
        let caption_width = widths.max().unwrap_or(0);
        let grid = |radius| Self::new(canvas, area, radius, caption_width, problem, names.spelling);
        let radii = || RADII.take_while(|&radius| 2 * radius + 2 <= area.h());
        let holds_all = |grid: &Self| {
            browser.list.total.as_ref().is_some_and(|total| *total <= grid.capacity().into())
        };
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
    total: &LiveCount,
    names: &ClassLabels,
    current: Option<&Word>,
) {
    let inside = list::pane(canvas, area, browser, total);
    let (Some(selected), Some(current)) = (browser.selected(), current) else { return };
    let name = word(canvas, selected.representative(), names.spelling, area.w() / 3);
    let size = members_text(selected);
    canvas.note(area.row(0), plain(format!("the class of {name}: {size}")));

    let grid = GalleryGrid::best(canvas, inside, browser, names);
    if draw_rings(canvas, inside, &grid, browser, names, current) {
        canvas.footnote(area, dim("↑↓ bring more"));
    }
}

/// A small gallery that is drawn below a short list of classes.
pub struct Inset(GalleryGrid);

impl Inset {
    /// Lays out the gallery in a pane with this area. Returns `None` unless a whole ring fits.
    pub fn fit(
        canvas: &Canvas,
        area: Rect,
        browser: &Browser,
        names: &ClassLabels,
    ) -> Option<Self> {
        let inside = area.inner(Margin::new(2, 1));
        let has_room = inside.h() >= 2 * RADII.start() + 2;
        let is_short = browser.list.classes.problem().n() <= MOST_INSET_BEADS;
        let grid = (has_room && is_short && browser.selected().is_some())
            .then(|| GalleryGrid::best(canvas, inside, browser, names));
        grid.filter(|grid| grid.ring.is_whole()).map(Self)
    }

    /// Draws the gallery in the area that it was fitted to. The selected class shows `current`.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        browser: &Browser,
        names: &ClassLabels,
        current: &Word,
    ) {
        let inside = canvas.pane(area, "Gallery");
        if draw_rings(canvas, inside, &self.0, browser, names, current) {
            canvas.footnote(area, dim("↑↓ bring more"));
        }
    }
}

/// Draws the rings around the selected class, which shows the word `current`. Returns whether any
/// classes are out of view.
fn draw_rings(
    canvas: &mut Canvas,
    inside: Rect,
    grid: &GalleryGrid,
    browser: &Browser,
    names: &ClassLabels,
    current: &Word,
) -> bool {
    let &GalleryGrid { ref ring, picture, columns, rows } = grid;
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
    (shown.count() as u64) < all_columns
}
