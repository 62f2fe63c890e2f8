//! Formats a word (a vector of coefficients) to fit on one line of the screen. A bead is one
//! coefficient, and its colour is that coefficient's value. A `Spelling` writes words either in a
//! notation (polynomial or digits) or in an alphabet, which names each colour, as in `ACGT`.

use necklaces::Word;

use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Spelling, raised};
use crate::tui::draw::canvas::{Canvas, Text, plain};
use crate::tui::draw::theme::Role;

/// A word that is too long is shown as its start, an ellipsis and its end. The start gets this many
/// fifths of the width. The end gets more, because consecutive words in a sorted list differ at the
/// end.
const FIFTHS_FOR_THE_START: usize = 2;

/// The display styles, as (outline, inside), of a bead whose value is `colour`. Value 0 gives
/// `None`, meaning a hollow bead, unless the alphabet names that value after a real colour such as
/// `red`.
pub fn roles(spelling: &Spelling, colour: u16) -> Option<(Role, Role)> {
    match spelling.alphabet().and_then(|alphabet| alphabet.paint(colour)) {
        Some(paint) => Some((Role::Paint(paint), Role::Painted(paint))),
        None => usize::from(colour).checked_sub(1).map(|hue| (Role::Hue(hue), Role::Patch(hue))),
    }
}

/// Formats one bead as its value in brackets, such as `(2)`, in that value's display colour.
pub fn bead(spelling: &Spelling, colour: u16) -> Text {
    let (rim, face) = roles(spelling, colour).unwrap_or((Role::Dim, Role::Plain));
    let rim = if matches!(rim, Role::Paint(paint) if paint.is_grey()) { Role::Plain } else { rim };
    Text::new(rim, "(").and(face, spelling.label(colour)).and(rim, ")")
}

/// A word as a string of beads such as `(1)(0)(2)`, from the highest degree down. It ends in an
/// ellipsis if it needs more than `room` columns.
pub fn beads(canvas: &Canvas, word: &Word, spelling: &Spelling, room: usize) -> Text {
    let mut string = Text::default();
    let mut used = 0;
    for (index, &colour) in word.coefficients().iter().enumerate() {
        let next = bead(spelling, colour);
        used += canvas.width(&next);
        let is_last = index + 1 == word.coefficients().len();
        if used + if is_last { 0 } else { "..".len() } > room {
            return string.plain("…");
        }
        string = string.join(next);
    }
    string
}

/// A word as text of at most `room` columns, such as `x²+1` or `ACGT`. If the word is spelled in an
/// alphabet, each bead is drawn in its colour.
pub fn name(canvas: &Canvas, word: &Word, spelling: &Spelling, room: usize) -> Text {
    match spelling.alphabet() {
        Some(alphabet) => in_alphabet(canvas, word.coefficients(), spelling, alphabet, room),
        None => plain(in_notation(canvas, word, spelling, room)),
    }
}

/// A word as an unstyled string of at most `room` columns, for use in a sentence.
pub fn word(canvas: &Canvas, word: &Word, spelling: &Spelling, room: usize) -> String {
    name(canvas, word, spelling, room).to_string()
}

/// Writes a word in an alphabet, in at most `room` columns. If there is room for every bead to have
/// the alphabet's longest name, full names such as `red` are used, and otherwise abbreviations. If
/// the word is still too long, an ellipsis replaces its middle.
fn in_alphabet(
    canvas: &Canvas,
    beads: &[u16],
    spelling: &Spelling,
    alphabet: &Alphabet,
    room: usize,
) -> Text {
    let separator = alphabet.separator();
    let is_whole =
        beads.len() * (alphabet.widest_name() + separator.len()) <= room + separator.len();
    let (separator, widest) = match is_whole {
        true => (separator, alphabet.widest_name()),
        false => (if alphabet.has_initials() { "" } else { " " }, alphabet.widest_label()),
    };
    let string = |beads: &[u16]| {
        let add = |line: Text, (index, &colour): (usize, &u16)| {
            let text = if is_whole {
                alphabet.names()[usize::from(colour)].clone()
            } else {
                alphabet.label(colour)
            };
            let face = roles(spelling, colour).map_or(Role::Plain, |(_, face)| face);
            line.plain(if index > 0 { separator } else { "" }).and(face, text)
        };
        beads.iter().enumerate().fold(Text::default(), add)
    };

    let fitting = |room: usize| (room + separator.len()) / (widest + separator.len());
    if beads.len() <= fitting(room) {
        return string(beads);
    }
    let kept = fitting(room.saturating_sub(canvas.width(&plain("…"))));
    let start = kept * FIFTHS_FOR_THE_START / 5;
    string(&beads[..start]).plain("…").join(string(&beads[beads.len() - (kept - start)..]))
}

/// Writes a word as a polynomial (with superscript exponents) or as digits, in at most `room`
/// columns. If the word is too long, an ellipsis replaces its middle.
fn in_notation(canvas: &Canvas, word: &Word, spelling: &Spelling, room: usize) -> String {
    let text = spelling.text(word).unwrap_or_default();
    let charset = canvas.theme.charset;
    let raised = |text: &str| -> Vec<char> { charset.compact(&raised(text)).chars().collect() };
    let whole = raised(&text[..text.len().min(2 * room + 2)]);
    if whole.len() <= room {
        return whole.into_iter().collect();
    }
    // Polynomials are cut between terms, and sets between places.
    let end = raised(&text[text.len().saturating_sub(2 * room + 8)..]);
    let kept = room.saturating_sub(charset.compact("…").chars().count());
    let is_cut = |c: &char| spelling.term_separator().is_none_or(|mark| *c == mark);
    let start =
        whole[..kept * FIFTHS_FOR_THE_START / 5].iter().rposition(is_cut).map_or(0, |at| at + 1);
    let end = &end[end.len() - (kept - start).min(end.len())..];
    whole[..start]
        .iter()
        .chain(&['…'])
        .chain(&end[end.iter().position(is_cut).unwrap_or(0)..])
        .collect()
}

/// The equivalence classes of words are labelled on screen with the letters a to z. This is the
/// number of those letters.
pub const LETTERS: usize = 26;

/// The one-character label for the equivalence class with index `class`. Index 0, the class of the
/// zero word, gets `0`, and the next classes get `a`, `b` and so on.
///
/// `is_fixed` makes the letter a green capital. That marks a class whose words are unchanged by the
/// shift and scaling being shown.
pub fn mark(class: usize, is_fixed: bool) -> Text {
    let Some(index) = class.checked_sub(1) else { return plain('0') };
    let letter = char::from(b'a' + (index % LETTERS) as u8);
    match is_fixed {
        true => Text::new(Role::Good, letter.to_ascii_uppercase()),
        false => plain(letter),
    }
}
