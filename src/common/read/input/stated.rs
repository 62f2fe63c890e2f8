//! What the input says of its code, in captions, labels, keywords and comments.
//!
//! Each number there is either a claim, which is checked against the result, or is named as passed over.

use super::facts::{Fact, fact, may_name_alphabet, words_of};
use super::grammar::Span;
use super::names::Names;
use super::prose::is_prose;
use crate::common::read::doubt::CodeOperation;
use crate::common::text::{Fallible, cell_name, quoted, with_plain_subscripts};

/// So many numbers are named, or checked, and the rest are counted.
const MOST_NAMED: usize = 8;
const MOST_CLAIMS: usize = 64;
/// A caption with this many numbers in a row, or a number of this many digits, holds data.
const DATA_NUMBERS: usize = 3;
const DATA_DIGITS: usize = 5;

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
    pub names: Names,
    /// The first call or sign that would make another code of the one that is given.
    pub operation: Option<(String, CodeOperation)>,
    passed_over: Vec<String>,
    unnamed: usize,
    /// The header of a MatrixMarket file, which has the form of a comment.
    pub banner: Option<String>,
    /// Whether a table's rule has been met, so that the row above it may be a header.
    pub has_markdown_rule: bool,
}

/// Whether a label says that its numbers are powers of x.
pub fn names_exponents(label: &str) -> bool {
    let names = pattern!(r"(?i)(\b|_)(exponents?|exps|powers|powerint|degrees|support)([^a-z]|$)");
    names.is_match(label) && !label.contains("oefficient")
}

/// The operation on a code that a name or a sign stands for.
pub fn operation(text: &str) -> Option<CodeOperation> {
    let operations = [
        (pattern!("(?i)dual|kernel|null"), CodeOperation::Dual),
        (pattern!(r"(?i)transpos|^'|^[.^][{\\]*(t|top|intercal)\b"), CodeOperation::Transpose),
        (pattern!("(?i)extend|punctur|shorten|subcode|augment"), CodeOperation::Other),
    ];
    operations.into_iter().find_map(|(names, operation)| names.is_match(text).then_some(operation))
}

/// Some words as they were likely written.
fn joined(words: &[&str]) -> String {
    words.iter().fold(String::new(), |text, word| {
        let is_spaced =
            text.ends_with(char::is_alphanumeric) && word.starts_with(char::is_alphanumeric);
        text + if is_spaced { " " } else { "" } + word
    })
}

/// The numbers that start at a word, with the commas between them and any name or bracket that leads up to them.
fn numbers_at(words: &[&str], at: usize) -> (usize, String) {
    let is_further =
        |pair: &&[&str]| matches!(pair, [",", next] if next.starts_with(char::is_numeric));
    let count = 1 + words[at + 1..].chunks(2).take_while(is_further).count();
    let name = words[..at].iter().rev().take(2).position(|word| word.contains(char::is_alphabetic));
    let (start, end) = (at - name.map_or(0, |distance| distance + 1), at + 2 * count - 1);
    let is_enclosed =
        start < at && matches!((words[at - 1], words.get(end)), ("(" | "[", Some(&")" | &"]")));
    (count, joined(&words[start..end + usize::from(is_enclosed)]))
}

/// How many words a sum at the start takes up.
fn sum(words: &[&str]) -> usize {
    let is_joined =
        |pair: &&[&str]| pair[0].ends_with(['+', '-']) || pair[1].starts_with(['+', '-']);
    1 + words.windows(2).take_while(is_joined).count()
}

impl Stated {
    /// Takes any q, n or λ that stands among words, as in `Poly(x + 1, GF(3))`.
    pub fn take_ring(&mut self, text: &str) {
        let words = if text.contains(['G', '=', ':']) { words_of(text) } else { Vec::new() };
        for rest in (0..words.len()).map(|at| &words[at..]) {
            if let Some((fact @ (Fact::Field(_) | Fact::N(_) | Fact::Twist(_)), length)) =
                fact(rest)
            {
                self.claim(fact, &joined(&rest[..length]));
            }
        }
    }

    /// The same as `take_remark` for a caption or a label, which must not hold a row of the code.
    pub fn take_caption(&mut self, caption: Span) -> Fallible {
        if self.take_remark(caption.text()) {
            return Ok(());
        }
        let fix = "put a caption on a line of its own, or end it with a colon";
        Err(caption.refusal("words and entries are mixed here", fix))
    }

