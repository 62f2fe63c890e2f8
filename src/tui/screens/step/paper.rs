//! The Step screen while it runs one of the paper's three algorithms. [`PaperView`] holds the run
//! and what the user is looking at, and handles the keys. The head of `mod.rs` defines the terms.

use std::cell::OnceCell;

use necklaces::count::{Algorithm, Jump, Stepper, Summary, closed_form};
use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use super::all_words::AllWords;
use super::lesson::Facts;
use super::moved_word::MovedWord;
use super::panes::Panes;
use super::{ENDINGS, groups, lesson, panes, shifts};
use crate::common::text::{ElementNames, Fallible, abbreviated};
use crate::common::write::worked::Worked;
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;
use crate::tui::draw::canvas::{Canvas, Text, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::{Motion, PlayerAction, StepAction};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::screens::player::Player;
use crate::tui::screens::screen::Screen;
use crate::tui::session::{Session, after};

/// The run of one of the paper's algorithms, and what the user is looking at.
pub struct PaperView {
    problem: Problem,
    /// The number of classes, computed in advance by a formula. The layout uses it to reserve
    /// enough room for the run's totals. If the problem is too large to step through, this number
    /// is displayed instead of a run.
    classes: Summary,
    /// The run and its playback controls, or the reason why the problem is too large to step
    /// through.
    player: necklaces::Result<Player<Stepper>>,
    /// The table position to which the user has scrolled, as (group of shifts, index within that
    /// group), both from 0. A table without groups counts as one group.
    ///
    /// It is `None` while the table follows the current step. Any key that plays or steps the run
    /// resets it to `None`.
    scrolled_to: Option<(u64, u64)>,
    /// The word that the user has clicked in the grid of all words, to see it shifted and scaled.
    /// Any key that plays or steps the run clears it.
    picked_word: Option<Word>,
    /// Every word and class of the problem, computed when first needed. The inner value is `None`
    /// if there are too many words.
    all_words: OnceCell<Option<AllWords>>,
    /// The numbers and sample words of the lesson, computed when it is first drawn.
    lesson: OnceCell<Facts>,
    /// The page of the lesson that the user has turned to, counting from 0. It is `None` if the
    /// user has not opened the lesson, or has left it.
    turned_to: Option<usize>,
}

impl PaperView {
    /// Creates the view, with the algorithm that the user has chosen. The run opens at its result
    /// if `finished` is true, and otherwise at its start.
    pub fn new(problem: &Problem, session: &Session, finished: bool) -> Self {
        let player = Stepper::new(problem, session.algorithm).map(|run| Player::at(run, finished));
        Self {
            problem: problem.clone(),
            classes: closed_form(problem).summary(),
            player,
            scrolled_to: None,
            picked_word: None,
            all_words: OnceCell::new(),
            lesson: OnceCell::new(),
            turned_to: None,
        }
    }

    /// Returns the page of the lesson that is shown, counting from 0, or `None` if the lesson is
    /// closed. In a small terminal, the lesson is open at its first page by default, until the user
    /// first steps or plays the run.
    pub fn page(&self, session: &Session) -> Option<usize> {
        let is_untouched = !session.has_stepped;
        let opens_on_lesson = is_untouched && !panes::is_roomy(session.area);
        self.turned_to.or(opens_on_lesson.then_some(0)).filter(|_| self.player.is_ok())
    }

    /// Returns the numbers and sample words of the lesson, computing them on first use.
    fn lesson(&self, stepper: &Stepper, session: &Session) -> &Facts {
        self.lesson.get_or_init(|| Facts::new(stepper, session.element_names(&self.problem)))
    }

    /// Turns the lesson one page forwards or backwards. Turning back from the first page closes the
    /// lesson, and turning past the last page goes on to the tables.
    fn turn_page(&mut self, forward: bool, session: &mut Session) {
        let page = self.page(session);
        let pages = lesson::pages(&self.problem);
        self.turned_to = match page {
            None => forward.then_some(0),
            Some(page) if forward => Some(page + 1).filter(|&next| next < pages),
            Some(page) => page.checked_sub(1),
        };
        self.stop(session);
        if forward && self.turned_to.is_none() {
            self.go_to_tables(session);
        }
    }

    /// Closes the lesson and shows the algorithm's tables. The run goes to its first step, where
    /// the tables begin, unless it is already in progress.
    fn go_to_tables(&mut self, session: &mut Session) {
        self.turned_to = None;
        session.has_stepped = true;
        session.shows_words = false;
        let Ok(player) = &mut self.player else { return };
        if player.run.is_finished() {
            player.jump(Jump::Start);
        }
        if player.run.position() == 0 {
            player.jump(Jump::Forward(1));
        }
    }

    /// Whether the run has finished. Returns `None` if the problem is too large to step through.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.player.as_ref().ok()?.run.is_finished())
    }

    /// Handles a key that plays or steps the run. Past the first page of the lesson, the keys for
    /// stepping turn the pages instead. On any page, the key for the next t skips to the tables.
    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        // Past the lesson's first page, the keys that step the run turn pages instead.
        if let (Some(1..), PlayerAction::Jump(jump @ (Jump::Forward(_) | Jump::Back(_)))) =
            (self.turned_to, action)
        {
            self.turn_page(matches!(jump, Jump::Forward(_)), session);
            return Reply::Nothing;
        }
        self.scrolled_to = None;
        self.picked_word = None;
        if action == PlayerAction::Jump(Jump::NextT) && self.page(session).is_some() {
            self.go_to_tables(session);
            return Reply::Nothing;
        }
        self.turned_to = None;
        // Stepping back from the start does nothing, so it must not dismiss the opening page.
        session.has_stepped |= !matches!(action, PlayerAction::Jump(Jump::Back(_)));
        self.player.as_mut().map_or(Reply::Nothing, |player| player.act(action, &mut session.speed))
    }

    /// Handles a key or click that is special to the Step screen.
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
                self.picked_word = self
                    .all_words(&player.run)
                    .and_then(|all_words| Some(all_words.words.get(index)?.0.clone()));
            }
            StepAction::OpenWordInClasses => {
                let names = session.element_names(&self.problem);
                let moved_word = MovedWord::of(&player.run, self.picked_word.as_ref(), &names);
                return moved_word.map_or(
                    Reply::Say("These words are too large to list.".into()),
                    |moved_word| Reply::ShowWord(moved_word.start),
                );
            }
            StepAction::LookAt { group, member } => self.scrolled_to = Some((group, member)),
            StepAction::ScrollGroups(motion) => {
                self.scrolled_to = Some(scrolled(
                    &player.run,
                    &session.element_names(&self.problem),
                    self.scrolled_to,
                    motion,
                ));
            }
        }
        Reply::Nothing
    }

    /// Switches to the next counting algorithm, keeping the user's progress. The new run resumes
    /// after the last scalar t whose tests the old run had completed. If the old run had finished,
    /// the new run is finished too.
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
            self.all_words.take();
            self.scrolled_to = None;
        }
    }

    /// Returns every word and class of the problem, or `None` if there are too many words.
    fn all_words(&self, stepper: &Stepper) -> Option<&AllWords> {
        self.all_words.get_or_init(|| AllWords::of(stepper)).as_ref()
    }
}

