//! From a key to its finished frame, on the real binary in a 200 × 60 pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::measure::{BINARY, Report, median};

/// Every frame ends by hiding the cursor.
const END_OF_FRAME: &[u8] = b"\x1b[?25l";
const END: &str = "\x1b[F";
/// The most that a frame may take, as a share of the yardstick.
const FRAME: f64 = 0.008;
const KEYS: [&str; 11] =
    ["t", "\x1b[C", "m", "m", "t", "T", END, "\x1b[D", "M", "\x1b[A", "\x1b[H"];
const ROUNDS: usize = 7;

pub fn run(report: &mut Report) {
    let cases = [
        "-q 1009 -n 360 -l 11",
        "-q 2^61-1 -n 12 -l -1",
        "-q 3001 -n 10000 -l 2744",
        "-q 9999991 -n 1 -l 22",
        "-q 2^64-59 -n 9240 -l -1",
        "-q 18446744073686544001 -n 7560 -l 200648071013210849",
    ];
    for arguments in cases {
        let times = key_times(arguments, "", &KEYS);
        let slowest = times.iter().map(|&(time, _)| time).fold(0.0, f64::max);
        let (end, finished) = times[KEYS.iter().position(|&key| key == END).unwrap()];
        assert!(finished, "End did not finish within its frame");
        report.time(&format!("slowest key, {arguments}"), slowest / 1e3, FRAME);
        report.figure("End", format!("{end:.1} ms"));
    }

    let gallery = ["\x1b[B", "\x1b[C", "\x1b[6~", "\x1b[A"];
    let others: [(&str, &str, &str, &[&str]); 4] = [
        ("the lesson", "-q 1009 -n 360 -l 11", "", &["n"; 11]),
        ("the lesson", "--example 7", "", &["n"; 11]),
        ("the gallery", "--alphabet ACGT -n 6", "3v", &gallery),
        ("the gallery", "-q 3 -n 40 -l 2", "3v", &gallery),
    ];
    for (view, arguments, opening, keys) in others {
        let times = key_times(arguments, opening, keys);
        let slowest = times.iter().map(|&(time, _)| time).fold(0.0, f64::max);
        let name = format!("{view}, {arguments}");
        report.time(&name, slowest / 1e3, FRAME);
    }
}

/// After the `opening` keys, for each key its median time in milliseconds, and whether its frame showed the final division.
fn key_times(arguments: &str, opening: &str, keys: &[&str]) -> Vec<(f64, bool)> {
    let pair =
        native_pty_system().openpty(PtySize { rows: 60, cols: 200, ..Default::default() }).unwrap();
    let mut command = CommandBuilder::new(BINARY);
    command.args(arguments.split(' '));
    command.env("LC_ALL", "C.UTF-8");
    let mut child = pair.slave.spawn_command(command).unwrap();
    let (mut reader, mut keyboard) =
        (pair.master.try_clone_reader().unwrap(), pair.master.take_writer().unwrap());
    let (sender, frames) = mpsc::channel();
    std::thread::spawn(move || {
        let (mut chunk, mut frame) = ([0; 1 << 16], Vec::new());
        while let Ok(length @ 1..) = reader.read(&mut chunk) {
            frame.extend(&chunk[..length]);
            if frame.ends_with(END_OF_FRAME) {
                let _ = sender.send((Instant::now(), std::mem::take(&mut frame)));
            }
        }
    });

    let mut screen = vt100::Parser::new(60.try_into().unwrap(), 200.try_into().unwrap(), 0);
    screen.process(&frames.recv_timeout(Duration::from_secs(10)).expect("the screen opens").1);
    keyboard.write_all(opening.as_bytes()).unwrap();
    let mut times = vec![(Vec::new(), false); keys.len()];
    for index in (0..keys.len()).cycle().take(ROUNDS * keys.len()) {
        while let Ok((_, frame)) = frames.recv_timeout(Duration::from_millis(60)) {
            screen.process(&frame);
        }
        let start = Instant::now();
        keyboard.write_all(keys[index].as_bytes()).unwrap();
        let (end, frame) = frames.recv().unwrap();
        screen.process(&frame);
        times[index].0.push(1e3 * (end - start).as_secs_f64());
        times[index].1 = screen.screen().contents().contains("for the zero word");
    }
    child.kill().unwrap();
    times.into_iter().map(|(times, finished)| (median(times), finished)).collect()
}
