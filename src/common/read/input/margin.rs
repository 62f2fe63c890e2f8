//! Separates a line's content from its margins: a *prefix* on the left, and a comment on the right.
//!
//! A prefix is a program's prompt (`gap>`), a bullet (`*`) or a list number (`2.`). Some prefixes
//! could also be data, as `-` could be a minus, so [`PrefixTracker`] decides by the neighbouring
//! lines.

use std::ops::Range;

use super::lines::Line;
use super::prose::{has_operator, is_prose};
use crate::common::read::doubt::Doubt;
use crate::common::text::Place;

/// The prompts of GAP, Sage, IPython, Python, MATLAB, Magma, PARI/GP and Julia.
const PROMPTS: [&str; 9] = ["gap>", "sage:", "....:", "...:", ">>>", ">> ", "> ", "gp >", "julia>"];
const ROMAN: [&str; 10] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

/// A prompt, bullet or list number at the start of a line.
#[derive(Clone, Copy, PartialEq)]
pub enum Margin {
    /// A program's prompt, such as `gap>` or `In [1]:`.
    Prompt,
    /// A dash and a space, which could be a bullet or a minus sign.
    Dash,
    /// Any other bullet, such as `*` or `•`.
    Bullet(char),
    /// A list number such as `2.`, `(b)` or `iv)`. Consecutive items have consecutive values.
    Number(u64),
}

/// Splits a line into what looks like a prompt, bullet or list number, and the rest. Returns `None`
/// if the line starts with none of those.
pub fn split(line: &str) -> Option<(Margin, &str)> {
    let text = line.trim_start();
    let counted =
        ["In [", "Out["].iter().find_map(|name| Some(text.strip_prefix(name)?.split_once("]:")?.1));
    if let Some(rest) = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt)).or(counted) {
        return Some((Margin::Prompt, rest));
    }
    let (mark, rest) = text.split_once([' ', '\t'])?;
    // In a row of floats such as `1. 0. 1.`, the first is not a list number.
    let has_stop = rest.split_whitespace().next()?.contains('.') && !has_operator(rest);
    let margin = match mark {
        "-" | "–" => Margin::Dash,
        "*" | "+" | "•" | "◦" | "‣" | r"\item" => Margin::Bullet(mark.chars().next()?),
        _ if has_stop => return None,
        _ => Margin::Number(count(mark)?),
    };
    Some((margin, rest))
}

/// Returns the value of a list number such as `2.`, `(b)` or `iv)`, or `None` if `mark` is not one.
///
/// A letter has its ASCII code. Roman numerals count up from the code of `i`, so that `i` is
/// followed by both `j` and `ii`.
fn count(mark: &str) -> Option<u64> {
    let mark = mark.trim_start_matches(['(', '[']).strip_suffix(['.', ')', ']'])?;
    let roman = ROMAN.iter().position(|numeral| numeral.eq_ignore_ascii_case(mark));
    match (roman, mark.to_lowercase().as_bytes()) {
        (Some(index), _) => Some(u64::from(b'i') + index as u64),
        (_, &[letter @ b'a'..=b'w']) => Some(letter.into()),
        _ => mark.parse().ok(),
    }
}

/// Removes prompts, bullets and list numbers from lines, and remembers enough of earlier lines to
/// tell those prefixes from data.
#[derive(Clone, Copy, Default)]
pub struct Margins {
    /// The prefix of the most recent statement, if it had one.
    last: Option<Margin>,
    /// Whether a polynomial has been typed at a prompt, so that later output may repeat it.
    has_typed_formula: bool,
    /// Whether the last command at a prompt asks for a size or a boolean, as `C.dimension()` does.
    /// Its output, such as `ans = 3` or `(4, 7)`, is then not data.
    asks_for_size: bool,
}

