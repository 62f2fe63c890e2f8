//! Recognises an equation for the field's generator, such as `a^3 = a + 1`, among polynomials. It
//! would otherwise be read as the polynomial `a + 1` with the label `a^3`.

use crate::common::read::input::facts::Fact;
use crate::common::read::input::metadata::Metadata;
use crate::common::read::input::prose::has_variable;
use crate::common::read::input::{TokenKind, TokenSpan};

/// The usual names of a field's generator.
const GENERATORS: [&str; 8] = ["a", "w", "α", "ω", "alpha", "omega", r"\alpha", r"\omega"];
/// The superscript digits, from 0 to 9.
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// If a clause starts with an equation for the field's generator, records it as a claim to check.
/// Returns the rest of the clause, which may be empty, or `None` if there is no such equation.
pub fn record<'a>(clause: TokenSpan<'a>, metadata: &mut Metadata) -> Option<TokenSpan<'a>> {
    let (label, value) = clause.labelled();
    let power = pattern!(r"^(.*[\s(:$])?([^\s^⁰¹²³⁴-⁹]+) ?(?:\^ ?\{?(\d+)\}?|([⁰¹²³⁴-⁹]+))$");
    let found = power.captures(label?.text())?;
    let lead = found.get(1).map_or("", |lead| lead.as_str());
    let name = &found[2];
    let right = *value.pieces(&[TokenKind::Comma, TokenKind::Semicolon, TokenKind::Gap]).first()?;

    // A label such as `f^1` numbers a polynomial, and so does any label before a list or an x.
    let is_generator = GENERATORS.contains(&name)
        || metadata.aliases.resolve(name) != name
        || right.text().contains(name);
    let is_element = !has_variable(right.text()) && !is_list(right.text());
    if !is_generator || !is_element || lead.contains('=') {
        return None;
    }
    let digit = |c| SUPERSCRIPTS.chars().position(|digit| digit == c).map(|at| at.to_string());
    let exponent = match found.get(3) {
        Some(digits) => digits.as_str().into(),
        None => String::from_iter(found[4].chars().filter_map(digit)),
    };
    let left = format!("{name}^{exponent}");
    let sum = right.text().trim_end_matches('.');
    metadata.record_remark(lead);
    metadata.claim(Fact::Equation(left.clone(), sum.into()), &format!("{left} = {sum}"));
    Some(clause.after(right).trimmed())
}

/// Returns whether a text lists the coefficients of a word, as `[1, 0, 1]`, `1 0 1`, `101` and
/// `1w0` do.
fn is_list(text: &str) -> bool {
    let unbracketed = pattern!(r"^\d\d+$|[^\W\d]\d|^-?\w\S*( +-?\w\S*){2,}$");
    text.contains(['[', ',']) || !text.contains('+') && unbracketed.is_match(text)
}
