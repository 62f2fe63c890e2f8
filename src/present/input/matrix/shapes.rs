//! Telling the lists and calls that hold rows from the captions and labels around them.

use crate::present::input::grammar::Span;
use crate::present::input::stated::{are_parameters, is_prose};
use crate::present::input::tokens::{Bracket, Kind};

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

/// Whether a value with no rows in it is a caption or a header. A row with a stray word is neither.
pub fn is_caption(value: Span) -> bool {
    let is_heading = |text: &str| {
        text.strip_prefix(['c', 'x', 'V']).is_some_and(|number| number.parse::<u32>().is_ok())
    };
    let texts = || {
        value.atoms().filter(|atom| atom.kind() == Some(Kind::Text)).map(|atom| atom.unquoted().1)
    };
    if !is_prose(value.text()) {
        return texts().all(is_heading) && texts().next().is_some()
            || value.text().starts_with("GF(")
            || value.text().contains("]_");
    }
    let is_entry = |text: &&str| text.chars().all(|c| c.is_ascii_digit() || c == '.');
    names_itself(value) || 2 * texts().filter(is_entry).count() <= texts().count()
}

pub fn names_itself(caption: Span) -> bool {
    let lowered = caption.text().to_lowercase();
    ["code", "matrix", "table"].iter().any(|word| lowered.contains(word))
}

pub fn is_date(text: &str) -> bool {
    text.replace(|c: char| c.is_ascii_digit(), "0") == "0000-00-00"
}

/// The first list or call that follows some words, with all after it. A code's [n, k, d] is none, nor
/// is an aside in round brackets.
pub fn lists_after_words(value: Span) -> Option<Span> {
    const LONGEST_ASIDE: usize = 100;
    let is_aside = |rest: Span| {
        rest.kind() == Some(Kind::Open(Bracket::Round))
            && is_prose(&String::from_iter(rest.text().chars().take(LONGEST_ASIDE)))
    };
    let starts = value.atoms().filter(|&atom| !are_parameters(atom));
    starts.map(|atom| value.from(atom)).find(|&rest| starts_with_data(rest) && !is_aside(rest))
}

/// Whether a label is a check matrix's usual name, in any typeface.
pub fn names_check_matrix(label: &str) -> bool {
    label.split(|c: char| !c.is_alphabetic()).any(|name| ["H", "Hx", "Hz", "pcm"].contains(&name))
}
