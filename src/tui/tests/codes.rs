//! The Codes screen.

use crossterm::event::Event;

use super::User;
use crate::present::{Output, Spelling};

impl User {
    /// What quitting would print.
    fn farewell(&self) -> String {
        let print =
            |output: &mut Output| self.app.session.shelf.print(output, |_| Default::default());
        String::from_utf8(Output::collect(print).unwrap()).unwrap()
    }

    fn glances_until(&mut self, text: &str) {
        self.waits_until(|user| user.glances().contains(text));
    }
}

#[test]
fn typed_polynomials_are_measured() {
    let mut user = User::on("2", "7", "1");
    insta::assert_snapshot!("welcome", user.press("5").sees());
    insta::assert_snapshot!("typed", user.press("p x^3+x+1,x^4+x^3+x^2+1 Enter").sees());
    user.press("Down Backspace").expect("[7, 4, 3] code").expect("optimal");
    user.press("p End ,x^7 Enter").expect("column 9: the degree 7 is not below n = 7");
    user.press("Ctrl-U 0 Enter").expect("zero code");
    assert!(user.farewell().ends_with("necklaces code -q 2 -n 7 -l 1 'x^3+x+1'\n"));
}

#[test]
fn typed_polynomials_outlast_a_search_and_a_change_of_parameters() {
    let mut user = User::on("2", "7", "1");
    user.press("5 p x^3+x+1 Enter Enter Esc p Enter").expect("your [7, 4] code");
    user.press("e Tab Ctrl-U 14 Enter")
        .expect("brings back")
        .press("p Enter")
        .expect("[14, 11, 2] code");
}

#[test]
fn classes_can_be_added_to_the_code() {
    User::on("2", "7", "1")
        .press("3 c / 1+x+x^3 Enter")
        .expect("▶x³+x+1")
        .press("c")
        .expect("2 polynomials")
        .press("5")
        .expect("[14, 7, 4] code");
}

#[test]
fn a_search_climbs_to_the_bound_and_outlasts_its_screen() {
    let mut user = User::on("3", "1", "1").sized(160, 48);
    user.press("5 l 26 Enter d 3 Enter Enter")
        .expect("✓ done")
        .expect("[26, 3, 18] code")
        .expect("optimal")
        .expect("The lightest words");
    let folder = tempfile::tempdir().unwrap();
    user.press("s Ctrl-U")
        .send(&Event::Paste(folder.path().join("best.json").display().to_string()));
    user.press("Enter").expect("Saved");
    assert!(
        std::fs::read_to_string(folder.path().join("best.json"))
            .unwrap()
            .contains(r#""distance":18"#)
    );

    user.press("e Up Enter").expect("q 4 ").expect("[26, 3, 18] over GF(3)");
    assert!(user.farewell().starts_with("[26, 3, 18] code over GF(3)"));
}

#[test]
fn a_search_pauses_and_resumes() {
    let mut user = User::on("7", "1", "1");
    user.press("5 l 20 Enter d 5 Enter Enter").glances_until("[20, 5, 13] code");
    let paused = user.press("Space").expect("paused").sees();
    assert_eq!(user.sees(), paused);
    user.press("Space").glances_until("searching");
    user.press("Esc").expect("paused").expect("[20, 5, 13] code");
}

#[test]
fn a_search_runs_on_through_other_work_and_esc_stops_it_from_any_screen() {
    let mut user = User::on("7", "2", "1");
    user.press("5 l 20 Enter d 5 Enter Enter").glances_until("[20, 5, 13] code");
    for keys in ["1 e Tab 3 Enter", "4 Down Enter", "3 c", "2", "x 1"] {
        assert!(user.press(keys).glances().contains("▶ [20, 5, 13] Esc stops"), "{keys}");
    }
    assert!(!user.press("Esc").expect("paused").sees().contains("Esc stops"));
    user.press("5").expect("[4, 4, 1] code").press("Space").expect("[4, 4, 1] code");
    user.press("Left").expect("[20, 5, 13] code").expect("space resume");
    let farewell = user.farewell();
    assert!(farewell.contains("[20, 5, 13] code") && farewell.contains("[4, 4, 1] code"));
}

#[test]
fn a_search_that_is_paused_during_its_set_up_goes_on() {
    let mut user = User::on("3", "1", "1");
    user.press("5 l 36 Enter d 6 Enter Enter Space").expect("paused");
    user.press("Space").glances_until("[36, 6, 21] code");
}

#[test]
fn any_length_can_be_searched_for_but_no_dimension_above_it() {
    let mut user = User::on("2", "1", "1");
    user.press("5 l 29 Enter d 5 Enter Enter").expect("[29, 5, 14] code").expect("✓ done");
    user.press("d 30 Enter Enter").expect("no code has length 29");
}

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

/// The flags of each case become the screen's parameters, and a choice from its list of readings.
#[test]
fn each_reference_paste_comes_out_as_marked() {
    for line in include_str!("../../../tests/data/pastes.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let flags = shlex::split(case["arguments"].as_str().unwrap()).unwrap();
        let value = |flag: &str| flags.iter().skip_while(|own| *own != flag).nth(1);
        let own = |flag: &str, default| value(flag).map_or(default, String::as_str);
        let mut user = User::on(own("-q", "2"), own("-n", "7"), own("-l", "1"));
        user.app.session.length = own("--length", "24").parse().unwrap();
        let last = if value("--length").is_some() { 3 } else { 4 };
        let input: Vec<String> = match case["input"].as_str().unwrap() {
            "" => {
                flags[last..].iter().take_while(|word| !word.starts_with("--")).cloned().collect()
            }
            // A generator or a check polynomial goes before its multipliers.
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
            "read" => screen.contains(&code) && !is_asking,
            "read or warn" => is_asking || screen.contains(&code),
            "warn" => is_asking,
            _ => !is_asking && screen.contains('✗') && user.farewell().is_empty(),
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
    assert!(!user.expect_no("In doubt").farewell().contains("[7, 3, 4]"));
    user.press("i Up Esc").expect("[7, 4, 3] code");
}

#[test]
fn a_long_proof_shows_its_bounds_and_keeps_them_when_stopped() {
    let (mut user, mut rng) = (User::on("2", "101", "1"), fastrand::Rng::with_seed(1));
    let bits: Vec<String> = (0..101).map(|_| rng.u8(..2).to_string()).collect();
    user.press("5 p").send(&Event::Paste(format!("1, [{}]", bits.join(","))));
    user.press("Enter").glances_until("proving");
    user.press("Space").expect("Stopped").expect("≤ d ≤").expect("[202, 101] code");
    assert!(user.farewell().contains("not yet proved"));
}

#[test]
fn a_search_goes_on_from_a_file_and_keeps_saving() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new] = ["old.json", "new.json"].map(|name| folder.path().join(name));
    std::fs::write(&old, include_str!("../../../tests/data/saved-code.json")).unwrap();
    let mut user = User::on("2", "7", "1");
    user.press("5 o").send(&Event::Paste(old.display().to_string()));
    user.press("Enter").expect("[36, 6, 21] code").expect("Parameters of this code");
    user.press("l 35 Enter f").glances_until("[35, 6, 20] code");
    user.press("Esc w Ctrl-U").send(&Event::Paste(old.display().to_string()));
    user.press("Enter")
        .expect("destroy")
        .press("Ctrl-U")
        .send(&Event::Paste(new.display().to_string()));
    user.press("Enter").expect("Saving to");
    assert!(
        std::fs::read_to_string(new)
            .unwrap()
            .contains(r#""length":35,"dimension":6,"distance":20"#)
    );
}
