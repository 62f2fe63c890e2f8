//! The Classes screen: the list of classes, the members of one, and a word as a ring of beads.

mod bars;
mod browser;
mod export;
mod gallery;
mod journey;
mod list;
mod members;
mod names;

use necklaces::classes::Classes;
use necklaces::count::{Count, Summary, restricted};
use necklaces::{BigUint, Problem, Restriction, Word, parse_big_integer};
use ratatui::layout::Rect;

use self::bars::Bars;
use self::browser::{Browser, Place};
use self::journey::Journey;
use self::names::Names;
use super::screen::Screen;
use crate::common::read::input::Input;
use crate::common::text::{Failure, Fallible, Spelling, counted, fitted};
use crate::tui::dialogs::reply::Reply;
use crate::tui::draw::canvas::{Canvas, Parts, Text, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::{ClassesAction, Motion};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::session::Session;
use crate::tui::wording::worded;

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
        "class",
        "All the words that these moves connect. It is named by its least member. If there are few, each also has the letter that marks it on Step. Its index is its place in this list, from 0.",
    ),
    (
        "size",
        "How many words a class has. Words that repeat make small classes; the others are aperiodic.",
    ),
    ("weight", "How many beads are not zero. Click a bar to list only its classes."),
    (
        "mirror",
        "A word and its reversal, marked ↔, share a class, as on a bracelet that can be turned over.",
    ),
];

pub struct ClassesScreen {
    problem: Problem,
    total: necklaces::Result<Count>,
    summary: Option<Summary>,
    sizes: Bars,
    weights: Bars,
    browser: necklaces::Result<Browser>,
    journey: Option<Journey>,
    /// The classes that have letters.
    lettered: Vec<Word>,
}

