//! Builds a linear code from the text that the user gave, which holds polynomials or a matrix, and
//! reports how the text was read. Polynomials define a quasi-twisted code, each block of which is
//! taken modulo xⁿ − λ.
//!
//! Begin at [`read_code`], which takes a [`ReadRequest`] and returns a [`Reading`]. It reads a
//! matrix here, and leaves polynomials to [`polynomials`]. That module uses [`sentence`] for the
//! wording of codetables.de, [`equation`] for the field's equation, and [`ambiguities`] for its
//! warnings. Last, [`claims`] checks what the input's captions and comments say against the code.

mod ambiguities;
mod claims;
mod equation;
mod polynomials;
mod sentence;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use necklaces::codes::{Bracket, LinearCode, Step};
use necklaces::{Control, Field, Notation, Problem};

use super::doubt::{CodeOperation, Doubt};
use super::input::Input;
use super::input::matrix::{MatrixKind, MatrixText, ParsedMatrix};
use super::input::metadata::Metadata;
use crate::common::text::{Failure, Fallible, Spelling, counted};
use crate::common::write::code::name;

/// How the input is to be interpreted: as polynomials in one of three ways, or as a matrix.
#[derive(Clone, Debug, PartialEq)]
pub enum InputForm {
    /// The defining polynomials of a quasi-twisted code.
    Polynomials {
        /// The number of rows in the code's polynomial generator matrix, if the user gave it.
        rows: Option<u64>,
        /// A factor by which to multiply every polynomial.
        factor: Option<SharedFactor>,
    },
    /// The coefficients of one polynomial, constant term first.
    Coefficients,
    /// One generator polynomial, whose multiples of degree below `length` are the codewords. This
    /// gives a shortened cyclic code, such as a CRC.
    Multiples { length: u64 },
    /// A matrix, with a row on each line, or with a column on each line if `by_columns` is set.
    Matrix { by_columns: bool },
}

/// A polynomial by which every defining polynomial is multiplied, as given by `--generator` or
/// `--check`.
#[derive(Clone, Debug, PartialEq)]
pub struct SharedFactor {
    /// The polynomial's text. `None` means that it is the first polynomial of the input.
    pub text: Option<String>,
    /// Whether the polynomial is a check polynomial h, so that the factor is (xⁿ − λ)/h.
    pub is_check: bool,
}

/// The settings with which a code is read, which come from flags or from the terminal interface.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadRequest {
    pub form: InputForm,
    /// Whether the user wants the dual of the code that the input gives.
    pub is_dual: bool,
    /// How the input is written: in a notation such as polynomials or digits, or in the user's own
    /// alphabet, such as `ACGT`.
    pub spelling: Spelling,
    pub q: Option<u64>,
    pub n: Option<u64>,
    pub lambda: Option<String>,
    /// Whether `q`, `n` and `lambda` are only defaults, which the input may override. The input
    /// overrides q or λ by stating it, and n by quoting a code's description from codetables.de. If
    /// this is `false`, an input that states different values is refused.
    pub has_only_defaults: bool,
}

/// A code that was read from the input, with a description of how it was read and any warnings.
#[derive(Clone)]
pub struct Reading {
    pub code: LinearCode,
    /// A description of what was read, such as "3 rows of 7, from a NumPy array, as a generator
    /// matrix".
    description: String,
    /// The numbers in the input that were ignored, so that the user can be told. Each is quoted
    /// with its context, such as `Table 3`.
    pub passed_over: Vec<String>,
    /// Warnings that the input may have been meant differently.
    pub doubts: Vec<Doubt>,
    /// The minimum distances that the input states for the code. They are kept to be checked later,
    /// once the true distance has been computed.
    distances: Vec<u64>,
    /// The number of rows of the matrix as it was written, or 0 if the input was not a matrix.
    pub lines: u64,
    /// Whether the input was taken as parity checks, so that `code` is the dual of the code that
    /// the input spans.
    pub is_check: bool,
}

/// The code that the input spans, before any dual is taken.
struct ParsedCode {
    code: LinearCode,
    /// A description of what was read, such as "3 rows of 7, from a NumPy array".
    description: String,
    /// The (rows, columns) of the matrix as it was written. `None` if the input was not a matrix.
    shape: Option<(u64, u64)>,
    /// The ring GF(q)\[x\] / (xⁿ − λ) in which the defining polynomials were read. `None` for a
    /// matrix or a shortened cyclic code.
    ring: Option<Problem>,
    /// Whether the input is in a file format that always holds a parity-check matrix, such as
    /// MacKay's alist format.
    is_check: bool,
}

