//! Checks the lower bounds on distance that theorems give (BCH, Hartmann–Tzeng, Jensen and MDS),
//! the list of all constacyclic codes, and the dimensions of hulls. Each is checked against
//! enumeration.

use std::collections::{BTreeMap, HashSet};

use fastrand::Rng;
use necklaces::codes::{Base, Code, LinearCode, Step};
use necklaces::{Control, ErrorKind, Field, Notation, Problem, Word};

use crate::reference::Arithmetic;
use crate::support::problem;

/// The field sizes q to test.
const FIELDS: [u64; 12] = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27];
/// The size limit for checking a bound. A code is skipped if both it and its dual have more than
/// this many codewords.
const WORDS: u64 = 1 << 16;

/// A tally, by the name of the theorem, of the codes whose lower bound was tight: equal to the true
/// distance. Distances of 1 and 2 are not counted.
#[derive(Debug, Default)]
struct Tight(BTreeMap<&'static str, usize>);

impl Tight {
    /// Asserts that the code's lower bound is at most its true distance, and adds to the tally if
    /// the two are equal. The true distance comes from the weight distribution, which uses none of
    /// the bounds. A code that is too large to weigh is skipped.
    #[track_caller]
    fn check(&mut self, code: &LinearCode) {
        let control = Control::new();
        let most = WORDS.ilog(code.field().q()).into();
        if code.dimension().min(code.length() - code.dimension()) > most {
            return;
        }
        let bound = code.lower_bound(&control).unwrap();
        let distance = code.weigh(&control).unwrap().distance();
        assert!(bound.distance() <= distance, "{bound:?} > {distance}: {code:?}");
        *self.0.entry(bound.name()).or_default() +=
            usize::from(bound.distance() == distance && distance > 2);
    }

    /// Asserts that the bound of the theorem called `name` was tight at least `least` times.
    #[track_caller]
    fn assert_met(&self, name: &str, least: usize) {
        assert!(self.0[name] >= least, "{self:?}");
    }
}

/// Draws a ring GF(q)\[x\]/(xⁿ − λ) with random λ and n ≤ `longest`, and returns it with all its
/// nonzero constacyclic codes. xⁿ − λ may have repeated roots.
fn random_ring(rng: &mut Rng, q: u64, longest: u64) -> (Problem, Vec<Code>) {
    loop {
        let ring = problem(q, rng.u64(1..=longest), rng.u64(1..q), 3);
        if let Ok(codes) = Code::all_constacyclic(&ring, &Control::new()) {
            return (ring, codes);
        }
    }
}

fn pick<'a>(rng: &mut Rng, codes: &'a [Code]) -> &'a Code {
    &codes[rng.usize(..codes.len())]
}

fn random_word(rng: &mut Rng, ring: &Problem) -> Word {
    Word::new(ring, &Vec::from_iter((0..ring.n()).map(|_| rng.u64(..ring.q()) as u16))).unwrap()
}

/// Returns the library's lower bound on a code's distance, and the name of the theorem that gives
/// it.
fn bound_of(code: impl Into<LinearCode>) -> (u64, &'static str) {
    let bound = code.into().lower_bound(&Control::new()).unwrap();
    (bound.distance(), bound.name())
}

/// Builds the cyclic code of length n over GF(q) with the given generator polynomial.
fn cyclic(q: u64, n: u64, generator: &str) -> Code {
    let ring = problem(q, n, 1, 3);
    Code::new(&ring, vec![Word::parse(&ring, generator, Notation::Poly).unwrap()]).unwrap()
}

#[test]
fn no_constacyclic_code_its_dual_or_its_shortening_is_below_its_bound() {
    let mut rng = Rng::with_seed(1);
    let control = Control::new();
    let [mut whole, mut duals, mut shortened] = [(); 3].map(|()| Tight::default());
    for q in FIELDS.repeat(25) {
        let (ring, codes) = random_ring(&mut rng, q, 12 + 80 / q);
        for _ in 0..codes.len().min(20) {
            let code = pick(&mut rng, &codes);
            let linear = LinearCode::from(code.clone());
            whole.check(&linear);
            linear.then(Step::Dual, &control).iter().for_each(|dual| duals.check(dual));

            // About one generator in five is multiplied by x, and some of the codes are longer than
            // their generator's period.
            let own = code.polynomials()[0].coefficients().iter().skip_while(|&&c| c == 0);
            let mut generator = Vec::from_iter(own.copied().chain(vec![0; rng.usize(..5) / 4]));
            generator.reverse();
            let length = rng.u64(generator.len() as u64..=ring.n() + 2);
            let base = Base::Multiples { generator, length, is_bch: true };
            shortened.check(&LinearCode::from_base(linear.field(), base, &control).unwrap());
        }
    }
    for tight in [whole, duals, shortened] {
        tight.assert_met("BCH", 200);
        tight.assert_met("Hartmann-Tzeng", 5);
    }
}

