//! Words from the command line, a file or standard input. This is the one place that reads them.

mod lines;

use std::fs::File;
use std::io;
use std::path::Path;

use lines::{LONGEST_LINE, Lines, unreadable};
use necklaces::{Notation, Problem, Word};
use serde_json::Value;

use super::{Failure, Outcome};

/// Cells that mark a table's header. Below one, only that column holds words.
const HEADERS: [&str; 5] = ["representative", "word", "words", "polynomial", "polynomials"];

enum Origin {
    /// The arguments that are left, with their numbers.
    Arguments(std::iter::Zip<std::ops::RangeFrom<usize>, std::vec::IntoIter<String>>),
    Stream(Lines),
}

pub struct Input {
    origin: Origin,
    typed: bool,
    /// The column of words, once a header has named it.
    column: Option<usize>,
    /// A line that was read ahead, with its place.
    ahead: Option<(String, String)>,
}

impl Input {
    fn new(origin: Origin) -> Self {
        Self { origin, typed: false, column: None, ahead: None }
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

    /// The next line that is not blank or a comment, and its place.
    fn next_line(&mut self) -> Outcome<Option<(String, String)>> {
        match (self.ahead.take(), &mut self.origin) {
            (Some(line), _) => Ok(Some(line)),
            (None, Origin::Arguments(arguments)) => match arguments.next() {
                Some((number, text)) if text.trim().is_empty() => {
                    Err(Failure::input("the word is empty", "write 0 for the zero word")
                        .at(format!("argument {number}")))
                }
                Some((number, text))
                    if text.trim_start().starts_with('+') || text.trim() == "-" =>
                {
                    let failure = Failure::input(
                        "the shell has split a polynomial at its spaces",
                        "put it in quotes",
                    );
                    Err(failure.at(format!("argument {number}")))
                }
                next => Ok(next.map(|(number, text)| (text, format!("argument {number}")))),
            },
            (None, Origin::Stream(lines)) => loop {
                let Some(mut line) = lines.next()? else { return Ok(None) };
                line.truncate(line.find('#').unwrap_or(line.len()));
                if !line
                    .trim_matches(|c: char| c.is_whitespace() || "\"\u{feff}\x1a".contains(c))
                    .is_empty()
                {
                    return Ok(Some((line, format!("line {}", lines.number))));
                }
            },
        }
    }

    /// The objects of saved codes, if that is what the input holds. They may be spread over lines.
    pub fn saved_codes(&mut self) -> Outcome<Vec<Value>> {
        self.ahead = self.next_line()?;
        let is_saved = |(line, _): &mut (String, String)| {
            line.trim_start().starts_with('{') && word_in(line).is_err()
        };
        let Some((mut text, _)) = self.ahead.take_if(is_saved) else { return Ok(Vec::new()) };
        while let Some((line, _)) = self.next_line()? {
            text.extend(["\n", &line]);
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

    /// The words of the next line, each parsed as it is taken.
    pub fn next_words<'a>(
        &mut self,
        problem: &'a Problem,
        notation: Notation,
    ) -> Outcome<Option<impl Iterator<Item = Outcome<Word>> + use<'a>>> {
        let Some((line, place)) = self.next_line()? else { return Ok(None) };
        let table_cells = || split(&line, |c| matches!(c, ',' | ';' | '\t'));
        let is_heading =
            |(_, cell): (usize, String)| HEADERS.contains(&cell.trim().to_lowercase().as_str());
        let cells = if line.trim_start().starts_with('{') {
            vec![(0, word_in(&line).map_err(|failure| failure.at(&place))?)]
        } else if let Some(column) = table_cells().position(is_heading) {
            self.column = Some(column);
            Vec::new()
        } else if line.starts_with("sep=") || table_cells().all(|(_, cell)| cell.trim().is_empty())
        {
            // Spreadsheets write both of these.
            Vec::new()
        } else if let Some(column) = self.column {
            vec![table_cells().nth(column).unwrap_or((line.chars().count(), String::new()))]
        } else {
            cells(&line, problem, notation)
        };
        let parse = move |(offset, text): (usize, String)| {
            Word::parse(problem, &text, notation).map_err(|error| located(&error, &place, offset))
        };
        Ok(Some(cells.into_iter().map(parse)))
    }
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

/// The texts of the words on a line, each with the number of characters before it.
pub fn cells(line: &str, problem: &Problem, notation: Notation) -> Vec<(usize, String)> {
    // Code tables set digit strings apart by spaces. That is safe to follow only when each string
    // has all n digits: 1 0 1 is more likely one word.
    let is_mark = |c: char| c == ',' || c == ';';
    let is_whole = |run: &str| run.is_empty() || problem.n() > 1 && run.len() as u64 == problem.n();
    let spaced = notation != Notation::Poly
        && line.split(|c: char| is_mark(c) || c.is_whitespace()).all(is_whole);
    split(line, |c| is_mark(c) || spaced && c.is_whitespace())
        .filter(|(_, text)| !text.trim().is_empty())
        .collect()
}

/// The cells of a line without their quotes, each with the number of characters before it.
fn split(line: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = (usize, String)> {
    let mut offset = 0;
    line.split(is_separator).map(move |text| {
        let start = offset;
        offset += text.chars().count() + 1;
        let surrounds = |&quote: &char| {
            text.trim().strip_prefix(quote).is_some_and(|rest| rest.ends_with(quote))
        };
        (
            start,
            ['"', '\'']
                .into_iter()
                .find(surrounds)
                .map_or(text.into(), |quote| text.replace(quote, " ")),
        )
    })
}

/// An error in a word that starts `offset` characters into `place`.
pub fn located(error: &necklaces::Error, place: &str, offset: usize) -> Failure {
    match error.column() {
        Some(column) => {
            Failure::from(error.clone()).at(format!("{place}, column {}", offset + column))
        }
        None => error.clone().into(),
    }
}
