//! The Table screen, which tabulates the number of necklaces, or *classes* of equivalent words,
//! over GF(q). There is a row for each word length n. There is a column for each q, or else for
//! each multiplicative order of λ, the constant of the constacyclic shift.
//!
//! This file draws the table. `cells.rs` computes the counts in view. `viewport.rs` defines the
//! columns, and chooses the rows and columns that fit in the pane. `detail.rs` writes out the
//! selected count, in the pane below the table, and `export.rs` saves the counts.
//!
//! A column is identified by its *key*: its value of q, or its index among the orders of λ.

mod cells;
mod detail;
mod export;
mod viewport;

use std::collections::BTreeSet;

use necklaces::{Category, Problem, Restriction, limits, parse_integer};
use ratatui::layout::Rect;

use self::cells::{Cell, Cells, Place, Wanted};
use self::detail::{SelectedCount, panes};
use self::viewport::{Axis, Viewport, label_width};
use super::screen::Screen;
use crate::common::text::{Fallible, counted, element, fitted, parameters, restriction};
use crate::common::write::code::capitalised;
use crate::tui::counting::LiveCount;
use crate::tui::dialogs::reply::Reply;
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
    (
        "–",
        "There is no count: the question does not suit the cell, or is past a limit. Select it to see why.",
    ),
    ("∙", "The count has not been found yet. A slow one is found only while it is selected."),
];

/// The state of the Table screen: its columns, the selected table cell, and the counts in view.
pub struct TableScreen {
    problem: Problem,
    restriction: Restriction,
    axis: Axis,
    /// The selected table cell, as (n, column key). A column's key is its value of q, or its index
    /// among the orders of λ.
    selected: Place,
    /// The count for the lower pane, with the table cell that it belongs to. It is `None` until
    /// the next tick starts it.
    detail: Option<(Place, LiveCount)>,
    /// The digits of the count in `detail`, once it is known.
    selected_count: Option<SelectedCount>,
    /// The cached layout, as (the rows and columns in view, the selected cell, the pane's area).
    /// The layout is recomputed if the selection or the area no longer equals the one stored here.
    /// It is `None` while a new layout is needed.
    view: Option<(Viewport, Place, Rect)>,
    cells: Cells,
}

/// Styles a count for the table. In a rounded count, the `≈` and `×10` that every row repeats are
/// grey, so that the digits and the exponent stand out.
fn softened(count: &str) -> Text {
    match count.strip_prefix('≈').and_then(|rounded| rounded.split_once("×10")) {
        Some((digits, exponent)) => dim("≈").plain(digits).dim("×10").plain(exponent),
        None => plain(count),
    }
}

