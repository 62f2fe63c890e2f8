//! Checks the `explain` subcommand: its tables against textbook examples, its JSON against `count`,
//! and its cycle indices against known ones.

use necklaces::BigUint;
use serde_json::{Value, json};

use crate::run::{fed, json, refusals, stdout};

const BRACELETS: &str = "explain --content '3 red, 2 blue, 1 green' --mirror";

/// Reads the decimal string under `key` in a line of JSON.
fn number(line: &Value, key: &str) -> BigUint {
    line[key].as_str().unwrap().parse().unwrap()
}

/// Returns `moves` and `fixed` for each row that a command prints as JSON.
fn moves_and_fixed(arguments: &str) -> Vec<[u64; 2]> {
    let pair = |row: &Value| ["moves", "fixed"].map(|key| number(row, key).try_into().unwrap());
    json(arguments).iter().map(pair).collect()
}

/// Returns the last line that a command prints, without its indent.
fn last_line(arguments: &str) -> String {
    stdout(arguments).lines().last().unwrap().trim().into()
}

/// Returns the flags of a random small question in this category.
fn random_question(rng: &mut fastrand::Rng, category: u8) -> String {
    let q = if category == 0 { rng.u64(2..=4) } else { [2, 3, 4, 5, 7, 9, 11][rng.usize(..7)] };
    let n = rng.u64(1..=8);
    let lambda = if category < 2 { 1 } else { rng.u64(1..q) };
    let mirror = if category < 2 { "--mirror" } else { "--mirror -l -1" };

    let mut options = vec![mirror.to_owned(), "--aperiodic".into()];
    options.push(format!("--weight {}", rng.u64(0..=n)));
    if category == 0 {
        options.extend(["--unlabelled", "--reverse-complement"].map(String::from));
        options.push("--no-equal-neighbours".into());
        options.push(format!("--avoid {}{}1", rng.u64(..q), rng.u64(..q)));
    }
    options.retain(|_| rng.usize(..3) == 0);
    if !options.iter().any(|option| option.contains("-l -1")) {
        options.push(format!("-l {lambda}"));
    }
    format!("-q {q} -n {n} -c {category} {}", options.join(" "))
}

#[test]
fn the_bracelets_of_three_two_and_one_beads() {
    assert_eq!(moves_and_fixed(BRACELETS), [[1, 60], [1, 0], [2, 0], [2, 0], [3, 4], [3, 0]]);
    let text = stdout(BRACELETS);
    assert!(text.contains("Answer: 6\n") && text.contains(" 72 / 12 = 6\n"), "{text}");
    assert!(!text.contains("cycle index"));
    insta::assert_snapshot!("bracelets_in_latex", stdout(&format!("{BRACELETS} --format latex")));
}

#[test]
fn binary_necklaces_read_as_in_a_textbook_in_every_category() {
    let plain = stdout("explain -q 2 -n 6 -c plain");
    assert!(plain.contains(" 84 / 6 = 14\n") && !plain.contains(['λ']) && !plain.contains("zero"));
    assert_eq!(stdout("explain -q 2 -n 6"), plain);
    assert_eq!(moves_and_fixed("explain -q 2 -n 6"), [[1, 64], [1, 8], [2, 4], [2, 2]]);
}

