//! Words from the command line, a file or standard input. This is the one place that reads them.

mod doubts;
mod json;
mod lines;
mod lists;
mod markup;
mod matrix;
mod named;
mod table;
mod words;
mod wrapping;

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::path::Path;

pub use doubts::Doubt;
use json::{is_object, word_in};
use lines::{Lines, unreadable};
pub use lists::is_element;
use lists::{Cell, Listed, listed};
use necklaces::{Notation, Problem, Reader, Word};
use table::{Table, without_comment};
use words::Words;
pub use words::{located, notation_for};

use super::alphabet::Alphabet;
use super::{Failure, Outcome, Spelling};

/// A title may stand this many lines above its table's header.
const TITLE_LINES: usize = 20;
const MOST_DOUBTS: usize = 3;
/// A quoted cell may run on over lines for this many bytes.
const LONGEST_CELL: usize = 1 << 16;

enum Origin {
    /// The arguments that are left, with their numbers, and the further lines of the last.
    Arguments(
        std::iter::Zip<std::ops::RangeFrom<usize>, std::vec::IntoIter<String>>,
        VecDeque<Line>,
    ),
    Stream(Lines),
}

/// A line or an argument.
struct Line {
    text: String,
    place: String,
    /// Its number, if it is a line.
    number: Option<usize>,
    /// Whether it may be the rest of the one before it, as an argument may not.
    is_continuable: bool,
}

pub struct Input {
    origin: Origin,
    typed: bool,
    /// The table that is being read, once a header has been met.
    table: Option<Table>,
    /// Lines that were read ahead.
    ahead: VecDeque<Line>,
    place: String,
    /// Whether lists on lines that follow each other are read together.
    gathers_lists: bool,
    is_lenient: bool,
    /// Whether its words are in an alphabet, where a sign may be a bead.
    is_named: bool,
    /// What has looked as if it had another meaning.
    pub doubts: Vec<Doubt>,
}

impl Input {
    fn new(origin: Origin) -> Self {
        Self {
            origin,
            typed: false,
            table: None,
            ahead: VecDeque::new(),
            place: String::new(),
            gathers_lists: false,
            is_lenient: false,
            is_named: false,
            doubts: Vec::new(),
        }
    }

    pub fn arguments(words: Vec<String>) -> Self {
        Self::new(Origin::Arguments((1..).zip(words), VecDeque::new()))
    }

    /// Arguments in an alphabet. If each is a single bead, together they are one word.
    pub fn named_arguments(words: Vec<String>, alphabet: &Alphabet) -> Self {
        let are_beads = words.iter().all(|word| alphabet.colour_of(word).is_some());
        let words = if are_beads { vec![words.join(" ")] } else { words };
        Self { is_named: true, ..Self::arguments(words) }
    }

