//! Quick tests of whether a piece of input is English prose or a formula. All the parsers use
//! these, so that they agree.

/// A sequence of letters counts as an English word only if it is at least this long. A shorter
/// sequence may be a product, such as `ax`.
const SHORTEST_ENGLISH_WORD: usize = 3;

/// Names that look like English words but may appear in a polynomial or a matrix entry, and so do
/// not count as prose.
const NOT_PROSE: [&str; 12] = [
    "alpha", "omega", "true", "false", "mod", "int", "uint", "float", "nan", "inf", "none", "null",
];

/// Returns whether a text holds an English word: a run of three or more letters that is neither a
/// TeX command nor a term such as `alpha` or `true`.
pub fn is_prose(text: &str) -> bool {
    let is_word = |run: &str| {
        run.chars().count() >= SHORTEST_ENGLISH_WORD
            && !run.contains('\\')
            && !NOT_PROSE.iter().any(|known| run.eq_ignore_ascii_case(known))
    };
    text.split(|c: char| !c.is_alphabetic() && c != '\\').any(is_word)
}

/// Returns whether a text holds a plus sign (`+` or `⊕`) or a power sign (`^`).
pub fn has_operator(text: &str) -> bool {
    text.contains(['+', '^', '⊕'])
}

/// Returns whether a text holds the variable x, which marks it as a polynomial rather than a matrix
/// or a string of digits. An x in prose, or in a leading `0x`, does not count.
pub fn has_variable(text: &str) -> bool {
    text.contains(['x', 'X']) && !is_prose(text) && !text.trim().starts_with("0x")
}
