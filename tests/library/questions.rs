//! Questions about ordinary necklaces, for the tests: random ones, those in the reference data, and
//! their answers by brute force, straight from the definitions.

use std::collections::BTreeSet;

use necklaces::{Problem, Restriction};

use crate::reference::Arithmetic;
use crate::support::problem;

/// The members of one class, each as its list of beads.
pub type Orbit = BTreeSet<Vec<u16>>;

/// One row of `questions.csv`.
pub struct Answer {
    pub problem: Problem,
    pub restriction: Restriction,
    pub count: u128,
    /// The representatives of the first and the last class, unless the row leaves them out.
    pub ends: Option<[Vec<u16>; 2]>,
}

/// Reads every question in `questions.csv`, with its answer.
pub fn reference() -> Vec<Answer> {
    let answer = |row: &str| {
        let [greatest, least, count, flags] = row.rsplitn(4, ',').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let flags: Vec<&str> = flags.trim_matches('"').split(' ').collect();
        let values = |name: &'static str| {
            flags.windows(2).filter(move |pair| pair[0] == name).map(|pair| pair[1])
        };
        let number = |name| values(name).next().map(|value| value.parse().unwrap());
        let content = |list: &str| list.split(',').map(|beads| beads.parse().unwrap()).collect();
        let word = |digits: &str| digits.bytes().map(|digit| u16::from(digit - b'0')).collect();

        let restriction = Restriction::default()
            .with_weight(number("--weight"))
            .with_content(values("--content").next().map(content))
            .with_aperiodic(flags.contains(&"--aperiodic"))
            .with_no_equal_neighbours(flags.contains(&"--no-equal-neighbours"))
            .with_avoided(values("--avoid").map(word).collect())
            .with_mirror(flags.contains(&"--mirror"))
            .with_reverse_complement(flags.contains(&"--reverse-complement"))
            .with_unlabelled(flags.contains(&"--unlabelled"));
        let given = || problem(number("-q").unwrap(), number("-n").unwrap(), 1, 0);
        let problem = restriction.problem_of_content().unwrap().unwrap_or_else(given);
        let ends = (!least.is_empty()).then(|| [least, greatest].map(word));
        Answer { problem, restriction, count: count.parse().unwrap(), ends }
    };
    include_str!("../data/questions.csv").lines().skip(1).map(answer).collect()
}

/// Draws a question about ordinary necklaces that have at most `words` words, with any combination
/// of symmetries and conditions.
pub fn random_question(rng: &mut fastrand::Rng, words: f64) -> (Problem, Restriction) {
    let q = rng.u16(2..=5);
    let n = rng.u64(1..=words.log(f64::from(q)) as u64);
    let mut content = vec![0; q.into()];
    (0..n).for_each(|_| content[rng.usize(..usize::from(q))] += 1);
    let mut partners: Vec<u16> = (0..q).collect();
    let mut order = partners.clone();
    rng.shuffle(&mut order);
    for pair in order.chunks_exact(2).take(rng.usize(..3)) {
        partners.swap(pair[0].into(), pair[1].into());
    }
    let avoided = (0..rng.usize(1..=3))
        .map(|_| (0..rng.usize(1..=5)).map(|_| rng.u16(..q)).collect())
        .collect();
    let weight = rng.u64(..=n);
    let period = num_integer::gcd(n, rng.u64(1..=12));

    let mut one_in = |odds: u8| rng.u8(..odds) == 0;
    let has_content = one_in(6);
    let restriction = Restriction::default()
        .with_content(has_content.then_some(content))
        .with_weight((one_in(6) && !has_content).then_some(weight))
        .with_aperiodic(one_in(3))
        .with_period(one_in(10).then_some(period))
        .with_no_equal_neighbours(one_in(4))
        .with_avoided(if one_in(3) { avoided } else { Vec::new() })
        .with_mirror(one_in(2))
        .with_unlabelled(one_in(3))
        .with_reverse_complement(one_in(3))
        .with_partners(one_in(2).then_some(partners));
    (problem(q.into(), n, 1, 0), restriction)
}

