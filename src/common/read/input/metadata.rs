//! Collects what the input's captions, labels, keyword arguments and comments say about its code.
//! In `Table 3: a [7, 4] code`, `[7, 4]` is a *claim*, which is later checked against the code. The
//! number in `Table 3` is *passed over*: it is ignored, and the user is told so.
//!
//! Every number in such text is either part of a claim or passed over.

use super::aliases::Aliases;
use super::facts::{Fact, fact, may_name_alphabet, token_texts};
use super::grammar::TokenSpan;
use super::prose::is_prose;
use crate::common::read::doubt::CodeOperation;
use crate::common::text::{Fallible, code_parameters, quoted, with_plain_subscripts};

/// The user is told which numbers in the input were ignored. At most this many are quoted, and the
/// rest are only counted.
const MOST_QUOTED: usize = 8;
/// The maximum number of claims that are kept to be checked. Any further claims are reported to the
/// user as ignored.
const MOST_CLAIMS: usize = 64;
/// If a caption has at least this many consecutive numbers, it is refused, since they are probably
/// data such as a matrix row.
const DATA_NUMBERS: usize = 3;
/// If a caption has a number with at least this many digits, it is refused, since the number is
/// probably data such as a matrix row.
const DATA_DIGITS: usize = 5;

/// A fact that the input states about its code, which is to be checked against that code.
pub struct Claim {
    pub fact: Fact,
    /// The text that states the fact, for use in messages.
    pub quote: String,
}

/// What the input's captions, labels and comments say about its code.
#[derive(Default)]
pub struct Metadata {
    /// The facts to check against the code, without duplicates.
    pub claims: Vec<Claim>,
    /// Whether the input calls its matrix a parity-check matrix, or labels it `H`.
    pub names_check_matrix: bool,
    /// Whether the input mentions exponents, so that its numbers may not be coefficients.
    pub names_exponents: bool,
    /// The names that the input defines for field elements or for the polynomial variable, such as
    /// `u` in `K<u> := GF(4)`.
    pub aliases: Aliases,
    /// The first operation that the input applies to its code, such as `Dual(…)` or `.T`: its text
    /// and its kind. Such operations are not carried out, but cause a warning.
    pub operation: Option<(String, CodeOperation)>,
    /// The first few numbers that were neither used nor checked, each with its context, as in
    /// `Table 3`.
    passed_over: Vec<String>,
    /// A count of the ignored numbers that were left out of `passed_over` because that list was
    /// full.
    unquoted_count: usize,
    /// The first line of a MatrixMarket file, in lower case. It is stored with the metadata because
    /// it starts with `%`, and so is first read as a comment.
    pub banner: Option<String>,
    /// Whether the input has a Markdown table's rule, `|---|---|`. If so, the first row of the
    /// matrix may really be the table's header.
    pub has_markdown_rule: bool,
}

/// Returns whether a label, such as `exponents` or `support`, says that its numbers are exponents
/// rather than coefficients.
pub fn names_exponents(label: &str) -> bool {
    let names = pattern!(r"(?i)(\b|_)(exponents?|exps|powers|powerint|degrees|support)([^a-z]|$)");
    names.is_match(label) && !label.contains("oefficient")
}

/// Returns the kind of operation that a function name or a suffix applies to a code, such as
/// `Dual`, `.T` or `PunctureCode`. Returns `None` if the text names no known operation.
pub fn operation(text: &str) -> Option<CodeOperation> {
    let operations = [
        (pattern!("(?i)dual|kernel|null"), CodeOperation::Dual),
        (pattern!(r"(?i)transpos|^'|^[.^][{\\]*(t|top|intercal)\b"), CodeOperation::Transpose),
        (pattern!("(?i)extend|punctur|shorten|subcode|augment"), CodeOperation::Other),
    ];
    operations.into_iter().find_map(|(names, operation)| names.is_match(text).then_some(operation))
}

/// Joins tokens for quoting in a message. A space is inserted only where two letters or digits
/// would otherwise touch.
fn joined(tokens: &[&str]) -> String {
    tokens.iter().fold(String::new(), |text, token| {
        let is_spaced =
            text.ends_with(char::is_alphanumeric) && token.starts_with(char::is_alphanumeric);
        text + if is_spaced { " " } else { "" } + token
    })
}

