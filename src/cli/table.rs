//! The `table` subcommand, which prints the numbers of necklaces (classes of words) over ranges of
//! q, n and λ.

use std::sync::Mutex;
use std::time::Duration;

use necklaces::count::{BurnsideTable, Count};
use necklaces::{Control, ErrorKind, Problem, Restriction};

use super::count::count_classes;
use super::flags::SharedFlags;
use super::plain;
use super::progress::writing_with_bar;
use super::ranges::{MOST_COLUMNS, Ranges};
use crate::common::text::restriction::possible_avoided;
use crate::common::text::{Failure, Fallible, Format, Output, Spelling, commas};
use crate::common::write::table;
use crate::common::write::table::{CellCounter, CountColumn};

const EXAMPLES: &str = "\
-q, -n and -l take inclusive ranges (2..13) and lists (2,3,5), and -l takes all.
A range passes over any q that has no field, or no such lambda.

Formats: text, csv, json, markdown, latex, bfile (one q and one lambda)

Examples:
  necklaces table -q 2..13 -n 1..12
  necklaces table -q 13 -n 1..12 -l all --format markdown
  necklaces table -q 2..6 -n 1..12 --no-equal-neighbours
  necklaces table -q 3 -n 1..1000 -l 2 --format bfile";

const FORMATS: &[Format] =
    &[Format::Text, Format::Csv, Format::Json, Format::Markdown, Format::Latex, Format::Bfile];

/// Print the numbers of classes over ranges of q, n and lambda
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        let ranges = Ranges::read(flags, output.charset)?;
        check_sizes(&ranges, format)?;
        ranges.note_omissions(output.charset);
        // This command writes no necklace, so it ignores a notation that does not suit q.
        let spelling = flags.spelling(2).unwrap_or_default();
        let charset = output.charset;
        let progress = Progress { ranges: &ranges, latest: Mutex::default() };
        writing_with_bar(
            output,
            || progress.status(),
            |writer| {
                let mut output = Output::new(writer, charset);
                write(&progress, &spelling, &mut output, format)?;
                output.finish()
            },
        )?;
        match ranges.fields().find(|(base, _)| base.q() > 2) {
            Some((base, _)) => {
                let longest = base.with_n(ranges.ns.greatest())?;
                plain::note_if_counts_differ(flags, &longest, &ranges.restriction, output)
            }
            None => Ok(()),
        }
    }
}

/// The order in which a table's counts are found.
#[derive(Clone, Copy)]
enum Order {
    /// Every n for one q, and then the next q.
    ByQ,
    /// Every q for one n, and then the next n.
    ByN,
}

/// Finds a table's counts, and keeps track of how much of the whole table is done.
struct Progress<'a> {
    ranges: &'a Ranges,
    /// The q and n of the latest count, the order of the counts, and that count's own progress.
    latest: Mutex<Option<(u64, u64, Order, Control)>>,
}

impl Progress<'_> {
    /// Counts the classes for one cell of a table that is filled in this order.
    fn count(&self, problem: &Problem, order: Order) -> Fallible<Count> {
        let control = Control::new();
        if let Ok(mut latest) = self.latest.lock() {
            *latest = Some((problem.q(), problem.n(), order, control.clone()));
        }
        count_classes(problem, &within_colours(self.ranges, problem), &control)
    }

    /// Returns the progress bar's label, and the fraction of the table's cells that are done.
    fn status(&self) -> (String, f64) {
        let latest = self.latest.lock().ok().and_then(|latest| latest.clone());
        let Some((q, n, order, control)) = latest else { return ("counting".into(), 0.0) };
        let of_q = self.ranges.qs.share(q);
        let of_n = self.ranges.ns.share(n);
        let ((outer, outer_step), (inner, inner_step)) = match order {
            Order::ByQ => (of_q, of_n),
            Order::ByN => (of_n, of_q),
        };
        let done = outer + outer_step * (inner + inner_step * control.progress());
        (format!("counting q = {q}, n = {n}"), done)
    }
}

