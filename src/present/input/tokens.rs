//! The one tokenizer. It passes over what is only layout, and nothing else.

use std::ops::Range;

use necklaces::Reader;

use super::clauses::has_operator;
use super::margin::{self, Margin};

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
        c if c.is_whitespace() || ['\u{feff}', '\u{200b}', '\x1a'].contains(&c) => {
            Some(c.len_utf8())
        }
        // The pieces of tall brackets.
        c @ '⎛'..='⎭' => Some(c.len_utf8()),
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
    typesetting(text)
        .or(known.map(|&(mark, kind)| (kind, mark.len())))
        .or_else(|| environment(text))
}

/// `\label{name}`, and the end of a row with some space after it, as in `\\[2pt]`.
fn typesetting(text: &str) -> Option<(Kind, usize)> {
    const LONGEST: usize = 60;
    let through = |closer| Some(text.bytes().take(LONGEST).position(|byte| byte == closer)? + 1);
    if text.starts_with(r"\label{") {
        return Some((Kind::Gap, through(b'}')?));
    }
    let length = text.starts_with(r"\\[").then(|| through(b']'))??;
    let is_space = ["pt]", "mm]", "ex]", "em]"].iter().any(|unit| text[..length].ends_with(unit));
    is_space.then_some((Kind::NextRow, length))
}

/// `\begin{array}{rr|r}`, `\end{align*}` and their like. One that holds no matrix is a mere gap.
fn environment(text: &str) -> Option<(Kind, usize)> {
    const LONGEST_NAME: usize = 20;
    let begun = text.strip_prefix(r"\begin{");
    let rest = begun.or(text.strip_prefix(r"\end{"))?;
    let (name, mut rest) =
        rest.split_at(rest.bytes().take(LONGEST_NAME).position(|c| c == b'}')? + 1);
    let has_columns = ["array}", "tabular}"].contains(&name);
    if begun.is_some() && has_columns && rest.starts_with('{') {
        let mut depth = 0;
        let end = rest.find(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        });
        rest = end.map_or("", |end| &rest[end + 1..]);
    }
    let kind = match (has_columns || name.contains("matrix"), begun) {
        (false, _) => Kind::Gap,
        (true, Some(_)) => Kind::Open(Bracket::Environment),
        (true, None) => Kind::Close(Bracket::Environment),
    };
    Some((kind, text.len() - rest.len()))
}

fn text(rest: &str) -> Option<(Kind, usize)> {
    let is_end = |&(at, c): &(usize, char)| {
        !c.is_ascii_alphanumeric() && (layout(&rest[at..]).is_some() || mark(&rest[at..]).is_some())
    };
    let length = rest.char_indices().skip(1).find(is_end).map_or(rest.len(), |(at, _)| at);
    (length > 0).then(|| (if &rest[..length] == "and" { Kind::Gap } else { Kind::Text }, length))
}

/// A line's content and its comment. A prompt is neither, nor is a line that only frames others.
pub fn content_and_comment(line: &str) -> (Range<usize>, &str) {
    let text = line.trim_start();
    let is_rule = (text.contains("---") || text.contains('─'))
        && text.chars().all(|c| "-+|:[] \t─┼⎜⎟⎢⎥".contains(c));
    let is_frame =
        is_rule || ["```", "~~~", "sep=", "==="].iter().any(|mark| text.starts_with(mark));
    if is_frame || text.chars().all(|c| c == '"' || c.is_whitespace()) {
        return (0..0, text);
    }
    let end = comment_start(line);
    let typed = margin::split(line).filter(|&(margin, _)| margin == Margin::Prompt);
    let Some((_, typed)) = typed else { return (0..end, &line[end..]) };
    // What is typed at a prompt is a command, unless it holds data or leads up to some.
    let has_data = typed.contains('[')
        || has_operator(typed)
        || typed.trim_end().ends_with(['(', '<', '|', ',', '=']);
    match has_data || !typed.contains(char::is_alphabetic) {
        true => ((line.len() - typed.len()).min(end)..end, &line[end..]),
        false => (0..0, typed),
    }
}

/// Whether a text starts with a spreadsheet's error, in any language: `#REF!`, `#N/A`, `#NV` or `####`.
fn is_error(text: &str) -> bool {
    const LONGEST: usize = 16;
    let is_end = |&(at, c): &(usize, char)| at > LONGEST || ",;\t ".contains(c);
    let (cell, rest) =
        text.split_at(text.char_indices().find(is_end).map_or(text.len(), |(at, _)| at));
    let precedes_entry = !cell.contains(char::is_numeric)
        && rest
            .strip_prefix([',', ';', '\t'])
            .is_some_and(|next| next.starts_with(char::is_numeric));
    cell.len() > 2
        && !cell.contains(char::is_lowercase)
        && (cell.ends_with(['!', '?']) || cell == "#N/A" || precedes_entry)
}

/// `#` starts a comment outside double quotes, unless it starts a spreadsheet's error. `%` and `//`
/// are operators too, so they start one only where no operand stands before them.
pub fn comment_start(line: &str) -> usize {
    let (mut is_quoted, mut is_after_operand) = (false, false);
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'#' if !is_quoted && !line[..at].ends_with('#') && !is_error(&line[at..]) => {
                return at;
            }
            b'%' if !is_after_operand => return at,
            b'/' if !is_after_operand && line[at..].starts_with("//") => return at,
            _ => {}
        }
        if !byte.is_ascii_whitespace() {
            is_after_operand = !b";\\".contains(&byte);
        }
    }
    line.len()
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

    #[test]
    fn a_comment_is_told_from_an_operator_and_from_an_error() {
        for (line, content) in [
            ("x+1 # one", "x+1 "),
            ("\"#1\", x", "\"#1\", x"),
            ("#REF!,0,2", "#REF!,0,2"),
            ("1,#N/A,2", "1,#N/A,2"),
            ("####;0;2", "####;0;2"),
            ("#1,0,2", ""),
            ("g := x; // one", "g := x; "),
            ("(x^7-1) // (x+1)", "(x^7-1) // (x+1)"),
            ("% one", ""),
            ("gap> Display(M);", ""),
            ("sage: G = [1]", " G = [1]"),
            ("[---+--]", ""),
        ] {
            assert_eq!(&line[content_and_comment(line).0], content);
        }
    }
}
