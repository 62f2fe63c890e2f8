//! Checks the subcommands `count` and `trace`, against the paper's examples and snapshots of their
//! error messages.

use serde_json::json;

use crate::run::{json, refusals, stdout};

#[test]
fn count_prints_the_number_alone_or_with_its_parameters() {
    for method in ["direct", "Cached", "GROUPED", "closed", "orbits"] {
        assert_eq!(stdout(&format!("count --example 7 --method {method}")), "8\n");
    }
    let expected =
        json!({"q": 11, "n": 2, "lambda": 3, "category": 2, "method": "closed", "count": "14"});
    assert_eq!(json("count --example 7 -c twisted"), [expected]);
    assert_eq!(json("count -q 2^61-1 -n 1")[0]["q"], "2305843009213693951");
}

#[test]
fn forms_that_people_type_all_work() {
    let same = [
        ("-q 9 -n 4 -l 2", "-q 'GF(9)' -n ' 4 ' -l -1"),
        ("-q 9 -n 4 -l 2", "-q 3^2 -n 2^2 -l −1 -c Twisted-Scaled --format ' TEXT '"),
        ("-q 9 -n 4 -l 2", "-q 'gf(3²)' -n 4 --lambda A^4"),
        ("-q 9 -n 4 -l a^6", "-q F_9 -n 4 -l a^-2"),
        ("-q 2 -n 1000000 --summary", "-q 2 -n 10^6 --summary"),
        ("-q 10 -n 1000 -c 0", "-q 10 -n 1_000 -c PLAIN"),
    ];
    for (usual, typed) in same {
        assert_eq!(stdout(&format!("count {typed}")), stdout(&format!("count {usual}")), "{typed}");
    }
    assert_eq!(stdout("-q 5 -n 2 count -c 1"), "5\n");
}

#[test]
fn trace_writes_the_papers_records() {
    assert_eq!(stdout("trace --example 7 --format json"), include_str!("../data/example7.jsonl"));
    insta::assert_snapshot!(stdout("trace --example 7"));
}

#[test]
fn bad_input_names_its_cause_and_fix() {
    let messages = refusals(&[
        "",
        "count",
        "count -q 6 -n 2",
        "count -q 1 -n 2 -c 0",
        "count -q 2^17 -n 2",
        "count -q 2^64 -n 2",
        "count -q 2^64-1 -n 2",
        "count -q eleven -n 2",
        "count -q 5 -n 0",
        "count -q 5 -n -3",
        "count -q 5 -n 2.5",
        "count -q 5 -n ''",
        "count -q 5 -n 10^18+1 --summary",
        "count -q 5 -n 2 -l 0",
        "count -q 5 -n 2 -l 5",
        "count -q 5 -n 2 -l a^2",
        "count -q 5 -n 2 -l 2 -c 1",
        "count -q 6 -n 2 -l -1 -c 0",
        "count -q 5 -n 2 -c 4",
        "count --example 8",
        "count --example 7 -c plain",
        "count -q 9 -n 2 -l a+",
        "count --example 7 --method fast",
        "count -q 11 -n 10^9",
        "count -q 2 -n 33 --method orbits",
        "count -q 2^61-1 -n 2 --method direct",
        "count -q 2 -n 10^7+1 --method cached",
        "trace -q 2 -n 10001",
        "trace -q 100003 -n 1000 -l 2",
    ]);
    insta::assert_snapshot!(messages);
}
