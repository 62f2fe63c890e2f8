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
