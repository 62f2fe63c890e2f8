//! The Codes screen: search for a code, survey a table of them, or measure one that is typed, pasted or opened.

mod charts;
mod entries;
mod keeping;
mod lightest;
mod map;
mod meanings;
mod opening;
mod panes;
mod shown;
mod surveying;

use necklaces::codes::{Bracket, Cell, LinearCode};
use necklaces::{Field, Problem, limits, parse_integer};
use ratatui::layout::Rect;

pub use self::entries::running_status;
use self::meanings::Toggle;
pub use self::panes::parameters;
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
use crate::tui::shelf::{CodeSource, LiveSurvey, MeasuredCode, ShelfEntry, Wanted};
use crate::tui::wording::worded;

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

/// A found code's climb and lightest words are shown if there are this many rows for it.
const ROWS_FOR_CLIMB: usize = 22;
/// Its recipe and weights then take at most this share of them.
const UPPER_PERCENT: usize = 55;
/// The rows that the recipe's pane has besides its lines and its matrix.
const LIST_MARGINS: usize = 6;

const NO_CODE: &str = "There is no code yet.";

/// It shows the session's shelf, and holds none of the user's work itself.
pub struct CodesScreen {
    /// The parameters that the user set. The entry on show may have others.
    problem: Problem,
}

impl CodesScreen {
    pub fn new(problem: &Problem) -> Self {
        Self { problem: problem.clone() }
    }

