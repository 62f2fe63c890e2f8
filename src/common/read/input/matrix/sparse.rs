//! Parses two file formats for sparse matrices: MatrixMarket, and D. MacKay's alist format for
//! parity-check matrices.

use necklaces::{Field, limits};

use super::entries::element;
use super::{MatrixKind, ParsedMatrix};
use crate::common::read::input::grammar::TokenSpan;
use crate::common::text::{Failure, Fallible, InputPlace, quoted};

/// The keywords allowed on the first line of a MatrixMarket file, separated by spaces.
const BANNER_KEYWORDS: &str = "matrix coordinate array integer unsigned-integer real double pattern general symmetric skew-symmetric hermitian";
/// The advice given with most errors in these formats.
const DAMAGE_ADVICE: &str = "check that the file is whole and unchanged";

fn number(span: TokenSpan) -> Fallible<usize> {
    let cause = || format!("'{}' is not a whole number", quoted(span.text()));
    span.text().parse().map_err(|_| span.refusal(cause(), DAMAGE_ADVICE))
}

/// Parses a row or column number, which must be from 1 to `last`, and returns it as a zero-based
/// index.
fn index(span: TokenSpan, last: usize) -> Fallible<usize> {
    let cause = || format!("{} is not from 1 to {last}", span.text());
    let index = number(span)?.checked_sub(1).filter(|&index| index < last);
    index.ok_or_else(|| span.refusal(cause(), DAMAGE_ADVICE))
}

fn numbers(line: &[TokenSpan]) -> Fallible<Vec<usize>> {
    line.iter().map(|&span| number(span)).collect()
}

/// Parses a matrix entry as a field element. An error points at the entry.
fn value(span: TokenSpan, field: &Field) -> Fallible<u16> {
    element(span.text(), field).map_err(|failure| span.at(failure, 0))
}

/// Returns a zero matrix, or fails if it would be past the limits on size.
fn zeros(rows: usize, columns: usize) -> Fallible<Vec<Vec<u16>>> {
    if rows.max(columns) as u64 > limits::CODE_LENGTH
        || rows as u64 * columns as u64 > limits::GENERATOR_ENTRIES
    {
        let cause = format!("a {rows} × {columns} matrix is past the limit of 2^24 entries");
        return Err(Failure::input(cause, "use a shorter code"));
    }
    Ok(vec![vec![0; columns]; rows])
}

/// Parses a MatrixMarket file. `banner` is the file's first line in lower case, and `lines` are its
/// lines of numbers.
///
/// The first of `lines` gives the matrix's size. In the coordinate format, each later line has a
/// row number, a column number and an entry. In the array format, each later line has just an
/// entry, and the entries go column by column.
pub fn matrix_market(
    lines: &[Vec<TokenSpan>],
    field: &Field,
    banner: &str,
) -> Fallible<ParsedMatrix> {
    let words = Vec::from_iter(banner.split_whitespace().skip(1));
    if let Some(word) =
        words.iter().find(|&&word| !BANNER_KEYWORDS.split(' ').any(|known| known == word))
    {
        let cause = format!("'{}' is no word of a MatrixMarket file's first line", quoted(word));
        return Err(Failure::input(cause, format!("use only these: {BANNER_KEYWORDS}")));
    }
    let is = |word: &str| words.contains(&word);
    let refusal = |cause: &str| Err(Failure::input(cause, DAMAGE_ADVICE));
    let is_skew = is("skew-symmetric");
    let is_mirrored = is_skew || is("symmetric") || is("hermitian");
    let sizes = numbers(lines.first().map_or(&[], Vec::as_slice))?;
    if sizes.len() != 2 + usize::from(is("coordinate")) || is_mirrored && sizes[0] != sizes[1] {
        return refusal("the sizes of the MatrixMarket file do not suit its first line");
    }
    let rows = sizes[0];
    let columns = sizes[1];
    let entries = &lines[1..];
    let mut matrix = zeros(rows, columns)?;
    let first_row = |column: usize| if is_mirrored { column + usize::from(is_skew) } else { 0 };
    let mut in_order =
        (0..columns).flat_map(|column| (first_row(column)..rows).map(move |row| (row, column)));
    let expected = sizes.get(2).copied().unwrap_or(in_order.clone().count());
    if entries.len() != expected {
        return refusal(&format!(
            "the file declares {expected} entries, but has {}",
            entries.len()
        ));
    }
    let at = |row, column| Fallible::Ok((index(row, rows)?, index(column, columns)?));
    for line in entries {
        let place = line.first().map_or(InputPlace::Alone, |first| first.place());
        let ((row, column), entry) = match (&line[..], is("coordinate"), is("pattern")) {
            (&[entry], false, _) => (in_order.next().unwrap_or_default(), value(entry, field)?),
            (&[row, column], true, true) => (at(row, column)?, 1),
            (&[row, column, entry], true, false) => (at(row, column)?, value(entry, field)?),
            _ => return Err(place.refusal("these are not the numbers of one entry", DAMAGE_ADVICE)),
        };
        if std::mem::replace(&mut matrix[row][column], entry) != 0 {
            return Err(place.refusal("this entry has been given before", DAMAGE_ADVICE));
        }
        if is_mirrored {
            matrix[column][row] =
                if is_skew { field.negative(entry.into())? as u16 } else { entry };
        }
    }
    Ok(ParsedMatrix { rows: matrix, source: "a MatrixMarket file", kind: MatrixKind::Any })
}

