//! Lists, members and classification under the restrictions that are about colours, against brute
//! force and the reference data.

use std::collections::BTreeSet;

use necklaces::classes::{Class, Classes, Layout, Member};
use necklaces::count::{BurnsideTable, restricted, restricted_to_size};
use necklaces::{BigUint, Control, ErrorKind, Notation, Problem, Restriction, Word};

use crate::questions::{self, Answer, Orbit};
use crate::support::problem;

/// Draws `count` questions that are about colours, each with its classes by brute force.
fn drawn(seed: u64, count: usize, words: f64) -> impl Iterator<Item = (Classes, Vec<Orbit>)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let solved = |(problem, restriction): (Problem, Restriction)| {
        let orbits = questions::classes(&problem, &restriction);
        (Classes::restricted(&problem, &restriction).unwrap(), orbits)
    };
    std::iter::repeat_with(move || questions::random_question(&mut rng, words))
        .filter(|(_, restriction)| restriction.is_about_colours())
        .take(count)
        .map(solved)
}

fn named(classes: &Classes) -> String {
    format!("{:?}, {:?}", classes.problem(), classes.restriction())
}

fn beads(class: Class) -> Vec<u16> {
    class.representative().coefficients().into()
}

fn random_word(rng: &mut fastrand::Rng, problem: &Problem) -> Word {
    let beads = Vec::from_iter((0..problem.n()).map(|_| rng.u64(..problem.q()) as u16));
    Word::new(problem, &beads).unwrap()
}

/// Reverses `word` if asked, rotates it left, and changes its colours.
fn moved(word: &[u16], reverses: bool, shift: u64, changes: Option<&[(u16, u16)]>) -> Vec<u16> {
    let mut word = word.to_vec();
    if reverses {
        word.reverse();
    }
    word.rotate_left(shift as usize);
    let new = |old: u16| changes.map_or(old, |all| all.iter().find(|c| c.0 == old).unwrap().1);
    word.into_iter().map(new).collect()
}

/// Classifies `word`, asserts that the moves that are reported lead to the representative and back,
/// and returns the word's class and its place in it.
fn classified(classes: &Classes, word: &[u16]) -> (Class, Member) {
    let found = classes.classify(&Word::new(classes.problem(), word).unwrap()).unwrap();
    let least = found.class().representative().coefficients();
    assert_eq!(moved(word, found.is_reversed(), found.shift(), found.recolouring()), least);
    let member = found.member();
    let back = moved(least, false, member.shift, member.recolouring.as_deref());
    assert_eq!(moved(&back, member.reversed, 0, None), word, "{}", named(classes));
    assert_eq!(member.word.coefficients(), word);
    (found.class().clone(), member)
}

#[test]
fn lists_agree_with_brute_force_in_both_directions_and_from_any_word() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (classes, orbits) in drawn(2, 500, 3000.0) {
        let name = named(&classes);
        let least = Vec::from_iter(orbits.iter().map(|orbit| orbit.first().unwrap().clone()));
        assert_eq!(Vec::from_iter(classes.iter().map(beads)), least, "{name}");
        let descending = classes.descending(None).unwrap().map(beads);
        assert!(descending.eq(least.iter().rev().cloned()), "{name}");

        let listed = rng.choice(&least).map(|word| Word::new(classes.problem(), word).unwrap());
        for word in listed.into_iter().chain([random_word(&mut rng, classes.problem())]) {
            let from = word.coefficients();
            let later = classes.listing().starting_at(&word).unwrap().limit(5);
            let expected = least.iter().filter(|least| least[..] >= *from).take(5);
            assert!(later.iter().map(beads).eq(expected.cloned()), "{name} from {from:?}");
            let earlier = classes.descending(Some(&word)).unwrap().map(beads);
            let expected = least.iter().rev().filter(|least| least[..] <= *from);
            assert!(earlier.eq(expected.cloned()), "{name} down from {from:?}");
        }
    }
}

