//! Checks the counting and listing of classes under a restriction (weight, content, period,
//! aperiodicity or mirror symmetry), against brute force and published values. Also checks the
//! index of a class against its position in the list of classes.

use std::collections::{BTreeMap, BTreeSet};

use necklaces::classes::{Class, Classes, Layout};
use necklaces::count::{restricted, restricted_to_size};
use necklaces::{BigUint, Category, Control, Notation, Problem, Restriction, Word};

use crate::reference::Arithmetic;
use crate::support::{problem, random_word, small_problem};

/// The members of one class, each as its list of coefficients.
type Orbit = BTreeSet<Vec<u16>>;

/// Returns the library's count of the classes that meet a restriction.
fn count(problem: &Problem, restriction: &Restriction) -> BigUint {
    restricted(problem, restriction).unwrap().to_biguint().unwrap()
}

/// Returns a word's content: how many times each of the q symbols occurs in it.
fn content_of(problem: &Problem, word: &[u16]) -> Vec<u64> {
    let beads = |colour| word.iter().filter(|&&digit| u64::from(digit) == colour).count() as u64;
    (0..problem.q()).map(beads).collect()
}

/// Returns the classes that meet a restriction, by testing each of `orbits` against the
/// restriction's definition. Under mirror symmetry, each orbit is merged with its reversal.
fn by_definition(problem: &Problem, orbits: &[Orbit], restriction: &Restriction) -> Vec<Orbit> {
    let multiples = problem.scalars().max(problem.order());
    let mut classes = BTreeMap::new();
    for orbit in orbits {
        let word = orbit.first().unwrap();
        let size = orbit.len() as u64;
        let weight = word.iter().filter(|&&digit| digit != 0).count() as u64;
        let is_aperiodic = size == multiples * problem.n() || problem.n() == 1;
        if restriction.weight().is_none_or(|wanted| wanted == weight)
            && restriction.content().is_none_or(|wanted| wanted == content_of(problem, word))
            && restriction.period().is_none_or(|period| period * multiples == size)
            && (is_aperiodic || !restriction.is_aperiodic())
        {
            let images = orbit.iter().filter(|_| restriction.is_mirrored());
            let images = images.map(|word| word.iter().rev().copied().collect());
            let class: Orbit = orbit.iter().cloned().chain(images).collect();
            classes.insert(class.first().unwrap().clone(), class);
        }
    }
    classes.into_values().collect()
}

/// Returns a restriction for each nonempty combination of the five conditions that is valid for the
/// problem. The weight, content and period are chosen at random.
fn combinations(rng: &mut fastrand::Rng, problem: &Problem) -> Vec<Restriction> {
    let combination = |bits: u8| {
        let word = random_word(rng, problem);
        let content = content_of(problem, word.coefficients());
        let has = |bit: u8| bits >> bit & 1 == 1;
        Restriction::default()
            .with_weight(has(0).then_some(problem.n() - content[0]))
            .with_content(Some(content).filter(|_| has(1)))
            .with_aperiodic(has(2))
            .with_mirror(has(3))
            .with_period(has(4).then(|| num_integer::gcd(problem.n(), rng.u64(1..=12))))
    };
    (1..32).map(combination).filter(|restriction| restriction.check(problem).is_ok()).collect()
}

