//! Testing one whole word against the conditions of a restriction, and saying why it fails.

use super::rings;
use super::symmetries::{Reading, Symmetries};
use crate::problem::Problem;
use crate::restriction::Restriction;

/// Says why the class of `word` does not meet a restriction, or returns `None` if it does.
pub(crate) fn exclusion(
    problem: &Problem,
    restriction: &Restriction,
    symmetries: &Symmetries,
    word: &[u16],
) -> Option<String> {
    let equal_neighbours = || {
        let n = word.len();
        let first = (0..n).find(|&at| word[at] == word[(at + 1) % n]);
        let first = first.filter(|_| restriction.forbids_equal_neighbours(problem))?;
        let second = (first + 1) % n;
        Some(format!("beads {} and {} of the word are equal neighbours", first + 1, second + 1))
    };
    let period = || {
        let period = rings::period(word) as u64;
        let is_wrong = restriction.fixed_period(problem).is_some_and(|wanted| wanted != period);
        is_wrong.then(|| format!("the word has period {period}"))
    };
    wrong_content(problem, restriction, symmetries, word)
        .or_else(equal_neighbours)
        .or_else(|| avoided_word(restriction, symmetries, word))
        .or_else(period)
}

/// Describes the content or weight of `word`, unless some member of its class has the required one.
fn wrong_content(
    problem: &Problem,
    restriction: &Restriction,
    symmetries: &Symmetries,
    word: &[u16],
) -> Option<String> {
    let weight = restriction.fixed_weight()?;
    let content_under = |reading| {
        let mut beads = vec![0; problem.q() as usize];
        symmetries.read(word, reading).iter().for_each(|&bead| beads[usize::from(bead)] += 1);
        beads
    };
    let sorted = |beads: &[u64]| {
        let mut beads = beads.to_vec();
        beads.sort_unstable();
        beads
    };
    let has_weight = |&zeros: &u64| problem.n() - zeros == weight;
    let fits = |beads: Vec<u64>| match (restriction.content(), symmetries.is_unlabelled) {
        (Some(content), true) => sorted(content) == sorted(&beads),
        (Some(content), false) => content == beads,
        (None, true) => beads.iter().any(has_weight),
        (None, false) => has_weight(&beads[0]),
    };
    if symmetries.readings.iter().copied().map(content_under).any(fits) {
        return None;
    }

    let beads = content_under(Reading::default());
    let (noun, own) = match restriction.content() {
        Some(content) => {
            let colour = content.iter().zip(&beads).take_while(|(a, b)| a == b).count();
            ("content", format!("{} of colour {colour}", beads[colour]))
        }
        None => ("weight", format!("weight {}", problem.n() - beads[0])),
    };
    let images = match (symmetries.is_unlabelled, restriction.is_reverse_complemented()) {
        (true, _) => format!(", and no relabelling has the right {noun}"),
        (false, true) => format!(", and its reverse complement has the wrong {noun} too"),
        (false, false) => String::new(),
    };
    Some(format!("the word has {own}{images}"))
}

/// Says which word to avoid occurs in which member of the class of `word`, if any does. An
/// occurrence in the word itself is preferred.
fn avoided_word(
    restriction: &Restriction,
    symmetries: &Symmetries,
    word: &[u16],
) -> Option<String> {
    let relabellings: &[bool] = if symmetries.is_unlabelled { &[false, true] } else { &[false] };
    for &reading in &symmetries.readings {
        let image = symmetries.read(word, reading);
        for &relabels in relabellings {
            for avoided in restriction.avoided() {
                let Some(start) = find(avoided, &image, relabels) else { continue };
                let relabelling = if relabels { "a relabelling of " } else { "" };
                let member = match (reading.reverses, reading.complements) {
                    (false, false) => "the word",
                    (true, false) => "the word's mirror image",
                    (true, true) => "the word's reverse complement",
                    (false, true) => "the word's complement",
                };
                let wraps = start + avoided.len() > word.len();
                return Some(format!(
                    "{relabelling}{member} contains {}, from bead {}{}",
                    spelled(avoided),
                    start + 1,
                    if wraps { " on round the ring" } else { "" }
                ));
            }
        }
    }
    None
}

/// Spells a word to avoid as the description of a restriction does.
fn spelled(avoided: &[u16]) -> String {
    let description = Restriction::default().with_avoided(vec![avoided.into()]).to_string();
    description.rsplit(' ').next().unwrap_or_default().into()
}

/// Returns the first place at which `part` occurs in `ring`, reading round and round. If
/// `relabels`, the ring's colours may be renamed.
fn find(part: &[u16], ring: &[u16], relabels: bool) -> Option<usize> {
    let compared = |word: &[u16]| if relabels { rings::distances(word) } else { word.to_vec() };
    let part = compared(part);
    let unrolled = compared(ring).repeat(2 + part.len() / ring.len());
    (0..ring.len()).find(|&start| match relabels {
        true => rings::is_relabelling(&part, &unrolled[start..]),
        false => unrolled[start..].starts_with(&part),
    })
}
