//! Scores the search for codes against the tables of best-known distances. A *cell* is one length
//! and dimension in such a table, and its *shortfall* is how far the search ends below the
//! best-known distance.

use crate::codes::object;
use crate::measure::{Report, megabytes, yardstick};

/// Searches each cell for `yardsticks` units of time, and returns how far each result falls short
/// of the best-known distance. Each of `cells` is a CSV row that starts with q, the length, the
/// dimension and that distance.
///
/// The search is given the distance as `--target`, which only ends it early and does not guide it.
fn shortfalls<'a>(
    report: &Report,
    cells: impl Iterator<Item = &'a str>,
    flags: &str,
    yardsticks: f64,
) -> Vec<u64> {
    let seconds = yardsticks * yardstick();
    let mut missed = Vec::new();
    let search = |row: &str| {
        let cell: Vec<u64> = row.split(',').map(|value| value.parse().unwrap()).collect();
        let (q, length, dimension, best) = (cell[0], cell[1], cell[2], cell[3]);
        let result = object(&format!(
            "search -q {q} --length {length} -k {dimension} --target {best} --seed 1 --seconds {seconds} {flags}"
        ));
        let short = best.saturating_sub(result["at_least"].as_u64().unwrap());
        missed.extend(
            (short > 0).then(|| format!("[{length}, {dimension}, {best}] over GF({q}) by {short}")),
        );
        short
    };
    let shortfalls = cells.map(search).collect();
    report.figure("missed", missed.join("; "));
    shortfalls
}

/// Returns the percentage of the `shortfalls` that are at most `most`.
fn share(shortfalls: &[u64], most: u64) -> f64 {
    100.0 * shortfalls.iter().filter(|&&short| short <= most).count() as f64
        / shortfalls.len() as f64
}

/// Lists the CSV rows of one set of test cells, `small`, `large` or `fitting`, without the column
/// that names the set.
fn region(name: &str) -> impl Iterator<Item = &'static str> {
    concat!(include_str!("../data/cells.csv"), include_str!("../data/fitting-cells.csv"))
        .lines()
        .filter_map(move |row| row.strip_prefix(name)?.strip_prefix(','))
}

/// Runs the section `search`, which scores the search without `--any`, at lengths that suit
/// one-generator codes.
pub fn one_generator(report: &mut Report) {
    let short = shortfalls(report, include_str!("../data/best-known.csv").lines().skip(1), "", 2.0);
    let reached = share(&short, 0);
    let near = share(&short, 1);
    report.target(
        "one generator row",
        format!("{reached:.1}% of {} reached, {near:.1}% within one", short.len()),
        reached >= 90.0 && near == 100.0,
    );
}

/// Runs the section `small`, which scores `search --any` on codes with at most 2²⁰ codewords.
pub fn small(report: &mut Report) {
    let short = shortfalls(report, region("small"), "--any", 2.0);
    let reached = share(&short, 0);
    let near = share(&short, 1);
    report.target(
        "small cells",
        format!("{reached:.1}% of {} reached, {near:.1}% within one", short.len()),
        reached >= 80.0 && near >= 97.0,
    );
}

/// Runs the section `fitting`, which prints the score that the script `tests/bench/tune` compares.
/// It uses cells that no target uses, so that tuning does not overfit the targets.
pub fn fitting(report: &mut Report) {
    let short = shortfalls(report, region("fitting"), "--any", 0.5);
    let mean = short.iter().sum::<u64>() as f64 / short.len() as f64;
    report.figure(
        "score",
        format!("{:.1}% of {} reached, {mean:.3} short on average", share(&short, 0), short.len()),
    );
}

/// Runs the section `large`, which scores `search --any` on codes with up to 10¹⁰ codewords, and
/// measures its peak memory.
pub fn large(report: &mut Report) {
    let short = shortfalls(report, region("large"), "--any", 20.0);
    let reached = share(&short, 0);
    let mean = short.iter().sum::<u64>() as f64 / short.len() as f64;
    report.target(
        "large cells",
        format!("{reached:.1}% of {} reached, {mean:.2} short on average", short.len()),
        mean <= 1.5,
    );
    // This search builds the largest weight matrices that any search does.
    let memory = megabytes("search --any -q 2 --length 102 -k 20 --seconds 20 --seed 1");
    report.target("memory", format!("{memory:.0} MB"), memory < 2_000.0);
}
