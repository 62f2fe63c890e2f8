//! Notes on standard error about how colours were named or numbered, where the user may have meant
//! other colours. They never change a result.

use std::collections::HashMap;

use necklaces::Problem;
use unicode_segmentation::UnicodeSegmentation;

use super::SharedFlags;
use crate::cli::stderr::note;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::restriction::ONE_DIGIT_COLOURS;
use crate::common::text::{Format, Spans, counted, quoted};

/// An alphabet of at least this many consecutive digits, such as `123`, is not taken for a number.
const SHORTEST_DIGIT_RUN: usize = 3;

impl SharedFlags {
    /// Returns a note if `--alphabet` looks like a range such as `A-Z`, or a number such as `26`.
    pub(super) fn alphabet_note(&self, alphabet: &Alphabet) -> Option<String> {
        let text = self.alphabet.as_deref()?.trim();
        let instead = match (has_range(text), is_number(text)) {
            (true, _) => "it takes no ranges, so write out every name".into(),
            (_, true) => format!("for {text} colours use -q {text} -c plain"),
            _ => return None,
        };
        let colours = counted(alphabet.q(), "colour", "colours");
        Some(format!(
            "--alphabet {} names the {colours} {}; {instead}",
            quoted(text),
            alphabet.listed()
        ))
    }

    /// Returns a note if `--beads` has commas, and two different words between a pair of them, as
    /// in `light blue, dark blue`.
    pub(super) fn spaced_beads_note(&self) -> Option<String> {
        let text =
            self.beads.as_ref().filter(|text| text.contains(',') && self.alphabet.is_none())?;
        let name = text.split(',').flat_map(|part| part.split(" and ")).find_map(|part| {
            let words = Vec::from_iter(part.split_whitespace().filter(|&word| word != "and"));
            words.iter().any(|word| *word != words[0]).then_some(words)
        })?;
        Some(format!(
            "a colour's name cannot hold a space, so '{}' is {} beads; for one, write {}",
            quoted(&name.join(" ")),
            name.len(),
            quoted(&name.join("-"))
        ))
    }

    /// Returns a note for each `--avoid` in which two neighbouring digits could be one colour's
    /// number, as in `10` among 12 colours.
    pub(super) fn digits_notes(&self) -> Vec<String> {
        let of_content = self.content().ok().flatten().map(|content| content.beads.len() as u64);
        let of_flag =
            || Some(Spans::parse("-q", self.q.as_ref()?, Problem::parse_q).ok()?.greatest());
        let of_example = || Some(self.example().ok()??.problem().q());
        let Some(q) = of_content.or_else(of_flag).or_else(of_example) else { return Vec::new() };
        let is_colour = |digits: &str| {
            !digits.starts_with('0')
                && digits.parse().is_ok_and(|colour| (ONE_DIGIT_COLOURS..q).contains(&colour))
        };
        let noted = |text: &String| {
            let text = Some(text.trim()).filter(|text| text.bytes().all(|b| b.is_ascii_digit()))?;
            let pair =
                (2..=text.len()).map(|end| &text[end - 2..end]).find(|pair| is_colour(pair))?;
            let instead = match is_colour(text) {
                true => format!("for the one colour {text}, write {text}-"),
                false => format!("for a colour such as {pair}, put hyphens between all the beads"),
            };
            let beads = quoted(&Vec::from_iter(text.chars().map(String::from)).join("-"));
            Some(format!(
                "--avoid {} is read as the {} beads {beads}; {instead}",
                quoted(text),
                text.len()
            ))
        };
        self.avoid.iter().filter_map(noted).collect()
    }

    /// Prints a note if the output is LaTeX, and a colour's name has a character that pdflatex may
    /// not be able to set.
    pub fn note_latex_engine(&self) {
        let is_latex = matches!(self.format, Some(Format::Latex | Format::Tikz));
        let Some(alphabet) = self.alphabet().ok().flatten().filter(|_| is_latex) else { return };
        if let Some(advice) = alphabet.latex_advice() {
            note(self.charset(), format!("note: {advice}"));
        }
    }
}

/// Returns a note if two names differ only by their case, as `red` and `Red` do. Single letters such
/// as `a` and `A` are taken to differ on purpose.
pub(super) fn case_note(alphabet: &Alphabet) -> Option<String> {
    let mut seen = HashMap::new();
    let mut words = alphabet.names().iter().filter(|name| name.graphemes(true).count() > 1);
    let (first, second) =
        words.find_map(|name| Some((seen.insert(name.to_lowercase(), name)?, name)))?;
    Some(format!(
        "'{}' and '{}' are two colours, since their case differs; for one colour, spell them alike",
        quoted(first),
        quoted(second)
    ))
}

/// Whether `text` has a rising range of letters or digits, such as `A-Z` or `0-9`.
fn has_range(text: &str) -> bool {
    let kinds = [char::is_ascii_uppercase, char::is_ascii_lowercase, char::is_ascii_digit];
    let is_range = |part: &str| match Vec::from_iter(part.chars())[..] {
        [first, '-' | '–', last] => {
            first < last && kinds.iter().any(|is| is(&first) && is(&last))
        }
        _ => false,
    };
    text.split(['[', ']', ',', ' ']).any(is_range)
}

/// Whether `text` looks like a number of colours, rather than a list of digits such as `01` or `123`.
fn is_number(text: &str) -> bool {
    let mut digits = Vec::from(text);
    digits.sort_unstable();
    let is_run = digits.windows(2).all(|pair| pair[1] - pair[0] == 1);
    digits.iter().all(u8::is_ascii_digit)
        && !text.starts_with('0')
        && !(is_run && digits.len() >= SHORTEST_DIGIT_RUN)
}
