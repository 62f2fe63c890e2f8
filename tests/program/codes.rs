//! Checks the subcommands `code`, which measures a code, and `search`, against known codes, saved
//! files and snapshots.

use serde_json::{Value, json};

use crate::run::{fed, json, refusal, refusals, stdout, success};

/// A [36, 6, 21] code over GF(3), as `search` saved it in release 0.1.0.
const SAVED: &str = include_str!("../data/saved-code.json");

#[test]
fn code_reports_parameters_and_weights_and_echoes_its_polynomials() {
    let code = &json("code -q 2 -n 7 '1 + X + x³' 0 x^3+x+1")[0];
    assert_eq!(code["polynomials"], json!(["x^3+x+1", "0", "x^3+x+1"]));
    assert_eq!(
        json!([code["length"], code["dimension"], code["distance"], code["griesmer"]]),
        json!([21, 4, 6, 10])
    );
    assert_eq!(code["weights"], json!({"0": 1, "6": 7, "8": 7, "14": 1}));
}

/// These files were saved before codes had recipes, and must still give the same distances and
/// weights. The expected distances were confirmed with GUAVA.
#[test]
fn a_saved_code_without_a_recipe_opens_whole() {
    let files = [
        (include_str!("../data/saved-matrix.json"), 37),
        (include_str!("../data/saved-polynomials.json"), 78),
    ];
    for (text, distance) in files {
        let measured: Value =
            serde_json::from_str(&success(fed("code --format json", text.as_bytes()))).unwrap();
        assert_eq!(measured["distance"], distance);
        assert_eq!(measured["weights"], serde_json::from_str::<Value>(text).unwrap()["weights"]);
    }
}

#[test]
fn only_a_code_that_meets_the_bound_is_called_optimal() {
    assert!(stdout("code -q 2 -n 7 x^3+x+1").contains("optimal"));
    let text =
        success(fed("code -q 7 -n 6 -l 6 --notation digits-low", b"653010 334410 654110 321410\n"));
    assert!(
        text.starts_with("[24, 6, 16] code over GF(7)")
            && text.contains("codetables.de")
            && !text.contains("optimal")
    );
}

#[test]
fn scripts_for_other_systems() {
    let scripts = ["gap", "magma", "sage"]
        .map(|system| stdout(&format!("code -q 9 -n 3 -l a 'a^5*x + 1' 2x^2 --format {system}")));
    insta::assert_snapshot!(scripts.concat());
    // Exporting a script needs no weights, so it works for any number of codewords.
    assert!(stdout("code -q 2 -n 100 1 --format gap").contains("[100, 100]"));
}

#[test]
fn a_saved_code_that_is_too_large_to_weigh_is_still_exported() {
    let saved = br#"{"q":2,"n":64,"lambda":1,"polynomials":["1"],"dimension":64}"#;
    assert!(success(fed("code --format gap", saved)).contains("[64, 64]"));
}

#[test]
fn a_search_with_no_time_to_measure_its_code_says_so() {
    let result = json("search -q 65536 --length 65536 -k 2 --seconds 0").remove(0);
    assert_eq!(
        json!([result["length"], result["dimension"], result["measured"]]),
        json!([65_536, 2, false])
    );
}

/// The first signal makes the search print its result. Nothing reads that output, so the program
/// blocks while writing it, and a second signal must kill it.
#[cfg(unix)]
#[test]
fn a_second_signal_ends_a_search() {
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;

    let mut child =
        crate::run::command("search -q 65536 --length 65536 -k 2 --seconds 600").spawn().unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap());
    notes.read_line(&mut String::new()).unwrap();
    let status = crate::pty::eventually(|| {
        std::process::Command::new("sh")
            .args(["-c", &format!("kill {}", child.id())])
            .status()
            .unwrap();
        child.try_wait().unwrap()
    });
    assert_eq!(status.unwrap().signal(), Some(15));
}

