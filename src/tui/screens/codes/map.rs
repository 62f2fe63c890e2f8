//! The *map* of a *survey*, which is a search for the best code of each length and dimension in a
//! range. The map is a grid with a *cell* for each length and dimension. A cell's *shade* shows how
//! far its code's distance falls short of a target: a known distance from a file, or else an upper
//! bound.
//!
//! The map is the Codes screen's pane "Distances".
//!
//! The lengths run from left to right, and wrap into as many *strips* as they need. The cells show
//! their distances if the whole map then fits, and otherwise only their shades.

use necklaces::codes::Cell;
use ratatui::layout::Rect;

use crate::common::text::paint::Paint;
use crate::common::text::raised;
use crate::common::write::survey::{Standing, SurveyTable, code_name, standing};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, window};
use crate::tui::input::actions::CodesAction;
use crate::tui::input::command::Command;
use crate::tui::shelf::LiveSurvey;

/// If the cells are too narrow for every length to be labelled, the labels go on the multiples of
/// this number.
const LABEL_INTERVAL: u64 = 5;
/// The maximum number of rows for the survey's notes and warnings, below the map.
const REMARK_ROWS: usize = 2;
/// A pane below the map describes how the selected cell's code is constructed. That pane is drawn
/// only if at least this many rows are left for it.
const LEAST_RECIPE_ROWS: usize = 7;
/// The height of a pane's top and bottom borders together, in rows.
const BORDER_ROWS: usize = 2;
/// The width of a pane's side borders and their margins, in terminal cells.
const BORDER_COLUMNS: usize = 4;

/// How a cell of the map is marked: a colour, and a glyph that also works without colour.
#[derive(Clone, Copy)]
struct Shade {
    glyph: char,
    paint: Paint,
}

const PURPLE: Paint = Paint::new(134);
const GREEN: Paint = Paint::new(29);
const OCHRE: Paint = Paint::new(136);
const ORANGE: Paint = Paint::new(166);
const BRICK: Paint = Paint::new(131);

/// The shade of a cell whose code has a greater minimum distance than the best known one, as given
/// in the user's file.
const ABOVE: Shade = Shade { glyph: '▲', paint: PURPLE };
/// The shade of a cell whose code's minimum distance equals the target.
const AT: Shade = Shade { glyph: '█', paint: GREEN };
/// The shades of cells whose codes fall short of the target distance, from the smallest shortfall
/// to the largest.
const BELOW: [Shade; 3] = [
    Shade { glyph: '▓', paint: OCHRE },
    Shade { glyph: '▒', paint: ORANGE },
    Shade { glyph: '░', paint: BRICK },
];

/// The glyph of a cell that has no code, or no known distance to compare its code with.
const UNSHADED: char = '–';

/// The rule that gives a cell its shade, from how far its code falls short.
struct ShadeScale {
    /// Whether the targets are known distances from the user's file, rather than upper bounds.
    has_known: bool,
    /// For each shade in [`BELOW`], the smallest shortfall from the target distance that gets that
    /// shade.
    gaps: [u64; 3],
}

impl ShadeScale {
    /// Chooses the thresholds of the shades for a survey. They are further apart if the targets are
    /// upper bounds, because codes usually fall further short of those than of known distances.
    fn of(table: &SurveyTable) -> Self {
        Self {
            has_known: table.has_known,
            gaps: if table.has_known { [1, 2, 3] } else { [1, 3, 6] },
        }
    }

    /// Returns a cell's shade, or `None` if it has no code or no known distance to compare with.
    fn shade(&self, cell: &Cell) -> Option<Shade> {
        let gap = match standing(cell) {
            Some(Standing::Above(_)) => return Some(ABOVE),
            Some(Standing::Equal) => 0,
            Some(Standing::Below(gap)) => gap,
            None if self.has_known => return None,
            None => cell.bound().distance() - cell.distance()?,
        };
        Some(self.gaps.iter().rposition(|&least| gap >= least).map_or(AT, |level| BELOW[level]))
    }

    /// Returns the legend that explains the shades. `sample` renders one shade as the map does. If
    /// `has_unshaded` is true, the legend also explains the glyph for cells that have no shade.
    fn legend(&self, has_unshaded: bool, sample: impl Fn(Shade) -> Text) -> Text {
        let mut legend = match self.has_known {
            true => {
                sample(ABOVE).plain(" above  ").join(sample(AT)).plain(" equal to known  below by")
            }
            false => sample(AT).plain(" at the upper bound  below by"),
        };
        for (level, shade) in BELOW.into_iter().enumerate() {
            let least = self.gaps[level];
            let gaps = match self.gaps.get(level + 1).map(|next| next - 1) {
                None => format!("{least}+"),
                Some(most) if most == least => least.to_string(),
                Some(most) => format!("{least}–{most}"),
            };
            legend = legend.plain(" ").join(sample(shade)).plain(format!(" {gaps}"));
        }
        if has_unshaded { legend.dim(format!("  {UNSHADED}")).plain(" none") } else { legend }
    }
}

