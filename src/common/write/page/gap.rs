//! A *gap* is room left on a page for the reader to write in. LaTeX draws it as a line. Plain text
//! writes it as underscores. So does Markdown, except that it leaves a table's cell empty.

use regex_lite::Captures;

/// The character that marks a gap, repeated once for each digit that the gap has room for. It
/// cannot occur in a colour's name, since names have no control characters.
pub(super) const GAP: char = '\u{3}';
/// In LaTeX, a table with gaps has rows this many times the usual height, to suit handwriting.
pub(super) const ROW_STRETCH: f64 = 1.6;
/// The width of a digit in LaTeX's fonts, in ems.
const DIGIT_WIDTH: f64 = 0.5;

/// Returns the markup for a gap that is as wide as `digits` printed digits.
pub fn gap(digits: usize) -> String {
    GAP.to_string().repeat(digits)
}

/// Replaces each gap in `latex` with the commands that draw its line.
pub(super) fn with_lines(latex: &str) -> String {
    let line = |gap: &Captures| {
        let width = DIGIT_WIDTH * gap[0].len() as f64;
        format!(r"\rule[-2pt]{{{width}em}}{{0.2pt}}")
    };
    pattern!("\u{3}+").replace_all(latex, line).into()
}
