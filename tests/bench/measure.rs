//! Helpers that run and time whole processes, and report the results against targets. Times that
//! cannot be compared with another program's are measured in *yardsticks*: see [`yardstick`].

use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::Instant;

/// The path of the `necklaces` binary under test.
pub const BINARY: &str = env!("CARGO_BIN_EXE_necklaces");

/// Prints the benchmark's results as they arrive, and counts the targets that are missed.
#[derive(Default)]
pub struct Report {
    missed: usize,
}

impl Report {
    /// Prints a measurement that has no target. `work` says what was measured.
    pub fn figure(&self, work: &str, figure: String) {
        println!("       {work}: {figure}");
    }

    /// Prints a measurement, and prints and records whether it `met` its target. `work` says what
    /// was measured.
    pub fn target(&mut self, work: &str, figure: String, met: bool) {
        self.missed += usize::from(!met);
        println!("{} {work}: {figure}", if met { "met   " } else { "MISSED" });
    }

    /// Reports a time, which meets its target if it is less than `most_share` times the
    /// [`yardstick`].
    pub fn time(&mut self, work: &str, seconds: f64, most_share: f64) {
        let share = seconds / yardstick();
        let figure =
            format!("{:.2} ms: {share:.4} of the yardstick, against {most_share}", 1e3 * seconds);
        self.target(work, figure, share < most_share);
    }

    pub fn all_met(&self) -> bool {
        self.missed == 0
    }
}

/// Compiles `fkm.c`, the standard Fredricksen–Kessler–Maiorana loop that lists plain necklaces, for
/// this q and n. Puts the program in `folder`, and returns a command that runs it.
pub fn textbook_loop(folder: &tempfile::TempDir, q: u32, n: u32) -> Command {
    let program = folder.path().join(format!("fkm-{q}-{n}"));
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bench/fkm.c");
    let flags = ["-O3", "-march=native", &format!("-DQ={q}"), &format!("-DN={n}"), source, "-o"];
    printed(Command::new("cc").args(flags).arg(&program));
    Command::new(program)
}

/// Returns the benchmark's unit of time, in seconds, which scales time limits to the machine. It is
/// the time that the C loop in `fkm.c` takes to list the necklaces for q = 3 and n = 19, measured
/// once per run.
///
/// The unit is never less than a second, because a faster processor does little to speed up
/// starting a process or drawing a frame.
pub fn yardstick() -> f64 {
    static SECONDS: OnceLock<f64> = OnceLock::new();
    *SECONDS.get_or_init(|| {
        seconds(&mut textbook_loop(&tempfile::tempdir().unwrap(), 3, 19), 3).max(1.0)
    })
}

pub fn is_installed(program: &str) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(program).is_file())
}

/// Prepares a command that runs the binary. `arguments` is split as a shell would split it.
pub fn necklaces(arguments: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(shlex::split(arguments).unwrap());
    command
}

/// Writes `text` to a temporary file, which is deleted when the returned value is dropped.
pub fn script(text: &str) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

/// Runs a command with no input, asserts that it succeeds, and returns its standard output.
pub fn printed(command: &mut Command) -> String {
    let output = command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Runs a command `runs` times with its output discarded, and returns the median wall time in
/// seconds.
pub fn seconds(command: &mut Command, runs: usize) -> f64 {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let run = |_| {
        let start = Instant::now();
        assert!(command.status().unwrap().success(), "{command:?}");
        start.elapsed().as_secs_f64()
    };
    median((0..runs).map(run).collect())
}

/// Runs `necklaces` in a shell, and returns its peak resident memory in MB. `line` holds the
/// arguments, and may go on to pipe the output to another command.
pub fn megabytes(line: &str) -> f64 {
    let figure = tempfile::NamedTempFile::new().unwrap();
    let line =
        format!("env time -f %M -o {} '{BINARY}' {line} > /dev/null", figure.path().display());
    printed(Command::new("sh").args(["-c", &line]));
    std::fs::read_to_string(&figure).unwrap().trim().parse::<f64>().unwrap() * 1024.0 / 1e6
}

/// Runs a program in GAP, and returns what it prints.
pub fn gap(program: &str) -> String {
    let file =
        script(&format!("SetPrintFormattingStatus(\"*stdout*\", false);;\n{program}\nQUIT;\n"));
    printed(Command::new("gap").args(["-q", "-A", "--quitonbreak"]).arg(file.path()))
}
