//! The one grammar, for whatever papers and programs print.
//!
//! ```text
//! statement = clause {("," | ";" | gap) clause}
//! clause    = {label "="} value
//! value     = (call | list | run) {separator value}
//! call      = name list
//! list      = open value close
//! run       = tokens with no space between them, or only a lone sign
//! ```
//!
//! A [`Span`] is taken apart one level at a time, as a rule asks for its shape. Each level passes
//! over its brackets in one step, so the time is linear in the input.

use std::fmt::Display;
use std::ops::Range;

use super::passage::{Passage, Statement, Token};
use super::tokens::{Bracket, Kind};
use crate::common::text::{Failure, Place};

/// Some tokens in a row, whose brackets are paired.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    passage: &'a Passage,
    start: u32,
    end: u32,
}

impl<'a> Span<'a> {
    /// Line ends at either end are left out.
    pub fn new(passage: &'a Passage, Range { mut start, mut end }: Range<u32>) -> Self {
        let is_newline = |index: u32| passage.tokens[index as usize].kind == Kind::Newline;
        while start < end && is_newline(start) {
            start += 1;
        }
        while start < end && is_newline(end - 1) {
            end -= 1;
        }
        Self { passage, start, end }
    }

    fn part(self, tokens: Range<u32>) -> Self {
        Self::new(self.passage, tokens)
    }

