//! The `code` subcommand, which measures a linear code's distance and weights, or exports the code
//! to another system. It can also verify a *saved code*: a JSON record of a code, with its claimed
//! distance and how it was built.

use std::time::{Duration, Instant};

use necklaces::codes::{Share, Step};
use necklaces::{Control, Field, Problem};
use serde_json::{Value, json};

use super::constacyclic;
use super::measuring::{hulls, measure};
use super::saved::{check_lightest, join, restored, verify};
use crate::cli::flags::{SharedFlags, number, seconds, shard};
use crate::cli::progress::with_late_bar;
use crate::cli::signals::interruptible;
use crate::cli::source::WordSource;
use crate::cli::stderr::{note, warn};
use crate::common::code::{Hull, Measure, Measuring};
use crate::common::read::code::{InputForm, ReadRequest, Reading, SharedFactor, read_code};
use crate::common::read::input::Input;
use crate::common::read::saved::Saved;
use crate::common::text::output::merged;
use crate::common::text::{Charset, Failure, Fallible, Format, Output, Spelling, quoted};
use crate::common::write::code as report;

const EXAMPLES: &str = "\
The words are the defining polynomials, as a paper, Magma, GAP or Sage prints them. With none, they
are read from standard input, which may instead hold saved JSON from code or search: that is
measured again, and checked. Past 10^11 words the distance is proved, and the weights are left out.

Formats: text, json, matrix, and scripts for gap, magma and sage

Examples:
  necklaces code -q 2 -n 7 x^3+x+1
  necklaces code -q 7 -n 6 -l 6 --notation digits-low 653010 334410 654110 321410
  necklaces code -q 2 -n 7 --generator x^3+x+1 1 x+1
  necklaces code -q 2 --generator x^16+x^15+x^2+1 --length 41
  necklaces code -q 2 --matrix --dual 1101100 1011010 0111001
  necklaces code -q 2 -n 7 x^3+x+1 --extend
  necklaces code -q 3 --matrix --file rows.txt --seconds 60
  necklaces code -q 2 -n 21 --all --hull
  necklaces code --file best.json --format gap";

/// A saved code is checked by repeating its recorded construction, and by testing its recorded
/// low-weight codeword and hulls. These checks get at least this long, even if `--seconds` is less.
const LEAST_CHECK_TIME: Duration = Duration::from_secs(1);

/// Print the parameters and weights of a quasi-twisted code, or of any linear code
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    source: WordSource,

    /// Multiply every input polynomial by the generator polynomial G; with no input polynomials,
    /// measure the code that G generates
    #[arg(long, value_name = "G", allow_hyphen_values = true, conflicts_with_all = ["check", "matrix"])]
    generator: Option<String>,

    /// Multiply every input polynomial by (x^n - lambda)/H, where H is the check polynomial
    #[arg(long, value_name = "H", allow_hyphen_values = true, conflicts_with = "matrix")]
    check: Option<String>,

    /// Arrange the input polynomials in this many generator rows, filling one row after another
    #[arg(long, value_name = "R", allow_hyphen_values = true, conflicts_with = "matrix")]
    rows: Option<String>,

    /// Read the input as a generator matrix, whose rows may be dependent; alist and MatrixMarket
    /// files are accepted too
    #[arg(long)]
    matrix: bool,

    /// Read the input as a matrix that is given column by column
    #[arg(long, conflicts_with_all = ["generator", "check", "rows"])]
    columns: bool,

    /// Measure the dual of the code; with --matrix, this treats the input as a parity-check matrix
    #[arg(long)]
    dual: bool,

    /// Measure the shortened cyclic code (CRC) of length L: the multiples of --generator of degree
    /// below L. Give no -n
    #[arg(
        long,
        value_name = "L",
        allow_hyphen_values = true,
        requires = "generator",
        conflicts_with = "rows"
    )]
    length: Option<String>,

    /// Puncture the code: delete these coordinates, counting from 1, as in 3,7
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_delimiter = ',')]
    puncture: Vec<String>,

    /// Shorten the code: keep the codewords that are zero at these coordinates, counting from 1,
    /// and then delete the coordinates
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_delimiter = ',')]
    shorten: Vec<String>,

    /// Extend the code by an overall parity check, after any puncturing and shortening
    #[arg(long)]
    extend: bool,

    /// Prove only the minimum distance, and skip the weight distribution
    #[arg(long)]
    distance: bool,

    /// Also print the dimension of the hull (the code's intersection with its dual), and of the
    /// Hermitian hull if q is a square; say if the code is LCD, self-orthogonal or self-dual, or
    /// contains its dual
    #[arg(long, conflicts_with = "join")]
    hull: bool,

    /// List every nonzero constacyclic code with the given q, n and lambda, as text or json
    #[arg(long, conflicts_with_all = ["words", "file", "generator", "check", "rows", "matrix", "columns", "dual", "length", "puncture", "shorten", "extend", "shard", "join"])]
    all: bool,

    /// Stop after this many seconds, and print the bounds on the distance proved so far
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    seconds: Option<String>,

    /// Split the proof of the distance into K parts, and do only part I, counting from 1; combine
    /// the parts with --join
    #[arg(long, value_name = "I/K", allow_hyphen_values = true)]
    shard: Option<String>,

    /// Combine the results of a distance proof that was split with --shard; give the JSON files of
    /// all the parts as the arguments
    #[arg(long, conflicts_with_all = ["generator", "check", "rows", "matrix", "columns", "dual", "puncture", "shorten", "extend", "shard"])]
    join: bool,
}

