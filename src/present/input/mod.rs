//! Words from the command line, a file or standard input. This is the one place that reads them.

mod lines;
mod table;

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::path::Path;

use lines::{LONGEST_LINE, Lines, unreadable};
use necklaces::{Notation, Problem, Word};
use serde_json::Value;
use table::{Table, without_comment};

use super::{Failure, Outcome};

/// A title may stand this many lines above its table's header.
const TITLE_LINES: usize = 20;
/// A quoted cell may run on over lines for this many bytes.
const LONGEST_CELL: usize = 1 << 16;

enum Origin {
    /// The arguments that are left, with their numbers.
    Arguments(std::iter::Zip<std::ops::RangeFrom<usize>, std::vec::IntoIter<String>>),
    Stream(Lines),
}

/// A line or an argument.
struct Line {
    text: String,
    place: String,
}

/// The text of a word or of a table's cell.
pub struct Cell {
    /// The number of characters before it on its line.
    pub offset: usize,
    pub text: String,
}

pub struct Input {
    origin: Origin,
    typed: bool,
    /// The table that is being read, once a header has been met.
    table: Option<Table>,
    /// Lines that were read ahead.
    ahead: VecDeque<Line>,
    place: String,
}

impl Input {
    fn new(origin: Origin) -> Self {
        Self { origin, typed: false, table: None, ahead: VecDeque::new(), place: String::new() }
    }

