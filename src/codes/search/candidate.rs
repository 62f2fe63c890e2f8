//! A code that a search has found, and the account of how it was built.

use super::fitting::Fitting;
use super::light::Gathering;
use super::module::{Block, Module};
use super::tail::Tail;
use crate::category::Category;
use crate::classes::Classes;
use crate::codes::code::Code;
use crate::codes::distance::{Bracket, Proof};
use crate::codes::generator::Generator;
use crate::codes::linear::LinearCode;
use crate::codes::matrix::weight;
use crate::control::Control;
use crate::error::Result;
use crate::problem::Problem;
use crate::words::{Notation, Word};

const LIGHTEST_KEPT: usize = 48;
const LIGHTEST_CYCLES: f64 = 2e6;

/// A code of the right length and dimension, with what is proved of its distance.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub(super) code: LinearCode,
    pub(super) bracket: Bracket,
    parts: Vec<u64>,
    lightest: Vec<Vec<u64>>,
}

/// A code to fit, with a lower bound on its distance and the words for it.
pub(super) struct Base {
    pub(super) code: Generator,
    pub(super) at_least: u64,
    pub(super) text: String,
    /// The sizes of its blocks and its tail.
    parts: Vec<usize>,
}

impl Candidate {
    /// The code.
    pub fn code(&self) -> &LinearCode {
        &self.code
    }

    /// The bounds on its distance. They meet unless that was too costly to prove.
    pub fn bracket(&self) -> &Bracket {
        &self.bracket
    }

    /// The sizes of the blocks that it was made of, as fitting has left them, and of any tail.
    pub fn parts(&self) -> &[u64] {
        &self.parts
    }

    /// Some of the words that hold the distance down, the lightest first: the weight of each in
    /// each of the [parts](Self::parts).
    pub fn lightest(&self) -> &[Vec<u64>] {
        &self.lightest
    }

    /// Proves what `budget` cycles allow, beyond `at_least`. Gives the cycles that it took too.
    pub(super) fn proved(
        code: LinearCode,
        parts: Vec<u64>,
        at_least: u64,
        budget: f64,
        control: &Control,
    ) -> Result<(Self, f64)> {
        let mut proof = Proof::on_one_core(code.generator()?.into_owned());
        proof.assume(at_least);
        // A proof that is cut short has still proved its bounds.
        let _ = proof.settle(None, budget, control);
        let mut candidate =
            Self { code, bracket: proof.bracket().clone(), parts, lightest: Vec::new() };
        candidate.lightest.push(candidate.weights_of(proof.bracket().lightest()));
        Ok((candidate, proof.cost()))
    }

    /// Takes the bounds of a proof that has gone further.
    pub(super) fn take_bracket(&mut self, bracket: &Bracket) {
        (self.bracket, self.lightest) =
            (bracket.clone(), vec![self.weights_of(bracket.lightest())]);
    }

    fn weights_of(&self, mut word: &[u16]) -> Vec<u64> {
        let part =
            |&size: &u64| word.split_off(..size as usize).map_or(0, |part| weight(part) as u64);
        self.parts.iter().map(part).collect()
    }

    /// Looks for more of its lightest words.
    pub(super) fn add_lightest(&mut self, control: &Control) -> Result<()> {
        let (code, least) = (self.code.generator()?, self.bracket.at_most());
        if (code.dimension().pow(2) * code.length()) as f64 > LIGHTEST_CYCLES {
            return Ok(());
        }
        let mut light = Gathering::new(&code, least as usize + 4, LIGHTEST_KEPT, control);
        light.run(2.0, LIGHTEST_CYCLES, &mut fastrand::Rng::with_seed(0))?;
        let words =
            light.words.iter().map(|light| code.matrix.combine(&code.field, &light.message));
        let mut all: Vec<Vec<u64>> = words
            .map(|word| self.weights_of(&word))
            .chain(self.lightest.first().cloned())
            .collect();
        all.sort_by_cached_key(|weights| (weights.iter().sum::<u64>(), weights.clone()));
        all.dedup();
        self.lightest = all;
        Ok(())
    }
}

impl Base {
    pub(super) fn new(code: Generator, at_least: u64, text: String) -> Self {
        let is_plain = code.blocks.iter().all(|&size| size == 1);
        let parts = if is_plain { vec![code.length()] } else { code.blocks.clone() };
        Self { code, at_least, text, parts }
    }

