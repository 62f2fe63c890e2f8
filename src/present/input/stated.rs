//! What the input says of its code, in captions, labels, keywords and comments.
//!
//! Each number there is either a claim, which is checked against the result, or is named as passed over.

use std::borrow::Cow;

use necklaces::{Field, Problem, parse_integer};

use super::clauses::is_prose;
use super::grammar::Span;
use super::tokens::{Kind, scan};
use crate::present::Outcome;

/// So many numbers are named, or checked, and the rest are counted.
const MOST_NAMED: usize = 8;
const MOST_CLAIMS: usize = 64;
const LONGEST_QUOTE: usize = 40;
/// A caption with this many numbers in a row, or a number of this many digits, holds data.
const DATA_NUMBERS: usize = 3;
const DATA_DIGITS: usize = 5;
const FIELDS: [&str; 3] = ["GF", "FiniteField", "GaloisField"];

/// What the names of calls hold that make another code of a code.
const OPERATIONS: [&str; 9] =
    ["dual", "kernel", "null", "transpos", "extend", "punctur", "shorten", "subcode", "augment"];

#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    Field(u64),
    /// A ring that is no field.
    Ring,
    /// An alphabet that is not understood.
    Alphabet,
    /// The polynomial that defines the field or the ring of words, as it is written.
    Modulus(String),
    /// λ, as it is written.
    Twist(String),
    /// The length, or else the block size.
    N(u64),
    Code {
        length: Option<u64>,
        dimension: Option<u64>,
        distance: Option<u64>,
    },
    Shape {
        rows: u64,
        columns: u64,
    },
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub fact: Fact,
    /// The words that make it.
    pub quote: String,
}

#[derive(Default)]
pub struct Stated {
    pub claims: Vec<Claim>,
    pub names_check_matrix: bool,
    pub names_exponents: bool,
    pub generator: Generator,
    /// The first call that would make another code of the one that is given.
    pub operation: Option<String>,
    passed_over: Vec<String>,
    unnamed: usize,
    /// The header of a MatrixMarket file, which has the form of a comment.
    pub banner: Option<String>,
}

/// The input's own name for the field's generator, if it has one, with a text that the library reads for that.
#[derive(Clone, Default)]
pub struct Generator(Option<(String, String)>);

impl Generator {
    /// A text with that name put right, alone or before x.
    pub fn resolve<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let Some((name, meaning)) = &self.0 else { return text.into() };
        let resolved = |run: &str| match run.strip_prefix(name) {
            Some(rest) if !rest.starts_with(|c: char| c.is_alphabetic() && c != 'x') => {
                format!("{meaning}{rest}")
            }
            _ => run.into(),
        };
        text.split_inclusive(|c: char| !c.is_alphabetic()).map(resolved).collect()
    }
}

/// The name that some words start by giving to the generator, and what it means.
fn generator(words: &[&str]) -> Option<(String, String)> {
    let is_maker = |call: &str| {
        ["PrimitiveElement", "PrimitiveRoot", "ffgen", ".gen", ".primitive_element"]
            .iter()
            .any(|name| call.ends_with(name))
    };
    let (name, meaning) = match *words {
        ["<", name, ">", _, field, ..]
        | [field, "(", _, ",", name, ")", ..]
        | [field, "(", _, ",", "name", "=", name, ..]
            if FIELDS.contains(&field) =>
        {
            (name, "a".into())
        }
        ["Field", "in", name, "of", ..] => (name, "a".into()),
        [name, ":=" | "=", "Z", "(", size, ")"]
        | [name, ":=" | "=", "Z", "(", size, ")", ";", ..] => (name, format!("(Z({size}))")),
        [name, ":=" | "=", call, "(", ..] if is_maker(call) => (name, "a".into()),
        _ => return None,
    };
    // The last three are the usual names of polynomials.
    let is_free = name.chars().all(char::is_alphabetic) && !["x", "f", "g", "h"].contains(&name);
    is_free.then(|| (name.into(), meaning))
}