/// A code from the command's input.
enum GivenCode {
    /// A code with no saved claims to verify. It was read from polynomials or a matrix, or made by
    /// modifying a saved code. The [`Spelling`] is the notation or alphabet in which to print it.
    Typed(Reading, Spelling),
    /// A saved code, whose claims are to be verified. The string names the code in messages, as in
    /// `saved code 2`.
    Saved(Saved, String),
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(report::FORMATS)?;
        let charset = output.charset;
        let time = self.seconds.as_deref().map_or(Ok(Duration::MAX), seconds)?;
        let part = self.shard.as_deref().map(shard).transpose()?;
        part.map(|(index, count)| Share::new(index, count, 0, 0))
            .transpose()
            .map_err(|error| Failure::from(error).at("--shard"))?;

        if self.join {
            return join(&self.source, flags, format, output);
        }
        if self.all {
            return constacyclic::list(flags, time, self.hull, output);
        }
        if self.hull && !report::needs_measure(format) {
            let cause = format!("the {format} format has no place for the hull");
            return Err(Failure::input(cause, "use text or json, or leave --hull out"));
        }

        // A shard's checks have no time limit, since all the shards must start from the same state.
        let check_time = if part.is_some() { Duration::MAX } else { time.max(LEAST_CHECK_TIME) };
        let (given, start) = self.read(flags, check_time, output)?;

        let interrupt = interruptible()?;
        let control = interrupt.within(time.saturating_sub(start.elapsed()));
        let mut check_time = check_time.saturating_sub(start.elapsed());
        let mut results = Vec::new();
        for given in &given {
            let (GivenCode::Typed(Reading { code, .. }, _)
            | GivenCode::Saved(Saved { code, .. }, _)) = given;
            let hulls = if self.hull { hulls(code, charset, &control)? } else { Vec::new() };
            let wants_weights = !self.distance && part.is_none();

            // Even for an export format, a saved code is verified if it is small enough to weigh.
            let is_checked = matches!(given, GivenCode::Saved(..)) && code.can_be_weighed();
            let known = match report::needs_measure(format) || is_checked {
                true => {
                    let mut measuring = Measuring::new(code, wants_weights, &interrupt)?;
                    if let (GivenCode::Saved(saved, place), None) = (given, part) {
                        let begun = Instant::now();
                        let checking = interrupt.within(check_time);
                        check_lightest(saved, place, &mut measuring, charset, &checking)?;
                        check_time = check_time.saturating_sub(begun.elapsed());
                    }
                    if let Some((index, count)) = part {
                        measuring.proof = measuring.proof.shard(index, count)?;
                    }
                    if self.seconds.is_some() {
                        measuring.head_start = time;
                    }
                    let known =
                        measure(&mut measuring, charset, &control)?.capped(code.upper_bound());
                    if !measuring.is_finished() {
                        note(charset, format!("stopped with {}", known.bounds()));
                    }
                    Some(known)
                }
                false => None,
            };

            let verdict = match given {
                GivenCode::Saved(saved, place) => {
                    let begun = Instant::now();
                    let checking = interrupt.within(check_time);
                    let is_verified = verify(saved, place, known.as_ref(), charset, &checking)?;
                    check_time = check_time.saturating_sub(begun.elapsed());
                    if let Some(correction) = known
                        .as_ref()
                        .and_then(|known| saved.overclaim_warning(known.bracket.at_least()))
                    {
                        warn(&correction.at(place), charset);
                    }
                    Some(is_verified)
                }
                GivenCode::Typed(..) => None,
            };
            results.push((code, known, hulls, verdict));
        }

