//! Writing a [`Restriction`] as text, with its colours as numbers.

use std::fmt;

use super::Restriction;
use crate::algebra::numeral::with_commas;

/// Lists the conditions that are set, as in `weight 3, aperiodic, mirror`.
impl fmt::Display for Restriction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed =
            |content: &Vec<u64>| content.iter().map(u64::to_string).collect::<Vec<_>>().join(",");
        let avoided = Vec::from_iter(self.avoided.iter().map(|word| numbered(word))).join(" and ");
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
        f.pad(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

/// Writes a run of beads as the numbers of their colours: `012`, or `0-12` if any is above 9.
pub(crate) fn numbered(beads: &[u16]) -> String {
    let separator = if beads.iter().all(|&colour| colour < 10) { "" } else { "-" };
    beads.iter().map(u16::to_string).collect::<Vec<_>>().join(separator)
}
