//! Checks the subcommand `survey`: its output formats, its folder of saved codes, and its reading
//! of a table of known distances (`--against`). Output is checked against snapshots and the files
//! that the survey saves. A cell is one length and dimension in a survey.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::run::{command, fed, json, refusal, refusals, stdout, success};

/// A survey of 4 cells that ends by itself, because it finds a code that meets the upper bound in
/// each.
const OPTIMAL: &str = "survey -q 2 --length 7..8 -k 3..4 --seed 1";
/// A survey of 24 cells that runs until it is stopped, because some cells never reach their upper
/// bounds.
const OPEN: &str = "survey -q 5 --length 20..31 -k 5..6";

/// Runs the binary, asserts that it succeeds, and returns its standard output and its standard
/// error.
fn run(arguments: &str) -> (String, String) {
    let output = fed(arguments, b"");
    let notes = String::from_utf8(output.stderr.clone()).unwrap();
    (success(output), notes)
}

/// Returns `arguments` with `--folder` and the folder's path added.
fn in_folder(arguments: &str, folder: &Path) -> String {
    format!("{arguments} --folder '{}'", folder.display())
}

/// Returns the distance that each saved code in `folder` claims, by file name.
fn saved(folder: &Path) -> BTreeMap<String, u64> {
    let names =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    let with_distance = |name: String| {
        let code: Value = serde_json::from_slice(&fs::read(folder.join(&name)).unwrap()).unwrap();
        (name, code["at_least"].as_u64().unwrap())
    };
    names.filter(|name| name.ends_with(".json")).map(with_distance).collect()
}

/// Returns the distance of each cell in a survey's CSV output, by the name of that cell's file. A
/// cell with no code has distance 0.
fn printed(csv: &str) -> BTreeMap<String, u64> {
    let cell = |row: &str| {
        let cells: Vec<&str> = row.split(',').collect();
        (format!("{}.json", cells[..3].join("-")), cells[3].parse().unwrap_or(0))
    };
    csv.lines().skip(1).map(cell).collect()
}

/// Whether every distance in `old` is matched or exceeded under the same file name in `new`.
fn is_no_worse(new: &BTreeMap<String, u64>, old: &BTreeMap<String, u64>) -> bool {
    old.iter().all(|(name, distance)| new.get(name).unwrap_or(&0) >= distance)
}

#[test]
fn the_table_in_each_format() {
    insta::assert_snapshot!("text", stdout(OPTIMAL));
    let csv =
        "q,length,dimension,distance,upper_bound\n2,7,3,4,4\n2,8,3,4,4\n2,7,4,3,3\n2,8,4,4,4\n";
    assert_eq!(stdout(&format!("{OPTIMAL} --format csv")), csv);

    let sources = Vec::from_iter(json(OPTIMAL).iter().map(|cell| cell["follows_from"].clone()));
    assert_eq!(json!(sources), json!([[8, 4], [8, 4], [8, 4], null]));
    let verified = success(fed("code", stdout(&format!("{OPTIMAL} --format json")).as_bytes()));
    assert_eq!(verified.matches("it meets the bound").count(), 4);
}

/// The Markdown and LaTeX reports must give the polynomials of each code that is not derived from
/// another.
#[test]
fn a_paper_has_the_polynomials_of_the_codes_that_the_rest_follow_from() {
    let folder = tempfile::tempdir().unwrap();
    let golay = stdout("code -q 3 -n 11 x^5+x^4+2x^3+x^2+2 --extend --format json");
    fs::write(folder.path().join("3-12-6.json"), golay).unwrap();
    let survey = in_folder("survey -q 3 --length 10..12 -k 5..6 --seconds 0", folder.path());
    insta::assert_snapshot!("markdown", stdout(&format!("{survey} --format markdown")));
    insta::assert_snapshot!("latex", stdout(&format!("{survey} --format latex --notation poly")));
}

