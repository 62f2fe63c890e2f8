//! The [`Working`]: Burnside's table for one question, with everything about it that is too slow to
//! find while drawing. A [`RowRun`] is the user's position in that table.

use std::sync::Arc;

use necklaces::count::{BurnsideRow, BurnsideTable, Count, Jump, Motion, Recolouring, Summary};
use necklaces::{Control, Problem, Restriction};

use super::words::CountedWords;
use crate::tui::screens::player::Playable;
use crate::tui::screens::step::explain::multiplies;

/// A count with at most this many digits is compared exactly, because its logarithm is unreliable
/// when its terms nearly cancel.
const EXACT_DIGITS: f64 = 60.0;
/// The example of a move is chosen from this many rows at the top of the table.
const ROWS_SEARCHED: usize = 64;

/// Burnside's table for one question, with its totals and landmarks.
pub struct Working {
    pub problem: Problem,
    pub restriction: Restriction,
    pub table: Arc<BurnsideTable>,
    /// The total number of moves, by which the sum is divided.
    pub moves: u128,
    /// The number of words that meet the question's conditions.
    pub words_counted: Summary,
    /// The sum of moves × fixed over all the rows.
    pub sum: Summary,
    /// The number of classes, which is the answer.
    pub classes: Summary,
    /// The words themselves, or `None` if they cannot be listed.
    pub words: Option<CountedWords>,
    /// The number, from 1, of each row that fixes some word. If moves multiply words by constants,
    /// fixing the zero word alone is not enough.
    matches: Vec<usize>,
    /// The number, from 1, of the last row in each stretch of rotations or of reflections.
    section_ends: Vec<usize>,
}

impl Working {
    /// Finds the totals and landmarks of `table`, which answers this question. If `control` cancels
    /// the work, the result must not be used.
    pub fn new(
        problem: &Problem,
        restriction: &Restriction,
        table: Arc<BurnsideTable>,
        control: &Control,
    ) -> Self {
        let rows = table.rows();
        let least = u8::from(multiplies(problem));
        let is_match = |&number: &usize| exceeds(rows[number - 1].fixed(), least);
        let section = |row: &BurnsideRow| {
            (is_reflection(row), row.kind().recolouring() == Recolouring::Complement)
        };
        let ends_section =
            |&number: &usize| rows.get(number).map(section) != Some(section(&rows[number - 1]));
        Self {
            problem: problem.clone(),
            restriction: restriction.clone(),
            moves: table.moves(),
            words_counted: rows[0].fixed().summary(),
            sum: table.sum().summary(),
            classes: table.count().summary(),
            words: CountedWords::of(problem, restriction, control),
            matches: (1..=rows.len()).filter(is_match).collect(),
            section_ends: (1..=rows.len()).filter(ends_section).collect(),
            table,
        }
    }

    pub fn rows(&self) -> &[BurnsideRow] {
        self.table.rows()
    }

    /// Chooses the row to show as an example of a move: if possible, one that moves the beads and
    /// fixes some word.
    pub fn example(&self) -> &BurnsideRow {
        let rows = self.rows();
        let moves_beads =
            |&index: &usize| rows[index].kind().cycle_count() < rows[index].kind().beads();
        let is_plain =
            |&index: &usize| rows[index].kind().recolouring() != Recolouring::Mismatching;
        let mut moving = (0..rows.len().min(ROWS_SEARCHED)).filter(moves_beads);
        let plain = moving.clone().find(is_plain);
        let fixing = moving.clone().find(|&index| self.is_match(index));
        &rows[fixing.or(plain).or(moving.next()).unwrap_or(0)]
    }

    /// Whether the row with this index, from 0, fixes a word. If moves multiply words by constants,
    /// it must be a nonzero word.
    fn is_match(&self, index: usize) -> bool {
        self.matches.binary_search(&(index + 1)).is_ok()
    }
}

/// Whether the row's moves turn the ring over.
pub fn is_reflection(row: &BurnsideRow) -> bool {
    matches!(row.kind().motion(), Motion::Reflection { .. })
}

/// Whether `count` is greater than `bound`.
fn exceeds(count: &Count, bound: u8) -> bool {
    count.log10() > EXACT_DIGITS || count.to_biguint().is_ok_and(|count| count > bound.into())
}

/// A pass down Burnside's table. It takes one step for each row, and a last step that divides.
#[derive(Clone)]
pub struct RowRun {
    pub working: Arc<Working>,
    /// The number of steps taken.
    position: usize,
}

impl RowRun {
    pub fn new(working: Working) -> Self {
        Self { working: Arc::new(working), position: 0 }
    }

    /// The number of rows that have been worked out.
    pub fn rows_done(&self) -> usize {
        self.position.min(self.working.rows().len())
    }

    /// The index of the row that the latest step worked out. It is `None` before the first row, and
    /// after the division.
    pub fn current_row(&self) -> Option<usize> {
        self.position.checked_sub(1).filter(|_| !self.is_finished())
    }
}

impl Playable for RowRun {
    /// Makes a jump. Where the paper's algorithms go to the end of a scalar t, this goes to the end
    /// of the rotations or of the reflections. Where they go to a test, this goes to a row.
    fn jump(&mut self, jump: Jump, _: &Control) -> necklaces::Result<()> {
        let working = &self.working;
        let end = working.rows().len() + 1;
        let position = self.position;
        let at_most_end = |steps: u128| steps.min(end as u128) as usize;
        let next = |stops: &[usize]| {
            stops.get(stops.partition_point(|&stop| stop <= position)).copied().unwrap_or(end)
        };
        let previous = |stops: &[usize]| {
            stops[..stops.partition_point(|&stop| stop < position)].last().copied().unwrap_or(0)
        };
        self.position = match jump {
            Jump::Start => 0,
            Jump::End => end,
            Jump::Forward(steps) => end.min(position + at_most_end(steps)),
            Jump::Back(steps) => position.saturating_sub(at_most_end(steps)),
            Jump::NextT => next(&working.section_ends),
            Jump::PreviousT => previous(&working.section_ends),
            Jump::NextMatch => next(&working.matches),
            Jump::PreviousMatch => previous(&working.matches),
            Jump::ToTestNumber(row) => at_most_end(row),
            _ => position,
        };
        Ok(())
    }

    fn is_finished(&self) -> bool {
        self.position > self.working.rows().len()
    }
}