    pub fn arguments(words: Vec<String>) -> Self {
        Self::new(Origin::Arguments((1..).zip(words)))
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

    /// Whether a person is typing it, and waits for each answer.
    pub fn is_typed(&self) -> bool {
        self.typed
    }

    /// The next line from the origin, whatever it holds.
    fn read_line(&mut self) -> Outcome<Option<Line>> {
        match &mut self.origin {
            Origin::Stream(lines) => {
                Ok(lines.next()?.map(|text| Line { text, place: format!("line {}", lines.number) }))
            }
            Origin::Arguments(arguments) => {
                let Some((number, text)) = arguments.next() else { return Ok(None) };
                let place = format!("argument {number}");
                let failure = match text.trim() {
                    "" => Failure::input("the word is empty", "write 0 for the zero word"),
                    part if part.starts_with('+') || part == "-" => Failure::input(
                        "the shell has split a polynomial at its spaces",
                        "put it in quotes",
                    ),
                    _ => return Ok(Some(Line { text, place })),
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

    /// The objects of saved codes, if that is what the input holds. They may be spread over lines.
    pub fn saved_codes(&mut self) -> Outcome<Vec<Value>> {
        let Some(first) = self.next_line()? else { return Ok(Vec::new()) };
        if !first.text.trim_start().starts_with('{') || word_in(&first.text).is_ok() {
            self.ahead.push_front(first);
            return Ok(Vec::new());
        }
        let mut text = without_comment(&first.text).to_owned();
        while let Some(line) = self.next_line()? {
            text.extend(["\n", without_comment(&line.text)]);
            if text.len() > LONGEST_LINE {
                return Err(Failure::input(
                    "the JSON is past the limit of 4 MiB",
                    "check fewer codes at a time",
                ));
            }
        }
        let objects: Result<_, _> = serde_json::Deserializer::from_str(&text).into_iter().collect();
        objects.map_err(|error| {
            Failure::input(
                format!("the JSON is broken: {error}"),
                "give what code or search printed",
            )
        })
    }

    /// Where the latest words stood.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// The words of the next line, each parsed as it is taken.
    pub fn next_words<'a>(
        &mut self,
        problem: &'a Problem,
        notation: Notation,
    ) -> Outcome<Option<impl Iterator<Item = Outcome<Word>> + use<'a>>> {
        let Some(mut line) = self.next_line()? else { return Ok(None) };
        let cells = self
            .cells_of(&mut line, problem, notation)
            .map_err(|failure| failure.at(&line.place))?;
        self.place.clone_from(&line.place);
        let parse = move |cell: Cell| {
            Word::parse(problem, &cell.text, notation)
                .map_err(|error| located(error, &line.place, cell.offset))
        };
        Ok(Some(cells.into_iter().map(parse)))
    }

    fn cells_of(
        &mut self,
        line: &mut Line,
        problem: &Problem,
        notation: Notation,
    ) -> Outcome<Vec<Cell>> {
        let are_words = |cells: &[Cell]| {
            cells.iter().all(|cell| Word::parse(problem, &cell.text, notation).is_ok())
        };
        if self.table.is_none() && line.text.trim_start().starts_with('{') {
            return Ok(vec![Cell { offset: 0, text: word_in(without_comment(&line.text))? }]);
        }
        if let Some(table) = Table::from_header(&line.text) {
            // A remark that happens to be "word" does not make a header of its row.
            let row = self.row_cells(line, problem, notation).ok().flatten();
            return Ok(row.filter(|cells| are_words(cells)).unwrap_or_else(|| {
                self.table = Some(table);
                Vec::new()
            }));
        }
        let cells = match self.row_cells(line, problem, notation) {
            Ok(None) => Ok(cells(without_comment(&line.text), problem, notation)),
            Ok(Some(cells)) => Ok(cells),
            Err(failure) => Err(failure),
        };
        let is_title = is_prose(&line.text)
            && (self.table.is_none() || cells.is_err())
            && !cells.as_deref().is_ok_and(are_words)
            && self.has_header_ahead()?;
        if is_title { Ok(Vec::new()) } else { cells }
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
    ) -> Outcome<Option<Vec<Cell>>> {
        while self.table.as_mut().is_some_and(|table| table.cells(&line.text).is_none()) {
            let more = self.raw_line()?.filter(|_| line.text.len() < LONGEST_CELL);
            let more =
                more.ok_or_else(|| Failure::input("a quoted cell never ends", "close it with \""))?;
            line.text.extend(["\n", &more.text]);
        }
        let Some(table) = &mut self.table else { return Ok(None) };
        let Some(cell) = table.words_of(&line.text)? else { return Ok(Some(Vec::new())) };
        let mut words = cells(&cell.text, problem, notation);
        words.iter_mut().for_each(|word| word.offset += cell.offset);
        Ok(Some(if words.is_empty() { vec![cell] } else { words }))
    }
}

/// Whether a line holds a run of letters that no polynomial has.
fn is_prose(line: &str) -> bool {
    line.split(|c: char| !c.is_alphabetic()).any(|run| run.chars().count() >= 3)
}

/// The word in a line of JSON from `list` or `classify`.
fn word_in(line: &str) -> Outcome<String> {
    let refusal = |cause: &str| {
        Failure::input(cause, "give the output of list or classify, an object a line")
    };
    let object: Value = serde_json::from_str(line).map_err(|_| refusal("the JSON is broken"))?;
    let word = ["word", "representative"].into_iter().find_map(|key| object[key].as_str());
    word.map(String::from).ok_or_else(|| refusal("the JSON holds no word"))
}

/// The texts of the words on a line.
pub fn cells(line: &str, problem: &Problem, notation: Notation) -> Vec<Cell> {
    // Code tables set digit strings apart by spaces. That is safe to follow only when each string
    // has all n digits: 1 0 1 is more likely one word.
    let is_mark = |c: char| c == ',' || c == ';';
    let is_whole = |run: &str| run.is_empty() || problem.n() > 1 && run.len() as u64 == problem.n();
    let spaced = notation != Notation::Poly
        && line.split(|c: char| is_mark(c) || c.is_whitespace()).all(is_whole);
    split(line, |c| is_mark(c) || spaced && c.is_whitespace())
        .filter(|cell| !cell.text.trim().is_empty())
        .collect()
}

/// The cells of a line, without their quotes.
fn split(line: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = Cell> {
    let mut next = 0;
    line.split(is_separator).map(move |text| {
        let offset = next;
        next += text.chars().count() + 1;
        let surrounds = |&quote: &char| {
            text.trim().strip_prefix(quote).is_some_and(|rest| rest.ends_with(quote))
        };
        let quote = ['"', '\''].into_iter().find(surrounds);
        Cell { offset, text: quote.map_or(text.into(), |quote| text.replace(quote, " ")) }
    })
}

/// An error in a word that starts `offset` characters into `place`, which may be empty.
pub fn located(error: necklaces::Error, place: &str, offset: usize) -> Failure {
    let comma = if place.is_empty() { "" } else { ", " };
    match error.column() {
        Some(column) => {
            Failure::from(error).at(format!("{place}{comma}column {}", offset + column))
        }
        None => error.into(),
    }
}
