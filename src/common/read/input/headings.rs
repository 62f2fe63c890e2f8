//! Tells a table's header from a title, in a file of known minimum distances. A title may be
//! skipped, but a header that is not understood may not, since the rows below it would be misread.

use super::columns::bare_heading;
use super::facts::only_field;

/// The characters other than spaces that may separate headings.
const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '&'];
/// The number of columns in a table with no header, which are n, k and d.
pub const BARE_COLUMNS: usize = 3;
/// What the columns of a table with no header hold.
const USUAL_ORDER: [Quantity; BARE_COLUMNS] =
    [Quantity::Length, Quantity::Dimension, Quantity::Distance];
/// A heading has at most this many English words.
const LONGEST_HEADING: usize = 3;
/// English words that join the parts of a title, as in "Distance by length and dimension".
pub const JOINING_WORDS: [&str; 5] = ["and", "by", "for", "of", "with"];
/// English words that are common in a title or a remark, and rare in a header.
const TITLE_WORDS: [&str; 25] = [
    "code",
    "codes",
    "table",
    "tables",
    "bounds",
    "distances",
    "results",
    "records",
    "best",
    "known",
    "list",
    "data",
    "continued",
    "page",
    "see",
    "the",
    "of",
    "on",
    "from",
    "for",
    "by",
    "in",
    "and",
    "my",
    "our",
];

/// What a column of a table of distances holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Quantity {
    Length,
    Dimension,
    Distance,
    /// Anything else that such tables often list, such as an upper bound.
    Other,
}

/// Returns the runs of letters and digits in a text, in lower case.
fn words(text: &str) -> Vec<String> {
    let runs = text.split(|c: char| !c.is_alphanumeric()).filter(|run| !run.is_empty());
    runs.map(str::to_lowercase).collect()
}

/// Returns the quantities that a text names, in order. `len, dim 5` names a length and a dimension.
pub fn quantities(text: &str) -> Vec<Quantity> {
    let named = |word: &String| match word.trim_end_matches(char::is_numeric) {
        "n" | "len" | "length" => Some(Quantity::Length),
        "k" | "dim" | "dimension" => Some(Quantity::Dimension),
        "d" | "dmin" | "dist" | "mindist" | "distance" | "lower" | "lb" => Some(Quantity::Distance),
        "upper" | "ub" | "r" | "redundancy" | "λ" | "lambda" => Some(Quantity::Other),
        _ => None,
    };
    words(text).iter().filter_map(named).collect()
}

/// Returns the parts of a line between its spaces and separators, without their markup.
fn parts(line: &str) -> impl Iterator<Item = &str> {
    let parts = line.split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
    parts.map(bare_heading).filter(|part| !part.is_empty())
}

/// Returns whether a text has a word that is common in titles. A piece of a name such as
/// `code_length` does not count.
pub fn has_title_word(text: &str) -> bool {
    let mut plain = parts(text).filter(|part| !part.contains('_')).flat_map(words);
    plain.any(|word| TITLE_WORDS.contains(&&*word) || JOINING_WORDS.contains(&&*word))
}

/// Returns whether a text has a mark that makes a quantity into another, as in `d'`, `k*`, `k⊥` and
/// `dual distance`.
pub fn has_mark(text: &str) -> bool {
    let mark = pattern!(
        r"(?i)[′″⊥⟂†‡∗\x{300}-\x{36f}]|['’*]($|[^a-z])|\^\{?[^\d{]|(^|[^a-z-])(dual|perp|prime)($|[^a-z])"
    );
    parts(text).any(|part| mark.is_match(part))
}

/// Returns the quantities that a text names, in order, counting `Length (n)` as one.
fn distinct_quantities(text: &str) -> Vec<Quantity> {
    let mut named = quantities(text);
    named.dedup();
    named
}

/// Returns whether a text names a length, a dimension and a distance in that order, and nothing
/// else that a column could hold. A name such as `co-dim`, `dim-1` or `k*` is something else.
pub fn names_usual_order(text: &str) -> bool {
    distinct_quantities(text) == USUAL_ORDER
        && !text.replace("-known", "").contains(['-', '−', '+'])
        && !has_mark(text)
}

/// Returns whether a text lists a length, a dimension and a distance, in any order. "Distance by
/// length and dimension" is no such list, and nor is a remark that gives their values.
fn lists_all_quantities(text: &str) -> bool {
    let named = distinct_quantities(text);
    let is_phrase = named.first() == Some(&Quantity::Distance)
        && words(text).iter().any(|word| JOINING_WORDS.contains(&word.as_str()));
    let has_values = parts(text).any(|part| part.starts_with(char::is_numeric));
    named.len() == USUAL_ORDER.len()
        && USUAL_ORDER.iter().all(|quantity| named.contains(quantity))
        && !is_phrase
        && !has_values
}

/// Returns whether a line looks like the header of a table with `width` columns, rather than a
/// title. A comment needs stronger evidence, so `is_comment` says whether the line is one.
pub fn looks_like_header(line: &str, width: usize, is_comment: bool) -> bool {
    // A comment such as `n = 10, k = 5` gives values.
    if is_comment && line.contains('=') {
        return false;
    }

    // Most of the words name quantities, apart from a label such as `Columns:` and the arguments
    // of `d(n, k)`.
    let line = &*pattern!(r"\( ?[nN], ?[kK] ?\)").replace_all(line, "");
    let list = line.rsplit(':').next().unwrap_or(line);
    let named = quantities(list).len();
    let distinct = distinct_quantities(list).len();
    let spelt = words(list).iter().filter(|word| word.contains(char::is_alphabetic)).count();
    if named > 1 && 2 * named > spelt || lists_all_quantities(list) {
        return true;
    }

    // There is one name for each column, and several are quantities or are spelt as `code_size` is.
    let names = Vec::from_iter(parts(list).filter(|part| part.contains(char::is_alphanumeric)));
    let identifiers = names.iter().filter(|name| name.contains('_')).count();
    if names.len() == width && distinct.max(identifiers) > 1 {
        return true;
    }

    // Separators divide the line into short headings.
    let line = line.trim_start_matches(['#', '%', '/']).trim();
    let cells = line.split(SEPARATORS).filter(|cell| cell.contains(char::is_alphanumeric));
    let cells = Vec::from_iter(cells);
    if is_comment {
        return cells.len() == width && !line.contains(' ');
    }
    let is_sentence = line.contains(": ") || line.ends_with([':', '.']);
    let line = &*pattern!(r" \([^()]*\)$").replace(line, "");
    let is_title = is_sentence || only_field(line).is_some() || has_title_word(line);
    if cells.len() >= width.min(BARE_COLUMNS) {
        let are_short = cells.iter().all(|cell| words(cell).len() <= LONGEST_HEADING);
        return !is_title || !line.contains(", ") || are_short && named > 0;
    }

    // Spaces divide the line into one heading for each column.
    let gaps = line.split("  ").filter(|cell| !cell.trim().is_empty()).count();
    gaps == width && !is_sentence
        || !is_title && (named > 1 || line.split_whitespace().count() == width)
}
