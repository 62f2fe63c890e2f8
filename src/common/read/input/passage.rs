//! Tokens gathered into statements, with their brackets paired and their wrapped lines joined.

use std::ops::Range;

use super::margin::content_and_comment;
use super::prose::has_variable;
use super::tokens::{Bracket, Kind, Lexeme, scan};
use crate::common::text::{Failure, Fallible, PASTE_ALL, Place};

/// Brackets may nest this deep.
const DEEPEST: usize = 32;
/// The signs that cannot start a polynomial.
const INFIX_SIGNS: [&str; 7] = ["+", "⊕", r"\oplus", "*", "·", r"\cdot", r"\times"];
/// These cannot end one either.
const OTHER_SIGNS: [char; 3] = ['-', '−', '^'];

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub is_spaced: bool,
    /// Where it starts and ends in the text.
    pub start: u32,
    pub end: u32,
    /// The index of the token after it, or after the bracket that closes it.
    pub next: u32,
}

/// A line, with any that continue it.
pub struct Statement {
    pub(super) tokens: Range<u32>,
    pub follows_blank: bool,
    /// Whether it is a cell of a table's column of words.
    pub is_cell: bool,
}

/// Where a line of the text came from, and how many characters stood before it there.
struct Origin {
    start: usize,
    place: Place,
    indent: usize,
}

#[derive(Default)]
pub struct Passage {
    /// The lines, less their comments, with blanks for the marks that only break a line.
    pub text: String,
    pub tokens: Vec<Token>,
    pub(super) statements: Vec<Statement>,
    origins: Vec<Origin>,
    /// The first token of the statement that is being read, and those of its brackets that are open.
    first: usize,
    open: Vec<usize>,
    /// The indent of the last line that had tokens.
    indent: usize,
    follows_blank: bool,
    /// In a matrix a sign starts an entry, and so joins no lines.
    is_matrix: bool,
}

impl Passage {
    pub fn new(is_matrix: bool) -> Self {
        Self { is_matrix, ..Self::default() }
    }

    /// Forgets its statements, and keeps its memory for more.
    pub fn clear(&mut self) {
        self.text.clear();
        self.tokens.clear();
        self.statements.clear();
        self.origins.clear();
        self.first = 0;
    }

    fn origin(&self, byte: usize) -> Option<&Origin> {
        self.origins[..self.origins.partition_point(|origin| origin.start <= byte)].last()
    }

    /// The line or argument that a byte of the text came from.
    pub fn place(&self, byte: usize) -> Place {
        self.origin(byte).map_or(Place::Alone, |origin| origin.place)
    }

