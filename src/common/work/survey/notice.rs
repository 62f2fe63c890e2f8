//! The queue of notes and warnings that a running survey has for the user.

use std::collections::HashSet;

use crate::common::text::Failure;

/// The most files or cells that one message lists by name.
const MOST_NAMED: usize = 8;

/// A message for the user from a survey that carries on running.
pub enum Notice {
    Note(String),
    Warning(Failure),
}

/// A subject that is reported only once in a survey, however many files it applies to.
#[derive(PartialEq, Eq, Hash)]
pub enum NoticeTopic {
    /// A saved code is too large to check, so its claimed distance is trusted.
    OnTrust,
    /// There was no time to search a saved code for lighter codewords.
    Untested,
    /// The folder's files could not be listed.
    Unlisted,
    /// The user has no permission to read a file.
    Unreadable,
    /// A cell's file could not be replaced, so its code went to a spare file.
    Irreplaceable,
}

/// The queue of messages that a front end has yet to show to the user.
#[derive(Default)]
pub struct Notices {
    pending: Vec<Notice>,
    /// The topics that have already been reported.
    reported: HashSet<NoticeTopic>,
}

impl Notices {
    pub fn note(&mut self, text: impl Into<String>) {
        self.pending.push(Notice::Note(text.into()));
    }

    pub fn warn(&mut self, failure: Failure) {
        self.pending.push(Notice::Warning(failure));
    }

    /// Queues a note, unless its topic has already been reported.
    pub(super) fn note_once(&mut self, topic: NoticeTopic, text: &str) {
        if self.mark_reported(topic) {
            self.note(text);
        }
    }

    /// Marks `topic` as reported. Returns `true` if it had not been reported before.
    pub(super) fn mark_reported(&mut self, topic: NoticeTopic) -> bool {
        self.reported.insert(topic)
    }

    /// Removes and returns all the queued messages.
    pub fn take(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.pending)
    }
}

/// Joins names with commas, cutting a long list short as in `a, b and 7 more`. Returns `None` if
/// there are no names.
pub fn short_list(names: impl IntoIterator<Item = String>) -> Option<String> {
    let names: Vec<String> = names.into_iter().collect();
    match names.split_at_checked(MOST_NAMED) {
        _ if names.is_empty() => None,
        Some((named, rest)) if !rest.is_empty() => {
            Some(format!("{} and {} more", named.join(", "), rest.len()))
        }
        _ => Some(names.join(", ")),
    }
}
