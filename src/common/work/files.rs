//! Writes files so that a failure leaves no partial file, and builds the error messages for file
//! access.
//!
//! A *draft* is a temporary file beside the target. Once it is complete, it is renamed to the
//! target.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::common::text::{Failure, Fallible, unreadable};

/// The suffix in the name of a draft, which is a temporary file that is still being written.
pub const DRAFT_ENDING: &str = ".part";

/// Writes a new file, and fails if the file already exists. Removes the file if writing fails.
pub fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    File::create_new(path)?.write_all(bytes).inspect_err(|_| discard(path))
}

/// Creates or replaces a file atomically, by writing a temporary file beside it and renaming that.
/// Keeps the old file's permissions. If `path` is a symbolic link, replaces its target.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = link_target(path)?;
    let draft = draft_of(&target);

    let mut file = File::create(&draft)?;
    let mut write = || {
        if let Ok(old) = fs::metadata(&target) {
            file.set_permissions(old.permissions())?;
        }
        file.write_all(bytes)?;
        file.sync_all()?;
        fs::rename(&draft, &target)
    };
    write().inspect_err(|_| discard(&draft))
}

/// Returns a fresh name for a temporary file beside `target`, from the process id and a counter.
fn draft_of(target: &Path) -> PathBuf {
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    let mut name = target.as_os_str().to_owned();
    name.push(format!(
        ".{}-{}{DRAFT_ENDING}",
        std::process::id(),
        DRAFTS.fetch_add(1, Ordering::Relaxed)
    ));
    name.into()
}

/// Checks that files can be created in `folder`, by creating one and removing it.
pub fn probe(folder: &Path) -> io::Result<()> {
    let draft = draft_of(&folder.join(".probe"));
    File::create(&draft).map(|_| discard(&draft))
}

/// Catches SIGXFSZ, so that a write past the file size limit (`ulimit -f`) returns an error.
/// Otherwise the signal would kill the process and leave a partial file.
pub fn survive_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}

/// Fails if `path` is a file that the user has no permission to read. Ignores any other problem,
/// which the caller will meet when it reads the file.
pub fn check_readable(path: &Path) -> Fallible {
    // Only regular files are opened, since opening a named pipe blocks until it has a writer.
    match path.is_file().then(|| File::open(path)) {
        Some(Err(error)) if error.kind() == ErrorKind::PermissionDenied => {
            Err(unreadable(path.display(), &error))
        }
        _ => Ok(()),
    }
}

/// Creates the input error for a path that cannot be written, with suitable advice.
pub fn unwritable(path: &Path, error: io::Error) -> Failure {
    let fix = match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space, or use another disk",
        ErrorKind::FileTooLarge => "raise the limit on the size of a file, as with ulimit -f",
        ErrorKind::PermissionDenied if path.is_file() => {
            "get leave to write to its folder and, if the file is another's, have chmod -t run on that"
        }
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            "get leave to write there, or try another name"
        }
        _ => "try another name",
    };
    Failure::input(format!("cannot write {}: {error}", path.display()), fix)
}

/// Follows any symbolic links from `path`, and returns the final path, which need not exist.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    /// The maximum number of symbolic links to follow in a chain. Linux has the same limit.
    const MOST_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&target) else { return Ok(target) };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn discard(unfinished: &Path) {
    let _ = fs::remove_file(unfinished);
}
