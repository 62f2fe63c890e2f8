//! Weighing every message of one weight on an information set, up to scalars.
//!
//! A message is a *head*, which numbers a task; more rows, which are walked; and an entry of a
//! [`Table`]. Where the set is a whole block, only rotations that end in a nonzero coordinate and start
//! with their longest run of zeros are weighed: each necklace of that weight, a few of them twice. Where a
//! multiplier keeps the set, its [`Orbits`](super::multiplier::Orbits) rule out most messages.

use num_integer::gcd;

use super::sets::InformationSet;
use super::table::{Pick, Table};
use crate::algebra::Field;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::weight;
use crate::codes::sliced::{LANES, LARGEST_Q, Lanes, Tally};
use crate::control::Control;
use crate::error::Result;

const TABLE_BYTES: f64 = 3.2e7;
/// Words wait until there are this many, so that a tile of the table is fetched once for them all.
const BATCH: usize = 64;
/// A scan is cut into tasks of about this many cycles, unless that would make too many.
const TASK_CYCLES: f64 = 2e6;
const ENOUGH_TASKS: f64 = 65_536.0;

/// The number of ways to choose k of n.
pub(super) fn ways(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |ways, i| ways * n.saturating_sub(i) as f64 / (i + 1) as f64).round()
}

/// How the messages of one weight are split up, and roughly what they cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// Whether the last row is in every message.
    is_necklace: bool,
    /// How many rows are picked, and from how many.
    picks: usize,
    rows: usize,
    /// How many of the picks come from the table. With none, the last coefficient is solved for.
    depth: usize,
    head: usize,
    pub(super) words: f64,
    /// In processor cycles.
    pub(super) cost: f64,
    pub(super) tasks: u64,
}

impl Shape {
    pub(super) fn of(field: &Field, set: &InformationSet, level: usize) -> Self {
        let (q, width) = (field.q() as f64, set.redundant.width() as f64);
        let is_necklace = set.is_block && level >= 3;
        let pinned = usize::from(is_necklace);
        let (picks, rows) = (level - pinned, set.rows.height() - pinned);
        let choices = |rows, picks| (0..picks).fold(ways(rows, picks), |ways, _| ways * (q - 1.0));
        // The first `count` picks leave room for the others, and one coefficient is 1.
        let starts = |count| {
            choices(rows - (picks - count), count) / if is_necklace { 1.0 } else { q - 1.0 }
        };
        let kept = |count| set.orbits.share(rows - (picks - count), count, count);
        let with_depth = |depth: usize| {
            let walked = picks - depth.max(1);
            let share = if is_necklace { (1.25 / walked as f64).min(1.0) } else { 1.0 };
            let words = share * set.orbits.share(rows, picks, walked) * starts(picks);
            let entries = choices(rows - walked, depth);
            let cost = match depth {
                0 => words / (q - 1.0) * (50.0 + 8.0 * width),
                _ if (entries + LANES as f64) * width * q / 8.0 > TABLE_BYTES => f64::INFINITY,
                _ => {
                    let table = (entries / 16.0 + 4.0 * (depth * rows) as f64 * q) * width * q;
                    table
                        + share * kept(walked) * starts(walked) * (150.0 + 3.0 * width)
                        + words * (0.1 + width / 200.0)
                }
            };
            Self {
                is_necklace,
                picks,
                rows,
                depth,
                head: 0,
                words,
                cost: cost.min(1e300),
                tasks: 1,
            }
        };
        let deepest = if field.q() <= LARGEST_Q { (picks - 1).min(12) } else { 0 };
        let cheaper = |a: Self, b: Self| if b.cost < a.cost { b } else { a };
        let mut shape = (1..=deepest).map(with_depth).fold(with_depth(0), cheaper);
        while shape.tasks as f64 * kept(shape.head) < (shape.cost / TASK_CYCLES).min(ENOUGH_TASKS)
            && shape.head < picks - shape.depth.max(1)
        {
            shape.head += 1;
            shape.tasks = starts(shape.head).round() as u64;
        }
        shape
    }
}

pub(super) struct Scan<'a> {
    field: &'a Field,
    set: &'a InformationSet,
    pub(super) shape: Shape,
    table: Option<Table>,
    /// Tasks are taken in strides, so that large and small ones are mixed.
    stride: u64,
}