pub fn defines_generator(clause: &str) -> bool {
    clause.len() <= 2 * LONGEST_QUOTE && generator(&words_of(clause)).is_some()
}

/// Whether a call makes a field or a ring.
pub fn names_alphabet(call: &str) -> bool {
    FIELDS.contains(&call)
        || call.ends_with("Ring")
        || ["Zmod", "ZmodnZ", "Integers"].contains(&call)
}

/// Whether a name is that of one of a code's parameters.
pub fn is_parameter(name: &str) -> bool {
    let name =
        name.strip_prefix(['M', 'm']).and_then(|rest| rest.strip_prefix("inimum ")).unwrap_or(name);
    keyed(name, "1", true).is_some()
}

/// Whether a label says that its numbers are powers of x.
pub fn names_exponents(label: &str) -> bool {
    let is_named = |word: &str| {
        ["exponents", "exponent", "exps", "powers", "degrees", "support"]
            .iter()
            .any(|name| word.eq_ignore_ascii_case(name))
    };
    label.split(|c: char| !c.is_alphabetic()).any(is_named)
}

pub fn is_operation(name: &str) -> bool {
    let name = name.to_lowercase();
    OPERATIONS.iter().any(|operation| name.contains(operation))
}

/// The fact of `length 7`, or of `k = 4` if there is a sign between them.
fn keyed(key: &str, value: &str, has_sign: bool) -> Option<Fact> {
    let number = || parse_integer(value).ok();
    let code = |length, dimension, distance| Fact::Code { length, dimension, distance };
    Some(match (key.to_lowercase().trim_start_matches('\\'), has_sign) {
        ("length", _) | ("ncols", true) => code(Some(number()?), None, None),
        ("dimension", _) | ("k", true) => code(None, Some(number()?), None),
        ("distance", _) | ("d" | "dmin", true) => code(None, None, Some(number()?)),
        ("n", true) => Fact::N(number()?),
        ("q" | "order", true) => Fact::Field(number()?),
        ("λ" | "lambda", true) => Fact::Twist(value.into()),
        _ => return None,
    })
}

/// The fact that some words start with, and how many of them state it.
fn fact(words: &[&str]) -> Option<(Fact, usize)> {
    let number = |text: &str| text.parse::<u64>().ok();
    let code = |length: &str, dimension: &str, distance: Option<u64>| {
        let (length, dimension) = (number(length)?, number(dimension)?);
        let is_possible = (1..=length).contains(&dimension)
            && distance.is_none_or(|distance| (1..=length).contains(&distance));
        is_possible.then_some(Fact::Code {
            length: Some(length),
            dimension: Some(dimension),
            distance,
        })
    };
    let field = |size: &str| Problem::parse_q(size).ok().map(Fact::Field);
    let integers = |size: &str| {
        let is_prime =
            Field::new(parse_integer(size).ok()?).is_ok_and(|field| field.modulus().is_none());
        if is_prime { field(size) } else { Some(Fact::Ring) }
    };
    let shape = |rows: &str, columns: &str| {
        Some(Fact::Shape { rows: number(rows)?, columns: number(columns)? })
    };
    Some(match *words {
        ["[", length, ",", dimension, ",", distance, "]", ..] if number(distance).is_some() => {
            (code(length, dimension, number(distance))?, 7)
        }
        ["[", length, ",", dimension, "]" | ",", ..] => (code(length, dimension, None)?, 4),
        ["(", length, ",", dimension, ")", ..] => (code(length, dimension, None)?, 5),
        [name, "(", size, ..] if FIELDS.contains(&name) => (field(size)?, 3),
        ["GaloisRing" | "GR", "(", ..] => (Fact::Ring, 1),
        [name, "(", size, ")", ..] if names_alphabet(name) => (integers(size)?, 4),
        ["Z" | "ℤ", "_", size, ..]
        | ["Z", size, "Z", ..]
        | ["integers" | "Integers", "mod" | "modulo", size, ..] => (integers(size)?, 3),
        [name, ..] if name.starts_with(['Z', 'ℤ']) && name.contains(char::is_numeric) => {
            (integers(name.split('-').next()?.trim_matches(['Z', 'ℤ', '/']))?, 1)
        }
        ["CyclicCode" | "ConstaCyclicCode", "(", n, ..] => (Fact::N(number(n)?), 3),
        ["negacyclic" | "Negacyclic", ..] => (Fact::Twist("-1".into()), 1),
        ["F" | "]", "_", size, ..] => (field(size)?, 3),
        ["Field", "of", "size", size, ..] => (field(size)?, 4),
        ["Field", "in", _, "of", "size", size, ..] => (field(size)?, 6),
        ["space", "of", "degree", length, ..] => (keyed("length", length, false)?, 4),
        ["shift", "constant", value, ..] | ["Constacyclic" | "Quasitwisted", "by", value, ..] => {
            (Fact::Twist(value.into()), 3)
        }
        [rows, "x" | "×" | r"\times" | "by", columns, ..] if number(rows).is_some() => {
            (shape(rows, columns)?, 3)
        }
        ["over", name, ..] if name.starts_with(['F', 'G']) && name.ends_with(char::is_numeric) => {
            (field(name.trim_start_matches(['F', 'G']))?, 2)
        }
        [size, ..] if size.starts_with(char::is_numeric) => {
            (size.split_once(['x', '×']).and_then(|(rows, columns)| shape(rows, columns))?, 1)
        }
        [key, "=" | ":=" | ":" | "is", value, ..] => (keyed(key, value, true)?, 3),
        [key, value, ..] => (keyed(key, value, false)?, 2),
        _ => return None,
    })
}