#[test]
fn json_rows_add_up_to_the_count_and_text_gives_it_within_100_columns() {
    let mut rng = fastrand::Rng::with_seed(32);
    for round in 0..120 {
        let flags = random_question(&mut rng, [0, 0, 0, 1, 2, 3][round % 6]);
        let counted = &json(&format!("count {flags}"))[0];
        let count = number(counted, "count");
        let rows = json(&format!("explain {flags}"));
        let sum: BigUint = rows.iter().map(|row| number(row, "moves") * number(row, "fixed")).sum();
        let moves: BigUint = rows.iter().map(|row| number(row, "moves")).sum();
        assert_eq!(sum, &count * &moves, "{flags}");

        let mut question = counted.as_object().unwrap().clone();
        question.retain(|key, _| key != "method" && key != "count");
        for row in &rows {
            assert!(question.iter().all(|(key, value)| row[key] == *value), "{flags}");
            let beads =
                |cycle: &Value| ["length", "number"].map(|key| cycle[key].as_u64().unwrap());
            let cycles = row["cycles"].as_array().unwrap().iter().map(beads);
            assert_eq!(row["n"], cycles.map(|[length, number]| length * number).sum::<u64>());
        }

        let text = stdout(&format!("explain {flags} --ascii"));
        assert!(text.replace(',', "").contains(&format!(" {sum} / {moves} = {count}\n")), "{text}");
        assert!(text.lines().all(|line| line.len() <= 100), "{text}");
        // A symbol with no ASCII stand-in would add a question mark to the question's own.
        assert_eq!(text.matches('?').count(), 1, "{text}");
    }
}

#[test]
fn cycle_indices_are_those_of_the_cyclic_and_dihedral_groups() {
    for (flags, index) in [
        ("-n 1", "a₁ / 1"),
        ("-n 1 --mirror", "2a₁ / 2"),
        ("-n 2 --mirror", "(2a₁² + 2a₂) / 4"),
        ("-n 4 --mirror", "(a₁⁴ + 3a₂² + 2a₄ + 2a₁²a₂) / 8"),
        ("-n 5 --mirror", "(a₁⁵ + 4a₅ + 5a₁a₂²) / 10"),
        ("-n 6", "(a₁⁶ + a₂³ + 2a₃² + 2a₆) / 6"),
        ("-n 6 --mirror", "(a₁⁶ + 4a₂³ + 2a₃² + 2a₆ + 3a₁²a₂²) / 12"),
        ("-n 12", "(a₁¹² + a₂⁶ + 2a₃⁴ + 2a₄³ + 2a₆² + 4a₁₂) / 12"),
        ("-n 5 --mirror --ascii", "(a1^5 + 4*a5 + 5*a1*a2^2) / 10"),
    ] {
        assert_eq!(last_line(&format!("explain -q 3 -c plain {flags}")), format!("Z = {index}"));
    }
    for flags in ["-c 0 --aperiodic", "--unlabelled", "--reverse-complement", "-c 1"] {
        assert!(!stdout(&format!("explain -q 3 -n 6 {flags}")).contains("Z ="), "{flags}");
    }
}

#[test]
fn a_page_says_what_its_rows_and_symbols_mean() {
    for (flags, phrase) in [
        ("--alphabet AUCG -n 3 --reverse-complement", "A pairs with U, and C with G."),
        ("-q 3 -n 3 --reverse-complement", "0 pairs with 2, and 1 with itself."),
        ("-q 2 -n 9 --unlabelled", "a word is a partition"),
        ("-q 2 -n 9 --avoid 00", "tr(Mᵍ) counts the rings"),
        ("-q 2 -n 6 --avoid 00 --weight 4", "| by walking |"),
        (
            "--example 7",
            "10 × 10 pairs (t, i) of a scalar and a shift. Each of the 20 moves comes from 5",
        ),
        ("--alphabet '$,*' -n 3 --avoid '$$'", r"(avoiding '\$\$')"),
    ] {
        let page = stdout(&format!("explain {flags} --format markdown"));
        assert!(page.contains(phrase), "{page}");
    }
    let walked = json("explain -q 2 -n 6 --avoid 00 --weight 4");
    assert!(walked.iter().all(|row| row["formula"].is_null()));
}