impl InputForm {
    /// The plain way to read defining polynomials: the number of generator rows is not specified,
    /// and the polynomials are not multiplied by a common factor.
    pub const POLYNOMIALS: Self = Self::Polynomials { rows: None, factor: None };
}

impl Reading {
    /// Wraps a code that was loaded from JSON, so that it can be handled like a code read from
    /// text, and be punctured or otherwise modified.
    pub fn of_saved(code: LinearCode) -> Self {
        Self {
            description: format!("a saved {} code", name(&code, None)),
            code,
            passed_over: Vec::new(),
            doubts: Vec::new(),
            distances: Vec::new(),
            lines: 0,
            is_check: false,
        }
    }

    /// Applies an operation, such as puncturing, to the code. Any distance that the input stated
    /// was for the original code, so that distance is reported to the user as ignored.
    pub fn then(mut self, step: Step, control: &Control) -> Fallible<Self> {
        self.code = self.code.then(step, control)?;
        self.passed_over
            .extend(self.distances.drain(..).map(|distance| format!("the distance {distance}")));
        Ok(self)
    }

    /// Returns one sentence that says what was read, and which numbers were ignored.
    pub fn summary(&self) -> String {
        match self.passed_over.is_empty() {
            true => format!("Read {}.", self.description),
            false => {
                format!("Read {}; passed over {}.", self.description, self.passed_over.join(", "))
            }
        }
    }

    /// Compares any minimum distance that the input states with the proved bounds `known`. Returns
    /// a warning unless the bounds confirm the stated distance exactly. Returns `None` if the input
    /// states no distance.
    pub fn distance_doubt(&self, known: Option<&Bracket>) -> Option<String> {
        let (least, most) =
            known.map_or((1, u64::MAX), |known| (known.at_least(), known.at_most()));
        let claim = self.distances.iter().find(|&&claim| (claim, claim) != (least, most))?;
        Some(match claim {
            _ if least == most => {
                format!("the input states the distance {claim}, but it is {least}")
            }
            claim if (least..=most).contains(claim) => {
                format!("the distance {claim} that the input states is not checked")
            }
            _ => format!("the input states the distance {claim}, but it is from {least} to {most}"),
        })
    }
}

/// Reads the whole input as one code, in the form that `request` gives, and checks the input's
/// captions and comments against that code.
pub fn read_code(mut input: Input, request: &ReadRequest, control: &Control) -> Fallible<Reading> {
    let parsed = match request.form {
        InputForm::Matrix { by_columns } => read_matrix(&mut input, request, by_columns, control)?,
        _ => polynomials::read(&mut input, request, control)?,
    };
    let is_dual = request.is_dual != parsed.is_check;
    let code = if is_dual { parsed.code.then(Step::Dual, control)? } else { parsed.code.clone() };
    let description = match (parsed.shape, is_dual) {
        (Some(_), false) => format!("{}, as a generator matrix", parsed.description),
        (Some(_), true) => format!("{}, as a parity-check matrix", parsed.description),
        (None, false) => parsed.description.clone(),
        (None, true) => format!("{}, and took the dual", parsed.description),
    };
    let Input { mut metadata, mut doubts, .. } = input;
    let is_matrix = parsed.shape.is_some();
    doubts.add_if(parsed.is_check && request.is_dual, Doubt::DualOfAlist);
    doubts.add_if(
        metadata.names_check_matrix && is_matrix && !parsed.is_check && !is_dual,
        Doubt::CheckMatrix,
    );
    if let Some((name, operation)) = metadata.operation.take() {
        let is_done = operation == CodeOperation::Dual && request.is_dual;
        doubts.add_if(!is_done, Doubt::NotCarriedOut(name, operation));
    }
    let mut doubts = doubts.over(code.field().q());
    if code.dimension() == code.length() && doubts.is_empty() {
        doubts.push(Doubt::WholeSpace { is_matrix });
    }
    let distances = claims::check(&mut metadata, &parsed, &code, &mut doubts)?;
    Ok(Reading {
        code,
        description,
        passed_over: metadata.passed_over(),
        doubts,
        distances,
        lines: parsed.shape.map_or(0, |(lines, _)| lines),
        is_check: is_dual,
    })
}

