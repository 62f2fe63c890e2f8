//! The five screens of the terminal interface (Step, Compare, Classes, Table and Codes), and the
//! routing of each command to one of them.
//!
//! A *problem* is a set of parameters for counting necklaces. A *class* is one necklace: a set of
//! words that are equivalent under shifting and scaling.
//!
//! Each screen has a folder, whose `mod.rs` says which file draws which pane:
//!
//! - `step/`: counts a step at a time, by the paper's algorithms or Burnside's table. Begin here.
//! - `compare/`: compares the costs of the five counting methods, and tests the paper's claim.
//! - `classes/`: lists the classes, and draws their words as rings of beads.
//! - `table/`: tabulates the number of classes by n and q, or by n and λ.
//! - `codes/`: measures codes, and searches for good ones.
//!
//! `screen.rs` has the [`Screen`] trait, which all five implement. `player.rs` has the playback
//! controls that Step and Compare share.
//!
//! The screens are built for one [`Problem`] (q, n, λ and category), and are dropped when the user
//! changes it. Settings and work that must survive such a change are kept in the [`Session`].

mod classes;
pub mod codes;
mod compare;
mod player;
mod screen;
mod step;
mod table;

use necklaces::{Problem, Restriction};

use self::classes::ClassesScreen;
use self::codes::CodesScreen;
use self::compare::{CompareScreen, CompareView};
use self::screen::Screen;
use self::step::StepScreen;
use self::table::TableScreen;
use super::dialogs::reply::Reply;
use super::input::command::{Command, Tab};
use super::session::Session;

impl Tab {
    /// Returns the glossary that the help shows for this tab's screen, as pairs of a symbol and its
    /// meaning.
    pub fn glossary(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Step => step::GLOSSARY,
            Self::Compare => compare::GLOSSARY,
            Self::Classes => classes::GLOSSARY,
            Self::Table => table::GLOSSARY,
            Self::Codes => codes::GLOSSARY,
        }
    }
}

/// The five screens for one problem. Each screen is `None` until it is first needed.
pub struct Screens {
    problem: Problem,
    /// The restriction for which the Step, Classes and Table screens were built.
    restriction: Restriction,
    /// If true, the Step screen opens with its counting algorithm already finished and the result
    /// shown, rather than before the first step.
    step_opens_finished: bool,
    /// If true, the Compare screen opens with its animated race between the counting algorithms
    /// already finished, rather than at the start.
    race_opens_finished: bool,
    /// The view in which the Compare screen opens.
    compare_opens_on: CompareView,
    step: Option<StepScreen>,
    compare: Option<CompareScreen>,
    classes: Option<ClassesScreen>,
    table: Option<TableScreen>,
    codes: Option<CodesScreen>,
}

impl Screens {
    pub fn new(problem: Problem) -> Self {
        Self {
            problem,
            restriction: Restriction::default(),
            step_opens_finished: false,
            race_opens_finished: false,
            compare_opens_on: CompareView::default(),
            step: None,
            compare: None,
            classes: None,
            table: None,
            codes: None,
        }
    }

    /// Returns fresh screens after the user has edited the problem. Step and Compare both animate
    /// counting algorithms. If either animation had finished, its replacement also opens finished,
    /// so that the user sees the new result at once. Compare also keeps its view.
    pub fn for_edited_problem(&self, problem: Problem) -> Self {
        let run = self.step.as_ref().and_then(StepScreen::is_finished);
        let race = self.compare.as_ref().and_then(CompareScreen::is_finished);
        Self {
            step_opens_finished: run.unwrap_or(self.step_opens_finished),
            race_opens_finished: race.unwrap_or(self.race_opens_finished),
            compare_opens_on: self.compare.as_ref().map_or(self.compare_opens_on, |old| old.view),
            ..Self::new(problem)
        }
    }

