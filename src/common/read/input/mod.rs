//! Turns text from arguments, a file, standard input or a prompt into words and matrices. A *word*
//! is a vector of n symbols, usually written as a polynomial. [`Input`] is the source of the text,
//! and all of it is read here.
//!
//! Every number in the text of a code becomes part of the code, is checked against the code, or is
//! reported to the user as *passed over*. Only prose, and digits within names such as `G_1`, are
//! ignored silently.
//!
//! # The pipeline
//!
//! ```text
//! A [14, 3] code over GF(2)   # from Table 5
//! 1. f1 = x^4 + x^2 +
//!         x + 1
//! 2. f2 = x^5 + x^3 + x^2 + x
//! ```
//!
//! 1. [`lines`] decodes the bytes, and splits them into four numbered lines.
//! 2. [`margin`] removes the list numbers `1.` and `2.`, and cuts off the comment.
//! 3. [`tokens`] splits each line into tokens: `f1`, `=`, `x^4`, `+` and so on.
//! 4. [`tokenized`] pairs the brackets, and groups the tokens into *statements*. A statement is a
//!    line together with any lines that continue it. Here there are three, as the second line ends
//!    in a plus.
//! 5. [`grammar`] splits a statement into *clauses*, each of which is a value with an optional
//!    *label*, such as `f1`. Here each statement is one clause, but `q = 2, n = 7` would be two.
//! 6. [`clauses`] classifies each clause. The first is a *caption*, which is prose that describes
//!    the code. The other two are data.
//! 7. [`metadata`] receives the caption, the labels and the comment. It uses [`facts`] to find the
//!    *claims* `[14, 3]` and `GF(2)`, which are later checked against the code. It records
//!    `Table 5` as passed over.
//! 8. [`words`] parses the data as two polynomials. For a matrix, [`matrix`] takes this step.
//!
//! [`Input::each_word`], which reads words that need not form a code, skips the classifying of
//! clauses, and parses each statement as soon as it ends.
//!
//! # The other files
//!
//! - [`table`] reads the column of words in a CSV or Markdown table, and [`distances`] reads tables
//!   of minimum distances. Both use [`columns`] to split a line into table cells.
//! - [`headings`] tells an unknown header of a table of distances from a title.
//! - [`spaces`] handles no-break and thin spaces.
//! - [`json`] reads saved codes, and words from lines of JSON.
//! - [`alphabet`] reads words in the user's own alphabet, without tokenizing them, and [`fasta`]
//!   reads such words from named records.
//! - [`aliases`] handles the input's own names for the field's generator, as in `K<u> := GF(4)`.
//! - [`prose`] has the tests that tell English from a formula.

mod aliases;
mod alphabet;
pub mod clauses;
mod column_names;
mod columns;
pub mod distances;
pub mod facts;
mod fasta;
mod grammar;
mod header_shapes;
pub mod headings;
mod json;
mod lines;
mod margin;
pub mod matrix;
pub mod metadata;
pub mod prose;
pub mod spaces;
mod table;
mod tokenized;
mod tokens;
pub mod words;

use std::collections::VecDeque;
use std::fs::File;
use std::path::Path;

pub use grammar::TokenSpan;
use lines::{InputLine, LONGEST_LINE};
use margin::PrefixTracker;
pub use margin::comment_start;
use metadata::Metadata;
use table::WordTable;
pub use tokenized::TokenizedText;
pub use tokens::TokenKind;

use super::doubt::{Doubt, Doubts};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Fallible, InputPlace, unreadable};

/// A wrapped line is still joined to its continuation if at most this many blank lines come between
/// them. Text copied from a PDF often has such blank lines.
const MOST_BLANK_LINES: usize = 2;
/// The limit, in bytes, on the input text for a code that is given by polynomials. All that text is
/// held in memory.
const LONGEST_WORDS: usize = 1 << 25;
/// The limit, in bytes, on the input text for a matrix. All that text is held in memory.
const LONGEST_MATRIX: usize = 8 * necklaces::limits::GENERATOR_ENTRIES as usize;
/// When the input is checked against its size limit, each line counts as this many bytes more than
/// its text, to allow for the memory that each line needs.
const LINE_OVERHEAD: usize = 64;

