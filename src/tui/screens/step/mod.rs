//! The Step screen: one of the paper's algorithms, a step at a time.

mod census;
mod collect;
mod explain;
mod free;
mod groups;
mod panes;
mod pictures;
mod running;
pub(super) mod stages;
mod trip;
mod words;

use std::cell::OnceCell;

use necklaces::count::{Algorithm, Jump, Stepper, Summary, closed_form};
use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use self::census::Census;
use self::panes::Panes;
use self::trip::Trip;
use super::screen::Screen;
use crate::present::text::fitted;
use crate::present::{Format, Outcome, worked};
use crate::tui::actions::{PlayerAction, StepAction};
use crate::tui::canvas::{Canvas, Text, plain, strong};
use crate::tui::command::{Command, Tab};
use crate::tui::player::Player;
use crate::tui::reply::{Question, Reply};
use crate::tui::saving;
use crate::tui::session::{Session, after};
use crate::tui::theme::Role;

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
        "Each word shows its class's letter, as a capital while it is fixed. Click one to follow it; ✗ is where it lands.",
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
        }
    }

    /// Whether the run is at its result; `None` if there is no run.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.player.as_ref().ok()?.run.is_finished())
    }

    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        (self.looking_at, self.picked) = (None, None);
        self.player.as_mut().map_or(Reply::Nothing, |player| player.act(action, &mut session.speed))
    }

    pub fn act(&mut self, action: StepAction, session: &mut Session) -> Reply {
        let Ok(player) = &self.player else { return Reply::Nothing };
        match action {
            StepAction::NextAlgorithm => self.next_algorithm(session),
            StepAction::ShowOrHideWords => session.shows_words = Some(!shows_words(session)),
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
                self.looking_at =
                    Some(groups::Table::new(&player.run, self.looking_at).moved(motion));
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
        }
    }

    fn census(&self, stepper: &Stepper) -> Option<&Census> {
        self.census.get_or_init(|| Census::of(stepper)).as_ref()
    }
}

fn shows_words(session: &Session) -> bool {
    session.shows_words.unwrap_or(panes::is_roomy(session.area))
}

impl Screen for StepScreen {
    fn copy(&self, _: &Session) -> Reply {
        Reply::copy_count(&closed_form(&self.problem))
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.player.as_mut().map_or(Reply::Nothing, Player::cancel)
    }

    fn offer_save(&self, _: &Session) -> Reply {
        Reply::Ask(Question::File(Tab::Step), "worked-example.md".into())
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        match command {
            Command::Step(StepAction::ShowOrHideWords) if shows_words(session) => Some("tables"),
            Command::Step(StepAction::OpenWordInClasses) if !shows_words(session) => Some(""),
            _ => self.player.as_ref().ok()?.hint(command),
        }
    }

    fn answer(&mut self, question: &Question, answer: &str, _: &mut Session) -> Outcome<Reply> {
        if *question != Question::Scalar {
            return saving::save(answer, ENDINGS, |output, format| {
                worked::write(output, format, &self.problem, None)
            });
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
                let panes = Panes {
                    player,
                    classes: &self.classes,
                    looking_at: self.looking_at,
                    speed: session.speed,
                    notation: session.notation(&self.problem),
                };
                if !shows_words(session) {
                    return panes.draw_tables(canvas, area, None);
                }
                let trip = Trip::of(&player.run, self.picked.as_ref());
                return panes.draw_words(
                    canvas,
                    area,
                    self.census(&player.run),
                    trip.as_ref(),
                    self.picked.is_some(),
                );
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
