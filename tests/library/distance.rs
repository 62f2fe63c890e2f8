//! Checks proofs of minimum distance, weight distributions, dual codes and upper bounds, against
//! brute force, published codes and the tables of best-known codes.

use std::time::Duration;

use necklaces::codes::{Code, LinearCode, Proof, Share, Step, upper_bound};
use necklaces::{BigUint, Control, Field, Notation, Problem, Word};

use crate::reference::Arithmetic;
use crate::support::{problem, rows};

/// The field sizes q to test. 2 and 3 are listed twice so that they are tested more often.
const FIELDS: [u64; 12] = [2, 2, 3, 3, 4, 5, 7, 8, 9, 16, 27, 37];

/// Returns a code's weight distribution, by forming every linear combination of its rows. Entry w
/// is the number of codewords of weight w.
pub fn enumerated(code: &LinearCode) -> Vec<u64> {
    let q = code.field().q() as u16;
    let arithmetic = Arithmetic::new(&problem(q.into(), 1, 1, 3));
    let sums: Vec<u16> = (0..q * q).map(|pair| arithmetic.add(pair / q, pair % q)).collect();
    let multiples: Vec<Vec<Vec<u16>>> =
        code.rows().map(|row| (0..q).map(|c| arithmetic.scaled(&row, c)).collect()).collect();
    let mut counts = vec![0; code.length() as usize + 1];
    let mut stack = vec![(0, vec![0; code.length() as usize])];
    while let Some((depth, word)) = stack.pop() {
        let Some(next) = multiples.get(depth) else {
            counts[word.iter().filter(|&&c| c != 0).count()] += 1;
            continue;
        };
        let plus = |row: &Vec<u16>| {
            word.iter().zip(row).map(|(&a, &b)| sums[usize::from(a * q + b)]).collect()
        };
        stack.extend(next.iter().map(|row| (depth + 1, plus(row))));
    }
    assert_eq!(counts[0], 1, "the rows are independent");
    counts
}

/// Returns the minimum distance, given the number of codewords of each weight.
pub fn least_weight(counts: &[u64]) -> u64 {
    1 + counts[1..].iter().position(|&words| words > 0).unwrap() as u64
}

/// Runs a proof to its end, and asserts that it finds `distance`. Also asserts that the lower bound
/// never exceeds `distance` on the way, and that the proof's lightest word is a codeword.
#[track_caller]
fn assert_proves(code: &LinearCode, distance: u64) {
    let mut proof = Proof::new(code).unwrap();
    let control = Control::new();
    while !proof.is_finished() {
        proof.advance(&control).unwrap();
        assert!(
            proof.bracket().at_least() <= distance,
            "{distance} {:?} {code:?}",
            proof.bracket()
        );
    }
    assert_eq!(proof.bracket().distance(), Some(distance), "{code:?}");
    assert!(code.contains(proof.bracket().lightest(), &control).unwrap());
}

fn random_rows(rng: &mut fastrand::Rng, q: u64, length: usize, count: usize) -> Vec<Vec<u16>> {
    (0..count).map(|_| (0..length).map(|_| rng.u64(..q) as u16).collect()).collect()
}

/// Draws a code of dimension at most `most_rows`, from a random matrix that has a repeated row and
/// may have zero or repeated columns. Returns `None` if the matrix is all zero.
fn awkward_code(rng: &mut fastrand::Rng, q: u64, most_rows: usize) -> Option<LinearCode> {
    let k = rng.usize(most_rows / 2..=most_rows).max(1);
    let length = k + rng.usize(..=3 * k + 3);
    let mut matrix = random_rows(rng, q, length, k);
    for _ in 0..rng.usize(..4) {
        let (to, from) = (rng.usize(..length), rng.usize(..2 * length));
        matrix.iter_mut().for_each(|row| row[to] = row.get(from).copied().unwrap_or(0));
    }
    matrix.push(matrix[0].clone());
    LinearCode::from_rows(&Field::new(q).unwrap(), &matrix, &Control::new()).ok()
}

/// Draws a random word, and tries to lower its *rank*, the dimension that its shifts span, to at
/// most `most_rank`. It does so by multiplying the word by up to 60 short random polynomials, so
/// the rank may end up higher.
fn low_rank_word(rng: &mut fastrand::Rng, ring: &Problem, most_rank: u64) -> Word {
    let mut word = Word::new(ring, &random_rows(rng, ring.q(), ring.n() as usize, 1)[0]).unwrap();
    let rank = |word: &Word| Code::new(ring, vec![word.clone()]).map_or(0, |code| code.dimension());
    for _ in 0..60 {
        if rank(&word) <= most_rank && rng.bool() {
            break;
        }
        let length = rng.usize(1..=ring.n().min(5) as usize);
        let product = word
            .times(&Word::new(ring, &random_rows(rng, ring.q(), length, 1)[0]).unwrap(), ring)
            .unwrap();
        word = if product.is_zero() { word } else { product };
    }
    word
}

