//! The two formats that list only where a matrix is not zero: MatrixMarket, and MacKay's alist.

use necklaces::{Field, limits};

use super::entries::element;
use super::{Matrix, MatrixKind};
use crate::present::input::Doubts;
use crate::present::input::grammar::Span;
use crate::present::input::stated::quoted;
use crate::present::{Failure, Outcome};

const BANNER: &str = "matrix coordinate array integer unsigned-integer real double pattern general symmetric skew-symmetric hermitian";
const DAMAGED: &str = "check that the file is whole and unchanged";

/// The matrix that some lines of numbers give, if they have the form of either format. `banner` is
/// MatrixMarket's first line, in lower case.
pub fn read(
    lines: &[Vec<Span>],
    field: &Field,
    banner: Option<&str>,
    are_bare: bool,
    doubts: &mut Doubts,
) -> Outcome<Option<Matrix>> {
    if let Some(banner) = banner {
        let rows = market(lines, field, banner)?;
        return Ok(Some(Matrix { rows, source: "a MatrixMarket file", kind: MatrixKind::Any }));
    }
    let widths: Vec<usize> = lines.iter().map(Vec::len).collect();
    let has_header = matches!(&lines.first().map(Vec::as_slice), Some([columns, rows, ..]) if are_bare
        && matches!(widths[..], [2 | 3, 2, first, second, _, ..] if number(*columns).ok() == Some(first) || number(*rows).ok() == Some(second)));
    let rows = match has_header.then(|| alist(lines, field)) {
        None => return Ok(None),
        // Any matrix of two columns starts as an alist file does.
        Some(Err(_)) if widths.iter().all(|&width| width == 2) => return Ok(None),
        Some(rows) => rows?,
    };
    if widths[0] == 3 && field.q() > 2 {
        let reading =
            "the alist file's entries were read as elements, and not as exponents of the generator";
        doubts.add(reading, "if they are exponents, write each e as a^e");
    }
    Ok(Some(Matrix { rows, source: "an alist file", kind: MatrixKind::Check }))
}

fn number(span: Span) -> Outcome<usize> {
    let cause = || format!("'{}' is not a whole number", quoted(span.text()));
    span.text().parse().map_err(|_| span.refusal(cause(), DAMAGED))
}

/// A number from 1 to `last`, as an index from 0.
fn index(span: Span, last: usize) -> Outcome<usize> {
    let cause = || format!("{} is not from 1 to {last}", span.text());
    number(span)?
        .checked_sub(1)
        .filter(|&index| index < last)
        .ok_or_else(|| span.refusal(cause(), DAMAGED))
}

fn value(span: Span, field: &Field) -> Outcome<u16> {
    let value = element(span.text(), field);
    value
        .map(|value| value as u16)
        .map_err(|error| span.at(Failure::from(error).without_parameter(), 0))
}

fn zeros(rows: usize, columns: usize) -> Outcome<Vec<Vec<u16>>> {
    if rows.max(columns) as u64 > limits::CODE_LENGTH
        || rows as u64 * columns as u64 > limits::GENERATOR_ENTRIES
    {
        let cause = format!(
            "a matrix of {rows} rows and {columns} columns is past the limit of 2^24 entries"
        );
        return Err(Failure::input(cause, "use a shorter code"));
    }
    Ok(vec![vec![0; columns]; rows])
}