/// The words and marks of a text, less TeX's braces. A subscript is a word of its own.
pub fn words_of(text: &str) -> Vec<&str> {
    let texts =
        scan(text).map(|lexeme| text[lexeme.bytes].trim_matches(['"', '\'', '.', '#', '%', '/']));
    let parts = texts.flat_map(|text| {
        match text.rsplit_once('_').filter(|(_, index)| !index.starts_with(char::is_alphabetic)) {
            Some((name, index)) => [name, "_", index],
            None => [text, "", ""],
        }
    });
    parts.filter(|part| !["", "{", "}"].contains(part)).collect()
}

/// Some of those words as they were likely written.
fn joined(words: &[&str]) -> String {
    words.iter().fold(String::new(), |text, word| {
        let is_spaced =
            text.ends_with(char::is_alphanumeric) && word.starts_with(char::is_alphanumeric);
        text + if is_spaced { " " } else { "" } + word
    })
}

/// How many words the numbers at the start take up, with the commas between them.
fn list_of_numbers(words: &[&str]) -> usize {
    let is_further =
        |pair: &&[&str]| matches!(pair, [",", next] if next.starts_with(char::is_numeric));
    1 + 2 * words[1..].chunks(2).take_while(is_further).count()
}

/// How many words a polynomial at the start takes up, if there is one.
fn formula(words: &[&str]) -> Option<usize> {
    let is_joined =
        |pair: &&[&str]| pair[0].ends_with(['+', '-']) || pair[1].starts_with(['+', '-']);
    let is_power = words[0].contains('^') && !words[0].starts_with('^') && !is_prose(words[0]);
    is_power.then(|| 1 + words.windows(2).take_while(is_joined).count())
}

impl Stated {
    /// Takes the claims and the other numbers of a comment, or of text that can hold no data.
    pub fn take_remark(&mut self, text: &str) {
        if text.to_lowercase().starts_with("%%matrixmarket") {
            self.banner = Some(text.to_lowercase());
        }
        self.take(text);
    }

    /// Takes any q, n or λ that stands among words, as in `Poly(x + 1, GF(3))`.
    pub fn take_ring(&mut self, text: &str) {
        let words = if text.contains(['G', '=', ':']) { words_of(text) } else { Vec::new() };
        for at in 0..words.len() {
            if let Some((fact @ (Fact::Field(_) | Fact::N(_) | Fact::Twist(_)), length)) =
                fact(&words[at..])
            {
                self.claim(fact, &words[at..at + length]);
            }
        }
    }

