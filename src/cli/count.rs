//! `count`: the number of classes.

use necklaces::count::{Method, Summary, closed_form};
use serde_json::{Value, json};

use super::common::Common;
use super::progress::with_bar;
use crate::present::output::{count_keys, integer};
use crate::present::{Format, Outcome, Output};

const EXAMPLES: &str = "\
Formats: text, json

Examples:
  necklaces count -q 11 -n 2 -l 3
  necklaces count --example 7 --method grouped --format json
  necklaces count -q 13 -n 10^18 -l 5 --summary";

/// Print the number of classes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// direct, cached, grouped, closed or orbits
    #[arg(short, long, default_value = "closed")]
    method: String,

    /// Print only the number of digits, and 20 at each end; works for n up to 10^18
    #[arg(long)]
    summary: bool,
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let format = common.format(&[Format::Text, Format::Json])?;
        let (problem, method) = (common.problem()?, self.method.parse::<Method>()?);
        let charset = output.charset;
        let run = || with_bar(method.name(), charset, |control| method.run(&problem, control));
        if self.summary {
            let summary = match method {
                Method::Closed => closed_form(&problem).summary(),
                _ => Summary::from(&run()?.count),
            };
            return write_summary(output, format, count_keys(&problem, method), &summary);
        }
        let count = match method {
            Method::Closed => {
                with_bar("digits", charset, |control| closed_form(&problem).to_decimal(control))?
            }
            _ => run()?.count.to_string(),
        };
        match format {
            Format::Json => output.json([count_keys(&problem, method), json!({ "count": count })]),
            _ => output.line(count),
        }
    }
}

fn write_summary(output: &mut Output, format: Format, keys: Value, summary: &Summary) -> Outcome {
    let (digits, leading, trailing) = (summary.digits(), summary.leading(), summary.trailing());
    match format {
        Format::Json => output.json([
            keys,
            json!({"digits": integer(digits), "leading": leading, "trailing": trailing}),
        ]),
        _ => output.line(format!("digits    {digits}\nleading   {leading}\ntrailing  {trailing}")),
    }
}
