//! Counting by walking through the classes, when no formula is known.
//!
//! Suppose that s of the |G| moves fix a class's least word. The class then has |G|/s words. Each
//! of them is fixed by as many moves of each kind as the least word is. Nearly always s = 1, and
//! the class is merely counted.
//!
//! A long walk is cut into *legs*, which threads take in a scattered order. So the share of the
//! legs that are done is a fair measure of progress, although they differ in length.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_bigint::BigUint;
use num_integer::gcd;

use super::kinds::{Motion, MoveKind, Recolouring};
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::limits;
use crate::ordinary::{Estimate, RingMove, Rules, Search};
use crate::problem::Problem;
use crate::restriction::Restriction;
use crate::{words, workers};

/// A walk through fewer necklaces than this is not cut into legs.
const FEWEST_NECKLACES_TO_CUT: f64 = 1e5;
/// The walk is cut between prefixes that are long enough for there to be about this many of them.
const PREFIXES: usize = 1 << 15;
/// If there are more prefixes of some length than this, the walk is cut between shorter ones.
const MOST_PREFIXES: usize = 1 << 19;
/// The most legs that a walk is cut into. It must be even.
const MOST_LEGS: usize = 1 << 11;

/// The classes that a walk has met.
struct Tally {
    /// The number of classes that only the identity fixes, by their number of unlabelled colours.
    /// With labelled colours, they are all in entry 0.
    asymmetric: Vec<u64>,
    /// The number of the other classes, by their number of unlabelled colours and the moves that
    /// fix their least words.
    symmetric: HashMap<(u16, Vec<RingMove>), u64>,
}

/// Fails at once if there are too many necklaces to walk through.
pub(super) fn check(problem: &Problem, restriction: &Restriction) -> Result<()> {
    prepare(problem, restriction).map(drop)
}

/// Returns the rules of a walk and its estimated size, or fails if that is past the limit.
fn prepare(problem: &Problem, restriction: &Restriction) -> Result<(Arc<Rules>, Estimate)> {
    let refusal = |reason: String, fix| {
        let restriction = restriction.text(problem.q());
        Error::limit(format!("no formula is known for {restriction}, and {reason}"), fix)
    };
    words::check_size(problem)
        .map_err(|error| refusal(error.cause().into(), error.fix().to_owned()))?;
    let rules = Rules::new(problem, restriction);
    let estimate = Estimate::new(&rules);
    if estimate.necklaces > limits::WALKED_NECKLACES as f64 {
        let limit = limits::WALKED_NECKLACES.ilog10();
        let reason = format!("there are over 10^{limit} necklaces to walk through");
        return Err(
            refusal(reason, "use a smaller n, or fewer conditions".into()).remedied(Remedy::List)
        );
    }
    Ok((Arc::new(rules), estimate))
}

/// Returns the number of allowed words that one move of each kind fixes. `kinds` pairs each kind
/// with its number of moves.
pub(super) fn fixed_words(
    problem: &Problem,
    restriction: &Restriction,
    kinds: &[(MoveKind, u128)],
    control: &Control,
) -> Result<Vec<BigUint>> {
    let (rules, estimate) = prepare(problem, restriction)?;
    let tallies = walk(&rules, estimate, control)?;
    let all_moves: u128 = kinds.iter().map(|&(_, moves)| moves).sum();

    let mut fixed = HashMap::new();
    for (_, stabiliser, classes) in tallies.iter().flat_map(Tally::groups) {
        for fixing in stabiliser {
            let words = u128::from(classes) * all_moves / stabiliser.len() as u128;
            *fixed.entry(row_of(fixing, kinds)).or_insert(0) += words;
        }
    }
    let for_one_move = |(row, &(_, moves))| fixed.get(&row).map_or(0, |fixed| fixed / moves);
    Ok(kinds.iter().enumerate().map(for_one_move).map(BigUint::from).collect())
}

/// Returns the number of classes that meet a restriction and have exactly `size` members.
pub(in crate::count) fn classes_of_size(
    problem: &Problem,
    restriction: &Restriction,
    size: u128,
    control: &Control,
) -> Result<u64> {
    let (rules, estimate) = prepare(problem, restriction)?;
    let all_moves = rules.beads * rules.symmetries.readings.len();
    let has_size = |&(colours, stabiliser, _): &(u16, &[RingMove], u64)| {
        let mut names = (0..colours).map(|named| u128::from(problem.q() - u64::from(named)));
        names.try_fold((all_moves / stabiliser.len()) as u128, u128::checked_mul) == Some(size)
    };
    let tallies = walk(&rules, estimate, control)?;
    Ok(tallies.iter().flat_map(Tally::groups).filter(has_size).map(|(_, _, classes)| classes).sum())
}