    /// Adds a line that stood `indent` characters into its place, and gives its comment.
    pub fn push<'a>(&mut self, line: &'a str, place: Place, indent: usize) -> Fallible<&'a str> {
        if line.trim() == "%{" {
            let fix = "remove it, with the lines that it holds";
            return Err(place.refusal("a block comment starts here", fix));
        }
        let (content, comment) = content_and_comment(line);
        let indent = indent + line[..content.start].chars().count();
        let content = &line[content];
        self.follows_blank |= line.trim().is_empty() && self.last().is_none();
        if self.last().is_some() && !self.ends_in_sign() {
            self.add(Kind::Newline, self.text.len()..self.text.len(), true);
        }
        self.text.push('\n');
        let start = self.text.len();
        self.origins.push(Origin { start, place, indent });
        self.text.push_str(content);
        let own_indent = content.len() - content.trim_start().len();
        let is_indented = own_indent > self.indent;
        let last_angle = content.rfind(['>', '⟩']);
        for Lexeme { kind, bytes, is_spaced } in scan(content) {
            let (text, after) = (&content[bytes.clone()], &content[bytes.end..]);
            let innermost = self.open.last().map(|&at| self.tokens[at].kind);
            let follows_bracket =
                self.last().is_some_and(|last| matches!(last.kind, Kind::Close(_)));
            // As in "k < n".
            let is_less = last_angle < Some(bytes.start) && is_spaced && bytes.start > own_indent;
            let kind = match kind {
                Kind::Open(Bracket::Environment) | Kind::Close(Bracket::Environment)
                    if !self.is_matrix =>
                {
                    Kind::Gap
                }
                Kind::Open(Bracket::Angle) if is_less => Kind::Text,
                Kind::Close(bracket) if innermost != Some(Kind::Open(bracket)) => Kind::Text,
                // The full stop of a sentence that ends in a matrix.
                _ if text == "." && follows_bracket && scan(after).next().is_none() => continue,
                kind => kind,
            };
            let bytes = start + bytes.start..start + bytes.end;
            self.take(Lexeme { kind, bytes, is_spaced }, is_indented)?;
        }
        if !content.trim().is_empty() {
            self.indent = own_indent;
        }
        Ok(comment)
    }

    /// Adds a lexeme. A break beside a sign only wraps a formula, and is dropped.
    fn take(&mut self, Lexeme { kind, bytes, is_spaced }: Lexeme, is_indented: bool) -> Fallible {
        let text = &self.text[bytes.clone()];
        let is_infix = kind == Kind::Equals
            || !self.is_matrix && INFIX_SIGNS.iter().any(|sign| text.starts_with(sign));
        let is_minus = !self.is_matrix && self.open.is_empty() && text.starts_with(['-', '−']);
        let first_break =
            self.tokens.len() - if is_infix || is_minus { self.trailing_breaks() } else { 0 };
        let breaks_line =
            self.tokens[first_break..].iter().any(|token| token.kind != Kind::NextCell);
        let is_set_off =
            is_indented || text.chars().count() == 1 || self.tokens.len() > first_break + 1;
        if is_infix || is_minus && is_set_off && breaks_line {
            self.tokens.truncate(first_break);
            if is_minus {
                self.add(Kind::MaybeWrap, bytes.start..bytes.start, true);
            }
        }
        if is_break(kind) {
            self.text.replace_range(bytes.clone(), &" ".repeat(bytes.len()));
            let ends_cell = self.is_matrix && matches!(kind, Kind::NextCell | Kind::NextRow);
            if self.ends_in_sign() && !ends_cell {
                return Ok(());
            }
        }
        self.add(kind, bytes.clone(), is_spaced);

        match kind {
            Kind::Open(_) if self.open.len() == DEEPEST => {
                let cause = format!("the nesting is too large, at over {DEEPEST} brackets deep");
                let failure = Failure::input(cause, "check that every bracket is closed");
                return Err(self.at(failure, bytes.start));
            }
            Kind::Open(_) => self.open.push(self.tokens.len() - 1),
            Kind::Close(_) => {
                let after = self.tokens.len() as u32;
                self.open.pop().into_iter().for_each(|opening| self.tokens[opening].next = after);
            }
            _ => {}
        }
        Ok(())
    }

    fn add(&mut self, kind: Kind, bytes: Range<usize>, is_spaced: bool) {
        let next = self.tokens.len() as u32 + 1;
        let (start, end) = (bytes.start as u32, bytes.end as u32);
        self.tokens.push(Token { kind, is_spaced, start, end, next });
    }

    /// Says where a byte of the text stood.
    pub fn at(&self, failure: Failure, byte: usize) -> Failure {
        let Some(origin) = self.origin(byte) else { return failure };
        let column = origin.indent + self.text[origin.start..byte].chars().count() + 1;
        failure.at(format!("column {column}")).at(origin.place)
    }

    fn last(&self) -> Option<&Token> {
        self.tokens[self.first..].last()
    }

    /// How many breaks end the statement so far. More than a few are no wrapping, and are not counted.
    fn trailing_breaks(&self) -> usize {
        const MOST: usize = 8;
        let ending = self.tokens[self.first..].iter().rev().take(MOST);
        ending.take_while(|token| is_break(token.kind)).count()
    }

    fn ends_in_sign(&self) -> bool {
        self.last().is_some_and(|last| match last.kind {
            Kind::Equals => self.text_of(last) != ":",
            Kind::NextCell => self.is_matrix,
            _ if self.text_of(last).ends_with(OTHER_SIGNS) => true,
            _ => INFIX_SIGNS.iter().any(|sign| self.text_of(last).ends_with(sign)),
        })
    }

    /// Whether it is empty or holds the variable x, as no matrix does.
    pub fn has_formulas(&self) -> bool {
        self.tokens.is_empty() || self.tokens.iter().any(|token| has_variable(self.text_of(token)))
    }

    fn text_of(&self, token: &Token) -> &str {
        &self.text[token.start as usize..token.end as usize]
    }

    /// The statement so far.
    pub fn pending(&self) -> &str {
        self.tokens.get(self.first).map_or("", |first| &self.text[first.start as usize..])
    }

    /// Whether the statement cannot end here.
    pub fn is_unfinished(&self) -> bool {
        !self.open.is_empty() || self.ends_in_sign()
    }

    /// Whether a line starts as only the rest of a statement can. With `gathers_lists`, so does a
    /// list that follows a list.
    pub fn is_continued_by(&self, line: &str, gathers_lists: bool) -> bool {
        if self.last().is_none() || line.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            return false;
        }
        let content = &line[content_and_comment(line).0];
        let Some(first) = scan(content).find(|lexeme| self.is_matrix || !is_break(lexeme.kind))
        else {
            return false;
        };
        let text = &content[first.bytes.clone()];
        let mut ending = self.tokens[self.first..].iter().rev().map(|token| token.kind);
        match first.kind {
            Kind::Equals | Kind::NextCell => true,
            _ if self.is_matrix => false,
            Kind::Open(Bracket::Square) => {
                gathers_lists
                    && ending.find(|&kind| kind != Kind::Comma)
                        == Some(Kind::Close(Bracket::Square))
            }
            _ if matches!(ending.next(), Some(Kind::Comma | Kind::Semicolon)) => false,
            _ if text.starts_with(['-', '−']) => {
                text.chars().count() == 1 || first.bytes.start > self.indent
            }
            _ => INFIX_SIGNS.iter().any(|sign| text.starts_with(sign)),
        }
    }

    /// Ends the statement, if there is one.
    pub fn end_statement(&mut self, is_cell: bool) -> Fallible {
        if let Some(&opening) = self.open.first() {
            let failure = Failure::input("this bracket is never closed", PASTE_ALL);
            return Err(self.at(failure, self.tokens[opening].start as usize));
        }
        if is_cell && self.last().is_none() {
            let failure = Failure::input("the word is empty", "write 0 for the zero word");
            return Err(self.at(failure, self.origins.last().map_or(0, |origin| origin.start)));
        }
        if self.last().is_some() {
            let tokens = self.first as u32..self.tokens.len() as u32;
            self.statements.push(Statement { tokens, follows_blank: self.follows_blank, is_cell });
            self.first = self.tokens.len();
            self.follows_blank = false;
        }
        Ok(())
    }
}

fn is_break(kind: Kind) -> bool {
    matches!(kind, Kind::NextCell | Kind::NextRow | Kind::Gap | Kind::Newline)
}
