//! Describing a recipe (a *base* code, and *steps* such as puncturing) in English sentences, in the
//! usual terms of coding theory. A description starts from the finished code and works back to the
//! base code.

use std::fmt;

use super::recipe::{Base, Block, Concatenation, ConstructionX, Recipe, Size, Step};
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::words::Notation;

/// The description given to a matrix whose origin is unknown.
pub(in crate::codes) const GIVEN_MATRIX: &str = "The span of the rows of a given matrix.";

impl Recipe {
    /// Describes the recipe in English: one sentence for each step, last step first, and then one
    /// for the base code. The descriptions of any component codes follow, indented.
    ///
    /// If the base code is quasi-twisted, its defining polynomials are left out. The recipe's
    /// `Display` lists the polynomials after these sentences.
    pub fn sentences(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        for (step, sizes) in self.steps().iter().zip(self.sizes.windows(2)).rev() {
            let subject = subject(&sentences, sizes[1]);
            sentences.push(format!("{subject} is {}.", made_by(step, sizes[0], sizes[1])));
        }

        let mut size = self.sizes[0];
        if let Base::QuasiTwisted { construction_x: Some(construction), .. } = self.base() {
            let subject = subject(&sentences, size);
            size.length -= construction.auxiliary()[0].len();
            sentences.push(format!("{subject} is {}.", made_by_construction_x(construction, size)));
        }

        let subject = subject(&sentences, size);
        sentences.push(match self.base() {
            Base::QuasiTwisted { blocks, .. } => format!("{subject} is {}.", self.quasi_twisted(blocks, size)),
            Base::Multiples { generator, is_bch, .. } => format!("{subject} is {}.", self.multiples(generator, size, *is_bch)),
            &Base::ReedSolomon { length, dimension } => format!(
                "{subject} is a Reed–Solomon code: the values of the polynomials of degree below {dimension} at the first {} elements{}.",
                length.min(self.field.q()),
                if length > self.field.q() { ", and their top coefficients" } else { "" }
            ),
            Base::Concatenated(concatenation) => format!("{subject} is {}.", self.concatenated(concatenation)),
            Base::Juxtaposed { parts } => {
                let part = |(part, copies): &(Recipe, u64)| match copies {
                    1 => a_code(part.size(), "code"),
                    _ => format!("{copies} copies of {}", a_code(part.size(), "code")),
                };
                format!("{subject} is the juxtaposition of {}.", listed(&Vec::from_iter(parts.iter().map(part))))
            }
            Base::Matrix { description, .. } if sentences.is_empty() => description.clone(),
            Base::Matrix { description, .. } if description == GIVEN_MATRIX => {
                format!("{subject} is the span of the rows of a given matrix.")
            }
            Base::Matrix { description, .. } => format!("{subject} was given by its matrix. {description}"),
        });
        for part in self.base().parts() {
            let account = part.to_string().replacen("This", "The", 1);
            sentences.extend(account.lines().map(|line| format!("  {line}")));
        }
        sentences
    }

    /// Describes a concatenated base, as a phrase that follows "This code is".
    fn concatenated(&self, concatenation: &Concatenation) -> String {
        let (length, dimension) =
            (concatenation.length() as usize, concatenation.dimension() as usize);
        format!(
            "concatenated: {} over the polynomials modulo {}, with each symbol written in {}",
            a_code(Size { length, dimension }, "Reed–Solomon code"),
            spelled(concatenation.modulus()),
            a_code(concatenation.inner().size(), "inner code")
        )
    }

    /// Describes the code whose codewords are the multiples of the polynomial `generator`, as a
    /// phrase that follows "This code is".
    fn multiples(&self, generator: &[u16], size: Size, is_bch: bool) -> String {
        let ring = Polynomials::over(&self.field);
        let is_cyclic = ring.div_rem(&ring.binomial(size.length, 1), generator).1.is_empty();
        let kind = match (is_cyclic, is_bch) {
            _ if generator[0] == 0 => "",
            (true, true) => "a cyclic BCH code: ",
            (true, false) => "cyclic: ",
            (false, true) => "a shortened BCH code: ",
            (false, false) => "a shortened cyclic code: ",
        };
        format!(
            "{kind}the multiples of {} that have degrees below {}",
            spelled(generator),
            size.length
        )
    }

    /// Describes a quasi-twisted base, as a phrase that follows "This code is".
    fn quasi_twisted(&self, blocks: &[Block], size: Size) -> String {
        let is_twisted = blocks.iter().any(|block| block.lambda() != 1);
        let kind = match (blocks.len(), is_twisted) {
            (1, false) => "cyclic",
            (1, true) => "constacyclic",
            (_, false) => "quasi-cyclic",
            (_, true) => "quasi-twisted",
        };
        let mut sizes: Vec<usize> = blocks.iter().map(Block::n).collect();
        sizes.dedup();

        let mut traits = Vec::new();
        if blocks.len() > 1 {
            traits.push(format!("blocks of {}", listed(&sizes)));
        }
        traits.push(match blocks[0].polynomials().len() {
            1 => format!(
                "check polynomial {}",
                spelled(&self.check_polynomial(blocks, size.dimension))
            ),
            rows => format!("{rows} generator rows"),
        });
        format!("{kind}, with {}", traits.join(", and "))
    }

