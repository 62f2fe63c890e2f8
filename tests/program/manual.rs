//! The commands in the README and docs, run as they stand.
//!
//! A `console` block holds commands after `$ `, each followed by its standard output, in which `...`
//! stands for the rest of a line. A `bash` block is a job script, and must succeed. Each page runs
//! in a folder of its own, which has the assets. A block that needs GNU Parallel or jq runs only where they are installed.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::run::{BINARY, success};

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")])
        .collect()
}

fn shell(script: &str, folder: &Path) -> std::process::Output {
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let environment =
        [("PATH", path.as_str()), ("LC_ALL", "C.UTF-8"), ("SLURM_ARRAY_TASK_ID", "3")];
    Command::new("bash")
        .args(["-o", "pipefail", "-c", script])
        .envs(environment)
        .current_dir(folder)
        .output()
        .unwrap()
}

fn shows(expected: &str, printed: &str) -> bool {
    let agree = |(expected, printed): (&str, &str)| {
        expected.strip_suffix("...").map_or(expected == printed, |start| printed.starts_with(start))
    };
    expected.lines().count() == printed.lines().count()
        && expected.lines().zip(printed.lines()).all(agree)
}

#[test]
fn every_command_in_the_manual_prints_what_the_manual_shows() {
    let mut commands = 0;
    for page in pages() {
        let (text, folder) =
            (std::fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        std::os::unix::fs::symlink(
            concat!(env!("CARGO_MANIFEST_DIR"), "/assets"),
            folder.path().join("assets"),
        )
        .unwrap();
        for (language, block) in
            text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
        {
            let absent = |tool: &&str| {
                block.contains(&format!("{tool} "))
                    && !shell(&format!("{tool} --version"), folder.path()).status.success()
            };
            if let Some(tool) = ["parallel", "jq"].into_iter().find(absent) {
                // The harness hides what `eprintln!` says in a test that passes.
                writeln!(
                    std::io::stderr(),
                    "skipped a block of {}: {tool} is not installed",
                    page.display()
                )
                .unwrap();
            } else if language == "bash" {
                success(shell(block, folder.path()));
            } else if language == "console" {
                for exchange in format!("\n{block}").split("\n$ ").skip(1) {
                    let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
                    let printed = success(shell(command, folder.path()));
                    assert!(
                        shows(expected, &printed),
                        "{}: {command} printed\n{printed}",
                        page.display()
                    );
                    commands += 1;
                }
            }
        }
    }
    assert!(commands >= 25);
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.starts_with("http")) {
            assert!(page.parent().unwrap().join(target).exists(), "{}: {target}", page.display());
        }
    }
}