/// Parses lines of numbers as an alist file. Returns `None` if the first few lines do not look like
/// an alist header. Fails if they do, but the file is inconsistent.
pub fn alist(lines: &[Vec<TokenSpan>], field: &Field) -> Fallible<Option<ParsedMatrix>> {
    let widths = Vec::from_iter(lines.iter().map(Vec::len));
    let counts = |side: usize| number(lines[0][side]).ok() == Some(widths[2 + side]);
    if !matches!(widths[..], [2 | 3, 2, _, _, _, ..]) || !counts(0) && !counts(1) {
        return Ok(None);
    }
    match alist_rows(lines, field) {
        // An ordinary matrix with two columns can start like an alist file.
        Err(_) if widths.iter().all(|&width| width == 2) => Ok(None),
        rows => {
            Ok(Some(ParsedMatrix { rows: rows?, source: "an alist file", kind: MatrixKind::Check }))
        }
    }
}

/// Parses the rows of the matrix in an alist file, whose lines are:
///
/// 1. the numbers of columns and of rows, and optionally q;
/// 2. the greatest column weight and the greatest row weight;
/// 3. the weight of each column;
/// 4. the weight of each row;
/// 5. the positions of the nonzero entries in each column, and then optionally in each row.
///
/// The lists of positions may be padded with zeros. If q is given, each position is followed by its
/// entry.
fn alist_rows(lines: &[Vec<TokenSpan>], field: &Field) -> Fallible<Vec<Vec<u16>>> {
    let sizes = numbers(&lines[0])?;
    let greatest = numbers(&lines[1])?;
    let weights = [numbers(&lines[2])?, numbers(&lines[3])?];
    let refusal = |cause: &str| {
        Failure::input(format!("this looks like an alist file, but {cause}"), DAMAGE_ADVICE)
    };
    let agrees = |side: usize| {
        weights[side].len() == sizes[side] && weights[side].iter().max() == Some(&greatest[side])
    };
    if !agrees(0) || !agrees(1) {
        return Err(refusal("its first two lines do not agree with the next two"));
    }
    if let Some(q) = sizes.get(2).filter(|&&q| q as u64 != field.q()) {
        let cause = format!("the alist file is over GF({q}), not {field}");
        return Err(Failure::input(cause, "give that q"));
    }

    // A `side` is 0 for the lists by column, and 1 for the lists by row.
    let all =
        Vec::from_iter(lines[4..].iter().flatten().copied().filter(|span| span.text() != "0"));
    let mut places = all.into_iter();
    let read = |side: usize, places: &mut std::vec::IntoIter<TokenSpan>| {
        let mut matrix = zeros(sizes[1], sizes[0])?;
        let mut next = || {
            places
                .next()
                .ok_or_else(|| refusal("it ends too soon, or has exponents of 0 for entries"))
        };
        for (own, &weight) in weights[side].iter().enumerate() {
            for _ in 0..weight {
                let other = index(next()?, sizes[1 - side])?;
                let (row, column) = if side == 0 { (other, own) } else { (own, other) };
                matrix[row][column] = if sizes.len() == 3 { value(next()?, field)? } else { 1 };
            }
        }
        Fallible::Ok(matrix)
    };
    let matrix = read(0, &mut places)?;
    let weight = |row: &Vec<u16>| row.iter().filter(|&&entry| entry != 0).count();
    let is_consistent = (places.len() == 0 || read(1, &mut places)? == matrix)
        && matrix.iter().map(weight).eq(weights[1].iter().copied())
        && places.len() == 0;
    is_consistent.then_some(matrix).ok_or_else(|| refusal("its columns do not agree with its rows"))
}
