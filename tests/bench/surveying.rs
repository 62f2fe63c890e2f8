//! A survey beside separate searches, and the published codes beside a plain enumeration.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::process::Command;

use num_bigint::BigUint;
use serde_json::Value;

use crate::codes::object;
use crate::measure::{Report, megabytes, necklaces, printed, script, yardstick};

/// A survey has as long as this for each cell, and so has each separate search.
const SECONDS_PER_CELL: f64 = 0.25;
/// The survey may miss this share of the cells that they miss.
const MOST_MISSED: f64 = 0.6;

/// Distances by length and dimension.
type Table = BTreeMap<(u64, u64), u64>;

/// The rows of a CSV that starts with q, length, dimension and a distance.
fn table(csv: &str, q: u64) -> Table {
    let numbers =
        |row: &str| Vec::from_iter(row.split(',').map(|value| value.parse::<u64>().unwrap()));
    let rows = csv.lines().skip(1).map(numbers).filter(|row| row[0] == q);
    rows.map(|row| ((row[1], row[2]), row[3])).collect()
}

/// With the four trivial rules applied afterwards.
fn separate_searches(q: u64, known: &Table) -> Table {
    let search = |&(length, k): &(u64, u64)| {
        let flags =
            format!("-q {q} --length {length} -k {k} --seconds {SECONDS_PER_CELL} --seed 1");
        ((length, k), object(&format!("search --any {flags}"))["at_least"].as_u64().unwrap())
    };
    let found: Table = known.keys().map(search).collect();
    let best_implied = |&(length, k): &(u64, u64)| {
        let implied = found.iter().filter(|((_, from_k), _)| *from_k >= k).map(
            |(&(from_length, from_k), distance)| {
                distance.saturating_sub((from_length - (from_k - k)).saturating_sub(length))
            },
        );
        ((length, k), implied.max().unwrap())
    };
    known.keys().map(best_implied).collect()
}

fn compare(
    report: &mut Report,
    q: u64,
    lengths: RangeInclusive<u64>,
    dimensions: RangeInclusive<u64>,
) {
    let known = table(include_str!("../data/survey-cells.csv"), q);
    let missed = |found: &Table| known.iter().filter(|(cell, best)| found[cell] < **best).count();
    let range = |values: &RangeInclusive<u64>| format!("{}..{}", values.start(), values.end());
    let (folder, seconds) = (tempfile::tempdir().unwrap(), SECONDS_PER_CELL * known.len() as f64);

    // The survey is not told what is known.
    let cells = format!("-q {q} --length {} -k {}", range(&lengths), range(&dimensions));
    let flags =
        format!("--seconds {seconds} --seed 1 --format csv --folder '{}'", folder.path().display());
    let ours = missed(&table(&printed(&mut necklaces(&format!("survey {cells} {flags}"))), q));
    let theirs = missed(&separate_searches(q, &known));

    let (ratio, reached) =
        (ours as f64 / theirs as f64, 100.0 * (1.0 - ours as f64 / known.len() as f64));
    let figure = format!("misses {ours} against {theirs}: {ratio:.2}, and {reached:.1}% reached");
    report.target(&format!("survey {cells}"), figure, ratio <= MOST_MISSED);
}

pub fn against_searches(report: &mut Report) {
    compare(report, 7, 21..=100, 5..=7);
    compare(report, 4, 41..=120, 7..=9);
    for cells in ["--length 60..250 -k 12..24", "--length 1000..1003 -k 975,980"] {
        let memory = megabytes(&format!("survey -q 2 {cells} --seconds 60 --seed 1"));
        report.target(&format!("memory, {cells}"), format!("{memory:.0} MB"), memory < 2_000.0);
    }
}

/// The greatest d with Σ C(N − 1, i)·(q − 1)^i < q^(N − k), over i ≤ d − 2. Some linear code has it.
fn varshamov(q: u64, length: u64, dimension: u64) -> u64 {
    let syndromes = BigUint::from(q).pow((length - dimension) as u32);
    let (mut term, mut sum, mut distance) = (BigUint::from(1u8), BigUint::from(1u8), 1);
    while sum < syndromes {
        term = term * (length - distance) * (q - 1) / distance;
        sum += &term;
        distance += 1;
    }
    distance
}

/// Cells of any rate, where most codes are too large to weigh.
pub fn whole_tables(report: &mut Report) {
    let survey = |q: u64, cells: &str, yardsticks: f64| {
        let flags = format!("--seconds {} --seed 1 --format csv", yardsticks * yardstick());
        table(&printed(&mut necklaces(&format!("survey -q {q} {cells} {flags}"))), q)
    };
    let mut short = Vec::new();
    for q in 2..=4 {
        for ((length, k), best) in table(include_str!("../data/whole-table.csv"), q) {
            let found = survey(q, &format!("--length {length} -k {k}"), 2.0);
            short.push(best.saturating_sub(found[&(length, k)]));
        }
    }
    let reached = short.iter().filter(|&&short| short == 0).count();
    let mean = short.iter().sum::<u64>() as f64 / short.len() as f64;
    let figure = format!("{reached} of {} reached, {mean:.2} short on average", short.len());
    report.target("cells of any rate", figure, mean <= 1.4);

    for (q, cells) in [(9, "--length 900..1024 -k 4..11"), (2, "--length 500..560 -k 20..27")] {
        let ratio = |((length, k), distance)| distance as f64 / varshamov(q, length, k) as f64;
        let worst = survey(q, cells, 10.0).into_iter().map(ratio).fold(f64::INFINITY, f64::min);
        report.target(
            &format!("survey -q {q} {cells}"),
            format!("{worst:.2} of Varshamov's at worst"),
            worst >= 0.85,
        );
    }
}

/// `enumerate.c` weighs every word of each saved matrix.
pub fn records(report: &mut Report) {
    let folder = tempfile::tempdir().unwrap();
    let (program, root) = (folder.path().join("enumerate"), env!("CARGO_MANIFEST_DIR"));
    let source = format!("{root}/tests/bench/enumerate.c");
    printed(Command::new("cc").args(["-O3", "-march=native", &source, "-o"]).arg(&program));

    let mut wrong = Vec::new();
    let files: Vec<_> = std::fs::read_dir(format!("{root}/assets/codes"))
        .unwrap()
        .map(|file| file.unwrap().path())
        .collect();
    for path in &files {
        let saved: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        let rows = printed(&mut necklaces(&format!("code '{}' --format matrix", path.display())));
        let input =
            script(&format!("{} {} {}\n{rows}", saved["q"], saved["length"], saved["dimension"]));
        let weights: Value =
            serde_json::from_str(&printed(Command::new(&program).arg(input.path()))).unwrap();
        if weights != saved["weights"] {
            wrong.push(path.display().to_string());
        }
    }
    let figure = format!(
        "{} of {} have their saved weights {}",
        files.len() - wrong.len(),
        files.len(),
        wrong.join(" ")
    );
    report.target("codes", figure, wrong.is_empty());
}
