//! Making a code of the words that were given.

use necklaces::codes::LinearCode;
use necklaces::{Control, Notation, Problem, Reader, Word, limits};

use crate::present::alphabet::Alphabet;
use crate::present::input::{Doubt, Input, is_element};
use crate::present::{Failure, Outcome, Spelling};

/// Several generator rows may hold this many symbols in all.
const MOST_SYMBOLS: u64 = 1 << 24;

/// What is known of the words besides their text.
#[derive(Default)]
pub struct Arrangement {
    /// How many generator rows they make.
    pub rows: Option<u64>,
    /// What each is to be multiplied by.
    pub generator: Option<Word>,
}

/// The words of a line, and whether brackets made them a row.
struct Row {
    words: Vec<Word>,
    is_bracketed: bool,
    /// Whether they look like a row of a matrix.
    is_elements: bool,
}

pub fn read(
    input: &mut Input,
    problem: &Problem,
    spelling: &Spelling,
    arrangement: &Arrangement,
    control: &Control,
) -> Outcome<LinearCode> {
    let lines = match spelling {
        Spelling::Notation(notation) => read_lines(input, problem, *notation, arrangement)?,
        Spelling::Alphabet(alphabet) => read_named_lines(input, problem, alphabet)?,
    };
    let (count, each) = (lines.len(), lines.first().map_or(0, |line| line.words.len()));
    let are_even = count > 1 && lines.iter().all(|line| line.words.len() == each);
    let is_nested = lines.iter().any(|line| line.is_bracketed);
    if count > 1 && lines.iter().all(|line| line.is_elements) {
        input.doubts.truncate(1);
        input.doubts.push(Doubt::matrix(count));
    } else if are_even && each > 1 && !is_nested && arrangement.rows.is_none() && !input.has_table()
    {
        input.doubts.push(Doubt::rows(count, each));
    }

    let mut rows: Vec<Vec<Word>> = lines.into_iter().map(|line| line.words).collect();
    let total: usize = rows.iter().map(Vec::len).sum();
    match arrangement.rows {
        Some(wanted) if is_nested && wanted != count as u64 => {
            return Err(Failure::input(
                format!("the brackets give {count} generator rows, not {wanted}"),
                "leave --rows out",
            ));
        }
        // Lines that are as many as the rows are the rows, so that a short one is noticed.
        Some(wanted) if wanted == count as u64 => {}
        Some(wanted) if total > 0 && !(total as u64).is_multiple_of(wanted) => {
            return Err(Failure::input(
                format!("{total} polynomials do not make {wanted} rows of one length"),
                "write 0 for a block that is zero",
            ));
        }
        _ if is_nested => {}
        wanted => {
            rows = rows
                .concat()
                .chunks((total / wanted.unwrap_or(1) as usize).max(1))
                .map(Vec::from)
                .collect()
        }
    }
    if let Some(generator) = &arrangement.generator {
        if total == 0 {
            rows = vec![vec![Word::new(problem, &[1])?]];
        }
        for word in rows.iter_mut().flatten() {
            *word = word.times(generator, problem)?;
        }
    }
    Ok(LinearCode::quasi_twisted(problem, &rows, control)?)
}

fn read_named_lines(
    input: &mut Input,
    problem: &Problem,
    alphabet: &Alphabet,
) -> Outcome<Vec<Row>> {
    let (mut rows, mut symbols) = (Vec::new(), 0);
    while let Some(words) = input.next_named(problem, alphabet)? {
        symbols += words.len() as u64 * problem.n();
        if symbols > MOST_SYMBOLS {
            return Err(Failure::input(
                "the code's length is past the limit of 65,536",
                "use a shorter code",
            ));
        }
        if !words.is_empty() {
            rows.push(Row { words, is_bracketed: false, is_elements: false });
        }
    }
    Ok(rows)
}

/// Reading stops just past the limit on length, so that endless input is refused too.
fn read_lines(
    input: &mut Input,
    problem: &Problem,
    notation: Notation,
    arrangement: &Arrangement,
) -> Outcome<Vec<Row>> {
    let (mut reader, mut rows, mut symbols, mut labels) =
        (Reader::new(problem), Vec::new(), 0, Vec::new());
    input.read_as_a_whole();
    while let Some(line) = input.next_listed(problem, notation)? {
        let count = if line.listed.is_nested {
            (rows.len() + line.listed.rows.len()) as u64
        } else {
            arrangement.rows.unwrap_or(1)
        };
        for cells in line.listed.rows.iter().filter(|cells| !cells.is_empty()) {
            symbols += cells.len() as u64 * problem.n();
            if symbols > MOST_SYMBOLS.min(limits::CODE_LENGTH.saturating_mul(count)) {
                return Err(Failure::input(
                    "the code's length is past the limit of 65,536",
                    "use a shorter code",
                ));
            }
            let words = cells
                .iter()
                .map(|cell| line.word(&mut reader, cell, notation))
                .collect::<Outcome<_>>()?;
            labels.extend(cells.iter().filter_map(|cell| cell.label()).map(String::from));
            let is_spaced_list = |text: &str| {
                text.trim_start().starts_with('[')
                    && text.trim().contains(' ')
                    && !text.contains([',', 'x'])
            };
            let is_elements = cells.len() > 2
                && cells.iter().all(|cell| is_element(&cell.text, problem, notation));
            if cells.len() > 1 && cells.iter().all(|cell| is_spaced_list(&cell.text)) {
                input.doubts.push(Doubt::matrix(cells.len()));
            }
            rows.push(Row { words, is_bracketed: line.listed.is_nested, is_elements });
        }
    }
    let is_generator = |label: &&String| ["g", "g(x)", "h", "h(x)"].contains(&label.as_str());
    let has_multipliers = labels
        .iter()
        .any(|label| label.starts_with('f') && label.contains(|c: char| c.is_numeric()));
    input.doubts.extend(
        labels
            .iter()
            .find(is_generator)
            .filter(|_| has_multipliers)
            .map(|label| Doubt::generator(label)),
    );
    Ok(rows)
}