impl ReadRequest {
    /// Chooses the field size. It is the requested q, or else the size of the first field that the
    /// input names.
    ///
    /// If the requested q is only a default and the input names only other fields, the input wins.
    /// The exception is when the user has given an alphabet, whose size fixes q.
    fn q(&self, metadata: &Metadata) -> Option<u64> {
        let fields = || metadata.fields();
        let stands = |&q: &u64| {
            !self.has_only_defaults
                || self.spelling.alphabet().is_some()
                || fields().any(|other| other == q)
        };
        self.q.filter(stands).or(fields().next()).or(self.q)
    }

    /// Returns the field GF(q) to read the code over. Fails if neither the request nor the input
    /// gives q, or if the input names fields and GF(q) is not among them.
    fn field(&self, metadata: &Metadata) -> Fallible<Field> {
        let q = self
            .q(metadata)
            .ok_or_else(|| Failure::input("-q is missing", "give it as in -q 3"))?;
        claims::check_field(metadata, q)?;
        Ok(Field::new(q)?)
    }
}

/// Reads the input as a matrix, and returns the code that its rows span. With `by_columns`, the
/// matrix is transposed first.
fn read_matrix(
    input: &mut Input,
    request: &ReadRequest,
    by_columns: bool,
    control: &Control,
) -> Fallible<ParsedCode> {
    let (field, matrix) = match &request.spelling {
        Spelling::Alphabet(alphabet) => {
            let rows = input.alphabet_matrix(alphabet)?;
            (
                request.field(&input.metadata)?,
                ParsedMatrix { rows, source: "beads", kind: MatrixKind::Any },
            )
        }
        Spelling::Notation(notation @ (Notation::Octal | Notation::Hex | Notation::Set)) => {
            return Err(Failure::input(
                format!("the {notation} notation is for polynomials"),
                "write the matrix out in 0s and 1s",
            ));
        }
        Spelling::Notation(notation) => {
            let tokenized = input.tokenize_rest(true)?;
            let matrix_text = MatrixText::of(&tokenized, &mut input.metadata)?;
            let field = request.field(&input.metadata)?;
            let matrix =
                matrix_text.read(&field, *notation, &mut input.metadata, &mut input.doubts)?;
            (field, matrix)
        }
    };
    let ParsedMatrix { mut rows, source, kind } = matrix;
    let is_check = kind == MatrixKind::Check;
    let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    if by_columns && rows.iter().all(|row| row.len() == width) {
        rows = (0..width).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
    }
    let code = LinearCode::from_rows(&field, &rows, control)?;
    let doubts = &mut input.doubts;
    let columns = code.length();
    let dimension = code.dimension();
    if let Some(n) = request.n.filter(|&n| !request.has_only_defaults && !columns.is_multiple_of(n))
    {
        doubts.add(Doubt::NoBlockSize { n, columns });
    }
    doubts.add_if(input.metadata.names_exponents, Doubt::Exponents { is_matrix: true });
    // A list of all the codewords usually starts with the zero word, and has qᵏ rows.
    let is_like_set = rows.len() > 2
        && field.q().pow((rows.len() as u64).ilog(field.q())) == rows.len() as u64
        && rows[0].iter().all(|&entry| entry == 0);
    if kind == MatrixKind::Set || is_like_set && !by_columns && !request.is_dual && !is_check {
        let is_closed = field.q().checked_pow(dimension as u32)
            == Some(HashSet::<_>::from_iter(&rows).len() as u64);
        doubts.add_if(!is_closed, Doubt::NotClosed { q: field.q(), dimension });
    } else if rows.len() > rows[0].len() {
        // A parity-check matrix often has redundant rows, so it is suspect only if its rank equals
        // the length, which would leave no nonzero codeword.
        let tall =
            Doubt::Tall { rows: rows.len(), columns: rows[0].len(), is_transposed: by_columns };
        doubts.add_if(dimension == columns || !request.is_dual && !is_check, tall);
    }
    let lines = if by_columns {
        counted(height, "column", "columns")
    } else {
        counted(height, "row", "rows")
    };
    let description = format!("{lines} of {width}, from {source}");
    Ok(ParsedCode {
        code,
        description,
        shape: Some((height as u64, width as u64)),
        ring: None,
        is_check,
    })
}