/// Returns the table position to centre on after scrolling by `motion`, as (group of shifts, index
/// within that group), both from 0. If the algorithm does not group its shifts, the position of
/// shift i is (0, i − 1).
fn scrolled(
    stepper: &Stepper,
    names: &ElementNames,
    scrolled_to: Option<(u64, u64)>,
    motion: Motion,
) -> (u64, u64) {
    if stepper.algorithm() == Algorithm::Grouped {
        return groups::GroupTable::new(stepper, names, scrolled_to).scrolled(motion);
    }
    let last = stepper.problem().shifts() as u64 - 1;
    let index = scrolled_to.map_or(shifts::current(stepper).unwrap_or(1) - 1, |(_, index)| index);
    (0, motion.column(motion.row(index, last), last))
}

impl Screen for PaperView {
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
            // The lesson hides or rewords the hints that use terms it has not yet explained.
            Command::Player(PlayerAction::Jump(Jump::NextT)) if page.is_some() => {
                Some("skip to the tables")
            }
            Command::Player(PlayerAction::Jump(Jump::Back(_))) if page > Some(0) => Some("page"),
            Command::Player(PlayerAction::Jump(Jump::Back(_) | Jump::End)) => None,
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
                    let facts = self.lesson(&player.run, session);
                    let algorithm = player.run.algorithm();
                    return lesson::draw(canvas, area, page, facts, algorithm, spelling, example);
                }
                let panes = Panes {
                    player,
                    classes: &self.classes,
                    scrolled_to: self.scrolled_to,
                    picked_word: self.picked_word.as_ref(),
                    speed: session.speed,
                    spelling,
                    names: &session.element_names(&self.problem),
                };
                let all_words = || self.all_words(&player.run);
                return match session.shows_words {
                    true => panes.draw_words(canvas, area, all_words()),
                    false => panes.draw_tables(canvas, area, all_words),
                };
            }
            Err(why) => why,
        };
        let inside = canvas.pane(area, "Too large to step through");
        let paragraphs = [
            strong(format!("{}.", why.cause())),
            plain("Press e to choose smaller values."),
            plain("Burnside's table has far fewer steps: press ").join(key("a")).plain(" for it."),
            Text::default(),
            plain("The closed form still gives the number of classes:"),
            Text::default(),
            Text::new(Role::Good, abbreviated(&self.classes, 72)),
        ];
        canvas.centred_message(inside, &paragraphs);
    }
}
