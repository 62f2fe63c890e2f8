//! Checks what all the subcommands have in common: help with examples that run, shell completions,
//! the man page, pure ASCII output under `--ascii`, and an error when the output cannot be written.

use crate::run::{fed, stdout};

/// The name of every subcommand.
const COMMANDS: [&str; 12] = [
    "count",
    "explain",
    "trace",
    "compare",
    "table",
    "list",
    "classify",
    "code",
    "search",
    "survey",
    "completions",
    "man",
];

#[test]
fn every_command_has_help_with_examples_that_work() {
    let mut examples = 0;
    for name in COMMANDS {
        let help = stdout(&format!("{name} --help"));
        let (_, section) = help.split_once("Examples:\n").unwrap();
        assert!(help.is_ascii() && section.contains(&format!("necklaces {name}")));
        // Skip the examples that are slow or need files. The manual shows those with smaller
        // values, and `manual.rs` runs them.
        let runs_alone = |line: &&str| {
            !["--file", "--force", "--seconds", "--shard", ">", "|"]
                .iter()
                .any(|part| line.contains(part))
        };
        for line in section.lines().filter(runs_alone) {
            assert!(!stdout(line.trim().strip_prefix("necklaces ").unwrap()).is_empty());
            examples += 1;
        }
    }
    assert!(examples >= 15);
    assert_eq!(stdout("--version"), format!("necklaces {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    for text in
        ["man", "completions bash", "completions ZSH", "completions fish", "completions powershell"]
            .map(stdout)
    {
        assert!(COMMANDS.iter().chain(&["shard", "lambda"]).all(|name| text.contains(name)));
    }
}

#[test]
fn ascii_covers_results_and_errors_alike() {
    let commands = [
        "trace -q 9 -n 2 -l a",
        "compare --example 7",
        "table -q 31 -n 1,99 -l all",
        "code -q 4 -n 3 x+a",
        "count -q 5 -n −２",
        "count -q 5 -n 2 -l 0",
        "search -q 2 --length 29 -k 5",
        "survey -q 4 --length 5..8 -k 3 --seconds 0 --format markdown",
    ];
    for arguments in commands {
        let output = fed(&format!("{arguments} --ascii"), b"");
        assert!(output.stdout.is_ascii() && output.stderr.is_ascii(), "{arguments}");
        assert!(
            !String::from_utf8_lossy(&output.stdout).replace(".php?", "").contains('?'),
            "{arguments}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for arguments in [
        "count --example 7",
        "list -q 3 -n 40",
        "table -q 2 -n 1..9999 --format csv",
        "classify --example 5 x",
        "man",
        "completions zsh",
        "--help",
    ] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = crate::run::command(arguments).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{arguments}");
        assert!(
            String::from_utf8_lossy(&output.stderr)
                .contains("cannot write the output: No space left"),
            "{arguments}"
        );
    }
}
