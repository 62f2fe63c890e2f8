//! Compares the program's speed with the widest vector instructions available, with AVX2, and with
//! neither AVX2 nor AVX-512.

use crate::codes::random_code;
use crate::distance::published;
use crate::measure::{Report, necklaces, printed, seconds};

/// Runs the section `vectors`, which reports the speed-ups. Its only target is that all three
/// choices of instructions give the same output.
pub fn run(report: &mut Report) {
    let (cyclic, _) =
        published().find(|(arguments, _)| arguments.starts_with("code -q 2 -n 151 ")).unwrap();
    for (name, arguments) in [
        ("a proof", format!("{cyclic} --distance")),
        ("binary weights", random_code("-q 2 -n 32", 3)),
        ("ternary weights", random_code("-q 3 -n 20", 3)),
        ("tabu search", "search --any -q 7 --length 44 -k 6 --seed 1 --moves 10000".into()),
        ("the sieve", "search --any -q 3 --length 50 -k 15 --seed 1 --moves 1500".into()),
        ("digits", "count -q 11 -n 10000000 -l 3".into()),
    ] {
        let [(widest, first), (avx2, second), (baseline, third)] = ["widest", "avx2", "baseline"]
            .map(|vectors| {
                let mut command = necklaces(&arguments);
                let result = printed(command.env("NECKLACES_VECTORS", vectors));
                (seconds(&mut command, 5), result)
            });
        let figure = format!(
            "{:.2}× as fast as with AVX2, and {:.2}× as with neither",
            avx2 / widest,
            baseline / widest
        );
        report.target(name, figure, first == second && first == third);
    }
}
