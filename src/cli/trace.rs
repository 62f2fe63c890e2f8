//! `trace`: the grouped algorithm written out, as in the paper's Example 7.

use std::io::Write;

use necklaces::count::{Algorithm, Cell, Jump, Stepper, Trace};
use necklaces::{BigUint, Control};
use serde_json::json;

use super::common::Common;
use crate::present::output::integer;
use crate::present::text::{divisor, heading, modulus, subscript};
use crate::present::{Format, Outcome, Output};

const EXAMPLES: &str = "\
Formats: text, json (an object for each t and j)

Examples:
  necklaces trace --example 7
  necklaces trace -q 7 -n 6 -l 2 --format json";

/// Print the grouped algorithm's tables, then what it finds for each t and j
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let format = common.format(&[Format::Text, Format::Json])?;
        let problem = common.problem()?;
        let mut stepper = Stepper::new(&problem, Algorithm::Grouped)?;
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
            if row.count != count {
                (digits, count) = (row.count.to_string(), row.count);
            }
            let (t, j, g, texp) = (row.t, row.j, row.g, row.texp);
            if format == Format::Json {
                let (t, texp) = (integer(t), integer(texp));
                output.json([json!({"t": t, "j": j, "g": g, "texp": texp, "matches": row.matches, "count": digits})])?;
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
