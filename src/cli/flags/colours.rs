//! Reads the flags that name the colours or count their beads: `--alphabet`, `--content` and
//! `--beads`.

use necklaces::{Problem, parse_integer};

use super::SharedFlags;
use crate::common::read::beads::parse_beads;
use crate::common::read::content::{Content, parse_content};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Failure, Fallible, counted};

impl SharedFlags {
    /// Returns the names of the colours, from `--alphabet`, `--beads` or a `--content` such as
    /// `3 red, 3 blue`. Returns `None` if no flag names them.
    pub fn alphabet(&self) -> Fallible<Option<Alphabet>> {
        let alphabet =
            self.content()?.and_then(|content| content.alphabet).or(self.alphabet_flag()?);
        if self.ascii && alphabet.iter().flat_map(Alphabet::names).any(|name| !name.is_ascii()) {
            return Err(Failure::input("the colours' names are not ASCII", "leave --ascii out"));
        }
        Ok(alphabet)
    }

    /// Parses `--alphabet` alone, ignoring any names in `--content` or `--beads`.
    fn alphabet_flag(&self) -> Fallible<Option<Alphabet>> {
        let parse = |text| Alphabet::parse(text).map_err(|failure| failure.at("--alphabet"));
        self.alphabet.as_deref().map(parse).transpose()
    }

    /// Whether `--content` or `--beads` fixes the number of beads of each colour.
    pub(super) fn has_content(&self) -> bool {
        self.content.is_some() || self.beads.is_some()
    }

    /// Returns how many times each colour occurs in a word, from `--content` or `--beads`.
    pub(super) fn content(&self) -> Fallible<Option<Content>> {
        match (&self.content, &self.beads) {
            (None, None) => Ok(None),
            (Some(text), None) => self.counted_beads(text).map(Some),
            (None, Some(text)) => self.listed_beads(text).map(Some),
            (Some(_), Some(_)) => Err(Failure::input(
                "--beads and --content both say how many beads each colour has",
                "leave one of them out",
            )),
        }
    }

    /// Parses the value of `--content`. If `--alphabet` is given too, checks that the two flags
    /// have the same colours.
    fn counted_beads(&self, text: &str) -> Fallible<Content> {
        let own = self.alphabet_flag()?;
        let content =
            parse_content(text, own.as_ref()).map_err(|failure| failure.at("--content"))?;
        let fits = |own: &Alphabet| {
            own.names().len() == content.beads.len()
                && content.alphabet.iter().all(|named| named == own)
        };
        match own.filter(|own| !fits(own)) {
            Some(own) => Err(Failure::input(
                "its colours are not those of the alphabet",
                format!("give the beads of each of {}", own.listed()),
            )
            .at("--content")),
            None => Ok(content),
        }
    }

    /// Parses the value of `--beads`, and checks that any `-q` and `-n` agree with it.
    fn listed_beads(&self, text: &str) -> Fallible<Content> {
        let own = self.alphabet_flag()?;
        let content = parse_beads(text, own.as_ref()).map_err(|failure| failure.at("--beads"))?;

        let n: u64 = content.beads.iter().sum();
        if self.n.as_deref().is_some_and(|given| parse_integer(given) != Ok(n)) {
            let cause = format!("--beads lists {}, so n = {n}", counted(n, "bead", "beads"));
            return Err(Failure::input(cause, "leave -n out").at("-n"));
        }
        let q = content.beads.len() as u64;
        if own.is_none() && self.q.as_deref().is_some_and(|given| Problem::parse_q(given) != Ok(q))
        {
            let cause = "--beads names the colours, and so sets q";
            return Err(Failure::input(cause, "leave -q out").at("-q"));
        }
        Ok(content)
    }

    /// Returns q as text, from `-q` or the size of the alphabet, or `None` if neither is given.
    /// Fails if the two disagree.
    pub fn q(&self) -> Fallible<Option<String>> {
        let Some(colours) = self.alphabet()?.map(|alphabet| alphabet.q()) else {
            return Ok(self.q.clone());
        };
        if self.q.as_deref().is_some_and(|q| Problem::parse_q(q) != Ok(colours)) {
            let cause = match self.beads {
                Some(_) => format!("the alphabet of --beads gives q = {colours}"),
                None => format!("the alphabet gives q = {colours}"),
            };
            return Err(Failure::input(cause, "leave -q out").at("-q"));
        }
        Ok(Some(colours.to_string()))
    }
}
