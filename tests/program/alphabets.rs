//! Checks the features for ordinary necklaces against expected output: colours that are named by
//! `--alphabet` or `--content`, and the note that suggests `-c plain` when the default category
//! gives a different answer.

use crate::run::{fed, json, refusals, stderr, stdout, success};

#[test]
fn the_default_category_is_named_just_when_the_plain_answer_would_differ() {
    assert_eq!(stdout("count -q 4 -n 6 --mirror"), "146\n");
    for arguments in [
        "count -q 4 -n 6 --mirror",
        "count -q 3 -n 10^18 --summary --format json",
        "list -q 3 -n 2",
        "classify -q 3 -n 2 1 2x",
        "table -q 2..5 -n 1..3",
        "trace -q 3 -n 2",
        "compare -q 3 -n 2",
    ] {
        let note = stderr(arguments);
        assert!(note.contains("-c plain") && note.lines().count() == 1, "{arguments}: {note}");
    }
    for arguments in [
        "count -q 2 -n 6",
        "count -q 4 -n 6 -c 3",
        "count -q 4 -n 6 -l 1",
        "count --example 1",
        "count -q 4 -n 6 --weight 0",
        "count --content 1,2,3",
        "count --alphabet abc -n 6",
        "classify -q 3 -n 2 x",
        "table -q 2 -n 1..9",
    ] {
        assert_eq!(stderr(arguments), "", "{arguments}");
    }
}

#[test]
fn an_alphabet_gives_q_and_category_0_and_spells_every_word() {
    for (arguments, printed) in [
        ("count --alphabet ACGT -n 6 --mirror", "430\n"),
        ("count --alphabet abcdef -n 2", "21\n"),
        ("count --content 3,+2,1,+1", "60\n"),
        ("count --content '3 red, 2 blue and 1 green'", "10\n"),
        ("classify --alphabet red,blue,green -n 3 grb", "red blue green\n"),
        ("count --alphabet ACGT -n 6 --mirror -c 3", "146\n"),
        ("classify --alphabet ACGT -n 4 GATC 'T,T,A,C'", "ATCG\nACTT\n"),
        ("classify --alphabet .x -n 4 x..x", "..xx\n"),
        ("classify --alphabet '#.' -n 3 '.##'", "##.\n"),
        ("classify --alphabet +- -n 3 -- -+- +-+", "+--\n++-\n"),
        ("classify --alphabet red,blue,green -n 3 green red blue", "red blue green\n"),
        (
            "classify --alphabet red,blue -n 2 blue-red bluered 'blue red, red red'",
            "red blue\nred blue\nred blue\nred red\n",
        ),
        ("list --alphabet ○● -n 3 --from ○●● --members", "○●●, ●●○, ●○●\n●●●\n"),
        ("list --alphabet blue,red --content '1 red, 2 blue'", "blue blue red\n"),
    ] {
        assert_eq!(stdout(arguments), printed, "{arguments}");
    }
    assert!(stdout("trace --alphabet .x -n 4 --words").contains("k = 2 fixes .x.x, x.x., xxxx"));
    assert!(stdout("code --alphabet .x -n 7 ...x.xx").starts_with("[7, 4, 3]"));
    assert_eq!(json("code --alphabet .x -n 7 ...x.xx")[0]["polynomials"][0], "x^3+x+1");
    assert!(stdout("code --alphabet .x --matrix xx. .xx").contains("[3, 2, 2]"));
}

#[test]
fn what_list_prints_reads_back_whatever_the_names() {
    for names in ["ACGT", ".x", "+-", "#\"", "=\\{", "a,ab,b", "light-blue,$,word", "漢字😀", ";|"]
    {
        let flags = format!("--alphabet {} -n 3", shlex::try_quote(names).unwrap());
        let text = stdout(&format!("list {flags}"));
        for format in ["text", "csv", "json", "csv --members", "json --members"] {
            let listed = stdout(&format!("list {flags} --format {format}"));
            assert_eq!(
                success(fed(&format!("classify {flags}"), listed.as_bytes())),
                text,
                "{listed}"
            );
        }
        let classified = success(fed(&format!("classify {flags} --format csv"), text.as_bytes()));
        assert_eq!(success(fed(&format!("classify {flags}"), classified.as_bytes())), text);
    }
}

/// Colour names must be escaped, so that they are not read as a spreadsheet formula, or as SVG,
/// LaTeX or Markdown markup.
#[test]
fn names_stay_text_in_every_export() {
    assert!(stdout("list --alphabet =1 -n 2 --format csv").contains("\n'=1,2\n"));
    let svg = stdout("list --alphabet '<b>,$&' -n 2 --format svg");
    assert!(svg.contains("&#60;b&#62; $&#38;") && !svg.contains("<b>"));
    let tikz = stdout(r"list --alphabet '\a,%' -n 2 --format tikz");
    assert!(tikz.contains(r"\texttt{\symbol{92}a \symbol{37}}") && !tikz.contains('%'));
    assert!(stdout("trace --alphabet '*_' -n 2 --words --format markdown").contains(r"\*\_"));
}

/// In an SVG drawing, a bead named "red" must be drawn in red.
#[test]
fn a_bead_that_is_named_for_a_colour_has_it_on_a_sheet() {
    let svg = stdout("list --content '2 red, 1 blue' --format svg");
    assert_eq!((svg.matches("#D70000").count(), svg.matches("#005FFF").count()), (2, 1));
}

#[test]
fn bad_alphabets_and_beads_are_refused_with_their_positions() {
    insta::assert_snapshot!(refusals(&[
        "count --alphabet ACGA -n 3",
        "count --alphabet red,blue,red -n 3",
        "count --alphabet red,,blue -n 3",
        "count --alphabet 'red,light blue' -n 3",
        "count --alphabet A -n 3",
        "count --alphabet ACGT -q 5 -n 3",
        "count --alphabet ACGT --content 1,2",
        "count --content '1 red, 2 red'",
        "count --content 3,-2,1,-1",
        "count --alphabet abcdef -n 3 -c 3",
        "list --alphabet ACGT -n 3 --notation digits",
        "list --alphabet ACGT -n 3 --from AXA",
        "classify --alphabet ACGT -n 4 GATC GAUC",
        "classify --alphabet ACGT -n 4 GAT",
        "classify --alphabet .x -n 4 ..xy",
        "classify --alphabet red,blue -n 3 'red pink blue'",
    ]));
}

/// If `#` is in the alphabet, it must be read as a symbol, and not as the start of a comment.
#[test]
fn a_bead_may_be_the_mark_of_a_comment() {
    assert!(stdout("code --alphabet '.#' -n 3 '##.' '.#.'").starts_with("[6, 3, 3]"));
    let rows = success(fed("code --alphabet '.#' --matrix --format matrix", b"#.#\n.##\n"));
    assert_eq!(rows, "#.#\n.##\n");
    for flag in ["--generator ...x.xx", "--generator x^3+x+1", "--check x^4+x^2+x+1"] {
        assert!(stdout(&format!("code --alphabet .x -n 7 {flag}")).starts_with("[7, 4, 3]"));
    }
}