/// Writes the table. CSV and JSON have a line for each count. The other formats have a grid
/// with a row for each n. If some q needs several columns for its values of λ, each q gets its
/// own grid.
fn write(
    progress: &Progress,
    spelling: &Spelling,
    output: &mut Output,
    format: Format,
) -> Fallible {
    let ranges = progress.ranges;
    let restriction = &ranges.restriction;
    if matches!(format, Format::Csv | Format::Json) {
        let counter =
            CellCounter { restriction, count: &|problem| progress.count(problem, Order::ByQ) };
        table::start_records(output, format)?;
        return ranges.for_each_case(|case| table::record(output, format, case, &counter));
    }

    let columns = ranges.columns(output.charset)?.ok_or_else(|| {
        Failure::input(
            format!("the grid is past the limit of {} columns", commas(MOST_COLUMNS)),
            "narrow -q or -l, or use --format csv",
        )
    })?;
    if format == Format::Bfile && columns.len() > 1 {
        return Err(Failure::input(
            "a b-file holds one sequence",
            "give a single q and a single λ, or use --format csv",
        ));
    }
    if format == Format::Bfile && !ranges.ns.ascends() {
        return Err(
            Failure::input("a b-file lists each n once, in order", "write it like 1..100").at("-n")
        );
    }
    if format == Format::Bfile && !ranges.ns.is_unbroken() {
        let fix =
            format!("write {}..{}, or use --format csv", ranges.ns.least(), ranges.ns.greatest());
        return Err(Failure::input("a b-file has no gaps", fix).at("-n"));
    }

    let fields: Vec<&[CountColumn]> =
        columns.chunk_by(|a, b| a.problem.q() == b.problem.q()).collect();
    let grids = if fields.len() == columns.len() { vec![&columns[..]] } else { fields };
    let order = if grids.len() > 1 { Order::ByQ } else { Order::ByN };
    let counter = CellCounter { restriction, count: &|problem| progress.count(problem, order) };
    for (index, grid) in grids.into_iter().enumerate() {
        if index > 0 {
            output.line("")?;
        }
        table::write(output, format, grid, &ranges.ns, &counter, spelling)?;
    }
    Ok(())
}

/// Returns the table's restriction for one problem, without any word to avoid that needs more
/// colours than the problem has. Such a word cannot occur. The table's greatest q keeps every word,
/// so that a word which suits no q is refused.
fn within_colours(ranges: &Ranges, problem: &Problem) -> Restriction {
    let asked = &ranges.restriction;
    match problem.q() == ranges.qs.greatest() {
        true => asked.clone(),
        false => asked.clone().with_avoided(possible_avoided(asked, problem.q())),
    }
}

/// Checks, before any output, that the table's largest counts are small enough to compute. They
/// must also be small enough to write in full, unless the format is text, which can abbreviate
/// them.
///
/// Also checks flags such as `--content` against the table's first q and n, since `--content`
/// suits only one q and n.
fn check_sizes(ranges: &Ranges, format: Format) -> Fallible {
    for (base, _) in
        ranges.qs.parts().filter_map(|part| part.values().rev().find_map(|q| ranges.field(q)))
    {
        // With no time allowed, the table is built only if it is a sum of powers. No other count
        // can have too many digits.
        let largest = base.with_n(ranges.ns.greatest())?;
        let no_time = Control::new().within(Duration::ZERO);
        match BurnsideTable::new(&largest, &within_colours(ranges, &largest), &no_time) {
            Ok(table) if format != Format::Text => table.count().check_size()?,
            Err(error) if error.kind() != ErrorKind::Cancelled => return Err(error.into()),
            _ => {}
        }
    }
    let least =
        ranges.fields().next().map(|(base, _)| base.with_n(ranges.ns.least())).transpose()?;
    Ok(least.map_or(Ok(()), |least| within_colours(ranges, &least).check(&least))?)
}
