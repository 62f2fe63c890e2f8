//! Finds the words in input that is written in the `set` notation, where a binary word is the
//! places of its ones, as in `{0,4,7}`. There a comma usually separates two places, and not two
//! words.

use necklaces::{Notation, Remedy, Word};

use super::{SEPARATORS, WordOrList, WordParser, WordText};
use crate::common::read::input::grammar::TokenSpan;
use crate::common::read::input::prose::is_prose;
use crate::common::read::input::tokens::TokenKind;

impl WordParser<'_> {
    /// Splits a span into sets and nested lists of sets. Each set has brackets of its own, or else
    /// runs to the next semicolon or label.
    pub(super) fn sets<'a>(&self, span: TokenSpan<'a>) -> Vec<WordOrList<'a>> {
        let mut items = Vec::new();
        for clause in span.clauses() {
            let whole = WordText { is_under_exponents: false, ..WordText::of(clause) };
            if whole.body.is_empty() && self.is_heading(whole) {
                continue;
            }
            if whole.body.is_empty() || is_prose(whole.body.text()) {
                items.push(WordOrList { word_text: whole, inner: Vec::new() });
                continue;
            }

            let item = |body: TokenSpan<'a>| {
                let inside = body.group().map(|(_, inside, _)| inside);
                let list = inside.filter(|&inside| enclosed_sets(inside).is_some());
                let inner = list.map_or(Vec::new(), |list| self.sets(list));
                WordOrList { word_text: WordText { body, ..whole }, inner }
            };
            // A spreadsheet writes an empty row as commas alone.
            let pieces = whole.body.pieces(&[TokenKind::Semicolon, TokenKind::NextRow]);
            for piece in pieces.into_iter().filter(|piece| !piece.trimmed().is_empty()) {
                items.extend(enclosed_sets(piece).unwrap_or(vec![piece]).into_iter().map(item));
            }
        }
        items
    }

    /// Whether the text around `fault`, which could not be read in the chosen notation, was
    /// probably meant as a set of places.
    pub(super) fn is_in_set(&self, fault: TokenSpan) -> bool {
        if self.notation == Notation::Set || self.problem.q() != 2 {
            return false;
        }
        let mut items = self.sets(fault.statement());
        while let Some(item) = items.into_iter().find(|item| item.word_text.body.contains(fault)) {
            if item.inner.is_empty() {
                let word = Word::parse(self.problem, item.word_text.text().1, self.notation);
                return word.is_err_and(|error| error.remedy() == Some(Remedy::ReadSet));
            }
            items = item.inner;
        }
        false
    }
}

/// If a span is one or more bracketed groups or signs for the empty set, with only separators and
/// quotes between them, returns those groups and signs.
fn enclosed_sets(span: TokenSpan<'_>) -> Option<Vec<TokenSpan<'_>>> {
    let is_between = |atom: &TokenSpan| {
        atom.kind().is_some_and(|kind| SEPARATORS.contains(&kind) || kind == TokenKind::Newline)
            || ["\"", "'"].contains(&atom.text())
    };
    let is_set = |atom: &TokenSpan| {
        atom.group().is_some()
            || pattern!(r"^([∅Øø]|\\emptyset|\\varnothing)$").is_match(atom.text())
    };
    let sets = Vec::from_iter(span.atoms().filter(|atom| !is_between(atom)));
    (!sets.is_empty() && sets.iter().all(is_set)).then_some(sets)
}
