//! The input's own name for the field's generator.

use std::borrow::Cow;

use super::facts::FIELDS;

/// That name, if there is one, with a text that the library reads for it.
#[derive(Clone, Default)]
pub struct Generator(Option<(String, String)>);

impl Generator {
    /// The one that some words start by defining.
    pub fn defined_by(words: &[&str]) -> Option<Self> {
        let maker = pattern!(r"(Primitive(Element|Root)|ffgen|\.gen|\.primitive_element)$");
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
            [name, ":=" | "=", call, "(", ..] if maker.is_match(call) => (name, "a".into()),
            _ => return None,
        };
        // The last three are the usual names of polynomials.
        let is_free =
            name.chars().all(char::is_alphabetic) && !["x", "f", "g", "h"].contains(&name);
        is_free.then(|| Self(Some((name.into(), meaning))))
    }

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
