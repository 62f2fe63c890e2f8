//! Checks how `survey` treats its folder of saved codes: which claimed distances it trusts, and
//! what it does with files that it may not read or replace. Each test sets up a folder, and checks
//! the warnings and files that result.
//!
//! A *spare* file, `Q-LENGTH-K.spare.json`, holds a code whose usual file could not be used.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::run::{command, json, success};

/// A survey that ends by itself, because it finds a code that meets the upper bound for each length
/// and dimension.
const OPTIMAL: &str = "survey -q 2 --length 7..8 -k 3..4 --seed 1";

/// Runs a survey in `folder`, and returns its table as CSV and its standard error. On Linux, file
/// permissions apply to the survey even if root runs the tests.
fn survey(arguments: &str, folder: &Path) -> (String, String) {
    let mut command = command(&format!("{arguments} --format csv --folder '{}'", folder.display()));
    let run = move || {
        #[cfg(target_os = "linux")]
        {
            use rustix::thread::{CapabilitySet, remove_capability_from_bounding_set};
            // Drop root's power to ignore file permissions, only for programs that this thread
            // starts. The calls fail for other users, who do not have that power anyway.
            let _ = remove_capability_from_bounding_set(CapabilitySet::DAC_OVERRIDE);
            let _ = remove_capability_from_bounding_set(CapabilitySet::DAC_READ_SEARCH);
        }
        command.output().unwrap()
    };
    let output = std::thread::spawn(run).join().unwrap();
    let notes = String::from_utf8(output.stderr.clone()).unwrap();
    (success(output), notes)
}

/// Writes a saved code into `folder`, under the name that a survey expects: `Q-LENGTH-K.json`.
fn store(code: &Value, folder: &Path) {
    let name = format!("{}-{}-{}.json", code["q"], code["length"], code["dimension"]);
    fs::write(folder.join(name), code.to_string()).unwrap();
}

#[test]
fn a_small_code_is_never_taken_on_trust() {
    let folder = tempfile::tempdir().unwrap();
    let claim = serde_json::json!({
        "q": 2, "length": 7, "dimension": 3, "at_least": 4,
        "matrix": [[1, 1, 1, 1, 0, 0, 0], [0, 1, 1, 1, 1, 0, 0], [0, 0, 0, 1, 1, 1, 1]],
    });
    store(&claim, folder.path());
    let (_, notes) = survey(&format!("{OPTIMAL} --seconds 0"), folder.path());
    assert!(notes.contains("a word of weight 2, though \"at_least\" is 4"), "{notes}");
}

/// If a spare file holds a better code than the valid main file does, the survey must write the
/// better code to the main file.
#[test]
fn a_sound_file_is_raised_to_its_spare() {
    let folder = tempfile::tempdir().unwrap();
    store(&json("code -q 2 -n 7 x^3+x+1")[0], folder.path());
    let own = folder.path().join("2-7-4.json");
    fs::rename(&own, folder.path().join("2-7-4.spare.json")).unwrap();
    store(&json("code -q 2 --matrix 1000100 0100100 0010010 0001001")[0], folder.path());
    survey("survey --seconds 0", folder.path());
    assert_eq!(serde_json::from_slice::<Value>(&fs::read(own).unwrap()).unwrap()["at_least"], 3);
}

#[test]
fn large_codes_are_said_once_to_be_taken_on_trust() {
    let folder = tempfile::tempdir().unwrap();
    for length in [82, 123] {
        let search = format!("search -q 2 -n 41 --length {length} -k 40 --moves 0 --seed 1");
        store(&json(&search)[0], folder.path());
    }
    let (_, notes) = survey("survey --seconds 0", folder.path());
    assert_eq!(notes.matches("taken on trust").count(), 1, "{notes}");
}

/// Tests of a folder that is shared with other users, whose files are simulated by restrictive
/// permissions.
#[cfg(unix)]
mod shared {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn set_mode(path: &Path, mode: u32) {
        fs::set_permissions(path, PermissionsExt::from_mode(mode)).unwrap();
    }

    /// A read-only lock file must still work, and an unreadable one must be named in a warning. In
    /// both cases, the codes must be saved.
    #[test]
    fn a_lock_needs_no_leave_to_write_and_one_that_cannot_be_read_is_named() {
        for (mode, is_named) in [(0o444, false), (0o000, true)] {
            let folder = tempfile::tempdir().unwrap();
            fs::write(folder.path().join(".lock"), "").unwrap();
            set_mode(&folder.path().join(".lock"), mode);

            let (_, notes) = survey(OPTIMAL, folder.path());
            assert_eq!(notes.contains("no leave to read .lock"), is_named, "{notes}");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 6);
        }
    }

    #[test]
    fn codes_that_may_not_be_read_get_one_warning_and_spare_files() {
        let folder = tempfile::tempdir().unwrap();
        let (first, _) = survey(OPTIMAL, folder.path());
        for name in ["2-7-3.json", "2-8-4.json"] {
            set_mode(&folder.path().join(name), 0o000);
        }

        let (second, notes) = survey(OPTIMAL, folder.path());
        assert_eq!((second, notes.matches("warning").count()), (first, 1), "{notes}");
        assert!(notes.contains("2-7-3.json, 2-8-4.json") && notes.contains("chmod"), "{notes}");
        for name in ["2-7-3.spare.json", "2-8-4.spare.json"] {
            assert!(folder.path().join(name).exists(), "{name}");
        }
    }

    /// The file that cannot be replaced is a symbolic link into a read-only folder. It stands in
    /// for another user's file in a folder with the sticky bit.
    #[test]
    fn a_better_code_goes_to_a_spare_file_if_its_own_cannot_be_replaced() {
        let [folder, theirs] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        store(&json("code -q 2 --matrix 1100000 0011000 0000111")[0], theirs.path());
        symlink(theirs.path().join("2-7-3.json"), folder.path().join("2-7-3.json")).unwrap();
        set_mode(theirs.path(), 0o555);

        let (_, first) = survey(OPTIMAL, folder.path());
        let (_, second) = survey(OPTIMAL, folder.path());
        set_mode(theirs.path(), 0o755);
        assert!(first.contains("cannot write") && first.contains("2-7-3.spare.json"), "{first}");
        assert_eq!(second.matches("warning").count(), 1, "{second}");
        let spare = folder.path().join("2-7-3.spare.json");
        assert_eq!(json(&format!("code '{}'", spare.display()))[0]["distance"], 4);
    }
}
