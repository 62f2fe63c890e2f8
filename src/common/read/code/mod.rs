//! Making a code of what was given, in the way that was asked for, and saying what was read.

mod claims;
mod lookalikes;
mod polynomials;
mod sentence;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use necklaces::codes::{Bracket, LinearCode, Step};
use necklaces::{Control, Field, Notation, Problem};

use super::doubt::{CodeOperation, Doubt};
use super::input::Input;
use super::input::matrix::{Matrix, MatrixKind, Printed};
use super::input::stated::Stated;
use crate::common::text::{Failure, Fallible, Spelling, counted};
use crate::common::write::code::name;

/// What the input is to be taken for.
#[derive(Clone, Debug, PartialEq)]
pub enum InputForm {
    /// Defining polynomials, in so many generator rows if that is known.
    Polynomials {
        rows: Option<u64>,
        factor: Option<SharedFactor>,
    },
    /// The coefficients of one polynomial, constant term first.
    Coefficients,
    /// One polynomial, whose multiples of degree below a length make the code.
    Multiples {
        length: u64,
    },
    Matrix {
        by_columns: bool,
    },
}

/// What every polynomial is to be multiplied by.
#[derive(Clone, Debug, PartialEq)]
pub struct SharedFactor {
    /// Its text. With none, it is the first of the polynomials.
    pub text: Option<String>,
    /// Whether it is h, and stands for (xⁿ − λ)/h.
    pub is_check: bool,
}

/// What is known of a code besides its text.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadRequest {
    pub form: InputForm,
    pub is_dual: bool,
    pub spelling: Spelling,
    pub q: Option<u64>,
    pub n: Option<u64>,
    pub lambda: Option<String>,
    /// Whether q, n and λ are only defaults, which give way to what the input states.
    pub is_yielding: bool,
}

/// A code, and how it was read.
#[derive(Clone)]
pub struct Reading {
    pub code: LinearCode,
    /// Such as `3 rows of 7, from a NumPy array, as a generator matrix`.
    account: String,
    /// The numbers that were neither used nor checked.
    pub passed_over: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// The distances that the input claims for the code.
    distances: Vec<u64>,
    /// The lines of its matrix, or 0 if it had none.
    pub lines: u64,
    /// Whether what was given was taken to check the code, and not to span it.
    pub is_check: bool,
}

/// The code that the input gives before any dual is taken.
struct Given {
    code: LinearCode,
    account: String,
    /// The rows and columns of its matrix, if it was one.
    shape: Option<(u64, u64)>,
    /// The q, n and λ of its polynomials, if it had any.
    ring: Option<Problem>,
    /// Whether the input's form says that the dual is meant.
    is_check: bool,
}

impl InputForm {
    pub const POLYNOMIALS: Self = Self::Polynomials { rows: None, factor: None };
}

impl Reading {
    /// A code that was saved, and is to be changed.
    pub fn of_saved(code: LinearCode) -> Self {
        Self {
            account: format!("a saved {} code", name(&code, None)),
            code,
            passed_over: Vec::new(),
            doubts: Vec::new(),
            distances: Vec::new(),
            lines: 0,
            is_check: false,
        }
    }

    /// Makes another code of it, to which no distance that the input claims applies.
    pub fn then(mut self, step: Step, control: &Control) -> Fallible<Self> {
        self.code = self.code.then(step, control)?;
        self.passed_over
            .extend(self.distances.drain(..).map(|distance| format!("the distance {distance}")));
        Ok(self)
    }

    /// The one line that says what was read.
    pub fn summary(&self) -> String {
        match self.passed_over.is_empty() {
            true => format!("Read {}.", self.account),
            false => format!("Read {}; passed over {}.", self.account, self.passed_over.join(", ")),
        }
    }

