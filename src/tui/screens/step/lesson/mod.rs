//! The lesson: from the question to the reason for its answer, one idea to a page.
//!
//! It is made from the parameters on show, and uses no word before the page that gives its meaning.

mod counting;
mod facts;
mod necklace;
mod pictures;
mod telling;
mod testing;

use necklaces::count::Algorithm;
use necklaces::{Category, Problem};
use ratatui::layout::Rect;

pub use self::facts::Facts;
use self::telling::{Page, Telling};
use crate::common::text::Spelling;
use crate::tui::draw::canvas::{Canvas, Parts, dim, key, plain};
use crate::tui::input::actions::StepAction;
use crate::tui::input::command::Command;

/// A page is no larger than this, however large the terminal, so that its lines stay easy to read.
const WIDEST: usize = 96;
const TALLEST: usize = 24;

struct Topic {
    /// What the page before it promises.
    preview: &'static str,
    /// Whether a problem has anything to say on it.
    applies: fn(&Problem) -> bool,
    page: fn(&Telling) -> Page,
}

const fn topic(preview: &'static str, page: fn(&Telling) -> Page) -> Topic {
    Topic { preview, applies: |_| true, page }
}

const TOPICS: [Topic; 12] = [
    topic("the question", necklace::question),
    Topic {
        applies: |problem| problem.category() != Category::Plain,
        ..topic("how words are written", necklace::numbers)
    },
    topic("a shift", necklace::shift),
    Topic { applies: |problem| problem.scalars() > 1, ..topic("the other move", necklace::scale) },
    topic("all that the moves can reach", necklace::class),
    topic("how many moves there are", counting::moves),
    topic("a move that changes nothing", counting::matching),
    topic("every move at once", counting::bars),
    topic("why they are equal", counting::reason),
    topic("the answer", counting::division),
    topic("how to find the matches", testing::test),
    topic("how the paper does it", testing::algorithm),
];

fn topics(problem: &Problem) -> impl Iterator<Item = &'static Topic> {
    TOPICS.iter().filter(|topic| (topic.applies)(problem))
}

pub fn pages(problem: &Problem) -> usize {
    topics(problem).count()
}

/// `example` is the problem's number in the paper, if it has one.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    page: usize,
    facts: &Facts,
    algorithm: Algorithm,
    spelling: &Spelling,
    example: Option<u64>,
) {
    let (pane, topics) = (area.middle(WIDEST, TALLEST), Vec::from_iter(topics(&facts.problem)));
    let told = (topics[page].page)(&Telling { facts, canvas, algorithm, spelling, example });
    let inside = canvas.pane(pane, &told.title);
    canvas.note(pane.row(0), dim(format!("{} of {}", page + 1, topics.len())));
    let onward = match topics.get(page + 1) {
        Some(next) => plain("Press ").join(key("n")).plain(format!(" for {}", next.preview)),
        None => plain("Press ").join(key("→")).plain(" to watch it run"),
    };
    canvas.footnote(pane, onward);
    canvas.on_click(pane, Command::Step(StepAction::TurnPage { forward: true }));

    // Blank rows go round the picture if there is room, and then between paragraphs.
    let closing = canvas.wrap(&told.closing, inside.w());
    let margins = 1 + usize::from(!closing.is_empty());
    let room = inside.h().saturating_sub(told.picture.least_rows() + closing.len());
    let opening = canvas.wrap_apart(&told.text, inside.split_rows(room.saturating_sub(margins)).0);
    let gap = usize::from(opening.len() + margins <= room);
    canvas.lines(inside, &opening);

    let rest = inside.below(opening.len() + gap);
    let rows = if closing.is_empty() { rest.h() } else { told.picture.least_rows() };
    let (picture, below) = rest.split_rows(rows);
    told.picture.draw(canvas, picture, facts, spelling);
    canvas.lines(below.below(gap), &closing);
}
