//! Tests of the user's question: how it is changed and stated, and how Classes and Table answer it.

use std::collections::{BTreeMap, BTreeSet};

use necklaces::{Notation, Restriction};

use super::classes::pane;
use super::{InputOutcome, User, events};
use crate::common::Opening;
use crate::common::text::Spelling;

#[test]
fn snapshots() {
    insta::assert_snapshot!("panel", User::new().press("x h f Down Down").sees());
    insta::assert_snapshot!("examples", User::new().sized(76, 22).press("x").sees());
}

#[test]
fn each_new_example_is_stated_and_answered() {
    for (key, statement, count) in [
        ("e", "Unlabelled necklaces", 30),
        ("f", "Necklaces (no equal neighbours)", 14),
        ("g", "Necklaces (avoiding '..')", 8),
        ("h", "Necklaces (aperiodic, up to reverse complement: A–T, C–G)", 10),
    ] {
        let mut user = User::new().sized(120, 36);
        user.press(&format!("x {key}")).expect(&format!("╭ {count} classes"));
        for screen in ["3", "4", "1"] {
            user.press(screen).expect(&format!("{statement}: {count} "));
        }
        user.press("4").expect(&format!("[{count}]"));
        user.press("2").expect("ignores your question").expect_no(statement);
        user.press("5").expect_no(statement);
    }
}

#[test]
fn the_same_keys_ask_on_every_screen_and_switch_to_category_0() {
    for screen in ["1", "3", "4"] {
        let mut user = User::on("2", "9", "1");
        user.press(screen).press("f c").expect("the category is now 0").expect("How many? 30");
        user.press("c b a 00 Enter").expect("[✓] avoid words").expect("How many? 9");
        user.press("Esc").expect("category 0").expect("Bracelets (avoiding 00): 9");
        user.press("u").expect("All necklaces").press("p").expect("(aperiodic): 56");
    }
}

#[test]
fn the_mouse_opens_the_panel_and_changes_a_setting() {
    let mut user = User::on("3", "6", "1");
    user.click("All necklaces").click("no equal neighbours").expect("How many? 14");
    user.click("avoid words").expect("Words to avoid").press("Esc").expect("▶ a [ ] avoid");
    user.press("Up Enter").expect("How many? 130").click("Table").expect_no("How many?");
}

#[test]
fn words_to_avoid_are_prefilled_and_a_bad_answer_is_kept() {
    let mut user = User::with_alphabet("red,blue", 4);
    user.press("3 f a").answers("red red, blue pink").expect("'pink' is not in the alphabet");
    user.expect("▶ red red, blue pink").press("Ctrl-U").answers("red red and blue blue");
    user.expect("How many? 1").press("a").expect("▶ red red, blue blue");
    user.press("Ctrl-U Enter").expect("How many? 6");
    User::on("3", "4", "2").press("f a 13 Enter").expect("the colour 3, but q = 3");
}

#[test]
fn step_writes_a_word_to_avoid_in_the_direction_in_which_it_was_typed() {
    let mut user = User::on("2", "6", "1").sized(160, 48);
    user.app.session.open(&Opening {
        problem: user.app.screens.problem().clone(),
        restriction: Restriction::default(),
        example: None,
        spelling: Some(Spelling::Notation(Notation::DigitsLow)),
    });
    user.press("f a 001 Enter Esc Home").expect("Necklaces (avoiding 001)");
    user.expect("in 2 colours (avoiding 001)?").expect_no("avoiding 100");
}

#[test]
fn the_table_gives_the_working_of_the_selected_count() {
    User::new().press("x b 4").expect("[6]").expect("72 fixed words / 12 moves");
}

#[test]
fn a_named_weight_says_which_beads_it_counts() {
    let mut user = User::with_alphabet("x.", 8);
    user.press("3 w").expect("other than 'x'").press("3 Enter").expect("(3 beads of .): 7");
}

#[test]
fn naming_the_colours_changes_the_partners_everywhere() {
    let mut user = User::on("4", "2", "1").sized(120, 36);
    user.press("3 f r Esc").expect("0–3, 1–2): 6").press("/ 11 Enter").expect("The class of 11");
    user.press("e ATCG Enter").expect("A–T, C–G): 6").press("/ TT Enter").expect("The class of AA");
    user.press("4").expect("[6]").expect("partners are A–T, C–G");
    user.press("Right").expect("partners are 0–4, 1–3, 2–2");
}

