//! Tests of Burnside's table on the Step screen.

use insta::assert_snapshot;
use necklaces::{Category, Problem, Restriction};

use super::fit::faults;
use super::lesson::follow;
use super::{App, Charset, Opening, Spelling, THEME, Theme, User};
use crate::common::text::alphabet::Alphabet;
use crate::tui::draw::canvas::Canvas;
use crate::tui::input::command::Tab;

/// Opens the interface on a restricted question, in an 80 × 24 terminal.
pub fn asking(problem: Problem, restriction: Restriction, names: Option<&str>) -> User {
    let spelling = names.map(|names| Spelling::Alphabet(Alphabet::parse(names).unwrap()));
    let opening = Opening { problem, restriction, example: None, spelling };
    User { app: App::new(opening, THEME), size: (80, 24) }
}

pub fn ordinary(q: u64, n: u64) -> Problem {
    Problem::new(q, n, 1, Category::Plain).unwrap()
}

pub fn all() -> Restriction {
    Restriction::default()
}

/// Opens the bracelets of 3 red, 2 blue and 1 green bead.
fn bracelets() -> User {
    let restriction = all().with_content(Some(vec![3, 2, 1])).with_mirror(true);
    asking(ordinary(3, 6), restriction, Some("red,blue,green"))
}

/// Opens the rings of 6 bases, up to reversal and the reverse complement.
fn strands() -> User {
    asking(ordinary(4, 6), all().with_reverse_complement(true).with_mirror(true), Some("ACGT"))
}

/// Returns the terminal's text from the table down, without the footer.
fn panes(user: &mut User) -> String {
    let screen = user.sees();
    screen[screen.find("╭ Burnside's table").unwrap()..screen.rfind('╯').unwrap()].to_owned() + "╯"
}

#[test]
fn snapshots() {
    for (width, height) in [(80, 24), (120, 36)] {
        let mut user = bracelets().sized(width, height);
        assert_snapshot!(format!("question_{width}"), panes(&mut user));
        assert_snapshot!(format!("reflection_{width}"), panes(user.press("m m")));
        assert_snapshot!(format!("answer_{width}"), panes(user.press("End")));
    }
    assert_snapshot!("complement", panes(strands().sized(120, 36).press("End Up")));
    assert_snapshot!("twisted", panes(User::new().press("a a a lll")));
}

#[test]
fn the_bracelets_are_worked_row_by_row_forward_and_back() {
    let mut user = bracelets();
    user.expect_sentence("How many bracelets have 6 beads in 3 colours (3 red, 2 blue, 1 green)?");
    user.expect("Burnside's lemma").expect_no("= 60");
    user.press("Right").expect("6!/(3!·2!·1!) = 60").expect("sum = 60");
    user.press("Right").expect("But 3 red cannot be split into cycles of 2, so");
    user.press("t").expect("sum = 60 + 0 + 0 + 0 = 60").expect("t reflections");
    user.press("Right").expect("= 4 words").expect("0 + 12 = 72");
    user.press("Right Right").expect("72 / 12 = 6 bracelets").expect_no("130");
    user.press("Left").expect_no("72 / 12").press("M").expect("Row 5").press("T").expect("Row 4");
    user.press("Home").expect("The question").expect_no("= 60");
    user.press("g 7 Enter").expect("there is no row 7").press("Ctrl-U 5 Enter").expect("Row 5");
    user.press("+ + + + + Space").expect("72 / 12 = 6 bracelets");
    user.press("y").expect("Copied the count: 1 character.");
}

#[test]
fn looking_at_a_row_leaves_the_sum_alone() {
    let mut user = bracelets();
    user.press("End Up Up").expect("Row 5").expect("= 4 words").expect("72 / 12");
    user.press("Esc").expect("Why divide by 12?");
    user.press("Home Right Down").expect("How many words does it fix?").expect("sum = 60 ");
}

#[test]
fn a_click_works_a_blank_row_out_and_looks_back_at_a_finished_one() {
    use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
    let mut user = bracelets().sized(120, 36);
    for (name, title) in [("2 beads", "Row 5"), ("identity", "Row 1")] {
        let row = user.sees().lines().position(|line| line.contains(name)).unwrap() as u16;
        let kind = MouseEventKind::Down(MouseButton::Left);
        user.send(&Event::Mouse(MouseEvent {
            kind,
            column: 8,
            row,
            modifiers: KeyModifiers::NONE,
        }));
        user.expect(title).expect("= 72");
    }
}

#[test]
pub fn ordinary_necklaces_open_on_the_table_with_the_paper_one_key_away() {
    let mut user = User::with_alphabet(".x", 6);
    user.press("End").expect("84 / 6 = 14 necklaces");
    user.press("a").expect("78 / ").expect("+ 1 = 14");
    user.press("e Tab Ctrl-U 5 Enter").expect("+ 1 = 8");
    user.press("a a a").expect("40 / 5 = 8 necklaces");
    user.press("x 7").expect_no("Burnside's table");
}

