//! The one place that tells prose from a formula.

/// Runs of letters that are entries, or stand where one should.
const NOT_PROSE: [&str; 12] = [
    "alpha", "omega", "true", "false", "mod", "int", "uint", "float", "nan", "inf", "none", "null",
];

/// Whether a text holds a run of letters that no polynomial or entry has.
pub fn is_prose(text: &str) -> bool {
    let is_word = |run: &str| {
        run.chars().count() >= 3
            && !run.contains('\\')
            && !NOT_PROSE.iter().any(|known| run.eq_ignore_ascii_case(known))
    };
    text.split(|c: char| !c.is_alphabetic() && c != '\\').any(is_word)
}

/// Whether it holds a sum or a power.
pub fn has_operator(text: &str) -> bool {
    text.contains(['+', '^', '⊕'])
}

/// Whether it holds the variable x, as no matrix and no string of digits does.
pub fn has_variable(text: &str) -> bool {
    text.contains(['x', 'X']) && !is_prose(text) && !text.trim().starts_with("0x")
}
