//! Tests of the Table screen, and of saving from it.

use std::fs;

use crossterm::event::Event;
use necklaces::BigUint;

use super::User;

#[test]
fn snapshots() {
    let mut user = User::new();
    insta::assert_snapshot!("by_q", user.press("4").sees());
    insta::assert_snapshot!("by_lambda", user.press("a").sees());
}

#[test]
fn a_large_terminal_has_many_columns_and_marks_what_it_rounds() {
    let mut user = User::new().sized(120, 36);
    let screen = user.press("4").expect("259,377,468").expect("≈ rounded").sees();
    let headings = screen.lines().find(|line| line.contains("   q = 11")).unwrap();
    assert!(headings.matches("q = ").count() >= 7, "{screen}");
    user.expect("≈2.59×10⁹").press("g 11 Enter").expect("[≈2.59×10⁹]");
    user.expect("2,593,742,462 classes");
    assert_eq!(user.send(&super::events("y")[0]), super::InputOutcome::Copy("2593742462".into()));
    User::on("2", "1", "1").press("4 a").expect_no("≈");
}

#[test]
fn the_selected_count_is_shown_whole_or_by_its_two_ends() {
    // For a prime n, there are (2ⁿ − 2) / n + 2 binary necklaces.
    for (n, is_whole) in [(61u32, true), (521, true), (1801, true), (9973, false)] {
        let count = ((BigUint::from(2u8).pow(n) - 2u8) / n + 2u8).to_string();
        let screen = User::on("2", &n.to_string(), "1").sized(200, 60).press("4").sees();
        let pane = screen.split_once("╭ q = 2, ").unwrap().1.split_once('\n').unwrap().1;
        let shown = pane.split_once(" classes").unwrap().0.replace([' ', '│', '\n', ','], "");
        if is_whole {
            assert_eq!(shown, count);
        } else {
            let (start, rest) = shown.split_once('…').unwrap();
            let (end, length) = rest.split_once('(').unwrap();
            assert!(start.len() > 50 && count.starts_with(start) && count.ends_with(end));
            assert_eq!(length, format!("{}digits)", count.len()));
        }
    }
}

#[test]
fn a_rounded_count_is_saved_exactly() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("counts.csv");
    let mut user = User::on("2", "61", "1");
    user.press("4").expect("[≈3.78×10¹⁶]").press("s Ctrl-U").answers(path.to_str().unwrap());
    user.expect("Saved");
    let record = format!("\n2,61,1,3,{}\n", ((1u64 << 61) - 2) / 61 + 2);
    assert!(fs::read_to_string(&path).unwrap().contains(&record));
}

#[test]
fn enter_opens_a_cell_in_step() {
    User::on("2", "1", "1")
        .press("4 Right Down Down Enter End")
        .expect("[1 Step]")
        .expect("q 3    n 3")
        .expect("+ 1 = 6");
}

#[test]
fn it_scrolls_to_any_n_and_stops_at_the_edges() {
    let mut user = User::on("10007", "1", "1");
    user.press("4 Up Left").expect("q = 9973, n = 1,");
    user.press("g 10^18 Enter Down").expect("n = 1000000000000000000,").expect(" digits) classes");
    User::new()
        .press("4 Left Left Left Left Left Left Left")
        .expect("q = 4, n = 2, λ = 3")
        .expect("stands for a + 1");
}

#[test]
fn saving_never_replaces_a_file_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("counts.csv");
    let mut user = User::new().sized(200, 24);
    let save = |user: &mut User, path: &std::path::Path| {
        user.press("s Ctrl-U").send(&Event::Paste(path.display().to_string()));
        user.press("Enter");
    };
    save(user.press("4"), &path);
    assert!(fs::read_to_string(&path).unwrap().contains("\n11,2,3,3,8\n"));

    fs::write(&path, "mine").unwrap();
    for refusal in ["Esc", "Enter", "no Enter"] {
        save(&mut user, &path);
        user.expect("Replace the file?").press(refusal);
        assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
    }
    save(&mut user, &path);
    user.press("yes Enter").expect("Saved");
    assert!(fs::read_to_string(&path).unwrap().starts_with("q,n,lambda,category,count\n"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    save(&mut user, &path);
    user.expect_sentence("it is read-only").expect_no("Replace the file?").press("Esc");

    save(&mut user, &folder.path().join("missing/counts.md"));
    user.expect("cannot write");
}
