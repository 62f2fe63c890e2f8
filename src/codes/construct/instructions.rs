//! Writing a recipe (a *base* code, and *steps* such as puncturing) as terse instructions, in the
//! style of a table in a paper. The instructions are in order of construction, and give every
//! number needed to follow them.

use super::recipe::{Base, Block, Recipe, Step};
use crate::words::Notation;

/// Writes the instructions for a recipe, with its polynomials in a chosen notation.
struct InstructionWriter {
    notation: Notation,
    /// Whether every field element can be written as one digit, so that a matrix row needs no
    /// spaces.
    has_digits: bool,
}

impl Recipe {
    /// Returns terse instructions for building the code: one line for the base code, then one for
    /// each step. `notation` must be [valid](Notation::check) for the field.
    ///
    /// If the base code is quasi-twisted, its polynomials are left out, because a table of codes
    /// lists them in separate columns.
    pub fn instructions(&self, notation: Notation) -> Vec<String> {
        let has_digits = Notation::DigitsLow.check(self.field.q()).is_ok();
        InstructionWriter { notation, has_digits }.lines(self)
    }
}

impl InstructionWriter {
    fn lines(&self, recipe: &Recipe) -> Vec<String> {
        let steps = recipe.steps().iter().map(|step| format!("then {}", self.step(step)));
        self.base(recipe.base()).into_iter().chain(steps).collect()
    }

    /// Returns the instruction that builds the base code. Returns `None` for a quasi-twisted code
    /// without Construction X, because its polynomials are listed separately and say everything.
    fn base(&self, base: &Base) -> Option<String> {
        Some(match base {
            Base::QuasiTwisted { construction_x, .. } => {
                let construction = construction_x.as_ref()?;
                let moduli =
                    Vec::from_iter(construction.moduli().iter().map(|own| self.polynomial(own)));
                let words = self.rows(construction.auxiliary());
                format!(
                    "Construction X modulo {}, with the auxiliary words {words}",
                    moduli.join("; ")
                )
            }
            Base::Multiples { generator, length, .. } => {
                format!("the multiples of {} of degree below {length}", self.polynomial(generator))
            }
            Base::ReedSolomon { length, dimension } => {
                format!("the [{length}, {dimension}] Reed–Solomon code")
            }
            Base::Concatenated(concatenation) => format!(
                "the [{}, {}] Reed–Solomon code modulo {}, concatenated with {}",
                concatenation.length(),
                concatenation.dimension(),
                self.polynomial(concatenation.modulus()),
                self.part(concatenation.inner())
            ),
            Base::Juxtaposed { parts } => {
                let copies =
                    parts.iter().map(|(part, copies)| format!("{copies} × {}", self.part(part)));
                format!("the juxtaposition of {}", Vec::from_iter(copies).join(" and "))
            }
            Base::Matrix { rows, .. } => format!("the span of the rows {}", self.rows(rows)),
        })
    }

    /// Writes the recipe of a component code, such as the inner code of a concatenation, on one
    /// line in parentheses. If the component is quasi-twisted, its polynomials are included.
    fn part(&self, recipe: &Recipe) -> String {
        let block = |block: &Block| {
            let polynomials =
                Vec::from_iter(block.polynomials().iter().map(|own| self.polynomial(own)));
            format!("n = {}, λ = {}: {}", block.n(), block.lambda(), polynomials.join("; "))
        };
        let mut lines = Vec::new();
        if let Base::QuasiTwisted { blocks, .. } = recipe.base() {
            lines.extend(blocks.iter().map(block));
        }
        lines.extend(self.lines(recipe));
        format!("({})", lines.join(" / "))
    }

    fn step(&self, step: &Step) -> String {
        match step {
            Step::Remove { shortened, punctured } => {
                let removals = [("shorten", shortened), ("puncture", punctured)].into_iter();
                let removals = removals.filter(|(_, at)| !at.is_empty());
                let worded = removals.map(|(verb, at)| format!("{verb} at {}", coordinates(at)));
                Vec::from_iter(worded).join(" and, at once, ")
            }
            Step::Extend => "add an overall parity check".into(),
            Step::Append { coordinates: at, combinations } => {
                format!("add the check symbols {} on {}", self.rows(combinations), coordinates(at))
            }
            Step::Lengthen { rows } => {
                format!("pad with zeros, and add the rows {}", self.rows(rows))
            }
            Step::Dual => "take the dual".into(),
        }
    }

    fn polynomial(&self, ascending: &[u16]) -> String {
        self.notation.text(&Vec::from_iter(ascending.iter().rev().copied()))
    }

    fn rows(&self, matrix: &[Vec<u16>]) -> String {
        let spelled = |row: &Vec<u16>| match self.has_digits {
            true => Notation::Digits.text(row),
            false => Vec::from_iter(row.iter().map(u16::to_string)).join(" "),
        };
        Vec::from_iter(matrix.iter().map(spelled)).join(", ")
    }
}

/// Lists coordinates, writing three or more consecutive ones as a range: `3, 7–9`.
fn coordinates(numbers: &[u64]) -> String {
    let run = |run: &[u64]| match run {
        [first, _, .., last] => format!("{first}–{last}"),
        _ => Vec::from_iter(run.iter().map(u64::to_string)).join(", "),
    };
    Vec::from_iter(numbers.chunk_by(|a, b| a + 1 == *b).map(run)).join(", ")
}
