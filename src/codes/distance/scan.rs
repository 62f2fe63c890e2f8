//! A *scan* finds the codeword weight of (*weighs*) every message of one weight on an information
//! set. A message is a list of *picks*, each a generator row with a nonzero coefficient. Messages
//! with the same first picks form one parallel *task*. The last picks come from a precomputed
//! *table*. Scalar multiples are skipped.
//!
//! The picks of a message fall into three groups, in ascending order of row:
//!
//! 1. The *head* is the first few picks. Each head is one task, which a core can run alone.
//! 2. The next picks are enumerated depth first.
//! 3. The last picks come from a [`CombinationTable`], 512 combinations at a time. If there is no
//!    table, the coefficient of the last pick is solved for.
//!
//! Symmetry rules out most messages in two cases. If the set is a whole block, a scan weighs only
//! the rotations that end in a nonzero coordinate and start with their longest run of zeros. That
//! covers each necklace of the weight, a few of them twice. If the set is invariant under the
//! multiplier x → x^q, its [`MultiplierOrbits`](super::orbits::MultiplierOrbits) say which messages
//! to skip.

use num_integer::gcd;

use super::picks::{Pick, ways};
use super::sets::InformationSet;
use super::shape::ScanShape;
use super::table::CombinationTable;
use crate::algebra::Field;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::weight;
use crate::codes::sliced::{BitLanes, LANES, LaneCounters};
use crate::control::Control;
use crate::error::Result;

/// A scan queues this many partial messages, and then completes them all from the table together.
/// Each part of the table is then fetched from memory only once for the whole batch.
const BATCH: usize = 64;
/// The step with which a scan jumps through its list of tasks, as a fraction of the list's length.
/// Jumping mixes large tasks with small ones, and the reciprocal of the golden ratio mixes them
/// most evenly.
const STRIDE_FRACTION: f64 = 0.618;

/// A scan of all the messages of one weight on one information set, ready to be run task by task.
pub(super) struct Scan<'a> {
    field: &'a Field,
    set: &'a InformationSet,
    pub(super) shape: ScanShape,
    /// A precomputed table of linear combinations of a few generator rows, which supplies the last
    /// few rows of each message. If this is `None`, the scan computes directly which coefficient of
    /// the last row gives the lightest codeword.
    table: Option<CombinationTable>,
    /// The step used to shuffle the tasks, so that large and small ones are mixed. The tasks are
    /// taken in the order 0, `stride`, 2·`stride`, …, modulo their number.
    stride: u64,
}

/// The receiver of a scan's results: the low-weight codewords that it finds, and its progress.
pub(super) trait ScanWatcher {
    /// The scan reports only codewords of weight below this limit. The limit may fall during the
    /// scan.
    fn limit(&self) -> usize;
    /// Receives a codeword whose `weight` is below the limit.
    fn found(&mut self, word: Vec<u16>, weight: usize);
    /// Reports that `words` more codewords have been weighed. Returning an error stops the scan.
    fn weighed(&mut self, words: u64) -> Result<()>;
}

/// The state of one task of a scan, as it enumerates messages depth first.
struct ScanTask<'a, W> {
    scan: &'a Scan<'a>,
    watcher: &'a mut W,
    /// The rows and coefficients chosen so far.
    picks: Vec<Pick>,
    /// The partial codewords given by the first 0, 1, 2, … picks, stored end to end. Each holds
    /// only the coordinates outside the information set.
    sums: Vec<u16>,
    /// The picks of the partial messages that are waiting to be completed from the table, stored
    /// end to end.
    queued_picks: Vec<Pick>,
    /// The partial codewords of the messages that are waiting to be completed from the table,
    /// stored end to end. Each symbol is stored as `coordinate * q + value`, ready for use as an
    /// index into the table.
    planes: Vec<u32>,
    /// For each partial message that is waiting to be completed from the table, the number of table
    /// entries that can complete it.
    entries: Vec<usize>,
}

impl<'a> Scan<'a> {
    /// Prepares a scan of the messages of weight `level` on `set`, and builds its table.
    pub(super) fn new(
        field: &'a Field,
        set: &'a InformationSet,
        level: usize,
        control: &Control,
    ) -> Result<Self> {
        let shape = ScanShape::of(field, set, level);
        let rows = shape.picks - shape.depth..shape.rows;
        let table = (shape.depth > 0)
            .then(|| CombinationTable::new(field, &set.redundant, rows, shape.depth, control));
        // Neighbouring tasks tend to be of similar size, so jump through them. A stride that is
        // prime to the number of tasks takes each exactly once.
        let golden = (shape.tasks as f64 * STRIDE_FRACTION) as u64;
        let stride = (golden..).find(|&stride| gcd(stride, shape.tasks) == 1).unwrap_or(1);
        Ok(Self { field, set, shape, table: table.transpose()?, stride })
    }

