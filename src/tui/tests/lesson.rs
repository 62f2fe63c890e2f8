//! Tests of the lesson on the Step screen.

use super::User;

/// Goes through the lesson by pressing the key that each page suggests. Returns each page's text.
pub(super) fn follow(user: &mut User) -> Vec<String> {
    let mut pages = Vec::new();
    loop {
        let page = user.reads();
        let Some((_, advice)) = page.split_once("─ Press ") else { return pages };
        user.press(if advice.starts_with('→') { "Right" } else { &advice[..1] });
        pages.push(page);
        assert!(pages.len() <= 12);
    }
}

#[test]
fn the_suggested_key_leads_from_the_question_to_the_reason_and_then_to_the_run() {
    let mut user = User::new();
    let pages = follow(&mut user);
    let expected = [
        "How many words are really different?",
        "So 3 · 4 = 12 becomes 1.",
        "So x+2 becomes 2x+3.",
        "So 2x+3 becomes 4x+6.",
        "the class of x+2, which has 20 words",
        "factor 1 3 9 5 4 1 word x+2 3x+6 9x+7 5x+10 4x+8 x+2",
        // These words are the set E₆ in the paper.
        "Fixed: x+6, 2x+1, 3x+7, 4x+2, 5x+8, 6x+3, 7x+9, 8x+4, 9x+10, 10x+5",
        "every class ends with 100",
        "(2, 4) (4, 5) (6, 9) (8, 3) (10, 1) to 2x+3, with a shift (3, 4) (5, 5) (7, 9) (9, 3) (1, 1)",
        // The matches of the paper's Example 6.
        "matching t 2,9 4 3,8 5 1,10 9 4,7 3 5,6 1 each fixes 10 120",
        "2² · 3¹ = 4 · 3 = 1 mod 11",
        "λ-exp = λ^(i/g) 3 3 5 9 1 5 9 4 4 1",
    ];
    assert!(pages[4].contains("whose beads are all 0, is a class by itself."));
    assert_eq!(pages.len(), expected.len());
    for (page, expected) in pages.iter().zip(expected) {
        assert!(page.contains(expected), "no {expected:?} in {page}");
    }
    assert_eq!(
        (pages[7].matches("100 = 20 × 5").count(), pages[7].matches("100 = 10 × 10").count()),
        (5, 2)
    );
    assert!(pages[9].contains("700 / 100 + 1 = 8 classes"));
    assert!(pages[11].contains("30 powers, not 200"));
    user.expect("gcdiv[1] = gcd(2, 1) = 1");
    follow(user.press("End n"));
    user.expect("gcdiv[1] = gcd(2, 1) = 1");
}

#[test]
fn no_word_comes_before_its_meaning() {
    let pages = follow(&mut User::new());
    for (word, meaning) in [
        ("Example 7", "Example 7 of Venkaiah's paper"),
        ("λ", "multiplies the bead that passes the mark by λ = 3"),
        ("x+2", "(1)(2), with the last on top of the ring, are written x+2"),
        ("mod 11", "divide the product by 11"),
        ("GF(11)", "These 11 numbers are called the field GF(11)"),
        ("scalar", "the same number t, called a scalar"),
        (" class", "moves can reach from one word make a class"),
        ("ord(", "after 5 turns, and that number is ord(λ)"),
        ("fix", "fixes a word if it leaves that word unchanged"),
        ("match", "One that fixes others too is a match"),
        ("gcd", "the greatest number that divides both"),
        ("texp", "calls the first power texp"),
        ("λ-exp", "the second λ-exp"),
        ("tλ-exp", "their product tλ-exp"),
    ] {
        let first = pages.iter().find(|page| page.contains(word)).unwrap();
        assert!(first.contains(meaning), "{word} first stands in {first}");
    }
}

#[test]
fn it_is_made_from_the_parameters() {
    // The paper's Examples 1 to 4.
    for (example, classes) in (1..).zip([5, 8, 4, 14]) {
        let pages = follow(User::new().press(&format!("x {example}")));
        assert!(
            pages.iter().any(|page| page.contains(&format!("+ 1 = {classes} classes"))),
            "{pages:?}"
        );
    }
    let pages = follow(User::with_alphabet(".x", 6).press("a")).concat();
    assert!(pages.contains("78 / 6 + 1 = 14") && pages.contains("So x..xxx becomes ..xxxx."));
    assert!(pages.contains("whose beads are all ., is") && pages.contains("here both 1"));
    assert!(!pages.contains("scal") && !pages.contains("GF(") && !pages.contains("ord("));
    assert_eq!(follow(&mut User::on("2^61-1", "12", "-1")).len(), 12);
}

#[test]
fn the_tables_stay_one_key_from_any_page() {
    for (keys, arrows) in [("", "←→ step"), ("n n", "←→ page"), ("End w n", "←→ step")]
    {
        let mut user = User::new();
        user.press(keys).expect(arrows).expect("t skip to the tables");
        user.press("t").expect("gcdiv[1] = gcd(2, 1) = 1").expect("count = 0").expect("←→ step");
        user.press("t").expect("gcd groups at t = 1").expect("count = 130");
        user.press("n t").expect("count = 130");
    }
    User::new().press("Right").expect("gcdiv[1]").expect("count = 0");
    User::new().press("n n n m").expect("count = 10 ");
}

#[test]
fn it_turns_back_and_leaves_a_run_where_it_was() {
    let mut user = User::new().sized(120, 36);
    user.press("t t n Right").expect("count = 140");
    user.press("n n Right")
        .expect("3 of 12")
        .press("Left")
        .expect("2 of 12")
        .press("N N")
        .expect("count = 140");
}

#[test]
fn end_gives_the_reason_on_a_small_screen() {
    for mut user in [User::new(), User::new().sized(100, 30)] {
        user.press("End")
            .expect("Why divide by 100?")
            .expect("100 = 20 × 5")
            .expect("700 / (10 · 5 · 2) + 1 = 8");
        user.press("Down").expect("gcd groups at t = 10");
    }
}
