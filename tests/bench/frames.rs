//! Benchmarks the terminal interface's response: the time from a key press to the end of the
//! redraw. The real binary runs in a pseudo-terminal of 200 columns and 60 rows.

use std::io::{Read, Write};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::measure::{BINARY, Report, median};

/// The escape sequence that hides the cursor, which is the last output of every frame.
const END_OF_FRAME: &[u8] = b"\x1b[?25l";
/// The escape sequence of the End key, which jumps to the result of the count.
const END: &str = "\x1b[F";
/// The target time for a frame, in yardsticks. A yardstick is a second, or more on a slow machine,
/// so this is at least 8 ms.
const FRAME: f64 = 0.008;
/// The keys that are timed on the Step screen, in the order in which they are pressed.
const KEYS: [&str; 11] =
    ["t", "\x1b[C", "m", "m", "t", "T", END, "\x1b[D", "M", "\x1b[A", "\x1b[H"];
/// The number of times that each key is timed.
const ROUNDS: usize = 7;

/// Runs the section `frames`, which reports the slowest key in each view of the Step, Compare,
/// Classes and Table screens, and in the panel that changes the question.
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
    let map = ["\x1b[B", "\x1b[C", "\x1b[6~", "w", "a", "\x1b[A", "a"];
    let table = ["\x1b[B", "\x1b[C", "\x1b[6~", "\x1b[A", "\x1b[5~"];
    // Each setting is turned on and off again, so that every round asks the same questions.
    let panel = ["\x1b[B", "b", "c", "c", "r", "e", "e", "r", "b", "\x1b[A"];
    let others: &[(&str, &str, &str, &[&str])] = &[
        ("an extension field", "-q 65536 -n 255 -l a^257", "", &KEYS),
        ("Burnside's table", "--content 3,2,1 --mirror", "", &KEYS),
        ("Burnside's table", "-q 10 -n 360 --unlabelled", "", &KEYS),
        ("Burnside's table", "-q 2 -n 10000 --mirror --avoid 00", "", &KEYS),
        ("the question panel", "--alphabet ACGT -n 6", "f", &panel),
        ("the question panel", "-q 3 -n 360 -c plain", "3f", &panel),
        ("the race", "-q 1009 -n 360 -l 11", "2", &["t", "\x1b[C", "m", "T"]),
        ("the map of savings", "--example 7", "2v", &map),
        ("the map of savings", "-q 1009 -n 360 -l 11", "2v", &map),
        ("the table of counts", "--example 7", "4", &table),
        ("the table of counts", "-q 1009 -n 360 -l 11", "4", &table),
        ("the list of classes", "-q 3 -n 8 -l 2", "3", &gallery),
        ("the lesson", "-q 1009 -n 360 -l 11", "", &["n"; 11]),
        ("the lesson", "--example 7", "", &["n"; 11]),
        ("the gallery", "--alphabet ACGT -n 6", "3v", &gallery),
        ("the gallery", "-q 3 -n 40 -l 2", "3v", &gallery),
    ];
    for &(view, arguments, opening, keys) in others {
        let times = key_times(arguments, opening, keys);
        let slowest = times.iter().map(|&(time, _)| time).fold(0.0, f64::max);
        let name = format!("{view}, {arguments}");
        report.time(&name, slowest / 1e3, FRAME);
    }
}

/// Starts the terminal interface, presses the `opening` keys, and then times each of `keys`. For
/// each key, returns its median time in milliseconds, and whether its last frame showed the final
/// division that ends the count.
fn key_times(arguments: &str, opening: &str, keys: &[&str]) -> Vec<(f64, bool)> {
    let pair =
        native_pty_system().openpty(PtySize { rows: 60, cols: 200, ..Default::default() }).unwrap();
    let mut command = CommandBuilder::new(BINARY);
    command.args(arguments.split(' '));
    command.env("LC_ALL", "C.UTF-8");
    let mut child = pair.slave.spawn_command(command).unwrap();
    let mut reader = pair.master.try_clone_reader().unwrap();
    let mut keyboard = pair.master.take_writer().unwrap();
    let (sender, frames) = mpsc::channel();
    std::thread::spawn(move || {
        let mut chunk = [0; 1 << 16];
        let mut frame = Vec::new();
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
