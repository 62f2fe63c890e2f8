//! Checks the saved codes in `assets/codes`, which improve on the tables of best-known codes. Each
//! file is checked against a fresh measurement, and against the list in `docs/new-codes.md`.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::run::json;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/codes");

/// A code's parameters, in the order q, length, dimension, distance.
type Parameters = [u64; 4];

/// Returns every whole number that appears in `text`, in order.
fn numbers(text: &str) -> Vec<u64> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse().ok()).collect()
}

/// Returns the parameters of every code in `assets/codes`, as its file name gives them.
fn files() -> BTreeSet<Parameters> {
    let names = std::fs::read_dir(FOLDER).unwrap().map(|file| file.unwrap().file_name());
    names.map(|name| numbers(name.to_str().unwrap()).try_into().unwrap()).collect()
}

/// Each file must have a recipe, and `code` must find the parameters in its name and its saved
/// weights. The benchmark checks the same weights independently, with `tests/bench/enumerate.c`.
#[test]
#[ignore = "slow: run with --ignored"]
fn each_has_a_recipe_and_exactly_its_distance_and_weights() {
    for named @ [q, length, dimension, distance] in files() {
        let path = format!("{FOLDER}/{q}-{length}-{dimension}-{distance}.json");
        let saved: Value = serde_json::from_str(&std::fs::read_to_string(&path).unwrap()).unwrap();
        assert!(
            saved["recipe"]["base"]["blocks"].is_array() && saved["weights"].is_object(),
            "{path}"
        );

        let measured = &json(&format!("code '{path}'"))[0];
        assert_eq!(
            ["q", "length", "dimension", "distance"].map(|key| measured[key].as_u64().unwrap()),
            named
        );
        assert_eq!(measured["weights"], saved["weights"]);
    }
}

/// The page must list exactly the codes in the folder, each with a greater distance than
/// codetables.de gave. Every code in a row must follow from the row's first code by shortening,
/// puncturing or padding.
#[test]
fn the_page_lists_each_above_the_table_and_after_a_code_that_it_follows_from() {
    let page = include_str!("../../docs/new-codes.md");
    let mut listed = BTreeSet::new();
    let (_, table) = page.split_once("## The codes").unwrap();
    for row in
        table.lines().filter(|line| line.starts_with("| ") && line.contains('[')).map(numbers)
    {
        // A row gives q, and then four numbers for each code: its length, dimension and distance,
        // and the distance at codetables.de.
        let q = row[0];
        let codes = row[1..].as_chunks::<4>().0;
        let [first_length, first_dimension, first_distance, _] = codes[0];
        for &[length, dimension, distance, in_table] in codes {
            let punctured = (first_length - (first_dimension - dimension)).saturating_sub(length);
            assert!(in_table < distance && distance <= first_distance - punctured, "{row:?}");
            listed.insert([q, length, dimension, distance]);
        }
    }
    assert_eq!(listed, files());
}
