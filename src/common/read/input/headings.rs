//! Tells a table's header from a title, in a file of known minimum distances. A title may be
//! skipped, but a header that is not understood may not, since the rows below it would be misread.

use super::facts::only_field;

/// The characters other than spaces that may separate headings.
const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '&'];
/// The number of columns in a table with no header, which are n, k and d.
pub const BARE_COLUMNS: usize = 3;
/// A heading has at most this many English words.
const LONGEST_HEADING: usize = 3;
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

/// Returns whether a text names a length, a dimension and a distance in that order, and nothing
/// else that a column could hold. A name such as `co-dim` or `dim-1` is something else.
pub fn names_usual_order(text: &str) -> bool {
    !text.contains(['-', '−', '+'])
        && quantities(text) == [Quantity::Length, Quantity::Dimension, Quantity::Distance]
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
    let spelt = words(list).iter().filter(|word| word.contains(char::is_alphabetic)).count();
    if named > 1 && 2 * named > spelt {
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
    let is_title = is_sentence
        || only_field(line).is_some()
        || words(line).iter().any(|word| TITLE_WORDS.contains(&word.as_str()));
    if cells.len() >= width.min(BARE_COLUMNS) {
        let are_short = cells.iter().all(|cell| words(cell).len() <= LONGEST_HEADING);
        return !is_title || !line.contains(", ") || are_short && named > 0;
    }

    // Spaces divide the line into one heading for each column.
    let gaps = line.split("  ").filter(|cell| !cell.trim().is_empty()).count();
    gaps == width && !is_sentence
        || !is_title && (named > 1 || line.split_whitespace().count() == width)
}
