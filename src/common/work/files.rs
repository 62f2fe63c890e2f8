//! Writes files so that a failure leaves no partial file, and builds the error messages for file
//! access.
//!
//! A *draft* is a temporary file beside the target. Once it is complete, it is renamed to the
//! target. Some file systems, such as network shares, cannot sync a file or set its permissions.
//! Those steps are then skipped, but any other error fails the write.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use crate::common::text::{Failure, Fallible, unreadable};

/// The suffix in the name of a draft, which is a temporary file that is still being written.
pub const DRAFT_ENDING: &str = ".part";
/// How long a rename is tried again while Windows reports that one of its files is in use.
const IN_USE_WAIT: Duration = Duration::from_millis(250);
/// The pause between attempts to rename or lock a file that another process is using.
pub(super) const RETRY_INTERVAL: Duration = Duration::from_millis(1);

/// Writes a new file, and fails if the file already exists. Removes the file if writing fails. If
/// `path` is a symbolic link, creates its target.
pub fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = link_target(path)?;
    fill(File::create_new(&target)?, bytes).inspect_err(|_| discard(&target))?;
    sync_folder(folder_of(&target))
}

/// Creates or replaces a file atomically, by writing a [`Draft`] beside it and renaming that.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = Draft::write(path, bytes)?;
    let folder = folder_of(draft.target()).to_owned();
    draft.rename()?;
    sync_folder(&folder)
}

/// A complete temporary file that is ready to replace its target. Dropping it removes the file,
/// unless it has been renamed.
pub struct Draft {
    path: PathBuf,
    target: PathBuf,
    is_renamed: bool,
}

impl Draft {
    /// Writes `bytes` to a draft for the file at `path`, or for its target if it is a symbolic
    /// link. The draft gets the old file's group and permissions. Fails if that file is read-only.
    pub fn write(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let target = link_target(path)?;
        let old = replaceable(&target)?;
        let (path, file) = create_draft(folder_of(&target), old.as_ref())?;
        let draft = Self { path, target, is_renamed: false };
        #[cfg(unix)]
        if let Some(old) = &old {
            copy_access(old, &file)?;
        }
        fill(file, bytes)?;
        Ok(draft)
    }

    /// The file that this draft will replace, with any symbolic links to it followed.
    pub fn target(&self) -> &Path {
        &self.target
    }

    /// Replaces the target with this draft. The change is sure to survive a power cut only after
    /// [`sync_folder`].
    pub fn rename(mut self) -> io::Result<()> {
        let start = Instant::now();
        while let Err(error) = fs::rename(&self.path, &self.target) {
            if !may_be_in_use(&error) || start.elapsed() >= IN_USE_WAIT {
                return Err(error);
            }
            thread::sleep(RETRY_INTERVAL);
        }
        self.is_renamed = true;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if !self.is_renamed {
            discard(&self.path);
        }
    }
}

/// Whether `error` is one that Windows gives while another process, such as a virus scanner, has a
/// file open or is removing it.
pub(super) fn may_be_in_use(error: &io::Error) -> bool {
    /// Windows's ERROR_ACCESS_DENIED and ERROR_SHARING_VIOLATION.
    const WINDOWS_CODES: [i32; 2] = [5, 32];
    cfg!(windows) && error.raw_os_error().is_some_and(|code| WINDOWS_CODES.contains(&code))
}

/// Creates an empty temporary file in `folder`, with no wider permissions than the `old` file that
/// it will replace. A name that is taken, as by a process on another machine, is passed over.
#[cfg_attr(not(unix), expect(unused_variables))]
fn create_draft(folder: &Path, old: Option<&fs::Metadata>) -> io::Result<(PathBuf, File)> {
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    let mut options = File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    if let Some(old) = old {
        use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
        options.mode(old.mode() & 0o777);
    }

    loop {
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let path = folder.join(format!(".necklaces-{}-{number}{DRAFT_ENDING}", std::process::id()));
        match options.open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            opened => return Ok((path, opened?)),
        }
    }
}

/// Gives `file` the group, mode and owner of the `old` file, as far as the user and the file system
/// allow. If the group cannot be kept, the new group gets no more access than everyone else has.
#[cfg(unix)]
fn copy_access(old: &fs::Metadata, file: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    let new = file.metadata()?;
    let mut mode = old.mode() & 0o7777;
    if new.gid() != old.gid() && !is_done(fchown(file, None, Some(old.gid())))? {
        let others_as_group = (mode & 0o007) << 3;
        mode &= !0o070 | others_as_group;
    }
    is_done(file.set_permissions(PermissionsExt::from_mode(mode)))?;
    if new.uid() != old.uid() {
        is_done(fchown(file, Some(old.uid()), None))?;
    }
    Ok(())
}

/// Writes `bytes` to `file`, waits for them to reach the disk, and closes the file.
fn fill(mut file: File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    sync(&file)
}

