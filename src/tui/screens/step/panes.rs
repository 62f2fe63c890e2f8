//! Sharing the Step screen among its panes.
//!
//! The table and the running count lead. Another pane joins them only with room that they cannot use.

use necklaces::Word;
use necklaces::count::{Stepper, Summary};
use ratatui::layout::Rect;

use super::census::Census;
use super::table::Table;
use super::trip::Trip;
use super::words::Grid;
use super::{collect, explain, free, running, stages, words};
use crate::common::text::{Spelling, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, key};
use crate::tui::screens::player::Player;
use crate::tui::session::speed::Speed;

/// The heights that the trip of a word and the reason for the result need.
const TRIP_ROWS: usize = 13;
const RESULT_ROWS: usize = 12;
/// The rows that are kept for the story below the words, and the share that the words may take in any case.
const LEAST_STORY: usize = 5;
const WORDS_PERCENT: usize = 55;
/// The least width of the words' pane.
const LEAST_WORDS: usize = 30;
/// That of the picture beside the question.
const LEAST_PICTURE: usize = 60;

/// Whether the question fits above the table.
pub fn is_roomy(area: Rect) -> bool {
    area.w() >= 116 && area.h() >= 30
}

pub struct Panes<'a> {
    pub player: &'a Player<Stepper>,
    pub classes: &'a Summary,
    pub looking_at: Option<(u64, u64)>,
    /// The word that the user has clicked.
    pub picked: Option<&'a Word>,
    pub speed: Speed,
    pub spelling: &'a Spelling,
}

impl Panes<'_> {
    /// The table and the running count. A run starts with the question and ends with the reason, and those take
    /// the table's place if they must.
    pub fn draw_tables<'a>(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        census: impl FnOnce() -> Option<&'a Census>,
    ) {
        let stepper = &self.player.run;
        let table = Table::new(stepper, self.looking_at);
        let stages_width =
            if table.width() + stages::WIDTH <= area.w() { stages::WIDTH } else { 0 };
        let (least, whole) = table.heights(canvas, area.w() - stages_width);
        let question = explain::question(stepper.problem());
        let aside_rows = match stepper.position() {
            _ if self.looking_at.is_some() => 0,
            0 => canvas.wrap(&question, area.w() - 4).len() + 2,
            _ if stepper.is_finished() => RESULT_ROWS,
            _ => 0,
        };

        let running = running::Layout::new(stepper.problem(), self.classes, area);
        let running = running.grown(area.h().saturating_sub(running.height() + whole + aside_rows));
        let (upper, lower) = area.split_rows(area.h().saturating_sub(running.height()));
        running.draw(canvas, lower, self.player, self.speed);

        let table_rows = match upper.h() {
            room if aside_rows > 0 && room < least + aside_rows => 0,
            room if aside_rows > 0 => whole.min(room - aside_rows),
            room if room >= whole + TRIP_ROWS => whole,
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
                self.draw_result(canvas, aside, census());
                if main.is_empty() {
                    canvas.note(aside.part(0, 0, aside.w() / 2, 1), key("↑").dim(" the table"));
                }
            }
            _ => match Trip::of(stepper, None) {
                Some(trip) => {
                    let inside = canvas.pane(aside, trip.title());
                    canvas.note(aside.row(0), trip.verdict());
                    trip.draw(canvas, inside, self.spelling);
                }
                None => free::draw(canvas, aside, stepper),
            },
        }
    }

    /// The moves are drawn beside it if there is room.
    fn draw_question(&self, canvas: &mut Canvas, area: Rect, question: &[Text]) {
        let inside = canvas.pane(area, "The question");
        canvas.paragraphs(inside, question);
        let widest = question.iter().map(|line| canvas.width(line)).max().unwrap_or(0);
        let (picture, trip) = (inside.after(widest + 2), Trip::of(&self.player.run, None));
        if let Some(trip) = trip.filter(|_| picture.w() >= LEAST_PICTURE) {
            trip.without_captions().draw(canvas, picture, self.spelling);
        }
    }

    fn draw_result(&self, canvas: &mut Canvas, area: Rect, census: Option<&Census>) {
        let (why, bars) = area.split_columns(census.map_or(area.w(), |_| area.w() / 2));
        self.draw_reason(canvas, why, census);
        canvas.footnote(why, key("n").dim(" explains it slowly"));
        if census.is_some() {
            collect::draw(canvas, bars, &self.player.run, census, self.spelling);
        }
    }

    fn draw_reason(&self, canvas: &mut Canvas, area: Rect, census: Option<&Census>) {
        let stepper = &self.player.run;
        let inside =
            canvas.pane(area, &format!("Why divide by {}?", commas(stepper.total_tests())));
        let reason = explain::reason(stepper, census.and_then(Census::typical_class));
        // The first paragraph can be done without.
        let skipped = usize::from(canvas.wrap(&reason, inside.w()).len() > inside.h());
        let lines = canvas.wrap_apart(&reason[skipped..], inside);
        canvas.lines(inside, &lines);
    }

    /// The words and the classes, and below them the trip of one word.
    pub fn draw_words(&self, canvas: &mut Canvas, area: Rect, census: Option<&Census>) {
        let stepper = &self.player.run;
        let room = area.part(0, 0, area.w() / 2, area.h() - LEAST_STORY);
        let grid =
            census.and_then(|census| Some((Grid::fit(stepper.problem(), census, room)?, census)));
        let rows = grid.map_or(0, |(grid, _)| grid.height());
        let (top, story) = area.split_rows(rows.max(area.h() * WORDS_PERCENT / 100));
        let width = grid.map_or(top.w() / 2, |(grid, _)| grid.width().max(LEAST_WORDS));
        let (words, classes) = top.split_columns(width);

        let tells_reason = stepper.is_finished() && self.picked.is_none();
        let trip = Trip::of(stepper, self.picked).filter(|_| !tells_reason);
        match grid {
            Some((grid, census)) => grid.draw(canvas, words, stepper, census, trip.as_ref()),
            None => free::draw(canvas, words, stepper),
        }
        collect::draw(canvas, classes, stepper, census, self.spelling);
        if tells_reason {
            self.draw_reason(canvas, story, census);
        } else {
            self.draw_story(canvas, story, trip.as_ref());
        }
        if census.is_some() {
            canvas.footnote(story, words::legend(grid.and(trip.as_ref())));
        }
    }

    fn draw_story(&self, canvas: &mut Canvas, area: Rect, trip: Option<&Trip>) {
        let inside = canvas.pane(area, "This step");
        let sentences = explain::sentences(&self.player.run);
        let wanted = if trip.is_some_and(|trip| trip.is_tested) { 1 } else { 2 };
        let rest = inside.below(canvas.paragraphs(inside, &sentences[..wanted]));
        if let Some(trip) = trip {
            canvas.note(area.row(0), trip.verdict());
            trip.draw(canvas, rest, self.spelling);
        }
        self.player.draw_jump(canvas, rest.row(0));
    }
}