    /// Updates the Step, Classes and Table screens if the user's restriction has changed since they
    /// were built. Naming the colours can change it too, by deciding which of them are partners.
    fn follow_restriction(&mut self, session: &Session) {
        let restriction = session.restriction(&self.problem);
        if restriction == self.restriction {
            return;
        }
        self.restriction = restriction;
        let run = self.step.take().and_then(|step| step.is_finished());
        self.step_opens_finished = run.unwrap_or(self.step_opens_finished);
        self.classes = None;
        self.table.iter_mut().for_each(|table| table.follow_restriction(session));
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Whether the Step screen is showing its tutorial, which is called the lesson.
    pub fn shows_lesson(&self, session: &Session) -> bool {
        self.step.as_ref().is_some_and(|step| step.page(session).is_some())
    }

    /// Returns the screen of a tab, or `None` if that screen has not been built yet.
    pub fn get(&self, tab: Tab) -> Option<&dyn Screen> {
        Some(match tab {
            Tab::Step => self.step.as_ref()?,
            Tab::Compare => self.compare.as_ref()?,
            Tab::Classes => self.classes.as_ref()?,
            Tab::Table => self.table.as_ref()?,
            Tab::Codes => self.codes.as_ref()?,
        })
    }

    /// Returns the screen of a tab, building it first if necessary.
    pub fn open(&mut self, tab: Tab, session: &Session) -> &mut dyn Screen {
        match tab {
            Tab::Step => self.step(session),
            Tab::Compare => self.compare(),
            Tab::Classes => self.classes(session),
            Tab::Table => self.table(session),
            Tab::Codes => self.codes(),
        }
    }

    fn step(&mut self, session: &Session) -> &mut StepScreen {
        self.follow_restriction(session);
        self.step.get_or_insert_with(|| {
            StepScreen::new(&self.problem, session, self.step_opens_finished)
        })
    }

    fn compare(&mut self) -> &mut CompareScreen {
        self.compare.get_or_insert_with(|| {
            CompareScreen::new(&self.problem, self.race_opens_finished, self.compare_opens_on)
        })
    }

    pub fn classes(&mut self, session: &Session) -> &mut ClassesScreen {
        self.follow_restriction(session);
        self.classes.get_or_insert_with(|| ClassesScreen::new(&self.problem, &self.restriction))
    }

    fn table(&mut self, session: &Session) -> &mut TableScreen {
        self.follow_restriction(session);
        self.table.get_or_insert_with(|| TableScreen::new(&self.problem, session))
    }

    fn codes(&mut self) -> &mut CodesScreen {
        self.codes.get_or_insert_with(|| CodesScreen::new(&self.problem))
    }

    /// Sends a command to the screen that handles it. `shown` is the tab that the user is looking
    /// at, which gets any command that several screens share.
    pub fn act(&mut self, shown: Tab, command: Command, session: &mut Session) -> Reply {
        match command {
            Command::Player(action) if shown == Tab::Compare => {
                self.compare().play(action, session)
            }
            Command::Player(action) => self.step(session).play(action, session),
            Command::Step(action) => self.step(session).act(action, session),
            Command::Compare(action) => self.compare().act(action, session),
            Command::Classes(action) => self.classes(session).act(action, session),
            Command::Table(action) => self.table(session).act(action, session),
            Command::Codes(action) => self.codes().act(action, session),
            Command::Copy => self.open(shown, session).copy(session),
            Command::Save => self.open(shown, session).offer_save(session),
            Command::StopWork => self.open(shown, session).stop(session),
            _ => Reply::Nothing,
        }
    }

    /// Calls [`Screen::tick`] on the shown screen, and on every other screen that has work in
    /// progress. Returns whether the shown screen needs to be redrawn.
    pub fn tick(&mut self, shown: Tab, session: &mut Session) -> bool {
        for tab in self.busy().into_iter().filter(|&tab| tab != shown) {
            self.open(tab, session).tick(session);
        }
        self.open(shown, session).tick(session)
    }

    /// Returns the tabs whose screens have work in progress.
    fn busy(&self) -> Vec<Tab> {
        Tab::ALL.iter().copied().filter(|&tab| self.get(tab).is_some_and(Screen::is_busy)).collect()
    }

    pub fn is_busy(&self) -> bool {
        !self.busy().is_empty()
    }

    /// Stops the work of every screen. If Classes or Table is shown again, it restarts its work.
    pub fn stop(&mut self, session: &mut Session) {
        self.classes.take_if(|classes| classes.is_busy());
        let table = self.table.iter_mut().filter(|table| table.is_busy());
        table.for_each(|table| table.follow_restriction(session));
        for tab in self.busy() {
            self.open(tab, session).stop(session);
        }
    }
}
