//! Lists of integers and inclusive ranges, such as `2,3,5..9`, as flags like `--length` take them.

use std::fmt;
use std::ops::RangeInclusive;

use super::{Failure, Fallible};

/// The ways to write the dots between the two ends of a range. A longer one comes before any that
/// it contains.
const DOTS: [&str; 4] = ["..=", "...", "..", "…"];

/// A list of inclusive ranges of integers, such as `2,3,5..9`. The ranges stay in the order given,
/// and may overlap.
#[derive(Clone, PartialEq)]
pub struct Spans(Vec<RangeInclusive<u64>>);

impl Spans {
    /// Parses text such as `2,3,5..9`, using `read` to parse each number. Errors name `flag`.
    pub fn parse(
        flag: &str,
        text: &str,
        read: impl Fn(&str) -> necklaces::Result<u64>,
    ) -> Fallible<Self> {
        let advice = |error: necklaces::Error| {
            Failure::input(
                error.cause(),
                format!("{}, or as a range 2..13 or a list 2,3,5", error.fix()),
            )
            .at(flag)
        };
        let span = |item: &str| {
            let (first, last) = Self::ends(item).unwrap_or((item, item));
            match (read(first).map_err(advice)?, read(last).map_err(advice)?) {
                (first, last) if first <= last => Ok(first..=last),
                (first, last) => Err(Failure::input(
                    format!("the range {first}..{last} is empty"),
                    format!("write {last}..{first}"),
                )
                .at(flag)),
            }
        };
        text.split(',').map(span).collect::<Fallible<_>>().map(Self)
    }

    /// Splits the text of one range, such as `5..9`, into its two ends. Returns `None` if the text
    /// has no dots.
    pub fn ends(item: &str) -> Option<(&str, &str)> {
        DOTS.iter().find_map(|dots| item.split_once(dots))
    }

    /// Whether `text` has the dots of a range or the comma of a list.
    pub fn is_range_or_list(text: &str) -> bool {
        text.contains(',') || DOTS.iter().any(|dots| text.contains(dots))
    }

    /// Returns the same values in increasing order, each only once: `7,2..5,4` gives `2..5,7`.
    pub fn distinct(&self) -> Self {
        let mut spans = self.0.clone();
        spans.sort_by_key(|span| *span.start());
        spans.dedup_by(|next, kept| {
            let overlaps = next.start() <= kept.end();
            if overlaps {
                *kept = *kept.start()..=*kept.end().max(next.end());
            }
            overlaps
        });
        Self(spans)
    }

    /// Iterates over every value of every range, in the order given.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = u64> + use<> {
        self.0.clone().into_iter().flatten()
    }

    /// Returns how far through [`values`](Self::values) the first occurrence of `value` lies, and
    /// how much of the whole one value is. Both are fractions from 0 to 1.
    pub fn share(&self, value: u64) -> (f64, f64) {
        let size = |span: &RangeInclusive<u64>| (span.end() - span.start()) as f64 + 1.0;
        let all: f64 = self.0.iter().map(size).sum();
        let earlier: f64 = self.0.iter().take_while(|span| !span.contains(&value)).map(size).sum();
        let own = self.0.iter().find(|span| span.contains(&value));
        ((earlier + own.map_or(0.0, |span| (value - span.start()) as f64)) / all, 1.0 / all)
    }

    /// Iterates over the values that stand alone rather than in a longer range: 2 and 3 in
    /// `2,3,5..9`.
    pub fn singles(&self) -> impl Iterator<Item = u64> {
        self.0.iter().filter(|span| span.start() == span.end()).map(|span| *span.start())
    }

    /// Returns the value if the list holds just one distinct value, and otherwise `None`.
    pub fn only(&self) -> Option<u64> {
        Some(self.least()).filter(|&least| least == self.greatest())
    }

    /// Whether the values are strictly increasing.
    pub fn ascends(&self) -> bool {
        self.0.windows(2).all(|pair| pair[0].end() < pair[1].start())
    }

    /// Whether the values are consecutive and increasing, as in `2,3,4..9`.
    pub fn is_unbroken(&self) -> bool {
        self.0.windows(2).all(|pair| pair[0].end().checked_add(1) == Some(*pair[1].start()))
    }

    /// The least value, or 0 if the list is empty.
    pub fn least(&self) -> u64 {
        self.0.iter().map(|span| *span.start()).min().unwrap_or(0)
    }

    /// The greatest value, or 0 if the list is empty.
    pub fn greatest(&self) -> u64 {
        self.0.iter().map(|span| *span.end()).max().unwrap_or(0)
    }

    /// Returns a copy that keeps only the values in `least..=greatest`.
    pub fn within(&self, least: u64, greatest: u64) -> Self {
        let cut = |span: &RangeInclusive<u64>| least.max(*span.start())..=greatest.min(*span.end());
        Self(self.0.iter().map(cut).filter(|span| !span.is_empty()).collect())
    }

    /// Splits the list into its ranges: `2,5..9` gives `2` and `5..9`.
    pub fn parts(&self) -> impl Iterator<Item = Self> {
        self.0.iter().cloned().map(Self::from)
    }
}

impl fmt::Display for Spans {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |span: &RangeInclusive<u64>| match span.start() == span.end() {
            true => span.start().to_string(),
            false => format!("{}..{}", span.start(), span.end()),
        };
        f.write_str(&Vec::from_iter(self.0.iter().map(text)).join(","))
    }
}

impl From<u64> for Spans {
    fn from(value: u64) -> Self {
        (value..=value).into()
    }
}

impl FromIterator<Spans> for Spans {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }
}

impl From<RangeInclusive<u64>> for Spans {
    fn from(span: RangeInclusive<u64>) -> Self {
        Self(vec![span])
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn distinct_values_are_those_of_a_sorted_set() {
        let mut rng = fastrand::Rng::with_seed(31);
        for _ in 0..500 {
            let span = |_| {
                let first = rng.u64(..30);
                Spans::from(first..=first + rng.u64(..6))
            };
            let spans: Spans = (0..5).map(span).collect();
            assert!(spans.distinct().values().eq(BTreeSet::from_iter(spans.values())), "{spans}");
        }
    }
}
