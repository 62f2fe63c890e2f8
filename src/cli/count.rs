//! The `count` subcommand, which prints the number of necklaces. A necklace is a *class* of words
//! that are equivalent under shifts and scaling.

use necklaces::count::{Method, Summary, restricted};
use serde_json::{Value, json};

use super::flags::SharedFlags;
use super::plain;
use super::progress::with_bar;
use crate::common::text::output::{count_keys, integer, merged};
use crate::common::text::{Fallible, Format, Output, restriction};

const EXAMPLES: &str = "\
Formats: text, json

Examples:
  necklaces count -q 11 -n 2 -l 3
  necklaces count --example 7 --method grouped --format json
  necklaces count -q 4 -n 6 -c plain --mirror
  necklaces count --content 3,3 --mirror
  necklaces count -q 13 -n 10^18 -l 5 --summary";

/// Print the number of classes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Counting method: direct, cached or grouped (the paper's algorithms), closed (a sum over the
    /// divisors of n), or orbits (visits every word)
    #[arg(short, long, default_value = "closed")]
    method: String,

    /// Print only the count's number of digits, and its first and last 20 digits; works for n up to
    /// 10^18
    #[arg(long)]
    summary: bool,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(&[Format::Text, Format::Json])?;
        let method = self.method.parse::<Method>()?;
        if method != Method::Closed {
            flags.refuse_restriction(
                &format!("the {method} method, which counts all classes"),
                "leave --method out",
            )?;
        }
        let (problem, restriction) = flags.restricted_problem()?;

        let keys = merged([count_keys(&problem, method), restriction::keys(&restriction)]);
        let charset = output.charset;
        let run = || with_bar(method.name(), charset, |control| method.run(&problem, control));

        if self.summary {
            let summary = match method {
                Method::Closed => restricted(&problem, &restriction)?.summary(),
                _ => Summary::from(&run()?.count),
            };
            write_summary(output, format, keys, &summary)?;
        } else {
            let count = match method {
                Method::Closed => with_bar("digits", charset, |control| {
                    restricted(&problem, &restriction)?.to_decimal(control)
                })?,
                _ => run()?.count.to_string(),
            };
            match format {
                Format::Json => output.json([keys, json!({ "count": count })]),
                _ => output.line(count),
            }?;
        }
        plain::note_if_counts_differ(flags, &problem, &restriction, output)
    }
}

/// Writes the summary of a count: how many digits it has, and its leading and trailing digits. In
/// JSON, the fields in `keys` come before the summary.
fn write_summary(output: &mut Output, format: Format, keys: Value, summary: &Summary) -> Fallible {
    let digits = summary.digits();
    let leading = summary.leading();
    let trailing = summary.trailing();
    match format {
        Format::Json => output.json([
            keys,
            json!({"digits": integer(digits), "leading": leading, "trailing": trailing}),
        ]),
        _ => output.line(format!("digits    {digits}\nleading   {leading}\ntrailing  {trailing}")),
    }
}
