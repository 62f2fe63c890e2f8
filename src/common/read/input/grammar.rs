//! Takes tokenized input apart into labels, values, lists and function calls. A [`TokenSpan`] is a
//! range of tokens, and its methods are the parser.
//!
//! One loose grammar covers whatever papers and programs print:
//!
//! ```text
//! statement = clause {("," | ";" | gap) clause}    q = 2, G = matrix([1, 0])
//! clause    = {label "="} value                    G = matrix([1, 0])
//! value     = (call | list | run) {separator value}
//! call      = name list                            matrix([1, 0])
//! list      = open value close                     [1, 0]
//! run       = tokens with no space between them,   (x+1)^2
//!             or joined by a lone sign             a + 1
//! ```
//!
//! No syntax tree is built. A span is taken apart one level of brackets at a time, when a caller
//! asks for its shape. Each level skips a pair of brackets in one step, so the time is linear in
//! the input.

use std::fmt::Display;
use std::ops::Range;

use super::tokenized::{Statement, Token, TokenizedText};
use super::tokens::{BracketKind, TokenKind};
use crate::common::text::{Failure, InputPlace};

/// A range of consecutive tokens of the input, in which all brackets are paired.
#[derive(Clone, Copy)]
pub struct TokenSpan<'a> {
    tokenized: &'a TokenizedText,
    /// The index of the first token.
    start: u32,
    /// The index just past the last token.
    end: u32,
}

impl<'a> TokenSpan<'a> {
    /// Makes a span from a range of token indices, trimming any newline tokens from both ends.
    pub fn new(tokenized: &'a TokenizedText, Range { mut start, mut end }: Range<u32>) -> Self {
        let is_newline = |index: u32| tokenized.tokens[index as usize].kind == TokenKind::Newline;
        while start < end && is_newline(start) {
            start += 1;
        }
        while start < end && is_newline(end - 1) {
            end -= 1;
        }
        Self { tokenized, start, end }
    }

    /// Returns another span of the same text. The indices count from the start of the whole text,
    /// not of this span.
    fn part(self, tokens: Range<u32>) -> Self {
        Self::new(self.tokenized, tokens)
    }

