//! The marks in the text of a page: dollar signs round formulas, and others round users' own text.

/// It stands on both sides of a literal. Users' names hold no control characters.
const LITERAL: char = '\u{1}';

/// A place where LaTeX may break a line, though there is no space.
pub const BREAK: char = '\u{2}';

/// Marks text that must come out as it is, whatever the format makes of its characters.
pub fn literal(text: &str) -> String {
    format!("{LITERAL}{text}{LITERAL}")
}

/// Spells a page's own text in one way, and its literals in another.
pub fn respelled(
    text: &str,
    own: impl Fn(&str) -> String,
    users: impl Fn(&str) -> String,
) -> String {
    let part = |(index, part)| if index % 2 == 0 { own(part) } else { users(part) };
    text.split(LITERAL).enumerate().map(part).collect()
}

/// Text with its marks taken out.
pub fn unmarked(text: &str) -> String {
    respelled(text, |own| own.replace('$', ""), str::to_owned)
}

/// The same text, which may now be broken within any run of over `most` characters that has no space.
pub fn breakable(text: &str, most: usize) -> String {
    let mut run = 0;
    let mut broken = String::new();
    for c in text.chars() {
        run = if matches!(c, ' ' | BREAK) { 0 } else { run + 1 };
        // An exponent stays with its base.
        if run > most && c.is_ascii_alphanumeric() {
            broken.push(BREAK);
            run = 1;
        }
        broken.push(c);
    }
    broken
}

/// Text with each ASCII punctuation mark replaced.
pub fn with_punctuation(text: &str, spell: impl Fn(char) -> String) -> String {
    text.chars().map(|c| if c.is_ascii_punctuation() { spell(c) } else { c.into() }).collect()
}
