//! Checks the parsing and printing of words in each notation, against known spellings, round trips
//! and random text. Also checks the parsing of q, n and λ, and the public arithmetic of `Field`.

use necklaces::{Notation, Problem, Remedy, Word};

use crate::support::{problem, random_problem, random_word};

/// Parses a word written as a polynomial, and returns its coefficients, highest degree first.
fn read(problem: &Problem, text: &str) -> Vec<u16> {
    Word::parse(problem, text, Notation::Poly)
        .unwrap_or_else(|error| panic!("{text}: {error}"))
        .coefficients()
        .into()
}

#[test]
fn the_ways_that_people_write_a_word_all_read_the_same() {
    let ternary = problem(3, 3, 1, 3);
    let spellings = [
        "2x^2+x+1",
        "2*x^2 + x + 1",
        "1 + X + 2X²",
        "$2x^{2}+x+1$",
        "2x**2+x+1",
        "-x^2 – 2x + x^0",
        r"2 \cdot x^(2)+1x+1",
        "x²·2+x+1",
    ];
    spellings.iter().for_each(|text| assert_eq!(read(&ternary, text), [2, 1, 1], "{text}"));
    assert_eq!(read(&ternary, "x − 1"), [0, 1, 2]);

    // In GF(8), a³ = a + 1, which is written as the integer 3.
    let octal = problem(8, 2, 1, 3);
    ["a^3*x + a", "(a + 1)x + α", "a*x + x + 2", "3x+a⁸"]
        .iter()
        .for_each(|text| assert_eq!(read(&octal, text), [3, 2]));
}

#[test]
fn digit_strings_may_leave_out_their_high_zeros() {
    let read =
        |text, notation| Word::parse(&problem(13, 4, 1, 3), text, notation).unwrap().to_string();
    assert_eq!(read(" C01 ", Notation::Digits), "12x^2+1");
    assert_eq!(read("10c", Notation::DigitsLow), "12x^2+1");
}

/// A coefficient or degree that is too large must be an error, and not be reduced. So must
/// ambiguous text. Each error must give the column of the fault.
#[test]
fn nothing_is_reduced_or_guessed() {
    let faults = [
        ("x + 7", 5, "not below q = 7"),
        ("1 + x^6", 5, "not below n = 6"),
        ("653010", 1, "digits-low notation"),
        ("001", 1, "digits-low notation"),
        ("x + x", 5, "two terms"),
        ("x2", 2, "'2'"),
        ("1 2", 3, "'2'"),
        ("2 x y", 5, "'y'"),
        ("x^2 +", 6, "ends too soon"),
        ("(x+1", 5, "ends too soon"),
        ("a*x", 1, "prime"),
        ("x^99999999999999999999", 3, "too large"),
        ("", 1, "empty"),
    ];
    for (text, column, reason) in faults {
        let error = Word::parse(&problem(7, 6, 1, 3), text, Notation::Poly).unwrap_err();
        assert!(
            error.to_string().contains(reason) && error.column() == Some(column),
            "{text}: {error:?}"
        );
    }
    for (text, column) in [("17", 2), ("1111111", 7), ("1 1", 2), ("x+1", 1)] {
        assert_eq!(
            Word::parse(&problem(7, 6, 1, 3), text, Notation::Digits).unwrap_err().column(),
            Some(column)
        );
    }
}

#[test]
fn printing_then_parsing_is_the_identity() {
    let mut rng = fastrand::Rng::with_seed(30);
    for round in 0..600 {
        let problem = random_problem(&mut rng, [4, 32, 65_536][round % 3], 30);
        let word = random_word(&mut rng, &problem);
        for (&notation, text) in
            Notation::ALL.iter().filter_map(|notation| Some((notation, word.text(*notation).ok()?)))
        {
            assert_eq!(Word::parse(&problem, &text, notation).as_ref(), Ok(&word));
        }
    }
}

