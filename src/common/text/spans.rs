//! Lists and inclusive ranges of values, such as `2,3,5..9`.

use std::fmt;
use std::ops::RangeInclusive;

use super::{Failure, Fallible};

#[derive(Clone, PartialEq)]
pub struct Spans(Vec<RangeInclusive<u64>>);

impl Spans {
    /// `read` reads one value.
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
            let (first, last) = ["..=", "...", "..", "…"]
                .iter()
                .find_map(|dots| item.split_once(dots))
                .unwrap_or((item, item));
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

    pub fn values(&self) -> impl DoubleEndedIterator<Item = u64> + use<> {
        self.0.clone().into_iter().flatten()
    }

    /// The values that were named on their own, and not as part of a range.
    pub fn singles(&self) -> impl Iterator<Item = u64> {
        self.0.iter().filter(|span| span.start() == span.end()).map(|span| *span.start())
    }

    /// Its value, if it has just one.
    pub fn only(&self) -> Option<u64> {
        Some(self.least()).filter(|&least| least == self.greatest())
    }

    pub fn ascends(&self) -> bool {
        self.0.windows(2).all(|pair| pair[0].end() < pair[1].start())
    }

    /// Whether each value is one more than the last.
    pub fn is_unbroken(&self) -> bool {
        self.0.windows(2).all(|pair| pair[0].end().checked_add(1) == Some(*pair[1].start()))
    }

    pub fn least(&self) -> u64 {
        self.0.iter().map(|span| *span.start()).min().unwrap_or(0)
    }

    pub fn greatest(&self) -> u64 {
        self.0.iter().map(|span| *span.end()).max().unwrap_or(0)
    }

    /// The values from `least` to `greatest` alone.
    pub fn within(&self, least: u64, greatest: u64) -> Self {
        let cut = |span: &RangeInclusive<u64>| least.max(*span.start())..=greatest.min(*span.end());
        Self(self.0.iter().map(cut).filter(|span| !span.is_empty()).collect())
    }

    /// Each of its ranges by itself.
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
