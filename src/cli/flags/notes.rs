//! Notes on standard error that say how a flag was read, where the user may have meant something
//! else. They never change a result.

use necklaces::{Category, Restriction};

use super::SharedFlags;
use super::names::case_note;
use crate::cli::stderr::note;
use crate::common::read::beads::is_like_beads;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::partners::base_partners;
use crate::common::text::restriction::partner_names;
use crate::common::text::{counted, quoted};

/// A list of at most this many numbered beads makes only one necklace, so its numbers were probably
/// meant as amounts.
const LONGEST_TRIVIAL_LIST: u64 = 2;
/// The most pairs of partners that a note lists.
const MOST_PAIRS: usize = 4;

impl SharedFlags {
    /// Prints the notes that these flags call for. Prints nothing if the flags cannot be read,
    /// since the command then reports the error.
    pub fn print_notes(&self) {
        let Ok(restriction) = self.restriction() else { return };
        let Ok(alphabet) = self.alphabet() else { return };
        let notes = match &alphabet {
            Some(alphabet) => vec![
                self.alphabet_note(alphabet),
                case_note(alphabet),
                self.spaced_beads_note(),
                self.beads_note(&restriction, alphabet),
                self.weight_note(&restriction, alphabet),
                partners_note(&restriction, alphabet),
            ],
            None => {
                let on_digits = self.digits_notes().into_iter().map(Some);
                on_digits.chain([restriction.content().and_then(content_note)]).collect()
            }
        };
        for text in notes.into_iter().chain([self.example_note()]).flatten() {
            note(self.charset(), format!("note: {text}"));
        }
    }

    /// Returns a note if `--beads` has one or two numbers, as in `--beads 6`, which are read as the
    /// names of beads.
    fn beads_note(&self, restriction: &Restriction, alphabet: &Alphabet) -> Option<String> {
        let text = self.beads.as_ref().filter(|_| self.alphabet.is_none())?;
        let n: u64 = restriction.content()?.iter().sum();
        let are_numbers = alphabet.names()[0].parse::<u64>().is_ok();
        (are_numbers && n <= LONGEST_TRIVIAL_LIST).then(|| {
            format!(
                "--beads lists the beads themselves, so '{}' is {}; for numbers of beads use -n or \
                 --content",
                quoted(text),
                counted(n, "bead", "beads")
            )
        })
    }

    /// Returns a note that says which of the named colours `--weight` counts.
    fn weight_note(&self, restriction: &Restriction, alphabet: &Alphabet) -> Option<String> {
        let weight = restriction.weight()?;
        let (counts, instead) = match alphabet.names() {
            [first, second] => (
                format!("the '{second}' beads, not the '{first}' beads"),
                format!("to count '{first}', put it second in --alphabet, or use --content"),
            ),
            names => (
                format!("every bead that is not '{}', the first colour", names[0]),
                "to leave out another, put it first in --alphabet, or use --content".into(),
            ),
        };
        let instead = if self.has_content() { String::new() } else { format!("; {instead}") };
        Some(format!("--weight {weight} counts {counts}{instead}"))
    }

    /// Returns a note if a question about ordinary necklaces overrides the category of `--example`.
    fn example_note(&self) -> Option<String> {
        let flag = self.colour_flag().filter(|_| self.category.is_none() && !self.has_content())?;
        let example = self.example().ok()??;
        (example.problem().category() != Category::Plain).then(|| {
            let number = example.number();
            format!("{flag} is about ordinary necklaces, so Example {number} gives only q and n")
        })
    }
}

/// Returns a note that names `--beads`, if a content looks like a list of beads such as
/// `1,1,1,2,2`.
fn content_note(content: &[u64]) -> Option<String> {
    let n: u128 = content.iter().map(|&beads| u128::from(beads)).sum();
    is_like_beads(content).then(|| {
        format!(
            "--content counts the beads of each colour, so this is {} in {} colours; if it lists \
             the {} beads themselves, use --beads",
            counted(n, "bead", "beads"),
            content.len(),
            content.len()
        )
    })
}

/// Returns a note that says which named colours the reverse complement pairs, unless they are bases
/// of DNA or RNA, which pair as everyone expects.
fn partners_note(restriction: &Restriction, alphabet: &Alphabet) -> Option<String> {
    if !restriction.is_reverse_complemented() || base_partners(alphabet).is_some() {
        return None;
    }
    let pair = |(name, partner): (String, String)| match name == partner {
        true => format!("'{name}' with itself"),
        false => format!("'{name}' with '{partner}'"),
    };
    let mut all = partner_names(restriction, alphabet.q(), Some(alphabet));
    let pairs = Vec::from_iter(all.by_ref().take(MOST_PAIRS).map(pair));
    let more = if all.next().is_some() { ", and so on" } else { "" };
    Some(format!(
        "--reverse-complement pairs {}{more}; bases pair by name only if each has one partner in \
         the alphabet, as in ACGT",
        pairs.join(", ")
    ))
}
