//! Tests that print random codes in the formats of papers and programs, and read them back.

use fastrand::Rng;
use necklaces::codes::LinearCode;
use necklaces::{Category, Control, Field, Problem, Word};

use super::{InputForm, ReadRequest, Reading, read_code};
use crate::common::read::input::Input;
use crate::common::text::{Fallible, Spelling};

/// The field sizes that the tests use.
const FIELDS: [u64; 6] = [2, 3, 4, 7, 9, 13];

/// A test case: a code, its printed text, and the settings with which to read that text.
struct PrintedCode {
    text: String,
    request: ReadRequest,
    code: LinearCode,
}

fn request(q: u64, n: Option<u64>, form: InputForm) -> ReadRequest {
    let spelling = Spelling::default();
    ReadRequest {
        form,
        is_dual: false,
        spelling,
        q: Some(q),
        n,
        lambda: None,
        has_only_defaults: false,
    }
}

fn reading(text: &str, request: &ReadRequest) -> Fallible<Reading> {
    read_code(Input::answer(text), request, &Control::new())
}

/// Returns the text of each field element, indexed by its value, as a power of a generator named
/// `generator`. The zero element is written as `zero`.
fn powers(field: &Field, generator: &str, zero: &str) -> Vec<String> {
    let mut names = vec![zero.to_owned(); field.q() as usize];
    for exponent in 0..field.q() - 1 {
        let value = field.parse_element(&format!("Z({})^{exponent}", field.q())).unwrap();
        names[value as usize] = format!("{generator}^{exponent}");
    }
    names
}

/// Wraps a text at random: about one in four of the spaces that follow a character of `marks`
/// becomes a line break.
fn wrapped(text: &str, marks: &str, rng: &mut Rng) -> String {
    let piece = |piece: &str| match piece.trim_end().ends_with(|c| marks.contains(c)) {
        true if rng.usize(..4) == 0 => format!("{}\n   ", piece.trim_end()),
        _ => piece.to_owned(),
    };
    text.split_inclusive(' ').map(piece).collect()
}

