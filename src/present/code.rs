//! A measured code, written out in each format.

use necklaces::Notation;
use necklaces::codes::{Code, System, Weights};
use serde_json::{Map, Value, json};

use super::text::{counted, modulus};
use super::{Format, Outcome, Output};

pub const FORMATS: &[Format] =
    &[Format::Text, Format::Json, Format::Gap, Format::Magma, Format::Sage];

/// What is known of a code's words.
#[derive(Clone)]
pub enum Measure {
    Weighed(Weights),
    /// It was not weighed, though a search may have reckoned its distance.
    Unmeasured {
        reckoned: Option<u64>,
    },
}

impl Measure {
    pub const NONE: Self = Self::Unmeasured { reckoned: None };

    pub fn distance(&self) -> Option<u64> {
        match self {
            Self::Weighed(weights) => Some(weights.distance()),
            Self::Unmeasured { reckoned } => *reckoned,
        }
    }

    pub fn weights(&self) -> Option<&Weights> {
        match self {
            Self::Weighed(weights) => Some(weights),
            Self::Unmeasured { .. } => None,
        }
    }
}

/// The system that a format is a script for. A script needs no weights.
pub fn system(format: Format) -> Option<System> {
    [(Format::Gap, System::Gap), (Format::Magma, System::Magma), (Format::Sage, System::Sage)]
        .into_iter()
        .find_map(|(known, system)| (known == format).then_some(system))
}

/// `[24, 6, 16]`, or `[24, 6]` while the distance is not known.
pub fn name(code: &Code, distance: Option<u64>) -> String {
    let distance = distance.map_or(String::new(), |distance| format!(", {distance}"));
    format!("[{}, {}{distance}]", code.length(), code.dimension())
}

/// How a distance stands to the Griesmer bound.
pub fn standing(distance: u64, bound: u64) -> String {
    match bound.saturating_sub(distance) {
        0 => "optimal: it meets the bound".into(),
        short => format!("{short} below the bound; codetables.de lists the best known"),
    }
}

/// The JSON object for a code, which `code` reads back.
pub fn object(code: &Code, measure: &Measure, notation: Notation) -> Outcome<Value> {
    let problem = code.problem();
    let counts = |weights: &Weights| -> Map<String, Value> {
        weights.iter().map(|(weight, words)| (weight.to_string(), words.into())).collect()
    };
    let mut object = json!({
        "q": problem.q(),
        "n": problem.n(),
        "lambda": problem.lambda(),
        "notation": notation.name(),
        "polynomials": polynomials(code, notation)?,
        "length": code.length(),
        "dimension": code.dimension(),
        "distance": measure.distance(),
        "griesmer": code.griesmer_bound(),
        "weights": measure.weights().map(counts),
    });
    if measure.weights().is_none() {
        object["measured"] = false.into();
    }
    Ok(object)
}

/// The shell command that measures a code.
pub fn command(code: &Code, notation: Notation) -> String {
    let problem = code.problem();
    let flag =
        if notation == Notation::Poly { String::new() } else { format!(" --notation {notation}") };
    let words = polynomials(code, notation).unwrap_or_default().join(",");
    format!(
        "necklaces code -q {} -n {} -l {}{flag} '{words}'",
        problem.q(),
        problem.n(),
        problem.lambda()
    )
}

fn polynomials(code: &Code, notation: Notation) -> Outcome<Vec<String>> {
    Ok(code.polynomials().iter().map(|word| word.text(notation)).collect::<Result<_, _>>()?)
}

/// Writes the code. `extra` holds further keys for JSON.
pub fn write(
    output: &mut Output,
    format: Format,
    notation: Notation,
    code: &Code,
    measure: &Measure,
    extra: Value,
) -> Outcome {
    if let Some(system) = system(format) {
        return output.line(code.script(system));
    }
    if format == Format::Json {
        return output.json([object(code, measure, notation)?, extra]);
    }
    let (problem, distance, bound) = (code.problem(), measure.distance(), code.griesmer_bound());
    let field = problem
        .field()
        .and_then(modulus)
        .map_or(String::new(), |modulus| format!(" with modulus {modulus}"));
    output.line(format!("{} code over GF({}){field}", name(code, distance), problem.q()))?;
    let remark = distance.map_or("not known".into(), |distance| standing(distance, bound));
    output.line(format!("Griesmer bound {bound}; the distance is {remark}"))?;
    let blocks = counted(code.polynomials().len(), "defining polynomial", "defining polynomials");
    output.line(format!("\nn = {}, λ = {}, {blocks}:", problem.n(), problem.lambda()))?;
    polynomials(code, notation)?.iter().try_for_each(|text| output.line(format!("  {text}")))?;
    output.line("")?;
    let Some(weights) = measure.weights() else {
        return output.line("Not measured: the work was stopped before the weights were found.");
    };
    let rows =
        weights.iter().map(|(weight, words)| vec![format!("{weight:>6}"), words.to_string()]);
    output.columns(
        &[vec!["weight".into(), "words".into()]].into_iter().chain(rows).collect::<Vec<_>>(),
    )
}