impl ClassesScreen {
    pub fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let mut browser = Classes::restricted(problem, restriction).and_then(Browser::new);
        // The zero class makes a dull ring to start on.
        let starts_at_zero = |browser: &&mut Browser| {
            browser.selected().is_some_and(|class| class.representative().is_zero())
        };
        browser.iter_mut().filter(starts_at_zero).for_each(|browser| browser.move_by(1));
        let total = restricted(problem, restriction);
        Self {
            problem: problem.clone(),
            summary: total.as_ref().ok().map(Count::summary),
            total,
            sizes: Bars::sizes(problem, restriction),
            weights: Bars::weights(problem, restriction),
            browser,
            journey: None,
            lettered: names::lettered(problem),
        }
    }

    fn scroll_bars(&mut self, motion: Motion) {
        self.sizes.scroll(motion);
        self.weights.scroll(motion);
    }

    /// Takes the answer to [`Question::Index`].
    fn go_to_index(&mut self, answer: &str) -> Fallible {
        let browser = self.browser.as_mut().map_err(|why| why.clone())?;
        let list = &browser.list;
        if !list.is_short() {
            list.places.clone()?;
        }
        let index = match answer.trim().strip_suffix('%') {
            Some(percent) => share_of(percent, &list.total)?,
            None => parse_big_integer(answer)?,
        };
        if index >= list.total {
            let last = fitted(&Summary::from(&(list.total.clone().max(1u8.into()) - 1u8)), 60);
            return Err(Failure::input(
                "the list ends before that index",
                format!("use 0 to {last}"),
            ));
        }
        browser.go_to(Place::Index(index));
        Ok(())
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
        let found = browser.list.classes.classify(word)?;
        self.journey = Some(Journey::new(found.class().clone(), found.member()));
        browser.go_to(Place::At(found.class().clone(), None));
        Ok(())
    }

    pub fn act(&mut self, action: ClassesAction, session: &mut Session) -> Reply {
        let journey = self.journey();
        let Ok(browser) = &mut self.browser else {
            if let ClassesAction::ScrollBars(motion) | ClassesAction::MoveInList(motion) = action {
                self.scroll_bars(motion);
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
            ClassesAction::SelectMember { run, shifts } => {
                self.journey = journey.map(|old| {
                    Journey::new(old.class.clone(), old.class.member_of_run(run, shifts))
                });
            }
            ClassesAction::Shift { forward } => {
                self.journey =
                    journey.and_then(|old| old.moved(&browser.list.classes, step(forward), 0).ok());
            }
            ClassesAction::Scale { .. } if !category.is_scaled() => {
                return Reply::Say(format!("Category {} has no scaling.", category.number()));
            }
            ClassesAction::Scale { forward } => {
                self.journey =
                    journey.and_then(|old| old.moved(&browser.list.classes, 0, step(forward)).ok());
            }
            ClassesAction::AskForWord => return Reply::Ask(Question::Word, String::new()),
            ClassesAction::DrawAtRandom if !browser.list.classes.restriction().is_none() => {
                return Reply::Say("A random class is drawn only from the whole list.".into());
            }
            ClassesAction::DrawAtRandom => {
                let drawn = browser.list.classes.random(session.rng.u64(..)).next();
                drawn.into_iter().for_each(|class| browser.go_to(Place::At(class, None)));
            }
            ClassesAction::AddToCode => return self.add_to_code(session),
            ClassesAction::NextNotation => return Reply::Say(session.next_notation(&self.problem)),
            ClassesAction::ScrollBars(motion) => self.scroll_bars(motion),
            ClassesAction::SwapView => session.shows_gallery = !session.shows_gallery,
            ClassesAction::AskForIndex => return Reply::Ask(Question::Index, String::new()),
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
        let mut lines = vec![strong(format!("{}.", why.cause()))];
        if let Some(total) = &self.summary {
            lines.extend([
                plain("The formulas still hold:"),
                Text::new(Role::Good, fitted(total, 60)).plain(" classes"),
            ]);
        }
        canvas.notice(inside, &lines);
        let (sizes, weights) = rest.split_columns(rest.w() * 11 / 20);
        self.sizes.draw(canvas, sizes);
        self.weights.draw(canvas, weights);
    }
}

/// The index that lies a percentage of the way through a list.
fn share_of(percent: &str, total: &BigUint) -> Fallible<BigUint> {
    let (whole, fraction) = percent.trim().split_once(['.', ',']).unwrap_or((percent.trim(), ""));
    let hundred = BigUint::from(10u8).pow(fraction.len() as u32 + 2);
    let share =
        format!("{whole}{fraction}").parse::<BigUint>().ok().filter(|share| *share <= hundred);
    let share =
        share.ok_or_else(|| Failure::input("that is not a share of the list", "use 0% to 100%"))?;
    Ok((total * share / hundred).min(total.clone().max(1u8.into()) - 1u8))
}

impl Screen for ClassesScreen {
    fn copy(&self, session: &Session) -> Reply {
        match (self.journey(), &self.total) {
            (Some(Journey { member, .. }), _) => Reply::copy(
                "the word",
                session.spelling_of(self.problem.q()).text(&member.word).unwrap_or_default(),
            ),
            (None, Ok(total)) => Reply::copy_count(total),
            (None, Err(why)) => Reply::Say(worded(why.clone())),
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
    ) -> Fallible<Reply> {
        let spelling = session.spelling(&self.problem);
        if *question == Question::Index {
            return self.go_to_index(answer).map(|()| Reply::Nothing);
        }
        if *question == Question::Word {
            let read = |spelling| Input::answer(answer).only_word(&self.problem, spelling);
            // A polynomial is understood among beads too.
            let polynomials = Spelling::default();
            let word = match read(&spelling) {
                Err(failure) if spelling.alphabet().is_some() => {
                    read(&polynomials).map_err(|_| failure)
                }
                word => word,
            };
            self.show_word(&word?)?;
            return Ok(Reply::Nothing);
        }
        export::save(
            answer,
            self.browser.as_ref().map_err(Clone::clone)?,
            &session.spelling_of(self.problem.q()),
        )
    }

    fn tick(&mut self, _: &mut Session) -> bool {
        self.browser.as_mut().is_ok_and(Browser::tick)
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        match command {
            Command::Classes(ClassesAction::SwapView) if session.shows_gallery => Some("list"),
            Command::Classes(ClassesAction::Scale { .. }) if self.problem.scalars() == 1 => {
                Some("")
            }
            _ => None,
        }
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
        let Some(total) = &self.summary else { return };
        let spelling = &session.spelling(&self.problem);
        let (names, journey) = (Names { spelling, lettered: &self.lettered }, self.journey());
        if session.shows_gallery {
            let current = journey.as_ref().map(|journey| &journey.member.word);
            return gallery::draw(canvas, area, browser, total, &names, current);
        }

        let member_rows = members::height(&self.problem).min((area.h() * 2 / 5).max(6));
        let (upper, members) = area.split_rows(area.h().saturating_sub(member_rows));
        let (list, rest) = upper.split_columns((area.w() * 3 / 10).max(30));
        let (ring, side) = rest.split_columns(rest.w() * 29 / 50);
        let has_moves = side.w() >= 30 && side.h() >= 2 * journey::HEIGHT;
        let (bars, moves) = side.split_rows(side.h() - if has_moves { journey::HEIGHT } else { 0 });
        let (sizes, weights) = match bars.w() {
            56.. => bars.split_columns(bars.w() / 2),
            _ => bars.split_rows(self.sizes.height().min(bars.h() / 2)),
        };

        list::draw(canvas, list, browser, total, &names);
        self.sizes.draw(canvas, sizes);
        self.weights.draw(canvas, weights);
        if let Some(journey) = journey {
            journey.draw_ring(canvas, ring, &self.problem, spelling);
            journey.draw_moves(canvas, moves, &browser.list.classes, spelling);
            let index = browser.number(browser.index());
            members::draw(canvas, members, &journey.class, &journey.member, index, spelling);
        }
    }
}
