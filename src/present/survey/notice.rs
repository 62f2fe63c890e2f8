//! What a survey has to tell the user as it goes.

use crate::present::Failure;

/// A message names no more things than this.
const MOST_NAMED: usize = 8;

pub enum Notice {
    Note(String),
    Warning(Failure),
}

/// `a, b and 7 more`, unless there are none.
pub fn some_of(names: impl IntoIterator<Item = String>) -> Option<String> {
    let names: Vec<String> = names.into_iter().collect();
    match names.split_at_checked(MOST_NAMED) {
        _ if names.is_empty() => None,
        Some((named, rest)) if !rest.is_empty() => {
            Some(format!("{} and {} more", named.join(", "), rest.len()))
        }
        _ => Some(names.join(", ")),
    }
}