/// A line of sizes, and then each entry with its row and column, or every entry column by column.
fn market(lines: &[Vec<Span>], field: &Field, banner: &str) -> Outcome<Vec<Vec<u16>>> {
    if let Some(word) = banner
        .split_whitespace()
        .skip(1)
        .find(|word| !BANNER.split(' ').any(|known| known == *word))
    {
        let cause = format!("'{}' is no word of a MatrixMarket file's first line", quoted(word));
        return Err(Failure::input(cause, format!("use only these: {BANNER}")));
    }
    let is = |word: &str| banner.split_whitespace().any(|own| own == word);
    let refusal = |cause: String| Err(Failure::input(cause, DAMAGED));
    let sizes = lines
        .first()
        .into_iter()
        .flatten()
        .map(|&size| number(size))
        .collect::<Outcome<Vec<_>>>()?;
    let (is_symmetric, is_skew) = (is("symmetric") || is("hermitian"), is("skew-symmetric"));
    let (rows, columns) = match sizes[..] {
        [rows, columns, ..]
            if sizes.len() == 2 + usize::from(is("coordinate"))
                && (rows == columns || !is_symmetric && !is_skew) =>
        {
            (rows, columns)
        }
        _ => {
            return refusal("the sizes of the MatrixMarket file do not suit its first line".into());
        }
    };
    let mut matrix = zeros(rows, columns)?;
    let first_row =
        |column: usize| if is_symmetric || is_skew { column + usize::from(is_skew) } else { 0 };
    let mut in_order =
        (0..columns).flat_map(|column| (first_row(column)..rows).map(move |row| (row, column)));
    let expected = sizes.get(2).copied().unwrap_or(in_order.clone().count());
    if lines.len() - 1 != expected {
        return refusal(format!(
            "the file declares {expected} entries, but has {}",
            lines.len() - 1
        ));
    }
    for line in &lines[1..] {
        let (row, column, entry) = match (&line[..], is("coordinate"), is("pattern")) {
            (&[entry], false, _) => {
                in_order.next().map_or((0, 0, None), |(row, column)| (row, column, Some(entry)))
            }
            (&[row, column], true, true) => (index(row, rows)?, index(column, columns)?, None),
            (&[row, column, entry], true, false) => {
                (index(row, rows)?, index(column, columns)?, Some(entry))
            }
            _ => {
                let place = line.first().map_or("a line".into(), |first| first.place().to_string());
                return refusal(format!("{place} does not have the numbers of one entry"));
            }
        };
        if matrix[row][column] != 0 {
            return refusal(format!("{} gives an entry again", line[0].place()));
        }
        matrix[row][column] = entry.map_or(Ok(1), |entry| value(entry, field))?;
        if is_symmetric || is_skew {
            let sign = if is_skew { "-" } else { "" };
            matrix[column][row] =
                field.parse_element(&format!("{sign}{}", matrix[row][column]))? as u16;
        }
    }
    Ok(matrix)
}

/// The columns and rows, the greatest weight of each, their weights, and then the places of each
/// column's entries and each row's, padded with zeros or not. With q on its first line, each place
/// is followed by its entry.
fn alist(lines: &[Vec<Span>], field: &Field) -> Outcome<Vec<Vec<u16>>> {
    let numbers =
        |line: usize| lines[line].iter().map(|&span| number(span)).collect::<Outcome<Vec<_>>>();
    let (sizes, greatest, weights) = (numbers(0)?, numbers(1)?, [numbers(2)?, numbers(3)?]);
    let refusal = |cause: &str| {
        Failure::input(format!("this looks like an alist file, but {cause}"), DAMAGED)
    };
    if (0..2).any(|side| {
        weights[side].len() != sizes[side] || weights[side].iter().max() != Some(&greatest[side])
    }) {
        return Err(refusal("its first two lines do not agree with the next two"));
    }
    if let Some(q) = sizes.get(2).filter(|&&q| q as u64 != field.q()) {
        return Err(Failure::input(
            format!("the alist file is over GF({q}), not {field}"),
            "give that q",
        ));
    }

    let mut places =
        lines[4..].iter().flatten().copied().filter(|span| span.text() != "0").peekable();
    let mut matrices = Vec::new();
    for (side, weights) in weights.iter().enumerate() {
        if side == 1 && places.peek().is_none() {
            break;
        }
        let mut matrix = zeros(sizes[1], sizes[0])?;
        for own in
            weights.iter().enumerate().flat_map(|(own, &weight)| std::iter::repeat_n(own, weight))
        {
            let mut next = || {
                places
                    .next()
                    .ok_or_else(|| refusal("it ends too soon, or has exponents of 0 for entries"))
            };
            let other = index(next()?, sizes[1 - side])?;
            let (row, column) = if side == 0 { (other, own) } else { (own, other) };
            matrix[row][column] = if sizes.len() == 3 { value(next()?, field)? } else { 1 };
        }
        matrices.push(matrix);
    }
    let matrix = matrices.swap_remove(0);
    let weight = |row: &Vec<u16>| row.iter().filter(|&&entry| entry != 0).count();
    let is_consistent = matrices.iter().all(|other| *other == matrix)
        && matrix.iter().map(weight).eq(weights[1].iter().copied());
    if is_consistent && places.next().is_none() {
        Ok(matrix)
    } else {
        Err(refusal("its columns do not agree with its rows"))
    }
}