/// The advice for an empty argument or table cell, where a word was expected.
const WRITE_ZERO: &str = "write 0 for the zero word, or {} as a set";

/// A source of input lines. As the lines are read, it also collects what their captions and
/// comments say about the code, and any warnings about ambiguous input.
#[derive(Default)]
pub struct Input {
    /// The lines that are yet to be fetched. `None` if all the lines were put in `ahead` at the
    /// start.
    source: Option<Box<dyn Iterator<Item = Fallible<InputLine>>>>,
    /// The lines that have been fetched but not yet consumed.
    ahead: VecDeque<InputLine>,
    /// Whether a person is typing the input and waits for an answer to each line, so that reading
    /// ahead would block.
    pub is_typed: bool,
    /// Whether text that looks like a polynomial is read as a polynomial, even if the user has
    /// chosen another notation, such as digits. This is set for text entered in the terminal
    /// interface.
    pub is_lenient: bool,
    /// Whether the whole input describes one code, and so is read to its end before it is parsed.
    /// Otherwise each line, with any continuation lines, is parsed as soon as it is read.
    is_whole: bool,
    /// Whether no-break and thin spaces are replaced by plain ones as each line is fetched.
    has_plain_spaces: bool,
    /// The CSV or Markdown table from which words are being read. `None` until a table's header is
    /// found.
    table: Option<WordTable>,
    /// Remembers the prompts, bullets and list numbers on earlier lines, to help tell such prefixes
    /// from data on later lines.
    prefixes: PrefixTracker,
    /// What the captions, labels and comments read so far say about the code.
    pub metadata: Metadata,
    /// The warnings about ambiguous input so far.
    pub doubts: Doubts,
}

