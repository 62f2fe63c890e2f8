//! Tests of the Step screen and the parameter pane.

use insta::assert_snapshot;

use super::{InputOutcome, User, events};

#[test]
fn snapshots() {
    for (width, height) in [(80, 24), (160, 48)] {
        let mut user = User::new().sized(width, height);
        assert_snapshot!(format!("start_{width}"), user.sees());
        assert_snapshot!(format!("middle_{width}"), user.press("Home t t m m").sees());
        assert_snapshot!(format!("end_{width}"), user.press("End").sees());
        let mut user = User::on("1009", "360", "11").sized(width, height);
        assert_snapshot!(format!("large_{width}"), user.press("g 500 Enter M").sees());
    }
}

#[test]
fn the_count_after_each_t_is_the_papers_in_every_algorithm() {
    let mut user = User::new();
    for algorithm in ["grouped", "direct", "cached"] {
        user.press("Home Right").expect(&format!("{algorithm} algorithm")).press("Home t");
        for (key, count) in [("", 130), ("t", 140), ("t", 270), ("T", 140)] {
            user.press(key).expect(&format!("count = {count} "));
        }
        user.press("End").expect("700 / (10 · 5 · 2) + 1 = 8").press("a");
    }
}

#[test]
fn each_set_up_step_is_explained_with_its_numbers() {
    let mut user = User::new();
    user.press("Right").expect("gcdiv[1] = gcd(2, 1) = 1.");
    user.press("lllllllllll").expect("g₂ = 2 is the next distinct");
    user.press("l").expect("G₁ collects each i with gcd(2, i) = 1: 5 shifts.");
    user.press("lllll").expect("λ-exp[4] = λ^(4/2) = 3² = 9 in GF(11).");
    user.press("lllllll").expect("nbygcd[1] = 2 / 1 = 2.");
    user.press("t Right").expect("texp[1] = t^nbygcd[1] = 2² = 4 in GF(11).");
}

#[test]
fn values_apply_as_they_are_typed_and_bad_ones_leave_the_last_run_up() {
    let mut user = User::new();
    user.press("Home t t e 13").expect("ord(λ) = 3");
    user.press("Backspace 2")
        .expect("12 is not a prime power; use 11 or 13")
        .expect("still showing q = 13");
    user.press("Enter").expect("Parameters: editing");
    user.press("Esc").expect("Example 7").expect("count = 140");
    user.press("e Down Enter").expect("GF(9) modulus a² + 2a + 2");
    user.press("e Tab Tab Tab Down Down Down").expect("λ 1").expect("0 plain");
    user.press("Up Up Enter").expect("λ 3").expect("2 twisted");
}

#[test]
fn a_value_that_is_filled_in_is_replaced_by_typing_and_kept_by_moving() {
    User::new().press("e 7 Tab 4 Enter").expect("q 7    n 4    λ 3");
    User::new().press("e End 3 Enter").expect("q 113 ");
    User::new().press("4 s slide.tex").expect("▶ slide.tex ");
}

#[test]
fn lambda_gives_way_with_a_notice() {
    User::new()
        .press("e 3 Enter")
        .expect("q 3    n 2    λ 1")
        .expect("GF(3) has no λ = 3, so λ is now 1");
    User::new().press("e Tab Tab Tab 0 Enter").expect("0 plain").expect("no twist, so λ is now 1");
    User::new().press("e 31 Enter").expect("q 31    n 2    λ 3");
}

#[test]
fn a_finished_run_stays_finished_as_the_parameters_change() {
    let mut user = User::new();
    user.press("End e 5 Tab Tab 2 Enter").expect("96 / (4 · 4 · 2) + 1 = 4");
    user.press("e Tab 10^9 Ctrl-U 2 Enter").expect("+ 1 = 4");
    user.press("2 End e 7 Enter").expect("3rd at");
    User::new().press("t e 5 Enter").expect("count = 0");
}

#[test]
fn the_table_and_the_count_lead_and_say_how_to_go_on() {
    for mut user in [User::new(), User::new().sized(120, 36)] {
        let screen = user.press("Home t t t").sees();
        assert!(screen.matches('╭').count() <= 4, "{screen}");
        for text in [
            "g = gcd(2, k) texp = t^(n/g) λ-exp = λ^(k/g) products mod 11",
            "G₁ g = 1 shift k 1 3 5 7 9 a match adds",
            "n/g = 2 λ-exp 3 5 1 9 4 11¹ − 1 = 10",
            "texp = 3² = 9 tλ-exp 5 [1] 9 4 3 3 matches",
            "[1] is a match",
            "+130",
        ] {
            user.expect_sentence(text);
        }
    }
    User::new().press("Home t t t").expect_sentence("adds +130 +10 +130 ∙");
    User::new().sized(120, 36).press("Home t t t").expect_sentence("count 130 140 270");
}

