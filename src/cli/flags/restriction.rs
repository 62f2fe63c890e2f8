//! Reads the flags that give the *restriction*: the symmetries that merge necklaces, and the
//! conditions that select them.

use necklaces::{Problem, Restriction};

use super::{SharedFlags, number};
use crate::common::read::avoided::parse_avoided;
use crate::common::text::{Failure, Fallible, quoted, restriction};

impl SharedFlags {
    /// Returns the name of a given flag that only ordinary necklaces can have, apart from
    /// `--content` and `--beads`. Returns `None` if there is none.
    pub(super) fn colour_flag(&self) -> Option<&'static str> {
        first_given([
            ("--unlabelled", self.unlabelled),
            ("--reverse-complement", self.reverse_complement),
            ("--no-equal-neighbours", self.no_equal_neighbours),
            ("--avoid", !self.avoid.is_empty()),
        ])
    }

    /// Builds the restriction from `--weight`, `--mirror` and the other flags that select or merge
    /// classes.
    pub fn restriction(&self) -> Fallible<Restriction> {
        let restriction = Restriction::default()
            .with_weight(self.weight.as_deref().map(|text| number("--weight", text)).transpose()?)
            .with_content(self.content()?.map(|content| content.beads))
            .with_aperiodic(self.aperiodic)
            .with_no_equal_neighbours(self.no_equal_neighbours)
            .with_avoided(self.avoided()?)
            .with_mirror(self.mirror)
            .with_unlabelled(self.unlabelled)
            .with_reverse_complement(self.reverse_complement);
        Ok(restriction::paired(restriction, self.alphabet()?.as_ref()))
    }

    /// Parses the words that `--avoid` gives, and checks their colours against a single `-q`.
    pub(super) fn avoided(&self) -> Fallible<Vec<Vec<u16>>> {
        let q = match self.content()? {
            Some(content) => Some(content.beads.len() as u64),
            None => self.q()?.and_then(|q| Problem::parse_q(&q).ok()),
        };
        let parse = |text: &String| {
            // Every notation can write two colours. Whether it suits q is checked elsewhere.
            let word = parse_avoided(text, &self.spelling(2)?);
            let word = word.and_then(|word| check_colours(text, &word, q).map(|()| word));
            word.map_err(|failure| failure.at("--avoid"))
        };
        self.avoid.iter().map(parse).collect()
    }

    /// Returns the problem and the restriction. Fails if the restriction makes no sense for the
    /// problem.
    pub fn restricted_problem(&self) -> Fallible<(Problem, Restriction)> {
        let problem = self.problem()?;
        let restriction = self.restriction()?;
        restriction::check(&restriction, &problem)?;
        Ok((problem, restriction))
    }

    /// Fails if any restriction flag, such as `--weight`, is given. The message is "FLAG does not
    /// go with `reason`; `fix`".
    pub fn refuse_restriction(&self, reason: &str, fix: &str) -> Fallible {
        let flags = [
            ("--weight", self.weight.is_some()),
            ("--content", self.content.is_some()),
            ("--beads", self.beads.is_some()),
            ("--aperiodic", self.aperiodic),
            ("--mirror", self.mirror),
        ];
        match first_given(flags).or(self.colour_flag()) {
            Some(flag) => Err(Failure::input(format!("{flag} does not go with {reason}"), fix)),
            None => Ok(()),
        }
    }
}

/// Returns the name of the first flag that is given. Each flag comes with whether it is given.
fn first_given<const N: usize>(flags: [(&'static str, bool); N]) -> Option<&'static str> {
    flags.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
}

/// Fails if a `word` to avoid, which the user wrote as `text`, has a colour of q or more.
fn check_colours(text: &str, word: &[u16], q: Option<u64>) -> Fallible {
    let Some(q) = q.filter(|&q| q > 1) else { return Ok(()) };
    let Some(colour) = word.iter().find(|&&colour| u64::from(colour) >= q) else { return Ok(()) };
    let shown = quoted(text);
    let numbers = format!("use the colours 0 to {}", q - 1);
    Err(match text.contains(char::is_alphabetic) {
        true => Failure::input(
            format!("'{shown}' has letters, but the colours have no names"),
            format!("name them with --alphabet, or {numbers}"),
        ),
        false => Failure::input(format!("'{shown}' has the colour {colour}, but q = {q}"), numbers),
    })
}