/// Walks through every class, and returns each thread's tally.
fn walk(rules: &Arc<Rules>, estimate: Estimate, control: &Control) -> Result<Vec<Tally>> {
    control.report(0.0)?;
    let mut cuts = vec![Vec::new()];
    if estimate.necklaces >= FEWEST_NECKLACES_TO_CUT {
        cuts.extend(find_cuts(rules, control)?.into_iter().skip(1));
    }
    cuts.push(Vec::new());
    let mut legs = Vec::from_iter(cuts.windows(2));
    fastrand::Rng::with_seed(0).shuffle(&mut legs);

    let done = AtomicU64::new(0);
    let new_walker = || (Search::new(rules, false), Tally::new(rules));
    let walkers = workers::share(legs.len() as u64, new_walker, |(search, tally), leg| {
        let report = || control.report((done.fetch_add(1, Relaxed) + 1) as f64 / legs.len() as f64);
        let leg = legs[leg as usize];
        tally.walk(search, rules, &leg[0], &leg[1], control).and_then(|()| report()).is_ok()
    });
    control.report(1.0)?;
    Ok(walkers.into_iter().map(|(_, tally)| tally).collect())
}

/// Returns the prefixes at which the legs of a walk start, ascending. They are evenly spaced among
/// all the prefixes of one length.
fn find_cuts(rules: &Arc<Rules>, control: &Control) -> Result<Vec<Vec<u16>>> {
    let longest = rules.beads - rules.ending_length();
    let mut cuts = Vec::new();
    let mut length = 0;
    let mut prefixes = 0;
    while prefixes < PREFIXES && length < longest {
        length = longest.min(length + 1 + length / 8);
        prefixes = 0;
        let mut spacing = 1;
        let mut finer = Vec::new();
        let keep_some = |prefix: &[u16]| {
            if finer.len() == MOST_LEGS {
                finer = finer.drain(..).step_by(2).collect();
                spacing *= 2;
            }
            if prefixes % spacing == 0 {
                finer.push(prefix.to_vec());
            }
            prefixes += 1;
            prefixes < MOST_PREFIXES
        };
        let is_whole = Search::new(rules, false)
            .for_each_prefix(length, keep_some, &mut |_| control.check())?;
        if is_whole {
            cuts = finer;
        }
    }
    Ok(cuts)
}

impl Tally {
    fn new(rules: &Rules) -> Self {
        Self { asymmetric: vec![0; rules.beads + 1], symmetric: HashMap::new() }
    }

    /// Adds the classes from the prefix `start` up to the prefix `end`, or up to the last class if
    /// `end` is empty.
    fn walk(
        &mut self,
        search: &mut Search,
        rules: &Rules,
        start: &[u16],
        end: &[u16],
        control: &Control,
    ) -> Result<()> {
        let pause = &mut |_| control.check();
        let mut start = start.to_vec();
        start.resize(rules.beads, 0);
        let mut more = search.seek_before(&start, end, pause)?;
        while more {
            for &ending in search.endings() {
                if !ending.is_symmetric {
                    self.asymmetric[usize::from(ending.colours)] += 1;
                    continue;
                }
                let ring = &search.word_with(ending)[..rules.beads];
                let stabiliser = rules.symmetries.stabiliser(ring);
                *self.symmetric.entry((ending.colours, stabiliser)).or_default() += 1;
            }
            more = search.next_head(pause)?;
        }
        Ok(())
    }

    /// Iterates over groups of classes, as their number of unlabelled colours, the moves that fix
    /// their least words, and how many classes there are.
    fn groups(&self) -> impl Iterator<Item = (u16, &[RingMove], u64)> {
        let asymmetric = (0..).zip(&self.asymmetric).filter(|&(_, &classes)| classes > 0);
        let asymmetric =
            asymmetric.map(|(colours, &classes)| (colours, &[RingMove::IDENTITY][..], classes));
        let symmetric = self.symmetric.iter();
        asymmetric
            .chain(symmetric.map(|((colours, moves), &classes)| (*colours, &moves[..], classes)))
    }
}

/// Returns the index in `kinds` of the kind of a move.
fn row_of(ring_move: &RingMove, kinds: &[(MoveKind, u128)]) -> usize {
    let beads = kinds[0].0.beads();
    let shifts = ring_move.shifts as u64;
    let motion = match ring_move.reading.reverses {
        false => Motion::Rotation { order: beads / gcd(beads, shifts) },
        true if beads % 2 == 1 => Motion::Reflection { axis_beads: 1 },
        true => Motion::Reflection { axis_beads: 2 * (shifts % 2) },
    };
    let recolouring =
        if ring_move.reading.complements { Recolouring::Complement } else { Recolouring::None };
    let kind = MoveKind::new(beads, motion, recolouring);
    kinds.iter().position(|(other, _)| *other == kind).expect("every move has a kind")
}
