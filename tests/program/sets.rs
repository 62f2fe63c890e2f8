//! Checks the `set` notation, in which a binary word is the places of its ones, in every command
//! that reads or writes words.

use crate::run::{fed, json, refusal, refusals, stdout, success};

/// The flags under which the classes are the set classes of music theory.
const CHORDS: &str = "-q 2 -n 12 -c plain --mirror --notation set";

/// Writes the places of the ones in `bits` as a set.
fn set_of(bits: u32) -> String {
    let places = (0..32).filter(|place| bits >> place & 1 == 1).map(|place| place.to_string());
    format!("{{{}}}", Vec::from_iter(places).join(","))
}

#[test]
fn every_chord_is_named_by_its_least_transposition_or_inversion() {
    let least = |chord: u32| {
        let turns = |bits: u32| (0..12).map(move |by| (bits << by | bits >> (12 - by)) & 0xfff);
        turns(chord).chain(turns(chord.reverse_bits() >> 20)).min().unwrap()
    };
    let chords: String = (0..1 << 12).map(|chord| set_of(chord) + "\n").collect();
    let expected: String = (0..1 << 12).map(|chord| set_of(least(chord)) + "\n").collect();
    assert!(success(fed(&format!("classify {CHORDS}"), chords.as_bytes())) == expected);

    let names = (0..1 << 12).filter(|&chord| least(chord) == chord);
    assert_eq!(
        stdout(&format!("list {CHORDS}")),
        String::from_iter(names.map(|c| set_of(c) + "\n"))
    );
}

#[test]
fn a_set_is_read_as_musicians_write_it() {
    for (written, sets) in [
        ("'{2,5,9,11}'", "{2,5,9,11}"),
        ("'[7, 0, 4]' '(0 4 7)' 0,4,7 '0 4 7' '<0,4,7>' '(047)'", &["{0,4,7}"; 6].join(" ")),
        ("'{}' ∅ '[]'", "{} {} {}"),
        ("'{0,t,e}' '[0 A B]' 0TE '[259e]'", "{0,10,11} {0,10,11} {0,10,11} {2,5,9,11}"),
        ("'{10}' '{11}' '(01)'", "{10} {11} {0,1}"),
        ("'{0,4} {1}, {}' '0,4; 1' '[[0,4],[1]]'", "{0,4} {1} {} {0,4} {1} {0,4} {1}"),
        (r"'Cmaj = {0,4,7}' '$\{0,3\}$'", "{0,4,7} {0,3}"),
        // A shell expands an unquoted {0,4,7} to three arguments.
        ("0 4 7", "{0,4,7}"),
    ] {
        let lines = json(&format!("classify {CHORDS} {written}"));
        let words = Vec::from_iter(lines.iter().map(|line| line["word"].as_str().unwrap()));
        assert_eq!(words.join(" "), sets, "{written}");
    }
}

#[test]
fn what_is_written_as_sets_reads_back() {
    let flags = "-q 2 -n 11 --notation set";
    let text = stdout(&format!("list {flags}"));
    for format in ["text", "csv", "json", "csv --members", "json --members"] {
        let listed = stdout(&format!("list {flags} --format {format}"));
        assert_eq!(success(fed(&format!("classify {flags}"), listed.as_bytes())), text, "{format}");
    }
    let members = stdout(&format!("list {flags} --members"));
    let classified = success(fed(&format!("classify {flags} --format csv"), members.as_bytes()));
    let again = success(fed(&format!("classify {flags}"), classified.as_bytes()));
    assert_eq!(again.lines().count(), 1 << 11);
    assert_eq!(stdout(&format!("list {flags} --weight 2 --from '{{0,4}}'")), "{0,4}\n{0,5}\n");
}

#[test]
fn a_code_takes_its_polynomials_as_sets() {
    for (sets, polynomials) in [
        ("'{0,1,3}'", "x^3+x+1"),
        ("'[7,4,3]'", "x^7+x^4+x^3"),
        ("'{}' 0,1,3", "0 x^3+x+1"),
        ("'[[{0},{1}],[{2},{0,1}]]'", "'[[1,x],[x^2,x+1]]'"),
        ("--generator '{0,1,3}'", "--generator x^3+x+1"),
    ] {
        let matrix = |words: &str| stdout(&format!("code -q 2 -n 14 --format matrix {words}"));
        assert_eq!(matrix(&format!("--notation set {sets}")), matrix(polynomials), "{sets}");
    }
    let saved = stdout("code -q 2 -n 7 --notation set '{0,1,3}' '{}' --format json");
    assert!(success(fed("code", saved.as_bytes())).contains("\n  {0,1,3}\n  {}\n"));
}

#[test]
fn braces_survive_in_documents() {
    assert!(stdout("list -q 2 -n 3 --notation set --format tikz").contains(r"$\{0{,}1\}$"));
    assert!(stdout("list -q 2 -n 3 --notation set --format svg").contains("{0,1}"));
    let trace = stdout("trace -q 2 -n 3 --words --notation set --format latex");
    assert!(trace.contains(r"$\{0{,}1{,}2\}$"));
}

#[test]
fn the_error_for_a_set_in_another_notation_suggests_this_one() {
    let suggests = |arguments: &str| refusal(fed(arguments, b"")).contains("--notation set");
    for command in ["classify", "classify --notation digits", "code", "list --from"] {
        for set in ["{2,5,9,11}", "[0,4,7]", "(0 4 7)", "0,4,7", "{}"] {
            assert!(suggests(&format!("{command} '{set}' -q 2 -n 12")), "{command} {set}");
        }
    }
    for words in ["-q 2 x^3+2", "-q 2 '[1,2,1]'", "-q 2 5", "-q 3 '{0,4,7}'"] {
        assert!(!suggests(&format!("classify -n 12 {words}")), "{words}");
    }
    assert_eq!(json("classify -q 2 -n 12 '[0,1]'")[0]["word"], "x");
}

#[test]
fn bad_sets_are_refused_with_their_positions() {
    insta::assert_snapshot!(refusals(&[
        "classify -q 2 -n 12 --notation set '{0,4,4}'",
        "classify -q 2 -n 12 --notation set '{0,12}'",
        "classify -q 2 -n 12 --notation set '{12}'",
        "classify -q 2 -n 12 --notation set '{0,,4}'",
        "classify -q 2 -n 12 --notation set '{0,-1}'",
        "classify -q 2 -n 12 --notation set '{0,t,B}'",
        "classify -q 2 -n 12 --notation set 'A B'",
        "classify -q 2 -n 12 --notation set '{0,4,7} 5'",
        "classify -q 2 -n 16 --notation set '{0,e}'",
        "classify -q 2 -n 16 --notation set '{99999999999999999999}'",
        "classify -q 2 -n 12 '{2,5,9,11}'",
        "list -q 3 -n 3 --notation set",
        "list -q 2 -n 3 --notation chord",
        "code -q 2 --matrix --notation set '{0,1}'",
    ]));
}
