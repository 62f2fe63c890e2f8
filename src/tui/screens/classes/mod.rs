//! The Classes screen, a browser for necklaces. Each necklace is a *class*: a set of words, its
//! *members*, that are equivalent under shifting and scaling.
//!
//! The screen lists the classes, and draws one member of the selected class as a *ring* of beads
//! that the user can shift and scale.
//!
//! This file handles the keys. `panes.rs` lays out the panes, and these files draw them:
//!
//! - `list.rs`: the list of classes, on the left.
//! - `ring_word.rs`: "Necklace", the large ring, and "Your moves".
//! - `charts.rs`: "By size" and "By weight", on the right.
//! - `members.rs`: "The class of …", at the bottom.
//! - `gallery.rs`: a ring for each class, below a short list, or alone after the key `v`.
//!
//! The list may be far too long to hold in memory. `browser.rs` keeps the selection, and fetches
//! the classes around it in the background. `names.rs` labels a class, and `export.rs` saves the
//! classes.

mod bars;
mod browser;
mod charts;
mod export;
mod gallery;
mod list;
mod members;
mod names;
mod panes;
mod ring_word;
mod tally;

use necklaces::classes::Classes;
use necklaces::count::Summary;
use necklaces::{BigUint, Problem, Restriction, Word, parse_big_integer};
use ratatui::layout::Rect;

use self::browser::{Browser, Destination};
use self::charts::Charts;
use self::gallery::Inset;
use self::names::ClassLabels;
use self::panes::{Heights, Panes};
use self::ring_word::RingWord;
use super::screen::Screen;
use crate::common::read::input::Input;
use crate::common::text::misfit::misfit;
use crate::common::text::{Failure, Fallible, Spelling, abbreviated, counted};
use crate::tui::counting::LiveCount;
use crate::tui::dialogs::reply::Reply;
use crate::tui::draw::canvas::{Canvas, Parts, Text, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::ClassesAction;
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::session::Session;
use crate::tui::wording::worded;

/// The Classes screen's terms, each with its meaning, for the help.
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
        "E₁",
        "The name that the paper's examples give a class. They number the classes in this order, but put the zero class last.",
    ),
    (
        "size",
        "How many words a class has. Words that repeat make small classes; the others are aperiodic.",
    ),
    (
        "weight",
        "How many beads are not zero. Click a bar to list only its classes. If a class has recoloured members, it counts under the weight of each, so the bars overlap.",
    ),
    (
        "mirror",
        "A word and its reversal, marked ↔, share a class, as on a bracelet that can be turned over.",
    ),
    (
        "*",
        "A member whose colours were changed: swapped freely if they are unlabelled, or for their partners in the reverse complement.",
    ),
];

/// The state of the Classes screen. It is rebuilt whenever the user changes the necklace
/// parameters, or the restriction on which classes are listed.
pub struct ClassesScreen {
    problem: Problem,
    /// The number of classes that meet the user's restriction, such as a required Hamming weight.
    total: LiveCount,
    charts: Charts,
    /// The list of classes and its selection, or the reason why the classes cannot be listed for
    /// such large parameters.
    browser: necklaces::Result<Browser>,
    /// The word that the user last chose, shifted or scaled, to be drawn as the ring. It is ignored
    /// unless it belongs to the selected class.
    ring_word: Option<RingWord>,
    /// The representative of every class in ascending order, used to label the classes a, b, c and
    /// so on. It is empty if there are too many classes for the alphabet.
    lettered: Vec<Word>,
}

