//! `compare`: the five methods side by side.

use std::time::Duration;

use necklaces::BigUint;
use necklaces::count::{Attempt, Method};

use super::common::Common;
use super::progress::with_bar;
use crate::present::compare::{self, PATIENCE, agree, results};
use crate::present::output::count_keys;
use crate::present::text::duration;
use crate::present::{Failure, Format, Outcome, Output};

const EXAMPLES: &str = "\
Formats: text, json (an object for each method), csv, and a page in markdown or latex

Examples:
  necklaces compare --example 7
  necklaces compare -q 1009 -n 360 -l 11 --force";

const FORMATS: &[Format] =
    &[Format::Text, Format::Json, Format::Csv, Format::Markdown, Format::Latex];

/// Run the five counting methods, and compare their operations and times
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also run the methods that would take over 10 seconds
    #[arg(short, long)]
    force: bool,
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let (format, problem) = (common.format(FORMATS)?, common.problem()?);
        necklaces::count::closed_form(&problem).check_size()?;
        let patience = if self.force { Duration::MAX } else { PATIENCE };
        let mut trials = Vec::new();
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
            if format == Format::Json {
                let results = results(&problem, method, &trial, output);
                output.json([count_keys(&problem, method), results])?;
                output.finish()?;
            }
            trials.push(trial);
        }
        let counts: Vec<&BigUint> = trials.iter().flatten().map(|run| &run.count).collect();
        if format != Format::Json {
            compare::write(output, format, &problem, &trials)?;
        }
        if agree(&counts) { Ok(()) } else { Err(Failure::bug("the methods disagree")) }
    }
}
