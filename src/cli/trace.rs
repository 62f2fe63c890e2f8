//! `trace`: one of the paper's algorithms written out, as in its Example 7.

use std::io::Write;

use necklaces::count::{Algorithm, Cell, Jump, Method, Step, Stepper, Trace};
use necklaces::{BigUint, Category, Control, Move, Problem, Restriction, Word};
use serde_json::{Value, json};

use super::flags::SharedFlags;
use super::plain;
use crate::common::text::output::integer;
use crate::common::text::{
    Failure, Fallible, Format, Output, Spelling, commas, divisor, fitted, heading, modulus,
    subscript,
};
use crate::common::write::worked::Worked;

const EXAMPLES: &str = "\
Formats: text, json (an object for each line of the run), and a worked example in markdown or latex

Examples:
  necklaces trace --example 7
  necklaces trace -q 7 -n 6 -l 2 --method direct --format json
  necklaces trace --example 7 --words --format markdown";

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Markdown, Format::Latex];
/// The most fixed words that are printed, over all the matches.
const MOST_WORDS: u32 = 1_000_000;

/// Print an algorithm's tables, then what its tests find
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// direct or cached, with a line for each test; or grouped, with one for each t and j
    #[arg(short, long, default_value = "grouped")]
    method: String,

    /// Also print the nonzero words that each match leaves unchanged, up to a million in all
    #[arg(long)]
    words: bool,
}

/// Writes the lines of a run, as text or JSON.
struct Run<'a, 'b> {
    output: &'a mut Output<'b>,
    format: Format,
    problem: &'a Problem,
    /// How to spell the fixed words, if they are wanted.
    words: Option<Spelling>,
    /// The count in decimal. A long one changes far less often than it is printed.
    count: String,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        let problem = flags.problem()?;
        let stepper = Stepper::new(&problem, self.algorithm()?)?;
        let words = self.words.then(|| spelling_of_words(flags, &stepper)).transpose()?;
        if matches!(format, Format::Markdown | Format::Latex) {
            let spelling = &flags.spelling(problem.q())?;
            let algorithm = stepper.algorithm();
            Worked { problem: &problem, algorithm, spelling, names_words: self.words }
                .write(output, format)?;
        } else {
            Run { output, format, problem: &problem, words, count: "0".into() }.write(stepper)?;
        }
        plain::note_if_counts_differ(flags, &problem, &Restriction::default(), output)
    }

    fn algorithm(&self) -> Fallible<Algorithm> {
        let method = self.method.parse::<Method>().ok();
        let found = Algorithm::ALL.iter().find(|&&algorithm| Some(algorithm.into()) == method);
        found.copied().ok_or_else(|| {
            let cause = "only the paper's three algorithms have steps to trace";
            Failure::input(cause, "use direct, cached or grouped").at("--method")
        })
    }
}

impl Run<'_, '_> {
    fn write(&mut self, mut stepper: Stepper) -> Fallible {
        stepper.jump(Jump::ToT(0), &Control::new())?;
        if self.format == Format::Text {
            write_set_up(self.output, &stepper)?;
        }
        match stepper.algorithm() {
            Algorithm::Grouped => self.write_groups(stepper.groups().len())?,
            _ => self.write_tests(stepper.clone())?,
        }
        stepper.jump(Jump::End, &Control::new())?;
        if let Some(result) = stepper.result().filter(|_| self.format == Format::Text) {
            let classes = result.to_decimal(&Control::new())?;
            self.output.line(format!(
                "\n{} / {} + 1 = {classes}",
                self.count,
                divisor(self.problem)
            ))?;
        }
        Ok(())
    }

    /// A line for each t and each of so many groups.
    fn write_groups(&mut self, groups: usize) -> Fallible {
        let (element, group, gcd) =
            (width(self.problem.q() - 1), width(groups), width(self.problem.n()));
        let mut count = BigUint::ZERO;
        for row in Trace::new(self.problem)? {
            if row.count != count {
                self.count = row.count.to_string();
                count = row.count;
            }
            let (t, j, g, texp) = (row.t, row.j, row.g, row.texp);
            let matches: Vec<String> = row.matches.iter().map(u64::to_string).collect();
            let found = if matches.is_empty() {
                "no match".into()
            } else {
                format!("k = {}", matches.join(", "))
            };
            self.write_line(
                || format!("t = {t:<element$}  j = {j:<group$}  g = {g:<gcd$}  texp = {texp:<element$}  {found:<8}"),
                || json!({"t": integer(t), "j": j, "g": g, "texp": integer(texp)}),
                ('k', t, &row.matches),
            )?;
        }
        Ok(())
    }

