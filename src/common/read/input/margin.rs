//! Separates a line's content from its margins: a *prefix* on the left, and a comment on the right.
//!
//! A prefix is a program's prompt (`gap>`), a bullet (`*`) or a list number (`2.`). Some prefixes
//! could also be data, as `-` could be a minus, so [`PrefixTracker`] decides by the neighbouring
//! lines.

use std::ops::Range;

use super::lines::InputLine;
use super::prose::{has_operator, is_prose};
use crate::common::read::doubt::Doubt;
use crate::common::text::InputPlace;

/// The prompts of GAP, Sage, IPython, Python, MATLAB, Magma, PARI/GP and Julia.
const PROMPTS: [&str; 9] = ["gap>", "sage:", "....:", "...:", ">>>", ">> ", "> ", "gp >", "julia>"];
const ROMAN: [&str; 10] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

/// A prompt, bullet or list number at the start of a line.
#[derive(Clone, Copy, PartialEq)]
pub enum LinePrefix {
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
pub fn split(line: &str) -> Option<(LinePrefix, &str)> {
    let text = line.trim_start();
    let counted =
        ["In [", "Out["].iter().find_map(|name| Some(text.strip_prefix(name)?.split_once("]:")?.1));
    // PARI/GP's `?` is a prompt only before a command, since it could also be a missing entry.
    let asked = text.strip_prefix("? ").filter(|rest| rest.contains(['=', '[', '(', '^', '+']));
    let prompted = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt));
    if let Some(rest) = prompted.or(counted).or(asked) {
        return Some((LinePrefix::Prompt, rest));
    }
    let (mark, rest) = text.split_once([' ', '\t'])?;
    // In a row of floats such as `1. 0. 1.`, the first is not a list number.
    let has_floats = rest.split_whitespace().next()?.contains('.') && !has_operator(rest);
    let prefix = match mark {
        "-" | "–" => LinePrefix::Dash,
        "*" | "+" | "•" | "◦" | "‣" | r"\item" => LinePrefix::Bullet(mark.chars().next()?),
        _ if has_floats => return None,
        _ => LinePrefix::Number(list_number(mark)?),
    };
    Some((prefix, rest))
}