#[test]
fn q_takes_the_names_of_the_colours() {
    let mut user = User::new();
    user.press("e ACGT Tab 4 Enter 3").expect("70 classes").expect("AACG");
    user.press("e red,green,blue,gold Esc").expect("AACG");
    user.press("e AA").expect("'A' is at position 1 too");
    // While `GF(13)` is being typed, its first letters look like names of colours. The category
    // must survive that.
    User::new().press("e GF(13) Enter").expect("q 13    n 2    λ 3    category 3");
    User::new().press("e 1x").expect("still showing");
}

#[test]
fn ordinary_necklaces_are_one_key_away() {
    let mut user = User::new();
    user.press("e 4 Tab 4").expect("category 0 gives the 70 ordinary necklaces");
    user.press("Enter 3").expect("24 classes").expect("press 0 for the 70 ordinary necklaces");
    user.press("0").expect("70 classes").expect_no("press 0");
}

#[test]
fn the_tip_about_ordinary_necklaces_goes_once_it_has_served() {
    let screens = ["1", "2", "3", "4"];
    let all_screens = |user: &mut User| screens.map(|screen| user.press(screen).sees()).concat();
    for screen in screens {
        let mut user = User::new();
        user.press(screen).expect("press 0").press("0 x 7");
        assert!(!all_screens(&mut user).contains("press 0"));

        let mut user = User::new();
        user.press(screen);
        for _ in 0..8 {
            user.expect("press 0 for the 66 ordinary necklaces").press("Down");
        }
        user.expect_no("press 0");
        assert!(!all_screens(&mut user).contains("press 0"));
        user.press("3 0").expect("66 classes");
    }

    // Keys that are pressed while the tip is out of view do not count against it.
    let mut user = User::new();
    user.press("5");
    for _ in 0..20 {
        user.expect_no("press 0").press("Down");
    }
    user.press("1").expect("press 0");
    user.press("e Tab Tab Tab 0 Enter x 7").expect_no("press 0");
}

#[test]
fn each_bar_is_labelled_with_what_its_t_added() {
    // The terms of the sum in the paper's Example 6.
    let gains = [130, 10, 130, 130, 130, 10, 10, 10, 130, 10];
    let screen = User::new().sized(160, 48).press("g 10 Enter").expect("log scale").sees();
    let pane = screen.split_once("╭ Running count").unwrap().1.split_once('╰').unwrap().0;
    let mut labels = Vec::new();
    for (row, line) in pane.lines().enumerate().skip(2) {
        for (at, _) in line.match_indices('+') {
            let gain: u64 = line[at..].split(' ').next().unwrap().parse().unwrap();
            labels.push((line[..at].chars().count(), gain, row));
        }
    }
    labels.sort_unstable();
    assert_eq!(Vec::from_iter(labels.iter().map(|&(_, gain, _)| gain)), gains);
    assert!(labels[0].2 < labels[1].2, "+130 must stand higher than +10 in\n{screen}");

    // With n = 1 and λ = 1, only t = 1 matches.
    User::on("5", "1", "1").sized(160, 48).press("t t").expect("+4 ").expect("+0 ");
    // Over GF(3), t = 1 adds a little over 3¹⁰⁰, which is 5.15 · 10⁴⁷.
    User::on("3", "100", "1").sized(200, 60).press("t").expect("≈ +5.15·10⁴⁷");
}

/// Returns the text of the pane "Running count", from the row below the count.
fn history(user: &mut User) -> String {
    let screen = user.sees();
    let pane = screen.split_once("╭ Running count").unwrap().1.split_once('╰').unwrap().0;
    Vec::from_iter(pane.lines().skip(2)).join("\n")
}

#[test]
fn what_each_t_added_is_shown_whenever_the_values_of_t_are() {
    // Over GF(9) with n = 4, t = 1 adds 2 · 8 + 80 + 6560, and t = −1 adds 2 · 8 + 80.
    for width in [76, 80, 120] {
        for height in 22..=40 {
            let mut user = User::on("9", "4", "1").sized(width, height);
            for keys in ["g 4 Enter", "End"] {
                let history = history(user.press(keys));
                let has_gains =
                    ["+6656 ", "+96 ", "+0 ", "+16 "].iter().all(|gain| history.contains(gain));
                assert_eq!(has_gains, history.contains("│ t "), "{}", user.sees());
                assert!(has_gains || height < 24 || width < 80, "{}", user.sees());
            }
        }
    }
    User::on("7", "4", "3").press("t t").expect_sentence("adds +2400");
}

