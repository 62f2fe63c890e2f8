//! The Codes screen: search for a quasi-twisted code, or measure one that is typed in.

mod charts;
mod heat;
mod hunt;
mod panes;

use necklaces::codes::{Code, Goal, Weights};
use necklaces::{Control, Field, Problem, Word, parse_integer};
use ratatui::layout::Rect;
use serde_json::Value;

use self::hunt::Hunt;
use super::{Reply, Screen};
use crate::present::text::counted;
use crate::present::{Format, code as report, input};
use crate::tui::canvas::{Canvas, Parts};
use crate::tui::command::Command;
use crate::tui::jobs::Job;
use crate::tui::saving;
use crate::tui::session::{Question, Session};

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

/// The code on show, and its weights once they are known.
pub struct Shown {
    code: Code,
    weights: Option<necklaces::Result<Weights>>,
    job: Option<Job<necklaces::Result<Weights>>>,
    /// Whether the user gave its polynomials.
    typed: bool,
}

pub struct CodesScreen {
    problem: Problem,
    hunt: Option<Hunt>,
    shown: Option<Shown>,
    /// Why the last search could not start.
    refusal: Option<String>,
    /// The selected polynomial.
    selected: u64,
}

impl Shown {
    fn new(code: Code, typed: bool) -> Self {
        let mut shown = Self { code, weights: None, job: None, typed };
        shown.weigh();
        shown
    }

    fn weigh(&mut self) {
        let code = self.code.clone();
        self.job = Some(Job::spawn(move |control: &Control| code.weigh(control)));
    }

    fn measured(&self) -> Option<&Weights> {
        self.weights.as_ref()?.as_ref().ok()
    }
}

impl CodesScreen {
    pub fn new(problem: &Problem) -> Self {
        Self { problem: problem.clone(), hunt: None, shown: None, refusal: None, selected: 0 }
    }

    fn start(&mut self, session: &mut Session) {
        *self = Self::new(&self.problem);
        match Field::new(self.problem.q()) {
            Ok(field) => {
                let goal = Goal::new(&field, session.length, session.dimension);
                // The categories without a twist ask for quasi-cyclic codes.
                let goal = if self.problem.category().is_twisted() { goal } else { goal.lambda(1) };
                self.hunt = Some(Hunt::start(goal, session.rng.u64(..)));
            }
            Err(error) => {
                self.refusal = Some(format!("A code needs a field, and {}.", error.cause()))
            }
        }
    }

    /// The polynomials that the user has given for this q, n and λ. A search does not lose them.
    fn typed(&self, session: &Session) -> Vec<Word> {
        let ring = |problem: &Problem| (problem.q(), problem.n(), problem.lambda());
        let codes = session
            .kept
            .typed
            .iter()
            .map(|(code, _)| code)
            .filter(|code| ring(code.problem()) == ring(&self.problem));
        codes.flat_map(|code| code.polynomials().to_vec()).collect()
    }

    fn measure(&mut self, polynomials: Vec<Word>, session: &mut Session) -> Result<(), String> {
        let code = (!polynomials.is_empty())
            .then(|| Code::new(&self.problem, polynomials))
            .transpose()
            .map_err(|error| error.to_string())?;
        session.kept.typed = code.clone().map(|code| (code, None));
        let selected =
            self.selected.min(code.as_ref().map_or(0, |code| code.polynomials().len() as u64 - 1));
        *self = Self {
            shown: code.map(|code| Shown::new(code, true)),
            selected,
            ..Self::new(&self.problem)
        };
        Ok(())
    }

    fn save(&self, name: &str, session: &Session) -> Result<Reply, String> {
        let Some(shown) = &self.shown else { return Ok(Reply::Nothing) };
        saving::save(name, ENDINGS, |output, format| {
            if report::system(format).is_none() && shown.measured().is_none() {
                return Err(crate::present::Failure::input(
                    "the code is not weighed yet",
                    "wait, or save a script: .g, .m or .sage",
                ));
            }
            report::write(
                output,
                format,
                session.notation(&self.problem),
                &shown.code,
                shown.measured(),
                Value::Null,
            )
        })
    }
}

