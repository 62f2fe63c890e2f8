//! Checks that saved work is not lost: when jobs race for one file, when a disk lacks a feature or
//! fails, and when a survey is killed and then resumed from its folder.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

use crate::run::{BINARY, command, success};

/// A search that stops at its first code, which is worse than the [36, 6, 21] code in [`BEST`].
const QUICK_SEARCH: &str = "search -q 3 --length 36 -k 6 --seed 1 --moves 0";
/// A saved [36, 6, 21] code over GF(3).
const BEST: &str = include_str!("../data/saved-code.json");

/// Runs the binary with `folder` as its working directory.
fn run_in(folder: &Path, arguments: &str) -> Output {
    command(arguments).current_dir(folder).output().unwrap()
}

/// Returns the CSV rows and the notes of `survey --folder .`, run in `folder` with no searching.
fn resumed(folder: &Path) -> (Vec<String>, String) {
    let output = run_in(folder, "survey --folder . --seconds 0 --format csv");
    let notes = String::from_utf8(output.stderr.clone()).unwrap();
    (success(output).lines().skip(1).map(String::from).collect(), notes)
}

/// Starts a survey in `folder`, and kills it at its first line of standard error that has `text`.
/// Returns that line.
fn killed_at(text: &str, folder: &Path, ranges: &str) -> String {
    let mut survey = command(&format!("survey {ranges} --folder . --seconds 600 --seed 1"));
    let mut job = survey.current_dir(folder).spawn().unwrap();
    let mut notes = BufReader::new(job.stderr.take().unwrap()).lines().map(Result::unwrap);
    let line = notes.find(|line| line.contains(text));
    job.kill().unwrap();
    job.wait().unwrap();
    line.unwrap()
}

/// The test plays another job. It holds the lock until the search has compared the file and begun
/// its temporary file, and saves a better code before letting go.
#[test]
fn a_code_saved_while_a_search_waits_for_the_lock_is_kept() {
    for (name, lock) in [("best.json", ".necklaces.lock"), ("3-36-6.json", ".lock")] {
        let folder = tempfile::tempdir().unwrap();
        let lock = fs::File::create(folder.path().join(lock)).unwrap();
        lock.lock().unwrap();
        let mut search = command(&format!("{QUICK_SEARCH} --save {name}"));
        let mut job = search.current_dir(&folder).spawn().unwrap();
        while fs::read_dir(&folder).unwrap().count() == 1 && job.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }

        fs::write(folder.path().join(name), BEST).unwrap();
        drop(lock);
        let output = job.wait_with_output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains("keeps its own code"));
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), BEST);
    }
}

/// The lock is never released, so the search waits for longer than its `--seconds`.
#[test]
fn waiting_for_the_lock_leaves_a_search_its_time() {
    let folder = tempfile::tempdir().unwrap();
    let lock = fs::File::create(folder.path().join(".necklaces.lock")).unwrap();
    lock.lock().unwrap();
    let search = "search -q 3 --length 36 -k 6 --seed 1 --seconds 4 --moves 1 --save a.json";
    let notes = String::from_utf8(run_in(folder.path(), search).stderr).unwrap();
    assert!(notes.contains("held it too long") && notes.contains("moves are spent"), "{notes}");
}

#[test]
fn a_search_that_cannot_save_still_prints_its_code() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("best.json");
    let mut permissions = fs::File::create(&path).unwrap().metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();

    let output = run_in(folder.path(), &format!("{QUICK_SEARCH} --save best.json"));
    assert!(!output.status.success() && output.stdout.starts_with(b"[36, 6, "));
    assert!(String::from_utf8_lossy(&output.stderr).contains("it is read-only"));
    assert_eq!(fs::read(&path).unwrap(), b"");
}

#[test]
fn a_lock_that_fails_is_warned_of_once_and_stops_no_save() {
    let survey = "survey -q 2 --length 7..8 -k 3..4 --folder .";
    let search = format!("{QUICK_SEARCH} --save 3-36-6.json");
    for (arguments, name) in [(survey, "2-8-4.json"), (&search, "3-36-6.json")] {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join(".lock")).unwrap();
        let output = run_in(folder.path(), arguments);
        assert_eq!(String::from_utf8_lossy(&output.stderr).matches("cannot lock").count(), 1);
        assert!(output.status.success() && folder.path().join(name).exists());
    }
}

#[cfg(unix)]
#[test]
fn a_group_that_may_write_to_a_folder_may_write_to_its_lock() {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    fs::set_permissions(&folder, PermissionsExt::from_mode(0o770)).unwrap();
    success(run_in(folder.path(), "survey -q 2 --length 7 -k 3 --folder ."));
    let mode = fs::metadata(folder.path().join(".lock")).unwrap().permissions().mode();
    assert_eq!(mode & 0o062, 0o060);
}

