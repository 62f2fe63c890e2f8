//! Tests of the Compare screen.

use super::User;

/// The text of the screen's row that starts with `label`, without borders and with single spaces.
fn row(screen: &str, label: &str) -> String {
    let line = screen.lines().find(|line| line.starts_with(&format!("│ {label}"))).unwrap();
    line.trim_matches('│').split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn example_7_costs_what_the_paper_predicts() {
    let screen = User::new().press("2 v").expect("✓ all 5 agree: 8").sees();
    assert_eq!(
        row(&screen, "exponentiations"),
        "exponentiations 200 (200) 110 (110) 30 (30) 0 (0) 0"
    );
    assert!(
        row(&screen, "multiplications")
            .starts_with("multiplications 100 (100) 100 (100) 100 (100)")
    );
    assert!(row(&screen, "work vs direct").contains("30% less 57% less"));
}

#[test]
fn grouped_wins_the_race() {
    let mut user = User::new();
    let screen = user.press("2 tttttttttt").expect("a budget of 130 operations").sees();
    assert!(row(&screen, "grouped").ends_with("✓ 1st at 130"));
    assert_eq!(row(&screen, "count"), "count 400 540 700: 8 classes");
    assert_eq!(row(&screen, "powers"), "powers 86 70 30");
    user.press("End").expect("✓ 2nd at 210").expect("✓ 3rd at 300");
}

#[test]
fn direct_raises_again_what_grouped_looks_up() {
    let screen = User::new().press("2 tt lllll").sees();
    assert_eq!(
        row(&screen, "t^(n/g)"),
        "t^(n/g) raises 2² = 4 again raises 2¹ = 2 again looks up 9"
    );
    assert_eq!(row(&screen, "stored"), "stored nothing 10 λ-exp 10 λ-exp, 2 texp");
}

#[test]
fn the_terms_and_the_chart() {
    let mut user = User::new();
    insta::assert_snapshot!(user.press("2 v v").sees());
    user.press("a").expect("Work against q");
    User::on("5", "2", "2")
        .press("2 v v")
        .expect("λ is no h-th power")
        .expect("(0 + 24) / (4 · 2) + 1 = 4");
}

#[test]
fn slow_methods_are_skipped_until_asked_for_and_can_then_be_stopped() {
    let mut user = User::on("2^31-1", "1000", "1");
    user.press("2 v").expect("skipped").expect("≈ ").expect("past limit").expect("r runs the rest");
    assert!(user.press("r").glances().contains("running grouped"));
    user.press("Esc").expect("stopped");
    user.press("r e Ctrl-U 3 Enter").expect("4 agree");
}

#[test]
fn it_opens_on_what_is_compared_who_wins_and_why() {
    let mut user = User::new();
    user.press("2").expect_sentence("the same 100 tests").expect("✓ all 5 agree: 8");
    user.expect_sentence("grouped wins, with 57% less work than direct")
        .expect_sentence("it raises 30, not 200");
    assert!(row(&user.press("v").sees(), "work vs direct").contains("57% less 100% less"));
    User::on("2", "1", "1").press("2").expect("They tie");
    // The grouped algorithm's total, of 387,072 powers and 365,783,040 products, is smaller than
    // the direct algorithm's 1.1G, but takes more columns to write.
    User::on("1009", "360", "11").press("2").expect("1.1G").expect("366,170,112");
    User::on("13", "10^9", "5").press("2").expect("grouped wins").expect("too large to race");
}

#[test]
fn the_closed_form_answers_where_the_count_is_too_long_to_write() {
    // The count is about 2ⁿ / n, whose decimal logarithm is n·log 2 − 9 = 301,029,986.7.
    let mut user = User::on("2", "10^9", "1").sized(120, 36);
    user.press("2").expect("✓ closed: 4612976001").expect("301,029,987 digits");
    User::on("2", "10^9", "1").press("2").expect("4612976001").press("v").expect("4612976001");
}
