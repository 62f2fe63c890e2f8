//! Tests that the program says when memory is short, instead of aborting.

use std::process::{Command, Output};

use crate::run::{BINARY, success};

/// Runs the binary with its address space limited to 100 MiB.
fn with_little_memory(arguments: &str) -> Output {
    let script = format!("ulimit -v 102400 && exec \"$0\" {arguments}");
    Command::new("sh").args(["-c", &script, BINARY]).output().unwrap()
}

#[test]
fn work_that_does_not_fit_fails_with_status_1() {
    for arguments in [
        "count -q 2 -n 32 -m orbits",
        "count -q 2 -n 9999991 -m grouped",
        "count -q 2 -n 300000000 -m direct",
        "compare -q 2 -n 1..1000000",
        "code -q 2 -n 4096 x+1",
    ] {
        let output = with_little_memory(arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1), "{arguments}: {message}");
        assert!(message.contains("not enough memory"), "{arguments}: {message}");
    }
}

#[test]
fn work_that_fits_still_runs() {
    assert_eq!(success(with_little_memory("count -q 2 -n 21 -m orbits")), "99880\n");
}

#[test]
fn compare_runs_the_methods_that_fit() {
    let text = success(with_little_memory("compare -q 2 -n 32 --force"));
    assert!(text.contains("not enough memory to run orbits"), "{text}");
}
