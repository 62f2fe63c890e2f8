//! Collects lines into a [`TokenizedText`]: a list of tokens with its brackets paired, divided into
//! statements. A *statement* is a line together with any lines that continue it.
//!
//! A statement continues while a bracket is open, and across a line end that has an operator such
//! as `+` or `=` on either side. A *break* is a token that only lays text out: a line end, or TeX's
//! `&`, `\\` or `\quad`. A break beside an operator is dropped, so that a wrapped polynomial
//! becomes whole again.

use std::ops::Range;

use super::margin::content_and_comment;
use super::prose::has_variable;
use super::tokens::{BracketKind, Lexeme, TokenKind, scan};
use crate::common::text::{Failure, Fallible, InputPlace, PASTE_ALL};

/// The greatest depth to which brackets may nest.
const DEEPEST_NESTING: usize = 32;
/// The operators that can neither start nor end a polynomial. If a line starts or ends with one of
/// them, a polynomial has been wrapped across lines.
const INFIX_SIGNS: [&str; 7] = ["+", "⊕", r"\oplus", "*", "·", r"\cdot", r"\times"];
/// More operators that cannot end a polynomial, besides [`INFIX_SIGNS`], so a line that ends with
/// one continues on the next line. They are listed separately because a line that starts with one,
/// such as `-x + 1`, may be a new polynomial.
const OTHER_SIGNS: [char; 3] = ['-', '−', '^'];

/// A token of a [`TokenizedText`], with its position in the text. An opening bracket also records
/// where its bracketed group ends.
#[derive(Clone, Copy)]
pub struct Token {
    pub kind: TokenKind,
    /// Whether the token starts a line, or follows whitespace or TeX spacing.
    pub is_spaced: bool,
    /// The byte offset in [`TokenizedText::text`] at which the token starts.
    pub start: u32,
    /// The byte offset just past the token.
    pub end: u32,
    /// The index of the next token. For an opening bracket, it is the index of the token after the
    /// matching closing bracket.
    pub next: u32,
}

/// A line of input together with any lines that continue it.
pub struct Statement {
    /// The indices of the statement's tokens.
    pub(super) tokens: Range<u32>,
    /// Whether a blank line comes before the statement.
    pub follows_blank: bool,
    /// Whether the statement was extracted from a table's cell or from a JSON value, rather than
    /// being an ordinary line.
    pub is_table_cell: bool,
}

/// Where one line of a [`TokenizedText`] came from, so that an error can give its line and column.
struct LineOrigin {
    /// The byte offset in [`TokenizedText::text`] at which the line starts.
    start: usize,
    place: InputPlace,
    /// The number of characters that were removed from the start of the original line, such as a
    /// prompt or earlier table cells. It is added to column numbers in errors.
    indent: usize,
}

/// Input text and its tokens, with brackets paired and wrapped lines joined into statements.
#[derive(Default)]
pub struct TokenizedText {
    /// The lines without their comments. TeX's layout marks, such as `&` and `\\`, are replaced by
    /// spaces.
    pub text: String,
    pub tokens: Vec<Token>,
    /// The statements that are complete, which excludes the one still being read.
    pub(super) statements: Vec<Statement>,
    /// Where each line came from in the input, in order, for error messages.
    origins: Vec<LineOrigin>,
    /// The index of the first token of the statement that is being read.
    first: usize,
    /// The token indices of the brackets that are still open, outermost first.
    open: Vec<usize>,
    /// The indentation, in bytes, of the last non-blank line. If the next line is indented further
    /// and starts with a minus, it may continue a polynomial.
    indent: usize,
    /// Whether a blank line came before the statement that is being read.
    follows_blank: bool,
    /// Whether the text is a matrix. In a matrix, a `+` or `-` at the start of a line is the sign
    /// of an entry, and does not join the line to the one above.
    is_matrix: bool,
}

impl TokenizedText {
    pub fn new(is_matrix: bool) -> Self {
        Self { is_matrix, ..Self::default() }
    }

    /// Removes all the text and statements, but keeps the allocations for reuse.
    pub fn clear(&mut self) {
        self.text.clear();
        self.tokens.clear();
        self.statements.clear();
        self.origins.clear();
        self.first = 0;
    }

    /// Finds the line that holds this byte offset of the text, and returns where that line came
    /// from in the input.
    fn origin(&self, byte: usize) -> Option<&LineOrigin> {
        self.origins[..self.origins.partition_point(|origin| origin.start <= byte)].last()
    }

    /// Returns the input line or argument that this byte offset of the text came from.
    pub fn place(&self, byte: usize) -> InputPlace {
        self.origin(byte).map_or(InputPlace::Alone, |origin| origin.place)
    }

