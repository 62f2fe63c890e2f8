//! The `compare` subcommand, which runs the five methods of counting necklaces and prints their
//! costs side by side.

use std::time::{Duration, Instant};

use necklaces::count::{Attempt, Method};
use necklaces::{BigUint, Control, Problem, Restriction};

use super::flags::SharedFlags;
use super::plain;
use super::progress::with_bar;
use crate::common::text::output::count_keys;
use crate::common::text::{Failure, Fallible, Format, Output, duration};
use crate::common::write::compare;
use crate::common::write::compare::{MethodRow, PATIENCE, agree, results};

const EXAMPLES: &str = "\
Formats: text, json (an object for each method), csv, and a page in markdown or latex

Examples:
  necklaces compare --example 7
  necklaces compare -q 1009 -n 360 -l 11 --force";

const FORMATS: &[Format] =
    &[Format::Text, Format::Json, Format::Csv, Format::Markdown, Format::Latex];

/// JSON results are held back for up to this long, so that quick methods can be timed again
/// together for a fair comparison. Once this time has passed, each result is printed as soon as its
/// method finishes.
const LONGEST_HELD: Duration = Duration::from_secs(1);

/// Run the five counting methods, and compare their operations and times
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also run the methods that are estimated to take over 10 seconds, which are otherwise skipped
    #[arg(short, long)]
    force: bool,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        let problem = flags.problem()?;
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
            compare::write(output, format, &problem, &trials)?;
        }

        let counts: Vec<&BigUint> = trials.iter().flatten().map(|run| &run.count).collect();
        if !agree(&counts) {
            return Err(Failure::bug("the methods disagree"));
        }
        plain::note_if_counts_differ(flags, &problem, &Restriction::default(), output)
    }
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
