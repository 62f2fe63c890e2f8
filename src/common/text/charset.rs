//! Replacing Unicode symbols with ASCII, for terminals that cannot show them.

use std::borrow::Cow;

use super::scripts::{SUBSCRIPTS, SUPERSCRIPTS};

/// The characters that the user's terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Unicode,
    Ascii,
}

impl Charset {
    pub fn of_locale() -> Self {
        let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let is_utf8 = |name: String| name.to_lowercase().replace('-', "").contains("utf8");
        if locale.map_or(cfg!(windows), is_utf8) { Self::Unicode } else { Self::Ascii }
    }

    /// Text for a line of output, where λ has room to be spelled out.
    pub fn prose(self, text: &str) -> Cow<'_, str> {
        self.spell(text, "lambda")
    }

    /// Text for the screen, where λ must stay one cell wide.
    pub fn compact(self, text: &str) -> Cow<'_, str> {
        self.spell(text, "L")
    }

    fn spell<'a>(self, text: &'a str, lambda: &str) -> Cow<'a, str> {
        if self == Self::Unicode || text.is_ascii() {
            return text.into();
        }
        let (mut ascii, mut raised) = (String::new(), false);
        for c in text.replace("←→", "<-/->").replace("↑↓", "Up/Dn").chars() {
            let is_raised = SUPERSCRIPTS.contains(&c) || matches!(c, 'ⁿ' | 'ᵍ');
            if is_raised && !raised {
                ascii.push('^');
            }
            raised = is_raised;
            match c {
                'λ' => ascii += lambda,
                'φ' => ascii += "phi",
                '…' => ascii += "..",
                '→' => ascii += "->",
                '≠' => ascii += "!=",
                '≤' => ascii += "<=",
                '≥' => ascii += ">=",
                _ => ascii.push(lookalike(c)),
            }
        }
        ascii.into()
    }
}

/// The ASCII character that stands in for `c` in a single cell.
pub fn lookalike(c: char) -> char {
    let digit =
        |digits: [char; 10]| char::from_digit(digits.iter().position(|&d| d == c)? as u32, 10);
    match c {
        _ if c.is_ascii() => c,
        '−' | '–' | '─' | '╌' => '-',
        '━' => '=',
        '│' => '|',
        '╭' | '╮' | '╰' | '╯' | '├' | '┤' | '✓' => '+',
        '·' | '×' | '\u{2801}'..='\u{28ff}' => '*',
        '∙' | '░' | '…' => '.',
        '▒' => ':',
        '▓' => '%',
        '▁'..='▃' => '_',
        '▀' | '▄'..='▏' | '▖'..='▟' => '#',
        '↔' => 'R',
        '⏎' => '/',
        '⇥' | '\u{2007}' => ' ',
        '┃' => '|',
        '✗' => 'x',
        '→' | '▶' | '▷' | '›' => '>',
        '←' | '‹' => '<',
        '↑' | '▲' => '^',
        '↓' => 'v',
        '≈' => '~',
        'µ' => 'u',
        'ⁿ' => 'n',
        'ᵍ' => 'g',
        '\u{2800}' => ' ',
        _ => digit(SUPERSCRIPTS).or(digit(SUBSCRIPTS)).unwrap_or('?'),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ascii_keeps_the_meaning() {
        assert_eq!(
            Charset::Ascii.prose("G₁₂: λ · 11²⁰ − 1 ≥ xⁿ"),
            "G12: lambda * 11^20 - 1 >= x^n"
        );
    }
}