/// Returns the classes that meet a restriction, in order of their least members.
pub fn classes(problem: &Problem, restriction: &Restriction) -> Vec<Orbit> {
    let mut seen = BTreeSet::new();
    let mut classes = Vec::new();
    for word in Arithmetic::new(problem).words(problem.n() as u32) {
        let mut orbit = Orbit::new();
        let mut waiting = vec![word];
        while let Some(word) = waiting.pop() {
            if seen.insert(word.clone()) {
                waiting.extend(neighbours(problem, restriction, &word));
                orbit.insert(word);
            }
        }
        if orbit.iter().all(|word| avoids(restriction, word))
            && orbit.iter().any(|word| is_selected(restriction, word))
        {
            classes.push(orbit);
        }
    }
    classes
}

/// Returns the images of `word` under moves that generate the restriction's symmetries.
fn neighbours(problem: &Problem, restriction: &Restriction, word: &[u16]) -> Vec<Vec<u16>> {
    let q = problem.q() as u16;
    let mut images = vec![[&word[1..], &word[..1]].concat()];
    if restriction.is_mirrored() {
        images.push(word.iter().rev().copied().collect());
    }
    if restriction.is_reverse_complemented() {
        images.push(complement(problem, restriction, word).into_iter().rev().collect());
    }
    if restriction.is_unlabelled() {
        images.push(word.iter().map(|&bead| (bead + 1) % q).collect());
        images.push(word.iter().map(|&bead| if bead < 2 { 1 - bead } else { bead }).collect());
    }
    images
}

fn complement(problem: &Problem, restriction: &Restriction, word: &[u16]) -> Vec<u16> {
    word.iter().map(|&bead| restriction.partner(bead.into(), problem.q()) as u16).collect()
}

/// Whether `word` does not start with a word to avoid, or with forbidden equal neighbours, when it
/// is read round and round.
fn avoids(restriction: &Restriction, word: &[u16]) -> bool {
    let starts_with = |avoided: &Vec<u16>| word.iter().cycle().take(avoided.len()).eq(avoided);
    let has_equal_neighbours = word.get(1) == Some(&word[0]);
    !(restriction.avoided().iter().any(starts_with)
        || restriction.has_no_equal_neighbours() && has_equal_neighbours)
}

/// Whether `word` has the weight, content and period that the restriction asks for.
fn is_selected(restriction: &Restriction, word: &[u16]) -> bool {
    let n = word.len();
    let beads = |colour: u16| word.iter().filter(|&&bead| bead == colour).count() as u64;
    let period =
        (1..=n).find(|&shift| (0..n).all(|at| word[at] == word[(at + shift) % n])).unwrap();
    restriction.weight().is_none_or(|weight| weight == n as u64 - beads(0))
        && restriction
            .content()
            .is_none_or(|content| (0..).zip(content).all(|(c, &wanted)| beads(c) == wanted))
        && restriction.period().is_none_or(|wanted| wanted == period as u64)
        && (!restriction.is_aperiodic() || period == n)
}

/// Returns, for each move, how many words of `classes` it fixes. Words that differ only in the
/// names of unlabelled colours count as one.
pub fn fixed_by_each_move(
    problem: &Problem,
    restriction: &Restriction,
    classes: &[Orbit],
) -> Vec<usize> {
    let unnamed = |word: Vec<u16>| match restriction.is_unlabelled() {
        true => word
            .iter()
            .map(|bead| word.iter().position(|first| first == bead).unwrap() as u16)
            .collect(),
        false => word,
    };
    let words: Orbit = classes.iter().flatten().cloned().map(unnamed).collect();

    let mut readings = BTreeSet::from([(false, false)]);
    let complements = !restriction.is_unlabelled();
    readings.extend(restriction.is_mirrored().then_some((true, false)));
    readings.extend(restriction.is_reverse_complemented().then_some((true, complements)));
    readings.extend((readings.len() == 3).then_some((false, true)));

    let mut fixed = Vec::new();
    for (reverses, complements) in readings {
        for shift in 0..problem.n() as usize {
            let is_fixed = |word: &&Vec<u16>| {
                let mut image = if complements {
                    complement(problem, restriction, word)
                } else {
                    word.to_vec()
                };
                image.rotate_left(shift);
                if reverses {
                    image.reverse();
                }
                unnamed(image) == **word
            };
            fixed.push(words.iter().filter(is_fixed).count());
        }
    }
    fixed
}
