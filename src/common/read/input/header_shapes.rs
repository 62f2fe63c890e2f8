//! Checks the cells of a line that could head a table of known minimum distances, to rule out
//! titles and grids of other quantities.

use std::ops::RangeInclusive;

use super::distances::label;
use super::facts::only_field;
use super::headings::{JOINING_WORDS, Quantity, has_mark, quantities};

/// The numbers that are taken for years if they end a title.
const YEARS: RangeInclusive<u64> = 1950..=2099;

/// Returns whether a line that was split at its spaces only seems to have columns of lengths and
/// dimensions, at the indices given. It may be a title, or have headings such as `code length` or
/// `dim 5`.
pub fn is_split_wrongly(cells: &[(usize, &str)], length: usize, dimension: usize) -> bool {
    let last = length.max(dimension);
    let is_title = cells.iter().take(last + 2).any(|(_, text)| JOINING_WORDS.contains(text));
    let has_separator = cells[length.min(dimension)..=last]
        .iter()
        .any(|(_, text)| pattern!(r"^[^(]*[,;]|[,;][^)]*$").is_match(text));
    let is_numbered = [length, dimension]
        .iter()
        .any(|key| cells.get(key + 1).is_some_and(|(_, next)| label(next).is_some()));
    let codes = cells.iter().filter(|(_, text)| text.eq_ignore_ascii_case("code")).count();
    is_title || has_separator || is_numbered || codes > 1
}

/// Returns whether a line's cells are those of a title with a date, such as `Best codes, GF(3),
/// 2024`. Its only numbers are one or two years, and it names neither a length nor a dimension.
pub fn is_dated_title(cells: &[(usize, &str)]) -> bool {
    let numbers = Vec::from_iter(cells.iter().filter_map(|(_, text)| label(text)));
    let mut named = cells.iter().flat_map(|(_, text)| quantities(text));
    matches!(numbers.len(), 1 | 2)
        && numbers.iter().all(|number| YEARS.contains(number))
        && !named.any(|quantity| matches!(quantity, Quantity::Length | Quantity::Dimension))
}

/// Returns whether a text could be the top left cell of a grid. Such a cell is blank, names a
/// field, or mentions only n, k and d, as `n\k` and `d(n, k)` do.
pub fn is_corner(text: &str) -> bool {
    // A grid such as `length\distance` holds dimensions, and not distances.
    let named = quantities(text);
    let is_over_distances = match named[..] {
        [_, Quantity::Distance] => true,
        [Quantity::Distance, _] => text.contains(['\\', '/']),
        _ => false,
    };
    if is_over_distances || has_mark(text) {
        return false;
    }

    // Remove punctuation and descriptive terms, such as "length" and TeX's `\backslashbox`.
    let words = pattern!(
        r"(?i)len\w*|dim\w*|\w*(box|slash|minus)|min\w*|\b(x|vs|by|code|block|distance|rows?|col\w*|labels)\b"
    );
    let letters = words.replace_all(text, "").replace(|c: char| !c.is_alphanumeric(), "");
    pattern!("(?i)^(d?(nk|kn)|[nkd]?)$").is_match(&letters) || only_field(text).is_some()
}
