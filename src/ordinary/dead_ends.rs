//! Recognising a *dead end*: a prefix that passes the search's quick tests, but that no wanted
//! least word has. The search could spend an exponential time below one. For example, a ring that
//! avoids 100 cannot start with 001, but that shows only when its ends are joined.
//!
//! A word that would begin a smaller member of the class is forbidden, just like a word to avoid.
//! So one automaton is built for both kinds, and run over all the continuations of the prefix at
//! once. It may miss a dead end, but never reports a false one.

use std::ops::RangeInclusive;

use super::automaton::Automaton;
use super::rules::Rules;

/// With more colours than this, no automaton is built, because it has a transition for each colour.
pub(super) const MOST_COLOURS: usize = 64;
/// The maximum total length of each kind of word in an automaton, which bounds its memory.
const MOST_BEADS: usize = 1 << 14;
/// The total length of the words that the quickest test forbids for beginning a smaller member.
const FEWEST_BEADS: usize = 1 << 6;
/// The most operations that one test may take, so that the search can still be cancelled promptly.
const MOST_WORK: usize = 1 << 24;

/// For each colour, the fewest and the most beads that it can have. It is empty without a quota.
type Ranges = Vec<RangeInclusive<usize>>;

/// Looks for a dead end among the beginnings of `prefix`, and returns the length of a short one.
/// The operations that this takes are added to `work`. `attempt` numbers the calls from 1.
pub(super) fn find(rules: &Rules, prefix: &[u16], attempt: u32, work: &mut usize) -> Option<usize> {
    // Every second attempt is twice as thorough, every fourth is four times, and so on.
    let beads = FEWEST_BEADS << attempt.trailing_zeros().min((MOST_BEADS / FEWEST_BEADS).ilog2());
    let mut is_dead = |length| is_dead(rules, &prefix[..length], beads, work);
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

/// Whether it can be shown that no wanted least word has this prefix. Of the words that would begin
/// a smaller member, only the shortest are used, up to `most_beads` beads in all.
fn is_dead(rules: &Rules, prefix: &[u16], most_beads: usize, work: &mut usize) -> bool {
    let counted = if rules.quota.is_some() { rules.colours } else { 0 };
    let smaller = prefix
        .iter()
        .enumerate()
        .flat_map(|(at, &bead)| (0..bead).map(move |smaller| [&prefix[..at], &[smaller]].concat()));
    let automaton = forbidding(rules, smaller, most_beads);
    let work_for_a_bead = automaton.states() * rules.colours * (1 + counted);
    *work += most_beads + prefix.len() + work_for_a_bead;

    let after_prefix =
        |state| prefix.iter().try_fold(state, |state, &bead| automaton.step(state, bead.into()));
    let Some(start) = after_prefix(0) else { return true };
    let beads = |colour| prefix.iter().filter(|&&bead| usize::from(bead) == colour).count();
    let mut reached: Vec<Option<Ranges>> = vec![None; automaton.states()];
    reached[start] = Some((0..counted).map(beads).map(|beads| beads..=beads).collect());
    for added in 0..rules.beads - prefix.len() {
        if added * work_for_a_bead > MOST_WORK {
            return false;
        }
        *work += work_for_a_bead;
        let next = extended(&automaton, rules.colours, &reached);
        if std::mem::replace(&mut reached, next) == reached {
            break;
        }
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

/// Builds an automaton whose letters are the colours. It rejects what the rules forbid, and the
/// first of the words `others`, each with its images under the symmetries. Those images have at
/// most `most_beads` beads in all.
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
    let own = within(rules, pairs.chain(rules.avoided.words.iter().cloned()), MOST_BEADS);
    let others = within(rules, others.flat_map(readings), most_beads);
    Automaton::new(rules.colours, &[own, others].concat())
}

/// Spells `words` in the automaton's letters, under every relabelling if the colours are
/// unlabelled. Stops before the words have more than `most_beads` beads in all.
fn within(
    rules: &Rules,
    words: impl Iterator<Item = Vec<u16>>,
    most_beads: usize,
) -> Vec<Vec<usize>> {
    let images = words.flat_map(|word| -> Box<dyn Iterator<Item = Vec<usize>>> {
        match rules.symmetries.is_unlabelled {
            true => Box::new(relabellings(word, rules.colours)),
            false => Box::new([word.into_iter().map(usize::from).collect()].into_iter()),
        }
    });
    let mut beads = 0;
    let fits = |word: &Vec<usize>| {
        beads += word.len();
        beads <= most_beads
    };
    images.take_while(fits).collect()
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

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::ordinary::Search;
    use crate::{Category, Problem, Restriction};

    #[test]
    fn no_beginning_of_a_least_word_is_called_dead() -> crate::Result<()> {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut words = 0;
        for _ in 0..300 {
            let q = rng.u16(2..=4);
            let n = rng.u64(2..=7);
            let mut content = vec![0; q.into()];
            (0..n).for_each(|_| content[rng.usize(..usize::from(q))] += 1);
            let avoided = Vec::from_iter((0..rng.u8(2..=5)).map(|_| rng.u16(..q)));
            let restriction = match rng.u8(..3) {
                0 => Restriction::default().with_content(Some(content)),
                1 => Restriction::default().with_weight(Some(rng.u64(..=n))),
                _ => Restriction::default(),
            };
            let restriction = restriction
                .with_avoided(vec![avoided])
                .with_no_equal_neighbours(rng.u8(..4) == 0)
                .with_unlabelled(rng.bool())
                .with_mirror(rng.bool())
                .with_reverse_complement(rng.bool());
            let problem = Problem::new(q.into(), n, 1, Category::Plain)?;
            let rules = Arc::new(Rules::new(&problem, &restriction));

            let mut search = Search::new(&rules, false);
            let mut more = search.seek(&vec![0; rules.beads], &mut |_| Ok(()))?;
            while more {
                let prefix = &search.word()[..rng.usize(1..=rules.beads)];
                assert!(!is_dead(&rules, prefix, MOST_BEADS, &mut 0), "{restriction}: {prefix:?}");
                words += 1;
                more = search.advance(&mut |_| Ok(()))?;
            }
        }
        assert!(words > 1_000);
        Ok(())
    }
}
