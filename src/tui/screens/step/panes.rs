//! Sharing the Step screen among its panes.

use necklaces::count::{Algorithm, Stepper, Summary};
use ratatui::layout::Rect;

use super::census::Census;
use super::trip::Trip;
use super::words::Grid;
use super::{collect, explain, free, groups, running, shifts, stages, tests_grid};
use crate::present::Spelling;
use crate::present::text::commas;
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::player::{Player, Speed};
use crate::tui::widgets::word;

/// The least width of the tables, and the heights that the trip and the grid of tests need.
const TABLES: usize = 78;
const TRIP: usize = 12;
const GRID: usize = 7;

/// The table takes up to this share of the rows, in whole groups of three, but enough for two groups.
const TABLE_PERCENT: usize = 55;
const LEAST_TABLE: usize = 9;
/// The rows that are kept for the story when it stands below the words.
const LEAST_STORY: usize = 5;

/// Whether the words fit beside the tables.
pub fn is_roomy(area: Rect) -> bool {
    area.w() >= 116 && area.h() >= 30
}

/// Draws the pane that tells of one word.
type Story<'a> = &'a dyn Fn(&mut Canvas, Rect);

pub struct Panes<'a> {
    pub player: &'a Player<Stepper>,
    pub classes: &'a Summary,
    pub looking_at: Option<(u64, u64)>,
    pub speed: Speed,
    pub spelling: &'a Spelling,
}