#[test]
fn a_restriction_holds_the_table_until_it_is_lifted() {
    let mut user = User::new();
    user.press("a x b 1 a")
        .expect_sentence("the paper's algorithms count only unrestricted classes");
    user.press("End").expect("72 / 12 = 6 bracelets");
    user.press("3 u 1 e Tab Ctrl-U 5 Enter Home Right").expect("direct algorithm");
}

#[test]
fn the_papers_examples_have_the_papers_answers() {
    for (example, classes) in [(1, 5), (2, 8), (3, 4), (4, 14), (7, 8)] {
        let mut user = User::new();
        user.press(&format!("x {example} a a a End")).expect("Burnside's table");
        user.expect(&format!(" = {classes} classes"));
    }
}

#[test]
fn the_questions_about_colours_have_their_known_answers() {
    let aperiodic_strands = all().with_aperiodic(true).with_reverse_complement(true);
    let no_two_zeros = all().with_mirror(true).with_avoided(vec![vec![0, 0]]);
    for (q, n, restriction, answer) in [
        (2, 9, all().with_unlabelled(true), "= 30 unlabelled necklaces"),
        (3, 6, all().with_no_equal_neighbours(true), "= 14 necklaces"),
        (2, 9, no_two_zeros, "= 9 bracelets"),
        (4, 3, aperiodic_strands, "= 10 necklaces"),
    ] {
        asking(ordinary(q, n), restriction, None).press("End").expect(answer);
    }
}

#[test]
fn it_counts_what_is_too_large_for_the_papers_algorithms() {
    let mut user = User::on("13", "10^18", "5");
    user.expect("Too large to step through").press("a").expect("Burnside's table");
    user.press("g 300 Enter").expect("Row 300").press("End").expect("Why divide by 12,000,");

    // (10^n + …)/n has n − 17 digits when n = 10^18.
    let mut user = asking(ordinary(10, 10u64.pow(18)), all(), None).sized(200, 60);
    user.press("End").expect("(999,999,999,999,999,983 digits) necklaces");
}

#[test]
fn a_slow_table_can_be_stopped_and_an_impossible_one_is_refused() {
    let walked = all().with_unlabelled(true).with_avoided(vec![vec![0; 9]]);
    let mut user = asking(ordinary(2, 33), walked.clone(), None);
    assert!(user.glances().contains("Counting the words that each move fixes"));
    user.press("Esc").expect("The count was stopped.").press("s").expect("no table to save");
    assert!(user.press("Right").glances().contains("Counting the words"));
    user.press("x 7").expect("Example 7");

    let mut user = asking(ordinary(2, 200), walked, None);
    user.expect("Too large to count").expect_sentence("no formula is known");
    user.press("n w End y").expect("There is no count to copy.");
}

#[test]
fn the_lesson_is_about_the_question_on_show() {
    let mut user = bracelets();
    let pages = follow(user.press("n"));
    let expected = [
        "count here number 60",
        "reflection through 2 beads",
        "3 red",
        "adds exactly 12",
        "72 / 12 = 6 bracelets",
    ];
    assert_eq!(pages.len(), expected.len());
    for (page, expected) in pages.iter().zip(expected) {
        assert!(page.contains(expected) && !page.contains("130"), "no {expected:?} in {page}");
    }
    user.expect("Row 1: identity");
}

#[test]
fn the_words_are_those_of_the_question() {
    let mut user = bracelets();
    user.press("w").expect("The 60 words").press("m m").expect("The 4 words that this move fixes");
    for word in ["rrbgbr", "rbrgrb", "grbrbr", "gbrrrb"] {
        user.expect(word);
    }
    user.press("End").expect("The 6 bracelets").press("w").expect("Burnside's table");
    User::with_alphabet(".x", 40).press("w").expect_sentence("at most 4,096 words");
}

#[test]
fn the_cycles_are_written_out_when_the_words_are_too_many() {
    let mut user = asking(ordinary(3, 12), all().with_mirror(true), None).sized(160, 48);
    user.press("lll").expect("[a] 1 → 5 → 9 → 1").expect("[d] 4 → 8 → 12 → 4");
    user.press("t l").expect("[a] 1 → 1").expect("[b] 2 → 12 → 2").expect("[g] 7 → 7");
}

/// Returns a small random question, about ordinary necklaces if `is_ordinary`.
fn random_question(rng: &mut fastrand::Rng, is_ordinary: bool) -> (Problem, Restriction) {
    let q = [2, 3, 4][rng.usize(..3)];
    let n = rng.u64(1..=[9, 6, 5][q as usize - 2]);
    let problem = match is_ordinary {
        true => ordinary(q, n),
        false => Problem::new(q, n, rng.u64(1..q), Category::TwistedScaled).unwrap(),
    };
    let mut content = vec![0; q as usize];
    (0..n).for_each(|_| content[rng.usize(..q as usize)] += 1);
    let restriction = match rng.u8(..6) {
        0 => all().with_content(Some(content)),
        1 => all().with_weight(Some(rng.u64(..=n))),
        2 => all().with_no_equal_neighbours(true),
        3 => all().with_avoided(vec![vec![0, rng.u16(..2)]]),
        _ => all(),
    };
    let restriction = restriction
        .with_mirror(rng.bool())
        .with_aperiodic(rng.u8(..4) == 0)
        .with_period((rng.u8(..6) == 0 && n.is_multiple_of(2)).then_some(n / 2))
        .with_unlabelled(rng.u8(..4) == 0)
        .with_reverse_complement(rng.u8(..3) == 0);
    (problem, restriction)
}

