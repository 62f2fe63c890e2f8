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
    /// Returns `Unicode` if the locale's environment variables name UTF-8, and otherwise `Ascii`.
    /// If none of those variables is set, returns `Unicode` on Windows and `Ascii` elsewhere.
    pub fn of_locale() -> Self {
        let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let is_utf8 = |name: String| name.to_lowercase().replace('-', "").contains("utf8");
        if locale.map_or(cfg!(windows), is_utf8) { Self::Unicode } else { Self::Ascii }
    }

    /// Converts a line of ordinary output to this character set. In ASCII, λ becomes `lambda`.
    pub fn prose(self, text: &str) -> Cow<'_, str> {
        self.convert(text, "lambda")
    }

    /// Converts text for the terminal interface to this character set. In ASCII, λ becomes `L`, so
    /// that it stays one column wide.
    pub fn compact(self, text: &str) -> Cow<'_, str> {
        self.convert(text, "L")
    }

    /// Converts text to this character set. In ASCII, λ becomes the text given as `lambda`.
    fn convert<'a>(self, text: &'a str, lambda: &str) -> Cow<'a, str> {
        if self == Self::Unicode || text.is_ascii() {
            return text.into();
        }

        let mut ascii = String::new();
        let mut raised = false;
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

/// Returns the single ASCII character that best resembles `c`, or `?` if there is none.
pub fn lookalike(c: char) -> char {
    let digit =
        |digits: [char; 10]| char::from_digit(digits.iter().position(|&d| d == c)? as u32, 10);
    match c {
        _ if c.is_ascii() => c,
        '−' | '–' | '─' | '╌' => '-',
        '━' => '=',
        '│' => '|',
        '╭' | '╮' | '╰' | '╯' | '├' | '┤' | '┬' | '✓' => '+',
        '·' | '×' | '\u{2801}'..='\u{28ff}' => '*',
        '∙' | '░' | '…' => '.',
        '●' => 'O',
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
