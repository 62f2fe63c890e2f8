//! The `compare` subcommand. For one *case* (a choice of q, n and λ), it runs the five methods of
//! counting necklaces and prints their costs side by side. For ranges of cases, or for a figure, it
//! runs nothing, and predicts how much the paper's best method saves.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use necklaces::count::{Attempt, Method};
use necklaces::{BigUint, Control, Problem, Restriction, ensure_memory};

use super::flags::SharedFlags;
use super::plain;
use super::progress::{with_bar, with_status_bar};
use super::ranges::{MOST_COLUMNS, Ranges};
use crate::common::text::output::count_keys;
use crate::common::text::{Charset, Failure, Fallible, Format, Output, commas, duration};
use crate::common::write::compare::{MethodRow, PATIENCE, agree, results};
use crate::common::write::savings::CostMeasure;
use crate::common::write::savings_grid::{GridRequest, SavingsGrid};
use crate::common::write::{compare, figure, savings_grid};

const EXAMPLES: &str = "\
-q, -n and -l take inclusive ranges (2..13) and lists (2,3,5), and -l takes all. Over ranges
no method is run: a grid shows what grouped is predicted to save over direct, and marks where
that is half or less.

Formats: text; json and csv (a record for each method, or over ranges for each case); a page in
markdown or latex; a figure in svg or tikz (bars for one case, curves along one range, a shaded
grid for more)

Examples:
  necklaces compare --example 7
  necklaces compare -q 1009 -n 360 -l 11 --force
  necklaces compare -q 2..13 -n 1..12 -l all
  necklaces compare -q 13 -n 1..24 --measure exponentiations --format svg";

const FORMATS: &[Format] = &[
    Format::Text,
    Format::Json,
    Format::Csv,
    Format::Markdown,
    Format::Latex,
    Format::Svg,
    Format::Tikz,
];

/// The maximum number of entries in a grid of savings. There is a limit because they are all held
/// in memory.
const MOST_ENTRIES: usize = 1_000_000;
/// The most memory that a grid of savings holds for each entry, while it is laid out as a page.
const ENTRY_BYTES: usize = 200;
/// The most memory that a grid of savings holds for each value of n, beside that for its entries.
const ROW_BYTES: usize = 400;

/// JSON results are held back for up to this long, so that quick methods can be timed again
/// together for a fair comparison. Once this time has passed, each result is printed as soon as its
/// method finishes.
const LONGEST_HELD: Duration = Duration::from_secs(1);

