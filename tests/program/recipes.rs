//! Checks the recipes in saved codes, which record how a code was constructed, and the flags that
//! add steps to them, such as `--extend`. They are checked against the Golay code's known
//! relatives, tampered files and snapshots.

use serde_json::{Value, json};

use crate::run::{fed, refusal, stdout, success};

/// The command that measures the binary [23, 12, 7] Golay code.
const GOLAY: &str = "code -q 2 -n 23 x^11+x^9+x^7+x^6+x^5+x+1";

/// Runs a command with `--format json`, and returns the saved code that it prints.
fn saved(command: &str) -> Value {
    serde_json::from_str(&stdout(&format!("{command} --format json"))).unwrap()
}

#[test]
fn the_golay_code_is_extended_punctured_and_shortened() {
    for (flags, name) in [
        ("--extend", "[24, 12, 8]"),
        ("--puncture 3,7", "[21, 12, 5]"),
        ("--shorten 1", "[22, 11, 7]"),
        ("--shorten 23 --puncture 1 --puncture 2 --extend", "[21, 11, 6]"),
        ("--dual --shorten 1", "[22, 10, 8]"),
    ] {
        assert!(stdout(&format!("{GOLAY} {flags}")).starts_with(name), "{flags}");
        // The flags must do the same to a saved code, and their result must be readable in turn.
        let changed = success(fed(
            &format!("code {flags} --format json"),
            saved(GOLAY).to_string().as_bytes(),
        ));
        assert!(success(fed("code", changed.as_bytes())).starts_with(name), "{flags}");
    }
    for (flags, cause) in [
        ("--puncture 0", "no coordinate 0; count them from 1 to 23"),
        ("--shorten 24", "no coordinate 24"),
        ("--shorten 3 --puncture 3", "named twice"),
        ("--puncture 3,x", "--puncture"),
        ("--shorten 1,2,3,4,5,6,7,8,9,10,11,12", "only the zero word"),
    ] {
        assert!(refusal(fed(&format!("{GOLAY} {flags}"), b"")).contains(cause), "{flags}");
    }
}

/// Returns a JSON pointer to each number inside `value`. `pointer` is the pointer to `value`
/// itself.
fn numbers(value: &Value, pointer: String) -> Vec<String> {
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(at, item)| numbers(item, format!("{pointer}/{at}")))
            .collect(),
        Value::Object(keys) => {
            keys.iter().flat_map(|(key, item)| numbers(item, format!("{pointer}/{key}"))).collect()
        }
        Value::Number(_) => vec![pointer],
        _ => Vec::new(),
    }
}

#[test]
fn a_recipe_with_any_number_changed_is_refused() {
    let code =
        saved("code -q 3 -n 5 -l 2 x^3+x+2 x^4+2x^2+1 2x+1 --shorten 2 --puncture 9 --extend");
    for pointer in numbers(&code["recipe"], "/recipe".into()) {
        for change in [|old| (old + 1) % 3, |_| 70_000] {
            let mut changed = code.clone();
            let number = changed.pointer_mut(&pointer).unwrap();
            let old = number.as_u64().unwrap();
            *number = json!(if old < 3 { change(old) } else { change(old) + old + 1 });
            let message = refusal(fed("code", changed.to_string().as_bytes()));
            assert!(message.contains("remove \"recipe\""), "{pointer}: {message}");
        }
    }
}

/// A saved code's description must be rebuilt from its recipe, and not copied from the file. A
/// recipe of the wrong length or with too many steps must be refused.
#[test]
fn a_recipe_is_trusted_for_nothing_and_nor_are_its_words() {
    let opened = |recipe: Value| {
        let code = json!({"q": 4093, "construction": "Golay", "matrix": [[1, 1, 1], [0, 1, 2]], "recipe": recipe});
        fed("code", code.to_string().as_bytes())
    };
    let base = |length, dimension| json!({"kind": "reed-solomon", "length": length, "dimension": dimension});
    let text = success(opened(json!({"base": base(3, 2), "steps": []})));
    assert!(text.contains("Reed–Solomon") && !text.contains("Golay"));
    assert!(
        refusal(opened(json!({"base": base(4000, 3000), "steps": []})))
            .contains("length 4000, not 3")
    );
    let duals = vec![json!({"kind": "dual"}); 100_000];
    assert!(
        refusal(opened(json!({"base": base(3, 2), "steps": duals}))).contains("limit of 64 steps")
    );

    // Adding 66 steps goes past the limit on a recipe, but the result must still be readable.
    let mut code = saved(GOLAY).to_string();
    for _ in 0..33 {
        code = success(fed("code --extend --puncture 23 --format json", code.as_bytes()));
    }
    assert!(success(fed("code", code.as_bytes())).starts_with("[23, 12, "));
}

/// A file that was saved before codes had recipes must keep its description of the construction. It
/// must be exported as a plain generator matrix.
#[test]
fn an_older_file_keeps_its_words_and_exports_by_its_matrix() {
    let text = include_str!("../data/saved-matrix.json");
    let old: Value = serde_json::from_str(text).unwrap();
    assert!(old["recipe"].is_null());

    let again: Value =
        serde_json::from_str(&success(fed("code --format json --seconds 1", text.as_bytes())))
            .unwrap();
    assert_eq!([&again["construction"], &again["matrix"]], [&old["construction"], &old["matrix"]]);
    assert_eq!(again["recipe"], json!({"base": {"kind": "matrix"}, "steps": []}));
    assert!(
        success(fed("code --format gap --seconds 1", text.as_bytes())).contains("rows := List([\n")
    );
}

#[test]
fn scripts_build_each_step() {
    let code = "code -q 4 -n 3 -l a a*x+1 x^2+1 --shorten 2 --puncture 5 --extend";
    insta::assert_snapshot!(
        ["gap", "magma", "sage"]
            .map(|system| stdout(&format!("{code} --format {system}")))
            .concat()
    );
}

#[cfg(unix)]
#[test]
fn saving_keeps_a_symbolic_link_and_a_mode() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [link, file] = ["link.json", "file.json"].map(|name| folder.path().join(name));
    symlink("file.json", &link).unwrap();
    let search = format!("search -q 3 --length 36 -k 6 --seed 1 --save '{}'", link.display());
    stdout(&format!("{search} --moves 0"));
    fs::set_permissions(&file, PermissionsExt::from_mode(0o640)).unwrap();
    stdout(&format!("{search} --target 21 --seconds 600"));
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap().contains("\"distance\":21"));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
