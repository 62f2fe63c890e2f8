//! The `trace` subcommand, which prints each step of one of the paper's three algorithms for
//! counting necklaces. Each *test* takes a number of shifts i and a scalar t. The test is a *match*
//! if shifting i times and scaling by t fixes some nonzero word, that is, leaves the word
//! unchanged.
//!
//! This file writes the text and JSON, which follow the paper's Example 7. Pages in Markdown and
//! LaTeX are written by `common::write::worked`.

use std::io::Write;

use necklaces::count::{Algorithm, Cell, Jump, Method, Step, Stepper, Trace};
use necklaces::{BigUint, Category, Control, Move, Problem, Restriction, Word};
use serde_json::{Value, json};

use super::flags::SharedFlags;
use super::plain;
use super::stderr::note;
use crate::common::text::output::integer;
use crate::common::text::{
    Failure, Fallible, Format, Output, Spelling, abbreviated, commas, divisor, heading, modulus,
    subscript,
};
use crate::common::write::worked::Worked;

const EXAMPLES: &str = "\
Formats: text, json (an object for each line of the run), and a page in markdown or latex

Examples:
  necklaces trace --example 7
  necklaces trace -q 7 -n 6 -l 2 --method direct --format json
  necklaces trace --example 7 --words --format markdown
  necklaces trace -q 7 -n 3 -l 2 --blank --format latex";

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Markdown, Format::Latex];
/// The formats that write a page to hand out, which is a worked example or an exercise.
const PAGE_FORMATS: &[Format] = &[Format::Markdown, Format::Latex];
/// The number of the paper's example that uses the direct algorithm.
const DIRECT_EXAMPLE: u64 = 6;
/// In text and JSON, `--words` prints every word that each matching test fixes. If there would be
/// more than this many words in all, the command fails instead.
const MOST_WORDS: u32 = 1_000_000;
/// The greatest n for which a page lists fixed words. The words of one match share a cell of a
/// table, which cannot be split across printed pages.
const LONGEST_ON_PAGE: u64 = 24;
/// If a count in an error message is longer than this many characters, it is abbreviated.
const LONGEST_IN_ERROR: usize = 30;

/// Print the steps of a counting algorithm: its tables, and then the result of each test
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Algorithm to trace: direct, cached or grouped. The first two print a line for each scalar t
    /// and shift i; grouped prints a line for each t and each set of shifts with the same gcd(n, i)
    /// [default: grouped, but direct for a page of --example 6]
    #[arg(short, long)]
    method: Option<String>,

    /// Also print the nonzero words that are unchanged by each tested shift and scalar, up to a
    /// million words in all. A page lists the first ten for each match
    #[arg(long)]
    words: bool,

    /// Write the page as an exercise, with the working and the answer left blank. Needs --format
    /// markdown or latex. The same command without --blank writes the key
    #[arg(long)]
    blank: bool,
}

/// Writes the steps of a counting algorithm, as text or JSON.
struct TraceWriter<'a, 'b> {
    output: &'a mut Output<'b>,
    format: Format,
    problem: &'a Problem,
    /// The notation or alphabet in which to print the words that each match fixes. `None` if
    /// `--words` was not given.
    words: Option<Spelling>,
    /// The number of fixed words found so far, in decimal. The text is cached because a long number
    /// is printed far more often than it changes.
    count: String,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let is_page = flags.format.is_some_and(|format| PAGE_FORMATS.contains(&format));
        if self.blank && !is_page {
            let cause = "only a page can be left blank as an exercise";
            return Err(Failure::input(cause, "use --format markdown or latex").at("--blank"));
        }
        let format = flags.format(FORMATS)?;
        let problem = flags.problem()?;

        // Scripts rely on the text and JSON of every example being those of the grouped algorithm.
        let is_direct_example =
            flags.example()?.is_some_and(|example| example.number() == DIRECT_EXAMPLE);
        let algorithm = match &self.method {
            Some(name) => algorithm_named(name)?,
            None if is_direct_example && is_page => Algorithm::Direct,
            None => Algorithm::Grouped,
        };
        let stepper = Stepper::new(&problem, algorithm)?;
        if self.words {
            check_words(&stepper, is_page)?;
        }

        if is_page {
            let spelling = &flags.spelling(problem.q())?;
            let page = Worked { problem: &problem, algorithm, spelling, names_words: self.words };
            match self.blank {
                true => page.write_exercise(output, format)?,
                false => page.write(output, format)?,
            }
        } else {
            let words = self.words.then(|| flags.spelling(problem.q())).transpose()?;
            TraceWriter { output, format, problem: &problem, words, count: "0".into() }
                .write(stepper)?;
            if is_direct_example && self.method.is_none() {
                note_direct_example(output)?;
            }
        }
        plain::note_if_counts_differ(flags, &problem, &Restriction::default(), output)
    }
}

