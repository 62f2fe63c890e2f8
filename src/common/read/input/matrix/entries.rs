//! Splits the rows of a matrix into entries, and parses each entry as a field element.

use necklaces::{Field, Notation, parse_integer};

use crate::common::read::input::aliases::Aliases;
use crate::common::read::input::grammar::TokenSpan;
use crate::common::read::input::tokens::TokenKind;
use crate::common::text::{Failure, Fallible};

/// How each piece of a matrix row is read, once the row has been split at commas, spaces or other
/// separators. One format applies to the whole matrix.
#[derive(Clone, Copy, PartialEq)]
enum EntryFormat {
    /// Each piece of a row is one field element. An integer may be written as a float, such as `1.`
    /// or `1.0e+00`.
    Elements,
    /// A string of decimal digits holds one field element for each character. A dot stands for
    /// zero, so `1.11.` is 1, 0, 1, 1, 0.
    Strings,
    /// Each character is one field element. A dot stands for zero, and letters are the digits past
    /// 9, so `10a2` is 1, 0, 10, 2.
    Digits,
}

/// Splits a row into the texts of its entries, and fails if an entry is empty.
///
/// Commas, semicolons and TeX's `&` separate entries. If the row has none of those, spaces separate
/// them instead. A vertical bar is always a separator.
pub fn split_row(row: TokenSpan) -> Fallible<Vec<TokenSpan>> {
    const SEPARATORS: [TokenKind; 3] =
        [TokenKind::Comma, TokenKind::Semicolon, TokenKind::NextCell];
    let has_separators = SEPARATORS.iter().any(|&kind| row.has(kind));
    let mut entries = Vec::new();
    for block in row.pieces(&[TokenKind::Bar]) {
        if !has_separators {
            entries.extend(block.runs());
            continue;
        }
        let cells = block.split(&SEPARATORS);

        // An empty cell is allowed beside a bar or at the end of the row, as in `1, 0, | 1,`.
        let start = usize::from(!entries.is_empty() && cells[0].is_empty());
        let end = cells.iter().rposition(|cell| !cell.is_empty()).map_or(start, |last| last + 1);
        entries.extend(&cells[start..end]);
    }
    let Some(index) = entries.iter().position(|entry| entry.is_empty()) else { return Ok(entries) };
    Err(row.place().refusal(format!("entry {} is empty", index + 1), "write 0 for zero"))
}

/// Returns whether a text is several one-digit entries written without separators, such as `1011`,
/// or `1.11` with a dot for zero. Returns `false` for a float such as `1.0`.
pub fn is_string(text: &str) -> bool {
    let digits = text.strip_prefix("0b").unwrap_or(text);
    digits.len() > 1
        && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        && decimal(text).is_none_or(|_| !text.contains('0'))
}

/// Parses a float such as `1.`, `1.0e+00` or a spreadsheet's `1E+03`. Returns `None` for any other
/// text, including a plain integer and text that starts with a dot.
fn decimal(text: &str) -> Option<f64> {
    ((text.contains('.') || text.contains("E+")) && !text.starts_with('.'))
        .then(|| text.parse().ok())?
}

/// Fails if a span holds an ellipsis, such as `...` or `\cdots`, which shows that entries were left
/// out.
pub fn refuse_ellipsis(span: TokenSpan) -> Fallible {
    if !["...", "…", "⋯", "⋮", "⋱", "dots"].iter().any(|dots| span.text().contains(dots)) {
        return Ok(());
    }
    let fix = "print all of it; in NumPy, with np.set_printoptions(threshold=sys.maxsize)";
    Err(span.refusal("the matrix is abbreviated here", fix))
}

