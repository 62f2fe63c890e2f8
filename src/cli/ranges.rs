//! Reads `-q`, `-n` and `-l` as ranges, for the `table` and `compare` subcommands. The flag `-l`
//! gives λ. A *case* is one choice of q, n and λ. A *base* is a [`Problem`] that stands for one q,
//! with n = 1 and λ = 1; the other problems for that q are made from it.
//!
//! Most of this file works out which pairs of q and λ a range stands for. A range skips any q that
//! is not the size of a field, or whose field has none of the requested values of λ.
//! Notes on standard error name the fields that lack a requested λ.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use necklaces::count::{twist_classes, twist_orders};
use necklaces::{Category, Field, Problem, Restriction, limits, parse_integer};

use super::flags::{ProblemText, SharedFlags};
use super::progress::with_status_bar;
use super::stderr::note;
use crate::common::text::{Charset, Failure, Fallible, Spans};
use crate::common::write::table::CountColumn;

/// The maximum number of pairs of q and λ in a grid. There is a limit because they are all held in
/// memory.
pub const MOST_COLUMNS: usize = 10_000;
/// The largest prime that fits in a `u64`. Every smaller integer is an element of its field, so
/// that field is used to test whether an integer λ could be valid for any q.
const LARGEST_PRIME: u64 = u64::MAX - 58;
/// A note names at most this many values of q.
const MOST_NAMED: usize = 12;
/// The letters that can stand for a field's generator in the value of `-l`.
const GENERATOR_NAMES: [char; 5] = ['a', 'A', 'α', 'w', 'ω'];

/// The ranges of q, n and λ that the flags give, validated before anything is printed.
pub struct Ranges {
    pub qs: Spans,
    /// The values of q as the user gave them, including any that `qs` leaves out as unusable.
    given_qs: Spans,
    pub ns: Spans,
    /// The value of `-l`, or `None` for `-l all`. It stays as text because an element such as `-1`
    /// has a different value in each field.
    pub lambdas: Option<String>,
    category: Category,
    pub restriction: Restriction,
    /// Whether `-q` gives more than one value. If so, a λ that is not in some field is skipped for
    /// that field, instead of being an error.
    has_several_q: bool,
    /// Whether the values of λ are sorted, with repeats removed, in each field.
    is_distinct: bool,
}

impl Ranges {
    /// Whether q, n or λ is written as a range, a list or `all`, even one with a single value.
    pub fn are_written_in(values: &ProblemText) -> bool {
        let texts = [&values.q, &values.n, &values.lambda];
        is_all(&values.lambda) || texts.into_iter().any(|text| Spans::is_range_or_list(text))
    }

    /// Parses and validates the flags. A q is unusable if it has no field, or none of the requested
    /// values of λ. Fails if every q is unusable, or if an unusable q was listed singly and not as
    /// part of a range. Prints a note if a range of λ could be mistaken for a range of powers.
    pub fn read(flags: &SharedFlags, charset: Charset) -> Fallible<Self> {
        let values = flags.values()?;
        note_if_range_has_generator(&values.lambda, charset);
        let qs = Spans::parse("-q", &values.q, Problem::parse_q)?;
        let ns = Spans::parse("-n", &values.n, parse_integer)?;
        let lambdas = (!is_all(&values.lambda)).then_some(values.lambda);
        let has_several_q = qs.least() < qs.greatest();
        let mut ranges = Self {
            given_qs: qs.clone(),
            qs,
            ns,
            lambdas,
            category: values.category,
            restriction: flags.restriction()?,
            has_several_q,
            is_distinct: false,
        };

        Problem::new(2, ranges.ns.least(), 1, ranges.category)?.with_n(ranges.ns.greatest())?;
        for q in ranges.qs.singles() {
            ranges.lambdas_of(&Problem::new(q, 1, 1, ranges.category)?)?;
        }

        let largest =
            ranges.qs.parts().filter_map(|part| ranges.last_base(&part)).max_by_key(Problem::q);
        let largest = largest.ok_or_else(|| {
            Failure::input("no value in the range has a field", "widen it, or use -c plain")
                .at("-q")
        })?;
        ranges.check_lambdas(&largest)?;

        // At least one q must be usable. If none is, report the error for the largest.
        let usable: Spans = ranges.qs.parts().map(|part| ranges.usable(&part)).collect();
        if usable.values().all(|q| ranges.field(q).is_none()) {
            ranges.lambdas_of(&largest)?;
        }
        ranges.qs = usable;
        Ok(ranges)
    }

