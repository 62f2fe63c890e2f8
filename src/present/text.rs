//! Numbers and symbols as people read them, for the commands and the screens alike.

use std::borrow::Cow;
use std::fmt::Display;
use std::time::Duration;

use necklaces::count::Summary;
use necklaces::{Field, Problem};
use regex_lite::Captures;

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The characters that the user's terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Unicode,
    Ascii,
}

impl Charset {
    pub fn of_locale() -> Self {
        let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let is_utf8 = |name: String| name.to_lowercase().replace('-', "").contains("utf8");
        if locale.map_or(cfg!(windows), is_utf8) { Self::Unicode } else { Self::Ascii }
    }

    /// Text for a line of output, where λ has room to be spelled out.
    pub fn prose(self, text: &str) -> Cow<'_, str> {
        self.spell(text, "lambda")
    }

    /// Text for the screen, where λ must stay one cell wide.
    pub fn compact(self, text: &str) -> Cow<'_, str> {
        self.spell(text, "L")
    }

    fn spell<'a>(self, text: &'a str, lambda: &str) -> Cow<'a, str> {
        if self == Self::Unicode || text.is_ascii() {
            return text.into();
        }
        let (mut ascii, mut raised) = (String::new(), false);
        for c in text.replace("←→", "<-/->").replace("↑↓", "Up/Dn").chars() {
            let is_raised = SUPERSCRIPTS.contains(&c) || matches!(c, 'ⁿ' | 'ᵍ');
            if is_raised && !raised {
                ascii.push('^');
            }
            raised = is_raised;
            match c {
                'λ' => ascii += lambda,
                'φ' => ascii += "phi",
                '…' => ascii += "..",
                '→' => ascii += "->",
                '≠' => ascii += "!=",
                '≤' => ascii += "<=",
                '≥' => ascii += ">=",
                _ => ascii.push(lookalike(c)),
            }
        }
        ascii.into()
    }
}

/// The ASCII character that stands in for `c` in a single cell.
pub fn lookalike(c: char) -> char {
    let digit =
        |digits: [char; 10]| char::from_digit(digits.iter().position(|&d| d == c)? as u32, 10);
    match c {
        _ if c.is_ascii() => c,
        '−' | '–' | '─' | '╌' => '-',
        '━' => '=',
        '│' => '|',
        '╭' | '╮' | '╰' | '╯' | '├' | '┤' | '✓' => '+',
        '·' | '×' | '\u{2801}'..='\u{28ff}' => '*',
        '∙' | '░' | '…' => '.',
        '▒' => ':',
        '▓' => '%',
        '▁'..='▃' => '_',
        '▀' | '▄'..='▏' | '▖'..='▟' => '#',
        '↔' => 'R',
        '⏎' => '/',
        '⇥' | '\u{2007}' => ' ',
        '┃' => '|',
        '✗' => 'x',
        '→' | '▶' | '▷' | '›' => '>',
        '←' | '‹' => '<',
        '↑' | '▲' => '^',
        '↓' => 'v',
        '≈' => '~',
        'µ' => 'u',
        'ⁿ' => 'n',
        'ᵍ' => 'g',
        '\u{2800}' => ' ',
        _ => digit(SUPERSCRIPTS).or(digit(SUBSCRIPTS)).unwrap_or('?'),
    }
}

fn respelled(number: impl Display, digits: [char; 10]) -> String {
    number.to_string().chars().map(|c| c.to_digit(10).map_or(c, |d| digits[d as usize])).collect()
}

pub fn superscript(number: impl Display) -> String {
    respelled(number, SUPERSCRIPTS)
}

pub fn subscript(number: impl Display) -> String {
    respelled(number, SUBSCRIPTS)
}

/// A text with `F_4` for `F₄`.
pub fn with_plain_subscripts(text: &str) -> Cow<'_, str> {
    let digit = |c| SUBSCRIPTS.iter().position(|&digit| digit == c).unwrap_or(0).to_string();
    let plain = |found: &Captures| format!("_{}", String::from_iter(found[0].chars().map(digit)));
    if text.is_ascii() { text.into() } else { pattern!("[₀-₉]+").replace_all(text, plain) }
}

