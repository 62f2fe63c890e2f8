//! Building the generator matrix from a *recipe*, which describes a code as a *base* code followed
//! by *steps* such as puncturing. A recipe may come from a file, so every part of it is validated
//! here.

use std::iter::successors;

use super::compound;
use super::recipe::{Base, Block, ConstructionX, Recipe, Size, Step};
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomials, degree};
use crate::codes::generator::{Generator, check_size};
use crate::codes::matrix::{Matrix, RowSpan, dot};
use crate::codes::shift::shifted;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::words;

/// Validates the base of a recipe, and builds its generator matrix.
pub(in crate::codes) fn build_base(
    field: &Field,
    base: &Base,
    control: &Control,
) -> Result<Generator> {
    words::check_colours(field.q())?;
    let rows = match base {
        Base::QuasiTwisted { blocks, construction_x: None } => {
            return quasi_twisted(field, blocks, control);
        }
        Base::QuasiTwisted { blocks, construction_x: Some(construction) } => {
            return construction_x(field, blocks, construction, control);
        }
        Base::Multiples { generator, length, .. } => {
            check_polynomial(field, generator)?;
            let degree = degree(generator) as u64;
            if degree >= *length {
                let cause =
                    format!("the generator's degree {degree} is not below the length {length}");
                return Err(Error::invalid(cause, "the length counts the check symbols too"));
            }
            check_size(length - degree, *length)?;
            multiples_rows(generator, *length as usize)
        }
        &Base::ReedSolomon { length, dimension } => {
            compound::check_reed_solomon(field.q(), length, dimension)?;
            check_size(dimension, length)?;
            // The rows are known to be independent, so skip the elimination, which is slow in a
            // large field.
            let size = Size { length: length as usize, dimension: dimension as usize };
            return Ok(Generator::plain(field, reed_solomon_rows(field, size)));
        }
        Base::Concatenated(concatenation) => {
            let inner = reduced(field, concatenation.inner(), control)?;
            return compound::concatenated(field, concatenation, &inner, control);
        }
        Base::Juxtaposed { parts } => {
            let dimension = parts.first().map_or(0, |(part, _)| part.size().dimension);
            check_size(dimension as u64, compound::juxtaposed_length(parts))?;
            let built =
                |(part, copies): &(Recipe, u64)| Ok((reduced(field, part, control)?, *copies));
            return compound::juxtaposed(
                field,
                &parts.iter().map(built).collect::<Result<Vec<_>>>()?,
            );
        }
        Base::Matrix { rows, .. } => checked_matrix(field, rows)?,
    };
    Generator::spanned_by(field, &rows, control)
}

/// Builds the generator matrix of a whole recipe: its base, and then each step.
pub(in crate::codes) fn build(recipe: &Recipe, control: &Control) -> Result<Generator> {
    let base = build_base(&recipe.field, recipe.base(), control)?;
    recipe.steps().iter().try_fold(base, |code, step| apply(&code, step, control))
}

/// Builds one part of a concatenated or juxtaposed code, and returns its generator matrix in
/// reduced row echelon form.
fn reduced(field: &Field, part: &Recipe, control: &Control) -> Result<Matrix> {
    if part.field != *field {
        let cause = format!("a part is over {}, not {field}", part.field);
        return Err(Error::invalid(cause, "give codes over one field"));
    }
    let mut matrix = build(part, control)?.matrix;
    matrix.reduce(field, control)?;
    Ok(matrix)
}

/// The generator matrix with the rows g, x·g, x²·g, … of degree below `length`, where g is
/// `generator`.
fn multiples_rows(generator: &[u16], length: usize) -> Matrix {
    let dimension = length - degree(generator);
    let row =
        |shifts: usize| [&vec![0; shifts], generator, &vec![0; dimension - 1 - shifts]].concat();
    Matrix::from_rows(length, (0..dimension).map(row))
}

