//! `code`: measure a linear code, or verify a saved one.

use std::time::Duration;

use necklaces::codes::{LinearCode, Share};
use necklaces::{Category, Control, Field, Notation, Problem, Reader, Word};
use serde_json::Value;

use super::common::{Common, number, seconds, shard, word_of_flag};
use super::measuring::measure;
use super::signals::interruptible;
use super::source::Source;
use super::stderr::note;
use crate::present::code::reading::{self, Arrangement};
use crate::present::code::{self as report, Measure, Measuring, Saved};
use crate::present::input::{Input, located, notation_for};
use crate::present::{Failure, Format, Outcome, Output, Spelling};

const EXAMPLES: &str = "\
The words are the defining polynomials, as a paper, Magma, GAP or Sage prints them. With none, they
are read from standard input, which may instead hold saved JSON from code or search: that is
measured again, and checked. Past 10^11 words the distance is proved, and the weights are left out.

Formats: text, json, matrix, and scripts for gap, magma and sage

Examples:
  necklaces code -q 2 -n 7 x^3+x+1
  necklaces code -q 7 -n 6 -l 6 --notation digits-low 653010 334410 654110 321410
  necklaces code -q 2 -n 7 --generator x^3+x+1 1 x+1
  necklaces code -q 3 --matrix --file rows.txt --seconds 60
  necklaces code --file best.json --format gap";

/// Print the parameters and weights of a quasi-twisted code, or of any linear code
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    source: Source,

    /// Multiply every word by this generator polynomial
    #[arg(long, value_name = "G", allow_hyphen_values = true, conflicts_with_all = ["check", "matrix"])]
    generator: Option<String>,

    /// Multiply every word by (x^n - lambda)/H, for this check polynomial
    #[arg(long, value_name = "H", allow_hyphen_values = true, conflicts_with = "matrix")]
    check: Option<String>,

    /// The words make this many generator rows, one after another
    #[arg(long, value_name = "R", allow_hyphen_values = true, conflicts_with = "matrix")]
    rows: Option<String>,

    /// The input is a generator matrix; its rows may be dependent
    #[arg(long)]
    matrix: bool,

    /// Prove the distance, and leave out the weights
    #[arg(long)]
    distance: bool,

    /// Stop after this long, and print what is proved
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    seconds: Option<String>,

    /// Do only part I of K of the proof, counting from 1
    #[arg(long, value_name = "I/K", allow_hyphen_values = true)]
    shard: Option<String>,

    /// Join the JSON of all the shards of a proof; the arguments are its files
    #[arg(long, conflicts_with_all = ["generator", "check", "rows", "matrix", "shard"])]
    join: bool,
}

/// A code as it was given.
enum Given {
    Typed(LinearCode, Spelling),
    Saved(Saved, String),
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let (format, charset) = (common.format(report::FORMATS)?, output.charset);
        let time = self.seconds.as_deref().map_or(Ok(Duration::MAX), seconds)?;
        let part = self.shard.as_deref().map(shard).transpose()?;
        part.map(|(index, count)| Share::new(index, count, 0, 0))
            .transpose()
            .map_err(|error| Failure::from(error).at("--shard"))?;
        if self.join {
            return self.join(common, format, output);
        }
        let given = self.read(common, output)?;