/// What a scan tells of its progress and its finds.
pub(super) trait Watcher {
    /// Only words lighter than this are wanted. It may fall as they are found.
    fn limit(&self) -> usize;
    /// A codeword that is lighter, with its weight.
    fn found(&mut self, word: Vec<u16>, weight: usize);
    /// Some more words have been weighed. An error stops the scan.
    fn weighed(&mut self, words: u64) -> Result<()>;
}

/// The state of one task.
struct Walk<'a, W> {
    scan: &'a Scan<'a>,
    watcher: &'a mut W,
    picks: Vec<Pick>,
    /// The redundant part of the sum of the first 0, 1, … picks.
    sums: Vec<u16>,
    /// For each word that waits: its picks, its planes, and the entries that may follow it.
    waiting: Vec<Pick>,
    planes: Vec<u32>,
    entries: Vec<usize>,
}

impl<'a> Scan<'a> {
    pub(super) fn new(
        field: &'a Field,
        set: &'a InformationSet,
        level: usize,
        control: &Control,
    ) -> Result<Self> {
        let shape = Shape::of(field, set, level);
        let rows = shape.picks - shape.depth..shape.rows;
        let table = (shape.depth > 0)
            .then(|| Table::new(field, &set.redundant, rows, shape.depth, control));
        let golden = (shape.tasks as f64 * 0.618) as u64;
        let stride = (golden..).find(|&stride| gcd(stride, shape.tasks) == 1).unwrap_or(1);
        Ok(Self { field, set, shape, table: table.transpose()?, stride })
    }

    /// Weighs the messages of a task below `shape.tasks`.
    pub(super) fn run(&self, task: u64, watcher: &mut impl Watcher) -> Result<()> {
        let (shape, redundant) = (&self.shape, &self.set.redundant);
        let mut sums = vec![0; (shape.picks + 1) * redundant.width()];
        if shape.is_necklace {
            sums[..redundant.width()].copy_from_slice(redundant.row(shape.rows));
        }
        let mut walk = Walk {
            scan: self,
            watcher,
            sums,
            picks: Vec::new(),
            waiting: Vec::new(),
            planes: Vec::new(),
            entries: Vec::new(),
        };
        let number = u128::from(task) * u128::from(self.stride) % u128::from(shape.tasks);
        for (row, c) in self.head(number as u64) {
            if !walk.next_rows().contains(&row) || !self.set.orbits.allow(&walk.picks, row) {
                return Ok(());
            }
            walk.push(row, c);
        }
        walk.descend()?;
        walk.flush()
    }

    fn head(&self, mut number: u64) -> Vec<Pick> {
        let (shape, mut picks) = (&self.shape, Vec::new());
        for index in 0..shape.head {
            let choices = self.coefficients(index) as u64;
            picks.push((0, (number % choices + 1) as u16));
            number /= choices;
        }
        let (end, mut row) = (shape.rows - (shape.picks - shape.head), 0);
        for (index, pick) in picks.iter_mut().enumerate() {
            while let skipped = ways(end - row - 1, shape.head - index - 1) as u64
                && number >= skipped
            {
                (number, row) = (number - skipped, row + 1);
            }
            (pick.0, row) = (row, row + 1);
        }
        picks
    }

    /// How many coefficients a pick may have, from 1 up.
    fn coefficients(&self, index: usize) -> u16 {
        if index == 0 && !self.shape.is_necklace { 1 } else { (self.field.q() - 1) as u16 }
    }
}