    pub(super) fn of(
        module: &Module,
        blocks: &[Block],
        tail: Option<&Tail>,
        at_least: u64,
    ) -> Self {
        let (code, family, field) = (module.generator(blocks), &module.family, &module.field);
        let checks: Vec<String> = family.checks.iter().map(|check| spelled(check)).collect();
        let rows = match checks.len() {
            1 => format!("check polynomial {}", checks[0]),
            rows => {
                format!("{rows} generator rows, whose check polynomials are {}", checks.join(", "))
            }
        };
        let mut text = format!(
            "A [{}, {}] code that a shift of order {} keeps, with {rows}. Its blocks, with a polynomial for each row:",
            code.length(),
            code.dimension(),
            family.n
        );
        let mut start = 0;
        for block in blocks {
            let turned = module.orbit(&block.point).nth(block.size).unwrap_or_default();
            let ratio = block.point.iter().zip(turned).find(|&(&c, _)| c != 0);
            let constant =
                ratio.map_or(1, |(&c, turned)| field.tables().mul(turned, field.tables().inv(c)));
            let firsts = family
                .checks
                .iter()
                .scan(0, |row, check| Some(std::mem::replace(row, *row + check.len() - 1)));
            let polynomials: Vec<String> =
                firsts.map(|row| spelled(&code.matrix.row(row)[start..][..block.size])).collect();
            text += &format!("\n  n = {}, λ = {constant}: {}", block.size, polynomials.join(", "));
            start += block.size;
        }
        let mut base = Self::new(code, at_least, text);
        if let Some(tail @ Tail { factor, residues, matrix, gain, .. }) = tail {
            base.text += &format!(
                "\nA tail follows (Construction X): a [{}, {}, {gain}] code of the message modulo {}.",
                matrix.width(),
                residues.width(),
                spelled(factor)
            );
            base.code = tail.added_to(&base.code);
            base.parts.push(matrix.width());
        }
        base
    }

    /// The code that a fitting has made of it, with the sizes of its parts.
    pub(super) fn fitted(&self, fitting: Fitting) -> (LinearCode, Vec<u64>) {
        let (mut text, added) = (self.text.clone(), fitting.matrix.width() - fitting.origins.len());
        for (verb, places) in [("Shortened", &fitting.shortened), ("Punctured", &fitting.punctured)]
        {
            let mut places = places.clone();
            places.sort_unstable();
            let listed: Vec<String> = places.iter().map(|place| (place + 1).to_string()).collect();
            if !listed.is_empty() {
                let plural = if listed.len() > 1 { "s" } else { "" };
                text += &format!("\n{verb} at its place{plural} {}.", listed.join(", "));
            }
        }
        match added {
            0 => {}
            1 => text += "\nExtended by one place, the last column of the matrix.",
            _ => text += &format!("\nExtended by {added} places, the last columns of the matrix."),
        }
        let (mut end, mut before) = (0, 0);
        let survivors = |&size: &usize| {
            end += size;
            let upto = fitting.origins.partition_point(|&origin| origin < end);
            (upto - std::mem::replace(&mut before, upto)) as u64
        };
        let parts = self
            .parts
            .iter()
            .map(survivors)
            .chain([added as u64])
            .filter(|&size| size > 0)
            .collect();
        let code = match fitting.matrix == self.code.matrix {
            true => self.code.clone(),
            false => Generator::plain(&self.code.field, fitting.matrix),
        };
        (LinearCode::built(code, text), parts)
    }
}

/// The code of whole blocks with one generator row, each written as its necklace.
pub(super) fn one_generator(module: &Module, blocks: &[Block]) -> Result<Code> {
    let (family, code) = (&module.family, module.generator(blocks));
    let problem = Problem::new(
        module.field.q(),
        family.n as u64,
        family.lambda.into(),
        Category::TwistedScaled,
    )?;
    let classes = Classes::new(&problem)?;
    let necklace = |block: &[u16]| {
        let word = Word::from_digits(&problem, block.iter().rev().copied().collect());
        Ok(classes.classify(&word)?.class().representative().clone())
    };
    let mut polynomials =
        code.matrix.row(0).chunks(family.n).map(necklace).collect::<Result<Vec<Word>>>()?;
    polynomials.sort_unstable();
    Code::new(&problem, polynomials)
}

/// A polynomial whose constant term comes first.
pub(super) fn spelled(coefficients: &[u16]) -> String {
    Notation::Poly.text(&Vec::from_iter(coefficients.iter().rev().copied()))
}
