//! The Codes screen: search for a quasi-twisted code, or measure one that is typed in.

mod charts;
mod entries;
mod lightest;
mod opening;
mod panes;
mod shown;

use necklaces::codes::{Code, LinearCode, Proof};
use necklaces::{Field, Problem, limits, parse_integer};
use ratatui::layout::Rect;
use serde_json::Value;

use super::screen::Screen;
use crate::present::code::keeper::Keeper;
use crate::present::text::parameters;
use crate::present::{Failure, Format, Outcome, code as report};
use crate::tui::actions::CodesAction;
use crate::tui::canvas::{Canvas, Parts, dim};
use crate::tui::command::{Command, Tab};
use crate::tui::reply::{Question, Reply, worded};
use crate::tui::saving;
use crate::tui::session::Session;
use crate::tui::shelf::{Entry, Shelf, Source, Wanted};

pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "[N, k, d]",
        "A code of length N with q^k words, any two of which differ in at least d places. A word's weight is its number of nonzero places.",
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
        "lightest",
        "A word's weight is the total of its weights in the blocks, and d is the least total. The search swaps blocks to lift the lightest words.",
    ),
    (
        "proof",
        "Past 10¹¹ words, light messages are tried on several sets of k places, until every other word must be heavier than the lightest one met.",
    ),
];

const ENDINGS: &[(&str, Format)] = &[
    ("json", Format::Json),
    ("txt", Format::Text),
    ("mat", Format::Matrix),
    ("g", Format::Gap),
    ("m", Format::Magma),
    ("sage", Format::Sage),
];

const NO_CODE: &str = "There is no code yet.";

/// It shows the session's shelf, and holds none of the user's work itself.
pub struct CodesScreen {
    problem: Problem,
    /// The selected polynomial.
    selected: u64,
}

/// What Space does.
#[derive(Clone, Copy)]
enum Toggle {
    StartSearch,
    PauseSearch,
    /// The index of the entry.
    ResumeSearch(usize),
    StopMeasuring,
    ResumeMeasuring,
}

impl Toggle {
    /// Space acts on the selected entry if that has work left, and otherwise on the latest search.
    fn of(shelf: &Shelf) -> Option<Self> {
        let is_paused =
            |entry: &Entry| entry.hunt.as_ref().is_some_and(|hunt| hunt.paused && !hunt.at_bound);
        let (selected, specimen) = (shelf.selected(), shelf.specimen());
        if selected.is_some_and(is_paused) {
            shelf.selected_index().map(Self::ResumeSearch)
        } else if selected.and_then(Entry::given).is_some() && specimen?.job.is_some() {
            Some(Self::StopMeasuring)
        } else if shelf.running().is_some() {
            Some(Self::PauseSearch)
        } else if selected.is_some() {
            specimen?.is_stopped().then_some(Self::ResumeMeasuring)
        } else {
            Some(
                shelf
                    .entries()
                    .iter()
                    .rposition(is_paused)
                    .map_or(Self::StartSearch, Self::ResumeSearch),
            )
        }
    }
}

impl CodesScreen {
    pub fn new(problem: &Problem) -> Self {
        Self { problem: problem.clone(), selected: 0 }
    }

    pub fn act(&mut self, action: CodesAction, session: &mut Session) -> Reply {
        let shelf = &mut session.shelf;
        let last_polynomial =
            shelf.specimen().map_or(0, |shown| shown::rows_to_choose(&shown.code) - 1);
        match action {
            CodesAction::StartSearch => self.start(session, None),
            CodesAction::SearchFromHere => return self.search_from_here(session),
            CodesAction::AskForFile => {
                return Reply::Ask(Question::Open(parameters(&self.problem)), String::new());
            }
            CodesAction::OfferReadings => return opening::offer(session),
            CodesAction::AskWhereToKeep => return ask_where_to_keep(shelf),
            CodesAction::PauseOrResume => return self.toggle(session),
            CodesAction::AskForLength => {
                return Reply::Ask(Question::Length, session.length.to_string());
            }
            CodesAction::AskForDimension => {
                return Reply::Ask(Question::Dimension, session.dimension.to_string());
            }
            CodesAction::AskForPolynomials => return self.ask_for_polynomials(session),
            CodesAction::MoveInShelf(motion) => {
                let last = shelf.entries().len().saturating_sub(1) as u64;
                shelf.select(
                    shelf.selected_index().map_or(last, |index| motion.row(index as u64, last))
                        as usize,
                );
            }
            CodesAction::SelectEntry(index) => shelf.select(index),
            CodesAction::MoveInPolynomials(motion) => {
                self.selected = motion.row(self.selected.min(last_polynomial), last_polynomial)
            }
            CodesAction::SelectPolynomial(row) => self.selected = row,
            CodesAction::RemovePolynomial => {
                return remove_polynomial(shelf, self.selected.min(last_polynomial));
            }
            CodesAction::NextNotation => return session.next_notation(&self.problem),
        }
        Reply::Nothing
    }