#[test]
fn a_worksheet_gives_away_no_result() {
    // These 8 beads have 6,561 words, whose rows add up to 7,968 for 498 bracelets.
    for format in ["text", "markdown", "latex"] {
        let key = format!("explain -q 3 -n 8 -c 0 --mirror --summary --format {format}");
        let digits = |arguments: &str| stdout(arguments).replace("{,}", "").replace(',', "");
        let sheet = digits(&format!("{key} --blank"));
        for result in ["6561", "7968", "498", "243", "16"] {
            assert!(digits(&key).contains(result) && !sheet.contains(result), "{result}: {sheet}");
        }
    }
    // Apart from the question, a worksheet does not depend on its answer.
    let body = |content: &str| {
        let sheet = stdout(&format!("explain --content {content} --mirror --blank --modulo 7"));
        sheet.split_once('?').unwrap().1.to_owned()
    };
    assert_eq!(body("4,4,4"), body("11,1,0"));
}

#[test]
fn the_flags_of_count_are_taken() {
    let huge = "explain -q 7 -n 600000000 -c plain --modulo 10^9+7";
    assert_eq!(last_line(huge), "Remainder modulo 1000000007: 158379131");
    let rows = json("explain -q 2 -n 6 --modulo 4");
    assert!(rows.iter().all(|row| (&row["modulo"], &row["remainder"]) == (&json!(4), &json!("2"))));

    let summary = stdout("explain -q 2 -n 100 --summary --format markdown");
    let ends = "29 digits. It begins 12676506002282305273 and ends 02282305273966813560.";
    assert!(summary.contains(ends), "{summary}");

    let grouped = fed("explain --example 7 --method grouped", b"");
    assert_eq!(grouped.stdout, stdout("explain --example 7").as_bytes());
    assert!(String::from_utf8_lossy(&grouped.stderr).contains("trace --method grouped"));
    assert!(String::from_utf8_lossy(&fed("explain -q 3 -n 4", b"").stderr).contains("-c plain"));
}

#[test]
fn huge_tables_and_formulas_are_abridged() {
    let text = stdout("explain -q 10 -n 10^18 -c plain --mirror --format markdown");
    assert!(text.contains("… 349 more rows") && text.contains("reflection through 2 gaps"));
    assert!(text.lines().count() < 100, "{text}");
    let aperiodic = stdout("explain -q 2 -n 30030 --aperiodic");
    assert!(aperiodic.contains("The longest has 64."), "{aperiodic}");
}

#[test]
fn latex_is_ascii_with_balanced_braces_and_dollars() {
    for flags in [
        "-q 9 -n 4 -l -1 --mirror --weight 2",
        "-q 13 -n 10^18 -l 5 --summary --modulo 7",
        "-q 3 -n 6 --mirror --no-equal-neighbours --blank",
        "-q 3 -n 6 --mirror --unlabelled",
        "--alphabet '$,{' -n 6 --avoid '{$$' --reverse-complement",
    ] {
        let page = stdout(&format!("explain {flags} --format latex"));
        assert!(page.chars().all(|c| c == '\n' || (' '..='~').contains(&c)), "{flags}");
        assert_eq!(page.matches('{').count(), page.matches('}').count(), "{flags}");
        assert!(page.lines().all(|line| line.matches('$').count() % 2 == 0), "{flags}");
    }
}

#[test]
fn what_cannot_be_explained_is_refused_before_any_output() {
    insta::assert_snapshot!(refusals(&[
        "explain -q 2 -n 6 --blank --format json",
        "explain -q 2 -n 6 --format csv",
        "explain -q 2 -n 6 --modulo 0",
        "explain -q 2 -n 6 --mirror --method direct",
        "explain -q 2 -n 10^18 --format json",
        "explain -q 2 -n 10^18 --blank",
        "explain -q 2 -n 10^18 --avoid 00 --modulo 7",
        "trace --content 3,2,1 --mirror",
    ]));
}

#[test]
fn the_title_writes_a_word_to_avoid_as_it_was_typed() {
    for notation in ["digits", "digits-low"] {
        let page = stdout(&format!("explain -q 2 -n 6 --avoid 001 --notation {notation}"));
        assert!(page.contains("(avoiding 001)"), "{page}");
    }
}
