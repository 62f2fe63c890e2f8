//! The search, against the tables of best-known distances.

use crate::codes::object;
use crate::measure::{Report, megabytes, yardstick};

/// How far short of the best known the search ends in each cell. The target only ends a search
/// early; it does not steer it.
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

fn share(shortfalls: &[u64], most: u64) -> f64 {
    100.0 * shortfalls.iter().filter(|&&short| short <= most).count() as f64
        / shortfalls.len() as f64
}

fn region(name: &str) -> impl Iterator<Item = &'static str> {
    concat!(include_str!("../data/cells.csv"), include_str!("../data/fitting-cells.csv"))
        .lines()
        .filter_map(move |row| row.strip_prefix(name)?.strip_prefix(','))
}

pub fn one_generator(report: &mut Report) {
    let short = shortfalls(report, include_str!("../data/best-known.csv").lines().skip(1), "", 2.0);
    let (reached, near) = (share(&short, 0), share(&short, 1));
    report.target(
        "one generator row",
        format!("{reached:.1}% of {} reached, {near:.1}% within one", short.len()),
        reached >= 90.0 && near == 100.0,
    );
}

pub fn small(report: &mut Report) {
    let short = shortfalls(report, region("small"), "--any", 2.0);
    let (reached, near) = (share(&short, 0), share(&short, 1));
    report.target(
        "small cells",
        format!("{reached:.1}% of {} reached, {near:.1}% within one", short.len()),
        reached >= 80.0 && near >= 97.0,
    );
}

/// The score that `tune` compares, on cells that no target uses.
pub fn fitting(report: &mut Report) {
    let short = shortfalls(report, region("fitting"), "--any", 0.5);
    let mean = short.iter().sum::<u64>() as f64 / short.len() as f64;
    report.figure(
        "score",
        format!("{:.1}% of {} reached, {mean:.3} short on average", share(&short, 0), short.len()),
    );
}

pub fn large(report: &mut Report) {
    let short = shortfalls(report, region("large"), "--any", 20.0);
    let (reached, mean) = (share(&short, 0), short.iter().sum::<u64>() as f64 / short.len() as f64);
    report.target(
        "large cells",
        format!("{reached:.1}% of {} reached, {mean:.2} short on average", short.len()),
        mean <= 1.5,
    );
    // Its weight matrices are the largest that are built.
    let memory = megabytes("search --any -q 2 --length 102 -k 20 --seconds 20 --seed 1");
    report.target("memory", format!("{memory:.0} MB"), memory < 2_000.0);
}
