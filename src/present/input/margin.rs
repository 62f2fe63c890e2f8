//! What opens a line and is no part of it: a prompt, a bullet, or the number of an item.

use super::clauses::{has_operator, is_prose};
use super::lines::{Line, Place};
use super::{BLANKS_PASSED, Input};
use crate::present::Outcome;

const PROMPTS: [&str; 9] = ["gap>", "sage:", "....:", "...:", ">>>", ">> ", "> ", "gp >", "julia>"];

#[derive(Clone, Copy, PartialEq)]
pub enum Margin {
    Prompt,
    /// It could be a minus.
    Dash,
    Bullet(char),
    Number(u64),
}

/// A line's margin, and what follows that.
pub fn split(line: &str) -> Option<(Margin, &str)> {
    let text = line.trim_start();
    let counted =
        ["In [", "Out["].iter().find_map(|name| text.strip_prefix(name)?.split_once("]:"));
    let known = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt));
    if let Some(rest) = known.or(counted.map(|(_, rest)| rest)) {
        return Some((Margin::Prompt, rest));
    }
    let (mark, rest) = text.split_once([' ', '\t'])?;
    // As in the floats `1. 0. 1.`.
    let has_stop = rest.split_whitespace().next()?.contains('.') && !has_operator(rest);
    let margin = match mark {
        "-" | "–" => Margin::Dash,
        "*" | "+" | "•" | "◦" | "‣" | r"\item" => Margin::Bullet(mark.chars().next()?),
        _ if has_stop => return None,
        _ => match mark.trim_start_matches('(').strip_suffix(['.', ')'])?.as_bytes() {
            &[letter @ b'a'..=b'w'] => Margin::Number(letter.into()),
            digits => Margin::Number(str::from_utf8(digits).ok()?.parse().ok()?),
        },
    };
    Some((margin, rest))
}

/// Puts spaces for all but the last bytes of a line, so that those keep their columns.
fn blank(line: &mut Line, kept: usize) {
    let end = line.text.len() - kept;
    line.text.replace_range(..end, &" ".repeat(line.text[..end].chars().count()));
}

impl Input {
    /// Takes the bullet or the number from the first line of a statement. A dash or a number that could be data is
    /// margin only if the line before or after has one to match.
    pub(super) fn take_margin(&mut self, line: &mut Line) -> Outcome {
        let found =
            split(&line.text).filter(|_| matches!(line.place, Place::Line(_) | Place::Alone));
        let Some((margin, rest)) = found else {
            let is_output = self.margin == Some(Margin::Prompt)
                && line.text.contains(char::is_alphanumeric)
                && !is_prose(&line.text);
            if is_output && self.has_typed_formula && !self.doubts.is_full() {
                let reading = format!(
                    "{} was read as well as what was typed at the prompt above it",
                    line.place
                );
                self.doubts.add(reading, "if it only shows a result, leave it out");
            }
            self.margin = self.margin.filter(|_| line.text.trim().is_empty());
            return Ok(());
        };
        let next = self.next_filled()?.and_then(|next| Some(split(&next.text)?.0));
        let follows = |before, after| match (before, after) {
            (Some(Margin::Number(before)), Some(Margin::Number(after))) => {
                after.checked_sub(before) == Some(1)
            }
            _ => before == after,
        };
        let is_listed = follows(self.margin, Some(margin)) || follows(Some(margin), next);
        let is_plain = rest.contains(['=', ':', '`', '[', '$']) || is_prose(rest);
        let is_margin = match margin {
            Margin::Prompt | Margin::Bullet(_) => true,
            Margin::Dash => is_listed || is_plain,
            Margin::Number(_) => is_listed || line.text.contains(". ") && has_operator(rest),
        };
        if margin == Margin::Dash && !is_plain && line.place != Place::Alone {
            self.doubts.dash.get_or_insert((line.place, is_margin));
        }
        self.has_typed_formula |=
            margin == Margin::Prompt && has_operator(rest) && rest.contains('x') && !is_prose(rest);
        self.margin = Some(margin).filter(|_| is_margin);
        if is_margin && margin != Margin::Prompt {
            blank(line, rest.len());
        }
        Ok(())
    }

    /// A later line of what was typed at a prompt has a prompt of its own.
    pub(super) fn take_later_margin(&self, line: &mut Line) {
        let prompted = split(&line.text).filter(|&(margin, _)| margin == Margin::Prompt);
        let rest = prompted.map(|(_, rest)| rest).or(line.text.strip_prefix("..."));
        if let Some(rest) = rest.filter(|_| self.margin == Some(Margin::Prompt)) {
            blank(line, rest.len());
        }
    }

    /// The next line that is not blank, if it is near and may be the rest of the last.
    pub(super) fn next_filled(&mut self) -> Outcome<Option<&Line>> {
        let mut index = 0;
        while index < BLANKS_PASSED
            && self.peek(index)?.is_some_and(|line| line.text.trim().is_empty())
        {
            index += 1;
        }
        Ok(self.peek(index)?.filter(|line| line.is_continuable))
    }
}
