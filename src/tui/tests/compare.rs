//! The Compare screen.

use super::User;

/// The words of the row that starts with `label`.
fn row(screen: &str, label: &str) -> String {
    let line = screen.lines().find(|line| line.starts_with(&format!("│ {label}"))).unwrap();
    line.trim_matches('│').split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn example_7_costs_what_the_paper_predicts() {
    let screen = User::new().press("2").expect("✓ all 5 agree: 8").sees();
    assert_eq!(
        row(&screen, "exponentiations"),
        "exponentiations 200 (200) 110 (110) 30 (30) 0 (0) 0"
    );
    assert!(
        row(&screen, "multiplications")
            .starts_with("multiplications 100 (100) 100 (100) 100 (100)")
    );
    assert!(row(&screen, "saves").contains("57%,"));
}

#[test]
fn grouped_wins_the_race() {
    let mut user = User::new();
    let screen = user.press("2 tttttttttt").expect("a budget of 130 operations").sees();
    assert!(row(&screen, "grouped").ends_with("✓ 1st at 130: 8 classes"));
    assert!(row(&screen, "direct").ends_with("t = 5, count = 400"));
    user.press("End").expect("✓ 2nd at 210").expect("✓ 3rd at 300");
}

#[test]
fn the_terms_and_the_chart() {
    let mut user = User::new();
    insta::assert_snapshot!(user.press("2 v").sees());
    user.press("a").expect("Work against q");
    User::on("5", "2", "2")
        .press("2 v")
        .expect("λ is no h-th power")
        .expect("(0 + 24) / (4 · 2) + 1 = 4");
}

#[test]
fn slow_methods_are_skipped_until_asked_for_and_can_then_be_stopped() {
    let mut user = User::on("2^31-1", "1000", "1");
    user.press("2").expect("skipped").expect("≈ ").expect("past limit").expect("r runs the rest");
    assert!(user.press("r").glances().contains("running grouped"));
    user.press("Esc").expect("stopped");
    user.press("r e Ctrl-U 3 Enter").expect("4 agree");
}
