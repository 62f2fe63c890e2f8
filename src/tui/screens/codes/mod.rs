//! The Codes screen, which searches for good linear codes, and *measures* a code by computing its
//! minimum distance and weights.
//!
//! A *search* is for one length and dimension, and a *survey* covers ranges of both. The user's
//! searches, surveys and codes are stored in a list called the *shelf*.
//!
//! The shelf (`tui/shelf/`) belongs to the session, and runs its *entries* in the background. This
//! screen displays the selected entry, and acts on it. A survey is displayed as a *map*: a grid
//! with a cell for each length and dimension.
//!
//! This file lays out the panes and handles the keys. The panes are drawn by these files:
//!
//! - `panes.rs`: the parameters, the search pane at the top, and the welcome.
//! - `recipe.rs`: the code's recipe and generator matrix.
//! - `charts.rs`: "Words of each weight" or "The distance", and a search's "The climb".
//! - `lightest.rs`: a search's "The lightest words".
//! - `map.rs`: "Distances", the map of a survey.
//! - `entries.rs`: "Your searches and codes", at the bottom.
//!
//! The other files act on commands. `opening.rs` reads a code, `keeping.rs` saves a code, and
//! `surveying.rs` handles the commands for surveys. `hints.rs` decides what Space does and how the
//! footer labels the keys.

mod charts;
mod entries;
mod hints;
mod keeping;
mod lightest;
mod map;
mod opening;
mod panes;
mod recipe;
mod surveying;

use necklaces::codes::{Bracket, Cell, LinearCode};
use necklaces::{Field, Problem, limits, parse_integer};
use ratatui::layout::Rect;

pub use self::entries::running_status;
use self::hints::SpaceAction;
pub use self::panes::draw_parameters;
use super::screen::Screen;
use crate::common::text;
use crate::common::text::{Failure, Fallible, Spans};
use crate::common::write::code as report;
use crate::tui::dialogs::reply::Reply;
use crate::tui::draw::canvas::{Canvas, Parts, dim};
use crate::tui::input::actions::{CodesAction, Motion};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::session::Session;
use crate::tui::shelf::{CodeSource, LiveSurvey, MeasuredCode, SearchSettings, ShelfEntry};
use crate::tui::wording::worded;

/// The Codes screen's terms, each with its meaning, for the help.
pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "[N, k, d]",
        "A code of length N with q^k words, any two of which differ in at least d coordinates. A word's weight is its number of nonzero coordinates.",
    ),
    (
        "b₁, b₂",
        "Defining polynomials. The code is spanned by (b₁, b₂, …) and its shifts. Each is a necklace: another member of its class gives an equivalent code.",
    ),
    (
        "bound",
        "No linear code has a larger d, and often none reaches it. It is the least of those of Griesmer, Johnson, Elias and sphere packing. codetables.de lists the best known.",
    ),
    (
        "survey",
        "A search for every length and dimension in a range. Each code is passed on: shortening, puncturing or padding it gives codes for the cells around.",
    ),
    (
        "lightest",
        "A word's weight is the total of its weights in the blocks, and d is the least total. The search swaps blocks to lift the lightest words.",
    ),
    (
        "proof",
        "Past 10¹¹ words, light messages are tried on several sets of k coordinates, until every other word must be heavier than the lightest one met.",
    ),
];

/// A search's best code can have two extra panes below it, which show its lowest-weight codewords
/// and the search's progress. They are drawn only if the area for all the code's panes has at least
/// this many rows.
const ROWS_FOR_CLIMB: usize = 22;
/// A search's best code can be shown in two tiers of panes, with its construction and weight
/// distribution in the upper tier. That tier takes at most this percentage of the height.
const UPPER_PERCENT: usize = 55;
/// One pane shows a code's construction and generator matrix. This is the number of rows that the
/// pane needs in addition to those two, for its borders, heading and spacing.
const RECIPE_MARGIN_ROWS: usize = 6;
/// The height of the search pane at the top of the screen, in rows.
const SEARCH_ROWS: usize = 5;

