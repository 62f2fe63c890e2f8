//! The Classes screen: the list of classes, the members of one, and a word as a ring of beads.

mod browser;
mod export;
mod journey;
mod list;
mod members;
mod sizes;

use necklaces::classes::Classes;
use necklaces::count::{Summary, closed_form};
use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use self::browser::{Browser, Place};
use self::journey::Journey;
use self::sizes::Sizes;
use super::screen::{Screen, read_word};
use crate::present::Outcome;
use crate::present::text::{counted, fitted};
use crate::tui::actions::ClassesAction;
use crate::tui::canvas::{Canvas, Parts, Text, plain, strong};
use crate::tui::command::Tab;
use crate::tui::reply::{Question, Reply, worded};
use crate::tui::session::Session;
use crate::tui::theme::Role;

pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "word",
        "n symbols from GF(q), written as the coefficients of a polynomial. Each bead is one; x⁰ is at the top.",
    ),
    (
        "shift",
        "Multiplying by x moves every bead one place clockwise. The bead that passes the mark ×λ is multiplied by λ.",
    ),
    ("scale", "Multiplying every bead by the same nonzero constant."),
    (
        "E₃",
        "A class: all the words that these moves connect. It is named by its least member, and numbered in that order. After a jump into a long list the numbers are not known.",
    ),
    ("size", "How many words a class has. Words that repeat make small classes."),
];

pub struct ClassesScreen {
    problem: Problem,
    total: Summary,
    sizes: Sizes,
    browser: necklaces::Result<Browser>,
    journey: Option<Journey>,
}

impl ClassesScreen {
    pub fn new(problem: &Problem) -> Self {
        let (total, mut browser) =
            (closed_form(problem).summary(), Classes::new(problem).map(Browser::new));
        // The zero class makes a dull ring to start on.
        browser.iter_mut().for_each(|browser| browser.move_by(1));
        Self { problem: problem.clone(), total, sizes: Sizes::new(problem), browser, journey: None }
    }

    /// The user's journey in the selected class, which starts at its representative.
    fn journey(&self) -> Option<Journey> {
        let class = self.browser.as_ref().ok()?.selected()?;
        let begun = self.journey.clone().filter(|journey| journey.class == *class);
        Some(begun.unwrap_or_else(|| Journey::new(class.clone(), class.member(0, 0))))
    }

    /// Selects a word's class, with the word on the ring.
    pub fn show_word(&mut self, word: &Word) -> necklaces::Result<()> {
        let browser = self.browser.as_mut().map_err(|why| why.clone())?;
        let found = browser.classes.classify(word)?;
        self.journey = Some(Journey::new(found.class().clone(), found.member()));
        browser.go_to(Place::At(found.class().clone(), None));
        Ok(())
    }

    pub fn act(&mut self, action: ClassesAction, session: &mut Session) -> Reply {
        let journey = self.journey();
        let Ok(browser) = &mut self.browser else {
            if let ClassesAction::ScrollSizes(motion) | ClassesAction::MoveInList(motion) = action {
                self.sizes.scroll(motion);
            }
            return Reply::Nothing;
        };
        let category = self.problem.category();
        let step = |forward: bool| if forward { 1 } else { -1 };
        match action {
            ClassesAction::MoveInList(motion) => browser.follow(motion),
            ClassesAction::SelectClass(index) => {
                browser.move_by(index as i64 - browser.index() as i64)
            }
            ClassesAction::SelectMember { shift, multiple } => {
                self.journey = journey
                    .map(|old| Journey::new(old.class.clone(), old.class.member(shift, multiple)));
            }
            ClassesAction::Shift { forward } => {
                self.journey =
                    journey.and_then(|old| old.moved(&browser.classes, step(forward), 0).ok());
            }
            ClassesAction::Scale { .. } if !category.is_scaled() => {
                return Reply::Say(format!("Category {} has no scaling.", category.number()));
            }
            ClassesAction::Scale { forward } => {
                self.journey =
                    journey.and_then(|old| old.moved(&browser.classes, 0, step(forward)).ok());
            }
            ClassesAction::AskForWord => return Reply::Ask(Question::Word, String::new()),
            ClassesAction::DrawAtRandom => {
                let drawn = browser.classes.random(session.rng.u64(..)).next();
                drawn.into_iter().for_each(|class| browser.go_to(Place::At(class, None)));
            }
            ClassesAction::AddToCode => return self.add_to_code(session),
            ClassesAction::NextNotation => return session.next_notation(&self.problem),
            ClassesAction::ScrollSizes(motion) => self.sizes.scroll(motion),
        }
        Reply::Nothing
    }