        for (given, (code, known, hulls, verdict)) in given.iter().zip(results) {
            let name = report::name(code, known.as_ref().and_then(Measure::distance));
            match verdict {
                Some(true) => note(charset, format!("✓ verified {name}")),
                Some(false) => note(
                    charset,
                    format!(
                        "note: {name} was not measured far enough to check its distance, or its weights"
                    ),
                ),
                None => {}
            }

            let spelling = match given {
                GivenCode::Saved(saved, _)
                    if flags.notation.is_none() && flags.alphabet.is_none() =>
                {
                    Spelling::Notation(saved.notation)
                }
                GivenCode::Saved(..) => flags.spelling(code.field().q())?,
                GivenCode::Typed(_, spelling) => spelling.clone(),
            };
            let extra = match given {
                GivenCode::Typed(reading, _) => {
                    reading_details(reading, known.as_ref(), format, charset)
                }
                GivenCode::Saved(..) => Value::Null,
            };
            let extra = with_hulls(extra, &hulls, format);
            report::write(output, format, &spelling, code, known.as_ref(), extra)?;
        }
        Ok(())
    }

    /// Reads the input's codes, and applies `--dual`, `--puncture`, `--shorten` and `--extend`.
    /// Also returns the instant at which the `--seconds` limit starts, so that time spent waiting
    /// for input is not counted.
    fn read(
        &self,
        flags: &SharedFlags,
        check_time: Duration,
        output: &Output,
    ) -> Fallible<(Vec<GivenCode>, Instant)> {
        // Check the flags first, so that a mistake in them is reported before any wait for input.
        let request = self.request(flags)?;
        let steps = self.steps()?;
        let mut input = match (&request.form, &self.generator) {
            (InputForm::Multiples { .. }, Some(text)) => Input::flag(
                "--generator",
                &request.spelling.as_polynomial(text).unwrap_or(text.clone()),
            )?,
            _ => self.source.open(output.charset, &request.spelling)?,
        };

        let objects = input.saved_codes()?;
        if objects.is_empty() {
            let reading =
                built(|control| read_code(input, &request, control), &steps, output.charset)?;
            reading
                .doubts
                .iter()
                .for_each(|doubt| note(output.charset, format!("warning: {doubt}")));
            let has_words = !matches!(request.form, InputForm::Matrix { .. })
                || request.spelling.alphabet().is_some();
            let spelling = if has_words { request.spelling } else { Spelling::default() };
            return Ok((vec![GivenCode::Typed(reading, spelling)], Instant::now()));
        }

        if self.generator.is_some() || self.check.is_some() || self.rows.is_some() || self.columns {
            return Err(Failure::input(
                "a saved code is whole, and takes no --generator, --check, --rows or --columns",
                "leave the flag out",
            ));
        }
        let given = |(saved, place): (Saved, String)| {
            if !self.dual && steps.is_empty() {
                return Ok(GivenCode::Saved(saved, place));
            }
            saved.verify(None).map_err(|failure| failure.at(&place))?;
            let reading = Reading::of_saved(saved.code);
            let read = |control: &Control| match self.dual {
                true => reading.then(Step::Dual, control),
                false => Ok(reading),
            };
            Ok(GivenCode::Typed(built(read, &steps, output.charset)?, request.spelling.clone()))
        };
        let start = Instant::now();
        let saved = restored(objects, flags, output.charset, &Control::new().within(check_time))?;
        Ok((saved.into_iter().map(given).collect::<Fallible<_>>()?, start))
    }

    /// Returns the modifications of the code that `--shorten`, `--puncture` and `--extend` ask for.
    /// They are applied after `--dual`.
    fn steps(&self) -> Fallible<Vec<Step>> {
        let coordinates = |flag, list: &[String]| {
            let refusal = |text: &str| {
                Failure::input(
                    format!("'{}' is not a coordinate", quoted(text)),
                    "list them one by one, as in 1,2,3",
                )
                .at(flag)
            };
            list.iter()
                .map(|text| number(flag, text).map_err(|_| refusal(text)))
                .collect::<Fallible<Vec<u64>>>()
        };
        let shortened = coordinates("--shorten", &self.shorten)?;
        let punctured = coordinates("--puncture", &self.puncture)?;
        let removes = !shortened.is_empty() || !punctured.is_empty();
        let removal = removes.then_some(Step::Remove { shortened, punctured });
        Ok(removal.into_iter().chain(self.extend.then_some(Step::Extend)).collect())
    }

    /// Collects what the flags say about how to read the input: whether it is a matrix or
    /// polynomials, its notation or alphabet, and q, n and λ.
    fn request(&self, flags: &SharedFlags) -> Fallible<ReadRequest> {
        let field = flags.q.as_deref().map(|q| Field::new(Problem::parse_q(q)?)).transpose()?;
        let is_named = flags.q.is_some() && flags.n.is_some() || flags.example.is_some();
        let problem = is_named.then(|| flags.problem()).transpose()?;
        let q = problem.as_ref().map(Problem::q).or(field.map(|field| field.q()));
        let n = flags.n.as_deref().map(|text| number("-n", text)).transpose()?;
        // `--example`, or a category without a twist, fixes λ just as `-l` does.
        let is_settled =
            |problem: &&Problem| flags.example.is_some() || !problem.category().is_twisted();
        let lambda =
            problem.as_ref().filter(is_settled).map(|problem| problem.lambda().to_string());
        Ok(ReadRequest {
            form: self.form(flags)?,
            is_dual: self.dual,
            spelling: flags.spelling(q.unwrap_or(2))?,
            q,
            n: problem.as_ref().map(Problem::n).or(n),
            lambda: flags.lambda.clone().or(lambda),
            has_only_defaults: false,
        })
    }

    /// Returns the kind of input that the flags ask for: a matrix, a CRC's generator, or
    /// polynomials.
    fn form(&self, flags: &SharedFlags) -> Fallible<InputForm> {
        if self.matrix || self.columns {
            return Ok(InputForm::Matrix { by_columns: self.columns });
        }
        if let Some(length) = &self.length {
            if flags.n.is_some()
                || flags.lambda.is_some()
                || flags.example.is_some()
                || self.source.is_given()
            {
                let cause = "a shortened cyclic code has no n, no λ and no words but its generator";
                return Err(Failure::input(cause, "leave those out, or leave --length out"));
            }
            return Ok(InputForm::Multiples { length: number("--length", length)? });
        }

        let rows = self.rows.as_deref().map(|text| number("--rows", text)).transpose()?;
        if rows == Some(0) {
            return Err(Failure::input("a code has at least one generator row", "use 1 or more")
                .at("--rows"));
        }
        let text = self.generator.clone().or(self.check.clone());
        let factor =
            text.map(|text| SharedFactor { text: Some(text), is_check: self.check.is_some() });
        Ok(InputForm::Polynomials { rows, factor })
    }
}