#[test]
fn every_combination_equals_brute_force_in_every_category() {
    let mut rng = fastrand::Rng::with_seed(50);
    let mut tried = BTreeSet::new();
    for round in 0..260 {
        let mut problem = small_problem(&mut rng, 2_500.0);
        if let Some(field) =
            problem.field().filter(|_| problem.category().is_twisted() && round % 4 > 0)
        {
            problem = problem.with_lambda(field.characteristic() - 1).unwrap();
        }
        let orbits = Arithmetic::new(&problem).orbits();
        for restriction in combinations(&mut rng, &problem) {
            let expected = by_definition(&problem, &orbits, &restriction);
            let classes = Classes::restricted(&problem, &restriction).unwrap();
            let listed: Vec<Class> = classes.iter().collect();
            let case = format!("{problem:?} {restriction}");
            let members =
                |class: &Class| class.members().map(|word| word.coefficients().into()).collect();
            assert_eq!(listed.iter().map(members).collect::<Vec<Orbit>>(), expected, "{case}");
            assert!(
                listed.iter().map(Class::size).eq(expected.iter().map(|class| class.len() as u64)),
                "{case}"
            );
            assert_eq!(count(&problem, &restriction), expected.len().into(), "{case}");
            let largest = 2 * problem.scalars().max(problem.order()) * problem.n();
            for size in
                (0..=largest + 1).filter(|size| size % 7 == 0 || largest.is_multiple_of(*size))
            {
                let counted = restricted_to_size(&problem, &restriction, size.into()).unwrap();
                let expected = expected.iter().filter(|class| class.len() as u64 == size).count();
                assert_eq!(counted.to_biguint().unwrap(), expected.into(), "{case}, size {size}");
            }
            assert_starts_anywhere(
                &classes,
                &listed,
                &random_word(&mut rng, &problem),
                &expected,
                &case,
            );
            tried.insert((
                problem.category().number(),
                restriction.to_string().replace(char::is_numeric, "").replace(',', ""),
            ));
        }
    }
    // Category 0 allows all 31 combinations. The other three do not allow a content, which leaves
    // 15.
    assert_eq!(tried.len(), 31 + 3 * 15);
}

/// Asserts that the list of classes can start at `word` or at its middle class, in either
/// direction, and that `word` is classified correctly. `listed` is the library's whole list,
/// `expected` is the list by brute force, and `case` labels a failure.
fn assert_starts_anywhere(
    classes: &Classes,
    listed: &[Class],
    word: &Word,
    expected: &[Orbit],
    case: &str,
) {
    assert!(classes.descending(None).unwrap().eq(listed.iter().rev().cloned()), "{case}");
    for word in listed.get(listed.len() / 2).map(Class::representative).into_iter().chain([word]) {
        let later = listed.iter().filter(|class| class.representative() >= word).cloned();
        let earlier = listed.iter().rev().filter(|class| class.representative() <= word).cloned();
        assert!(
            classes.listing().starting_at(word).unwrap().iter().eq(later),
            "{case} from {word}"
        );
        assert!(classes.descending(Some(word)).unwrap().eq(earlier), "{case} down from {word}");
    }
    let found = classes.classify(word).ok();
    let position = expected.iter().position(|class| class.contains(word.coefficients()));
    assert_eq!(
        found.as_ref().map(|found| found.class()),
        position.map(|index| &listed[index]),
        "{case} {word}"
    );
    if let Some(found) = found {
        let (run, place) = found.class().run_of(&found.member());
        assert_eq!(found.class().member_of_run(run, place).word, *word, "{case}");
    }
}

#[test]
fn written_lists_equal_the_iterator() {
    let none = Restriction::default;
    let cases = [
        (problem(2, 34, 1, 0), none().with_weight(Some(6))),
        (problem(5, 12, 4, 3), none().with_weight(Some(5)).with_mirror(true)),
        (problem(3, 11, 2, 2), none().with_aperiodic(true).with_mirror(true)),
        (problem(4, 13, 1, 0), none().with_content(Some(vec![0, 5, 4, 4]))),
        (problem(3, 16, 1, 1), none().with_period(Some(8))),
        (problem(2003, 9, 1, 1), none().with_weight(Some(2))),
    ];
    for (problem, restriction) in cases {
        let classes = Classes::restricted(&problem, &restriction).unwrap();
        assert_eq!(count(&problem, &restriction), classes.iter().count().into());
        for &notation in Notation::ALL.iter().filter(|notation| notation.check(problem.q()).is_ok())
        {
            let name = |word: &Word| word.text(notation).unwrap();
            let sized =
                |class: Class| format!("<{},{}\n", name(class.representative()), class.size());
            let whole = |class: Class| {
                class.members().map(|word| name(&word)).collect::<Vec<_>>().join(" ") + "\n"
            };
            let few = classes.listing().limit(9);
            for (listing, layout, expected) in [
                (
                    classes.listing(),
                    Layout::new(notation).text("<").representative().text(",").size(),
                    classes.iter().map(sized).collect::<String>(),
                ),
                (few.clone(), Layout::new(notation).members(" "), few.iter().map(whole).collect()),
            ] {
                let mut text = Vec::new();
                listing.write_as(&layout, &mut text, &Control::new()).unwrap();
                assert!(text == expected.as_bytes(), "{problem:?} {restriction} {notation}");
            }
        }
    }
}