        let (control, mut results) = (interruptible()?.within(time), Vec::new());
        for given in &given {
            let (Given::Typed(code, _) | Given::Saved(Saved { code, .. }, _)) = given;
            let wants_weights = !self.distance && part.is_none();
            let start = || match given {
                Given::Typed(..) => Ok(Measuring::new(code, wants_weights)?),
                // The shards of a proof must all start alike.
                Given::Saved(..) if part.is_some() => Ok(Measuring::new(code, false)?),
                Given::Saved(saved, place) => saved
                    .measuring(wants_weights, &Control::new())
                    .map_err(|failure| failure.at(place)),
            };
            // A saved code is checked before it is exported, if that is sure to be quick.
            let is_checked = matches!(given, Given::Saved(..)) && code.can_be_weighed();
            let known = match report::needs_measure(format) || is_checked {
                true => {
                    let mut measuring = start()?;
                    if let Some((index, count)) = part {
                        measuring.proof = measuring.proof.shard(index, count)?;
                    }
                    if self.seconds.is_some() {
                        measuring.head_start = time;
                    }
                    let known = measure(&mut measuring, charset, &control)?;
                    if !measuring.is_finished() {
                        note(charset, format!("stopped with {}", known.bounds()));
                    }
                    Some(known)
                }
                false => None,
            };
            let verdict = match given {
                Given::Saved(saved, place) => {
                    Some(saved.verify(known.as_ref()).map_err(|failure| failure.at(place))?)
                }
                Given::Typed(..) => None,
            };
            results.push((code, known, verdict));
        }
        for (given, (code, known, verdict)) in given.iter().zip(results) {
            let name = report::name(code, known.as_ref().and_then(Measure::distance));
            match verdict {
                Some(true) => note(charset, format!("✓ verified {name}")),
                Some(false) => note(
                    charset,
                    format!("note: {name} was not measured far enough to check all that it claims"),
                ),
                None => {}
            }
            let spelling = match given {
                Given::Saved(saved, _)
                    if common.notation.is_none() && common.alphabet.is_none() =>
                {
                    Spelling::Notation(saved.notation)
                }
                Given::Saved(..) => common.spelling(code.field().q())?,
                Given::Typed(_, spelling) => spelling.clone(),
            };
            report::write(output, format, &spelling, code, known.as_ref(), Value::Null)?;
        }
        Ok(())
    }

    fn read(&self, common: &Common, output: &Output) -> Outcome<Vec<Given>> {
        // Flags that are given are checked before any wait for input.
        let field = common.q.as_deref().map(|q| Field::new(Problem::parse_q(q)?)).transpose()?;
        let is_named = common.q.is_some() && common.n.is_some() || common.example.is_some();
        let problem = is_named.then(|| common.problem()).transpose()?;
        let arrangement =
            problem.as_ref().map(|problem| self.arrangement(problem, common)).transpose()?;

        let alphabet = common.alphabet()?;
        let mut input = self.source.open(output.charset, alphabet.as_ref())?;
        let saved = restored(&mut input, common)?;
        if !saved.is_empty() {
            if self.generator.is_some() || self.check.is_some() || self.rows.is_some() {
                return Err(Failure::input(
                    "a saved code is whole, and takes no --generator, --check or --rows",
                    "leave the flag out",
                ));
            }
            return Ok(saved
                .into_iter()
                .map(|(saved, place)| Given::Saved(saved, place))
                .collect());
        }
        if self.matrix {
            let field = field
                .ok_or_else(|| Failure::input("-q is missing", "give it as in -q 3 --matrix"))?;
            let notation = common.notation(field.q())?;
            if matches!(notation, Notation::Octal | Notation::Hex) {
                return Err(Failure::input(
                    format!("the {notation} notation is for polynomials"),
                    "write the matrix out in 0s and 1s",
                ));
            }
            let rows = match &alphabet {
                Some(alphabet) => input.named_matrix(alphabet)?,
                None => input.matrix(&field, notation)?,
            };
            let code = LinearCode::from_rows(&field, &rows, &Control::new())?;
            return Ok(vec![Given::Typed(
                code,
                alphabet.map(Spelling::Alphabet).unwrap_or_default(),
            )]);
        }
        let (problem, arrangement) = problem.zip(arrangement).ok_or_else(|| {
            Failure::input(
                "-q or -n is missing, and the input is not a saved code",
                "give both, as in -q 2 -n 7, or -q and --matrix",
            )
        })?;
        let spelling = common.spelling(problem.q())?;
        let code = reading::read(&mut input, &problem, &spelling, &arrangement, &Control::new())?;
        input
            .doubts
            .iter()
            .for_each(|doubt| note(output.charset, format!("warning: {}", doubt.with_flags())));
        if let Some(generator) = arrangement.generator.filter(|_| self.generator.is_some()) {
            let degree =
                generator.coefficients().iter().skip_while(|&&c| c == 0).count() as u64 - 1;
            if necklaces::codes::Code::new(&problem, vec![generator])?.dimension() + degree
                != problem.n()
            {
                note(
                    output.charset,
                    "warning: the generator does not divide xⁿ − λ; check n, λ and the order of its coefficients",
                );
            }
        }
        Ok(vec![Given::Typed(code, spelling)])
    }

    fn arrangement(&self, problem: &Problem, common: &Common) -> Outcome<Arrangement> {
        let (mut reader, notation) = (Reader::new(problem), common.notation(problem.q())?);
        let generator: Option<Word> = match (&self.generator, &self.check) {
            (Some(text), _) if common.alphabet.is_some() && !text.contains('^') => {
                Some(word_of_flag("--generator", text, problem, &common.spelling(problem.q())?)?)
            }
            (Some(text), _) => Some(
                reader
                    .word(text, notation_for(text, notation))
                    .map_err(|error| located(error, "--generator", 0))?,
            ),
            (_, Some(text)) => Some(
                reader
                    .generator_for_check(text, notation_for(text, notation))
                    .map_err(|error| located(error, "--check", 0))?,
            ),
            _ => None,
        };
        let rows = self.rows.as_deref().map(|text| number("--rows", text)).transpose()?;
        if rows == Some(0) {
            return Err(Failure::input("a code has at least one generator row", "use 1 or more")
                .at("--rows"));
        }
        Ok(Arrangement { rows, generator })
    }

    fn join(&self, common: &Common, format: Format, output: &mut Output) -> Outcome {
        let mut shards = Vec::new();
        for mut input in self.source.open_files(output.charset)? {
            shards.extend(restored(&mut input, common)?);
        }
        let Some((first, _)) = shards.first() else {
            return Err(Failure::input(
                "there are no shards to join",
                "give the JSON that code --shard printed",
            ));
        };
        let (mut measuring, mut shares) = (Measuring::new(&first.code, false)?, Vec::new());
        for (saved, place) in &shards {
            if saved.code != first.code {
                return Err(Failure::input(
                    "the shards are of different codes",
                    "join those of one proof",
                )
                .at(place));
            }
            saved
                .offer_lightest(&mut measuring, &Control::new())
                .map_err(|failure| failure.at(place))?;
            shares.push(saved.share().map_err(|failure| failure.at(place))?);
        }
        measuring.proof.assume(Share::join(&shares)?);
        report::write(
            output,
            format,
            &Spelling::Notation(first.notation),
            &first.code,
            Some(&measuring.measure()),
            Value::Null,
        )
    }
}