/// `base` raised to `exponent`, as in 11².
pub fn power(base: impl Display, exponent: impl Display) -> String {
    format!("{base}{}", superscript(exponent))
}

/// A word's text with its exponents raised, as in 2x²+1.
pub fn raised(word: &str) -> String {
    let mut parts = word.split('^');
    let first = parts.next().unwrap_or_default().to_owned();
    let rest = parts
        .map(|part| part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len())));
    rest.fold(first, |text, (exponent, rest)| text + &superscript(exponent) + rest)
}

/// `once`, or `3 times`.
pub fn times(count: u64) -> String {
    if count == 1 { "once".into() } else { format!("{} times", commas(count)) }
}

/// A number with its thousands set off.
pub fn commas(number: impl Display) -> String {
    let digits = number.to_string();
    digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect::<Vec<_>>().join(",")
}

/// A number with its noun, as in `1 match` and `2 matches`.
pub fn counted(number: impl Display, one: &str, many: &str) -> String {
    let number = commas(number);
    format!("{number} {}", if number == "1" { one } else { many })
}

/// Users' text as a message shows it: short, on one line, and with no control characters.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut visible = text
        .split_whitespace()
        .flat_map(|word| word.chars().chain([' ']))
        .filter(|c| !c.is_control());
    let start: String = visible.by_ref().take(LONGEST).collect();
    format!("{}{}", start.trim_end(), if visible.next().is_some() { "…" } else { "" })
}

pub fn cell_name(length: u64, dimension: u64, distance: Option<u64>) -> String {
    let distance = distance.map_or(String::new(), |distance| format!(", {distance}"));
    format!("[{length}, {dimension}{distance}]")
}

/// A number in about `room` characters: whole if it fits, and otherwise at least ten leading
/// digits, its last digits and its length.
pub fn fitted(number: &Summary, room: usize) -> String {
    let length = format!(" ({} digits)", commas(number.digits()));
    let digits = room.saturating_sub(length.len() + "..".len()).clamp(14, 40);
    if let Some(whole) =
        number.whole().filter(|whole| whole.len() <= room.max(digits + length.len() + 1))
    {
        return whole.into();
    }
    let leading = digits.div_ceil(2).max(10);
    let trailing = number.trailing();
    format!(
        "{}…{}{length}",
        &number.leading()[..leading],
        &trailing[trailing.len() - (digits - leading)..]
    )
}

