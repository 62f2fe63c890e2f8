//! The `explain` subcommand, which prints the working of a count as Burnside's table. The table has
//! a row for each kind of *move*: a symmetry that turns a word into another member of its class.
//! `common::write::burnside` writes it.

use necklaces::count::{self, BurnsideTable, Count, Method};
use necklaces::{Control, ErrorKind, Problem, Restriction, limits};

use super::count::{method, modulus};
use super::flags::SharedFlags;
use super::plain;
use super::progress::with_bar;
use super::stderr::note;
use crate::common::text::{Charset, Failure, Fallible, Format, Output};
use crate::common::write::burnside::{Explanation, Remainder};

const EXAMPLES: &str = "\
The table has a row for each kind of move, such as a rotation or a reflection: how many there are,
their cycles, and the words that each leaves unchanged. This command takes every flag of count.

Formats: text, json (an object for each row of the table), and a page in markdown or latex

Examples:
  necklaces explain -q 2 -n 6
  necklaces explain --content '3 red, 2 blue, 1 green' --mirror
  necklaces explain -q 3 -n 6 --no-equal-neighbours --format json
  necklaces explain --example 7 --format markdown
  necklaces explain -q 3 -n 8 -c plain --mirror --blank --format latex";

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Markdown, Format::Latex];

/// Print the working of a count, as the table of Burnside's lemma
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write a worksheet, with the working and the answer left blank. The same command without
    /// --blank writes the key
    #[arg(long)]
    blank: bool,

    /// End with the count's remainder on division by M (1000, 10^9+7)
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    modulo: Option<String>,

    /// End with the count's number of digits, and its first and last 20 digits
    #[arg(long)]
    summary: bool,

    /// Counting method, as for count. The table is the same for all of them; trace prints the steps
    /// of the paper's algorithms
    #[arg(short, long, default_value = "closed")]
    method: String,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        if self.blank && format == Format::Json {
            let fix = "use --format text, markdown or latex";
            return Err(Failure::input("JSON cannot be a worksheet", fix).at("--blank"));
        }
        let method = method(&self.method, flags)?;
        let modulus = self.modulo.as_deref().map(modulus).transpose()?;
        let (problem, restriction) = flags.restricted_problem()?;
        let alphabet = flags.alphabet()?;
        // This command writes no necklace, so it ignores a notation that does not suit q.
        let spelling = flags.spelling(problem.q()).unwrap_or_default();

        let charset = output.charset;
        let table = table(&problem, &restriction, modulus.is_some(), charset)?;
        let count = table.count();
        let remainder = modulus.map(|modulus| remainder(&problem, &restriction, &count, modulus));
        let explanation = Explanation {
            problem: &problem,
            restriction: &restriction,
            alphabet: alphabet.as_ref(),
            spelling: &spelling,
            table: &table,
            count: count.summary(),
            summarises: self.summary,
            remainder: remainder.transpose()?,
            is_blank: self.blank,
        };
        match format {
            Format::Json => explanation.write_json(output, |row| {
                Ok(with_bar("digits", charset, |control| row.fixed().to_decimal(control))?)
            }),
            _ => explanation.write_page(output, format),
        }?;

        note_method(method, output)?;
        plain::note_if_counts_differ(flags, &problem, &restriction, output)
    }
}

/// Builds the table under a progress bar. If the table is past a limit and the user wants a
/// remainder, the error points to `count`, which can often find one without the table.
fn table(
    problem: &Problem,
    restriction: &Restriction,
    wants_remainder: bool,
    charset: Charset,
) -> Fallible<BurnsideTable> {
    let table =
        with_bar("table", charset, |control| BurnsideTable::new(problem, restriction, control));
    table.map_err(|error| match error.kind() {
        ErrorKind::Limit if wants_remainder => Failure::input(
            format!("the table holds exact numbers, and {}", error.cause()),
            "use a smaller n, or try count --modulo for the remainder alone",
        ),
        _ => error.into(),
    })
}

/// Returns `count` modulo `modulus`. A count that may have been slow to find is short enough to
/// divide directly. Any longer one is a sum of powers, whose remainder is quick to find afresh.
fn remainder(
    problem: &Problem,
    restriction: &Restriction,
    count: &Count,
    modulus: u64,
) -> Fallible<Remainder> {
    let value = match count.log10() <= limits::RESTRICTED_DIGITS as f64 {
        true => u64::try_from(count.to_biguint()? % modulus).unwrap_or_default(),
        false => count::remainder(problem, restriction, modulus, &Control::new())?,
    };
    Ok(Remainder { modulus, value })
}

/// If `method` is one of the paper's algorithms, prints a note that `trace` shows its steps. Flushes
/// the output first, so that the note appears below the table.
fn note_method(method: Method, output: &mut Output) -> Fallible {
    if matches!(method, Method::Direct | Method::Cached | Method::Grouped) {
        output.finish()?;
        let advice = format!("for the steps of the {method} method use trace --method {method}");
        note(output.charset, format!("note: the table is the same for every method; {advice}"));
    }
    Ok(())
}
