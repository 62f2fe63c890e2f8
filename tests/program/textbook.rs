//! Checks textbook codes, whose distances theorems give, such as BCH and Reed–Solomon codes.
//! `search --any` and `survey` must do at least as well as published codes of these kinds, and must
//! correct a saved distance that the code's recipe does not support.

use std::fs;

use serde_json::Value;

use crate::run::{fed, json, stdout, success};

/// Returns, as JSON, the code that `search --any` starts from, before it has done any searching.
fn floor(q: u64, length: u64, dimension: u64) -> Value {
    json(&format!("search --any -q {q} --length {length} -k {dimension} --moves 0 --seed 1"))
        .remove(0)
}

#[test]
fn no_answer_is_worse_than_a_textbook_gives() {
    for (q, length, dimension, distance) in [
        // Shortened Hamming codes.
        (3, 1024, 1017, 3),
        (4, 190, 185, 3),
        // BCH codes from the table of MacWilliams and Sloane: one unchanged, one extended, one
        // punctured and one shortened.
        (2, 255, 131, 37),
        (2, 256, 87, 54),
        (2, 254, 45, 86),
        (2, 120, 57, 21),
        // A code from Brouwer's table.
        (3, 226, 30, 107),
        // Reed–Solomon [82, 4, 79] over GF(81), concatenated with [10, 2, 9].
        (9, 820, 8, 711),
        // Two Reed–Solomon codes [17, 12, 6] side by side.
        (16, 34, 12, 12),
    ] {
        let found = floor(q, length, dimension)["at_least"].as_u64().unwrap();
        assert!(found >= distance, "[{length}, {dimension}, {found}] over GF({q})");
    }
}

#[test]
fn a_code_that_is_padded_for_lack_of_time_has_a_true_recipe() {
    use necklaces::codes::{LinearCode, Step, Survey};

    let field = necklaces::Field::new(7).unwrap();
    let control = necklaces::Control::new();
    let mut survey = Survey::new(&field, [9], [5], 1).unwrap();
    survey.settle(&control).unwrap();
    let cell = &survey.cells()[0];
    let code = cell.best().unwrap().code();
    assert!(!cell.is_settled() && matches!(code.recipe().steps(), [.., Step::Append { .. }]));

    let built =
        LinearCode::from_recipe_json(&field, &code.recipe().to_json(), Some(9), &control).unwrap();
    assert!(code.rows().all(|row| built.contains(&row, &control).unwrap()));
    assert!(built.distance(&control).ok() >= cell.distance());
}

/// Returns the JSON of a saved code that claims a distance 1 higher than its recipe proves, and the
/// distance that is proved. The code is concatenated, and far too large to measure.
fn raised() -> (String, u64) {
    let mut code = floor(16, 300, 40);
    assert_eq!(code["recipe"]["base"]["kind"], "concatenated");
    let proved = code["at_least"].as_u64().unwrap();
    code["at_least"] = (proved + 1).into();
    (code.to_string(), proved)
}

#[test]
#[ignore = "slow: run with --ignored"]
fn a_claim_that_was_raised_by_hand_is_corrected_wherever_it_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let (text, proved) = raised();
    let path = folder.path().join("16-300-40.json");
    fs::write(&path, &text).unwrap();

    let path = path.display();
    let folder = folder.path().display();
    for arguments in [
        format!("code '{path}' --seconds 0.2"),
        format!("search --from '{path}' --seconds 0.2"),
        format!("survey -q 16 --length 300 -k 40 --seconds 0 --from '{path}'"),
        format!("survey -q 16 --length 300 -k 40 --seconds 0 --folder '{folder}'"),
    ] {
        let output = fed(&format!("{arguments} --format json"), b"");
        let notes = String::from_utf8(output.stderr.clone()).unwrap();
        assert!(notes.contains(&format!("its recipe shows only {proved}")), "{arguments}: {notes}");
        assert_eq!(serde_json::from_str::<Value>(&success(output)).unwrap()["at_least"], proved);
    }
    assert_eq!(fs::read_to_string(path.to_string()).unwrap(), text);
}

/// Compares with a snapshot the English description, and the GAP, Sage and Magma scripts, of a code
/// that is built by concatenation and juxtaposition.
#[test]
fn compound_codes_in_words_and_scripts() {
    let recipe = r#"{"base": {"kind": "juxtaposed", "parts": [
        {"copies": 2, "steps": [], "base": {"kind": "concatenated", "modulus": [1, 1, 1], "length": 5, "dimension": 2,
            "inner": {"base": {"kind": "reed-solomon", "length": 3, "dimension": 2}, "steps": []}}},
        {"copies": 1, "steps": [{"kind": "extend"}], "base": {"kind": "bch", "generator": [1, 1, 0, 1], "length": 7}}
    ]}, "steps": []}"#;
    let field = necklaces::Field::new(2).unwrap();
    let control = necklaces::Control::new();
    let code =
        necklaces::codes::LinearCode::from_recipe_json(&field, recipe, None, &control).unwrap();
    // Two simplex codes [15, 4, 8], and the extended Hamming code [8, 4, 4].
    assert_eq!(code.lower_bound(&control).unwrap().distance(), 20);

    let file = tempfile::NamedTempFile::new().unwrap();
    let rows = serde_json::to_string(&Vec::from_iter(code.rows())).unwrap();
    fs::write(&file, format!(r#"{{"q": 2, "matrix": {rows}, "recipe": {recipe}}}"#)).unwrap();
    let formats = ["text", "gap", "sage", "magma"];
    let shown = formats
        .map(|format| stdout(&format!("code '{}' --format {format}", file.path().display())));
    insta::assert_snapshot!(shown.join("\n"));
}