/// Parses the entries of every row as field elements. Returns the rows and, if the entries reveal
/// where the matrix came from, a description for messages, such as "GAP's display".
///
/// If `may_be_strings` is set, a string of digits such as `1011` may be read as several entries.
pub fn parse_rows(
    rows: &[Vec<TokenSpan>],
    field: &Field,
    notation: Notation,
    may_be_strings: bool,
    aliases: &Aliases,
) -> Fallible<(Vec<Vec<u16>>, Option<&'static str>)> {
    let texts = || rows.iter().flatten().map(|entry| entry.unquoted().1);
    let has_zeros = texts().any(|text| text.contains('0'));
    // Tell floats from digit strings that have dots for zeros. Such a string never has a 0, and is
    // longer than `1.`.
    let are_decimals = texts().any(|text| text.contains('0') && decimal(text).is_some())
        || texts().all(|text| text.len() == 2 && decimal(text).is_some());
    let has_strings = || {
        may_be_strings && field.q() <= 10 && texts().any(|text| is_string(text) && text != "...")
    };
    let entry_format = match notation {
        _ if are_decimals => EntryFormat::Elements,
        Notation::Poly if has_strings() => EntryFormat::Strings,
        Notation::Poly => EntryFormat::Elements,
        _ => EntryFormat::Digits,
    };
    let radix = if entry_format == EntryFormat::Digits { 32 } else { 10 };
    let digit = |c: char| c.to_digit(radix).map_or(c.into(), |digit| digit.to_string());
    let row = |entries: &Vec<TokenSpan>| {
        let mut row = Vec::with_capacity(entries.len());
        for &entry in entries {
            let text = entry.unquoted().1;
            let digits = text.strip_prefix("0b").filter(|_| field.q() == 2).unwrap_or(text);
            let is_string = match entry_format {
                EntryFormat::Elements => false,
                EntryFormat::Strings => {
                    is_string(digits) || pattern!("^[0-9][0-9a-zA-Z]+$").is_match(digits)
                }
                EntryFormat::Digits => {
                    digits.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.')
                }
            };
            if text.len() > 2 && (!is_string || has_zeros) {
                refuse_ellipsis(entry)?;
            }
            let mut add = |text: &str| -> Fallible {
                let place = || format!("{}, entry {}", entry.place(), row.len() + 1);
                let value = element(text, field)
                    .map_err(|failure| failure.at(place().trim_start_matches(", ")))?;
                row.push(value);
                Ok(())
            };
            match is_string {
                true => digits.chars().try_for_each(|c| add(&digit(c)))?,
                false => add(&aliases.resolve(unwrapped(entry, field).unwrap_or(text)))?,
            }
        }
        Ok(row)
    };
    let is_displayed = aliases.resolve("z").contains('Z') || texts().any(|text| text == ".");
    let source = match entry_format {
        _ if is_displayed => Some("GAP's display"),
        EntryFormat::Elements => None,
        _ => Some("strings of digits"),
    };
    Ok((rows.iter().map(row).collect::<Fallible<_>>()?, source))
}

/// Returns the number inside NumPy's `np.int64(1)`, or inside PARI's `Mod(1, p)` if p is the
/// field's characteristic. Returns `None` for any other entry.
fn unwrapped<'a>(entry: TokenSpan<'a>, field: &Field) -> Option<&'a str> {
    let (name, arguments, _) = entry.call().filter(|(.., rest)| rest.is_empty())?;
    let arguments =
        Vec::from_iter(arguments.split(&[TokenKind::Comma]).into_iter().map(TokenSpan::text));
    match (name, &arguments[..]) {
        ("Mod", [value, modulus]) if parse_integer(modulus) == Ok(field.characteristic()) => {
            Some(value)
        }
        (_, [value]) if pattern!(r"^np\..*(int|float)").is_match(name) => Some(value),
        _ => None,
    }
}

/// Parses one matrix entry as a field element. Besides the forms that [`Field::parse_element`]
/// accepts, an entry may be a dot for zero, a boolean, or an integer written as a float, such as
/// `1.0`.
pub fn element(text: &str, field: &Field) -> Fallible<u16> {
    let value = match (text, text.parse()) {
        (_, Ok(value)) if value < field.q() => Ok(value),
        ("." | "False" | "false" | "FALSE", _) => Ok(0),
        ("True" | "true" | "TRUE", _) => Ok(1),
        _ => field.parse_element(&match decimal(text) {
            Some(value) => (value + 0.0).to_string(),
            // Sage's z2 is z_{2} in LaTeX.
            _ if text.contains("z_") => text.replace(['{', '}'], "").replace("z_", "z"),
            _ => text.into(),
        }),
    };
    value.map(|value| value as u16).map_err(|error| Failure::from(error).without_parameter())
}
