//! Checks the flags that restrict the classes (`--weight`, `--content`, `--aperiodic` and
//! `--mirror`), and those that go to a position in the list of classes (`--at`, `--from` and
//! `--index`). They are checked against known counts and a snapshot of error messages.

use serde_json::json;

use crate::run::{json, refusals, stdout};

/// `count`, `list` and `table` must all give the known answers to some common questions about
/// necklaces and bracelets.
#[test]
fn the_questions_that_people_ask() {
    for (flags, count) in [
        ("--content 3,3", 4),
        ("--content '[3, 3]' --mirror -q 2 -n 6 -c plain --weight 3", 3),
        ("-q 4 -n 3 -c 0 --mirror", 20),
        ("--content 5,5", 26),
        ("--content 5,5 --aperiodic", 25),
        ("-q 2 -n 6 --aperiodic", 9),
    ] {
        assert_eq!(stdout(&format!("count {flags}")), format!("{count}\n"), "{flags}");
        assert_eq!(stdout(&format!("list {flags}")).lines().count(), count, "{flags}");
        assert_eq!(json(&format!("table {flags}"))[0]["count"], count.to_string(), "{flags}");
    }
    assert_eq!(
        stdout("list --content 3,3 --mirror --notation digits --format csv"),
        "representative,size\n000111,6\n001011,12\n010101,2\n"
    );
    assert_eq!(json("count --content 3,3 --mirror")[0]["content"], json!([3, 3]));
}

/// `table` must not fail where a restriction cannot be met. It prints 0 where n is below the
/// weight, and skips each λ that does not allow `--mirror`.
#[test]
fn a_table_passes_over_what_a_restriction_rules_out() {
    assert_eq!(
        stdout("table -q 2 -n 1..6 --weight 3 --format bfile"),
        "1 0\n2 0\n3 1\n4 1\n5 2\n6 4\n"
    );
    let lambdas: Vec<_> = json("table -q 4..5 -n 2 -l all --mirror")
        .iter()
        .map(|row| json!([row["q"], row["lambda"]]))
        .collect();
    assert_eq!(json!(lambdas), json!([[4, 1], [5, 1], [5, 4]]));
}

#[test]
fn classify_names_a_bracelet_and_gives_an_index() {
    let found = json("classify --content 3,3 --mirror --notation digits 001101").remove(0);
    assert_eq!(
        json!([found["representative"], found["size"], found["reversed"]]),
        json!(["001011", 12, true])
    );
    assert_eq!(stdout("classify --example 5 --index 7x+2 0"), "x+5 5\n0 0\n");
    let far = stdout("list -q 3 -n 100 -l 2 --at 10^40+1 --limit 1");
    assert_eq!(
        json(&format!("classify -q 3 -n 100 -l 2 --index {far}"))[0]["index"],
        format!("1{}1", "0".repeat(39))
    );
    assert_eq!(stdout("list --example 5 --at 6"), "x+6\nx+8\n");
}

/// `list --from` must find the next representative, even from a word near the end of a huge list
/// over a large field.
#[test]
fn a_start_near_the_end_of_a_large_field_answers() {
    let rest = stdout("list -q 65521 -n 9 -l 17 --from x^8+65510x^7 --limit 1");
    assert_eq!(
        stdout(&format!("classify -q 65521 -n 9 -l 17 {}", rest.trim().replace(' ', ""))),
        rest
    );
}

#[test]
fn what_means_nothing_is_refused() {
    insta::assert_snapshot!(refusals(&[
        "count --example 7 --mirror",
        "count --content 3,3 -c 1",
        "count --content 3,3 -n 7",
        "count --content 3,3 --weight 2",
        "count --content 6",
        "count --content 3,x",
        "count -q 2 -n 6 --weight 7",
        "count -q 2 -n 10^9 --weight 10^8",
        "count -q 2 -n 6 --aperiodic --method grouped",
        "trace --example 1 --weight 1",
        "compare --example 1 --mirror",
        "code -q 2 -n 7 --weight 3 1",
        "table -q 7 -n 1..3 -l 1,2 --mirror",
        "table -n 5..6 --content 3,3",
        "list --content 3,3 --shard 1/2",
        "list --content 3,3 --random 1",
        "list --content 3,3 --at 1",
        "list --example 5 --at 8",
        "list -q 3 -n 1001 --at 1",
        "list -q 65521 -n 50 --at 1",
        "classify --content 3,3 x+1",
        "classify -q 2 -n 4 --aperiodic x^2+1",
        "classify -q 2 -n 4 --mirror --index x",
    ]));
}
