//! The Step screen while it counts with Burnside's table, as a textbook does.
//!
//! A *move* is a symmetry that turns a word into another member of its class, and it *fixes* a word
//! if it leaves that word unchanged. The table has a row for each kind of move. Each step works out
//! one row and adds its product to a running sum, and the last step divides by the number of moves.
//!
//! [`BurnsideView`] handles the keys. The other files are:
//!
//! - `state.rs`: the building of the table, which may be slow.
//! - `working.rs`: the table with its totals, and the run that a `Player` steps through it.
//! - `figures.rs`: the digits of the numbers in view, which can be slow to find.
//! - `panes.rs`: the layout and the running sum. Begin here for the drawing.
//! - `explanation.rs`: the text that explains the current step.
//! - `table.rs`, `cycles.rs` and `words.rs`: the table, the ring, and the list of words.
//! - `reasons.rs` and `prose.rs`: the sentences about one row, and about the whole question.
//! - `allowed.rs` and `constants.rs`: the sentences on which words count, and on the constant c.
//! - `help.rs`: the keys and the glossary in the help.
//! - `waiting.rs`: the pane that stands in while there is no table.
//! - `lesson.rs`: the pages that the key `n` opens.

mod allowed;
mod constants;
mod cycles;
mod explanation;
mod figures;
mod help;
mod lesson;
mod panes;
mod prose;
mod reasons;
mod state;
mod table;
mod waiting;
mod words;
mod working;

use std::cell::Cell;

use necklaces::count::Jump;
use necklaces::{Problem, Restriction, parse_integer};
use ratatui::layout::Rect;

use self::figures::Figures;
use self::panes::Panes;
use self::state::{State, TO_END};
use self::words::Scroll;
use self::working::{RowRun, is_reflection};
use super::ENDINGS;
use crate::common::text::{Failure, Fallible, commas};
use crate::common::write::burnside::Explanation;
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;
use crate::tui::draw::canvas::{Canvas, Parts};
use crate::tui::draw::widgets::window;
use crate::tui::input::actions::{Motion, PlayerAction, StepAction};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::screens::player::{Playable, Player};
use crate::tui::screens::screen::Screen;
use crate::tui::session::Session;

/// Burnside's table for one question, and what the user is looking at.
pub struct BurnsideView {
    problem: Problem,
    restriction: Restriction,
    state: State,
    figures: Figures,
    /// The index of the row that the user has scrolled to or clicked. It is `None` while the panes
    /// follow the current step, and any key that plays or steps the run resets it.
    looked_at: Option<usize>,
    /// The page of the lesson that is shown, counting from 0, or `None` if the lesson is closed.
    page: Option<usize>,
    /// How far the list of words is scrolled.
    words: Cell<Scroll>,
}

impl BurnsideView {
    /// Starts to build the table for `problem` under the session's restriction. The table opens at
    /// its result if `finished` is true, and otherwise at its start.
    pub fn new(problem: &Problem, session: &Session, finished: bool) -> Self {
        let restriction = session.restriction(problem);
        Self {
            state: State::start(problem, &restriction, finished),
            problem: problem.clone(),
            restriction,
            figures: Figures::default(),
            looked_at: None,
            page: None,
            words: Cell::default(),
        }
    }

    fn player(&self) -> Option<&Player<RowRun>> {
        match &self.state {
            State::Ready(player) => Some(player),
            _ => None,
        }
    }

    /// Returns the page of the lesson that is shown, counting from 0, or `None` if it is closed.
    pub fn page(&self) -> Option<usize> {
        self.page
    }

    /// Whether the run is at its result, or will open there. Returns `None` if there is no table.
    pub fn is_finished(&self) -> Option<bool> {
        match &self.state {
            State::Building(_, keys) => Some(keys.last() == Some(&TO_END)),
            State::Ready(player) => Some(player.run.is_finished()),
            State::Stopped | State::Refused(_) => None,
        }
    }

    /// The index of the row that the panes are about, if they are about a row.
    fn marked(&self) -> Option<usize> {
        self.looked_at.or(self.player()?.run.current_row())
    }

