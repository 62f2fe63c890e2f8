//! The lock by which processes take turns to replace a file. A process holds it only while it
//! checks that the file is still the one that it compared, and renames its own over that.
//!
//! A survey's folder has a lasting lock file, `.lock`, which version 1.0 locks too. In any other
//! folder, the lock file is `.necklaces.lock`, and is removed after each use.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use super::files::{RETRY_INTERVAL, folder_of, may_be_in_use};
use super::survey::CellFile;
use crate::common::text::Failure;

/// The name of the lock file that stays in a survey's folder.
pub const SURVEY_LOCK: &str = ".lock";
/// The name of the lock file that exists only during a save, in a folder that is not a survey's.
const TEMPORARY_LOCK: &str = ".necklaces.lock";

/// The file that processes lock before they replace a file in its folder.
pub struct LockFile {
    path: PathBuf,
    /// Whether the lock file is removed when the lock is released.
    is_temporary: bool,
}

/// A lock that this process holds. Dropping it releases the lock.
pub struct HeldLock<'a> {
    /// The open, locked file. It is `None` only while the lock is being released.
    file: Option<File>,
    source: &'a LockFile,
}

/// Why a lock could not be taken.
pub enum LockError {
    /// Another process held the lock for the whole wait.
    Busy,
    /// The lock file could not be opened, or its file system could not lock it.
    Failed(io::Error),
}

impl LockFile {
    /// Returns the lock file of the survey's folder at `folder`.
    pub fn of_survey(folder: &Path) -> Self {
        Self { path: folder.join(SURVEY_LOCK), is_temporary: false }
    }

    /// Returns the lock file that guards `target`. If `target` is one of a survey's codes, that is
    /// the survey's own lock file, so that a search can save into a running survey's folder.
    pub fn guarding(target: &Path) -> Self {
        let folder = folder_of(target);
        let cell = target.file_name().and_then(|name| CellFile::parse(name.to_str()?));
        match cell.is_some() && folder.join(SURVEY_LOCK).exists() {
            true => Self::of_survey(folder),
            false => Self { path: folder.join(TEMPORARY_LOCK), is_temporary: true },
        }
    }

