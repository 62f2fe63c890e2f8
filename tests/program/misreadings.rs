//! Checks the notes, errors and wording that keep a newcomer from misreading a question or its
//! working.

use crate::run::{fed, refusal, stderr, stdout};

/// Returns a command's output on one line, with single spaces.
fn flat(arguments: &str) -> String {
    Vec::from_iter(stdout(arguments).split_whitespace()).join(" ")
}

#[test]
fn doubtful_flags_get_a_note_and_clear_ones_do_not() {
    for (arguments, phrase) in [
        ("count -q 12 -n 3 --avoid 10", "the 2 beads 1-0; for the one colour 10, write 10-"),
        ("table -q 2..12 -n 3 --avoid 110", "the 3 beads 1-1-0"),
        ("count -n 3 --alphabet A-Z", "3 colours A, -, Z; it takes no ranges"),
        ("count -n 3 --alphabet 26", "use -q 26"),
        ("count --beads red,Red,blue,blue", "'red' and 'Red' are two colours"),
        ("count --content '3 red, 2 Red'", "'red' and 'Red' are two colours"),
        ("count --beads 'light blue, red'", "write light-blue"),
        ("explain --alphabet '♥,♠' -n 3 --format latex", "LuaLaTeX"),
        ("list --beads '♥♥♠' --format tikz", "LuaLaTeX"),
        ("classify -n 12 --notation set '{0,4,7}' 2 5 9", "3 arguments as {2,5,9}; put each set"),
        ("count --content '3 light blue, 2 dark blue'", "cannot hold a space, as 'light blue'"),
        ("count -q 2 -n 99 --avoid 000 --weight 50", "list has no such limit"),
        ("classify -q 3 -n 2 -c 1 --aperiodic --notation digits 12", "to a multiple of itself"),
        ("classify -q 12 -n 3 --avoid 1-0 --notation digits 102", "contains 1-0,"),
        ("classify -q 12 -n 3 --avoid 10- --notation digits a02", "contains colour 10,"),
    ] {
        assert!(stderr(arguments).contains(phrase), "{arguments}: {}", stderr(arguments));
    }
    for flags in [
        "-q 10 --avoid 10",
        "-q 12 --avoid 00 --avoid 10- --avoid 1-0 --avoid 12",
        "--alphabet 01",
        "--alphabet 012",
        "--alphabet 1234",
        "--alphabet x-o",
        "--alphabet ACGT-",
        "--alphabet aAbB",
        "--alphabet sky-blue,red",
        "--alphabet '♥,♠'",
        "--alphabet é,e --format latex",
    ] {
        assert_eq!(stderr(&format!("explain -n 3 {flags}")), "", "{flags}");
    }
}

#[test]
fn other_spellings_are_read() {
    assert_eq!(stdout("count -q 7 -n 600000000 -c plain --modulo 1e9+7"), "158379131\n");
    assert_eq!(stdout("classify -n 12 --notation set '{0,4,7}' 2 5 9").lines().count(), 2);
}

#[test]
fn several_files_and_compressed_files_are_refused_as_such() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, bytes: &[u8]| {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        format!("'{}'", folder.path().join(name).display())
    };
    let refused = |files: String| refusal(fed(&format!("classify --alphabet ACGT {files}"), b""));
    let both = format!("{} {}", file("e.fa", b">a\nAC\n"), file("e.txt", b"GT\n"));
    assert!(refused(both).contains("give one file at a time"));
    assert!(refused(file("e.fa.gz", b"\x1f\x8b\x08\0")).contains("compressed with gzip"));
}

#[test]
fn a_question_and_its_working_are_in_the_users_terms() {
    for (arguments, phrase) in [
        ("explain -q 12 -n 3 --avoid 10 --avoid 11-", "avoiding 1-0 and colour 11"),
        ("explain -q 3 -n 2 -c 1 --aperiodic", "maps to a multiple of themselves"),
        ("explain -q 3 -n 2 -c 2 -l 2 --aperiodic", "themselves times a power of λ"),
        ("explain -q 3 -n 2 -c 0 --aperiodic", "repeat a shorter word"),
        ("explain --alphabet ACGT -n 4 --avoid AA --reverse-complement", "avoid AA, and so TT."),
        ("explain -q 2 -n 6 --avoid 001 --mirror", "avoid 001, and so 100."),
        ("explain -q 2 -n 6 --avoid 001 --mirror", "To find H(s, p)"),
        ("explain -q 2 -n 6 --unlabelled --mirror", "Q(s, p) is found"),
        ("explain -q 2 -n 6 --avoid 00 --format markdown", "| (none) | 1 | 1 | | 0 | 1 | 0 |"),
        ("explain --alphabet x. -n 8 --avoid ..", "avoiding '..'"),
        ("explain --content '3 red, 2 blue' --format markdown", "(3 red, 2 blue)"),
        ("explain -q 2 -n 9", "order 9 means a turn by 1, 2, 4, 5, 7 or 8."),
        ("explain --beads AAAA", "4 beads in 1 colour (4 A)"),
        ("table --alphabet ACGT -n 1..3 --avoid GA", "avoiding GA"),
        ("table --alphabet '*x' -n 3 --avoid '**' --format markdown", r"avoiding '\*\*'"),
        ("table -q 2 -n 1..3 --avoid 001 --notation digits-low", "avoiding 001"),
    ] {
        assert!(flat(arguments).contains(phrase), "{arguments}: {}", flat(arguments));
    }
    for blank in ["", "--blank"] {
        let page = flat(&format!("explain --alphabet x. -n 8 --weight 3 {blank}"));
        assert!(!page.contains("nonzero") && !page.contains("weight"), "{page}");
    }
    assert!(!flat("explain -q 2 -n 6 --avoid 00 --blank").contains("matrix"));
}
