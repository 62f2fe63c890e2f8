//! Tests that the Step screen's arithmetic over GF(p^k) can be checked by hand.

use super::User;
use crate::common::text::SUPERSCRIPTS;

/// Reads a run of superscript digits as a number, or returns 1 if `text` is empty.
fn superscript(text: &str) -> Option<u64> {
    let digit = |c| SUPERSCRIPTS.iter().position(|&digit| digit == c);
    let number = text.chars().try_fold(0, |number, c| Some(10 * number + digit(c)? as u64));
    if text.is_empty() { Some(1) } else { number }
}

/// Returns the exponent of `a` in a formula such as `(a²)³ · a`, as a student would find it.
/// Returns `None` if the formula is not a product of powers of `a` and 1.
fn exponent(formula: &str) -> Option<u64> {
    let of_factor = |factor: &str| match factor.strip_prefix('(') {
        Some(rest) => {
            let (base, power) = rest.split_once(')')?;
            Some(exponent(base)? * superscript(power)?)
        }
        None if factor.starts_with('1') => superscript(&factor[1..]).map(|_| 0),
        None => superscript(factor.strip_prefix('a')?),
    };
    formula.split(" · ").map(of_factor).sum()
}

#[test]
fn every_test_can_be_checked_by_adding_exponents() {
    let mut rng = fastrand::Rng::with_seed(31);
    for q in [4, 8, 9, 256, 65_536] {
        let lambda = rng.u64(2..q).to_string();
        let mut user = User::on(&q.to_string(), "4", &lambda).sized(200, 60);
        for _algorithm in 0..3 {
            user.press(&format!("Home g {} Enter Right", rng.u64(1..q - 1)));
            for _ in 0..3 {
                let screen = user.press("Right").sees();
                let line = screen.lines().find(|line| line.contains("│ t = ")).unwrap();
                let sum = line.split_once(":  ").unwrap().1.split_once(" in GF").unwrap().0;
                let sides = Vec::from_iter(sum.split(" = ").filter_map(exponent));
                assert!(sides.len() >= 2 || sum.starts_with("texp"), "{line}");
                let value = exponent(sum.rsplit(" = ").next().unwrap()).unwrap();
                assert!(sides.iter().all(|side| side % (q - 1) == value), "{line}");
                assert_eq!(line.contains("a match"), value == 0 && !sum.starts_with("texp"));
            }
            user.press("a");
        }
    }
}

#[test]
fn the_key_is_whole_if_it_fits_and_otherwise_covers_what_is_in_view() {
    // In GF(9), a² = a + 1, and c₁a + c₀ has the number 3c₁ + c₀.
    let key = "a⁸ = 1 key: 2 = a⁴ 3 = a 4 = a² 5 = a⁷ 6 = a⁵ 7 = a³ 8 = a⁶";
    let mut user = User::on("9", "2", "5");
    for keys in ["", "n", "t", "w", "w g 3 Enter Right"] {
        user.press(keys).expect_sentence(key);
    }
    user.expect("t = 4 = a², j = 1:  texp[1] = t^nbygcd[1] = (a²)² = a⁴").expect_no("4² = 2");
    user.press("Right").expect("a⁴ · a⁷ = a¹¹ = a³");
    user.press("3").expect_no("key:");
    User::on("9", "2", "5").press("0").expect_no("key:");

    // In GF(256), the integer 2^e stands for a^e if e < 8.
    let mut user = User::on("256", "2", "8");
    user.press("g 32 Enter").expect("a²⁵⁵ = 1  λ = 8 = a³").expect("at t = 32 = a⁵");
}

#[test]
fn a_long_modulus_gives_way_to_the_note_about_a_restriction() {
    let mut user = User::on("256", "4", "7");
    user.press("3")
        .expect("modulus")
        .press("w 2 Enter p")
        .expect("Classes (weight 2, aperiodic)")
        .expect_no("a⁸ +");
}

#[test]
fn words_are_moved_as_powers_of_a() {
    // In GF(9), 2 = a⁴, 5 = a⁷ and 7 = a³. A shift takes x+2 to 2x+λ.
    let mut user = User::on("9", "2", "5");
    user.press("n").expect_sentence("So 5 · 8 = a⁷ · a⁶ = a¹³ = a⁵ = 6.");
    user.press("n").expect("x+2 = (1)(a⁴)").expect("2x+5 = (a⁴)(a⁷)");
    user.press("n").expect("by 2 = a⁴").expect("x+7 = (1)(a³)");
    user.press("n n").expect_sentence("factor 1 a⁷ a⁶ a⁵");
    user.press("Home g 1 Enter w Right Right").expect("scale by 2 = a⁴").expect("(1)(a⁴)");
    // Rings give way to rows if the powers would not fit beneath them.
    User::on("65536", "3", "777").expect("scale by 2 = a").expect_no(")…");
}