#[test]
fn members_sizes_and_runs_agree_with_brute_force() {
    for (classes, orbits) in drawn(3, 250, 700.0) {
        let name = named(&classes);
        for (class, orbit) in classes.iter().zip(orbits) {
            assert_eq!(class.size(), orbit.len() as u64, "{name}");
            assert_eq!(class.exact_size(), orbit.len().into(), "{name}");
            let mut members = Vec::from_iter(class.members().map(|w| w.coefficients().to_vec()));
            assert_eq!(members[0], class.representative().coefficients());
            members.sort();
            assert!(members.iter().eq(&orbit), "{name}");

            for word in &orbit {
                let (found, member) = classified(&classes, word);
                assert_eq!(found, class, "{name}");
                let (run, shifts) = class.run_of(&member);
                assert_eq!(class.member_of_run(run, shifts), member, "{name}");
                let next = class.member_of_run(run, shifts + 1).word;
                assert_eq!(next.coefficients(), moved(word, false, 1, None), "{name}");
            }
        }
    }
}

#[test]
fn only_the_words_of_listed_classes_can_be_classified() {
    let mut rng = fastrand::Rng::with_seed(4);
    for (classes, orbits) in drawn(5, 300, 500.0) {
        for _ in 0..20 {
            let word = random_word(&mut rng, classes.problem());
            let is_listed = orbits.iter().any(|orbit| orbit.contains(word.coefficients()));
            assert_eq!(classes.classify(&word).is_ok(), is_listed, "{} {word:?}", named(&classes));
        }
    }
}

#[test]
fn an_excluded_word_is_told_why() {
    let problem = problem(3, 5, 1, 0);
    let any = Restriction::default;
    let avoiding = |word: &[u16]| any().with_avoided(vec![word.into()]);
    for (restriction, cause) in [
        (avoiding(&[1, 2]), "the word contains 12, from bead 3"),
        (avoiding(&[2, 0]), "the word contains 20, from bead 5 on round the ring"),
        (avoiding(&[2, 1]).with_mirror(true), "the word's mirror image contains 21, from bead 2"),
        (
            avoiding(&[1, 1]).with_unlabelled(true),
            "a relabelling of the word contains 11, from bead 1",
        ),
        (any().with_no_equal_neighbours(true), "beads 1 and 2 of the word are equal neighbours"),
        (
            any().with_weight(Some(2)).with_unlabelled(true),
            "the word has weight 3, and no relabelling has the right weight",
        ),
    ] {
        let classes = Classes::restricted(&problem, &restriction).unwrap();
        let error = classes.classify(&Word::new(&problem, &[0, 0, 1, 2, 2]).unwrap()).unwrap_err();
        assert_eq!(error.cause(), cause);
    }
}

#[test]
fn the_reason_for_an_exclusion_can_name_the_colours() {
    let problem = problem(12, 3, 1, 0);
    let word = Word::new(&problem, &[0, 11, 11]).unwrap();
    let reason = |restriction: Restriction| {
        Classes::restricted(&problem, &restriction).unwrap().exclusion(&word).unwrap()
    };
    let spell = |beads: &[u16]| beads.iter().map(|&bead| char::from(b'a' + bead as u8)).collect();
    let any = Restriction::default;
    let content = [vec![1, 2], vec![0; 10]].concat();
    for (restriction, numbered, named, mentions_places) in [
        (
            any().with_avoided(vec![vec![11]]),
            "contains colour 11, from bead 2",
            "contains l, from bead 2",
            true,
        ),
        (any().with_weight(Some(1)), "has weight 2", "has 2 other than a", false),
        (any().with_content(Some(content)), "has 0 of colour 1", "has 0 of b", false),
        (any().with_period(Some(1)), "has period 3", "has period 3", false),
    ] {
        let reason = reason(restriction).unwrap();
        assert_eq!(reason.to_string(), format!("the word {numbered}"));
        assert_eq!(reason.named(spell), format!("the word {named}"));
        assert_eq!(reason.mentions_places(), mentions_places);
    }
    assert!(reason(any().with_weight(Some(2))).is_none());
}

#[test]
fn the_longest_words_in_the_most_colours_are_classified() {
    let problem = problem(65_536, 4_096, 1, 0);
    let restriction = Restriction::default().with_unlabelled(true).with_mirror(true);
    let classes = Classes::restricted(&problem, &restriction).unwrap();
    let all_different = Vec::from_iter((0..4_096).map(|at| 65_535 - 16 * at));
    let (class, member) = classified(&classes, &all_different);
    assert_eq!(beads(class.clone()), Vec::from_iter(0..4_096));
    assert_eq!(class.exact_size(), (61_441..=65_536u32).product::<BigUint>());
    assert_eq!(class.run_of(&member).0, u64::MAX / 4_096 - 1);

    let word = random_word(&mut fastrand::Rng::with_seed(6), &problem);
    for class in [class, classified(&classes, word.coefficients()).0] {
        let far = class.member_of_run(10u64.pow(15), 7);
        let (again, member) = classified(&classes, far.word.coefficients());
        assert_eq!((again.run_of(&member), again), ((10u64.pow(15), 7), class));
    }
}

