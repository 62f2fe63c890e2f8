//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::common::text::{Failure, Fallible, unreadable};

/// The end of the name of a file that is still being written.
pub const DRAFT_ENDING: &str = ".part";

/// Writes a file that does not exist yet.
pub fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    File::create_new(path)?.write_all(bytes).inspect_err(|_| discard(path))
}

/// Writes a file by way of a draft beside it, so that the old one stays whole until the new one is. The
/// new one has the old one's mode, and a symbolic link to it stays one.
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

/// It is an error if a folder takes no new file.
pub fn probe(folder: &Path) -> io::Result<()> {
    let draft = draft_of(&folder.join(".probe"));
    File::create(&draft).map(|_| discard(&draft))
}

/// Makes a write past the limit on a file's size an error, where it would otherwise end the process and leave a draft.
pub fn survive_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}

/// It is an error if the user has no leave to read a file. Any other fault is left for the reading to find.
pub fn check_readable(path: &Path) -> Fallible {
    // To open a named pipe would be to wait for its writer.
    match path.is_file().then(|| File::open(path)) {
        Some(Err(error)) if error.kind() == ErrorKind::PermissionDenied => {
            Err(unreadable(path.display(), &error))
        }
        _ => Ok(()),
    }
}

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

/// Where a chain of symbolic links ends, whether or not there is a file there yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    /// Linux follows no more.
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