    /// Returns these ranges with their values in increasing order, and each case only once. Without
    /// this, `-l 1,-1` would give the same case twice in a field where 1 = −1.
    pub fn distinct(self) -> Self {
        Self { qs: self.qs.distinct(), ns: self.ns.distinct(), is_distinct: true, ..self }
    }

    /// Prints notes on the fields, and the values of λ, that the ranges leave out.
    pub fn note_omissions(&self, charset: Charset) {
        self.note_if_primes_only(charset);
        // Every field has λ = 1, so the default needs no search.
        let Some(text) = self.lambdas.as_deref().filter(|&text| text != "1") else { return };
        let lacks_all = |base: &Problem| self.unrestricted_lambdas(base).is_err();
        let lacks_some = |base: &Problem| {
            let is_whole = |item| match (self.item_of(base, item), elements(base, item)) {
                (Ok(kept), Ok(given)) => kept == given,
                _ => false,
            };
            !text.split(',').all(is_whole)
        };
        if let Some(qs) = named(self.lacking(&self.given_qs, lacks_all)) {
            note(charset, format!("note: skipped for having no such λ: q = {qs}"));
        }
        if let Some(qs) = named(self.lacking(&self.qs, lacks_some).filter(|base| !lacks_all(base)))
        {
            note(
                charset,
                format!("note: some values of λ are skipped, as they are missing for q = {qs}"),
            );
        }
    }

    /// Iterates in increasing order over the bases in `qs` that are missing a λ, by `lacks`.
    /// Above [`limits::PRIME_POWER`] it stops at the first field that lacks nothing, because every
    /// larger field has that one's integers.
    fn lacking(
        &self,
        qs: &Spans,
        lacks: impl Fn(&Problem) -> bool + Copy,
    ) -> impl Iterator<Item = Problem> {
        let qs = qs.distinct();
        let bases = |qs: Spans| qs.values().filter_map(|q| self.base(q));
        let small = bases(qs.within(0, limits::PRIME_POWER));
        let large = bases(qs.within(limits::PRIME_POWER + 1, u64::MAX));
        small.filter(lacks).chain(large.take_while(lacks))
    }

    /// Prints a note if a range of q goes past the largest supported field that is not prime.
    fn note_if_primes_only(&self, charset: Charset) {
        let is_large = |part: Spans| part.greatest() > limits::PRIME_POWER.max(part.least());
        if self.category != Category::Plain && self.qs.parts().any(is_large) {
            note(charset, "note: above 65,536 the range of q takes in primes only");
        }
    }

    /// Calls `visit` on the problem for each q, n and λ, with q changing slowest and λ fastest.
    pub fn for_each_case(&self, mut visit: impl FnMut(&Problem) -> Fallible) -> Fallible {
        for (base, lambdas) in self.fields() {
            for n in self.ns.values() {
                let base = base.with_n(n)?;
                lambdas.values().try_for_each(|lambda| visit(&base.with_lambda(lambda)?))?;
            }
        }
        Ok(())
    }

    /// Fails if one of the comma-separated items of `-l` is invalid in every field, so that a
    /// mistake is not silently skipped. `largest` is the problem for the largest q.
    fn check_lambdas(&self, largest: &Problem) -> Fallible {
        let has_generator = Problem::new(limits::PRIME_POWER, 1, 1, self.category)?;
        let has_any_integer = Problem::new(LARGEST_PRIME, 1, 1, self.category)?;
        for item in self.lambdas.iter().flat_map(|text| text.split(',')) {
            let is_integer = Spans::parse("-l", item, parse_integer).is_ok();
            let is_element =
                [&has_generator, &has_any_integer].iter().any(|base| elements(base, item).is_ok());
            let is_never_valid =
                |lambdas: Spans| lambdas.least() == 0 || !self.category.is_twisted();
            if !is_element || is_integer && elements(largest, item).is_ok_and(is_never_valid) {
                self.item_of(largest, item)?;
            }
        }
        Ok(())
    }

