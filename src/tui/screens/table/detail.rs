//! The Table screen's lower pane, which gives the selected count exactly. The table above it rounds
//! long counts, so this pane grows by a few rows if that lets it show every digit.

use necklaces::Restriction;
use necklaces::count::Summary;
use ratatui::layout::{Margin, Rect};

use crate::common::text::{abbreviated, commas, counted};
use crate::tui::counting::Counted;
use crate::tui::draw::canvas::{Canvas, Parts, Text, plain};
use crate::tui::draw::theme::Role;
use crate::tui::wording::fixed_noun;

/// The rows that the pane needs beside the count: two borders, and a remark.
const OTHER_ROWS: usize = 3;
/// The count may take one row for every this many rows of the screen.
const SCREEN_ROWS_PER_LINE: usize = 8;
/// A count with more digits than this is not written out, and only its summary's ends are shown.
const MOST_DIGITS_WRITTEN: u128 = 5_000;
/// The width of three digits and their comma.
const GROUP_WIDTH: usize = "000,".len();
/// The largest Burnside's sum that the pane gives as the working of a count.
const LARGEST_SUM: u128 = 999_999_999_999;
/// The word after the count.
const UNIT: &str = " classes";

/// The count in the selected table cell.
pub struct SelectedCount {
    summary: Summary,
    /// All the digits, with commas. It is `None` if there are too many to write out at once.
    whole: Option<String>,
    /// The division that gives the count by Burnside's lemma, as in `72 fixed words / 12 moves`. It
    /// is `None` if there is no restriction, or if the numbers are long.
    pub working: Option<String>,
}

impl SelectedCount {
    pub fn new(Counted { count, summary, moves }: &Counted, restriction: &Restriction) -> Self {
        let summary = summary.clone();
        let written = || {
            let is_quick = summary.digits() <= MOST_DIGITS_WRITTEN;
            is_quick.then(|| count.to_biguint().ok().map(commas))?
        };
        let division = |moves: u128| {
            let sum = summary.whole()?.parse::<u128>().ok()?.checked_mul(moves)?;
            let item = format!("fixed {}", fixed_noun(restriction));
            let words = counted(sum, &item, &format!("{item}s"));
            (sum <= LARGEST_SUM).then(|| format!("{words} / {}", counted(moves, "move", "moves")))
        };
        let working = moves.filter(|&moves| moves <= LARGEST_SUM).and_then(division);
        Self { whole: summary.whole().map(commas).or_else(written), working, summary }
    }

    /// Returns the lines that show the count on a screen with this area. They break only after a
    /// comma. If the count needs too many lines, one line shows as much of its two ends as fits.
    fn lines(&self, screen: Rect) -> Vec<String> {
        let width = screen.inner(Margin::new(2, 0)).w().saturating_sub(UNIT.len());
        let Some(whole) = &self.whole else { return vec![abbreviated(&self.summary, width)] };
        let groups: Vec<&str> = whole.split_inclusive(',').collect();
        let across = (width / GROUP_WIDTH).max(1);
        if groups.len() <= across * (screen.h() / SCREEN_ROWS_PER_LINE).max(1) {
            let mut lines: Vec<String> = groups.chunks(across).map(<[_]>::concat).collect();
            if lines.len() > 1 {
                // Pad the first group, so that the commas line up.
                lines[0].insert_str(0, &" ".repeat(GROUP_WIDTH - groups[0].len()));
            }
            return lines;
        }
        let length = format!(" ({} digits)", commas(self.summary.digits()));
        let each = width.saturating_sub(length.len() + "..,".len()) / GROUP_WIDTH / 2;
        let start = groups[..each].concat();
        let end = groups[groups.len() - each..].concat();
        vec![format!("{start}…,{end}{length}")]
    }
}

/// Splits the screen into (the table's pane, the pane of details), leaving room for `count`.
pub fn panes(screen: Rect, count: Option<&SelectedCount>) -> (Rect, Rect) {
    let lines = count.map_or(1, |count| count.lines(screen).len());
    screen.split_rows(screen.h().saturating_sub(lines + OTHER_ROWS))
}

/// Draws the count at the top of `inside`, the inside of the lower pane of `screen`.
pub fn draw_count(canvas: &mut Canvas, inside: Rect, screen: Rect, count: &SelectedCount) {
    let lines = count.lines(screen);
    for (y, line) in lines.iter().enumerate() {
        let unit = plain(if y + 1 == lines.len() { UNIT } else { "" });
        canvas.left(inside.row(y), &Text::new(Role::Good, line).join(unit));
    }
}