#[test]
fn a_folder_holds_each_code_and_a_second_run_goes_on_from_it() {
    let folder = tempfile::tempdir().unwrap();
    let survey = |seconds| {
        printed(&stdout(&in_folder(
            &format!("{OPEN} --seconds {seconds} --format csv"),
            folder.path(),
        )))
    };
    let first = survey(0.5);
    let resumed = survey(0.0);
    survey(0.5);
    let last = survey(0.0);
    assert!(is_no_worse(&resumed, &first) && is_no_worse(&last, &resumed));
    assert_eq!((last.len(), &last), (24, &saved(folder.path())));

    let all: Vec<u8> =
        last.keys().flat_map(|name| fs::read(folder.path().join(name)).unwrap()).collect();
    let measured = success(fed("code --format json", &all));
    for (code, distance) in measured.lines().zip(last.values()) {
        assert!(
            serde_json::from_str::<Value>(code).unwrap()["distance"].as_u64() >= Some(*distance)
        );
    }
}

#[test]
fn two_jobs_on_one_folder_lose_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let start = |seed| {
        command(&in_folder(
            &format!("{OPEN} --seconds 1 --seed {seed} --format csv"),
            folder.path(),
        ))
        .spawn()
        .unwrap()
    };
    let outputs = [1, 2].map(start).map(|job| job.wait_with_output().unwrap());
    stdout(&in_folder(&format!("{OPEN} --seconds 0"), folder.path()));
    for output in outputs {
        assert!(!String::from_utf8_lossy(&output.stderr).contains("warning"));
        assert!(is_no_worse(&saved(folder.path()), &printed(&success(output))));
    }
}

#[test]
fn merging_takes_the_best_of_each_folder_and_changes_neither() {
    let [first, second, all] = [(); 3].map(|()| tempfile::tempdir().unwrap());
    stdout(&in_folder("survey -q 5 --length 20..25 -k 5..6 --seconds 0.3", first.path()));
    stdout(&in_folder("survey -q 5 --length 24..31 -k 5..6 --seconds 0.3", second.path()));
    let before = [saved(first.path()), saved(second.path())];
    assert!(before.iter().all(|part| !part.is_empty()));

    let sources = format!("--from '{}' '{}'", first.path().display(), second.path().display());
    stdout(&in_folder(&format!("{OPEN} --seconds 0 {sources}"), all.path()));
    assert_eq!(before, [saved(first.path()), saved(second.path())]);
    assert!(before.iter().all(|part| is_no_worse(&saved(all.path()), part)));
}

#[cfg(unix)]
#[test]
fn a_killed_survey_leaves_whole_files() {
    let folder = tempfile::tempdir().unwrap();
    let mut job =
        command(&in_folder(&format!("{OPEN} --seconds 600"), folder.path())).spawn().unwrap();
    crate::pty::eventually(|| (saved(folder.path()).len() == 24).then_some(())).unwrap();
    job.kill().unwrap();
    job.wait().unwrap();

    let before = saved(folder.path());
    let (csv, notes) = run(&in_folder(&format!("{OPEN} --seconds 0 --format csv"), folder.path()));
    assert!(is_no_worse(&printed(&csv), &before) && !notes.contains("left alone"), "{notes}");
}

#[cfg(unix)]
#[test]
fn a_signal_ends_it_with_its_table() {
    use std::io::{BufRead, BufReader};

    let mut job = command(&format!("{OPEN} --seconds 600 --format csv")).spawn().unwrap();
    let mut notes = BufReader::new(job.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(notes.any(|line| line.contains("gaps to the bounds")));
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", job.id())])
        .status()
        .unwrap();
    assert!(notes.any(|line| line.ends_with("interrupted")));
    assert_eq!(printed(&success(job.wait_with_output().unwrap())).len(), 24);
}

#[test]
fn damaged_and_foreign_files_are_named_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let hamming = stdout("code -q 2 -n 7 x^3+x+1 --format json");
    let files = [
        ("2-7-3.json", hamming.clone()),
        ("2-7-4.json", hamming.replace("\"distance\":3", "\"distance\":4")),
        ("2-8-3.json", hamming[..hamming.len() / 2].into()),
        ("2-8-4.json", String::new()),
        ("notes.txt", "mine".into()),
    ];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());

    let (csv, notes) = run(&in_folder(&format!("{OPTIMAL} --format csv"), folder.path()));
    assert_eq!(Vec::from_iter(printed(&csv).into_values()), [4, 3, 4, 4]);
    for (name, text) in files {
        assert!(notes.contains(name), "{name} in {notes}");
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
    let spare = stdout(&format!("code '{}'", folder.path().join("2-8-4.spare.json").display()));
    assert!(spare.starts_with("[8, 4, 4] code"));
}