impl Screen for CodesScreen {
    fn command(&mut self, command: Command, session: &mut Session) -> Reply {
        let notation = session.notation(&self.problem);
        match (command, &mut self.hunt, &mut self.shown) {
            (Command::Play, Some(hunt), _) if !hunt.at_bound && hunt.paused => hunt.paused = false,
            (Command::Play, Some(hunt), _) if !hunt.at_bound => hunt.pause(),
            (Command::Play, None, Some(shown))
                if shown.weights.is_none() && shown.job.is_none() =>
            {
                shown.weigh()
            }
            (Command::Run | Command::Play, ..) => self.start(session),
            (Command::Cancel, Some(hunt), _) => hunt.pause(),
            (Command::Cancel, _, Some(shown)) => shown.job = None,
            (Command::Length, ..) => return Reply::Ask(Question::Length, String::new()),
            (Command::Dimension, ..) => return Reply::Ask(Question::Dimension, String::new()),
            (Command::GoTo, ..) => {
                // The last code is offered even for other parameters, where it may serve as well.
                let last = session.kept.typed.iter().flat_map(|(code, _)| code.polynomials());
                let typed: Vec<String> = last
                    .map(|word| word.text(notation).unwrap_or_else(|_| word.to_string()))
                    .collect();
                return Reply::Ask(
                    Question::Polynomials(crate::present::text::parameters(&self.problem)),
                    typed.join(", "),
                );
            }
            (Command::Switch, ..) => return session.next_notation(&self.problem),
            (Command::Copy | Command::Save | Command::Clear, _, None) => {
                return Reply::Say("There is no code yet.".into());
            }
            (Command::Save, _, Some(shown)) => {
                return Reply::Ask(
                    Question::CodeFile,
                    format!(
                        "code-{}-{}-{}.json",
                        self.problem.q(),
                        shown.code.length(),
                        shown.code.dimension()
                    ),
                );
            }
            (Command::Copy, _, Some(shown)) => {
                return Reply::Copy(
                    "the code, as a command",
                    report::command(&shown.code, notation),
                );
            }
            (Command::Clear, _, Some(shown)) if !shown.typed => {
                return Reply::Say("Only polynomials that you gave can be removed.".into());
            }
            (Command::Clear, _, Some(shown)) => {
                let mut polynomials = shown.code.polynomials().to_vec();
                polynomials.remove(self.selected as usize);
                return self
                    .measure(polynomials, session)
                    .map_or_else(Reply::Say, |()| Reply::Nothing);
            }
            (Command::Move(motion), _, Some(shown)) => {
                self.selected = motion.row(self.selected, shown.code.polynomials().len() as u64 - 1)
            }
            (Command::Select(row, _), _, Some(shown)) => {
                self.selected = row.min(shown.code.polynomials().len() as u64 - 1)
            }
            _ => {}
        }
        Reply::Nothing
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Result<Reply, String> {
        match question {
            Question::CodeFile => return self.save(answer, session),
            Question::Polynomials(_) => {
                let notation = session.notation(&self.problem);
                let read = |(offset, text): (usize, String)| {
                    super::read_word(&self.problem, &text, notation, offset)
                };
                let polynomials = input::cells(answer, &self.problem, notation)
                    .into_iter()
                    .map(read)
                    .collect::<Result<_, _>>()?;
                self.measure(polynomials, session)?;
            }
            _ => {
                let value = parse_integer(answer).map_err(|error| error.to_string())?;
                if !(1..=necklaces::limits::CODE_LENGTH).contains(&value) {
                    return Err(format!("{value} is out of range; use 1 to 65,536"));
                }
                *(if *question == Question::Length {
                    &mut session.length
                } else {
                    &mut session.dimension
                }) = value;
                // A code that was found for other values no longer belongs on the screen.
                *self = Self {
                    shown: self.shown.take().filter(|shown| shown.typed),
                    ..Self::new(&self.problem)
                };
            }
        }
        Ok(Reply::Nothing)
    }

    fn add_block(&mut self, word: Word, session: &mut Session) -> Reply {
        let polynomials = [self.typed(session), vec![word]].concat();
        let size = counted(polynomials.len(), "polynomial", "polynomials");
        Reply::Say(
            self.measure(polynomials, session)
                .err()
                .unwrap_or(format!("Added. The code on screen 5 has {size}.")),
        )
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        let was_busy = self.is_busy();
        match self.hunt.as_mut().map(Hunt::tick) {
            Some(Err(error)) => {
                let why = if error.parameter().is_some() {
                    error.cause().into()
                } else {
                    error.to_string()
                };
                (self.hunt, self.refusal) = (None, Some(format!("Cannot search: {why}.")));
            }
            Some(Ok(true)) => {
                if let Some(best) = self.hunt.as_ref().and_then(|hunt| hunt.best.as_ref()) {
                    session.kept.add_found(best);
                    (self.shown, self.selected) = (Some(Shown::new(best.code().clone(), false)), 0);
                }
            }
            _ => {}
        }
        if let Some(shown) = &mut self.shown
            && let Some(weights) = Job::finished(&mut shown.job)
        {
            if shown.typed {
                session.kept.typed = Some((shown.code.clone(), weights.clone().ok()));
            }
            shown.weights = Some(weights);
        }
        was_busy
    }

    fn is_busy(&self) -> bool {
        self.hunt.as_ref().is_some_and(Hunt::is_busy)
            || self.shown.as_ref().is_some_and(|shown| shown.job.is_some())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let (top, rest) = area.split_rows(5);
        panes::search(canvas, top, self, session);
        let Some(shown) = &self.shown else { return panes::welcome(canvas, rest, self, session) };

        // A found code also has its climb and its matrix, where they fit.
        let hunt = self.hunt.as_ref().and_then(|hunt| Some((hunt, hunt.best.as_ref()?)));
        let hunt = hunt.filter(|_| rest.h() >= 22);
        let list_rows = shown.code.polynomials().len() + shown.code.dimension() as usize + 5;
        let weight_rows = shown.measured().map_or(0, |weights| 2 * weights.iter().count() - 1);
        let (upper, lower) = rest.split_rows(if hunt.is_some() {
            list_rows.max(weight_rows).min(rest.h() / 2)
        } else {
            rest.h()
        });
        let (list, weights) = upper.split_columns(upper.w() * 9 / 20);
        let (climb, matrix) =
            lower.split_rows(hunt.map_or(0, |(hunt, _)| (hunt.climb.len() + 3).min(lower.h() / 3)));
        panes::polynomials(canvas, list, shown, self.selected, session.notation(&self.problem));
        charts::weights(canvas, weights, shown);
        if let Some((hunt, best)) = hunt {
            charts::climb(canvas, climb, hunt, shown.code.griesmer_bound());
            heat::draw(canvas, matrix, best);
        }
    }
}
