//! The screens of one problem, and which of them a command goes to.

mod classes;
pub mod codes;
mod compare;
mod player;
mod screen;
mod step;
mod table;

use necklaces::Problem;

use self::classes::ClassesScreen;
use self::codes::CodesScreen;
use self::compare::CompareScreen;
use self::screen::Screen;
use self::step::StepScreen;
use self::table::TableScreen;
use super::dialogs::reply::Reply;
use super::input::command::{Command, Tab};
use super::session::Session;

impl Tab {
    /// Its symbols, each with its meaning for someone who has not read the paper.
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

/// One problem's screens, each built when it is first shown.
pub struct Screens {
    problem: Problem,
    /// Whether the run on Step, and the race, open at their results.
    run_is_finished: bool,
    race_is_finished: bool,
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
            run_is_finished: false,
            race_is_finished: false,
            step: None,
            compare: None,
            classes: None,
            table: None,
            codes: None,
        }
    }

    /// The screens of an edited problem. A run that is at its result stays there.
    pub fn carried_to(&self, problem: Problem) -> Self {
        let run = self.step.as_ref().and_then(StepScreen::is_finished);
        let race = self.compare.as_ref().and_then(CompareScreen::is_finished);
        Self {
            run_is_finished: run.unwrap_or(self.run_is_finished),
            race_is_finished: race.unwrap_or(self.race_is_finished),
            ..Self::new(problem)
        }
    }

    /// Starts the list of classes afresh, and has the table count again.
    pub fn follow_restriction(&mut self, session: &Session) {
        self.classes = None;
        self.table.iter_mut().for_each(|table| table.follow_restriction(session));
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Whether Step shows a page of its lesson.
    pub fn is_teaching(&self, session: &Session) -> bool {
        self.step.as_ref().is_some_and(|step| step.page(session).is_some())
    }

    pub fn get(&self, tab: Tab) -> Option<&dyn Screen> {
        Some(match tab {
            Tab::Step => self.step.as_ref()?,
            Tab::Compare => self.compare.as_ref()?,
            Tab::Classes => self.classes.as_ref()?,
            Tab::Table => self.table.as_ref()?,
            Tab::Codes => self.codes.as_ref()?,
        })
    }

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
        self.step
            .get_or_insert_with(|| StepScreen::new(&self.problem, session, self.run_is_finished))
    }

    fn compare(&mut self) -> &mut CompareScreen {
        self.compare.get_or_insert_with(|| CompareScreen::new(&self.problem, self.race_is_finished))
    }

    pub fn classes(&mut self, session: &Session) -> &mut ClassesScreen {
        self.classes.get_or_insert_with(|| {
            ClassesScreen::new(&self.problem, &session.restriction(&self.problem))
        })
    }

    fn table(&mut self, session: &Session) -> &mut TableScreen {
        self.table.get_or_insert_with(|| TableScreen::new(&self.problem, session))
    }

    fn codes(&mut self) -> &mut CodesScreen {
        self.codes.get_or_insert_with(|| CodesScreen::new(&self.problem))
    }

    /// Carries out a command while the screen `shown` is on show.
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

    /// Ticks the screen on show, and any other that is busy. Says whether the one on show changed.
    pub fn tick(&mut self, shown: Tab, session: &mut Session) -> bool {
        for tab in self.busy().into_iter().filter(|&tab| tab != shown) {
            self.open(tab, session).tick(session);
        }
        self.open(shown, session).tick(session)
    }

    fn busy(&self) -> Vec<Tab> {
        Tab::ALL.iter().copied().filter(|&tab| self.get(tab).is_some_and(Screen::is_busy)).collect()
    }

    pub fn is_busy(&self) -> bool {
        !self.busy().is_empty()
    }

    /// Stops the work of every screen.
    pub fn stop(&mut self, session: &mut Session) {
        for tab in self.busy() {
            self.open(tab, session).stop(session);
        }
    }
}