    /// Takes the claims and the other numbers of a comment. Says whether those are too few to be data.
    pub fn take_remark(&mut self, text: &str) -> bool {
        if text.is_empty() {
            return true;
        }
        let lowered = text.to_lowercase();
        let letters = lowered.replace(|c: char| !c.is_alphabetic(), "");
        self.names_check_matrix |= letters.contains("checkmat") || letters.contains("paritymat");
        self.names_exponents |= names_exponents(text);
        self.has_markdown_rule |= text.starts_with('|');
        if lowered.starts_with("%%matrixmarket") {
            self.banner = Some(lowered);
        }
        let names_modulus = pattern!("mod|irreducible|primitive").is_match(&letters);
        let text = with_plain_subscripts(text);
        let words = words_of(&text);
        self.names.take(&words);
        // GAP ends its display of a matrix so.
        if let ["z", "=", "Z", "(", _, ")"] = words[..] {
            return true;
        }
        if let Some(at) = words.windows(2).position(may_name_alphabet) {
            self.claim(Fact::Alphabet, &joined(&words[at..]));
        }
        // GUAVA writes "[7,4,3]1 Hamming (3,2) code", in which only the first is a claim.
        let has_square = words.contains(&"[");
        let (mut at, mut in_a_row, mut is_clean) = (0, 0, true);
        while let rest @ &[word, ..] = &words[at..] {
            let is_index = at > 1 && words[at - 1] == "_";
            if rest.get(1) == Some(&"(") && operation(word).is_some() {
                self.take_operation(word);
            }
            at += if word.contains('^') && !word.starts_with('^') && !is_prose(word) {
                self.take_formula(words[..at].last(), rest, names_modulus)
            } else if let Some((fact, length)) =
                fact(rest).filter(|_| !is_index && (word != "(" || !has_square))
            {
                self.claim(fact, &joined(&rest[..length]));
                in_a_row = 0;
                // A closing bracket may bear the field as its subscript.
                length - usize::from(rest[length - 1] == "]")
            } else if word.trim_start_matches('-').starts_with(char::is_numeric) && !is_index {
                let (count, quote) = numbers_at(&words, at);
                self.pass_over(&quote);
                in_a_row += count;
                is_clean &= in_a_row < DATA_NUMBERS
                    && word.chars().take_while(char::is_ascii_digit).count() < DATA_DIGITS;
                2 * count - 1
            } else {
                in_a_row = if word.starts_with(char::is_alphabetic) { 0 } else { in_a_row };
                1
            };
        }
        is_clean
    }

    /// Takes the polynomial or the equation that some words start with, and gives how many they are.
    fn take_formula(&mut self, before: Option<&&str>, words: &[&str], is_modulus: bool) -> usize {
        let is_edge =
            |word: Option<&&str>| word.is_none_or(|word| is_prose(word) || ",;:()".contains(word));
        let (left, rest) = words.split_at(sum(words));
        let right = if let ["=", _, ..] = rest { &rest[1..=sum(&rest[1..])] } else { &[] };
        let end = left.len() + 1 + right.len();
        // An equation that is part of a longer one says something else.
        if !right.is_empty() && right[0] != "(" && is_edge(before) && is_edge(words.get(end)) {
            self.claim(Fact::Equation(left.concat(), right.concat()), &words[..end].concat());
            return end;
        }
        match is_modulus {
            true => self.claim(Fact::Modulus(left.concat()), &left.concat()),
            false => self.pass_over(&left.concat()),
        }
        left.len()
    }

    /// Takes a call or a sign that is not carried out.
    pub fn take_operation(&mut self, text: &str) {
        let text = text.trim_end_matches(';');
        self.operation
            .get_or_insert_with(|| (quoted(text), operation(text).unwrap_or(CodeOperation::Other)));
    }

    /// The fields that it states.
    pub fn fields(&self) -> impl Iterator<Item = u64> + Clone {
        self.claims.iter().filter_map(|claim| claim.fact.field())
    }

    pub fn claim(&mut self, fact: Fact, text: &str) {
        let quote = match fact {
            Fact::Field(q) => format!("GF({q})"),
            Fact::Code { length: Some(length), dimension: Some(dimension), distance } => {
                cell_name(length, dimension, distance)
            }
            _ => quoted(text),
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
