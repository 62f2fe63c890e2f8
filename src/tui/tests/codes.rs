//! Tests of measuring codes and searching for them on the Codes screen.

use crossterm::event::Event;

use super::User;
use crate::common::text::Output;

impl User {
    /// The text that the program would print on quitting.
    pub(super) fn printed_on_quitting(&self) -> String {
        let print =
            |output: &mut Output| self.app.session.shelf.print(output, |_| Default::default());
        String::from_utf8(Output::collect(print).unwrap()).unwrap()
    }

    /// Waits until the terminal shows `text`, without waiting for background work to finish.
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
    assert!(user.printed_on_quitting().ends_with("necklaces code -q 2 -n 7 -l 1 'x^3+x+1'\n"));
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
    assert!(user.printed_on_quitting().starts_with("[26, 3, 18] code over GF(3)"));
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
    let printed = user.printed_on_quitting();
    assert!(printed.contains("[20, 5, 13] code") && printed.contains("[4, 4, 1] code"));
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
fn a_long_proof_shows_its_bounds_and_keeps_them_when_stopped() {
    let mut user = User::on("2", "101", "1");
    let mut rng = fastrand::Rng::with_seed(1);
    let bits: Vec<String> = (0..101).map(|_| rng.u8(..2).to_string()).collect();
    user.press("5 p").send(&Event::Paste(format!("1, [{}]", bits.join(","))));
    user.press("Enter").glances_until("proving");
    user.press("Space").expect("Stopped").expect("≤ d ≤").expect("[202, 101] code");
    assert!(user.printed_on_quitting().contains("not yet proved"));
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

#[test]
fn a_search_from_a_code_keeps_its_distance_and_weights() {
    let mut user = User::on("2", "7", "1");
    user.press("5 o")
        .answers(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/saved-code.json"))
        .sees();
    user.press("f").waits_until(|user| user.app.session.shelf.shown_code().is_some());
    user.press("Esc")
        .expect("[36, 6, 21] code")
        .expect("found")
        .expect("Words of each weight")
        .expect_no("Stopped");
}

#[test]
fn every_pane_follows_the_selected_entry() {
    let mut user = User::on("7", "2", "1");
    user.press("5 l 44 Enter d 6 Enter Enter").glances_until("[44, 6, ");
    user.press("e Ctrl-U 4 Enter l 70 Enter d 7 Enter Enter").glances_until("[70, 7, ");
    let screen = user.press("Left Space").glances();
    for fact in
        ["q 7 ", "over GF(7)", "length 44 ", "dimension 6 ", "▶ searching", "the [44, 6] code's"]
    {
        assert!(screen.contains(fact), "no {fact} in\n{screen}");
    }
    user.press("Esc p").expect("q = 7").expect_no("category").expect_no("ord(");
    user.press("Esc e").expect("q 7 ");
}

#[test]
fn removed_polynomials_come_back() {
    let mut user = User::on("3", "4", "1");
    user.press("5 p x+1,x+2 Enter Backspace").expect("u brings it back").expect("[4, 3, 2] code");
    user.press("Backspace").expect("needs one polynomial").expect("[4, 3, 2] code");
    user.press("u")
        .expect("b₁  x+1")
        .expect("b₂  x+2")
        .press("u")
        .expect("Nothing has been removed");
}

#[test]
fn a_recipe_is_whole_in_any_notation_and_has_its_own_scroll_position() {
    let mut user = User::on("2", "63", "1");
    let dense = Vec::from_iter((0..63).rev().map(|power| format!("x^{power}"))).join("+");
    user.press("5 p").answers(&format!("[[{dense}, x], [0, x^60+{}]]", "x^2+1")).press("Esc");
    user.expect("quasi-cyclic")
        .expect("↓ more")
        .expect_no("+…")
        .press("End")
        .expect("x, x⁶⁰+x²+1")
        .expect_no("↓ more");
    user.press("a").expect("1111111111").press("a a a");
    user.press("p Ctrl-U x+1,x Enter").expect("▶ b₁  x+1").press("Left").expect("▶ b₂");
}

#[test]
fn a_result_that_only_its_search_has_proved_is_saved_as_such() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::on("2", "1", "1");
    user.press("5 l 90 Enter d 45 Enter Enter").glances_until("[90, 45, ");
    user.press("Esc").sees();
    let path = folder.path().join("found.json");
    user.press("s Ctrl-U").answers(&path.display().to_string()).expect("Saved");
    assert!(std::fs::read_to_string(path).unwrap().contains(r#""measured":false"#));
}

#[test]
fn tab_completes_the_name_of_a_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("codes")).unwrap();
    for (name, text) in
        [("codes/hamming.txt", "x^3+x+1"), ("codes/hard.txt", "1"), ("codes/.hidden", "1")]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut user = User::on("2", "7", "1");
    user.press("5 o").send(&Event::Paste(format!("{}/co", folder.path().display())));
    user.press("Tab Tab").expect("codes/ha").expect("hamming.txt  hard.txt").expect_no("hidden");
    user.press("z Tab")
        .expect("No file has")
        .press("Backspace m Tab Enter")
        .expect("[7, 4, 3] code");
}
