//! `code`: measure a quasi-twisted code, or verify a saved one.

use necklaces::codes::{Code, Weights};
use necklaces::{Category, Field, Notation, Problem, Word, limits};
use serde_json::Value;

use super::common::Common;
use super::progress::with_bar;
use super::source::Source;
use super::stderr::note;
use crate::present::code::{self as report, Measure};
use crate::present::input::{Input, located};
use crate::present::text::Charset;
use crate::present::{Failure, Outcome, Output};

const EXAMPLES: &str = "\
The words are the defining polynomials. With none, they are read from standard input, which may
instead hold saved JSON from code or search: that is measured again, and checked.

Formats: text, json, and scripts for gap, magma and sage

Examples:
  necklaces code -q 2 -n 7 x^3+x+1
  necklaces code -q 7 -n 6 -l 6 --notation digits-low 653010 334410 654110 321410
  necklaces code --file best.json --format gap";

/// The keys of a saved code that state a result.
const CLAIMS: [&str; 5] = ["length", "dimension", "distance", "griesmer", "weights"];

/// Print the parameters and weights of a quasi-twisted code
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    source: Source,
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let format = common.format(report::FORMATS)?;
        // Flags that are given are checked before any wait for input.
        common.q.as_deref().map(|q| Field::new(Problem::parse_q(q)?)).transpose()?;
        let named = (common.q.is_some() && common.n.is_some() || common.example.is_some())
            .then(|| common.problem())
            .transpose()?;
        let mut input = self.source.open(output.charset)?;
        let saved = input.saved_codes()?;
        if saved.is_empty() {
            let lacking = || {
                Failure::input(
                    "-q or -n is missing, and the input is not a saved code",
                    "give both, as in -q 2 -n 7",
                )
            };
            let problem = named.ok_or_else(lacking)?;
            let notation = common.notation(problem.q())?;
            let code = Code::new(&problem, read_words(&mut input, &problem, notation)?)?;
            let is_script = report::system(format).is_some();
            let measure = if is_script {
                Measure::NONE
            } else {
                Measure::Weighed(weigh(&code, output.charset)?)
            };
            return report::write(output, format, notation, &code, &measure, Value::Null);
        }

        let mut checked = Vec::new();
        for (number, object) in (1..).zip(&saved) {
            let place = if saved.len() > 1 {
                format!("saved code {number}")
            } else {
                "the saved code".into()
            };
            let (code, notation) = restore(object, common).map_err(|failure| failure.at(&place))?;
            let measure = match weigh(&code, output.charset) {
                // A script can be written for a code that is too large to weigh.
                Err(_) if report::system(format).is_some() => Measure::NONE,
                weights => Measure::Weighed(weights?),
            };
            verify(object, &code, &measure, &place)?;
            checked.push((
                common
                    .notation
                    .as_ref()
                    .map_or(Ok(notation), |_| common.notation(code.problem().q()))?,
                code,
                measure,
            ));
        }
        for (notation, code, measure) in checked {
            note(output.charset, format!("✓ verified {}", report::name(&code, measure.distance())));
            report::write(output, format, notation, &code, &measure, Value::Null)?;
        }
        Ok(())
    }
}

fn weigh(code: &Code, charset: Charset) -> Outcome<Weights> {
    Ok(with_bar("weighing", charset, |control| code.weigh(control))?)
}

/// Reading stops one word past the limit on length, so that endless input is refused too.
fn read_words(input: &mut Input, problem: &Problem, notation: Notation) -> Outcome<Vec<Word>> {
    let (mut words, most) = (Vec::new(), (limits::CODE_LENGTH / problem.n()) as usize + 1);
    while words.len() < most
        && let Some(line) = input.next_words(problem, notation)?
    {
        words.extend(line.take(most - words.len()).collect::<Outcome<Vec<Word>>>()?);
    }
    if words.len() == most {
        return Err(Failure::input(
            "the code's length is past the limit of 65,536",
            "use a shorter code",
        ));
    }
    Ok(words)
}

/// The code that a saved object describes. Flags may repeat its q, n and λ, but not change them.
fn restore(object: &Value, common: &Common) -> Outcome<(Code, Notation)> {
    let missing = |key: &str| {
        Failure::input(
            format!("it has no usable \"{key}\""),
            "give the JSON that code or search printed",
        )
    };
    let text = |key: &str| match &object[key] {
        Value::String(text) => Ok(text.clone()),
        Value::Number(number) => Ok(number.to_string()),
        _ => Err(missing(key)),
    };
    let (q, n, lambda) = (text("q")?, text("n")?, text("lambda")?);
    let problem = Problem::parse(&q, &n, &lambda, Category::TwistedScaled)
        .map_err(|error| Failure::from(error).without_parameter())?;
    let flag = |given: &Option<String>, saved: &str| given.clone().unwrap_or(saved.into());
    if Problem::parse(
        &flag(&common.q, &q),
        &flag(&common.n, &n),
        &flag(&common.lambda, &lambda),
        Category::TwistedScaled,
    )? != problem
    {
        return Err(Failure::input(
            format!("it has q = {q}, n = {n}, λ = {lambda}, unlike the flags"),
            "leave the flags out",
        ));
    }
    let notation =
        text("notation").map_or_else(|_| common.notation(problem.q()), |name| Ok(name.parse()?))?;
    let word = |(number, value): (usize, &Value)| {
        let text = value.as_str().ok_or_else(|| missing("polynomials"))?;
        Word::parse(&problem, text, notation)
            .map_err(|error| located(error, &format!("polynomial {number}"), 0))
    };
    let listed = object["polynomials"].as_array().ok_or_else(|| missing("polynomials"))?;
    let words = (1..)
        .zip(listed)
        .take((limits::CODE_LENGTH / problem.n()) as usize + 1)
        .map(word)
        .collect::<Outcome<_>>()?;
    Ok((Code::new(&problem, words)?, notation))
}

fn verify(saved: &Value, code: &Code, measure: &Measure, place: &str) -> Outcome {
    let measured = report::object(code, measure, Notation::Poly)?;
    match CLAIMS.into_iter().find(|&key| {
        saved.get(key).is_some_and(|claim| {
            !claim.is_null() && !measured[key].is_null() && *claim != measured[key]
        })
    }) {
        None => Ok(()),
        Some(key) => {
            let truth = if key == "weights" {
                "other weights".into()
            } else {
                format!("{key} {}, not {}", measured[key], saved[key])
            };
            Err(Failure::input(
                format!("its polynomials give {truth}"),
                format!("remove \"{key}\" to measure it as it is"),
            )
            .at(place))
        }
    }
}
