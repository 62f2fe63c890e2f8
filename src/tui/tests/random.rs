//! A fuzz test that sends thousands of random keys, clicks, pastes and resizes. It checks that
//! nothing panics, and that each displayed result belongs to the displayed parameters.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEventKind};
use necklaces::count::restricted;
use necklaces::{Example, Problem, Restriction};

use super::terminal_behaviour::mouse;
use super::{Charset, Theme, User, events};
use crate::tui::app::Mode;
use crate::tui::input::keys;
use crate::tui::input::keys::Keystroke;
use crate::tui::input::question::Question;

/// The texts, valid and invalid, that are pasted into prompts and fields.
const VALUES: [&str; 32] = [
    "1",
    "2",
    "3",
    "4",
    "6",
    "9",
    "12",
    "13",
    "60",
    "256",
    "1009",
    "4096",
    "10000",
    "65536",
    "2^61-1",
    "2^64-59",
    "10^18",
    "-1",
    "a",
    "x+1",
    "1,x^2",
    "2,3,1",
    "2 red, 1 漢",
    "rr",
    "00",
    "01, 110",
    "50%",
    "5..30",
    "2..3",
    "0",
    "漢e\u{301}🙂\t\x1b[2J",
    "",
];

/// The events of one random action: a resize, a mouse event, a paste, an answer or some keys.
fn random_events(rng: &mut fastrand::Rng, user: &mut User) -> Vec<Event> {
    let value = VALUES[rng.usize(..VALUES.len())];
    match rng.u8(..20) {
        0 => {
            user.size =
                [(80, 24), (120, 36), (200, 60), (rng.u16(1..220), rng.u16(1..70))][rng.usize(..4)];
            vec![Event::Resize(user.size.0, user.size.1)]
        }
        1 => {
            let kinds = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::ScrollDown,
                MouseEventKind::ScrollUp,
            ];
            vec![mouse(kinds[rng.usize(..3)], rng.u16(..user.size.0), rng.u16(..user.size.1))]
        }
        2 => vec![Event::Key(KeyEvent::new(KeyCode::Char(rng.char(' '..'€')), KeyModifiers::NONE))],
        3 => vec![Event::Paste(value.into())],
        4 => ["e", "Tab", "Tab", "Tab"][..rng.usize(1..5)]
            .iter()
            .flat_map(|key| events(key))
            .collect(),
        5 if matches!(user.app.mode, Mode::Screen) => events("f"),
        5..12 if !matches!(user.app.mode, Mode::Screen | Mode::Question(_)) => {
            [events("Ctrl-U"), vec![Event::Paste(value.into())], events("Enter")].concat()
        }
        _ => {
            let scopes = user.app.scopes();
            let bound: Vec<Keystroke> = keys::bindings(&scopes)
                .flat_map(|binding| binding.keys)
                .map(|&(key, _)| key)
                .collect();
            vec![Event::Key(match bound[rng.usize(..bound.len())] {
                Keystroke::Plain(code) => code.into(),
                Keystroke::Char(c) => KeyCode::Char(c).into(),
                Keystroke::Ctrl(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
            })]
        }
    }
}

/// Asserts that each count on the screen is right for the parameters that the screen shows, and for
/// the restriction `asked`. Returns the number of counts that were checked.
fn check_results(screen: &str, asked: &Restriction) -> usize {
    let Some((_, pane)) = screen.split_once(" Parameters ") else { return 0 };
    if screen.contains("[5 Codes]") {
        return 0;
    }
    let words: Vec<&str> =
        pane.split([' ', '│', '|', '\n']).filter(|word| !word.is_empty()).collect();
    let after = |label: &[&str]| words.windows(2).find(|pair| label.contains(&pair[0])).unwrap()[1];
    let problem = Problem::parse(
        after(&["q"]),
        after(&["n"]),
        after(&["λ", "L"]),
        after(&["category"]).parse().unwrap(),
    )
    .unwrap();

    let divisions = ["agree: ", "result: ", "+ 1 = "]
        .into_iter()
        .filter(|_| asked.is_none())
        .flat_map(|marker| screen.split(marker).skip(1));
    let titles = screen
        .lines()
        .filter_map(|line| line.strip_prefix("╭ ")?.split_once(" classes ─"))
        .map(|(number, _)| number);
    let shown = divisions.chain(titles).map(|text| {
        text.replace(',', "").chars().take_while(char::is_ascii_digit).take(20).collect::<String>()
    });
    let shown: Vec<String> = shown.filter(|digits| !digits.is_empty()).collect();
    for digits in &shown {
        let count = restricted(&problem, asked).unwrap().summary();
        let is_right =
            digits == count.leading() || digits.len() >= 10 && count.leading().starts_with(digits);
        assert!(is_right, "{digits} is not the count in\n{screen}");
    }
    for field in screen.split("code over GF(").skip(1) {
        assert!(field.starts_with(&format!("{})", problem.q())), "{screen}");
    }
    shown.len()
}

#[test]
#[ignore = "slow: run with --ignored"]
fn nothing_panics_and_no_result_belongs_to_other_parameters() {
    let seeds = std::env::var("NECKLACES_SEEDS").map_or(6, |seeds| seeds.parse().unwrap());
    let mut results = 0;
    for seed in 0..seeds {
        let mut rng = fastrand::Rng::with_seed(seed);
        let theme = Theme {
            colour: seed % 2 == 0,
            charset: if seed % 3 == 2 { Charset::Ascii } else { Charset::Unicode },
        };
        let mut user = User::opening(Example::get(7).unwrap().problem().clone(), None, theme);
        user.app.session.rng = rng.fork();
        for _ in 0..900 {
            for event in random_events(&mut rng, &mut user) {
                user.send(&event);
                let screen = user.glances();
                match &user.app.mode {
                    // Cancel these prompts, which would write files. Other tests cover saving, in
                    // temporary folders.
                    Mode::Prompt(prompt)
                        if matches!(
                            prompt.question,
                            Question::File(_)
                                | Question::SearchFile
                                | Question::SurveyFile
                                | Question::Folder
                                | Question::Leave { .. }
                        ) =>
                    {
                        _ = user.press("Esc")
                    }
                    Mode::Editor { editor, .. } => assert!(
                        editor.problem.iter().all(|typed| *typed == user.app.shown_problem())
                    ),
                    Mode::Screen => {
                        let asked = user.app.session.restriction(user.app.screens.problem());
                        results += check_results(&screen, &asked)
                    }
                    _ => {}
                }
            }
        }
    }
    assert!(results > 200, "only {results} results were seen");
}
