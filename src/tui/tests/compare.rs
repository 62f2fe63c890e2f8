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
    let screen = User::new().press("2 c").expect("✓ 5 methods agree: 8 classes").sees();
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
    user.press("2").expect_sentence("the same 100 tests").expect("✓ 5 methods agree: 8 classes");
    user.expect_sentence("grouped saves 57% of direct's work: more than half, as the paper claims")
        .expect_sentence("it computes 30 powers, not 200");
    assert!(row(&user.press("c").sees(), "work vs direct").ends_with("57% less – –"));
    User::on("2", "1", "1").press("2").expect_sentence("They tie");
    // Direct makes 365,783,040 tests of three operations each. Grouped makes as many products, and
    // 387,072 powers.
    User::on("1009", "360", "11").press("2").expect("1.10e9").expect("3.66e8");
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
    let verdict =
        "✗ Here grouped saves 31% of direct's work: half or less, where the paper claims more.";
    let mut user = User::on("13", "2", "1");
    user.press("2")
        .expect_sentence(verdict)
        .expect_sentence("v maps where")
        .expect_no("cells shown");
    user.press("t").expect_sentence(verdict);
    user.sized(120, 36).expect_sentence(verdict).expect("It fails where").expect("[✗31]");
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
    user.expect_sentence("where q = 2 or 3, where n = 1–4, 6, 8 or 12, and");
    user.press("w").expect_sentence("where q = 2, where n = 1 or 2, and");
    // At q = 13, work needs d/(n·ord(λ)) < 5/12. Seven n fail with order 1, and two with order 2.
    user.press("w a").expect_sentence("fails in 9 with ord(λ) ≤ 2");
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
    assert_eq!(row(&screen, "work vs direct"), "work vs direct – 0% less 17% less – –");
    user.press("v").expect_sentence(note);
}

#[test]
fn an_edit_keeps_the_view_and_esc_returns_to_the_race() {
    let mut user = User::new();
    user.press("2 v e 13 Enter").expect("[ ] q = 13, n = 2").press("Esc").expect("Here grouped");
}

#[test]
fn enter_does_nothing_while_the_map_is_hidden() {
    for view in ["t", "c", "c v", "c v v"] {
        let mut user = User::new();
        let step = user.press("t t").sees();
        let before = user.press("2").press(view).sees();
        assert_eq!(user.press("Enter").sees(), before);
        assert_eq!(user.press("1").sees(), step);
    }
}

#[test]
fn enter_on_the_current_cell_restarts_only_the_race() {
    let mut user = User::new();
    let step = user.press("t t").sees();
    let times = row(&user.press("2 End c").sees(), "time  ");
    let race = user.press("c v Enter").glances();
    assert!(race.contains("▶ playing") && !race.contains("1st"), "{race}");
    assert_eq!(row(&user.press("Esc c").sees(), "time  "), times);
    assert_eq!(row(&user.press("1").sees(), "count ="), row(&step, "count ="));
}

#[test]
fn the_finding_counts_only_the_cells_shown() {
    let mut user = User::on("13", "2", "1").sized(76, 22);
    let screen = user.press("2 v").expect("a rows by λ").sees();
    let grid = screen.lines().skip_while(|line| !line.contains("n=1")).skip(1);
    let rows = grid.take_while(|line| !line.contains("[ ]"));
    let columns = screen.matches("n=").count();
    let holds: usize = rows.map(|line| columns - line.matches('✗').count()).sum();
    user.expect_sentence(&format!("Of the cells shown, ✓ the claim holds in {holds}. ✗ It fails"));
}

/// However large q is, the claim fails with λ = 1 if d/n reaches 1/2 for work, or 1 for
/// exponentiations. Since d ≤ 2√n, no n above 16 does so.
#[test]
fn the_general_rule_names_the_lengths_that_fail_in_every_field() {
    let failing = |factor: usize| {
        Vec::from_iter((1..=16).filter(|n| factor * (1..=*n).filter(|g| n % g == 0).count() >= *n))
    };
    assert_eq!((failing(2), failing(1)), (vec![1, 2, 3, 4, 6, 8, 12], vec![1, 2]));
    let mut user = User::on("2^61-1", "12", "1").sized(76, 22);
    user.press("2").expect("✗ Here").expect_sentence("v maps where it holds and where it fails.");
    user.expect_sentence("in every field if λ = 1 and n = 1–4, 6, 8 or 12,");
    user.press("w").expect_sentence("in every field if λ = 1 and n = 1 or 2,");
}

#[test]
fn without_scaling_the_claim_and_the_terms_have_their_own_reasons() {
    // Here λ = 2² is a square, but gcd(m, ord(λ)) = 2 for m = 2.
    let mut user = User::opening(Problem::new(5, 2, 4, Category::Twisted).unwrap(), None, THEME);
    let scope = "The paper's claim is about necklaces with scaling";
    user.press("2").expect_sentence(scope).press("v").expect_sentence(scope);
    user.press("v v v").expect("0, since h > 1").expect_sentence("is 0 unless h = 1");
    user.expect_no("h-th power");
}

#[test]
fn large_costs_have_three_figures_in_one_notation() {
    // 7 generates the field, so there are (2³¹ − 2)²·10⁹ tests. Direct does three operations for
    // each, and grouped little more than one.
    User::on("2147483647", "10^9", "7").press("2 v v v").expect("67%: 4.61e27 against 1.38e28");
    // Grouped computes about 10⁶·10⁶ powers, and direct 2·10⁶·10⁶·10⁶.
    User::on("1000003", "10^6", "2").press("2").expect_sentence("1.00e12 powers, not 2.00e18");
}

#[test]
fn the_charts_label_leaves_the_curves_whole() {
    let problem = Problem::new(2, 12, 1, Category::Plain).unwrap();
    let screen = User::opening(problem, None, THEME).press("2 v v v").sees();
    let (before, after) = screen.rsplit_once("17%").unwrap();
    assert!(before.contains("saving over direct"), "{screen}");
    assert!(before.ends_with(' ') && after.starts_with(' '), "{screen}");
}

#[test]
fn the_maps_columns_name_n_however_large_it_is() {
    User::on("13", "100", "1").press("2 v").expect(" n=99 ").expect(" n=100 ");
    User::on("13", "9999", "1").press("2 v").expect(" n=9999 ").expect(" n=…00 ");
    User::on("13", "10^18", "1").press("2 v").expect(" n=…99 ");
}

#[test]
fn the_race_does_not_equate_a_power_with_itself() {
    let mut user = User::on("9", "2", "1");
    user.press("2");
    let screens: String = (0..12).map(|_| user.press("l").sees()).collect();
    assert!(screens.contains("raises a² ") && !screens.contains("raises a² = a²"), "{screens}");
}

#[test]
fn a_tie_with_cached_is_not_called_a_win() {
    let mut user = User::on("13", "2", "1").sized(120, 36);
    user.press("2").expect_sentence("cached and grouped tie").expect_no("wins");
}
