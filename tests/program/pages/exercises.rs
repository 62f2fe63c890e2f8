//! Checks the exercises that `trace --blank` writes. An exercise must have the same rows as its
//! *key*, which is the same page without `--blank`, and must give none of the key's answers away.

use super::table_under;
use crate::run::stdout;

/// Returns the flags for a random problem over a prime field, for each algorithm and category.
/// Every run is short enough to be an exercise.
fn random_problems() -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(31);
    let mut problems = Vec::new();
    for method in ["direct", "cached", "grouped"] {
        for category in [0, 1, 2, 3, 3] {
            let q = random.choice([2, 3, 5, 7]).unwrap();
            let n = random.u64(1..=4);
            let lambda = if category < 2 { 1 } else { random.u64(1..q) };
            let words = if random.bool() { "--words" } else { "" };
            problems.push(format!("-q {q} -n {n} -l {lambda} -c {category} -m {method} {words}"));
        }
    }
    problems
}

/// Returns the lines of a Markdown page that are not in a table.
fn prose(page: &str) -> Vec<&str> {
    page.lines().filter(|line| !line.is_empty() && !line.starts_with('|')).collect()
}

#[test]
fn an_exercise_has_its_keys_rows_with_only_the_givens_filled_in() {
    let extension_fields = ["-q 9 -n 4 -l a".into(), "-q 4 -n 3 -l a -m cached --words".into()];
    for flags in random_problems().into_iter().chain(extension_fields) {
        let key = stdout(&format!("trace {flags} --format markdown"));
        let sheet = stdout(&format!("trace {flags} --blank --format markdown"));
        for (heading, given_columns) in [("The groups", 2), ("The shifts", 1), ("The tests", 2)] {
            let mut expected = table_under(heading, &key);
            for row in expected.iter_mut().skip(1) {
                let label = row.iter().position(|cell| cell == "k" || cell == "λ-exp[k]");
                let lists_shifts = label.is_some_and(|label| row[label] == "k");
                let end = label.filter(|_| lists_shifts).unwrap_or(row.len());
                for column in (given_columns..end).filter(|&column| Some(column) != label) {
                    row[column].clear();
                }
            }
            assert_eq!(table_under(heading, &sheet), expected, "{flags}");
        }
        assert!(table_under("The tests", &sheet).len() > 1, "{flags}");
        assert_eq!(table_under("The field", &sheet), table_under("The field", &key));
        assert!(!sheet.contains("The classes") && !sheet.contains('…'), "{sheet}");
    }
}

#[test]
fn an_exercises_sentences_hold_only_numbers_that_are_given() {
    for flags in random_problems() {
        let values = Vec::from_iter(flags.split(' ').filter_map(|word| word.parse::<u64>().ok()));
        let [q, n, lambda, category] = values[..] else { panic!("{flags}") };
        let order = (1..q).find(|&exponent| lambda.pow(exponent as u32) % q == 1).unwrap();
        let scalars = if category % 2 == 1 { q - 1 } else { 1 };
        let givens = [0, 1, q, n, lambda, category, order, scalars, order * n, scalars * order * n];

        let sheet = stdout(&format!("trace {flags} --blank --format markdown"));
        let citations = ["section 2", "algorithm 3.1", "algorithm 3.2", "1808.03155"];
        let text = citations.iter().fold(prose(&sheet).join("\n"), |text, c| text.replace(c, ""));
        for number in text.split(|c: char| !c.is_ascii_digit()).filter_map(|s| s.parse().ok()) {
            assert!(givens.contains(&number), "{number} in {sheet}");
        }
        let division = text.lines().last().unwrap();
        assert!(division.starts_with("___") && division.ends_with("___"), "{sheet}");
        assert!(text.contains("Into how many classes") && text.contains("Burnside's lemma"));
    }
}

/// Two values of λ with the same order match in different tests, so any trace of the matches, even
/// the number of rows or the width of a gap, would make their exercises differ.
#[test]
fn an_exercise_does_not_depend_on_which_tests_match() {
    for method in ["direct", "cached", "grouped"] {
        for format in ["markdown", "latex"] {
            let page = |lambda: u64, blank: &str| {
                let flags = format!("-q 11 -n 3 -l {lambda} -m {method} --words {blank}");
                let page = stdout(&format!("trace {flags} --format {format}"));
                let page = page.replace(&format!("λ = {lambda}"), "");
                page.replace(&format!(r"\lambda  = {lambda}"), "")
            };
            assert_ne!(page(3, ""), page(9, ""));
            assert_eq!(page(3, "--blank"), page(9, "--blank"));
            assert!(!page(3, "--blank").contains("tikz"));
        }
    }
}
