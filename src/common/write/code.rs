//! Writes a linear code as a text report, as JSON, as a generator matrix, or as a script for GAP,
//! Magma or Sage. The JSON is the form in which codes are saved.

use crate::common::code::{Measure, recipe};
use crate::common::text::output::big_integer;
use crate::common::text::{Fallible, Format, Output, Spelling, code_parameters, counted, modulus};
use necklaces::Notation;
use necklaces::codes::{Base, Block, Code, LinearCode, Recipe, Spectrum, System};
use serde_json::{Map, Value, json};

/// The formats in which a code can be written.
pub const FORMATS: &[Format] =
    &[Format::Text, Format::Json, Format::Matrix, Format::Gap, Format::Magma, Format::Sage];

/// The coverage of Grassl's tables of best-known codes at codetables.de, as pairs of q and the
/// greatest code length listed for that q.
const GRASSL_TABLES: [(u64, u64); 7] =
    [(2, 256), (3, 243), (4, 256), (5, 130), (7, 100), (8, 130), (9, 130)];

/// Whether a format prints the code's distance and weights. If so, the code must be measured before
/// it is written.
pub fn needs_measure(format: Format) -> bool {
    matches!(format, Format::Text | Format::Json)
}

/// Formats a code's parameters as `[24, 6, 16]`, or as `[24, 6]` if no distance is given.
pub fn name(code: &LinearCode, distance: Option<u64>) -> String {
    code_parameters(code.length(), code.dimension(), distance)
}

/// Returns a phrase that says whether `distance` meets the upper `bound`, or how far below the
/// bound it is.
pub fn standing(distance: u64, bound: u64) -> String {
    match bound.saturating_sub(distance) {
        0 => "optimal: it meets the bound".into(),
        short => format!("{short} below the bound, which may be out of reach"),
    }
}

/// Describes the block sizes of the quasi-twisted code from which a construction (`recipe`) starts,
/// as in `3 blocks of 13, 1 of 4`. If the construction then modifies that code, the text begins
/// with `built from`. If it starts from another kind of code, the text is empty.
pub fn blocks(recipe: &Recipe) -> String {
    let Base::QuasiTwisted { blocks, construction_x } = recipe.base() else { return String::new() };
    let is_changed = construction_x.is_some() || !recipe.steps().is_empty();
    let mut sorted: Vec<usize> = blocks.iter().map(Block::n).collect();
    sorted.sort_unstable_by(|a, b| b.cmp(a));
    let run = |(index, equal): (usize, &[usize])| match index {
        0 => format!("{} of {}", counted(equal.len(), "block", "blocks"), equal[0]),
        _ => format!("{} of {}", equal.len(), equal[0]),
    };
    let runs: Vec<String> = sorted.chunk_by(|a, b| a == b).enumerate().map(run).collect();
    format!("{}{}", if is_changed { "built from " } else { "" }, runs.join(", "))
}

/// Returns the URL of the entry for these parameters in Grassl's tables of best-known codes, or
/// `None` if the tables do not cover them.
pub fn codetables_url(q: u64, length: u64, dimension: u64) -> Option<String> {
    let is_covered = GRASSL_TABLES.iter().any(|&(field, longest)| field == q && length <= longest);
    is_covered
        .then(|| format!("https://www.codetables.de/BKLC/BKLC.php?q={q}&n={length}&k={dimension}"))
}

