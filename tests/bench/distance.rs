//! Proofs of distance, beside GUAVA's `minimum-weight` program.

use std::process::Command;
use std::time::Instant;

use crate::codes::{object, random_code};
use crate::measure::{Report, gap, megabytes, necklaces, printed, script, seconds};

/// The arguments of `code` for each published code that a minute should prove, and its distance.
pub fn published() -> impl Iterator<Item = (String, u64)> {
    let rows =
        include_str!("../data/large-codes.csv").lines().filter(|row| row.contains(",minute,"));
    rows.map(|row| {
        let row: Vec<&str> = row.split(',').collect();
        let words = row[row.len() - 1];
        let (q, n, lambda, rows) = (row[0], row[1], row[2], words.split('|').count());
        let flags = format!("-q {q} -n {n} -l {lambda} --rows {rows} --notation digits-low");
        (format!("code {flags} {}", words.replace('|', " ")), row[5].parse().unwrap())
    })
}

/// `hints` tell GUAVA what its own `MinimumWeight` would: that a code is cyclic, or its divisor.
fn compare(
    report: &mut Report,
    program: &str,
    kind: &str,
    arguments: &str,
    hints: &[&str],
    target: f64,
) {
    let arguments = format!("{arguments} --distance");
    let (code, rows) =
        (object(&arguments), printed(&mut necklaces(&format!("{arguments} --format matrix"))));
    let (file, answer) = (
        script(&format!("{} {} {}\n{rows}", code["dimension"], code["length"], code["q"])),
        script(""),
    );
    let start = Instant::now();
    printed(Command::new(program).args(hints).arg("--out").arg(answer.path()).arg(file.path()));
    let (peer, ours) = (start.elapsed().as_secs_f64(), seconds(&mut necklaces(&arguments), 3));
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

pub fn against_guava(report: &mut Report) {
    let path = gap(
        r#"LoadPackage("guava", false);; Print(Filename(DirectoriesPackagePrograms("guava"), "minimum-weight"), "\n");"#,
    );
    let (program, mut rng) = (path.trim(), fastrand::Rng::with_seed(1));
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

pub fn published_codes(report: &mut Report) {
    let (mut count, mut slowest, mut largest) = (0, 0f64, 0f64);
    for (arguments, distance) in published() {
        let start = Instant::now();
        assert_eq!(object(&arguments)["distance"], distance, "{arguments}");
        (count, slowest) = (count + 1, slowest.max(start.elapsed().as_secs_f64()));
        largest = largest.max(megabytes(&arguments));
    }
    report.time(&format!("the slowest of {count} published codes"), slowest, 60.0);
    report.target("the largest", format!("{largest:.0} MB"), largest < 500.0);
}