/// Random text must parse as a valid word, or give an error whose column is in the text or just
/// after it.
#[test]
fn arbitrary_text_gives_a_word_or_a_placed_error() {
    let mut rng = fastrand::Rng::with_seed(31);
    let alphabet: Vec<char> = "xxXaα0011239+++-−*^^{}()$ ²⁰·\\é🙂\0".chars().collect();
    let problems = [problem(9, 4, 1, 3), problem(6, 1, 1, 0), problem(2, 20, 1, 3)];
    for round in 0..60_000 {
        let pick = |_| {
            if rng.u8(..40) == 0 { rng.char(..) } else { alphabet[rng.usize(..alphabet.len())] }
        };
        let text: String = (0..round % 11).map(pick).collect();
        let problem = &problems[round % 3];
        match Word::parse(problem, &text, Notation::ALL[round / 3 % 3]) {
            Ok(word) => assert_eq!(Word::new(problem, word.coefficients()), Ok(word)),
            Err(error) => assert!(
                (1..=text.chars().count() + 1).contains(&error.column().unwrap()),
                "{text:?}"
            ),
        }
    }
}

/// Random text in the set notation must give an error at a column in the text, or else a word whose
/// ones are at exactly the numbers that the text lists.
#[test]
fn arbitrary_text_gives_its_own_set_or_a_placed_error() {
    let mut rng = fastrand::Rng::with_seed(32);
    let pieces = ["{", "}", "[", "]", ",", ",", " ", " ", "0", "1", "4", "7", "t", "-", "é", "∅"];
    let binary = problem(2, 20, 1, 0);
    for round in 0..20_000 {
        let text: String = (0..round % 9).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        match Word::parse(&binary, &text, Notation::Set) {
            Ok(word) => {
                let numbers = text.split(|c: char| !c.is_ascii_digit());
                let mut listed = Vec::from_iter(numbers.filter_map(|n| n.parse::<usize>().ok()));
                listed.sort_unstable();
                let ones = (0..20).filter(|place| word.coefficients()[19 - place] == 1);
                assert_eq!(Vec::from_iter(ones), listed, "{text:?}");
            }
            Err(error) => {
                assert!((1..=text.chars().count() + 1).contains(&error.column().unwrap()), "{text}")
            }
        }
    }
}

#[test]
fn an_error_offers_a_remedy_and_names_no_flag() {
    let septenary = problem(7, 6, 1, 3);
    let huge = necklaces::count::closed_form(&problem(11, 1_000_000_000, 1, 3));
    let errors = [
        (Word::parse(&septenary, "653010", Notation::Poly).unwrap_err(), Remedy::ReadDigits),
        (Word::parse(&septenary, "x+1", Notation::Digits).unwrap_err(), Remedy::ReadPolynomial),
        (Notation::Digits.check(37).unwrap_err(), Remedy::SpellPolynomials),
        (Problem::new(6, 2, 1, Default::default()).unwrap_err(), Remedy::CountPlain),
        (huge.check_size().unwrap_err(), Remedy::Summarise),
    ];
    for (error, remedy) in errors {
        assert_eq!(error.remedy(), Some(remedy));
        assert!(!error.to_string().contains(" -") && !error.to_string().contains("(-"), "{error}");
    }
}

/// LaTeX braces must act as brackets in q, n and λ.
#[test]
fn braces_group_in_every_value() {
    let parsed = |q, n, lambda| Problem::parse(q, n, lambda, Default::default());
    assert_eq!(parsed("GF(2^{2+1})", "10^{1+1}", "a^{1+1}"), Ok(problem(8, 100, 4, 3)));
    assert_eq!(parsed("$F_{8}$", "{12}", "a^{-6}"), Ok(problem(8, 12, 2, 3)));
    assert_eq!(parsed("7", "1", "{-1}"), Ok(problem(7, 1, 6, 3)));
    assert!(parsed("8", "1", "a^2^1+1").is_err() && parsed("8", "1", "a^{1}1").is_err());
}

/// Checks `Field`'s public arithmetic against known values in GF(9), and for overflow in the
/// largest prime field.
#[test]
fn a_field_has_the_arithmetic_of_its_table() {
    // In GF(9), a² = a + 1, and a is written 3.
    let field = necklaces::Field::new(9).unwrap();
    assert_eq!((field.product(3, 3), field.sum(3, 1), field.negative(4)), (Ok(4), Ok(4), Ok(8)));
    for a in 1..9 {
        assert_eq!(field.product(a, field.inverse(a).unwrap()), field.power(a, 8));
        assert_eq!(field.sum(a, field.negative(a).unwrap()), Ok(0));
    }
    assert!(field.inverse(0).is_err() && field.sum(9, 0).is_err());
    let wide = necklaces::Field::new(u64::MAX - 58).unwrap();
    assert_eq!(wide.sum(wide.negative(1).unwrap(), wide.negative(2).unwrap()), wide.negative(3));
}