/// The generator matrix of a Reed–Solomon code. Row i holds the values of xⁱ at the field elements
/// 0, 1, 2, …, and at the point at infinity if the length is q + 1.
fn reed_solomon_rows(field: &Field, Size { length, dimension }: Size) -> Matrix {
    let value = |power: usize, point: u64| match point < field.q() {
        true => field.pow(point, power as u64) as u16,
        false => u16::from(power == dimension - 1),
    };
    let row = |power| Vec::from_iter((0..length as u64).map(|point| value(power, point)));
    Matrix::from_rows(length, (0..dimension).map(row))
}

/// Converts `rows` to a matrix. Fails if the matrix is empty or too large, if the rows differ in
/// length, or if an entry is not in the field.
fn checked_matrix(field: &Field, rows: &[Vec<u16>]) -> Result<Matrix> {
    let length = rows.first().map_or(0, Vec::len);
    if length == 0 {
        return Err(Error::invalid("the matrix is empty", "give at least one row"));
    }
    check_size(rows.len() as u64, length as u64)?;
    for (number, row) in (1..).zip(rows) {
        if row.len() != length {
            let cause = format!("row {number} has {} entries, but row 1 has {length}", row.len());
            return Err(Error::invalid(cause, "give rows of one length"));
        }
        if let Some(entry) = row.iter().find(|&&entry| u64::from(entry) >= field.q()) {
            let cause = format!("row {number} holds {entry}, which is not in {field}");
            return Err(Error::invalid(cause, format!("use values below {}", field.q())));
        }
    }
    Ok(Matrix::from_rows(length, rows))
}

/// Fails unless the polynomial has a nonzero leading coefficient and all its coefficients are in
/// the field.
fn check_polynomial(field: &Field, polynomial: &[u16]) -> Result<()> {
    if polynomial.last().is_none_or(|&top| top == 0) {
        return Err(Error::invalid(
            "a polynomial is zero, or its top coefficient is",
            "give one that is not",
        ));
    }
    checked_matrix(field, &[polynomial.to_vec()]).map(drop)
}

/// Validates the blocks of a quasi-twisted code, and returns its generator rows, without their
/// shifts. Each block holds one polynomial for each row. Row i is polynomial i of every block,
/// joined end to end.
fn generator_rows(field: &Field, blocks: &[Block]) -> Result<Matrix> {
    let rows = blocks.first().map_or(0, |block| block.polynomials().len());
    for (number, block) in (1..).zip(blocks) {
        let polynomials = block.polynomials();
        let is_uniform =
            polynomials.len() == rows && polynomials.iter().all(|own| own.len() == block.n());
        if !is_uniform || block.n() == 0 || !(1..field.q()).contains(&block.lambda().into()) {
            let fix = "give it a nonzero λ, and n coefficients for each generator row";
            return Err(Error::invalid(format!("block {number} is malformed"), fix));
        }
    }
    let word =
        |row: usize| blocks.iter().flat_map(|block| &block.polynomials()[row]).copied().collect();
    checked_matrix(field, &Vec::from_iter((0..rows).map(word)))
}

/// The endless sequence of the codeword `first` and its shifts. A shift multiplies each block of
/// coordinates by x, modulo that block's own xⁿ − λ.
fn shifts(field: &Field, blocks: &[Block], first: &[u16]) -> impl Iterator<Item = Vec<u16>> {
    successors(Some(first.to_vec()), move |word| {
        let mut rest = &word[..];
        let shift = |block: &Block| {
            let own = rest.split_off(..block.n()).unwrap_or_default();
            shifted(field, block.n(), block.lambda(), own)
        };
        Some(blocks.iter().flat_map(shift).collect())
    })
}

/// Returns a basis of the span of some codewords and all their shifts. Each item of `series` yields
/// one codeword and then its successive shifts. Once a shift depends on the basis so far, all later
/// shifts do too, so the rest of that item is skipped.
fn basis_of(
    field: &Field,
    length: usize,
    series: impl Iterator<Item = impl Iterator<Item = Vec<u16>>>,
    control: &Control,
) -> Result<Matrix> {
    let mut span = RowSpan::new(field, length);
    let mut basis = Matrix::empty(length);
    for words in series {
        for word in words.take_while(|word| span.insert(word)) {
            control.check()?;
            basis.push(&word);
            check_size(basis.height() as u64, length as u64)?;
        }
    }
    if basis.height() == 0 {
        let cause = "the polynomials give the zero code, which has no distance";
        return Err(Error::invalid(cause, "give at least one that is not zero"));
    }
    Ok(basis)
}

