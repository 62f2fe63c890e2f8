//! Scores `survey` against separate searches, the tables of best-known distances and the Varshamov
//! bound. A *cell* is one length and dimension in a survey. Also checks the codes in `assets/codes`
//! against an independent enumeration.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::process::Command;

use num_bigint::BigUint;
use serde_json::Value;

use crate::codes::object;
use crate::measure::{Report, megabytes, necklaces, printed, script, seconds, yardstick};

/// The time allowed for each cell, in seconds. A separate search gets this long, and a survey gets
/// this long multiplied by its number of cells.
const SECONDS_PER_CELL: f64 = 0.25;
/// The target for a survey: the most cells in which it may miss the best-known distance, as a
/// fraction of the number that separate searches miss.
const MOST_MISSED: f64 = 0.6;

/// The minimum distances of codes over one field, keyed by (length, dimension).
type DistanceByCell = BTreeMap<(u64, u64), u64>;

/// Reads the distances for GF(q) from CSV text, whose first four columns are q, the length, the
/// dimension and the distance.
fn read_distances(csv: &str, q: u64) -> DistanceByCell {
    let numbers =
        |row: &str| Vec::from_iter(row.split(',').map(|value| value.parse::<u64>().unwrap()));
    let rows = csv.lines().skip(1).map(numbers).filter(|row| row[0] == q);
    rows.map(|row| ((row[1], row[2]), row[3])).collect()
}

/// Runs a separate search for each cell of `known`, and returns the distances reached. Each cell
/// also gets the best distance that follows from another cell's code by puncturing, shortening,
/// padding or taking a subcode.
fn separate_searches(q: u64, known: &DistanceByCell) -> DistanceByCell {
    let search = |&(length, k): &(u64, u64)| {
        let flags =
            format!("-q {q} --length {length} -k {k} --seconds {SECONDS_PER_CELL} --seed 1");
        ((length, k), object(&format!("search --any {flags}"))["at_least"].as_u64().unwrap())
    };
    let found: DistanceByCell = known.keys().map(search).collect();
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

/// Runs a survey and separate searches over the same cells for the same total time, and reports how
/// often each misses the best-known distance.
fn compare(
    report: &mut Report,
    q: u64,
    lengths: RangeInclusive<u64>,
    dimensions: RangeInclusive<u64>,
) {
    let known = read_distances(include_str!("../data/survey-cells.csv"), q);
    let missed =
        |found: &DistanceByCell| known.iter().filter(|(cell, best)| found[cell] < **best).count();
    let range = |values: &RangeInclusive<u64>| format!("{}..{}", values.start(), values.end());
    let folder = tempfile::tempdir().unwrap();
    let seconds = SECONDS_PER_CELL * known.len() as f64;

    // The survey is not given the best-known distances.
    let cells = format!("-q {q} --length {} -k {}", range(&lengths), range(&dimensions));
    let flags =
        format!("--seconds {seconds} --seed 1 --format csv --folder '{}'", folder.path().display());
    let ours =
        missed(&read_distances(&printed(&mut necklaces(&format!("survey {cells} {flags}"))), q));
    let theirs = missed(&separate_searches(q, &known));

    let ratio = ours as f64 / theirs as f64;
    let reached = 100.0 * (1.0 - ours as f64 / known.len() as f64);
    let figure = format!("misses {ours} against {theirs}: {ratio:.2}, and {reached:.1}% reached");
    report.target(&format!("survey {cells}"), figure, ratio <= MOST_MISSED);
}

/// Reports how long `--against` takes to read 100,000 distances, in each of its three layouts.
fn time_known_distances(report: &mut Report) {
    const RUNS: usize = 5;
    let dimensions = 1..=100;
    let mut rows = String::from("q,length,dimension,distance,source\n");
    let mut list = String::new();
    let mut grid = dimensions.clone().fold(String::from("n\\k"), |text, k| format!("{text} {k}"));
    for length in 101..=1_100 {
        grid += &format!("\n{length}");
        for k in dimensions.clone() {
            let distance = (length - k) / 3 + 1;
            rows += &format!("2,{length},{k},{distance},none\n");
            list += &format!("[{length}, {k}, {distance}]_2\n");
            grid += &format!(" {distance}");
        }
    }
    for (layout, text) in [("rows", rows), ("a list", list), ("a grid", grid)] {
        let file = script(&text);
        let flags = format!("--seconds 0 --against '{}'", file.path().display());
        let time = seconds(&mut necklaces(&format!("survey -q 2 --length 101 -k 1 {flags}")), RUNS);
        report.figure(&format!("100,000 known distances, as {layout}"), format!("{time:.3} s"));
    }
}

/// Runs the section `survey`, which compares two surveys with separate searches, measures the
/// peak memory of two large surveys, and times the reading of known distances.
pub fn against_searches(report: &mut Report) {
    time_known_distances(report);
    compare(report, 7, 21..=100, 5..=7);
    compare(report, 4, 41..=120, 7..=9);
    for cells in ["--length 60..250 -k 12..24", "--length 1000..1003 -k 975,980"] {
        let memory = megabytes(&format!("survey -q 2 {cells} --seconds 60 --seed 1"));
        report.target(&format!("memory, {cells}"), format!("{memory:.0} MB"), memory < 2_000.0);
    }
}

/// Returns the distance that the Varshamov bound guarantees for some linear code of length N and
/// dimension k. It is the greatest d such that the sum of C(N − 1, i)·(q − 1)^i over i ≤ d − 2 is
/// less than q^(N − k).
fn varshamov(q: u64, length: u64, dimension: u64) -> u64 {
    let syndromes = BigUint::from(q).pow((length - dimension) as u32);
    let mut term = BigUint::from(1u8);
    let mut sum = BigUint::from(1u8);
    let mut distance = 1;
    while sum < syndromes {
        term = term * (length - distance) * (q - 1) / distance;
        sum += &term;
        distance += 1;
    }
    distance
}

/// Runs the section `textbook`, which scores `survey` on cells of any rate, where most codes are
/// too large to weigh. Lengths beyond the tables are scored against the Varshamov bound.
pub fn whole_tables(report: &mut Report) {
    let survey = |q: u64, cells: &str, yardsticks: f64| {
        let flags = format!("--seconds {} --seed 1 --format csv", yardsticks * yardstick());
        read_distances(&printed(&mut necklaces(&format!("survey -q {q} {cells} {flags}"))), q)
    };
    let mut short = Vec::new();
    for q in 2..=4 {
        for ((length, k), best) in read_distances(include_str!("../data/whole-table.csv"), q) {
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

/// Runs the section `records`, which checks the saved weight distribution of each code in
/// `assets/codes`. The independent program `enumerate.c` weighs every codeword.
pub fn records(report: &mut Report) {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("enumerate");
    let root = env!("CARGO_MANIFEST_DIR");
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
