//! Tests of the Classes screen.

use insta::assert_snapshot;
use ratatui::style::Color;

use super::User;
use crate::common::text::subscript;

#[test]
fn snapshots() {
    assert_snapshot!("example_5", User::new().press("x 5 3 Down Right m").sees());
    assert_snapshot!(
        "ring",
        User::on("7", "6", "3").sized(160, 48).press("3 / 2x^5+x^3+4x+6 Enter").sees()
    );
}

#[test]
fn examples_1_to_5_show_each_of_the_papers_classes_whole() {
    let mut user = User::new();
    for example in 1..=5 {
        let prefix = format!("{example}: ");
        let classes = include_str!("../../../tests/data/paper-classes.txt")
            .lines()
            .filter_map(|line| line.strip_prefix(&prefix));
        user.press(&format!("x {example} 3"));
        for members in classes.filter(|&members| members != "0") {
            // The paper starts each class with its least word.
            let name = members.split(", ").next().unwrap();
            let screen = user.sees();
            let (_, pane) = screen.split_once(&format!("╭ The class of {name}: ")).unwrap();
            let rows = pane.lines().skip(1).take_while(|line| line.starts_with('│'));
            let text = rows.collect::<String>().replace("× ", "×");
            let mut shown: Vec<&str> = text
                .split([' ', '│', '▶'])
                .filter(|cell| !cell.is_empty() && !cell.starts_with('×'))
                .collect();
            let mut members: Vec<&str> = members.split(", ").collect();
            shown.sort_unstable();
            members.sort_unstable();
            assert_eq!(shown, members, "{name} of Example {example}");
            user.press("Down");
        }
    }
}

#[test]
fn a_wide_list_names_and_lists_the_classes_as_examples_1_to_5_do() {
    let mut user = User::new().sized(400, 60);
    for example in 1..=5 {
        let prefix = format!("{example}: ");
        let classes = include_str!("../../../tests/data/paper-classes.txt")
            .lines()
            .filter_map(|line| line.strip_prefix(&prefix));
        let screen = user.press(&format!("x {example} 3")).sees();
        for (number, members) in (1..).zip(classes) {
            let name = format!(" E{} ", subscript(number));
            let row = screen.split_once(&name).unwrap().1.split_once('│').unwrap().0;
            let mut cells: Vec<&str> = row.split([' ', ',']).filter(|c| !c.is_empty()).collect();
            if members != "0" {
                assert_eq!(cells.remove(0), char::from(b'a' + number - 1).to_string());
            }
            let mut members: Vec<&str> = members.split(", ").collect();
            let weight = members[0].split('+').filter(|&term| term != "0").count();
            let numbers: Vec<&str> = cells.drain(1..3).collect();
            assert_eq!(numbers, [weight.to_string(), members.len().to_string()]);
            cells.sort_unstable();
            members.sort_unstable();
            assert_eq!(cells, members, "{name} of Example {example}");
        }
    }
}

#[test]
fn a_class_keeps_the_papers_name_in_a_narrowed_list_and_in_the_gallery() {
    let mut user = User::new();
    user.press("3").expect("E₈   0").expect("E₁ as in the paper");
    user.press("w 2 Enter").expect("E₅ e x+5").press("v").expect("E₅ e x+5");
    User::on("3", "8", "2").press("3").expect_no("E₁");
}

#[test]
fn a_short_list_has_a_gallery_below_it_if_there_is_room() {
    User::new().press("3").expect_no("╭ Gallery");
    User::on("3", "8", "2").sized(160, 48).press("3").expect_no("╭ Gallery");
    let screen = User::new().sized(160, 48).press("3").expect("╭ Gallery").sees();
    assert_eq!(screen.matches("E₇ g x+8").count(), 2, "{screen}");
}

#[test]
fn shifting_takes_a_word_round_its_class_as_the_paper_does() {
    let mut user = User::new();
    user.press("x 3 3 Down");
    for word in ["x+2", "2x+2", "2x+4", "4x+4", "4x+3", "3x+3", "3x+1", "x+1"] {
        user.expect("class of x+1:").press("Right").expect(&format!("▶{word} "));
    }
    user.press("Left").expect("▶3x+1 ").press("m").expect("no scaling");
}

#[test]
fn a_typed_word_leads_to_its_class_or_is_explained() {
    let mut user = User::new();
    user.press("3 / 7x+2 Enter").expect("The class of x+5: 10 members").expect("▶7x+2 ");
    user.press("/ x+11 Enter").expect("column 3: the coefficient '11' is not below q = 11");
}

