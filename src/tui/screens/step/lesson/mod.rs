//! The lesson: from the question to the reason for its answer, one idea to a page.
//!
//! It is made from the parameters on show, and uses no word before the page that gives its meaning.

mod counting;
mod pages;
mod pictures;

use necklaces::classes::{Class, Classes};
use necklaces::count::{Jump, Step, Stepper, Summary, closed_form};
use necklaces::{Category, Control, Move, Problem, Word};
use ratatui::layout::Rect;

use self::pages::{Telling, Topic};
use super::census::tested_move;
use super::trip::{sample_fixed_word, sample_word};
use crate::present::Spelling;
use crate::tui::actions::StepAction;
use crate::tui::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::command::Command;
use crate::tui::widgets::LETTERS;

/// A page is no larger than this, however large the terminal, so that its lines stay easy to read.
const WIDEST: usize = 96;
const TALLEST: usize = 26;
/// A match worth showing is looked for among this many shifts, and as many scalars.
const MOVES_TRIED: u64 = 40;
/// The count is shown as a sum if the run has no more tests than this.
const MOST_TALLIED: u128 = 10_000;

/// What the pages are about.
pub struct Lesson {
    problem: Problem,
    topics: Vec<Topic>,
    count: Summary,
    /// As [`tally`] gives it.
    tally: Vec<(u64, u64)>,
    classes: Summary,
    /// The match that is shown, and its test.
    matching: Option<Move>,
    test: Option<Step>,
    /// There are none if the problem is too large for words.
    samples: Option<Samples>,
}

struct Samples {
    word: Word,
    /// That word's class.
    class: Class,
    /// The first nonzero classes.
    first_classes: Vec<Class>,
}

impl Lesson {
    pub fn new(stepper: &Stepper) -> Self {
        let problem = stepper.problem();
        let jump = telling_match(problem)
            .map_or(Jump::NextMatch, |found| Jump::ToTest(found.scalar(), found.shifts()));
        let mut run = stepper.clone();
        let reached =
            [Jump::Start, jump].into_iter().try_for_each(|jump| run.jump(jump, &Control::new()));
        Self {
            problem: problem.clone(),
            topics: Topic::of(problem),
            count: stepper.final_count().summary(),
            tally: tally(stepper),
            classes: closed_form(problem).summary(),
            matching: reached.ok().and_then(|()| tested_move(&run)),
            test: run.current(),
            samples: Samples::of(problem),
        }
    }

    pub fn pages(&self) -> usize {
        self.topics.len()
    }

    /// `example` is the problem's number in the paper, if it has one.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        page: usize,
        stepper: &Stepper,
        spelling: &Spelling,
        example: Option<u64>,
    ) {
        let pane = area.middle(WIDEST, TALLEST);
        let told =
            Telling { lesson: self, canvas, stepper, spelling, example }.page(self.topics[page]);
        let inside = canvas.pane(pane, &told.title);
        canvas.note(pane.row(0), dim(format!("{} of {}", page + 1, self.pages())));
        let onward = match self.topics.get(page + 1) {
            Some(next) => plain("Press ").join(key("n")).plain(format!(" for {}", next.preview())),
            None => plain("Press ").join(key("→")).plain(" to watch it run"),
        };
        canvas.footnote(pane, onward);
        canvas.on_click(pane, Command::Step(StepAction::TurnPage { forward: true }));

        // Paragraphs stand apart if the picture still has its room.
        let parts: Vec<_> =
            told.text.chunks(1).map(|paragraph| canvas.wrap(paragraph, inside.w())).collect();
        let rows = parts.iter().map(Vec::len).sum::<usize>() + told.picture.least_rows();
        let lines = match rows + parts.len() <= inside.h() {
            true => parts.join(&Text::default()),
            false => parts.concat(),
        };
        canvas.lines(inside, &lines);
        let below = inside.below(lines.len());
        let gap = usize::from(below.h() > told.picture.least_rows());
        told.picture.draw(canvas, below.below(gap), self, spelling);
    }

    fn moves(&self) -> u128 {
        u128::from(self.problem.scalars()) * self.problem.shifts()
    }
}

impl Samples {
    fn of(problem: &Problem) -> Option<Self> {
        let (classes, word) = (Classes::new(problem).ok()?, sample_word(problem)?);
        Some(Self {
            class: classes.classify(&word).ok()?.class().clone(),
            first_classes: classes.iter().skip(1).take(LETTERS).collect(),
            word,
        })
    }
}

/// A short match that leaves some word changed, at best one whose fixed word is seen to move on the way.
fn telling_match(problem: &Problem) -> Option<Move> {
    let shifts = 1..=problem.shifts().min(MOVES_TRIED.into()) as u64;
    let with_scalars = |shifts| {
        (1..=problem.scalars().min(MOVES_TRIED)).map(move |t| Move::new(problem, shifts, t))
    };
    let is_telling = |found: &Move| found.is_match() && found.free_places() < problem.n();
    let matches: Vec<Move> = shifts.flat_map(with_scalars).flatten().filter(is_telling).collect();
    let has_two_colours =
        |word: Word| word.coefficients().windows(2).any(|pair| pair[0] != pair[1]);
    let best =
        matches.iter().find(|found| sample_fixed_word(problem, found).is_some_and(has_two_colours));
    best.or(matches.first()).cloned()
}

/// For each group that has a match, its matches and its g. There are none for a long run.
fn tally(stepper: &Stepper) -> Vec<(u64, u64)> {
    let mut run = stepper.clone();
    if run.total_tests() > MOST_TALLIED || run.jump(Jump::End, &Control::new()).is_err() {
        return Vec::new();
    }
    run.groups().iter().filter(|group| group.hits > 0).map(|group| (group.hits, group.g)).collect()
}

/// The product of two colours, if the problem is small enough for words.
fn product(problem: &Problem, factor: u64, colour: u16) -> Option<u16> {
    let single = Problem::new(problem.q(), 1, 1, Category::Scaled).ok()?;
    let scaled = Move::new(&single, 0, factor).ok()?.apply(&Word::new(&single, &[colour]).ok()?);
    Some(scaled.ok()?.coefficients()[0])
}
