//! Recognising a *dead end*: a prefix that passes the search's quick tests, but that no wanted least
//! word has. The search could spend an exponential time below one. For example, a ring that avoids
//! 100 cannot start with 001, but that shows only when its ends are joined.
//!
//! A word that would begin a smaller member of the class is forbidden, just like a word to avoid. So
//! one automaton is built for both kinds, and run over all the continuations of the prefix at once.
//! It may miss a dead end, but never reports a false one.

use std::ops::RangeInclusive;

use super::automaton::Automaton;
use super::rules::Rules;

/// With more colours than this, no automaton is built, because it has a transition for each colour.
pub(super) const MOST_COLOURS: usize = 64;
/// The maximum total length of the words in one automaton, which bounds its memory.
pub(super) const MOST_BEADS: usize = 1 << 14;
/// The most operations that one test may take, so that the search can still be cancelled promptly.
const MOST_WORK: usize = 1 << 26;

/// For each colour, the fewest and the most beads that it can have. It is empty without a quota.
type Ranges = Vec<RangeInclusive<usize>>;

/// Looks for a dead end among the beginnings of `prefix`, and returns the length of a short one.
/// Each of a few tests takes up to about `budget` operations, which are added to `work`.
pub(super) fn find(
    rules: &Rules,
    prefix: &[u16],
    budget: usize,
    work: &mut usize,
) -> Option<usize> {
    let mut is_dead = |length| is_dead(rules, &prefix[..length], budget.min(MOST_WORK), work);
    if rules.colours > MOST_COLOURS || !is_dead(prefix.len()) {
        return None;
    }
    let mut alive = 0;
    let mut dead = prefix.len();
    while alive + 1 < dead {
        let middle = alive.midpoint(dead);
        if is_dead(middle) { dead = middle } else { alive = middle }
    }
    Some(dead)
}

/// Whether it can be shown, in about `budget` operations, that no wanted least word has this prefix.
fn is_dead(rules: &Rules, prefix: &[u16], budget: usize, work: &mut usize) -> bool {
    let counted = if rules.quota.is_some() { rules.colours } else { 0 };
    let work_for_each_state = rules.colours * rules.beads * (1 + counted);
    let smaller = prefix
        .iter()
        .enumerate()
        .flat_map(|(at, &bead)| (0..bead).map(move |smaller| [&prefix[..at], &[smaller]].concat()));
    let automaton = forbidding(rules, smaller, MOST_BEADS.min(budget / work_for_each_state));
    *work += automaton.states() * work_for_each_state;

    let after_prefix =
        |state| prefix.iter().try_fold(state, |state, &bead| automaton.step(state, bead.into()));
    let Some(start) = after_prefix(0) else { return true };
    let beads = |colour| prefix.iter().filter(|&&bead| usize::from(bead) == colour).count();
    let mut reached: Vec<Option<Ranges>> = vec![None; automaton.states()];
    reached[start] = Some((0..counted).map(beads).map(|beads| beads..=beads).collect());
    for _ in prefix.len()..rules.beads {
        reached = extended(&automaton, rules.colours, &reached);
    }

    let is_unlabelled = rules.symmetries.is_unlabelled;
    let fits =
        |ranges| rules.quota.as_ref().is_none_or(|quota| quota.may_fit(ranges, is_unlabelled));
    let closes = |(state, ranges)| {
        Option::as_deref(ranges).is_some_and(fits) && after_prefix(state).is_some()
    };
    !reached.iter().enumerate().any(closes)
}

/// Given the states that the automaton can be in, each with the beads that may have led there,
/// returns the same after one more bead.
fn extended(
    automaton: &Automaton,
    colours: usize,
    reached: &[Option<Ranges>],
) -> Vec<Option<Ranges>> {
    let mut next: Vec<Option<Ranges>> = vec![None; reached.len()];
    for (state, ranges) in reached.iter().enumerate() {
        let Some(ranges) = ranges else { continue };
        for bead in 0..colours {
            let Some(to) = automaton.step(state, bead) else { continue };
            let with_bead = ranges.iter().enumerate().map(|(colour, range)| {
                let added = usize::from(colour == bead);
                range.start() + added..=range.end() + added
            });
            let Some(known) = &mut next[to] else {
                next[to] = Some(with_bead.collect());
                continue;
            };
            for (known, new) in known.iter_mut().zip(with_bead) {
                *known = *known.start().min(new.start())..=*known.end().max(new.end());
            }
        }
    }
    next
}

/// Builds an automaton whose letters are the colours. It rejects what the rules forbid, and then the
/// words `others` with their images under the symmetries, until the words have `most_beads` beads.
pub(super) fn forbidding(
    rules: &Rules,
    others: impl Iterator<Item = Vec<u16>>,
    most_beads: usize,
) -> Automaton {
    let symmetries = &rules.symmetries;
    let doubled = if symmetries.is_unlabelled { 1 } else { rules.colours as u16 };
    let pairs = (0..doubled).filter(|_| rules.forbids_equal_neighbours).map(|c| vec![c, c]);
    let readings =
        |word: Vec<u16>| symmetries.readings.iter().map(move |&how| symmetries.read(&word, how));
    let words = pairs.chain(rules.avoided.words.iter().cloned()).chain(others.flat_map(readings));

    let images = words.flat_map(|word| -> Box<dyn Iterator<Item = Vec<usize>>> {
        match symmetries.is_unlabelled {
            true => Box::new(relabellings(word, rules.colours)),
            false => Box::new([word.into_iter().map(usize::from).collect()].into_iter()),
        }
    });
    let mut beads = 0;
    let fitting = images.take_while(|word| {
        beads += word.len();
        beads <= most_beads
    });
    Automaton::new(rules.colours, &Vec::from_iter(fitting))
}

/// Iterates over every word that is made by renaming the colours of `word` with `names` names.
fn relabellings(word: Vec<u16>, names: usize) -> impl Iterator<Item = Vec<usize>> {
    let mut colours = word.clone();
    colours.sort_unstable();
    colours.dedup();
    let choices = (0..colours.len()).map(|named| names.saturating_sub(named));
    (0..choices.fold(1, usize::saturating_mul)).map(move |mut number| {
        let mut free = Vec::from_iter(0..names);
        let mut choose = |_| {
            let choice = number % free.len();
            number /= free.len();
            free.swap_remove(choice)
        };
        let chosen = Vec::from_iter(colours.iter().map(&mut choose));
        word.iter().map(|bead| chosen[colours.partition_point(|other| other < bead)]).collect()
    })
}
