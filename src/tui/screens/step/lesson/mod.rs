//! The Step screen's *lesson*: a tutorial that leads from the question of how many necklaces there
//! are to an algorithm that counts them, one idea to a page. A *problem* is the set of necklace
//! parameters that the user has chosen.
//!
//! The lesson uses the current parameters for its examples, and uses no term before the page that
//! defines it. Begin reading at [`TOPICS`], which lists the pages in order. This file lays a page
//! out. Three files write the pages:
//!
//! - `necklace.rs`: words, shifts, scaling and classes.
//! - `counting.rs`: counting the classes by Burnside's lemma.
//! - `match_test.rs`: the test that finds the matches, and the paper's algorithms.
//!
//! `page.rs` defines a page and the context that it is written from. `facts.rs` computes the
//! numbers and sample words that the pages quote, and `pictures.rs` draws the illustrations.

mod counting;
mod facts;
mod match_test;
mod necklace;
mod page;
mod pictures;

use necklaces::count::Algorithm;
use necklaces::{Category, Problem};
use ratatui::layout::Rect;

pub use self::facts::Facts;
use self::page::{LessonPage, PageContext};
use crate::common::text::Spelling;
use crate::tui::draw::canvas::{Canvas, Parts, dim, key, plain};
use crate::tui::input::actions::StepAction;
use crate::tui::input::command::Command;

/// The greatest width of a page, in terminal cells. It keeps lines easy to read in a large
/// terminal.
const WIDEST_PAGE: usize = 96;
/// The greatest height of a page, in rows.
const TALLEST_PAGE: usize = 24;

/// An entry in the lesson's table of contents. Each entry produces one page.
struct LessonTopic {
    /// A short description of this page, such as "a shift". The previous page shows it in the
    /// prompt "Press n for a shift".
    preview: &'static str,
    /// Returns whether the page is relevant to a problem. An irrelevant page is skipped.
    applies: fn(&Problem) -> bool,
    /// Builds the page's content.
    page: fn(&PageContext) -> LessonPage,
}

/// Creates a topic that is relevant to every problem.
const fn topic(preview: &'static str, page: fn(&PageContext) -> LessonPage) -> LessonTopic {
    LessonTopic { preview, applies: |_| true, page }
}

/// The pages of the lesson, in order.
const TOPICS: [LessonTopic; 12] = [
    topic("the question", necklace::question),
    LessonTopic {
        applies: |problem| problem.category() != Category::Plain,
        ..topic("how words are written", necklace::numbers)
    },
    topic("a shift", necklace::shift),
    LessonTopic {
        applies: |problem| problem.scalars() > 1,
        ..topic("the other move", necklace::scale)
    },
    topic("all that the moves can reach", necklace::class),
    topic("how many moves there are", counting::moves),
    topic("a move that changes nothing", counting::matching),
    topic("every move at once", counting::bars),
    topic("why they are equal", counting::reason),
    topic("the answer", counting::division),
    topic("how to find the matches", match_test::test),
    topic("how the paper does it", match_test::algorithm),
];

/// Returns the topics that are relevant to a problem, in order.
fn topics(problem: &Problem) -> impl Iterator<Item = &'static LessonTopic> {
    TOPICS.iter().filter(|topic| (topic.applies)(problem))
}

/// Returns the number of pages in the lesson for a problem.
pub fn pages(problem: &Problem) -> usize {
    topics(problem).count()
}

/// Draws the border of a lesson's page, with its number and the key that leads on, and returns the
/// area inside. `previews` describes each page of the lesson, and `page` counts from 0.
pub fn draw_frame(
    canvas: &mut Canvas,
    area: Rect,
    title: &str,
    page: usize,
    previews: &[&str],
) -> Rect {
    let pane = area.middle(WIDEST_PAGE, TALLEST_PAGE);
    let inside = canvas.pane(pane, title);
    canvas.note(pane.row(0), dim(format!("{} of {}", page + 1, previews.len())));
    let onward = match previews.get(page + 1) {
        Some(next) => plain("Press ").join(key("n")).plain(format!(" for {next}")),
        None => plain("Press ").join(key("→")).plain(" to watch it run"),
    };
    canvas.footnote(pane, onward);
    canvas.on_click(pane, Command::Step(StepAction::TurnPage { forward: true }));
    inside
}

/// Draws the lesson's page number `page`, counting from 0. If the user has loaded one of the
/// numbered examples from Venkaiah's paper on counting necklaces, `example` is its number.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    page: usize,
    facts: &Facts,
    algorithm: Algorithm,
    spelling: &Spelling,
    example: Option<u64>,
) {
    let topics = Vec::from_iter(topics(&facts.problem));
    let written = (topics[page].page)(&PageContext { facts, canvas, algorithm, spelling, example });
    let previews = Vec::from_iter(topics.iter().map(|topic| topic.preview));
    let inside = draw_frame(canvas, area, &written.title, page, &previews);

    // Spare rows go first above and below the picture, and then between the paragraphs.
    let closing = canvas.wrap(&written.closing, inside.w());
    let margins = 1 + usize::from(!closing.is_empty());
    let room = inside.h().saturating_sub(written.picture.least_rows() + closing.len());
    let opening =
        canvas.wrap_apart(&written.text, inside.split_rows(room.saturating_sub(margins)).0);
    let gap = usize::from(opening.len() + margins <= room);
    canvas.lines(inside, &opening);

    let rest = inside.below(opening.len() + gap);
    let rows = if closing.is_empty() { rest.h() } else { written.picture.least_rows() };
    let (picture, below) = rest.split_rows(rows);
    written.picture.draw(canvas, picture, facts, spelling);
    canvas.lines(below.below(gap), &closing);
}
