//! What a stretch of text is. This is the one place that tells prose from a formula, and a caption from data.

use super::grammar::Span;
use super::stated::{are_parameters, defines_generator, is_parameter, names_alphabet};
use super::tokens::{Bracket, Kind};

/// Runs of letters that are entries, or stand where one should.
const NOT_PROSE: [&str; 12] = [
    "alpha", "omega", "true", "false", "mod", "int", "uint", "float", "nan", "inf", "none", "null",
];
/// Prose with one of these words in it is a caption.
const CAPTIONS: [&str; 6] = ["code", "table", "construction", "polynomial", "generator", "matrix"];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It states the alphabet, a parameter, a date, or a name for the field's generator.
    Statement,
    /// Prose that says that it is about a code.
    Caption,
    /// Other prose, or headings. It could be a mistyped word or row.
    Prose,
    /// Lists, or a call that is given some.
    Lists,
    /// Those, in a caption. In a matrix they are rows, and among words only an aside.
    CaptionWithLists,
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
}

impl<'a> Clause<'a> {
    /// A caption is one clause, whatever commas and signs it has.
    pub fn all(statement: Span<'a>) -> Vec<Self> {
        let parts = statement.clauses();
        let is_caption =
            || Self::of(statement).role == Role::Caption && lists_in(statement).is_none();
        if parts.len() > 1 && is_caption() {
            return vec![Self::of(statement)];
        }
        parts.into_iter().map(Self::of).collect()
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
        let is_alphabet = |(name, _, rest): (&str, Span, Span)| {
            names_alphabet(name) && !has_operator(rest.text())
        };
        let role = match lists {
            _ if label.is_some() && defines_generator(whole.text()) => Role::Statement,
            Some(_) if is_caption(whole, value) => Role::CaptionWithLists,
            Some(_) => Role::Lists,
            None if is_parameter(name) && is_number(value) || is_date(value.text()) => {
                Role::Statement
            }
            None if value.call().is_some_and(is_alphabet) => Role::Statement,
            None if is_caption(whole, value) => Role::Caption,
            None if value.is_empty() || reads_as_prose(value) => Role::Prose,
            None => Role::Data,
        };
        Self { role, whole, name, value: lists.filter(is_led_up_to).unwrap_or(value) }
    }
}

/// The texts of a span that are outside its brackets.
fn texts(span: Span<'_>) -> impl Iterator<Item = &str> {
    span.atoms().filter(|atom| atom.kind() == Some(Kind::Text)).map(|atom| atom.unquoted().1)
}

/// Whether a text holds a run of letters that no polynomial or entry has.
pub fn is_prose(text: &str) -> bool {
    let is_word = |run: &str| {
        run.chars().count() >= 3
            && !run.contains('\\')
            && !NOT_PROSE.iter().any(|known| run.eq_ignore_ascii_case(known))
    };
    text.split(|c: char| !c.is_alphabetic() && c != '\\').any(is_word)
}

/// Whether it holds a sum or a power.
pub fn has_operator(text: &str) -> bool {
    text.contains(['+', '^', '⊕'])
}

/// Whether it holds the variable x, as no matrix and no string of digits does.
pub fn has_variable(text: &str) -> bool {
    text.contains(['x', 'X']) && !is_prose(text) && !text.trim().starts_with("0x")
}

fn names_itself(text: &str) -> bool {
    let lowered = text.to_lowercase();
    CAPTIONS.iter().any(|word| lowered.contains(word))
}

/// The header of a table of codes is none, for it names their parameters.
fn is_caption(whole: Span, value: Span) -> bool {
    (value.is_empty() || is_prose(value.text()))
        && names_itself(whole.text())
        && !texts(value).any(|text| has_operator(text) || text.eq_ignore_ascii_case("x"))
        && !value
            .pieces(&[Kind::Comma, Kind::Semicolon, Kind::NextCell])
            .iter()
            .any(|piece| is_parameter(piece.text()))
}

/// A row with a stray word in it does not.
fn reads_as_prose(value: Span) -> bool {
    let is_heading = |text: &str| {
        text.strip_prefix(['c', 'x', 'V']).is_some_and(|number| number.parse::<u32>().is_ok())
    };
    if !is_prose(value.text()) {
        return texts(value).all(is_heading) && texts(value).next().is_some()
            || value.text().starts_with("GF(")
            || value.text().contains("]_");
    }
    let is_entry = |text: &&str| text.chars().all(|c| c.is_ascii_digit() || c == '.');
    names_itself(value.text()) || 2 * texts(value).filter(is_entry).count() <= texts(value).count()
}

/// Whether a value is one whole number that is short enough for a parameter.
fn is_number(value: Span) -> bool {
    let number = value.text().trim_end_matches([';', ',', '.', ' ']).parse::<i32>();
    number.is_ok_and(|number| number.unsigned_abs() <= 1 << 16)
}

fn is_date(text: &str) -> bool {
    text.replace(|c: char| c.is_ascii_digit(), "0") == "0000-00-00"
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
    const LONGEST_ASIDE: usize = 100;
    let is_aside = |rest: Span| {
        rest.kind() == Some(Kind::Open(Bracket::Round))
            && is_prose(&String::from_iter(rest.text().chars().take(LONGEST_ASIDE)))
    };
    let starts = value.atoms().filter(|&atom| !are_parameters(atom));
    starts.map(|atom| value.from(atom)).find(|&rest| starts_with_data(rest) && !is_aside(rest))
}
