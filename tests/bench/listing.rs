//! Benchmarks the listing of classes, against GAP's `OrbitsDomain`, Sage's `Necklaces`, and the
//! *textbook loop*: the standard C loop for plain necklaces in `fkm.c`.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::measure::{Report, gap, median, megabytes, necklaces, printed, seconds, textbook_loop};

/// A GAP program that finds the classes for q = 3, n = 11 and λ = 2 with `OrbitsDomain`. It prints
/// their number, and the nanoseconds that it took.
const ORBITS: &str = r#"
shift := List([1 .. 11], i -> List([1 .. 11], j -> 0 * Z(3)));;
for i in [1 .. 10] do shift[i][i + 1] := Z(3)^0; od;
shift[11][1] := Z(3);;
group := Group(shift, Z(3) * shift^0);; words := AsList(GF(3)^11);;
start := NanosecondsSinceEpoch();;
Print(Length(OrbitsDomain(group, words, OnRight)), " ", NanosecondsSinceEpoch() - start, "\n");
"#;

/// Returns the number of classes for these flags, as `necklaces count` gives it.
fn classes(flags: &str) -> f64 {
    printed(&mut necklaces(&format!("count {flags}"))).trim().parse().unwrap()
}

/// Returns the speed of `necklaces list` with these flags, in millions of classes a second.
fn our_rate(flags: &str) -> f64 {
    classes(flags) / seconds(&mut necklaces(&format!("list {flags} --notation digits")), 5) / 1e6
}

/// Returns the speed of the C loop in `fkm.c`, in millions of necklaces a second. First asserts
/// that the loop prints the same list as `necklaces` at length 6.
fn textbook_rate(q: u32, n: u32) -> f64 {
    let folder = tempfile::tempdir().unwrap();
    let build = |n: u32| textbook_loop(&folder, q, n);
    assert!(
        printed(&mut build(6))
            == printed(&mut necklaces(&format!("list -q {q} -n 6 -c 0 --notation digits")))
    );
    classes(&format!("-q {q} -n {n} -c 0")) / seconds(&mut build(n), 5) / 1e6
}

/// Reports the speed of listing as CSV and as JSON, relative to plain text, and the speed of
/// listing with `--members`.
fn formats(report: &mut Report) {
    let rate = |flags: &str, options: &str| {
        classes(flags) / seconds(&mut necklaces(&format!("list {flags} {options}")), 5) / 1e6
    };
    for notation in ["digits", "poly"] {
        let rate = |flags, options| rate(flags, &format!("--notation {notation} {options}"));
        let text = rate("-q 3 -n 20 -l 2", "");
        let [csv, json] =
            ["--format csv", "--format json"].map(|format| rate("-q 3 -n 20 -l 2", format));
        let figure = format!(
            "text {text:.0} million a second, CSV {:.2} of that, JSON {:.2}",
            csv / text,
            json / text
        );
        report.target(&format!("formats in {notation}"), figure, csv >= text / 2.0);
        let words =
            rate("-q 3 -n 16 -l 2", "--members") * 3f64.powi(16) / classes("-q 3 -n 16 -l 2");
        report.figure(
            &format!("--members in {notation}"),
            format!("{words:.0} million words a second"),
        );
    }
}

/// Reports the speed of listing binary necklaces under some restrictions, and the memory that it
/// takes when the reader stalls. The target is half of `textbook`, the C loop's speed in millions
/// of necklaces a second.
fn restricted(report: &mut Report, textbook: f64) {
    for flags in ["-q 2 -n 56 -c 0 --weight 8", "-q 2 -n 34 --unlabelled", "-q 2 -n 46 --avoid 00"]
    {
        let ours = our_rate(flags);
        let memory = megabytes(&format!("list {flags} --notation digits | (sleep 2; cat)"));
        let ratio = ours / textbook;
        let speed = format!("{ours:.0} million a second, the textbook loop {textbook:.0}");
        let figure = format!("{speed}: {ratio:.2}×, in {memory:.0} MB");
        report.target(flags, figure, ratio >= 0.5 && memory < 64.0);
    }
}

/// Runs the section `content`, which times listing the necklaces with six beads of each of three
/// colours, against Sage's `Necklaces`.
pub fn content(report: &mut Report) {
    const SAGE: &str = "
import time, passagemath_combinat
from sage.combinat.necklace import Necklaces
start = time.perf_counter()
count = sum(1 for _ in Necklaces([6, 6, 6]))
print(count, time.perf_counter() - start)";
    let answer = Command::new("python3").args(["-c", SAGE]).output().unwrap();
    let answer = String::from_utf8_lossy(&answer.stdout);
    let Some((count, peer)) = answer.trim().split_once(' ') else {
        return report.target(
            "content",
            "not run: passagemath-combinat is not installed".into(),
            false,
        );
    };
    assert_eq!(count.parse::<f64>().unwrap(), classes("--content 6,6,6"));
    let ours = seconds(&mut necklaces("list --content 6,6,6 --notation digits"), 9);
    let peer = peer.parse::<f64>().unwrap();
    report.target(
        "--content 6,6,6",
        format!("{:.0} ms, Sage {peer:.1} s: {:.0}×", 1e3 * ours, peer / ours),
        peer / ours >= 50.0,
    );
}

