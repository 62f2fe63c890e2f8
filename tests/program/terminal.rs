//! Checks the terminal interface in a pseudo-terminal: keys, pastes, clicks, resizing, signals, and
//! restoring the terminal on exit. Each test checks the screen that a terminal emulator shows, or
//! the bytes that the program writes.

use std::io::Read;

use crate::pty::{Pty, eventually, in_utf8, necklaces, size};

/// The escape sequence of the End key.
const END: &str = "\x1b[F";
/// The escape sequence of the right arrow key.
const RIGHT: &str = "\x1b[C";

#[test]
fn a_newcomer_steps_through_example_7() {
    let mut pty = Pty::open("");
    pty.expect("Example 7").expect("How many words are really different?");
    pty.send(RIGHT).expect("gcdiv[1] = gcd(2, 1) = 1.");
    for (key, count) in [("t", 130), ("t", 140), ("t", 270), ("T", 140)] {
        pty.send(key).expect(&format!("count = {count}"));
    }
    pty.send("mm").expect("tλ-exp = texp[2] · λ-exp[8] = 3 · 4 = 1, a match.");
    pty.send(END).expect("700 / (10 · 5 · 2) + 1 = 8");
    assert_eq!(pty.send("q").expect_restored().exit_code(), 0);
}

#[test]
fn flags_open_the_screen_on_their_values() {
    Pty::open("-q 5 -n 2 -l 2 -c twisted").send(END).expect("24 / (1 · 4 · 2) + 1 = 4");
}

#[test]
fn ctrl_c_restores_the_terminal_even_while_typing() {
    assert_eq!(
        Pty::open("").send("e").expect("editing").send("\x03").expect_restored().exit_code(),
        0
    );
}

#[test]
fn signals_restore_every_mode() {
    for (name, code) in [("TERM", 143), ("INT", 130), ("HUP", 129), ("QUIT", 131)] {
        let mut pty = Pty::open("");
        let screen = pty.screen();
        assert!(
            screen.alternate_screen()
                && screen.bracketed_paste()
                && screen.mouse_protocol_mode() != Default::default()
        );
        assert_eq!(pty.signal(name).expect_restored().exit_code(), code);
    }
}

#[test]
fn ctrl_z_suspends_and_the_screen_comes_back() {
    let mut pty = Pty::open("");
    pty.send("tt").expect("count = 130").send("\x1a").expect_restored();
    let frames = pty.written().matches("Parameters").count();
    // The program may not have stopped itself yet, so the signal is repeated.
    assert!(eventually(|| pty.signal("CONT").screen().alternate_screen().then_some(())).is_some());
    pty.until("repaint", |pty| pty.written().matches("Parameters").count() > frames);
    pty.expect("count = 130").send("t").expect("count = 140");
}

/// Starts an interactive bash, types `line` into it, and waits for the terminal interface to
/// appear. In `line`, `$NECKLACES` is the path of the binary.
fn under_a_shell(line: &str) -> Pty {
    let mut shell = portable_pty::CommandBuilder::new("bash");
    shell.args(["--norc", "--noprofile", "-i"]);
    shell.env("NECKLACES", crate::run::BINARY);
    shell.env("HISTFILE", "/dev/null");
    let mut pty = Pty::start(in_utf8(shell));
    pty.send(line).send("\n").expect("q quit");
    pty
}