/// Draws a quasi-twisted code with one to three generator rows. The block size n is arbitrary, so
/// xⁿ − λ may have repeated roots, and some blocks have a lower rank than the code. Returns `None`
/// if the code is zero or its dimension exceeds `most_rank`.
fn twisted_code(rng: &mut fastrand::Rng, q: u64, most_rank: u64) -> Option<LinearCode> {
    let count = [1, 1, 2, 3][rng.usize(..4)];
    let ring = problem(
        q,
        rng.u64((most_rank / count / 2).max(1)..=most_rank / count + 4),
        rng.u64(1..q),
        3,
    );
    let blocks = rng.usize(1..=5);
    let row = |_| {
        let common = low_rank_word(rng, &ring, most_rank / count);
        (0..blocks)
            .map(|_| low_rank_word(rng, &ring, ring.n()).times(&common, &ring).unwrap())
            .collect()
    };
    let code =
        LinearCode::quasi_twisted(&ring, &(0..count).map(row).collect::<Vec<_>>(), &Control::new());
    code.ok().filter(|code| code.dimension() <= most_rank)
}

#[test]
fn proofs_and_weights_agree_with_brute_force_on_thousands_of_codes() {
    let mut rng = fastrand::Rng::with_seed(50);
    let mut checked = 0;
    for round in 0..4_000 {
        let q = FIELDS[round / 2 % FIELDS.len()];
        let most = 3_000u64.ilog(q);
        let code = if round % 2 == 0 {
            awkward_code(&mut rng, q, most as usize)
        } else {
            twisted_code(&mut rng, q, most.into())
        };
        let Some(code) = code else { continue };
        let counts = enumerated(&code);
        assert_proves(&code, least_weight(&counts));
        let expected = (0..)
            .zip(counts)
            .filter(|&(_, words)| words > 0)
            .map(|(weight, words)| (weight, BigUint::from(words)));
        let spectrum = code.weigh(&Control::new()).unwrap();
        assert!(
            spectrum.iter().map(|(weight, words)| (weight, words.clone())).eq(expected),
            "{code:?}"
        );
        assert!(code.upper_bound().distance() >= spectrum.distance(), "{code:?}");
        checked += 1;
    }
    assert!(checked > 3_000, "{checked}");
}

/// These codes are large enough to exercise two optimisations of a proof: precomputed combinations
/// of several rows, and skipping messages that are shifts of each other.
#[test]
fn proofs_agree_with_weighing_every_word_of_larger_codes() {
    let mut rng = fastrand::Rng::with_seed(51);
    let mut checked = 0;
    for round in 0..500 {
        let q = FIELDS[round / 3 % 9];
        let most = 2_000_000u64.ilog(q);
        let code = match round % 3 {
            0 => awkward_code(&mut rng, q, most as usize),
            1 => twisted_code(&mut rng, q, most.into()),
            _ => {
                let ring = problem(q, rng.u64(most as u64 - 2..=most.into()), rng.u64(1..q), 3);
                let blocks = rng.usize(2..6);
                let words = random_rows(&mut rng, q, ring.n() as usize, blocks);
                Code::new(&ring, words.iter().map(|word| Word::new(&ring, word).unwrap()).collect())
                    .ok()
                    .map(LinearCode::from)
            }
        };
        let Some(code) = code else { continue };
        assert_proves(&code, code.weigh(&Control::new()).unwrap().distance());
        checked += 1;
    }
    assert!(checked > 400, "{checked}");
}

/// Returns each code in `large-codes.csv`, with its published minimum distance.
fn published() -> Vec<(LinearCode, u64)> {
    let code = |row: Vec<&str>| {
        let ring = Problem::parse(row[0], row[1], row[2], Default::default()).unwrap();
        let words = |row: &str| {
            row.split_whitespace()
                .map(|text| Word::parse(&ring, text, Notation::DigitsLow).unwrap())
                .collect()
        };
        let words: Vec<Vec<Word>> = row[row.len() - 1].split('|').map(words).collect();
        let code = LinearCode::quasi_twisted(&ring, &words, &Control::new()).unwrap();
        assert_eq!([code.length(), code.dimension()].map(|value| value.to_string()), row[3..5]);
        (code, row[5].parse().unwrap())
    };
    rows(include_str!("../data/large-codes.csv")).map(code).collect()
}

