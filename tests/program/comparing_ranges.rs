//! Checks `compare` over ranges, and its figures. The expected costs come from the formulas in the
//! paper, and from the operations that the methods count when they are run.

use std::io::{BufRead, BufReader};

use serde_json::{Value, json};

use crate::run::{command, fed, json, refusal, refusals, stdout};

/// The 420 cases with a prime q up to 13, n up to 12 and any λ.
const PRIMES: &str = "compare -q 2,3,5,7,11,13 -n 1..12 -l all";
const METHODS: [&str; 3] = ["direct", "cached", "grouped"];

/// The last line that a command prints.
fn verdict(arguments: &str) -> String {
    stdout(arguments).lines().last().unwrap().into()
}

/// Whether a record's `grouped` cost is at least half of its `direct` cost.
fn saves_half_or_less(record: &Value) -> bool {
    2 * record["grouped"].as_u64().unwrap() >= record["direct"].as_u64().unwrap()
}

#[test]
fn the_claim_fails_in_97_of_420_cases_by_work_and_30_by_exponentiations() {
    for (measure, failures) in [("work", 97), ("exponentiations", 30)] {
        let arguments = format!("{PRIMES} --measure {measure}");
        let expected = format!(
            "Of 420 cases, grouped saves more than half in {}, and half or less in {failures}.",
            420 - failures
        );
        assert_eq!(verdict(&arguments), expected);
        for format in ["markdown", "latex", "svg", "tikz"] {
            assert!(stdout(&format!("{arguments} --format {format}")).contains(&expected));
        }
        let records = json(&arguments);
        assert_eq!(records.len(), 420);
        assert_eq!(records.iter().filter(|record| saves_half_or_less(record)).count(), failures);
    }
}

#[test]
fn records_follow_the_papers_formulas_in_json_and_csv() {
    let csv = stdout(&format!("{PRIMES} --format csv"));
    let mut lines = csv.lines();
    assert_eq!(lines.next(), Some("q,n,lambda,category,direct,cached,grouped"));
    let mut records = json(PRIMES).into_iter();
    for q in [2u64, 3, 5, 7, 11, 13] {
        for (n, lambda) in (1..=12).flat_map(|n| (1..q).map(move |lambda| (n, lambda))) {
            let order = (1..).find(|&r| lambda.pow(r) % q == 1).unwrap();
            let shifts = u64::from(order) * n;
            let tests = (q - 1) * shifts;
            let divisors = (1..=n).filter(|g| n % g == 0).count() as u64;
            let costs = [3 * tests, shifts + 2 * tests, shifts + (q - 1) * divisors + tests];
            let [direct, cached, grouped] = costs;
            let expected = json!({"q": q, "n": n, "lambda": lambda, "category": 3,
                "direct": direct, "cached": cached, "grouped": grouped});
            assert_eq!(records.next(), Some(expected));
            let expected = format!("{q},{n},{lambda},3,{direct},{cached},{grouped}");
            assert_eq!(lines.next(), Some(expected.as_str()));
        }
    }
    assert_eq!(lines.next(), None);
}

#[test]
fn predictions_equal_the_counted_operations_in_every_category() {
    let mut rng = fastrand::Rng::with_seed(31);
    for category in 0..4 {
        let ranges = format!("compare -q 2..9 -n 1..4 -l all -c {category}");
        let work = json(&ranges);
        let exponentiations = json(&format!("{ranges} --measure exponentiations"));
        for index in [0; 3].map(|_| rng.usize(..work.len())) {
            let [q, n, lambda] = ["q", "n", "lambda"].map(|key| &work[index][key]);
            let case = format!("compare -q {q} -n {n} -l {lambda} -c {category}");
            for (method, run) in METHODS.into_iter().zip(json(&case)) {
                let counted = |key| run[key].as_u64().unwrap();
                let total = counted("exponentiations") + counted("multiplications");
                assert_eq!(work[index][method], total, "{method}: {case}");
                assert_eq!(exponentiations[index][method], counted("exponentiations"), "{case}");
            }
        }
    }
}

#[test]
fn the_verdict_counts_the_records_and_no_case_twice() {
    let mut rng = fastrand::Rng::with_seed(32);
    for _ in 0..12 {
        let category = rng.usize(..4);
        let lambdas = if category < 2 { "all" } else { ["all", "1,-1", "1..4,3"][rng.usize(..3)] };
        let (q, n) = (rng.u64(5..30), rng.u64(2..20));
        let arguments = format!("compare -q 5,2..{q} -n 1..{n},2 -l {lambdas} -c {category}");
        let records = json(&arguments);
        let case = |record: &Value| ["q", "n", "lambda"].map(|key| record[key].as_u64());
        assert!(records.windows(2).all(|pair| case(&pair[0]) < case(&pair[1])), "{arguments}");
        let failures = records.iter().filter(|record| saves_half_or_less(record)).count();
        let expected = format!(
            "Of {} cases grouped saves more than half in {} and half or less in {failures}.",
            records.len(),
            records.len() - failures
        );
        assert_eq!(verdict(&arguments).replace(',', ""), expected, "{arguments}");
    }
}