#[test]
fn ctrl_z_suspends_a_wrapper_script_too() {
    let mut pty = under_a_shell(r#"sh -c '"$NECKLACES"; echo after'"#);
    pty.send("tt").expect("count = 130").send("\x1a").expect("Stopped");
    pty.send("fg\n").expect("count = 130").send("t").expect("count = 140");
}

#[test]
fn keys_work_after_a_stop_that_could_not_be_caught() {
    let mut pty = under_a_shell(r#""$NECKLACES""#);
    let kill = format!("kill -STOP {}", pty.master.process_group_leader().unwrap());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    pty.until("report of the stop", |pty| pty.written().contains("Stopped"));
    let frames = pty.written().matches("Parameters").count();
    pty.send("fg\n").until("repaint", |pty| pty.written().matches("Parameters").count() > frames);
    pty.send("tt").expect("count = 130");
}

#[test]
fn a_resize_redraws_even_after_an_unknown_escape_sequence() {
    let mut pty = Pty::open("");
    pty.send("\x1b[99z");
    std::thread::sleep(std::time::Duration::from_millis(100));
    pty.resize(60, 10).expect("this is 60 × 10");
}

#[test]
fn a_hang_up_ends_the_program_even_if_no_signal_comes() {
    for has_signal in [true, false] {
        let pair = portable_pty::native_pty_system().openpty(size(80, 24)).unwrap();
        let mut command = necklaces("");
        command.set_controlling_tty(has_signal);
        let mut child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let mut seen = String::new();
        let mut chunk = [0; 4096];
        while !seen.contains("quit") {
            let length = reader.read(&mut chunk).unwrap();
            seen += &String::from_utf8_lossy(&chunk[..length]);
        }
        drop((reader, pair));
        let status = eventually(|| child.try_wait().unwrap());
        let _ = child.kill();
        // A Rust program exits with code 101 when it panics.
        assert!(status.is_some_and(|status| status.exit_code() != 101));
    }
}

#[test]
fn a_still_screen_writes_nothing() {
    let mut pty = Pty::open("");
    pty.until("whole frame", |pty| pty.written().ends_with("\x1b[?25l"));
    let before = pty.written();
    std::thread::sleep(std::time::Duration::from_millis(900));
    assert_eq!(pty.written(), before);
}

#[test]
fn a_paste_fires_no_shortcuts() {
    let mut pty = Pty::open("");
    pty.send("\x1b[200~tq\x1b[201~")
        .expect("Nothing here takes pasted text")
        .expect("The question");
    pty.send("e\x15\x1b[200~GF(9)\n\x1b[201~").expect("modulus").expect("editing");
}

/// The test presses `l` rather than the right arrow, because `l` is a single byte. An arrow's
/// escape sequence could be split after its first byte, which would then be read as Esc.
#[test]
fn a_flood_of_keys_is_handled_to_the_last() {
    Pty::open("-q 1009 -n 360 -l 11")
        .send(&"l".repeat(9000))
        .expect("gcdiv[9000] = gcd(360, 9000) = 360");
}

#[test]
fn a_tiny_terminal_says_so_and_the_run_survives() {
    let mut pty = Pty::open("");
    pty.send("ttt").expect("count = 140").resize(40, 10).expect("too small");
    pty.resize(120, 36).expect("count = 140").expect("Grouped algorithm");
}

#[test]
fn under_no_color_the_selection_still_shows() {
    let mut command = necklaces("");
    command.env("NO_COLOR", "1");
    let mut pty = Pty::start(command);
    pty.expect("q quit").send("3").expect("▶ E₁ a 1").expect("q quit");
    assert!(!pty.written().contains("8;5;"));
    assert!((0..24).any(|row| {
        pty.screen().cell(row, 2).is_some_and(|cell| cell.contents() == "▶" && cell.inverse())
    }));
}

#[test]
fn a_locale_that_is_not_utf8_gets_ascii() {
    let mut command = necklaces("");
    command.env("LC_ALL", "C");
    let mut pty = Pty::start(command);
    pty.expect("q quit")
        .send(END)
        .expect("700 / (10 * 5 * 2) + 1 = 8")
        .send("?")
        .expect("stands for lambda");
    assert!(pty.written().is_ascii());
}

#[test]
fn clicks_and_copying_use_the_terminals_own_sequences() {
    let mut pty = Pty::open("");
    pty.send("y")
        .expect("Copied the count")
        .until("OSC 52 for 8", |pty| pty.written().contains("\x1b]52;c;OA=="));
    pty.send("\x1b[<0;26;1M").expect("[2 Compare]");
}

#[test]
fn quitting_prints_the_best_code_found() {
    let mut pty = Pty::open("-q 3");
    pty.send("5l13\rd3\r\r").expect("[13, 3, 9] code").send("q").expect_restored();
    pty.expect("[13, 3, 9] code over GF(3)").expect("necklaces code -q 3 -");
    assert_eq!(pty.exit_code(), 0);
}

#[test]
fn long_commands_show_progress_on_a_terminal() {
    Pty::start(necklaces("count -q 1009 -n 3600 -l 11 --method direct"))
        .expect("% ")
        .expect(" left");
    let mut shell = portable_pty::CommandBuilder::new("sh");
    shell.args(["-c", r#"exec "$0" list -q 3 -n 40 > /dev/null"#, crate::run::BINARY]);
    Pty::start(in_utf8(shell)).expect("listing");
    let mut shell = portable_pty::CommandBuilder::new("sh");
    let table = r#"exec "$0" table -q 2..10^9 -n 1..9 -c plain --format csv > /dev/null"#;
    shell.args(["-c", table, crate::run::BINARY]);
    Pty::start(in_utf8(shell)).expect("counting q = ");
}

#[test]
fn typed_words_are_answered_one_by_one() {
    Pty::start(necklaces("classify --example 5"))
        .expect("Type words")
        .send("x\n")
        .expect("x\n1")
        .send("3x+7\n")
        .expect("x+6");
}

/// The key `1` leaves the Table screen for the Step screen, and a click follows at once. On the
/// Table screen the click would select row 9, which must not be applied to the Step screen, as it
/// has no ninth group.
#[test]
fn a_click_right_behind_a_key_lands_on_the_screen_that_the_key_opened() {
    let mut pty = Pty::open("");
    pty.send("tt4").expect("Classes by n and q").expect("q quit");
    pty.send("1\x1b[<0;40;15M").expect("count = 130").send("t").expect("count = 140");
}

#[test]
fn an_escape_sequence_straight_after_esc_is_not_taken_for_keys() {
    let mut pty = Pty::open("");
    pty.send("3/2x+ 1").expect("▶ 2x+ 1");
    pty.send("\x1b\x1b[D").send("0").expect("▶ 2x+ 01");
    // Esc closes the prompt, and the wheel then moves down the list of the same screen.
    pty.send("\x1b\x1b[<65;14;12M").expect("▶ E₂ b x+1").expect("[3 Classes]");
}

#[test]
fn a_burst_of_lines_in_a_prompt_is_one_paste() {
    for end in ["\r", "\n", "\r\n"] {
        let mut pty = Pty::open("-q 3 -n 4");
        pty.send("5p").expect("Defining polynomials");
        // A burst is a series of keys that arrive faster than anyone types. Pause, so that the keys
        // above are not part of the burst below.
        std::thread::sleep(std::time::Duration::from_millis(50));
        pty.send(&["x^3+2x+1", "2x^2+x+1", "x^3+x^2+2", ""].join(end));
        pty.expect("x^3+2x+1⏎2x^2+x+1⏎x^3+x^2+2⏎").send("\r").expect("[12, 4,");
    }
}

#[test]
fn ctrl_c_leaves_a_plain_table_of_a_survey() {
    let mut pty = Pty::open("-q 2");
    pty.send("5l7..8\rd3..4\r\r").expect("✓ done").send("\x03").expect_restored();
    pty.expect("k = 4   3*  4*").expect("Its codes were not saved.");
}
