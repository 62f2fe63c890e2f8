//! Checks the output that is meant for handouts, against the paper's examples and snapshots: worked
//! examples and exercises from `trace`, tables of costs from `compare`, and drawings of necklaces
//! from `list`.

mod exercises;

use serde_json::json;

use crate::run::{fed, json, refusals, stdout};

/// Returns the cells of the table under a heading of a Markdown page, row by row, starting with the
/// header. Returns no rows if the page has no such heading.
fn table_under(heading: &str, page: &str) -> Vec<Vec<String>> {
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap_or("");
    let rows = section.lines().filter(|line| line.starts_with('|') && !line.contains("---"));
    let cells =
        |row: &str| row[1..row.len() - 1].split('|').map(|cell| cell.trim().into()).collect();
    rows.map(cells).collect()
}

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
        "trace -q 9 -n 4 -l a --words --blank --format latex",
        "trace -q 65536 -n 6 -l a^257 --method cached --format latex",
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
        "trace -q 2 -n 25 --words --format markdown",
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

#[test]
fn the_pages_of_example_6_follow_the_direct_method() {
    for flags in ["--format markdown", "--format latex", "--blank --format markdown"] {
        let page = fed(&format!("trace --example 6 {flags}"), b"");
        let direct = stdout(&format!("trace --example 7 --method direct {flags}"));
        assert_eq!((page.stdout, page.stderr), (direct.into_bytes(), Vec::new()));
        assert_eq!(
            stdout(&format!("trace --example 6 --method grouped {flags}")),
            stdout(&format!("trace --example 7 {flags}"))
        );
    }
}

#[test]
fn the_records_of_example_6_stay_grouped_with_a_note() {
    for format in ["text", "json"] {
        let trace = fed(&format!("trace --example 6 --format {format}"), b"");
        assert_eq!(
            trace.stdout,
            stdout(&format!("trace --example 7 --format {format}")).as_bytes()
        );
        assert!(String::from_utf8(trace.stderr).unwrap().contains("--method direct"));
    }
    for flags in ["--example 6 --method grouped", "--example 6 --method direct", "--example 7"] {
        assert_eq!(fed(&format!("trace {flags}"), b"").stderr, b"", "{flags}");
    }
}

#[test]
fn a_page_reports_only_what_it_leaves_out() {
    let reports = [
        ("shifts", "marks the shifts left out"),
        ("rows", "marks the rows left out"),
        ("misses", "the matches alone"),
        ("matches", "with … in it"),
        ("words", "shows only the first 10"),
    ];
    for (flags, left_out) in [
        ("--example 7", ""),
        ("--example 6", ""),
        ("-q 3 -n 4 -c plain --words", "words"),
        // The counts here are abbreviated with an ellipsis, but every row is shown.
        ("-q 2 -n 149 -c plain", ""),
        ("-q 2 -n 149 -c plain --method direct", ""),
        ("-q 2 -n 151 -c plain", "shifts matches"),
        ("-q 2 -n 151 -c plain --method direct", "shifts rows"),
        ("-q 1009 -n 1", "rows"),
        ("-q 17 -n 10 --method cached", "rows misses"),
    ] {
        let page = stdout(&format!("trace {flags} --format markdown"));
        let reported = reports.iter().filter(|(_, words)| page.contains(words));
        assert_eq!(Vec::from_iter(reported.map(|(kind, _)| *kind)).join(" "), left_out, "{flags}");
        assert_eq!(page.contains("abridged"), !["", "words"].contains(&left_out), "{flags}");
        assert!(page.contains("Burnside's lemma"), "{flags}");
    }
}

/// Reads `1`, `a` or `a^5` as the exponent of a.
fn exponent_of(element: &str) -> u64 {
    match element {
        "1" => 0,
        "a" => 1,
        _ => element.strip_prefix("a^").unwrap().parse().unwrap(),
    }
}

