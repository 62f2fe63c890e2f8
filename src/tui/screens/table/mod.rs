//! The Table screen, which tabulates the number of necklaces, or *classes* of equivalent words,
//! over GF(q). There is a row for each word length n. There is a column for each q, or else for
//! each multiplicative order of λ, the constant of the constacyclic shift.
//!
//! This file draws the table. It also computes the counts in view, a few on each tick so that
//! drawing is not held up. `viewport.rs` defines the columns, and chooses the rows and columns that
//! fit in the pane. `detail.rs` writes out the selected count, in the pane below the table.
//!
//! A column is identified by its *key*: its value of q, or its index among the orders of λ.

mod detail;
mod viewport;

use std::collections::HashMap;
use std::time::{Duration, Instant};

use necklaces::count::{Summary, restricted};
use necklaces::{Problem, Restriction, limits, parse_integer};
use ratatui::layout::Rect;

use self::detail::{SelectedCount, panes};
use self::viewport::{Axis, Viewport, label_width};
use super::screen::Screen;
use crate::common::text::{Failure, Fallible, Format, counted, element, fitted, parameters};
use crate::common::write::table;
use crate::common::write::table::CountColumn;
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::{Motion, TableAction};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::session::Session;
use crate::tui::wording::worded;

/// The Table screen's symbols, each with its meaning, for the help.
pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "cell",
        "The number of classes of words of length n over GF(q), the field with q elements. The zero word is one of them.",
    ),
    (
        "q",
        "Only primes and prime powers have a field, and q must exceed λ, so the columns pass over other values.",
    ),
    (
        "λ",
        "A shift rotates a word and multiplies the symbol that wraps round by λ. Values of one order give the same counts, so they share a column.",
    ),
    (
        "≈",
        "A long count is rounded to three digits. Select it to see it exactly. Copying and saving give every digit.",
    ),
    ("12…34", "A long count can also show its two ends and its length."),
];

/// The file extensions under which the table can be saved, each with its format.
const ENDINGS: &[(&str, Format)] = &[
    ("csv", Format::Csv),
    ("json", Format::Json),
    ("md", Format::Markdown),
    ("tex", Format::Latex),
    ("txt", Format::Bfile),
];
/// The time spent computing counts before each frame. The remaining counts wait for later frames.
const TIME_PER_TICK: Duration = Duration::from_millis(4);
/// The maximum total number of digits in a table that is saved from this screen. Saving blocks the
/// drawing thread, so a larger table must be made with the command `necklaces table`.
const MOST_SAVED_DIGITS: f64 = 5e6;

/// The state of the Table screen: its columns, the selected table cell, and the counts in view.
pub struct TableScreen {
    problem: Problem,
    restriction: Restriction,
    axis: Axis,
    /// The selected table cell, as (n, column key). A column's key is its value of q, or its index
    /// among the orders of λ.
    selected: (u64, u64),
    /// The count for the lower pane, with the table cell that it belongs to. It is `None` until
    /// the next tick computes it.
    detail: Option<((u64, u64), necklaces::Result<SelectedCount>)>,
    /// The cached layout, as (the rows and columns in view, the selected cell, the pane's area).
    /// The layout is recomputed if the selection or the area no longer equals the one stored here.
    /// It is `None` while a new layout is needed.
    view: Option<(Viewport, (u64, u64), Rect)>,
    /// The count for each table cell in view, or the reason why that count cannot be computed.
    /// Cells are identified by (n, column), as in `selected`.
    counts: HashMap<(u64, u64), necklaces::Result<Summary>>,
    /// Whether some counts in view may still have to be computed.
    has_missing_counts: bool,
}

/// Styles a count for the table. In a rounded count, the `≈` and `×10` that every row repeats are
/// grey, so that the digits and the exponent stand out.
fn softened(count: &str) -> Text {
    match count.strip_prefix('≈').and_then(|rounded| rounded.split_once("×10")) {
        Some((digits, exponent)) => dim("≈").plain(digits).dim("×10").plain(exponent),
        None => plain(count),
    }
}

impl TableScreen {
    pub fn new(problem: &Problem, session: &Session) -> Self {
        let (axis, key) = Axis::new(problem, session.table_by_lambda);
        Self {
            problem: problem.clone(),
            restriction: session.restriction(problem),
            axis,
            selected: (problem.n(), key),
            detail: None,
            view: None,
            counts: HashMap::new(),
            has_missing_counts: true,
        }
    }

