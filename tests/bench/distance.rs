//! Benchmarks proofs of minimum distance, against GUAVA's program `minimum-weight` and the
//! distances of published codes.

use std::process::Command;
use std::time::Instant;

use crate::codes::{object, random_code};
use crate::measure::{Report, gap, megabytes, necklaces, printed, script, seconds};

/// Lists the published codes in `large-codes.csv` whose distance should be proved within a minute.
/// Each item is the arguments that run `code` on one of them, and its published distance.
pub fn published() -> impl Iterator<Item = (String, u64)> {
    let rows =
        include_str!("../data/large-codes.csv").lines().filter(|row| row.contains(",minute,"));
    rows.map(|row| {
        let row: Vec<&str> = row.split(',').collect();
        let words = row[row.len() - 1];
        let q = row[0];
        let n = row[1];
        let lambda = row[2];
        let rows = words.split('|').count();
        let flags = format!("-q {q} -n {n} -l {lambda} --rows {rows} --notation digits-low");
        (format!("code {flags} {}", words.replace('|', " ")), row[5].parse().unwrap())
    })
}

/// Times a proof of one code's distance against GUAVA's `minimum-weight`, whose path is `program`,
/// and asserts that the distances agree. `target` is the speed-up required, and `kind` labels the
/// code in the report.
///
/// `hints` are the flags that GUAVA's own `MinimumWeight` would pass: that the code is cyclic, or
/// that some number divides all its weights.
fn compare(
    report: &mut Report,
    program: &str,
    kind: &str,
    arguments: &str,
    hints: &[&str],
    target: f64,
) {
    let arguments = format!("{arguments} --distance");
    let code = object(&arguments);
    let rows = printed(&mut necklaces(&format!("{arguments} --format matrix")));
    let file = script(&format!("{} {} {}\n{rows}", code["dimension"], code["length"], code["q"]));
    let answer = script("");
    let start = Instant::now();
    printed(Command::new(program).args(hints).arg("--out").arg(answer.path()).arg(file.path()));
    let peer = start.elapsed().as_secs_f64();
    let ours = seconds(&mut necklaces(&arguments), 3);
    let answer = std::fs::read_to_string(&answer).unwrap();
    assert_eq!(
        answer.matches(char::is_numeric).collect::<String>(),
        code["distance"].to_string(),
        "{answer}"
    );
    let work = format!(
        "{kind} [{}, {}, {}] over GF({})",
        code["length"], code["dimension"], code["distance"], code["q"]
    );
    report.target(
        &work,
        format!("{:.0} ms, GUAVA {peer:.1} s: {:.0}×", 1e3 * ours, peer / ours),
        peer / ours >= target,
    );
}

/// Runs the section `distance`, which compares proof times with GUAVA's on random, quasi-twisted
/// and cyclic codes.
pub fn against_guava(report: &mut Report) {
    let path = gap(
        r#"LoadPackage("guava", false);; Print(Filename(DirectoriesPackagePrograms("guava"), "minimum-weight"), "\n");"#,
    );
    let program = path.trim();
    let mut rng = fastrand::Rng::with_seed(1);
    for (q, length, dimension) in [(2, 120, 50), (3, 72, 30)] {
        let row = |_| (0..length).map(|_| rng.digit(q)).chain([' ']).collect::<String>();
        let rows: String = (0..dimension).map(row).collect();
        compare(report, program, "random", &format!("code -q {q} --matrix {rows}"), &[], 15.0);
    }
    for (flags, blocks) in [("-q 2 -n 45", 2), ("-q 3 -n 25 -l 2", 2)] {
        compare(
            report,
            program,
            "quasi-twisted",
            &format!("{} 1", random_code(flags, blocks)),
            &[],
            50.0,
        );
    }
    for (start, hints, target) in [
        ("code -q 2 -n 151 ", &["--cyclic", "--mod", "4"][..], 100.0),
        ("code -q 3 -n 73 ", &["--cyclic"], 50.0),
    ] {
        let (arguments, _) =
            published().find(|(arguments, _)| arguments.starts_with(start)).unwrap();
        compare(report, program, "cyclic", &arguments, hints, target);
    }
}

/// Runs the section `published`, which confirms the distances of published codes, and reports the
/// greatest time and memory that a proof takes.
pub fn published_codes(report: &mut Report) {
    let mut count = 0;
    let mut slowest = 0f64;
    let mut largest = 0f64;
    for (arguments, distance) in published() {
        let start = Instant::now();
        assert_eq!(object(&arguments)["distance"], distance, "{arguments}");
        count += 1;
        slowest = slowest.max(start.elapsed().as_secs_f64());
        largest = largest.max(megabytes(&arguments));
    }
    report.time(&format!("the slowest of {count} published codes"), slowest, 60.0);
    report.target("the largest", format!("{largest:.0} MB"), largest < 500.0);
}