impl Panes<'_> {
    /// The stages, the groups, this step and the running count, with a story or the grid between.
    pub fn draw_tables(&self, canvas: &mut Canvas, area: Rect, story: Option<Story>) {
        let (stepper, width) = (&self.player.run, area.w() - 4);
        let sentences = canvas.wrap(&explain::sentences(stepper), width);
        let is_at_start = stepper.position() == 0;
        let usual_rows =
            if is_at_start { 0 } else { explain::usual_rows(stepper.problem(), width) };
        let sentence_rows = sentences.len().max(usual_rows) + 2;
        let running = running::Layout::new(stepper.problem(), self.classes, area);

        // The table takes what it can use, and the middle the rest if that is enough for it.
        let table = groups::Table::new(stepper, self.looking_at);
        let has_groups = stepper.algorithm() == Algorithm::Grouped;
        let (wanted_rows, least_width) = match has_groups {
            true => (table.height(), table.least_width()),
            false => (shifts::height(), shifts::least_width(stepper)),
        };
        let room = area.h().saturating_sub(sentence_rows + running.height());
        let table_rows = wanted_rows.min(room * TABLE_PERCENT / 100 / 3 * 3).max(LEAST_TABLE);
        let has_middle = room >= table_rows + GRID;
        let has_grid = has_middle && (story.is_none() || room - table_rows >= 2 * TRIP);
        let wanted = table_rows + if story.is_some() { 2 * TRIP } else { TRIP };
        let running = running.with_bars(room.saturating_sub(wanted));
        let (upper, lower) =
            area.split_rows(area.h().saturating_sub(sentence_rows + running.height()));
        let (top, middle) = upper.split_rows(if has_middle { table_rows } else { upper.h() });
        let (list, table_area) =
            top.split_columns(stages::width(top.w().saturating_sub(least_width)));
        let question = explain::question(stepper.problem());
        let is_question_cramped =
            is_at_start && canvas.wrap(&question, table_area.w() - 4).len() + 2 > top.h();
        if !is_question_cramped {
            stages::draw(canvas, list, stepper);
        }
        if is_at_start {
            let inside =
                canvas.pane(if is_question_cramped { top } else { table_area }, "The question");
            canvas.paragraphs(inside, &question);
        } else if has_groups {
            table.draw(canvas, table_area);
        } else {
            shifts::draw(canvas, table_area, stepper, self.looking_at.map(|(_, index)| index + 1));
        }
        let (told, pictured) = middle.split_rows(
            story.map_or(0, |_| if has_grid { TRIP.max(middle.h() / 2) } else { middle.h() }),
        );
        story.inspect(|story| story(canvas, told));
        tests_grid::draw(canvas, pictured, stepper);

        let (sentence_area, running_area) = lower.split_rows(sentence_rows);
        let inside = canvas.pane(sentence_area, "This step");
        canvas.note(sentence_area.row(0), dim(format!("{} algorithm", stepper.algorithm())));
        canvas.lines(inside, &sentences);
        if stepper.position() > 0 && stepper.t().is_none() {
            let onward = key("→").dim(" goes on with the set-up; ").join(key("m"));
            canvas.footnote(sentence_area, onward.dim(" skips to the first match"));
        }
        running.draw(canvas, running_area, self.player, self.speed);
    }

    /// The result with its reason, where there is no room for those beside the tables.
    pub fn draw_result(&self, canvas: &mut Canvas, area: Rect, census: Option<&Census>) {
        let stepper = &self.player.run;
        let running = running::Layout::new(stepper.problem(), self.classes, area);
        let (upper, lower) = area.split_rows(area.h().saturating_sub(running.height()));
        let (why, bars) = upper.split_columns(census.map_or(upper.w(), |_| upper.w() / 2));
        let inside = canvas.pane(why, &format!("Why divide by {}?", commas(stepper.total_tests())));
        let reason = explain::short_reason(stepper, census.and_then(Census::typical_class));
        let airy = canvas.wrap(
            &reason
                .iter()
                .flat_map(|part| [Text::default(), part.clone()])
                .skip(1)
                .collect::<Vec<_>>(),
            inside.w(),
        );
        let lines = if airy.len() <= inside.h() { airy } else { canvas.wrap(&reason, inside.w()) };
        canvas.lines(inside, &lines);
        canvas.footnote(why, key("n").dim(" explains it slowly"));
        if census.is_some() {
            collect::draw(canvas, bars, stepper, census, self.spelling);
        }
        running.draw(canvas, lower, self.player, self.speed);
    }

    /// The words and the classes: beside the tables if there is room, and otherwise in their place.
    pub fn draw_words(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        census: Option<&Census>,
        trip: Option<&Trip>,
        is_picked: bool,
    ) {
        let stepper = &self.player.run;
        let grid = |room: Rect| {
            census.and_then(|census| Some((Grid::fit(stepper.problem(), census, room)?, census)))
        };
        let tells_reason = stepper.is_finished() && !is_picked;
        let trip = trip.filter(|_| !tells_reason);
        let (words, classes, fitted);
        if is_roomy(area) {
            let (tables, side) = area.split_columns((area.w() * 13 / 20).max(TABLES));
            let class_rows = collect::height(census).min(side.h() * 2 / 5);
            fitted = grid(side.below(class_rows));
            let word_rows = fitted.map_or(side.h() / 2, |(grid, _)| grid.height() + 2);
            let spare = side.h().saturating_sub(word_rows + collect::height(census));
            (words, classes) = side.split_rows((word_rows + spare / 3).min(side.h() - class_rows));
            let story =
                |canvas: &mut Canvas, area| self.draw_story(canvas, area, census, trip, false);
            self.draw_tables(canvas, tables, (trip.is_some() || tells_reason).then_some(&story));
        } else {
            fitted = grid(area.part(0, 0, area.w() / 2, area.h() - LEAST_STORY));
            let (top, story) = area
                .split_rows(fitted.map_or(0, |(grid, _)| grid.height()).max(area.h() * 11 / 20));
            (words, classes) =
                top.split_columns(fitted.map_or(top.w() / 2, |(grid, _)| grid.width().max(30)));
            self.draw_story(canvas, story, census, trip, true);
        }
        match fitted {
            Some((grid, census)) => grid.draw(canvas, words, stepper, census, trip),
            None => free::draw(canvas, words, stepper),
        }
        collect::draw(canvas, classes, stepper, census, self.spelling);
    }

    /// The trip of one word, or at the end the reason for the division. `is_alone` says that it must
    /// also tell what the step does.
    fn draw_story(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        census: Option<&Census>,
        trip: Option<&Trip>,
        is_alone: bool,
    ) {
        let stepper = &self.player.run;
        if stepper.is_finished() && trip.is_none() {
            let inside =
                canvas.pane(area, &format!("Why divide by {}?", commas(stepper.total_tests())));
            let example = census.and_then(Census::typical_class);
            let example = example
                .map(|class| (class, word(canvas, class.representative(), self.spelling, 24)));
            let mut reason = explain::reason(stepper.total_tests(), example);
            if canvas.wrap(&reason, inside.w()).len() + 3 <= inside.h() {
                reason.insert(1, Text::default());
                reason.extend([
                    Text::default(),
                    plain("This argument is known as Burnside's lemma."),
                ]);
            }
            let mut lines = canvas.wrap(&reason, inside.w());
            if lines.len() > inside.h() {
                let short = explain::short_reason(stepper, census.and_then(Census::typical_class));
                lines = canvas.wrap(&short[1..], inside.w());
            }
            return canvas.lines(inside.middle(inside.w(), lines.len()), &lines);
        }
        let mut inside =
            canvas.pane(area, trip.filter(|_| !is_alone).map_or("This step", Trip::title));
        if is_alone {
            let sentences = explain::sentences(stepper);
            let wanted = if trip.is_some_and(|trip| trip.is_tested) { 1 } else { 2 };
            inside = inside.below(canvas.paragraphs(inside, &sentences[..wanted]));
        }
        if let Some(trip) = trip {
            canvas.note(area.row(0), trip.verdict());
            trip.draw(canvas, inside, self.spelling);
        }
        if is_alone {
            self.player.draw_jump(canvas, inside.row(0));
        }
    }
}
