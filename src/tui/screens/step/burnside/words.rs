//! The words behind the numbers in Burnside's table, for a small question about ordinary necklaces:
//! finding them, and listing them in a pane.

use std::cell::Cell;
use std::collections::BTreeSet;

use necklaces::classes::Classes;
use necklaces::count::{MoveKind, Recolouring};
use necklaces::{Category, Control, Problem, Restriction, Word};
use ratatui::layout::Rect;

use crate::common::text::{Spelling, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::widgets::name;
use crate::tui::input::actions::Motion;
use crate::tui::screens::step::all_words::word_count;

/// Words are listed only if there are at most this many before any condition is applied.
pub const MOST_WORDS: u64 = 4096;
/// The blank columns between two words in a list.
const GAP: usize = 3;
/// The width of a column is found from this many words at the end of the list.
const MEASURED_WORDS: usize = 256;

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

/// How far a list of words is scrolled. Drawing the list sets the limits.
#[derive(Clone, Copy, Default)]
pub struct Scroll {
    /// The number of lines above the view.
    first: usize,
    /// The number of lines that do not fit.
    hidden: usize,
    /// The number of lines in view.
    page: usize,
}

impl Scroll {
    /// Whether some of the words are out of view.
    pub fn overflows(self) -> bool {
        self.hidden > 0
    }

    /// Returns the position after a motion. Sideways motions move by a page.
    pub fn moved(self, motion: Motion) -> Self {
        let first = match motion {
            Motion::Left | Motion::FarLeft => self.first.saturating_sub(self.page),
            Motion::Right | Motion::FarRight => self.hidden.min(self.first + self.page),
            _ => motion.row(self.first as u64, self.hidden as u64) as usize,
        };
        Self { first, ..self }
    }

    /// Returns the same position with no limits, as for a list that is not on show.
    pub fn unseen(self) -> Self {
        Self { first: self.first, ..Self::default() }
    }
}

/// A pane that lists words in columns, and scrolls if they do not all fit.
pub struct WordList<'a> {
    pub spelling: &'a Spelling,
    pub scroll: &'a Cell<Scroll>,
    /// Whether the user asked for the words. Their beads are then coloured, and `↑↓` scroll them.
    /// Otherwise hues are left to mark cycles, and the arrows to choose rows.
    pub is_asked_for: bool,
}

impl WordList<'_> {
    /// Writes one word for a pane whose inside has this width.
    fn text(&self, canvas: &Canvas, word: &Word, width: usize) -> Text {
        let room = match self.spelling.alphabet() {
            Some(alphabet) if alphabet.has_initials() => word.coefficients().len(),
            _ => width,
        };
        let text = name(canvas, word, self.spelling, room);
        if self.is_asked_for { text } else { plain(text) }
    }

    /// Returns the number of columns for `words` in this width, and the width of each. The last
    /// words have the highest colours, so they stand for the widest.
    pub fn columns(&self, canvas: &Canvas, words: &[&Word], width: usize) -> (usize, usize) {
        let sample = words.iter().rev().take(MEASURED_WORDS);
        let widths = sample.map(|word| canvas.width(&self.text(canvas, word, width)));
        let each = widths.max().unwrap_or(0) + GAP;
        (((width + GAP) / each).max(1), each)
    }

    /// Draws the pane, with the part of `words` that is scrolled into view.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, title: &str, words: &[&Word]) {
        let inside = canvas.pane(area, title);
        if words.is_empty() {
            return canvas.centred_message(inside, &[dim("There are none.")]);
        }
        let (columns, width) = self.columns(canvas, words, inside.w());
        let hidden = words.len().div_ceil(columns).saturating_sub(inside.h());
        let first = self.scroll.get().first.min(hidden);
        self.scroll.set(Scroll { first, hidden, page: inside.h() });

        let shown = first * columns..words.len().min((first + inside.h()) * columns);
        for (index, word) in words[shown.clone()].iter().enumerate() {
            let place = inside.part(index % columns * width, index / columns, width, 1);
            canvas.clipped(place, &self.text(canvas, word, inside.w()));
        }
        if hidden > 0 {
            let (start, end) = (commas(shown.start + 1), commas(shown.end));
            let place = dim(format!("{start}–{end} of {}  ", commas(words.len())));
            let keys = key(if self.is_asked_for { "↑↓" } else { "[ ]" });
            canvas.footnote(area, place.join(keys).dim(" scroll"));
        }
    }
}