#[test]
fn an_extension_fields_arithmetic_can_be_checked_by_adding_exponents() {
    let mut random = fastrand::Rng::with_seed(9);
    for q in [4, 8, 9, 16, 25, 27, 256] {
        let n = random.u64(1..=6);
        let lambda = random.u64(..q - 1);
        let flags = format!("-q {q} -n {n} -l a^{lambda} --method direct");
        let page = stdout(&format!("trace {flags} --format markdown --ascii"));
        let tests = table_under("The tests", &page);
        let key = table_under("The field", &page).concat();
        assert!(tests.len() > 1, "{page}");

        for row in tests[1..].iter().filter(|row| !row[2].is_empty()) {
            let [i, g] = [1, 2].map(|column| row[column].parse::<u64>().unwrap());
            let t_power = exponent_of(&row[0]) * (n / g);
            let lambda_power = lambda * (i / g);
            let shown = [3, 4, 5].map(|column| row[column].rsplit(' ').next().unwrap());
            let expected = [t_power, lambda_power, t_power + lambda_power];
            assert_eq!(shown.map(exponent_of), expected.map(|sum| sum % (q - 1)), "{flags}");
            assert!(key.contains(&row[0]), "{flags}");
        }
    }
}

#[test]
fn the_key_to_a_field_gives_each_power_its_integer() {
    // In GF(9), a² = a + 1, and c₁a + c₀ has the integer 3c₁ + c₀.
    let page = stdout("trace -q 9 -n 2 -l 4 --format markdown");
    let key = Vec::from_iter(table_under("The field", &page).iter().map(|row| row.join(" ")));
    assert_eq!(key, ["element 1 a a² a³ a⁴ a⁵ a⁶ a⁷", "integer 1 3 4 7 2 6 8 5"]);
    assert!(page.contains("λ = a²") && page.contains("| (a²)² = a⁴ |"), "{page}");

    for flags in ["-q 11 -n 2", "-q 9 -n 2 -c plain", "-q 9 -n 2 -c twisted"] {
        assert!(!stdout(&format!("trace {flags} --format markdown")).contains("## The field"));
    }
}

#[test]
fn the_exercise_of_example_7() {
    insta::assert_snapshot!(stdout("trace --example 7 --blank --format markdown --ascii"));
}

#[test]
fn what_cannot_be_an_exercise_is_refused() {
    insta::assert_snapshot!(refusals(&[
        "trace --example 7 --blank",
        "trace --example 7 --blank --format json",
        "trace --example 7 --blank --format svg",
        "trace -q 2 -n 151 --blank --format markdown",
        "trace -q 256 -n 2 -l a --blank --format latex",
        "trace -q 2^61-1 -n 2 --blank --format latex",
        "trace -q 13 -n 4 -l 2 --method direct --blank --format latex",
    ]));
}

#[test]
fn a_page_lists_ten_words_however_many_are_fixed() {
    let command = "trace -q 7 -n 8 --words --notation digits --format markdown";
    assert!(stdout(&format!("{command} --blank")).contains("words that are fixed"));
    // Eight shifts with t = 1 fix every word.
    let first_ten = [1, 2, 3, 4, 5, 6, 10, 11, 12, 13].map(|digits| format!("{digits:08}"));
    let page = stdout(command);
    assert!(page.contains(&format!("| {}, … |", first_ten.join(", "))), "{page}");
}

#[test]
fn a_key_works_out_each_product_and_has_no_empty_equation() {
    let page = stdout("trace -q 9 -n 2 -l a^2 --format markdown");
    assert!(page.contains("| 2 · (9¹ − 1) = 16 |"), "{page}");
    assert!(page.contains("| a | 1 | a² |") && !page.contains("a² = a²"), "{page}");
}

#[test]
fn a_row_of_shifts_stays_on_the_page_of_its_values() {
    let page = stdout("trace -q 13 -n 12 -l 2 --blank --format latex");
    let rows = Vec::from_iter(page.lines().filter(|line| line.contains("& $k$ &")));
    assert!(rows.len() >= 144 / 8, "{page}");
    assert!(rows.iter().all(|row| row.ends_with(r"\\*")), "{page}");
    assert!(page.lines().any(|line| line.contains("exp") && line.ends_with(r"\\")), "{page}");
}