impl<W: Watcher> Walk<'_, W> {
    /// The rows that may be picked next.
    #[inline]
    fn next_rows(&self) -> std::ops::Range<usize> {
        let shape = &self.scan.shape;
        let left = shape.picks - self.picks.len();
        let (start, end) = (self.picks.last().map_or(0, |last| last.0 + 1), shape.rows + 1 - left);
        match self.picks.first() {
            _ if !shape.is_necklace => start..end,
            // No gap is wider than the first, and those that are left must reach the last row.
            None => (shape.rows + 1).div_ceil(left + 1) - 1..end,
            Some(&(first, _)) => {
                start.max(shape.rows.saturating_sub(left * (first + 1)))..end.min(start + first + 1)
            }
        }
    }

    #[inline]
    fn push(&mut self, row: usize, c: u16) {
        let added = self.scan.set.redundant.row(row);
        let (before, after) = self.sums[self.picks.len() * added.len()..].split_at_mut(added.len());
        let sum = &mut after[..added.len()];
        sum.copy_from_slice(before);
        self.scan.field.tables().add_multiple(sum, c, added);
        self.picks.push((row, c));
    }

    fn descend(&mut self) -> Result<()> {
        let scan = self.scan;
        if self.picks.len() + scan.shape.depth.max(1) == scan.shape.picks {
            return match &scan.table {
                Some(table) => self.enqueue(table),
                None => self.solve_last(),
            };
        }
        for row in self.next_rows() {
            if !scan.set.orbits.allow(&self.picks, row) {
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

    fn enqueue(&mut self, table: &Table) -> Result<()> {
        let (q, width) = (self.scan.field.q() as u32, self.scan.set.redundant.width());
        let sum = &self.sums[self.picks.len() * width..][..width];
        self.planes.extend(
            sum.iter()
                .enumerate()
                .map(|(coordinate, &value)| coordinate as u32 * q + u32::from(value)),
        );
        self.waiting.extend(&self.picks);
        self.entries.push(table.entries_after(self.picks[self.picks.len() - 1].0));
        if self.entries.len() == BATCH { self.flush() } else { Ok(()) }
    }

    /// Weighs the difference of each waiting word and each entry that may follow it.
    fn flush(&mut self) -> Result<()> {
        let Some(table) = &self.scan.table else { return Ok(()) };
        let (shape, width) = (&self.scan.shape, self.scan.set.redundant.width());
        let (level, walked) =
            (shape.picks + usize::from(shape.is_necklace), shape.picks - shape.depth);
        let tiles = self.entries.iter().max().map_or(0, |most| most.div_ceil(LANES));
        let (mut tally, mut light) = (Tally::new(), Vec::new());
        for (tile, planes) in table.tiles().take(tiles).enumerate() {
            let Some(most) = self.watcher.limit().checked_sub(level + 1) else { break };
            vectorised(
                #[inline(always)]
                || {
                    let words = self.planes.chunks_exact(width).zip(&self.entries).enumerate();
                    for (index, (picks, &entries)) in words {
                        if entries > tile * LANES {
                            let unused = Lanes::from(entries - tile * LANES);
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
                    let picks = self.waiting[index * walked..][..walked].iter().copied();
                    offer(self.scan, picks.chain(negated), self.watcher);
                }
            }
        }
        let words = self.entries.drain(..).sum::<usize>();
        self.waiting.clear();
        self.planes.clear();
        self.watcher.weighed(words as u64)
    }

    /// With no table. A coordinate vanishes for just one coefficient of the last row, so only those
    /// coefficients and one other need be tried.
    fn solve_last(&mut self) -> Result<()> {
        let (scan, width) = (self.scan, self.scan.set.redundant.width());
        let (tables, sum) = (scan.field.tables(), &self.sums[self.picks.len() * width..][..width]);
        let level = scan.shape.picks + usize::from(scan.shape.is_necklace);
        let (rows, mut roots) = (self.next_rows(), Vec::new());
        for row in rows.clone() {
            let coordinates = sum.iter().zip(scan.set.redundant.row(row));
            let busy = coordinates.clone().filter(|&(&a, &b)| a | b != 0).count();
            let both = coordinates.filter(|&(&a, &b)| a != 0 && b != 0);
            roots.clear();
            roots.extend(both.map(|(&a, &b)| tables.neg(tables.mul(a, tables.inv(b)))));
            roots.sort_unstable();
            let vanishing = roots.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len()));
            for (c, zeros) in vanishing.chain((roots.first() != Some(&1)).then_some((1, 0))) {
                if level + busy - zeros < self.watcher.limit() {
                    offer(scan, self.picks.iter().copied().chain([(row, c)]), self.watcher);
                }
            }
        }
        self.watcher.weighed(rows.len() as u64 * (scan.field.q() - 1))
    }
}

/// Makes the codeword of a message in the plain way, and hands it on if it is light.
fn offer(scan: &Scan, picks: impl Iterator<Item = Pick>, watcher: &mut impl Watcher) {
    let (rows, tables) = (&scan.set.rows, scan.field.tables());
    let (mut word, mut redundant) = (vec![0; rows.width()], vec![0; scan.set.redundant.width()]);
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
