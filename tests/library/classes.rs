//! Checks the listing, classifying and random sampling of classes (orbits of words), against the
//! paper's examples, brute force and the closed-form count.

use std::collections::{BTreeMap, BTreeSet};

use necklaces::classes::{Class, Classes, Layout, Listing, sizes};
use necklaces::count::closed_form;
use necklaces::{BigUint, Control, Notation, Word};

use crate::reference::Arithmetic;
use crate::support::{example, problem, random_word, small_problem};

/// Returns the coefficients of a class's representative.
fn digits(class: Class) -> Vec<u16> {
    class.representative().coefficients().into()
}

/// Returns the text that [`Listing::write`] produces.
fn written(listing: &Listing, notation: Notation) -> String {
    let mut text = Vec::new();
    listing.write(notation, &mut text, &Control::new()).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn examples_1_to_5_have_the_papers_classes_in_its_order() {
    for number in 1..=5 {
        let prefix = format!("{number}: ");
        let papers = include_str!("../data/paper-classes.txt")
            .lines()
            .filter_map(|line| line.strip_prefix(&prefix));
        let mut papers: Vec<BTreeSet<String>> =
            papers.map(|line| line.split(", ").map(String::from).collect()).collect();
        // The paper puts the class of the zero word last, and the library puts it first.
        papers.rotate_right(1);
        let classes = Classes::new(&example(number)).unwrap();
        let ours: Vec<BTreeSet<String>> =
            classes.iter().map(|class| class.members().map(|w| w.to_string()).collect()).collect();
        assert_eq!(ours, papers, "Example {number}");
    }
}

#[test]
fn classes_equal_those_found_by_brute_force() {
    let mut rng = fastrand::Rng::with_seed(20);
    for _ in 0..250 {
        let problem = small_problem(&mut rng, 20_000.0);
        let classes = Classes::new(&problem).unwrap();
        let arithmetic = Arithmetic::new(&problem);
        let orbits = arithmetic.orbits();
        let listed: Vec<Class> = classes.iter().collect();
        assert_eq!(listed.len(), orbits.len(), "{problem:?}");
        assert!(classes.descending(None).unwrap().eq(listed.iter().rev().cloned()), "{problem:?}");
        for (class, orbit) in listed.iter().zip(&orbits) {
            let members: Vec<Vec<u16>> =
                class.members().map(|word| word.coefficients().into()).collect();
            assert_eq!(
                (members.first(), class.size()),
                (orbit.first(), orbit.len() as u64),
                "{problem:?}"
            );
            assert_eq!(members.iter().cloned().collect::<BTreeSet<_>>(), *orbit);

            let word = Word::new(&problem, &members[rng.usize(..members.len())]).unwrap();
            let found = classes.classify(&word).unwrap();
            assert_eq!(
                (found.class(), found.class().size(), &found.member().word),
                (class, class.size(), &word)
            );
            let shifted = (0..found.shift())
                .fold(word.coefficients().to_vec(), |word, _| arithmetic.shifted(&word));
            assert_eq!(arithmetic.scaled(&shifted, found.scalar() as u16), members[0]);
            assert!(found.scalar() <= problem.scalars());
        }

        let mut by_size = BTreeMap::<u128, u32>::new();
        orbits.iter().for_each(|orbit| *by_size.entry(orbit.len() as u128).or_default() += 1);
        let by_formula: Vec<_> =
            sizes(&problem).map(|(size, count)| (size, count.to_biguint().unwrap())).collect();
        assert_eq!(
            by_formula,
            by_size.into_iter().rev().map(|(size, count)| (size, count.into())).collect::<Vec<_>>()
        );
    }
}

#[test]
fn longer_lists_have_the_closed_forms_length_and_cover_every_word() {
    let cases = [
        (2, 21, 1, 0),
        (3, 14, 2, 3),
        (3, 13, 1, 1),
        (4, 10, 2, 2),
        (5, 9, 4, 2),
        (7, 8, 3, 3),
        (13, 6, 1, 3),
        (6, 8, 1, 0),
        (257, 3, 3, 3),
        (4096, 2, 2, 3),
    ];
    for (q, n, lambda, category) in cases {
        let problem = problem(q, n, lambda, category);
        let sizes = Classes::new(&problem).unwrap().iter().map(|class| class.size());
        let (length, words) =
            sizes.fold((0u64, 0), |(length, words), size| (length + 1, words + size));
        assert_eq!(
            (length.into(), words),
            (closed_form(&problem).to_biguint().unwrap(), q.pow(n as u32)),
            "{problem:?}"
        );
    }
}

/// The sizes of all the classes must add up to qⁿ, even when there are too many classes to list.
#[test]
fn sizes_cover_every_word_at_any_scale() {
    for problem in [problem(65_537, 720, 3, 3), problem(10, 3000, 1, 0), problem(49, 5040, 6, 2)] {
        let words: BigUint =
            sizes(&problem).map(|(size, count)| count.to_biguint().unwrap() * size).sum();
        assert!(words == BigUint::from(problem.q()).pow(problem.n() as u32));
    }
    let (size, count) = sizes(&problem(10, 1_000_000_000_000, 1, 0)).next().unwrap();
    assert_eq!((size, count.summary().leading()), (1_000_000_000_000, "99999999999999999999"));
}

#[test]
fn written_lists_equal_the_iterator_in_every_notation() {
    let mut rng = fastrand::Rng::with_seed(21);
    let long = [
        problem(2, 4096, 1, 0),
        problem(3, 40, 2, 3),
        problem(32, 70, 2, 2),
        problem(65_536, 5, 2, 3),
        problem(65_535, 900, 1, 0),
    ];
    for round in 0..120 {
        let problem =
            long.get(round / 2).cloned().unwrap_or_else(|| small_problem(&mut rng, 500_000.0));
        let classes = Classes::new(&problem).unwrap();
        let mut listing = classes.listing().limit(if problem.n() > 100 { 700 } else { 40_000 });
        if round % 2 == 1 {
            listing =
                listing.starting_at(classes.random(1).next().unwrap().representative()).unwrap();
        }
        for &notation in Notation::ALL.iter().filter(|notation| notation.check(problem.q()).is_ok())
        {
            let expected: String = listing
                .iter()
                .map(|class| class.representative().text(notation).unwrap() + "\n")
                .collect();
            assert!(written(&listing, notation) == expected, "{notation} of {problem:?}");
        }
    }
}

/// Both ways of writing a list in a [`Layout`] must give the same text as formatting each class's
/// representative, size and members one at a time.
#[test]
fn every_layout_spells_what_the_classes_hold() {
    let mut rng = fastrand::Rng::with_seed(27);
    // The first problem gives lines of several megabytes, which are written in pieces.
    let long =
        [(problem(32, 300, 2, 3), 4), (problem(2003, 3, 5, 2), 9), (problem(3, 30, 2, 3), 2_000)];
    for round in 0..60 {
        let (problem, limit) =
            long.get(round).cloned().unwrap_or_else(|| (small_problem(&mut rng, 9_000.0), 9_000));
        let classes = Classes::new(&problem).unwrap();
        let listing = classes.listing().limit(limit);
        for &notation in Notation::ALL.iter().filter(|notation| notation.check(problem.q()).is_ok())
        {
            let margin = "<".repeat([0, 3, 20, 70][round % 4]);
            let sized =
                Layout::new(notation).text(&margin).representative().text(&margin).text(",").size();
            let (mut short, mut whole) = (String::new(), String::new());
            for class in listing.iter() {
                let members: Vec<String> =
                    class.members().map(|word| word.text(notation).unwrap()).collect();
                let line = format!("{margin}{}{margin},{}", members[0], members.len());
                whole += &format!("{line}:{}\n", members.join(", "));
                short += &(line + "\n");
            }
            for (layout, expected) in
                [(sized.clone().text(":").members(", "), whole), (sized, short)]
            {
                let (mut quick, mut plain) = (Vec::new(), Vec::new());
                listing.write_as(&layout, &mut quick, &Control::new()).unwrap();
                classes.write(listing.iter(), &layout, &mut plain).unwrap();
                assert!(
                    quick == expected.as_bytes() && plain == quick,
                    "{layout:?} of {problem:?}"
                );
            }
        }
    }
}

#[test]
fn a_list_can_start_at_any_word_in_either_direction() {
    let mut rng = fastrand::Rng::with_seed(22);
    for _ in 0..100 {
        let problem = small_problem(&mut rng, 30_000.0);
        let classes = Classes::new(&problem).unwrap();
        let all: Vec<Class> = classes.iter().collect();
        for word in
            [random_word(&mut rng, &problem), all[rng.usize(..all.len())].representative().clone()]
        {
            let later = all.iter().filter(|class| *class.representative() >= word).cloned();
            assert!(
                classes.listing().starting_at(&word).unwrap().iter().eq(later),
                "{word} in {problem:?}"
            );
            let earlier = all.iter().rev().filter(|class| *class.representative() <= word).cloned();
            assert!(classes.descending(Some(&word)).unwrap().eq(earlier), "{word} in {problem:?}");
        }
    }
}

/// Near the end of these lists, most prefixes begin no representative. A plain depth-first search
/// would spend 2^(n/2) steps on such dead ends.
#[test]
fn the_ends_of_huge_lists_are_reached_past_their_dead_ends() {
    for problem in [
        problem(3, 101, 1, 3),
        problem(3, 100, 2, 3),
        problem(5, 75, 1, 1),
        problem(4, 64, 2, 2),
        problem(13, 61, 2, 3),
    ] {
        let classes = Classes::new(&problem).unwrap();
        let mut last: Vec<Class> = classes.descending(None).unwrap().take(40).collect();
        last.reverse();
        assert!(
            last.iter()
                .all(|class| classes.classify(class.representative()).unwrap().class() == class)
        );
        assert!(
            classes.listing().starting_at(last[0].representative()).unwrap().iter().eq(last),
            "{problem:?}"
        );
    }
}

#[test]
fn shards_are_consecutive_and_complete() {
    let mut rng = fastrand::Rng::with_seed(23);
    for _ in 0..100 {
        let classes = Classes::new(&small_problem(&mut rng, 30_000.0)).unwrap();
        let shards = rng.u64(1..12);
        let parts: Vec<Listing> =
            (1..=shards).map(|index| classes.listing().shard(index, shards).unwrap()).collect();
        assert!(parts.iter().flat_map(Listing::iter).eq(classes.iter()), "{classes:?}");
        let text: String = parts.iter().map(|part| written(part, Notation::Poly)).collect();
        assert!(text == written(&classes.listing(), Notation::Poly), "{classes:?}");
    }
}

/// When a long list is split into shards, the longest shard has at most 1.2 times as many classes
/// as the shortest.
#[test]
fn shards_of_long_lists_are_within_a_fifth_of_each_other() {
    let cases = [
        (2, 22, 1, 0),
        (3, 15, 2, 3),
        (3, 14, 2, 2),
        (13, 6, 2, 3),
        (13, 5, 5, 2),
        (4, 11, 1, 1),
        (1009, 3, 11, 3),
        (700, 2, 1, 0),
    ];
    for (q, n, lambda, category) in cases {
        let classes = Classes::new(&problem(q, n, lambda, category)).unwrap();
        for shards in [2, 7, 40] {
            let length = |index| classes.listing().shard(index, shards).unwrap().iter().count();
            let lengths: BTreeSet<usize> = (1..=shards).map(length).collect();
            assert!(
                5 * lengths.last().unwrap() <= 6 * lengths.first().unwrap(),
                "{lengths:?} in {classes:?}"
            );
        }
    }
}

#[test]
fn the_sampler_is_uniform_over_classes_of_every_size() {
    /// The expected number of times that each class is drawn.
    const EACH: usize = 400;
    for problem in [
        example(5),
        example(4),
        problem(2, 6, 1, 0),
        problem(4, 3, 1, 1),
        problem(5, 4, 4, 3),
        problem(6, 2, 1, 0),
    ] {
        let classes = Classes::new(&problem).unwrap();
        let mut tally: BTreeMap<Vec<u16>, usize> =
            classes.iter().map(|class| (digits(class), 0)).collect();
        let freedom = tally.len() as f64 - 1.0;
        classes
            .random(24)
            .take(EACH * tally.len())
            .for_each(|class| *tally.get_mut(&digits(class)).unwrap() += 1);
        let chi_square: f64 =
            tally.values().map(|&seen| (seen as f64 - EACH as f64).powi(2) / EACH as f64).sum();
        assert!(
            chi_square < freedom + 4.0 * (2.0 * freedom).sqrt(),
            "χ² = {chi_square} in {problem:?}"
        );
    }
}

#[test]
fn a_word_of_another_problem_is_refused() {
    let classes = Classes::new(&example(1)).unwrap();
    let foreign = Word::new(&example(2), &[10, 10]).unwrap();
    assert!(
        classes.classify(&foreign).is_err() && classes.listing().starting_at(&foreign).is_err()
    );
}

/// A *run* is an orbit of the shift alone. Each class splits into runs, and shifting a member must
/// give the next member of its run.
#[test]
fn runs_follow_the_shift_and_cover_their_class() {
    let mut rng = fastrand::Rng::with_seed(28);
    for _ in 0..80 {
        let problem = small_problem(&mut rng, 700.0);
        let arithmetic = Arithmetic::new(&problem);
        for class in Classes::new(&problem).unwrap().iter() {
            let length = class.run_length();
            for (run, place) in (0..class.size()).map(|index| (index / length, index % length)) {
                let member = class.member_of_run(run, place);
                let next = class.member_of_run(run, (place + 1) % length);
                assert_eq!(class.run_of(&member), (run, place), "{class:?}");
                assert_eq!(
                    arithmetic.shifted(member.word.coefficients()),
                    next.word.coefficients()
                );
            }
        }
    }
}
