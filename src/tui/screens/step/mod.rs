//! The Step screen: one of the paper's algorithms, a step at a time.

mod census;
mod collect;
mod explain;
mod free;
mod groups;
mod lesson;
mod panes;
mod running;
mod shifts;
pub(super) mod stages;
mod table;
mod trip;
mod words;

use std::cell::OnceCell;

use necklaces::count::{Algorithm, Jump, Stepper, Summary, closed_form};
use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use self::census::Census;
use self::lesson::Facts;
use self::panes::Panes;
use self::trip::Trip;
use super::player::Player;
use super::screen::Screen;
use crate::common::text::{Fallible, Format, fitted};
use crate::common::write::worked::Worked;
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;
use crate::tui::draw::canvas::{Canvas, Text, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::{Motion, PlayerAction, StepAction};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::session::{Session, after};

pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "q, n",
        "A word is n beads, each an element of GF(q), the field with q elements. It is written as a polynomial.",
    ),
    (
        "λ",
        "A shift rotates a word and multiplies the bead that wraps round by λ. After ord(λ)·n shifts every word is back.",
    ),
    (
        "t, i",
        "A test asks if shifting i times and scaling by t fixes a nonzero word, that is, leaves it unchanged. It is a match when texp · λ-exp = 1.",
    ),
    (
        "g, G",
        "g is gcd(n, i). Shifts with the same g form a group G. Inside a group, the paper renames i to k.",
    ),
    ("texp", "t^(n/g), the same for a whole group. λ-exp is λ^(i/g)."),
    (
        "count",
        "Each match, shown as [1], fixes q^g − 1 words. Every nonzero class collects one of those for each test, so count / tests is their number.",
    ),
    (
        "a b C",
        "Among the words, a letter marks each class. That is a capital while its words are fixed. Click a word to follow it; ✗ is where it lands.",
    ),
];

const ENDINGS: &[(&str, Format)] = &[("md", Format::Markdown), ("tex", Format::Latex)];

pub struct StepScreen {
    problem: Problem,
    /// The number of classes, for sizing the panes and for problems past the stepping limits.
    classes: Summary,
    player: necklaces::Result<Player<Stepper>>,
    /// Where the user has scrolled the table to, as (group, member). Any step takes it back.
    looking_at: Option<(u64, u64)>,
    /// The word that the user has clicked. Any step lets go of it.
    picked: Option<Word>,
    /// It is made when the words are first drawn.
    census: OnceCell<Option<Census>>,
    lesson: OnceCell<Facts>,
    /// The page of the lesson that the user has turned to, counting from 0.
    turned_to: Option<usize>,
}

impl StepScreen {
    pub fn new(problem: &Problem, session: &Session, finished: bool) -> Self {
        let player = Stepper::new(problem, session.algorithm).map(|run| Player::at(run, finished));
        Self {
            problem: problem.clone(),
            classes: closed_form(problem).summary(),
            player,
            looking_at: None,
            picked: None,
            census: OnceCell::new(),
            lesson: OnceCell::new(),
            turned_to: None,
        }
    }

    /// The page of the lesson that is on show. A small screen opens on the first.
    pub fn page(&self, session: &Session) -> Option<usize> {
        let is_untouched = !session.has_stepped;
        let opens_on_lesson = is_untouched && !panes::is_roomy(session.area);
        self.turned_to.or(opens_on_lesson.then_some(0)).filter(|_| self.player.is_ok())
    }

    fn lesson(&self, stepper: &Stepper) -> &Facts {
        self.lesson.get_or_init(|| Facts::new(stepper))
    }

    /// Past its last page the lesson hands over to the run, and before its first it closes.
    fn turn_page(&mut self, forward: bool, session: &mut Session) {
        let (page, pages) = (self.page(session), lesson::pages(&self.problem));
        self.turned_to = match page {
            None => forward.then_some(0),
            Some(page) if forward => Some(page + 1).filter(|&next| next < pages),
            Some(page) => page.checked_sub(1),
        };
        let Ok(player) = &mut self.player else { return };
        player.cancel();
        if forward && self.turned_to.is_none() {
            session.has_stepped = true;
            if player.run.is_finished() {
                player.jump(Jump::Start);
            }
            if player.run.position() == 0 {
                player.jump(Jump::Forward(1));
            }
        }
    }

    /// Whether the run is at its result; `None` if there is no run.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.player.as_ref().ok()?.run.is_finished())
    }

    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        // Once the lesson has begun, a step is a page of it.
        if let (Some(1..), PlayerAction::Jump(jump @ (Jump::Forward(_) | Jump::Back(_)))) =
            (self.turned_to, action)
        {
            self.turn_page(matches!(jump, Jump::Forward(_)), session);
            return Reply::Nothing;
        }
        (self.looking_at, self.picked, self.turned_to) = (None, None, None);
        // There is nothing before the start, so stepping back from the question leaves it up.
        session.has_stepped |= !matches!(action, PlayerAction::Jump(Jump::Back(_)));
        self.player.as_mut().map_or(Reply::Nothing, |player| player.act(action, &mut session.speed))
    }

    pub fn act(&mut self, action: StepAction, session: &mut Session) -> Reply {
        let Ok(player) = &self.player else { return Reply::Nothing };
        match action {
            StepAction::TurnPage { forward } => self.turn_page(forward, session),
            StepAction::NextAlgorithm => {
                self.next_algorithm(session);
                if self.page(session).is_some() {
                    return Reply::Say(format!(
                        "The run will follow the {} algorithm.",
                        session.algorithm
                    ));
                }
            }
            StepAction::ShowOrHideWords => {
                session.shows_words = !session.shows_words;
                session.has_stepped = true;
                self.turned_to = None;
            }
            StepAction::PickWord(index) => {
                self.picked = self
                    .census(&player.run)
                    .and_then(|census| Some(census.words.get(index)?.0.clone()));
            }
            StepAction::OpenWordInClasses => {
                let trip = Trip::of(&player.run, self.picked.as_ref());
                return trip
                    .map_or(Reply::Say("These words are too large to list.".into()), |trip| {
                        Reply::ShowWord(trip.start)
                    });
            }
            StepAction::LookAt { group, member } => self.looking_at = Some((group, member)),
            StepAction::ScrollGroups(motion) => {
                self.looking_at = Some(scrolled(&player.run, self.looking_at, motion));
            }
        }
        Reply::Nothing
    }

    /// Changes to the next algorithm, at the end of the same t.
    fn next_algorithm(&mut self, session: &mut Session) {
        let Ok(player) = &mut self.player else { return };
        session.algorithm = after(Algorithm::ALL, player.run.algorithm());
        let place = match player.run.history().next() {
            _ if player.run.is_finished() => Jump::End,
            Some((t, _)) => Jump::ToT(t),
            None => Jump::Start,
        };
        if let Ok(stepper) = Stepper::new(&self.problem, session.algorithm) {
            *player = Player::new(stepper);
            player.jump(place);
            self.census.take();
            self.looking_at = None;
        }
    }

    fn census(&self, stepper: &Stepper) -> Option<&Census> {
        self.census.get_or_init(|| Census::of(stepper)).as_ref()
    }
}

