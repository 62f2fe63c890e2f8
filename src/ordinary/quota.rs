//! A required weight or content, as the numbers of beads that colours must have.

use std::ops::RangeInclusive;

use super::rules::Rules;
use crate::restriction::Restriction;

/// The number of beads that one colour must have in a ring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    /// The colour. If the colours are unlabelled, any one of them may meet the target.
    pub(super) colour: u16,
    pub(super) beads: usize,
    /// The most beads of this colour that the conditions allow in a row, if they set a limit.
    pub(super) longest_run: Option<usize>,
    /// The least colour that a symmetry other than a relabelling makes of this one.
    pub(super) least_image: u16,
}

/// One way for a least word to have the required weight or content.
#[derive(Debug)]
pub(super) struct Alternative {
    /// The number of beads of each colour, descending if the colours are unlabelled. It is empty if
    /// only a weight is required.
    pub(super) content: Vec<usize>,
    /// The colours that are hardest to fit in: the commonest, and those whose runs are limited. For
    /// a weight, there is just the colour that does not count towards it.
    pub(super) targets: Vec<Target>,
}

/// A required weight or content.
#[derive(Debug)]
pub(super) struct Quota {
    /// The requirement itself and, under the reverse complement, its complement. A least word must
    /// meet one of them.
    pub(super) alternatives: Vec<Alternative>,
    /// With unlabelled colours, entry i is the most colours that may have more than i beads.
    pub(super) widths: Vec<usize>,
}

impl Quota {
    /// Returns the quota for the weight or content of `segment`, or `None` if every ring meets it.
    pub(super) fn new(segment: &Restriction, rules: &Rules, q: usize) -> Option<Self> {
        let symmetries = &rules.symmetries;
        let weight = segment.fixed_weight()? as usize;
        let zeros = rules.beads - weight;
        let mut content = match segment.content() {
            Some(content) => content.iter().map(|&beads| beads as usize).collect(),
            None if q == 2 => vec![zeros, weight],
            // A least word never uses the last colour, which can therefore be called 0.
            None if zeros == 0 && rules.colours < q => return None,
            None => Vec::new(),
        };
        if symmetries.is_unlabelled {
            content.sort_unstable_by(|a, b| b.cmp(a));
            content.truncate(rules.colours);
        }

        let image = |colour: u16, complements: bool| {
            if complements { symmetries.partners[usize::from(colour)] } else { colour }
        };
        let complements = symmetries.readings.iter().any(|reading| reading.complements);
        let target = |colour: u16, beads: usize| Target {
            colour,
            beads,
            longest_run: rules.longest_run(colour),
            least_image: colour.min(image(colour, complements)),
        };
        let alternative = |is_complement: bool| {
            if content.is_empty() {
                let targets = vec![target(image(0, is_complement), zeros)];
                return Alternative { content: Vec::new(), targets };
            }
            let colours = (0..content.len()).map(|colour| colour as u16);
            let beads = |colour| content[usize::from(image(colour, is_complement))];
            let mut targets = Vec::from_iter(colours.clone().map(|c| target(c, beads(c))));
            targets.sort_by_key(|target| std::cmp::Reverse(target.beads));
            let is_limited = |target: &Target| target.beads > 0 && target.longest_run.is_some();
            let others = targets.split_off(1).into_iter().filter(|_| !symmetries.is_unlabelled);
            targets.extend(others.filter(is_limited));
            Alternative { content: colours.map(beads).collect(), targets }
        };

        let mut alternatives = vec![alternative(false)];
        let is_new = |other: &Alternative| content.is_empty() || other.content != content;
        alternatives.extend(complements.then(|| alternative(true)).filter(is_new));
        let width = |beads| match content.is_empty() || !symmetries.is_unlabelled {
            true => q,
            false => content.partition_point(|&part| part > beads),
        };
        Some(Self { alternatives, widths: (0..rules.beads).map(width).collect() })
    }

    /// Whether the quota may be met by a ring in which the number of beads of each colour lies in
    /// its range. It may say yes wrongly, but never no.
    pub(super) fn may_fit(&self, ranges: &[RangeInclusive<usize>], is_unlabelled: bool) -> bool {
        let suits_some_colour = |beads: &usize| ranges.iter().any(|range| range.contains(beads));
        self.alternatives.iter().any(|Alternative { content, targets }| {
            let Target { colour, beads, .. } = targets[0];
            let has_a_part =
                |range: &RangeInclusive<usize>| content.iter().any(|p| range.contains(p));
            match (is_unlabelled, content.is_empty()) {
                (false, true) => ranges[usize::from(colour)].contains(&beads),
                (false, false) => ranges.iter().zip(content).all(|(range, b)| range.contains(b)),
                (true, true) => suits_some_colour(&beads),
                (true, false) => {
                    content.iter().all(suits_some_colour) && ranges.iter().all(has_a_part)
                }
            }
        })
    }
}