/// Explains the marks in the table's cells, on the bottom border of `pane`. `marks` has the first
/// character of each cell.
fn draw_legend(canvas: &mut Canvas, pane: Rect, marks: &BTreeSet<char>) {
    let meanings = [('≈', "rounded"), ('∙', "not yet counted"), ('–', "no count")];
    let shown = meanings.iter().filter(|(mark, _)| marks.contains(mark));
    let legend = Vec::from_iter(shown.map(|(mark, meaning)| format!("{mark} {meaning}")));
    let advice = match legend.as_slice() {
        [] => return,
        [_] if marks.contains(&'≈') => "select a count to see its digits below",
        _ => "select one to see more",
    };
    canvas.footnote(pane, dim(format!("{}; {advice}", legend.join(", "))));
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
            selected_count: None,
            cells: Cells::default(),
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
                return self.with_selected_count(|count| match count {
                    LiveCount::Refused(why) => {
                        Reply::Say(format!("Nothing to open: {}.", why.cause()))
                    }
                    _ => Reply::Open(self.selection()),
                });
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
        self.cells = Cells::default();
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

    /// Returns what `reply` makes of the selected table cell's count, which may still be running.
    fn with_selected_count(&self, reply: impl Fn(&LiveCount) -> Reply) -> Reply {
        match &self.detail {
            Some((place, count)) if *place == self.selected => reply(count),
            _ => {
                let cell = self.selection();
                reply(&LiveCount::new(&cell, &self.restriction_for(cell.q())))
            }
        }
    }

    /// Returns the restriction for a column with q colours. Partners that come from the colours'
    /// names hold only for the problem's own q. Elsewhere, colour c pairs with q − 1 − c.
    fn restriction_for(&self, q: u64) -> Restriction {
        let unnamed = self.restriction.clone().with_partners(None);
        let pairs_alike =
            |colour| self.restriction.partner(colour, q) == unnamed.partner(colour, q);
        let is_named = q == self.problem.q() && unnamed != self.restriction;
        if is_named && !(0..q).all(pairs_alike) { self.restriction.clone() } else { unnamed }
    }

    /// Starts to count the selected table cell, unless the lower pane already has it, and collects
    /// the result. Returns whether there is anything new to draw.
    fn count_selection(&mut self) -> bool {
        if self.detail.as_ref().is_none_or(|(place, _)| *place != self.selected) {
            let cell = self.selection();
            self.detail =
                Some((self.selected, LiveCount::new(&cell, &self.restriction_for(cell.q()))));
            self.selected_count = None;
        }
        let Some((_, count)) = &mut self.detail else { return false };
        let has_changed = count.tick();
        match count {
            LiveCount::Known(counted) if self.selected_count.is_none() => {
                self.selected_count = Some(SelectedCount::new(counted, &self.restriction));
                self.cells.filled.insert(self.selected, Cell::Known(counted.clone()));
            }
            LiveCount::Refused(_) => drop(self.cells.filled.insert(self.selected, Cell::Refused)),
            _ => {}
        }
        has_changed
    }

    /// Chooses the rows and columns that fit in `room`, and starts to count their empty cells.
    fn lay_out(&mut self, room: Rect) {
        let view = self.axis.view(&self.problem, &self.restriction, self.selected, room);
        self.cells.filled.retain(|(n, key), _| {
            view.rows.contains(n) && view.columns.iter().any(|column| column.0 == *key)
        });
        let mut wanted = Vec::new();
        for n in view.rows.clone() {
            for (key, column, _) in &view.columns {
                let place = (n, *key);
                let is_empty = !self.cells.filled.contains_key(&place) && place != self.selected;
                if let Some(Ok(problem)) = is_empty.then(|| column.problem.with_n(n)) {
                    wanted.push(Wanted {
                        place,
                        restriction: self.restriction_for(problem.q()),
                        problem,
                    });
                }
            }
        }
        self.cells.fill(wanted);
        self.view = Some((view, self.selected, room));
    }

    /// Draws the lower pane, with the selected table cell's count, its working if that is short,
    /// and a remark about its column.
    fn draw_detail(&self, canvas: &mut Canvas, area: Rect, screen: Rect, session: &Session) {
        let cell = self.selection();
        let inside = canvas.pane(area, &parameters(&cell));
        if let Some((_, count)) = &self.detail
            && let Err(excuse) = count.or_excuse()
        {
            let stop = dim(if count.is_busy() { " Esc stops." } else { "" });
            canvas.paragraphs(inside, &[plain(excuse).join(stop)]);
            return;
        }
        if let Some(count) = &self.selected_count {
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
            Axis::Q if self.restriction.is_reverse_complemented() => {
                let alphabet = session.alphabet(cell.q());
                let alphabet = alphabet.filter(|_| cell.q() == self.problem.q());
                let pairs = restriction::pairs(&self.restriction_for(cell.q()), cell.q(), alphabet);
                format!("With q = {}, the partners are {pairs}.", cell.q())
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
        let working = self.selected_count.as_ref().and_then(|count| count.working.as_ref());
        let remark = match working.map(|working| plain(format!("Burnside's lemma: {working}."))) {
            // In category 0, a remark about λ says nothing.
            Some(working)
                if cell.category() == Category::Plain
                    && !self.restriction.is_reverse_complemented() =>
            {
                working
            }
            Some(working) => {
                let both = working.plain(" ").plain(&remark);
                if canvas.width(&both) <= inside.w() { both } else { plain(remark) }
            }
            None => plain(remark),
        };
        canvas.left(inside.last_row(), &remark);
    }
}

impl Screen for TableScreen {
    fn copy(&self, _: &Session) -> Reply {
        self.with_selected_count(|count| match count {
            LiveCount::Refused(why) => Reply::Say(worded(why.clone())),
            _ => count.or_excuse().map_or_else(Reply::Say, |it| Reply::copy_count(&it.count)),
        })
    }

    fn offer_save(&self, _: &Session) -> Reply {
        Reply::Ask(Question::File(Tab::Table), "necklaces.csv".into())
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply> {
        if *question == Question::File(Tab::Table) {
            return self.save(answer, &session.spelling_of(self.selection().q()));
        }
        self.selected.0 = self.problem.with_n(parse_integer(answer)?)?.n();
        Ok(Reply::Nothing)
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        let has_changed = self.count_selection();
        let grid = panes(session.area, self.selected_count.as_ref()).0;
        let room = grid.inner(ratatui::layout::Margin::new(2, 1));
        let is_stale = self
            .view
            .as_ref()
            .is_none_or(|(_, selected, laid_out)| (*selected, *laid_out) != (self.selected, room));
        if is_stale {
            self.lay_out(room);
        }
        self.cells.tick() || has_changed || is_stale
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.detail.iter_mut().for_each(|(_, count)| count.stop());
        self.cells.stop();
        Reply::Nothing
    }

    fn is_busy(&self) -> bool {
        self.cells.is_busy() || self.detail.as_ref().is_some_and(|(_, count)| count.is_busy())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let (grid, detail) = panes(area, self.selected_count.as_ref());
        let noun = match self.restriction.is_none() {
            true => "Classes".into(),
            false => capitalised(&restriction::classes_noun(&self.restriction, &self.problem)),
        };
        let title = match self.axis {
            Axis::Q => format!("{noun} by n and q, with λ = {}", self.problem.lambda()),
            Axis::Lambda(_) => format!("{noun} by n and λ, with q = {}", self.problem.q()),
        };
        let inside = canvas.pane(grid, &title);
        self.draw_detail(canvas, detail, area, session);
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
        let mut marks = BTreeSet::new();
        for (key, column, width) in &view.columns {
            let place;
            (place, rest) = rest.split_columns(width + spare);
            let role = if *key == self.selected.1 { Role::Strong } else { Role::Dim };
            canvas.right(place.row(0), &Text::new(role, self.axis.heading(column)).plain(" "));
            for (y, n) in (1..).zip(view.rows.clone()) {
                let count = match self.cells.filled.get(&(n, *key)) {
                    Some(Cell::Known(counted)) => fitted(&counted.summary, view.count_room),
                    Some(Cell::Refused) => "–".into(),
                    Some(Cell::Slow) | None => "∙".into(),
                };
                marks.extend(count.chars().next());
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
        draw_legend(canvas, grid, &marks);
    }
}
