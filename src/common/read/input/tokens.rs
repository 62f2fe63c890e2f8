//! Splits a line of input into tokens: brackets, separators, and the runs of text between them.
//!
//! Whitespace, and TeX that only affects appearance (`$`, `\left`, `\,`), are skipped. Nothing else
//! is dropped. A polynomial is not taken apart here: `2x^3+1` is one token, for the library to
//! parse.

use std::ops::Range;

use necklaces::Reader;

/// What a token is: a bracket, a separator, or other text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A run of characters with no space, bracket or separator, such as `2x^3+1`, `0*Z` or `dtype`.
    Text,
    Open(BracketKind),
    Close(BracketKind),
    Comma,
    Semicolon,
    /// `=`, `:=` or `:`.
    Equals,
    /// A vertical bar, as in a Markdown table or `LinearCode<F, n | …>`.
    Bar,
    /// TeX's column separator, `&`.
    NextCell,
    /// TeX's row separator, `\\`.
    NextRow,
    /// A separator between formulas, such as TeX's `\quad` or the English "and".
    Gap,
    /// A line end, at the point where a line was joined to its continuation line.
    Newline,
    /// A line break before a minus sign. The minus may start a new polynomial or continue the one
    /// above, so this token marks the spot for the parser to decide later.
    MaybeWrap,
}

/// The shape of a pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BracketKind {
    Round,
    Square,
    Curly,
    Angle,
    /// The `\begin` and `\end` of a TeX environment for a matrix, such as `pmatrix` or `array`.
    Environment,
}

/// A token as it is found in a single line, before brackets are paired and lines are joined.
#[derive(Clone, Debug, PartialEq)]
pub struct Lexeme {
    pub kind: TokenKind,
    /// The token's byte range in its line.
    pub bytes: Range<usize>,
    /// Whether the token starts the line, or follows whitespace or TeX spacing.
    pub is_spaced: bool,
}

/// The brackets and separators that are fixed strings, each with its kind of token. They are tried
/// in order, so `:=` must come before `:`.
const MARKS: &[(&str, TokenKind)] = &[
    ("(", TokenKind::Open(BracketKind::Round)),
    (")", TokenKind::Close(BracketKind::Round)),
    ("[", TokenKind::Open(BracketKind::Square)),
    ("]", TokenKind::Close(BracketKind::Square)),
    (",", TokenKind::Comma),
    (";", TokenKind::Semicolon),
    ("{", TokenKind::Open(BracketKind::Curly)),
    ("}", TokenKind::Close(BracketKind::Curly)),
    ("<", TokenKind::Open(BracketKind::Angle)),
    (">", TokenKind::Close(BracketKind::Angle)),
    ("⟨", TokenKind::Open(BracketKind::Angle)),
    ("⟩", TokenKind::Close(BracketKind::Angle)),
    (":=", TokenKind::Equals),
    ("=", TokenKind::Equals),
    (":", TokenKind::Equals),
    ("|", TokenKind::Bar),
    ("│", TokenKind::Bar),
    ("&", TokenKind::NextCell),
    (r"\\", TokenKind::NextRow),
    (r"\{", TokenKind::Open(BracketKind::Curly)),
    (r"\}", TokenKind::Close(BracketKind::Curly)),
    (r"\text{ and }", TokenKind::Gap),
    (r"\text{and}", TokenKind::Gap),
    (r"\qquad", TokenKind::Gap),
    (r"\quad", TokenKind::Gap),
];

/// Returns the tokens of a line, in order.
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

/// Returns the length in bytes of the whitespace character or TeX layout command that `text` starts
/// with, or `None` if it starts with neither.
fn layout(text: &str) -> Option<usize> {
    match text.chars().next()? {
        c if c.is_whitespace() => Some(c.len_utf8()),
        // Invisible characters, and the pieces from which tall brackets are drawn.
        c @ ('\u{feff}' | '\u{200b}' | '\x1a' | '⎛'..='⎭') => Some(c.len_utf8()),
        // `$` delimits TeX's mathematics, except in `$.1`, which is Magma's name for a generator.
        '$' => (!text.starts_with("$.1")).then_some(1),
        '\\' | '~' | '`' => {
            Reader::LAYOUT.iter().find(|&mark| text.starts_with(mark)).map(|mark| mark.len())
        }
        _ => None,
    }
}

/// Returns the kind and byte length of the bracket or separator that `text` starts with, if any.
fn mark(text: &str) -> Option<(TokenKind, usize)> {
    if text.starts_with(|c: char| c.is_ascii_alphanumeric() || "+-^*.".contains(c)) {
        return None;
    }
    let known = MARKS.iter().find(|(mark, _)| text.starts_with(mark));
    command(text).or(known.map(|&(mark, kind)| (kind, mark.len())))
}

/// If `text` starts with a TeX command that has arguments, such as `\begin{pmatrix}` or `\\[2pt]`,
/// returns its kind of token and its length in bytes. The `\begin` or `\end` of an environment
/// other than a matrix is a [`TokenKind::Gap`], which is a plain separator.
fn command(text: &str) -> Option<(TokenKind, usize)> {
    text.strip_prefix('\\')?;
    let (open, close) =
        (TokenKind::Open(BracketKind::Environment), TokenKind::Close(BracketKind::Environment));
    let commands = [
        // The column specification may have nested braces, as in `{r@{\hspace{2pt}}l}`.
        (pattern!(r"^\\begin\{(array|tabular)\}(\{([^{}]|\{([^{}]|\{[^{}]*\})*\})*\})?"), open),
        (pattern!(r"^\\begin\{\w*matrix\*?\}"), open),
        (pattern!(r"^\\end\{(array|tabular|\w*matrix\*?)\}"), close),
        (pattern!(r"^\\(begin|end|label)\{[^{}]*\}"), TokenKind::Gap),
        (pattern!(r"^\\\\\[[^\[\]]*(pt|mm|ex|em)\]"), TokenKind::NextRow),
    ];
    commands.into_iter().find_map(|(command, kind)| Some((kind, command.find(text)?.end())))
}

/// Scans `rest` up to the next space, bracket or separator, and returns that token's kind and its
/// length in bytes. The kind is [`TokenKind::Text`], except that the English "and" is a separator.
/// Returns `None` if `rest` is empty.
fn text(rest: &str) -> Option<(TokenKind, usize)> {
    let is_end = |&(at, c): &(usize, char)| {
        !c.is_ascii_alphanumeric() && (layout(&rest[at..]).is_some() || mark(&rest[at..]).is_some())
    };
    let length = rest.char_indices().skip(1).find(is_end).map_or(rest.len(), |(at, _)| at);
    (length > 0)
        .then(|| (if &rest[..length] == "and" { TokenKind::Gap } else { TokenKind::Text }, length))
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