    /// The q of the parameter pane, which is that of the code on show if there is one.
    fn q(&self, shelf: &Shelf) -> u64 {
        shelf.specimen().map_or(self.problem.q(), |shown| shown.code.field().q())
    }

    fn start(&self, session: &mut Session, start: Option<(LinearCode, Proof)>) {
        match Field::new(self.q(&session.shelf)) {
            Ok(field) => session.shelf.start(Wanted {
                field,
                length: session.length,
                dimension: session.dimension,
                is_twisted: self.problem.category().is_twisted(),
                seed: session.rng.u64(..),
                start,
            }),
            Err(error) => session.shelf.refusal = Some(error),
        }
    }

    /// Searches for the length and dimension that are set, starting from the code on show.
    fn search_from_here(&self, session: &mut Session) -> Reply {
        let Some(shown) = session.shelf.specimen() else { return Reply::Say(NO_CODE.into()) };
        let proof = match (Proof::new(&shown.code), &shown.measure) {
            (Ok(mut proof), Some(known)) => {
                proof.assume(known.bracket.at_least());
                proof
            }
            (Ok(_), None) => return Reply::Say("It is still being measured.".into()),
            (Err(error), _) => return Reply::Say(worded(error)),
        };
        let start = Some((shown.code.clone(), proof));
        self.stop_measuring(session);
        self.start(session, start);
        Reply::Nothing
    }

    fn stop_measuring(&self, session: &mut Session) {
        let given = session.shelf.selected_mut().filter(|entry| entry.hunt.is_none());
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

    /// The last code is offered even for other parameters, where it may serve as well.
    fn ask_for_polynomials(&self, session: &Session) -> Reply {
        let last = session.shelf.last_typed();
        let spelling = session.spelling_of(last.map_or(&self.problem, Code::problem).q());
        let last = last.map_or(&[][..], Code::polynomials);
        let typed: Vec<String> = last
            .iter()
            .map(|word| spelling.text(word).unwrap_or_else(|_| word.to_string()))
            .collect();
        Reply::Ask(Question::Polynomials(parameters(&self.problem)), typed.join(", "))
    }
}

fn remove_polynomial(shelf: &mut Shelf, index: u64) -> Reply {
    let Some(entry) = shelf.selected() else { return Reply::Say(NO_CODE.into()) };
    let Some(code) = entry.typed() else {
        return Reply::Say("Only polynomials that you gave as one row can be removed.".into());
    };
    let mut polynomials = code.polynomials().to_vec();
    polynomials.remove(index as usize);
    match (!polynomials.is_empty()).then(|| Code::new(code.problem(), polynomials)).transpose() {
        Ok(code) => shelf.replace_code(code),
        Err(error) => return Reply::Say(worded(error)),
    }
    Reply::Nothing
}

fn save(name: &str, session: &Session) -> Outcome<Reply> {
    let Some(shown) = session.shelf.specimen() else { return Ok(Reply::Nothing) };
    let spelling = session.spelling_of(shown.code.field().q());
    saving::save(name, ENDINGS, |output, format| {
        report::write(output, format, &spelling, &shown.code, shown.measure.as_ref(), Value::Null)
    })
}

fn ask_where_to_keep(shelf: &Shelf) -> Reply {
    let Some(hunt) = shelf.selected().and_then(|entry| entry.hunt.as_ref()) else {
        return Reply::Say(
            "That is for a search. Enter starts one, and s saves a code once.".into(),
        );
    };
    let Wanted { field, length, dimension, .. } = &hunt.wanted;
    let kept = hunt.keeper.as_ref().map(|keeper| keeper.path.display().to_string());
    Reply::Ask(
        Question::Keep,
        kept.unwrap_or_else(|| format!("best-{}-{length}-{dimension}.json", field.q())),
    )
}

fn keep(name: &str, shelf: &mut Shelf) -> Outcome<Reply> {
    let Some(hunt) = shelf.selected_mut().and_then(|entry| entry.hunt.as_mut()) else {
        return Ok(Reply::Nothing);
    };
    let earlier = hunt.keeper.replace(Keeper::new(saving::path_of(name)));
    Ok(Reply::Say(match hunt.keep().inspect_err(|_| hunt.keeper = earlier)? {
        Some(held) => format!(
            "{} has distance {held}, and is kept until the search passes that.",
            name.trim()
        ),
        None => format!("Saving to {} at each improvement.", name.trim()),
    }))
}

fn size(answer: &str) -> Outcome<u64> {
    match parse_integer(answer)? {
        value @ 1..=limits::CODE_LENGTH => Ok(value),
        value => Err(Failure::input(format!("{value} is out of range"), "use 1 to 65,536")),
    }
}

impl Screen for CodesScreen {
    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Outcome<Reply> {
        match question {
            Question::Length => session.length = size(answer)?,
            Question::Dimension => session.dimension = size(answer)?,
            Question::Polynomials(_) => {
                return opening::add(Source::Answer(answer.into()), &self.problem, session);
            }
            Question::Open(_) => {
                return opening::file(saving::path_of(answer), &self.problem, session);
            }
            Question::Keep => return keep(answer, &mut session.shelf),
            _ => return save(answer, session),
        }
        Ok(Reply::Nothing)
    }

