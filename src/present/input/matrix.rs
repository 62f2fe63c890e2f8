//! A matrix, as papers, spreadsheets and algebra systems print one.

use necklaces::{Field, Notation, limits};

use super::markup::without_environments;
use super::table::without_comment;
use super::{Input, is_prose};
use crate::present::{Failure, Outcome};

const LONGEST_TEXT: usize = 8 * limits::GENERATOR_ENTRIES as usize;
/// Words that are entries or TeX, though they look like prose.
const NOT_PROSE: [&str; 8] =
    ["omega", "alpha", "overline", "bar", "left", "right", "hline", "cdot"];

/// A line, or a row, with the place where it starts.
type Placed = (String, String);

impl Input {
    /// The rows of the matrix that the rest of the input holds.
    pub fn matrix(&mut self, field: &Field, notation: Notation) -> Outcome<Vec<Vec<u16>>> {
        let (mut lines, mut bytes, mut generator) = (Vec::<Placed>::new(), 0, None);
        while let Some(line) = self.next_line()? {
            bytes += line.text.len() + 64;
            if bytes > LONGEST_TEXT {
                return Err(
                    Failure::input("the matrix is too large", "use a shorter code").at(line.place)
                );
            }
            let text = without_environments(without_comment(&line.text));
            // GAP's Display names the generator in a line of its own.
            if let Some(name) = text.trim().strip_prefix("z = ").filter(|_| lines.is_empty()) {
                generator = Some(format!("({name})"));
            } else if !(lines.is_empty() && is_title(&text)) {
                lines.push((text, line.place));
            }
        }
        let rows = rows(lines)?;
        let entries: Vec<Vec<String>> = rows
            .iter()
            .map(|(text, place)| entries(text).map_err(|failure| failure.at(place)))
            .collect::<Outcome<_>>()?;
        let is_string = |entry: &String| {
            entry.len() > 1 && entry.chars().all(|c| c.is_ascii_alphanumeric() || c == '.')
        };
        let is_digits = |entry: &String| entry.chars().all(|c| c.is_ascii_digit() || c == '.');
        let has_strings =
            entries.iter().flatten().any(|entry| is_string(entry) && is_digits(entry));
        let are_digits = notation != Notation::Poly
            || field.q() <= 10 && has_strings && !rows[0].0.contains(',');
        let element = |text: &str| match (text, &generator) {
            (".", _) => Ok(0),
            (_, Some(name)) if text.contains('z') => field.parse_element(&text.replace('z', name)),
            _ => match text.parse() {
                Ok(value) if value < field.q() => Ok(value),
                _ => field.parse_element(text),
            },
        };
        let row = |(entries, (_, place)): (&Vec<String>, &Placed)| {
            let mut row = Vec::new();
            for entry in entries {
                let at = |row: &[u16]| format!("{place}, entry {}", row.len() + 1);
                let digit = |c: char| c.to_digit(32).map_or(c.into(), |digit| digit.to_string());
                let texts: Vec<String> = match entry {
                    _ if notation != Notation::Poly
                        && entry.chars().all(|c| c.is_ascii_alphanumeric()) =>
                    {
                        entry.chars().map(digit).collect()
                    }
                    _ if are_digits && is_string(entry) && !entry.starts_with('z') => {
                        entry.chars().map(String::from).collect()
                    }
                    _ => vec![entry.clone()],
                };
                for text in texts {
                    row.push(
                        element(&text).map_err(|error| {
                            Failure::from(error).without_parameter().at(at(&row))
                        })? as u16,
                    );
                }
            }
            Ok(row)
        };
        entries.iter().zip(&rows).map(row).collect()
    }
}

/// Whether a line above a matrix is a caption or a header.
fn is_title(line: &str) -> bool {
    let bare = NOT_PROSE.iter().fold(line.to_owned(), |line, word| line.replace(word, ""));
    let is_heading = |cell: &str| {
        let cell = cell.trim_matches([' ', '"']);
        cell.starts_with(['c', 'x', 'V'])
            && cell.len() > 1
            && cell[1..].chars().all(|c| c.is_ascii_digit())
    };
    let opens_matrix = line.contains("[[")
        || line.contains("[ [")
        || line.trim_end().ends_with('[')
        || line.contains('=') && line.contains('[');
    !opens_matrix && (is_prose(&bare) || line.split([',', ';', '\t']).all(is_heading))
}

