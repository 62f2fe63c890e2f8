//! What a stretch of text is. This is the one place that tells a caption from data.

use super::facts::{Fact, fact, is_parameter, names_alphabet, words_of};
use super::grammar::Span;
use super::names::definition;
use super::prose::{has_operator, is_prose};
use super::tokens::{Bracket, Kind};

/// Prose with one of these words in it is a caption.
const CAPTIONS: [&str; 6] = ["code", "table", "construction", "polynomial", "generator", "matrix"];
/// The calls that make a variable.
const VARIABLES: [&str; 4] = ["Indeterminate", "polygen", "var", "symbols"];
/// A longer clause is not looked at for a definition, for a code's parameters, or for an aside.
const LONGEST_REMARK: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It states the alphabet, a parameter, a date, or a name for the field's generator.
    Statement,
    /// Prose that says that it is about a code. Any lists in it are rows of a matrix, but among words only an aside.
    Caption,
    /// Other prose, or headings. It could be a mistyped word or row.
    Prose,
    Data,
}

#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub role: Role,
    pub whole: Span<'a>,
    /// Its labels, as they are written.
    pub name: &'a str,
    /// What follows those, and any words that lead up to its lists.
    pub value: Span<'a>,
    /// Whether it holds lists, or a call that is given some.
    pub has_lists: bool,
}

impl<'a> Clause<'a> {
    /// A caption is one clause, whatever commas and signs it has.
    pub fn all(statement: Span<'a>) -> Vec<Self> {
        let parts = statement.clauses();
        match (parts.len() > 1).then(|| Self::of(statement)) {
            Some(whole) if whole.role == Role::Caption && lists_in(statement).is_none() => {
                vec![whole]
            }
            _ => parts.into_iter().map(Self::of).collect(),
        }
    }

