//! A measured code, written out in each format.

use necklaces::Notation;
use necklaces::codes::{Code, System, Weights};
use serde_json::{Map, Value, json};

use super::text::{counted, modulus};
use super::{Failure, Format, Outcome, Output};

pub const FORMATS: &[Format] =
    &[Format::Text, Format::Json, Format::Gap, Format::Magma, Format::Sage];

/// The system that a format is a script for. A script needs no weights.
pub fn system(format: Format) -> Option<System> {
    [(Format::Gap, System::Gap), (Format::Magma, System::Magma), (Format::Sage, System::Sage)]
        .into_iter()
        .find_map(|(known, system)| (known == format).then_some(system))
}

/// `[24, 6, 16]`.
pub fn name(code: &Code, distance: u64) -> String {
    format!("[{}, {}, {distance}]", code.length(), code.dimension())
}

/// How a distance stands to the Griesmer bound.
pub fn standing(distance: u64, bound: u64) -> String {
    match bound.saturating_sub(distance) {
        0 => "optimal: it meets the bound".into(),
        short => format!("{short} below the bound; codetables.de lists the best known"),
    }
}

/// The JSON object for a code, which `code` reads back.
pub fn object(code: &Code, weights: &Weights, notation: Notation) -> Outcome<Value> {
    let problem = code.problem();
    let counts: Map<String, Value> =
        weights.iter().map(|(weight, words)| (weight.to_string(), words.into())).collect();
    Ok(json!({
        "q": problem.q(),
        "n": problem.n(),
        "lambda": problem.lambda(),
        "notation": notation.name(),
        "polynomials": polynomials(code, notation)?,
        "length": code.length(),
        "dimension": code.dimension(),
        "distance": weights.distance(),
        "griesmer": code.griesmer_bound(),
        "weights": counts,
    }))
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

/// Writes the code. Only a script can do without `weights`. `extra` holds further keys for JSON.
pub fn write(
    output: &mut Output,
    format: Format,
    notation: Notation,
    code: &Code,
    weights: Option<&Weights>,
    extra: Value,
) -> Outcome {
    if let Some(system) = system(format) {
        return output.line(code.script(system));
    }
    let Some(weights) = weights else {
        return Err(Failure::input("the code is not weighed yet", "wait, or save a script"));
    };
    if format == Format::Json {
        return output.json([object(code, weights, notation)?, extra]);
    }
    let (problem, distance, bound) = (code.problem(), weights.distance(), code.griesmer_bound());
    let field = problem
        .field()
        .and_then(modulus)
        .map_or(String::new(), |modulus| format!(" with modulus {modulus}"));
    output.line(format!("{} code over GF({}){field}", name(code, distance), problem.q()))?;
    output
        .line(format!("Griesmer bound {bound}; the distance is {}", standing(distance, bound)))?;
    let blocks = counted(code.polynomials().len(), "defining polynomial", "defining polynomials");
    output.line(format!("\nn = {}, λ = {}, {blocks}:", problem.n(), problem.lambda()))?;
    polynomials(code, notation)?.iter().try_for_each(|text| output.line(format!("  {text}")))?;
    output.line("")?;
    let rows =
        weights.iter().map(|(weight, words)| vec![format!("{weight:>6}"), words.to_string()]);
    output.columns(
        &[vec!["weight".into(), "words".into()]].into_iter().chain(rows).collect::<Vec<_>>(),
    )
}