#[test]
fn a_huge_list_scrolls_and_knows_its_numbers_after_any_jump() {
    let mut user = User::on("3", "67", "2");
    user.press("3").press(&"PgDn ".repeat(50)).expect(" index 501");
    user.press("g 10^20 Enter Down").expect(" index 100000000000000000001");
    user.press("g 50% Enter").expect(&format!(" index {}", ((3u128.pow(67) - 3) / 134 + 2) / 2));
    user.press("g 10^40 Enter").expect("the list ends before that index").press("Esc");
    let screen = user.press("r").expect(" index ").sees();
    user.press(&"PgUp ".repeat(50)).press(&"PgDn ".repeat(50));
    assert_eq!(
        user.sees().lines().take(15).skip(4).collect::<Vec<_>>(),
        screen.lines().take(15).skip(4).collect::<Vec<_>>()
    );
    // For a prime n and q = 3 there are (3ⁿ − 3) / 2n + 2 classes.
    let last = (3u128.pow(67) - 3) / 134 + 1;
    user.press("End").expect(&format!(" index {last}"));
    user.press("Home").expect(" index 0");
}

#[test]
fn past_the_limits_the_sizes_are_still_shown() {
    User::on("2", "10^6", "1")
        .press("3")
        .expect("past the limit of 4,096")
        .expect("500,000")
        .expect("(301,024 digits)");
}

#[test]
fn the_ring_tells_the_moves_that_were_made_and_when_they_equal_a_scaling() {
    let mut user = User::new().sized(160, 48);
    user.press("3 / x+5 Enter Right")
        .expect("shifted once")
        .expect("equals scaling by 5")
        .expect(" x+5   ▶5x+3 ");
    // 9 · 5 = 1 in GF(11).
    user.press("mmmmmmmm").expect("scaled by 9").expect("unchanged: a match");
    user.press("Left Left").expect("shifted back once");
}

#[test]
fn every_screen_saves() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::new();
    for (screen, name, start) in [
        ("1", "example.md", "# Counting necklaces: q = 11"),
        ("1", "example.tex", "\\documentclass"),
        ("2", "costs.csv", "q,n,lambda,category,method,count,"),
        ("3", "classes.svg", "<svg"),
        ("3", "members.txt", "0\n1, x, 2, 2x, "),
        ("4", "table.md", "Classes in category 3"),
    ] {
        let path = folder.path().join(name);
        user.press(screen).sees();
        user.press("s").send(&super::Event::Paste(path.display().to_string()));
        user.press("Enter").expect("Saved");
        assert!(std::fs::read_to_string(path).unwrap().starts_with(start), "{name}");
    }
}

#[test]
fn restrictions_narrow_the_list_and_the_table_but_not_the_race() {
    let mut user = User::new().sized(120, 36);
    user.press("3 b").expect("only if λ² = 1");
    user.press("n 3,3 Enter")
        .expect("q 2    n 6")
        .expect("4 classes")
        .expect("Necklaces (content 3,3): 4");
    user.press("b").expect("3 classes").press("p").expect("2 classes").press("4").expect("[2]");
    user.press("1").expect("Bracelets (content 3,3, aperiodic): 2");
    user.press("2").expect("This counts all classes").press("End").expect("78: 14 classes");
    user.press("3 u")
        .expect("14 classes")
        .press("w 2 Enter")
        .expect("3 classes")
        .press(">")
        .expect("4 classes");
    user.press("/ x+1 Enter")
        .expect("the word has weight 2")
        .press("Esc w 7 Enter")
        .expect("No class fits");
    user.press("End Down Home g 0 Enter")
        .expect("the list ends")
        .press("Esc r")
        .expect("whole list");
}

#[test]
fn picking_a_bar_narrows_the_list() {
    let mut user = User::new().sized(120, 36);
    // Two of Example 5's classes have 10 words, and one has weight 1.
    user.press("3")
        .click("10       2")
        .expect("2 classes")
        .expect("f x+6")
        .click("▶10       2")
        .expect("8 classes");
    user.click(" 2       6").expect("6 classes").expect("Classes (weight 2): 6");
}

#[test]
fn end_reaches_the_last_class_of_a_large_field() {
    let problem = necklaces::Problem::new(65_521, 7, 17, Default::default()).unwrap();
    let last = necklaces::count::closed_form(&problem).to_biguint().unwrap() - 1u8;
    User::on("65521", "7", "17").press("3 End").expect(&format!(" index {last}"));
}