#[test]
fn published_distances_are_proved_or_lie_within_the_bounds() {
    for (code, distance) in published() {
        if distance <= 10 || code.length() <= 56 && distance <= 12 {
            assert_proves(&code, distance);
            continue;
        }
        let mut proof = Proof::new(&code).unwrap();
        let control = Control::new().within(Duration::from_millis(30));
        while !proof.is_finished() && proof.advance(&control).is_ok() {}
        assert!(
            (proof.bracket().at_least()..=proof.bracket().at_most()).contains(&distance),
            "{code:?}"
        );
    }
}

/// Given only the generator matrix of a quasi-cyclic code, the library must detect its blocks.
#[test]
fn a_matrix_shows_its_own_shift() {
    let (code, _) = published().swap_remove(0);
    let again =
        LinearCode::from_rows(code.field(), &Vec::from_iter(code.rows()), &Control::new()).unwrap();
    assert_eq!(again.blocks(), [21, 21]);
}

#[test]
fn the_dual_gives_counts_past_64_bits() {
    let ring = problem(2, 100, 1, 3);
    let even: LinearCode =
        Code::new(&ring, vec![Word::new(&ring, &[1, 1]).unwrap()]).unwrap().into();
    let spectrum = even.weigh(&Control::new()).unwrap();
    let middle = spectrum.iter().find(|&(weight, _)| weight == 50).unwrap().1;
    assert_eq!(
        (spectrum.iter().count(), middle.to_string().as_str()),
        (51, "100891344545564193334812497256")
    );
}

/// When a proof is split into three shards, their joined results must give the distance. No single
/// shard may report a lower bound that high.
#[test]
#[ignore = "slow: run with --ignored"]
fn shards_join_to_the_distance_and_none_claims_it_alone() {
    let code = LinearCode::from_rows(
        &Field::new(2).unwrap(),
        &random_rows(&mut fastrand::Rng::with_seed(2), 2, 132, 56),
        &Control::new(),
    )
    .unwrap();
    let distance = code.distance(&Control::new()).unwrap();
    let control = Control::new();
    let shard = |index| {
        let mut proof = Proof::new(&code).unwrap().shard(index, 3).unwrap();
        while !proof.is_finished() {
            proof.advance(&control).unwrap();
        }
        assert!(proof.bracket().at_least() < distance && proof.share().unwrap().plan() != 0);
        (proof.share().unwrap(), proof.bracket().at_most())
    };
    let (shares, lightest): (Vec<Share>, Vec<u64>) = (1..=3).map(shard).unzip();
    assert_eq!(
        (Share::join(&shares).unwrap(), lightest.into_iter().min()),
        (distance, Some(distance))
    );
    assert!(Share::join(&shares[1..]).unwrap_err().cause().contains("1/3 is missing"));
}

#[test]
fn upper_bounds_are_never_below_those_of_the_tables() {
    let mut better = 0;
    for row in rows(include_str!("../data/cells.csv")) {
        let [q, length, dimension, _, tabled] =
            [1, 2, 3, 4, 5].map(|column| row[column].parse::<u64>().unwrap());
        let bound = upper_bound(&Field::new(q).unwrap(), length, dimension);
        assert!(bound.distance() >= tabled, "{row:?}");
        better += usize::from(bound.name() != "Griesmer");
    }
    assert!(better > 0);
    // The bound is exact for the Golay codes and the [31, 26, 3] Hamming code. A [32, 27] code has
    // as many check symbols as that Hamming code, and is too long for distance 3.
    let bound =
        |q, length, dimension| upper_bound(&Field::new(q).unwrap(), length, dimension).distance();
    assert_eq!(
        [bound(2, 23, 12), bound(2, 24, 12), bound(3, 11, 6), bound(2, 31, 26), bound(2, 32, 27)],
        [7, 8, 5, 3, 2]
    );
}

#[test]
fn a_dual_is_orthogonal_to_its_code_and_fills_the_space() {
    let mut rng = fastrand::Rng::with_seed(9);
    let control = Control::new();
    for q in FIELDS.repeat(10) {
        let field = Field::new(q).unwrap();
        let length = rng.usize(5..12);
        let row = |_| (0..length).map(|place| rng.u16(u16::from(place == 3)..q as u16)).collect();
        let rows: Vec<Vec<u16>> = (0..4).map(row).collect();
        let code = LinearCode::from_rows(&field, &rows, &control).unwrap();
        let dual = code.then(Step::Dual, &control).unwrap();
        let arithmetic = Arithmetic::new(&problem(q, 1, 1, 3));
        assert_eq!(code.dimension() + dual.dimension(), length as u64);
        for (row, check) in rows.iter().flat_map(|row| dual.rows().map(move |check| (row, check))) {
            let products = row.iter().zip(check).map(|(&a, b)| arithmetic.scaled(&[a], b)[0]);
            assert_eq!(products.fold(0, |sum, product| arithmetic.add(sum, product)), 0);
        }
    }
}
