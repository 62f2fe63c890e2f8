//! Words and matrices from the command line, a file or standard input. This is the one place that reads them.
//!
//! Text becomes [`lines`] less their [`margin`], [`tokens`], and the statements of a [`passage`]. The [`grammar`]
//! gives their shapes, and they are sorted into [`clauses`]. The rules in [`words`] and [`matrix`] give those a meaning. A
//! number that is no part of the result goes to [`stated`], to be checked or named. Only words are passed over unsaid.

pub mod clauses;
mod columns;
pub mod distances;
mod doubts;
mod grammar;
mod json;
mod lines;
mod margin;
pub mod matrix;
mod named;
mod passage;
pub mod sentence;
pub mod stated;
mod table;
mod tokens;
pub mod words;

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::path::Path;

use clauses::{has_operator, is_prose};
pub use doubts::{Doubt, Doubts};
pub use lines::Place;
use lines::{LONGEST_LINE, Line, Lines, unreadable};
use margin::Margin;
pub use passage::Passage;
use stated::Stated;
use table::Table;

use super::alphabet::Alphabet;
use super::{Failure, Outcome};

/// The fix for input that ends too soon.
pub const PASTE_ALL: &str = "check that all of it was pasted";
/// A title may stand this many lines above its table's header.
const TITLE_LINES: usize = 20;
/// So many blank lines may stand inside a wrapped one, as when it is copied from a PDF.
const BLANKS_PASSED: usize = 2;
/// The most text that is held at once for words, and for a matrix. A line counts as this much more.
const LONGEST_WORDS: usize = 1 << 25;
const LONGEST_MATRIX: usize = 8 * necklaces::limits::GENERATOR_ENTRIES as usize;
const LINE_OVERHEAD: usize = 64;

pub struct Input {
    source: Box<dyn Iterator<Item = Outcome<Line>>>,
    /// Lines that were read ahead.
    ahead: VecDeque<Line>,
    /// Whether a person is typing it, and waits for each answer.
    pub is_typed: bool,
    /// Whether a polynomial is understood whatever the notation, as it is at a prompt.
    pub is_lenient: bool,
    /// Whether it gives one result, so that all of it is read first.
    is_whole: bool,
    /// The table that is being read, once a header has been met.
    table: Option<Table>,
    /// That of the last statement.
    margin: Option<Margin>,
    /// Whether a polynomial has been typed at a prompt, so that the output that follows may repeat it.
    has_typed_formula: bool,
    pub stated: Stated,
    pub doubts: Doubts,
}

impl Input {
    fn new(source: impl Iterator<Item = Outcome<Line>> + 'static) -> Self {
        Self {
            source: Box::new(source),
            ahead: VecDeque::new(),
            is_typed: false,
            is_lenient: false,
            is_whole: false,
            table: None,
            margin: None,
            has_typed_formula: false,
            stated: Stated::default(),
            doubts: Doubts::default(),
        }
    }

    /// Texts that are each at one place, whatever lines they have.
    fn placed(texts: impl Iterator<Item = (Place, String)> + 'static) -> Self {
        Self::new(texts.flat_map(|(place, text)| {
            if text.trim().is_empty() {
                return vec![Err(
                    Failure::input("the word is empty", "write 0 for the zero word").at(place)
                )];
            }
            let line = |(index, text): (usize, &str)| {
                Ok(Line { text: text.into(), place, is_continuable: index > 0 })
            };
            text.lines().enumerate().map(line).collect()
        }))
    }

    /// In an alphabet, arguments that are each a single bead make one word.
    pub fn arguments(words: Vec<String>, alphabet: Option<&Alphabet>) -> Self {
        let are_beads = alphabet
            .is_some_and(|alphabet| words.iter().all(|word| alphabet.colour_of(word).is_some()));
        let words = if are_beads { vec![words.join(" ")] } else { words };
        Self::placed((1..).map(Place::Argument).zip(words))
    }

    pub fn flag(flag: &'static str, text: &str) -> Self {
        Self::placed([(Place::Flag(flag), text.into())].into_iter())
    }

