//! Turns the flags into the settings with which the terminal interface starts. Unlike a subcommand,
//! the interface needs no q or n, so this file chooses any that are missing.

use necklaces::Example;

use super::SharedFlags;
use crate::common::Opening;
use crate::common::text::{Failure, Fallible, Format};

/// The paper's example that is shown if the flags ask for nothing else.
const DEFAULT_EXAMPLE: u64 = 7;
/// The number of beads for a question about ordinary necklaces, if the flags give none. It has
/// several divisors, and few enough necklaces to look through.
const DEFAULT_BEADS: usize = 6;
/// The colours for the reverse complement, if the flags give none.
const DEFAULT_BASES: &str = "ACGT";
/// A word to avoid raises the default q only as far as this, since a higher digit is a letter, and
/// was more likely meant as a name.
const MOST_DEFAULT_COLOURS: usize = 10;

impl SharedFlags {
    /// Returns the settings with which the terminal interface starts. If there are no flags, these
    /// are the parameters of the paper's Example 7.
    pub fn opening(&self) -> Fallible<Opening> {
        if self.format.is_some_and(|format| format != Format::Text) {
            let fix = "name a subcommand, as in necklaces count";
            return Err(Failure::input("the screen has no --format", fix));
        }

        let filled = self.filled()?;
        let (problem, restriction) = filled.restricted_problem()?;
        let spelling = Some(filled.spelling(problem.q())?);
        let spelling =
            spelling.filter(|spelling| self.notation.is_some() || spelling.alphabet().is_some());
        self.print_notes();
        Ok(Opening { problem, restriction, example: filled.example()?, spelling })
    }

    /// Returns a copy of the flags that gives both q and n. Those that are missing come from the
    /// paper's Example 7, or are small if the question is about ordinary necklaces.
    fn filled(&self) -> Fallible<Self> {
        let mut filled = self.clone();
        if self.example.is_some() || self.has_content() {
            return Ok(filled);
        }

        let example = Example::get(DEFAULT_EXAMPLE)?;
        let flags = [&self.q, &self.alphabet, &self.n, &self.lambda, &self.category];
        if self.colour_flag().is_some() {
            filled.fill_ordinary()?;
        } else if flags.iter().all(|flag| flag.is_none()) && self.restriction()?.is_none() {
            filled.example = Some(example.number().to_string());
        } else {
            filled.q = self.q()?.or(Some(example.problem().q().to_string()));
            filled.n.get_or_insert(example.problem().n().to_string());
        }
        Ok(filled)
    }

    /// Fills in any missing q and n for a question about ordinary necklaces, with small values that
    /// leave room for the words to avoid and for the weight.
    fn fill_ordinary(&mut self) -> Fallible {
        let has_numbers = self.q.is_some() || self.notation.is_some() || !self.avoid.is_empty();
        if self.reverse_complement && !has_numbers {
            self.alphabet.get_or_insert(DEFAULT_BASES.into());
        }
        let restriction = self.restriction()?;
        let avoided = restriction.avoided();

        // With two colours, only one necklace has no equal neighbours.
        let fewest = if self.no_equal_neighbours { 3 } else { 2 };
        let needed = avoided.iter().flatten().map(|&colour| usize::from(colour) + 1);
        let q = needed.filter(|&q| q <= MOST_DEFAULT_COLOURS).fold(fewest, usize::max);
        self.q = self.q()?.or(Some(q.to_string()));

        let n = avoided.iter().map(Vec::len).fold(DEFAULT_BEADS, usize::max) as u64;
        let n = n.max(restriction.weight().unwrap_or(0).saturating_mul(2));
        self.n.get_or_insert(n.to_string());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use crate::cli::Cli;

    #[test]
    fn a_question_about_ordinary_necklaces_opens_on_a_small_case() {
        for (flags, q, n) in [
            ("--unlabelled", 2, 6),
            ("--unlabelled -n 9", 2, 9),
            ("--unlabelled --weight 5", 2, 10),
            ("--no-equal-neighbours", 3, 6),
            ("--reverse-complement", 4, 6),
            ("--reverse-complement -q 3", 3, 6),
            ("--avoid 0120120", 3, 7),
            ("--avoid GG --alphabet ACGT", 4, 6),
            ("--beads AAABB", 2, 5),
        ] {
            let cli = Cli::parse_from(["necklaces"].into_iter().chain(flags.split(' ')));
            let problem = cli.flags.opening().unwrap().problem;
            assert_eq!(
                (problem.q(), problem.n(), problem.category().number()),
                (q, n, 0),
                "{flags}"
            );
        }
    }
}