impl Input {
    /// Makes an input from strings in memory. Each string comes with its location, such as
    /// "argument 2", for use in error messages.
    fn placed<'a>(texts: impl Iterator<Item = (InputPlace, &'a str)>) -> Self {
        let lines = |(place, text): (InputPlace, &'a str)| {
            text.split('\n')
                .map(move |line| InputLine { text: line.trim_end_matches('\r').into(), place })
        };
        Self { ahead: texts.flat_map(lines).collect(), ..Self::default() }
    }

    /// Makes an input from strings on the command line. Each string comes with its location, such
    /// as "argument 2", for use in error messages. Fails if a string is blank.
    fn from_command_line<'a>(
        texts: impl Iterator<Item = (InputPlace, &'a str)> + Clone,
    ) -> Fallible<Self> {
        let empty = texts.clone().find(|(_, text)| text.trim().is_empty());
        let Some((place, _)) = empty else { return Ok(Self::placed(texts)) };
        Err(place.refusal("the word is empty", WRITE_ZERO))
    }

    /// Makes an input from command-line arguments. If each argument is a single symbol of
    /// `alphabet`, as in `red red blue`, the arguments are joined into one word.
    pub fn arguments(words: &[String], alphabet: Option<&Alphabet>) -> Fallible<Self> {
        let is_bead = |word: &String| {
            alphabet.is_some_and(|alphabet| alphabet.colour_in_any_case(word).is_some())
        };
        let words = if words.iter().all(is_bead) { &[words.join(" ")] } else { words };
        Self::from_command_line(
            (1..).map(InputPlace::Argument).zip(words.iter().map(String::as_str)),
        )
    }

    /// Makes an input from the value of a command-line flag. Errors will name `flag`.
    pub fn flag(flag: &'static str, text: &str) -> Fallible<Self> {
        Self::from_command_line([(InputPlace::Flag(flag), text)].into_iter())
    }

    /// Makes an input from text entered at a prompt in the terminal interface. In that text, ⏎
    /// stands for a pasted line end, and ⇥ for a pasted tab.
    pub fn answer(text: &str) -> Self {
        let text = text.replace('⏎', "\n").replace('⇥', "\t");
        let has_lines = text.contains('\n');
        let places = (1..)
            .map(|number| if has_lines { InputPlace::Line(number) } else { InputPlace::Alone });
        Self { is_lenient: true, ..Self::placed(places.zip(text.lines())) }
    }

    /// Makes an input that fetches its lines only as they are needed.
    fn streamed(lines: impl Iterator<Item = Fallible<InputLine>> + 'static) -> Self {
        Self { source: Some(Box::new(lines)), ..Self::default() }
    }

    pub fn file(path: &Path) -> Fallible<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        lines::decoded(file, name).map(Self::streamed)
    }

    /// Makes an input from standard input, when that is a pipe or a file.
    pub fn piped() -> Fallible<Self> {
        lines::decoded(std::io::stdin(), "standard input".into()).map(Self::streamed)
    }

    /// Makes an input from standard input, when a person is typing at the terminal.
    pub fn typed() -> Self {
        let lines = lines::split(std::io::stdin(), "the terminal".into());
        Self { is_typed: true, ..Self::streamed(lines) }
    }

    /// Replaces no-break and thin spaces with plain ones, in all the lines not yet consumed.
    fn use_plain_spaces(&mut self) {
        self.has_plain_spaces = true;
        self.ahead.iter_mut().for_each(|line| make_spaces_plain(line, &mut self.doubts));
    }

    /// Takes a new line from the source. Returns `None` at the end of the input.
    fn fetch(&mut self) -> Fallible<Option<InputLine>> {
        let mut line = self.source.as_mut().and_then(Iterator::next).transpose()?;
        if let Some(line) = line.as_mut().filter(|_| self.has_plain_spaces) {
            make_spaces_plain(line, &mut self.doubts);
        }
        Ok(line)
    }

    /// Returns an upcoming line without consuming it; `index` 0 is the next line. Returns `None`
    /// past the end of the input, or if the line has yet to be typed at the terminal.
    fn peek(&mut self, index: usize) -> Fallible<Option<&InputLine>> {
        while !self.is_typed
            && self.ahead.len() <= index
            && let Some(line) = self.fetch()?
        {
            self.ahead.push_back(line);
        }
        Ok(self.ahead.get(index))
    }

    /// Consumes and returns the next line, with any prompt or comment still on it. Returns `None`
    /// at the end of the input.
    pub fn raw_line(&mut self) -> Fallible<Option<InputLine>> {
        self.ahead.pop_front().map_or_else(|| self.fetch(), |line| Ok(Some(line)))
    }

    /// Consumes and returns the next line, as a continuation of the line at `place`. Returns `None`
    /// at the end of the input, or if the two lines are in different command-line arguments.
    fn continuation(&mut self, place: InputPlace) -> Fallible<Option<InputLine>> {
        let may_continue = self.peek(0)?.is_none_or(|line| line.may_continue(place));
        if may_continue { self.raw_line() } else { Ok(None) }
    }

    /// Peeks at the next non-blank line, which may be a continuation of the line at `place`.
    /// Returns `None` if more than [`MOST_BLANK_LINES`] blank lines come first, or if the two lines
    /// are in different command-line arguments.
    fn next_nonblank(&mut self, place: InputPlace) -> Fallible<Option<&InputLine>> {
        self.peek(MOST_BLANK_LINES)?;
        let filled =
            self.ahead.iter().take(1 + MOST_BLANK_LINES).find(|line| !line.text.trim().is_empty());
        Ok(filled.filter(|line| line.may_continue(place)))
    }

    /// Tokenizes `line` and any continuation lines, and adds them to `tokenized` as one unit,
    /// called a statement. Fails if the statement grows past `longest` bytes.
    fn add_statement(
        &mut self,
        tokenized: &mut TokenizedText,
        mut line: InputLine,
        longest: usize,
    ) -> Fallible {
        let mut prefixes = self.prefixes;
        let below = self.next_nonblank(line.place)?.map_or("", |next| &next.text);
        if let Some(doubt) = prefixes.strip(&mut line, below) {
            self.doubts.add(doubt);
        }
        self.prefixes = prefixes;
        loop {
            // Rejoin a line that was cut by `\` or `...`, which may be in the middle of a token.
            while let Some(end) = prefixes.continuation_mark(&line.text)
                && let Some(mut rest) = self.continuation(line.place)?
            {
                prefixes.strip_continuation_prompt(&mut rest);
                line.text.truncate(end);
                line.text.push_str(&rest.text);
                check_length(line.text.len(), LONGEST_MATRIX, line.place)?;
            }
            self.metadata.record_remark(tokenized.push(&line.text, line.place, 0)?);
            check_length(tokenized.pending().len(), longest, line.place)?;
            let gathers_lists = self.is_whole;
            let goes_on = tokenized.is_unfinished()
                || self.next_nonblank(line.place)?.is_some_and(|InputLine { text, .. }| {
                    tokenized.is_continued_by(text, gathers_lists)
                        && !prefixes.starts_item(text, tokenized.pending())
                });
            match if goes_on { self.continuation(line.place)? } else { None } {
                Some(next) => line = next,
                None => return tokenized.end_statement(false),
            }
            prefixes.strip_continuation_prompt(&mut line);
        }
    }

    /// Reads the next line of words, with any continuation lines, into `tokenized`. Returns `false`
    /// at the end of the input.
    ///
    /// From a table's row or a line of JSON, only the cell or the value that holds the words is
    /// added. A table's header or title adds nothing.
    fn add_words(&mut self, tokenized: &mut TokenizedText) -> Fallible<bool> {
        let Some(mut line) = self.raw_line()? else { return Ok(false) };
        let place = line.place;

        // An unquoted `x + 1` reaches the program as the three arguments `x`, `+` and `1`.
        if matches!(place, InputPlace::Argument(_))
            && pattern!(r"^\s*(\+|-\s*$)").is_match(&line.text)
        {
            let cause = "the shell has split a polynomial at its spaces";
            return Err(place.refusal(cause, "put it in quotes"));
        }
        let is_json = self.table.is_none() && json::is_object(&line.text);
        if !is_json && (self.take_header(&line)? || self.take_title(&line)?) {
            return Ok(true);
        }
        let cell = match self.table.is_some() {
            true => self.word_cell(&mut line, |_, _| false),
            false if is_json => {
                self.metadata.record_q_n_lambda(if self.is_whole { &line.text } else { "" });
                json::word_in(&line.text).map(|word| Some((0, word)))
            }
            false => return self.add_statement(tokenized, line, LONGEST_LINE).map(|()| true),
        };
        if let Some((indent, text)) = cell.map_err(|failure| failure.at(place))? {
            self.metadata.record_remark(tokenized.push(&text, place, indent)?);
            tokenized.end_statement(true)?;
        }
        Ok(true)
    }

    /// Reads and tokenizes all the remaining input, as the text of one code. `is_matrix` says
    /// whether the text is a matrix rather than polynomials, which changes the rules for joining
    /// wrapped lines.
    pub fn tokenize_rest(&mut self, is_matrix: bool) -> Fallible<TokenizedText> {
        self.is_typed = false;
        self.is_whole = true;
        self.use_plain_spaces();
        let mut tokenized = TokenizedText::new(is_matrix);
        let longest = if is_matrix { LONGEST_MATRIX } else { LONGEST_WORDS };
        let mut lines = 0;
        while let Some(place) = self.peek(0)?.map(|line| line.place) {
            lines += 1;
            check_length(tokenized.text.len() + lines * LINE_OVERHEAD, longest, place)?;
            if !is_matrix {
                self.add_words(&mut tokenized)?;
            } else if let Some(line) = self.raw_line()? {
                self.add_statement(&mut tokenized, line, longest)?;
            }
        }
        self.end_table();
        Ok(tokenized)
    }
}

/// Replaces a line's no-break and thin spaces with plain ones. Adds a warning if one of them may
/// group the digits of a number.
fn make_spaces_plain(line: &mut InputLine, doubts: &mut Doubts) {
    if line.text.is_ascii() {
        return;
    }
    if let Some((before, after)) =
        spaces::digit_groups(&line.text[..comment_start(&line.text)]).next()
    {
        doubts.add(Doubt::DigitGroups(line.place, before.into(), after.into()));
    }
    spaces::make_plain(&mut line.text);
}

/// Fails, pointing at `place`, if a text of `bytes` bytes is longer than the limit `most`.
fn check_length(bytes: usize, most: usize, place: InputPlace) -> Fallible {
    if bytes <= most {
        return Ok(());
    }
    let cause = format!("the text goes on past the limit of {} MiB", most >> 20);
    Err(place.refusal(cause, "use a shorter code, and check that every bracket is closed"))
}
