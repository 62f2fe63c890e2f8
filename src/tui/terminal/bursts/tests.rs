//! Feeds the reader keys with made-up times, and checks which of them act as keys.

use super::*;

/// Sends each burst `gap` milliseconds after the one before to a field that Enter or Esc closes.
/// The key `s` then opens a prompt for a file. Returns the typed text, the text that was held back,
/// and the keys that acted from the first Enter on.
fn outcome(mut typing: Typing, gap: u64, bursts: &[&str]) -> [String; 3] {
    let (sender, receiver) = std::sync::mpsc::channel();
    let start = Instant::now();
    for (index, burst) in (0..).zip(bursts) {
        for c in burst.chars() {
            let code = match c {
                '\r' => KeyCode::Enter,
                '\x1b' => KeyCode::Esc,
                c => KeyCode::Char(c),
            };
            let time = start + Duration::from_millis(index * gap);
            sender.send((Event::Input(Input::Key(code.into())), time)).unwrap();
        }
    }
    drop(sender);

    let mut bursts = Bursts::new(receiver);
    let [mut field, mut late, mut keys] = [const { String::new() }; 3];
    while let Some(event) = bursts.next(Duration::ZERO, typing) {
        match event {
            Event::LatePaste(text) => late += &text,
            Event::DoubtfulKey(name) => late += name,
            Event::FalseEsc => typing = Typing::Lines,
            Event::Input(Input::Key(key)) if key.code.is_esc() => typing = Typing::Nothing,
            Event::Input(Input::Paste(text)) => field += &text,
            Event::Input(key) => match pasted(&key).unwrap() {
                c if typing == Typing::Nothing || c == '\r' => {
                    typing = if c == 's' { Typing::File } else { Typing::Nothing };
                    keys.push(c);
                }
                c => field.push(c),
            },
            _ => unreachable!(),
        }
    }
    [field, late, keys]
}

#[test]
fn a_paste_of_lines_is_whole_wherever_it_stalls() {
    let text = "x^3+x+1\r\rq = 2\rs\r1 0 1\r";
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut bursts = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let length = rng.usize(2..12);
            let (burst, after) =
                rest.split_at(if length + 1 < rest.len() { length } else { rest.len() });
            bursts.push(burst);
            rest = after;
        }
        let gap = rng.u64(16..60_000);
        assert_eq!(outcome(Typing::Lines, gap, &bursts), [text, "", ""], "{bursts:?}");
    }
}

#[test]
fn a_blank_line_that_comes_alone_is_text_or_else_the_rest_is_late() {
    let bursts = ["x+1\r", "\r", "q = 2\r"];
    assert_eq!(outcome(Typing::Lines, 200, &bursts), ["x+1\r\rq = 2\r", "", ""]);
    assert_eq!(outcome(Typing::Lines, 2000, &bursts), ["x+1\r", "q = 2\r", "\r"]);
}

#[test]
fn the_rest_of_a_paste_that_submitted_one_line_is_never_keys() {
    let long = "q".repeat(PIECE + 1);
    for typing in [Typing::Line, Typing::Parameters] {
        let bursts = ["13\r", "q = 2\r", &long, "t", "tt"];
        assert_eq!(outcome(typing, 3000, &bursts), ["13", &format!("q = 2\r{long}"), "\rttt"]);
    }
}

#[test]
fn typing_and_scripts_press_keys() {
    let typed = ["x", "+", "1", "\r", "t", "q"];
    assert_eq!(outcome(Typing::Lines, 40, &typed), ["x+1", "", "\rtq"]);
    assert_eq!(outcome(Typing::Lines, 80, &["x+1", "\r", "q", "q"]), ["x+1", "q", "\rq"]);
    assert_eq!(outcome(Typing::Line, 80, &["13", "\r", "d", "3"]), ["13", "", "\rd3"]);
    assert_eq!(outcome(Typing::Line, 6000, &["13", "\r", "d3q"]), ["13", "", "\rd3q"]);
    assert_eq!(outcome(Typing::Nothing, 80, &["l13\rd3\r"]), ["", "", "l13\rd3\r"]);
}

#[test]
fn the_rest_of_a_paste_neither_quits_nor_saves() {
    for (typing, bursts, keys) in [
        (Typing::Lines, &["x^3+x+1", "\r", "q", " = 2\r"][..], "\r"),
        (Typing::Lines, &["1", "\r", "x^3+x+1\rq = 2\r"], "\r"),
        (Typing::Lines, &["1", "\r", "q", " = 2\r"], "\r"),
        (Typing::Line, &["30\r", "1", "q = 2\r", "q"], "\r1"),
        (Typing::Line, &["30\r", "s", "\r"], "\rs"),
        (Typing::Line, &["3", "\r", "s", "a.json\r"], "\rs"),
        (Typing::Line, &["30\r", "\r", " ", "q = 2"], "\r"),
    ] {
        for gap in [20, 60, 400] {
            assert_eq!(outcome(typing, gap, bursts)[2], keys, "{bursts:?} {gap}");
        }
    }
}

#[test]
fn a_paste_with_a_split_marker_is_text_however_late() {
    let text = "x^3+x+1\rq = 2";
    let rest = format!("[200~{text}");
    for gap in [0, 60, 60_000] {
        for cut in 0..=5 {
            let bursts = ["\x1b", &rest[..cut], &rest[cut..], "\x1b", "[201~"];
            let keys = if cut == 1 && gap > 0 { "[" } else { "" };
            let [field, late, pressed] = outcome(Typing::Lines, gap, &bursts);
            assert_eq!([field, late], ["", text], "{bursts:?} {gap}");
            assert!(pressed == keys || cut == 2 && pressed == "2", "{bursts:?} {gap}: {pressed}");
        }
    }
    assert_eq!(outcome(Typing::Lines, 200, &["\x1b", "[", "2", "q"]), ["", "", "[2q"]);
}
