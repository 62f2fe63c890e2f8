//! What a survey has to tell the user as it goes.

use std::collections::HashSet;

use crate::common::text::Failure;

/// A message names no more things than this.
const MOST_NAMED: usize = 8;

pub enum Notice {
    Note(String),
    Warning(Failure),
}

/// What many files may give cause to say, and is said once.
#[derive(PartialEq, Eq, Hash)]
pub enum Topic {
    OnTrust,
    Untested,
    Unlisted,
    Private,
    Irreplaceable,
}

/// What the user has yet to be told.
#[derive(Default)]
pub struct Notices {
    pending: Vec<Notice>,
    raised: HashSet<Topic>,
}

impl Notices {
    pub fn note(&mut self, text: impl Into<String>) {
        self.pending.push(Notice::Note(text.into()));
    }

    pub fn warn(&mut self, failure: Failure) {
        self.pending.push(Notice::Warning(failure));
    }

    pub(super) fn note_once(&mut self, topic: Topic, text: &str) {
        if self.raise(topic) {
            self.note(text);
        }
    }

    /// Says whether a topic is new, which it then no longer is.
    pub(super) fn raise(&mut self, topic: Topic) -> bool {
        self.raised.insert(topic)
    }

    pub fn take(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.pending)
    }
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
