//! The `table` subcommand, which prints the numbers of necklaces (classes of words) over ranges of
//! q, n and λ. The flag `-l` gives λ. A *base* is a [`Problem`] that stands for one q, with n = 1
//! and λ = 1; the other problems for that q are made from it.
//!
//! Most of this file works out which pairs of q and λ a range stands for. A range skips any q that
//! is not the size of a field, or whose field has none of the requested values of λ.

use necklaces::count::{restricted, twist_classes};
use necklaces::{Category, Field, Problem, Restriction, limits, parse_integer};

use super::flags::SharedFlags;
use super::plain;
use super::stderr::note;
use crate::common::text::{Failure, Fallible, Format, Output, Spans};
use crate::common::write::table;
use crate::common::write::table::CountColumn;

const EXAMPLES: &str = "\
-q, -n and -l take inclusive ranges (2..13) and lists (2,3,5), and -l takes all.
A range passes over any q that has no field, or no such lambda.

Formats: text, csv, json, markdown, latex, bfile (one q and one lambda)

Examples:
  necklaces table -q 2..13 -n 1..12
  necklaces table -q 13 -n 1..12 -l all --format markdown
  necklaces table -q 3 -n 1..1000 -l 2 --format bfile";

const FORMATS: &[Format] =
    &[Format::Text, Format::Csv, Format::Json, Format::Markdown, Format::Latex, Format::Bfile];
/// The maximum number of columns in a grid of counts. There is a limit because all the columns are
/// held in memory.
const MOST_COLUMNS: usize = 10_000;
/// The largest prime that fits in a `u64`. Every smaller integer is an element of its field, so
/// that field is used to test whether an integer λ could be valid for any q.
const LARGEST_PRIME: u64 = u64::MAX - 58;

/// Print the numbers of classes over ranges of q, n and lambda
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {}

/// The ranges and options of a table, which are validated before anything is printed.
struct TableRequest {
    qs: Spans,
    ns: Spans,
    /// The value of `-l`, or `None` for `-l all`. It stays as text because an element such as `-1`
    /// has a different value in each field.
    lambdas: Option<String>,
    category: Category,
    restriction: Restriction,
    /// Whether `-q` gives more than one value. If so, a λ that is not in some field is skipped for
    /// that field, instead of being an error.
    has_several_q: bool,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        let request = TableRequest::read(flags)?;
        request.check_sizes(format)?;
        let has_large_range =
            request.qs.parts().any(|part| part.greatest() > limits::PRIME_POWER.max(part.least()));
        if request.category != Category::Plain && has_large_range {
            note(output.charset, "note: above 65,536 the range of q takes in primes only");
        }
        request.write(output, format)?;
        match request.fields().find(|(base, _)| base.q() > 2) {
            Some((base, _)) => {
                let longest = base.with_n(request.ns.greatest())?;
                plain::note_if_counts_differ(flags, &longest, &request.restriction, output)
            }
            None => Ok(()),
        }
    }
}

impl TableRequest {
    /// Writes the table. CSV and JSON have a line for each count. The other formats have a grid
    /// with a row for each n. If some q needs several columns for its values of λ, each q gets its
    /// own grid.
    fn write(&self, output: &mut Output, format: Format) -> Fallible {
        if matches!(format, Format::Csv | Format::Json) {
            table::start_records(output, format)?;
            for (base, lambdas) in self.fields() {
                for n in self.ns.values() {
                    let base = base.with_n(n)?;
                    lambdas.values().try_for_each(|lambda| {
                        table::record(output, format, &base.with_lambda(lambda)?, &self.restriction)
                    })?;
                }
            }
            return Ok(());
        }

        let columns = self.columns()?;
        if format == Format::Bfile && columns.len() > 1 {
            return Err(Failure::input(
                "a b-file holds one sequence",
                "give a single q and a single λ, or use --format csv",
            ));
        }
        if format == Format::Bfile && !self.ns.ascends() {
            return Err(Failure::input(
                "a b-file lists each n once, in order",
                "write it like 1..100",
            )
            .at("-n"));
        }
        if format == Format::Bfile && !self.ns.is_unbroken() {
            let fix =
                format!("write {}..{}, or use --format csv", self.ns.least(), self.ns.greatest());
            return Err(Failure::input("a b-file has no gaps", fix).at("-n"));
        }

        let fields: Vec<&[CountColumn]> =
            columns.chunk_by(|a, b| a.problem.q() == b.problem.q()).collect();
        let grids = if fields.len() == columns.len() { vec![&columns[..]] } else { fields };
        for (index, grid) in grids.into_iter().enumerate() {
            if index > 0 {
                output.line("")?;
            }
            table::write(output, format, grid, &self.ns, &self.restriction)?;
        }
        Ok(())
    }