    /// The same as `take_remark` for a caption or a label, which must not hold a row of the code.
    pub fn take_caption(&mut self, caption: Span) -> Outcome {
        if self.take(caption.text()) {
            return Ok(());
        }
        let fix = "put a caption on a line of its own, or end it with a colon";
        Err(caption.refusal("words and entries are mixed here", fix))
    }

    /// Says whether the numbers that are left over are too few to be data.
    fn take(&mut self, text: &str) -> bool {
        if text.is_empty() {
            return true;
        }
        let letters = text.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
        self.names_check_matrix |= letters.contains("checkmat") || letters.contains("paritymat");
        self.names_exponents |= names_exponents(text);
        let names_modulus =
            ["mod", "irreducible", "primitive"].iter().any(|name| letters.contains(name));
        let words = words_of(text);
        let named = (0..words.len()).find_map(|at| generator(&words[at..]));
        self.generator.0 = named.or(self.generator.0.take());
        // GAP ends its display of a matrix so.
        if let ["z", "=", "Z", "(", _, ")"] = words[..] {
            return true;
        }
        let is_over_symbol = |pair: &[&str]| {
            let is_field = pair[1].starts_with(['F', 'G', 'K']) && !pair[1].contains('+');
            pair[0] == "over"
                && !is_field
                && !is_prose(pair[1])
                && !pair[1].starts_with(char::is_lowercase)
        };
        let is_ring =
            |pair: &[&str]| pair[1].eq_ignore_ascii_case("ring") && !pair[0].ends_with("olynomial");
        if let Some(at) = words.windows(2).position(|pair| is_over_symbol(pair) || is_ring(pair)) {
            self.take_alphabet(&joined(&words[at..]));
        }
        // GUAVA writes "[7,4,3]1 Hamming (3,2) code", in which only the first is a claim.
        let has_square = words.contains(&"[");
        let (mut at, mut in_a_row, mut is_clean) = (0, 0, true);
        while let Some(&word) = words.get(at) {
            let is_index = at > 1 && words[at - 1] == "_";
            if is_operation(word) && words.get(at + 1) == Some(&"(") {
                self.operation.get_or_insert_with(|| quoted(word));
            }
            if let Some(length) = formula(&words[at..]) {
                let (text, after) = (words[at..at + length].concat(), &words[at + length..]);
                match names_modulus || after.starts_with(&["=", "0"]) {
                    true => self.claim(Fact::Modulus(text.clone()), &[&text]),
                    false => self.pass_over(&text),
                }
                at += length + if after.starts_with(&["=", "0"]) { 2 } else { 0 };
                continue;
            }
            match fact(&words[at..]).filter(|_| !is_index && (word != "(" || !has_square)) {
                Some((fact, length)) => {
                    self.claim(fact, &words[at..at + length]);
                    // A closing bracket may bear the field as its subscript.
                    at += length - usize::from(words[at + length - 1] == "]");
                    in_a_row = 0;
                    continue;
                }
                None if word.trim_start_matches('-').starts_with(char::is_numeric) && !is_index => {
                    let is_name = |word: &&str| word.contains(char::is_alphabetic);
                    let name = words[..at].iter().rev().take(2).position(is_name);
                    let start = at - name.map_or(0, |distance| distance + 1);
                    let numbers = &words[at..at + list_of_numbers(&words[at..])];
                    let is_opened = start < at && ["(", "["].contains(&words[at - 1]);
                    at += numbers.len() - 1;
                    let is_closed = matches!(words.get(at + 1), Some(&")" | &"]"));
                    let end = at + 1 + usize::from(is_opened && is_closed);
                    self.pass_over(&joined(&words[start..end]));
                    in_a_row += numbers.len().div_ceil(2);
                    is_clean &= in_a_row < DATA_NUMBERS
                        && word.chars().take_while(char::is_ascii_digit).count() < DATA_DIGITS;
                }
                None if word.starts_with(char::is_alphabetic) => in_a_row = 0,
                None => {}
            }
            at += 1;
        }
        is_clean
    }

