//! The five methods' results and costs, side by side.

use std::time::Duration;

use necklaces::count::{Method, Operation, Outcome as Run, Summary};
use necklaces::{BigUint, Problem};
use serde_json::{Value, json};

use super::text::{bytes, commas, compact, duration, heading};
use super::{Outcome, Output};

/// A method that would take longer is skipped, unless it is forced.
pub const PATIENCE: Duration = Duration::from_secs(10);

/// Each kind of operation, with its name and its JSON key.
pub const OPERATIONS: [(Operation, &str, &str); 5] = [
    (Operation::Exponentiation, "exponentiations", "exponentiations"),
    (Operation::Multiplication, "multiplications", "multiplications"),
    (Operation::Gcd, "gcds", "gcds"),
    (Operation::BigPower, "big powers", "big_powers"),
    (Operation::BigAddition, "big additions", "big_additions"),
];

/// A method's run, or why there is none and how long it would have taken.
pub type Trial = Result<Run, (String, Option<Duration>)>;

pub fn agree(counts: &[&BigUint]) -> bool {
    counts.windows(2).all(|pair| pair[0] == pair[1])
}

pub fn agreement(methods: usize) -> String {
    match methods {
        1 => "1 result".into(),
        _ if methods == Method::ALL.len() => format!("all {methods} agree"),
        _ => format!("{methods} agree"),
    }
}

/// The field operations of `direct`, which savings are measured from even when it is skipped.
pub fn direct_work(problem: &Problem) -> f64 {
    let predicted = |&(operation, ..): &(Operation, _, _)| {
        Method::Direct.predict(problem, operation).map(|p| p.value)
    };
    OPERATIONS[..2].iter().filter_map(predicted).sum()
}

/// The share of `direct`'s cost that a method saves, or how many times more it costs.
pub fn saving(cost: f64, direct: f64) -> String {
    match 100.0 * (1.0 - cost / direct) {
        ..-900.0 => format!("×{}", compact(cost / direct)),
        ..0.0 => format!("×{:.1}", cost / direct),
        percent if percent >= 99.5 && cost > 0.0 => ">99%".into(),
        percent => format!("{percent:.0}%"),
    }
}

pub fn results(problem: &Problem, method: Method, trial: &Trial, output: &Output) -> Value {
    let run = match trial {
        Ok(run) => run,
        Err((why, time)) => {
            return json!({"skipped": output.charset.prose(why), "estimated_seconds": time.map(|time| time.as_secs_f64())});
        }
    };
    let (mut results, mut predicted) = (json!({"count": run.count.to_string()}), json!({}));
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

pub fn write_table(output: &mut Output, problem: &Problem, trials: &[Trial]) -> Outcome {
    let row = |label: &str, cell: &dyn Fn(Method, Option<&Run>) -> Option<String>| {
        let cells = Method::ALL
            .iter()
            .zip(trials)
            .map(|(&method, trial)| cell(method, trial.as_ref().ok()));
        [label.into()]
            .into_iter()
            .chain(cells.map(|cell| cell.unwrap_or("–".into())))
            .collect::<Vec<String>>()
    };
    let result = |run: &Run| match Summary::from(&run.count) {
        count if count.digits() <= 14 => count.leading().into(),
        count => format!("…{}", &count.trailing()[count.trailing().len() - 10..]),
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
    let saved = |method, cost, direct| (method != Method::Direct).then(|| saving(cost, direct));
    rows.extend([
        row("table memory", &|_, run| Some(bytes(run?.costs.table_bytes()))),
        row("time", &|_, run| Some(duration(run?.time))),
        row("work saved", &|method, run| {
            saved(method, run?.costs.field_operations() as f64, direct_work(problem))
        }),
        row("time saved", &|method, run| saved(method, run?.time.as_secs_f64(), direct_time?)),
    ]);
    output.line(heading(problem))?;
    output.line("")?;
    output.columns(&rows)?;
    output.line("")
}
