//! Checks three features of `code` against known codes: the bounds on distance that theorems give,
//! the list of all constacyclic codes (`--all`), and hulls (`--hull`).

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::run::{fed, json, refusal, stdout, success};

/// When the BCH bound equals the weight of a known codeword, `code` must report that distance and
/// name the bound.
#[test]
fn a_theorem_is_named_and_ends_a_proof() {
    let arguments = "code -q 2 -n 255 --notation octal 23157564726421";
    let code = &json(arguments)[0];
    assert_eq!(
        json!([code["distance"], code["lower_bound"], code["lower_bound_name"]]),
        json!([11, 11, "BCH"])
    );
    assert!(stdout(arguments).contains("The BCH bound gives d ≥ 11."));
}

/// `code --all --format json` must print saved codes that `code` can read back and verify.
#[test]
fn the_list_is_of_saved_codes_that_verify() {
    let saved = stdout("code --all -q 3 -n 12 -l 2 --hull --format json");
    let output = fed("code", saved.as_bytes());
    assert_eq!(String::from_utf8_lossy(&output.stderr).matches("verified").count(), 15);
    success(output);
}

#[test]
fn a_list_that_is_stopped_has_every_code_with_its_bounds() {
    let codes = json("code --all -q 2 -n 151 --seconds 0");
    assert_eq!(codes.len(), 2047);
    assert!(codes.iter().any(|code| code["distance"].is_null()));
    for code in &codes {
        let [at_least, at_most, bound] =
            ["at_least", "at_most", "upper_bound"].map(|key| code[key].as_u64().unwrap());
        assert!(at_least <= at_most && at_most <= bound, "{code}");
        assert_eq!(code["distance"].as_u64(), (at_least == at_most).then_some(at_most));
    }
}

#[test]
fn at_most_is_never_above_the_upper_bound_whatever_word_is_known() {
    // The generator of this Hamming code has weight 5.
    let codes = json("code --all -q 2 -n 31 --seconds 0");
    let weight =
        |code: &Value| code["lightest"].as_array().unwrap().iter().filter(|&c| c != 0).count();
    let code = codes.iter().find(|code| code["dimension"] == 26 && weight(code) == 5).unwrap();
    assert_eq!(code["at_most"], 3);
    assert!(success(fed("code", code.to_string().as_bytes())).starts_with("[31, 26, 3]"));

    for cell in json("survey -q 4 --length 190 -k 185 --seconds 0.2") {
        assert!(cell["at_most"].as_u64() <= cell["upper_bound"].as_u64(), "{cell}");
    }
}

#[test]
fn too_many_codes_are_refused_with_their_number() {
    let message = |flags| refusal(fed(&format!("code --all {flags}"), b""));
    assert!(message("-q 2 -n 127").contains("there are 524,287 such codes"));
    assert!(message("-q 2 -n 4095").contains("there are 2^351 − 1 such codes"));
    assert!(message("-q 2 -n 7 x+1").contains("--all"));
}

/// `--hull` must give the hull's dimension, and say when that makes the code self-dual,
/// self-orthogonal or LCD.
#[test]
fn a_hull_says_what_it_makes_the_code() {
    let says = |flags: &str, line: &str| {
        let text = stdout(&format!("code --hull {flags}"));
        assert!(text.contains(line), "{text}");
    };
    says("-q 2 -n 7 x^3+x+1", "The hull has dimension 3: the code contains its dual.\n");
    says("-q 2 -n 15 x^8+x^7+x^6+x^4+1", "The hull has dimension 4.\n");
    says("-q 2 -n 7 1", "0: the code is LCD, and contains its dual.");
    says("-q 4 -n 5 x^2+a*x+1", "2: the code contains its Hermitian dual.");
    says("-q 2 -n 7 x^3+x+1 --extend", "4: the code is self-dual.");
    says("-q 2 -n 7 x^3+x+1 --dual", "3: the code is self-orthogonal.");
    says("-q 2 -n 7 x+1", "0: the code is LCD.");
    says("-q 4 -n 5 x^2+a*x+1 --extend", "3: the code is Hermitian self-dual.");
    let code = &json("code --hull -q 4 -n 5 x^2+a*x+1")[0];
    assert_eq!(json!([code["hull"], code["hermitian_hull"]]), json!([0, 2]));
    assert!(refusal(fed("code --hull -q 2 -n 7 x+1 --format gap", b"")).contains("no place"));
}

