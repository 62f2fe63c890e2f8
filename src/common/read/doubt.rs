//! Warnings about ambiguous input, and their messages.
//!
//! A *doubt* arises when input is valid, but looks as if its author meant something else. The input
//! keeps its documented meaning. The warning says how it was read, and how to get the other
//! meaning.

use std::fmt;
use std::mem::discriminant;

use necklaces::{Field, Problem};

use crate::common::text::{InputPlace, PASTE_ALL, counted};

/// The maximum number of warnings of one kind that are kept. Showing more would bury the program's
/// result.
const MOST_ALIKE: usize = 6;

/// A warning that valid input may not have been read as its author meant.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    /// The input is a pasted session of an algebra system. This line was read as data, but may only
    /// be the system's echo of a polynomial typed at the prompt above.
    Echo(InputPlace),
    /// A line starts with `- `, which could be a bullet or a minus sign.
    Dash {
        place: InputPlace,
        /// Whether the dash was read as a bullet.
        is_bullet: bool,
    },
    /// A line starts with `- [`. The dash was read as a bullet, but could negate the list.
    DashBeforeList(InputPlace),
    /// Two numbers with a no-break or thin space between them were read separately, but could be
    /// the digits of one number, as in `1 000`.
    DigitGroups(InputPlace, String, String),
    /// A line that starts with a minus was joined to the polynomial above it, but could be a
    /// separate polynomial.
    JoinedMinus(InputPlace),
    /// A line that starts with a minus was read as a separate polynomial, but could continue the
    /// polynomial above it.
    SeparateMinus(InputPlace),
    /// A line that starts with `(` was read as a separate polynomial, but could be another factor
    /// of the product above it.
    SeparateFactor(InputPlace),
    /// A polynomial can be given as a list of exponents, such as `0 1 3`. This line was read as a
    /// new list, but could continue the list above it.
    SeparateList(InputPlace),
    /// In a table of polynomials, a line such as `#3,x+1` was read as a comment, but could be a
    /// numbered row.
    CommentedRow(InputPlace),
    /// A space was read as multiplication, but could separate two polynomials, as in `x+1 x^2+1`.
    Gap(InputPlace),
    /// Field elements such as `1,1,0,1` were read as constant polynomials, but could be the
    /// coefficients of one polynomial. Holds the input line, if the elements are all on one line,
    /// and the text of each element.
    Coefficients(Option<InputPlace>, Vec<String>),
    /// This many lines were read as polynomials, but look like the rows of a matrix.
    MatrixRows(usize),
    /// Lines were read as the rows of a matrix, but each could be the coefficients of a polynomial.
    RowsOfCoefficients,
    /// The input has `rows` lines, with `each` polynomials on every line. They were all read as one
    /// row of the generator matrix, but each line could be a row of its own.
    GeneratorRows { rows: usize, each: usize },
    /// The first three numbers were read as polynomials, but look like the code's n, k and d.
    Parameters([u64; 3]),
    /// A polynomial was read as one block of a quasi-twisted code, but its label suggests another
    /// role, as `h =` suggests a check polynomial. Holds the label and that role.
    Labelled(String, LabelMeaning),
    /// The input mentions exponents, but its numbers were read as coefficients or matrix entries.
    Exponents { is_matrix: bool },
    /// The entries of a non-binary sparse matrix in MacKay's alist format were read as field
    /// elements, but could be exponents of the field's primitive element.
    AlistExponents,
    /// A generator polynomial does not divide xⁿ − λ. The code's `dimension` is therefore larger
    /// than expected from the polynomial's `degree`.
    NoDivisor { ring: Problem, degree: u64, dimension: u64 },
    /// A hexadecimal number was read as a whole polynomial, but could be a CRC polynomial written
    /// without its leading term.
    Crc { hex: String, degree: usize },
    /// A table of polynomials was read as defining one code, but each row seems to be a separate
    /// code. Holds the number of rows.
    SeveralCodes(usize),
    /// The rows were read as one matrix, but seem to belong to this many matrices.
    SeveralMatrices(usize),
    /// The first column of a matrix was read as entries, but looks like row numbers.
    NumberedRows,
    /// The first row of a matrix was read as entries, but looks like column numbers.
    NumberedColumns,
    /// A matrix over GF(pᵏ), written for GAP, Magma or Sage, has an integer entry of p or more.
    /// Those systems would reduce the integer modulo p. This program instead read its base-p digits
    /// as the coefficients of a field element.
    Unreduced(u64, Field),
    /// A matrix has more rows than columns, so it may need to be transposed.
    Tall {
        rows: usize,
        columns: usize,
        /// Whether the input's lines were read as columns.
        is_transposed: bool,
    },
    /// The user gave a matrix and also a block size n, but n does not divide the number of columns.
    NoBlockSize { n: u64, columns: u64 },
    /// The input looks like a list of all the codewords, but the list is not closed under linear
    /// combinations. It was read as the linear code that it spans.
    NotClosed { q: u64, dimension: u64 },
    /// The input mentions an additive code, but was read as a linear code.
    Additive,
    /// A matrix is labelled as a parity-check matrix, but was read as a generator matrix.
    CheckMatrix,
    /// The user asked for the dual, perhaps to mark the input as a parity-check matrix. But a file
    /// in MacKay's alist format is already read as parity checks, so the result is the dual of the
    /// file's code.
    DualOfAlist,
    /// The input applies an operation, such as `.T` or `Dual(…)`, which was ignored. Holds the
    /// operation as written, and its kind.
    NotCarriedOut(String, CodeOperation),
    /// The code's dimension equals its length, which is rarely intended.
    WholeSpace { is_matrix: bool },
    /// The input says that its code is over something unrecognised, as in `over R`. Holds that
    /// text, and the field that was used instead.
    Alphabet(String, Field),
    /// The input states a shape, such as `3 x 7`, that its matrix does not have. Holds that text,
    /// and the actual (rows, columns).
    Shape(String, (u64, u64)),
    /// The input states a length or a dimension that its code does not have.
    Size {
        /// The parameters that the input states, such as `[7, 3]`.
        stated: String,
        /// The parameters of the code that was read.
        code: String,
        /// Whether the stated parameters are those of the dual code.
        fits_dual: bool,
    },
}

