//! Where the rows and the entries of a printed matrix start and end.

use crate::present::input::is_prose;
use crate::present::{Failure, Outcome};

/// Words that are entries or TeX, though they look like prose.
const NOT_PROSE: [&str; 8] =
    ["omega", "alpha", "overline", "bar", "left", "right", "hline", "cdot"];
const CAPTIONS: [&str; 3] = ["code", "matrix", "table"];

/// A line, or a row, with the place where it starts.
pub type Placed = (String, String);

/// Whether a line above a matrix is a caption or a header. A row with a stray word in it is neither.
pub fn is_title(line: &str) -> bool {
    let bare = NOT_PROSE.iter().fold(line.to_lowercase(), |line, word| line.replace(word, ""));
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
    let cells = bare.split([',', ';', '&', ' ', '\t', '[', ']']).filter(|cell| !cell.is_empty());
    let numbers = cells.clone().filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    let is_caption = CAPTIONS.iter().any(|word| bare.contains(word))
        || is_prose(&bare) && 2 * numbers.count() < cells.count();
    !opens_matrix && (is_caption || line.split([',', ';', '\t']).all(is_heading))
}

/// The rows and columns that `Matrix(GF(2), 2, 3, [` gives for the list that it opens, and the line
/// from that list on.
pub fn declared_shape(line: &str) -> Option<((usize, usize), &str)> {
    let (call, list) = line.split_at(line.find('[')?);
    let (_, arguments) = call.split_once("atrix")?;
    let mut sizes = arguments.trim_end_matches([' ', ',', ')', '!']).rsplit(',');
    let mut size = || sizes.next()?.trim().parse().ok();
    let (columns, rows) = (size()?, size()?);
    Some(((rows, columns), list))
}

pub fn rows(lines: Vec<Placed>) -> Outcome<Vec<Placed>> {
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
                    (_, None) if is_nested || c.is_whitespace() || ",;$)".contains(c) => {}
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

pub fn entries(row: &str) -> Outcome<Vec<String>> {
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
