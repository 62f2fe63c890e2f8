//! Tests of `list` over large fields, where the first class of a shard repeats a few digits
//! throughout its length.

use crate::run::{json, stdout};

#[test]
fn each_shard_of_a_vast_list_starts_at_a_representative() {
    for category in ["-l 17", "-c 0"] {
        let flags = format!("-q 65521 -n 4096 {category}");
        let first = |shard| stdout(&format!("list {flags} --shard {shard}/4 --limit 1"));
        let (second, last) = (first(2), first(4));
        assert_ne!(second, last);
        for word in [second, last] {
            let word = word.trim();
            let class = json(&format!("classify {flags} '{word}'")).remove(0);
            assert_eq!(class["representative"], word);
            assert_eq!(stdout(&format!("list {flags} --from '{word}' --limit 1")).trim(), word);
        }
    }
}

/// Over GF(67), the search skips digits that a tie rules out. Its shards must still hold, in order,
/// exactly the words that are no greater than any multiple of any of their shifts.
#[test]
fn shards_over_a_large_field_tile_the_least_words() {
    const Q: u32 = 67;
    for (flags, lambda, scalars) in [("-c 0", 1, 1), ("-c 2 -l 66", 66, 1), ("-l 2", 2, Q - 1)] {
        let is_least = |word: &[u32; 3]| {
            let shift = |&[a, b, c]: &[u32; 3]| Some([b, c, a * lambda % Q]);
            let mut shifts = std::iter::successors(Some(*word), shift).take(6);
            shifts.all(|shifted| (1..=scalars).all(|t| shifted.map(|c| c * t % Q) >= *word))
        };
        let words = (0..Q.pow(3)).map(|value| [value / Q / Q, value / Q % Q, value % Q]);
        let expected = Vec::from_iter(words.filter(is_least).map(polynomial));

        let shard = |index| stdout(&format!("list -q {Q} -n 3 {flags} --shard {index}/5"));
        assert!(String::from_iter((1..=5).map(shard)).lines().eq(&expected), "{flags}");
    }
}

/// Writes the polynomial with these coefficients, highest degree first, as `list` does.
fn polynomial(word: [u32; 3]) -> String {
    let term = |(coefficient, power): (u32, &str)| match coefficient {
        0 => None,
        1 if !power.is_empty() => Some(power.to_string()),
        _ => Some(format!("{coefficient}{power}")),
    };
    let terms = Vec::from_iter(word.into_iter().zip(["x^2", "x", ""]).filter_map(term));
    if terms.is_empty() { "0".into() } else { terms.join("+") }
}