#[test]
fn huge_costs_are_exact_and_endless_records_stream() {
    // For λ = 1, direct's work is 3·(q − 1)·n.
    let record = &json("compare -q 2^64-59 -n 1,10^18")[1];
    let direct = 3 * u128::from(u64::MAX - 59) * 10u128.pow(18);
    assert_eq!(record["direct"], direct.to_string());
    assert_eq!(record["n"], "1000000000000000000");
    let every_lambda = verdict("compare -q 2^64-59 -n 1 -l all");
    assert!(every_lambda.starts_with("Of 18,446,744,073,709,551,556 cases"), "{every_lambda}");

    let mut child = command("compare -q 2..10^18 -n 1..10^18 --format csv").spawn().unwrap();
    let line = BufReader::new(child.stdout.take().unwrap()).lines().nth(1_000);
    assert!(line.unwrap().unwrap().starts_with("2,1000,1,3,3000,"));
    assert!(child.wait().unwrap().success());
}

#[test]
fn one_case_gives_savings_only_for_the_papers_methods() {
    let row = |table: &str, label: &str| {
        let line = table.lines().find_map(|line| line.strip_prefix(label)).unwrap();
        Vec::from_iter(line.split_whitespace()).join(" ")
    };
    // With q = 2 and n = 12, direct's work is 36, cached's is 36 and grouped's is 30.
    let table = stdout("compare -q 2 -n 12");
    assert_eq!(row(&table, "work vs direct"), "– 0% less 17% less – –");
    assert!(table.contains("saves 17% of direct's work: half or less"));
    // In the paper's Example 7, the methods make 200, 110 and 30 exponentiations.
    let table = stdout("compare --example 7 --measure exponentiations");
    assert_eq!(row(&table, "exponentiations vs direct"), "– 45% less 85% less – –");
    assert!(table.contains("saves 85% of direct's exponentiations: more than half"));
}

#[test]
fn grids() {
    let commands = [
        "compare -q 2..7 -n 1..12 -l all",
        "compare -q 5,7 -n 1..13 -l -1 --measure exponentiations --ascii",
        "compare -q 2^64-59 -n 1..4,10^18",
        "compare -q 2 -n 3 -l all",
        "compare -q 5 -n 1..3 -l all --format markdown",
        "compare -q 4,9 -n 2,3 -l a^2 --format latex",
    ];
    let exchange = |command: &&str| format!("$ necklaces {command}\n{}\n", stdout(command));
    insta::assert_snapshot!(String::from_iter(commands.iter().map(exchange)));
}

/// Returns the value of a numeric attribute in one line of SVG.
fn attribute(line: &str, name: &str) -> f64 {
    let (_, rest) = line.split_once(&format!(" {name}=\"")).unwrap();
    rest.split('"').next().unwrap().parse().unwrap()
}

#[test]
fn bars_are_as_long_as_the_papers_costs() {
    let svg = stdout("compare --example 7 --format svg");
    let bars = svg.lines().filter(|line| line.starts_with("<rect")).skip(1).take(6);
    let widths = Vec::from_iter(bars.map(|line| attribute(line, "width")));
    let costs = widths.iter().map(|width| (200.0 * width / widths[0]).round());
    assert_eq!(Vec::from_iter(costs), [200.0, 100.0, 110.0, 100.0, 30.0, 100.0]);
}

#[test]
fn a_curve_lies_above_the_dashed_line_just_where_the_claim_holds() {
    let arguments = "compare -q 13 -n 1..24";
    let svg = stdout(&format!("{arguments} --format svg"));
    let dashed = svg.lines().find(|line| line.contains("dasharray")).unwrap();
    let half: f64 = dashed.split([',', ' ']).nth(2).unwrap().parse().unwrap();
    let markers = svg.lines().filter(|line| line.starts_with("<circle")).take(24);
    let drawn = Vec::from_iter(markers.map(|line| attribute(line, "cy") >= half));
    assert_eq!(drawn, Vec::from_iter(json(arguments).iter().map(saves_half_or_less)));
}

#[test]
fn a_shaded_grid_writes_in_white_just_where_the_claim_holds() {
    for ranges in ["-q 2..13 -n 1..12", "-q 7 -n 1..9 -l 1..6", "-q 5..9 -n 2..4 -l 1..3"] {
        let svg = stdout(&format!("compare {ranges} --format svg"));
        let is_white = |line: &&str| line.starts_with("<text") && line.contains("#FFFFFF");
        let records = json(&format!("compare {ranges}"));
        let holding = records.iter().filter(|record| !saves_half_or_less(record));
        assert_eq!(svg.lines().filter(is_white).count(), holding.count(), "{ranges}");
    }
}

