//! Finds a column by its name, in the header of a table of known minimum distances. `Length (n)`
//! and `n` name the same column, but `d'` and `d` do not.

use super::columns::{TableCell, end};

/// The headings accepted for the columns of q, of the length and of the dimension, in that order.
pub const KEY_HEADINGS: [&[&str]; 3] =
    [&["q", "field", "fieldsize", "gf", "alphabet"], &["length", "n"], &["dimension", "k", "dim"]];
/// The headings that mark the column of distances, in order of preference. They are looked for if
/// the user has not said which column to use.
pub const DISTANCE_HEADINGS: [&str; 9] =
    ["distance", "d", "dmin", "mindistance", "bestknown", "known", "lower", "lowerbound", "lb"];
/// Each quantity's symbol, with the names that it may stand beside in a heading.
const SYMBOLS: [(&str, &[&str]); 4] = [
    ("q", KEY_HEADINGS[0]),
    ("n", KEY_HEADINGS[1]),
    ("k", KEY_HEADINGS[2]),
    ("d", &DISTANCE_HEADINGS),
];
/// The punctuation that does not change what a heading names.
const IDLE_PUNCTUATION: &str = "_-–.:=>≥()[]{}$\\`";

/// A table's column, as its index and its heading.
pub type NamedColumn<'a> = (usize, &'a str);

/// Returns a heading in lower case, without spaces or idle punctuation, and with "minimum" cut to
/// "min". Marks such as the prime of `d'` are kept.
fn plain(heading: &str) -> String {
    let is_idle = |c: char| c.is_whitespace() || IDLE_PUNCTUATION.contains(c);
    heading.to_lowercase().replace(is_idle, "").replace("imum", "")
}

/// Returns the symbol and the name in a heading that gives both, such as `Length (n)` or
/// `n, length`. Returns `None` if they are not of the same quantity.
fn symbol_and_name(heading: &str) -> Option<(&'static str, &'static str)> {
    let text = plain(heading).replace(',', "");
    SYMBOLS.into_iter().find_map(|(symbol, names)| {
        let rests = [text.strip_prefix(symbol), text.strip_suffix(symbol)];
        let name = names.iter().find(|&&name| name != symbol && rests.contains(&Some(name)))?;
        Some((symbol, *name))
    })
}

/// Returns what a heading is compared by, so that `Length (n)` and `length` are equal.
fn name_of(heading: &str) -> String {
    symbol_and_name(heading).map_or_else(|| plain(heading), |(_, name)| name.into())
}

/// Tries each of `names` in order, and returns the first column found with that name.
pub fn find<'a>(columns: &[NamedColumn<'a>], names: &[&str]) -> Option<NamedColumn<'a>> {
    let own = Vec::from_iter(columns.iter().map(|(_, heading)| name_of(heading)));
    let position = |name: &&str| {
        let name = plain(name);
        own.iter().position(|own| *own == name)
    };
    names.iter().find_map(position).map(|at| columns[at])
}

/// Returns the columns that a user may mean by `name`. An exact spelling is preferred, then the
/// same name in another spelling, and then a symbol such as the `d` of `Distance (d)`.
pub fn meant_by<'a>(columns: &[NamedColumn<'a>], name: &str) -> Vec<NamedColumn<'a>> {
    let tests: [&dyn Fn(&str) -> bool; 3] =
        [&|heading| heading == name, &|heading| name_of(heading) == name_of(name), &|heading| {
            symbol_and_name(heading).is_some_and(|(symbol, _)| symbol == plain(name))
        }];
    let passing = tests.map(|test| Vec::from_iter(columns.iter().copied().filter(|c| test(c.1))));
    passing.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

/// Returns whether one of `columns`, other than `column` itself, has the same name as `column`.
pub fn has_namesake(columns: &[NamedColumn], column: NamedColumn) -> bool {
    columns.iter().any(|other| other.0 != column.0 && name_of(other.1) == name_of(column.1))
}

/// Takes a header that was split at its spaces, and rejoins headings such as `Length (n)` and
/// `Length n`. A lone pair of the second kind is left alone, since it may be two columns.
pub fn rejoin_headings(header: &mut Vec<TableCell>) {
    let is_pair = |left: &TableCell, right: &TableCell| {
        end(left) + 1 == right.0 && symbol_and_name(&format!("{}{}", left.1, right.1)).is_some()
    };
    let has_pairs = header.windows(2).filter(|pair| is_pair(&pair[0], &pair[1])).count() > 1;
    header.dedup_by(|right, left| {
        let is_gloss = end(left) + 1 == right.0
            && left.1.starts_with(char::is_alphabetic)
            && right.1.starts_with('(')
            && right.1.ends_with(')');
        let is_joined = is_gloss || has_pairs && is_pair(left, right);
        if is_joined {
            left.1.extend([" ", &right.1]);
        }
        is_joined
    });
}
