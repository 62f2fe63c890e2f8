//! A word on one line: as text, or as a string of beads.

use necklaces::Word;

use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Spelling, raised};
use crate::tui::draw::canvas::{Canvas, Text, plain};
use crate::tui::draw::theme::Role;

/// A word that is too long keeps this many fifths of its room for its start. It keeps more of its
/// end, where neighbouring classes differ.
const FIFTHS_FOR_THE_START: usize = 2;

/// The roles of a bead's rim and of its face. There are none for colour 0, which is hollow unless it
/// is named for a colour.
pub fn roles(spelling: &Spelling, colour: u16) -> Option<(Role, Role)> {
    match spelling.alphabet().and_then(|alphabet| alphabet.paint(colour)) {
        Some(paint) => Some((Role::Paint(paint), Role::Painted(paint))),
        None => usize::from(colour).checked_sub(1).map(|hue| (Role::Hue(hue), Role::Patch(hue))),
    }
}

/// A bead that takes one row.
pub fn bead(spelling: &Spelling, colour: u16) -> Text {
    let (rim, face) = roles(spelling, colour).unwrap_or((Role::Dim, Role::Plain));
    let rim = if matches!(rim, Role::Paint(paint) if paint.is_grey()) { Role::Plain } else { rim };
    Text::new(rim, "(").and(face, spelling.label(colour)).and(rim, ")")
}

/// A word's beads from the highest degree down, in at most `room` cells.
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

/// A word in at most `room` cells. In an alphabet, each bead has its colour.
pub fn name(canvas: &Canvas, word: &Word, spelling: &Spelling, room: usize) -> Text {
    match spelling.alphabet() {
        Some(alphabet) => named(canvas, word.coefficients(), spelling, alphabet, room),
        None => plain(written(canvas, word, spelling, room)),
    }
}

/// The same with no colours, to stand in a sentence.
pub fn word(canvas: &Canvas, word: &Word, spelling: &Spelling, room: usize) -> String {
    name(canvas, word, spelling, room).to_string()
}

/// The whole names if any word would have room for them, and otherwise the beads' labels.
fn named(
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

/// With raised exponents. A long one loses its middle.
fn written(canvas: &Canvas, word: &Word, spelling: &Spelling, room: usize) -> String {
    let text = spelling.text(word).unwrap_or_default();
    let charset = canvas.theme.charset;
    let raised = |text: &str| -> Vec<char> { charset.compact(&raised(text)).chars().collect() };
    let whole = raised(&text[..text.len().min(2 * room + 2)]);
    if whole.len() <= room {
        return whole.into_iter().collect();
    }
    // Polynomials are cut between terms.
    let end = raised(&text[text.len().saturating_sub(2 * room + 8)..]);
    let kept = room.saturating_sub(charset.compact("…").chars().count());
    let is_cut = |c: &char| !spelling.is_polynomial() || *c == '+';
    let start =
        whole[..kept * FIFTHS_FOR_THE_START / 5].iter().rposition(is_cut).map_or(0, |at| at + 1);
    let end = &end[end.len() - (kept - start).min(end.len())..];
    whole[..start]
        .iter()
        .chain(&['…'])
        .chain(&end[end.iter().position(is_cut).unwrap_or(0)..])
        .collect()
}

/// The letters that there are to mark classes with.
pub const LETTERS: usize = 26;

/// The letter of the class with this index in the whole list. It is a capital while the class is fixed.
pub fn mark(class: usize, is_fixed: bool) -> Text {
    let Some(index) = class.checked_sub(1) else { return plain('0') };
    let letter = char::from(b'a' + (index % LETTERS) as u8);
    match is_fixed {
        true => Text::new(Role::Good, letter.to_ascii_uppercase()),
        false => plain(letter),
    }
}
