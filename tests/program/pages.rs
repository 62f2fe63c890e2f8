//! Checks the output that is meant for handouts, against the paper's examples and snapshots: worked
//! examples from `trace`, tables of costs from `compare`, and drawings of necklaces from `list`.

use serde_json::json;

use crate::run::{json, refusals, stdout};

#[test]
fn trace_names_the_fixed_words() {
    let records = json("trace --example 7 --words");
    let first =
        json!([["x+5", "2x+10", "3x+4", "4x+9", "5x+3", "6x+8", "7x+2", "8x+7", "9x+1", "10x+6"]]);
    assert_eq!((&records[0]["fixed"], &records[3]["fixed"]), (&first, &json!([])));
    let lists = records.iter().flat_map(|record| record["fixed"].as_array().unwrap());
    assert_eq!(lists.map(|words| words.as_array().unwrap().len()).sum::<usize>(), 700);
    assert!(stdout("trace -q 2 -n 2 --words --notation digits").contains("\n  k = 1 fixes 11\n"));
}

#[test]
fn worked_examples() {
    insta::assert_snapshot!("example_7", stdout("trace --example 7 --format markdown"));
    insta::assert_snapshot!("latex", stdout("trace -q 4 -n 2 -l a --words --format latex"));
    let long = stdout("trace -q 2^61-1 -n 5040 -l -1 --format markdown");
    assert!(
        long.contains("abridged")
            && long.contains("| 2305843009213693950 |")
            && long.len() < 40_000
    );
}

#[test]
fn latex_is_ascii_with_balanced_braces_and_dollars() {
    for arguments in [
        "trace -q 1009 -n 360 -l 11 --format latex",
        "trace -q 6 -n 4 -c 0 --format latex",
        "trace -q 2^61-1 -n 12 -l -1 --method direct --format latex",
        "compare -q 2^31-1 -n 1000 --format latex",
        "list -q 4 -n 3 -l a --members --format tikz",
    ] {
        let page = stdout(arguments);
        assert!(
            page.is_ascii()
                && page.starts_with("\\documentclass")
                && page.ends_with("\\end{document}\n")
        );
        assert_eq!(page.matches('{').count(), page.matches('}').count(), "{arguments}");
        assert!(page.lines().all(|line| line.matches('$').count() % 2 == 0), "{arguments}");
    }
}

#[test]
fn costs_as_records_and_as_a_table() {
    assert!(stdout("compare --example 7 --format csv").contains("\n11,2,3,3,grouped,8,30,100,10,"));
    assert!(
        stdout("compare --example 7 --format markdown")
            .contains("| exponentiations | 200 | 110 | 30 | 0 | 0 |")
    );
}

/// An SVG drawing must have one ring of beads for each class, or one for each word with
/// `--members`.
#[test]
fn a_sheet_has_a_ring_for_each_class_or_each_word() {
    let rings = |flags: &str| {
        stdout(&format!("list {flags} --format svg")).matches(r#"fill="none""#).count()
    };
    assert_eq!(
        [rings("--example 7"), rings("--example 7 --members"), rings("-q 3 -n 30 --limit 9")],
        [8, 121, 9]
    );
    assert!(stdout("list --example 7 --format svg").contains(">x+5</text>"));
}

#[test]
fn what_is_too_large_is_refused() {
    insta::assert_snapshot!(refusals(&[
        "trace -q 2 -n 20 --words",
        "trace -q 65537 -n 1 --words",
        "list -q 3 -n 12 --format svg",
        "list -q 3 -n 12 --members --random 900 --seed 1 --format tikz",
        "list -q 1009 -n 3 --from 1 --members --format svg",
        "list -q 2 -n 300 --limit 1 --format svg",
    ]));
}

#[test]
fn trace_follows_each_algorithm_in_every_format() {
    for (method, has_lambda_exp) in [("direct", false), ("cached", true)] {
        for format in ["text", "markdown", "latex"] {
            let page = stdout(&format!("trace --example 7 --method {method} --format {format}"));
            assert!(
                page.contains("+ 1 = 8") && !page.contains("texp") && !page.contains("nbygcd"),
                "{page}"
            );
            assert_eq!(page.contains("-exp"), has_lambda_exp, "{page}");
        }
        // The matches of the paper's Example 6.
        let tests = crate::run::json(&format!("trace --example 7 --method {method}"));
        let matches = tests.iter().filter(|test| test["product"] == 1);
        let matches: Vec<String> =
            matches.map(|test| format!("{},{}", test["t"], test["i"])).collect();
        assert_eq!(
            matches.join(" "),
            "1,5 1,10 2,1 3,3 3,8 4,2 4,7 5,4 5,9 6,9 7,7 8,3 9,1 9,6 10,5"
        );
        assert_eq!((tests.len(), &tests[99]["count"]), (100, &"700".into()));
    }
    let abridged = stdout("trace -q 1009 -n 360 -l 11 --method direct --format markdown");
    assert!(abridged.contains("abridged") && abridged.lines().count() < 130);
}