#[test]
fn the_bars_take_rows_from_a_long_table_and_from_a_short_explanation() {
    User::on("9", "4", "1").sized(120, 36).press("End").expect("log scale").expect("gcd groups");
    User::on("9", "4", "1").press("End").expect("log scale").expect("Add 1 for the zero word");
    // Over GF(5) with n = 16, t = 2 adds 8 · 4 + 4 · 24 + 2 · 624.
    User::on("5", "16", "1").sized(120, 36).press("t t t t").expect("log scale").expect("+1376 ");
}

#[test]
fn a_groups_tally_says_that_it_counts_matches_over_every_t() {
    // Over GF(5) with n = 16, each t matches all 8 odd shifts, and only t = 1 matches the shift 16.
    let mut user = User::on("5", "16", "1").sized(160, 48);
    user.press("t").expect("8 matches so far");
    user.press("t t t").expect("32 matches for t = 1…4").expect("1 match for t = 1…4");
    User::on("5", "16", "1").sized(120, 36).press("t t t t").expect("16 matches, t ≤ 4");
}

#[test]
fn the_symbols_are_the_papers() {
    let mut user = User::new();
    user.press("Home lllllllllllllll").expect("shift i").expect("tλ-exp = texp · λ-exp");
    user.press("m").expect("shift k").expect("test each t, j, k").expect_no("shift i");
    user.expect("t = 1, j = 1, k = 5:  tλ-exp = texp[1] · λ-exp[5] = 1 · 1 = 1, a match.");
    user.press("a a m").expect("t = 1, i = 5, g = 1:  tλ-exp[5] = 1² · λ-exp[5]");
}

#[test]
fn the_everyday_examples_open_on_their_rings() {
    // The counts are from OEIS A001867, A047996 and A027377, and the six bracelets from the README.
    let mut user = User::new();
    for (key, classes) in [("a", 51), ("b", 6), ("c", 7), ("d", 60)] {
        user.press("x").press(key).expect(&format!("╭ {classes} classes")).expect("v list");
    }
    user.press("0").expect("╭ 70 classes");
    // The weight of 3 is kept: one A, and 3³ choices for the beads after it.
    user.press("x c e ACGT Tab 4 Enter").expect("╭ 27 classes").press("u").expect("╭ 70 classes");
    user.press("x b x 7").expect("╭ 8 classes").expect_no("Only");
}

#[test]
fn the_examples_open_with_the_papers_results() {
    let mut user = User::new();
    for (number, classes) in (1..).zip([5, 8, 4, 14, 8, 8, 8]) {
        user.press(&format!("x {number} End"))
            .expect(&format!("Example {number}"))
            .expect(&format!("+ 1 = {classes} "));
    }
    user.press("x Up Enter").expect("Example 6").press("t").expect("direct algorithm");
}

#[test]
fn playing_reaches_the_result_even_over_a_huge_field() {
    User::new().press("++++++++ Space").expect("+ 1 = 8");
    User::on("2^61-1", "12", "-1").press("++++++++ Space").expect("100.0000% of");
}

#[test]
fn a_long_jump_shows_progress_and_esc_cancels_it() {
    // All 64 gcd groups have matches here, which makes this jump as slow as any can be.
    let mut user = User::on("18446744073686544001", "7560", "200648071013210849");
    assert!(user.press("g 10^18 Enter").glances().contains("jumping"));
    user.press("Esc").expect("cancelled").expect("count = 0 ");

    let mut user = User::on("9999991", "1", "22");
    // With n = 1 and λ primitive, each t matches once and adds q − 1.
    user.press("g 5000000 Enter t").expect(&format!("count = {} ", 5_000_001u64 * 9_999_990));
    user.press("g 0 Enter").expect("there is no t = 0");
}

#[test]
fn the_table_scrolls_to_its_last_group_and_its_last_member() {
    let mut user = User::on("1009", "360", "11");
    user.press("End }}}}}}}}}}}").expect("member 96,768 of 96,768").expect("362879");
    user.press("PgDn PgDn PgDn").expect("group 24 of 24").expect("362880");
    user.press("Home t").expect("group 24 of 24");
}

#[test]
fn past_the_limits_the_count_is_still_shown() {
    let mut user = User::on("13", "10^18", "5");
    user.expect("past the stepping limit of 10^4").expect("(1,113,943,352,306,836,7");
    user.press("y").expect("too long");
}

#[test]
fn y_copies_the_whole_count() {
    let mut user = User::on("2", "100", "1");
    assert_eq!(
        user.send(&events("y")[0]),
        InputOutcome::Copy("12676506002282305273966813560".into())
    );
    user.expect("Copied the count");
}