#[test]
fn a_cell_that_cannot_be_saved_is_an_error_and_holds_up_no_other() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["2-7-3.json", "2-7-3.spare.json"] {
        fs::write(folder.path().join(name), "junk").unwrap();
    }
    let output = fed(&in_folder(OPTIMAL, folder.path()), b"");
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("1 code is not saved"));
    assert!(String::from_utf8_lossy(&output.stdout).contains("4 cells"));
    assert!(
        ["2-8-3.json", "2-7-4.json", "2-8-4.json"]
            .iter()
            .all(|name| folder.path().join(name).exists())
    );
}

#[cfg(unix)]
#[test]
fn a_job_puts_off_saving_while_another_has_the_lock_but_loses_nothing() {
    use std::io::{BufRead, BufReader};

    let folder = tempfile::tempdir().unwrap();
    let lock = fs::File::create(folder.path().join(".lock")).unwrap();
    lock.lock().unwrap();
    let start = std::time::Instant::now();
    let mut job = command(&in_folder(&format!("{OPEN} --seconds 1.5 --format csv"), folder.path()))
        .spawn()
        .unwrap();
    let mut notes = BufReader::new(job.stderr.take().unwrap()).lines().map(Result::unwrap);
    notes.find(|line| line.contains("gaps to the bounds"));
    assert!(saved(folder.path()).is_empty() || start.elapsed().as_secs_f64() > 1.5);

    let table = printed(&success(job.wait_with_output().unwrap()));
    stdout(&in_folder(&format!("{OPEN} --seconds 0"), folder.path()));
    assert!(is_no_worse(&saved(folder.path()), &table));
}

/// Runs the survey [`OPTIMAL`], with `table` as the contents of the file for `--against`.
fn against(table: &[u8], flags: &str) -> std::process::Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("known.csv"), table).unwrap();
    command(&format!("{OPTIMAL} --against known.csv {flags}"))
        .current_dir(folder.path())
        .output()
        .unwrap()
}

/// Returns the known distances that `survey --against` reads from `table`, as the last column of
/// its CSV output joined by commas. For example, `known,4,,,3` is the header and then the cells
/// [7, 3], [8, 3], [7, 4] and [8, 4].
fn known(table: &[u8], flags: &str) -> String {
    let csv = success(against(table, &format!("{flags} --format csv")));
    Vec::from_iter(csv.lines().map(|row| row.rsplit(',').next().unwrap())).join(",")
}

#[test]
fn cells_are_compared_with_a_table() {
    let table = b"q,length,dimension,distance\n2,7,3,3\n2,8,3,4\n2,7,4,4\n3,8,4,9\n";
    let output = against(table, "");
    assert!(String::from_utf8_lossy(&output.stderr).contains("is above the upper bound at [7, 4]"));
    insta::assert_snapshot!("against", success(output));

    let own = success(against(table, "--format csv"));
    assert_eq!(known(own.as_bytes(), ""), "known,4,4,3,4");
    assert_eq!(known(own.as_bytes(), "--column known"), "known,3,4,4,");
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let utf16: Vec<u8> = "\u{feff}q\tn\tk\td\r\n2\t7\t3\t4\r\n2\t8\t4\t3\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let tables: [&[u8]; 6] = [
        &utf16,
        b"My table\n\nDimension; Length; Q; Best\n3;7;2;4,0\n;;;\n4;8;2;3\n4;7;2;\n",
        b"\"q\",\"length\",\"dimension\",\"source\",\"best_known\"\n2,7,3,\"a, b\",4\n# none\n2,8,4,,3.0",
        b"| q | n | k | d |\n|---|---|---|---|\n| 2 | 7 | 3 | **4** |\n| 2 | 8 | 4 | 3 |\n",
        b"q,n,k,d\n2,7,3,4\n2,8,3,#N/A\n2,7,4,0\n# a, b, c, d\n2,8,4,3\n",
        b"q,n,k,d\n2,7,3,4\n2,8,4,2\nq,n,k,d\n2,7,3,3\n2,8,4,3\n",
    ];
    for table in tables {
        assert_eq!(known(table, ""), "known,4,,,3", "{}", String::from_utf8_lossy(table));
    }
}

