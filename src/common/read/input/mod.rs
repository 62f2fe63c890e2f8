//! Words and matrices from the command line, a file or standard input. This is the one place that reads them.
//!
//! Text becomes [`lines`] less their [`margin`], [`tokens`], and the statements of a [`passage`]. The [`grammar`]
//! gives their shapes, and they are sorted into [`clauses`]. The rules in [`words`] and [`matrix`] give those a meaning. A
//! number that is no part of the result goes to [`stated`], to be checked or named. Only words are passed over unsaid.

pub mod clauses;
mod columns;
pub mod distances;
pub mod facts;
mod grammar;
mod json;
mod lines;
mod margin;
pub mod matrix;
mod named;
mod names;
mod passage;
pub mod prose;
pub mod stated;
mod table;
mod tokens;
pub mod words;

use std::collections::VecDeque;
use std::fs::File;
use std::path::Path;

pub use grammar::Span;
use lines::{LONGEST_LINE, Line};
use margin::Margins;
pub use margin::comment_start;
pub use passage::Passage;
use stated::Stated;
use table::Table;
pub use tokens::Kind;

use super::doubt::Doubts;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Fallible, Place, unreadable};

/// So many blank lines may stand inside a wrapped one, as when it is copied from a PDF.
const BLANKS_PASSED: usize = 2;
/// The most text that is held at once for words, and for a matrix. A line counts as this much more.
const LONGEST_WORDS: usize = 1 << 25;
const LONGEST_MATRIX: usize = 8 * necklaces::limits::GENERATOR_ENTRIES as usize;
const LINE_OVERHEAD: usize = 64;

#[derive(Default)]
pub struct Input {
    /// There is none if all the lines are ahead.
    source: Option<Box<dyn Iterator<Item = Fallible<Line>>>>,
    ahead: VecDeque<Line>,
    /// Whether a person is typing it, and waits for each answer.
    pub is_typed: bool,
    /// Whether a polynomial is understood whatever the notation, as it is at a prompt.
    pub is_lenient: bool,
    /// Whether it gives one result, so that all of it is read first.
    is_whole: bool,
    /// The table that is being read, once a header has been met.
    table: Option<Table>,
    margins: Margins,
    pub stated: Stated,
    pub doubts: Doubts,
}