/// The ASCII text inside the pane with this title, on one line and with single spaces.
pub fn pane(screen: &str, title: &str) -> String {
    let lines: Vec<Vec<char>> = screen.lines().map(|line| line.chars().collect()).collect();
    let top = screen.lines().position(|line| line.contains(&format!("╭ {title} "))).unwrap();
    let line = screen.lines().nth(top).unwrap();
    let left = line[..line.find(&format!("╭ {title} ")).unwrap()].chars().count();
    let rows = lines[top + 1..].iter().take_while(|row| row[left] == '│');
    let inside = rows.flat_map(|row| row[left + 1..].iter().take_while(|&&c| c != '│'));
    let text: String = inside.filter(|c| c.is_ascii()).collect();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_displayed_keys_lead_to_the_bracelets_of_3_red_2_blue_and_1_green() {
    let mut user = User::new();
    user.press("3").expect("n content (3 red, …)").press("n").expect("3 red, 2 blue, 1 green");
    user.answers("3 red, 2 blue, 1 green").expect("10 classes").expect("b bracelets");
    user.press("b")
        .expect("6 classes")
        .expect("Bracelets (3 red, 2 blue, 1 green): 6")
        .expect("v gallery");
    let screen = user.press("v").sees();
    // Each of the six rings has 3 red, 2 blue and 1 green bead. The legend adds one of each colour.
    let beads = ["(r)", "(b)", "(g)"].map(|bead| screen.matches(bead).count() - 1);
    assert_eq!(beads, [18, 12, 6], "{screen}");
    let red = user
        .frame()
        .content
        .iter()
        .filter(|cell| cell.bg == Color::Indexed(160))
        .all(|cell| cell.symbol() == "r");
    assert!(red && user.frame().content.iter().any(|cell| cell.bg == Color::Indexed(160)));
    user.press("/ grrbrb Enter")
        .expect("the class of rrbrbg")
        .press("n")
        .expect("▶ 3 red, 2 blue, 1 green");
}

#[test]
fn the_charts_describe_the_list_beside_them() {
    let mut user = User::new();
    let screen = user.press("3 n 3,2,1 Enter b").sees();
    assert_eq!(
        pane(&screen, "6 classes:"),
        "word size 000112 12 000121 6 001012 12 001021 12 001102 12 010102 6"
    );
    assert_eq!(pane(&screen, "By size"), "size classes 12 4 6 2");
    assert_eq!(pane(&screen, "By weight"), "weight classes 3 6");
    // Of the 9 binary Lyndon words of length 6, three have weight 3.
    let screen = User::on("2", "6", "1").press("3 p w 3 Enter").expect_no("log scale").sees();
    assert_eq!(
        (pane(&screen, "By size"), pane(&screen, "By weight")),
        ("size classes 6 3".into(), "weight classes 3 3".into())
    );
}

#[test]
fn the_gallery_is_moved_through_like_the_list() {
    let mut user = User::with_alphabet("ACGT", 6).sized(200, 60);
    let screen = user.press("3 v").sees();
    assert!(screen.matches("(A)").count() > 250, "{screen}");
    for keys in ["Down", "PgDn PgDn", "End", "Up", "g 350 Enter", "/ GATTAC Enter", "Home"] {
        let screen = user.press(keys).sees();
        let name = screen.split_once("▶ ").unwrap().1[..6].to_owned();
        user.press("v").expect(&format!("▶ {name} ")).press("v");
    }
    user.click("AAAACG").expect("▶ AAAACG");
}

#[test]
fn plain_necklaces_are_beads_until_polynomials_are_asked_for() {
    let mut user = User::on("2", "4", "1");
    user.press("e Tab Tab Tab 0 Enter 3").expect("b 0011").expect_no("x+1");
    user.press("/ x^2+1 Enter").expect("▶0101").press("/ 1110 Enter").expect("▶1110");
    assert_eq!(user.send(&super::events("y")[0]), super::InputOutcome::Copy("x^3+x^2+x".into()));
    user.press("/ 1 Enter")
        .expect("▶0001")
        .press("a")
        .expect("b x+1")
        .press("a a a")
        .expect("b {0,1}")
        .press("a")
        .expect("Notation: beads")
        .expect("b 0011");
}

#[test]
fn a_class_has_one_name_on_every_screen() {
    let mut user = User::new().sized(120, 36);
    for keys in ["w", "3", "v", "v w 2 Enter"] {
        user.press(keys).expect("e x+5");
    }
}

#[test]
fn the_category_is_chosen_from_a_list_of_moves_and_counts() {
    let mut user = User::on("4", "6", "1");
    let list = pane(&user.press("3 b e Tab Tab Tab").sees(), "Category:");
    assert!(list.starts_with("3 twisted-scaled 146 Rotate"), "{list}");
    assert!(
        list.ends_with("0 plain 430 Rotate the beads, and nothing else: ordinary necklaces."),
        "{list}"
    );
    user.click("nothing else")
        .expect("category 0 plain")
        .expect("430 classes")
        .expect_no("editing");
}
