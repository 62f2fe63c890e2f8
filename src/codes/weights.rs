//! The weight distribution, from one message of each class.
//!
//! The messages are GF(q)\[x\]/h, for the check polynomial h. Walking all their classes would take
//! a bit for each, so they are walked modulo a small divisor f of h instead. The messages over any
//! two members of one class modulo f have the same weights, so only those over its least member are
//! weighed. What is left are the multiples of f, a smaller code of the same kind. When no divisor
//! would repay the walk, only the scalars are factored out.

use super::code::{Code, check_words};
use super::divisors::Divisors;
use super::messages::{self, monic_count};
use super::packed::{Packed, entry_bytes};
use super::rows::Rows;
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::control::Control;
use crate::error::Result;
use crate::workers;

/// The packed table grows while it stays in the cache, and beyond that until it has enough entries
/// to repay the cost of making each word that is weighed against it.
const CACHED_BYTES: u64 = 1 << 17;
const ENOUGH_ENTRIES: u64 = 256;
const MOST_BYTES: u64 = 1 << 26;
/// About this many packed bytes are compared in one task.
const TASK_BYTES: u64 = 1 << 23;
const MOST_WALKED: f64 = 2e8;
/// Counts are spread over this many copies, so that equal weights in a row do not wait on each other.
const COPIES: usize = 4;

/// How many codewords have each weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights(Vec<u64>);

impl Weights {
    /// The least weight of a nonzero codeword.
    pub fn distance(&self) -> u64 {
        self.iter().nth(1).map_or(0, |(weight, _)| weight)
    }

    /// (weight, number of words) for each weight that occurs, ascending from (0, 1).
    pub fn iter(&self) -> impl Iterator<Item = (u64, u64)> {
        (0..).zip(self.0.iter().copied()).filter(|&(_, words)| words > 0)
    }
}

/// A message, plus every combination of the first few rows of a subcode, counted several times.
struct Coset {
    message: u64,
    rows: usize,
    times: u64,
}

impl Code {
    /// The whole weight distribution, found on every core. It needs q^k ≤ 10¹¹.
    pub fn weigh(&self, control: &Control) -> Result<Weights> {
        check_words(self.field(), self.dimension())?;
        weigh(self, control)
    }
}

fn weigh(code: &Code, control: &Control) -> Result<Weights> {
    let (field, ring) = (code.field(), Polynomials::over(code.field()));
    let shifts = |first, count| {
        Rows::shifts(
            field,
            code.problem().n() as usize,
            code.problem().lambda() as u16,
            first,
            count,
        )
    };
    let mut counts = vec![0; code.length() as usize + 1];
    counts[0] = 1;
    let (mut check, mut rows) = (code.check.clone(), shifts(code.first_row(), degree(&code.check)));
    // Progress is the share of all messages that is accounted for.
    let left =
        |check: &[u16]| (field.q() as f64).powi(degree(check) as i32 - code.dimension() as i32);
    while let Some(f) = best_divisor(field, &check, rows.length) {
        let rest = ring.div_rem(&check, &f).0;
        let subcode = shifts(rows.times(&f), degree(&rest));
        let coset = |class: messages::MessageClass| Coset {
            message: class.least,
            rows: degree(&rest),
            times: class.size,
        };
        let cosets: Vec<Coset> =
            messages::classes(field, &f, control)?.into_iter().map(coset).collect();
        add_cosets(&rows, &subcode, &cosets, &mut counts, control, &|done| {
            control.report(1.0 - left(&check) + done * (left(&check) - left(&rest)))
        })?;
        (check, rows) = (rest, subcode);
    }
    let monic =
        |top: usize| Coset { message: field.q().pow(top as u32), rows: top, times: field.q() - 1 };
    let cosets: Vec<Coset> = (0..degree(&check)).map(monic).collect();
    add_cosets(&rows, &rows, &cosets, &mut counts, control, &|done| {
        control.report(1.0 - left(&check) * (1.0 - done))
    })?;
    Ok(Weights(counts))
}