/// The layout of a survey's map, with a column for each length and a row for each dimension. If the
/// map is too wide, it is cut into strips that are stacked one below another.
struct MapGrid {
    lengths: Vec<u64>,
    dimensions: Vec<u64>,
    /// The width of the labels of the dimensions, in terminal cells.
    indent: usize,
    cell_width: usize,
    /// Whether each cell of the map is wide enough to show its distance.
    shows_distances: bool,
    /// The number of columns, one for each code length, after which the map wraps and continues
    /// below.
    across: usize,
    /// A map that is too wide is cut into strips that are stacked one below another. This is the
    /// number of rows from the top of one strip to the top of the next.
    pitch: usize,
}

impl MapGrid {
    /// Returns the most spacious layout that fits in `area`, or the most compact layout if none
    /// fits.
    fn fitting(table: &SurveyTable, area: Rect) -> Self {
        let lengths = table.lengths();
        let dimensions = table.dimensions();
        let indent = "k = ".len() + dimensions.last().map_or(1, digits) + 1;
        let figures = lengths.last().map_or(1, digits);
        let across = |cell_width: usize| (area.w().saturating_sub(indent) / cell_width).max(1);
        let strips = |cell_width| lengths.len().div_ceil(across(cell_width));

        // Each choice is (the width of a map cell, the blank rows between strips).
        let choices =
            [(figures + 2, 1), (figures + 2, 0), (figures + 1, 0), (2, 1), (2, 0), (1, 1)];
        let fits = |&(width, gap): &(usize, usize)| {
            strips(width) * (dimensions.len() + 1 + gap) <= area.h() + gap
        };
        let (cell_width, gap) = choices.into_iter().find(fits).unwrap_or((1, 0));
        Self {
            // Share the lengths among the strips as evenly as possible.
            across: lengths.len().div_ceil(strips(cell_width).max(1)).max(1),
            pitch: dimensions.len() + 1 + gap,
            shows_distances: cell_width > figures,
            indent,
            cell_width,
            lengths,
            dimensions,
        }
    }

    /// Returns the (x, y) position of a cell within the map, in terminal cells, before any
    /// scrolling.
    fn place(&self, cell: &Cell) -> (usize, usize) {
        let column = self.lengths.partition_point(|&length| length < cell.length());
        let row = self.dimensions.partition_point(|&dimension| dimension < cell.dimension());
        (
            self.indent + column % self.across * self.cell_width,
            column / self.across * self.pitch + 1 + row,
        )
    }

    /// Returns the height of the whole map, in rows.
    fn rows(&self) -> usize {
        (self.lengths.len().div_ceil(self.across) - 1) * self.pitch + 1 + self.dimensions.len()
    }
}

/// Draws a survey's map. If there is room, a pane below it describes how the selected cell's code
/// is constructed.
pub fn draw(canvas: &mut Canvas, area: Rect, survey: &LiveSurvey) {
    let grid =
        MapGrid::fitting(&survey.table(), area.part(0, 0, area.w() - BORDER_COLUMNS, area.h()));
    let best = survey.chosen_cell().and_then(|cell| Some((cell, cell.best()?)));
    let rows = best.map_or(0, |_| grid.rows() + BORDER_ROWS + REMARK_ROWS);
    let Some((cell, best)) = best.filter(|_| rows + LEAST_RECIPE_ROWS <= area.h()) else {
        return draw_cells(canvas, area, survey);
    };
    let (above, below) = area.split_rows(rows);
    draw_cells(canvas, above, survey);

    let inside = canvas.pane(below, &format!("{} code", code_name(cell)));
    let recipe = raised(&best.code().recipe().to_string());
    let lines =
        canvas.wrap(&Vec::from_iter(recipe.lines().take(inside.h() + 1).map(plain)), inside.w());
    if lines.len() > inside.h() {
        canvas.footnote(below, key("Enter").dim(" for the rest"));
    }
    canvas.lines(inside, &lines[..lines.len().min(inside.h())]);
}

