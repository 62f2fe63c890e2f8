//! Benchmarks the counting of classes: its speed against PARI/GP, its growth with n, and the
//! printing of huge counts against `num-bigint`.

use std::process::Command;
use std::time::Instant;

use necklaces::count::closed_form;
use necklaces::{Category, Control, Problem};

use crate::measure::{Report, median, megabytes, necklaces, printed, script, seconds};

/// A PARI/GP program that prints the number of classes by the closed form, for prime `q`. The
/// variable `l` is λ.
const CLOSED_FORM: &str = "
print(1 + sumdiv(n, m, my(h = gcd(m, q - 1));
    if(Mod(l, q)^((q - 1) / h) == 1, eulerphi(m) * h * (q^(n / m) - 1))) / ((q - 1) * n))";

/// A PARI/GP program that prints the number of classes by the paper's algorithm 3.2, for prime `q`.
/// The variable `l` is λ.
const GROUPED: &str = "
r = znorder(Mod(l, q)); gcdiv = vector(r * n, i, gcd(n, i)); g = Set(gcdiv);
G = vector(#g, j, select(x -> x == g[j], gcdiv, 1));
lexp = vector(#g, j, vectorsmall(#G[j], k, lift(Mod(l, q)^(G[j][k] / g[j]))));
count = 0;
for(t = 1, q - 1, for(j = 1, #g, my(texp = lift(Mod(t, q)^(n / g[j])), row = lexp[j]);
    for(k = 1, #row, if(texp * row[k] % q == 1, count += q^g[j] - 1))));
print(count / ((q - 1) * r * n) + 1)";

/// Large questions about ordinary necklaces, each of which has a formula.
const QUESTIONS: [&str; 6] = [
    "-q 10 -n 1000 --unlabelled",
    "-q 200 -n 200 --unlabelled",
    "-q 10 -n 10000 --no-equal-neighbours",
    "-q 2 -n 10000 --avoid 00",
    "--alphabet ACGT -n 10000 --avoid GAATTC --avoid GGATCC --avoid GGTCTC",
    "--alphabet ACGT -n 10000 --reverse-complement",
];

/// Times `necklaces` with `arguments` against a PARI/GP `program`, and asserts that both print the
/// same count. `values` assigns the program's variables, and `peer_runs` is the number of times to
/// time it. Returns the seconds for `necklaces`, and then for PARI/GP.
fn race(arguments: &str, values: &str, program: &str, peer_runs: usize) -> (f64, f64) {
    let file = script(&format!("{values};\n{{{program}}}\nquit\n"));
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "1G"]).arg(file.path());
    let start = Instant::now();
    let expected = printed(&mut gp);
    let first = start.elapsed().as_secs_f64();
    assert!(printed(&mut necklaces(arguments)) == expected, "{arguments} differs from PARI/GP");
    (
        seconds(&mut necklaces(arguments), 7),
        if peer_runs > 1 { seconds(&mut gp, peer_runs) } else { first },
    )
}

/// Runs the section `counting`, which compares the speed of counting with PARI/GP's, and times some
/// counts and comparisons that should be instant.
pub fn against_pari(report: &mut Report) {
    let work = "count -q 11 -n 10000000 -l 3";
    let (ours, peer) = race(work, "q = 11; n = 10^7; l = 3", CLOSED_FORM, 3);
    let memory = megabytes(work);
    let figure =
        format!("{ours:.3} s and {memory:.0} MB, PARI/GP {peer:.2} s: {:.1}×", peer / ours);
    report.target(work, figure, peer / ours >= 15.0 && memory < 300.0);

    let work = "count -q 1009 -n 360 -l 11 --method grouped";
    let (ours, peer) = race(work, "q = 1009; n = 360; l = 11", GROUPED, 1);
    let millions = 1008.0 * 1008.0 * 360.0 / 1e6;
    let figure = format!(
        "{:.0} million tests a second, PARI/GP {:.1}: {:.0}×",
        millions / ours,
        millions / peer,
        peer / ours
    );
    report.target(work, figure, peer / ours >= 100.0);

    for (work, limit) in
        [("count --summary -q 13 -n 10^18 -l 5", 0.05), ("count --example 7", 0.003)]
    {
        report.time(work, seconds(&mut necklaces(work), 101), limit);
    }
    // These ranges hold 10,000 cases: 100 values of n for each of the 100 values of λ in GF(101).
    for format in ["text", "json", "csv", "svg"] {
        let work = format!("compare -q 101 -n 1..100 -l 1..100 --format {format}");
        report.time(&work, seconds(&mut necklaces(&work), 5), 1.0);
    }
    for question in QUESTIONS {
        for extra in ["", " --mirror", " --aperiodic"] {
            let work = format!("count {question}{extra}");
            report.time(&work, seconds(&mut necklaces(&work), 5), 1.0);
        }
    }
    let work = "count --summary -q 13 -n 897612484786617600 -c plain";
    report.figure(
        work,
        format!(
            "{:.0} ms, for the n with the most divisors",
            1e3 * seconds(&mut necklaces(work), 5)
        ),
    );
}

/// Runs the section `scaling`, which reports how time and memory grow each time n is multiplied by
/// 10.
pub fn scaling(report: &mut Report) {
    let digits = [960_000, 9_600_000, 96_000_000].map(|n| format!("count -q 11 -n {n} -l 3"));
    let tests = [36, 360, 3600].map(|n| format!("count -q 1009 -n {n} -l 11 --method grouped"));
    for series in [digits, tests] {
        let mut earlier: Option<(f64, f64)> = None;
        for work in series {
            let time = seconds(&mut necklaces(&work), 3);
            let memory = megabytes(&work);
            let growth = earlier.map(|(t, m)| {
                format!(" ({:.1}× the time, {:.1}× the memory)", time / t, memory / m)
            });
            report.figure(
                &work,
                format!("{time:.3} s, {memory:.0} MB{}", growth.unwrap_or_default()),
            );
            earlier = Some((time, memory));
        }
    }
}

/// Runs the section `threshold`, which times computing a count directly in decimal against
/// converting it with `num-bigint`. The sizes start just above 10,000 digits, where the program
/// switches to the direct method.
pub fn threshold(report: &mut Report) {
    for n in [9_700, 20_000, 100_000, 1_000_000] {
        let count = closed_form(&Problem::new(11, n, 3, Category::TwistedScaled).unwrap());
        let time = |print: &dyn Fn() -> String| {
            let once = |_| {
                let start = Instant::now();
                std::hint::black_box(print());
                1e3 * start.elapsed().as_secs_f64()
            };
            median((0..9).map(once).collect())
        };
        let fast = time(&|| count.to_decimal(&Control::new()).unwrap());
        let plain = time(&|| count.to_biguint().unwrap().to_string());
        report.figure(
            &format!("{} digits", count.summary().digits()),
            format!("{fast:.2} ms, num-bigint {plain:.2} ms"),
        );
    }
}
