//! Parses lines of words that are written in an [`Alphabet`]. A word is returned as the colours of
//! its beads, from left to right.

use necklaces::limits::WORD_N;

use super::lexicon::lowered;
use super::{Alphabet, start_of};
use crate::common::text::{Failure, Fallible, commas, counted};

/// A slice of an input line, with its position for use in error messages.
#[derive(Clone, Copy)]
struct LinePiece<'a> {
    /// The number of characters in the line before this slice.
    offset: usize,
    text: &'a str,
}

/// A sequence of colours, after the number of characters that come before it in its line.
type PlacedRun = (usize, Vec<u16>);

impl Alphabet {
    /// Parses a line of words, separated as for [`runs`](Self::runs). Each must have n beads, if
    /// `n` is given.
    pub fn words(&self, n: Option<u64>, line: &str) -> Fallible<Vec<Vec<u16>>> {
        let word = |(offset, beads): PlacedRun| {
            let checked = check_length(beads.len(), n);
            checked.map(|()| beads).map_err(|failure| failure.at(format!("column {}", offset + 1)))
        };
        self.placed_runs(line, n != Some(1))?.into_iter().map(word).collect()
    }

    /// Parses a line into runs of beads of any length, separated by commas, semicolons or spaces.
    /// If every separated piece is a single bead, as in `red blue red`, the pieces make one run.
    pub fn runs(&self, line: &str) -> Fallible<Vec<Vec<u16>>> {
        let runs = self.placed_runs(line, true)?.into_iter().map(|(_, beads)| beads);
        Ok(runs.filter(|beads| !beads.is_empty()).collect())
    }

    /// Parses a line into one sequence of colours, of any length, ignoring the separators.
    pub fn beads(&self, line: &str) -> Fallible<Vec<u16>> {
        Ok(self.runs(line)?.concat())
    }

    /// Splits a line into runs of beads. `may_join` says whether single beads with separators
    /// between them make one run.
    fn placed_runs(&self, line: &str, may_join: bool) -> Fallible<Vec<PlacedRun>> {
        let mut all = Vec::new();
        for part in self.pieces(LinePiece { offset: 0, text: line }, &[',', ';']) {
            let runs = part.split(char::is_whitespace);
            let runs = runs.map(|run| Ok((run.offset, self.beads_of(run)?)));
            all.extend(join_single_beads(runs.collect::<Fallible<_>>()?, may_join));
        }
        Ok(join_single_beads(all, may_join))
    }

    /// Splits `whole` at the separator characters in `marks`. A character that occurs in some
    /// colour's name does not count as a separator.
    fn pieces<'a>(
        &'a self,
        whole: LinePiece<'a>,
        marks: &'a [char],
    ) -> impl Iterator<Item = LinePiece<'a>> {
        whole.split(move |c| marks.contains(&c) && self.0.free_marks.contains(&c))
    }

    /// Parses text that has no whitespace into colours. Hyphens may separate names that are longer
    /// than one character, as in `red-blue`.
    fn beads_of(&self, run: LinePiece) -> Fallible<Vec<u16>> {
        let has_long_names = !self.separator().is_empty();
        let mut beads = Vec::new();
        for LinePiece { offset, text } in
            self.pieces(run, if has_long_names { &['-'] } else { &[] })
        {
            let read = self.0.lexicon.read(text).or_else(|known| match &self.0.lower_case {
                Some(lower_case) => lower_case.read(&lowered(text)).map_err(|own| own.max(known)),
                None => Err(known),
            });
            beads.extend(read.map_err(|known| {
                let rest: String = text.chars().skip(known).collect();
                self.unknown_bead(&rest).at(format!("column {}", offset + known + 1))
            })?);
        }
        Ok(beads)
    }

    /// Returns the error for `text` that does not start with any name in the alphabet.
    fn unknown_bead(&self, text: &str) -> Failure {
        const LONGEST_SHOWN: usize = 32;
        let length = if self.separator().is_empty() { 1 } else { LONGEST_SHOWN };
        let bead = start_of(text, length);
        Failure::input(
            format!("the bead '{}' is not in the alphabet", bead.replace(char::is_control, "?")),
            format!("use {}", self.listed()),
        )
    }
}

/// Fails unless a word of `length` beads has the length `n`. If no length is required, fails only
/// if the word is empty or past the limit on words.
pub fn check_length(length: usize, n: Option<u64>) -> Fallible {
    let found = || format!("the word has {}", counted(length, "bead", "beads"));
    match n {
        Some(n) if length as u64 != n => {
            Err(Failure::input(format!("{}, not n = {n}", found()), "check n and the word"))
        }
        None if !(1..=WORD_N).contains(&(length as u64)) => Err(Failure::input(
            found(),
            format!("keep within the limit of 1 to {}", commas(WORD_N)),
        )),
        _ => Ok(()),
    }
}

/// If `may_join` is set and each of `runs` is a single bead, joins them all into one run, so that
/// `red blue red` is one word. Otherwise returns `runs` unchanged.
fn join_single_beads(runs: Vec<PlacedRun>, may_join: bool) -> Vec<PlacedRun> {
    match runs.first() {
        Some(&(offset, _)) if may_join && runs.iter().all(|(_, beads)| beads.len() == 1) => {
            vec![(offset, runs.into_iter().flat_map(|(_, beads)| beads).collect())]
        }
        _ => runs,
    }
}

impl<'a> LinePiece<'a> {
    /// Splits this piece at each separator character, and drops the empty pieces.
    fn split(self, is_separator: impl Fn(char) -> bool + 'a) -> impl Iterator<Item = Self> {
        let mut offset = self.offset;
        let placed = move |text: &'a str| {
            let piece = Self { offset, text };
            offset += text.chars().count() + 1;
            piece
        };
        self.text.split(is_separator).map(placed).filter(|piece| !piece.text.is_empty())
    }
}