#[test]
fn settings_that_stop_applying_are_named_and_come_back() {
    let mut user = User::on("3", "6", "1").sized(120, 36);
    user.press("3 f c a 22 Enter Esc e 2 Enter").expect("Set aside until");
    user.expect("Unlabelled necklaces: 8; set aside here: avoiding 22");
    user.press("e Tab Tab Tab").expect("with settings set aside: ").press("1 Enter");
    user.expect("All necklaces; set aside here: unlabelled, avoiding 22");
    user.press("e 3 Tab Tab Tab 0 Enter").expect("Unlabelled necklaces (avoiding 22)");
}

#[test]
fn the_editor_previews_the_count_for_the_question() {
    let list = pane(&User::new().press("x e 1 e Tab Tab Tab").sees(), "Category:");
    assert!(list.contains("0 plain 30 Rotate"), "{list}");
}

#[test]
fn a_long_question_is_stated_whole_in_the_smallest_terminal() {
    let mut user = User::with_alphabet("ACGT", 6).sized(76, 22);
    user.press("f b r p e a GATC Enter Esc");
    for screen in ["1", "3", "4"] {
        user.press(screen).expect_sentence(
            "Bracelets (aperiodic, no equal neighbours, avoiding GATC, up to reverse complement: \
             A–T, C–G)",
        );
    }
}

#[test]
fn classes_are_listed_when_they_cannot_be_counted() {
    let mut user = User::on("2", "60", "1");
    user.press("3 f c a 000 Enter").expect("No count: no formula is known");
    user.press("Esc")
        .expect("not counted")
        .expect("The class of 001001")
        .expect("Too many to sort");
    user.press("g 50% Enter").expect("not been counted").press("Esc Down").expect("index 1");
    user.press("4").expect("[–]").expect("No count: no formula is known");
}

#[test]
fn a_slow_count_shows_its_progress_and_can_be_stopped() {
    let mut user = User::on("2", "34", "1");
    user.press("4 f c a 0000000000 Enter");
    assert!(user.glances().contains("Counting: "));
    assert!(user.press("Esc").glances().contains("Esc stops"));
    user.press("Esc").expect("The count was stopped");
    assert_eq!(user.send(&events("y")[0]), InputOutcome::Redraw);
}

#[test]
fn a_class_may_have_more_members_than_fit_in_64_bits() {
    let mut user = User::on("65536", "5", "1").sized(160, 48);
    // Five different colours can be chosen in 65,536 · … · 65,532 ways.
    user.press("3 f c Esc End").expect("≈1.21×10²⁴").press("Right").expect("shifted once");
}

#[test]
fn the_table_saves_the_counts_that_it_has() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("counts.csv");
    let mut user = User::new();
    user.press("x h 4").expect("[10]").press("s Ctrl-U").answers(path.to_str().unwrap());
    user.expect("Saved");
    let saved = std::fs::read_to_string(&path).unwrap();
    assert!(saved.contains("\n4,3,1,0,10\n") && saved.contains("\n2,3,1,0,1\n"), "{saved}");

    let path = folder.path().join("classes.txt");
    user.press("3 s Ctrl-U").answers(path.to_str().unwrap()).expect("Saved");
    assert_eq!(std::fs::read_to_string(&path).unwrap().lines().count(), 10);
}