#[test]
fn written_text_is_what_the_iterator_gives() {
    let mut rng = fastrand::Rng::with_seed(7);
    for (classes, _) in drawn(8, 200, 1000.0) {
        let notation = rng.choice([Notation::Digits, Notation::DigitsLow, Notation::Poly]).unwrap();
        let spelled = |word: &Word| word.text(notation).unwrap();
        let shows_members = rng.bool();
        let layout = Layout::new(notation).text("<").representative().text(" ").size().text(" ");
        let layout = if shows_members { layout.members(",") } else { layout };
        let line = |class: Class| {
            let members = class.members().filter(|_| shows_members).map(|word| spelled(&word));
            let members = Vec::from_iter(members).join(",");
            format!("<{} {} {members}\n", spelled(class.representative()), class.size())
        };

        let mut listing = classes.listing();
        if rng.u8(..4) == 0 {
            listing = listing.starting_at(&random_word(&mut rng, classes.problem())).unwrap();
        }
        if rng.u8(..4) == 0 {
            listing = listing.limit(rng.u64(..5));
        }
        let mut text = Vec::new();
        listing.write_as(&layout, &mut text, &Control::new()).unwrap();
        let expected = String::from_iter(listing.iter().map(line));
        assert_eq!(String::from_utf8(text).unwrap(), expected, "{}", named(&classes));
    }
}

#[test]
fn the_reference_questions_have_their_least_and_greatest_classes() {
    let gives_ends = |answer: &Answer| answer.ends.is_some() || answer.count == 0;
    for answer in questions::reference().into_iter().filter(gives_ends) {
        let classes = Classes::restricted(&answer.problem, &answer.restriction).unwrap();
        let ends = classes.iter().next().zip(classes.descending(None).unwrap().next());
        let ends = ends.map(|(least, greatest)| [beads(least), beads(greatest)]);
        assert_eq!(ends, answer.ends, "{}", named(&classes));
    }
}

#[test]
fn the_classes_of_each_size_are_counted() {
    for (classes, orbits) in drawn(9, 200, 1000.0) {
        for size in orbits.iter().map(Orbit::len).chain([0, 1, 7]).collect::<BTreeSet<_>>() {
            let count = restricted_to_size(classes.problem(), classes.restriction(), size as u128);
            let expected = orbits.iter().filter(|orbit| orbit.len() == size).count();
            let count = count.unwrap().to_biguint().unwrap();
            assert_eq!(count, expected.into(), "{} of size {size}", named(&classes));
        }
    }
}

/// These lists are long enough to reuse endings, and to be written in several chunks. They are
/// compared with the list of all necklaces, which another search makes, filtered word by word.
#[test]
fn longer_lists_are_the_necklaces_that_classify_as_themselves() {
    let mut rng = fastrand::Rng::with_seed(10);
    let questions = std::iter::repeat_with(|| questions::random_question(&mut rng, 150_000.0));
    let is_long = |problem: &Problem| problem.q().pow(problem.n() as u32) > 30_000;
    for (problem, restriction) in
        questions.filter(|(problem, asked)| is_long(problem) && asked.is_about_colours()).take(40)
    {
        let classes = Classes::restricted(&problem, &restriction).unwrap();
        let line = |necklace: Class| {
            let word = necklace.representative();
            let class = classes.classify(word).ok()?.class().clone();
            let text = word.text(Notation::Digits).unwrap();
            (class.representative() == word).then(|| format!("{text} {}\n", class.size()))
        };
        let expected = String::from_iter(Classes::new(&problem).unwrap().iter().filter_map(line));

        let layout = Layout::new(Notation::Digits).representative().text(" ").size();
        let mut text = Vec::new();
        classes.listing().write_as(&layout, &mut text, &Control::new()).unwrap();
        assert!(text == expected.as_bytes(), "{}", named(&classes));
        assert_eq!(classes.descending(None).unwrap().count(), expected.lines().count());
        let count = restricted(&problem, &restriction).unwrap().to_biguint().unwrap();
        assert_eq!(count, expected.lines().count().into(), "{}", named(&classes));
    }
}

