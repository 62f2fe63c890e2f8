//! Runs the commands in the README and in `docs/`, and checks their output against what those pages
//! show. Also checks the links between pages.
//!
//! A `console` block holds commands, each after `$ ` and followed by its standard output. In that
//! output, `...` matches the rest of a line. A `bash` block is a script, which need only succeed.
//!
//! Each page runs in its own temporary folder, which has a link to `assets`. A block that needs GNU
//! Parallel or jq is skipped if that tool is not installed.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::run::{BINARY, success};

/// The page whose command weighs every code in `assets/codes`, and so has a test of its own.
const SLOW_PAGE: &str = "docs/new-codes.md";

/// Returns the paths of the README and of every page in `docs/`.
fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")])
        .collect()
}

/// Runs a bash script in `folder`, with the binary under test first on the `PATH`. The script sees
/// a Slurm task number, as the manual's job scripts expect.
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

/// Whether the `printed` output matches the manual's `expected` output, line by line. An expected
/// line that ends in `...` matches any line with the same start.
fn shows(expected: &str, printed: &str) -> bool {
    let agree = |(expected, printed): (&str, &str)| {
        expected.strip_suffix("...").map_or(expected == printed, |start| printed.starts_with(start))
    };
    expected.lines().count() == printed.lines().count()
        && expected.lines().zip(printed.lines()).all(agree)
}

/// Returns the name of a tool that a block uses but that is not installed, if there is one.
fn missing_tool(block: &str, folder: &Path) -> Option<&'static str> {
    let is_installed = |tool| shell(&format!("{tool} --version"), folder).status.success();
    ["parallel", "jq"]
        .into_iter()
        .find(|tool| block.contains(&format!("{tool} ")) && !is_installed(*tool))
}

/// Runs the blocks of one page, and checks their output. Returns the number of commands checked.
#[allow(clippy::explicit_write)]
fn run_page(page: &Path) -> usize {
    let text = std::fs::read_to_string(page).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let assets = concat!(env!("CARGO_MANIFEST_DIR"), "/assets");
    std::os::unix::fs::symlink(assets, folder.path().join("assets")).unwrap();

    let mut commands = 0;
    let blocks = text.split("```").skip(1).step_by(2);
    for (language, block) in blocks.map(|block| block.split_once('\n').unwrap()) {
        if let Some(tool) = missing_tool(block, folder.path()) {
            // Write directly, because the harness hides `eprintln!` output when a test passes.
            let note = format!("skipped a block of {}: {tool} is not installed", page.display());
            writeln!(std::io::stderr(), "{note}").unwrap();
        } else if language == "bash" {
            success(shell(block, folder.path()));
        } else if language == "console" {
            for exchange in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let printed = success(shell(command, folder.path()));
                let page = page.display();
                assert!(shows(expected, &printed), "{page}: {command} printed\n{printed}");
                commands += 1;
            }
        }
    }
    commands
}

#[test]
fn every_command_in_the_manual_prints_what_the_manual_shows() {
    let quick_pages = pages().into_iter().filter(|page| !page.ends_with(SLOW_PAGE));
    assert!(quick_pages.map(|page| run_page(&page)).sum::<usize>() >= 25);
}

#[test]
#[ignore = "slow: run with --ignored"]
fn the_command_that_verifies_the_new_codes_prints_what_the_manual_shows() {
    assert!(run_page(&Path::new(env!("CARGO_MANIFEST_DIR")).join(SLOW_PAGE)) >= 1);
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