/// Finds by brute force the classes of words of n beads in q colours, under the rotations and the
/// symmetries whose keys in the panel are in `keys`.
fn orbits(q: u8, n: u32, keys: &str) -> BTreeSet<BTreeSet<Vec<u8>>> {
    let images = |word: &Vec<u8>| {
        let recoloured = |new: &dyn Fn(u8) -> u8| Vec::from_iter(word.iter().map(|&c| new(c)));
        let mut images = vec![[&word[1..], &word[..1]].concat()];
        images.extend(keys.contains('b').then(|| word.iter().rev().copied().collect()));
        images.extend(keys.contains('r').then(|| word.iter().rev().map(|c| q - 1 - c).collect()));
        if keys.contains('c') {
            images.push(recoloured(&|c| (c + 1) % q));
            images.push(recoloured(&|c| if c < 2 { 1 - c } else { c }));
        }
        images
    };
    let orbit = |number: u32| {
        let digit = |place| (number / u32::from(q).pow(place) % u32::from(q)) as u8;
        let mut waiting = vec![Vec::from_iter((0..n).map(digit))];
        let mut orbit = BTreeSet::new();
        while let Some(word) = waiting.pop() {
            if orbit.insert(word.clone()) {
                waiting.extend(images(&word));
            }
        }
        orbit
    };
    (0..u32::from(q).pow(n)).map(orbit).collect()
}

#[test]
fn the_charts_agree_with_brute_force() {
    for (q, n, keys) in [(3, 4, "c"), (2, 6, "r"), (3, 4, "b r"), (4, 3, "c b"), (2, 6, "c r")] {
        let mut sizes = BTreeMap::new();
        let mut weights = BTreeMap::from_iter((0..=n as usize).map(|weight| (weight, 0)));
        for orbit in orbits(q, n, keys) {
            *sizes.entry(orbit.len()).or_insert(0) += 1;
            let own = orbit.iter().map(|word| word.iter().filter(|&&bead| bead != 0).count());
            BTreeSet::from_iter(own)
                .iter()
                .for_each(|weight| *weights.get_mut(weight).unwrap() += 1);
        }
        let row = |(label, classes): (&usize, &i32)| format!(" {label} {classes}");
        let mut user = User::on(&q.to_string(), &n.to_string(), "1").sized(200, 60);
        let screen = user.press(&format!("3 f {keys} Esc")).expect("overlap").sees();
        let sizes = String::from_iter(sizes.iter().rev().map(row));
        assert_eq!(pane(&screen, "By size"), format!("size classes{sizes}"));
        let rows = String::from_iter(weights.iter().map(row));
        assert_eq!(pane(&screen, "By weight"), format!("weight classes{rows}"));
        user.press("w 2 Enter").expect(&format!("): {} ", weights[&2]));
    }
}

#[test]
fn an_examples_question_outlives_a_new_q() {
    User::new().press("x e 1 e 3 Enter").expect("Unlabelled necklaces").expect_no("dropped");
}

#[test]
fn a_list_of_beads_is_read_where_it_cannot_be_a_content() {
    for list in ["AAABB", "red red red blue blue", "11122"] {
        User::new().press("f n").answers(list).expect("How many? 2").expect("a list of 5 beads");
    }
    let mut user = User::new();
    user.press("f n 1,1,1,2,2 Enter").expect("How many? 180").expect("7 beads in 5 colours");
    User::new().press("f n 3,x Enter").expect_sentence("the beads of each colour");
}

#[test]
fn a_cell_with_no_count_does_not_open() {
    User::new()
        .press("x b 4 Down Enter")
        .expect("Nothing to open: the content")
        .expect_no("Burnside's table");
}

#[test]
fn refusals_speak_of_the_colours_names() {
    User::new().press("f a GATC Enter").expect_sentence("name the colours first");
    User::new().press("x h 3 u f a GG Enter Esc / AGG Enter").expect_sentence("fits 'avoiding GG'");
}

#[test]
fn saved_latex_names_the_engine_that_its_colours_need() {
    let folder = tempfile::tempdir().unwrap();
    for screen in ["1", "3", "4"] {
        let path = |ending: &str| format!("{}/{screen}.{ending}", folder.path().display());
        let mut user = User::with_alphabet("α,β", 3).sized(160, 48);
        user.press(screen).sees();
        user.press("s").answers(&path("tex")).expect("LuaLaTeX");
        user.press("s").answers(&path("tex")).answers("no").expect_no("LuaLaTeX");
        user.press("s").answers(&path("tex")).answers("yes").expect("LuaLaTeX");
        let mut user = User::with_alphabet("é,b", 3).sized(160, 48);
        user.press(screen).sees();
        user.press("s").answers(&path("b.tex")).expect("Saved").expect_no("LuaLaTeX");
    }
}
