//! Checks `list` on questions about ordinary necklaces, such as `--unlabelled` and `--avoid`.

use serde_json::json;

use crate::run::{json, stdout};

#[test]
fn members_and_sizes_are_listed_in_every_text_format() {
    let list = "list -q 2 -n 4 --unlabelled --notation digits";
    assert_eq!(stdout(&format!("{list} --from 0010")), "0011\n0101\n");
    assert_eq!(
        stdout(&format!("{list} --members --limit 2")),
        "0000, 1111\n0001, 0010, 0100, 1000, 1110, 1101, 1011, 0111\n"
    );
    assert_eq!(
        stdout(&format!("{list} --format csv")),
        "representative,size\n0000,2\n0001,8\n0011,4\n0101,2\n"
    );
    assert_eq!(
        json("list --alphabet ACGT -n 2 --reverse-complement --avoid A --members"),
        [
            json!({"representative": "CC", "size": 2, "members": ["CC", "GG"]}),
            json!({"representative": "CG", "size": 2, "members": ["CG", "GC"]}),
        ]
    );
}

/// Five different colours out of 65,536 can be chosen in 65,536 · 65,535 ⋯ 65,532 ways.
#[test]
fn a_huge_size_is_exact() {
    let size = (65_532..=65_536u128).product::<u128>().to_string();
    let list = "list -q 65536 -n 5 --unlabelled --from x^3+2x^2+3x+4";
    assert_eq!(json(list)[0]["size"], size);
    assert!(stdout(&format!("{list} --format csv")).ends_with(&format!(",{size}\n")));
    assert!(stdout(&format!("{list} --format tikz")).contains(r"$1.21\times 10^{24}$ words"));
}

#[test]
fn a_sheet_names_its_question() {
    let sheet = stdout("list --alphabet ACGT -n 2 --reverse-complement --avoid A --format svg");
    let title =
        "2 classes: necklaces of 2 beads in 4 colours, avoiding A, up to reverse complement";
    assert!(sheet.contains(title), "{sheet}");
}