    fn copy(&self, session: &Session) -> Reply {
        let Some(shown) = session.shelf.specimen() else { return Reply::Say(NO_CODE.into()) };
        let command =
            report::command(&shown.code, session.spelling_of(shown.code.field().q()).notation());
        Reply::copy("the code, as a command", command)
    }

    fn offer_save(&self, session: &Session) -> Reply {
        let Some(shown) = session.shelf.specimen() else { return Reply::Say(NO_CODE.into()) };
        let (q, length, dimension) =
            (shown.code.field().q(), shown.code.length(), shown.code.dimension());
        Reply::Ask(Question::File(Tab::Codes), format!("code-{q}-{length}-{dimension}.json"))
    }

    fn stop(&mut self, session: &mut Session) -> Reply {
        self.stop_measuring(session);
        Reply::Nothing
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        match command {
            Command::Codes(CodesAction::PauseOrResume) => Some(match Toggle::of(&session.shelf) {
                Some(Toggle::PauseSearch | Toggle::StopMeasuring) => "pause",
                Some(Toggle::ResumeSearch(_) | Toggle::ResumeMeasuring) => "resume",
                Some(Toggle::StartSearch) | None => "",
            }),
            Command::Codes(CodesAction::MoveInShelf(_)) if session.shelf.entries().is_empty() => {
                Some("")
            }
            Command::Codes(CodesAction::SearchFromHere) if session.shelf.specimen().is_none() => {
                Some("")
            }
            Command::Codes(CodesAction::OfferReadings)
                if session.shelf.selected().is_none_or(|entry| entry.reading.is_none()) =>
            {
                Some("")
            }
            Command::Codes(CodesAction::AskWhereToKeep)
                if session.shelf.selected().is_none_or(|entry| entry.hunt.is_none()) =>
            {
                Some("")
            }
            _ => None,
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let (shelf, (top, rest)) = (&session.shelf, area.split_rows(5));
        panes::search(canvas, top, self, session);
        let (rest, shelf_area) = rest.split_rows(rest.h() - entries::height(shelf, rest.h()));
        entries::draw(canvas, shelf_area, shelf);
        let Some(shown) = shelf.specimen().filter(|_| shelf.refusal.is_none()) else {
            return panes::welcome(canvas, rest, shelf);
        };

        let reading = shelf.selected().and_then(|entry| entry.reading.as_ref());
        let rest =
            reading.map_or(rest, |(reading, _)| panes::reading(canvas, rest, reading, shown));

        // A found code also has its climb and its lightest words, where they fit.
        let hunt = shelf.selected().and_then(|entry| entry.hunt.as_ref());
        let found =
            hunt.and_then(|hunt| Some((hunt, hunt.best.as_ref()?))).filter(|_| rest.h() >= 22);
        let choices = shown::rows_to_choose(&shown.code);
        let list_rows = (choices + shown.code.dimension()) as usize + 8;
        let weights = shown.measure.as_ref().and_then(|known| known.weights.as_ref());
        let weight_rows = weights.map_or(0, |weights| 2 * weights.iter().count() - 1);
        let (upper, lower) = rest.split_rows(
            found.map_or(rest.h(), |_| list_rows.max(weight_rows).min(rest.h() * 11 / 20)),
        );
        let (list, chart) = upper.split_columns(
            upper.w() * if shown.code.one_generator().is_some() { 9 } else { 11 } / 20,
        );
        let parts = hunt
            .and_then(|hunt| hunt.best.as_ref())
            .map_or_else(|| shown.code.blocks(), |best| best.parts().into());
        shown::draw(
            canvas,
            list,
            shown,
            &parts,
            self.selected.min(choices - 1),
            &session.spelling_of(shown.code.field().q()),
        );
        canvas.note(list.row(0), dim(if hunt.is_some() { "found" } else { "yours" }));
        charts::words(canvas, chart, shown);
        if let Some((hunt, best)) = found {
            let (light, climb) = lower.split_columns(list.w());
            lightest::draw(canvas, light, best);
            charts::climb(canvas, climb, hunt, shown.code.upper_bound());
        }
    }
}