    /// Removes from a range of q any value above [`limits::PRIME_POWER`] whose field contains none
    /// of the requested values of λ.
    ///
    /// Only prime fields are that large, so if one of them contains a requested λ, every larger
    /// field does too. Bisection therefore finds the first q to keep, however long the range.
    fn usable(&self, range: &Spans) -> Spans {
        let large = range.within(limits::PRIME_POWER + 1, u64::MAX);
        let is_usable_by = |q| {
            self.last_base(&large.within(0, q)).is_some_and(|base| self.lambdas_of(&base).is_ok())
        };
        let small = range.within(0, limits::PRIME_POWER);
        let mut unusable = large.least().saturating_sub(1);
        let mut first = large.greatest();
        if !is_usable_by(first) {
            return small;
        }
        while first - unusable > 1 {
            let middle = unusable.midpoint(first);
            if is_usable_by(middle) {
                first = middle;
            } else {
                unusable = middle;
            }
        }
        [small, large.within(first, u64::MAX)].into_iter().collect()
    }

    /// Returns the problem, with n = 1 and λ = 1, for the last valid q in `range`, if there is one.
    fn last_base(&self, range: &Spans) -> Option<Problem> {
        range.values().rev().find_map(|q| self.base(q))
    }

    /// Returns the problem for `q` with n = 1 and λ = 1. Returns `None` if q is invalid, for
    /// example if the chosen kind of necklace needs a field and there is none of size q.
    fn base(&self, q: u64) -> Option<Problem> {
        let exists = self.category == Category::Plain || Field::exists(q);
        exists.then(|| Problem::new(q, 1, 1, self.category).ok())?
    }

    /// Returns the problem for `q` with n = 1 and λ = 1, and the values of λ to use for it.
    /// Returns `None` if this q is to be skipped.
    pub fn field(&self, q: u64) -> Option<(Problem, Spans)> {
        let base = self.base(q)?;
        let lambdas = self.lambdas_of(&base).ok()?;
        Some((base, if self.is_distinct { lambdas.distinct() } else { lambdas }))
    }

    /// Iterates over each q that is not skipped, giving its problem (with n = 1 and λ = 1) and the
    /// values of λ to use.
    pub fn fields(&self) -> impl Iterator<Item = (Problem, Spans)> {
        self.qs.values().filter_map(|q| self.field(q))
    }

    /// Returns the values of λ to use for the q of `base`, or fails if there are none. If
    /// there are several q, any λ that this field lacks is skipped.
    fn lambdas_of(&self, base: &Problem) -> Fallible<Spans> {
        let lambdas = self.unrestricted_lambdas(base)?;
        if !self.restriction.is_mirrored() {
            return Ok(lambdas);
        }
        // `--mirror` needs λ = ±1. Any other λ is skipped, or is an error if the user named it for
        // a single q.
        let check = |lambda| {
            Ok::<_, Failure>(
                Restriction::default().with_mirror(true).check(&base.with_lambda(lambda)?)?,
            )
        };
        if self.lambdas.is_some() && !self.has_several_q {
            lambdas.values().try_for_each(check)?;
        }

        let minus_one = base.field().map_or(1, |field| field.characteristic() - 1);
        let signs = [1].into_iter().chain((minus_one > 1).then_some(minus_one));
        let kept: Spans = signs.map(|sign| lambdas.within(sign, sign)).collect();
        if kept.values().next().is_none() {
            check(lambdas.least())?;
        }
        Ok(kept)
    }

    /// Returns the values of λ that `-l` gives for the q of `base`. It ignores `--mirror`, which
    /// allows only λ = ±1.
    fn unrestricted_lambdas(&self, base: &Problem) -> Fallible<Spans> {
        let last = if self.category.is_twisted() { base.q() - 1 } else { 1 };
        let Some(text) = &self.lambdas else { return Ok((1..=last).into()) };
        let items: Vec<_> = text.split(',').map(|item| self.item_of(base, item)).collect();
        let skips_missing = self.has_several_q && items.iter().any(Result::is_ok);
        items.into_iter().filter(|item| item.is_ok() || !skips_missing).collect()
    }

