//! Warns of polynomials that make a valid code, but were probably meant as something else, such as
//! the rows of a matrix or a check polynomial.

use necklaces::codes::Code;
use necklaces::{Problem, Word};

use crate::common::read::doubt::{Doubt, Doubts, Likeness};
use crate::common::read::input::prose::is_prose;
use crate::common::read::input::words::{Cell, Rules};
use crate::common::text::{Fallible, quoted};

/// The parsed words of the input, grouped by the line or the bracketed row that they were in.
#[derive(Default)]
pub struct Lines {
    pub words: Vec<Vec<Word>>,
    /// Whether the groups were given by nested lists, as in `[[1, x], [0, 1]]`.
    pub are_nested: bool,
    /// Whether any of the words came from a table's column of words, or from lines of JSON.
    pub are_cells: bool,
}

/// Returns the value of a word that is a constant polynomial, or `None` if it has a term in x.
pub fn constant(word: &Word) -> Option<u16> {
    let (&last, higher) = word.coefficients().split_last()?;
    higher.iter().all(|&coefficient| coefficient == 0).then_some(last)
}

/// Adds a warning for each way in which the words look like something other than the blocks of one
/// code.
///
/// `word_texts` and `lines` hold the same words, unparsed and parsed. `rows` is the number of
/// generator rows if the user gave it, and `has_factor` says whether they gave a shared factor.
pub fn doubt_cells(
    cells: &[Vec<Cell>],
    lines: &Lines,
    rows: Option<u64>,
    rules: &Rules,
    has_factor: bool,
    doubts: &mut Doubts,
) {
    let (count, each) = (lines.words.len(), lines.words.first().map_or(0, Vec::len));
    let all = cells.concat();
    let is_spaced_list = |cell: &Cell| {
        cell.body.text().starts_with('[')
            && cell.body.text().contains(' ')
            && !cell.body.text().contains([',', 'x'])
    };
    let are_elements = each > 2 && cells.len() > 1 && all.iter().all(|cell| rules.is_element(cell));
    if are_elements || all.len() > 1 && all.iter().all(is_spaced_list) {
        return doubts.add(Doubt::MatrixRows(if are_elements { count } else { all.len() }));
    }
    let are_even = count > 1 && each > 1 && lines.words.iter().all(|line| line.len() == each);
    let are_arranged = lines.are_nested || lines.are_cells || rows.is_some();
    doubts.add_if(are_even && !are_arranged, Doubt::GeneratorRows { rows: count, each });
    match each {
        1 => rules.doubt(&all, doubts),
        _ => cells.iter().filter(|_| !lines.are_nested).for_each(|row| rules.doubt(row, doubts)),
    }

    // A row of a paper's table may give n, k and d before the polynomials. Then the first number is
    // the total length of the blocks.
    if let [length, dimension, distance, blocks @ ..] = &all[..]
        && let [Ok(length), Ok(dimension), Ok(distance)] =
            [length, dimension, distance].map(|cell| cell.body.text().parse::<u64>())
        && length == rules.problem.n() * blocks.len() as u64
        && [dimension, distance].iter().all(|value| (1..=length).contains(value))
    {
        doubts.add(Doubt::Parameters([length, dimension, distance]));
    }

    let is_wrapped_product = |pair: &&[Vec<Cell>]| match pair {
        [above, below]
            if above.len() == 1 && above[0].label.is_some() && below[0].label.is_none() =>
        {
            above[0].body.text().ends_with(')') && below[0].body.text().starts_with('(')
        }
        _ => false,
    };
    if let Some(pair) = cells.windows(2).find(is_wrapped_product) {
        doubts.add(Doubt::PartedFactor(pair[1][0].body.place()));
    }

    // The labels of a code's blocks usually share a stem, as `f1` and `f_2(x)` do. A label with
    // another stem may mark a polynomial that is not a block.
    let stem = |cell: &Cell| {
        cell.name().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_owned()
    };
    let is_numbered = |cell: &Cell| cell.name().contains(char::is_numeric);
    let has_multipliers = all.iter().any(|cell| stem(cell) == "f" && is_numbered(cell));
    let are_alike = all.windows(2).all(|pair| stem(&pair[0]) == stem(&pair[1]));
    // A labelled list of exponents may be a block. But if some other word has an unnumbered label,
    // the list more likely describes that word.
    let has_named = all
        .iter()
        .any(|cell| cell.label.is_some() && !is_numbered(cell) && cell.of_exponents().is_none());
    let annihilates = |word: &Word| {
        let is_zero = |other: &Word| {
            other.times(word, rules.problem).is_ok_and(|product| constant(&product) == Some(0))
        };
        lines.words.iter().flatten().any(|other| other != word && is_zero(other))
    };
    let words = all.iter().zip(lines.words.iter().flatten());
    for (cell, word) in words.filter(|(cell, _)| cell.label.is_some() && !is_numbered(cell)) {
        let is_check = cell.name().to_lowercase().contains("check");
        let stem = if is_check { "h".into() } else { stem(cell) };
        let is_named_apart = !are_alike && is_prose(cell.name()) && has_named;
        let likeness = match stem.as_str() {
            "g" if has_multipliers => Likeness::Generator,
            "h" if has_multipliers || all.len() == 1 && !has_factor => Likeness::Check,
            "h" if all.len() == 2 && annihilates(word) => Likeness::CheckOfOther,
            _ if all.len() > 1 && (constant(word).is_some() || is_named_apart) => {
                Likeness::Variable
            }
            _ => continue,
        };
        doubts.add(Doubt::Labelled(quoted(cell.name()), likeness));
    }
}

/// Adds a warning if a generator polynomial does not divide xⁿ − λ, so that its code has a larger
/// dimension than its degree suggests.
pub fn doubt_divisor(problem: &Problem, generator: &Word, doubts: &mut Doubts) -> Fallible {
    let degree = generator.coefficients().iter().skip_while(|&&c| c == 0).count() as u64 - 1;
    let dimension = Code::new(problem, vec![generator.clone()])?.dimension();
    let doubt = Doubt::NoDivisor { ring: problem.clone(), degree, dimension };
    doubts.add_if(dimension + degree != problem.n(), doubt);
    Ok(())
}