/// With no reflection and no weight, endings are reused, and the formulas count the same lists.
#[test]
fn lists_with_reused_endings_are_as_long_as_the_formulas_say() {
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..30 {
        let (q, n) = rng.choice([(2, 21), (2, 20), (3, 12), (4, 10), (7, 7)]).unwrap();
        let word = Vec::from_iter((0..rng.u8(2..=7)).map(|_| rng.u64(..q) as u16));
        let any = Restriction::default().with_aperiodic(rng.bool());
        let restriction = match rng.u8(..3) {
            0 => any.with_unlabelled(true),
            _ => any.with_avoided(vec![word]).with_no_equal_neighbours(rng.u8(..3) == 0),
        };
        let problem = problem(q, n, 1, 0);
        let mut text = Vec::new();
        let listing = Classes::restricted(&problem, &restriction).unwrap().listing();
        listing.write(Notation::Digits, &mut text, &Control::new()).unwrap();
        let count = restricted(&problem, &restriction).unwrap().to_biguint().unwrap();
        assert_eq!(count * (n + 1), text.len().into(), "{q} {n} {restriction}");
    }
}

/// Swapping two colours turns weight w into n − w, so the weights up to n/2 give each class once.
/// The walks near the middle weight are long enough to be cut into legs.
#[test]
fn walks_over_every_weight_add_up_to_the_formula() {
    let problem = problem(2, 24, 1, 0);
    let all = Restriction::default().with_unlabelled(true).with_mirror(true);
    let count = |asked: &Restriction| restricted(&problem, asked).unwrap().to_biguint().unwrap();
    let by_weight = (0..=12).map(|weight| count(&all.clone().with_weight(Some(weight))));
    assert_eq!(by_weight.sum::<BigUint>(), count(&all));
}

#[test]
fn everyday_walks_are_within_the_limit() {
    let any = Restriction::default;
    for (q, n, restriction) in [
        (4, 20, any().with_content(Some(vec![5; 4])).with_no_equal_neighbours(true)),
        (26, 12, any().with_unlabelled(true).with_no_equal_neighbours(true)),
        (2, 40, any().with_avoided(vec![vec![0, 0]]).with_weight(Some(25))),
        (3, 25, any().with_content(Some(vec![20, 3, 2])).with_unlabelled(true)),
    ] {
        assert_eq!(BurnsideTable::check(&problem(q, n, 1, 0), &restriction), Ok(()));
    }
}

/// A search that fell into any of these dead ends would take an exponential time.
#[test]
fn dead_ends_are_passed() {
    let avoiding = |words: &[&[u16]]| {
        Restriction::default().with_avoided(words.iter().map(|word| word.to_vec()).collect())
    };
    let proper = Restriction::default().with_no_equal_neighbours(true);
    let spread = [vec![0; 20], [0, 0, 1].repeat(60)].concat();
    for (q, n, restriction, first) in [
        (2, 200, avoiding(&[&[0, 0]]), vec![[0, 1].repeat(100)]),
        (3, 1000, proper.clone(), vec![[0, 1].repeat(500)]),
        (2, 200, avoiding(&[&[1, 0, 0]]), vec![vec![0; 200], [0, 1].repeat(100)]),
        (3, 200, avoiding(&[&[1, 0], &[2, 0]]), vec![vec![0; 200], vec![1; 200]]),
        (2, 200, avoiding(&[&[1, 1], &[1, 0, 1]]).with_weight(Some(60)), vec![spread]),
        (2, 4095, proper.clone(), vec![]),
        (2, 4096, avoiding(&[&[0], &[1]]), vec![]),
        (3, 201, proper.with_content(Some(vec![50, 50, 101])), vec![]),
    ] {
        let classes = Classes::restricted(&problem(q, n, 1, 0), &restriction).unwrap();
        let found = Vec::from_iter(classes.iter().take(first.len().max(1)).map(beads));
        assert_eq!(found, first, "{restriction}");
    }
}

#[test]
fn a_search_that_finds_nothing_for_long_can_be_cancelled() {
    let restriction = Restriction::default().with_avoided(vec![vec![1, 0, 0]]);
    let classes = Classes::restricted(&problem(2, 4096, 1, 0), &restriction).unwrap();
    let mut list = classes.iter();
    assert!(list.next().is_some());
    let control = Control::new();
    control.cancel();
    assert_eq!(list.try_next(&control).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(classes.listing().write(Notation::Digits, &mut Vec::new(), &control).is_err());
}
