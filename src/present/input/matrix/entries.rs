//! The entries of a matrix: where each starts and ends, and which element it is.

use necklaces::{Field, Notation, parse_integer};

use crate::present::input::Doubts;
use crate::present::input::grammar::Span;
use crate::present::input::stated::Generator;
use crate::present::input::tokens::Kind;
use crate::present::{Failure, Outcome};

/// How the text between two separators is read. It is the same throughout a matrix.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    /// As one element, which may be a whole number written as `1.` or `1.0e+00`.
    Elements,
    /// As an element for each character, with a dot for zero.
    Strings,
    /// The same, with letters for the digits past 9.
    Digits,
}

/// The entries of a row. Spaces part them only if nothing else does, and a bar always may.
pub fn of(row: Span) -> Outcome<Vec<Span>> {
    const SEPARATORS: [Kind; 3] = [Kind::Comma, Kind::Semicolon, Kind::NextCell];
    let has_separators = SEPARATORS.iter().any(|&kind| row.has(kind));
    let mut entries = Vec::new();
    for block in row.pieces(&[Kind::Bar]) {
        if !has_separators {
            entries.extend(block.runs());
            continue;
        }
        let cells = block.split(&SEPARATORS);
        // A separator may stand beside a bar, and may end the row.
        let start = usize::from(!entries.is_empty() && cells[0].is_empty());
        let end = cells.iter().rposition(|cell| !cell.is_empty()).map_or(start, |last| last + 1);
        entries.extend(&cells[start..end]);
    }
    match entries.iter().position(|entry| entry.is_empty()) {
        Some(index) => {
            Err(Failure::input(format!("entry {} is empty", index + 1), "write 0 for zero")
                .at(row.place()))
        }
        None => Ok(entries),
    }
}

/// Whether a text is several digits, or dots for zeros.
pub fn is_string(text: &str) -> bool {
    let digits = text.strip_prefix("0b").unwrap_or(text);
    digits.len() > 1
        && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        && decimal(text).is_none_or(|_| !text.contains('0'))
}

/// The value of a number with a decimal point after a digit, or with a spreadsheet's exponent.
fn decimal(text: &str) -> Option<f64> {
    ((text.contains('.') || text.contains("E+")) && !text.starts_with('.'))
        .then(|| text.parse().ok())?
}

pub fn refuse_ellipsis(span: Span) -> Outcome {
    if !["...", "…", "⋯", "⋮", "⋱", "dots"].iter().any(|dots| span.text().contains(dots)) {
        return Ok(());
    }
    let fix = "print all of it; in NumPy, with np.set_printoptions(threshold=sys.maxsize)";
    Err(span.refusal("the matrix is abbreviated here", fix))
}

/// The elements of each row, and what their spelling shows of where they came from.
pub fn values(
    rows: &[Vec<Span>],
    field: &Field,
    notation: Notation,
    may_be_strings: bool,
    generator: &Generator,
) -> Outcome<(Vec<Vec<u16>>, Option<&'static str>)> {
    let texts = || rows.iter().flatten().map(|entry| entry.unquoted().1);
    let has_zeros = texts().any(|text| text.contains('0'));
    // A string that has dots for its zeros has no 0, and more than a digit and a dot.
    let are_decimals = texts().any(|text| text.contains('0') && decimal(text).is_some())
        || texts().all(|text| text.len() == 2 && decimal(text).is_some());
    let spelling = match notation {
        _ if are_decimals => Spelling::Elements,
        Notation::Poly
            if may_be_strings
                && field.q() <= 10
                && texts().any(|text| is_string(text) && text != "...") =>
        {
            Spelling::Strings
        }
        Notation::Poly => Spelling::Elements,
        _ => Spelling::Digits,
    };
    let row = |entries: &Vec<Span>| {
        let mut row = Vec::with_capacity(entries.len());
        for &entry in entries {
            let text = entry.unquoted().1;
            let digits = text.strip_prefix("0b").filter(|_| field.q() == 2).unwrap_or(text);
            let is_string = match spelling {
                Spelling::Elements => false,
                Spelling::Strings => {
                    is_string(digits)
                        || digits.len() > 1
                            && digits.starts_with(char::is_numeric)
                            && digits.bytes().all(|byte| byte.is_ascii_alphanumeric())
                }
                Spelling::Digits => {
                    digits.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.')
                }
            };
            if text.len() > 2 && (!is_string || has_zeros) {
                refuse_ellipsis(entry)?;
            }
            let mut add = |value: necklaces::Result<u64>| -> Outcome {
                let place = || format!("{}, entry {}", entry.place(), row.len() + 1);
                let value = value.map_err(|error| {
                    Failure::from(error).without_parameter().at(place().trim_start_matches(", "))
                })?;
                row.push(value as u16);
                Ok(())
            };
            let digit = |c: char| {
                c.to_digit(if spelling == Spelling::Digits { 32 } else { 10 })
                    .map_or(c.into(), |digit| digit.to_string())
            };
            match is_string {
                true => digits.chars().try_for_each(|c| add(element(&digit(c), field))),
                false => {
                    add(element(&generator.resolve(unwrapped(entry, field).unwrap_or(text)), field))
                }
            }?;
        }
        Ok(row)
    };
    let source = match spelling {
        _ if generator.resolve("z").contains('Z') || texts().any(|text| text == ".") => {
            Some("GAP's display")
        }
        Spelling::Elements => None,
        _ => Some("strings of digits"),
    };
    Ok((rows.iter().map(row).collect::<Outcome<_>>()?, source))
}