    /// Handles a key or click that is special to the Table screen.
    pub fn act(&mut self, action: TableAction, session: &mut Session) -> Reply {
        let (n, key) = self.selected;
        match action {
            TableAction::Move(motion @ (Motion::Left | Motion::Right)) => {
                self.selected.1 =
                    self.axis.beside(&self.problem, key, motion == Motion::Right).unwrap_or(key);
            }
            TableAction::Move(motion) => self.selected.0 = motion.row(n - 1, limits::N - 1) + 1,
            TableAction::ClickCell { n, column } if (n, column) != self.selected => {
                self.selected = (n, column)
            }
            TableAction::ClickCell { .. } | TableAction::StepThroughCell => {
                return Reply::Open(self.selection());
            }
            TableAction::SwapAxis => {
                session.table_by_lambda = !session.table_by_lambda;
                *self = Self::new(&self.selection(), session);
            }
            TableAction::AskForN => return Reply::Ask(Question::Row, String::new()),
        }
        Reply::Nothing
    }

    /// Adopts the user's current restriction on the classes, such as a required Hamming weight, and
    /// discards the counts made under the old restriction.
    pub fn follow_restriction(&mut self, session: &Session) {
        self.restriction = session.restriction(&self.problem);
        self.counts = HashMap::new();
        self.detail = None;
        self.view = None;
    }

    /// Returns the parameters (q, n, λ and the kind of necklace) of the selected table cell.
    fn selection(&self) -> Problem {
        let column = self.axis.column(&self.problem, self.selected.1);
        column
            .and_then(|column| column.problem.with_n(self.selected.0).ok())
            .unwrap_or_else(|| self.problem.clone())
    }

    /// Returns the count for the lower pane, if there is one.
    fn selected_count(&self) -> Option<&SelectedCount> {
        self.detail.as_ref()?.1.as_ref().ok()
    }

    /// Computes the selected table cell's count, unless the lower pane already has it.
    fn count_selection(&mut self) {
        if self.detail.as_ref().is_some_and(|(cell, _)| *cell == self.selected) {
            return;
        }
        let count = restricted(&self.selection(), &self.restriction);
        let count = count.map(|count| SelectedCount::new(&count));
        let summary = count.as_ref().map(|count| count.summary.clone()).map_err(Clone::clone);
        self.counts.insert(self.selected, summary);
        self.detail = Some((self.selected, count));
    }

    /// Saves the counts in view to the file `name`. If the format is an OEIS b-file, which holds a
    /// single integer sequence, only the selected column is saved.
    fn save(&self, name: &str) -> Fallible<Reply> {
        let Some((view, ..)) = &self.view else { return Ok(Reply::Nothing) };
        saving::save(name, ENDINGS, |output, format| {
            let wanted = view
                .columns
                .iter()
                .filter(|(key, ..)| format != Format::Bfile || *key == self.selected.1);
            // A restriction to a fixed content has counts in only one row and one column. A
            // restriction that joins mirror images has counts in only some columns.
            let rows = self
                .restriction
                .content()
                .map_or(view.rows.clone(), |_| self.problem.n()..=self.problem.n());
            let fits = |column: &CountColumn| {
                column
                    .problem
                    .with_n(*rows.start())
                    .and_then(|cell| self.restriction.check(&cell))
                    .is_ok()
            };
            let columns: Vec<CountColumn> =
                wanted.map(|(_, column, _)| column.clone()).filter(fits).collect();
            if columns.is_empty() {
                return Err(Failure::input("no count is in view", "scroll to one"));
            }
            let per_place: f64 =
                columns.iter().map(|column| (column.problem.q() as f64).log10()).sum();
            if per_place * rows.clone().map(|n| n as f64).sum::<f64>() > MOST_SAVED_DIGITS {
                return Err(Failure::input(
                    "these counts are too long to save from here",
                    "use the command necklaces table",
                ));
            }
            let count = |problem: &Problem| Ok(restricted(problem, &self.restriction)?);
            let counter = table::CellCounter { restriction: &self.restriction, count: &count };
            table::write(output, format, &columns, &rows.into(), &counter)
        })
    }

    /// Draws the lower pane, with the selected table cell's count and a remark about its λ.
    fn draw_detail(&self, canvas: &mut Canvas, area: Rect, screen: Rect) {
        let cell = self.selection();
        let inside = canvas.pane(area, &parameters(&cell));
        if let Some((_, Err(why))) = &self.detail {
            canvas.paragraphs(inside, &[plain(format!("No count: {}.", why.cause()))]);
            return;
        }
        if let Some(count) = self.selected_count() {
            detail::draw_count(canvas, inside, screen, count);
        }
        let remark = match &self.axis {
            Axis::Lambda(classes) => {
                let class = &classes[self.selected.1 as usize];
                format!(
                    "This column holds the {} of order {}.",
                    counted(class.size, "value of λ", "values of λ"),
                    class.order
                )
            }
            Axis::Q => {
                let name = cell.field().and_then(|field| element(field, cell.lambda()));
                let name = name.map_or(String::new(), |name| format!("stands for {name} and "));
                format!(
                    "With q = {}, λ = {} {name}has order {}.",
                    cell.q(),
                    cell.lambda(),
                    cell.order()
                )
            }
        };
        canvas.left(inside.last_row(), &plain(remark));
    }
}

