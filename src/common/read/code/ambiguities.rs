//! Warns when the input's polynomials make a valid code, but were probably meant as something else,
//! such as the rows of a matrix or a check polynomial. Each polynomial normally defines one block
//! of a quasi-twisted code, and is held as a [`Word`].

use necklaces::codes::Code;
use necklaces::{Problem, Word};

use crate::common::read::doubt::{Doubt, Doubts, LabelMeaning};
use crate::common::read::input::prose::is_prose;
use crate::common::read::input::words::{WordParser, WordText};
use crate::common::text::{Fallible, quoted};

/// The polynomials parsed from the input, with one group for each input line or bracketed row.
#[derive(Default)]
pub struct WordLines {
    pub words: Vec<Vec<Word>>,
    /// Whether the input grouped its polynomials by nested lists, as in `[[1, x], [0, 1]]`, rather
    /// than by lines.
    pub are_nested: bool,
    /// Whether any of the polynomials came from a column of a table, or from lines of JSON.
    pub are_from_table: bool,
}

/// Returns the value of a constant polynomial, or `None` if `word` has a term in x.
pub fn constant(word: &Word) -> Option<u16> {
    let (&last, higher) = word.coefficients().split_last()?;
    higher.iter().all(|&coefficient| coefficient == 0).then_some(last)
}

/// Adds a warning for each sign that the input's polynomials were not meant as the blocks of one
/// code.
///
/// `word_texts` holds the polynomials as text, and `lines` holds them parsed. `rows` is the number
/// of generator rows, if the user gave it. `has_factor` says whether the user gave a factor to
/// multiply every polynomial by.
pub fn doubt_blocks(
    word_texts: &[Vec<WordText>],
    lines: &WordLines,
    rows: Option<u64>,
    parser: &WordParser,
    has_factor: bool,
    doubts: &mut Doubts,
) {
    let count = lines.words.len();
    let each = lines.words.first().map_or(0, Vec::len);
    let all = word_texts.concat();

    // Lines of field elements, or lists such as `[1 0 1]`, may be the rows of a matrix.
    let is_spaced_list = |word_text: &WordText| {
        word_text.body.text().starts_with('[')
            && word_text.body.text().contains(' ')
            && !word_text.body.text().contains([',', 'x'])
    };
    let are_elements = each > 2
        && word_texts.len() > 1
        && all.iter().all(|word_text| parser.is_element(word_text));
    if are_elements || all.len() > 1 && all.iter().all(is_spaced_list) {
        return doubts.add(Doubt::MatrixRows(if are_elements { count } else { all.len() }));
    }

    // Lines of equally many polynomials may be separate generator rows.
    let are_even = count > 1 && each > 1 && lines.words.iter().all(|line| line.len() == each);
    let are_arranged = lines.are_nested || lines.are_from_table || rows.is_some();
    doubts.add_if(are_even && !are_arranged, Doubt::GeneratorRows { rows: count, each });
    match each {
        1 => parser.doubt_splitting(&all, doubts),
        _ => word_texts
            .iter()
            .filter(|_| !lines.are_nested)
            .for_each(|row| parser.doubt_splitting(row, doubts)),
    }

    // A row of a paper's table may give n, k and d before the polynomials. Then the first number is
    // the total length of the blocks.
    if let [length, dimension, distance, blocks @ ..] = &all[..]
        && let [Ok(length), Ok(dimension), Ok(distance)] =
            [length, dimension, distance].map(|word_text| word_text.body.text().parse::<u64>())
        && length == parser.problem.n() * blocks.len() as u64
        && [dimension, distance].iter().all(|value| (1..=length).contains(value))
    {
        doubts.add(Doubt::Parameters([length, dimension, distance]));
    }

    // A line that starts with `(`, below a labelled line that ends in `)`, may be another factor.
    let is_wrapped_product = |pair: &&[Vec<WordText>]| match pair {
        [above, below]
            if above.len() == 1 && above[0].label.is_some() && below[0].label.is_none() =>
        {
            above[0].body.text().ends_with(')') && below[0].body.text().starts_with('(')
        }
        _ => false,
    };
    if let Some(pair) = word_texts.windows(2).find(is_wrapped_product) {
        doubts.add(Doubt::SeparateFactor(pair[1][0].body.place()));
    }

    // The labels of a code's blocks usually share a stem, as `f1` and `f_2(x)` do. A label with
    // another stem may mark a polynomial that is not a block.
    let stem = |word_text: &WordText| {
        word_text.name().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_owned()
    };
    let is_numbered = |word_text: &WordText| word_text.name().contains(char::is_numeric);
    let has_multipliers =
        all.iter().any(|word_text| stem(word_text) == "f" && is_numbered(word_text));
    let are_alike = all.windows(2).all(|pair| stem(&pair[0]) == stem(&pair[1]));
    // A labelled list of exponents may be a block. But if some other word has an unnumbered label,
    // the list more likely describes that word.
    let has_named = all.iter().any(|word_text| {
        word_text.label.is_some()
            && !is_numbered(word_text)
            && word_text.exponents_as_polynomial().is_none()
    });
    let annihilates = |word: &Word| {
        let is_zero = |other: &Word| {
            other.times(word, parser.problem).is_ok_and(|product| constant(&product) == Some(0))
        };
        lines.words.iter().flatten().any(|other| other != word && is_zero(other))
    };
    let words = all.iter().zip(lines.words.iter().flatten());
    for (word_text, word) in
        words.filter(|(word_text, _)| word_text.label.is_some() && !is_numbered(word_text))
    {
        let is_check = word_text.name().to_lowercase().contains("check");
        let stem = if is_check { "h".into() } else { stem(word_text) };
        let is_named_apart = !are_alike && is_prose(word_text.name()) && has_named;
        let meaning = match stem.as_str() {
            "g" if has_multipliers => LabelMeaning::Generator,
            "h" if has_multipliers || all.len() == 1 && !has_factor => LabelMeaning::Check,
            "h" if all.len() == 2 && annihilates(word) => LabelMeaning::CheckOfOther,
            _ if all.len() > 1 && (constant(word).is_some() || is_named_apart) => {
                LabelMeaning::Variable
            }
            _ => continue,
        };
        doubts.add(Doubt::Labelled(quoted(word_text.name()), meaning));
    }
}

/// Adds a warning if a generator polynomial g does not divide xⁿ − λ. The code's dimension is then
/// larger than the expected n − deg g.
pub fn doubt_divisor(problem: &Problem, generator: &Word, doubts: &mut Doubts) -> Fallible {
    let degree = generator.coefficients().iter().skip_while(|&&c| c == 0).count() as u64 - 1;
    let dimension = Code::new(problem, vec![generator.clone()])?.dimension();
    let doubt = Doubt::NoDivisor { ring: problem.clone(), degree, dimension };
    doubts.add_if(dimension + degree != problem.n(), doubt);
    Ok(())
}