const NO_CODE: &str = "There is no code yet.";

/// The Codes screen. It is rebuilt whenever the user changes a parameter such as q. The user's
/// searches and codes must survive that, so they are stored in the session and not here.
pub struct CodesScreen {
    /// The parameters that the user set: the field size q, the block length n and the constacyclic
    /// constant λ. The selected search or code may have different parameters.
    problem: Problem,
}

impl CodesScreen {
    pub fn new(problem: &Problem) -> Self {
        Self { problem: problem.clone() }
    }

    /// Handles a key or click that is special to the Codes screen.
    pub fn act(&mut self, action: CodesAction, session: &mut Session) -> Reply {
        let shelf = &mut session.shelf;
        let problem = shelf.problem(&self.problem);
        match action {
            CodesAction::StartOrShow
                if shelf.wanted_survey().is_some_and(|survey| {
                    survey.chosen_cell().and_then(Cell::distance).is_none()
                }) =>
            {
                return Reply::Say(NO_CODE.into());
            }
            CodesAction::StartOrShow if shelf.wanted_survey().is_some() => {
                shelf.selected_mut().into_iter().for_each(ShelfEntry::swap_map_and_code)
            }
            CodesAction::StartOrShow | CodesAction::StartSearch => self.start(session, None),
            CodesAction::AskForKnown => return surveying::ask_for_known(shelf),
            CodesAction::ClickCell(index)
                if shelf.survey_with_map_shown().is_some_and(|survey| survey.chosen == index) =>
            {
                shelf.selected_mut().into_iter().for_each(ShelfEntry::swap_map_and_code)
            }
            CodesAction::ClickCell(index) => {
                shelf.survey_mut().into_iter().for_each(|survey| survey.chosen = index)
            }
            CodesAction::MoveInShelf(motion @ (Motion::Left | Motion::Right))
            | CodesAction::MoveInRecipe(motion)
                if shelf.survey_with_map_shown().is_some() =>
            {
                shelf
                    .survey_mut()
                    .into_iter()
                    .for_each(|survey| surveying::move_selection(survey, motion))
            }
            CodesAction::SearchFromHere => return self.search_from_here(session),
            CodesAction::AskForFile => {
                return Reply::Ask(Question::Open(text::parameters(&problem)), String::new());
            }
            CodesAction::OfferReadings => return opening::offer(session),
            CodesAction::AskWhereToKeep => return keeping::ask_where(shelf),
            CodesAction::PauseOrResume => return self.pause_or_resume(session),
            CodesAction::AskForLength => {
                return Reply::Ask(Question::Length, shelf.lengths.to_string());
            }
            CodesAction::AskForDimension => {
                return Reply::Ask(Question::Dimension, shelf.dimensions.to_string());
            }
            CodesAction::AskForPolynomials => return ask_for_polynomials(&problem, session),
            CodesAction::MoveInShelf(motion) => {
                let last = shelf.entries().len().saturating_sub(1) as u64;
                shelf.select(
                    shelf
                        .selected_index()
                        .map_or(last, |index| motion.column(motion.row(index as u64, last), last))
                        as usize,
                );
            }
            CodesAction::SelectEntry(index) => shelf.select(index),
            CodesAction::MoveInRecipe(motion) => {
                let last = recipe::displayed_lines(session).len().saturating_sub(1) as u64;
                if let Some(entry) = session.shelf.selected_mut() {
                    entry.cursor = motion.row(entry.cursor.min(last), last);
                }
            }
            CodesAction::SelectLine(line) => {
                shelf.selected_mut().into_iter().for_each(|entry| entry.cursor = line)
            }
            CodesAction::RemovePolynomial => return remove_polynomial(session),
            CodesAction::Undo if shelf.can_undo() => shelf.undo(),
            CodesAction::Undo => return Reply::Say("Nothing has been removed.".into()),
            CodesAction::NextNotation => return Reply::Say(session.next_notation(&problem)),
        }
        Reply::Nothing
    }