    /// Handles a key that plays or steps the run. In the lesson, the keys for stepping turn the
    /// pages instead. If the user stopped the building of the table, any such key starts it again.
    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        if let (Some(_), PlayerAction::Jump(jump @ (Jump::Forward(_) | Jump::Back(_)))) =
            (self.page, action)
        {
            self.turn_page(matches!(jump, Jump::Forward(_)));
            return Reply::Nothing;
        }
        self.looked_at = None;
        self.words.take();
        if self.page.take().is_some() && action == PlayerAction::Jump(Jump::NextT) {
            return Reply::Nothing;
        }
        session.has_stepped = true;
        match &mut self.state {
            State::Stopped => {
                self.state = State::start(&self.problem, &self.restriction, false);
            }
            State::Refused(_) => {}
            _ if action == PlayerAction::AskForT => {
                return Reply::Ask(Question::BurnsideRow, String::new());
            }
            State::Building(_, keys) => keys.push(Command::Player(action)),
            State::Ready(player) => return player.act(action, &mut session.speed),
        }
        Reply::Nothing
    }

    /// Handles a key or click that is special to the Step screen.
    pub fn act(&mut self, action: StepAction, session: &mut Session) -> Reply {
        match action {
            StepAction::TurnPage { forward } => self.turn_page(forward),
            StepAction::ShowOrHideWords => {
                session.shows_words = !session.shows_words;
                self.page = None;
            }
            StepAction::OpenWordInClasses => {
                return Reply::Say("No word is chosen here. Press 3 to list the classes.".into());
            }
            StepAction::LookAt { group, .. } => {
                self.looked_at = Some(group as usize);
                self.words.take();
            }
            StepAction::ScrollGroups(motion) if self.scrolls_words(motion, session) => {
                self.words.set(self.words.get().moved(motion));
            }
            StepAction::ScrollGroups(motion) if self.page.is_none() => self.scroll(motion),
            _ => {}
        }
        Reply::Nothing
    }

    /// Whether `motion` scrolls the list of words rather than the rows. Up and down do so only if
    /// the user asked for the words, and they do not all fit.
    fn scrolls_words(&self, motion: Motion, session: &Session) -> bool {
        use Motion::{FarLeft, FarRight, Left, Right};
        matches!(motion, Left | Right | FarLeft | FarRight)
            || session.shows_words && self.words.get().overflows()
    }

    /// Looks at another row, without changing how far the table has been worked out.
    fn scroll(&mut self, motion: Motion) {
        if let State::Building(_, keys) = &mut self.state {
            return keys.push(Command::Step(StepAction::ScrollGroups(motion)));
        }
        self.words.take();
        let Some(player) = self.player() else { return };
        let last = player.run.working.rows().len() - 1;
        self.looked_at = Some(match self.marked() {
            Some(row) => motion.row(row as u64, last as u64) as usize,
            None if player.run.is_finished() => last,
            None => 0,
        });
    }

    /// Turns the lesson one page forwards or backwards. Turning past either end closes it, and past
    /// the last page, a run that is not in progress goes to its first row.
    fn turn_page(&mut self, forward: bool) {
        if self.is_past_limits() {
            return;
        }
        self.page = match self.page {
            None => forward.then_some(0),
            Some(page) if forward => Some(page + 1).filter(|&next| next < lesson::PREVIEWS.len()),
            Some(page) => page.checked_sub(1),
        };
        let State::Ready(player) = &mut self.state else { return };
        player.cancel();
        if forward && self.page.is_none() && player.run.current_row().is_none() {
            self.looked_at = None;
            player.jump(Jump::ToTestNumber(1));
        }
    }

    /// Handles the answer to the prompt for a row. Fails if the table has no such row.
    fn go_to_row(&mut self, answer: &str, session: &mut Session) -> Fallible<Reply> {
        let row = parse_integer(answer)?;
        let rows = self.player().map_or(u64::MAX, |player| player.run.working.rows().len() as u64);
        if !(1..=rows).contains(&row) {
            let fix = format!("use a row from 1 to {}", commas(rows));
            return Err(Failure::input(format!("there is no row {row}"), fix));
        }
        Ok(self.play(PlayerAction::Jump(Jump::ToTestNumber(row.into())), session))
    }

    /// Takes the table from the background job if it is ready, and carries out the waiting keys.
    fn collect_table(&mut self, session: &mut Session) {
        let State::Building(building, keys) = &mut self.state else { return };
        let Some(state) = building.next_state() else { return };
        let keys = std::mem::take(keys);
        self.state = state;
        // The keys were meant for the table, so they must not turn the pages of the lesson.
        let page = self.page.take().filter(|_| !self.is_past_limits());
        for command in keys {
            match command {
                Command::Player(action) => self.play(action, session),
                Command::Step(action) => self.act(action, session),
                _ => continue,
            };
        }
        self.page = page;
    }
}

impl Screen for BurnsideView {
    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply> {
        if *question == Question::BurnsideRow {
            return self.go_to_row(answer, session);
        }
        let Some(player) = self.player() else { return Ok(Reply::Nothing) };
        let working = &player.run.working;
        let explanation = Explanation {
            problem: &self.problem,
            restriction: &self.restriction,
            alphabet: session.alphabet(self.problem.q()),
            spelling: &session.spelling_of(self.problem.q()),
            table: &working.table,
            count: working.classes.clone(),
            summarises: false,
            remainder: None,
            is_blank: false,
        };
        saving::save(answer, ENDINGS, |output, format| explanation.write_page(output, format))
    }

