//! Checks the subcommands `compare` and `table`, and `count --summary`, against the paper's
//! operation counts, the reference counts in `counts.csv`, and snapshots.

use std::collections::HashSet;

use serde_json::json;

use crate::run::{json, refusals, stdout};

#[test]
fn compare_counts_the_papers_operations() {
    let methods = json("compare --example 7");
    let figures = methods
        .iter()
        .map(|m| json!([m["method"], m["count"], m["exponentiations"], m["multiplications"]]));
    let expected = json!([
        ["direct", "8", 200, 100],
        ["cached", "8", 110, 100],
        ["grouped", "8", 30, 100],
        ["closed", "8", 0, 0]
    ]);
    assert_eq!(figures.take(4).collect::<serde_json::Value>(), expected);
    assert!(methods.iter().all(|method| method["seconds"].as_f64().unwrap() > 0.0));
    assert!(stdout("compare --example 7").ends_with("✓ all 5 agree: 8\n"));
}

#[test]
fn compare_skips_what_is_slow_or_past_its_limit() {
    let methods = json("compare -q 2^31-1 -n 1000");
    assert!(methods[0]["skipped"].as_str().unwrap().contains("--force"));
    assert!(methods[0]["estimated_seconds"].as_f64().unwrap() > 10.0);
    assert!(methods[3]["count"].is_string());
    assert!(methods[4]["skipped"].as_str().unwrap().contains("2^32"));
}

#[test]
fn the_csv_table_holds_every_reference_row() {
    let tables: String = (0..4)
        .map(|category| {
            stdout(&format!("table -q 2..27 -n 1..20 -l all -c {category} --format csv"))
        })
        .collect();
    let rows: HashSet<&str> = tables.lines().collect();
    for row in include_str!("../data/counts.csv").lines() {
        assert!(rows.contains(row), "{row}");
    }
}

/// Given a range of q, `table` must keep just the fields in which a requested λ is valid. It must
/// stop after the last such field, without scanning the rest of a huge range.
#[test]
fn a_range_of_q_keeps_every_field_that_has_a_lambda_and_ends_after_the_last() {
    let pairs = |flags: &str| -> Vec<(u64, u64)> {
        let rows = json(&format!("table -n 2 {flags}"));
        rows.iter()
            .map(|row| (row["q"].as_u64().unwrap(), row["lambda"].as_u64().unwrap()))
            .collect()
    };
    assert_eq!(pairs("-q 2..5 -l 1,a"), [(2, 1), (3, 1), (4, 1), (4, 2), (5, 1)]);
    assert_eq!(pairs("-q 2..5 -l 1,-4"), [(2, 1), (3, 1), (4, 1), (5, 1), (5, 1)]);
    // There are 93 proper prime powers up to 65,536, of which 15 are powers of 2.
    let with_a = pairs("-q 2..10^18 -l a");
    assert_eq!((with_a.len(), with_a.last()), (93, Some(&(65_536, 2))));
    assert_eq!(pairs("-q 2..10^18 -l -1 -c 1").len(), 16);
    assert_eq!(pairs("-q 2..10^15+37 -l -10^15"), [(10u64.pow(15) + 37, 37)]);
}

#[test]
fn table_formats() {
    let commands = [
        "table -q 2..7 -n 1..4",
        "table -q 2..7 -n 1,4 -l 3",
        "table -q 3..5 -n 1..3 -l -1",
        "table -q 5,7 -n 1..3 -l all",
        "table -q 11 -n 1..2 -l all --format markdown",
        "table -q 11 -n 1..2 -l all --format latex",
        "table -q 3 -n 1..5 -l 2 --format bfile",
        "table -q 6 -n 2 -c plain --format json",
        "table -q 2,3 -n 10^18",
    ];
    let tables: String = commands
        .iter()
        .map(|command| format!("$ necklaces {command}\n{}\n", stdout(command)))
        .collect();
    insta::assert_snapshot!(tables);
}

#[test]
fn bad_tables_are_refused_before_any_row() {
    let messages = refusals(&[
        "table -q 6 -n 1..3",
        "table -q 2,6 -n 1..3",
        "table -q 14..15 -n 1",
        "table -q 2-9 -n 1",
        "table -q 5 -n 9..1",
        "table -q 5 -n 0..3",
        "table -q 2..5 -n 1 -l 7",
        "table -q 5 -n 1 -l 1..7",
        "table -q 2..5 -n 1 -l 2 -c plain",
        "table -q 2,3 -n 1 --format bfile",
        "table -q 5 -n 3,1 --format bfile",
        "table -q 3 -n 1,3,7..8 --format bfile",
        "table -q 2..9 -n 1 -l 1,b",
        "table -q 2..9 -n 1 -l 0,1",
        "table -q 70000..10^18 -n 1 -l a",
        "table -q 2 -n 1..10^9 --format csv",
        "table -q 2..60000 -n 1 -c plain",
        "count --example 7 --format latex",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn a_summary_just_above_a_power_of_ten() {
    let summary = &json("count -q 10 -n 100000 -c plain --summary")[0];
    let whole = stdout("count -q 10 -n 100000 -c plain");
    assert_eq!(
        (&summary["digits"], &summary["leading"]),
        (&json!(99_996), &json!("10000000000000000000"))
    );
    assert_eq!(summary["trailing"], whole.trim()[99_976..]);
}
