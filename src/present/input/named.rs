//! Words in the user's alphabet, whose names may be any of the marks that other input is cut at.

use necklaces::{Problem, Word};

use super::Input;
use super::json::{is_object, word_in};
use super::table::{Table, without_comment};
use crate::present::Outcome;
use crate::present::alphabet::Alphabet;

impl Input {
    /// The words of the next line. It is a comment, a header or JSON only if it is not words.
    pub fn next_named(
        &mut self,
        problem: &Problem,
        alphabet: &Alphabet,
    ) -> Outcome<Option<Vec<Word>>> {
        let Some(line) = self.raw_line()? else { return Ok(None) };
        let words = self.named_words(&line.text, problem, alphabet);
        self.place = line.place;
        words.map(Some).map_err(|failure| failure.at(&self.place))
    }

    fn named_words(
        &mut self,
        line: &str,
        problem: &Problem,
        alphabet: &Alphabet,
    ) -> Outcome<Vec<Word>> {
        let as_words = alphabet.words(problem, line);
        if as_words.is_ok() && self.table.is_none() {
            return as_words;
        }
        if let Some(table) = Table::from_header(line) {
            self.table = Some(table);
            return Ok(Vec::new());
        }
        if let Some(table) = &mut self.table {
            let cell = table.raw_cell(line)?.map(|cell| cell.text).unwrap_or_default();
            let text = cell.strip_prefix(alphabet.spreadsheet_guard()).unwrap_or(&cell);
            return alphabet.words(problem, text);
        }
        if is_object(line) && line.contains(':') {
            return alphabet.words(problem, &word_in(line)?);
        }
        match alphabet.names().iter().any(|name| name.contains('#')) {
            true => as_words,
            false => alphabet.words(problem, without_comment(line)),
        }
    }

    /// The rows of a matrix, one a line.
    pub fn named_matrix(&mut self, alphabet: &Alphabet) -> Outcome<Vec<Vec<u16>>> {
        let mut rows = Vec::new();
        let mut entries = 0;
        while entries <= necklaces::limits::GENERATOR_ENTRIES
            && let Some(line) = self.raw_line()?
        {
            let row = alphabet.beads(&line.text).map_err(|failure| failure.at(&line.place))?;
            entries += row.len() as u64;
            rows.extend(Some(row).filter(|row| !row.is_empty()));
        }
        Ok(rows)
    }
}