/// Makes a code with `read`, and applies `steps` to it, with a progress bar if that takes long.
fn built(
    read: impl FnOnce(&Control) -> Fallible<Reading>,
    steps: &[Step],
    charset: Charset,
) -> Fallible<Reading> {
    with_late_bar("building the code", charset, |control| {
        steps.iter().try_fold(read(control)?, |reading, step| reading.then(step.clone(), control))
    })
}

/// Adds a description of the code's hulls (intersections with its duals) to `extra`, which is the
/// additional output that [`report::write`] prints. Adds keys for JSON, and lines for text.
fn with_hulls(extra: Value, hulls: &[Hull], format: Format) -> Value {
    if hulls.is_empty() {
        return extra;
    }
    if format == Format::Json {
        return merged([extra].into_iter().chain(hulls.iter().map(Hull::to_json)));
    }
    let lines = hulls.iter().map(Hull::line).chain(extra.as_str().map(String::from));
    Vec::from_iter(lines).join("\n").into()
}

/// Returns extra output that tells the user how the input was interpreted. For text, this is a
/// summary. For JSON, it lists any parts of the input that were ignored. Other formats get nothing,
/// and the ignored parts are noted on standard error instead.
///
/// Also warns if the input states a distance that the measurement casts doubt on.
fn reading_details(
    reading: &Reading,
    known: Option<&Measure>,
    format: Format,
    charset: Charset,
) -> Value {
    if let Some(doubt) = reading.distance_doubt(known.map(|known| &known.bracket)) {
        note(charset, format!("warning: {doubt}"));
    }
    match format {
        Format::Text => reading.summary().into(),
        _ if reading.passed_over.is_empty() => Value::Null,
        Format::Json => json!({"passed_over": reading.passed_over}),
        _ => {
            note(charset, format!("note: passed over {}", reading.passed_over.join(", ")));
            Value::Null
        }
    }
}