#[test]
fn a_saved_code_is_read_back_and_verified() {
    let saved: Value = serde_json::from_str(SAVED).unwrap();
    for text in
        [SAVED.into(), format!("{saved:#}"), format!("\u{feff}{}", SAVED.replace('\n', "\r\n"))]
    {
        let measured: Value =
            serde_json::from_str(&success(fed("code --format json", text.as_bytes()))).unwrap();
        let is_kept =
            |(key, value): (&String, &Value)| measured[key] == *value || measured[key].is_null();
        assert!(
            saved.as_object().unwrap().iter().all(is_kept)
                && measured["weights"] == saved["weights"]
        );
    }
    assert!(
        stdout(&format!("code '{}/tests/data/saved-code.json'", env!("CARGO_MANIFEST_DIR")))
            .starts_with("[36, 6, 21]")
    );

    let message =
        |flags: &str, text: String| refusal(fed(&format!("code {flags}"), text.as_bytes()));
    assert!(
        message("", SAVED.replace("\"distance\":21", "\"distance\":22"))
            .contains("give distance 21, not 22")
    );
    assert!(message("", SAVED.replace("\"0\":1", "\"0\":2")).contains("other weights"));
    assert!(message("", SAVED[..40].into()).contains("JSON is broken"));
    assert!(message("-q 5", SAVED.into()).contains("unlike the flags"));
}

