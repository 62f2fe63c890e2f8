//! The queue of notes and warnings that a running survey has for the user. A *survey* searches for
//! the best code of each length and dimension in given ranges, and saves each code in a file.

use std::collections::HashSet;

use crate::common::text::Failure;

/// The maximum number of items, such as file names, that one message lists. Any further items are
/// only counted.
const MOST_NAMED: usize = 8;

/// A message for the user about something that does not stop the survey.
pub enum Notice {
    Note(String),
    Warning(Failure),
}

/// A subject that is reported only once in a survey, however many files it applies to.
#[derive(PartialEq, Eq, Hash)]
pub enum NoticeTopic {
    /// A saved code is too large to check, so its claimed distance is trusted.
    OnTrust,
    /// There was no time to test a saved code's claimed distance by searching for a codeword of
    /// lower weight.
    Untested,
    /// The folder's files could not be listed.
    Unlisted,
    /// The folder could not be synced to its disk.
    Unsynced,
    /// The user has no permission to read a file.
    Unreadable,
    /// A code's usual file could not be replaced, so the code was saved in a fallback file,
    /// `Q-LENGTH-K.spare.json`.
    Irreplaceable,
}

/// The queue of messages that have yet to be shown to the user.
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
