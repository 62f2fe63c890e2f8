//! Timing whole processes, and reporting against targets.

use std::process::{Command, Stdio};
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

    pub fn all_met(&self) -> bool {
        self.missed == 0
    }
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