/// Prints a note that the trace just written is not by the algorithm of the paper's Example 6.
/// Flushes the output first, so that the note appears below the trace.
fn note_direct_example(output: &mut Output) -> Fallible {
    output.finish()?;
    let advice =
        format!("for the steps of the paper's Example {DIRECT_EXAMPLE} add --method direct");
    note(output.charset, format!("note: this is the grouped method; {advice}"));
    Ok(())
}

/// Parses the value of `--method`, which must name one of the paper's three algorithms.
fn algorithm_named(name: &str) -> Fallible<Algorithm> {
    let method = name.parse::<Method>().ok();
    let found = Algorithm::ALL.iter().find(|&&algorithm| Some(algorithm.into()) == method);
    found.copied().ok_or_else(|| {
        let cause = "only the paper's three algorithms have steps to trace";
        Failure::input(cause, "use direct, cached or grouped").at("--method")
    })
}

impl TraceWriter<'_, '_> {
    /// Writes the whole trace. The text format also starts with the algorithm's precomputed tables,
    /// and ends with the division in Burnside's lemma that gives the answer.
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

    /// Writes the tests of the `grouped` algorithm, which puts shifts with the same gcd(n, i) into
    /// one group. There is a line for each scalar t and each group. `groups` is the number of
    /// groups.
    fn write_groups(&mut self, groups: usize) -> Fallible {
        let element = width(self.problem.q() - 1);
        let group = width(groups);
        let gcd = width(self.problem.n());
        let mut count = BigUint::ZERO;
        for row in Trace::new(self.problem)? {
            if row.count != count {
                self.count = row.count.to_string();
                count = row.count;
            }
            let t = row.t;
            let j = row.j;
            let g = row.g;
            let texp = row.texp;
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

    /// Writes the direct or cached algorithm's tests, with a line for each scalar t and shift i.
    fn write_tests(&mut self, mut stepper: Stepper) -> Fallible {
        let problem = self.problem;
        let element = width(problem.q() - 1);
        let shift = width(problem.shifts());
        let gcd = width(problem.n());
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

    /// Writes one line of the trace. The line starts with `text`, or with `keys` in JSON. The
    /// running count follows, and then any fixed words that were asked for.
    ///
    /// `shifts` lists the shifts on this line that match with the scalar `t`. `letter` is the
    /// algorithm's name for a shift, `i` or `k`.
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

/// The number of decimal digits in a number.
fn width(number: impl ToString) -> usize {
    number.to_string().len()
}

/// Fails if `--words` cannot print the fixed words. A page lists only a few, so it limits their
/// length. The other formats list them all, and so limit their number.
fn check_words(stepper: &Stepper, is_page: bool) -> Fallible {
    let problem = stepper.problem();
    if is_page && problem.n() > LONGEST_ON_PAGE {
        let cause = format!(
            "n = {} is past the limit of {LONGEST_ON_PAGE} for words on a page",
            commas(problem.n())
        );
        return Err(Failure::input(cause, "use a smaller n, or leave out --words"));
    }
    let words = stepper.final_count();
    // The logarithm is tested first, so that a huge count is never built.
    if !is_page && (words.log10() > 9.0 || words.to_biguint()? > MOST_WORDS.into()) {
        let cause = format!(
            "the matches fix {} words in all, past the limit of {}",
            abbreviated(&words.summary(), LONGEST_IN_ERROR),
            commas(MOST_WORDS)
        );
        return Err(Failure::input(cause, "use a smaller q or n, or leave out --words"));
    }
    // Creating a word fails if q is too large for words to be stored.
    Word::new(problem, &[])?;
    Ok(())
}

/// Writes the problem's parameters, and the tables that the algorithm builds before its first test.
fn write_set_up(output: &mut Output, stepper: &Stepper) -> Fallible {
    let problem = stepper.problem();
    output.line(heading(problem))?;
    if let Some(modulus) =
        problem.field().filter(|_| problem.category() != Category::Plain).and_then(modulus)
    {
        output.line(format!("GF({}) has the modulus {modulus}", problem.q()))?;
    }
    let order = problem.order();
    let shifts = problem.shifts();
    let scalars = problem.scalars();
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
                let j = group.j;
                let g = group.g;
                let nbygcd = group.nbygcd.unwrap_or_default();
                let cells = || (0..).map_while(|index| stepper.member(j, index));
                output.line(format!("\nj = {j}  g = {g}  nbygcd = {nbygcd}"))?;
                row(output, &format!("G{}", subscript(j)), &mut cells().map(|cell| cell.k))?;
                row(output, "λ-exp", &mut cells().map(lambda_exp))?;
            }
        }
    }
    output.line("")
}
