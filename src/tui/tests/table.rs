//! Tests of the Table screen, and of saving from it.

use std::fs;

use crossterm::event::Event;

use super::User;

#[test]
fn snapshots() {
    let mut user = User::new();
    insta::assert_snapshot!("by_q", user.press("4").sees());
    insta::assert_snapshot!("by_lambda", user.press("a").sees());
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

    save(&mut user, &folder.path().join("missing/counts.md"));
    user.expect("cannot write");
}
