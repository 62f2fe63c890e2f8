//! The input's own names for the field's generator, for its powers, and for the variable.

use std::borrow::Cow;

use super::facts::FIELDS;

/// Each name, with a text that the library reads for it.
#[derive(Clone, Default)]
pub struct Names(Vec<(String, String)>);

/// The name that some words start by defining, and its meaning.
pub fn definition<'a>(words: &[&'a str]) -> Option<(&'a str, String)> {
    let (name, meaning) = match *words {
        // The library knows any other letter for the variable.
        ["<", name, ">", _, "PolynomialRing", ..]
        | ["<", name, ">", _, _, "(", _, ")", "[", ..] => {
            (name, if ["a", "w"].contains(&name) { "x" } else { name }.into())
        }
        ["<", name, ">", _, field, ..]
        | [field, "(", _, ",", name, ")", ..]
        | [field, "(", _, ",", "name", "=", name, ..]
            if FIELDS.contains(&field) =>
        {
            (name, "a".into())
        }
        ["Field", "in", name, "of", ..] => (name, "a".into()),
        [name, ":=" | "=", "Z", "(", size, ")", ref rest @ ..] => {
            (name, power(&format!("Z({size})"), rest)?)
        }
        [name, ":=" | "=", call, "(", _, "(", _, ")", ")", ref rest @ ..]
        | [name, ":=" | "=", call, "(", _, ",", _, ")", ref rest @ ..]
        | [name, ":=" | "=", call, "(", ")", ref rest @ ..]
        | [name, ":=" | "=", call, "(", _, ")", ref rest @ ..]
            if pattern!(r"(Primitive(Element|Root)|ffgen|\.gen|\.primitive_element)$")
                .is_match(call) =>
        {
            (name, power("a", rest)?)
        }
        _ => return None,
    };
    // The last three are the usual names of polynomials.
    let is_free = name.chars().all(char::is_alphabetic) && !["x", "f", "g", "h"].contains(&name);
    is_free.then_some((name, meaning))
}

/// An element with any exponent that follows it, if the definition ends there.
fn power(element: &str, rest: &[&str]) -> Option<String> {
    let exponent = rest.first().filter(|word| pattern!(r"^(\^|\*\*)\d+$").is_match(word));
    let is_end = matches!(rest[usize::from(exponent.is_some())..], [] | [";" | ",", ..]);
    is_end.then(|| format!("({element}{})", exponent.unwrap_or(&"")))
}

impl Names {
    pub fn take(&mut self, words: &[&str]) {
        const MOST: usize = 16;
        for (name, meaning) in (0..words.len()).filter_map(|at| definition(&words[at..])) {
            self.0.insert(0, (name.into(), meaning));
            self.0.truncate(MOST);
        }
    }

    /// A text with those names put right, alone or before x.
    pub fn resolve<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.0.is_empty() {
            return text.into();
        }
        let resolved = |run: &str| {
            let is_alone = |rest: &&str| !rest.starts_with(|c: char| c.is_alphabetic() && c != 'x');
            let meant = |(name, meaning): &(String, String)| {
                Some(meaning.clone() + run.strip_prefix(name).filter(is_alone)?)
            };
            self.0.iter().find_map(meant).unwrap_or(run.into())
        };
        text.split_inclusive(|c: char| !c.is_alphabetic()).map(resolved).collect()
    }
}
