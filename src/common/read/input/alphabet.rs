//! Reads words and matrices that are written in the user's own alphabet, such as `ACGT` or
//! `red,blue`. A word is a string of *beads*, as in a necklace, and the alphabet names their
//! *colours*.
//!
//! A colour's name may be a character such as `#` or `[`, which the tokenizer would treat as
//! punctuation. So these lines are not tokenized, and each is first tried as data.

use necklaces::{Problem, Word};

use super::Input;
use super::json::{is_object, word_in};
use super::margin::content_and_comment;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Fallible, InputPlace};

impl Input {
    /// Reads the next line as words in `alphabet`, and returns the line's location in the input and
    /// its words. Returns `None` at the end of the input.
    ///
    /// Only if the line cannot be read as words is it tried as a comment, a table's header or JSON.
    /// A comment or a header gives an empty list.
    pub fn next_alphabet_words(
        &mut self,
        problem: &Problem,
        alphabet: &Alphabet,
    ) -> Fallible<Option<(InputPlace, Vec<Word>)>> {
        let Some(mut line) = self.raw_line()? else { return Ok(None) };

        let in_cell = |text: &str| {
            alphabet.words(problem, text.strip_prefix(alphabet.spreadsheet_guard()).unwrap_or(text))
        };
        let is_data = |row: &str, cell: &str| {
            starts_with_bead(row, alphabet) || in_cell(cell).is_ok_and(|words| !words.is_empty())
        };
        let as_words = match self.table.is_some() {
            true => self
                .word_cell(&mut line, is_data)
                .and_then(|cell| in_cell(&cell.unwrap_or_default().1)),
            false => uncommented(&line.text, alphabet, |text| alphabet.words(problem, text)),
        };
        let words = match as_words {
            Ok(words) if !words.is_empty() => Ok(words),
            _ if self.table.is_none() && is_object(&line.text) => {
                word_in(&line.text).and_then(|word| alphabet.words(problem, &word))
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
