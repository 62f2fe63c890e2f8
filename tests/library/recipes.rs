//! Checks recipes, which record a code's construction as a base code and a list of steps.
//! Shortening, puncturing and extending are checked against brute force, and each code that a
//! search finds is checked against the code that its recipe builds.

use std::collections::BTreeSet;

use necklaces::codes::{Base, Explorer, Goal, LinearCode, Proof, Step};
use necklaces::{Control, Field};

use crate::reference::Arithmetic;
use crate::support::problem;

/// Returns every codeword, by forming every linear combination of the code's rows.
fn words(code: &LinearCode) -> BTreeSet<Vec<u16>> {
    let q = code.field().q();
    let arithmetic = Arithmetic::new(&problem(q, 1, 1, 3));
    let mut words = BTreeSet::from([vec![0; code.length() as usize]]);
    for row in code.rows() {
        let plus = |word: &[u16], c| {
            word.iter()
                .zip(arithmetic.scaled(&row, c))
                .map(|(&a, b)| arithmetic.add(a, b))
                .collect()
        };
        words = words.iter().flat_map(|word| (0..q as u16).map(|c| plus(word, c))).collect();
    }
    words
}

#[test]
fn shortening_puncturing_and_extending_do_what_their_definitions_say() {
    let mut rng = fastrand::Rng::with_seed(1);
    let control = Control::new();
    for q in [2, 3, 4, 5, 9].repeat(20) {
        let arithmetic = Arithmetic::new(&problem(q, 1, 1, 3));
        let rows: Vec<Vec<u16>> =
            (0..3).map(|_| (0..7).map(|_| rng.u16(..q as u16)).collect()).collect();
        let code = LinearCode::from_rows(&Field::new(q).unwrap(), &rows, &control).unwrap();

        let mut coordinates: Vec<u64> = (1..=7).collect();
        rng.shuffle(&mut coordinates);
        let (removed, kept) = coordinates.split_at_mut(3);
        let (shortened, punctured) = removed.split_at(rng.usize(..=3));
        kept.sort_unstable();
        let at = |word: &[u16], coordinates: &[u64]| {
            Vec::from_iter(coordinates.iter().map(|&c| word[c as usize - 1]))
        };
        let is_kept = |word: &Vec<u16>| at(word, shortened).iter().all(|&symbol| symbol == 0);
        let expected: BTreeSet<_> =
            words(&code).into_iter().filter(is_kept).map(|word| at(&word, kept)).collect();
        let step = Step::Remove { shortened: shortened.into(), punctured: punctured.into() };
        let found = code.then(step, &control).ok().map(|code| words(&code));
        assert_eq!(found, Some(expected).filter(|words| words.len() > 1));

        let extended = words(&code.then(Step::Extend, &control).unwrap());
        assert!(
            extended.iter().all(|word| word.iter().fold(0, |sum, &c| arithmetic.add(sum, c)) == 0)
        );
        assert_eq!(
            BTreeSet::from_iter(extended.iter().map(|word| word[..7].to_vec())),
            words(&code)
        );
    }
}

#[test]
#[ignore = "slow: run with --ignored"]
fn whatever_a_search_finds_is_what_its_recipe_builds() {
    let mut rng = fastrand::Rng::with_seed(2);
    let control = Control::new();
    let mut words_used = BTreeSet::new();
    let mut check = |code: &LinearCode| {
        let recipe = code.recipe();
        let base = LinearCode::from_base(code.field(), recipe.base().clone(), &control).unwrap();
        let built = recipe
            .steps()
            .iter()
            .fold(base, |built, step| built.then(step.clone(), &control).unwrap());
        assert!(code.clone().with_recipe_of(&built, &control).is_ok(), "{recipe}");
        assert_eq!(built.recipe(), recipe);
        words_used.extend(recipe.to_string().split([' ', ',', '.', ':']).map(String::from));
    };

    let random = (0..20)
        .map(|_| (rng.choice([2, 3, 4, 5, 7, 8, 9]).unwrap(), rng.u64(8..70), rng.u64(3..6)));
    for (q, length, dimension) in random.chain([
        (2, 73, 10),
        (3, 31, 7),
        (3, 30, 7),
        (2, 40, 7),
        (2, 38, 9),
        (2, 24, 12),
        (2, 60, 40),
        (8, 9, 4),
    ]) {
        let field = Field::new(q).unwrap();
        let mut search = Explorer::any(&Goal::new(&field, length, dimension), 1, &control).unwrap();
        check(search.best().code());
        let rounds = if dimension > 6 { 8 } else { 2 };
        for _ in 0..rounds {
            if search.best().bracket().at_least() < search.bound().distance()
                && search.advance(u64::MAX, &control).unwrap()
            {
                check(search.best().code());
            }
        }
        let found = search.best().code();
        let mut next =
            Explorer::any(&Goal::new(&field, length + 2, dimension + 1), 1, &control).unwrap();
        next.start_from(found, &Proof::new(found).unwrap(), &control).unwrap();
        check(next.best().code());
    }
    // Each of these terms must appear in some recipe's description, to show that the searches
    // covered that construction.
    let words = [
        "X",
        "shortened",
        "punctured",
        "parity",
        "symbol",
        "lengthened",
        "BCH",
        "Reed–Solomon",
        "rows",
        "concatenated",
    ];
    let unused = Vec::from_iter(words.into_iter().filter(|&word| !words_used.contains(word)));
    assert!(unused.is_empty(), "no recipe had {unused:?}");
}

/// The English description of a recipe starts with the final code, and works back towards the base
/// code.
#[test]
fn the_words_start_from_the_result() {
    let control = Control::new();
    let base = Base::Multiples { generator: vec![1, 1, 0, 1], length: 7, is_bch: false };
    let code = LinearCode::from_base(&Field::new(2).unwrap(), base, &control).unwrap();
    let steps = [Step::Extend, Step::Remove { shortened: vec![1], punctured: vec![3, 7] }];
    let code = steps.into_iter().fold(code, |code, step| code.then(step, &control).unwrap());
    assert_eq!(
        code.construction().unwrap().lines().take(2).collect::<Vec<_>>(),
        [
            "This [5, 3] code is an [8, 4] code, shortened at coordinate 1 and punctured at coordinates 3 and 7.",
            "That [8, 4] code is a [7, 4] code, extended by an overall parity check."
        ]
    );
}
