//! The Classes screen: the list of classes, the members of one, and a word as a ring of beads.

mod browser;
mod list;
mod members;
mod moves;
mod ring;
mod sizes;

use necklaces::Problem;
use necklaces::classes::{Class, Classes, Member};
use necklaces::count::{Summary, closed_form};
use ratatui::layout::Rect;

use self::browser::{Browser, Place};
use self::sizes::Sizes;
use super::{Reply, Screen};
use crate::present::text::fitted;
use crate::tui::canvas::{Canvas, Parts, Text, plain, strong};
use crate::tui::command::{Command, Motion};
use crate::tui::session::{Question, Session};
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
    /// The member that the user has moved to, and its class.
    travelled: Option<(Class, Member)>,
}

impl ClassesScreen {
    pub fn new(problem: &Problem) -> Self {
        let (total, mut browser) =
            (closed_form(problem).summary(), Classes::new(problem).map(Browser::new));
        // The zero class makes a dull ring to start on.
        browser.iter_mut().for_each(|browser| browser.move_by(1));
        Self {
            problem: problem.clone(),
            total,
            sizes: Sizes::new(problem),
            browser,
            travelled: None,
        }
    }

    /// The selected class, and the member on the ring.
    fn selection(&self) -> Option<(Class, Member)> {
        let class = self.browser.as_ref().ok()?.selected()?;
        let travelled = self.travelled.clone().filter(|(of, _)| of == class);
        Some(travelled.unwrap_or_else(|| (class.clone(), class.member(0, 0))))
    }

    fn travel(&mut self, to: impl Fn(&Class, &Member) -> (u64, u64)) {
        self.travelled = self.selection().map(|(class, member)| {
            let (shift, multiple) = to(&class, &member);
            let member = class.member(shift, multiple);
            (class, member)
        });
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
    fn command(&mut self, command: Command, session: &mut Session) -> Reply {
        let selection = self.selection();
        let browser = match (&mut self.browser, command) {
            (_, Command::Move(motion @ (Motion::FarLeft | Motion::FarRight))) => {
                self.sizes.scroll(if motion == Motion::FarLeft {
                    Motion::Up
                } else {
                    Motion::Down
                });
                return Reply::Nothing;
            }
            (Ok(browser), _) => browser,
            (Err(_), Command::Copy) => return Reply::copy_count(&closed_form(&self.problem)),
            (Err(_), Command::Move(motion)) => {
                self.sizes.scroll(motion);
                return Reply::Nothing;
            }
            (Err(_), _) => return Reply::Nothing,
        };
        let all_shifts = self.problem.shifts() as u64;
        match command {
            Command::Move(Motion::Up) => browser.move_by(-1),
            Command::Move(Motion::Down) => browser.move_by(1),
            Command::Move(Motion::PageUp) => browser.move_by(-(Motion::PAGE as i64)),
            Command::Move(Motion::PageDown) => browser.move_by(Motion::PAGE as i64),
            Command::Move(Motion::First) => browser.go_to(Place::First),
            Command::Move(Motion::Last) => browser.go_to(Place::Last),
            Command::Move(Motion::Right) => {
                self.travel(|_, member| (member.shift + 1, member.multiple))
            }
            Command::Move(Motion::Left) => {
                self.travel(|_, member| (member.shift + all_shifts - 1, member.multiple))
            }
            Command::Scale(_) if !self.problem.category().is_scaled() => {
                return Reply::Say(format!(
                    "Category {} has no scaling.",
                    self.problem.category().number()
                ));
            }
            Command::Scale(true) => self.travel(|_, member| (member.shift, member.multiple + 1)),
            Command::Scale(false) => {
                self.travel(|class, member| (member.shift, member.multiple + class.multiples() - 1))
            }
            Command::Select(index, _) => browser.move_by(index as i64 - browser.index() as i64),
            Command::Pick(shift, multiple) => self.travel(|_, _| (shift, multiple)),
            Command::Run => {
                let drawn = browser.classes.random(session.rng.u64(..)).next();
                drawn.into_iter().for_each(|class| browser.go_to(Place::At(class, None)));
            }
            Command::GoTo => return Reply::Ask(Question::Word, String::new()),
            Command::Switch => return session.next_notation(&self.problem),
            Command::Accept => {
                return selection.map_or(Reply::Nothing, |(class, _)| {
                    Reply::AddBlock(class.representative().clone())
                });
            }
            Command::Cancel => browser.stop(),
            Command::Copy => {
                let text = selection
                    .and_then(|(_, member)| member.word.text(session.notation(&self.problem)).ok());
                return Reply::Copy("the word", text.unwrap_or_default());
            }
            _ => {}
        }
        Reply::Nothing
    }

    fn answer(
        &mut self,
        _: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Result<Reply, String> {
        let Ok(browser) = &mut self.browser else { return Ok(Reply::Nothing) };
        let word = super::read_word(&self.problem, answer, session.notation(&self.problem), 0)?;
        let found = browser.classes.classify(&word).map_err(|error| error.to_string())?;
        self.travelled = Some((found.class().clone(), found.member()));
        browser.go_to(Place::At(found.class().clone(), None));
        Ok(Reply::Nothing)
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
        let room_for_moves = side.w() >= 30 && side.h() >= self.sizes.height() + moves::HEIGHT;
        let (sizes, moves) = side.split_rows(if room_for_moves {
            self.sizes.height().max(side.h() * 2 / 5).min(side.h() - moves::HEIGHT)
        } else {
            side.h()
        });

        let notation = session.notation(&self.problem);
        list::draw(canvas, list, browser, &self.total, notation);
        self.sizes.draw(canvas, sizes);
        if let Some((class, member)) = &self.selection() {
            ring::draw(canvas, ring, &self.problem, member, notation);
            moves::draw(canvas, moves, &self.problem, class, member, notation);
            members::draw(
                canvas,
                members,
                class,
                member,
                &list::name(browser, browser.index()),
                notation,
            );
        }
    }
}
