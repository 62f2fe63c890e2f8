//! Writes the results and costs of the five methods of counting necklaces side by side, for the
//! `compare` subcommand and the Compare screen. Costs are compared with those of `direct`, the
//! paper's first method.

use std::time::Duration;

use necklaces::count::{Algorithm, Method, Operation, Outcome, Summary};
use necklaces::{BigUint, Problem};
use serde_json::{Value, json};

use super::page::{Align, PageTable, PageWriter};
use super::savings::{CostMeasure, Saving};
use crate::common::text::marks::unmarked;
use crate::common::text::output::{count_keys, merged};
use crate::common::text::{
    Fallible, Format, Output, abbreviated, bytes, commas, compact, duration, heading,
};

/// If a method is estimated to take longer than this, it is skipped unless the user forces it to
/// run.
pub const PATIENCE: Duration = Duration::from_secs(10);

/// The count on which the methods agree is printed below the table. If it is longer than this many
/// characters, it is abbreviated.
const LONGEST_VERDICT: usize = 60;
/// If a count has more than this many digits, the table shows only its last digits.
const LONGEST_COUNT: u8 = 14;
/// If a count is too long for the table, only this many of its last digits are shown.
const TRAILING_DIGITS: usize = 10;

/// The sentence that tells a reader why the table gives no saving in operations for two methods.
const OTHER_METHODS: &str = "That measure does not suit closed, which sums over divisors, or orbits, which visits all $qⁿ$ words.";

/// The kinds of operation that make up a method's cost, each with its name in tables and its key in
/// JSON. The first two are operations in the finite field.
pub const OPERATIONS: [(Operation, &str, &str); 5] = [
    (Operation::Exponentiation, "exponentiations", "exponentiations"),
    (Operation::Multiplication, "multiplications", "multiplications"),
    (Operation::Gcd, "gcds", "gcds"),
    (Operation::BigPower, "big powers", "big_powers"),
    (Operation::BigAddition, "big additions", "big_additions"),
];

/// The result of trying one counting method. `Ok` has its count and costs. `Err` means that the
/// method was skipped, and has the reason and any estimate of its running time.
pub type MethodRow = Result<Outcome, (String, Option<Duration>)>;

/// Whether all the counts are equal.
pub fn agree(counts: &[&BigUint]) -> bool {
    counts.windows(2).all(|pair| pair[0] == pair[1])
}

/// Says how many methods gave the same count: `1 result`, `3 agree` or `all 5 agree`.
pub fn agreement(methods: usize) -> String {
    match methods {
        1 => "1 result".into(),
        _ if methods == Method::ALL.len() => format!("all {methods} agree"),
        _ => format!("{methods} agree"),
    }
}

/// Describes a cost relative to the `direct` method's: `57% less`, `10% more` or `4× more`.
pub fn against_direct(cost: f64, direct: f64) -> String {
    match cost / direct {
        _ if cost == 0.0 => "100% less".into(),
        ..0.005 => ">99% less".into(),
        ratio @ ..0.995 => format!("{:.0}% less", 100.0 * (1.0 - ratio)),
        ..1.005 => "the same".into(),
        ratio @ ..1.995 => format!("{:.0}% more", 100.0 * (ratio - 1.0)),
        ratio => format!("{}× more", compact(ratio)),
    }
}

/// Returns one method's JSON keys: its count and costs, or the reason that it was skipped.
pub fn results(problem: &Problem, method: Method, trial: &MethodRow, output: &Output) -> Value {
    let run = match trial {
        Ok(run) => run,
        Err((why, time)) => {
            return json!({"skipped": output.charset.prose(why), "estimated_seconds": time.map(|time| time.as_secs_f64())});
        }
    };

    let mut results = json!({"count": run.count.to_string()});
    let mut predicted = json!({});
    for (operation, _, key) in OPERATIONS {
        results[key] = run.costs.of(operation).into();
        if let Some(prediction) = method.predict(problem, operation) {
            predicted[key] = (prediction.value as u64).into();
        }
    }
    results["table_bytes"] = run.costs.table_bytes().into();
    results["seconds"] = run.time.as_secs_f64().into();
    results["predicted"] = predicted;
    results
}