    pub fn file(path: &Path) -> Outcome<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        Ok(Self::new(Lines::new(Box::new(file), name)?))
    }

    pub fn piped() -> Outcome<Self> {
        Ok(Self::new(Lines::new(Box::new(io::stdin()), "standard input".into())?))
    }

    pub fn typed() -> Self {
        Self {
            is_typed: true,
            ..Self::new(Lines::utf8(Box::new(io::stdin()), "the terminal".into()))
        }
    }

    /// The answer to a prompt, in which ⏎ and ⇥ stand for the line ends and tabs of a paste.
    pub fn answer(text: &str) -> Self {
        let text = text.replace('⏎', "\n").replace('⇥', "\t");
        let has_lines = text.contains('\n');
        let line = |(number, text): (usize, &str)| {
            let place = if has_lines { Place::Line(number) } else { Place::Alone };
            Ok(Line { text: text.into(), place, is_continuable: true })
        };
        let lines: Vec<_> = (1..).zip(text.lines()).map(line).collect();
        Self { is_lenient: true, ..Self::new(lines.into_iter()) }
    }

    /// The line that is `index` lines ahead. A person who is typing is not waited for.
    fn peek(&mut self, index: usize) -> Outcome<Option<&Line>> {
        while !self.is_typed
            && self.ahead.len() <= index
            && let Some(line) = self.source.next()
        {
            self.ahead.push_back(line?);
        }
        Ok(self.ahead.get(index))
    }

    fn raw_line(&mut self) -> Outcome<Option<Line>> {
        self.ahead.pop_front().map(Ok).or_else(|| self.source.next()).transpose()
    }

    /// The next line, if it may be the rest of the last.
    fn continuation(&mut self) -> Outcome<Option<Line>> {
        let line = self.raw_line()?;
        if line.as_ref().is_some_and(|line| !line.is_continuable) {
            line.into_iter().for_each(|line| self.ahead.push_front(line));
            return Ok(None);
        }
        Ok(line)
    }

    /// Makes a line whole where GAP has broken it, which it does anywhere, with a backslash.
    fn unbroken(&mut self, mut line: Line) -> Outcome<Line> {
        while line.text.ends_with('\\')
            && !line.text.ends_with(r"\\")
            && let Some(rest) = self.continuation()?
        {
            line.text.pop();
            line.text.push_str(&rest.text);
            check_length(line.text.len(), LONGEST_MATRIX, line.place)?;
        }
        Ok(line)
    }

    /// Adds the statement that starts on this line.
    fn add_statement(&mut self, passage: &mut Passage, mut line: Line, longest: usize) -> Outcome {
        self.take_margin(&mut line)?;
        loop {
            line = self.unbroken(line)?;
            let comment = passage.push(&line.text, line.place, 0)?;
            if self.is_whole {
                self.stated.take_remark(comment);
            }
            check_length(passage.pending().len(), longest, line.place)?;
            let goes_on =
                passage.is_unfinished() || passage.is_started() && self.is_continued(passage)?;
            match if goes_on { self.continuation()? } else { None } {
                Some(next) => line = next,
                None => return passage.end_statement(false),
            }
            self.take_later_margin(&mut line);
        }
    }

    /// Whether the next line that is not blank continues the statement.
    fn is_continued(&mut self, passage: &Passage) -> Outcome<bool> {
        let (gathers_lists, own, so_far) = (self.is_whole, self.margin, passage.pending());
        let is_next_item = |line: &Line| {
            let leads_list =
                || so_far.trim_end().ends_with(':') || is_prose(so_far) && !so_far.contains('+');
            margin::split(&line.text).is_some_and(|(margin, _)| {
                margin != Margin::Prompt && (Some(margin) == own || leads_list())
            })
        };
        Ok(self.next_filled()?.is_some_and(|line| {
            passage.is_continued_by(line, gathers_lists) && !is_next_item(line)
        }))
    }

    /// Adds the next statement of words, which may be a table's cell or come from JSON. Says whether
    /// there was a line left.
    fn add_words(&mut self, passage: &mut Passage) -> Outcome<bool> {
        let Some(mut line) = self.raw_line()? else { return Ok(false) };
        let place = line.place;
        if !line.is_continuable
            && (line.text.trim_start().starts_with('+') || line.text.trim() == "-")
            && matches!(place, Place::Argument(_))
        {
            return Err(Failure::input(
                "the shell has split a polynomial at its spaces",
                "put it in quotes",
            )
            .at(place));
        }
        if self.take_header(&line)? || self.is_title(&line)? {
            return Ok(true);
        }
        let cell = match self.table.is_some() {
            true => self.cell(&mut line, |_, _| false),
            false if json::is_object(&line.text) => {
                self.stated.take_ring(if self.is_whole { &line.text } else { "" });
                json::word_in(&line.text).map(|word| Some((0, word)))
            }
            false => return self.add_statement(passage, line, LONGEST_LINE).map(|()| true),
        };
        if let Some((indent, text)) = cell.map_err(|failure| failure.at(place))? {
            let comment = passage.push(&text, place, indent)?;
            self.stated.take_remark(comment);
            passage.end_statement(true)?;
        }
        Ok(true)
    }

    /// Takes a line if it is prose, and a header follows with nothing but prose before it.
    fn is_title(&mut self, line: &Line) -> Outcome<bool> {
        if !is_prose(&line.text)
            || has_operator(&line.text)
            || self
                .table
                .as_mut()
                .is_some_and(|table| table.fits(&line.text) || table.is_open(&line.text))
        {
            return Ok(false);
        }
        for index in 0..TITLE_LINES {
            let Some(next) = self.peek(index)? else { break };
            if Table::from_header(&next.text).is_some() {
                self.stated.take_remark(&line.text);
                return Ok(true);
            }
            if !is_prose(&next.text) && next.text.contains(char::is_alphanumeric) {
                break;
            }
        }
        Ok(false)
    }

    /// All the rest, as words or as a matrix.
    pub fn passage(&mut self, is_matrix: bool) -> Outcome<Passage> {
        (self.is_typed, self.is_whole) = (false, true);
        let (mut passage, longest) = match is_matrix {
            true => (Passage::of_matrix(), LONGEST_MATRIX),
            false => (Passage::default(), LONGEST_WORDS),
        };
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
        self.table.iter().for_each(|table| table.conclude(&mut self.stated, &mut self.doubts));
        Ok(passage)
    }
}

fn check_length(bytes: usize, most: usize, place: Place) -> Outcome {
    if bytes <= most {
        return Ok(());
    }
    let cause = format!("the text goes on past the limit of {} MiB", most >> 20);
    Err(Failure::input(cause, "use a shorter code, and check that every bracket is closed")
        .at(place))
}