    /// Takes the lock, waiting up to `wait` for another process to release it.
    pub fn take(&self, wait: Duration) -> Result<HeldLock<'_>, LockError> {
        let start = Instant::now();
        loop {
            match self.try_take() {
                Ok(held) => return Ok(held),
                Err(TryLockError::Error(error)) if !self.is_being_removed(&error) => {
                    return Err(LockError::Failed(error));
                }
                Err(_) if start.elapsed() >= wait => return Err(LockError::Busy),
                Err(_) => thread::sleep(RETRY_INTERVAL),
            }
        }
    }

    /// Returns the warning that files are being replaced without this lock, because of `error`.
    pub fn warning(&self, error: &LockError) -> Failure {
        let why = match error {
            LockError::Busy => "another job has held it too long".into(),
            LockError::Failed(error) => error.to_string(),
        };
        Failure::input(
            format!("cannot lock {}: {why}; saving goes on without it", self.path.display()),
            "give each job that runs at the same time its own file or folder",
        )
    }

    fn try_take(&self) -> Result<HeldLock<'_>, TryLockError> {
        let (file, is_writable) = self.open().map_err(TryLockError::Error)?;
        match file.try_lock() {
            Ok(()) if self.is_same_file(&file) => Ok(HeldLock { file: Some(file), source: self }),
            // The last holder has removed the file that was opened, so its lock excludes nobody.
            Ok(()) => Err(TryLockError::WouldBlock),
            // If a writable file cannot be locked, its disk has no locks, so nobody holds it. One
            // that is open only for reading must stay, since on NFS its owner may be holding it.
            Err(TryLockError::Error(error)) if is_writable && !self.is_being_removed(&error) => {
                drop(file);
                self.remove_if_temporary();
                Err(TryLockError::Error(error))
            }
            Err(error) => Err(error),
        }
    }

    /// Opens the lock file, and creates it if necessary. Also returns whether it is writable.
    ///
    /// Windows cannot lock a file that is open only for appending, nor NFS one that is open only
    /// for reading. So the file is opened for reading and writing, unless writing is forbidden.
    fn open(&self) -> io::Result<(File, bool)> {
        if fs::metadata(&self.path).is_ok_and(|found| !found.is_file()) {
            return Err(io::Error::other("it is not a file"));
        }
        let mut options = File::options();
        options.read(true);
        #[cfg(windows)]
        {
            /// FILE_SHARE_READ and FILE_SHARE_WRITE. Without FILE_SHARE_DELETE, nobody can remove
            /// the file while it is open.
            const SHARE_MODE: u32 = 0b11;
            std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, SHARE_MODE);
        }
        let writable = options.clone().write(true).create(true).truncate(false).open(&self.path);
        let is_writable = writable.is_ok();
        let file = writable.or_else(|refusal| {
            options.open(&self.path).map_err(|error| {
                // Another user's lock file may have been removed between the two attempts.
                let was_anothers = refusal.kind() == ErrorKind::PermissionDenied;
                if was_anothers && self.is_being_removed(&error) { error } else { refusal }
            })
        })?;
        #[cfg(unix)]
        let _ = self.share(&file);
        Ok((file, is_writable))
    }

    /// Lets everyone who may write to the folder write to the open lock `file`, whatever the umask.
    /// This fails unless the user owns the file.
    #[cfg(unix)]
    fn share(&self, file: &File) -> io::Result<()> {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

        let own = file.metadata()?;
        let folder = fs::metadata(folder_of(&self.path))?;
        let writers = folder.mode() & 0o022;
        // A link in a shared folder could lead to a private file, which must stay private.
        let is_link = own.nlink() != 1 || fs::symlink_metadata(&self.path)?.ino() != own.ino();
        if writers == 0 || is_link || own.len() > 0 {
            return Ok(());
        }

        if own.gid() != folder.gid() {
            let _ = fchown(file, None, Some(folder.gid()));
        }
        let readers = writers << 1;
        let mode = own.mode() | readers | writers;
        if mode == own.mode() {
            Ok(())
        } else {
            file.set_permissions(PermissionsExt::from_mode(mode))
        }
    }

    /// Whether the open `file` still has the lock file's name.
    #[cfg(unix)]
    fn is_same_file(&self, file: &File) -> bool {
        use std::os::unix::fs::MetadataExt;

        let inode = |found: io::Result<fs::Metadata>| found.ok().map(|found| found.ino());
        !self.is_temporary
            || inode(file.metadata())
                .is_some_and(|own| Some(own) == inode(fs::metadata(&self.path)))
    }

    /// Whether the open file still has the lock file's name. On Windows it always has, since it
    /// cannot be removed while it is open.
    #[cfg(not(unix))]
    fn is_same_file(&self, _: &File) -> bool {
        true
    }

    /// Whether `error` may only mean that another process is removing a temporary lock file, so
    /// that another attempt is worthwhile.
    fn is_being_removed(&self, error: &io::Error) -> bool {
        let is_gone =
            matches!(error.kind(), ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle);
        self.is_temporary && (is_gone || may_be_in_use(error))
    }

    fn remove_if_temporary(&self) {
        if self.is_temporary {
            let _ = fs::remove_file(&self.path);
        }
    }
}

impl Drop for HeldLock<'_> {
    fn drop(&mut self) {
        // On Unix, the file must be removed while it is locked, or another process could be holding
        // it by then. On Windows, it can be removed only once every process has closed it.
        if cfg!(windows) {
            self.file = None;
        }
        self.source.remove_if_temporary();
        let _ = self.file.as_ref().map(File::unlock);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_temporary_lock_admits_one_holder_at_a_time_and_leaves_no_file() -> io::Result<()> {
        let folder = tempfile::tempdir()?;
        let counter = folder.path().join("counter");
        fs::write(&counter, "")?;
        let add_bytes = || {
            for _ in 0..100 {
                let lock = LockFile::guarding(&counter);
                let held = lock.take(Duration::MAX);
                assert!(held.is_ok());
                fs::write(&counter, fs::read_to_string(&counter)? + "x")?;
            }
            io::Result::Ok(())
        };
        thread::scope(|scope| drop([(); 4].map(|()| scope.spawn(add_bytes))));
        assert_eq!(fs::read(&counter)?.len(), 400);
        assert_eq!(fs::read_dir(folder.path())?.count(), 1);
        Ok(())
    }
}
