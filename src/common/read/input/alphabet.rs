//! Reads words and matrices that are written in the user's own alphabet, such as `ACGT` or
//! `red,blue`. A word is a string of *beads*, as in a necklace, and the alphabet names their
//! *colours*.
//!
//! A colour's name may be a character such as `#` or `[`, which the tokenizer would treat as
//! punctuation. So these lines are not tokenized, and each is first tried as data.

use super::Input;
use super::json::{is_object, word_in};
use super::margin::content_and_comment;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Fallible, InputPlace};

/// The part that all the CSV headers of `list` and `classify` have in common. A line with it is a
/// header, even if an alphabet of letters could read it as words.
const OWN_HEADINGS: &str = "representative,size";

impl Input {
    /// Reads the remaining words in `alphabet`, and calls `take` on the beads of each. If the input
    /// is FASTA, `take` also gets the name of the word's record. Each word must have n beads, if
    /// `n` is given. If `take` fails, the word's place in the input is added to the error.
    pub fn each_alphabet_word(
        &mut self,
        alphabet: &Alphabet,
        n: Option<u64>,
        mut take: impl FnMut(Option<&str>, &[u16]) -> Fallible,
    ) -> Fallible {
        let mut first_word = None;
        while let Some(line) = self.raw_line()? {
            // The line is fetched and put back, since a line that is being typed cannot be peeked
            // at.
            self.ahead.push_front(line);
            if self.has_record_next(alphabet, n)? {
                let Some(place): Option<InputPlace> = first_word else {
                    return self.each_record(alphabet, n, take);
                };
                let cause = "these beads come before the first FASTA record";
                return Err(place.refusal(cause, "put a line with > and a name above them"));
            }
            let Some((place, words)) = self.next_alphabet_words(alphabet, n)? else { break };
            for beads in words {
                first_word.get_or_insert(place);
                take(None, &beads).map_err(|failure| failure.at(place))?;
            }
        }
        Ok(())
    }

    /// Reads the next line as words in `alphabet`, and returns the line's location in the input and
    /// the beads of its words. Each word must have n beads, if `n` is given. Returns `None` at the
    /// end of the input.
    ///
    /// Only if the line cannot be read as words is it tried as a comment, a table's header or JSON.
    /// A comment or a header gives an empty list.
    pub fn next_alphabet_words(
        &mut self,
        alphabet: &Alphabet,
        n: Option<u64>,
    ) -> Fallible<Option<(InputPlace, Vec<Vec<u16>>)>> {
        let Some(mut line) = self.raw_line()? else { return Ok(None) };
        if line.text.contains(OWN_HEADINGS) && self.take_header(&line)? {
            return Ok(Some((line.place, Vec::new())));
        }

        let in_cell = |text: &str| {
            alphabet.words(n, text.strip_prefix(alphabet.spreadsheet_guard()).unwrap_or(text))
        };
        let is_data = |row: &str, cell: &str| {
            starts_with_bead(row, alphabet) || in_cell(cell).is_ok_and(|words| !words.is_empty())
        };
        let as_words = match self.table.is_some() {
            true => self
                .word_cell(&mut line, is_data)
                .and_then(|cell| in_cell(&cell.unwrap_or_default().1)),
            false => uncommented(&line.text, alphabet, |text| alphabet.words(n, text)),
        };
        let words = match as_words {
            Ok(words) if !words.is_empty() => Ok(words),
            _ if self.table.is_none() && is_object(&line.text) => {
                word_in(&line.text).and_then(|word| alphabet.words(n, &word))
            }
            _ if self.take_header(&line)? => Ok(Vec::new()),
            _ => as_words,
        };
        Ok(Some((line.place, words.map_err(|failure| failure.at(line.place))?)))
    }

    /// Reads the remaining lines as the rows of a matrix whose entries are symbols of `alphabet`.
    /// If the matrix exceeds the limit on the number of entries, this stops reading, and leaves the
    /// caller to report the error.
    pub fn alphabet_matrix(&mut self, alphabet: &Alphabet) -> Fallible<Vec<Vec<u16>>> {
        let mut rows = Vec::new();
        let mut entries = 0;
        while entries <= necklaces::limits::GENERATOR_ENTRIES
            && let Some(line) = self.raw_line()?
        {
            let row = uncommented(&line.text, alphabet, |text| alphabet.beads(text));
            let row = row.map_err(|failure| failure.at(line.place))?;
            entries += row.len() as u64;
            rows.extend(Some(row).filter(|row| !row.is_empty()));
        }
        Ok(rows)
    }
}

/// Returns whether `text` could start with a symbol of `alphabet`, that is, whether its first
/// non-blank character occurs in the name of some symbol.
fn starts_with_bead(text: &str, alphabet: &Alphabet) -> bool {
    text.trim_start().starts_with(|c: char| alphabet.names().iter().any(|name| name.contains(c)))
}

/// Parses a line with `read`. If that fails, removes the line's comment and tries again. There is
/// no second try if the comment mark, such as `#`, occurs in a symbol of `alphabet`, since the
/// supposed comment may then be data.
fn uncommented<T>(
    line: &str,
    alphabet: &Alphabet,
    read: impl Fn(&str) -> Fallible<T>,
) -> Fallible<T> {
    read(line).or_else(|failure| {
        let (content, _) = content_and_comment(line);
        let cut = if content.is_empty() { line } else { &line[content.end..] };
        let is_comment = content.len() < line.len() && !starts_with_bead(cut, alphabet);
        if is_comment { read(&line[content]) } else { Err(failure) }
    })
}
