//! Tests of pasting a code on the Codes screen.

use crossterm::event::Event;

use super::User;
use crate::common::text::Spelling;

#[test]
fn a_paste_may_be_wrapped_or_nested_or_a_matrix() {
    let pasted = |text: &str, expected: &str| {
        let mut user = User::on("2", "7", "1");
        user.press("5 p").send(&Event::Paste(text.into()));
        user.press("Enter").expect(expected);
    };
    pasted("g = x^3\r\n + x + 1", "[7, 4, 3] code");
    pasted("[[x+1, x^2+1],\n [0, x^3+x+1]]", "[14, 10, 3] code");
    pasted("1 . . 1 1 .\n. 1 . 1 . 1\n. . 1 . 1 1", "[6, 3, 3] code");
    pasted("[1 0 0 1 1 0]\n[0 1 0 1 0 1]\n[0 0 1 0 1 1]", "[6, 3, 3] code");
    pasted("x+1, x^2+1\n0, x^3+x+1", "one generator row");
}

/// Each case in `pastes.jsonl` has command-line flags. The test turns them into the screen's
/// parameters, or else checks that the list of readings offers the code that the flags ask for.
#[test]
fn each_reference_paste_comes_out_as_marked() {
    for line in include_str!("../../../tests/data/pastes.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let flags = shlex::split(case["arguments"].as_str().unwrap()).unwrap();
        let value = |flag: &str| flags.iter().skip_while(|own| *own != flag).nth(1);
        let own = |flag: &str, default| value(flag).map_or(default, String::as_str);
        let mut user = User::on(own("-q", "2"), own("-n", "7"), own("-l", "1"));
        user.app.session.shelf.lengths = own("--length", "24").parse::<u64>().unwrap().into();
        let last = if value("--length").is_some() { 3 } else { 4 };
        let input: Vec<String> = match case["input"].as_str().unwrap() {
            "" => {
                flags[last..].iter().take_while(|word| !word.starts_with("--")).cloned().collect()
            }
            // In a prompt, the generator or check polynomial is typed before its multipliers.
            input => {
                let factor = value("--generator").or(value("--check"));
                factor.map(|text| format!("{text},")).into_iter().chain([input.into()]).collect()
            }
        };
        user.press("5");
        if let Some(notation) = value("--notation") {
            user.app.session.spell_with(Spelling::Notation(notation.parse().unwrap()));
        }
        user.press("p").send(&Event::Paste(input.join(" ")));
        let screen = user.press("Enter").sees();
        let is_asking = screen.contains("Read it as");
        let code =
            format!("[{}, {}, {}] code", case["length"], case["dimension"], case["distance"]);
        let size = format!("[{}, {}] over", case["length"], case["dimension"]);
        let needs_choice = ["--dual", "--columns", "--length", "--rows", "--generator", "--check"]
            .iter()
            .any(|flag| flags.iter().any(|own| own == flag));
        let is_as_marked = match case["outcome"].as_str().unwrap() {
            "read" if needs_choice => {
                user.press(if is_asking { "" } else { "i" }).sees().contains(&size)
            }
            "read" | "read quietly" => screen.contains(&code) && !is_asking,
            "read or warn" => is_asking || screen.contains(&code),
            "warn" => is_asking,
            _ => !is_asking && screen.contains('✗') && user.printed_on_quitting().is_empty(),
        };
        assert!(is_as_marked, "{line}\n{}", user.sees());
    }
}

#[test]
fn a_paste_in_doubt_offers_its_readings_and_the_choice_replaces_it() {
    let mut user = User::on("2", "7", "1");
    user.press("5 p")
        .send(&Event::Paste("H =\n1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1".into()));
    insta::assert_snapshot!("readings", user.press("Enter").sees());
    user.press("Down Enter").expect("[7, 4, 3] code").expect("as a parity-check matrix");
    assert!(!user.expect_no("In doubt").printed_on_quitting().contains("[7, 3, 4]"));
    user.press("i Up Esc").expect("[7, 4, 3] code");
}

#[test]
fn a_long_paste_is_read_to_its_end() {
    // Measuring these codes takes long, so the test waits only until they are read.
    let read = |n: &str, text: &str| {
        let mut user = User::on("2", n, "1");
        user.press("5 p").answers(text).waits_until(|user| !user.app.is_waiting()).glances()
    };
    let line = format!("x^3+x+1 # {}\n", "a comment ".repeat(50));
    assert!(read("31", &line.repeat(200)).contains("[6200, 31] code"));

    let entry = |row, column| if row == column || column >= 140 { "1 " } else { "0 " };
    let row = |row| String::from_iter((0..256).map(|column| entry(row, column))) + "\r\n";
    let matrix = String::from_iter((0..140).map(row));
    assert!(read("7", &matrix).contains("[256, 140"));
}

#[test]
fn two_pastes_keep_the_line_end_between_them() {
    let mut user = User::on("2", "7", "1");
    user.press("5 p").send(&Event::Paste("1 0 1\n".into()));
    user.answers("0 1 1\n").expect("[3, 2, 2] code");
}

#[test]
fn a_paste_past_the_limit_is_refused_and_what_was_typed_stays() {
    let mut user = User::on("2", "7", "1");
    user.press("5 p x^3+x").send(&Event::Paste("1".repeat(1 << 24)));
    user.press("+1").expect_sentence("at most 16 MiB").expect("▶ x^3+x+1");
    user.press("Enter").expect("lacks the text").press("Enter").expect("[7, 4, 3] code");
}

#[test]
fn a_long_answer_is_edited_at_both_ends() {
    let mut user = User::on("2", "7", "1");
    user.press("5 p").send(&Event::Paste(format!("xλ+x+1\n# {}é", "é ".repeat(1 << 16))));
    user.press("Backspace end").expect("é é end").expect("2 lines");
    user.press("Home Right Right Backspace ^3").expect("▶ x^3+x+1⏎# é");
}

#[test]
fn a_long_list_of_names_is_refused_and_not_cut() {
    let names = Vec::from_iter((0..100).map(|number| format!("c{number}"))).join(",");
    let mut user = User::new();
    user.press("e").answers(&names).expect_sentence("at most 200 characters");
    user.expect("still showing q = 11, n = 2");
}

#[test]
fn the_late_rest_of_a_paste_is_reported() {
    let mut user = User::on("2", "7", "1");
    user.press("5 p").answers("x^3+x+1").sees();
    user.app.take_late_paste("q = 2");
    user.expect_sentence("Ignored \"q = 2\": it came fast, like the rest of a paste.");
}

#[test]
fn a_prompt_closed_by_the_esc_of_a_paste_reopens_with_its_answer() {
    let mut user = User::on("2", "7", "1");
    user.press("5 p x^3 Esc 2").app.undo_esc();
    user.app.take_late_paste("+x+1\rq = 2");
    user.press("Enter").expect("[7, 4, 3] code");
    user.press("p Esc Esc").app.undo_esc();
    user.expect_no("Type or paste them");
}
