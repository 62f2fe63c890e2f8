//! `trace`: the grouped algorithm written out, as in the paper's Example 7.

use std::io::Write;

use necklaces::count::{Algorithm, Cell, Jump, Stepper, Trace, TraceRow};
use necklaces::{BigUint, Control, Move, Notation, Problem, Word};
use serde_json::{Value, json};

use super::common::Common;
use crate::present::output::integer;
use crate::present::text::{commas, divisor, fitted, heading, modulus, subscript};
use crate::present::{Failure, Format, Outcome, Output, worked};

const EXAMPLES: &str = "\
Formats: text, json (an object for each t and j), and a worked example in markdown or latex

Examples:
  necklaces trace --example 7
  necklaces trace -q 7 -n 6 -l 2 --format json
  necklaces trace --example 7 --words --format markdown";

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Markdown, Format::Latex];
/// The most fixed words that are printed, over all the matches.
const MOST_WORDS: u32 = 1_000_000;

/// Print the grouped algorithm's tables, then what it finds for each t and j
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also print the nonzero words that each match leaves unchanged, up to a million in all
    #[arg(long)]
    words: bool,
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let format = common.format(FORMATS)?;
        let problem = common.problem()?;
        let mut stepper = Stepper::new(&problem, Algorithm::Grouped)?;
        let notation = self.words.then(|| notation_of_words(common, &stepper)).transpose()?;
        if matches!(format, Format::Markdown | Format::Latex) {
            return worked::write(output, format, &problem, notation);
        }
        if format == Format::Text {
            stepper.jump(Jump::ToT(0), &Control::new())?;
            write_set_up(output, &stepper)?;
        }

        // A long count changes far less often than it is printed.
        let (mut count, mut digits) = (BigUint::ZERO, "0".to_owned());
        let element = (problem.q() - 1).to_string().len();
        let (groups, gcds) =
            (stepper.groups().len().to_string().len(), problem.n().to_string().len());
        for row in Trace::new(&problem)? {
            let fixed =
                notation.map(|notation| fixed_words(&problem, &row, notation)).transpose()?;
            if row.count != count {
                (digits, count) = (row.count.to_string(), row.count);
            }
            let (t, j, g, texp) = (row.t, row.j, row.g, row.texp);
            if format == Format::Json {
                let (t, texp) = (integer(t), integer(texp));
                output.json([json!({"t": t, "j": j, "g": g, "texp": texp, "matches": row.matches, "count": digits}), fixed.map_or(Value::Null, |fixed| json!({"fixed": fixed}))])?;
                continue;
            }
            let matches: Vec<String> = row.matches.iter().map(u64::to_string).collect();
            let found = if matches.is_empty() {
                "no match".into()
            } else {
                format!("k = {}", matches.join(", "))
            };
            output.line(format!(
                "t = {t:<element$}  j = {j:<groups$}  g = {g:<gcds$}  texp = {texp:<element$}  {found:<8}  count = {digits}"
            ))?;
            for (k, words) in row.matches.iter().zip(fixed.unwrap_or_default()) {
                output.line(format!("  k = {k} fixes {}", words.join(", ")))?;
            }
        }

        stepper.jump(Jump::End, &Control::new())?;
        match stepper.result().filter(|_| format == Format::Text) {
            Some(result) => {
                let classes = result.to_decimal(&Control::new())?;
                output.line(format!("\n{digits} / {} + 1 = {classes}", divisor(&problem)))
            }
            None => Ok(()),
        }
    }
}

/// The notation for the fixed words, unless there are too many of them.
fn notation_of_words(common: &Common, stepper: &Stepper) -> Outcome<Notation> {
    let (problem, words) = (stepper.problem(), stepper.final_count());
    if words.log10() > 9.0 || words.to_biguint()? > MOST_WORDS.into() {
        let cause = format!(
            "the matches fix {} words in all, past the limit of {}",
            fitted(&words.summary(), 30),
            commas(MOST_WORDS)
        );
        return Err(Failure::input(cause, "use a smaller q or n, or leave out --words"));
    }
    // This refuses a q that is too large for words.
    Word::new(problem, &[])?;
    common.notation(problem.q())
}

/// For each match of a row, the words that it fixes.
fn fixed_words(
    problem: &Problem,
    row: &TraceRow,
    notation: Notation,
) -> necklaces::Result<Vec<Vec<String>>> {
    let of_match = |&k: &u64| {
        Move::new(problem, k, row.t)?.fixed_words()?.map(|word| word.text(notation)).collect()
    };
    row.matches.iter().map(of_match).collect()
}

fn write_set_up(output: &mut Output, stepper: &Stepper) -> Outcome {
    let problem = stepper.problem();
    output.line(heading(problem))?;
    if let Some(modulus) = problem.field().and_then(modulus) {
        output.line(format!("GF({}) has the modulus {modulus}", problem.q()))?;
    }
    let (order, shifts, scalars) = (problem.order(), problem.shifts(), problem.scalars());
    output.line(format!("ord(λ) = {order}, i = 1…{shifts}, t = 1…{scalars}"))?;

    let largest = if order == 1 { shifts } else { shifts.max(u128::from(problem.q()) - 1) };
    let width = largest.to_string().len();
    for group in stepper.groups() {
        let (j, g) = (group.j, group.g);
        output
            .line(format!("\nj = {j}  g = {g}  nbygcd = {}", group.nbygcd.unwrap_or_default()))?;
        let mut row = |label: String, value: fn(Cell) -> u64| -> Outcome {
            write!(output, "  {:<10}", output.charset.prose(&label))?;
            let mut members = (0..).map_while(|index| stepper.member(j, index));
            members.try_for_each(|cell| write!(output, " {:>width$}", value(cell)))?;
            output.line("")
        };
        row(format!("G{}", subscript(j)), |cell| cell.k)?;
        row("λ-exp".into(), |cell| cell.lambda_exp.unwrap_or_default())?;
    }
    output.line("")
}