    /// What is to be said of the distances that the input claims, given what is known of the true one.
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

pub fn read_code(mut input: Input, request: &ReadRequest, control: &Control) -> Fallible<Reading> {
    let given = match request.form {
        InputForm::Matrix { by_columns } => read_matrix(&mut input, request, by_columns, control)?,
        _ => polynomials::read(&mut input, request, control)?,
    };
    let is_dual = request.is_dual != given.is_check;
    let code = if is_dual { given.code.then(Step::Dual, control)? } else { given.code.clone() };
    let account = match (given.shape, is_dual) {
        (Some(_), false) => format!("{}, as a generator matrix", given.account),
        (Some(_), true) => format!("{}, as a parity-check matrix", given.account),
        (None, false) => given.account.clone(),
        (None, true) => format!("{}, and took the dual", given.account),
    };
    let Input { mut stated, mut doubts, .. } = input;
    let is_matrix = given.shape.is_some();
    doubts.add_if(given.is_check && request.is_dual, Doubt::DualOfAlist);
    doubts.add_if(
        stated.names_check_matrix && is_matrix && !given.is_check && !is_dual,
        Doubt::CheckMatrix,
    );
    if let Some((name, operation)) = stated.operation.take() {
        let is_done = operation == CodeOperation::Dual && request.is_dual;
        doubts.add_if(!is_done, Doubt::NotCarriedOut(name, operation));
    }
    let mut doubts = doubts.over(code.field().q());
    if code.dimension() == code.length() && doubts.is_empty() {
        doubts.push(Doubt::WholeSpace { is_matrix });
    }
    let distances = claims::check(&mut stated, &given, &code, &mut doubts)?;
    Ok(Reading {
        code,
        account,
        passed_over: stated.passed_over(),
        doubts,
        distances,
        lines: given.shape.map_or(0, |(lines, _)| lines),
        is_check: is_dual,
    })
}

impl ReadRequest {
    /// The q that was asked for, or else the one that the input states.
    fn q(&self, stated: &Stated) -> Option<u64> {
        let fields = || stated.fields();
        let stands = |&q: &u64| {
            !self.is_yielding
                || self.spelling.alphabet().is_some()
                || fields().any(|other| other == q)
        };
        self.q.filter(stands).or(fields().next()).or(self.q)
    }

    fn field(&self, stated: &Stated) -> Fallible<Field> {
        let q =
            self.q(stated).ok_or_else(|| Failure::input("-q is missing", "give it as in -q 3"))?;
        claims::check_field(stated, q)?;
        Ok(Field::new(q)?)
    }
}

fn read_matrix(
    input: &mut Input,
    request: &ReadRequest,
    by_columns: bool,
    control: &Control,
) -> Fallible<Given> {
    let (field, matrix) = match &request.spelling {
        Spelling::Alphabet(alphabet) => {
            let rows = input.named_matrix(alphabet)?;
            (request.field(&input.stated)?, Matrix { rows, source: "beads", kind: MatrixKind::Any })
        }
        Spelling::Notation(notation @ (Notation::Octal | Notation::Hex)) => {
            return Err(Failure::input(
                format!("the {notation} notation is for polynomials"),
                "write the matrix out in 0s and 1s",
            ));
        }
        Spelling::Notation(notation) => {
            let passage = input.passage(true)?;
            let printed = Printed::of(&passage, &mut input.stated)?;
            let field = request.field(&input.stated)?;
            let matrix = printed.read(&field, *notation, &mut input.stated, &mut input.doubts)?;
            (field, matrix)
        }
    };
    let Matrix { mut rows, source, kind } = matrix;
    let is_check = kind == MatrixKind::Check;
    let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    if by_columns && rows.iter().all(|row| row.len() == width) {
        rows = (0..width).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
    }
    let code = LinearCode::from_rows(&field, &rows, control)?;
    let (doubts, columns, dimension) = (&mut input.doubts, code.length(), code.dimension());
    if let Some(n) = request.n.filter(|&n| !request.is_yielding && !columns.is_multiple_of(n)) {
        doubts.add(Doubt::NoBlockSize { n, columns });
    }
    doubts.add_if(input.stated.names_exponents, Doubt::Exponents { is_matrix: true });
    // A list of a code's words starts with zero, and their number is a power of q.
    let is_like_set = rows.len() > 2
        && field.q().pow((rows.len() as u64).ilog(field.q())) == rows.len() as u64
        && rows[0].iter().all(|&entry| entry == 0);
    if kind == MatrixKind::Set || is_like_set && !by_columns && !request.is_dual && !is_check {
        let is_closed = field.q().checked_pow(dimension as u32)
            == Some(HashSet::<_>::from_iter(&rows).len() as u64);
        doubts.add_if(!is_closed, Doubt::NotClosed { q: field.q(), dimension });
    } else if rows.len() > rows[0].len() {
        // Check matrices often have more rows than they need, but then they leave some words.
        let tall =
            Doubt::Tall { rows: rows.len(), columns: rows[0].len(), is_transposed: by_columns };
        doubts.add_if(dimension == columns || !request.is_dual && !is_check, tall);
    }
    let lines = if by_columns {
        counted(height, "column", "columns")
    } else {
        counted(height, "row", "rows")
    };
    let account = format!("{lines} of {width}, from {source}");
    Ok(Given { code, account, shape: Some((height as u64, width as u64)), ring: None, is_check })
}