impl ClassesScreen {
    pub fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let browser = Classes::restricted(problem, restriction).map(Browser::new);
        let mut screen = Self {
            problem: problem.clone(),
            total: LiveCount::new(problem, restriction),
            charts: Charts::new(problem, restriction),
            browser,
            ring_word: None,
            lettered: names::lettered(problem, restriction),
        };
        screen.follow_total();
        screen
    }

    /// If the counting of the classes has ended, gives its result to the list and the charts.
    fn follow_total(&mut self) {
        if self.total.is_busy() {
            return;
        }
        if let (Ok(browser), Some(total)) = (&mut self.browser, self.total.known()) {
            browser.list.total = total.count.to_biguint().ok();
        }
        let list = self.browser.as_ref().ok().map(|browser| &browser.list);
        self.charts.sort(list.and_then(|list| Some((&list.classes, list.total.as_ref()?))));
    }

    /// Selects the class at the position that the user typed: an index from 0, or a percentage such
    /// as `40%`.
    fn go_to_index(&mut self, answer: &str) -> Fallible {
        let browser = self.browser.as_mut().map_err(|why| why.clone())?;
        let list = &browser.list;
        let total = list.total.as_ref().ok_or_else(|| {
            Failure::input(
                "these classes have not been counted",
                "press Esc, and find a word with /",
            )
        })?;
        if !list.is_short() {
            list.places.clone()?;
        }
        let index = match answer.trim().strip_suffix('%') {
            Some(percent) => index_at_percent(percent, total)?,
            None => parse_big_integer(answer)?,
        };
        if index >= *total {
            let last = abbreviated(&Summary::from(&(total.clone().max(1u8.into()) - 1u8)), 60);
            return Err(Failure::input(
                "the list ends before that index",
                format!("use 0 to {last}"),
            ));
        }
        browser.go_to(Destination::Index(index));
        Ok(())
    }

    /// Returns the word that is drawn as the ring, or `None` if no class is selected. The word is
    /// the selected class's representative, unless the user has reached another member by choosing,
    /// shifting or scaling.
    fn ring_word(&self) -> Option<RingWord> {
        let class = self.browser.as_ref().ok()?.selected()?;
        let begun = self.ring_word.clone().filter(|ring_word| ring_word.class == *class);
        Some(begun.unwrap_or_else(|| RingWord::new(class.clone(), class.member(0, 0))))
    }

    /// Selects the class that contains `word`, and makes the ring show `word`.
    pub fn show_word(&mut self, word: &Word) -> necklaces::Result<()> {
        let browser = self.browser.as_mut().map_err(|why| why.clone())?;
        let found = browser.list.classes.classify(word)?;
        self.ring_word = Some(RingWord::new(found.class().clone(), found.member()));
        browser.go_to(Destination::At(found.class().clone(), None));
        Ok(())
    }

    /// Handles a key or click that is special to the Classes screen.
    pub fn act(&mut self, action: ClassesAction, session: &mut Session) -> Reply {
        let ring_word = self.ring_word();
        let Ok(browser) = &mut self.browser else {
            if let ClassesAction::ScrollBars(motion) | ClassesAction::MoveInList(motion) = action {
                self.charts.scroll(motion);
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
                self.ring_word = ring_word.map(|old| {
                    RingWord::new(old.class.clone(), old.class.member_of_run(run, shifts))
                });
            }
            ClassesAction::Shift { forward } => {
                self.ring_word = ring_word
                    .and_then(|old| old.moved(&browser.list.classes, step(forward), 0).ok());
            }
            ClassesAction::Scale { .. } if !category.is_scaled() => {
                return Reply::Say(format!("Category {} has no scaling.", category.number()));
            }
            ClassesAction::Scale { forward } => {
                self.ring_word = ring_word
                    .and_then(|old| old.moved(&browser.list.classes, 0, step(forward)).ok());
            }
            ClassesAction::AskForWord => return Reply::Ask(Question::Word, String::new()),
            ClassesAction::GoToRandomClass if !browser.list.classes.restriction().is_none() => {
                return Reply::Say("A random class is drawn only from the whole list.".into());
            }
            ClassesAction::GoToRandomClass => {
                let drawn = browser.list.classes.random(session.rng.u64(..)).next();
                drawn.into_iter().for_each(|class| browser.go_to(Destination::At(class, None)));
            }
            ClassesAction::AddToCode => return self.add_to_code(session),
            ClassesAction::NextNotation => return Reply::Say(session.next_notation(&self.problem)),
            ClassesAction::ScrollBars(motion) => self.charts.scroll(motion),
            ClassesAction::SwapView => session.shows_gallery = !session.shows_gallery,
            ClassesAction::AskForIndex => return Reply::Ask(Question::Index, String::new()),
        }
        Reply::Nothing
    }

    /// Adds the selected class's representative to the quasi-twisted code that the user is building
    /// on the Codes screen, as one more defining polynomial.
    fn add_to_code(&self, session: &mut Session) -> Reply {
        let Some(RingWord { class, .. }) = self.ring_word() else { return Reply::Nothing };
        Reply::Say(match session.shelf.add_block(&self.problem, class.representative().clone()) {
            Ok(blocks) => format!(
                "Added. The code on screen 5 has {}.",
                counted(blocks, "polynomial", "polynomials")
            ),
            Err(error) => worded(error),
        })
    }

    /// Draws the screen when the parameters are too large for the classes to be listed. It shows
    /// the reason, the number of classes, and the bar charts of classes by size and by weight.
    fn draw_past_limits(&self, canvas: &mut Canvas, area: Rect, why: &necklaces::Error) {
        let (top, rest) = area.split_rows(7);
        let inside = canvas.pane(top, "Too large to list");
        let mut lines = vec![strong(format!("{}.", why.cause()))];
        match self.total.or_excuse() {
            Ok(total) => lines.extend([
                plain("The formulas still hold:"),
                Text::new(Role::Good, abbreviated(&total.summary, 60)).plain(" classes"),
            ]),
            Err(excuse) => lines.push(plain(excuse)),
        }
        canvas.centred_message(inside, &lines);
        let (sizes, weights) = rest.split_columns(rest.w() * 11 / 20);
        self.charts.sizes.draw(canvas, sizes);
        self.charts.weights.draw(canvas, weights);
    }
}

