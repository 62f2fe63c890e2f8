//! Input that has a meaning, but looks as if it were meant to have another.

use std::fmt;
use std::mem::discriminant;

use necklaces::{Field, Problem};

use crate::common::text::{PASTE_ALL, Place, counted};

/// More than this of one kind would bury the result.
const MOST_ALIKE: usize = 6;

/// What the input looks like, where that is not what it was read as.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    /// The output of what was typed at a prompt.
    Echo(Place),
    Dash {
        place: Place,
        is_bullet: bool,
    },
    /// A line that starts with a minus, and was joined to the one above.
    JoinedMinus(Place),
    PartedMinus(Place),
    PartedFactor(Place),
    PartedList(Place),
    /// A row whose first cell starts with `#`.
    CommentedRow(Place),
    /// A space between two polynomials.
    Gap(Place),
    /// The coefficients of one polynomial, and their line if they share one.
    Coefficients(Option<Place>, Vec<String>),
    /// So many rows of a matrix.
    MatrixRows(usize),
    /// Rows that were read as a matrix's.
    RowsOfCoefficients,
    GeneratorRows {
        rows: usize,
        each: usize,
    },
    /// A code's n, k and d.
    Parameters([u64; 3]),
    /// A word that was read as a block, with its label.
    Labelled(String, Likeness),
    Exponents {
        is_matrix: bool,
    },
    AlistExponents,
    /// A generator that does not divide xⁿ − λ.
    NoDivisor {
        ring: Problem,
        degree: u64,
        dimension: u64,
    },
    /// A CRC's polynomial, less its top term.
    Crc {
        hex: String,
        degree: usize,
    },
    /// So many codes in a table, or matrices.
    SeveralCodes(usize),
    SeveralMatrices(usize),
    NumberedRows,
    NumberedColumns,
    /// An integer that an algebra system would reduce.
    Unreduced(u64, Field),
    Tall {
        rows: usize,
        columns: usize,
        is_transposed: bool,
    },
    NoBlockSize {
        n: u64,
        columns: u64,
    },
    /// A set of words that is no linear code.
    NotClosed {
        q: u64,
        dimension: u64,
    },
    Additive,
    CheckMatrix,
    DualOfAlist,
    /// An operation, as the input writes it.
    NotCarriedOut(String, CodeOperation),
    WholeSpace {
        is_matrix: bool,
    },
    /// Words that name an alphabet, and the field that it was taken for.
    Alphabet(String, Field),
    /// A stated shape, and the matrix's own.
    Shape(String, (u64, u64)),
    /// A stated size, and the name of the code that was read.
    Size {
        stated: String,
        code: String,
        fits_dual: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Likeness {
    Generator,
    Check,
    /// The check polynomial of the only other word.
    CheckOfOther,
    /// Another variable of a script.
    Variable,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CodeOperation {
    Dual,
    Transpose,
    Other,
}

/// How to get the other reading.
pub enum Fix {
    Edit(String),
    /// The screen has its list of readings instead.
    Flag(String),
}

#[derive(Default)]
pub struct Doubts(Vec<Doubt>);

impl Doubts {
    pub fn add(&mut self, doubt: Doubt) {
        let is_of_all = matches!(doubt, Doubt::Dash { .. } | Doubt::Exponents { .. });
        let most = if is_of_all { 1 } else { MOST_ALIKE };
        if self.0.iter().filter(|&held| discriminant(held) == discriminant(&doubt)).count() < most {
            self.0.push(doubt);
        }
    }

    pub fn add_if(&mut self, holds: bool, doubt: Doubt) {
        if holds {
            self.add(doubt);
        }
    }

    /// Those that matter over GF(q): a dash does not where −1 = 1.
    pub fn over(mut self, q: u64) -> Vec<Doubt> {
        self.0.retain(|doubt| !(matches!(doubt, Doubt::Dash { .. }) && q.is_power_of_two()));
        self.0
    }
}

impl Doubt {
    /// The reading that was taken, and how to get the other.
    pub fn worded(&self) -> (String, Fix) {
        let edit = |reading: &str, fix: &str| (reading.to_owned(), Fix::Edit(fix.into()));
        let flag = |reading: &str, fix: &str| (reading.to_owned(), Fix::Flag(fix.into()));
        match self {
            Self::Echo(place) => edit(
                &format!("{place} was read as well as what was typed at the prompt above it"),
                "if it only shows a result, leave it out",
            ),
            Self::Dash { place, is_bullet: true } => edit(
                &format!("the dash that starts {place} was read as a bullet"),
                "for a minus, leave out the space after it",
            ),
            Self::Dash { place, is_bullet: false } => edit(
                &format!("the dash that starts {place} was read as a minus"),
                "if it is a bullet, remove it",
            ),
            Self::JoinedMinus(place) => edit(
                &format!("{place} was read as the rest of the polynomial above it"),
                "for a word of its own, end the line above with a comma",
            ),
            Self::PartedMinus(place) => edit(
                &format!("{place} was read as a word of its own"),
                "for the rest of the polynomial above it, end that line with the minus",
            ),
            Self::PartedFactor(place) => edit(
                &format!("{place} was read as a word of its own"),
                "for one more factor, end the line above with *",
            ),
            Self::PartedList(place) => edit(
                &format!("{place} was read as a list of its own"),
                "if it is the rest of the one above, put the whole in brackets",
            ),
            Self::CommentedRow(place) => edit(
                &format!("{place} was read as a comment"),
                "if it is a row of the table, remove its #",
            ),
            Self::Gap(place) => edit(
                &format!(
                    "in {}, a space was read as a product within one polynomial",
                    line(*place)
                ),
                "if it parts two polynomials, put a comma there",
            ),
            Self::Coefficients(place, texts) => {
                let place = place.map_or("the input".into(), line);
                let fix = "for one polynomial put it in brackets, constant term first";
                edit(
                    &format!("{place} was read as {} constant polynomials", texts.len()),
                    &format!("{fix}: [{}]", start_of(texts)),
                )
            }
            Self::MatrixRows(rows) => flag(
                &format!("the {rows} lines were read as polynomials"),
                "for the rows of a generator matrix add --matrix",
            ),
            Self::RowsOfCoefficients => {
                edit("the rows could be the coefficients of polynomials", "choose that if they are")
            }
            Self::GeneratorRows { rows, each } => flag(
                &format!(
                    "the {rows} lines were read as one generator row of {} polynomials",
                    rows * each
                ),
                &format!(
                    "for {rows} generator rows of {each} add --rows {rows}, and --rows 1 keeps this reading"
                ),
            ),
            Self::Parameters([length, dimension, distance]) => edit(
                &format!("{length}, {dimension} and {distance} were read as polynomials"),
                "if they are the code's n, k and d, leave them out",
            ),
            Self::Labelled(label, Likeness::Generator) => flag(
                &format!("'{label}' was read as one more block"),
                "if the other words are multipliers, give it as --generator instead",
            ),
            Self::Labelled(label, Likeness::Check) => flag(
                &format!("'{label}' was read as a block"),
                "if it is a check polynomial, give it as --check instead",
            ),
            Self::Labelled(label, Likeness::CheckOfOther) => edit(
                &format!(
                    "'{label}' was read as a second block, but is the check polynomial of the other"
                ),
                "leave it out",
            ),
            Self::Labelled(label, Likeness::Variable) => edit(
                &format!("'{label}' was read as one more block"),
                "if it is another variable of a script, leave it out",
            ),
            Self::Exponents { is_matrix: true } => edit(
                "the input speaks of exponents, but the entries were read as elements",
                "if they are exponents, write each e as x^e in a polynomial, or as a^e",
            ),
            Self::Exponents { is_matrix: false } => edit(
                "the input speaks of exponents, but some numbers were read as coefficients",
                "label the lists, as in exponents: [0, 1, 3], with no number twice in one",
            ),
            Self::AlistExponents => edit(
                "the alist file's entries were read as elements, and not as exponents of the generator",
                "if they are exponents, write each e as a^e",
            ),
            Self::NoDivisor { ring, degree, dimension } => {
                let (n, lambda, expected) = (ring.n(), ring.lambda(), ring.n() - degree);
                flag(
                    &format!(
                        "the generator does not divide x^{n} − {lambda}, so its shifts span {dimension} dimensions and not {expected}"
                    ),
                    &format!(
                        "check n, λ and the order of its coefficients; for a CRC or a shortened cyclic code, use --generator with --length {n} and no -n"
                    ),
                )
            }
            Self::Crc { hex, degree } => edit(
                &format!("0x{hex} was read as a whole polynomial, of degree {degree}"),
                &format!(
                    "a CRC of {} bits needs both its end terms: if the top one is left out, write 0x1{hex}",
                    4 * hex.len()
                ),
            ),
            Self::SeveralCodes(count) => edit(
                &format!(
                    "this looks like a table of {count} codes, but was read as the blocks of one"
                ),
                "give one row at a time",
            ),
            Self::SeveralMatrices(count) => edit(
                &format!("there seem to be {count} matrices, whose rows were read as one"),
                "give one at a time",
            ),
            Self::NumberedRows => edit(
                "the first column counts the rows, but was read as entries",
                "if it only numbers them, remove it",
            ),
            Self::NumberedColumns => edit(
                "the first row counts the columns, but was read as entries",
                "if it is a header, remove it",
            ),
            Self::Unreduced(value, field) => edit(
                &format!(
                    "{value} was read as the element of {field} with that number, but GAP, Magma and Sage reduce it modulo {}",
                    field.characteristic()
                ),
                "write it in terms of the field's generator",
            ),
            Self::Tall { rows, columns, is_transposed } => flag(
                &format!(
                    "the matrix has {rows} rows but only {}",
                    counted(columns, "column", "columns")
                ),
                if *is_transposed {
                    "try it without --columns"
                } else {
                    "if its lines are columns, add --columns"
                },
            ),
            Self::NoBlockSize { n, columns } => flag(
                &format!("n = {n} is no block size of a matrix of {columns} columns"),
                "a matrix needs no -n",
            ),
            Self::NotClosed { q, dimension } => edit(
                &format!(
                    "the set is not closed under sums and multiples, so it was read as the {q}^{dimension} words that it spans"
                ),
                "only linear codes can be measured",
            ),
            Self::Additive => edit(
                "the input speaks of an additive code, but was read as the linear code that it spans",
                "only linear codes can be measured",
            ),
            Self::CheckMatrix => flag(
                "the matrix is labelled as a check matrix, but was read as a generator matrix",
                "add --dual for the code that it checks",
            ),
            Self::DualOfAlist => flag(
                "an alist file is a check matrix already, so this is the dual of its code",
                "leave --dual out for the code itself",
            ),
            Self::NotCarriedOut(name, operation) => {
                let fix = match operation {
                    CodeOperation::Dual => "add --dual for the dual",
                    CodeOperation::Transpose => "add --columns for the transpose",
                    CodeOperation::Other => {
                        "paste its result, or use --puncture, --shorten or --extend"
                    }
                };
                flag(&format!("the input's {name} was not carried out"), fix)
            }
            Self::WholeSpace { is_matrix } => {
                let reading = "the code is the whole space, with no check symbols";
                match is_matrix {
                    true => {
                        edit(reading, "check that this is one matrix, with no rows but its own")
                    }
                    false => flag(reading, "check n, λ and --notation"),
                }
            }
            Self::Alphabet(name, field) => edit(
                &format!("the alphabet in '{name}' is not understood, and was taken for {field}"),
                "check that it is that field, for only codes over fields can be measured",
            ),
            Self::Shape(stated, (rows, columns)) => edit(
                &format!("the input states {stated}, but it has {rows} lines of {columns}"),
                PASTE_ALL,
            ),
            Self::Size { stated, code, fits_dual } => {
                let reading = format!("the input states {stated}, but it gives a {code} code");
                match fits_dual {
                    true => flag(&reading, "that is the size of its dual, which --dual gives"),
                    false => edit(&reading, &format!("{PASTE_ALL}, and nothing else")),
                }
            }
        }
    }
}

fn line(place: Place) -> String {
    if place == Place::Alone { "the line".into() } else { place.to_string() }
}

fn start_of(texts: &[String]) -> String {
    const MOST_SHOWN: usize = 12;
    let rest = if texts.len() > MOST_SHOWN { ",…" } else { "" };
    texts[..texts.len().min(MOST_SHOWN)].join(",") + rest
}

/// As the command line words it.
impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (reading, Fix::Edit(fix) | Fix::Flag(fix)) = self.worded();
        write!(f, "{reading}; {fix}")
    }
}