#[test]
fn each_row_fixes_as_many_words_as_are_listed() {
    let stated =
        regex_lite::Regex::new(r"(?:It|Each) fixes (?:[^.]* = )?([\d,]+) (?:word|partition)s?\.")
            .unwrap();
    let mut rng = fastrand::Rng::with_seed(32);
    for _ in 0..40 {
        let (problem, restriction) = random_question(&mut rng, true);
        let mut user = asking(problem, restriction, None).sized(200, 30);
        user.app.session.chose_burnside = Some(true);
        user.press("w");
        loop {
            let screen = user.press("Right").reads();
            if screen.contains("The answer") {
                break;
            }
            let fixed = match screen.contains("so none.") {
                true => "0",
                false => stated.captures(&screen).expect(&screen).get(1).unwrap().as_str(),
            };
            assert!(
                ["word", "partition"]
                    .iter()
                    .any(|it| screen.contains(&format!("The {fixed} {it}"))),
                "{}",
                user.sees()
            );
        }
    }
}

/// Draws the Step screen alone, and returns the texts that it had to cut short.
fn cut_texts(user: &User) -> Vec<String> {
    let session = &user.app.session;
    let mut buffer = ratatui::buffer::Buffer::empty(session.area);
    let mut canvas = Canvas::new(&mut buffer, session.theme);
    user.app.screens.get(Tab::Step).unwrap().draw(&mut canvas, session.area, session);
    canvas.cut.iter().map(ToString::to_string).collect()
}

#[test]
fn the_saved_page_is_the_table_on_show() {
    let folder = tempfile::tempdir().unwrap();
    for (name, answer) in [("table.md", "Answer: 6"), ("table.tex", "{72}{12}")] {
        let path = folder.path().join(name);
        let mut user = bracelets();
        user.expect("Burnside's table")
            .press("s")
            .answers(&path.display().to_string())
            .expect("Saved");
        let page = std::fs::read_to_string(path).unwrap().replace('$', "");
        assert!(
            page.contains(answer) && page.contains("bracelets") && !page.contains("130"),
            "{page}"
        );
    }
}

#[test]
fn huge_tables_overwrite_nothing() {
    let many_divisors = ordinary(2, 963_761_198_400);
    let twisted = Problem::parse("2^61-1", "10^18", "-1", Category::TwistedScaled).unwrap();
    for (problem, restriction) in [
        (many_divisors, all().with_aperiodic(true)),
        (twisted, all().with_mirror(true)),
        (ordinary(3, 3000), all().with_content(Some(vec![1000; 3])).with_mirror(true)),
        (ordinary(u64::MAX, 60), all().with_reverse_complement(true).with_mirror(true)),
    ] {
        let mut user = asking(problem, restriction, None);
        for keys in ["", "l", "l", "t", "End", "Up", "Up", "n", "n", "n", "n", "n"] {
            user.press(keys).expect_no("Too large");
            for size in [(76, 22), (120, 36), (200, 60)] {
                user.size = size;
                assert_eq!(faults(&mut user).0, [""; 0], "{}", user.glances());
            }
        }
    }
}

#[test]
fn every_step_and_page_fits() {
    let mut rng = fastrand::Rng::with_seed(33);
    let random = (0..24).map(|index| {
        let (problem, restriction) = random_question(&mut rng, index % 4 > 0);
        asking(problem, restriction, None)
    });
    for (index, mut user) in [bracelets(), strands()].into_iter().chain(random).enumerate() {
        user.app.session.chose_burnside = Some(true);
        let charset = if index % 2 == 0 { Charset::Unicode } else { Charset::Ascii };
        user.app.session.theme = Theme { charset, ..THEME };
        let mut keys = vec!["", "n", "n", "n", "n", "n", "Home w", "w"].into_iter();
        while let Some(keys) =
            keys.next().or_else(|| (!user.sees().contains(" Why divide")).then_some("l"))
        {
            let screen = user.press(keys).sees();
            assert!(!screen.contains("? ?") && !screen.contains("??"), "{screen}");
            for size in [(76, 22), (111, 33), (200, 60), (80, 24)] {
                user.size = size;
                let overwriting = faults(&mut user).0;
                let cut = cut_texts(&user);
                assert!(overwriting.is_empty() && cut.is_empty(), "{cut:?}\n{}", user.glances());
            }
        }
    }
}