/// Notes an integer that an algebra system would reduce modulo p, where here it numbers an element.
pub fn doubt_integers(rows: &[Vec<Span>], field: &Field, doubts: &mut Doubts) {
    let p = field.characteristic();
    if let Some(value) = rows
        .iter()
        .flatten()
        .filter_map(|entry| entry.text().parse::<u64>().ok())
        .find(|&value| value >= p)
    {
        let reading = format!(
            "{value} was read as the element of {field} with that number, but GAP, Magma and Sage reduce it modulo {p}"
        );
        doubts.add(reading, "write it in terms of the field's generator");
    }
}

/// Notes a first column that numbers the rows under a header.
pub fn doubt_numbering(rows: &[Vec<Span>], has_header: bool, doubts: &mut Doubts) {
    let counts = |first: usize| {
        let is_number = |(number, row): (usize, &Vec<Span>)| {
            row.first().is_some_and(|entry| entry.text().parse() == Ok(number))
        };
        rows.len() > 1 && (first..).zip(rows).all(is_number)
    };
    if has_header && (counts(0) || counts(1)) {
        doubts.add(
            "the first column counts the rows, but was read as entries",
            "if it only numbers them, remove it",
        );
    }
}

/// Notes a first row that numbers the columns.
pub fn doubt_first_row(row: &[Span], doubts: &mut Doubts) {
    let counts =
        |first: usize| (first..).zip(row).all(|(number, entry)| entry.text().parse() == Ok(number));
    if counts(0) || counts(1) {
        doubts.add(
            "the first row counts the columns, but was read as entries",
            "if it is a header, remove it",
        );
    }
}

/// The number in NumPy's `np.int64(1)`, or in PARI's `Mod(1, p)` if p is the characteristic.
fn unwrapped<'a>(entry: Span<'a>, field: &Field) -> Option<&'a str> {
    let (name, arguments, _) = entry.call().filter(|(.., rest)| rest.is_empty())?;
    match (name, &arguments.split(&[Kind::Comma])[..]) {
        ("Mod", [value, modulus])
            if parse_integer(modulus.text()) == Ok(field.characteristic()) =>
        {
            Some(value.text())
        }
        (_, [value])
            if name.starts_with("np.") && (name.contains("int") || name.contains("float")) =>
        {
            Some(value.text())
        }
        _ => None,
    }
}

pub fn element(text: &str, field: &Field) -> necklaces::Result<u64> {
    match (text, text.parse()) {
        (_, Ok(value)) if value < field.q() => Ok(value),
        ("." | "False" | "false" | "FALSE", _) => Ok(0),
        ("True" | "true" | "TRUE", _) => Ok(1),
        _ => field.parse_element(&match decimal(text) {
            Some(value) => (value + 0.0).to_string(),
            // Sage's z2 is z_{2} in LaTeX.
            _ if text.contains("z_") => text.replace(['{', '}'], "").replace("z_", "z"),
            _ => text.into(),
        }),
    }
}
