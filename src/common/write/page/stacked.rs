//! Finds the parts of a formula that LaTeX sets on two levels: binomial coefficients, written as
//! `C(6, 3)`, and quotients of factorials, written as `6!/(3!·3!)`.

use regex_lite::Captures;

use crate::common::text::marks::BREAK;

/// A quotient or a binomial coefficient of more than this many characters stays on one level, where
/// it can be broken between lines.
const LONGEST_STACKED: usize = 32;
/// An invisible rule that keeps a full-size fraction clear of the table's rows above and below.
const STRUT: &str = r"\rule[-2.6ex]{0pt}{6.4ex}";

/// Converts a formula to LaTeX, stacking its binomial coefficients and its quotients of factorials.
/// `flat` converts everything else.
pub(super) fn with_stacks(formula: &str, flat: impl Fn(&str) -> String) -> String {
    let stacks = pattern!(
        "C\\(([\\w\u{2}]+), ([\\w\u{2}]+)\\)|([\\d\u{2}]+!)/(?:\\(([\\d!·\u{2}]+)\\)|([\\d\u{2}]+!))"
    );
    let is_short = |found: &Captures| found[0].chars().count() <= LONGEST_STACKED;

    let mut latex = String::new();
    let mut done = 0;
    for found in stacks.captures_iter(formula).filter(is_short) {
        let mut parts = found.iter().flatten();
        let Some(whole) = parts.next() else { continue };
        let is_binomial = whole.as_str().starts_with('C');
        let has_numbers = whole.as_str().contains(|c: char| c.is_ascii_digit());

        latex += &flat(&formula[done..whole.start()]);
        latex += &match (is_binomial, has_numbers) {
            (true, false) => r"\binom".into(),
            (true, true) => format!(r"{STRUT}\dbinom"),
            (false, _) => format!(r"{STRUT}\dfrac"),
        };
        latex.extend(parts.map(|part| format!("{{{}}}", flat(&part.as_str().replace(BREAK, "")))));
        done = whole.end();
    }
    latex + &flat(&formula[done..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomials_and_quotients_of_factorials_are_stacked() {
        let stacked = |formula| with_stacks(formula, str::to_owned).replace(STRUT, "");
        assert_eq!(stacked("C(6, 3)·2³ − C(g, k)"), r"\dbinom{6}{3}·2³ − \binom{g}{k}");
        assert_eq!(stacked("2·1\u{2}2!/(9!·3!) + 3!/3!"), r"2·\dfrac{12!}{9!·3!} + \dfrac{3!}{3!}");
        assert_eq!(stacked("n/g + H(1, 2)"), "n/g + H(1, 2)");
    }
}
