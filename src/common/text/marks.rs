//! The markup of text that will be written to a page in Markdown, LaTeX or SVG.
//!
//! Formulas stand between dollar signs. A *literal* is text from the user, such as a colour's name,
//! which must appear exactly as typed. It stands between two control characters.

/// The character that opens and closes a literal. It cannot occur in a colour's name, since names
/// have no control characters.
const LITERAL: char = '\u{1}';

/// The character that marks where LaTeX may break a line although there is no space.
pub const BREAK: char = '\u{2}';

/// Marks `text` as a literal, which every format escapes so that it appears exactly as typed.
pub fn literal(text: &str) -> String {
    format!("{LITERAL}{text}{LITERAL}")
}

/// Converts marked-up text piece by piece, applying `users` to each literal and `own` to the
/// program's text around the literals.
pub fn map_parts(
    text: &str,
    own: impl Fn(&str) -> String,
    users: impl Fn(&str) -> String,
) -> String {
    let part = |(index, part)| if index % 2 == 0 { own(part) } else { users(part) };
    text.split(LITERAL).enumerate().map(part).collect()
}

/// Returns `text` without its markup: the dollar signs around formulas, and the control characters
/// around literals.
pub fn unmarked(text: &str) -> String {
    map_parts(text, |own| own.replace('$', ""), str::to_owned)
}

/// Inserts [`BREAK`] marks, at which LaTeX may break a line, into any long stretch of `text` that
/// has no spaces. The marks are about `most` characters apart.
pub fn breakable(text: &str, most: usize) -> String {
    let mut run = 0;
    let mut broken = String::new();
    for c in text.chars() {
        run = if matches!(c, ' ' | BREAK) { 0 } else { run + 1 };
        // Break only before a letter or a digit, so that a superscript stays with its base.
        if run > most && c.is_ascii_alphanumeric() {
            broken.push(BREAK);
            run = 1;
        }
        broken.push(c);
    }
    broken
}

/// Replaces each ASCII punctuation character `c` in `text` with `spell(c)`.
pub fn replace_punctuation(text: &str, spell: impl Fn(char) -> String) -> String {
    text.chars().map(|c| if c.is_ascii_punctuation() { spell(c) } else { c.into() }).collect()
}