    fn add_to_code(&self, session: &mut Session) -> Reply {
        let Some(Journey { class, .. }) = self.journey() else { return Reply::Nothing };
        Reply::Say(match session.shelf.add_block(&self.problem, class.representative().clone()) {
            Ok(blocks) => format!(
                "Added. The code on screen 5 has {}.",
                counted(blocks, "polynomial", "polynomials")
            ),
            Err(error) => worded(error),
        })
    }

    fn draw_past_limits(&self, canvas: &mut Canvas, area: Rect, why: &necklaces::Error) {
        let (top, rest) = area.split_rows(7);
        let inside = canvas.pane(top, "Too large to list");
        let total = Text::new(Role::Good, fitted(&self.total, 60)).plain(" classes");
        canvas.notice(
            inside,
            &[strong(format!("{}.", why.cause())), plain("The formulas still hold:"), total],
        );
        self.sizes.draw(canvas, rest);
    }
}

impl Screen for ClassesScreen {
    fn copy(&self, session: &Session) -> Reply {
        match self.journey() {
            Some(Journey { member, .. }) => Reply::copy(
                "the word",
                member.word.text(session.notation(&self.problem)).unwrap_or_default(),
            ),
            None => Reply::copy_count(&closed_form(&self.problem)),
        }
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.browser.iter_mut().for_each(Browser::stop);
        Reply::Nothing
    }

    fn offer_save(&self, _: &Session) -> Reply {
        Reply::Ask(Question::File(Tab::Classes), "classes.svg".into())
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Outcome<Reply> {
        let notation = session.notation(&self.problem);
        if *question == Question::Word {
            self.show_word(&read_word(&self.problem, answer, notation, 0)?)?;
            return Ok(Reply::Nothing);
        }
        export::save(answer, self.browser.as_ref().map_err(Clone::clone)?, notation)
    }

    fn tick(&mut self, _: &mut Session) -> bool {
        self.browser.as_mut().is_ok_and(Browser::tick)
    }

    fn is_past_limits(&self) -> bool {
        self.browser.is_err()
    }

    fn is_busy(&self) -> bool {
        self.browser.as_ref().is_ok_and(Browser::is_busy)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let browser = match &self.browser {
            Ok(browser) => browser,
            Err(why) => return self.draw_past_limits(canvas, area, why),
        };
        let member_rows = members::height(&self.problem).min((area.h() * 2 / 5).max(7));
        let (upper, members) = area.split_rows(area.h().saturating_sub(member_rows));
        let (list, rest) = upper.split_columns((area.w() * 3 / 10).max(30));
        let (ring, side) = rest.split_columns(rest.w() * 29 / 50);
        let room_for_moves = side.w() >= 30 && side.h() >= self.sizes.height() + journey::HEIGHT;
        let (sizes, moves) = side.split_rows(if room_for_moves {
            self.sizes.height().max(side.h() * 2 / 5).min(side.h() - journey::HEIGHT)
        } else {
            side.h()
        });

        let notation = session.notation(&self.problem);
        list::draw(canvas, list, browser, &self.total, notation);
        self.sizes.draw(canvas, sizes);
        if let Some(journey) = self.journey() {
            journey.draw_ring(canvas, ring, &self.problem, notation);
            journey.draw_moves(canvas, moves, &browser.classes, notation);
            let name = list::name(browser, browser.index());
            members::draw(canvas, members, &journey.class, &journey.member, &name, notation);
        }
    }
}