impl Margins {
    /// Replaces the bullet or list number on the first line of a statement with spaces. Returns a
    /// warning if the line is ambiguous.
    ///
    /// A dash or a number that could be data is removed only if the previous statement, or the next
    /// line `below`, has a matching prefix. A prompt is noted, but left for [`content_and_comment`]
    /// to remove. The output of a command such as `C.dimension()` is turned into a comment.
    pub fn take(&mut self, line: &mut Line, below: &str) -> Option<Doubt> {
        let Line { ref text, place } = *line;
        let found = split(text).filter(|_| matches!(place, Place::Line(_) | Place::Alone));
        let Some((margin, rest)) = found.filter(|_| !text.starts_with("Out[")) else {
            let shown = found.map_or(text.trim(), |(_, rest)| rest.trim());
            let is_output = self.last == Some(Margin::Prompt);
            let size = pattern!(r"(?i)^(ans =)? *(\(?\d+(,? +\d+)?\)?|true|false)?$");
            if is_output && self.asks_for_size && size.is_match(shown) {
                line.text = format!("# {shown}");
                return None;
            }
            self.last = found.map(|(margin, _)| margin).or(self.last.filter(|_| shown.is_empty()));
            let may_echo =
                is_output && self.has_typed_formula && shown.contains(char::is_alphanumeric);
            return (may_echo && !is_prose(shown)).then_some(Doubt::Echo(place));
        };
        let follows = |before, after| match (before, after) {
            (Some(Margin::Number(before)), Some(Margin::Number(after))) => {
                after.checked_sub(before) == Some(1)
            }
            _ => before == after,
        };
        let below = split(below).map(|(margin, _)| margin);
        let is_listed = follows(self.last, Some(margin)) || follows(Some(margin), below);
        let is_plain = rest.contains(['=', ':', '`', '[', '$']) || is_prose(rest);
        let is_margin = match margin {
            Margin::Prompt | Margin::Bullet(_) => true,
            Margin::Dash => is_listed || is_plain,
            Margin::Number(_) => is_listed || text.contains(". ") && has_operator(rest),
        };
        let may_be_minus = margin == Margin::Dash && !is_plain && place != Place::Alone;
        self.asks_for_size = margin == Margin::Prompt
            && pattern!("(?i)dim|len|dist|rank|shape|size|weight|degree|\\bis").is_match(rest);
        self.has_typed_formula |=
            margin == Margin::Prompt && has_operator(rest) && rest.contains('x') && !is_prose(rest);
        self.last = is_margin.then_some(margin);
        if is_margin && margin != Margin::Prompt {
            blank(line, rest.len());
        }
        may_be_minus.then_some(Doubt::Dash { place, is_bullet: is_margin })
    }

    /// If a line ends in a continuation mark, returns the mark's byte offset. The marks are the
    /// backslash of GAP and Python, and MATLAB's `...`.
    pub fn break_in(self, line: &str) -> Option<usize> {
        let is_matlab = |start: &&str| self.last == Some(Margin::Prompt) || start.ends_with("; ");
        let before_backslash = line.strip_suffix('\\').filter(|start| !start.ends_with('\\'));
        before_backslash.or(line.strip_suffix("...").filter(is_matlab)).map(str::len)
    }

    /// Replaces the prompt on a continuation line, such as Python's `...`, with spaces. Does
    /// nothing unless the statement began at a prompt.
    pub fn take_later(self, line: &mut Line) {
        if let Some(rest) = typed(&line.text).or(line.text.strip_prefix("..."))
            && self.last == Some(Margin::Prompt)
        {
            blank(line, rest.len());
        }
    }

    /// Returns whether `line` starts a new item of a bulleted or numbered list, rather than
    /// continuing the statement whose text is `so_far`. This matters for the bullets `+`, `*` and
    /// `-`, which are also operators.
    pub fn starts_item(self, line: &str, so_far: &str) -> bool {
        let leads_list =
            || so_far.trim_end().ends_with(':') || is_prose(so_far) && !so_far.contains('+');
        split(line).is_some_and(|(margin, _)| {
            margin != Margin::Prompt && (Some(margin) == self.last || leads_list())
        })
    }
}

/// Returns the text after a line's prompt, or `None` if it has no prompt.
fn typed(line: &str) -> Option<&str> {
    split(line).and_then(|(margin, rest)| (margin == Margin::Prompt).then_some(rest))
}

/// Replaces all but the last `kept` bytes of a line with spaces, so that errors in the rest still
/// give the right column.
fn blank(line: &mut Line, kept: usize) {
    let end = line.text.len() - kept;
    line.text.replace_range(..end, &" ".repeat(line.text[..end].chars().count()));
}

/// Returns the byte range of a line's content, which excludes any prompt, and the line's comment.
///
/// Some lines count wholly as comments: a table's rule, a Markdown fence, or a command without data
/// such as `gap> Display(M);`.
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
    let Some(typed) = typed(line) else { return (0..end, &line[end..]) };
    // Text typed at a prompt is kept only if it holds data, or leads up to data on the next line.
    let has_data = typed.contains('[')
        || has_operator(typed)
        || typed.trim_end().ends_with(['(', '<', '|', ',', '=']);
    match has_data || !typed.contains(char::is_alphabetic) {
        true => ((line.len() - typed.len()).min(end)..end, &line[end..]),
        false => (0..0, typed),
    }
}

/// Returns whether a text starts with a spreadsheet's error value, in any language: `#REF!`,
/// `#N/A`, `#NV` or `####`.
fn is_error(text: &str) -> bool {
    let known = pattern!(r"^#(N/A|[^,;\s]{1,15}[!?])([,;\s]|$)").find(text);
    let before_entry = || pattern!(r"^#[^,;\s\d]{2,16}[,;\t]\d").find(text);
    known.or_else(before_entry).is_some_and(|cell| !cell.as_str().contains(char::is_lowercase))
}

/// Returns the byte offset at which a line's comment starts, or the line's length if it has none.
///
/// `#` starts a comment outside double quotes, unless it begins a spreadsheet's error such as
/// `#REF!`. `%` and `//` are also operators, so they start a comment only at the start of the line,
/// or after `;` or `\`.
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