/// Builds the quasi-twisted code spanned by the blocks' generator rows and all their shifts.
fn quasi_twisted(field: &Field, blocks: &[Block], control: &Control) -> Result<Generator> {
    let firsts = generator_rows(field, blocks)?;
    let series = firsts.rows().map(|first| shifts(field, blocks, first));
    let matrix = basis_of(field, firsts.width(), series, control)?;

    // A distance proof takes the first block's size as the order of the shift, so the blocks are
    // recorded only if every size divides the first.
    let sizes: Vec<usize> = blocks.iter().map(Block::n).collect();
    Ok(match sizes.iter().all(|&size| sizes[0].is_multiple_of(size)) {
        true => Generator { field: field.clone(), matrix, blocks: sizes },
        false => Generator::plain(field, matrix),
    })
}

/// Builds the quasi-twisted code of `blocks`, with the extra coordinates of Construction X appended
/// to each codeword.
fn construction_x(
    field: &Field,
    blocks: &[Block],
    construction: &ConstructionX,
    control: &Control,
) -> Result<Generator> {
    let firsts = generator_rows(field, blocks)?;
    let moduli = construction.moduli();
    let auxiliary = checked_matrix(field, construction.auxiliary())?;
    moduli.iter().try_for_each(|modulus| check_polynomial(field, modulus))?;
    let residues: usize = moduli.iter().map(|modulus| degree(modulus)).sum();
    let rank = Generator::spanned_by(field, &auxiliary, control)?.dimension();
    if moduli.len() != firsts.height() || residues != auxiliary.height() || residues != rank {
        let fix = "give a modulus for each generator row, and an independent row for each residue";
        return Err(Error::invalid("the auxiliary code does not fit its moduli", fix));
    }

    let ring = Polynomials::over(field);
    let series = |row: usize| {
        let modulus = &moduli[row];
        let earlier_rows = vec![0; moduli[..row].iter().map(|modulus| degree(modulus)).sum()];
        let powers = successors(Some(ring.div_rem(&[1], modulus).1), move |power| {
            Some(ring.mul_mod(power, &[0, 1], modulus))
        });
        let auxiliary = &auxiliary;
        let auxiliary_words = powers
            .map(move |residue| auxiliary.combine(field, &[&earlier_rows[..], &residue].concat()));
        shifts(field, blocks, firsts.row(row))
            .zip(auxiliary_words)
            .map(|(word, auxiliary)| [word, auxiliary].concat())
    };
    let matrix = basis_of(
        field,
        firsts.width() + auxiliary.width(),
        (0..firsts.height()).map(series),
        control,
    )?;
    if matrix.height() != quasi_twisted(field, blocks, control)?.dimension() {
        let cause = "a modulus of Construction X does not divide its check polynomial";
        return Err(Error::invalid(cause, "give one that does"));
    }
    Ok(Generator::plain(field, matrix))
}

