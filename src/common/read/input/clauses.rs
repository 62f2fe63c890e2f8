//! Tells a code's data from the text around it, by classifying each clause of the input. A *clause*
//! is a value with an optional label, such as `n = 7`, `G = [1, 0]` or a line of English. A
//! *caption* is a clause of prose that describes the code.
//!
//! A clause is data, a declaration, a caption or other prose. The parsers of polynomials and of
//! matrices both rely on this classification.

use super::aliases::definition;
use super::facts::{Fact, fact, is_parameter, names_alphabet, only_field, token_texts};
use super::grammar::TokenSpan;
use super::prose::{has_operator, is_prose};
use super::tokens::{BracketKind, TokenKind};

/// The keywords that mark prose as a caption, that is, as a description of the code.
const CAPTION_KEYWORDS: [&str; 6] =
    ["code", "table", "construction", "polynomial", "generator", "matrix"];
/// The functions that create a polynomial variable in GAP, Sage and SymPy.
const VARIABLE_CALLS: [&str; 4] = ["Indeterminate", "polygen", "var", "symbols"];
/// Only this many characters are examined when testing whether some text starts with the definition
/// of a name, a code's [n, k, d], or a remark in brackets.
const LONGEST_REMARK: usize = 100;
/// A clause such as `n = 7` is taken to set a code parameter only if the number's absolute value is
/// at most this.
const LARGEST_PARAMETER: u32 = 1 << 16;

/// The part that a clause plays in the input: data, or one of three kinds of surrounding text.
#[derive(Clone, Copy, PartialEq)]
pub enum ClauseRole {
    /// A parameter (`n = 7`), a field or ring (`K<u> := GF(4)`), a variable, a date, or a command
    /// that carries no data.
    Declaration,
    /// Prose that describes the code, such as `Table 3: a quasi-cyclic code`. If the input is a
    /// matrix, any bracketed lists in a caption are taken as rows of the matrix. If the input is
    /// polynomials, such lists are not data.
    Caption,
    /// Column headings, or prose that is not a caption. A mistyped polynomial or matrix row may
    /// also end up with this role.
    Prose,
    /// Polynomials, or rows of a matrix.
    Data,
}

/// A value with an optional label, such as `n = 7` or a line of English, classified by its role.
#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub role: ClauseRole,
    /// The whole clause, including its label.
    pub whole: TokenSpan<'a>,
    /// The label as written, such as `G` in `G = [1, 0]`. It is empty if there is no label.
    pub name: &'a str,
    /// The part of the clause after the label. If prose leads up to a list, as in
    /// `spanned by [1, 0]`, the value starts at the list.
    pub value: TokenSpan<'a>,
    /// Whether the clause's value holds bracketed lists of data, as `[1, 0]` and `matrix([1, 0])`
    /// do.
    pub has_lists: bool,
}

impl<'a> Clause<'a> {
    /// Splits one line of input, with any continuation lines, into clauses, and classifies them. If
    /// the line is a caption with no bracketed lists of data, it is kept as one clause, even if it
    /// has commas and equals signs.
    pub fn all(statement: TokenSpan<'a>) -> Vec<Self> {
        let parts = statement.clauses();
        match (parts.len() > 1).then(|| Self::of(statement)) {
            Some(whole) if whole.role == ClauseRole::Caption && lists_in(statement).is_none() => {
                vec![whole]
            }
            _ => parts.into_iter().map(Self::of).collect(),
        }
    }