/// Where a motion takes the view of the table. Without groups, all the shifts are one row.
fn scrolled(stepper: &Stepper, looking_at: Option<(u64, u64)>, motion: Motion) -> (u64, u64) {
    if stepper.algorithm() == Algorithm::Grouped {
        return groups::Table::new(stepper, looking_at).moved(motion);
    }
    let last = stepper.problem().shifts() as u64 - 1;
    let index = looking_at.map_or(shifts::current(stepper).unwrap_or(1) - 1, |(_, index)| index);
    (0, motion.column(motion.row(index, last), last))
}

impl Screen for StepScreen {
    fn copy(&self, _: &Session) -> Reply {
        Reply::copy_count(&closed_form(&self.problem))
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.player.as_mut().map_or(Reply::Nothing, Player::cancel)
    }

    fn go_back(&mut self, session: &mut Session) -> bool {
        if self.is_busy() {
            return false;
        }
        self.turned_to.take().is_some() || std::mem::take(&mut session.shows_words)
    }

    fn offer_save(&self, _: &Session) -> Reply {
        Reply::Ask(Question::File(Tab::Step), "worked-example.md".into())
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        let page = self.page(session);
        match command {
            Command::Step(StepAction::TurnPage { forward: true }) if page.is_some() => Some("next"),
            Command::Step(StepAction::TurnPage { forward: false }) if page.unwrap_or(0) == 0 => {
                Some("")
            }
            // The lesson names no key whose word it has yet to explain.
            Command::Player(PlayerAction::Jump(Jump::NextT)) if page.is_some() => {
                Some("skip to the tables")
            }
            Command::Player(PlayerAction::Jump(Jump::End)) => None,
            Command::Player(_)
            | Command::Step(StepAction::ScrollGroups(_) | StepAction::OpenWordInClasses)
                if page.is_some() =>
            {
                Some("")
            }
            Command::Step(StepAction::ScrollGroups(Motion::Up))
                if session.algorithm != Algorithm::Grouped =>
            {
                Some("shifts")
            }
            Command::Step(StepAction::ScrollGroups(_))
                if session.algorithm != Algorithm::Grouped =>
            {
                Some("")
            }
            Command::Step(StepAction::ShowOrHideWords) if session.shows_words => Some("table"),
            Command::Step(StepAction::OpenWordInClasses) if !session.shows_words => Some(""),
            _ => self.player.as_ref().ok()?.hint(command),
        }
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply> {
        if *question != Question::Scalar {
            let worked = Worked {
                problem: &self.problem,
                algorithm: session.algorithm,
                spelling: &session.spelling_of(self.problem.q()),
                names_words: false,
            };
            return saving::save(answer, ENDINGS, |output, format| worked.write(output, format));
        }
        self.player
            .as_mut()
            .map_or(Ok(Reply::Nothing), |player| player.go_to(answer, &self.problem))
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        self.player.as_mut().is_ok_and(|player| player.tick(session.speed))
    }

    fn is_past_limits(&self) -> bool {
        self.player.is_err()
    }

    fn is_busy(&self) -> bool {
        self.player.as_ref().is_ok_and(Player::is_busy)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let why = match &self.player {
            Ok(player) => {
                let spelling = &session.spelling(&self.problem);
                if let Some(page) = self.page(session) {
                    let example = session.example(&self.problem);
                    let (facts, algorithm) = (self.lesson(&player.run), player.run.algorithm());
                    return lesson::draw(canvas, area, page, facts, algorithm, spelling, example);
                }
                let panes = Panes {
                    player,
                    classes: &self.classes,
                    looking_at: self.looking_at,
                    picked: self.picked.as_ref(),
                    speed: session.speed,
                    spelling,
                };
                let census = || self.census(&player.run);
                return match session.shows_words {
                    true => panes.draw_words(canvas, area, census()),
                    false => panes.draw_tables(canvas, area, census),
                };
            }
            Err(why) => why,
        };
        let inside = canvas.pane(area, "Too large to step through");
        let paragraphs = [
            strong(format!("{}.", why.cause())),
            plain("Press e to choose smaller values."),
            Text::default(),
            plain("The closed form still gives the number of classes:"),
            Text::default(),
            Text::new(Role::Good, fitted(&self.classes, 72)),
        ];
        canvas.notice(inside, &paragraphs);
    }
}
