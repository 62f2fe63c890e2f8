//! The lesson on Burnside's table: a few pages that lead from the question on show to its answer,
//! one idea to a page, using that question's own numbers.

use necklaces::count::BurnsideRow;
use ratatui::layout::Rect;

use super::cycles::Look;
use super::working::Working;
use super::{allowed, cycles, prose, reasons};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{burnside, counted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, plain};
use crate::tui::screens::step::lesson::draw_frame;
use crate::tui::wording::fixed_noun;

/// A short description of each page, in order. The page before shows it in "Press n for …".
pub const PREVIEWS: [&str; 5] =
    ["the question", "a move's cycles", "what it fixes", "the lemma", "the answer"];
/// A page's ring takes this percentage of its width.
const RING_PERCENT: usize = 42;

/// The room for each long number in the division, in columns.
const NUMBER_ROOM: usize = 28;

/// Draws the lesson's page number `page`, counting from 0. `question` is the question in one
/// sentence, and `widenings` say how its symmetries widen its conditions.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    page: usize,
    working: &Working,
    question: Text,
    widenings: &[String],
    alphabet: Option<&Alphabet>,
) {
    let row = working.example();
    let (title, paragraphs, has_ring) = match page {
        0 => ("The question", opening(working, question, widenings), false),
        1 => ("A move splits the ring into cycles", cycles_of(working, row, alphabet), true),
        2 => ("The words that a move fixes", fixed_words(working, row, alphabet), true),
        3 => ("Why fixed words count classes", lemma(working), false),
        _ => ("The answer", answer(working), false),
    };
    let title = title.replace("word", fixed_noun(&working.restriction));
    let inside = draw_frame(canvas, area, &title, page, &PREVIEWS);
    let ring_width = if has_ring { inside.w() * RING_PERCENT / 100 } else { 0 };
    let (text, picture) = inside.split_columns(inside.w() - ring_width);
    let lines = canvas.wrap_apart(&paragraphs, text);
    canvas.lines(text, &lines);
    if has_ring {
        let look = Look { alphabet, has_hues: true, has_zeros: page > 1 };
        cycles::draw(canvas, picture.after(1), row.kind(), look);
    }
}

/// The page that states the question, and why it is not answered by one division.
fn opening(working: &Working, question: Text, widenings: &[String]) -> Vec<Text> {
    let class = prose::noun(&working.restriction, &working.problem, true);
    let item = fixed_noun(&working.restriction);
    let definition = match working.restriction.is_unlabelled() {
        true => plain(allowed::PARTITION),
        false => plain("Reading the beads round the ring from one place gives a ")
            .strong("word")
            .plain("."),
    };
    let number = plain(format!("The {item}s that count here number "))
        .strong(prose::number(&working.words_counted))
        .plain(".");
    let widenings = widenings.iter().map(plain);
    vec![
        question,
        Text::spaced([definition].into_iter().chain(widenings).chain([number]), " "),
        prose::moves(working),
        plain(format!(
            "Dividing the {item}s by the moves is not enough, because a symmetric {class} has fewer {item}s than there are moves."
        )),
    ]
}

/// The page that defines the cycles of a move, using the move in `row`.
fn cycles_of(working: &Working, row: &BurnsideRow, alphabet: Option<&Alphabet>) -> Vec<Text> {
    let name = burnside::move_name(row.kind(), &working.problem);
    let axis = if super::working::is_reflection(row) { " The line ┃ is its axis." } else { "" };
    let marks = cycles::marks(row.kind(), Look { alphabet, has_hues: true, has_zeros: false });
    vec![
        plain("Take one move: ").strong(name).plain(format!(".{axis}")),
        plain("Repeating it takes each place round a ")
            .strong("cycle")
            .plain(" of places, and back to where it began."),
        Text::spaced(
            [plain("On the ring, the places of one cycle share a letter.")]
                .into_iter()
                .chain(marks),
            " ",
        ),
        plain(format!("The cycles here: {}.", burnside::cycles(row.kind()))),
    ]
}

/// The page that counts the words that the move in `row` fixes.
fn fixed_words(working: &Working, row: &BurnsideRow, alphabet: Option<&Alphabet>) -> Vec<Text> {
    let item = fixed_noun(&working.restriction);
    vec![
        plain("A move ")
            .strong("fixes")
            .plain(format!(" a {item} if it leaves that {item} as it was.")),
        plain(reasons::why(working, row, alphabet)),
        plain(format!(
            "Moves of one kind fix equally many {item}s, so they share a row of the table. This row has {}.",
            counted(row.moves(), "move", "moves")
        )),
    ]
}

/// The page that proves Burnside's lemma.
fn lemma(working: &Working) -> Vec<Text> {
    let item = fixed_noun(&working.restriction);
    let sum = plain(format!(
        "For every move, count the {item}s that it fixes. Add those counts into one sum."
    ));
    [vec![sum], prose::why_divide(working), vec![prose::lemma(working)]].concat()
}

/// The page that gives the answer.
fn answer(working: &Working) -> Vec<Text> {
    vec![
        plain(format!(
            "The table has {}. Each multiplies its number of moves by the {}s that each move fixes.",
            counted(working.rows().len(), "row", "rows"),
            fixed_noun(&working.restriction)
        )),
        plain("Add those products, and divide by the number of moves:"),
        prose::division(working, NUMBER_ROOM, NUMBER_ROOM),
    ]
}