    /// Returns the values of λ that `item` stands for in the field of `base`. `item` is one
    /// comma-separated part of `-l`: an element, or a range of elements.
    fn item_of(&self, base: &Problem, item: &str) -> Fallible<Spans> {
        let lambdas = elements(base, item)?;
        base.with_lambda(lambdas.least())?;
        if !self.has_several_q || !self.category.is_twisted() {
            base.with_lambda(lambdas.greatest())?;
        }
        Ok(lambdas.within(1, base.q() - 1))
    }

    /// Counts the [columns](Self::columns) without making them. Returns `None` if there are more
    /// than [`MOST_COLUMNS`].
    pub fn column_count(&self) -> Option<usize> {
        self.fields().try_fold(0, |count, (base, lambdas)| {
            let more = match self.lambdas {
                None => twist_orders(&base).into_iter().filter(|&order| self.allows(order)).count(),
                Some(_) => lambdas.values().take(MOST_COLUMNS + 1).count(),
            };
            Some(count + more).filter(|&count| count <= MOST_COLUMNS)
        })
    }

    /// Whether `-l all` includes the values of λ with this multiplicative order. `--mirror` allows
    /// only λ = ±1.
    fn allows(&self, order: u64) -> bool {
        order <= 2 || !self.restriction.is_mirrored()
    }

    /// Returns a column for each q and λ, with a progress bar if that takes long. With `-l all`,
    /// values of λ with the same multiplicative order share a column, since their counts and costs
    /// are equal. Returns `None` if there are more than [`MOST_COLUMNS`].
    pub fn columns(&self, charset: Charset) -> Fallible<Option<Vec<CountColumn>>> {
        let Some(count) = self.column_count() else { return Ok(None) };
        let made = AtomicUsize::new(0);
        let status = || ("listing the cases".into(), made.load(Relaxed) as f64 / count as f64);
        with_status_bar(charset, status, || {
            let mut columns = Vec::new();
            for (base, lambdas) in self.fields() {
                if self.lambdas.is_none() {
                    for class in
                        twist_classes(&base).iter().filter(|class| self.allows(class.order))
                    {
                        columns.push(CountColumn::of_class(&base, class)?);
                    }
                } else {
                    for lambda in lambdas.values() {
                        columns.push(CountColumn::new(base.with_lambda(lambda)?));
                    }
                }
                made.store(columns.len(), Relaxed);
            }
            Ok(Some(columns))
        })
    }
}

/// Prints a note if `lambdas`, the value of `-l`, has a range with the generator `a` in one of its
/// ends. Such a range looks as if it ran over powers, but does not.
fn note_if_range_has_generator(lambdas: &str, charset: Charset) {
    let has_generator = |end: &str| end.contains(GENERATOR_NAMES);
    let mut ranges = lambdas.split(',').filter_map(Spans::ends);
    if ranges.any(|(first, last)| has_generator(first) || has_generator(last)) {
        let meaning = "a range of λ runs over the elements' integers, not over powers of a";
        note(charset, format!("note: {meaning}; for powers, give a list such as a,a^2,a^3"));
    }
}

/// Lists the q of the first few `bases`, with an ellipsis if there are more. Returns `None` if
/// there are none.
fn named(mut bases: impl Iterator<Item = Problem>) -> Option<String> {
    let mut names =
        Vec::from_iter(bases.by_ref().take(MOST_NAMED).map(|base| base.q().to_string()));
    if names.len() == MOST_NAMED && bases.next().is_some() {
        names.push("…".into());
    }
    (!names.is_empty()).then(|| names.join(", "))
}

/// Parses one item of `-l`, an element or a range of elements, in the field of `base`.
fn elements(base: &Problem, item: &str) -> Fallible<Spans> {
    Spans::parse("-l", item, |text| match base.field() {
        Some(field) => parse_integer(text).or_else(|_| field.parse_element(text)),
        None => parse_integer(text),
    })
}

/// Whether the value of `-l` is `all`, which asks for every λ.
fn is_all(lambdas: &str) -> bool {
    lambdas.trim().eq_ignore_ascii_case("all")
}