/// Returns the index that lies `percent` of the way through a list of `total` items. `percent` is a
/// decimal number without its `%` sign, such as `12.5`.
fn index_at_percent(percent: &str, total: &BigUint) -> Fallible<BigUint> {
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
        match (self.ring_word(), self.total.or_excuse()) {
            (Some(RingWord { member, .. }), _) => Reply::copy(
                "the word",
                session.spelling_of(self.problem.q()).text(&member.word).unwrap_or_default(),
            ),
            (None, Ok(total)) => Reply::copy_count(&total.count),
            (None, Err(excuse)) => Reply::Say(excuse),
        }
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.browser.iter_mut().for_each(Browser::stop);
        if self.total.is_busy() || self.charts.is_busy() {
            self.total.stop();
            self.charts.stop();
        }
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
            // If the answer cannot be read as named colours, try it as a polynomial.
            let polynomials = Spelling::default();
            let word = match read(&spelling) {
                Err(failure) if spelling.alphabet().is_some() => {
                    read(&polynomials).map_err(|_| failure)
                }
                word => word,
            };
            let word = word?;
            let chosen = session.spelling_of(self.problem.q());
            self.show_word(&word).map_err(|error| match &self.browser {
                Ok(browser) => misfit(error, &browser.list.classes, &word, &chosen),
                Err(_) => error.into(),
            })?;
            return Ok(Reply::Nothing);
        }
        export::save(
            answer,
            self.browser.as_ref().map_err(Clone::clone)?,
            &session.spelling_of(self.problem.q()),
        )
    }

    fn tick(&mut self, _: &mut Session) -> bool {
        let was_counting = self.total.tick();
        if was_counting {
            self.follow_total();
        }
        self.browser.as_mut().is_ok_and(Browser::tick) | self.charts.tick() | was_counting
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
            || self.total.is_busy()
            || self.charts.is_busy()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let browser = match &self.browser {
            Ok(browser) => browser,
            Err(why) => return self.draw_past_limits(canvas, area, why),
        };
        let total = &self.total;
        let spelling = &session.spelling(&self.problem);
        let names = ClassLabels { spelling, lettered: &self.lettered };
        let ring_word = self.ring_word();
        if session.shows_gallery {
            let current = ring_word.as_ref().map(|ring_word| &ring_word.member.word);
            return gallery::draw(canvas, area, browser, total, &names, current);
        }

        let heights = Heights {
            members: members::height(canvas, area.w(), &browser.list.classes, spelling),
            sizes: self.charts.sizes.height(),
            weights: self.charts.weights.height(),
        };
        let panes = Panes::new(area, &heights);
        let classes = browser
            .list
            .total
            .as_ref()
            .and_then(|total| usize::try_from(total).ok())
            .unwrap_or(usize::MAX);
        let (short_list, spare) = panes.list.split_rows(classes.saturating_add(list::OTHER_ROWS));
        let inset = Inset::fit(canvas, spare, browser, &names);
        let list = if inset.is_some() { short_list } else { panes.list };

        list::draw(canvas, list, browser, total, &names);
        self.charts.sizes.draw(canvas, panes.sizes);
        self.charts.weights.draw(canvas, panes.weights);
        let Some(ring_word) = ring_word else { return };
        let RingWord { class, member, .. } = &ring_word;
        if let Some(inset) = inset {
            inset.draw(canvas, spare, browser, &names, &member.word);
        }
        ring_word.draw_ring(canvas, panes.ring, &self.problem, spelling);
        ring_word.draw_moves(canvas, panes.moves, &browser.list.classes, spelling);
        let index = browser.number(browser.index());
        let restriction = browser.list.classes.restriction();
        members::draw(canvas, panes.members, class, member, index, restriction, spelling);
    }
}
