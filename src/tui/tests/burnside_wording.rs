//! Tests of what the Step screen says around Burnside's table, and of its help and list of words.

use necklaces::{Category, Problem};

use super::User;
use super::burnside::{all, asking, ordinary};

#[test]
fn the_identity_and_the_lesson_say_how_a_symmetry_widens_a_condition() {
    let strands = || all().with_reverse_complement(true);
    let unlabelled = || all().with_unlabelled(true);
    for (q, restriction, names, sentence) in [
        (4, strands().with_avoided(vec![vec![0, 0]]), Some("ACGT"), "reverse complements: TT."),
        (2, unlabelled().with_avoided(vec![vec![0; 3]]), None, "relabellings: 111."),
        (2, all().with_mirror(true).with_avoided(vec![vec![0, 0, 1]]), None, "images: 100."),
        (2, strands().with_content(Some(vec![3, 1])), None, "its complement has the content"),
        (2, unlabelled().with_weight(Some(1)), None, "naming of its colours has the weight"),
    ] {
        let mut user = asking(ordinary(q, 4), restriction, names);
        user.press("Right").expect_sentence(sentence).press("n").expect_sentence(sentence);
    }
    let palindrome = all().with_mirror(true).with_avoided(vec![vec![0, 0]]);
    asking(ordinary(2, 4), palindrome, None).press("Right").expect_no("Forbidden runs");
}

#[test]
fn unlabelled_colours_count_partitions_and_keep_the_table() {
    let mut user = User::new();
    user.press("x e 1 Home").expect("The moves are").press("Right");
    user.expect_sentence("256 partitions").expect_sentence("A partition groups the places");
    user.press("End").expect_sentence("has k partitions");
    user.sized(160, 48).press("Home Right").expect_sentence("for each j that divides m");

    let mut user = asking(ordinary(2, 6), all().with_unlabelled(true).with_aperiodic(true), None);
    for _ in 0..5 {
        user.press("Right").expect("identity").expect("rotation by 1 or 5");
    }
}

#[test]
fn twisted_rows_give_their_constants() {
    let twisted = |lambda| Problem::new(5, 4, lambda, Category::TwistedScaled).unwrap();
    let mut user = asking(twisted(2), all().with_weight(Some(2)), None);
    user.press("Right Right").expect_sentence("c ≠ 1 changes every nonzero bead");
    user.press("End Up").expect_sentence("The question excludes").expect_no("letters mark");
    // Modulo 5, 2²·4 = 3²·4 = 1.
    let mut user = asking(twisted(4), all().with_weight(Some(2)), None);
    user.press("m m").expect("shift by 2 if c²·λ = 1:").expect("c = 2 or 3.");
    let mut user = asking(twisted(2), all().with_aperiodic(true), None);
    user.press("n n").expect_sentence("Take one move: shift by 2").expect("│  b  │");
}

#[test]
fn the_help_has_the_tables_keys() {
    User::new().press("x b 1 ?").expect("go to a row").expect_no("next t").expect_no("groups");
    User::new().press("?").expect("go to a t");
}

#[test]
fn the_words_scroll_and_share_a_tall_screen_with_the_table() {
    let mut user = asking(ordinary(4, 6), all(), None);
    user.press("Right w").expect("000000").press("Down").expect_no("000000").expect("Row 1");
    user.press(&"] ".repeat(200)).expect("333333").press("Left Right").expect("000000");
    let mut user = User::new().sized(160, 48);
    user.press("x b 1 Home m m w").expect("Burnside's table").expect("The 4 words");
}

#[test]
fn small_things_are_said_exactly() {
    let mut user = asking(ordinary(3, 1), all().with_no_equal_neighbours(true), None);
    user.press("Right").expect_sentence("lone bead has no neighbour.");
    let mut user = asking(ordinary(2, 10u64.pow(12)), all(), None);
    user.press("End").expect(" 4.00×10¹¹").expect_no("≈4.00×10¹¹");
    let mut user = asking(ordinary(2, 6), all(), None).sized(160, 48);
    user.app.session.theme.colour = false;
    user.press("Right").expect("letters mark cycles").expect_no("hues");
}