/// Writes the comparison as text, CSV, Markdown or LaTeX, with the savings given by `measure`.
/// `trials` has the result of each method, in the order of [`Method::ALL`].
pub fn write(
    measure: CostMeasure,
    output: &mut Output,
    format: Format,
    problem: &Problem,
    trials: &[MethodRow],
) -> Fallible {
    let claim = Saving::verdict(problem, measure);
    let counts: Vec<&BigUint> = trials.iter().flatten().map(|run| &run.count).collect();
    let verdict = counts.first().filter(|_| agree(&counts));
    let verdict = verdict.map(|&count| {
        format!(
            "{}: {}",
            agreement(counts.len()),
            abbreviated(&Summary::from(count), LONGEST_VERDICT)
        )
    });
    let skipped = trials
        .iter()
        .filter_map(|trial| trial.as_ref().err())
        .map(|(why, _)| format!("skipped: {why}"));

    match format {
        Format::Csv => write_records(output, problem, trials),
        Format::Text => {
            output.line(heading(problem))?;
            output.line("")?;
            output.columns(&rows(problem, trials, measure))?;
            output.line("")?;
            output.line(measure.definition())?;
            output.line(unmarked(OTHER_METHODS))?;
            output.line(claim)?;
            output.line("")?;
            verdict
                .map(|verdict| format!("✓ {verdict}"))
                .into_iter()
                .chain(skipped)
                .try_for_each(|line| output.line(line))
        }
        _ => {
            let mut page = PageWriter::start(output, format, "Five ways of counting necklaces")?;
            page.paragraph(&format!("For {}.", heading(problem)))?;
            page.table(&PageTable::labelled(rows(problem, trials, measure), Align::Right))?;
            page.paragraph(&claim)?;
            page.items(&verdict.into_iter().chain(skipped).collect::<Vec<_>>())?;
            page.paragraph(&format!(
                "The first three are the methods of V. Ch. Venkaiah (arXiv:1808.03155). {} {OTHER_METHODS}",
                measure.definition()
            ))?;
            page.finish()
        }
    }
}

/// Writes CSV with a line for each method. The columns are named after the JSON keys.
fn write_records(output: &mut Output, problem: &Problem, trials: &[MethodRow]) -> Fallible {
    let operations = OPERATIONS.map(|(.., key)| key.to_owned());
    let predicted = operations.iter().map(|key| format!("predicted_{key}"));
    let keys = ["q", "n", "lambda", "category", "method", "count"]
        .map(String::from)
        .into_iter()
        .chain(operations.clone());
    let keys: Vec<String> = keys
        .chain(["table_bytes".into(), "seconds".into()])
        .chain(predicted)
        .chain(["skipped".into()])
        .collect();
    output.line(keys.join(","))?;

    for (&method, trial) in Method::ALL.iter().zip(trials) {
        let record = merged([count_keys(problem, method), results(problem, method, trial, output)]);
        let cell = |key: &String| match key
            .strip_prefix("predicted_")
            .map_or(&record[key], |key| &record["predicted"][key])
        {
            Value::Null => String::new(),
            Value::String(text) if key == "skipped" => format!("\"{}\"", text.replace('"', "\"\"")),
            Value::String(text) => text.clone(),
            number => number.to_string(),
        };
        output.line(keys.iter().map(cell).collect::<Vec<_>>().join(","))?;
    }
    Ok(())
}

/// Returns the comparison table, header first, with a column for each method and a row for each
/// kind of cost.
fn rows(problem: &Problem, trials: &[MethodRow], measure: CostMeasure) -> Vec<Vec<String>> {
    let row = |label: &str, cell: &dyn Fn(Method, Option<&Outcome>) -> Option<String>| {
        let cells = Method::ALL
            .iter()
            .zip(trials)
            .map(|(&method, trial)| cell(method, trial.as_ref().ok()));
        [label.into()]
            .into_iter()
            .chain(cells.map(|cell| cell.unwrap_or("–".into())))
            .collect::<Vec<String>>()
    };
    let result = |run: &Outcome| match Summary::from(&run.count) {
        count if count.digits() <= LONGEST_COUNT.into() => count.leading().into(),
        count => format!("…{}", &count.trailing()[count.trailing().len() - TRAILING_DIGITS..]),
    };

    let mut rows = vec![
        row("", &|method, _| Some(method.to_string())),
        row("count", &|_, run| Some(run.map_or("skipped".into(), result))),
    ];
    for (operation, name, _) in OPERATIONS {
        rows.push(row(name, &|_, run| Some(commas(run?.costs.of(operation)))));
        rows.push(row("  predicted", &|method, _| {
            let prediction = method.predict(problem, operation)?;
            let value = prediction.value;
            let value = if value < 1e15 { commas(value) } else { format!("{value:.2e}") };
            Some(format!("{}{value}", if prediction.at_most { "≤ " } else { "" }))
        }));
    }

    let direct_time = trials[0].as_ref().ok().map(|run| run.time.as_secs_f64());
    let time_saved = |method, run: &Outcome| {
        let direct_time = direct_time.filter(|_| method != Method::Direct)?;
        Some(against_direct(run.time.as_secs_f64(), direct_time))
    };
    let operations_saved = |method| {
        let &algorithm = Algorithm::ALL[1..].iter().find(|&&own| Method::from(own) == method)?;
        Some(format!("{}% less", Saving::by(algorithm, problem, measure).percent()))
    };
    rows.extend([
        row("table memory", &|_, run| Some(bytes(run?.costs.table_bytes()))),
        row("time", &|_, run| Some(duration(run?.time))),
        row(&format!("{measure} vs direct"), &|method, run| run.and(operations_saved(method))),
        row("time vs direct", &|method, run| time_saved(method, run?)),
    ]);
    rows
}
