//! Recognises a generalised Reed–Solomon code from its generator matrix. Such a code is *MDS*: its
//! distance is N − k + 1, for length N and dimension k.
//!
//! A code with the generator matrix (I | A) is MDS if every square submatrix of A is invertible.
//! Cauchy's determinant shows that this holds if A is a *generalised Cauchy matrix*: each entry is
//! 1/det(uᵢ, vⱼ), for vectors uᵢ and vⱼ in GF(q)² of which no two are proportional. There are q + 1
//! such vectors, so this covers the doubly extended codes too.
//!
//! See R. M. Roth and G. Seroussi, "On generator matrices of MDS codes", *IEEE Transactions on
//! Information Theory* 31 (1985).

use std::collections::HashSet;

use crate::algebra::Field;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// Returns whether `code` is a generalised Reed–Solomon code, of length at most q + 1. If it is
/// not, it may still be MDS.
pub(super) fn is_reed_solomon(code: &Generator, control: &Control) -> Result<bool> {
    let (length, k) = (code.length(), code.dimension());
    if length as u64 > code.field.q() + 1 {
        return Ok(false);
    }
    if length == k {
        return Ok(true);
    }

    let mut systematic = code.matrix.select(&Vec::from_iter(0..length), length);
    for column in 0..k {
        control.check()?;
        // In an MDS code, any k columns are independent.
        if !systematic.pivot(&code.field, column, column) {
            return Ok(false);
        }
    }
    Ok(is_cauchy(&code.field, &systematic.select(&Vec::from_iter(k..length), length - k)))
}

/// Returns whether `matrix` is a generalised Cauchy matrix. It is if its entries have inverses, and
/// those form a matrix of rank at most 2 whose 2 × 2 submatrices are all invertible.
fn is_cauchy(field: &Field, matrix: &Matrix) -> bool {
    if matrix.rows().any(|row| row.contains(&0)) {
        return false;
    }
    let (height, width) = (matrix.height(), matrix.width());
    if height == 1 || width == 1 {
        return true;
    }

    // Scale the matrix of inverses so that its first row and column are all 1, and then subtract 1
    // from every entry. That lowers the rank by 1.
    let tables = field.tables();
    let entry = |i: usize, j: usize| matrix.row(i)[j];
    let reduced = |i: usize, j: usize| {
        let numerator = tables.mul(entry(i, 0), entry(0, j));
        let denominator = tables.mul(entry(i, j), entry(0, 0));
        tables.add(tables.mul(numerator, tables.inv(denominator)), tables.neg(1))
    };

    // What is left must be a column of distinct elements times a row of distinct elements.
    let column = Vec::from_iter((0..height).map(|i| reduced(i, 1)));
    let row = Vec::from_iter((0..width).map(|j| reduced(1, j)));
    let corner = reduced(1, 1);
    let is_product = |i, j| tables.mul(reduced(i, j), corner) == tables.mul(column[i], row[j]);
    are_distinct(&column)
        && are_distinct(&row)
        && (0..height).all(|i| (0..width).all(|j| is_product(i, j)))
}

fn are_distinct(elements: &[u16]) -> bool {
    let mut seen = HashSet::new();
    elements.iter().all(|element| seen.insert(element))
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::codes::matrix::weight;

    /// The most codewords that a test enumerates for one code.
    const MOST_WORDS: u64 = 5000;

    /// Evaluates the polynomials of degree below `k` at random points, which may include infinity,
    /// and scales each coordinate at random.
    fn random_reed_solomon(field: &Field, length: usize, k: usize, rng: &mut Rng) -> Vec<Vec<u16>> {
        let q = field.q();
        let mut points = Vec::from_iter(0..=q);
        rng.shuffle(&mut points);
        let scales = Vec::from_iter((0..length).map(|_| rng.u64(1..q)));
        let value = |power: usize, at: usize| match points[at] == q {
            true => u64::from(power == k - 1),
            false => field.pow(points[at], power as u64),
        };
        let row =
            |power| (0..length).map(|at| field.mul(scales[at], value(power, at)) as u16).collect();
        (0..k).map(row).collect()
    }

    /// Returns whether the code is recognised, after asserting by enumeration that a recognised
    /// code is MDS. An MDS code whose dimension or redundancy is at most 2 must be recognised.
    fn checked(field: &Field, rows: &[Vec<u16>]) -> bool {
        let (length, k) = (rows[0].len(), rows.len());
        let code = Generator::plain(field, Matrix::from_rows(length, rows));
        let is_heavy = |message| {
            let mut word = vec![0; length];
            code.matrix.add_numbered(field, &mut word, 0, message);
            weight(&word) > length - k
        };
        let is_mds = (1..field.q().pow(k as u32)).all(is_heavy);
        let is_recognised = is_reed_solomon(&code, &Control::new()).unwrap();
        if is_recognised || k.min(length - k) <= 2 && k < length {
            assert_eq!(is_recognised, is_mds, "GF({}): {rows:?}", field.q());
        }
        is_recognised
    }

    #[test]
    fn whole_damaged_and_random_codes_agree_with_enumeration() {
        let mut rng = Rng::with_seed(1);
        let mut verdicts = [0; 2];
        for q in [2, 3, 4, 5, 7, 8, 9, 11, 16].repeat(150) {
            let field = Field::new(q).unwrap();
            let length = rng.usize(2..=q as usize + 1);
            let k = rng.usize(1..length).min(MOST_WORDS.ilog(q) as usize);
            let whole = random_reed_solomon(&field, length, k, &mut rng);
            assert!(checked(&field, &whole), "GF({q}): {whole:?}");

            let [mut changed, mut repeated, mut random] = [(); 3].map(|()| whole.clone());
            changed[rng.usize(..k)][rng.usize(..length)] = rng.u64(..q) as u16;
            let (from, to) = (rng.usize(..length), rng.usize(..length));
            repeated.iter_mut().for_each(|row| row[to] = row[from]);
            random.iter_mut().flatten().for_each(|entry| *entry = rng.u64(..q) as u16);
            for rows in [changed, repeated, random] {
                verdicts[usize::from(checked(&field, &rows))] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
    }

    #[test]
    fn every_systematic_code_of_length_6_and_dimension_3_over_gf_5_is_judged_rightly() {
        let field = Field::new(5).unwrap();
        let is_recognised = |number: &u16| {
            let [a, b, c, d] = [1, 5, 25, 125].map(|place| number / place % 5);
            checked(
                &field,
                &[vec![1, 0, 0, 1, 1, 1], vec![0, 1, 0, 1, a, b], vec![0, 0, 1, 1, c, d]],
            )
        };
        // Three of the six points can be fixed, and the other three come in any order.
        assert_eq!((0..625).filter(is_recognised).count(), 6);
    }
}