/// The divisor of `check` that saves the most time, by a rough model in nanoseconds.
fn best_divisor(field: &Field, check: &[u16], length: usize) -> Option<Polynomial> {
    const TRIED_OF_EACH_DEGREE: u128 = 6;
    let (ring, k, q) = (Polynomials::over(field), degree(check), field.q() as f64);
    let each_word = 0.5 + entry_bytes(field.q(), length) as f64 / 40.0;
    let scalars_alone = monic_count(field, k) * each_word;
    if scalars_alone < 1e4 {
        return None;
    }
    let each_shift = |f: &Polynomial| if field.q() == 2 { 8.0 } else { 6.0 * degree(f) as f64 };
    let cost = |f: &Polynomial| {
        let (walked, below) = (monic_count(field, degree(f)), q.powi((k - degree(f)) as i32));
        let each_class =
            50.0 + (degree(f) * length) as f64 / 4.0 + length as f64 + below * each_word;
        walked * each_shift(f)
            + walked / ring.period(f) as f64 * each_class
            + below / (q - 1.0) * each_word / 2.0
    };
    let (divisors, mut rng) =
        (Divisors::new(ring.factors(check, k), k), fastrand::Rng::with_seed(0));
    let degrees = (2..=k).take_while(|&d| monic_count(field, d) <= MOST_WALKED.min(scalars_alone));
    let tried = degrees
        .flat_map(|d| divisors.of_degree(d, TRIED_OF_EACH_DEGREE, &mut rng))
        .map(|exponents| divisors.product(ring, &exponents));
    tried
        .map(|f| (cost(&f), f))
        .filter(|(cost, _)| *cost < scalars_alone)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, f)| f)
}

fn add_cosets(
    code: &Rows,
    subcode: &Rows,
    cosets: &[Coset],
    counts: &mut [u64],
    control: &Control,
    report: &(impl Fn(f64) -> Result<()> + Sync),
) -> Result<()> {
    let (q, bytes) = (code.field.q(), entry_bytes(code.field.q(), code.length) as u64);
    let may_grow = |&rows: &u32| {
        q.pow(rows + 1) * bytes
            <= if q.pow(rows) < ENOUGH_ENTRIES { MOST_BYTES } else { CACHED_BYTES }
    };
    let most_rows = cosets.iter().map(|coset| coset.rows).max().unwrap_or(0);
    let tabled = (0..most_rows as u32).take_while(may_grow).count();
    let table = Packed::span(subcode, tabled, control)?;

    // A pass weighs one word against the table. The passes of all the cosets are numbered in turn.
    let mut total = 0;
    let passes_before = |coset: &Coset| {
        let passes = q.pow(coset.rows.saturating_sub(tabled) as u32);
        total += passes;
        total - passes
    };
    let starts: Vec<u64> = cosets.iter().map(passes_before).collect();
    let each_task = (TASK_BYTES / (q.pow(tabled as u32).max(64) * bytes)).max(1);

    let work = |counts: &mut Vec<[u64; COPIES]>, task: u64| {
        let (mut word, mut scratch, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        let passes = task * each_task..total.min((task + 1) * each_task);
        let mut index = starts.partition_point(|&start| start <= passes.start) - 1;
        for pass in passes.clone() {
            index += usize::from(starts.get(index + 1) == Some(&pass));
            let (coset, upper) = (&cosets[index], pass - starts[index]);
            if upper == 0 || pass == passes.start {
                word = vec![0; code.length];
                code.add_to(&mut word, 0, coset.message);
                subcode.add_to(&mut word, tabled, upper);
            } else {
                subcode.count_up(&mut word, tabled, upper - 1);
            }
            table.weigh(
                &word,
                q.pow(coset.rows.min(tabled) as u32) as usize,
                &mut scratch,
                &mut weights,
            );
            let (groups, rest) = weights.as_chunks::<COPIES>();
            for group in groups {
                (0..COPIES).for_each(|copy| counts[group[copy] as usize][copy] += coset.times);
            }
            rest.iter().for_each(|&weight| counts[weight as usize][0] += coset.times);
        }
        report(passes.end as f64 / total as f64).is_ok()
    };
    for part in
        workers::share(total.div_ceil(each_task), || vec![[0; COPIES]; code.length + 1], work)
    {
        counts
            .iter_mut()
            .zip(part)
            .for_each(|(count, copies)| *count += copies.iter().sum::<u64>());
    }
    report(1.0)
}
