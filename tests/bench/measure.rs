//! Timing whole processes, and reporting against targets.

use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::Instant;

pub const BINARY: &str = env!("CARGO_BIN_EXE_necklaces");

#[derive(Default)]
pub struct Report {
    missed: usize,
}

impl Report {
    pub fn figure(&self, work: &str, figure: String) {
        println!("       {work}: {figure}");
    }

    pub fn target(&mut self, work: &str, figure: String, met: bool) {
        self.missed += usize::from(!met);
        println!("{} {work}: {figure}", if met { "met   " } else { "MISSED" });
    }

    /// A target for a time, as a share of the [`yardstick`].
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

/// The textbook loop for plain necklaces, built for these q and n in a folder.
pub fn textbook_loop(folder: &tempfile::TempDir, q: u32, n: u32) -> Command {
    let program = folder.path().join(format!("fkm-{q}-{n}"));
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bench/fkm.c");
    let flags = ["-O3", "-march=native", &format!("-DQ={q}"), &format!("-DN={n}"), source, "-o"];
    printed(Command::new("cc").args(flags).arg(&program));
    Command::new(program)
}

/// The unit of time for work that has no peer: what the textbook loop takes at q = 3 and n = 19 in this run.
/// It is never below a second, since starting a process or drawing a frame gains little on a faster processor.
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

pub fn necklaces(arguments: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(shlex::split(arguments).unwrap());
    command
}

/// A file that lasts as long as the value does.
pub fn script(text: &str) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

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

/// The median wall time in seconds, with the output discarded.
pub fn seconds(command: &mut Command, runs: usize) -> f64 {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let run = |_| {
        let start = Instant::now();
        assert!(command.status().unwrap().success(), "{command:?}");
        start.elapsed().as_secs_f64()
    };
    median((0..runs).map(run).collect())
}

/// The peak resident memory of the first command in a shell line, in MB.
pub fn megabytes(line: &str) -> f64 {
    let figure = tempfile::NamedTempFile::new().unwrap();
    let line =
        format!("env time -f %M -o {} '{BINARY}' {line} > /dev/null", figure.path().display());
    printed(Command::new("sh").args(["-c", &line]));
    std::fs::read_to_string(&figure).unwrap().trim().parse::<f64>().unwrap() * 1024.0 / 1e6
}

/// What a GAP program prints.
pub fn gap(program: &str) -> String {
    let file =
        script(&format!("SetPrintFormattingStatus(\"*stdout*\", false);;\n{program}\nQUIT;\n"));
    printed(Command::new("gap").args(["-q", "-A", "--quitonbreak"]).arg(file.path()))
}
