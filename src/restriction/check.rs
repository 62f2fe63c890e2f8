//! Checking that a [`Restriction`] makes sense for a problem.

use super::Restriction;
use crate::algebra::numeral::with_commas;
use crate::category::Category;
use crate::error::{Error, Parameter, Result};
use crate::limits;
use crate::problem::Problem;

impl Restriction {
    /// Returns the parameters that the content implies: ordinary necklaces, where q is the number
    /// of entries in the content and n is their sum. `None` if no content is set.
    pub fn problem_of_content(&self) -> Result<Option<Problem>> {
        let Some(content) = &self.content else { return Ok(None) };
        let n = content.iter().fold(0, |sum: u64, &beads| sum.saturating_add(beads));
        if content.len() < 2 || n == 0 {
            return Err(Error::invalid(
                "a content needs two colours or more, and at least one bead",
                "write it like 3,3",
            ));
        }
        Problem::new(content.len() as u64, n, 1, Category::Plain).map(Some)
    }

    /// Checks that the conditions make sense for `problem`. Merging mirror images needs λ² = 1. A
    /// content needs ordinary necklaces, and must agree with q, n and any required weight. The
    /// settings [about colours](Self::is_about_colours) need ordinary necklaces too.
    pub fn check(&self, problem: &Problem) -> Result<()> {
        if self.mirror && problem.order() > 2 {
            let cause = format!(
                "reversal turns λ into 1/λ, so it joins classes only if λ² = 1, but λ = {}",
                problem.lambda()
            );
            return Err(Error::invalid(cause, "use λ = 1 or −1").about(Parameter::Lambda));
        }
        self.check_colours(problem)?;
        let Some(own) = self.problem_of_content()? else { return Ok(()) };
        if problem.category() != Category::Plain {
            let cause = format!(
                "the moves of category {} change the colours, so its classes have no content",
                problem.category().number()
            );
            return Err(
                Error::invalid(cause, "use category 0, or a weight").about(Parameter::Category)
            );
        }
        if own != *problem {
            let cause = format!(
                "the content gives q = {} and n = {}, not q = {} and n = {}",
                own.q(),
                own.n(),
                problem.q(),
                problem.n()
            );
            return Err(Error::invalid(cause, "leave q and n to the content"));
        }
        match (self.weight, self.fixed_weight()) {
            (Some(asked), Some(weight)) if asked != weight => Err(Error::invalid(
                format!("the content has weight {weight}, not {asked}"),
                "leave the weight out",
            )),
            _ => Ok(()),
        }
    }

    /// Checks that the settings [about colours](Self::is_about_colours) make sense for `problem`.
    fn check_colours(&self, problem: &Problem) -> Result<()> {
        let q = problem.q();
        if self.is_about_colours() && problem.category() != Category::Plain {
            let asked = Self {
                weight: None,
                content: None,
                aperiodic: false,
                period: None,
                mirror: false,
                ..self.clone()
            };
            let category = problem.category().number();
            let cause = format!(
                "'{asked}' is a question about ordinary necklaces, not category {category}"
            );
            return Err(Error::invalid(cause, "use category 0").about(Parameter::Category));
        }

        if self.avoided.iter().any(Vec::is_empty) {
            return Err(Error::invalid("a word to avoid is empty", "give it at least one bead"));
        }
        if let Some(colour) = self.avoided.iter().flatten().find(|&&colour| u64::from(colour) >= q)
        {
            let cause = format!("a word to avoid has the colour {colour}, but q = {q}");
            return Err(Error::invalid(cause, format!("use the colours 0 to {}", q - 1)));
        }
        if self.avoided.iter().map(Vec::len).sum::<usize>() as u64 > limits::AVOIDED_BEADS {
            let limit = with_commas(limits::AVOIDED_BEADS);
            let cause = format!("the words to avoid are past the limit of {limit} beads in all");
            return Err(Error::limit(cause, "avoid fewer or shorter words"));
        }

        let is_mutual = |colour| {
            self.partner(colour, q) < q && self.partner(self.partner(colour, q), q) == colour
        };
        match &self.partners {
            Some(partners) if partners.len() as u64 != q || !(0..q).all(is_mutual) => {
                Err(Error::invalid(
                    format!("the partners do not pair up the {q} colours"),
                    "give each colour a partner whose own partner it is",
                ))
            }
            _ => Ok(()),
        }
    }
}