#[test]
fn no_quasi_twisted_code_is_below_jensens_bound() {
    let mut rng = Rng::with_seed(2);
    let mut tight = Tight::default();
    for q in FIELDS.repeat(25) {
        let (ring, codes) = random_ring(&mut rng, q, 6 + 30 / q);
        for _ in 0..12 {
            let blocks = rng.usize(1..=4);
            let mut rows = Vec::new();
            for _ in 0..rng.usize(1..=2) {
                let common = &pick(&mut rng, &codes).polynomials()[0];
                let block = |_| {
                    let own = match rng.bool() {
                        true => random_word(&mut rng, &ring),
                        false => pick(&mut rng, &codes).polynomials()[0].clone(),
                    };
                    own.times(common, &ring).unwrap()
                };
                rows.push(Vec::from_iter((0..blocks).map(block)));
            }
            LinearCode::quasi_twisted(&ring, &rows, &Control::new())
                .iter()
                .for_each(|code| tight.check(code));
        }
    }
    tight.assert_met("Jensen", 200);
}

/// The lower bound must stay valid after each step of a recipe, such as extending, shortening or
/// taking the dual.
#[test]
fn no_step_takes_a_code_below_its_bound() {
    let mut rng = Rng::with_seed(3);
    let control = Control::new();
    let mut tight = Tight::default();
    for q in FIELDS.repeat(60) {
        let field = Field::new(q).unwrap();
        let length = rng.u64(1..=q + 1);
        let base = Base::ReedSolomon { length, dimension: rng.u64(1..=length) };
        let mut code = LinearCode::from_base(&field, base, &control).unwrap();
        if rng.bool() {
            let (_, codes) = random_ring(&mut rng, q, 6 + 40 / q);
            code = pick(&mut rng, &codes).clone().into();
        }
        for _ in 0..5 {
            tight.check(&code);
            let length = code.length();
            let mut places = Vec::from_iter(1..=code.length());
            rng.shuffle(&mut places);
            places.truncate(rng.usize(1..=3));
            let mut symbols = |count| Vec::from_iter((0..count).map(|_| rng.u64(..q) as u16));
            let combination = symbols(places.len() as u64);
            let row = symbols(length + 1);
            let step = match rng.u8(..6) {
                0 => Step::Extend,
                1 => Step::Dual,
                2 => Step::Append { coordinates: places, combinations: vec![combination] },
                3 => Step::Lengthen { rows: vec![row] },
                _ => {
                    let punctured = places.split_off(rng.usize(..=places.len()));
                    Step::Remove { shortened: places, punctured }
                }
            };
            code = code.then(step, &control).unwrap_or(code);
        }
    }
    tight.assert_met("MDS", 100);
    tight.assert_met("BCH", 100);
}

#[test]
fn textbook_codes_get_their_textbook_bounds() {
    assert_eq!(bound_of(cyclic(2, 23, "x^11+x^9+x^7+x^6+x^5+x+1")), (5, "BCH"));
    assert_eq!(bound_of(cyclic(2, 17, "x^8+x^5+x^4+x^3+1")), (5, "Hartmann-Tzeng"));
    let reed_solomon = String::from_iter((1..=10).map(|power| format!("(x+a^{power})")));
    assert_eq!(bound_of(cyclic(256, 255, &reed_solomon)), (11, "BCH"));

    let hamming = LinearCode::from(cyclic(2, 7, "x^3+x+1"));
    assert_eq!(bound_of(hamming.then(Step::Extend, &Control::new()).unwrap()), (4, "BCH"));
    let twice =
        hamming.one_generator().map(|code| (code.problem(), &code.polynomials()[0])).unwrap();
    assert_eq!(bound_of(Code::new(twice.0, vec![twice.1.clone(); 2]).unwrap()), (6, "Jensen"));

    // The CRC-16 polynomial has period 32,767, so this is a shortened cyclic code.
    let generator = Vec::from_iter((0..=16).map(|bit| (0x18005 >> bit & 1) as u16));
    let crc = Base::Multiples { generator, length: 200, is_bch: false };
    let crc = LinearCode::from_base(&Field::new(2).unwrap(), crc, &Control::new()).unwrap();
    assert_eq!(bound_of(crc), (4, "BCH"));
}