/// Compare the counting methods' operations and times, or their savings over ranges
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also run the methods that are estimated to take over 10 seconds, which are otherwise skipped
    #[arg(short, long)]
    force: bool,

    /// What a saving is measured in: work (exponentiations plus multiplications in the field), or
    /// exponentiations alone
    #[arg(long, value_enum, ignore_case = true, default_value_t, hide_possible_values = true)]
    measure: CostMeasure,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        let has_ranges = Ranges::are_written_in(&flags.values()?);
        let is_figure = matches!(format, Format::Svg | Format::Tikz);
        match flags.problem() {
            Ok(problem) if !is_figure => self.run_methods(problem, flags, output, format),
            Err(failure) if !has_ranges => Err(failure),
            _ if self.force => Err(Failure::input(
                "--force does not go with ranges or figures, which run no method",
                "leave it out",
            )),
            Ok(problem) => figure::write_case(output, format, &problem, self.measure),
            Err(_) => self.predict(Ranges::read(flags, output.charset)?, output, format),
        }
    }

    /// Writes the predicted costs or savings for every case in `ranges`. Records are written as
    /// they are computed, so there is no limit on their number.
    fn predict(&self, ranges: Ranges, output: &mut Output, format: Format) -> Fallible {
        let ranges = ranges.distinct();
        if matches!(format, Format::Json | Format::Csv) {
            ranges.note_omissions(output.charset);
            savings_grid::start_records(output, format)?;
            return ranges
                .for_each_case(|case| savings_grid::record(output, format, case, self.measure));
        }

        let request = self.grid_request(&ranges, output.charset)?;
        let is_figure = matches!(format, Format::Svg | Format::Tikz);
        if is_figure {
            figure::check_size(&request)?;
        }
        ranges.note_omissions(output.charset);
        let grid = computed(request, output.charset)?;
        if is_figure {
            figure::write_grid(output, format, &grid)
        } else {
            grid.write(output, format)
        }
    }

    /// Lists the values of q, n and λ for a grid of savings. Fails if there are too many.
    fn grid_request(&self, ranges: &Ranges, charset: Charset) -> Fallible<GridRequest> {
        let past = |limit: usize, things: &str, flags: &str| {
            Failure::input(
                format!("the grid is past the limit of {} {things}", commas(limit)),
                format!("narrow {flags}, or use --format csv"),
            )
        };
        let too_wide = || past(MOST_COLUMNS, "pairs of q and λ", "-q or -l");
        let width = ranges.column_count().ok_or_else(too_wide)?;
        let most_ns = MOST_ENTRIES / width;
        let height = ranges.ns.values().take(most_ns + 1).count();
        if height > most_ns {
            return Err(past(MOST_ENTRIES, "entries", "the ranges"));
        }
        let bytes = height * (ROW_BYTES + width * ENTRY_BYTES);
        ensure_memory(bytes as u64, || "lay out the grid".into())?;
        Ok(GridRequest {
            scope: savings_grid::scope(&ranges.qs, &ranges.ns, ranges.lambdas.as_deref()),
            is_by_order: ranges.lambdas.is_none(),
            measure: self.measure,
            columns: ranges.columns(charset)?.ok_or_else(too_wide)?,
            ns: ranges.ns.values().collect(),
        })
    }

    /// Runs each method on one problem, and writes what it cost.
    fn run_methods(
        &self,
        problem: Problem,
        flags: &SharedFlags,
        output: &mut Output,
        format: Format,
    ) -> Fallible {
        necklaces::count::closed_form(&problem).check_size()?;
        let patience = if self.force { Duration::MAX } else { PATIENCE };

        let start = Instant::now();
        let mut trials = Vec::new();
        let mut written = 0;
        for &method in Method::ALL {
            let trial = match with_bar(method.name(), output.charset, |control| {
                method.attempt(&problem, patience, control)
            }) {
                Ok(Attempt::Ran(run)) => Ok(run),
                Ok(Attempt::TooSlow(time)) => Err((
                    format!("{method} would take about {}; --force runs it", duration(time)),
                    Some(time),
                )),
                Ok(_) => Err((format!("{method} did not run"), None)),
                Err(error) => Err((error.cause().into(), None)),
            };
            trials.push(trial);
            // After a long run, print the results so far, since Ctrl-C may cut the next run short.
            if format == Format::Json && start.elapsed() > LONGEST_HELD {
                write_objects(output, &problem, &trials, &mut written)?;
            }
        }

        let runs = Method::ALL.iter().zip(&mut trials).skip(written);
        let runs = runs.filter_map(|(&method, trial)| Some((method, trial.as_mut().ok()?)));
        Method::time_together(&problem, runs, &Control::new())?;

        if format == Format::Json {
            write_objects(output, &problem, &trials, &mut written)?;
        } else {
            compare::write(self.measure, output, format, &problem, &trials)?;
        }

        let counts: Vec<&BigUint> = trials.iter().flatten().map(|run| &run.count).collect();
        if !agree(&counts) {
            return Err(Failure::bug("the methods disagree"));
        }
        plain::note_if_counts_differ(flags, &problem, &Restriction::default(), output)
    }
}

/// Computes a grid of savings, under a progress bar.
fn computed(request: GridRequest, charset: Charset) -> Fallible<SavingsGrid> {
    let entries = request.columns.len() * request.ns.len();
    let done = AtomicUsize::new(0);
    let status = || ("predicting".into(), done.load(Ordering::Relaxed) as f64 / entries as f64);
    with_status_bar(charset, status, || SavingsGrid::compute(request, &done))
}

/// Writes a JSON object for each method's result in `trials` that has not been written yet.
/// `written` is the number of results already written, and is updated.
fn write_objects(
    output: &mut Output,
    problem: &Problem,
    trials: &[MethodRow],
    written: &mut usize,
) -> Fallible {
    for (&method, trial) in Method::ALL.iter().zip(trials).skip(*written) {
        output.json([count_keys(problem, method), results(problem, method, trial, output)])?;
    }
    *written = trials.len();
    output.finish()
}
