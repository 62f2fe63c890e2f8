//! Checks, in a pseudo-terminal, input that arrives in awkward ways: pastes from Windows or over a
//! slow link, and mouse reports that are still on their way when the program leaves.

use std::thread::sleep;
use std::time::Duration;

use crate::pty::{Pty, in_utf8};

/// A pause that is long enough to end a burst of keys.
const STALL: Duration = Duration::from_millis(100);
/// The query that the program sends after it has turned the mouse off.
const QUERY: &str = "\x1b[c";
/// The most times that [`QUERY`] is answered. The program waits only half a second for the answer,
/// and a busy machine may keep the test from giving it so soon.
const MOST_ATTEMPTS: usize = 5;

/// Opens the prompt for a binary code with blocks of length 7.
fn at_the_prompt() -> Pty {
    let mut pty = Pty::open("-q 2 -n 7");
    pty.send("5p").expect("Defining polynomials");
    sleep(STALL);
    pty
}

#[test]
fn a_paste_of_presses_and_releases_is_one_paste() {
    let with_release = |c: char| format!("{c}\x1b[{};1:3u", u32::from(c));
    let mut pty = at_the_prompt();
    pty.send(&String::from_iter("x^3+x+1\rq = 2".chars().map(with_release)));
    pty.expect("x^3+x+1⏎q = 2");
    sleep(STALL);
    pty.send(&with_release('\r')).expect("[7, 4, 3] code");
}

#[test]
fn a_paste_that_stalls_after_each_line_is_read_whole() {
    for end in ["\r", "\n", "\r\n"] {
        let mut pty = at_the_prompt();
        for line in ["x^3+x+1", "q = 2", "x^4+x^2+x"] {
            pty.send(&format!("{line}{end}")).expect(&format!("{line}⏎"));
            sleep(STALL);
        }
        pty.expect("3 lines").send("\r").expect("[14, 4, 6] code");
    }
}

#[test]
fn only_clicks_and_the_wheel_are_asked_for() {
    let mode = Pty::open("").screen().mouse_protocol_mode();
    assert_eq!(mode, vt100::MouseProtocolMode::PressRelease);
}

/// The test plays a terminal whose mouse reports are still on their way when the query reaches it.
/// A shell then reads one line, which must be what was typed after the answer.
#[test]
fn late_mouse_reports_never_reach_the_shell() {
    for key in ["q", "\x03", "\x1a"] {
        let is_clean = |_| line_read_after(key).contains("read <next>");
        assert!((0..MOST_ATTEMPTS).any(is_clean), "{key:?}");
    }
}

/// Leaves the program by `key`, and answers its query after four mouse reports. Returns the screen
/// once the shell has echoed the line that it read.
fn line_read_after(key: &str) -> String {
    let mut shell = portable_pty::CommandBuilder::new("bash");
    let script = r#"set -m; "$0"; read -r line; echo "read <$line> done"; kill -KILL %1"#;
    shell.args(["-c", script, crate::run::BINARY]);
    let mut pty = Pty::start(in_utf8(shell));
    pty.expect("q quit").send(key).until("query", |pty| pty.written().contains(QUERY));
    pty.send(&format!("{}\x1b[?62;4cnext\n", "\x1b[<65;10;5M".repeat(4)));
    pty.expect("> done").screen().contents()
}

#[test]
fn a_paste_whose_marker_is_split_reaches_its_prompt() {
    let mut pty = at_the_prompt();
    pty.send("\x1b");
    sleep(STALL);
    pty.send("[200~x^3+x+1\rq = 2\x1b[201~").expect("x^3+x+1⏎q = 2");
}