#[test]
fn a_huge_splitting_field_gives_no_bound_and_a_bound_can_be_stopped() {
    assert_eq!(bound_of(cyclic(2, 4093, "x+1")), (1, "trivial"));
    let control = Control::new();
    control.cancel();
    let stopped = LinearCode::from(cyclic(2, 7, "x+1")).lower_bound(&control);
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
}

/// Lists every vector of the given length over GF(q).
fn vectors(q: u64, length: u64) -> impl Iterator<Item = Vec<u16>> {
    let digits =
        move |number: u64| (0..length as u32).map(|i| (number / q.pow(i) % q) as u16).collect();
    (0..q.pow(length as u32)).map(digits)
}

/// The list of constacyclic codes must have one code for each monic proper divisor of xⁿ − λ. The
/// test recognises a divisor of degree d by the fact that it generates a code of dimension n − d.
#[test]
fn the_list_has_each_monic_divisor_once() {
    for q in [2, 3, 4, 5, 7, 8, 9] {
        for (n, lambda) in (1..=4096u64.ilog(q).into()).flat_map(|n| (1..q).map(move |l| (n, l))) {
            let ring = problem(q, n, lambda, 3);
            let divides = |coefficients: &Vec<u16>| {
                let Some(top) = coefficients.iter().position(|&c| c != 0) else { return false };
                let code =
                    || Code::new(&ring, vec![Word::new(&ring, coefficients).unwrap()]).unwrap();
                coefficients[top] == 1 && code().dimension() == top as u64 + 1
            };
            let mut expected = Vec::from_iter(vectors(q, n).filter(divides));
            expected.sort();
            let listed = Code::all_constacyclic(&ring, &Control::new()).unwrap();
            assert!(
                listed.iter().map(|code| code.polynomials()[0].coefficients()).eq(&expected),
                "{ring:?}"
            );
        }
    }
}

#[test]
#[ignore = "slow: run with --ignored"]
fn a_hull_has_the_words_that_are_orthogonal_to_every_row() {
    let mut rng = Rng::with_seed(4);
    let control = Control::new();
    let mut seen = HashSet::new();
    for q in [2, 3, 4, 5, 9, 16].repeat(40) {
        let arithmetic = Arithmetic::new(&problem(q, 1, 1, 3));
        let times = |a: u16, b: u16| arithmetic.scaled(&[a], b)[0];
        let (_, codes) = random_ring(&mut rng, q, 10);
        let code = LinearCode::from(pick(&mut rng, &codes).clone());
        if code.dimension() > 4096u64.ilog(q).into() {
            continue;
        }
        let rows = Vec::from_iter(code.rows());
        let dot = |a: &[u16], b: &[u16], power: u64| {
            let term = |(&a, &b): (&u16, &u16)| (0..power).fold(a, |product, _| times(product, b));
            a.iter().zip(b).map(term).fold(0, |sum, term| arithmetic.add(sum, term))
        };
        let columns = Vec::from_iter(
            (0..rows[0].len()).map(|at| Vec::from_iter(rows.iter().map(|row| row[at]))),
        );
        let hull = |power: u64| {
            let word = |message: Vec<u16>| {
                Vec::from_iter(columns.iter().map(|column| dot(&message, column, 1)))
            };
            let words = vectors(q, code.dimension()).map(word);
            let orthogonal = words.filter(|word| rows.iter().all(|row| dot(word, row, power) == 0));
            u64::from((orthogonal.count() as u64).ilog(q))
        };
        let hermitian = [4, 9, 16].contains(&q).then(|| hull(q.isqrt()));
        assert_eq!(code.hull_dimension(&control).unwrap(), hull(1), "{code:?}");
        assert_eq!(code.hermitian_hull_dimension(&control).unwrap(), hermitian, "{code:?}");
        seen.insert((hull(1), hermitian));
    }
    assert!(seen.len() > 8, "{seen:?}");
}
