//! The layout of the Step screen, which executes a necklace-counting algorithm a step at a time.
//!
//! The *table view* shows the algorithm's table of values and its running total. The *words view*
//! shows a grid of all words, and a bar for each *class* of equivalent words (each necklace).
//!
//! In the table view, the table and the total get their room first, and other panes appear in what
//! is left. The exceptions are the opening question and the closing explanation, which replace the
//! table if they cannot fit beside it. This file also draws the small panes of text.

use std::rc::Rc;

use necklaces::Word;
use necklaces::count::{Stepper, Summary};
use ratatui::layout::Rect;

use super::all_words::AllWords;
use super::moved_word::MovedWord;
use super::running_count::RunningCountPane;
use super::table_pane::TablePane;
use super::word_grid::WordGrid;
use super::{class_bars, explain, free_beads, sentences, stages, word_grid};
use crate::common::text::{ElementNames, Spelling, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, key};
use crate::tui::screens::player::Player;
use crate::tui::session::speed::Speed;

/// If the table view has at least this many rows to spare, it adds a picture of a word being
/// shifted and scaled.
const MOVED_WORD_ROWS: usize = 13;
/// The height, in rows, of the pane that explains the result, if a bar for each class is beside it.
const RESULT_ROWS: usize = 12;
/// The table, which can scroll, gives up this many rows so that the running total can have its bar
/// chart. It does so only if it keeps its minimum height.
const CHART_ROWS: usize = 4;
/// In the words view, at least this many rows are reserved below the grid of words, to explain the
/// current step.
const LEAST_EXPLANATION_ROWS: usize = 5;
/// In the words view, the grid of words and the bars beside it get at least this percentage of the
/// height.
const WORDS_PERCENT: usize = 55;
/// The least width of the pane with the grid of words, in terminal cells.
const LEAST_GRID_WIDTH: usize = 30;
/// The opening pane states the counting problem. If at least this many terminal cells are free
/// beside its text, it also shows a picture of a word being shifted and scaled.
const LEAST_PICTURE_WIDTH: usize = 60;
/// The screen must be at least this many terminal cells wide to open on the table view, with the
/// counting problem stated above the table. A narrower screen opens on the introductory lesson.
const ROOMY_WIDTH: usize = 116;
/// The screen must be at least this many rows tall to open on the table view, with the counting
/// problem stated above the table. A shorter screen opens on the introductory lesson.
const ROOMY_HEIGHT: usize = 30;

/// Whether the screen is large enough to state the counting problem above the table. If not, the
/// screen opens on the introductory lesson instead.
pub fn is_roomy(area: Rect) -> bool {
    area.w() >= ROOMY_WIDTH && area.h() >= ROOMY_HEIGHT
}

/// Everything needed to draw one frame of the Step screen's table view or words view.
pub struct Panes<'a> {
    pub player: &'a Player<Stepper>,
    /// The number of classes, known in advance. Its number of digits determines how much room to
    /// reserve for the running total.
    pub classes: &'a Summary,
    /// The table position to which the user has scrolled, if any, as (group of shifts, index within
    /// that group). A table without groups counts as one group.
    pub scrolled_to: Option<(u64, u64)>,
    /// The word that the user has clicked in the grid of words, if any.
    pub picked_word: Option<&'a Word>,
    pub speed: Speed,
    pub spelling: &'a Spelling,
    pub names: &'a Rc<ElementNames>,
}