#[test]
fn known_distances_are_read_as_people_keep_them() {
    for table in [
        "n,k,d\n7,3,4-5\n8,3,-\n8,4,≥ 3\n",
        "q      n  k  best known\nGF(2)  7  3  4\nGF(3)  7  4  9\nGF(2)  8  4  3..4\n",
        "[7, 3, 4], [8,4,3]_2\n[7,4,9]_3\n",
        "7 3 4\n8 4 3\n",
        "Lb(7,3) = 4\n[8,4,3;2]\n[7,4,9;3]\n[8,3,9]₃\nSee sections (3.1, 3.2, 3.3)\n",
        "k  3  4\nn\n7  4  -\n8  -  3\n",
        "n/k 2 3 4\n2 1\n3 2 1\n7 4 4 -\n8 5 - 3\n",
        "n,k,d\n7,3,4[^1]\n8,4,3\nSources: [3, 7, 12]\n",
        "Bounds from [4,5,9].\nLengths vs dimensions,3,4\n7,4,\n8,,3\n",
        "Field size,n,k,d\n2,7,3,4\n3,7,4,9\n,8,3,\n2,8,4,3\n",
        "\\diagbox{$n$}{$k$} & 3 & 4 \\\\ \\hline\n7 & $4^{a}$ & \\\\\\hline\n8 & & \\underline{3} \\cite{x} \\\\\n",
        "n,3\n7,4\n1 cell, 1 at the upper bound.\n| n | k | d |\n| 8 | 4 | 3 |\n",
        "n  k  d      source\n7  3  4 - 5  the simplex code\n8  4  3      a poor code\n",
        "   n  k  min distance\n0  7  3  4\n1  8  4  3\n",
        "$n$ & $k$ & $d$ \\\\\n\\hline\n7 & 3 & \\textbf{4} \\\\\n8 & 4 & $\\geq 3$ \\\\\n",
        "n,3\n7,4\n\n1 cell, 1 at the upper bound.\n| code | n | λ | how |\n|  | 1 | 2 | 102 |\n| | | | cut at 1 |\n[8,4,3]\n",
        "Ternary codes\n[7,4,9]\nBinary codes\n[7,3,4]\n[8,4,3]\n",
        "n\\k,3,4\n7,4,\ncontinued, see below\n8,,3\n",
        "\t7\t8\n3\t4\t-\n4\t–\t3\n",
        "| k / n | 7 | 8 |\n|---|---|---|\n| 3 | 4 | |\n| 4 | | 3–4 |\n",
        "    3  4\n7   4\n8      3\n",
        "Over GF(3)\nn,3\n7,9\nOver GF(2)\nn,3,4\n7,4,\n8,,3\n",
    ] {
        assert_eq!(known(table.as_bytes(), ""), "known,4,,,3", "{table}");
    }
    for format in ["text", "markdown", "latex", "json"] {
        let own =
            stdout(&format!("survey -q 2 --length 3..30 -k 3..4 --seconds 1 --format {format}"));
        assert_eq!(known(own.as_bytes(), ""), "known,4,4,3,4", "{own}");
        let compared = success(against(b"[7,3,3], [8,4,4]", &format!("--format {format}")));
        assert_eq!(known(compared.as_bytes(), ""), "known,4,4,3,4", "{compared}");
    }
    let notes = against(b"n,3\n7,4\nTable 1: ternary codes\n", "").stderr;
    assert!(String::from_utf8_lossy(&notes).contains("line 3: GF(3) is named below"));
}