/// Breaks each line after every `width` bytes with a backslash, even within a number, as GAP does.
fn broken(text: &str, width: usize) -> String {
    let line = |line: &str| {
        let pieces = line.as_bytes().chunks(width).map(String::from_utf8_lossy);
        pieces.collect::<Vec<_>>().join("\\\n")
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

/// Returns a random generator matrix, printed in a random format with a random caption and label.
fn printed_matrix(rng: &mut Rng) -> PrintedCode {
    let field = Field::new(FIELDS[rng.usize(..FIELDS.len())]).unwrap();
    let q = field.q();
    let height = rng.usize(2..5);
    let width = height + rng.usize(2..9);
    let entry = |row, column, rng: &mut Rng| match column < height {
        true => u16::from(row == column),
        false => rng.u16(..q as u16),
    };
    let rows: Vec<Vec<u16>> =
        (0..height).map(|row| (0..width).map(|column| entry(row, column, rng)).collect()).collect();
    let table = |names: &[String], open: &str, between: &str, close: &str, row_end: &str| {
        let row = |row: &Vec<u16>| {
            let entries: Vec<&str> = row.iter().map(|&value| &*names[value as usize]).collect();
            format!("{open}{}{close}", entries.join(between))
        };
        rows.iter().map(row).collect::<Vec<_>>().join(row_end)
    };
    let numbers: Vec<String> = (0..q).map(|value| value.to_string()).collect();
    let floats: Vec<String> = (0..q).map(|value| format!("{value}.")).collect();
    let dotted = [&[".".to_owned()], &numbers[1..]].concat();
    let is_prime = q == field.characteristic();
    let named = |generator| if is_prime { numbers.clone() } else { powers(&field, generator, "0") };
    let lists = wrapped(&table(&numbers, "[", ", ", "]", ", "), ",", rng);
    let elements = wrapped(&table(&named("w"), "[", ", ", "]", ", "), ",", rng);
    let in_gap = powers(&field, &format!("Z({q})"), &format!("0*Z({q})"));
    let body = match rng.usize(..17) {
        0 => table(&numbers, "", " ", "", "\n"),
        1 => table(&numbers, "", ",", "", "\r\n"),
        2 => table(&numbers, "", "\t", "", "\n"),
        3 => format!("array([{lists}], dtype=uint8)"),
        4 => format!("np.array([{lists}], shape=({height}, {width}), dtype=np.int64)"),
        5 => format!("[{}]", table(&floats, "[", " ", "]", "\n ")),
        6 => format!("GF([{lists}], order={q})"),
        7 => format!("matrix(GF({q}), [{elements}])"),
        8 => table(&named("$.1"), "[", " ", "]", "\n"),
        9 => format!("LinearCode<GF({q}), {width} | {elements}>;"),
        10 => {
            let flat = wrapped(&table(&named("w"), "", ", ", "", ", "), ",", rng);
            format!("Matrix(GF({q}), {height}, {width}, [{flat}]);")
        }
        11 => {
            broken(&format!("[ {} ]", table(&in_gap, "[ ", ", ", " ]", ", \n  ")), rng.usize(9..60))
        }
        12 => broken(&table(&dotted, " ", " ", "", "\n"), rng.usize(5..30)),
        13 => format!("[{}]", table(&numbers, "", " ", "", "; ")),
        14 => format!("[{}]", table(&named("a"), "(", ", ", ")", ",\n ")),
        15 => {
            let rows = wrapped(&table(&named(r"\omega"), "", " & ", "", " \\\\\n"), "&", rng);
            format!("\\begin{{pmatrix}}\n{rows}\n\\end{{pmatrix}}.")
        }
        _ => table(&numbers, "| ", " | ", " |", "\n"),
    };
    let label = ["", "G = ", "G := ", "Generator matrix: ", "Generator matrix:\n", "G_1 =\n"];
    let caption = [
        String::new(),
        format!("[{width}, {height}] Linear Code over GF({q})\n"),
        format!("# a {height} x {width} matrix\n\n"),
        format!("Table 2: a ({width},{height}) code (extended, as in Section 4)\n"),
    ];
    let text = format!("{}{}{body}\n", rng.choice(caption).unwrap(), rng.choice(label).unwrap());
    let code = LinearCode::from_rows(&field, &rows, &Control::new()).unwrap();
    PrintedCode { text, request: request(q, None, InputForm::Matrix { by_columns: false }), code }
}

/// Returns a random quasi-cyclic code of three blocks, printed as polynomials in a random format.
fn printed_polynomials(rng: &mut Rng) -> PrintedCode {
    let q = FIELDS[rng.usize(..FIELDS.len())];
    let n = rng.u64(4..10);
    let problem = Problem::new(q, n, 1, Category::TwistedScaled).unwrap();
    let field = problem.field().unwrap();
    // Each polynomial has a term in x, since a labelled constant would cause a warning.
    let word = |_| (0..n).map(|at| rng.u16(u16::from(at == 1)..q as u16)).collect();
    let ascending: Vec<Vec<u16>> = (0..3).map(word).collect();
    let numbers: Vec<String> = (0..q).map(|value| value.to_string()).collect();
    let is_prime = q == field.characteristic();
    let named = |generator| if is_prime { numbers.clone() } else { powers(field, generator, "0") };
    let dialect = rng.usize(..5);
    let (names, times, (open, close)) = match dialect {
        0 => (numbers.clone(), "", ("x^", "")),
        1 => (named("w"), "*", ("x^", "")),
        2 => (powers(field, &format!("Z({q})"), ""), "*", ("x_1^", "")),
        _ => (named(r"\alpha"), " ", ("x^{", "}")),
    };
    let polynomial = |coefficients: &Vec<u16>| {
        let terms = coefficients.iter().enumerate().rev().filter(|(_, value)| **value != 0);
        let term = |(degree, &value): (usize, &u16)| match &*names[value as usize] {
            "1" => format!("{open}{degree}{close}"),
            name => format!("{name}{times}{open}{degree}{close}"),
        };
        match dialect {
            4 => format!("{coefficients:?}"),
            _ => terms.map(term).collect::<Vec<_>>().join(" + "),
        }
    };
    let labels = [("", ""), ("f", " = "), ("f_{", "}(x) = "), ("b", " := "), ("f", ": ")];
    let (before, after) = rng.choice(labels).unwrap();
    let labelled = |(index, coefficients)| match before {
        "" => polynomial(coefficients),
        _ => format!("{before}{index}{after}{}", polynomial(coefficients)),
    };
    let between = rng.choice([", ", ",\n", ";\n", "\n"]).unwrap();
    let body = (1..).zip(&ascending).map(labelled).collect::<Vec<_>>().join(between);
    let body = match rng.usize(..3) {
        0 => wrapped(&body, "+", rng),
        1 => wrapped(&body, "+", rng).replace(" +\n   ", "\n  + "),
        _ => broken(&body, if dialect == 2 { rng.usize(9..60) } else { usize::MAX }),
    };
    let caption = [
        String::new(),
        format!("Table 3: a quasi-cyclic code of length {} over GF({q})\n", 3 * n),
        format!("q = {q}, n = {n}\n"),
    ];
    let word = |coefficients: &Vec<u16>| {
        Word::new(&problem, &coefficients.iter().rev().copied().collect::<Vec<_>>()).unwrap()
    };
    let words = [ascending.iter().map(word).collect()];
    PrintedCode {
        text: format!("{}{body}\n", rng.choice(caption).unwrap()),
        request: request(q, Some(n), InputForm::POLYNOMIALS),
        code: LinearCode::quasi_twisted(&problem, &words, &Control::new()).unwrap(),
    }
}

/// Returns `count` test cases from a fixed seed, alternating between matrices and polynomials.
fn printed_codes(count: usize) -> impl Iterator<Item = PrintedCode> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(move |at| [printed_matrix, printed_polynomials][at % 2](&mut rng))
}

#[test]
fn a_code_reads_back_from_every_dialect() {
    for PrintedCode { text, request, code } in printed_codes(4_000) {
        let found = reading(&text, &request).unwrap_or_else(|failure| panic!("{text}{failure:?}"));
        assert!(found.code == code && found.doubts.is_empty(), "{text}{:?}", found.doubts);
    }
}

#[test]
fn a_changed_digit_gives_another_code_or_a_message() {
    let mut rng = Rng::with_seed(2);
    for PrintedCode { text, request, .. } in printed_codes(300) {
        let before = reading(&text, &request).unwrap();
        for (at, digit) in text.bytes().enumerate().filter(|(_, byte)| byte.is_ascii_digit()) {
            let other = (digit - b'0' + rng.u8(1..10)) % 10;
            let changed = format!("{}{other}{}", &text[..at], &text[at + 1..]);
            let start = text[..at].replace("\\\n", "");
            let end = text[at..].replace("\\\n", "");
            let follows = |marks: &[&str]| {
                marks.iter().any(|mark| start.trim_end_matches(char::is_numeric).ends_with(mark))
            };
            let is_in_name = follows(&["int", "_", "_{", "f", "b"]);
            // A changed exponent may give the same element, since powers repeat with period q − 1.
            // A changed q in `0*Z(q)` or `Z(q)^0` may too, since subfields share 0 and 1.
            let step = u64::from(other.abs_diff(digit - b'0'));
            let comes_round = (10 * step).is_multiple_of(request.q.unwrap() - 1);
            let is_same_element = follows(&[")^", "w^", "a^", "$.1^"]) && comes_round
                || follows(&["0*Z("])
                || follows(&["Z("]) && end.trim_start_matches(char::is_numeric).starts_with(")^0");
            let is_unnoticed = reading(&changed, &request).is_ok_and(|after| {
                after.code == before.code
                    && after.doubts.is_empty()
                    && after.summary() == before.summary()
            });
            assert!(is_in_name || is_same_element || !is_unnoticed, "{text}{changed}");
        }
    }
}

/// Reads inputs that were damaged at random. Set `NECKLACES_SEEDS=1000` for a run of some minutes.
#[test]
fn damaged_pastes_never_panic() {
    const FRAGMENTS: &str = "[ ] ( ) { } < > ⟨ , ; : = | & \\ \\\\ $ # % \" ' . ... - + ^ * 0 99999999999999999999 x ω \
        \\begin{array}{ \\end{array} GF( word,k CyclicCode of generated by %%MatrixMarket gap> 0x";
    let fragments: Vec<&str> = FRAGMENTS.split(' ').chain([" ", "\n", "\n\n", "\t"]).collect();
    let seeds = std::env::var("NECKLACES_SEEDS").map_or(1, |count| count.parse().unwrap());
    let references = include_str!("../../../../tests/data/pastes.jsonl").lines().map(|line| {
        serde_json::from_str::<serde_json::Value>(line).unwrap()["input"].as_str().unwrap().into()
    });
    let texts: Vec<String> =
        references.chain(printed_codes(100).map(|printed| printed.text)).collect();
    let forms = [
        InputForm::POLYNOMIALS,
        InputForm::Matrix { by_columns: false },
        InputForm::Multiples { length: 30 },
    ];
    let mut rng = Rng::with_seed(3);
    let mut codes = 0;
    for _ in 0..10_000 * seeds {
        let mut text: Vec<char> = rng.choice(&texts).unwrap().chars().collect();
        for _ in 0..rng.usize(1..5) {
            let at = rng.usize(..=text.len());
            let end = text.len().min(at + rng.choice([0, 0, 1, 3, 40]).unwrap());
            text.splice(at..end, rng.choice(&fragments).unwrap().chars());
        }
        let text = String::from_iter(text);
        let request =
            request(rng.choice(FIELDS).unwrap(), Some(9), rng.choice(&forms).unwrap().clone());
        let outcome = std::panic::catch_unwind(|| reading(&text, &request).is_ok());
        codes += usize::from(outcome.unwrap_or_else(|_| panic!("{text:?}")));
    }
    assert!(codes > 0);
}

#[test]
fn what_the_input_states_is_compared_with_what_it_gives() {
    let matrix = request(2, None, InputForm::Matrix { by_columns: false });
    let said = |caption: &str| match reading(&format!("{caption}\n1 0 1 1 0\n0 1 0 1 1"), &matrix) {
        Ok(found) => found.doubts.first().map_or(found.summary(), ToString::to_string),
        Err(failure) => format!("{failure:?}"),
    };
    for (caption, message) in [
        ("A [5, 2] code", "Read 2 rows of 5, from plain text, as a generator matrix."),
        ("A [6, 2] code", "states [6, 2], but it gives a [5, 2] code"),
        ("A [5, 3] code", "--dual"),
        ("A 3 x 5 matrix", "it has 2 lines of 5"),
        ("A code over GF(4)", "states GF(4), but q is given as 2"),
        ("Table 12", "passed over Table 12"),
        ("Parity-check matrix", "labelled as a check matrix"),
        ("1 1 1 1 1\n1 1 0 0 0\n", "2 matrices"),
    ] {
        assert!(said(caption).contains(message), "{caption}: {}", said(caption));
    }
}