    /// Tokenizes a line, adds it to the current statement, and returns the line's comment.
    ///
    /// `line` may be only part of an input line, such as a table cell. `indent` is the number of
    /// characters before that part, so that errors can give the right column.
    pub fn push<'a>(
        &mut self,
        line: &'a str,
        place: InputPlace,
        indent: usize,
    ) -> Fallible<&'a str> {
        if line.trim() == "%{" {
            let fix = "remove it, with the lines that it holds";
            return Err(place.refusal("a block comment starts here", fix));
        }
        let (content, comment) = content_and_comment(line);
        let indent = indent + line[..content.start].chars().count();
        let content = &line[content];
        self.follows_blank |= line.trim().is_empty() && self.last().is_none();
        if self.last().is_some() && !self.ends_in_sign() {
            self.add(TokenKind::Newline, self.text.len()..self.text.len(), true);
        }
        self.text.push('\n');
        let start = self.text.len();
        self.origins.push(LineOrigin { start, place, indent });
        self.text.push_str(content);
        let own_indent = content.len() - content.trim_start().len();
        let is_indented = own_indent > self.indent;
        let last_angle = content.rfind(['>', '⟩']);
        for Lexeme { kind, bytes, is_spaced } in scan(content) {
            let text = &content[bytes.clone()];
            let after = &content[bytes.end..];
            let innermost = self.open.last().map(|&at| self.tokens[at].kind);
            let follows_bracket =
                self.last().is_some_and(|last| matches!(last.kind, TokenKind::Close(_)));
            // A `<` after a space, with no `>` later on the line, is a less-than sign, as in
            // `k < n`.
            let is_less = last_angle < Some(bytes.start) && is_spaced && bytes.start > own_indent;
            let kind = match kind {
                TokenKind::Open(BracketKind::Environment)
                | TokenKind::Close(BracketKind::Environment)
                    if !self.is_matrix =>
                {
                    TokenKind::Gap
                }
                TokenKind::Open(BracketKind::Angle) if is_less => TokenKind::Text,
                TokenKind::Close(bracket) if innermost != Some(TokenKind::Open(bracket)) => {
                    TokenKind::Text
                }
                // Skip the full stop of a sentence that ends in a closing bracket.
                _ if text == "." && follows_bracket && scan(after).next().is_none() => continue,
                kind => kind,
            };
            let bytes = start + bytes.start..start + bytes.end;
            self.add_lexeme(Lexeme { kind, bytes, is_spaced }, is_indented)?;
        }
        if !content.trim().is_empty() {
            self.indent = own_indent;
        }
        Ok(comment)
    }

    /// Appends a newly scanned token and, if it is a closing bracket, pairs it with its opening
    /// bracket. A line end or a TeX layout mark beside an operator is dropped, since it only wraps
    /// a long formula.
    ///
    /// `is_indented` says whether the token's line is indented further than the line before.
    fn add_lexeme(
        &mut self,
        Lexeme { kind, bytes, is_spaced }: Lexeme,
        is_indented: bool,
    ) -> Fallible {
        // Drop the breaks before an operator. A minus could also start a new word, so it is joined
        // only if it is set off by an indent, a following space or several breaks. It then leaves a
        // `MaybeWrap` token, for the parser of words to decide.
        let text = &self.text[bytes.clone()];
        let is_infix = kind == TokenKind::Equals
            || !self.is_matrix && INFIX_SIGNS.iter().any(|sign| text.starts_with(sign));
        let is_minus = !self.is_matrix && self.open.is_empty() && text.starts_with(['-', '−']);
        let first_break =
            self.tokens.len() - if is_infix || is_minus { self.trailing_breaks() } else { 0 };
        let breaks_line =
            self.tokens[first_break..].iter().any(|token| token.kind != TokenKind::NextCell);
        let is_set_off =
            is_indented || text.chars().count() == 1 || self.tokens.len() > first_break + 1;
        if is_infix || is_minus && is_set_off && breaks_line {
            self.tokens.truncate(first_break);
            if is_minus {
                self.add(TokenKind::MaybeWrap, bytes.start..bytes.start, true);
            }
        }

        // Blank out a break in the text, and drop its token if it follows an operator.
        if is_break(kind) {
            self.text.replace_range(bytes.clone(), &" ".repeat(bytes.len()));
            let ends_cell =
                self.is_matrix && matches!(kind, TokenKind::NextCell | TokenKind::NextRow);
            if self.ends_in_sign() && !ends_cell {
                return Ok(());
            }
        }
        self.add(kind, bytes.clone(), is_spaced);

        match kind {
            TokenKind::Open(_) if self.open.len() == DEEPEST_NESTING => {
                let cause =
                    format!("the nesting is too large, at over {DEEPEST_NESTING} brackets deep");
                let failure = Failure::input(cause, "check that every bracket is closed");
                return Err(self.at(failure, bytes.start));
            }
            TokenKind::Open(_) => self.open.push(self.tokens.len() - 1),
            TokenKind::Close(_) => {
                let after = self.tokens.len() as u32;
                self.open.pop().into_iter().for_each(|opening| self.tokens[opening].next = after);
            }
            _ => {}
        }
        Ok(())
    }

    /// Appends a token that covers these bytes of the text.
    fn add(&mut self, kind: TokenKind, bytes: Range<usize>, is_spaced: bool) {
        let next = self.tokens.len() as u32 + 1;
        let (start, end) = (bytes.start as u32, bytes.end as u32);
        self.tokens.push(Token { kind, is_spaced, start, end, next });
    }

    /// Adds to an error the input line and column of this byte offset of the text.
    pub fn at(&self, failure: Failure, byte: usize) -> Failure {
        let Some(origin) = self.origin(byte) else { return failure };
        let column = origin.indent + self.text[origin.start..byte].chars().count() + 1;
        failure.at(format!("column {column}")).at(origin.place)
    }

    /// Returns the last token of the current statement, or `None` if it has no tokens yet.
    fn last(&self) -> Option<&Token> {
        self.tokens[self.first..].last()
    }

    /// Counts the line ends and TeX layout marks, such as `&` and `\\`, at the end of the current
    /// statement. The count stops at 8, since wrapping a formula does not produce more.
    fn trailing_breaks(&self) -> usize {
        const MOST: usize = 8;
        let ending = self.tokens[self.first..].iter().rev().take(MOST);
        ending.take_while(|token| is_break(token.kind)).count()
    }

    /// Returns whether the current statement ends in a token that requires something after it. Such
    /// tokens are the operators, `=` and `:=`. In a matrix, TeX's `&` is one too.
    fn ends_in_sign(&self) -> bool {
        self.last().is_some_and(|last| match last.kind {
            TokenKind::Equals => self.text_of(last) != ":",
            TokenKind::NextCell => self.is_matrix,
            _ if self.text_of(last).ends_with(OTHER_SIGNS) => true,
            _ => INFIX_SIGNS.iter().any(|sign| self.text_of(last).ends_with(sign)),
        })
    }

    /// Returns whether the text could be polynomials rather than a matrix: it holds the variable x,
    /// or is empty.
    pub fn has_formulas(&self) -> bool {
        self.tokens.is_empty() || self.tokens.iter().any(|token| has_variable(self.text_of(token)))
    }

    fn text_of(&self, token: &Token) -> &str {
        &self.text[token.start as usize..token.end as usize]
    }

    /// Returns the text of the statement that is being read.
    pub fn pending(&self) -> &str {
        self.tokens.get(self.first).map_or("", |first| &self.text[first.start as usize..])
    }

    /// Returns whether the current statement must continue, because a bracket is open or it ends in
    /// an operator.
    pub fn is_unfinished(&self) -> bool {
        !self.open.is_empty() || self.ends_in_sign()
    }

    /// Returns whether `line` starts in a way that continues the current statement, as `+ x + 1` or
    /// `= [1, 0]` does.
    ///
    /// If `gathers_lists` is set and the text is not a matrix, a line that starts with `[` also
    /// continues a statement that ends in `]`.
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
            TokenKind::Equals | TokenKind::NextCell => true,
            _ if self.is_matrix => false,
            TokenKind::Open(BracketKind::Square) => {
                gathers_lists
                    && ending.find(|&kind| kind != TokenKind::Comma)
                        == Some(TokenKind::Close(BracketKind::Square))
            }
            _ if matches!(ending.next(), Some(TokenKind::Comma | TokenKind::Semicolon)) => false,
            _ if text.starts_with(['-', '−']) => {
                text.chars().count() == 1 || first.bytes.start > self.indent
            }
            _ => INFIX_SIGNS.iter().any(|sign| text.starts_with(sign)),
        }
    }

    /// Ends the current statement, and records it if it has any tokens. Fails if a bracket is still
    /// open, or if the statement is an empty table cell.
    pub fn end_statement(&mut self, is_table_cell: bool) -> Fallible {
        if let Some(&opening) = self.open.first() {
            let failure = Failure::input("this bracket is never closed", PASTE_ALL);
            return Err(self.at(failure, self.tokens[opening].start as usize));
        }
        if is_table_cell && self.last().is_none() {
            let failure = Failure::input("the word is empty", super::WRITE_ZERO);
            return Err(self.at(failure, self.origins.last().map_or(0, |origin| origin.start)));
        }
        if self.last().is_some() {
            let tokens = self.first as u32..self.tokens.len() as u32;
            self.statements.push(Statement {
                tokens,
                follows_blank: self.follows_blank,
                is_table_cell,
            });
            self.first = self.tokens.len();
            self.follows_blank = false;
        }
        Ok(())
    }
}

/// Returns whether a token only affects layout. Such tokens are a line end, TeX's `&` and `\\`, and
/// a gap such as `\quad`.
fn is_break(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::NextCell | TokenKind::NextRow | TokenKind::Gap | TokenKind::Newline)
}