    /// Parses and validates the flags. A q is unusable if it has no field, or none of the requested
    /// values of λ. Fails if every q is unusable, or if an unusable q was listed singly and not as
    /// part of a range.
    fn read(flags: &SharedFlags) -> Fallible<Self> {
        let values = flags.values()?;
        let qs = Spans::parse("-q", &values.q, Problem::parse_q)?;
        let ns = Spans::parse("-n", &values.n, parse_integer)?;
        let lambdas = (!values.lambda.trim().eq_ignore_ascii_case("all")).then_some(values.lambda);
        let has_several_q = qs.least() < qs.greatest();
        let mut request = Self {
            qs,
            ns,
            lambdas,
            category: values.category,
            restriction: flags.restriction()?,
            has_several_q,
        };

        Problem::new(2, request.ns.least(), 1, request.category)?.with_n(request.ns.greatest())?;
        for q in request.qs.singles() {
            request.lambdas_of(&Problem::new(q, 1, 1, request.category)?)?;
        }

        let largest =
            request.qs.parts().filter_map(|part| request.last_base(&part)).max_by_key(Problem::q);
        let largest = largest.ok_or_else(|| {
            Failure::input("no value in the range has a field", "widen it, or use -c plain")
                .at("-q")
        })?;
        request.check_lambdas(&largest)?;

        // At least one q must be usable. If none is, report the error for the largest.
        let usable: Spans = request.qs.parts().map(|part| request.usable(&part)).collect();
        if usable.values().all(|q| request.field(q).is_none()) {
            request.lambdas_of(&largest)?;
        }
        request.qs = usable;
        Ok(request)
    }

    /// Fails if one of the comma-separated items of `-l` is invalid in every field, so that a
    /// mistake is not silently skipped. `largest` is the problem for the table's largest q.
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

    /// Returns the problem for `q` with n = 1 and λ = 1, and the values of λ to tabulate for it.
    /// Returns `None` if this q is to be skipped.
    fn field(&self, q: u64) -> Option<(Problem, Spans)> {
        let base = self.base(q)?;
        self.lambdas_of(&base).ok().map(|lambdas| (base, lambdas))
    }

    /// Iterates over each q that is not skipped, giving its problem (with n = 1 and λ = 1) and the
    /// values of λ to tabulate.
    fn fields(&self) -> impl Iterator<Item = (Problem, Spans)> {
        self.qs.values().filter_map(|q| self.field(q))
    }

    /// Returns the values of λ to tabulate for the q of `base`, or fails if there are none. If the
    /// table has several q, values that this field lacks are skipped.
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

    /// Checks, before any output, that the table's largest counts are small enough to compute. They
    /// must also be small enough to write in full, unless the format is text, which can abbreviate
    /// them.
    ///
    /// Also checks flags such as `--content` against the table's first q and n, since `--content`
    /// suits only one q and n.
    fn check_sizes(&self, format: Format) -> Fallible {
        for (base, _) in
            self.qs.parts().filter_map(|part| part.values().rev().find_map(|q| self.field(q)))
        {
            let count = restricted(&base.with_n(self.ns.greatest())?, &self.restriction)?;
            if format != Format::Text {
                count.check_size()?;
            }
        }
        let least =
            self.fields().next().map(|(base, _)| base.with_n(self.ns.least())).transpose()?;
        Ok(least.map_or(Ok(()), |least| self.restriction.check(&least))?)
    }

    /// Returns a column for each q and λ. With `-l all`, values of λ with the same multiplicative
    /// order share a column, since their counts are equal.
    fn columns(&self) -> Fallible<Vec<CountColumn>> {
        let mut columns = Vec::new();
        for (base, lambdas) in self.fields() {
            if self.lambdas.is_none() {
                columns.extend(
                    twist_classes(&base)
                        .iter()
                        .filter(|class| class.order <= 2 || !self.restriction.is_mirrored())
                        .map(|class| CountColumn::of_class(&base, class))
                        .collect::<Result<Vec<_>, _>>()?,
                );
            } else {
                for lambda in lambdas.values().take(MOST_COLUMNS + 1) {
                    columns.push(CountColumn::new(base.with_lambda(lambda)?));
                }
            }
            if columns.len() > MOST_COLUMNS {
                return Err(Failure::input(
                    "the grid is past the limit of 10,000 columns",
                    "narrow -q or -l, or use --format csv",
                ));
            }
        }
        Ok(columns)
    }
}

/// Parses one item of `-l`, an element or a range of elements, in the field of `base`.
fn elements(base: &Problem, item: &str) -> Fallible<Spans> {
    Spans::parse("-l", item, |text| match base.field() {
        Some(field) => parse_integer(text).or_else(|_| field.parse_element(text)),
        None => parse_integer(text),
    })
}