#[test]
fn search_stops_for_each_reason_and_its_result_verifies() {
    let reasons = [
        ("-q 3 --length 13 --dimension 3 --seconds 600", "bound"),
        ("-q 3 --length 36 --dimension 6 --target 20 --seconds 600", "target"),
        ("-q 4 --length 45 --dimension 5 --moves 50 --notation digits-low", "moves"),
        ("-q 2 --length 60 --dimension 10 --seconds 0.05", "seconds"),
        ("-q 2 --length 60 --dimension 10 --seconds 0", "seconds"),
    ];
    for (flags, reason) in reasons {
        let result = json(&format!("search {flags}")).remove(0);
        assert_eq!(result["stopped"], reason);
        success(fed("code", result.to_string().as_bytes()));
    }
    let seeded = "search -q 5 --length 35 --dimension 5 -n 5 -l 2 --seed 9 --moves 200";
    assert_eq!(stdout(seeded), stdout(seeded));
    assert!(stdout(seeded).contains("n = 5, λ = 2"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_code_so_far() {
    let mut pty = crate::pty::Pty::start(crate::pty::necklaces(
        "search -q 7 --length 20 --dimension 5 --seconds 600",
    ));
    pty.expect("[20, 5, 13]")
        .send("\x03")
        .until("report", |pty| pty.written().contains("[20, 5, 13] code over GF(7)"));
    assert_eq!(pty.exit_code(), 0);
}

/// Returns the text of a random binary generator matrix with 100 rows and 200 columns. Proving its
/// distance would take far longer than any test runs.
fn hard_matrix() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..100 * 201).map(|at| if at % 201 == 200 { '\n' } else { rng.digit(2) }).collect()
}

#[test]
fn a_proof_that_is_stopped_gives_bounds_and_no_distance() {
    let output =
        success(fed("code -q 2 --matrix --seconds 0.2 --format json", hard_matrix().as_bytes()));
    let code: Value = serde_json::from_str(&output).unwrap();
    let weight = code["lightest"].as_array().unwrap().iter().filter(|&symbol| symbol != 0).count();
    assert!(
        code["distance"].is_null()
            && code["at_least"].as_u64() < code["at_most"].as_u64()
            && code["at_most"] == weight
    );
    let text = success(fed("code --seconds 0", output.as_bytes()));
    assert!(text.starts_with("[200, 100] code") && text.contains("not yet proved"));
    let mut forged = code;
    forged["lightest"][0] = (1 - forged["lightest"][0].as_u64().unwrap()).into();
    assert!(
        refusal(fed("code --seconds 0", forged.to_string().as_bytes())).contains("not a codeword")
    );
}

/// A code with too many codewords to enumerate gets its weights from its dual. With `--distance`, a
/// proof finds the distance without the weights.
#[test]
fn past_the_limit_on_words_the_dual_or_a_proof_measures_a_code() {
    let hamming = &json("code -q 2 -n 63 x^6+x+1")[0];
    assert_eq!(
        json!([hamming["dimension"], hamming["weights"]["3"], hamming["weights"]["31"]]),
        json!([57, 651, "14317376396958243"])
    );
    let proved = &json("code -q 2 -n 23 x^11+x^9+x^7+x^6+x^5+x+1 --distance")[0];
    assert_eq!(
        json!([proved["distance"], proved["at_least"], proved["weights"]]),
        json!([7, 7, null])
    );
}

#[test]
fn shards_are_joined_only_if_all_are_there() {
    // The proof of this Reed–Solomon code has a step that is long enough to be split among shards.
    let row = |power| {
        Vec::from_iter((1..=16u64).map(|point| (point.pow(power) % 223).to_string())).join(" ")
    };
    let rows = Vec::from_iter((0..8).map(row)).join("\n");
    let shard = |index| {
        success(fed(
            &format!("code -q 223 --matrix --shard {index}/2 --format json"),
            rows.as_bytes(),
        ))
    };
    let shards = [shard(1), shard(2)];
    for text in &shards {
        let part: Value = serde_json::from_str(text).unwrap();
        assert!(part["shard"]["plan"] != 0 && part["distance"].is_null(), "{text}");
    }
    assert!(success(fed("code --join", shards.concat().as_bytes())).starts_with("[16, 8, 9]"));
    assert!(refusal(fed("code --join", shards[1].as_bytes())).contains("shard 1/2 is missing"));

    let mut boastful: [Value; 2] = shards.map(|text| serde_json::from_str(&text).unwrap());
    boastful.iter_mut().for_each(|part| part["shard"]["at_least"] = 10.into());
    let both = format!("{}\n{}", boastful[0], boastful[1]);
    assert!(refusal(fed("code --join", both.as_bytes())).contains("but a word has weight 9"));
}

/// No one-generator code fits this length, so the search widens as if `--any` were given. Its
/// result must describe its construction, pass verification by `code`, and export as a matrix.
#[test]
fn a_wide_result_says_how_it_was_built_and_verifies_and_exports() {
    let output =
        fed("search -q 2 --length 29 --dimension 5 --seed 1 --target 14 --format json", b"");
    assert!(String::from_utf8_lossy(&output.stderr).contains("as wide as with --any"));
    let saved = success(output);
    let code: Value = serde_json::from_str(&saved).unwrap();
    assert!(code["polynomials"].is_null() && code["construction"].as_str().unwrap().contains("x^"));
    assert_eq!(
        json!([code["distance"], code["table"]]),
        json!([14, "https://www.codetables.de/BKLC/BKLC.php?q=2&n=29&k=5"])
    );
    let matrix = success(fed("code --format matrix", saved.as_bytes()));
    assert!(success(fed("code -q 2 --matrix", matrix.as_bytes())).starts_with("[29, 5, 14]"));
    assert!(
        refusal(fed("code", saved.replace("\"distance\":14", "\"distance\":15").as_bytes()))
            .contains("distance 14, not 15")
    );
    let scripts = ["gap", "magma", "sage"]
        .map(|system| stdout(&format!("code -q 4 --matrix 1013 0121 --format {system}")));
    insta::assert_snapshot!(scripts.concat());
}

#[test]
fn a_saved_file_is_never_replaced_by_a_worse_code_or_another_kind() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("best.json");
    let held = || std::fs::read_to_string(&path).unwrap();
    let search = "search -q 3 --length 36 -k 6 --seed 1";
    let save = format!("--save '{}'", path.display());
    stdout(&format!("{search} --moves 0 {save}"));
    let first = held();
    stdout(&format!("{search} --target 21 --seconds 600 {save}"));
    let best = held();
    assert!(best.contains("\"distance\":21") && !first.contains("\"distance\":21"));
    stdout(&format!("{search} --moves 0 {save}"));
    assert!(
        refusal(fed(&format!("search -q 3 --length 35 -k 6 {save}"), b""))
            .contains("would destroy")
    );
    assert_eq!((held(), std::fs::read_dir(&folder).unwrap().count()), (best, 1));

    let from = |flags: &str| {
        json(&format!("search --from '{}' --moves 0 {flags}", path.display())).remove(0)
    };
    assert_eq!(
        json!([from("")["distance"], from("")["n"].is_null(), from("--length 35")["distance"]]),
        json!([21, false, 20])
    );
}

#[test]
fn bad_input_names_its_cause_and_fix() {
    let messages = refusals(&[
        "code -q 3 -n 4 0 0",
        "code -q 3 -n 4",
        "code -q 2 -n 7 x^3 +x +1",
        "code missing.json",
        "code -q 6 -n 4 -c plain x",
        "code -q 2 -n 7 1 --shard 0/4",
        "code --join",
        "code -q 7 -n 6 653010",
        "search --from missing.json",
        "search -q 3 --length 20 --dimension 4 -n 7",
        "search -q 3 --length 20 --dimension 3 -n 5",
        "search -q 3 --length 4 --dimension 5",
        "search -q 3 --length 10^6 --dimension 5",
        "search -q 6 --length 20 --dimension 4",
        "search -q 65537 --length 20 --dimension 2",
        "search -q 3 --length 20 --dimension 4 -l 3",
        "search -q 3 --length 20 --dimension 4 --seconds soon",
    ]);
    insta::assert_snapshot!(messages);
}