    /// The check polynomial of a quasi-twisted code with one generator row: the least common
    /// multiple of the check polynomials of its blocks.
    fn check_polynomial(&self, blocks: &[Block], dimension: usize) -> Polynomial {
        let ring = Polynomials::over(&self.field);
        let mut check = vec![1];
        for block in blocks {
            if degree(&check) == dimension {
                break;
            }
            let modulus = ring.binomial(block.n(), block.lambda());
            let left = ring.mul_mod(&check, &trimmed(block.polynomials()[0].clone()), &modulus);
            check = ring.mul(&check, &ring.div_rem(&modulus, &ring.gcd(&modulus, &left)).0);
        }
        check
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sentences().join("\n"))?;
        if let Base::QuasiTwisted { blocks, .. } = self.base() {
            f.write_str(" Its defining polynomials, block by block:")?;
            for block in blocks {
                let polynomials: Vec<String> =
                    block.polynomials().iter().map(|own| spelled(own)).collect();
                write!(
                    f,
                    "\n  n = {}, λ = {}: {}",
                    block.n(),
                    block.lambda(),
                    polynomials.join(", ")
                )?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.length, self.dimension)
    }
}

/// The subject of a sentence: `This [7, 4] code` if there are no `earlier` sentences, and otherwise
/// `That [7, 4] code`.
fn subject(earlier: &[String], size: Size) -> String {
    format!("{} {size} code", if earlier.is_empty() { "This" } else { "That" })
}

/// Names a code with the right indefinite article: `a [7, 4] code`, but `an [8, 4] code`. `kind` is
/// the noun to use, such as `code` or `inner code`.
fn a_code(size: Size, kind: &str) -> String {
    let leading_group = if size.length < 1000 { size.length } else { size.length / 1000 };
    let starts_with_vowel =
        [11, 18].contains(&leading_group) || leading_group.to_string().starts_with('8');
    format!("{} {size} {kind}", if starts_with_vowel { "an" } else { "a" })
}

/// Describes the result of a step, as in `a [7, 4] code, extended by an overall parity check`.
fn made_by(step: &Step, before: Size, after: Size) -> String {
    let code = a_code(before, "code");
    let more = |count: usize, noun: &str| {
        format!("{count} more {noun}{}", if count == 1 { "" } else { "s" })
    };
    match step {
        Step::Remove { shortened, punctured } => {
            let at = |(verb, coordinates): (&str, &Vec<u64>)| match coordinates.len() {
                0 => None,
                1 => Some(format!("{verb} at coordinate {}", coordinates[0])),
                _ => Some(format!("{verb} at coordinates {}", listed(coordinates))),
            };
            let removals =
                [("shortened", shortened), ("punctured", punctured)].into_iter().filter_map(at);
            format!("{code}, {}", Vec::from_iter(removals).join(" and "))
        }
        Step::Extend => format!("{code}, extended by an overall parity check"),
        Step::Append { combinations, .. } => {
            format!("{code}, extended by {}", more(combinations.len(), "check symbol"))
        }
        Step::Lengthen { .. } => format!(
            "{code}, lengthened by {} and {}",
            more(after.length - before.length, "coordinate"),
            more(after.dimension - before.dimension, "dimension")
        ),
        Step::Dual => format!("the dual of {code}"),
    }
}

/// Describes the result of applying Construction X to a code whose length and dimension are
/// `before`.
fn made_by_construction_x(construction: &ConstructionX, before: Size) -> String {
    let auxiliary = construction.auxiliary();
    let size = Size { length: auxiliary[0].len(), dimension: auxiliary.len() };
    let moduli: Vec<String> =
        construction.moduli().iter().map(|modulus| spelled(modulus)).collect();
    format!(
        "Construction X of {}, with {} that encodes each message modulo {}",
        a_code(before, "code"),
        a_code(size, "auxiliary code"),
        listed(&moduli)
    )
}

/// Joins items as an English list: `1, 2 and 3`.
fn listed(items: &[impl ToString]) -> String {
    let texts: Vec<String> = items.iter().map(ToString::to_string).collect();
    match texts.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => texts.concat(),
    }
}

/// Writes a polynomial as a sum of powers of x, given its coefficients from the constant term up.
fn spelled(ascending: &[u16]) -> String {
    Notation::Poly.text(&Vec::from_iter(ascending.iter().rev().copied()))
}