/// Reads the comma-separated numbers that start at `tokens[at]`. Returns how many there are, and a
/// quotation that includes any name just before them, such as `Table 3` or `Hamming(3,2)`.
fn numbers_at(tokens: &[&str], at: usize) -> (usize, String) {
    let is_further =
        |pair: &&[&str]| matches!(pair, [",", next] if next.starts_with(char::is_numeric));
    let count = 1 + tokens[at + 1..].chunks(2).take_while(is_further).count();
    let name =
        tokens[..at].iter().rev().take(2).position(|token| token.contains(char::is_alphabetic));
    let (start, end) = (at - name.map_or(0, |distance| distance + 1), at + 2 * count - 1);
    let is_enclosed =
        start < at && matches!((tokens[at - 1], tokens.get(end)), ("(" | "[", Some(&")" | &"]")));
    (count, joined(&tokens[start..end + usize::from(is_enclosed)]))
}

/// Returns how many of the leading tokens form one sum. For `x^2 + 1 is irreducible`, the result is
/// 3, for the tokens `x^2`, `+` and `1`.
fn sum_length(tokens: &[&str]) -> usize {
    let is_joined =
        |pair: &&[&str]| pair[0].ends_with(['+', '-']) || pair[1].starts_with(['+', '-']);
    1 + tokens.windows(2).take_while(is_joined).count()
}

impl Metadata {
    /// Records any value of q, n or λ that is stated inside the data itself, such as q = 3 in
    /// `Poly(x + 1, GF(3))`. The other numbers in `text` are data, so they are not reported as
    /// ignored.
    pub fn record_q_n_lambda(&mut self, text: &str) {
        let tokens = if text.contains(['G', '=', ':']) { token_texts(text) } else { Vec::new() };
        for rest in (0..tokens.len()).map(|at| &tokens[at..]) {
            if let Some((fact @ (Fact::Field(_) | Fact::N(_) | Fact::Twist(_)), length)) =
                fact(rest)
            {
                self.claim(fact, &joined(&rest[..length]));
            }
        }
    }

    /// Records the claims and the ignored numbers in a caption or a label. Fails if the caption
    /// seems to contain data, such as a row of the matrix.
    pub fn record_caption(&mut self, caption: TokenSpan) -> Fallible {
        if self.record_remark(caption.text()) {
            return Ok(());
        }
        let fix = "put a caption on a line of its own, or end it with a colon";
        Err(caption.refusal("words and entries are mixed here", fix))
    }

    /// Scans a comment, or other text that is not data. Records its claims about the code, any
    /// names that it defines, and the numbers that are ignored.
    ///
    /// Returns `false` if the text seems to hold data after all, because it has several consecutive
    /// numbers or a long string of digits.
    pub fn record_remark(&mut self, text: &str) -> bool {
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
        let tokens = token_texts(&text);
        self.aliases.record_definitions(&tokens);
        // GAP ends its display of a matrix with a line such as `z = Z(4)`, which only defines z.
        if let ["z", "=", "Z", "(", _, ")"] = tokens[..] {
            return true;
        }
        if let Some(at) = tokens.windows(2).position(may_name_alphabet) {
            self.claim(Fact::Alphabet, &joined(&tokens[at..]));
        }
        // GUAVA writes `[7,4,3]1 Hamming (3,2) code`. So where a text has square brackets, a pair
        // in round brackets is not taken for (n, k).
        let has_square = tokens.contains(&"[");
        let mut at = 0;
        let mut in_a_row = 0;
        let mut is_free_of_data = true;
        while let rest @ &[token, ..] = &tokens[at..] {
            let is_index = at > 1 && tokens[at - 1] == "_";
            if rest.get(1) == Some(&"(") && operation(token).is_some() {
                self.record_operation(token);
            }
            at += if token.contains('^') && !token.starts_with('^') && !is_prose(token) {
                self.record_formula(tokens[..at].last(), rest, names_modulus)
            } else if let Some((fact, length)) =
                fact(rest).filter(|_| !is_index && (token != "(" || !has_square))
            {
                self.claim(fact, &joined(&rest[..length]));
                in_a_row = 0;
                // Leave a closing bracket to be read again, as its subscript may give q:
                // `[7, 4]_2`.
                length - usize::from(rest[length - 1] == "]")
            } else if token.trim_start_matches('-').starts_with(char::is_numeric) && !is_index {
                let (count, quote) = numbers_at(&tokens, at);
                self.pass_over(&quote);
                in_a_row += count;
                is_free_of_data &= in_a_row < DATA_NUMBERS
                    && token.chars().take_while(char::is_ascii_digit).count() < DATA_DIGITS;
                2 * count - 1
            } else {
                in_a_row = if token.starts_with(char::is_alphabetic) { 0 } else { in_a_row };
                1
            };
        }
        is_free_of_data
    }