/// Converts a list number such as `2.`, `(b)` or `iv)` to an integer, so that consecutive items get
/// consecutive integers. Returns `None` if `mark` is not a list number.
///
/// A letter gets its ASCII code. Roman numerals count up from the ASCII code of `i`, because `i`
/// may be followed by either `j` or `ii`.
fn list_number(mark: &str) -> Option<u64> {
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
pub struct PrefixTracker {
    /// The prompt, bullet or list number of the previous line, if it had one. Continuation lines do
    /// not count.
    last: Option<LinePrefix>,
    /// Whether the pasted session has shown a polynomial being typed at a prompt. If so, a later
    /// line of output may be only an echo of that polynomial.
    has_typed_formula: bool,
    /// Whether the last command at a prompt asks for a size or a boolean, as `C.dimension()` does.
    /// If so, the command's output, such as `ans = 3` or `(4, 7)`, must not be read as part of the
    /// code.
    asks_for_size: bool,
}

impl PrefixTracker {
    /// Replaces a line's bullet or list number with spaces. Returns a warning if the line is
    /// ambiguous. Do not call this on a continuation line.
    ///
    /// A leading dash or number could be data. It is removed only if the previous line or the next
    /// line (`below`) is an item of the same list, or if the rest of the line rules out data.
    ///
    /// A prompt is left for [`content_and_comment`] to remove. The output of a command such as
    /// `C.dimension()` is turned into a comment.
    pub fn strip(&mut self, line: &mut InputLine, below: &str) -> Option<Doubt> {
        let InputLine { ref text, place } = *line;
        let found =
            split(text).filter(|_| matches!(place, InputPlace::Line(_) | InputPlace::Alone));
        let Some((prefix, rest)) = found.filter(|_| !text.starts_with("Out[")) else {
            // The line has no prefix to remove, but may be the output of the command above it.
            let shown = found.map_or(text.trim(), |(_, rest)| rest.trim());
            let is_output = self.last == Some(LinePrefix::Prompt);
            let size = pattern!(r"(?i)^(ans =)? *(\(?\d+(,? +\d+)?\)?|true|false)?$");
            if is_output && self.asks_for_size && size.is_match(shown) {
                line.text = format!("# {shown}");
                return None;
            }
            self.last = found.map(|(prefix, _)| prefix).or(self.last.filter(|_| shown.is_empty()));
            let may_echo =
                is_output && self.has_typed_formula && shown.contains(char::is_alphanumeric);
            return (may_echo && !is_prose(shown)).then_some(Doubt::Echo(place));
        };

        // Two prefixes match if they are the same bullet, or consecutive numbers.
        let follows = |before, after| match (before, after) {
            (Some(LinePrefix::Number(before)), Some(LinePrefix::Number(after))) => {
                after.checked_sub(before) == Some(1)
            }
            _ => before == after,
        };
        let below = split(below).map(|(prefix, _)| prefix);
        let is_listed = follows(self.last, Some(prefix)) || follows(Some(prefix), below);

        // A dash before a label, a list, a quoted formula or prose is not taken for a minus.
        let item = rest[..comment_start(rest)].trim_start();
        let is_plain = item.contains(['=', ':', '`', '[', '$']) || is_prose(item);
        let may_negate_list =
            prefix == LinePrefix::Dash && item.starts_with('[') && !is_prose(item);
        let is_prefix = match prefix {
            LinePrefix::Prompt | LinePrefix::Bullet(_) => true,
            LinePrefix::Dash => is_listed || is_plain,
            LinePrefix::Number(_) => is_listed || text.contains(". ") && has_operator(rest),
        };
        let may_be_minus = prefix == LinePrefix::Dash && !is_plain && place != InputPlace::Alone;
        self.asks_for_size = prefix == LinePrefix::Prompt
            && pattern!("(?i)dim|len|dist|rank|shape|size|weight|degree|\\bis").is_match(rest);
        self.has_typed_formula |= prefix == LinePrefix::Prompt
            && has_operator(rest)
            && rest.contains('x')
            && !is_prose(rest);
        self.last = is_prefix.then_some(prefix);
        if is_prefix && prefix != LinePrefix::Prompt {
            blank(line, rest.len());
        }
        if may_negate_list {
            return Some(Doubt::DashBeforeList(place));
        }
        may_be_minus.then_some(Doubt::Dash { place, is_bullet: is_prefix })
    }

    /// If a line ends in a continuation mark, returns the mark's byte offset. The marks are the
    /// backslash of GAP and Python, and MATLAB's `...`.
    pub fn continuation_mark(self, line: &str) -> Option<usize> {
        let is_matlab =
            |start: &&str| self.last == Some(LinePrefix::Prompt) || start.ends_with("; ");
        let before_backslash = line.strip_suffix('\\').filter(|start| !start.ends_with('\\'));
        before_backslash.or(line.strip_suffix("...").filter(is_matlab)).map(str::len)
    }

    /// Replaces the prompt on a continuation line, such as Python's `...`, with spaces. Does
    /// nothing unless the line being continued also had a prompt.
    pub fn strip_continuation_prompt(self, line: &mut InputLine) {
        if let Some(rest) = after_prompt(&line.text).or(line.text.strip_prefix("..."))
            && self.last == Some(LinePrefix::Prompt)
        {
            blank(line, rest.len());
        }
    }

    /// Returns whether `line` starts a new item of a bulleted or numbered list, rather than
    /// continuing the text `so_far` above it. The question arises because the bullets `+`, `*` and
    /// `-` are also operators.
    pub fn starts_item(self, line: &str, so_far: &str) -> bool {
        let leads_list =
            || so_far.trim_end().ends_with(':') || is_prose(so_far) && !so_far.contains('+');
        split(line).is_some_and(|(prefix, _)| {
            prefix != LinePrefix::Prompt && (Some(prefix) == self.last || leads_list())
        })
    }
}

/// Returns the text after a line's prompt, or `None` if it has no prompt.
fn after_prompt(line: &str) -> Option<&str> {
    split(line).and_then(|(prefix, rest)| (prefix == LinePrefix::Prompt).then_some(rest))
}

/// Replaces all but the last `kept` bytes of a line with spaces. Using spaces keeps the column
/// numbers in error messages correct.
fn blank(line: &mut InputLine, kept: usize) {
    let end = line.text.len() - kept;
    line.text.replace_range(..end, &" ".repeat(line.text[..end].chars().count()));
}

/// Splits a line into its content and its comment. Returns the byte range of the content, without
/// any prompt, and the text of the comment.
///
/// Some lines count wholly as comments: a table's horizontal rule, a Markdown code fence, or a
/// command without data such as `gap> Display(M);`.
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
    let Some(after_prompt) = after_prompt(line) else { return (0..end, &line[end..]) };
    // Text typed at a prompt is kept only if it holds data, or leads up to data on the next line.
    let has_data = after_prompt.contains('[')
        || has_operator(after_prompt)
        || after_prompt.trim_end().ends_with(['(', '<', '|', ',', '=']);
    match has_data || !after_prompt.contains(char::is_alphabetic) {
        true => ((line.len() - after_prompt.len()).min(end)..end, &line[end..]),
        false => (0..0, after_prompt),
    }
}

/// Returns whether a text starts with a spreadsheet's error value, in any language: `#REF!`,
/// `#N/A`, `#NV` or `####`.
fn is_spreadsheet_error(text: &str) -> bool {
    // `#N/A`, or a name that ends in `!` or `?`, such as `#DIV/0!`.
    let known = pattern!(r"^#(N/A|[^,;\s]{1,15}[!?])([,;\s]|$)").find(text);

    // Any other name counts only if a separator and a digit follow it, as in `#NV;0`.
    let before_entry = || pattern!(r"^#[^,;\s\d]{2,16}[,;\t]\d").find(text);
    known.or_else(before_entry).is_some_and(|cell| !cell.as_str().contains(char::is_lowercase))
}

/// Returns the byte offset at which a line's comment starts, or the line's length if it has none.
///
/// `#` starts a comment outside double quotes, unless it begins a spreadsheet's error such as
/// `#REF!`. `%` and `//` are also operators, so they start a comment only at the start of the line,
/// or after `;` or `\`.
pub fn comment_start(line: &str) -> usize {
    let mut is_quoted = false;
    let mut is_after_operand = false;
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'#' if !is_quoted
                && !line[..at].ends_with('#')
                && !is_spreadsheet_error(&line[at..]) =>
            {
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
