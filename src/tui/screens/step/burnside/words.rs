//! The words behind the numbers in Burnside's table, for a small question about ordinary necklaces:
//! finding them, and listing them in a pane.

use std::collections::BTreeSet;

use necklaces::classes::Classes;
use necklaces::count::{MoveKind, Recolouring};
use necklaces::{Category, Control, Problem, Restriction, Word};
use ratatui::layout::Rect;

use crate::common::text::{Spelling, commas};
use crate::tui::draw::canvas::{Canvas, Parts, dim, plain};
use crate::tui::draw::widgets::word;
use crate::tui::screens::step::all_words::word_count;

/// Words are listed only if there are at most this many before any condition is applied.
pub const MOST_WORDS: u64 = 4096;
/// The blank columns between two words in a list.
const GAP: usize = 3;

/// The words that meet a question's conditions, and the classes that they form.
pub struct CountedWords {
    /// The words, in ascending order. If the colours are unlabelled, each pattern is here once,
    /// with its colours numbered in order of first appearance.
    pub all: Vec<Word>,
    /// The least word of each class, in ascending order.
    pub representatives: Vec<Word>,
}

impl CountedWords {
    /// Tries every word against the restriction. Returns `None` outside category 0, or if there are
    /// over [`MOST_WORDS`] to try, or if `control` cancels the work.
    pub fn of(problem: &Problem, restriction: &Restriction, control: &Control) -> Option<Self> {
        let is_listed = |&total: &u64| total <= MOST_WORDS && problem.category() == Category::Plain;
        let total = word_count(problem).filter(is_listed)?;
        let classes = Classes::restricted(problem, restriction).ok()?;

        let q = problem.q();
        let mut all = Vec::new();
        let mut representatives = BTreeSet::new();
        for number in 0..total {
            if control.is_cancelled() {
                return None;
            }
            let digit = |place: u32| (number / q.pow(place) % q) as u16;
            let beads = Vec::from_iter((0..problem.n() as u32).rev().map(digit));
            if restriction.is_unlabelled() && renumbered(&beads) != beads {
                continue;
            }
            let word = Word::new(problem, &beads).ok()?;
            if let Ok(found) = classes.classify(&word) {
                representatives.insert(found.class().representative().clone());
                all.push(word);
            }
        }
        Some(Self { all, representatives: representatives.into_iter().collect() })
    }

    /// Returns the words that the sample move of this kind fixes, where a word's first bead is at
    /// place 0.
    pub fn fixed_by(&self, kind: &MoveKind, restriction: &Restriction, q: u64) -> Vec<&Word> {
        let recoloured = |colour: u16| match kind.recolouring() {
            Recolouring::Complement => restriction.partner(colour.into(), q) as u16,
            _ => colour,
        };
        let is_fixed = |word: &&Word| {
            let ring = &word.coefficients()[..kind.beads() as usize];
            let moved = (0..kind.beads()).map(|place| recoloured(ring[kind.image(place) as usize]));
            match restriction.is_unlabelled() {
                true => renumbered(&Vec::from_iter(moved)) == ring,
                false => moved.eq(ring.iter().copied()),
            }
        };
        self.all.iter().filter(is_fixed).collect()
    }
}

/// Returns the same pattern of beads, with the colours numbered in order of first appearance.
fn renumbered(beads: &[u16]) -> Vec<u16> {
    let mut seen = Vec::new();
    let number = |colour: &u16| {
        seen.iter().position(|other| other == colour).unwrap_or_else(|| {
            seen.push(*colour);
            seen.len() - 1
        }) as u16
    };
    beads.iter().map(number).collect()
}

/// Draws a pane that lists `words` in columns, or as many of them as fit. The beads are left
/// uncoloured, because colours mark cycles on this screen.
pub fn draw(canvas: &mut Canvas, area: Rect, title: &str, words: &[&Word], spelling: &Spelling) {
    let inside = canvas.pane(area, title);
    let Some(first) = words.first() else {
        return canvas.centred_message(inside, &[dim("There are none.")]);
    };
    let room = match spelling.alphabet() {
        Some(alphabet) if alphabet.has_initials() => first.coefficients().len(),
        _ => inside.w(),
    };
    let text = |of: &Word| plain(word(canvas, of, spelling, room));
    let most = inside.h() * (inside.w() + GAP) / (1 + GAP);
    let texts = Vec::from_iter(words.iter().take(most).map(|of| text(of)));
    let width = texts.iter().map(|text| canvas.width(text)).max().unwrap_or(0) + GAP;
    let columns = ((inside.w() + GAP) / width).max(1);

    let shown = texts.len().min(columns * inside.h());
    for (index, text) in texts[..shown].iter().enumerate() {
        canvas.clipped(inside.part(index % columns * width, index / columns, width, 1), text);
    }
    if shown < words.len() {
        canvas.footnote(area, dim(format!("and {} more", commas(words.len() - shown))));
    }
}