/// Draws the pane that holds the map, scrolled so that the selected cell is in view.
fn draw_cells(canvas: &mut Canvas, area: Rect, survey: &LiveSurvey) {
    let table = survey.table();
    let inside = canvas.pane(area, "Distances");
    let Some(chosen) = survey.chosen_cell() else {
        return canvas.centred_message(inside, &[dim("Setting the survey up…")]);
    };
    let inside = draw_remarks(canvas, inside, survey);
    let grid = MapGrid::fitting(&table, inside);
    let scale = ShadeScale::of(&table);
    let is_painted = canvas.theme.colour && grid.shows_distances;
    let sample = |Shade { glyph, paint }| match is_painted {
        true => Text::new(Role::Painted(paint), "  "),
        false => Text::new(Role::Paint(paint), glyph),
    };
    canvas.important_note(
        area.last_row(),
        scale.legend(table.cells.iter().any(|cell| scale.shade(cell).is_none()), sample),
    );
    canvas
        .note(area.row(0), key("←→ ↑↓").dim(" choose  ").join(key("Enter")).dim(" shows the code"));

    let shown = window(grid.place(chosen).1 as u64, grid.rows() as u64, inside.h());
    let row = |y: usize| {
        if shown.contains(&(y as u64)) { inside.row(y - shown.start as usize) } else { Rect::ZERO }
    };
    for (strip, lengths) in grid.lengths.chunks(grid.across).enumerate() {
        draw_lengths(canvas, row(strip * grid.pitch), &grid, lengths);
        for (below, dimension) in (1..).zip(&grid.dimensions) {
            canvas.left(row(strip * grid.pitch + below), &dim(format!("k = {dimension}")));
        }
    }
    for (index, cell) in table.cells.iter().enumerate() {
        let (x, y) = grid.place(cell);
        let place = row(y).part(x, 0, grid.cell_width, 1);
        canvas.left(
            place,
            &cell_text(cell, scale.shade(cell), &grid, index == survey.chosen, is_painted),
        );
        canvas.on_click(place, Command::Codes(CodesAction::ClickCell(index)));
    }
}

/// Draws the survey's warnings and then its notes at the bottom of `area`. Returns the area that is
/// left above them.
fn draw_remarks(canvas: &mut Canvas, area: Rect, survey: &LiveSurvey) -> Rect {
    let mut remarks: Vec<_> = survey.remarks.iter().collect();
    remarks.sort_by_key(|remark| !remark.is_warning);
    let worded = remarks.iter().map(|remark| match remark.is_warning {
        true => Text::new(Role::Bad, "✗ ").plain(&remark.text),
        false => dim(&remark.text),
    });
    let lines = canvas.wrap(&Vec::from_iter(worded), area.w());
    let (above, below) = area.split_rows(area.h().saturating_sub(lines.len().min(REMARK_ROWS)));
    canvas.lines(below, &lines);
    above
}

/// Draws a row of column headings, which are the code lengths in `lengths`. A map that wraps has
/// one such row above each of its parts.
fn draw_lengths(canvas: &mut Canvas, row: Rect, grid: &MapGrid, lengths: &[u64]) {
    canvas.left(row, &dim("N"));
    let mut next_x = 0;
    for (column, &length) in lengths.iter().enumerate() {
        let x = grid.indent + column * grid.cell_width;
        if grid.shows_distances {
            canvas.right(row.part(x, 0, grid.cell_width - 1, 1), &dim(length));
        } else if (column == 0 || length % LABEL_INTERVAL == 0)
            && x >= next_x
            && x + digits(length) <= row.w()
        {
            next_x = x + canvas.left(row.after(x), &dim(length)) + 1;
        }
    }
}

/// Returns the text of one cell of the map: its distance if there is room, and its shade. If
/// `is_painted` is true, the shade is a background colour rather than a glyph.
fn cell_text(
    cell: &Cell,
    shade: Option<Shade>,
    grid: &MapGrid,
    is_chosen: bool,
    is_painted: bool,
) -> Text {
    let glyph = shade.map_or(UNSHADED, |shade| shade.glyph);
    let text = match cell.distance().filter(|_| grid.shows_distances) {
        Some(distance) => {
            format!(
                "{distance:>0$}{1}",
                grid.cell_width - 1,
                if is_painted && shade.is_some() { ' ' } else { glyph }
            )
        }
        None if is_chosen => "▶".repeat(grid.cell_width),
        None => glyph.to_string().repeat(grid.cell_width),
    };
    let role = match shade {
        _ if is_chosen => Role::Cursor,
        Some(shade) if is_painted => Role::Painted(shade.paint),
        Some(shade) => Role::Paint(shade.paint),
        None => Role::Dim,
    };
    Text::new(role, text)
}

/// Draws two rows of text for the pane at the top of the Codes screen: a summary of the survey, and
/// the details of its selected cell.
pub fn draw_standing(canvas: &mut Canvas, area: Rect, survey: &LiveSurvey) {
    let table = survey.table();
    let Some(cell) = survey.chosen_cell() else { return };
    canvas.left(area.row(0), &plain(table.summary()));

    let mut facts = Text::new(Role::Strong, "▶ ").join(strong(code_name(cell)));
    if let Some(known) = cell.known() {
        facts = facts.dim("  known ").plain(known);
    }
    let bound = cell.bound();
    let used = canvas.left(
        area.row(1),
        &facts.dim(format!("  {} bound ", bound.name())).plain(bound.distance()),
    );
    let made = table.parent_of(cell).map(|parent| dim("follows from ").plain(code_name(parent)));
    let equalled = || Some(plain(code_name(table.source_of(cell)?)).dim(" gives as much"));
    let source = made.or_else(equalled).map(|source| plain("  ").join(source));
    if let Some(source) = source.filter(|source| used + canvas.width(source) <= area.w()) {
        canvas.right(area.row(1), &source);
    }
}
