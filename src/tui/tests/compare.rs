//! Tests of the Compare screen.

use crossterm::event::{MouseButton, MouseEventKind};
use necklaces::{Category, Problem};

use super::terminal_behaviour::mouse;
use super::{Charset, THEME, Theme, User};

/// The text of the screen's row that starts with `label`, without borders and with single spaces.
fn row(screen: &str, label: &str) -> String {
    let line = screen.lines().find(|line| line.starts_with(&format!("│ {label}"))).unwrap();
    line.trim_matches('│').split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn example_7_costs_what_the_paper_predicts() {
    let screen = User::new().press("2 c").expect("✓ all 5 agree: 8").sees();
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
    insta::assert_snapshot!(user.press("2 c v").sees());
    user.press("a").expect("Work against q").press("v").expect("h = gcd(m, q − 1)");
    User::on("5", "2", "2")
        .press("2 c v v")
        .expect("λ is no h-th power")
        .expect("(0 + 24) / (4 · 2) + 1 = 4");
}

#[test]
fn slow_methods_are_skipped_until_asked_for_and_can_then_be_stopped() {
    let mut user = User::on("2^31-1", "1000", "1");
    user.press("2 c").expect("skipped").expect("≈ ").expect("past limit").expect("r runs the rest");
    assert!(user.press("r").glances().contains("running grouped"));
    user.press("Esc").expect("stopped");
    user.press("r e Ctrl-U 3 Enter").expect("4 agree");
}

#[test]
fn it_opens_on_what_is_compared_who_wins_and_why() {
    let mut user = User::new();
    user.press("2").expect_sentence("the same 100 tests").expect("✓ all 5 agree: 8");
    user.expect_sentence("grouped saves 57% of direct's work: more than half, as the paper claims")
        .expect_sentence("it raises 30, not 200");
    assert!(row(&user.press("c").sees(), "work vs direct").ends_with("57% less – –"));
    User::on("2", "1", "1").press("2").expect_sentence("They tie");
    // The grouped algorithm's total, of 387,072 powers and 365,783,040 products, is smaller than
    // the direct algorithm's 1.1G, but takes more columns to write.
    User::on("1009", "360", "11").press("2").expect("1.1G").expect("366,170,112");
    User::on("13", "10^9", "5")
        .press("2")
        .expect_sentence("grouped wins")
        .expect("too large to race");
}

#[test]
fn the_closed_form_answers_where_the_count_is_too_long_to_write() {
    // The count is about 2ⁿ / n, whose decimal logarithm is n·log 2 − 9 = 301,029,986.7.
    let mut user = User::on("2", "10^9", "1").sized(120, 36);
    user.press("2").expect("✓ closed: 4612976001").expect("301,029,987 digits");
    User::on("2", "10^9", "1").press("2").expect("4612976001").press("c").expect("4612976001");
}

#[test]
fn the_first_view_says_when_the_claim_fails_and_a_large_one_has_the_map() {
    // Direct does 3·12·2 = 72 operations, and grouped 2 + 12·2 + 12·2 = 50.
    let verdict = "✗ Here grouped saves 31% of direct's work: the paper claims more than half.";
    let mut user = User::on("13", "2", "1");
    user.press("2").expect_sentence(verdict).expect_sentence("v maps where").expect_no("wherever");
    user.press("t").expect_sentence(verdict);
    user.sized(120, 36).expect_sentence(verdict).expect("claim fails wherever").expect("[✗31]");
}

#[test]
fn the_map_of_example_7() {
    insta::assert_snapshot!(User::new().press("2 v").sees());
}

#[test]
fn the_map_names_the_rows_and_columns_that_fail() {
    // With λ = 1, work needs d/n < 1/2 − 1/(q − 1), and exponentiations need d/n < 1 − 1/(q − 1).
    let mut user = User::on("13", "2", "1");
    user.press("2 v").expect("with λ = 1:");
    user.expect_sentence("wherever q = 2 or 3, wherever n = 1–4, 6, 8 or 12, and");
    user.press("w").expect_sentence("wherever q = 2, wherever n = 1 or 2, and");
    // At q = 13, work needs d/(n·ord(λ)) < 5/12. Seven n fail with order 1, and two with order 2.
    user.press("w a").expect_sentence("fails in 9 cells with ord(λ) ≤ 2");
    let unscaled = Problem::new(7, 5, 3, Category::Twisted).unwrap();
    let mut user = User::opening(unscaled, None, THEME);
    user.press("2 v").expect("claim fails in every cell").expect("never holds without scaling");
}

/// With S scalars, N shifts and d divisors of n, direct raises 2SN powers and grouped N + Sd. Each
/// also makes SN products.
#[test]
fn the_cell_under_the_cursor_follows_the_papers_formulas() {
    let mut rng = fastrand::Rng::with_seed(31);
    let keys = ["Up", "Down", "Left", "Right", "Right", "PgDn", "PgUp", "Home", "End", "a", "w"];
    let mut user = User::new();
    user.press("2 v");
    for _ in 0..80 {
        let screen = user.press(keys[rng.usize(..keys.len())]).sees();
        let numbers = row(&screen, "[ ]").replace(',', "");
        let numbers = numbers.split([' ', ':', '.']).filter_map(|word| word.parse().ok());
        let [q, n, lambda, grouped, direct] = numbers.collect::<Vec<u64>>()[..] else {
            panic!("{screen}")
        };
        let shifts = n * Problem::new(q, n, lambda, Category::TwistedScaled).unwrap().order();
        let divisors = (1..=n).filter(|g| n % g == 0).count() as u64;
        let products = if screen.contains("of the work") { (q - 1) * shifts } else { 0 };
        assert_eq!(direct, 2 * (q - 1) * shifts + products, "{screen}");
        assert_eq!(grouped, shifts + (q - 1) * divisors + products, "{screen}");
        assert_eq!(screen.contains("[✗"), 2 * grouped >= direct, "{screen}");
    }
}

#[test]
fn enter_or_a_second_click_races_the_cell() {
    let screen = User::new().press("2 v Down Right Enter").glances();
    assert!(screen.contains("q 13    n 3    λ 3") && screen.contains("▶ playing"), "{screen}");

    let mut user = User::new().sized(120, 36);
    let screen = user.press("2").sees();
    let y = screen.lines().position(|line| line.starts_with("│  5  3   4")).unwrap();
    let click = mouse(MouseEventKind::Down(MouseButton::Left), 14, y as u16);
    user.send(&click);
    user.expect("[ ] q = 5, n = 1, λ = 3").press("Right").expect("[ ] q = 5, n = 2, λ = 3");
    user.press("Left").send(&click);
    assert!(user.glances().contains("q 5    n 1    λ 3"));
}

#[test]
fn the_edge_of_the_map_needs_neither_colour_nor_unicode() {
    let problem = Problem::new(13, 2, 1, Category::TwistedScaled).unwrap();
    let mut user = User::opening(problem, None, Theme { colour: false, charset: Charset::Ascii });
    // At q = 13, n = 4 saves 56 of 144 operations, n = 5 saves 91 of 180, and n = 6, 90 of 216.
    user.press("2 v").expect(".x39.  51 .x42.").expect(".x50. 50% or less: it fails");
    // Cached and grouped cost the same for every q when n = 2, and both must still be seen.
    user.press("v v a").expect("cgcg");
}

#[test]
fn the_map_reaches_the_largest_parameters() {
    let mut user = User::on("2^64-59", "10^18", "-1");
    user.press("2 v Down Right").expect("with λ = −1").expect("claim holds in every cell");
    user.press("Home").expect("[ ] q = 2, n = 1, λ = 1").press("Up Left").expect("[✗ 0]");
}

#[test]
fn the_chart_against_q_keeps_lambda_and_marks_the_current_saving() {
    let mut user = User::on("13", "2", "1");
    user.press("2 c v a").expect("n = 2, λ = 1 ").expect("At q = 13, grouped saves 31%");
    User::new().press("2 c v a").expect("λ = 3 (1 if q ≤ 3)").expect("grouped saves 57%");
}

#[test]
fn work_ranks_neither_orbits_nor_the_closed_form() {
    let note = "cannot rank closed, which adds 6 terms, or orbits, which visits 4,096 words";
    let mut user = User::on("2", "12", "1");
    let screen = user.press("2 c").expect_sentence(note).sees();
    assert_eq!(row(&screen, "work  "), "work 36 36 30 see below see below");
    assert_eq!(row(&screen, "work vs direct"), "work vs direct – the same 17% less – –");
    user.press("v").expect_sentence(note);
}

#[test]
fn an_edit_keeps_the_view_and_esc_returns_to_the_race() {
    let mut user = User::new();
    user.press("2 v e 13 Enter").expect("[ ] q = 13, n = 2").press("Esc").expect("Here grouped");
}