/// Validates `step`, and returns the code that results from applying it to `code`.
pub(in crate::codes) fn apply(
    code: &Generator,
    step: &Step,
    control: &Control,
) -> Result<Generator> {
    let field = &code.field;
    let length = code.length();
    let rows = match step {
        Step::Remove { shortened, punctured } => remove(code, shortened, punctured, control)?,
        Step::Extend => {
            let minus_ones = vec![field.tables().neg(1); length];
            let checks = code.matrix.rows().map(|row| [dot(field, row, &minus_ones)]);
            code.matrix.beside(&Matrix::from_rows(1, checks))
        }
        Step::Append { coordinates, combinations } => {
            let columns = indices(coordinates, length)?;
            let combinations = checked_matrix(field, combinations)?;
            check_size(code.dimension() as u64, (length + combinations.height()) as u64)?;
            if combinations.width() != columns.len() {
                let fix = "give a coefficient for each coordinate";
                return Err(Error::invalid("a combination does not fit its coordinates", fix));
            }
            let chosen = code.matrix.select(&columns, columns.len());
            let by_coordinate = combinations.transposed();
            let added = chosen.rows().map(|row| by_coordinate.combine(field, row));
            code.matrix.beside(&Matrix::from_rows(combinations.height(), added))
        }
        Step::Lengthen { rows } => {
            let added = checked_matrix(field, rows)?;
            check_size((code.dimension() + added.height()) as u64, added.width() as u64)?;
            if added.width() < length {
                return Err(Error::invalid(
                    "the new rows are shorter than the code",
                    "pad them with zeros",
                ));
            }
            Matrix::from_rows(
                added.width(),
                code.matrix.padded(added.width()).rows().chain(added.rows()),
            )
        }
        Step::Dual => return dual(code, control),
    };
    check_size(rows.height() as u64, rows.width() as u64)?;
    Generator::spanned_by(field, &rows, control)
}

/// Converts coordinates that count from 1 to indices that count from 0. Fails if a coordinate is
/// out of range or repeated.
fn indices(coordinates: &[u64], length: usize) -> Result<Vec<usize>> {
    let mut is_named = vec![false; length];
    let index = |&coordinate: &u64| {
        if !(1..=length as u64).contains(&coordinate) {
            let cause = format!("a code of length {length} has no coordinate {coordinate}");
            return Err(Error::invalid(cause, format!("count them from 1 to {length}")));
        }
        if std::mem::replace(&mut is_named[coordinate as usize - 1], true) {
            return Err(Error::invalid(
                format!("coordinate {coordinate} is named twice"),
                "name each once",
            ));
        }
        Ok(coordinate as usize - 1)
    };
    coordinates.iter().map(index).collect()
}

/// Returns rows that span `code` after shortening and puncturing it at the given coordinates, which
/// count from 1.
fn remove(
    code: &Generator,
    shortened: &[u64],
    punctured: &[u64],
    control: &Control,
) -> Result<Matrix> {
    let mut removed = indices(&[shortened, punctured].concat(), code.length())?;
    if removed.is_empty() {
        return Err(Error::invalid(
            "a step removes no coordinate",
            "name one, or leave the step out",
        ));
    }
    // After pivoting on the shortened columns, the rows below the pivots span the codewords that
    // are zero in those columns.
    let mut matrix = code.matrix.clone();
    let mut pivots = 0;
    for &column in &removed[..shortened.len()] {
        control.check()?;
        pivots += usize::from(matrix.pivot(&code.field, pivots, column));
    }

    removed.sort_unstable();
    let kept: Vec<usize> =
        (0..code.length()).filter(|column| removed.binary_search(column).is_err()).collect();
    if !matrix.rows().skip(pivots).any(|row| kept.iter().any(|&column| row[column] != 0)) {
        let cause = "that leaves only the zero word, which has no distance";
        return Err(Error::invalid(cause, "remove fewer coordinates"));
    }
    Ok(Matrix::from_rows(kept.len(), matrix.select(&kept, kept.len()).rows().skip(pivots)))
}

fn dual(code: &Generator, control: &Control) -> Result<Generator> {
    let checks = code.length() - code.dimension();
    if checks == 0 {
        let cause = "the code is the whole space, so its dual is zero and has no distance";
        return Err(Error::invalid(cause, "check the rows, and whether they should be columns"));
    }
    check_size(checks as u64, code.length() as u64)?;
    // If rotating the blocks and scaling coordinates preserves a code, then the same rotation with
    // the inverse scalars preserves its dual. So the dual has the same blocks.
    Ok(Generator {
        field: code.field.clone(),
        matrix: code.span(control)?.dual(control)?,
        blocks: code.blocks.clone(),
    })
}
