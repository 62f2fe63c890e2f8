//! Replaces a file that other processes may also be replacing, without undoing their work.
//!
//! The caller reads the file and decides what to write, which may be slow. The new contents go to a
//! temporary file. Then, under the folder's lock, that is renamed over the file, but only if the
//! file still holds what the caller read. Otherwise the caller reads it and decides again.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::time::{Duration, Instant};

use super::files::Draft;
use super::lock::{LockError, LockFile};
use crate::common::text::Failure;

/// Replaces shared files under their lock, and remembers any trouble in taking that lock.
pub struct SharedWriter {
    /// How long to wait for a lock. After this time, a file is replaced without the lock, since the
    /// process that holds it may be suspended.
    wait: Duration,
    /// Whether the last wait for a lock ran out. If so, the next replacement does not wait.
    is_stalled: bool,
    /// The total time spent waiting for locks.
    pub waited: Duration,
    /// Whether any file has been replaced without its lock.
    pub has_lacked_lock: bool,
    /// The warning about the first failure to take a lock, until the caller takes it to show.
    pub warning: Option<Failure>,
}

impl SharedWriter {
    /// Creates a writer that waits up to `wait` for a lock.
    pub fn new(wait: Duration) -> Self {
        Self {
            wait,
            is_stalled: false,
            waited: Duration::ZERO,
            has_lacked_lock: false,
            warning: None,
        }
    }

    /// Renames `draft` over its target while holding `lock`, provided that the target's
    /// [`contents`] are still `expected`. Returns whether they were.
    pub fn replace_if_unchanged(
        &mut self,
        draft: Draft,
        expected: &[u8],
        lock: &LockFile,
    ) -> io::Result<bool> {
        let start = Instant::now();
        let held = lock.take(if self.is_stalled { Duration::ZERO } else { self.wait });
        self.waited += start.elapsed();
        self.is_stalled = matches!(held, Err(LockError::Busy));
        if let Err(error) = &held
            && !self.has_lacked_lock
        {
            self.has_lacked_lock = true;
            self.warning = Some(lock.warning(error));
        }

        let is_unchanged = contents(draft.target())? == expected;
        if is_unchanged {
            draft.rename()?;
        }
        Ok(is_unchanged)
    }
}

/// Reads the file at `path`. A file that does not exist counts as empty. Fails on anything but a
/// regular file, since reading a named pipe could block for ever.
pub fn contents(path: &Path) -> io::Result<Vec<u8>> {
    match fs::metadata(path) {
        Ok(found) if found.is_file() => fs::read(path),
        Ok(_) => Err(io::Error::other("it is not a file")),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        Err(error) => Err(error),
    }
}
