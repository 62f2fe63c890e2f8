//! Parsing a binary word that is written as the places of its ones, such as `{0,4,7}`. Musicians
//! write chords and rhythms in this way, so their shorthands are accepted too.

use crate::error::{Error, Result, quoted};

/// The pairs of brackets that may enclose a set.
const BRACKETS: [(&str, &str); 6] =
    [("{", "}"), ("[", "]"), ("(", ")"), ("<", ">"), ("⟨", "⟩"), (r"\{", r"\}")];
/// The signs for the empty set, which is the zero word.
const EMPTY_SIGNS: [&str; 5] = ["∅", "Ø", "ø", r"\emptyset", r"\varnothing"];
/// The musicians' two pairs of letters for the places 10 and 11. A set may use only one pair.
const LETTER_PAIRS: [[char; 2]; 2] = [['t', 'e'], ['a', 'b']];
/// The number of notes in an octave. The musicians' shorthands are read only in words of at most
/// this length, where a single character can name every place.
const OCTAVE: usize = 12;
/// A lone run of at least this many digits, such as `258`, is read as one place for each digit. A
/// shorter run, such as `11`, is one number, unless it starts with 0.
const SHORTEST_RUN: usize = 3;
/// The advice for text that is not a set.
const WRITE_A_SET: &str = "write the places of the ones, like {0,4,7}";

/// The text of one place in a set.
struct Entry<'a> {
    /// The position of the text on its line, counting characters from 1.
    column: usize,
    text: &'a str,
}

/// Parses a set of places below n, and returns the word's n coefficients, constant term first.
/// `indent` is the number of characters before `text` on its line, which is needed to report the
/// column of an error.
pub(super) fn read(n: usize, text: &str, indent: usize) -> Result<Vec<u16>> {
    let mut coefficients = vec![0; n];
    for (column, place) in places(n, text, indent)? {
        let fault = match coefficients.get_mut(place) {
            None => Error::invalid(
                format!("the place {place} is not below n = {n}"),
                format!("count the places from 0 to {}", n - 1),
            ),
            Some(1) => Error::invalid(format!("the place {place} occurs twice"), "give it once"),
            Some(coefficient) => {
                *coefficient = 1;
                continue;
            }
        };
        return Err(fault.at_column(column));
    }
    Ok(coefficients)
}

/// Whether `text` was probably meant as a set of places: it is a list of different numbers, and
/// more than a lone number without brackets.
pub(super) fn is_likely(n: usize, text: &str) -> bool {
    let Ok(mut places) = places(n, text, 0) else { return false };
    let is_lone = text.trim().chars().all(|c| c.is_ascii_alphanumeric());
    places.sort_unstable_by_key(|&(_, place)| place);
    !is_lone && places.windows(2).all(|pair| pair[0].1 != pair[1].1)
}

/// Returns the places that a set lists, each after its column. They may repeat, or be n or more.
fn places(n: usize, text: &str, indent: usize) -> Result<Vec<(usize, usize)>> {
    let is_blank = |c: char| c.is_whitespace() || c == '$';
    let indent = indent + text.chars().take_while(|&c| is_blank(c)).count();
    let text = text.trim_matches(is_blank);
    if EMPTY_SIGNS.contains(&text) {
        return Ok(Vec::new());
    }

    let refusal = |cause: &str, fix: &str| Error::invalid(cause, fix).at_column(indent + 1);
    let entries = match BRACKETS.iter().find(|(open, _)| text.starts_with(open)) {
        Some((open, close)) => {
            let inside = text[open.len()..].strip_suffix(close).ok_or_else(|| {
                refusal(&format!("the set does not end with '{close}'"), WRITE_A_SET)
            })?;
            entries(inside, indent + open.chars().count())?
        }
        None if text.is_empty() => {
            return Err(refusal("the word is empty", "write {} for the zero word"));
        }
        // Letters alone, such as `A B`, are more likely the names of notes than places.
        None if !text.contains(|c: char| c.is_ascii_digit()) => {
            return Err(refusal(&format!("{} is not a set of places", quoted(text)), WRITE_A_SET));
        }
        None => entries(text, indent)?,
    };
    let entries = match &entries[..] {
        [lone] if n <= OCTAVE && is_run(lone.text) => {
            let entry = |at| Entry { column: lone.column + at, text: &lone.text[at..=at] };
            (0..lone.text.len()).map(entry).collect()
        }
        _ => entries,
    };

    let is_used = |pair: &[char; 2]| entries.iter().any(|entry| letter(entry.text, pair).is_some());
    let letters = LETTER_PAIRS.into_iter().find(is_used).filter(|_| n <= OCTAVE);
    entries.iter().map(|entry| Ok((entry.column, place(entry, letters)?))).collect()
}

/// Splits the inside of a set at its commas and spaces. Fails if a comma has no place before it.
fn entries(inside: &str, indent: usize) -> Result<Vec<Entry<'_>>> {
    let mut entries = Vec::new();
    let mut column = indent + 1;
    let mut parts = inside.split(',').peekable();
    while let Some(part) = parts.next() {
        if part.trim().is_empty() && parts.peek().is_some() {
            let cause = "a place is missing before a comma";
            return Err(Error::invalid(cause, WRITE_A_SET).at_column(column));
        }
        for text in part.split(char::is_whitespace) {
            entries.extend((!text.is_empty()).then_some(Entry { column, text }));
            column += text.chars().count() + 1;
        }
    }
    Ok(entries)
}

/// Whether `text` is several places with nothing between them, as in `047` or `259e`.
fn is_run(text: &str) -> bool {
    let is_place = |c: char| {
        c.is_ascii_digit() || LETTER_PAIRS.as_flattened().contains(&c.to_ascii_lowercase())
    };
    let is_number = !text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit());
    text.chars().all(is_place) && (!is_number || text.len() >= SHORTEST_RUN)
}

/// Returns 10 or 11 if `text` is the first or second letter of `pair`, in either case.
fn letter(text: &str, pair: &[char; 2]) -> Option<usize> {
    let only = text.parse::<char>().ok()?.to_ascii_lowercase();
    pair.iter().position(|&letter| letter == only).map(|index| 10 + index)
}

/// Parses one place: a decimal number, or one of `letters`, the pair in use for 10 and 11.
fn place(&Entry { column, text }: &Entry, letters: Option<[char; 2]>) -> Result<usize> {
    let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
    let place = if is_number { text.parse().ok() } else { letters.and_then(|p| letter(text, &p)) };
    let is_letter = LETTER_PAIRS.iter().any(|pair| letter(text, pair).is_some());
    place.ok_or_else(|| {
        let shown = quoted(text);
        let error = match letters {
            _ if is_number => {
                Error::invalid(format!("the place {shown} is too large"), WRITE_A_SET)
            }
            _ if !is_letter => Error::invalid(format!("{shown} is not a place"), WRITE_A_SET),
            Some([ten, eleven]) => Error::invalid(
                format!("{shown} does not go with {ten} or {eleven}"),
                "write 10 and 11 as t and e, or as A and B",
            ),
            None => Error::invalid(
                format!("{shown} stands for a place only if n ≤ {OCTAVE}"),
                "write the place as a number",
            ),
        };
        error.at_column(column)
    })
}
