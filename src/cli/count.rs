//! The `count` subcommand, which prints the number of necklaces. A necklace is a *class* of words
//! that are equivalent under shifts and scaling.

use necklaces::count::{BurnsideTable, Count, Method, Summary, closed_form, remainder};
use necklaces::{Control, Problem, Restriction};
use serde_json::{Value, json};

use super::flags::{SharedFlags, number};
use super::plain;
use super::progress::with_bar;
use crate::common::text::output::{count_keys, integer, merged};
use crate::common::text::{Failure, Fallible, Format, Output, restriction};

const EXAMPLES: &str = "\
To see the working, give the same flags to necklaces explain.

Formats: text, json

Examples:
  necklaces count -q 11 -n 2 -l 3
  necklaces count --example 7 --method grouped --format json
  necklaces count -q 4 -n 6 -c plain --mirror
  necklaces count --content 3,3 --mirror
  necklaces count -q 2 -n 9 --unlabelled
  necklaces count -q 2 -n 9 --mirror --avoid 00
  necklaces count -q 13 -n 10^18 -l 5 --summary
  necklaces count -q 7 -n 600000000 -c plain --modulo 10^9+7";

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

    /// Print only the count's remainder modulo M, for any M below 2^64 (10^9+7); works for n up to
    /// 10^18
    #[arg(long, value_name = "M", allow_hyphen_values = true, conflicts_with = "summary")]
    modulo: Option<String>,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(&[Format::Text, Format::Json])?;
        let method = method(&self.method, flags)?;
        let (problem, restriction) = flags.restricted_problem()?;

        let keys = merged([count_keys(&problem, method), restriction::keys(&restriction)]);
        let charset = output.charset;
        let run = || with_bar(method.name(), charset, |control| method.run(&problem, control));

        let count = || match method {
            Method::Closed => {
                let label = format!("counting q = {}, n = {}", problem.q(), problem.n());
                with_bar(&label, charset, |control| count_classes(&problem, &restriction, control))
            }
            _ => Ok(run()?.count.into()),
        };

        if let Some(modulus) = self.modulo.as_deref().map(modulus).transpose()? {
            let left = match method {
                Method::Closed => with_bar("counting", charset, |control| {
                    remainder(&problem, &restriction, modulus, control)
                })?
                .to_string(),
                _ => (run()?.count % modulus).to_string(),
            };
            match format {
                Format::Json => {
                    output.json([keys, json!({"modulo": integer(modulus), "remainder": left})])
                }
                _ => output.line(left),
            }?;
        } else if self.summary {
            write_summary(output, format, keys, &count()?.summary())?;
        } else {
            let count = count()?;
            let digits = with_bar("digits", charset, |control| count.to_decimal(control))?;
            match format {
                Format::Json => output.json([keys, json!({ "count": digits })]),
                _ => output.line(digits),
            }?;
        }
        plain::note_if_counts_differ(flags, &problem, &restriction, output)
    }
}

/// Counts the classes that meet a restriction, reporting any progress to `control`.
pub fn count_classes(
    problem: &Problem,
    restriction: &Restriction,
    control: &Control,
) -> Fallible<Count> {
    if restriction.is_none() {
        return Ok(closed_form(problem));
    }
    Ok(BurnsideTable::new(problem, restriction, control)?.count())
}

/// Parses the value of `--method`. Fails if the flags give a restriction, unless the method is the
/// closed form.
pub fn method(text: &str, flags: &SharedFlags) -> Fallible<Method> {
    let method = text.parse()?;
    if method != Method::Closed {
        let reason = format!("the {method} method, which counts all classes");
        flags.refuse_restriction(&reason, "leave --method out")?;
    }
    Ok(method)
}

/// Parses the value of `--modulo`, which must be from 1 to 2⁶⁴ − 1.
pub fn modulus(text: &str) -> Fallible<u64> {
    match number("--modulo", text)? {
        0 => {
            Err(Failure::input("nothing has a remainder modulo 0", "use 1 or more").at("--modulo"))
        }
        modulus => Ok(modulus),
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
