//! The `table` subcommand, which prints the numbers of necklaces (classes of words) over ranges of
//! q, n and λ.

use necklaces::count::restricted;

use super::flags::SharedFlags;
use super::plain;
use super::ranges::{MOST_COLUMNS, Ranges};
use crate::common::text::{Failure, Fallible, Format, Output, commas};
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
        write(&ranges, output, format)?;
        match ranges.fields().find(|(base, _)| base.q() > 2) {
            Some((base, _)) => {
                let longest = base.with_n(ranges.ns.greatest())?;
                plain::note_if_counts_differ(flags, &longest, &ranges.restriction, output)
            }
            None => Ok(()),
        }
    }
}

/// Writes the table. CSV and JSON have a line for each count. The other formats have a grid
/// with a row for each n. If some q needs several columns for its values of λ, each q gets its
/// own grid.
fn write(ranges: &Ranges, output: &mut Output, format: Format) -> Fallible {
    if matches!(format, Format::Csv | Format::Json) {
        table::start_records(output, format)?;
        return ranges
            .for_each_case(|case| table::record(output, format, case, &ranges.restriction));
    }

    let columns = ranges.columns()?.ok_or_else(|| {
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
    for (index, grid) in grids.into_iter().enumerate() {
        if index > 0 {
            output.line("")?;
        }
        table::write(output, format, grid, &ranges.ns, &ranges.restriction)?;
    }
    Ok(())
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
        let count = restricted(&base.with_n(ranges.ns.greatest())?, &ranges.restriction)?;
        if format != Format::Text {
            count.check_size()?;
        }
    }
    let least =
        ranges.fields().next().map(|(base, _)| base.with_n(ranges.ns.least())).transpose()?;
    Ok(least.map_or(Ok(()), |least| ranges.restriction.check(&least))?)
}
