//! A matrix, as papers, spreadsheets and algebra systems print one.

mod layout;

use layout::Placed;
use necklaces::{Field, Notation, limits};

use super::Input;
use super::markup::without_environments;
use super::table::without_comment;
use crate::present::{Failure, Outcome};

const LONGEST_TEXT: usize = 8 * limits::GENERATOR_ENTRIES as usize;

/// The lines of a matrix, and what the lines above them said of it.
#[derive(Default)]
struct Printed {
    lines: Vec<Placed>,
    /// What `z` stands for.
    generator: Option<String>,
    shape: Option<(usize, usize)>,
}

/// How the text between two separators is read. It is the same throughout a matrix.
#[derive(Clone, Copy)]
enum Spelling {
    /// As one element.
    Elements,
    /// As one element, which may be a whole number written as `1.0` or `1.0e+00`.
    Decimals,
    /// As an element for each character, with a dot for zero.
    Strings,
    /// The same, with letters for the digits past 9.
    Digits,
}

impl Input {
    /// The rows of the matrix that the rest of the input holds.
    pub fn matrix(&mut self, field: &Field, notation: Notation) -> Outcome<Vec<Vec<u16>>> {
        let Printed { lines, generator, shape } = self.printed_matrix()?;
        let rows = layout::rows(lines)?;
        let entries: Vec<Vec<String>> = rows
            .iter()
            .map(|(text, place)| layout::entries(text).map_err(|failure| failure.at(place)))
            .collect::<Outcome<_>>()?;
        let may_be_strings = field.q() <= 10 && !rows[0].0.contains(',');
        let spelling = Spelling::of(&entries, notation, may_be_strings);
        let element = |text: &str| match (text, &generator) {
            (".", _) => Ok(0),
            (_, Some(name)) if text.contains('z') => field.parse_element(&text.replace('z', name)),
            _ => match text.parse() {
                Ok(value) if value < field.q() => Ok(value),
                _ => field.parse_element(text),
            },
        };
        let row = |(entries, (_, place)): (&Vec<String>, &Placed)| {
            let texts = entries.iter().flat_map(|entry| spelling.elements(entry));
            let placed = |(number, text): (usize, String)| match element(&text) {
                Ok(value) => Ok(value as u16),
                Err(error) => Err(Failure::from(error)
                    .without_parameter()
                    .at(format!("{place}, entry {number}"))),
            };
            (1..).zip(texts).map(placed).collect()
        };
        let matrix = entries.iter().zip(&rows).map(row).collect::<Outcome<_>>()?;
        match shape {
            Some(shape) => reshaped(matrix, shape),
            None => Ok(matrix),
        }
    }

    fn printed_matrix(&mut self) -> Outcome<Printed> {
        let (mut printed, mut bytes) = (Printed::default(), 0);
        while let Some(line) = self.next_line()? {
            bytes += line.text.len() + 64;
            if bytes > LONGEST_TEXT {
                return Err(
                    Failure::input("the matrix is too large", "use a shorter code").at(line.place)
                );
            }
            let text = without_environments(without_comment(&line.text));
            if !printed.lines.is_empty() {
                printed.lines.push((text, line.place));
            } else if let Some(name) = text.trim().strip_prefix("z = ") {
                // GAP's Display names the generator in a line of its own.
                printed.generator = Some(format!("({name})"));
            } else if let Some((shape, list)) = layout::declared_shape(&text) {
                printed.shape = Some(shape);
                printed.lines.push((list.into(), line.place));
            } else if !layout::is_title(&text) {
                printed.lines.push((text, line.place));
            }
        }
        Ok(printed)
    }
}

impl Spelling {
    fn of(rows: &[Vec<String>], notation: Notation, may_be_strings: bool) -> Self {
        let entries = || rows.iter().flatten();
        let is_string = |entry: &String| {
            entry.len() > 1 && entry.chars().all(|c| c.is_ascii_digit() || c == '.')
        };
        // A string that has dots for its zeros has no 0.
        let is_surely_decimal = |entry: &String| entry.contains('0') && decimal(entry).is_some();
        let ends_in_point = |entry: &String| entry.len() == 2 && decimal(entry).is_some();
        if entries().any(is_surely_decimal) || entries().all(ends_in_point) {
            Self::Decimals
        } else if notation != Notation::Poly {
            Self::Digits
        } else if may_be_strings && entries().any(is_string) {
            Self::Strings
        } else {
            Self::Elements
        }
    }

    fn elements(self, entry: &str) -> Vec<String> {
        let is_string = entry.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
        let digit = |c: char| c.to_digit(32).map_or(c.into(), |digit| digit.to_string());
        match self {
            Self::Decimals => vec![decimal(entry).map_or(entry.into(), |value| value.to_string())],
            Self::Strings if is_string && !entry.starts_with('z') => {
                entry.chars().map(String::from).collect()
            }
            Self::Digits if is_string => entry.chars().map(digit).collect(),
            _ => vec![entry.into()],
        }
    }
}

/// The value of a number with a decimal point after a digit.
fn decimal(text: &str) -> Option<f64> {
    text.parse().ok().filter(|_| text.contains('.') && !text.starts_with('.'))
}

fn reshaped(matrix: Vec<Vec<u16>>, (rows, columns): (usize, usize)) -> Outcome<Vec<Vec<u16>>> {
    let entries = matrix.concat();
    if rows.checked_mul(columns) != Some(entries.len()) || columns == 0 {
        return Err(Failure::input(
            format!(
                "the matrix is said to be {rows} × {columns}, but has {} entries",
                entries.len()
            ),
            "check that all of it was pasted",
        ));
    }
    Ok(entries.chunks(columns).map(Vec::from).collect())
}