impl Input {
    /// Texts that are each at one place, whatever lines they have.
    fn placed<'a>(texts: impl Iterator<Item = (Place, &'a str)>) -> Self {
        let lines = |(place, text): (Place, &'a str)| {
            text.split('\n')
                .map(move |line| Line { text: line.trim_end_matches('\r').into(), place })
        };
        Self { ahead: texts.flat_map(lines).collect(), ..Self::default() }
    }

    /// The same from the command line, where none may be empty.
    fn given<'a>(texts: impl Iterator<Item = (Place, &'a str)> + Clone) -> Fallible<Self> {
        let empty = texts.clone().find(|(_, text)| text.trim().is_empty());
        let Some((place, _)) = empty else { return Ok(Self::placed(texts)) };
        Err(place.refusal("the word is empty", "write 0 for the zero word"))
    }

    /// In an alphabet, arguments that are each a single bead make one word.
    pub fn arguments(words: &[String], alphabet: Option<&Alphabet>) -> Fallible<Self> {
        let is_bead =
            |word: &String| alphabet.is_some_and(|alphabet| alphabet.colour_of(word).is_some());
        let words = if words.iter().all(is_bead) { &[words.join(" ")] } else { words };
        Self::given((1..).map(Place::Argument).zip(words.iter().map(String::as_str)))
    }

    pub fn flag(flag: &'static str, text: &str) -> Fallible<Self> {
        Self::given([(Place::Flag(flag), text)].into_iter())
    }

    /// The answer to a prompt, in which ⏎ and ⇥ stand for the line ends and tabs of a paste.
    pub fn answer(text: &str) -> Self {
        let text = text.replace('⏎', "\n").replace('⇥', "\t");
        let has_lines = text.contains('\n');
        let places = (1..).map(|number| if has_lines { Place::Line(number) } else { Place::Alone });
        Self { is_lenient: true, ..Self::placed(places.zip(text.lines())) }
    }

    fn streamed(lines: impl Iterator<Item = Fallible<Line>> + 'static) -> Self {
        Self { source: Some(Box::new(lines)), ..Self::default() }
    }

    pub fn file(path: &Path) -> Fallible<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        lines::decoded(file, name).map(Self::streamed)
    }

    pub fn piped() -> Fallible<Self> {
        lines::decoded(std::io::stdin(), "standard input".into()).map(Self::streamed)
    }

    pub fn typed() -> Self {
        let lines = lines::split(std::io::stdin(), "the terminal".into());
        Self { is_typed: true, ..Self::streamed(lines) }
    }

    /// The line that is `index` lines ahead. A person who is typing is not waited for.
    fn peek(&mut self, index: usize) -> Fallible<Option<&Line>> {
        while !self.is_typed
            && self.ahead.len() <= index
            && let Some(line) = self.source.as_mut().and_then(Iterator::next)
        {
            self.ahead.push_back(line?);
        }
        Ok(self.ahead.get(index))
    }

    pub fn raw_line(&mut self) -> Fallible<Option<Line>> {
        self.ahead.pop_front().map(Ok).or_else(|| self.source.as_mut()?.next()).transpose()
    }

    /// The next line, if it may be the rest of the one at a place.
    fn continuation(&mut self, place: Place) -> Fallible<Option<Line>> {
        let may_continue = self.peek(0)?.is_none_or(|line| line.may_continue(place));
        if may_continue { self.raw_line() } else { Ok(None) }
    }

    /// The same, or one a little further on if that is blank. It is not taken.
    fn next_filled(&mut self, place: Place) -> Fallible<Option<&Line>> {
        self.peek(BLANKS_PASSED)?;
        let filled =
            self.ahead.iter().take(1 + BLANKS_PASSED).find(|line| !line.text.trim().is_empty());
        Ok(filled.filter(|line| line.may_continue(place)))
    }

    /// Adds the statement that starts on this line.
    fn add_statement(&mut self, passage: &mut Passage, mut line: Line, longest: usize) -> Fallible {
        let mut margins = self.margins;
        let below = self.next_filled(line.place)?.map_or("", |next| &next.text);
        if let Some(doubt) = margins.take(&mut line, below) {
            self.doubts.add(doubt);
        }
        self.margins = margins;
        loop {
            while let Some(end) = margins.break_in(&line.text)
                && let Some(mut rest) = self.continuation(line.place)?
            {
                margins.take_later(&mut rest);
                line.text.truncate(end);
                line.text.push_str(&rest.text);
                check_length(line.text.len(), LONGEST_MATRIX, line.place)?;
            }
            self.stated.take_remark(passage.push(&line.text, line.place, 0)?);
            check_length(passage.pending().len(), longest, line.place)?;
            let gathers_lists = self.is_whole;
            let goes_on = passage.is_unfinished()
                || self.next_filled(line.place)?.is_some_and(|Line { text, .. }| {
                    passage.is_continued_by(text, gathers_lists)
                        && !margins.starts_item(text, passage.pending())
                });
            match if goes_on { self.continuation(line.place)? } else { None } {
                Some(next) => line = next,
                None => return passage.end_statement(false),
            }
            margins.take_later(&mut line);
        }
    }

    /// Adds the next statement of words, which may be a table's cell or come from JSON. Says whether
    /// there was a line left.
    fn add_words(&mut self, passage: &mut Passage) -> Fallible<bool> {
        let Some(mut line) = self.raw_line()? else { return Ok(false) };
        let place = line.place;
        if matches!(place, Place::Argument(_)) && pattern!(r"^\s*(\+|-\s*$)").is_match(&line.text) {
            let cause = "the shell has split a polynomial at its spaces";
            return Err(place.refusal(cause, "put it in quotes"));
        }
        let is_json = self.table.is_none() && json::is_object(&line.text);
        if !is_json && (self.take_header(&line)? || self.take_title(&line)?) {
            return Ok(true);
        }
        let cell = match self.table.is_some() {
            true => self.cell(&mut line, |_, _| false),
            false if is_json => {
                self.stated.take_ring(if self.is_whole { &line.text } else { "" });
                json::word_in(&line.text).map(|word| Some((0, word)))
            }
            false => return self.add_statement(passage, line, LONGEST_LINE).map(|()| true),
        };
        if let Some((indent, text)) = cell.map_err(|failure| failure.at(place))? {
            self.stated.take_remark(passage.push(&text, place, indent)?);
            passage.end_statement(true)?;
        }
        Ok(true)
    }

    /// All the rest, as words or as a matrix.
    pub fn passage(&mut self, is_matrix: bool) -> Fallible<Passage> {
        self.is_typed = false;
        self.is_whole = true;
        let mut passage = Passage::new(is_matrix);
        let longest = if is_matrix { LONGEST_MATRIX } else { LONGEST_WORDS };
        let mut lines = 0;
        while let Some(place) = self.peek(0)?.map(|line| line.place) {
            lines += 1;
            check_length(passage.text.len() + lines * LINE_OVERHEAD, longest, place)?;
            if !is_matrix {
                self.add_words(&mut passage)?;
            } else if let Some(line) = self.raw_line()? {
                self.add_statement(&mut passage, line, longest)?;
            }
        }
        self.end_table();
        Ok(passage)
    }
}

fn check_length(bytes: usize, most: usize, place: Place) -> Fallible {
    if bytes <= most {
        return Ok(());
    }
    let cause = format!("the text goes on past the limit of {} MiB", most >> 20);
    Err(place.refusal(cause, "use a shorter code, and check that every bracket is closed"))
}