/// Builds the JSON form of a code, which [`Saved`](crate::common::read::saved::Saved) reads back.
fn object(code: &LinearCode, measure: Option<&Measure>, notation: Notation) -> Fallible<Value> {
    let given = match code.one_generator() {
        Some(code) => json!({
            "n": code.problem().n(),
            "lambda": code.problem().lambda(),
            "notation": notation.name(),
            "polynomials": polynomials(code, notation)?,
        }),
        None => json!({"construction": code.construction(), "matrix": Vec::from_iter(code.rows())}),
    };
    let bound = code.upper_bound();
    let capped = measure.map(|measure| measure.capped(bound));
    let measure = capped.as_ref();
    let bracket = measure.map(|measure| &measure.bracket);

    let mut found = json!({
        "at_least": bracket.map(|bracket| bracket.at_least()),
        "at_most": measure.map(Measure::at_most),
        "lightest": bracket.map(|bracket| bracket.lightest()),
        "upper_bound": bound.distance(),
        "upper_bound_name": bound.name(),
        "table": codetables_url(code.field().q(), code.length(), code.dimension()),
        "recipe": recipe::object(&code.recipe()),
    });
    if let Some(theorem) = measure.and_then(|measure| measure.theorem) {
        found["lower_bound"] = theorem.distance().into();
        found["lower_bound_name"] = theorem.name().into();
    }
    if measure.is_none_or(|measure| measure.is_unchecked) {
        found["measured"] = false.into();
    }
    if let Some(share) = measure.and_then(|measure| measure.share) {
        let (index, count) = share.place();
        found["shard"] = json!({"index": index, "count": count, "at_least": share.at_least(), "plan": share.plan()});
    }

    Ok(crate::common::text::output::merged([
        json!({"q": code.field().q()}),
        given,
        parameters(code, measure),
        found,
    ]))
}

/// Returns the JSON fields for a code's length, dimension, distance, Griesmer bound and weight
/// distribution. An unknown value is null. When a saved code is measured again, these fields must
/// come out the same.
pub fn parameters(code: &LinearCode, measure: Option<&Measure>) -> Value {
    let counts = |weights: &Spectrum| -> Map<String, Value> {
        weights.iter().map(|(weight, words)| (weight.to_string(), big_integer(words))).collect()
    };
    json!({
        "length": code.length(),
        "dimension": code.dimension(),
        "distance": measure.and_then(Measure::distance),
        "griesmer": code.griesmer_bound(),
        "weights": measure.and_then(|measure| measure.weights.as_ref()).map(counts),
    })
}

/// Returns a `necklaces code` command line that builds this code and measures it.
pub fn command(code: &LinearCode, notation: Notation) -> String {
    let q = code.field().q();
    let Some(code) = code.one_generator() else {
        let rows: Vec<String> = code.rows().map(|row| symbols(&row, q)).collect();
        return format!("necklaces code -q {q} --matrix '{}'", rows.join("' '"));
    };
    let n = code.problem().n();
    let lambda = code.problem().lambda();
    let flag =
        if notation == Notation::Poly { String::new() } else { format!(" --notation {notation}") };
    let words = polynomials(code, notation).unwrap_or_default().join(",");
    format!("necklaces code -q {q} -n {n} -l {lambda}{flag} '{words}'")
}

/// Writes each defining polynomial of a quasi-twisted code as text, in the given notation.
fn polynomials(code: &Code, notation: Notation) -> Fallible<Vec<String>> {
    Ok(code.polynomials().iter().map(|word| word.text(notation)).collect::<Result<_, _>>()?)
}

fn joined(word: &[u16], separator: &str) -> String {
    word.iter().map(u16::to_string).collect::<Vec<_>>().join(separator)
}

/// Formats a codeword's symbols as integers, separated by spaces only if q is above 10.
pub fn symbols(word: &[u16], q: u64) -> String {
    joined(word, if q <= 10 { "" } else { " " })
}

/// Formats a codeword with the user's names for the symbols, such as `ACGT`, if there are any, and
/// otherwise as integers.
fn spelled(word: &[u16], code: &LinearCode, spelling: &Spelling) -> String {
    spelling
        .alphabet()
        .map_or_else(|| symbols(word, code.field().q()), |alphabet| alphabet.text(word))
}

/// Writes a code in the given format. `extra` is additional output. For JSON, it is an object whose
/// fields are added. For text, it may be a string, which is printed below the bounds on the
/// distance.
pub fn write(
    output: &mut Output,
    format: Format,
    spelling: &Spelling,
    code: &LinearCode,
    measure: Option<&Measure>,
    extra: Value,
) -> Fallible {
    match format {
        Format::Gap => output.line(code.script(System::Gap)),
        Format::Magma => output.line(code.script(System::Magma)),
        Format::Sage => output.line(code.script(System::Sage)),
        Format::Matrix => code.rows().try_for_each(|row| {
            output.line(
                spelling
                    .alphabet()
                    .map_or_else(|| joined(&row, " "), |alphabet| alphabet.text(&row)),
            )
        }),
        Format::Json => output.json([object(code, measure, spelling.notation())?, extra]),
        _ => {
            write_bounds(output, code, measure)?;
            extra.as_str().map_or(Ok(()), |line| output.line(line))?;
            write_definition(output, code, spelling)?;
            write_weights(output, code, measure, spelling)
        }
    }
}