    /// Takes words that may name an alphabet that is not understood.
    pub fn take_alphabet(&mut self, text: &str) {
        self.claim(Fact::Alphabet, &[text]);
    }

    /// The fields that it states.
    pub fn fields(&self) -> impl Iterator<Item = u64> + Clone {
        self.claims
            .iter()
            .filter_map(|claim| if let Fact::Field(q) = claim.fact { Some(q) } else { None })
    }

    fn claim(&mut self, fact: Fact, words: &[&str]) {
        let quote = match fact {
            Fact::Field(q) => format!("GF({q})"),
            Fact::Code { length: Some(length), dimension: Some(dimension), distance } => {
                format!(
                    "[{length}, {dimension}{}]",
                    distance.map_or(String::new(), |distance| format!(", {distance}"))
                )
            }
            _ => quoted(&joined(words)),
        };
        match self.claims.iter().any(|claim| claim.fact == fact) {
            true => {}
            false if self.claims.len() < MOST_CLAIMS => self.claims.push(Claim { fact, quote }),
            false => self.pass_over(&quote),
        }
    }

    pub fn pass_over(&mut self, text: &str) {
        match self.passed_over.len() < MOST_NAMED {
            true => self.passed_over.push(quoted(text)),
            false => self.unnamed += 1,
        }
    }

    /// The numbers that were neither used nor checked, with the words before them.
    pub fn passed_over(&self) -> Vec<String> {
        let more = (self.unnamed > 0).then(|| format!("{} more", self.unnamed));
        self.passed_over.iter().cloned().chain(more).collect()
    }
}

/// Users' text as a message shows it: short, on one line, and with no control characters.
pub fn quoted(text: &str) -> String {
    let mut visible = text
        .split_whitespace()
        .flat_map(|word| word.chars().chain([' ']))
        .filter(|c| !c.is_control());
    let start: String = visible.by_ref().take(LONGEST_QUOTE).collect();
    format!("{}{}", start.trim_end(), if visible.next().is_some() { "…" } else { "" })
}

/// Whether a list has the form of a code's parameters.
pub fn are_parameters(list: Span) -> bool {
    const LONGEST: usize = 32;
    list.text().len() <= LONGEST
        && list
            .group()
            .is_some_and(|(_, inside, _)| (2..=3).contains(&inside.split(&[Kind::Comma]).len()))
        && matches!(fact(&words_of(list.text())), Some((Fact::Code { .. }, _)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> (String, String) {
        let mut stated = Stated::default();
        stated.take_remark(text);
        let quotes: Vec<&str> = stated.claims.iter().map(|claim| claim.quote.as_str()).collect();
        (quotes.join("; "), stated.passed_over().join("; "))
    }

    #[test]
    fn each_number_of_a_caption_is_a_claim_or_is_named() {
        for (caption, claims, others) in [
            ("[5, 3, 2] \"Some code (r = 2)\" Linear Code over GF(2^2)", "[5, 3, 2]; GF(4)", "r=2"),
            (
                "a linear [7,4,3]1 Hamming (3,2) code over GF(2)",
                "[7, 4, 3]; GF(2)",
                "1; Hamming(3,2)",
            ),
            ("a cyclic [15,9,3..5]", "[15, 9]", "3..5"),
            (
                r"Table 3: the $[24,12,8]_{2}$ code $G_{24}$ over \mathbb{F}_2",
                "[24, 12, 8]; GF(2)",
                "Table 3",
            ),
            (
                "Vector space of degree 5 and dimension 2 over Finite Field in z2 of size 2^2",
                "space of degree 5; dimension 2; GF(4)",
                "",
            ),
            ("the 3 x 7 matrix of the (7,4) code, with d = 3", "3 x 7; [7, 4]; d=3", ""),
            ("[14, 3, 8] Quasicyclic of degree 2 Linear Code", "[14, 3, 8]", "degree 2"),
        ] {
            assert_eq!(read(caption), (claims.into(), others.into()));
        }
    }
}
