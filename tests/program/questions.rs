//! Checks `count` and `table` on questions about ordinary necklaces, such as `--unlabelled` and
//! `--avoid`, and checks `count --modulo`. The expected counts are from the OEIS and from
//! `questions.csv`.

use serde_json::json;

use crate::run::{json, refusals, stdout};

#[test]
fn every_reference_question_has_its_count() {
    for row in include_str!("../data/questions.csv").lines().skip(1) {
        let fields: Vec<&str> = row.rsplitn(4, ',').collect();
        let flags = fields[3].trim_matches('"');
        assert_eq!(stdout(&format!("count {flags}")).trim(), fields[2], "{flags}");
    }
}

#[test]
fn each_question_makes_ordinary_necklaces_the_default() {
    for (flags, count) in [
        ("-q 2 -n 9 --unlabeled", "30"),
        ("-q 3 -n 6 --no-equal-neighbors", "14"),
        ("-q 2 -n 9 --mirror --avoid 00", "9"),
        ("--alphabet ACGT -n 3 --aperiodic --reverse-complement", "10"),
        ("--alphabet ATCG -n 3 --aperiodic --reverse-complement", "10"),
    ] {
        let line = json(&format!("count {flags}")).remove(0);
        assert_eq!(json!([line["category"], line["count"]]), json!([0, count]), "{flags}");
    }
}

#[test]
fn tables_are_the_sequences_of_the_oeis() {
    for (flags, sequence) in [
        // A000013, A106365 and A000358.
        ("-q 2 --unlabelled", [1, 2, 2, 4, 4, 8, 10, 20, 30, 56]),
        ("-q 3 --no-equal-neighbours", [3, 3, 2, 6, 6, 14, 18, 36, 58, 108]),
        ("-q 2 --avoid 00", [1, 2, 2, 3, 3, 5, 5, 8, 10, 15]),
    ] {
        let lines: String =
            (1..).zip(sequence).map(|(n, count)| format!("{n} {count}\n")).collect();
        assert_eq!(stdout(&format!("table {flags} -n 1..10 --format bfile")), lines, "{flags}");
    }
}

/// The colour 2 cannot occur when q = 2, so avoiding it leaves all 14 binary necklaces.
#[test]
fn a_table_ignores_a_word_to_avoid_where_it_cannot_occur() {
    let counts = stdout("table -q 2..3 -n 6 --avoid 2 --format csv");
    assert_eq!(counts, "q,n,lambda,category,count\n2,6,1,0,14\n3,6,1,0,14\n");
}

#[test]
fn a_count_is_given_modulo_a_number() {
    for (flags, left) in [
        ("-q 7 -n 600000000 -c plain --modulo 10^9+7", "158379131"),
        ("-q 123456 -n 987654320 -c plain --modulo 29988", "12924"),
        ("--example 7 --modulo 5", "3"),
        ("--example 7 --modulo 2^64-1 --method grouped", "8"),
        ("--content 5,5 --modulo 1", "0"),
    ] {
        assert_eq!(stdout(&format!("count {flags}")).trim(), left, "{flags}");
    }
    let line = json("count --example 7 --modulo 5").remove(0);
    assert_eq!(json!([line["modulo"], line["remainder"], line["count"]]), json!([5, "3", null]));
}

#[test]
fn impossible_and_excessive_questions_are_refused() {
    insta::assert_snapshot!(refusals(&[
        "count --example 7 --modulo 0",
        "count --example 7 --modulo 2^64",
        "count --example 7 --modulo -3",
        "count -q 2 -n 10^18 --weight 10^17 --modulo 7",
        "count -q 3 -n 4 -c 1 --unlabelled",
        "count -q 2 -n 10^9 --avoid 00",
        "count -q 50000 -n 50000 --unlabelled",
        "count -q 5 -n 200 --unlabelled --no-equal-neighbours",
        "table -q 5 -n 1..200 --unlabelled --no-equal-neighbours",
        "table -q 2..3 -n 4 --avoid 03",
    ]));
}