/// The role that a polynomial's label suggests, when the polynomial may not be meant as one of the
/// blocks of a quasi-twisted code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LabelMeaning {
    /// A generator polynomial `g`, by which the polynomials `f1`, `f2`, … are to be multiplied.
    Generator,
    /// A check polynomial `h`.
    Check,
    /// The input has exactly two polynomials, and this one is the check polynomial of the other.
    CheckOfOther,
    /// An unrelated variable of a pasted script.
    Variable,
}

/// The kind of an operation that the input applies to its code or matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CodeOperation {
    Dual,
    Transpose,
    /// Any other operation, such as puncturing or extending.
    Other,
}

/// Advice on how to get the other meaning of ambiguous input.
pub enum Fix {
    /// Advice that suits both the command line and the interactive terminal interface. It is
    /// usually to edit the input.
    Edit(String),
    /// Advice about command-line flags. The terminal interface omits this advice, and instead
    /// offers a list of other ways to read the input.
    Flag(String),
}

/// The warnings about ambiguous input that have been collected so far.
#[derive(Default)]
pub struct Doubts(Vec<Doubt>);

impl Doubts {
    /// Adds a warning, unless [`MOST_ALIKE`] warnings of the same kind are already held. A
    /// warning about dashes, digit groups or exponents concerns the whole input, so only the first
    /// of each kind is kept.
    pub fn add(&mut self, doubt: Doubt) {
        let is_of_all = doubt.is_about_dash()
            || matches!(doubt, Doubt::DigitGroups(..) | Doubt::Exponents { .. });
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

    /// Returns the warnings that are relevant to a code over GF(q). In characteristic 2, where
    /// −1 = 1, this drops the warning that a dash could be either a bullet or a minus sign.
    pub fn over(mut self, q: u64) -> Vec<Doubt> {
        self.0.retain(|doubt| !(doubt.is_about_dash() && q.is_power_of_two()));
        self.0
    }
}

impl Doubt {
    /// Returns whether the warning is that a dash could be either a bullet or a minus sign.
    fn is_about_dash(&self) -> bool {
        matches!(self, Self::Dash { .. } | Self::DashBeforeList(_))
    }

    /// Returns the two halves of the warning's message: how the input was read, and how to get the
    /// other meaning.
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
            Self::DashBeforeList(place) => edit(
                &format!("the dash that starts {} was read as a bullet", line(*place)),
                "for a minus, negate each entry of the list instead",
            ),
            Self::DigitGroups(place, before, after) => edit(
                &format!("in {}, '{before} {after}' was read as two numbers", line(*place)),
                &format!("for one number write {before}{after}, and for two use a plain space"),
            ),
            Self::JoinedMinus(place) => edit(
                &format!("{place} was read as the rest of the polynomial above it"),
                "for a word of its own, end the line above with a comma",
            ),
            Self::SeparateMinus(place) => edit(
                &format!("{place} was read as a word of its own"),
                "for the rest of the polynomial above it, end that line with the minus",
            ),
            Self::SeparateFactor(place) => edit(
                &format!("{place} was read as a word of its own"),
                "for one more factor, end the line above with *",
            ),
            Self::SeparateList(place) => edit(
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
            Self::Labelled(label, LabelMeaning::Generator) => flag(
                &format!("'{label}' was read as one more block"),
                "if the other words are multipliers, give it as --generator instead",
            ),
            Self::Labelled(label, LabelMeaning::Check) => flag(
                &format!("'{label}' was read as a block"),
                "if it is a check polynomial, give it as --check instead",
            ),
            Self::Labelled(label, LabelMeaning::CheckOfOther) => edit(
                &format!(
                    "'{label}' was read as a second block, but is the check polynomial of the other"
                ),
                "leave it out",
            ),
            Self::Labelled(label, LabelMeaning::Variable) => edit(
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
                let n = ring.n();
                let lambda = ring.lambda();
                let expected = ring.n() - degree;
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

/// Describes a location in the input, for use within a message: "line 3", for example, or "the
/// line" if the input has only one line.
fn line(place: InputPlace) -> String {
    if place == InputPlace::Alone { "the line".into() } else { place.to_string() }
}

/// Joins the first few texts with commas, and adds an ellipsis if there are more.
fn start_of(texts: &[String]) -> String {
    const MOST_SHOWN: usize = 12;
    let rest = if texts.len() > MOST_SHOWN { ",…" } else { "" };
    texts[..texts.len().min(MOST_SHOWN)].join(",") + rest
}

/// Writes the warning as the command line prints it, with any advice about flags.
impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (reading, Fix::Edit(fix) | Fix::Flag(fix)) = self.worded();
        write!(f, "{reading}; {fix}")
    }
}
