//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use super::Failure;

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
    let mut name = target.clone().into_os_string();
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    name.push(format!(
        ".{}-{}{DRAFT_ENDING}",
        std::process::id(),
        DRAFTS.fetch_add(1, Ordering::Relaxed)
    ));
    let draft = PathBuf::from(name);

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

pub fn unwritable(path: &Path, error: io::Error) -> Failure {
    Failure::input(format!("cannot write {}: {error}", path.display()), "try another name")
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
