//! The Codes screen: search for a quasi-twisted code, or measure one that is typed in.

mod charts;
mod heat;
mod list;
mod panes;

use necklaces::codes::Code;
use necklaces::{Field, Problem, limits, parse_integer};
use ratatui::layout::Rect;
use serde_json::Value;

use super::screen::{Screen, read_word};
use crate::present::text::parameters;
use crate::present::{Failure, Format, Outcome, code as report, input};
use crate::tui::actions::CodesAction;
use crate::tui::canvas::{Canvas, Parts, dim};
use crate::tui::command::{Command, Tab};
use crate::tui::reply::{Question, Reply, worded};
use crate::tui::saving;
use crate::tui::session::Session;
use crate::tui::shelf::{Entry, Shelf, Wanted};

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
        "Griesmer's: no linear code has a larger d, and often none reaches it. codetables.de lists the best known.",
    ),
    (
        "matrix",
        "The weight of each class of messages in each possible block. A code is a choice of blocks, and d is its least total.",
    ),
];

const ENDINGS: &[(&str, Format)] = &[
    ("json", Format::Json),
    ("txt", Format::Text),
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
        } else if selected.and_then(Entry::typed).is_some() && specimen?.job.is_some() {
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
            shelf.specimen().map_or(0, |shown| shown.code.polynomials().len() as u64 - 1);
        match action {
            CodesAction::StartSearch => self.start(session),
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
        shelf.other_problem(&self.problem).unwrap_or(&self.problem).q()
    }

    fn start(&self, session: &mut Session) {
        match Field::new(self.q(&session.shelf)) {
            Ok(field) => session.shelf.start(Wanted {
                field,
                length: session.length,
                dimension: session.dimension,
                is_twisted: self.problem.category().is_twisted(),
                seed: session.rng.u64(..),
            }),
            Err(error) => session.shelf.refusal = Some(error),
        }
    }

    fn toggle(&mut self, session: &mut Session) -> Reply {
        let shelf = &mut session.shelf;
        match Toggle::of(shelf) {
            Some(Toggle::StartSearch) => self.start(session),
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
        let notation = session.notation(&self.problem);
        let last = session.shelf.last_typed().map_or(&[][..], Code::polynomials);
        let typed: Vec<String> = last
            .iter()
            .map(|word| word.text(notation).unwrap_or_else(|_| word.to_string()))
            .collect();
        Reply::Ask(Question::Polynomials(parameters(&self.problem)), typed.join(", "))
    }

    fn read_code(&self, answer: &str, session: &Session) -> Outcome<Code> {
        let notation = session.notation(&self.problem);
        let read = |cell: input::Cell| read_word(&self.problem, &cell.text, notation, cell.offset);
        let polynomials = input::cells(answer, &self.problem, notation).into_iter().map(read);
        Ok(Code::new(&self.problem, polynomials.collect::<Outcome<_>>()?)?)
    }
}

fn remove_polynomial(shelf: &mut Shelf, index: u64) -> Reply {
    let Some(entry) = shelf.selected() else { return Reply::Say(NO_CODE.into()) };
    let Some(code) = entry.typed() else {
        return Reply::Say("Only polynomials that you gave can be removed.".into());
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
    let notation = session.notation(shown.code.problem());
    saving::save(name, ENDINGS, |output, format| {
        report::write(output, format, notation, &shown.code, &shown.measure, Value::Null)
    })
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
            Question::Polynomials(_) => session.shelf.add_code(self.read_code(answer, session)?),
            _ => return save(answer, session),
        }
        Ok(Reply::Nothing)
    }

    fn copy(&self, session: &Session) -> Reply {
        let Some(shown) = session.shelf.specimen() else { return Reply::Say(NO_CODE.into()) };
        let command = report::command(&shown.code, session.notation(shown.code.problem()));
        Reply::copy("the code, as a command", command)
    }

    fn offer_save(&self, session: &Session) -> Reply {
        let Some(shown) = session.shelf.specimen() else { return Reply::Say(NO_CODE.into()) };
        let (q, length, dimension) =
            (shown.code.problem().q(), shown.code.length(), shown.code.dimension());
        Reply::Ask(Question::File(Tab::Codes), format!("code-{q}-{length}-{dimension}.json"))
    }

    fn stop(&mut self, session: &mut Session) -> Reply {
        let typed = session.shelf.selected_mut().filter(|entry| entry.hunt.is_none());
        typed.into_iter().flat_map(|entry| &mut entry.specimen).for_each(|shown| shown.stop());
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
            _ => None,
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let (shelf, (top, rest)) = (&session.shelf, area.split_rows(5));
        panes::search(canvas, top, self, session);
        let (rest, shelf_area) = rest.split_rows(rest.h() - list::height(shelf, rest.h()));
        list::draw(canvas, shelf_area, shelf);
        let Some(shown) = shelf.specimen().filter(|_| shelf.refusal.is_none()) else {
            return panes::welcome(canvas, rest, shelf);
        };

        // A found code also has its climb and its matrix, where they fit.
        let hunt = shelf.selected().and_then(|entry| entry.hunt.as_ref());
        let found =
            hunt.and_then(|hunt| Some((hunt, hunt.best.as_ref()?))).filter(|_| rest.h() >= 22);
        let list_rows = shown.code.polynomials().len() + shown.code.dimension() as usize + 5;
        let weight_rows =
            shown.measure.weights().map_or(0, |weights| 2 * weights.iter().count() - 1);
        let upper_rows = found.map_or(rest.h(), |_| list_rows.max(weight_rows).min(rest.h() / 2));
        let (upper, lower) = rest.split_rows(upper_rows);
        let (list, weights) = upper.split_columns(upper.w() * 9 / 20);
        let selected = self.selected.min(shown.code.polynomials().len() as u64 - 1);
        panes::polynomials(canvas, list, shown, selected, session.notation(shown.code.problem()));
        canvas.note(list.row(0), dim(if hunt.is_some() { "found" } else { "yours" }));
        charts::weights(canvas, weights, shown);
        if let Some((hunt, best)) = found {
            let (climb, matrix) = lower.split_rows((hunt.climb.len() + 3).min(lower.h() / 3));
            charts::climb(canvas, climb, hunt, shown.code.griesmer_bound());
            heat::draw(canvas, matrix, best);
        }
    }
}
