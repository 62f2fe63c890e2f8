//! A survey's map: a cell for each length and dimension, shaded by how far it is from its mark.
//!
//! The lengths run across, in as many strips as they need. Each cell shows its distance if all of them then
//! fit, and otherwise just its shade.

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

/// Where cells are too narrow for their lengths, every so many are labelled.
const LABELLED: u64 = 5;
/// The most rows for notes and warnings.
const REMARK_ROWS: usize = 2;
/// The fewest for a pane with a recipe.
const LEAST_RECIPE_ROWS: usize = 7;
/// What a pane's borders take.
const BORDER_ROWS: usize = 2;
const BORDER_COLUMNS: usize = 4;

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

const ABOVE: Shade = Shade { glyph: '▲', paint: PURPLE };
const AT: Shade = Shade { glyph: '█', paint: GREEN };
/// The nearest first.
const BELOW: [Shade; 3] = [
    Shade { glyph: '▓', paint: OCHRE },
    Shade { glyph: '▒', paint: ORANGE },
    Shade { glyph: '░', paint: BRICK },
];

/// A cell that has no code, or no known distance to be compared with.
const UNSHADED: char = '–';

/// How gaps become shades.
struct Scale {
    has_known: bool,
    /// The least gap of each shade in `BELOW`.
    gaps: [u64; 3],
}

impl Scale {
    /// A gap of 1 to a known distance matters. Bounds are further off.
    fn of(table: &SurveyTable) -> Self {
        Self {
            has_known: table.has_known,
            gaps: if table.has_known { [1, 2, 3] } else { [1, 3, 6] },
        }
    }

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

    /// `sample` draws a shade as the map does.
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

/// Where the cells go.
struct Grid {
    lengths: Vec<u64>,
    dimensions: Vec<u64>,
    /// The columns for the names of the dimensions.
    indent: usize,
    cell_width: usize,
    /// Whether a cell has room for its distance.
    has_figures: bool,
    /// The lengths in a strip.
    across: usize,
    /// The rows from one strip to the next.
    pitch: usize,
}

impl Grid {
    /// The roomiest that fits, or else the tightest.
    fn fitting(table: &SurveyTable, area: Rect) -> Self {
        let (lengths, dimensions) = (table.lengths(), table.dimensions());
        let indent = "k = ".len() + dimensions.last().map_or(1, digits) + 1;
        let figures = lengths.last().map_or(1, digits);
        let across = |cell_width: usize| (area.w().saturating_sub(indent) / cell_width).max(1);
        let strips = |cell_width| lengths.len().div_ceil(across(cell_width));

        // A cell's width, and the blank rows between strips.
        let choices =
            [(figures + 2, 1), (figures + 2, 0), (figures + 1, 0), (2, 1), (2, 0), (1, 1)];
        let fits = |&(width, gap): &(usize, usize)| {
            strips(width) * (dimensions.len() + 1 + gap) <= area.h() + gap
        };
        let (cell_width, gap) = choices.into_iter().find(fits).unwrap_or((1, 0));
        Self {
            // The strips are as even as they can be.
            across: lengths.len().div_ceil(strips(cell_width).max(1)).max(1),
            pitch: dimensions.len() + 1 + gap,
            has_figures: cell_width > figures,
            indent,
            cell_width,
            lengths,
            dimensions,
        }
    }

    /// The column and the row of a cell, before any scrolling.
    fn place(&self, cell: &Cell) -> (usize, usize) {
        let column = self.lengths.partition_point(|&length| length < cell.length());
        let row = self.dimensions.partition_point(|&dimension| dimension < cell.dimension());
        (
            self.indent + column % self.across * self.cell_width,
            column / self.across * self.pitch + 1 + row,
        )
    }

    fn rows(&self) -> usize {
        (self.lengths.len().div_ceil(self.across) - 1) * self.pitch + 1 + self.dimensions.len()
    }
}

/// The recipe of the chosen cell's code goes below, if the map leaves room.
pub fn draw(canvas: &mut Canvas, area: Rect, map: &LiveSurvey) {
    let grid = Grid::fitting(&map.table(), area.part(0, 0, area.w() - BORDER_COLUMNS, area.h()));
    let best = map.chosen_cell().and_then(|cell| Some((cell, cell.best()?)));
    let rows = best.map_or(0, |_| grid.rows() + BORDER_ROWS + REMARK_ROWS);
    let Some((cell, best)) = best.filter(|_| rows + LEAST_RECIPE_ROWS <= area.h()) else {
        return draw_cells(canvas, area, map);
    };
    let (above, below) = area.split_rows(rows);
    draw_cells(canvas, above, map);

    let inside = canvas.pane(below, &format!("{} code", code_name(cell)));
    let recipe = raised(&best.code().recipe().to_string());
    let lines =
        canvas.wrap(&Vec::from_iter(recipe.lines().take(inside.h() + 1).map(plain)), inside.w());
    if lines.len() > inside.h() {
        canvas.footnote(below, key("Enter").dim(" for the rest"));
    }
    canvas.lines(inside, &lines[..lines.len().min(inside.h())]);
}

fn draw_cells(canvas: &mut Canvas, area: Rect, map: &LiveSurvey) {
    let table = map.table();
    let inside = canvas.pane(area, "Distances");
    let Some(chosen) = map.chosen_cell() else {
        return canvas.notice(inside, &[dim("Setting the survey up…")]);
    };
    let inside = draw_remarks(canvas, inside, map);
    let (grid, scale) = (Grid::fitting(&table, inside), Scale::of(&table));
    let is_painted = canvas.theme.colour && grid.has_figures;
    let sample = |Shade { glyph, paint }| match is_painted {
        true => Text::new(Role::Painted(paint), "  "),
        false => Text::new(Role::Paint(paint), glyph),
    };
    canvas.remark(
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
        canvas.left(place, &face(cell, scale.shade(cell), &grid, index == map.chosen, is_painted));
        canvas.on_click(place, Command::Codes(CodesAction::ClickCell(index)));
    }
}

/// Gives the room that is left above them. A warning goes before any note.
fn draw_remarks(canvas: &mut Canvas, area: Rect, map: &LiveSurvey) -> Rect {
    let mut remarks: Vec<_> = map.remarks.iter().collect();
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

fn draw_lengths(canvas: &mut Canvas, row: Rect, grid: &Grid, lengths: &[u64]) {
    canvas.left(row, &dim("N"));
    let mut free = 0;
    for (column, &length) in lengths.iter().enumerate() {
        let x = grid.indent + column * grid.cell_width;
        if grid.has_figures {
            canvas.right(row.part(x, 0, grid.cell_width - 1, 1), &dim(length));
        } else if (column == 0 || length % LABELLED == 0)
            && x >= free
            && x + digits(length) <= row.w()
        {
            free = x + canvas.left(row.after(x), &dim(length)) + 1;
        }
    }
}

fn face(cell: &Cell, shade: Option<Shade>, grid: &Grid, is_chosen: bool, is_painted: bool) -> Text {
    let glyph = shade.map_or(UNSHADED, |shade| shade.glyph);
    let text = match cell.distance().filter(|_| grid.has_figures) {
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

/// Two rows: how the whole survey stands, and how the chosen cell does.
pub fn draw_standing(canvas: &mut Canvas, area: Rect, map: &LiveSurvey) {
    let (table, Some(cell)) = (map.table(), map.chosen_cell()) else { return };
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