    /// Weighs all the messages of one task. The tasks are numbered from 0, and there are
    /// `self.shape.tasks` of them.
    pub(super) fn run(&self, task: u64, watcher: &mut impl ScanWatcher) -> Result<()> {
        let shape = &self.shape;
        let redundant = &self.set.redundant;
        let mut sums = vec![0; (shape.picks + 1) * redundant.width()];
        if shape.is_necklace {
            sums[..redundant.width()].copy_from_slice(redundant.row(shape.rows));
        }
        let mut state = ScanTask {
            scan: self,
            watcher,
            sums,
            picks: Vec::new(),
            queued_picks: Vec::new(),
            planes: Vec::new(),
            entries: Vec::new(),
        };
        let number = u128::from(task) * u128::from(self.stride) % u128::from(shape.tasks);
        for (row, c) in self.head(number as u64) {
            if !state.next_rows().contains(&row) || !self.set.orbits.allows(&state.picks, row) {
                return Ok(());
            }
            state.push(row, c);
        }
        state.descend()?;
        state.flush()
    }

    /// Returns the first few picks, which all the messages of one task share. `number` is the
    /// task's index before the tasks are shuffled.
    fn head(&self, mut number: u64) -> Vec<Pick> {
        // The heads are ordered lexicographically by their rows, and heads with the same rows are
        // consecutive.
        let shape = &self.shape;
        let mut picks = Vec::new();
        for index in 0..shape.head {
            let choices = self.coefficients(index) as u64;
            picks.push((0, (number % choices + 1) as u16));
            number /= choices;
        }
        let end = shape.rows - (shape.picks - shape.head);
        let mut row = 0;
        for (index, pick) in picks.iter_mut().enumerate() {
            while let skipped = ways(end - row - 1, shape.head - index - 1) as u64
                && number >= skipped
            {
                number -= skipped;
                row += 1;
            }
            pick.0 = row;
            row += 1;
        }
        picks
    }

    /// Returns how many coefficients to try for pick number `index`, counting from 0. This is q −
    /// 1, or just 1 for the pick whose coefficient is fixed so as to skip scalar multiples.
    fn coefficients(&self, index: usize) -> u16 {
        // Normally the first pick's coefficient is fixed at 1. But a scan that skips rotations of
        // messages has already fixed the last row's at 1, so its first pick tries every value.
        if index == 0 && !self.shape.is_necklace { 1 } else { (self.field.q() - 1) as u16 }
    }
}

