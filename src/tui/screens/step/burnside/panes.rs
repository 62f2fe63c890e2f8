//! The layout of the Step screen while it shows Burnside's table.
//!
//! The table is at the top. Below it on the left are the explanation of the current step, the words
//! that the step is about if there is room, and the running sum. On the right is a ring that shows
//! the current row's cycles.

use std::cell::Cell;

use necklaces::count::Summary;
use ratatui::layout::Rect;

use super::cycles::Look;
use super::explanation::Detail;
use super::figures::Figures;
use super::table::{FRAME_ROWS, TablePane};
use super::words::{Scroll, WordList};
use super::working::{RowRun, Working};
use super::{cycles, prose, words};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Spelling, commas, counted, fitted, power};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::screens::player::{Playable, Player};
use crate::tui::session::speed::Speed;

/// The panes under the table get at least this many rows, unless the terminal is too short.
const LEAST_LOWER_ROWS: usize = 9;
/// The panes under the table get at least this percentage of the height.
const LOWER_PERCENT: usize = 50;
/// The table keeps this many of its rows, unless even the briefest explanation needs the room.
const LEAST_TABLE_ROWS: usize = 4;
/// A long list of words shares the room with the table only if its pane gets this many rows.
const LEAST_WORD_ROWS: usize = 7;
/// The rows taken by a pane's top and bottom borders.
const BORDER_ROWS: usize = 2;
/// The ring's pane takes at most this percentage of the width.
const RING_PERCENT: usize = 36;
/// The columns that the ring's pane can use for each row of its height.
const RING_COLUMNS_PER_ROW: usize = 3;
/// Before the first row and after the last, a ring is drawn only if the screen has this many
/// columns.
const LEAST_WIDTH_FOR_IDLE_RING: usize = 110;
/// The width taken by a pane's side borders and their margins, in columns.
const FRAME_COLUMNS: usize = 4;
/// The rows that the explanation and the running sum need besides the explanation's text, when they
/// share one pane.
const SHARED_FRAME_ROWS: usize = 4;
/// The height of the running sum when it has a pane of its own.
const SUM_ROWS: usize = 3;
/// The explanation's pane keeps at least this many rows above the words, so that the layout seldom
/// changes from one step to the next.
const USUAL_EXPLANATION_ROWS: usize = 9;
/// The words or the cycles are listed under the explanation only if this many rows are free.
const LEAST_LIST_ROWS: usize = 4;
/// The running sum is written out term by term only if it has at most this many terms.
const MOST_TERMS: usize = 24;

/// Everything needed to draw one frame of Burnside's table and the panes around it.
pub struct Panes<'a> {
    /// The question in one sentence.
    pub question: Text,
    /// The sentences on how the question's symmetries widen its conditions.
    pub widenings: &'a [String],
    /// Whether the user asked for the words.
    pub shows_words: bool,
    pub scroll: &'a Cell<Scroll>,
    pub player: &'a Player<RowRun>,
    pub figures: &'a Figures,
    /// The index of the row that the panes are about. It is `None` while they are about the whole
    /// question, before the first row and after the division.
    pub marked: Option<usize>,
    pub speed: Speed,
    pub spelling: &'a Spelling,
    /// The user's names for the colours, if they gave any.
    pub alphabet: Option<&'a Alphabet>,
}