#[test]
#[ignore = "needs strace"]
fn under_strace_a_disk_without_a_feature_is_saved_to_and_a_failing_one_is_reported() {
    let unsupported = ["EOPNOTSUPP", "EINVAL", "ENOSYS", "EPERM"].map(|error| (error, true));
    for (error, is_saved) in unsupported.into_iter().chain([("EIO", false)]) {
        let folder = tempfile::tempdir().unwrap();
        let injection = format!("inject=fsync,fchmod,fchown,flock:error={error}");
        let arguments = format!("{QUICK_SEARCH} --save best.json --format json");
        let output = Command::new("strace")
            .args(["-f", "-o", "/dev/null", "-e", &injection, BINARY])
            .args(arguments.split(' '))
            .current_dir(&folder)
            .output()
            .expect("strace is installed");
        assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["length"], 36);
        assert_eq!(output.status.success(), is_saved, "{error}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), usize::from(is_saved), "{error}");
    }
}

#[test]
fn a_survey_killed_at_its_start_goes_on_with_every_cell() {
    let folder = tempfile::tempdir().unwrap();
    killed_at("surveying", folder.path(), "-q 4 --length 21..60 -k 3..7");
    let (rows, notes) = resumed(folder.path());
    assert_eq!(rows.len(), 40 * 5);
    assert!(!notes.contains("inferred"), "{notes}");
}

#[test]
fn every_distance_that_progress_showed_survives_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let line = killed_at("gaps to the bounds", folder.path(), "-q 4 --length 21..50 -k 3..8");
    let shown: u64 = line.rsplit(' ').next().unwrap().replace(',', "").parse().unwrap();
    let gap = |row: &String| {
        let numbers = Vec::from_iter(row.split(',').map(|cell| cell.parse().unwrap_or(0_u64)));
        numbers[4] - numbers[3]
    };
    let (rows, _) = resumed(folder.path());
    assert_eq!(rows.len(), 30 * 6);
    assert!(rows.iter().map(gap).sum::<u64>() <= shown);
}

#[test]
fn the_ranges_of_jobs_that_share_a_folder_are_joined() {
    let folder = tempfile::tempdir().unwrap();
    let start = |ranges: &str| {
        let mut survey = command(&format!("survey -q 2 {ranges} --folder . --seconds 0.01"));
        survey.current_dir(&folder).spawn().unwrap()
    };
    let jobs = ["--length 7..9 -k 3", "--length 12 -k 2..3", "--length 8 -k 3"].map(start);
    for job in jobs {
        success(job.wait_with_output().unwrap());
    }
    let (rows, notes) = resumed(folder.path());
    assert_eq!(rows.len(), 4 * 2);
    assert!(notes.contains("from an earlier survey") && !notes.contains("inferred"), "{notes}");
}

#[test]
fn ranges_too_large_to_join_leave_the_latest_and_a_note() {
    let folder = tempfile::tempdir().unwrap();
    let record = r#"{"version":2,"surveys":[
        {"q":2,"lengths":"1..700","dimensions":"1"},{"q":2,"lengths":"7","dimensions":"2..7"}]}"#;
    fs::write(folder.path().join(".ranges"), record).unwrap();
    let (rows, notes) = resumed(folder.path());
    assert_eq!(rows.len(), 6);
    assert!(notes.contains("cannot also take in lengths 1..700 and dimensions 1,"), "{notes}");
}

#[test]
fn a_record_that_is_not_understood_is_left_alone() {
    let endless = r#"{"version":2,"surveys":[{"q":2,"lengths":"7","dimensions":"3..10^18"}]}"#;
    for record in ["{", r#"{"version":3,"surveys":[]}"#, endless] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(".ranges"), record).unwrap();
        let output = run_in(folder.path(), "survey -q 2 --length 7 -k 3 --folder .");
        assert!(String::from_utf8_lossy(&output.stderr).contains("ranges are not recorded"));
        assert_eq!(fs::read_to_string(folder.path().join(".ranges")).unwrap(), record);
        assert!(resumed(folder.path()).1.contains("lengths 7 and dimensions 3 are inferred"));
    }
}

#[test]
fn a_folder_of_version_1_opens_whole_and_keeps_its_cells_after_a_narrower_survey() {
    let folder = tempfile::tempdir().unwrap();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/folder-v1")).unwrap()
    {
        let file = file.unwrap();
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    // These are the distances of the ternary Golay codes, and of codes that follow from them.
    let distances = |rows: &[String]| {
        Vec::from_iter(rows.iter().map(|row| row.split(',').nth(3).unwrap())).join(" ")
    };
    let (rows, notes) = resumed(folder.path());
    assert_eq!(distances(&rows), "6 6 6 5 6 6");
    assert!(notes.contains("lengths 11..13 and dimensions 5..6 are inferred"), "{notes}");

    success(run_in(folder.path(), "survey -q 3 --length 12 -k 6 --folder ."));
    assert_eq!(resumed(folder.path()).0, rows);
}

#[test]
fn a_saved_reed_solomon_start_is_proved_again_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    let search = "search -q 64 -n 13 -k 13 --length 65 --moves 0 --save r.json --format json";
    for arguments in [search, "code r.json --seconds 60 --format json"] {
        let code: Value = serde_json::from_str(&success(run_in(folder.path(), arguments))).unwrap();
        assert_eq!(code["distance"], 53, "{arguments}");
        assert_ne!(code["measured"], false, "{arguments}");
    }
    let notes = String::from_utf8(run_in(folder.path(), search).stderr).unwrap();
    assert!(notes.contains("keeps its own code, which claims distance 53"), "{notes}");
}