#[test]
fn every_figure_has_the_same_shapes_in_svg_and_tikz() {
    for ranges in [
        "-q 2 -n 1",
        "-q 2 -n 1 -l all",
        "-q 2^64-59 -n 10^18 -l 2",
        "-q 2^64-59 -n 2 -l all",
        "-q 65536 -n 10^18-20..10^18 -l a",
        "-q 2..40 -n 6 -c plain",
        "-q 2,2^64-59 -n 1,10^18",
        "-q 2..13 -n 4 -l all",
        "-q 2..50 -n 1..3 -l all -c 2",
    ] {
        let svg = stdout(&format!("compare {ranges} --format svg"));
        let tikz = stdout(&format!("compare {ranges} --format tikz"));
        for figure in [&svg, &tikz] {
            assert!(figure.is_ascii() && !figure.contains("NaN"), "{ranges}");
            assert!(figure.replace('\\', "").contains("50%"), "{ranges}");
        }
        assert_eq!(svg.matches("<text").count(), tikz.matches("\\node").count(), "{ranges}");
        // The SVG has one more shape, which is its white paper.
        assert_eq!(svg.matches("/>").count(), tikz.matches("\\path").count() + 1, "{ranges}");
        assert_eq!(tikz.matches('{').count(), tikz.matches('}').count(), "{ranges}");
        assert!(tikz.lines().all(|line| line.matches('$').count() % 2 == 0), "{ranges}");
    }
}

#[test]
fn bad_ranges_are_refused_before_any_output() {
    insta::assert_snapshot!(refusals(&[
        "compare -q 6 -n 1..3",
        "compare -q 5 -n 9..1",
        "compare -q 2..5 -n 1 -l 7",
        "compare -q 6 -n 2 --format svg",
        "compare -q 2..5 -n 2 --force",
        "compare -q 2..5 -n 2 --format bfile",
        "compare -q 2..10^18 -n 2",
        "compare -q 2 -n 1..10^18",
        "compare -q 2 -n 1..2001 --format svg",
        "compare -q 2,3 -n 1..251 --format tikz",
        "compare -q 101 -n 1..101 -l 1..100 --format svg",
    ]));
}

/// What a command prints on standard error.
fn notes(arguments: &str) -> String {
    String::from_utf8(fed(arguments, b"").stderr).unwrap()
}

#[test]
fn a_range_written_with_the_generator_is_said_to_run_over_integers() {
    for command in ["compare", "table"] {
        // The second range is refused, because a⁴ has a smaller integer than a.
        for (lambdas, is_noted) in
            [("a^1..a^3", true), ("a^1..a^4", true), ("1,2..a", true), ("a,a^2,3..7", false)]
        {
            let notes = notes(&format!("{command} -q 9 -n 2..4 -l {lambdas}"));
            assert_eq!(notes.contains("elements' integers"), is_noted, "{notes}");
            assert_eq!(notes.contains("a,a^2,a^3"), is_noted, "{notes}");
        }
    }
    assert!(verdict("compare -q 9 -n 2..4 -l a^1..a^3").starts_with("Of 15 cases"));
}

#[test]
fn fields_that_lack_a_lambda_are_named() {
    let skipped = |qs: &str| format!("note: skipped for having no such λ: q = {qs}\n");
    for command in ["compare", "compare --format csv", "table"] {
        let notes = |ranges: &str| notes(&format!("{command} -n 2 {ranges}"));
        assert_eq!(notes("-q 2..13 -l 12"), skipped("2, 3, 4, 5, 7, 8, 9, 11"));
        assert_eq!(notes("-q 4..9 -l a"), skipped("5, 7"));
        assert!(notes("-q 2..7 -l 1..4").ends_with("missing for q = 2, 3, 4\n"));
        assert_eq!(notes("-q 2..13 -l -1") + &notes("-q 2..13 -l all"), "");
    }
    let many = notes("compare -q 65537..2^64-59 -n 2 -l 2^64-60");
    assert!(many.contains("no such λ: q = 65537, 65539, ") && many.ends_with(", …\n"), "{many}");
}

#[test]
fn the_claim_is_tested_only_with_scaling() {
    for ranges in ["-q 5 -n 4", "-q 5 -n 1..4", "-q 2..5 -n 1..4"] {
        for format in ["text", "markdown", "svg"] {
            for category in 0..4 {
                let text = stdout(&format!("compare {ranges} -c {category} --format {format}"));
                let is_scaled = category % 2 == 1;
                assert_eq!(text.contains("paper claims"), is_scaled, "{text}");
                assert_eq!(
                    text.contains("only about necklaces with scaling"),
                    !is_scaled,
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_grid_over_an_extension_field_says_that_lambda_is_an_integer() {
    for format in ["text", "markdown", "latex", "svg"] {
        for (ranges, is_said) in
            [("-q 4,9 -l 1,a", true), ("-q 4,9", false), ("-q 5 -l 2,3", false)]
        {
            let grid = stdout(&format!("compare {ranges} -n 2,3 --format {format}"));
            assert_eq!(grid.contains("is given by its integer"), is_said, "{grid}");
        }
    }
}

#[test]
fn an_endless_range_of_fields_is_refused_for_its_width() {
    let message = refusal(fed("compare -q 60000..10^18 -n 2 -l all", b""));
    assert!(message.contains("limit of 10,000 pairs of q and λ"), "{message}");
}