impl Screen for TableScreen {
    fn copy(&self, _: &Session) -> Reply {
        restricted(&self.selection(), &self.restriction)
            .map_or_else(|why| Reply::Say(worded(why)), |count| Reply::copy_count(&count))
    }

    fn offer_save(&self, _: &Session) -> Reply {
        Reply::Ask(Question::File(Tab::Table), "necklaces.csv".into())
    }

    fn answer(&mut self, question: &Question, answer: &str, _: &mut Session) -> Fallible<Reply> {
        if *question == Question::File(Tab::Table) {
            return self.save(answer);
        }
        self.selected.0 = self.problem.with_n(parse_integer(answer)?)?.n();
        Ok(Reply::Nothing)
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        let start = Instant::now();
        self.count_selection();
        let grid = panes(session.area, self.selected_count()).0;
        let room = grid.inner(ratatui::layout::Margin::new(2, 1));
        if self
            .view
            .as_ref()
            .is_none_or(|(_, selected, laid_out)| (*selected, *laid_out) != (self.selected, room))
        {
            let view = self.axis.view(&self.problem, &self.restriction, self.selected, room);
            self.counts.retain(|(n, key), _| {
                view.rows.contains(n) && view.columns.iter().any(|column| column.0 == *key)
            });
            self.view = Some((view, self.selected, room));
            self.has_missing_counts = true;
        }
        let Some((view, ..)) = self.view.as_ref().filter(|_| self.has_missing_counts) else {
            return false;
        };
        let mut cells = view
            .rows
            .clone()
            .flat_map(|n| view.columns.iter().map(move |(key, column, _)| (n, *key, column)));
        self.has_missing_counts = cells.any(|(n, key, column)| {
            let missing = !self.counts.contains_key(&(n, key));
            if let Some(Ok(cell)) = missing.then(|| column.problem.with_n(n)) {
                self.counts.insert(
                    (n, key),
                    restricted(&cell, &self.restriction).map(|count| count.summary()),
                );
            }
            missing && start.elapsed() > TIME_PER_TICK
        });
        true
    }

    fn is_busy(&self) -> bool {
        self.has_missing_counts
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Session) {
        let (grid, detail) = panes(area, self.selected_count());
        let title = match self.axis {
            Axis::Q => format!("Classes by n and q, with λ = {}", self.problem.lambda()),
            Axis::Lambda(_) => format!("Classes by n and λ, with q = {}", self.problem.q()),
        };
        let inside = canvas.pane(grid, &title);
        self.draw_detail(canvas, detail, area);
        let Some((view, ..)) = &self.view else { return };

        let (labels, mut rest) = inside.split_columns(label_width(*view.rows.end()));
        canvas.right(labels.row(0), &dim("n"));
        for (y, n) in (1..).zip(view.rows.clone()) {
            canvas.right(
                labels.row(y),
                &if n == self.selected.0 {
                    Text::new(Role::Strong, format!("▶ {n}"))
                } else {
                    dim(n)
                },
            );
        }
        let spare = rest.w().saturating_sub(view.columns.iter().map(|column| column.2).sum())
            / view.columns.len().max(1);
        let mut has_rounded = false;
        for (key, column, width) in &view.columns {
            let place;
            (place, rest) = rest.split_columns(width + spare);
            let role = if *key == self.selected.1 { Role::Strong } else { Role::Dim };
            canvas.right(place.row(0), &Text::new(role, self.axis.heading(column)).plain(" "));
            for (y, n) in (1..).zip(view.rows.clone()) {
                let count = self.counts.get(&(n, *key)).map_or("∙".into(), |count| {
                    count.as_ref().map_or("–".into(), |count| fitted(count, view.count_room))
                });
                has_rounded |= count.starts_with('≈');
                let cell = if (n, *key) == self.selected {
                    Text::new(Role::Cursor, format!("[{count}]"))
                } else {
                    softened(&count).plain(" ")
                };
                canvas.right(place.row(y), &cell);
                canvas.on_click(
                    place.row(y),
                    Command::Table(TableAction::ClickCell { n, column: *key }),
                );
            }
        }
        if has_rounded {
            canvas.footnote(grid, dim("≈ rounded; select a count to see its digits below"));
        }
    }
}