/// Writes the head of the text report: the code's parameters, how its distance compares with the
/// bounds, and a link to the best-known codes.
fn write_bounds(output: &mut Output, code: &LinearCode, measure: Option<&Measure>) -> Fallible {
    let field = code.field();
    let bound = code.upper_bound();
    let capped = measure.map(|measure| measure.capped(bound));
    let measure = capped.as_ref();
    let distance = measure.and_then(Measure::distance);
    let modulus =
        modulus(field).map_or(String::new(), |modulus| format!(" with modulus {modulus}"));
    output.line(format!("{} code over {field}{modulus}", name(code, distance)))?;

    let remark = match (distance, measure) {
        (Some(distance), _) => standing(distance, bound.distance()),
        (None, Some(measure)) => format!("not yet proved: {}", measure.bounds()),
        (None, None) => "not known".into(),
    };
    let griesmer = Some(code.griesmer_bound()).filter(|&griesmer| griesmer > bound.distance());
    let griesmer =
        griesmer.map_or(String::new(), |griesmer| format!(" (Griesmer's is {griesmer})"));
    output.line(format!(
        "{} bound {}{griesmer}; the distance is {remark}",
        capitalised(bound.name()),
        bound.distance()
    ))?;

    // For a code of several blocks, the theorem's bound is of interest only if the proof has not
    // improved on it.
    if let Some(Measure { theorem: Some(theorem), bracket, .. }) = measure
        && (theorem.distance() == bracket.at_least() || code.blocks().len() == 1)
    {
        output.line(format!("The {} bound gives d ≥ {}.", theorem.name(), theorem.distance()))?;
    }

    let address = codetables_url(field.q(), code.length(), code.dimension());
    address.map_or(Ok(()), |address| output.line(format!("The best known: {address}")))
}

pub fn capitalised(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}

/// Writes the part of the text report that defines the code. A quasi-twisted code with one
/// generator row is given by its polynomials. Any other code is given by its construction and
/// generator matrix.
fn write_definition(output: &mut Output, code: &LinearCode, spelling: &Spelling) -> Fallible {
    let Some(code) = code.one_generator() else {
        output
            .line(format!("\n{}\n\nGenerator matrix:", code.construction().unwrap_or_default()))?;
        return code
            .rows()
            .try_for_each(|row| output.line(format!("  {}", spelled(&row, code, spelling))));
    };
    let blocks = counted(code.polynomials().len(), "defining polynomial", "defining polynomials");
    output.line(format!(
        "\nn = {}, λ = {}, {blocks}:",
        code.problem().n(),
        code.problem().lambda()
    ))?;
    code.polynomials()
        .iter()
        .try_for_each(|word| output.line(format!("  {}", spelling.text(word)?)))
}

/// Writes the end of the text report: the weight distribution if that is known, and otherwise the
/// lowest-weight codeword found.
fn write_weights(
    output: &mut Output,
    code: &LinearCode,
    measure: Option<&Measure>,
    spelling: &Spelling,
) -> Fallible {
    output.line("")?;
    if let Some(weights) = measure.and_then(|measure| measure.weights.as_ref()) {
        let rows =
            weights.iter().map(|(weight, words)| vec![format!("{weight:>6}"), words.to_string()]);
        return output.columns(&Vec::from_iter(
            [vec!["weight".into(), "words".into()]].into_iter().chain(rows),
        ));
    }

    if let Some(Measure { bracket, share, .. }) = measure {
        output.line(format!(
            "A word of weight {}:\n  {}",
            bracket.at_most(),
            spelled(bracket.lightest(), code, spelling)
        ))?;
        if let Some(share) = share {
            let (index, count) = share.place();
            output.line(format!("\nShard {index}/{count} has no word below {}. That bounds d only once every shard is joined.", share.at_least()))?;
        }
    }

    match measure.is_none_or(|measure| measure.lacks_weights) && code.can_be_weighed() {
        true => output.line("\nNot measured: the work was stopped before the weights were found."),
        false => Ok(()),
    }
}