    fn of(whole: Span<'a>) -> Self {
        let (label, value) = whole.labelled();
        let name = label.map_or("", Span::text);
        let is_word = |text: &str| is_prose(text) || text.starts_with('_');
        let lists = match texts(value).any(is_word) {
            true => lists_in(value),
            false => Some(value).filter(|&value| starts_with_data(value)),
        };
        let is_led_up_to =
            |&lists: &Span| value.before(lists).is_empty() || reads_as_prose(value.before(lists));
        let is_definition = label.is_some() && definition(&words_of(start_of(whole))).is_some();
        // Data may follow a statement on its line. Sage's Zmod(4)['x'] has none.
        let has_data = lists
            .is_some_and(|lists| pattern!(r#"\[ *[^\]'"]|\( *\(|["']\d"#).is_match(lists.text()));
        let is_stated = (is_definition || is_statement(name, value)) && !has_data;
        let has_lists = lists.is_some() && !is_stated;
        let role = match has_lists {
            _ if is_stated => Role::Statement,
            _ if is_caption(whole, value) => Role::Caption,
            false if value.is_empty() || reads_as_prose(value) => Role::Prose,
            _ => Role::Data,
        };
        Self { role, whole, name, value: lists.filter(is_led_up_to).unwrap_or(value), has_lists }
    }
}

/// The texts of a span that are outside its brackets.
fn texts(span: Span<'_>) -> impl Iterator<Item = &str> {
    span.atoms().filter(|atom| atom.kind() == Some(Kind::Text)).map(|atom| atom.unquoted().1)
}

fn start_of(span: Span<'_>) -> &str {
    let end = span.text().char_indices().nth(LONGEST_REMARK);
    end.map_or(span.text(), |(end, _)| &span.text()[..end])
}

fn names_itself(text: &str) -> bool {
    let lowered = text.to_lowercase();
    CAPTIONS.iter().any(|word| lowered.contains(word))
}

/// The header of a table of codes is none, for it names their parameters.
fn is_caption(whole: Span, value: Span) -> bool {
    let pieces = || value.pieces(&[Kind::Comma, Kind::Semicolon, Kind::NextCell]);
    (value.is_empty() || is_prose(value.text()))
        && names_itself(whole.text())
        && !texts(value).any(|text| has_operator(text) || text.eq_ignore_ascii_case("x"))
        && !pieces().iter().any(|piece| is_parameter(piece.text()))
}

/// A row with a stray word in it does not.
fn reads_as_prose(value: Span) -> bool {
    let is_heading = |text| pattern!(r"^[cxV]\d+$").is_match(text);
    if !is_prose(value.text()) {
        return texts(value).all(is_heading) && texts(value).next().is_some()
            || value.text().starts_with("GF(")
            || value.text().contains("]_");
    }
    let is_entry = |text: &&str| text.chars().all(|c| c.is_ascii_digit() || c == '.');
    names_itself(value.text()) || 2 * texts(value).filter(is_entry).count() <= texts(value).count()
}

/// Whether a value is a parameter of that name, a date, an alphabet, a variable, or a command that only prints.
fn is_statement(name: &str, value: Span) -> bool {
    let number = value.text().trim_end_matches([';', ',', '.', ' ']).parse::<i32>();
    let is_command =
        |call| is_prose(call) && call != "Poly" && (name.is_empty() || is_parameter(name));
    number.is_ok_and(|number| number.unsigned_abs() <= 1 << 16 && is_parameter(name))
        || pattern!(r"^(\d{4}-\d\d-\d\d|\w+\[\];?)$").is_match(value.text())
        || value.call().is_some_and(|(call, arguments, rest)| {
            let is_maker = names_alphabet(call) || VARIABLES.contains(&call);
            !has_operator(rest.text())
                && (is_maker || is_command(call) && !has_operator(arguments.text()))
        })
}

/// Whether a span starts with a list of entries or of rows, rather than with one entry in brackets.
pub fn starts_with_list(span: Span) -> bool {
    span.group().is_some_and(|(bracket, inside, _)| match bracket {
        Bracket::Square | Bracket::Environment => true,
        // Magma's <1, 2, 1> is one entry of a sparse matrix.
        Bracket::Angle => starts_with_data(inside),
        _ => {
            inside.has(Kind::Comma)
                || inside.has(Kind::Semicolon)
                || starts_with_data(inside)
                || inside.runs().len() > 1
        }
    })
}

/// The same, or with a call that is given such a list.
pub fn starts_with_data(span: Span) -> bool {
    starts_with_list(span)
        || span.call().is_some_and(|(_, arguments, rest)| {
            let mut arguments = arguments.split(&[Kind::Comma, Kind::Bar]).into_iter();
            further_arguments(rest).is_some() || arguments.any(starts_with_data)
        })
}

/// The list in `Space(…) ! [list]` or `Space(…)([list])`, and what follows it.
pub fn further_arguments(after_call: Span) -> Option<(Span, Span)> {
    let first = after_call.atoms().next()?;
    let rest = if first.text() == "!" { after_call.after(first) } else { after_call };
    let list = rest.atoms().next()?;
    let is_argument = first.text() == "!"
        || list.group().is_some_and(|(bracket, inside, _)| {
            bracket == Bracket::Round && inside.text().starts_with('[')
        });
    is_argument.then_some((list, rest.after(list)))
}

/// The first list or call among some words, with all after it. A code's [n, k, d] is none, nor
/// is an aside in round brackets.
fn lists_in(value: Span) -> Option<Span> {
    let is_aside = |rest: Span| rest.text().starts_with('(') && is_prose(start_of(rest));
    let are_parameters = |list: &Span| {
        list.group().is_some_and(|(_, inside, _)| inside.split(&[Kind::Comma]).len() <= 3)
            && matches!(fact(&words_of(start_of(*list))), Some((Fact::Code { .. }, _)))
    };
    let starts = value.atoms().filter(|atom| !are_parameters(atom));
    starts.map(|atom| atom.through(value)).find(|&rest| starts_with_data(rest) && !is_aside(rest))
}
