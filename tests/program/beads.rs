//! Checks how the flags that describe beads are read: `--beads`, `--content` and `--avoid`. Also
//! checks the notes that say how a flag was understood.

use crate::run::{refusals, stderr, stdout};

#[test]
fn a_list_of_beads_names_the_colours_and_gives_the_content() {
    for (arguments, printed) in [
        ("count --beads 1,1,1,2,2", "2\n"),
        ("count --beads AAA", "1\n"),
        ("count --beads AAABB -q 2 -n 5", "2\n"),
        ("list --beads BABAA", "AAABB\nAABAB\n"),
        ("list --beads '[10, 9, 9]'", "9 9 10\n"),
        ("list --beads \"['a', 'b', 'a']\"", "aab\n"),
        ("list --beads red,red,blue", "red red blue\n"),
        ("list --beads 'red, red and blue'", "red red blue\n"),
        ("list --beads red-blue-red", "red red blue\n"),
        ("list --beads xx-x", "-xxx\n"),
        ("list --beads red,red", "red red\n"),
        ("list --beads taa --alphabet TGCA", "TAA\n"),
        ("list --beads '[t, a, a]' --alphabet ACGT", "AAT\n"),
        ("classify --beads AAABB babaa", "AABAB\n"),
        ("table --beads AAABB --format bfile", "5 2\n"),
    ] {
        assert_eq!(stdout(arguments), printed, "{arguments}");
    }
}

#[test]
fn a_shuffled_list_of_beads_counts_as_its_content_does() {
    let mut rng = fastrand::Rng::with_seed(34);
    for round in 0..20 {
        let content = Vec::from_iter((0..rng.usize(2..5)).map(|_| rng.usize(1..5)));
        let mut beads = Vec::from_iter(
            content.iter().zip(["p", "q", "r", "s"]).flat_map(|(&count, name)| vec![name; count]),
        );
        rng.shuffle(&mut beads);
        assert_eq!(
            stdout(&format!("count --mirror --beads '{}'", beads.join(["", ",", " "][round % 3]))),
            stdout(&format!("count --mirror --content '{content:?}'"))
        );
    }
}

#[test]
fn a_content_is_read_from_english() {
    for (content, first) in [
        ("'2 amber and 1 jade beads'", "amber amber jade"),
        ("'2 amber beads, 1 jade bead.'", "amber amber jade"),
        ("'two beads of amber & one bead of jade'", "amber amber jade"),
        ("'2 red, 1 blue, and 1 green bead'", "red red blue green"),
        ("'2 beads, 1 red'", "beads beads red"),
        ("'2 red 1 beads'", "red red beads"),
        ("'2 RED, 1 Blue' --alphabet blue,red", "blue red red"),
    ] {
        assert_eq!(stdout(&format!("list --limit 1 --content {content}")).trim(), first);
    }
}

#[test]
fn a_word_to_avoid_may_have_separators_between_single_beads() {
    // The necklaces of six beads with no two neighbouring 0s number 5 (OEIS A000358).
    for flags in [
        "-q 2 --avoid 0,0",
        "-q 2 --avoid 0-0",
        "--alphabet red,blue --avoid 'red red'",
        "--alphabet red,blue --avoid RED,Red",
    ] {
        assert_eq!(stdout(&format!("count -n 6 {flags}")), "5\n", "{flags}");
    }
}

#[test]
fn a_note_is_printed_once_if_a_flag_may_have_been_meant_another_way() {
    assert_eq!(stdout("count --content '[1,1,1,2,2]'"), "180\n");
    for command in ["count", "table", "list", "classify"] {
        let note = stderr(&format!("{command} --content '[1,1,1,2,2]'"));
        assert!(note.contains("--beads") && note.lines().count() == 1, "{command}: {note}");
    }
    for flags in [
        "--content 3,3",
        "--content 3,2,1",
        "--content 2,2,2,2",
        "--content 4,3,2,1",
        "--content 1,1,2,2 --alphabet ACGT",
        "--beads 1,1,2",
        "-q 2 -n 8 --weight 3",
        "--alphabet TACG -n 3 --reverse-complement",
    ] {
        assert_eq!(stderr(&format!("count {flags}")), "", "{flags}");
    }

    let notes = [
        "--content '[1,1,1,2,2]'",
        "--beads 6",
        "--alphabet x. -n 8 --weight 3",
        "--alphabet ACGT -n 3 --weight 1",
        "--alphabet ACG -n 3 --reverse-complement",
        "--alphabet 0123456789 -n 3 --reverse-complement",
        "--example 7 --unlabelled",
    ];
    let noted = |flags| format!("{flags}\n{}", stderr(&format!("count {flags}")));
    insta::assert_snapshot!(notes.map(noted).concat());
}

#[test]
fn bad_beads_and_words_to_avoid_are_refused() {
    insta::assert_snapshot!(refusals(&[
        "count --beads AAB --content 2,1",
        "count --beads AAB -q 3",
        "count --beads AAB -n 4",
        "count --beads AAX --alphabet ACGT",
        "count --beads ''",
        "count --beads 1,,2",
        "count --beads 'AAA BB'",
        "count --beads '3 A, 2 B'",
        "count --content '1 RED, 2 red' --alphabet red,blue",
        "count -q 2 -n 6 --avoid 00,11",
        "count -q 2 -n 6 --avoid '00 11'",
        "count -q 13 -n 6 --avoid 00-11",
        "count -q 2 -n 6 --avoid 012",
        "count -q 4 -n 6 --avoid GG",
        "count --alphabet ACGT -n 6 --avoid GG,CC",
        "count -q 3 -n 3 -l 2 --unlabelled",
        "count --no-equal-neighbours",
        "classify GATC",
        "code -q 2 -n 3 --beads AAB",
        "search -q 2 --length 6 --dimension 3 --avoid 00",
        "survey -q 2 --unlabelled",
        "compare -q 2 -n 3 --reverse-complement",
    ]));
}
