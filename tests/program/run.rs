//! Helpers that run the `necklaces` binary through pipes, and check its exit status.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// The path of the `necklaces` binary under test.
pub const BINARY: &str = env!("CARGO_BIN_EXE_necklaces");

/// Prepares a command that runs the binary in a UTF-8 locale, with all three standard streams
/// piped. `arguments` is split as a shell would split it.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(shlex::split(arguments).unwrap()).env("LC_ALL", "C.UTF-8");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs the binary with `input` on its standard input, and returns its output and exit status.
pub fn fed(arguments: &str, input: &[u8]) -> Output {
    let mut child = command(arguments).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A command that refuses its input may close the pipe first.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    })
}

/// Asserts that a run succeeded, and returns its standard output.
#[track_caller]
pub fn success(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Runs the binary with no input, asserts that it succeeds, and returns its standard output.
#[track_caller]
pub fn stdout(arguments: &str) -> String {
    success(fed(arguments, b""))
}

/// Runs the binary with no input, and returns its standard error.
pub fn stderr(arguments: &str) -> String {
    String::from_utf8(fed(arguments, b"").stderr).unwrap()
}

/// Runs the binary with `--format json` added, asserts that it succeeds, and returns one JSON value
/// for each line of output.
#[track_caller]
pub fn json(arguments: &str) -> Vec<Value> {
    stdout(&format!("{arguments} --format json"))
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Asserts that a run refused its input, by exiting with status 2 and writing nothing to standard
/// output. Returns the error message.
#[track_caller]
pub fn refusal(output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &[][..]), "{message}");
    message
}

/// Runs each command, and asserts that it is refused. Returns a transcript of the commands and
/// their error messages, for a snapshot.
#[track_caller]
pub fn refusals(commands: &[&str]) -> String {
    commands
        .iter()
        .map(|arguments| format!("$ necklaces {arguments}\n{}", refusal(fed(arguments, b""))))
        .collect()
}
