//! Running the binary through pipes.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_necklaces");

/// The binary with arguments split as a shell would, in a UTF-8 locale.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(shlex::split(arguments).unwrap()).env("LC_ALL", "C.UTF-8");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn fed(arguments: &str, input: &[u8]) -> Output {
    let mut child = command(arguments).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A command that refuses its input may close the pipe first.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    })
}

#[track_caller]
pub fn success(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn stdout(arguments: &str) -> String {
    success(fed(arguments, b""))
}

#[track_caller]
pub fn json(arguments: &str) -> Vec<Value> {
    stdout(&format!("{arguments} --format json"))
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The message of a run that must exit 2 with nothing on stdout.
#[track_caller]
pub fn refusal(output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &[][..]), "{message}");
    message
}

/// Each command with the message that refuses it, for a snapshot.
#[track_caller]
pub fn refusals(commands: &[&str]) -> String {
    commands
        .iter()
        .map(|arguments| format!("$ necklaces {arguments}\n{}", refusal(fed(arguments, b""))))
        .collect()
}