impl Panes<'_> {
    /// Draws the table view: the algorithm's table, the running total, and one further pane. Before
    /// the first step, that pane states the counting problem. After the last step, it explains the
    /// result. In between, it shows a word being shifted and scaled, if there is room.
    ///
    /// `all_words` is called only after the last step.
    pub fn draw_tables<'a>(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        all_words: impl FnOnce() -> Option<&'a AllWords>,
    ) {
        let stepper = &self.player.run;
        let table = TablePane::new(stepper, self.names, self.scrolled_to);
        let stages_width =
            if table.width() + stages::WIDTH <= area.w() { stages::WIDTH } else { 0 };
        let (least, whole) = table.heights(canvas, area.w() - stages_width);
        let question = explain::question(stepper.problem(), self.names);
        let all_words = stepper.is_finished().then(all_words).flatten();
        let aside_rows = match stepper.position() {
            _ if self.scrolled_to.is_some() => 0,
            0 => canvas.wrap(&question, area.w() - 4).len() + 2,
            _ if stepper.is_finished() => self.result_rows(canvas, area.w(), all_words),
            _ => 0,
        };

        let running = RunningCountPane::new(stepper.problem(), self.classes, area);
        let free = area.h().saturating_sub(running.height() + aside_rows);
        let spare = match free.saturating_sub(whole) {
            spare if stepper.position() == 0 => spare,
            // The explanation of the result replaces the table.
            _ if aside_rows > 0 && free < least => free,
            spare if free >= least + CHART_ROWS => spare.max(CHART_ROWS),
            spare => spare,
        };
        let running = running.grown(spare);
        let (upper, lower) = area.split_rows(area.h().saturating_sub(running.height()));
        running.draw(canvas, lower, self.player, self.speed);

        let table_rows = match upper.h() {
            room if aside_rows > 0 && room < least + aside_rows => 0,
            room if aside_rows > 0 => whole.min(room - aside_rows),
            room if room >= whole + MOVED_WORD_ROWS => whole,
            room => room,
        };
        let (main, aside) = match stepper.position() {
            0 if table_rows > 0 => (upper.below(aside_rows), upper.split_rows(aside_rows).0),
            _ => upper.split_rows(table_rows),
        };

        if !main.is_empty() {
            let (pane, side) = main.split_columns(main.w() - stages_width);
            table.draw(canvas, pane, side.is_empty());
            stages::draw(canvas, side, stepper);
        }
        match stepper.position() {
            _ if aside.is_empty() => {}
            0 => self.draw_question(canvas, aside, &question),
            _ if stepper.is_finished() => {
                self.draw_result(canvas, aside, all_words);
                if main.is_empty() {
                    canvas.note(aside.part(0, 0, aside.w() / 2, 1), key("↑").dim(" the table"));
                }
            }
            _ => match MovedWord::of(stepper, None, self.names) {
                Some(moved_word) => {
                    let inside = canvas.pane(aside, moved_word.title());
                    canvas.note(aside.row(0), moved_word.outcome_note());
                    moved_word.draw(canvas, inside, self.spelling);
                }
                None => free_beads::draw(canvas, aside, stepper, self.names),
            },
        }
    }

    /// Draws the pane "The question", which states the counting problem. If there is room, a
    /// picture of a word being shifted and scaled goes beside the text.
    fn draw_question(&self, canvas: &mut Canvas, area: Rect, question: &[Text]) {
        let inside = canvas.pane(area, "The question");
        canvas.paragraphs(inside, question);
        let widest = question.iter().map(|line| canvas.width(line)).max().unwrap_or(0);
        let picture = inside.after(widest + 2);
        let moved_word = MovedWord::of(&self.player.run, None, self.names);
        if let Some(moved_word) = moved_word.filter(|_| picture.w() >= LEAST_PICTURE_WIDTH) {
            moved_word.without_captions().draw(canvas, picture, self.spelling);
        }
    }

    /// Returns the height in rows, with borders, that the explanation of the result needs at this
    /// width.
    fn result_rows(&self, canvas: &Canvas, width: usize, all_words: Option<&AllWords>) -> usize {
        if all_words.is_some() {
            return RESULT_ROWS;
        }
        let reason = explain::reason(&self.player.run, None);
        let gaps = reason.len() - 1;
        canvas.wrap(&reason, width - 4).len() + gaps + 2
    }

    /// Explains how the algorithm's final total gives the number of classes. If there are few
    /// enough words to enumerate, the right half of `area` has a bar for each class's contribution
    /// to that total.
    fn draw_result(&self, canvas: &mut Canvas, area: Rect, all_words: Option<&AllWords>) {
        let (why, bars) = area.split_columns(all_words.map_or(area.w(), |_| area.w() / 2));
        self.draw_reason(canvas, why, all_words);
        canvas.footnote(why, key("n").dim(" explains it slowly"));
        if all_words.is_some() {
            class_bars::draw(canvas, bars, &self.player.run, all_words, self.spelling);
        }
    }

    /// Draws the pane that explains why the algorithm's final total is divided by the number of
    /// (shift, scalar) pairs, as in Burnside's lemma.
    fn draw_reason(&self, canvas: &mut Canvas, area: Rect, all_words: Option<&AllWords>) {
        let stepper = &self.player.run;
        let inside =
            canvas.pane(area, &format!("Why divide by {}?", commas(stepper.total_tests())));
        let reason = explain::reason(stepper, all_words.and_then(AllWords::typical_class));
        // Leave out the first paragraph if the three do not fit.
        let skipped = usize::from(canvas.wrap(&reason, inside.w()).len() > inside.h());
        let lines = canvas.wrap_apart(&reason[skipped..], inside);
        canvas.lines(inside, &lines);
    }

    /// Draws the words view: the grid of words and the bars of the classes, with an explanation of
    /// the current step or the result below them.
    pub fn draw_words(&self, canvas: &mut Canvas, area: Rect, all_words: Option<&AllWords>) {
        let stepper = &self.player.run;
        let room = area.part(0, 0, area.w() / 2, area.h() - LEAST_EXPLANATION_ROWS);
        let grid = all_words.and_then(|all_words| {
            Some((WordGrid::fit(stepper.problem(), all_words, room)?, all_words))
        });
        let rows = grid.map_or(0, |(grid, _)| grid.height());
        let (top, explanation) = area.split_rows(rows.max(area.h() * WORDS_PERCENT / 100));
        let width = grid.map_or(top.w() / 2, |(grid, _)| grid.width().max(LEAST_GRID_WIDTH));
        let (words, classes) = top.split_columns(width);

        let shows_reason = stepper.is_finished() && self.picked_word.is_none();
        let moved_word =
            MovedWord::of(stepper, self.picked_word, self.names).filter(|_| !shows_reason);
        match grid {
            Some((grid, all_words)) => {
                grid.draw(canvas, words, stepper, all_words, moved_word.as_ref())
            }
            None => free_beads::draw(canvas, words, stepper, self.names),
        }
        class_bars::draw(canvas, classes, stepper, all_words, self.spelling);

        if shows_reason {
            self.draw_reason(canvas, explanation, all_words);
        } else {
            self.draw_this_step(canvas, explanation, moved_word.as_ref());
        }
        if all_words.is_some() {
            canvas.footnote(explanation, word_grid::legend(grid.and(moved_word.as_ref())));
        }
    }

    /// Draws the pane "This step", which says what the current step does and shows a word being
    /// shifted and scaled.
    fn draw_this_step(&self, canvas: &mut Canvas, area: Rect, moved_word: Option<&MovedWord>) {
        let inside = canvas.pane(area, "This step");
        let sentences = sentences::about_step(canvas, &self.player.run, self.names, inside.w());
        let wanted = if moved_word.is_some_and(|moved_word| moved_word.is_tested) { 1 } else { 2 };
        let rest = inside.below(canvas.paragraphs(inside, &sentences[..wanted]));
        if let Some(moved_word) = moved_word {
            canvas.note(area.row(0), moved_word.outcome_note());
            moved_word.draw(canvas, rest, self.spelling);
        }
        self.player.draw_jump(canvas, rest.row(0));
    }
}