#[test]
fn published_counts() {
    let of_content = |content: &[u64], aperiodic, mirror| {
        let restriction = Restriction::default().with_content(Some(content.into()));
        let problem = restriction.problem_of_content().unwrap().unwrap();
        count(&problem, &restriction.with_aperiodic(aperiodic).with_mirror(mirror))
    };
    assert_eq!(
        [of_content(&[3, 3], false, false), of_content(&[3, 3], false, true)],
        [4u8.into(), 3u8.into()]
    );
    assert_eq!(
        [of_content(&[5, 5], false, false), of_content(&[5, 5], true, false)],
        [26u8.into(), 25u8.into()]
    );
    assert_eq!(count(&problem(4, 3, 1, 0), &Restriction::default().with_mirror(true)), 20u8.into());
    // Two beads on a ring lie at one of n/2 distances.
    let two = Restriction::default().with_weight(Some(2));
    assert_eq!(count(&problem(2, 10u64.pow(18), 1, 0), &two), (10u64.pow(18) / 2).into());
}

/// The counts of classes of each weight from 0 to n must add up to the count with no restriction on
/// weight.
#[test]
fn the_weights_add_up_to_the_whole() {
    for (problem, mirror) in
        [(problem(5, 120, 4, 3), true), (problem(7, 90, 2, 2), false), (problem(6, 84, 1, 0), true)]
    {
        for aperiodic in [false, true] {
            let whole = Restriction::default().with_mirror(mirror).with_aperiodic(aperiodic);
            let parts = (0..=problem.n())
                .map(|weight| count(&problem, &whole.clone().with_weight(Some(weight))));
            assert_eq!(parts.sum::<BigUint>(), count(&problem, &whole));
        }
    }
}

#[test]
fn an_index_is_a_position_in_the_list() {
    let mut rng = fastrand::Rng::with_seed(51);
    let control = Control::new();
    let wide = [
        problem(211, 3, 2, 3),
        problem(256, 3, 1, 1),
        problem(67, 4, 66, 3),
        problem(127, 3, 9, 2),
    ];
    for round in 0..140 {
        let problem = wide
            .get(round)
            .cloned()
            .unwrap_or_else(|| small_problem(&mut rng, [3e3, 4e5][round % 2]));
        let classes = Classes::new(&problem).unwrap();
        let all: Vec<Class> = classes.iter().collect();
        let places = classes.places().unwrap();
        for index in (0..12).map(|_| rng.usize(..all.len())).chain([0, 1, all.len() - 1]) {
            assert_eq!(
                places.index_of(&all[index], &control),
                Ok(index.into()),
                "{:?}",
                all[index]
            );
            assert_eq!(
                places.class_at(&index.into(), &control).unwrap(),
                all[index],
                "{problem:?}"
            );
        }
        assert!(places.class_at(&all.len().into(), &control).is_err());
    }
}

#[test]
fn neighbours_in_a_huge_list_have_neighbouring_indices() {
    let control = Control::new();
    for problem in
        [problem(3, 100, 2, 3), problem(2, 150, 1, 0), problem(9, 24, 3, 2), problem(101, 8, 2, 3)]
    {
        let classes = Classes::new(&problem).unwrap();
        let places = classes.places().unwrap();
        let class = classes.random(1).next().unwrap();
        let index = places.index_of(&class, &control).unwrap();
        let later = classes
            .listing()
            .starting_at(class.representative())
            .unwrap()
            .iter()
            .nth(5_000)
            .unwrap();
        assert_eq!(places.index_of(&later, &control).unwrap(), &index + 5_000u32);
        assert_eq!(places.class_at(&index, &control).unwrap(), class);
    }
}

#[test]
fn the_last_class_of_a_large_field_has_the_last_index() {
    for (q, n, lambda) in [(1009, 30, 11), (65_521, 6, 17), (3, 201, 1)] {
        let classes =
            Classes::new(&Problem::new(q, n, lambda, Category::TwistedScaled).unwrap()).unwrap();
        let places = classes.places().unwrap();
        let class = classes.descending(None).unwrap().nth(3).unwrap();
        assert_eq!(places.index_of(&class, &Control::new()).unwrap() + 4u8, *places.total());
    }
}