    /// Classifies one clause.
    fn of(whole: TokenSpan<'a>) -> Self {
        let (label, value) = whole.labelled();
        let name = label.map_or("", TokenSpan::text);

        // Find the lists, which may follow some prose, as in `spanned by [1, 0]`.
        let is_word = |text: &str| is_prose(text) || text.starts_with('_');
        let lists = match texts(value).any(is_word) {
            true => lists_in(value),
            false => Some(value).filter(|&value| starts_with_data(value)),
        };
        let is_led_up_to = |&lists: &TokenSpan| {
            value.before(lists).is_empty() || reads_as_prose(value.before(lists))
        };
        let is_definition = label.is_some() && definition(&token_texts(start_of(whole))).is_some();
        // A declaration may be followed by data on the same line. The list in Sage's `Zmod(4)['x']`
        // is not data.
        let has_data = lists
            .is_some_and(|lists| pattern!(r#"\[ *[^\]'"]|\( *\(|["']\d"#).is_match(lists.text()));
        let declares = (is_definition || is_declaration(name, value)) && !has_data;
        let has_lists = lists.is_some() && !declares;
        let role = match has_lists {
            _ if declares => ClauseRole::Declaration,
            _ if is_caption(whole, value) => ClauseRole::Caption,
            false if value.is_empty() || reads_as_prose(value) => ClauseRole::Prose,
            _ => ClauseRole::Data,
        };
        Self { role, whole, name, value: lists.filter(is_led_up_to).unwrap_or(value), has_lists }
    }
}

/// Returns the span's tokens of ordinary text, each without its quotes. Separators, and everything
/// inside brackets, are left out.
fn texts(span: TokenSpan<'_>) -> impl Iterator<Item = &str> {
    span.atoms().filter(|atom| atom.kind() == Some(TokenKind::Text)).map(|atom| atom.unquoted().1)
}

/// Returns the first [`LONGEST_REMARK`] characters of a span.
fn start_of(span: TokenSpan<'_>) -> &str {
    let end = span.text().char_indices().nth(LONGEST_REMARK);
    end.map_or(span.text(), |(end, _)| &span.text()[..end])
}

/// Returns whether a text holds a keyword that marks a caption, such as "code" or "matrix".
fn has_caption_keyword(text: &str) -> bool {
    let lowered = text.to_lowercase();
    CAPTION_KEYWORDS.iter().any(|word| lowered.contains(word))
}

/// Returns whether a clause is a caption: prose that describes a code and has no formula. `whole`
/// is the clause, and `value` is the part after its label. A table's header, such as
/// `code, n, k, d`, is not a caption.
fn is_caption(whole: TokenSpan, value: TokenSpan) -> bool {
    let pieces = || value.pieces(&[TokenKind::Comma, TokenKind::Semicolon, TokenKind::NextCell]);
    (value.is_empty() || is_prose(value.text()))
        && has_caption_keyword(whole.text())
        && !texts(value).any(|text| has_operator(text) || text.eq_ignore_ascii_case("x"))
        && !pieces().iter().any(|piece| is_parameter(piece.text()))
}

/// Returns whether a clause's value should be treated as prose rather than data. Column headings
/// such as `V1 V2 V3`, and names such as `GF(4)` or `[7,4]_2`, count as prose. A row of numbers
/// with one stray English word in it does not.
fn reads_as_prose(value: TokenSpan) -> bool {
    let is_heading = |text| pattern!(r"^[cxV]\d+$").is_match(text);
    if !is_prose(value.text()) {
        return texts(value).all(is_heading) && texts(value).next().is_some()
            || value.text().starts_with("GF(")
            || value.text().contains("]_");
    }
    let is_entry = |text: &&str| text.chars().all(|c| c.is_ascii_digit() || c == '.');
    has_caption_keyword(value.text())
        || 2 * texts(value).filter(is_entry).count() <= texts(value).count()
}

/// Returns whether the clause with this label (`name`) and `value` is a declaration, which holds no
/// data. Declarations are parameters (`n = 7`), dates, definitions of fields, rings or variables,
/// and commands such as `Display(G)`.
fn is_declaration(name: &str, value: TokenSpan) -> bool {
    let number = value.text().trim_end_matches([';', ',', '.', ' ']).parse::<i32>();
    let is_command =
        |call| is_prose(call) && call != "Poly" && (name.is_empty() || is_parameter(name));
    number.is_ok_and(|number| number.unsigned_abs() <= LARGEST_PARAMETER && is_parameter(name))
        // A line that only names the field, such as `Over GF(8)`.
        || name.is_empty()
            && pattern!(r"^[Oo]ver +[^\s+,]+( ?, ?\d+\))?,?$").is_match(value.text())
            && only_field(value.text()).is_some()
        // A date such as `2024-05-01`, or Sage's polynomial ring `K[]`.
        || pattern!(r"^(\d{4}-\d\d-\d\d|\w+\[\];?)$").is_match(value.text())
        || value.call().is_some_and(|(call, arguments, rest)| {
            let is_maker = names_alphabet(call) || VARIABLE_CALLS.contains(&call);
            !has_operator(rest.text())
                && (is_maker || is_command(call) && !has_operator(arguments.text()))
        })
}

/// Returns whether a span starts with a list of entries or rows, such as `[1]` or `(1, 0)`. A
/// single entry in round brackets, such as `(a + 1)`, is not a list.
pub fn starts_with_list(span: TokenSpan) -> bool {
    span.group().is_some_and(|(bracket, inside, _)| match bracket {
        BracketKind::Square | BracketKind::Environment => true,
        // Magma's `<1, 2, 1>` is one entry of a sparse matrix, so it does not count as a list.
        BracketKind::Angle => starts_with_data(inside),
        _ => {
            inside.has(TokenKind::Comma)
                || inside.has(TokenKind::Semicolon)
                || starts_with_data(inside)
                || inside.runs().len() > 1
        }
    })
}

/// Returns whether a span starts with a bracketed list, or with a function call that has a list
/// among its arguments, such as `matrix(GF(2), [1, 0])`.
pub fn starts_with_data(span: TokenSpan) -> bool {
    starts_with_list(span)
        || span.call().is_some_and(|(_, arguments, rest)| {
            let mut arguments = arguments.split(&[TokenKind::Comma, TokenKind::Bar]).into_iter();
            further_arguments(rest).is_some() || arguments.any(starts_with_data)
        })
}

/// Finds a list that follows a function call, as in Magma's `Space(…) ! [list]` or Sage's
/// `Space(…)([list])`. Returns the list and the tokens after it, or `None` if `after_call` does not
/// start with such a list.
pub fn further_arguments(after_call: TokenSpan) -> Option<(TokenSpan, TokenSpan)> {
    let first = after_call.atoms().next()?;
    let rest = if first.text() == "!" { after_call.after(first) } else { after_call };
    let list = rest.atoms().next()?;
    let is_argument = first.text() == "!"
        || list.group().is_some_and(|(bracket, inside, _)| {
            bracket == BracketKind::Round && inside.text().starts_with('[')
        });
    is_argument.then_some((list, rest.after(list)))
}

/// Finds where the data starts in text such as `spanned by [1, 0]`. Returns everything from the
/// first bracketed list, or the first function call that has a list, to the end. A code's [n, k, d]
/// and a remark in round brackets do not count as lists.
fn lists_in(value: TokenSpan) -> Option<TokenSpan> {
    let is_aside = |rest: TokenSpan| rest.text().starts_with('(') && is_prose(start_of(rest));
    let are_parameters = |list: &TokenSpan| {
        list.group().is_some_and(|(_, inside, _)| inside.split(&[TokenKind::Comma]).len() <= 3)
            && matches!(fact(&token_texts(start_of(*list))), Some((Fact::Code { .. }, _)))
    };
    let starts = value.atoms().filter(|atom| !are_parameters(atom));
    starts.map(|atom| atom.through(value)).find(|&rest| starts_with_data(rest) && !is_aside(rest))
}