    /// Starts a search if the user has set a single length and dimension, and a survey if the user
    /// has set ranges.
    ///
    /// `start` is an optional code for the search to improve on, with the bounds on its distance.
    /// If `start` is given while ranges are set, this starts a search at that code's length and
    /// dimension instead of a survey.
    fn start(&self, session: &mut Session, start: Option<(LinearCode, Bracket)>) {
        let shelf = &mut session.shelf;
        let seed = session.rng.u64(..);
        let size =
            shelf.size().or(start.as_ref().map(|(code, _)| (code.length(), code.dimension())));
        match (Field::new(shelf.problem(&self.problem).q()), size) {
            (Ok(field), Some((length, dimension))) => {
                let is_twisted = self.problem.category().is_twisted();
                shelf.start_search(SearchSettings {
                    field,
                    length,
                    dimension,
                    is_twisted,
                    seed,
                    start,
                });
            }
            (Ok(field), None) => shelf.add_survey(LiveSurvey::new(
                field,
                shelf.lengths.clone(),
                shelf.dimensions.clone(),
                seed,
            )),
            (Err(error), _) => shelf.refusal = Some(worded(error)),
        }
    }

    /// Starts a search that tries to improve on the displayed code. If a survey's grid of results
    /// is displayed, the search starts from the code that is selected in that grid.
    fn search_from_here(&self, session: &mut Session) -> Reply {
        let chosen =
            session.shelf.survey_with_map_shown().and_then(|survey| survey.chosen_cell()?.best());
        let start = match (chosen, session.shelf.shown_code()) {
            (Some(best), _) => (best.code().clone(), best.bracket().clone()),
            (_, Some(MeasuredCode { code, measure: Some(known), .. })) => {
                (code.clone(), known.bracket.clone())
            }
            (_, Some(_)) => return Reply::Say("It is still being measured.".into()),
            (None, None) => return Reply::Say(NO_CODE.into()),
        };
        self.stop_measuring(session);
        self.start(session, Some(start));
        Reply::Nothing
    }

    /// Stops measuring the selected code, if the user supplied that code. A code that a search
    /// found is left alone.
    fn stop_measuring(&self, session: &mut Session) {
        let given = session.shelf.selected_mut().filter(|entry| entry.given_code().is_some());
        given
            .into_iter()
            .flat_map(|entry| &mut entry.shown_code)
            .for_each(|measured| measured.stop());
    }

    /// Handles Space, which starts, pauses or resumes a search, a survey or a measurement.
    fn pause_or_resume(&mut self, session: &mut Session) -> Reply {
        let shelf = &mut session.shelf;
        match SpaceAction::of(shelf) {
            Some(SpaceAction::StartSearch) => self.start(session, None),
            Some(SpaceAction::PauseSearch) => drop(shelf.pause()),
            Some(SpaceAction::ResumeSearch(index)) => {
                shelf.select(index);
                shelf.resume();
            }
            Some(SpaceAction::StopMeasuring) => return self.stop(session),
            Some(SpaceAction::ResumeMeasuring) => shelf
                .selected_mut()
                .into_iter()
                .flat_map(|entry| &mut entry.shown_code)
                .for_each(|measured| measured.resume()),
            None => return Reply::Say("Nothing is running. Enter starts a search.".into()),
        }
        Reply::Nothing
    }
}