/// A code contains its dual exactly when every word that is orthogonal to it is a codeword. Over
/// GF(2) and GF(4), the products of words are worked out here from the field's table.
#[test]
fn containing_the_dual_agrees_with_brute_force() {
    const TIMES: [[u8; 4]; 4] = [[0, 0, 0, 0], [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]];
    let times = |a: u8, b: u8| TIMES[usize::from(a)][usize::from(b)];
    let mut seen = BTreeSet::new();
    for (q, n) in [(2u32, 7), (2, 6), (4, 5), (4, 3)] {
        let spelled = |value: u32| Vec::from_iter((0..n).map(|at| (value / q.pow(at) % q) as u8));
        let words = Vec::from_iter((0..q.pow(n)).map(spelled));
        for code in json(&format!("code --all --hull -q {q} -n {n}")) {
            let matrix = success(fed("code --format matrix", code.to_string().as_bytes()));
            let row =
                |line: &str| Vec::from_iter(line.split(' ').map(|c| c.parse::<u8>().unwrap()));
            let rows = Vec::from_iter(matrix.lines().map(row));
            let mut keys = vec![("contains_dual", false)];
            keys.extend((q == 4).then_some(("contains_hermitian_dual", true)));
            for (key, is_hermitian) in keys {
                let term =
                    |(&a, &b): (&u8, &u8)| times(a, if is_hermitian { times(b, b) } else { b });
                let is_orthogonal =
                    |a: &[u8], b: &[u8]| a.iter().zip(b).map(term).fold(0, |x, y| x ^ y) == 0;
                let dual =
                    words.iter().filter(|word| rows.iter().all(|row| is_orthogonal(word, row)));
                // The code is the dual of its dual, so it holds each word orthogonal to the dual.
                let contains = dual.clone().all(|a| dual.clone().all(|b| is_orthogonal(a, b)));
                assert_eq!(code[key], contains, "{code}");
                seen.insert((key, contains));
            }
        }
    }
    assert_eq!(seen.len(), 4);
}

#[test]
fn a_false_claim_to_contain_the_dual_is_refused() {
    let mut code = json("code --hull -q 2 -n 7 x+1").remove(0);
    code["contains_dual"] = true.into();
    assert!(refusal(fed("code", code.to_string().as_bytes())).contains("contains_dual false"));
}

#[test]
fn a_stopped_list_keeps_its_hull_columns() {
    let text = stdout("code --all --hull -q 4 -n 5 --seconds 0");
    let mut lines = text.lines();
    assert!(lines.next().unwrap().ends_with("hull  Hermitian hull"), "{text}");
    assert_eq!(lines.filter(|line| line.matches("unknown").count() == 2).count(), 7);
}

/// 65,536 has order 1,023 modulo the prime 4,093, so x^4093 − 1 is x − 1 times four factors of that
/// degree.
#[test]
fn a_stopped_list_of_long_codes_has_them_all() {
    let codes = json("code --all -q 65536 -n 4093 --seconds 0");
    let dimensions =
        BTreeSet::from_iter(codes.iter().map(|code| code["dimension"].as_u64().unwrap()));
    let expected = (0..=4).flat_map(|factors| [1023 * factors, 1023 * factors + 1]).skip(1);
    assert_eq!(codes.len(), 31);
    assert_eq!(dimensions, expected.collect());
}