    /// Records the equation or polynomial at the start of `tokens`, and returns the number of
    /// tokens used. `before` is the preceding token.
    ///
    /// An equation is recorded as a claim to be checked. A polynomial is recorded as a claimed
    /// modulus if `is_modulus` is set, and otherwise is reported as ignored.
    fn record_formula(
        &mut self,
        before: Option<&&str>,
        tokens: &[&str],
        is_modulus: bool,
    ) -> usize {
        let is_edge = |token: Option<&&str>| {
            token.is_none_or(|token| is_prose(token) || ",;:()".contains(token))
        };
        let (left, rest) = tokens.split_at(sum_length(tokens));
        let right = if let ["=", _, ..] = rest { &rest[1..=sum_length(&rest[1..])] } else { &[] };
        let end = left.len() + 1 + right.len();
        // An equation is a claim only if it stands alone, and is not part of a longer formula.
        if !right.is_empty() && right[0] != "(" && is_edge(before) && is_edge(tokens.get(end)) {
            self.claim(Fact::Equation(left.concat(), right.concat()), &tokens[..end].concat());
            return end;
        }
        match is_modulus {
            true => self.claim(Fact::Modulus(left.concat()), &left.concat()),
            false => self.pass_over(&left.concat()),
        }
        left.len()
    }

    /// Records an operation that the input applies to its code, such as `.T`, so that the user can
    /// be warned that it was not carried out. Only the first operation is kept.
    pub fn record_operation(&mut self, text: &str) {
        let text = text.trim_end_matches(';');
        self.operation
            .get_or_insert_with(|| (quoted(text), operation(text).unwrap_or(CodeOperation::Other)));
    }

    /// Returns the size q of each field that the input names, in order.
    pub fn fields(&self) -> impl Iterator<Item = u64> + Clone {
        self.claims.iter().filter_map(|claim| claim.fact.field())
    }

    /// Records a fact to check against the code, unless it is already recorded. `text` is the input
    /// that states it.
    pub fn claim(&mut self, fact: Fact, text: &str) {
        let quote = match fact {
            Fact::Field(q) => format!("GF({q})"),
            Fact::Code { length: Some(length), dimension: Some(dimension), distance } => {
                code_parameters(length, dimension, distance)
            }
            _ => quoted(text),
        };
        match self.claims.iter().any(|claim| claim.fact == fact) {
            true => {}
            false if self.claims.len() < MOST_CLAIMS => self.claims.push(Claim { fact, quote }),
            false => self.pass_over(&quote),
        }
    }

    /// Records a number that is neither used nor checked, so that the user is told. `text` is the
    /// number with its context, such as `Table 3`.
    pub fn pass_over(&mut self, text: &str) {
        match self.passed_over.len() < MOST_QUOTED {
            true => self.passed_over.push(quoted(text)),
            false => self.unquoted_count += 1,
        }
    }

    /// Returns the numbers that were neither used nor checked, each with its context, such as
    /// `Table 3`. If there were too many to list, the last item counts the rest, as in `4 more`.
    pub fn passed_over(&self) -> Vec<String> {
        let more = (self.unquoted_count > 0).then(|| format!("{} more", self.unquoted_count));
        self.passed_over.iter().cloned().chain(more).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A test helper. Scans `text`, and returns two semicolon-separated lists: its claims, and its
    /// ignored numbers.
    fn read(text: &str) -> (String, String) {
        let mut metadata = Metadata::default();
        metadata.record_remark(text);
        let quotes: Vec<&str> = metadata.claims.iter().map(|claim| claim.quote.as_str()).collect();
        (quotes.join("; "), metadata.passed_over().join("; "))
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