/// The saved codes that the input holds, if any, each with a name for it in messages.
fn restored(input: &mut Input, common: &Common) -> Outcome<Vec<(Saved, String)>> {
    let (objects, notation) = (input.saved_codes()?, common.notation(2)?);
    let count = objects.len();
    let restore = |(number, object): (usize, Value)| {
        let place =
            if count > 1 { format!("saved code {number}") } else { "the saved code".into() };
        let saved = Saved::restore(object, notation, &Control::new())
            .and_then(|saved| check_flags(&saved.code, common).map(|()| saved));
        Ok((saved.map_err(|failure| failure.at(&place))?, place))
    };
    (1..).zip(objects).map(restore).collect()
}

/// Flags may repeat a saved code's q, n and λ, but not change them.
fn check_flags(code: &LinearCode, common: &Common) -> Outcome {
    let (q, own) = (code.field().q(), code.one_generator().map(|code| code.problem()));
    let (n, lambda) = own.map_or((1, 1), |problem| (problem.n(), problem.lambda()));
    let flag = |given: &Option<String>, saved: u64| given.clone().unwrap_or(saved.to_string());
    let flags = Problem::parse(
        &flag(&common.q, q),
        &flag(&common.n, n),
        &flag(&common.lambda, lambda),
        Category::TwistedScaled,
    )?;
    match own {
        Some(own) if *own != flags => Err(Failure::input(
            format!("it has q = {q}, n = {n}, λ = {lambda}, unlike the flags"),
            "leave the flags out",
        )),
        None if flags.q() != q => {
            Err(Failure::input(format!("it has q = {q}, unlike the flags"), "leave the flags out"))
        }
        _ => Ok(()),
    }
}