    pub fn file(path: &Path) -> Outcome<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        Ok(Self::new(Origin::Stream(Lines::new(Box::new(file), name)?)))
    }

    pub fn piped() -> Outcome<Self> {
        Ok(Self::new(Origin::Stream(Lines::new(Box::new(io::stdin()), "standard input".into())?)))
    }

    pub fn typed() -> Self {
        let lines = Lines::utf8(Box::new(io::stdin()), "the terminal".into());
        Self { typed: true, ..Self::new(Origin::Stream(lines)) }
    }

    /// The answer to a prompt, in which ⏎ and ⇥ stand for the line ends and tabs of a paste.
    pub fn answer(text: &str) -> Self {
        let text = text.replace('⏎', "\n").replace('⇥', "\t");
        let line = |(number, own): (usize, &str)| {
            let place = if text.contains('\n') { format!("line {number}") } else { String::new() };
            Line { text: own.into(), place, number: Some(number), is_continuable: true }
        };
        let ahead = (1..).zip(text.lines()).map(line).collect();
        Self { ahead, is_lenient: true, ..Self::arguments(Vec::new()) }
    }

    /// For input that gives one result, so that no answer is awaited line by line.
    pub fn read_as_a_whole(&mut self) {
        (self.typed, self.gathers_lists) = (false, true);
    }

    pub fn has_table(&self) -> bool {
        self.table.is_some()
    }

    /// Whether a person is typing it, and waits for each answer.
    pub fn is_typed(&self) -> bool {
        self.typed
    }

    /// The next line from the origin, whatever it holds.
    fn read_line(&mut self) -> Outcome<Option<Line>> {
        match &mut self.origin {
            Origin::Stream(lines) => Ok(lines.next()?.map(|text| Line {
                text,
                place: format!("line {}", lines.number),
                number: Some(lines.number),
                is_continuable: true,
            })),
            Origin::Arguments(arguments, arguments_rest) => {
                if let Some(line) = arguments_rest.pop_front() {
                    return Ok(Some(line));
                }
                let Some((number, text)) = arguments.next() else { return Ok(None) };
                let place = format!("argument {number}");
                let failure = match text.trim() {
                    "" => Failure::input("the word is empty", "write 0 for the zero word"),
                    part if !self.is_named && (part.starts_with('+') || part == "-") => {
                        Failure::input(
                            "the shell has split a polynomial at its spaces",
                            "put it in quotes",
                        )
                    }
                    _ => {
                        let mut lines = text.lines().map(|text| Line {
                            text: text.into(),
                            place: place.clone(),
                            number: None,
                            is_continuable: true,
                        });
                        let first =
                            lines.next().map(|first| Line { is_continuable: false, ..first });
                        arguments_rest.extend(lines);
                        return Ok(first);
                    }
                };
                Err(failure.at(place))
            }
        }
    }

    fn raw_line(&mut self) -> Outcome<Option<Line>> {
        self.ahead.pop_front().map_or_else(|| self.read_line(), |line| Ok(Some(line)))
    }

    /// The next line that is not blank, a comment, a Markdown fence or a spreadsheet's `sep=`.
    fn next_line(&mut self) -> Outcome<Option<Line>> {
        while let Some(line) = self.raw_line()? {
            let is_filler = |c: char| c.is_whitespace() || "\"\u{feff}\x1a".contains(c);
            let content = without_comment(&line.text).trim_matches(is_filler);
            if ["```", "~~~", "sep="].iter().any(|mark| content.starts_with(mark)) {
                continue;
            }
            if !content.is_empty() || self.is_disguised(&line)? {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// Whether a line that looks like a comment belongs to a table whose first heading is `#`.
    fn is_disguised(&mut self, line: &Line) -> Outcome<bool> {
        if self.table.as_mut().is_some_and(|table| table.numbers(&line.text)) {
            return Ok(true);
        }
        let Some(mut table) = Table::from_header(&line.text) else { return Ok(false) };
        let is_bare_mark = table.cells(&line.text).is_some_and(|cells| cells[0].text.trim() == "#");
        let width = table.cells(&line.text).map_or(0, |cells| cells.len());
        let fits = |next: &Line| {
            width > 1 && table.cells(&next.text).is_some_and(|cells| cells.len() == width)
        };
        Ok(is_bare_mark || self.look_ahead(1)?.any(fits))
    }

    /// Up to `count` lines that are yet to come. A person who is typing is not waited for.
    fn look_ahead(&mut self, count: usize) -> Outcome<impl Iterator<Item = &Line>> {
        while !self.typed
            && self.ahead.len() < count
            && let Some(line) = self.read_line()?
        {
            self.ahead.push_back(line);
        }
        Ok(self.ahead.iter().take(count))
    }

    /// Where the latest words stood.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// The words of the next line, with any lines that continue it.
    pub fn next_listed(&mut self, problem: &Problem, notation: Notation) -> Outcome<Option<Words>> {
        let Some(mut line) = self.next_line()? else { return Ok(None) };
        let listed = self
            .words_of(&mut line, problem, notation)
            .map_err(|failure| failure.at(&line.place))?;
        self.place.clone_from(&line.place);
        if let [row] = &listed.rows[..]
            && self.doubts.len() < MOST_DOUBTS
        {
            let place = if line.place.is_empty() { "the line" } else { &line.place };
            self.doubts.extend(Doubt::about(row, place, problem, notation));
        }
        self.doubts.truncate(MOST_DOUBTS);
        Ok(Some(Words { listed, line, is_lenient: self.is_lenient }))
    }

    /// The same, each parsed by itself.
    pub fn next_words(
        &mut self,
        problem: &Problem,
        spelling: &Spelling,
    ) -> Outcome<Option<Vec<Outcome<Word>>>> {
        if let Some(alphabet) = spelling.alphabet() {
            let words = self.next_named(problem, alphabet)?;
            return Ok(words.map(|words| words.into_iter().map(Ok).collect()));
        }
        let notation = spelling.notation();
        let Some(words) = self.next_listed(problem, notation)? else { return Ok(None) };
        let cells = words.listed.rows.iter().flatten();
        Ok(Some(cells.map(|cell| words.word(&mut Reader::new(problem), cell, notation)).collect()))
    }

    /// The word of an input that must hold just one.
    pub fn only_word(&mut self, problem: &Problem, spelling: &Spelling) -> Outcome<Word> {
        let mut words = Vec::new();
        while let Some(line) = self.next_words(problem, spelling)? {
            words.extend(line.into_iter().collect::<Outcome<Vec<Word>>>()?);
        }
        match (words.pop(), words.len()) {
            (Some(word), 0) => Ok(word),
            (None, _) => Err(Failure::input("the word is empty", "write 0 for the zero word")),
            (_, others) => Err(Failure::input(
                format!("there are {} words", others + 1),
                "give one; a list of coefficients goes in brackets, constant term first",
            )),
        }
    }

    fn words_of(
        &mut self,
        line: &mut Line,
        problem: &Problem,
        notation: Notation,
    ) -> Outcome<Listed> {
        let are_words = |listed: &Listed| {
            listed
                .rows
                .iter()
                .flatten()
                .all(|cell| Word::parse(problem, &cell.unquoted(), notation).is_ok())
        };
        if self.table.is_none() && is_object(&line.text) {
            return Ok(Listed::of(Cell { offset: 0, text: word_in(without_comment(&line.text))? }));
        }
        if let Some(table) = Table::from_header(&line.text) {
            // A remark that happens to be "word" does not make a header of its row.
            let row = self.row_cells(line, problem, notation).ok().flatten();
            return Ok(row.filter(are_words).unwrap_or_else(|| {
                self.table = Some(table);
                Listed::default()
            }));
        }
        let row = self.row_cells(line, problem, notation);
        let is_title = is_prose(&line.text)
            && match &row {
                Ok(None) => !are_words(&listed(without_comment(&line.text), problem, notation)),
                Ok(Some(_)) => false,
                Err(_) => true,
            }
            && self.has_header_ahead()?;
        if is_title {
            return Ok(Listed::default());
        }
        if let Some(row) = row? {
            return Ok(row);
        }
        self.join_wrapped(line, problem, notation)?;
        Ok(listed(&line.text, problem, notation))
    }

    /// Whether a header follows, with nothing but prose and blank lines before it.
    fn has_header_ahead(&mut self) -> Outcome<bool> {
        let is_passed = |text: &str| is_prose(text) || !text.contains(char::is_alphanumeric);
        let lines = self.look_ahead(TITLE_LINES)?.take_while(|line| is_passed(&line.text));
        Ok(lines.into_iter().any(|line| Table::from_header(&line.text).is_some()))
    }

    /// The words of a table's row, if a table is being read. A quoted cell may take in more lines.
    fn row_cells(
        &mut self,
        line: &mut Line,
        problem: &Problem,
        notation: Notation,
    ) -> Outcome<Option<Listed>> {
        while self.table.as_mut().is_some_and(|table| table.cells(&line.text).is_none()) {
            let more = self.raw_line()?.filter(|_| line.text.len() < LONGEST_CELL);
            let more =
                more.ok_or_else(|| Failure::input("a quoted cell never ends", "close it with \""))?;
            line.text.extend(["\n", &more.text]);
        }
        let Some(table) = &mut self.table else { return Ok(None) };
        let Some(cell) = table.words_of(&line.text)? else { return Ok(Some(Listed::default())) };
        let mut words = listed(&cell.text, problem, notation);
        words.rows.iter_mut().flatten().for_each(|word| word.offset += cell.offset);
        Ok(Some(if words.rows.iter().all(Vec::is_empty) { Listed::of(cell) } else { words }))
    }
}

/// Whether a line holds a run of letters that no polynomial has.
fn is_prose(line: &str) -> bool {
    line.split(|c: char| !c.is_alphabetic()).any(|run| run.chars().count() >= 3)
}
