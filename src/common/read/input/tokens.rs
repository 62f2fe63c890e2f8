//! The one tokenizer. It passes over what is only layout, and nothing else.

use std::ops::Range;

use necklaces::Reader;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A run of anything else, such as `2x^3+1`, `0*Z` or `dtype`.
    Text,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    /// `=`, `:=` or `:`.
    Equals,
    Bar,
    /// TeX's `&`, its `\\`, and a wide space or an "and".
    NextCell,
    NextRow,
    Gap,
    Newline,
    /// A break before a minus, which may part two polynomials or wrap one.
    MaybeWrap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
    /// One of TeX's environments for a matrix.
    Environment,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lexeme {
    pub kind: Kind,
    pub bytes: Range<usize>,
    /// Whether a space or some layout stands before it.
    pub is_spaced: bool,
}

const MARKS: &[(&str, Kind)] = &[
    ("(", Kind::Open(Bracket::Round)),
    (")", Kind::Close(Bracket::Round)),
    ("[", Kind::Open(Bracket::Square)),
    ("]", Kind::Close(Bracket::Square)),
    (",", Kind::Comma),
    (";", Kind::Semicolon),
    ("{", Kind::Open(Bracket::Curly)),
    ("}", Kind::Close(Bracket::Curly)),
    ("<", Kind::Open(Bracket::Angle)),
    (">", Kind::Close(Bracket::Angle)),
    ("⟨", Kind::Open(Bracket::Angle)),
    ("⟩", Kind::Close(Bracket::Angle)),
    (":=", Kind::Equals),
    ("=", Kind::Equals),
    (":", Kind::Equals),
    ("|", Kind::Bar),
    ("│", Kind::Bar),
    ("&", Kind::NextCell),
    (r"\\", Kind::NextRow),
    (r"\{", Kind::Open(Bracket::Curly)),
    (r"\}", Kind::Close(Bracket::Curly)),
    (r"\text{ and }", Kind::Gap),
    (r"\text{and}", Kind::Gap),
    (r"\qquad", Kind::Gap),
    (r"\quad", Kind::Gap),
];

/// The lexemes of a line.
pub fn scan(line: &str) -> impl Iterator<Item = Lexeme> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let mut is_spaced = at == 0;
        while let Some(length) = layout(&line[at..]) {
            (at, is_spaced) = (at + length, true);
        }
        let rest = &line[at..];
        let (kind, length) = mark(rest).or_else(|| text(rest))?;
        at += length;
        Some(Lexeme { kind, bytes: at - length..at, is_spaced })
    })
}

/// The length of the space or the layout that a text starts with.
fn layout(text: &str) -> Option<usize> {
    match text.chars().next()? {
        c if c.is_whitespace() => Some(c.len_utf8()),
        // Invisible marks, and the pieces of tall brackets.
        c @ ('\u{feff}' | '\u{200b}' | '\x1a' | '⎛'..='⎭') => Some(c.len_utf8()),
        // Magma calls a generator $.1.
        '$' => (!text.starts_with("$.1")).then_some(1),
        '\\' | '~' | '`' => {
            Reader::LAYOUT.iter().find(|&mark| text.starts_with(mark)).map(|mark| mark.len())
        }
        _ => None,
    }
}

fn mark(text: &str) -> Option<(Kind, usize)> {
    if text.starts_with(|c: char| c.is_ascii_alphanumeric() || "+-^*.".contains(c)) {
        return None;
    }
    let known = MARKS.iter().find(|(mark, _)| text.starts_with(mark));
    command(text).or(known.map(|&(mark, kind)| (kind, mark.len())))
}

/// One of TeX's commands that have arguments. An environment that holds no matrix is a mere gap.
fn command(text: &str) -> Option<(Kind, usize)> {
    text.strip_prefix('\\')?;
    let (open, close) = (Kind::Open(Bracket::Environment), Kind::Close(Bracket::Environment));
    let commands = [
        // Its columns may have arguments of their own, as in {r@{\hspace{2pt}}l}.
        (pattern!(r"^\\begin\{(array|tabular)\}(\{([^{}]|\{([^{}]|\{[^{}]*\})*\})*\})?"), open),
        (pattern!(r"^\\begin\{\w*matrix\*?\}"), open),
        (pattern!(r"^\\end\{(array|tabular|\w*matrix\*?)\}"), close),
        (pattern!(r"^\\(begin|end|label)\{[^{}]*\}"), Kind::Gap),
        (pattern!(r"^\\\\\[[^\[\]]*(pt|mm|ex|em)\]"), Kind::NextRow),
    ];
    commands.into_iter().find_map(|(command, kind)| Some((kind, command.find(text)?.end())))
}

fn text(rest: &str) -> Option<(Kind, usize)> {
    let is_end = |&(at, c): &(usize, char)| {
        !c.is_ascii_alphanumeric() && (layout(&rest[at..]).is_some() || mark(&rest[at..]).is_some())
    };
    let length = rest.char_indices().skip(1).find(is_end).map_or(rest.len(), |(at, _)| at);
    (length > 0).then(|| (if &rest[..length] == "and" { Kind::Gap } else { Kind::Text }, length))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(line: &str) -> Vec<&str> {
        scan(line).map(|lexeme| &line[lexeme.bytes]).collect()
    }

    #[test]
    fn layout_goes_and_everything_else_stays() {
        assert_eq!(
            texts(r"$G := \left( 1\,0 & $.1^2 \right)$"),
            ["G", ":=", "(", "1", "0", "&", "$.1^2", ")"]
        );
        assert_eq!(
            texts(r"\begin{array}{@{}r|r} \omega\\ \end{array}"),
            [r"\begin{array}{@{}r|r}", r"\omega", r"\\", r"\end{array}"]
        );
    }
}