    fn token(self, index: u32) -> &'a Token {
        &self.passage.tokens[index as usize]
    }

    /// Each token that is outside its brackets, or opens one, with its index.
    fn outer(self) -> impl Iterator<Item = (u32, &'a Token)> {
        let within = move |index: u32| (index < self.end).then(|| (index, self.token(index)));
        std::iter::successors(within(self.start), move |(_, token)| within(token.next))
    }

    /// Each of those tokens, with whatever it encloses.
    pub fn atoms(self) -> impl Iterator<Item = Self> {
        self.outer().map(move |(start, token)| Self { start, end: token.next, ..self })
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The kind of its first token.
    pub fn kind(self) -> Option<Kind> {
        self.outer().next().map(|(_, token)| token.kind)
    }

    pub fn has(self, kind: Kind) -> bool {
        self.outer().any(|(_, token)| token.kind == kind)
    }

    fn bytes(self) -> Range<usize> {
        if self.is_empty() {
            let before = self.passage.tokens[..self.start as usize].last();
            let at = before.map_or(0, |token| token.end as usize);
            return at..at;
        }
        self.token(self.start).start as usize..self.token(self.end - 1).end as usize
    }

    pub fn text(self) -> &'a str {
        &self.passage.text[self.bytes()]
    }

    /// Its text within any quotes, and the characters before that.
    pub fn unquoted(self) -> (usize, &'a str) {
        let within = |quote| self.text().strip_prefix(quote)?.strip_suffix(quote);
        within('"').or_else(|| within('\'')).map_or((0, self.text()), |text| (1, text))
    }

    pub fn place(self) -> Place {
        self.passage.place(self.bytes().start)
    }

    /// Says that a failure stands this many characters into it.
    pub fn at(self, failure: Failure, characters: usize) -> Failure {
        let within =
            self.text().char_indices().nth(characters).map_or(self.text().len(), |(at, _)| at);
        self.passage.at(failure, self.bytes().start + within)
    }

    /// A refusal that points at its start.
    pub fn refusal(self, cause: impl Display, fix: impl Display) -> Failure {
        self.at(Failure::input(cause, fix), 0)
    }

    /// From its start to the end of a later span.
    pub fn through(self, later: Self) -> Self {
        self.part(self.start..later.end)
    }

    /// What is left of it before one of its parts, and after one.
    pub fn before(self, part: Self) -> Self {
        self.part(self.start..part.start)
    }

    pub fn after(self, part: Self) -> Self {
        self.part(part.end..self.end)
    }

    /// The pieces between some kinds of separator, empty ones included.
    pub fn split(self, separators: &[Kind]) -> Vec<Self> {
        let (mut pieces, mut start) = (Vec::new(), self.start);
        for (index, _) in self.outer().filter(|(_, token)| separators.contains(&token.kind)) {
            pieces.push(self.part(start..index));
            start = index + 1;
        }
        pieces.push(self.part(start..self.end));
        pieces
    }

    /// The same, less the empty ones.
    pub fn pieces(self, separators: &[Kind]) -> Vec<Self> {
        let mut pieces = self.split(separators);
        pieces.retain(|piece| !piece.is_empty());
        pieces
    }

    /// The pieces between its spaces. A sign that stands alone joins its neighbours, as in `a + 1`.
    pub fn runs(self) -> Vec<Self> {
        let (mut runs, mut follows_sign) = (Vec::<Self>::new(), false);
        let is_break = |atom: &Self| matches!(atom.kind(), Some(Kind::Newline | Kind::Gap));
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

    /// Splits it before each label but the first.
    pub fn clauses(self) -> Vec<Self> {
        let (mut clauses, mut start, mut separator) = (Vec::new(), self.start, None);
        for (index, token) in self.outer() {
            match token.kind {
                Kind::Comma | Kind::Semicolon | Kind::Gap | Kind::NextRow => {
                    separator = Some(index)
                }
                Kind::Equals => {
                    clauses.extend(separator.map(|end| self.part(start..end)));
                    start = separator.take().map_or(start, |end| end + 1);
                }
                _ => {}
            }
        }
        clauses.push(self.part(start..self.end));
        clauses
    }

    /// Its labels, up to the last `=`, and the value after them. A formula is no label.
    pub fn labelled(self) -> (Option<Self>, Self) {
        let is_formula = |atom: &Self| match (atom.kind(), atom.text()) {
            (Some(Kind::Text), text) => {
                text.contains(['+', '*']) || text.contains("x^") || text == "-"
            }
            (Some(Kind::Open(Bracket::Round)), text) => text.contains('+'),
            _ => false,
        };
        let start = self.atoms().take_while(|atom| !is_formula(atom));
        let sign = start.filter(|atom| atom.kind() == Some(Kind::Equals)).last();
        sign.map_or((None, self), |sign| (Some(self.before(sign)), self.after(sign)))
    }

    /// If it starts with a bracket: that bracket, what it encloses, and what follows.
    pub fn group(self) -> Option<(Bracket, Self, Self)> {
        let (index, token) = self.outer().next()?;
        let Kind::Open(bracket) = token.kind else { return None };
        Some((bracket, self.part(index + 1..token.next - 1), self.part(token.next..self.end)))
    }

    /// If it starts with a call: its name, its arguments, and what follows.
    pub fn call(self) -> Option<(&'a str, Self, Self)> {
        let name = self.atoms().next()?;
        let is_name = name.text().starts_with(char::is_alphabetic)
            && name.text().chars().all(|c| c.is_alphanumeric() || "._".contains(c));
        let (bracket, arguments, rest) = self.after(name).group().filter(|_| is_name)?;
        let is_call =
            !self.token(name.end).is_spaced && matches!(bracket, Bracket::Round | Bracket::Angle);
        is_call.then_some((name.text(), arguments, rest))
    }

    /// It without the separators that it starts with.
    pub fn trimmed(self) -> Self {
        let first = self.outer().find(|(_, token)| {
            matches!(token.kind, Kind::Text | Kind::Open(_) | Kind::Equals | Kind::Bar)
        });
        self.part(first.map_or(self.end, |(index, _)| index)..self.end)
    }
}

impl Passage {
    pub fn statements(&self) -> impl Iterator<Item = (Span<'_>, &Statement)> {
        self.statements.iter().map(|about| (Span::new(self, about.tokens.clone()), about))
    }

    /// All the statements as one.
    pub fn whole(&self) -> Span<'_> {
        Span::new(self, 0..self.tokens.len() as u32)
    }
}