    /// A line for each t and i.
    fn write_tests(&mut self, mut stepper: Stepper) -> Fallible {
        let problem = self.problem;
        let (element, shift, gcd) =
            (width(problem.q() - 1), width(problem.shifts()), width(problem.n()));
        let (name, key) = match stepper.algorithm() {
            Algorithm::Cached => ("λ-exp", "lambda_exp"),
            _ => ("λ^(i/g)", "lambda_power"),
        };
        while let Some(Step::Test { t, k: i, g, texp, lambda_exp, product, .. }) = stepper.next() {
            let matches = if product == 1 { vec![i] } else { Vec::new() };
            if product == 1 {
                self.count = stepper.running_count().to_decimal(&Control::new())?;
            }
            let found = if product == 1 { "match" } else { "" };
            self.write_line(
                || {
                    format!(
                        "t = {t:<element$}  i = {i:<shift$}  g = {g:<gcd$}  \
                         t^(n/g) · {name} = {texp:>element$} · {lambda_exp:<element$} = {product:<element$}  {found:<5}"
                    )
                },
                || json!({"t": integer(t), "i": i, "g": g, "t_power": integer(texp), key: integer(lambda_exp), "product": integer(product)}),
                ('i', t, &matches),
            )?;
        }
        Ok(())
    }

    /// Ends a line with the count, and names the words that its matches fix. Those are the moves
    /// with one t and some shifts, which the algorithm calls by a `letter`.
    fn write_line(
        &mut self,
        text: impl Fn() -> String,
        keys: impl Fn() -> Value,
        (letter, t, shifts): (char, u64, &[u64]),
    ) -> Fallible {
        let fixed_words = |spelling: &Spelling| -> necklaces::Result<Vec<Vec<String>>> {
            let of_match = |&shift: &u64| {
                Move::new(self.problem, shift, t)?
                    .fixed_words()?
                    .map(|word| spelling.text(&word))
                    .collect()
            };
            shifts.iter().map(of_match).collect()
        };
        let fixed = self.words.as_ref().map(fixed_words).transpose()?;
        if self.format == Format::Json {
            let fixed = fixed.map_or(Value::Null, |fixed| json!({"fixed": fixed}));
            return self.output.json([
                keys(),
                json!({"matches": shifts, "count": self.count}),
                fixed,
            ]);
        }
        self.output.line(format!("{}  count = {}", text(), self.count))?;
        for (shift, words) in shifts.iter().zip(fixed.unwrap_or_default()) {
            self.output.line(format!("  {letter} = {shift} fixes {}", words.join(", ")))?;
        }
        Ok(())
    }
}

fn width(number: impl ToString) -> usize {
    number.to_string().len()
}

/// The spelling of the fixed words, unless there are too many of them.
fn spelling_of_words(flags: &SharedFlags, stepper: &Stepper) -> Fallible<Spelling> {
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
    flags.spelling(problem.q())
}

fn write_set_up(output: &mut Output, stepper: &Stepper) -> Fallible {
    let problem = stepper.problem();
    output.line(heading(problem))?;
    if let Some(modulus) =
        problem.field().filter(|_| problem.category() != Category::Plain).and_then(modulus)
    {
        output.line(format!("GF({}) has the modulus {modulus}", problem.q()))?;
    }
    let (order, shifts, scalars) = (problem.order(), problem.shifts(), problem.scalars());
    let range = |last: u128| if last > 1 { format!("1…{last}") } else { "1".into() };
    output.line(format!(
        "ord(λ) = {order}, i = {}, t = {}",
        range(shifts),
        range(scalars.into())
    ))?;

    let largest = if order == 1 { shifts } else { shifts.max(u128::from(problem.q()) - 1) };
    let width = width(largest);
    let row = |output: &mut Output, label: &str, values: &mut dyn Iterator<Item = u64>| {
        write!(output, "  {:<10}", output.charset.prose(label))?;
        for value in values {
            write!(output, " {value:>width$}")?;
        }
        output.line("")
    };
    let lambda_exp = |cell: Cell| cell.lambda_exp.unwrap_or_default();
    match stepper.algorithm() {
        Algorithm::Direct => {}
        Algorithm::Cached => {
            let cells = || (1..).map_while(|i| stepper.shift(i));
            output.line("")?;
            row(output, "i", &mut cells().map(|cell| cell.k))?;
            row(output, "λ-exp", &mut cells().map(lambda_exp))?;
        }
        _ => {
            for group in stepper.groups() {
                let (j, g, nbygcd) = (group.j, group.g, group.nbygcd.unwrap_or_default());
                let cells = || (0..).map_while(|index| stepper.member(j, index));
                output.line(format!("\nj = {j}  g = {g}  nbygcd = {nbygcd}"))?;
                row(output, &format!("G{}", subscript(j)), &mut cells().map(|cell| cell.k))?;
                row(output, "λ-exp", &mut cells().map(lambda_exp))?;
            }
        }
    }
    output.line("")
}
