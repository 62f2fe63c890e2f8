//! Benchmarks against GAP's package GUAVA: checks that exported scripts build the right codes, and
//! compares the times to compute weight distributions.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::measure::{Report, gap, necklaces, printed, script, seconds};

/// Runs `necklaces` with `--format json` added, and returns the one JSON object that it prints.
pub fn object(arguments: &str) -> Value {
    serde_json::from_str(&printed(&mut necklaces(&format!("{arguments} --format json")))).unwrap()
}

/// Returns the arguments that run `code` on `blocks` random defining polynomials. `flags` gives q,
/// n and λ. The seed is fixed, so the code is the same in every run.
pub fn random_code(flags: &str, blocks: usize) -> String {
    let words = printed(&mut necklaces(&format!("list {flags} --random {blocks} --seed 1")));
    format!("code {flags} {}", words.replace('\n', " "))
}

/// Builds a code in GUAVA from the script that `necklaces` exports, and asserts that both programs
/// find the same weights. Returns the seconds that GUAVA's `WeightDistribution` took.
fn check_in_guava(arguments: &str) -> f64 {
    let text = printed(&mut necklaces(&format!("{arguments} --format gap")));
    let timed = r#"start := NanosecondsSinceEpoch();; w := WeightDistribution(C);; Print([NanosecondsSinceEpoch() - start, w], "\n");"#;
    let (nanoseconds, theirs): (f64, Vec<u64>) =
        serde_json::from_str(&gap(&(text + timed))).unwrap();
    let ours: BTreeMap<u64, u64> =
        serde_json::from_value(object(arguments)["weights"].take()).unwrap();
    assert_eq!(ours, (0..).zip(theirs).filter(|&(_, words)| words > 0).collect(), "{arguments}");
    nanoseconds / 1e9
}

/// Runs the section `exports`, which checks that each exported GAP script builds the code that it
/// should.
pub fn exports(report: &mut Report) {
    let published = include_str!("../data/codes.csv").lines().skip(1).map(|row| {
        let row: Vec<&str> = row.split(',').collect();
        format!("code -q {} -n {} -l {} --notation digits-low {}", row[0], row[1], row[2], row[3])
    });
    let fields = [
        "-q 4 -n 6 -l a",
        "-q 9 -n 4 -l a^3",
        "-q 8 -n 4 -l a",
        "-q 25 -n 3 -l a",
        "-q 5 -n 1 -l 2",
    ];
    let checked = published
        .chain(fields.map(|flags| random_code(flags, 3)))
        .chain([
            "code -q 9 --matrix 103578 016243 001185".into(),
            "code -q 2 -n 7 --rows 2 x+1 x^2+1 0 x^3+x+1".into(),
        ])
        .inspect(|code| _ = check_in_guava(code))
        .count();
    report.figure("--format gap", format!("GUAVA finds the same weights for all {checked} codes"));

    // A saved code whose recipe has the step `lengthen`.
    let lengthened = script(
        r#"{"q": 4, "matrix": [[1, 2, 0], [3, 0, 1]], "recipe": {"base": {"kind": "matrix", "rows": [[1, 2]], "description": ""},
        "steps": [{"kind": "lengthen", "rows": [[3, 0, 1]]}]}}"#,
    );
    // Between them, these codes' recipes have every kind of base and of step.
    let recipes = [
        "search --any -q 4 --length 70 -k 7 --target 48 --seed 1 --seconds 600".into(),
        "search --any -q 9 --length 11 -k 4 --moves 0 --seed 1".into(),
        "search --any -q 2 --length 60 -k 40 --moves 0 --seed 1".into(),
        "search --any -q 4 --length 120 -k 15 --moves 0 --seed 1".into(),
        "search --any -q 9 --length 200 -k 8 --moves 0 --seed 1".into(),
        "search --any -q 7 --length 16 -k 3 --moves 0 --seed 1".into(),
        format!("code --file {}", lengthened.path().display()),
        "code -q 9 -n 4 -l a --rows 2 x+3 x^2+1 5x 0 x^3+x+1 7 --dual --shorten 2 --puncture 1,7 --extend".into(),
    ];
    for arguments in &recipes {
        let [built, matrix] = ["gap", "matrix"]
            .map(|format| printed(&mut necklaces(&format!("{arguments} --format {format}"))));
        let q = &object(arguments)["q"];
        let file = script(&matrix);
        let plain = printed(&mut necklaces(&format!(
            "code -q {q} --matrix --file {} --format gap",
            file.path().display()
        )));
        let program = format!(
            "{built}built := C;;\n{plain}Print(VectorSpace(F, GeneratorMat(C)) = VectorSpace(F, GeneratorMat(built)), \"\\n\");"
        );
        assert_eq!(gap(&program).trim(), "true", "{arguments}");
    }
    report.figure("recipes", format!("GAP builds the very same code from all {}", recipes.len()));
}

/// Runs the section `weights`, which compares the time to find a weight distribution with GUAVA's.
pub fn weights(report: &mut Report) {
    // The case n = 29 has its own target. It is a hard case, because x²⁹ − 1 has no small divisor
    // that speeds up the weighing.
    let cases = [
        "-q 2 -n 28",
        "-q 2 -n 29",
        "-q 3 -n 16",
        "-q 4 -n 13 -l a",
        "-q 5 -n 11",
        "-q 7 -n 9 -l 3",
        "-q 9 -n 8 -l a",
        "-q 13 -n 7 -l 2",
    ];
    for flags in cases {
        let arguments = random_code(flags, 3);
        let peer = check_in_guava(&arguments);
        let ours = seconds(&mut necklaces(&arguments), 5);
        let code = object(&arguments);
        let work = format!("[{}, {}] over GF({})", code["length"], code["dimension"], code["q"]);
        report.target(
            &work,
            format!("{:.1} ms, GUAVA {peer:.1} s: {:.0}×", 1e3 * ours, peer / ours),
            peer / ours >= if flags == "-q 2 -n 29" { 200.0 } else { 10.0 },
        );
    }
}
