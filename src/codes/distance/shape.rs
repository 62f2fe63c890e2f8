//! The cost model of a *scan*, which encodes all messages of one weight on an information set (see
//! `scan.rs`). A message is a list of *picks*, each a generator row with a coefficient. The model
//! chooses how many picks come from a precomputed *table*, and how to split the scan into parallel
//! *tasks*.

use super::picks::ways;
use super::sets::InformationSet;
use crate::algebra::Field;
use crate::codes::sliced::{LANES, LARGEST_Q};

/// The most memory, in bytes, that a scan's table of row combinations may take.
const TABLE_BYTES: f64 = 3.2e7;
/// The preferred size of one task of a scan, in processor cycles.
const TASK_CYCLES: f64 = 2e6;
/// Once a scan has this many tasks, it is not split further, even if each task is still long.
const ENOUGH_TASKS: f64 = 65_536.0;
/// The least message weight at which a scan saves time by skipping messages that are cyclic shifts
/// of others.
const LEAST_NECKLACE_WEIGHT: usize = 3;
/// The estimated number of cyclic shifts of each message that are encoded by a scan that tries to
/// encode only one of them.
const LONGEST_RUNS: f64 = 1.25;
/// The maximum number of generator rows that one entry of the table may combine.
const MOST_DEPTH: usize = 12;
/// A cap on the cost of a scan, in cycles, which keeps sums of costs finite.
const MOST_CYCLES: f64 = 1e300;

/// How a scan of the messages of one weight is organised: the size of its table, its division into
/// tasks, and its estimated cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct ScanShape {
    /// Whether the scan saves time by skipping messages that are cyclic shifts of others.
    pub(super) is_necklace: bool,
    /// The number of generator rows that the scan chooses for each message. It is the message
    /// weight, minus 1 if the scan fixes one row in advance.
    pub(super) picks: usize,
    /// The number of generator rows that the scan chooses from. It is the code's dimension, minus 1
    /// if the scan fixes one row in advance.
    pub(super) rows: usize,
    /// How many of each message's picks come from the precomputed table, or 0 if there is no table.
    pub(super) depth: usize,
    /// The number of picks, at the start of a message, that decide which parallel task encodes it.
    pub(super) head: usize,
    /// The estimated number of codewords whose weights the scan computes.
    pub(super) words: f64,
    /// The estimated cost of the scan, in processor cycles.
    pub(super) cost: f64,
    /// The number of tasks that the scan is split into.
    pub(super) tasks: u64,
}

impl ScanShape {
    /// Chooses the cheapest way to scan the messages of weight `level` on `set`.
    pub(super) fn of(field: &Field, set: &InformationSet, level: usize) -> Self {
        let q = field.q() as f64;
        let width = set.redundant.width() as f64;
        // If the information set is one whole block of a quasi-twisted code, then shifting a
        // message leaves its codeword's weight unchanged.
        let is_necklace = set.is_block && level >= LEAST_NECKLACE_WEIGHT;
        // A scan that skips shifts fixes the last row in every message, with coefficient 1.
        let pinned = usize::from(is_necklace);
        let picks = level - pinned;
        let rows = set.rows.height() - pinned;
        let choices = |rows, picks| (0..picks).fold(ways(rows, picks), |ways, _| ways * (q - 1.0));
        // The number of ways to make the first `count` picks. They must leave enough later rows for
        // the other picks, and one coefficient of the message is fixed at 1.
        let starts = |count| {
            choices(rows - (picks - count), count) / if is_necklace { 1.0 } else { q - 1.0 }
        };
        let kept = |count| set.orbits.allowed_fraction(rows - (picks - count), count, count);

        // Rough estimates of the cycles for each piece of work.
        let per_solved_row = 50.0 + 8.0 * width;
        let per_queued_message = 150.0 + 3.0 * width;
        let per_sliced_word = 0.1 + width / 200.0;
        let entries_copied_per_cycle = 16.0;
        let per_copied_run = 4.0;

        let with_depth = |depth: usize| {
            let walked = picks - depth.max(1);
            // The scan keeps the shift that starts with the message's longest run of zeros. It
            // keeps several shifts if runs tie for longest.
            let fraction = if is_necklace { (LONGEST_RUNS / walked as f64).min(1.0) } else { 1.0 };
            let words = fraction * set.orbits.allowed_fraction(rows, picks, walked) * starts(picks);
            let entries = choices(rows - walked, depth);
            let cost = match depth {
                // With no table, the scan solves for the last coefficient that gives the lowest
                // weight. Otherwise the table supplies the last `depth` picks.
                0 => words / (q - 1.0) * per_solved_row,
                _ if (entries + LANES as f64) * width * q / 8.0 > TABLE_BYTES => f64::INFINITY,
                _ => {
                    let per_plane = entries / entries_copied_per_cycle
                        + per_copied_run * (depth * rows) as f64 * q;
                    per_plane * width * q
                        + fraction * kept(walked) * starts(walked) * per_queued_message
                        + words * per_sliced_word
                }
            };
            Self {
                is_necklace,
                picks,
                rows,
                depth,
                head: 0,
                words,
                cost: cost.min(MOST_CYCLES),
                tasks: 1,
            }
        };
        let deepest = if field.q() <= LARGEST_Q { (picks - 1).min(MOST_DEPTH) } else { 0 };
        let cheaper = |a: Self, b: Self| if b.cost < a.cost { b } else { a };
        let mut shape = (1..=deepest).map(with_depth).fold(with_depth(0), cheaper);

        // Lengthen the head until there are enough tasks.
        while shape.tasks as f64 * kept(shape.head) < (shape.cost / TASK_CYCLES).min(ENOUGH_TASKS)
            && shape.head < picks - shape.depth.max(1)
        {
            shape.head += 1;
            shape.tasks = starts(shape.head).round() as u64;
        }
        shape
    }
}