/// A time to about three figures.
pub fn duration(time: Duration) -> String {
    let units = [(31_557_600.0, "years"), (86_400.0, "days"), (3_600.0, "h"), (60.0, "min")];
    let seconds = time.as_secs_f64();
    let long = units.into_iter().find(|(size, _)| seconds >= 2.0 * size);
    let short =
        [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")].into_iter().find(|(size, _)| seconds >= *size);
    let (size, unit) = long.or(short).unwrap_or((1e-9, "ns"));
    let value = seconds / size;
    format!("{value:.*} {unit}", usize::from(value < 99.95 && unit != "ns"))
}

/// How long the rest will take, once there is enough to go by.
pub fn time_left(done: f64, spent: Duration) -> Option<String> {
    let left = spent.as_secs_f64() * (1.0 - done) / done;
    let known =
        (spent.as_secs_f64() > 0.1 && done > 0.0).then(|| Duration::try_from_secs_f64(left))?;
    Some(
        known
            .ok()
            .filter(|left| left.as_secs() < 1 << 45)
            .map_or("a million years or more".into(), duration),
    )
}

/// An amount in at most five characters, as in 732M.
pub fn compact(amount: f64) -> String {
    let units = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    match units.into_iter().find(|(size, _)| amount >= 0.9995 * size) {
        Some(_) if amount >= 0.9995e15 => format!("{amount:.0e}"),
        Some((size, unit)) if amount >= 1e4 => {
            format!("{:.*}{unit}", usize::from(amount < 9.95 * size), amount / size)
        }
        _ => format!("{amount:.0}"),
    }
}

/// An amount of memory.
pub fn bytes(bytes: u64) -> String {
    let amount = compact(bytes as f64);
    let (number, prefix) =
        amount.split_at(amount.find(char::is_alphabetic).unwrap_or(amount.len()));
    format!("{number} {prefix}B")
}

/// `q = 11, n = 2, λ = 3, category 3 (twisted-scaled)`.
pub fn heading(problem: &Problem) -> String {
    format!(
        "{}, category {} ({})",
        parameters(problem),
        problem.category().number(),
        problem.category()
    )
}

/// `q = 11, n = 2, λ = 3`.
pub fn parameters(problem: &Problem) -> String {
    format!("q = {}, n = {}, λ = {}", problem.q(), problem.n(), problem.lambda())
}

/// The nonzero words that a match fixes: `11² − 1 = 120`, or just `11² − 1` if that is longer than `room`.
pub fn fixed_words(q: u64, g: u64, room: usize) -> String {
    let formula = format!("{} − 1", power(q, g));
    let words = u32::try_from(g).ok().and_then(|g| q.checked_pow(g));
    let whole = words.map(|words| format!("{formula} = {}", words - 1));
    whole.filter(|whole| whole.chars().count() <= room).unwrap_or(formula)
}

/// The divisor of the final division: `(10 · 5 · 2)`, or n alone if nothing is multiplied.
pub fn divisor(problem: &Problem) -> String {
    match (problem.scalars(), problem.order()) {
        (1, 1) => problem.n().to_string(),
        (scalars, order) => format!("({scalars} · {order} · {})", problem.n()),
    }
}

/// `a² + 2a + 2`, for a field GF(p^k).
pub fn modulus(field: &Field) -> Option<String> {
    Some(polynomial_in_a(field.modulus()?.iter().map(|&c| c.into()).collect()))
}

/// `a + 1`, for an element of GF(p^k) that is not just an integer.
pub fn element(field: &Field, value: u64) -> Option<String> {
    let p = field.characteristic();
    let rests =
        std::iter::successors(Some(value), |rest| Some(rest / p)).take_while(|&rest| rest > 0);
    (value >= p).then(|| polynomial_in_a(rests.map(|rest| rest % p).collect()))
}

/// The coefficients come constant term first.
fn polynomial_in_a(coefficients: Vec<u64>) -> String {
    let term = |(degree, c): (usize, u64)| {
        let factor = if c == 1 && degree > 0 { String::new() } else { c.to_string() };
        (c != 0).then(|| match degree {
            0 => factor,
            1 => format!("{factor}a"),
            _ => power(format!("{factor}a"), degree),
        })
    };
    coefficients.into_iter().enumerate().rev().filter_map(term).collect::<Vec<_>>().join(" + ")
}

#[cfg(test)]
mod tests {
    use necklaces::BigUint;

    use super::*;

    #[test]
    fn a_long_number_keeps_ten_leading_digits_its_end_and_its_length() {
        let number = Summary::from(&BigUint::from(2u8).pow(200));
        assert_eq!(fitted(&number, 0), "1606938044…1376 (61 digits)");
        assert_eq!(fitted(&number, 40), "1606938044258…2792835301376 (61 digits)");
        assert_eq!(fitted(&number, 61), BigUint::from(2u8).pow(200).to_string());
        assert_eq!(fitted(&Summary::from(&BigUint::from(u64::MAX)), 0), u64::MAX.to_string());
    }

    #[test]
    fn ascii_keeps_the_meaning() {
        assert_eq!(
            Charset::Ascii.prose("G₁₂: λ · 11²⁰ − 1 ≥ xⁿ"),
            "G12: lambda * 11^20 - 1 >= x^n"
        );
    }
}