/// Waits for `file` to reach the disk, if its file system can do that.
fn sync(file: &File) -> io::Result<()> {
    if !is_done(file.sync_all())? {
        // On macOS, `sync_all` asks for a full flush, which a share may refuse though it has fsync.
        #[cfg(unix)]
        is_done(rustix::fs::fsync(file).map_err(io::Error::from))?;
    }
    Ok(())
}

/// Waits for the names in `folder` to reach the disk, so that a new or renamed file survives a
/// power cut. Does nothing on Windows, or if the folder may not be opened.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    if cfg!(unix) {
        is_done(File::open(folder).and_then(|folder| sync(&folder))).map(drop)
    } else {
        Ok(())
    }
}

/// Judges the result of a step that a save can do without. Returns `false` if the file system does
/// not offer or allow the step, and passes on any other error.
fn is_done(result: io::Result<()>) -> io::Result<bool> {
    /// The system's codes for an unsupported request that the standard library may give no kind.
    #[cfg(unix)]
    const UNSUPPORTED: [i32; 3] = {
        use rustix::io::Errno;
        [Errno::NOTSUP.raw_os_error(), Errno::OPNOTSUPP.raw_os_error(), Errno::NOTTY.raw_os_error()]
    };
    /// Windows's ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    #[cfg(not(unix))]
    const UNSUPPORTED: [i32; 2] = [1, 50];

    let Err(error) = result else { return Ok(true) };
    let is_refused = matches!(
        error.kind(),
        ErrorKind::Unsupported | ErrorKind::InvalidInput | ErrorKind::PermissionDenied
    );
    let is_unsupported = error.raw_os_error().is_some_and(|code| UNSUPPORTED.contains(&code));
    if is_refused || is_unsupported { Ok(false) } else { Err(error) }
}

/// Returns the folder that holds `path`, which is `.` for a bare file name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Checks that files can be created in `folder`, by creating one and removing it.
pub fn probe(folder: &Path) -> io::Result<()> {
    let (draft, file) = create_draft(folder, None)?;
    drop(file);
    discard(&draft);
    Ok(())
}

/// Catches SIGXFSZ, so that a write past the file size limit (`ulimit -f`) returns an error.
/// Otherwise the signal would kill the process and leave a partial file.
pub fn survive_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}

/// Returns the metadata of the file at `path`, or `None` if there is none. Fails if what is there
/// must never be replaced, because it is read-only or is not a file.
pub fn replaceable(path: &Path) -> io::Result<Option<fs::Metadata>> {
    match fs::metadata(path) {
        Ok(old) if !old.is_file() => Err(io::Error::other("it is not a file")),
        Ok(old) if old.permissions().readonly() => {
            Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"))
        }
        Ok(old) => Ok(Some(old)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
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
    let is_read_only =
        fs::metadata(path).is_ok_and(|found| found.is_file() && found.permissions().readonly());
    let fix = match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space, or use another disk",
        ErrorKind::FileTooLarge => "raise the limit on the size of a file, as with ulimit -f",
        ErrorKind::PermissionDenied if is_read_only => "make it writable, or try another name",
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
pub fn link_target(path: &Path) -> io::Result<PathBuf> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_read_only_file_is_not_replaced() -> io::Result<()> {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("kept");
        create(&path, b"old")?;
        let mut permissions = fs::metadata(&path)?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions)?;

        let refusal = replace(&path, b"new").map_err(|error| error.kind());
        assert_eq!(refusal, Err(ErrorKind::PermissionDenied));
        assert_eq!(fs::read(&path)?, b"old");
        assert_eq!(fs::read_dir(folder.path())?.count(), 1);
        Ok(())
    }

    /// Only root can give the file another owner and group, so other users test with their own.
    #[cfg(unix)]
    #[test]
    fn a_replaced_file_keeps_its_owner_group_and_mode_under_the_longest_name() -> io::Result<()> {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

        let folder = tempfile::tempdir()?;
        let path = folder.path().join("n".repeat(255));
        create(&path, b"old")?;
        let _ = chown(&path, Some(1234), Some(5678));
        fs::set_permissions(&path, PermissionsExt::from_mode(0o660))?;
        let access = || fs::metadata(&path).map(|found| (found.uid(), found.gid(), found.mode()));

        let before = access()?;
        replace(&path, b"new")?;
        assert_eq!(access()?, before);
        assert_eq!(fs::read(&path)?, b"new");
        Ok(())
    }

    #[cfg(unix)]
    #[test]
    fn only_an_unsupported_step_is_skipped() {
        use rustix::io::Errno;

        let judge = |errno: Errno| is_done(Err(errno.into())).ok();
        for errno in [Errno::OPNOTSUPP, Errno::NOTSUP, Errno::INVAL, Errno::NOSYS, Errno::PERM] {
            assert_eq!(judge(errno), Some(false), "{errno}");
        }
        for errno in [Errno::IO, Errno::NOSPC, Errno::DQUOT] {
            assert_eq!(judge(errno), None, "{errno}");
        }
    }
}
