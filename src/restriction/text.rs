//! Writing a [`Restriction`] as text, with its colours as numbers.

use std::fmt;

use super::Restriction;
use crate::algebra::numeral::with_commas;

/// The number of colours that one decimal digit can name.
const ONE_DIGIT_COLOURS: u64 = 10;

/// Lists the conditions that are set, as in `weight 3, aperiodic, mirror`.
impl fmt::Display for Restriction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text(ONE_DIGIT_COLOURS))
    }
}

impl Restriction {
    /// Lists the conditions that are set, writing the words to avoid as suits q colours.
    pub(crate) fn text(&self, q: u64) -> String {
        let listed =
            |content: &Vec<u64>| content.iter().map(u64::to_string).collect::<Vec<_>>().join(",");
        let avoided =
            Vec::from_iter(self.avoided.iter().map(|word| numbered(word, q))).join(" and ");
        let parts = [
            self.weight.map(|weight| format!("weight {}", with_commas(weight))),
            self.content.as_ref().map(|content| format!("content {}", listed(content))),
            self.aperiodic.then(|| "aperiodic".into()),
            self.period.map(|period| format!("period {}", with_commas(period))),
            self.no_equal_neighbours.then(|| "no equal neighbours".into()),
            (!avoided.is_empty()).then(|| format!("avoiding {avoided}")),
            self.mirror.then(|| "mirror".into()),
            self.reverse_complement.then(|| "reverse complement".into()),
            self.unlabelled.then(|| "unlabelled".into()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

/// Writes a run of beads as the numbers of their colours: `012`, or `0-1-2` if there are over 10
/// colours. A lone bead past 9 is `colour 12`, so that it cannot be taken for two beads.
pub(crate) fn numbered(beads: &[u16], q: u64) -> String {
    let are_digits = beads.iter().all(|&colour| u64::from(colour) < ONE_DIGIT_COLOURS);
    let separator = if are_digits && q <= ONE_DIGIT_COLOURS { "" } else { "-" };
    match beads {
        [lone] if !are_digits => format!("colour {lone}"),
        _ => beads.iter().map(u16::to_string).collect::<Vec<_>>().join(separator),
    }
}