/// Given only `--folder`, a survey must take its lengths and dimensions from the files there. It
/// must show every stored code, however short its time limit.
#[test]
fn a_folder_alone_gives_the_cells_and_all_that_it_stores_is_shown() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("codes");
    assert!(
        refusal(fed(&in_folder(&format!("{OPTIMAL} --seconds 0"), &folder), b""))
            .contains("does not exist")
    );
    assert!(!folder.exists());

    run(&in_folder("survey -q 2 --length 20..200 -k 2..4 --seconds 2", &folder));
    let stored = saved(&folder);
    let (table, _) = run(&in_folder("survey --seconds 0.001 --format csv", &folder));
    assert!(!stored.is_empty() && is_no_worse(&printed(&table), &stored));
}

/// When `ulimit -f` prevents saving, the survey must report an error and leave no temporary file
/// behind.
#[cfg(unix)]
#[test]
fn a_limit_on_the_size_of_a_file_is_an_error_that_leaves_no_draft() {
    let folder = tempfile::tempdir().unwrap();
    let script =
        format!("ulimit -f 0; exec '{}' {}", crate::run::BINARY, in_folder(OPTIMAL, folder.path()));
    let output = std::process::Command::new("sh").args(["-c", &script]).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("ulimit -f"));
    let names = fs::read_dir(folder.path()).unwrap().map(|file| file.unwrap().file_name());
    assert_eq!(Vec::from_iter(names), [".lock"]);
}

#[test]
fn a_bad_table_is_refused() {
    let cases: [(&[u8], &str); 20] = [
        (b"Whatever,3,4\n7,4,3\n", ""),
        (b"n\\r,3,4\n7,2,3\n", ""),
        (b"k,n,d\n7,3,4\n", ""),
        (b"Codes over Z4\n[7,3,4]\n", ""),
        (b"   n  k  d\n0  7  3  4\n.. .. .. ..\n\n[600 rows x 3 columns]\n", ""),
        (br#"{"n":7,"k":3,"d":4}"#, ""),
        (b"n,3\n7,4\n", "--column d"),
        (b"[[7,1,3]]\n", ""),
        (b"n,k,d\n7,3,4\n,4,6\n", ""),
        (b"n k d  n k d\n7 3 4  8 3 4\n", ""),
        (b"2,7,4,3\n2,8,4,4\n", ""),
        (b"n,k,d\n7,3,4^2\n", ""),
        (b"q,n,k,d\n2,7\n", ""),
        (b"", ""),
        (b"q,length,dimension,distance\n#REF!,7,3,4\n", ""),
        (b"q,length,dimension\n2,7,3\n", ""),
        (b"q,length,dimension,ours,theirs\n2,7,3,4,4\n", ""),
        (b"q,length,dimension,lower,upper\n2,7,3,4,4\n", "--column best"),
        (b"q,length,dimension,distance\n2,7,3,4-3\n", ""),
        (b"q,length,dimension,distance\n2,7,3,4\n2,8,3,4,5\n", ""),
    ];
    insta::assert_snapshot!(cases.map(|(table, flags)| refusal(against(table, flags))).concat());
}

#[test]
fn bad_flags_are_refused() {
    insta::assert_snapshot!(refusals(&[
        "survey --length 7..9 -k 3",
        "survey -q 6 --length 7..9 -k 3",
        "survey -q 2 --length 9..7 -k 3",
        "survey -q 2 --length 0..7 -k 3",
        "survey -q 2 --length 1..10^18 -k 3",
        "survey -q 2 --length 7..9 -k 10..12",
        "survey -q 2 --length 1..1000 -k 1..10",
        "survey -q 2 --length 7..9 -k 3 -n 7",
        "survey -q 2 --length 7..9 -k 3 --format gap",
    ]));
}