/// Opens the prompt at which the user types a code's defining polynomials. The prompt is filled in
/// with the displayed code's polynomials. If no code is displayed, it offers the polynomials last
/// typed, even if the parameters have changed since.
fn ask_for_polynomials(problem: &Problem, session: &Session) -> Reply {
    let shelf = &session.shelf;
    let offered = match shelf.shown_code() {
        Some(measured) => measured.code.one_generator(),
        None => shelf.last_typed(),
    };
    let spelled = offered.map(|code| {
        let spelling = session.spelling_of(code.problem().q());
        let text = |word| spelling.text(word).unwrap_or_else(|_| word.to_string());
        Vec::from_iter(code.polynomials().iter().map(text)).join(", ")
    });
    Reply::Ask(Question::Polynomials(text::parameters(problem)), spelled.unwrap_or_default())
}

/// Removes the defining polynomial under the cursor from the displayed code. If that polynomial
/// cannot be removed, the reply is a message that says why.
fn remove_polynomial(session: &mut Session) -> Reply {
    let Some(entry) = session.shelf.selected() else { return Reply::Say(NO_CODE.into()) };
    let lines = recipe::displayed_lines(session);
    let chosen = lines.get(entry.cursor as usize).or(lines.last()).and_then(|line| line.block);
    let Some(index) = chosen.filter(|_| entry.typed_code().is_some()) else {
        return Reply::Say("Only polynomials that you gave as one row can be removed.".into());
    };
    if entry.typed_code().is_some_and(|code| code.polynomials().len() == 1) {
        return Reply::Say("A code needs one polynomial. p gives others.".into());
    }
    Reply::Say(match session.shelf.remove_block(index) {
        Ok(()) => format!("Removed b{}. u brings it back.", text::subscript(index as u64 + 1)),
        Err(error) => worded(error),
    })
}

/// Parses the lengths or dimensions that the user typed, such as `24` or `2,3,5..9`, and checks
/// that they are within the limits.
fn parse_sizes(answer: &str) -> Fallible<Spans> {
    let sizes = Spans::parse("", answer, parse_integer)?;
    match [sizes.least(), sizes.greatest()]
        .into_iter()
        .find(|size| !(1..=limits::CODE_LENGTH).contains(size))
    {
        Some(size) => Err(Failure::input(format!("{size} is out of range"), "use 1 to 65,536")),
        None => Ok(sizes),
    }
}

impl Screen for CodesScreen {
    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply> {
        let problem = session.shelf.problem(&self.problem);
        match question {
            Question::Length => session.shelf.lengths = parse_sizes(answer)?,
            Question::Dimension => session.shelf.dimensions = parse_sizes(answer)?,
            Question::Folder => return surveying::keep(answer),
            Question::KnownDistancesFile | Question::Column(..) | Question::SurveyFile => {
                let Some(survey) = session.shelf.survey() else { return Ok(Reply::Nothing) };
                return Ok(match question {
                    Question::KnownDistancesFile => surveying::open_known(answer),
                    Question::Column(path, _) => surveying::open_column(path, answer),
                    _ => surveying::save(answer, survey),
                });
            }
            Question::Polynomials(_) => {
                return Ok(opening::add(CodeSource::Answer(answer.into()), &problem, session));
            }
            Question::Open(_) if answer.trim().is_empty() => {
                return Err(Failure::input("there is no name", "type that of a file or a folder"));
            }
            Question::Open(_) if path_of(answer).is_dir() => {
                return Ok(surveying::open(path_of(answer), problem.q(), session.rng.u64(..)));
            }
            Question::Open(_) => {
                return Ok(opening::add(CodeSource::File(path_of(answer)), &problem, session));
            }
            Question::SearchFile => return Ok(keeping::keep(answer, &session.shelf)),
            _ => return Ok(keeping::save(answer, session)),
        }
        Ok(Reply::Nothing)
    }

    fn copy(&self, session: &Session) -> Reply {
        if let Some(survey) = session.shelf.survey_with_map_shown() {
            return surveying::copy(survey);
        }
        let Some(measured) = session.shelf.shown_code() else { return Reply::Say(NO_CODE.into()) };
        let command = report::command(
            &measured.code,
            session.spelling_of(measured.code.field().q()).notation(),
        );
        Reply::copy("the code, as a command", command)
    }