#[test]
fn it_opens_with_the_question_and_ends_with_the_reason() {
    for mut user in [User::new(), User::new().sized(120, 36)] {
        user.expect("121 words").expect("How many words are really different?");
        user.expect("w words").press("w");
        user.press("m").expect("x+5, 2x+10, 3x+4, 4x+9, 5x+3, 6x+8, 7x+2, 8x+7, 9x+1, 10x+6");
        assert_eq!(user.expect("back where it began").sees().matches(" E ").count(), 9 + 1);
        user.press("Right").expect("lands elsewhere").expect("no word but zero");
        let screen =
            user.press("End").expect("Why divide by 100?").expect("700 / 100 + 1 = 8").sees();
        assert_eq!(
            (screen.matches("100 = 20 × 5").count(), screen.matches("100 = 10 × 10").count()),
            (5, 2)
        );
        user.press("Home m").expect("10 = 10 × 1");
    }
}

#[test]
fn every_class_ends_with_one_fixed_word_for_each_test() {
    // The examples and the extra keys together cover several categories and all three algorithms.
    for (keys, classes, tests) in [
        ("x 1", 4, 8),
        ("x 3 a a", 3, 8),
        ("x 4", 13, 10),
        ("x 6", 7, 100),
        ("e 3 Tab 3 Tab Tab 0 Enter a", 10, 3),
    ] {
        let screen = User::new().sized(200, 60).press(keys).press("End").sees();
        assert_eq!(screen.matches(&format!("▆ {tests} = ")).count(), classes, "{screen}");
    }
}

#[test]
fn too_many_words_give_way_to_the_free_beads() {
    // With g = 2 the block's factor c has c² = λ = 2, and t·c = 1 for the shift i = 2.
    let mut user = User::on("23", "4", "2").sized(120, 36);
    user.press("w").expect("too many to draw").press("g 8 Enter");
    while !user.press("m").sees().contains("t = 9, j = 2, k = 2:") {}
    user.expect("free   (b₁) (b₂)").expect("forced (18·b₁) (18·b₂)").expect("23² − 1");
    User::on("2^61-1", "4", "-1").sized(120, 36).press("m w").expect("free   (b₁)");
}

#[test]
fn clicks_go_to_tests_and_words_open_in_classes() {
    let mut user = User::new().sized(160, 48);
    user.press("End").click("[1]").expect("t = 10, j = 1, k = 5:");
    user.click("530").expect("count = 530").press("Home");
    user.press("Home m Enter").expect("[3 Classes]").expect("▶x+5 ");
    let mut user = User::new();
    user.press("Home t").click("━━━─").expect("test 6 of 100");
}

#[test]
fn each_table_says_what_it_will_save() {
    // The savings follow from Example 7's ten values of t, and its two groups of five shifts.
    let mut user = User::new();
    user.press("Right")
        .expect("will save 9 gcds")
        .press("llllllllll")
        .expect("will save 80 powers");
    user.press("ll").expect("will save 40 powers").press("ll").expect("will save 9 powers");
    user.press("llllllllll").expect("will save 9 divisions");
}

#[test]
fn each_algorithm_shows_only_its_own_state() {
    for mut user in [User::new(), User::new().sized(160, 48)] {
        user.press("Home t a")
            .expect("nothing is stored")
            .expect_sentence("λ^(i/g) 3 3 5 9 1 5 9 4 4 1");
        user.expect_no("texp").expect_no("G₁").expect_no("λ-exp");
        // At the next t, the direct algorithm has discarded its powers of λ, but the cached one has
        // kept them.
        user.press("Right").expect_sentence("λ^(i/g) 3 ∙ ∙");
        user.press("a Right")
            .expect_sentence("λ-exp 3 3 5 9 1 5 9 4 4 1")
            .expect("tλ-exp[1] = 2² · λ-exp[1]")
            .expect_no("texp[")
            .expect_no("G₁");
    }
}

#[test]
fn the_handout_follows_the_displayed_algorithm() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::new();
    for source in ["algorithm 3.2", "section 2", "algorithm 3.1"] {
        let path = folder.path().join(format!("{source}.md"));
        user.press("s").answers(&path.display().to_string()).press("a");
        assert!(std::fs::read_to_string(path).unwrap().contains(source));
    }
}

#[test]
fn what_says_nothing_is_left_out() {
    let mut user = User::on("2", "6", "1").sized(120, 36);
    for text in ["×1", "1…1", "by 1", "ord(λ) = 1", "│ count  "] {
        user.press("Home m").expect("[1]").expect_no(text);
    }
    assert_eq!(User::new().sized(200, 60).press("End").sees().matches(" 530 ").count(), 1);
    User::on("9", "4", "5").press("m w").expect_no("others").expect("So far, count = ");
}
