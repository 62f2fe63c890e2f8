//! Joining the lines of a polynomial or a list that was wrapped.

use necklaces::{Notation, Problem, Word};

use super::doubts::Doubt;
use super::lines::LONGEST_LINE;
use super::lists::{listed, nesting};
use super::table::without_comment;
use super::{Input, Line, Origin};
use crate::present::{Failure, Outcome};

/// Blank lines may stand between two parts, as when they are copied from a PDF.
const BLANKS_PASSED: usize = 2;

fn is_filler(c: char) -> bool {
    c.is_whitespace() || "&$".contains(c)
}

/// A line without the layout of TeX at its ends.
fn core(text: &str) -> &str {
    let start = text.trim_start_matches(is_filler);
    let start = start.strip_prefix(r"\qquad").or(start.strip_prefix(r"\quad")).unwrap_or(start);
    start
        .trim_end_matches(is_filler)
        .trim_end_matches(r"\\")
        .trim_matches(|c: char| c.is_whitespace() || c == '&')
}

impl Input {
    /// Adds to a line those that continue it.
    pub(super) fn join_wrapped(
        &mut self,
        line: &mut Line,
        problem: &Problem,
        notation: Notation,
    ) -> Outcome {
        line.text.truncate(without_comment(&line.text).len());
        let (mut depth, mut last) =
            (line.text.chars().map(nesting).sum::<isize>(), line.text.clone());
        loop {
            // GAP breaks a long line anywhere, with a backslash.
            let is_broken = last.ends_with('\\') && !last.ends_with(r"\\");
            let ends_open = ["+", "-", "−", "*", "=", "^", "·", r"\cdot"]
                .iter()
                .any(|sign| core(&last).ends_with(sign));
            if self.is_at_end_of_argument() {
                return Ok(());
            }
            let count = match depth > 0 || is_broken || ends_open {
                true => 1,
                false => self.continuing_lines(&last, problem, notation)?,
            };
            if count == 0 {
                return Ok(());
            }
            for _ in 0..count {
                let Some(next) = self.raw_line()? else { return Ok(()) };
                if !next.is_continuable {
                    self.ahead.push_front(next);
                    return Ok(());
                }
                let text = without_comment(&next.text);
                if is_broken {
                    line.text.pop();
                }
                line.text.extend([if is_broken { "" } else { "\n" }, text]);
                depth += text.chars().map(nesting).sum::<isize>();
                if !text.trim().is_empty() || is_broken {
                    last = text.into();
                }
            }
            if line.text.len() > LONGEST_LINE {
                return Err(Failure::input(
                    "the line goes on past the limit of 4 MiB",
                    "check that every bracket is closed",
                ));
            }
        }
    }

    fn is_at_end_of_argument(&self) -> bool {
        self.ahead.is_empty()
            && matches!(&self.origin, Origin::Arguments(_, rest) if rest.is_empty())
    }

    /// How many lines come up to the next that is not blank, if that one continues `last`.
    fn continuing_lines(
        &mut self,
        last: &str,
        problem: &Problem,
        notation: Notation,
    ) -> Outcome<usize> {
        let gathers_lists = self.gathers_lists;
        let Some((index, next)) = self.next_filled(BLANKS_PASSED)? else { return Ok(0) };
        let (text, place) = (without_comment(&next.text).to_owned(), next.place.clone());
        let (start, end) = (core(&text), core(last));
        if gathers_lists && start.starts_with('[') && end.trim_end_matches(',').ends_with(']') {
            return Ok(index + 1);
        }
        if notation != Notation::Poly || end.ends_with([',', ';']) {
            return Ok(0);
        }
        if ["+", "*", "·", r"\cdot", "="].iter().any(|sign| start.starts_with(sign)) {
            return Ok(index + 1);
        }
        let Some(term) = start.strip_prefix(['-', '−']) else { return Ok(0) };
        // A minus may start a word too. It continues one if the two can be joined, and it is set off.
        let cells = |text: &str| listed(text, problem, notation).rows.concat();
        let (above, below) = (cells(end).pop(), cells(start).into_iter().next());
        let Some((above, below)) = above.zip(below) else { return Ok(0) };
        if Word::parse(problem, &format!("{} {}", above.unquoted(), below.unquoted()), notation)
            .is_err()
        {
            return Ok(0);
        }
        let indent = |text: &str| text.len() - text.trim_start().len();
        let is_joined = term.starts_with(' ') || indent(&text) > indent(last);
        self.doubts.push(Doubt::minus(&place, is_joined));
        Ok(if is_joined { index + 1 } else { 0 })
    }

    /// The next line that is not blank, and how many blank ones come before it.
    fn next_filled(&mut self, most_blanks: usize) -> Outcome<Option<(usize, &Line)>> {
        for index in 0..=most_blanks {
            if index == self.ahead.len()
                && matches!(&self.origin, Origin::Arguments(_, rest) if rest.is_empty())
            {
                break;
            }
            let is_blank =
                self.look_ahead(index + 1)?.nth(index).map(|line| line.text.trim().is_empty());
            match is_blank {
                Some(true) => {}
                Some(false) => {
                    return Ok(self
                        .ahead
                        .get(index)
                        .filter(|line| line.is_continuable)
                        .map(|line| (index, line)));
                }
                None => break,
            }
        }
        Ok(None)
    }
}