    fn offer_save(&self, session: &Session) -> Reply {
        if let Some(survey) = session.shelf.survey_with_map_shown() {
            return Reply::Ask(Question::SurveyFile, format!("survey-{}.csv", survey.field.q()));
        }
        let Some(measured) = session.shelf.shown_code() else { return Reply::Say(NO_CODE.into()) };
        let q = measured.code.field().q();
        let length = measured.code.length();
        let dimension = measured.code.dimension();
        Reply::Ask(Question::File(Tab::Codes), format!("code-{q}-{length}-{dimension}.json"))
    }

    fn go_back(&mut self, session: &mut Session) -> bool {
        let shows_cell = session.shelf.shows_cell();
        session
            .shelf
            .selected_mut()
            .filter(|_| shows_cell)
            .map(ShelfEntry::swap_map_and_code)
            .is_some()
    }

    fn stop(&mut self, session: &mut Session) -> Reply {
        self.stop_measuring(session);
        Reply::Nothing
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        let Command::Codes(action) = command else { return None };
        hints::hint(action, &session.shelf)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let shelf = &session.shelf;
        let (top, rest) = area.split_rows(SEARCH_ROWS);
        panes::draw_search(canvas, top, &self.problem, shelf);
        let (rest, shelf_area) = rest.split_rows(rest.h() - entries::height(shelf, rest.h()));
        entries::draw(canvas, shelf_area, shelf);
        if let Some(survey) = shelf.survey_with_map_shown().filter(|_| shelf.refusal.is_none()) {
            return map::draw(canvas, rest, survey);
        }
        let Some(measured) = shelf.shown_code().filter(|_| shelf.refusal.is_none()) else {
            return panes::draw_welcome(canvas, rest, shelf);
        };

        let reading = shelf.selected().and_then(|entry| entry.reading.as_ref());
        let rest = reading
            .map_or(rest, |(reading, _)| panes::draw_reading(canvas, rest, reading, measured));

        // A search's code also gets the panes "The lightest words" and "The climb", if they fit.
        let search = shelf.selected().and_then(|entry| entry.search.as_ref());
        let found = search
            .and_then(|search| Some((search, search.best.as_ref()?)))
            .filter(|_| rest.h() >= ROWS_FOR_CLIMB);

        let spelling = session.spelling_of(measured.code.field().q());
        let recipe_width = recipe::width(&measured.code, rest.w());
        let upper_rows = found.map_or(rest.h(), |_| {
            let lines =
                recipe::lines(canvas, measured, &spelling, recipe_width).take(rest.h()).count();
            let recipe_rows = lines + measured.code.dimension() as usize + RECIPE_MARGIN_ROWS;
            let weights = measured.measure.as_ref().and_then(|known| known.weights.as_ref());
            let weight_rows = weights.map_or(0, |weights| 2 * weights.iter().count() - 1);
            recipe_rows.max(weight_rows).min(rest.h() * UPPER_PERCENT / 100)
        });
        let (upper, lower) = rest.split_rows(upper_rows);
        let (recipe_area, chart) = upper.split_columns(recipe_width);

        let parts = search
            .and_then(|search| search.best.as_ref())
            .map_or_else(|| measured.code.blocks(), |best| best.parts().into());
        let cursor = shelf.selected().map_or(0, |entry| entry.cursor);
        recipe::draw(canvas, recipe_area, measured, &parts, cursor, &spelling);
        let is_found = search.is_some() || shelf.survey().is_some();
        canvas.note(recipe_area.row(0), dim(if is_found { "found" } else { "yours" }));
        charts::draw_weights_or_proof(canvas, chart, measured, is_found);

        if let Some((search, best)) = found {
            let (light, improvements) = lower.split_columns(recipe_area.w());
            lightest::draw(canvas, light, best);
            charts::draw_climb(canvas, improvements, search, measured.code.upper_bound());
        }
    }
}