    pub fn act(&mut self, action: CodesAction, session: &mut Session) -> Reply {
        let shelf = &mut session.shelf;
        let problem = shelf.problem(&self.problem);
        match action {
            CodesAction::StartOrShow
                if shelf
                    .wanted_survey()
                    .is_some_and(|map| map.chosen_cell().and_then(Cell::distance).is_none()) =>
            {
                return Reply::Say(NO_CODE.into());
            }
            CodesAction::StartOrShow if shelf.wanted_survey().is_some() => {
                shelf.selected_mut().into_iter().for_each(ShelfEntry::swap_map_and_code)
            }
            CodesAction::StartOrShow | CodesAction::StartSearch => self.start(session, None),
            CodesAction::AskForKnown => return surveying::ask_for_known(shelf),
            CodesAction::ClickCell(index) if shelf.map().is_some_and(|map| map.chosen == index) => {
                shelf.selected_mut().into_iter().for_each(ShelfEntry::swap_map_and_code)
            }
            CodesAction::ClickCell(index) => {
                shelf.survey_mut().into_iter().for_each(|map| map.chosen = index)
            }
            CodesAction::MoveInShelf(motion @ (Motion::Left | Motion::Right))
            | CodesAction::MoveInRecipe(motion)
                if shelf.map().is_some() =>
            {
                shelf.survey_mut().into_iter().for_each(|map| surveying::choose(map, motion))
            }
            CodesAction::SearchFromHere => return self.search_from_here(session),
            CodesAction::AskForFile => {
                return Reply::Ask(Question::Open(text::parameters(&problem)), String::new());
            }
            CodesAction::OfferReadings => return opening::offer(session),
            CodesAction::AskWhereToKeep => return keeping::ask_where(shelf),
            CodesAction::PauseOrResume => return self.toggle(session),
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
                let last = shown::lines_on_show(session).len().saturating_sub(1) as u64;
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

    /// A search if one size is set, and otherwise a survey. A search from a code may take that code's size.
    fn start(&self, session: &mut Session, start: Option<(LinearCode, Bracket)>) {
        let (shelf, seed) = (&mut session.shelf, session.rng.u64(..));
        let size =
            shelf.size().or(start.as_ref().map(|(code, _)| (code.length(), code.dimension())));
        match (Field::new(shelf.problem(&self.problem).q()), size) {
            (Ok(field), Some((length, dimension))) => {
                let is_twisted = self.problem.category().is_twisted();
                shelf.start(Wanted { field, length, dimension, is_twisted, seed, start });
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

    /// Searches for the length and dimension that are set, starting from the code on show or the chosen cell's.
    fn search_from_here(&self, session: &mut Session) -> Reply {
        let chosen = session.shelf.map().and_then(|map| map.chosen_cell()?.best());
        let start = match (chosen, session.shelf.specimen()) {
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

    fn stop_measuring(&self, session: &mut Session) {
        let given = session.shelf.selected_mut().filter(|entry| entry.given().is_some());
        given.into_iter().flat_map(|entry| &mut entry.specimen).for_each(|shown| shown.stop());
    }

    fn toggle(&mut self, session: &mut Session) -> Reply {
        let shelf = &mut session.shelf;
        match Toggle::of(shelf) {
            Some(Toggle::StartSearch) => self.start(session, None),
            Some(Toggle::PauseSearch) => drop(shelf.pause()),
            Some(Toggle::ResumeSearch(index)) => {
                shelf.select(index);
                shelf.resume();
            }
            Some(Toggle::StopMeasuring) => return self.stop(session),
            Some(Toggle::ResumeMeasuring) => shelf
                .selected_mut()
                .into_iter()
                .flat_map(|entry| &mut entry.specimen)
                .for_each(|shown| shown.resume()),
            None => return Reply::Say("Nothing is running. Enter starts a search.".into()),
        }
        Reply::Nothing
    }
}

/// The polynomials on show are offered for editing. With nothing on show, the last that were typed are, even
/// for other parameters, where they may serve as well.
fn ask_for_polynomials(problem: &Problem, session: &Session) -> Reply {
    let shelf = &session.shelf;
    let offered = match shelf.specimen() {
        Some(shown) => shown.code.one_generator(),
        None => shelf.last_typed(),
    };
    let spelled = offered.map(|code| {
        let spelling = session.spelling_of(code.problem().q());
        let text = |word| spelling.text(word).unwrap_or_else(|_| word.to_string());
        Vec::from_iter(code.polynomials().iter().map(text)).join(", ")
    });
    Reply::Ask(Question::Polynomials(text::parameters(problem)), spelled.unwrap_or_default())
}

fn remove_polynomial(session: &mut Session) -> Reply {
    let Some(entry) = session.shelf.selected() else { return Reply::Say(NO_CODE.into()) };
    let lines = shown::lines_on_show(session);
    let chosen = lines.get(entry.cursor as usize).or(lines.last()).and_then(|line| line.block);
    let Some(index) = chosen.filter(|_| entry.typed().is_some()) else {
        return Reply::Say("Only polynomials that you gave as one row can be removed.".into());
    };
    if entry.typed().is_some_and(|code| code.polynomials().len() == 1) {
        return Reply::Say("A code needs one polynomial. p gives others.".into());
    }
    Reply::Say(match session.shelf.remove_block(index) {
        Ok(()) => format!("Removed b{}. u brings it back.", text::subscript(index as u64 + 1)),
        Err(error) => worded(error),
    })
}

fn sizes(answer: &str) -> Fallible<Spans> {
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
            Question::Length => session.shelf.lengths = sizes(answer)?,
            Question::Dimension => session.shelf.dimensions = sizes(answer)?,
            Question::Folder => return surveying::keep(answer),
            Question::Known | Question::Column(..) | Question::SurveyFile => {
                let Some(map) = session.shelf.survey() else { return Ok(Reply::Nothing) };
                return Ok(match question {
                    Question::Known => surveying::open_known(answer),
                    Question::Column(path, _) => surveying::open_column(path, answer),
                    _ => surveying::save(answer, map),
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
            Question::Keep => return Ok(keeping::keep(answer, &session.shelf)),
            _ => return Ok(keeping::save(answer, session)),
        }
        Ok(Reply::Nothing)
    }

    fn copy(&self, session: &Session) -> Reply {
        if let Some(map) = session.shelf.map() {
            return surveying::copy(map);
        }
        let Some(shown) = session.shelf.specimen() else { return Reply::Say(NO_CODE.into()) };
        let command =
            report::command(&shown.code, session.spelling_of(shown.code.field().q()).notation());
        Reply::copy("the code, as a command", command)
    }

    fn offer_save(&self, session: &Session) -> Reply {
        if let Some(map) = session.shelf.map() {
            return Reply::Ask(Question::SurveyFile, format!("survey-{}.csv", map.field.q()));
        }
        let Some(shown) = session.shelf.specimen() else { return Reply::Say(NO_CODE.into()) };
        let (q, length, dimension) =
            (shown.code.field().q(), shown.code.length(), shown.code.dimension());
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
        meanings::hint(action, &session.shelf)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let (shelf, (top, rest)) = (&session.shelf, area.split_rows(5));
        panes::search(canvas, top, &self.problem, shelf);
        let (rest, shelf_area) = rest.split_rows(rest.h() - entries::height(shelf, rest.h()));
        entries::draw(canvas, shelf_area, shelf);
        if let Some(map) = shelf.map().filter(|_| shelf.refusal.is_none()) {
            return map::draw(canvas, rest, map);
        }
        let Some(shown) = shelf.specimen().filter(|_| shelf.refusal.is_none()) else {
            return panes::welcome(canvas, rest, shelf);
        };

        let reading = shelf.selected().and_then(|entry| entry.reading.as_ref());
        let rest =
            reading.map_or(rest, |(reading, _)| panes::reading(canvas, rest, reading, shown));

        // A found code also has its climb and its lightest words, where they fit.
        let search = shelf.selected().and_then(|entry| entry.search.as_ref());
        let found = search
            .and_then(|search| Some((search, search.best.as_ref()?)))
            .filter(|_| rest.h() >= ROWS_FOR_CLIMB);
        let spelling = session.spelling_of(shown.code.field().q());
        let list_width = shown::width(&shown.code, rest.w());
        let upper_rows = found.map_or(rest.h(), |_| {
            let lines = shown::lines(canvas, shown, &spelling, list_width).take(rest.h()).count();
            let list_rows = lines + shown.code.dimension() as usize + LIST_MARGINS;
            let weights = shown.measure.as_ref().and_then(|known| known.weights.as_ref());
            let weight_rows = weights.map_or(0, |weights| 2 * weights.iter().count() - 1);
            list_rows.max(weight_rows).min(rest.h() * UPPER_PERCENT / 100)
        });
        let (upper, lower) = rest.split_rows(upper_rows);
        let (list, chart) = upper.split_columns(list_width);
        let parts = search
            .and_then(|search| search.best.as_ref())
            .map_or_else(|| shown.code.blocks(), |best| best.parts().into());
        let cursor = shelf.selected().map_or(0, |entry| entry.cursor);
        shown::draw(canvas, list, shown, &parts, cursor, &spelling);
        let is_found = search.is_some() || shelf.survey().is_some();
        canvas.note(list.row(0), dim(if is_found { "found" } else { "yours" }));
        charts::words(canvas, chart, shown, is_found);
        if let Some((search, best)) = found {
            let (light, climb) = lower.split_columns(list.w());
            lightest::draw(canvas, light, best);
            charts::climb(canvas, climb, search, shown.code.upper_bound());
        }
    }
}
