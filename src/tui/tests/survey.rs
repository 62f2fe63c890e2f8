//! Tests of surveys on the Codes screen.

use std::fs;

use super::{InputOutcome, THEME, Theme, User, events};

/// A user who has finished a binary survey of lengths 7 to 8 and dimensions 3 to 4. Each of the
/// four cells has a code that meets its upper bound, so the survey ends by itself.
fn surveyed() -> User {
    let mut user = User::on("2", "1", "1");
    user.press("5 l 7..8 Enter d 3..4 Enter").expect("Enter starts a survey");
    user.press("Enter").expect("✓ done").expect("4 cells, 4 at the upper bound");
    user
}

#[test]
fn enter_shows_the_code_of_the_chosen_cell_and_then_the_map() {
    let mut user = surveyed();
    user.expect("▶ [7, 3, 4]").expect("[8, 4, 4]");
    user.press("Down")
        .expect("▶ [7, 4, 3]")
        .press("Right Right")
        .expect("▶ [8, 4, 4]")
        .expect_no("gives as much");
    user.press("Enter").expect("[8, 4, 4] code").expect("optimal").expect_no("Distances");
    user.press("Enter").expect("Distances").press("1 5").expect("▶ [8, 4, 4]");
    assert!(user.printed_on_quitting().contains("k = 4   3*  4*"));
}

#[test]
fn a_table_of_known_distances_shades_the_map_even_without_colour() {
    let mut user = surveyed();
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("known.csv");
    fs::write(&table, "q,n,k,old,new\n2,7,3,4,3\n2,8,3,4,4\n2,8,4,4,6\n").unwrap();
    user.app.session.theme = Theme { colour: false, ..THEME };
    user.press("t").answers(&table.display().to_string()).expect("One of old, new.");
    user.answers("newer").expect_sentence("no column of distances named newer");
    user.press("Ctrl-U")
        .answers("new")
        .expect("1 above the known distance, 1 equal, 1 below, 1 not compared");
    user.expect("k = 3  4▲ 4█").expect("k = 4  3– 4▒").expect("is above the upper bound at [8, 4]");
}

#[test]
fn a_survey_is_kept_in_a_folder_and_its_table_is_saved() {
    let mut user = surveyed();
    let folder = tempfile::tempdir().unwrap();
    let name = |name: &str| folder.path().join(name).display().to_string();
    fs::write(name("2-7-3.json"), "{").unwrap();
    user.press("w Ctrl-U").answers(&name("")).expect("✗");
    assert!(fs::read_to_string(name("2-8-4.json")).unwrap().contains(r#""distance":4"#));
    assert_eq!(fs::read_to_string(name("2-7-3.json")).unwrap(), "{");

    user.press("s Ctrl-U").answers(&name("table.csv")).expect("Saved");
    assert!(fs::read_to_string(name("table.csv")).unwrap().ends_with("2,8,4,4,4\n"));
}

#[test]
#[ignore = "slow: run with --ignored"]
fn a_survey_pauses_and_shares_the_shelf_with_a_search() {
    let mut user = User::on("5", "1", "1");
    user.press("5 l 20..99 Enter d 5..7 Enter Enter Esc").expect("paused").expect("240 cells");
    user.press("Space").waits_until(|user| user.glances().contains("▶ surveying"));
    user.press("l Ctrl-U 6 Enter d Ctrl-U 2 Enter Enter").expect("[6, 2, 5] code");
    user.press("Left").expect("length 20..99").expect("paused");
    user.press("PgDn").expect("[6, 2, 5] code");
}

#[test]
fn a_paused_survey_saves_every_cell_to_a_new_folder() {
    let mut user = User::on("2", "1", "1");
    let folder = tempfile::tempdir().unwrap();
    user.press("5 l 20..120 Enter d 4..7 Enter Enter Esc").expect("404 cells");
    assert!(user.printed_on_quitting().contains("Its codes were not saved"));
    user.press("w Ctrl-U").answers(&folder.path().display().to_string()).expect("saving to");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 404 + 2);
    assert!(user.printed_on_quitting().contains("Its codes are in"));
}

#[test]
fn a_range_that_cannot_be_surveyed_says_why() {
    let mut user = User::on("2", "1", "1");
    user.press("5 l 9..7 Enter").expect("the range 9..7 is empty");
    user.press("Ctrl-U 1..1000 Enter d 1..9 Enter Enter")
        .expect_sentence("is past the limit of 4,096");
    user.press("t").expect("That is for a survey");
}

#[test]
fn quitting_offers_a_folder_which_opens_again() {
    let mut user = surveyed();
    let folder = tempfile::tempdir().unwrap();
    let name = folder.path().join("kept").display().to_string();
    user.expect("w keep in a folder").press("q").expect("Keep the survey before quitting?");
    user.press("Esc").expect("Distances").press("q").answers(&name);
    user.waits_until(|user| user.app.has_left());
    assert_eq!(fs::read_dir(&name).unwrap().count(), 4 + 2);

    let mut user = User::new();
    user.press("5 o").answers(&name).expect("length 7..8").expect("dimension 3..4");
    user.expect("over GF(2)").expect("4 cells, 4 at the upper bound").expect_no("Example 7");
    assert_eq!(user.send(&events("q")[0]), InputOutcome::Quit);
}

#[test]
fn quitting_gives_a_survey_up_only_when_told_to() {
    let mut user = surveyed();
    let file = tempfile::NamedTempFile::new().unwrap();
    user.press("q").answers(&file.path().display().to_string()).expect("is not a folder");
    assert!(!user.app.has_left());
    assert_eq!(user.press("Ctrl-U").send(&events("Enter")[0]), InputOutcome::Quit);
}

#[test]
fn the_keys_on_a_map_act_on_its_chosen_cell() {
    let mut user = surveyed();
    user.press("Down Enter").expect("[7, 4, 3] code").press("Esc").expect("Distances");
    user.press("f").expect("length 7    dimension 4").expect("✓ done").expect("optimal");
    user.press("l 30 Enter").expect_no("optimal");
}

#[test]
fn a_cell_follows_only_from_the_code_that_its_recipe_names() {
    let mut user = User::on("3", "1", "1").sized(200, 60);
    user.press("5 l 20..40 Enter d 3..4 Enter Enter");
    user.waits_until(|user| {
        user.app.session.shelf.survey_with_map_shown().is_some_and(|survey| survey.codes() == 42)
    });
    let mut followers = 0;
    for key in ["Esc"].into_iter().chain(["Right"; 20]) {
        let screen = user.press(key).sees();
        if let Some((_, parent)) = screen.split_once("follows from [") {
            let size = Vec::from_iter(parent.split(", ").take(2)).join(", ");
            user.expect_sentence(&format!("[{size}] code"));
            followers += 1;
        }
    }
    assert!(followers > 0);
}