    fn copy(&self, _: &Session) -> Reply {
        match self.player() {
            Some(player) => Reply::copy_count(&player.run.working.table.count()),
            None => Reply::Say("There is no count to copy.".into()),
        }
    }

    fn offer_save(&self, _: &Session) -> Reply {
        match self.player() {
            Some(_) => Reply::Ask(Question::File(Tab::Step), "burnside-table.md".into()),
            None => Reply::Say("There is no table to save.".into()),
        }
    }

    fn go_back(&mut self, session: &mut Session) -> bool {
        let is_at_rest = self.player().is_some_and(|player| !player.is_busy());
        is_at_rest
            && (self.page.take().is_some()
                || std::mem::take(&mut session.shows_words)
                || self.looked_at.take().is_some())
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        match &mut self.state {
            State::Building(..) => {
                self.state = State::Stopped;
                self.page = None;
                Reply::Nothing
            }
            State::Ready(player) => player.cancel(),
            State::Stopped | State::Refused(_) => Reply::Nothing,
        }
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        let was_building = matches!(self.state, State::Building(..));
        self.collect_table(session);
        let State::Ready(player) = &mut self.state else { return was_building };
        let has_moved = player.tick(session.speed);

        // Twice the screen's height takes in every row in view, and those that a key would bring
        // in.
        let run = &player.run;
        let focus = self.looked_at.unwrap_or(run.rows_done()) as u64;
        let near = window(focus, run.working.rows().len() as u64, 2 * session.area.h());
        let has_figures = self.figures.find(run, near.start as usize..near.end as usize);
        was_building || has_moved || has_figures
    }

    fn is_busy(&self) -> bool {
        match &self.state {
            State::Building(..) => true,
            State::Ready(player) => player.is_busy() || self.figures.is_busy(),
            State::Stopped | State::Refused(_) => false,
        }
    }

    fn is_past_limits(&self) -> bool {
        matches!(self.state, State::Stopped | State::Refused(_))
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        use PlayerAction::{AskForT, Jump as Go};
        let is_in_lesson = self.page.is_some();
        let next_row =
            self.player().and_then(|player| player.run.working.rows().get(player.run.rows_done()));
        Some(match command {
            Command::Step(StepAction::TurnPage { forward: true }) if is_in_lesson => "next",
            Command::Step(StepAction::TurnPage { forward: false }) if self.page < Some(1) => "",
            Command::Player(Go(Jump::NextT)) if is_in_lesson => "skip to the table",
            Command::Player(Go(Jump::Back(_))) if is_in_lesson => "page",
            Command::Player(Go(Jump::End)) => return None,
            Command::Player(_) | Command::Step(StepAction::ScrollGroups(_)) if is_in_lesson => "",
            Command::Player(Go(Jump::NextT)) => match next_row.map(is_reflection) {
                Some(false) => "rotations",
                Some(true) => "reflections",
                None => "",
            },
            Command::Player(Go(Jump::NextMatch)) => "row that fixes",
            Command::Player(AskForT) => "go to row",
            Command::Step(StepAction::ScrollGroups(Motion::Up))
                if self.scrolls_words(Motion::Up, session) =>
            {
                "scroll"
            }
            Command::Step(StepAction::ScrollGroups(Motion::Up)) => "rows",
            Command::Player(Go(Jump::PreviousT))
            | Command::Step(StepAction::ScrollGroups(_) | StepAction::OpenWordInClasses) => "",
            Command::Step(StepAction::ShowOrHideWords) if session.shows_words => "hide words",
            Command::Step(StepAction::NextAlgorithm) if self.restriction.is_none() => "paper's way",
            Command::Step(StepAction::NextAlgorithm) => "",
            _ => return self.player()?.hint(command),
        })
    }

    fn help(&self, command: Command) -> Option<&'static str> {
        help::of_key(command)
    }

    fn glossary(&self) -> Option<&'static [(&'static str, &'static str)]> {
        Some(help::GLOSSARY)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        self.words.set(self.words.get().unseen());
        let question = prose::question(&self.problem, &self.restriction, session);
        let Some(player) = self.player() else {
            return waiting::draw(canvas, area, &self.state, question);
        };
        let alphabet = session.alphabet(self.problem.q());
        let spelling = &session.spelling(&self.problem);
        let widenings = &allowed::widenings(&self.problem, &self.restriction, spelling);
        if let Some(page) = self.page {
            return lesson::draw(
                canvas,
                area,
                page,
                &player.run.working,
                question,
                widenings,
                alphabet,
            );
        }
        let panes = Panes {
            player,
            question,
            figures: &self.figures,
            marked: self.marked(),
            speed: session.speed,
            spelling,
            widenings,
            shows_words: session.shows_words,
            scroll: &self.words,
            alphabet,
        };
        panes.draw(canvas, area);
    }
}
