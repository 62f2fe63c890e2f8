//! Reads FASTA, the format in which biologists keep sequences. Each *record* is a line with `>` and
//! the record's name, and then the beads of one word, on any number of lines:
//!
//! ```text
//! ; a comment
//! >p1 a small plasmid
//! ggtca
//! TTCAG
//! ```
//!
//! The beads are written in the user's alphabet. A character that can start a bead is never taken
//! for one of FASTA's marks.

use necklaces::limits::WORD_N;

use super::Input;
use super::lines::InputLine;
use crate::common::text::alphabet::{Alphabet, check_length};
use crate::common::text::{Failure, Fallible, InputPlace, quoted};

/// The character that starts a record.
const RECORD_MARK: char = '>';
/// The characters that start a comment, at the start of a line or after a space.
const COMMENT_MARKS: [char; 2] = [';', '#'];
/// Comments and blank lines may come before the first record. This is the most lines that are
/// searched for it.
const LINES_SEARCHED: usize = 1_000;

impl Input {
    /// Whether a FASTA record comes next, perhaps after comments with `;`. Consumes nothing. `n`
    /// is the length of a word, if that is fixed.
    pub(super) fn has_record_next(
        &mut self,
        alphabet: &Alphabet,
        n: Option<u64>,
    ) -> Fallible<bool> {
        // A blank line, or a comment with `#`, is skipped whether or not a record follows it.
        let is_marked = |line: &InputLine| line.text.trim_start().starts_with([RECORD_MARK, ';']);
        let may_start = self.table.is_none() && self.peek(0)?.is_some_and(is_marked);
        if !may_start || alphabet.has_name_starting(RECORD_MARK) {
            return Ok(false);
        }
        // A program's prompt before a whole word, as in `> 0110`, is not the start of a record.
        let is_prompted_word = |rest: &str| {
            rest.starts_with(' ')
                && !rest.contains(char::is_alphabetic)
                && n.is_some()
                && alphabet.words(n, rest).is_ok_and(|words| !words.is_empty())
        };
        for index in 0..LINES_SEARCHED {
            let Some(line) = self.peek(index)? else { break };
            if let Some(rest) = after_record_mark(&line.text) {
                return Ok(!is_prompted_word(rest));
            }
            if !without_comment(&line.text, alphabet).trim().is_empty() {
                break;
            }
        }
        Ok(false)
    }

    /// Reads the rest of the input as FASTA records, and calls `take` with the name and the beads
    /// of each. Every record must have n beads, if `n` is given. An error names its record and
    /// line.
    pub(super) fn each_record(
        &mut self,
        alphabet: &Alphabet,
        n: Option<u64>,
        mut take: impl FnMut(Option<&str>, &[u16]) -> Fallible,
    ) -> Fallible {
        let mut number = 0;
        while let Some(line) = self.raw_line()? {
            // Only comments and blank lines come before the first record.
            let Some(name) = after_record_mark(&line.text).map(str::trim) else { continue };
            number += 1;
            let read = self.record_beads(alphabet, n, line.place);
            let taken = read.and_then(|beads| {
                take(Some(name), &beads).map_err(|failure| failure.at(line.place))
            });
            taken.map_err(|failure| match name {
                "" => failure.at(format!("record {number}")),
                _ => failure.at(format!("record '{}'", quoted(name))),
            })?;
        }
        Ok(())
    }

    /// Reads the beads up to the next record, and checks their number. `start` is where this
    /// record's name is.
    fn record_beads(
        &mut self,
        alphabet: &Alphabet,
        n: Option<u64>,
        start: InputPlace,
    ) -> Fallible<Vec<u16>> {
        let mut beads = Vec::new();
        let mut length = 0;
        while let Some(line) = self.raw_line()? {
            if after_record_mark(&line.text).is_some() {
                self.ahead.push_front(line);
                break;
            }
            let more = alphabet.beads(without_comment(&line.text, alphabet));
            let more = more.map_err(|failure| failure.at(line.place))?;
            length += more.len();
            // A record that is past the limit is only measured, so a genome takes no memory.
            if length as u64 <= WORD_N {
                beads.extend(more);
            }
        }

        if length == 0 {
            let fix = "put its sequence on the lines below its name, or remove it";
            return Err(Failure::input("the record has no beads", fix).at(start));
        }
        check_length(length, n).map_err(|failure| failure.at(start))?;
        Ok(beads)
    }
}

/// If a line starts a record, returns the text after its `>`. A byte-order mark may come first, as
/// it does when files are joined.
fn after_record_mark(line: &str) -> Option<&str> {
    line.trim_start_matches('\u{feff}').trim_start().strip_prefix(RECORD_MARK)
}

/// Returns a line without its comment, and without any byte-order mark.
fn without_comment<'a>(line: &'a str, alphabet: &Alphabet) -> &'a str {
    let line = line.trim_start_matches('\u{feff}');
    let is_start = |&at: &usize| {
        (at == 0 || line[..at].ends_with(char::is_whitespace))
            && !line[at..].starts_with(|mark| alphabet.has_name_starting(mark))
    };
    let start = line.match_indices(COMMENT_MARKS).map(|(at, _)| at).find(is_start);
    &line[..start.unwrap_or(line.len())]
}
