//! Estimating at once how large a search is. Each condition is taken alone, as a *relaxation* that
//! allows more words, and whose words are easy to count. The search is no larger than it would be
//! under the tightest relaxation.

use super::dead_ends::{MOST_COLOURS, forbidding};
use super::quota::Quota;
use super::rules::Rules;

/// The search can refuse about this many beads in the time that it takes to place one.
const REFUSALS_FOR_A_BEAD: f64 = 4.0;
/// Words are no longer counted through an automaton once there are more than this many.
const MOST_COUNTED: f64 = 1e24;
/// The most transitions that are followed to count words through an automaton.
const MOST_TRANSITIONS: usize = 1 << 23;

/// Upper estimates of the size of a search. They are infinite if they do not fit an `f64`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    /// The number of classes that the search finds.
    pub(crate) classes: f64,
    /// The time that the search takes, as a number of necklaces to test. A long necklace with few
    /// choices in it counts as several, because it shares fewer beads with the one before.
    pub(crate) necklaces: f64,
}

/// The size of a relaxation, before rotations and reflections are taken into account.
struct Relaxation {
    words: f64,
    /// The work of generating every word, in beads placed.
    work: f64,
}

impl Estimate {
    pub(crate) fn new(rules: &Rules) -> Self {
        if rules.is_impossible {
            return Self { classes: 0.0, necklaces: 0.0 };
        }
        let quota = rules.quota.as_ref().map(|quota| by_quota(rules, quota));
        let relaxations = [Some(by_neighbours(rules)), quota, by_avoided_words(rules)];
        let least = |size: fn(&Relaxation) -> f64| {
            relaxations.iter().flatten().map(size).fold(f64::INFINITY, f64::min)
                / rules.beads as f64
        };
        let comparisons = rules.avoided.patterns.len() as f64 / REFUSALS_FOR_A_BEAD;
        Self {
            classes: least(|relaxed| relaxed.words) / rules.symmetries.readings.len() as f64,
            necklaces: least(|relaxed| relaxed.work) * comparisons.max(1.0),
        }
    }
}

/// Relaxes the rules to any ban on equal neighbours.
fn by_neighbours(rules: &Rules) -> Relaxation {
    let banned = usize::from(rules.forbids_equal_neighbours);
    // Each bead after the first has one colour fewer to choose from.
    let words = fillings(rules, rules.beads - banned, rules.colours - banned)
        * if banned == 0 || rules.symmetries.is_unlabelled { 1.0 } else { rules.colours as f64 };
    Relaxation { words, work: words }
}

/// Relaxes the rules to their weight or content.
fn by_quota(rules: &Rules, quota: &Quota) -> Relaxation {
    let log_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    let content = &quota.alternatives[0].content;
    let commonest = quota.alternatives[0].targets[0].beads;
    let others = rules.beads - commonest;

    let mut log_words = log_factorial(rules.beads);
    if content.is_empty() {
        log_words -= log_factorial(commonest) + log_factorial(others);
        log_words += fillings(rules, others, rules.colours - 1).ln();
    }
    log_words -= content.iter().copied().map(log_factorial).sum::<f64>();
    if rules.symmetries.is_unlabelled {
        let interchangeable = content.chunk_by(|a, b| a == b).filter(|parts| parts[0] > 0);
        log_words -= interchangeable.map(|parts| log_factorial(parts.len())).sum::<f64>();
    }

    // Consecutive words differ in about their last run of the commonest colour.
    let words = log_words.exp() * quota.alternatives.len() as f64;
    let run = rules.beads as f64 / (others + 1) as f64;
    let refusals = content.len() as f64 / REFUSALS_FOR_A_BEAD;
    Relaxation { words, work: words * run.max(1.0) * refusals.max(1.0) }
}

/// Relaxes the rules to the words to avoid and any ban on equal neighbours, without joining the
/// ends of the ring. Returns `None` if there is no word to avoid, or the count would be slow or
/// huge.
fn by_avoided_words(rules: &Rules) -> Option<Relaxation> {
    if rules.avoided.words.is_empty() || rules.colours > MOST_COLOURS {
        return None;
    }
    let automaton = forbidding(rules, std::iter::empty(), 0);
    let mut words_to = vec![0.0; automaton.states()];
    words_to[0] = if rules.symmetries.is_unlabelled { 1.0 / rules.colours as f64 } else { 1.0 };
    let mut relaxed = Relaxation { words: words_to[0], work: 0.0 };
    let mut transitions = 0;
    for _ in 0..rules.beads {
        let mut longer = vec![0.0; words_to.len()];
        for (state, &words) in words_to.iter().enumerate().filter(|&(_, &words)| words > 0.0) {
            let targets = (0..rules.colours).filter_map(|colour| automaton.step(state, colour));
            targets.for_each(|to| longer[to] += words);
            transitions += rules.colours;
        }
        words_to = longer;
        let tried = relaxed.words * rules.colours as f64;
        relaxed.words = words_to.iter().sum();
        relaxed.work += relaxed.words.max(tried / REFUSALS_FOR_A_BEAD);
        if relaxed.words > MOST_COUNTED || transitions > MOST_TRANSITIONS {
            return None;
        }
    }
    Some(relaxed)
}

/// The number of ways to fill `places` places with `colours` colours. If the colours are
/// unlabelled, that is a sum of Stirling numbers.
fn fillings(rules: &Rules, places: usize, colours: usize) -> f64 {
    if !rules.symmetries.is_unlabelled {
        return (colours as f64).powi(places as i32);
    }
    let mut with_parts = vec![0.0; colours + 1];
    with_parts[0] = 1.0;
    for placed in 1..=places {
        for parts in (1..=colours.min(placed)).rev() {
            with_parts[parts] = parts as f64 * with_parts[parts] + with_parts[parts - 1];
        }
        with_parts[0] = 0.0;
        if with_parts.contains(&f64::INFINITY) {
            break;
        }
    }
    with_parts.iter().sum()
}
