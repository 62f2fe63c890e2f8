//! The screen in a real terminal, and its manners there.

use crate::pty::Pty;

const END: &str = "\x1b[F";
const RIGHT: &str = "\x1b[C";

#[test]
fn a_newcomer_steps_through_example_7() {
    let mut pty = Pty::open("");
    pty.expect("Example 7").expect("count = 0");
    pty.send(RIGHT).expect("gcdiv[1] = gcd(2, 1) = 1.");
    for (key, count) in [("t", 130), ("t", 140), ("t", 270), ("T", 140)] {
        pty.send(key).expect(&format!("count = {count}"));
    }
    pty.send("mm").expect("texp · λ-exp[8] = 3 · 4 = 1 in GF(11), a match.");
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