impl Panes<'_> {
    pub fn working(&self) -> &Working {
        &self.player.run.working
    }

    /// How the ring's places are labelled.
    pub fn look(&self) -> Look<'_> {
        let colours_beads = self.shows_words && self.working().words.is_some();
        Look { alphabet: self.alphabet, has_hues: !colours_beads, has_zeros: true }
    }

    fn word_list(&self) -> WordList<'_> {
        WordList { spelling: self.spelling, scroll: self.scroll, is_asked_for: self.shows_words }
    }

    /// Draws all the panes.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let rows = self.working().rows();
        let usual_lower = LEAST_LOWER_ROWS.max(area.h() * LOWER_PERCENT / 100);
        let least_table = FRAME_ROWS + rows.len().min(LEAST_TABLE_ROWS);
        let spaced = FRAME_ROWS + 2 * rows.len();
        let usual_table = match area.h().saturating_sub(usual_lower).max(least_table) {
            room if self.shows_words => room,
            room if room >= spaced => room.min(spaced + 1),
            room => room.min(FRAME_ROWS + rows.len()),
        };
        let lists_classes = self.player.run.is_finished() && self.working().words.is_some();
        let idle_row = Some(self.working().example())
            .filter(|_| area.w() >= LEAST_WIDTH_FOR_IDLE_RING && !lists_classes);
        let pictured = self.marked.map(|index| &rows[index]).or(idle_row);
        let usual_lower = area.h().saturating_sub(usual_table);
        let ring_width = pictured
            .map_or(0, |_| (RING_COLUMNS_PER_ROW * usual_lower).min(area.w() * RING_PERCENT / 100));

        // To leave the table its rows, the recurrence gives way, then the ring, and then the key.
        let has_marks = !cycles::has_room_for_marks(usual_lower);
        let forms = [
            (ring_width, Detail::Recurrence),
            (ring_width, Detail::Symbols),
            (0, Detail::Symbols),
            (0, Detail::Brief),
        ];
        let [fuller @ .., briefest] = forms.map(|(ring_width, detail)| {
            let (title, paragraphs) = self.explanation(detail, has_marks && ring_width > 0);
            let text_rows = canvas.wrap(&paragraphs, area.w() - ring_width - FRAME_COLUMNS).len();
            let room = area.h().saturating_sub(text_rows + SHARED_FRAME_ROWS);
            let wanted = if detail == Detail::Recurrence { usual_table } else { least_table };
            (room >= wanted, room, ring_width, title, paragraphs)
        });
        let (_, room, ring_width, title, paragraphs) =
            fuller.into_iter().find(|&(fits, ..)| fits).unwrap_or(briefest);
        let (upper, lower) = area.split_rows(usual_table.min(room.max(FRAME_ROWS + 1)));
        self.draw_upper(canvas, upper);

        let (left, right) = lower.split_columns(lower.w() - ring_width);
        self.draw_text(canvas, left, &title, &paragraphs, !self.shows_words);
        if let Some(row) = pictured.filter(|_| ring_width > 0) {
            cycles::draw_pane(canvas, right, row.kind(), self.look());
        }
    }

    /// Draws the table. If the user asked for the words, they go under the table where both fit,
    /// and otherwise take its place.
    fn draw_upper(&self, canvas: &mut Canvas, area: Rect) {
        let table = TablePane { run: &self.player.run, figures: self.figures, marked: self.marked };
        if !self.shows_words {
            return table.draw(canvas, area);
        }
        let spare = area.h().saturating_sub(FRAME_ROWS + self.working().rows().len());
        // The room is that for the longest list, so the layout stays put from step to step.
        let needed = self.working().words.as_ref().map_or(LEAST_WORD_ROWS, |words| {
            let all = Vec::from_iter(&words.all);
            let (columns, _) = self.word_list().columns(canvas, &all, area.w() - FRAME_COLUMNS);
            LEAST_LIST_ROWS.max(all.len().div_ceil(columns) + BORDER_ROWS)
        });
        if spare < needed.min(LEAST_WORD_ROWS) {
            return self.draw_words(canvas, area);
        }
        let (above, below) = area.split_rows(area.h() - needed.min(spare));
        table.draw(canvas, above);
        self.draw_words(canvas, below);
    }

    /// Draws the explanation and the running sum, in one pane if `area` is short. Any spare room
    /// between them lists the words, if they are known and `may_list` is true, or else the cycles.
    fn draw_text(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        title: &str,
        paragraphs: &[Text],
        may_list: bool,
    ) {
        // A title that is too long loses the move's name, which the table also gives.
        let fits = canvas.width(&plain(title)) + FRAME_COLUMNS <= area.w();
        let title = title.split_once(':').filter(|_| !fits).map_or(title, |(row, _)| row);
        let text_rows = canvas.wrap(paragraphs, area.w() - FRAME_COLUMNS).len();
        let wanted = USUAL_EXPLANATION_ROWS.max(text_rows + paragraphs.len() + 1);
        let (above, sum) = area.split_rows(area.h().saturating_sub(SUM_ROWS));
        let inside = if above.h() < wanted {
            let inside = canvas.pane(area, title);
            canvas.divide(sum.row(0));
            canvas.left(sum.row(0).after(1), &strong(format!(" {} ", self.sum_title())));
            inside.split_rows(inside.h().saturating_sub(2)).0
        } else {
            canvas.pane(sum, self.sum_title());
            let lists_words = may_list && self.working().words.is_some();
            let kind = self.marked.map(|index| self.working().rows()[index].kind());
            let kind = kind.filter(|kind| cycles::can_list(kind));
            let lists = (lists_words || kind.is_some()) && above.h() >= wanted + LEAST_LIST_ROWS;
            let (explanation, list) = above.split_rows(if lists { wanted } else { above.h() });
            match kind {
                _ if !lists => {}
                Some(kind) if !lists_words => cycles::draw_list(canvas, list, kind, self.look()),
                _ => self.draw_words(canvas, list),
            }
            canvas.pane(explanation, title)
        };
        let lines = canvas.wrap_apart(paragraphs, inside);
        canvas.lines(inside, &lines);

        let line = sum.part(FRAME_COLUMNS / 2, 1, sum.w() - FRAME_COLUMNS, 1);
        canvas.left(line, &self.sum_line(canvas, line.w()));
        canvas.note(sum.row(0), self.next_step());
        canvas.footnote(sum, self.player.state(self.speed));
    }

    fn sum_title(&self) -> &'static str {
        if self.player.run.is_finished() { "The answer" } else { "Running sum" }
    }

    /// Returns a note on what the next step will do, or after the last step, on how to look back.
    fn next_step(&self) -> Text {
        let run = &self.player.run;
        match self.working().rows().len() - run.rows_done() {
            _ if run.is_finished() && self.shows_words && self.scroll.get().overflows() => {
                key("w").dim(" hides the words")
            }
            _ if run.is_finished() => key("↑↓").dim(" explain each row"),
            0 => key("→").dim(" divides"),
            _ if run.rows_done() == 0 => key("→").dim(" works out the first row"),
            left => dim(counted(left, "row", "rows") + " to go"),
        }
    }

    /// Returns the running sum, or after the last step the division, in the fullest form that fits
    /// in `width`.
    fn sum_line(&self, canvas: &Canvas, width: usize) -> Text {
        let run = &self.player.run;
        let working = self.working();
        let done = run.rows_done();
        let mut forms = Vec::new();
        if run.is_finished() {
            // The sum is shortened first, and then the answer.
            let rooms = [(width / 2, width / 2), (width / 3, width / 2)].into_iter();
            let rooms = rooms.chain((0..=width / 2).rev().map(|answer| (0, answer)));
            forms.extend(rooms.map(|(sum, answer)| prose::division(working, sum, answer)));
            let classes =
                format!("{} {}", fitted(&working.classes, 0), prose::answer_noun(working));
            forms.push(Text::new(Role::Good, classes));
        } else {
            let written = |number: Option<&Summary>, room| {
                number.map_or("…".into(), |number| fitted(number, room))
            };
            let room = width / 4;
            let product = |index| written(self.figures.row(index).map(|row| &row.product), room);
            let sum = |rows, room| written(self.figures.sum_of_first(rows), room);
            let adding = |terms: &[String]| {
                plain(format!("sum = {} = ", terms.join(" + "))).strong(sum(done, room))
            };
            if (2..=MOST_TERMS).contains(&done) {
                forms.push(adding(&Vec::from_iter((0..done).map(product))));
            }
            if done > 1 {
                forms.push(adding(&[sum(done - 1, room), product(done - 1)]));
            }
            forms.push(plain("sum = ").strong(sum(done, width - "sum = ".len())));
        }
        let briefest = forms.pop().unwrap_or_default();
        forms.into_iter().find(|form| canvas.width(form) <= width).unwrap_or(briefest)
    }

    /// Draws the pane of words: those that count at the start, those that the marked row's move
    /// fixes, and one from each class at the end.
    fn draw_words(&self, canvas: &mut Canvas, area: Rect) {
        let working = self.working();
        let run = &self.player.run;
        let Some(counted_words) = &working.words else {
            let inside = canvas.pane(area, "The words");
            let all = power(working.problem.q(), working.problem.n());
            let why = format!(
                "Words are listed for ordinary necklaces (category 0) with at most {} words in all. Here there are {all}, in category {}.",
                commas(words::MOST_WORDS),
                working.problem.category().number()
            );
            return canvas
                .centred_message(inside, &[plain(why), key("w").plain(" hides this pane.")]);
        };
        let (title, listed) = match self.marked.filter(|&index| index < run.rows_done()) {
            Some(index) => {
                let kind = working.rows()[index].kind();
                let fixed = counted_words.fixed_by(kind, &working.restriction, working.problem.q());
                (
                    format!(
                        "The {} that this move fixes",
                        prose::items(fixed.len(), &working.restriction)
                    ),
                    fixed,
                )
            }
            None if run.is_finished() => (
                format!("The {} {}", prose::number(&working.classes), prose::answer_noun(working)),
                counted_words.representatives.iter().collect(),
            ),
            None => (
                format!(
                    "The {} to sort",
                    prose::items(counted_words.all.len(), &working.restriction)
                ),
                counted_words.all.iter().collect(),
            ),
        };
        self.word_list().draw(canvas, area, &title, &listed);
        if self.marked.is_some() && !listed.is_empty() {
            canvas.note(area.row(0), dim("read clockwise from the top"));
        }
    }
}
