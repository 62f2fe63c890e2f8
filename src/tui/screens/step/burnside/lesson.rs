//! The lesson on Burnside's table: a few pages that lead from the question on show to its answer,
//! one idea to a page, using that question's own numbers.

use necklaces::count::BurnsideRow;
use ratatui::layout::Rect;

use super::working::Working;
use super::{cycles, prose, reasons};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{burnside, counted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, plain};
use crate::tui::screens::step::lesson::draw_frame;

/// A short description of each page, in order. The page before shows it in "Press n for …".
pub const PREVIEWS: [&str; 5] =
    ["the question", "a move's cycles", "the words that it fixes", "the lemma", "the answer"];
/// A page's ring takes this percentage of its width.
const RING_PERCENT: usize = 42;

/// The room for each long number in the division, in columns.
const NUMBER_ROOM: usize = 28;

/// Draws the lesson's page number `page`, counting from 0. `question` is the question in one
/// sentence.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    page: usize,
    working: &Working,
    question: Text,
    alphabet: Option<&Alphabet>,
) {
    let row = working.example();
    let (title, paragraphs, has_ring) = match page {
        0 => ("The question", opening(working, question), false),
        1 => ("A move splits the ring into cycles", cycles_of(working, row, alphabet), true),
        2 => ("The words that a move fixes", fixed_words(working, row, alphabet), true),
        3 => ("Why fixed words count classes", lemma(working), false),
        _ => ("The answer", answer(working), false),
    };
    let inside = draw_frame(canvas, area, title, page, &PREVIEWS);
    let ring_width = if has_ring { inside.w() * RING_PERCENT / 100 } else { 0 };
    let (text, picture) = inside.split_columns(inside.w() - ring_width);
    let lines = canvas.wrap_apart(&paragraphs, text);
    canvas.lines(text, &lines);
    if has_ring {
        cycles::draw(canvas, picture.after(1), row.kind(), alphabet);
    }
}

/// The page that states the question, and why it is not answered by one division.
fn opening(working: &Working, question: Text) -> Vec<Text> {
    let class = prose::noun(&working.restriction, &working.problem, true);
    let renaming = match working.restriction.is_unlabelled() {
        true => " Words that differ only in the names of their colours count as one.",
        false => "",
    };
    vec![
        question,
        plain("Reading the beads round the ring from one place gives a ")
            .strong("word")
            .plain(format!(".{renaming} The words that count here number "))
            .strong(prose::number(&working.words_counted))
            .plain("."),
        prose::moves(working),
        plain(format!(
            "Dividing the words by the moves is not enough, because a symmetric {class} has fewer words than there are moves."
        )),
    ]
}

/// The page that defines the cycles of a move, using the move in `row`.
fn cycles_of(working: &Working, row: &BurnsideRow, alphabet: Option<&Alphabet>) -> Vec<Text> {
    let name = burnside::move_name(row.kind(), &working.problem);
    let axis = if super::working::is_reflection(row) { " The line ┃ is its axis." } else { "" };
    let marks = cycles::marks(row.kind(), alphabet);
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
    vec![
        plain("A move ").strong("fixes").plain(" a word if it leaves that word as it was."),
        plain(reasons::why(working, row, alphabet)),
        plain(format!(
            "Moves of one kind fix equally many words, so they share a row of the table. This row has {}.",
            counted(row.moves(), "move", "moves")
        )),
    ]
}

/// The page that proves Burnside's lemma.
fn lemma(working: &Working) -> Vec<Text> {
    let sum =
        plain("For every move, count the words that it fixes. Add those counts into one sum.");
    [vec![sum], prose::why_divide(working), vec![prose::lemma()]].concat()
}

/// The page that gives the answer.
fn answer(working: &Working) -> Vec<Text> {
    vec![
        plain(format!(
            "The table has {}. Each multiplies its number of moves by the words that each move fixes.",
            counted(working.rows().len(), "row", "rows")
        )),
        plain("Add those products, and divide by the number of moves:"),
        prose::division(working, NUMBER_ROOM, NUMBER_ROOM),
    ]
}