    fn token(self, index: u32) -> &'a Token {
        &self.tokenized.tokens[index as usize]
    }

    /// Returns the top-level tokens with their indices. A bracketed group is represented by its
    /// opening bracket alone.
    fn outer(self) -> impl Iterator<Item = (u32, &'a Token)> {
        let within = move |index: u32| (index < self.end).then(|| (index, self.token(index)));
        std::iter::successors(within(self.start), move |(_, token)| within(token.next))
    }

    /// Returns the top-level pieces of the span, each a single token or a whole bracketed group.
    /// `f(1, 2) = 3` has the four atoms `f`, `(1, 2)`, `=` and `3`.
    pub fn atoms(self) -> impl Iterator<Item = Self> {
        self.outer().map(move |(start, token)| Self { start, end: token.next, ..self })
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Returns the kind of the first token, or `None` if the span is empty.
    pub fn kind(self) -> Option<TokenKind> {
        self.outer().next().map(|(_, token)| token.kind)
    }

    /// Returns whether the span has a token of this kind outside all brackets.
    pub fn has(self, kind: TokenKind) -> bool {
        self.outer().any(|(_, token)| token.kind == kind)
    }

    /// Returns the span's byte range in the text. An empty span lies at the end of the token before
    /// it.
    fn bytes(self) -> Range<usize> {
        if self.is_empty() {
            let before = self.tokenized.tokens[..self.start as usize].last();
            let at = before.map_or(0, |token| token.end as usize);
            return at..at;
        }
        self.token(self.start).start as usize..self.token(self.end - 1).end as usize
    }

    pub fn text(self) -> &'a str {
        &self.tokenized.text[self.bytes()]
    }

    /// Removes the quotes around the span's text, if it has any. Returns the number of characters
    /// removed from the start (0 or 1), and the remaining text.
    pub fn unquoted(self) -> (usize, &'a str) {
        let within = |quote| self.text().strip_prefix(quote)?.strip_suffix(quote);
        within('"').or_else(|| within('\'')).map_or((0, self.text()), |text| (1, text))
    }

    /// Returns the input line, or the command-line argument, in which the span starts.
    pub fn place(self) -> InputPlace {
        self.tokenized.place(self.bytes().start)
    }

    /// Adds a line and column to an error. The position is `characters` characters after the start
    /// of the span.
    pub fn at(self, failure: Failure, characters: usize) -> Failure {
        let within =
            self.text().char_indices().nth(characters).map_or(self.text().len(), |(at, _)| at);
        self.tokenized.at(failure, self.bytes().start + within)
    }

    /// Returns an input error that points at the start of the span.
    pub fn refusal(self, cause: impl Display, fix: impl Display) -> Failure {
        self.at(Failure::input(cause, fix), 0)
    }

    /// Returns the span from the start of this one to the end of `later`.
    pub fn through(self, later: Self) -> Self {
        self.part(self.start..later.end)
    }

    /// Returns whether every token of `part` is in this span.
    pub fn contains(self, part: Self) -> bool {
        self.start <= part.start && part.end <= self.end
    }

    /// Returns the whole statement in which this span starts.
    pub fn statement(self) -> Self {
        let statements = &self.tokenized.statements;
        let index = statements.partition_point(|statement| statement.tokens.end <= self.start);
        statements.get(index).map_or(self, |statement| self.part(statement.tokens.clone()))
    }

    /// Returns the tokens of this span that come before `part`.
    pub fn before(self, part: Self) -> Self {
        self.part(self.start..part.start)
    }

    /// Returns the tokens of this span that come after `part`.
    pub fn after(self, part: Self) -> Self {
        self.part(part.end..self.end)
    }

    /// Splits the span at each of these separators that is outside brackets. Empty pieces are kept.
    pub fn split(self, separators: &[TokenKind]) -> Vec<Self> {
        let mut pieces = Vec::new();
        let mut start = self.start;
        for (index, _) in self.outer().filter(|(_, token)| separators.contains(&token.kind)) {
            pieces.push(self.part(start..index));
            start = index + 1;
        }
        pieces.push(self.part(start..self.end));
        pieces
    }

    /// Splits the span at each of these separators that is outside brackets, and drops empty
    /// pieces.
    pub fn pieces(self, separators: &[TokenKind]) -> Vec<Self> {
        let mut pieces = self.split(separators);
        pieces.retain(|piece| !piece.is_empty());
        pieces
    }

    /// Splits the span at each space that is outside brackets, except around a `+`, `-` or `*` that
    /// stands alone. So `0 a + 1 a^2` gives `0`, `a + 1` and `a^2`.
    pub fn runs(self) -> Vec<Self> {
        let mut runs = Vec::<Self>::new();
        let mut follows_sign = false;
        let is_break =
            |atom: &Self| matches!(atom.kind(), Some(TokenKind::Newline | TokenKind::Gap));
        for atom in self.atoms().filter(|atom| !is_break(atom)) {
            let is_sign = ["+", "-", "*"].contains(&atom.text());
            match runs.last_mut() {
                Some(run) if is_sign || follows_sign || !self.token(atom.start).is_spaced => {
                    run.end = atom.end
                }
                _ => runs.push(atom),
            }
            follows_sign = is_sign;
        }
        runs
    }

    /// Splits the span into clauses, each of which is a value with an optional label. A new clause
    /// starts at each label that follows a separator, so `n = 7, f = x, x+1` gives `n = 7` and
    /// `f = x, x+1`.
    pub fn clauses(self) -> Vec<Self> {
        let mut clauses = Vec::new();
        let mut start = self.start;
        let mut separator = None;
        for (index, token) in self.outer() {
            match token.kind {
                TokenKind::Comma | TokenKind::Semicolon | TokenKind::Gap | TokenKind::NextRow => {
                    separator = Some(index)
                }
                TokenKind::Equals => {
                    clauses.extend(separator.map(|end| self.part(start..end)));
                    start = separator.take().map_or(start, |end| end + 1);
                }
                _ => {}
            }
        }
        clauses.push(self.part(start..self.end));
        clauses
    }

    /// Splits the span into its label, if any, and its value: `g(x) = x + 1` gives `g(x)` and
    /// `x + 1`.
    ///
    /// The split is at the last `=`, `:=` or `:` that comes before any formula. So `G = H = [1]`
    /// has the label `G = H`, and `x^2 = x + 1` has no label.
    pub fn labelled(self) -> (Option<Self>, Self) {
        let is_formula = |atom: &Self| match (atom.kind(), atom.text()) {
            (Some(TokenKind::Text), text) => {
                text.contains(['+', '*']) || text.contains("x^") || text == "-"
            }
            (Some(TokenKind::Open(BracketKind::Round)), text) => text.contains('+'),
            _ => false,
        };
        let start = self.atoms().take_while(|atom| !is_formula(atom));
        let sign = start.filter(|atom| atom.kind() == Some(TokenKind::Equals)).last();
        sign.map_or((None, self), |sign| (Some(self.before(sign)), self.after(sign)))
    }

    /// If the span starts with a bracket, returns the kind of bracket, the tokens that it encloses,
    /// and the tokens after it closes.
    pub fn group(self) -> Option<(BracketKind, Self, Self)> {
        let (index, token) = self.outer().next()?;
        let TokenKind::Open(bracket) = token.kind else { return None };
        Some((bracket, self.part(index + 1..token.next - 1), self.part(token.next..self.end)))
    }

    /// If the span starts with a call such as `GF(4)` or `LinearCode<…>`, returns the function's
    /// name, its arguments, and the tokens after the call.
    pub fn call(self) -> Option<(&'a str, Self, Self)> {
        let name = self.atoms().next()?;
        let is_name = name.text().starts_with(char::is_alphabetic)
            && name.text().chars().all(|c| c.is_alphanumeric() || "._".contains(c));
        let (bracket, arguments, rest) = self.after(name).group().filter(|_| is_name)?;
        let is_call = !self.token(name.end).is_spaced
            && matches!(bracket, BracketKind::Round | BracketKind::Angle);
        is_call.then_some((name.text(), arguments, rest))
    }

    /// Returns the span without its leading commas, semicolons, line ends and TeX separators.
    pub fn trimmed(self) -> Self {
        let first = self.outer().find(|(_, token)| {
            matches!(
                token.kind,
                TokenKind::Text | TokenKind::Open(_) | TokenKind::Equals | TokenKind::Bar
            )
        });
        self.part(first.map_or(self.end, |(index, _)| index)..self.end)
    }
}

impl TokenizedText {
    /// Returns each complete statement, which is a line of input with any continuation lines. Each
    /// item has the statement's tokens, and the record of its context, such as whether it follows a
    /// blank line.
    pub fn statements(&self) -> impl Iterator<Item = (TokenSpan<'_>, &Statement)> {
        self.statements.iter().map(|about| (TokenSpan::new(self, about.tokens.clone()), about))
    }

    /// Returns a span of all the tokens in the text.
    pub fn whole(&self) -> TokenSpan<'_> {
        TokenSpan::new(self, 0..self.tokens.len() as u32)
    }
}