impl<W: ScanWatcher> ScanTask<'_, W> {
    /// The rows that may be picked next.
    #[inline]
    fn next_rows(&self) -> std::ops::Range<usize> {
        let shape = &self.scan.shape;
        let left = shape.picks - self.picks.len();
        let (start, end) = (self.picks.last().map_or(0, |last| last.0 + 1), shape.rows + 1 - left);
        match self.picks.first() {
            _ if !shape.is_necklace => start..end,
            // In a necklace, no run of zeros is longer than the first, and the remaining picks must
            // still reach the last row.
            None => (shape.rows + 1).div_ceil(left + 1) - 1..end,
            Some(&(first, _)) => {
                start.max(shape.rows.saturating_sub(left * (first + 1)))..end.min(start + first + 1)
            }
        }
    }

    /// Adds `row` with coefficient `c` to the message, and computes the new partial sum.
    #[inline]
    fn push(&mut self, row: usize, c: u16) {
        let added = self.scan.set.redundant.row(row);
        let (before, after) = self.sums[self.picks.len() * added.len()..].split_at_mut(added.len());
        let sum = &mut after[..added.len()];
        sum.copy_from_slice(before);
        self.scan.field.tables().add_multiple(sum, c, added);
        self.picks.push((row, c));
    }

    /// Enumerates, depth first, every way to extend the current picks to a whole message. Each
    /// message is weighed, either at once or later as part of a batch.
    fn descend(&mut self) -> Result<()> {
        let scan = self.scan;
        // Once only the last picks are missing, take them from the table or solve for them.
        if self.picks.len() + scan.shape.depth.max(1) == scan.shape.picks {
            return match &scan.table {
                Some(table) => self.enqueue(table),
                None => self.solve_last(),
            };
        }
        for row in self.next_rows() {
            if !scan.set.orbits.allows(&self.picks, row) {
                continue;
            }
            for c in 1..=scan.coefficients(self.picks.len()) {
                self.push(row, c);
                self.descend()?;
                self.picks.pop();
            }
        }
        Ok(())
    }

    /// Queues the current partial message, to be completed from the table later. If the queue is
    /// then full, weighs the completions of all the queued messages.
    fn enqueue(&mut self, table: &CombinationTable) -> Result<()> {
        let q = self.scan.field.q() as u32;
        let width = self.scan.set.redundant.width();
        let sum = &self.sums[self.picks.len() * width..][..width];
        // Each number selects one of the table's bit vectors, which marks the entries that have
        // this value at this coordinate.
        self.planes.extend(
            sum.iter()
                .enumerate()
                .map(|(coordinate, &value)| coordinate as u32 * q + u32::from(value)),
        );
        self.queued_picks.extend(&self.picks);
        // An entry can complete the message if it uses only rows after the message's last pick.
        // Those entries come first in the table.
        self.entries.push(table.entries_after(self.picks[self.picks.len() - 1].0));
        if self.entries.len() == BATCH { self.flush() } else { Ok(()) }
    }

    /// Completes each queued partial message in every way that the table allows, and weighs the
    /// resulting codewords. This empties the queue.
    fn flush(&mut self) -> Result<()> {
        let Some(table) = &self.scan.table else { return Ok(()) };
        let shape = &self.scan.shape;
        let width = self.scan.set.redundant.width();
        let level = shape.picks + usize::from(shape.is_necklace);
        let walked = shape.picks - shape.depth;
        let tiles = self.entries.iter().max().map_or(0, |most| most.div_ceil(LANES));
        let mut tally = LaneCounters::new();
        let mut light = Vec::new();
        // Entries are subtracted rather than added, so that a coordinate of the result is zero
        // exactly where the entry equals the partial codeword.
        for (tile, planes) in table.tiles().take(tiles).enumerate() {
            let Some(most) = self.watcher.limit().checked_sub(level + 1) else { break };
            vectorised(
                #[inline(always)]
                || {
                    let words = self.planes.chunks_exact(width).zip(&self.entries).enumerate();
                    for (index, (picks, &entries)) in words {
                        if entries > tile * LANES {
                            let unused = BitLanes::from(entries - tile * LANES);
                            let heavy = tally.exceeding(planes, picks, most.min(width), unused);
                            if !heavy.is_all() {
                                light.push((index, heavy));
                            }
                        }
                    }
                },
            );
            for (index, heavy) in light.drain(..) {
                for lane in heavy.unset() {
                    let taken = table.picks(tile * LANES + lane);
                    let negated = taken.map(|(row, c)| (row, self.scan.field.tables().neg(c)));
                    let picks = self.queued_picks[index * walked..][..walked].iter().copied();
                    offer(self.scan, picks.chain(negated), self.watcher);
                }
            }
        }
        let words = self.entries.drain(..).sum::<usize>();
        self.queued_picks.clear();
        self.planes.clear();
        self.watcher.weighed(words as u64)
    }

    /// Weighs the ways to complete the current message with one more pick, without using a table.
    ///
    /// For each possible row, it tries only the coefficients that cancel some coordinate, and the
    /// coefficient 1. No other coefficient can give a lower weight.
    fn solve_last(&mut self) -> Result<()> {
        let scan = self.scan;
        let width = self.scan.set.redundant.width();
        let tables = scan.field.tables();
        let sum = &self.sums[self.picks.len() * width..][..width];
        let level = scan.shape.picks + usize::from(scan.shape.is_necklace);
        let rows = self.next_rows();
        let mut roots = Vec::new();
        for row in rows.clone() {
            let coordinates = sum.iter().zip(scan.set.redundant.row(row));
            let support = coordinates.clone().filter(|&(&a, &b)| a | b != 0).count();
            let both = coordinates.filter(|&(&a, &b)| a != 0 && b != 0);
            roots.clear();
            roots.extend(both.map(|(&a, &b)| tables.neg(tables.mul(a, tables.inv(b)))));
            roots.sort_unstable();
            let vanishing = roots.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len()));
            for (c, zeros) in vanishing.chain((roots.first() != Some(&1)).then_some((1, 0))) {
                if level + support - zeros < self.watcher.limit() {
                    offer(scan, self.picks.iter().copied().chain([(row, c)]), self.watcher);
                }
            }
        }
        self.watcher.weighed(rows.len() as u64 * (scan.field.q() - 1))
    }
}

/// Encodes the message with these picks, and passes the codeword to `watcher` if its weight is
/// below the watcher's limit.
fn offer(scan: &Scan, picks: impl Iterator<Item = Pick>, watcher: &mut impl ScanWatcher) {
    let rows = &scan.set.rows;
    let tables = scan.field.tables();
    let mut word = vec![0; rows.width()];
    let mut redundant = vec![0; scan.set.redundant.width()];
    let mut level = 0;
    for (row, c) in picks.chain(scan.shape.is_necklace.then_some((scan.shape.rows, 1))) {
        tables.add_multiple(&mut word, c, rows.row(row));
        tables.add_multiple(&mut redundant, c, scan.set.redundant.row(row));
        level += 1;
    }
    if level + weight(&redundant) < watcher.limit() {
        watcher.found(word, level + weight(&redundant));
    }
}