/// Runs the section `places`, which times jumps to a position in a huge list, and counts with
/// restrictions. No other program is compared, so the targets are fixed times.
pub fn places(report: &mut Report) {
    let word =
        printed(&mut necklaces("list -q 3 -n 100 -l 2 --random 1 --seed 1 --notation digits"));
    for (work, limit) in [
        (format!("classify -q 3 -n 100 -l 2 --index --notation digits {}", word.trim()), 0.02),
        ("list -q 3 -n 100 -l 2 --at 2^150 --limit 1".into(), 1.0),
        ("list -q 65521 -n 9 -l 17 --from x^8+65510x^7 --limit 1".into(), 1.0),
        ("count -q 65521 -n 10000 -l -1 --weight 5000 --aperiodic --mirror".into(), 1.0),
        ("count --content 2500,2500,2500,2500 --aperiodic --mirror".into(), 1.0),
    ] {
        report.time(&work, seconds(&mut necklaces(&work), 5), limit);
    }
    for (q, n, lambda) in [(1009, 100, 11), (65_521, 12, 17)] {
        let problem = necklaces::Problem::new(q, n, lambda, Default::default()).unwrap();
        let start = Instant::now();
        let mut list =
            necklaces::classes::Classes::new(&problem).unwrap().descending(None).unwrap();
        assert!(list.next().is_some());
        let last = start.elapsed().as_secs_f64();
        let page = list.nth(160).map(|_| start.elapsed().as_secs_f64()).unwrap();
        report.time(&format!("the last class, q = {q}, n = {n}"), last, 1.0);
        report.figure("160 more", format!("by {page:.3} s"));
    }
}

/// Runs the section `listing`, which measures the speed of `list`, its memory when its reader
/// stalls, and the time to its first line.
pub fn run(report: &mut Report) {
    let ternary = textbook_rate(3, 19);
    let thirteen = textbook_rate(13, 8);
    for (flags, peer, least) in [
        ("-q 3 -n 19 -c 0", ternary, 1.0),
        ("-q 3 -n 20 -l 2", ternary, 0.75),
        ("-q 13 -n 9 -l 2", thirteen, 3.0),
    ] {
        let ours = our_rate(flags);
        report.target(
            flags,
            format!("{ours:.0} million a second, the textbook loop {peer:.0}: {:.1}×", ours / peer),
            ours / peer >= least,
        );
        if let Some(size) = flags.strip_suffix(" -l 2") {
            for other in [format!("{size} -c 1"), format!("{flags} -c 2")] {
                let rate = our_rate(&other);
                report.target(
                    &other,
                    format!("{rate:.0} million a second, {:.2} of category 3", rate / ours),
                    rate >= ours / 2.0,
                );
            }
        }
    }
    formats(report);
    restricted(report, textbook_rate(2, 31).max(ternary));
    let answer = gap(ORBITS);
    let (orbits, nanoseconds) = answer.trim().split_once(' ').unwrap();
    assert_eq!(orbits.parse::<f64>().unwrap(), classes("-q 3 -n 11 -l 2"));
    let rate = 1e6 * classes("-q 3 -n 11 -l 2") / nanoseconds.parse::<f64>().unwrap();
    report
        .figure("GAP's OrbitsDomain, q = 3, n = 11, λ = 2", format!("{rate:.0} thousand a second"));

    for line in [
        "list -q 3 -n 19 -l 2 | (sleep 2; cat)",
        "list -q 65536 -n 4096 --limit 10^7 | (sleep 2; cat)",
    ] {
        let memory = megabytes(line);
        report.target(line, format!("{memory:.0} MB"), memory < 64.0);
    }
    for flags in ["-q 3 -n 1000 -l 2", "-q 65536 -n 1000 -l a"] {
        let first_line = |_| {
            let start = Instant::now();
            let mut child = necklaces(&format!("list {flags}"))
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap();
            assert_eq!(
                BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(),
                "0"
            );
            let time = start.elapsed().as_secs_f64();
            child.wait().unwrap();
            time
        };
        let time = median((0..21).map(first_line).collect());
        report.time(&format!("first line of {flags}"), time, 0.01);
    }
}
