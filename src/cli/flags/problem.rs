//! Reads the flags that give the *problem*: q, n, λ and the category.

use necklaces::{Category, Example, Notation, Parameter, Problem};

use super::{SharedFlags, number};
use crate::common::text::{Failure, Fallible};

/// A problem's parameters, with any missing flags filled in from `--content`, `--example` or the
/// defaults. q, n and λ are still text, since `table` and `compare` read them as ranges.
pub struct ProblemText {
    pub q: String,
    pub n: String,
    pub lambda: String,
    pub category: Category,
}

impl SharedFlags {
    /// Returns a copy of the flags, adjusted for the `code` and `search` subcommands. Elsewhere,
    /// `--alphabet` makes plain rotation the default category. For codes, it still sets q, but the
    /// default stays at category 3 (twisted and scaled), so that λ may differ from 1.
    pub fn for_codes(&self) -> Fallible<Self> {
        let category = self.category.clone().or(self.alphabet.as_ref().map(|_| "3".into()));
        Ok(Self { q: self.q()?, category, ..self.clone() })
    }

    /// Whether the user gave no flag that sets or implies a category. Such a user may not know
    /// which kind of necklace is being counted.
    pub fn has_no_category_flag(&self) -> bool {
        let flags = [&self.category, &self.lambda, &self.example, &self.alphabet];
        flags.iter().all(|flag| flag.is_none())
            && !self.has_content()
            && self.colour_flag().is_none()
    }

    /// Whether the colours have names, but no flag gives the length of a word.
    pub fn has_names_and_no_length(&self) -> bool {
        self.alphabet.is_some() && self.n.is_none() && self.example.is_none() && !self.has_content()
    }

    /// Returns q = 2 as text, if `--notation` names one that can write only binary words.
    pub fn q_of_notation(&self) -> Option<String> {
        let notation = self.notation.as_deref()?.parse().ok()?;
        matches!(notation, Notation::Set | Notation::Octal | Notation::Hex).then(|| "2".into())
    }

    pub fn example(&self) -> Fallible<Option<Example>> {
        let number = self.example.as_deref().map(|text| number("--example", text)).transpose()?;
        Ok(number.map(Example::get).transpose()?)
    }

    /// Collects q, n, λ and the category, filling in those not given from `--content`, `--example`
    /// or the defaults. Fails if q or n is still missing.
    pub fn values(&self) -> Fallible<ProblemText> {
        let example = self.example()?;
        let of_content = self
            .restriction()?
            .problem_of_content()
            .map_err(|error| Failure::from(error).without_parameter().at("--content"))?;
        let base = of_content.as_ref().or(example.as_ref().map(Example::problem));
        let pick = |given: &Option<String>, read: fn(&Problem) -> u64| {
            given.clone().or_else(|| base.map(|problem| read(problem).to_string()))
        };

        let missing = |flag: &str| {
            let fix = match self.alphabet {
                Some(_) => "give the number of beads, as in -n 4",
                None if self.colour_flag().is_some() => {
                    "give the numbers of colours and beads, as in -q 2 -n 9"
                }
                None => "give it as in -q 11 -n 2, or use --example 7",
            };
            Failure::input(format!("{flag} is missing"), fix)
        };
        let category = match &self.category {
            Some(text) => text.parse()?,
            None if self.alphabet.is_some() && example.is_none() => Category::Plain,
            None if self.colour_flag().is_some() => Category::Plain,
            None => base.map(Problem::category).unwrap_or_default(),
        };

        let lambda = match self.colour_flag().filter(|_| category == Category::Plain) {
            Some(flag) => self.untwisted(flag)?,
            None => pick(&self.lambda, Problem::lambda).unwrap_or_else(|| "1".into()),
        };

        Ok(ProblemText {
            q: pick(&self.q()?, Problem::q)
                .or_else(|| self.q_of_notation())
                .ok_or_else(|| missing("-q"))?,
            n: pick(&self.n, Problem::n).ok_or_else(|| missing("-n"))?,
            lambda,
            category,
        })
    }

    /// Returns λ = 1 as text, for a `flag` that only ordinary necklaces can have. Fails if `-l`
    /// asks for another value.
    fn untwisted(&self, flag: &str) -> Fallible<String> {
        if self.lambda.as_deref().is_some_and(|lambda| !["1", "all"].contains(&lambda.trim())) {
            let cause = format!("{flag} is about ordinary necklaces, which have λ = 1");
            return Err(Failure::input(cause, "leave -l out").at("-l"));
        }
        Ok("1".into())
    }

    /// Parses and validates the problem (q, n, λ and category) that the flags describe.
    pub fn problem(&self) -> Fallible<Problem> {
        let ProblemText { q, n, lambda, category } = self.values()?;
        Problem::parse(&q, &n, &lambda, category).map_err(|error| match error.parameter() {
            Some(Parameter::Lambda) if self.lambda.is_none() => {
                Failure::input(error.cause(), "that λ is the example's, so add -l 1")
            }
            Some(Parameter::Q) if self.q.is_none() && self.alphabet.is_some() => {
                Failure::from(error).without_parameter().at("--alphabet")
            }
            _ => error.into(),
        })
    }
}