fn rows(lines: Vec<Placed>) -> Outcome<Vec<Placed>> {
    let tidied = |text: &str| {
        let layout =
            [r"\left[", r"\right]", r"\left(", r"\right)", r"\hline", r"\[", r"\]", "$$", "|", "`"];
        layout.iter().fold(text.to_owned(), |text, mark| text.replace(mark, " "))
    };
    let lines: Vec<Placed> =
        lines.into_iter().map(|(text, place)| (tidied(&text), place)).collect();
    let is_bracketed = lines.iter().any(|(text, _)| text.contains('['));
    let is_nested = lines
        .iter()
        .flat_map(|(text, _)| text.chars())
        .filter(|c| "[]".contains(*c))
        .take(2)
        .eq(['[', '[']);
    let mut rows: Vec<Placed> = Vec::new();
    if is_bracketed {
        // A row is what the innermost brackets hold, however it is wrapped.
        let mut open: Option<Placed> = None;
        let has_one_pair =
            lines.iter().map(|(text, _)| text.matches('[').count()).sum::<usize>() == 1;
        for (text, place) in &lines {
            let start = if open.is_none() { text.find('=').map_or(0, |at| at + 1) } else { 0 };
            for c in text[start..].chars().chain(['\n']) {
                match (c, &mut open) {
                    ('[', _) => open = Some((String::new(), place.clone())),
                    (']', _) => rows.extend(open.take()),
                    (';', Some(_)) => rows.extend(open.replace((String::new(), place.clone()))),
                    ('\n', Some((row, _))) if has_one_pair && !row.trim_end().ends_with(',') => {
                        rows.extend(open.replace((String::new(), place.clone())))
                    }
                    (_, Some((row, _))) => row.push(c),
                    (_, None) if is_nested || c.is_whitespace() || ",;$".contains(c) => {}
                    (_, None) => {
                        return Err(Failure::input(
                            format!("{c:?} stands outside the brackets of any row"),
                            "put each row in brackets, or none",
                        )
                        .at(place));
                    }
                }
            }
        }
        if let Some((_, place)) = open {
            return Err(Failure::input("the row never ends", "close it with ]").at(place));
        }
    } else {
        for (text, place) in &lines {
            let text = text.split_once('=').map_or(&text[..], |(_, rest)| rest);
            // Semicolons part rows, unless they part the entries as in some CSV.
            let has_rows =
                text.split(';').any(|part| part.trim().contains([' ', ',']) && !part.contains('+'));
            let text = if has_rows {
                text.replace(';', r"\\")
            } else {
                text.trim_end().trim_end_matches(';').replace(';', ",")
            };
            for row in text.split(r"\\").map(|row| row.trim().trim_matches('$').trim()) {
                let inside = row
                    .trim_end_matches(',')
                    .strip_prefix('(')
                    .and_then(|row| row.strip_suffix(')'));
                rows.push((
                    inside.filter(|row| !row.starts_with(')')).unwrap_or(row).into(),
                    place.clone(),
                ));
            }
        }
    }
    rows.retain(|(text, _)| {
        !text.trim_matches(|c: char| c.is_whitespace() || "-+:,".contains(c)).is_empty()
    });
    if rows.is_empty() {
        Err(Failure::input("the matrix is empty", "give its rows, one a line"))
    } else {
        Ok(rows)
    }
}

fn entries(row: &str) -> Outcome<Vec<String>> {
    let bare = |entry: &str| {
        entry.trim_matches(|c: char| c.is_whitespace() || "\"'".contains(c)).to_owned()
    };
    if row.contains([',', '&']) {
        let entries: Vec<String> = row
            .trim_end_matches(|c: char| c.is_whitespace() || c == ',')
            .split([',', '&'])
            .map(bare)
            .collect();
        return match entries.iter().position(String::is_empty) {
            Some(index) => {
                Err(Failure::input(format!("entry {} is empty", index + 1), "write 0 for zero"))
            }
            None => Ok(entries),
        };
    }
    // Sage prints a + 1 with spaces, among entries that only spaces part.
    let (mut entries, mut goes_on) = (Vec::<String>::new(), false);
    for run in row.split_whitespace() {
        let is_sign = ["+", "-", "*"].contains(&run);
        match entries.last_mut().filter(|_| goes_on || is_sign) {
            Some(entry) => entry.push_str(run),
            None => entries.push(bare(run)),
        }
        goes_on = is_sign;
    }
    Ok(entries)
}
