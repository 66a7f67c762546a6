//! A file that only one run writes, and that is replaced in one step.

use std::{
    fs::{self, File, TryLockError},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use same_file::Handle;

use super::{paths::resolve, terminal::say};
use crate::{Error, Result};

/// An open file whose lock this run holds. The system frees the lock when the run ends, however it ends.
#[derive(Debug)]
pub struct LockedFile {
    /// The path as the user wrote it, for messages.
    name: PathBuf,
    target: PathBuf,
    file: File,
}

impl LockedFile {
    /// Opens a regular file for appending, or makes an empty one, and locks it.
    pub fn open(path: &Path) -> Result<Self> {
        let failure = |error| Error::io(path.display(), error);
        let target = resolve(path).map_err(failure)?;
        if target.exists() && !target.is_file() {
            return Err(failure(io::Error::other("results can only be saved to a regular file")));
        }
        loop {
            let file = File::options()
                .read(true)
                .append(true)
                .create(true)
                .open(&target)
                .map_err(failure)?;
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => {
                    return Err(Error::Invalid(format!(
                        "{} is locked, since another run is writing it; wait for that run, or choose another file",
                        path.display()
                    )));
                }
                Err(TryLockError::Error(error)) => {
                    say(
                        "warning",
                        format!("{} cannot be locked against other runs: {error}", path.display()),
                    );
                }
            }
            // Another run may have replaced the file between the opening and the locking.
            let opened = file.try_clone().and_then(Handle::from_file).map_err(failure)?;
            if Handle::from_path(&target).is_ok_and(|current| current == opened) {
                return Ok(Self { name: path.into(), target, file });
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.file.metadata().is_ok_and(|found| found.len() == 0)
    }

    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The open file, in which writes go to the end.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// Replaces the contents: a reader sees the old or the new, and so does a restarted machine.
    /// `write` must not keep the old file open.
    pub fn replace(
        &mut self,
        write: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.rewrite(|_, out| write(out))
    }

    /// The same, for contents that are made from the old ones.
    pub fn rewrite(
        &mut self,
        write: impl FnOnce(&File, &mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.try_rewrite(write).map_err(|error| Error::io(self.name.display(), error))
    }

    fn try_rewrite(
        &mut self,
        write: impl FnOnce(&File, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let folder = self.target.parent().unwrap_or(Path::new("."));
        let temporary =
            tempfile::Builder::new().prefix(".agcode-").suffix(".partial").tempfile_in(folder)?;
        copy_access(&self.file.metadata()?, temporary.as_file());
        // Some file systems have no locks, and the user was told of that when the file was opened.
        let _ = temporary.as_file().try_lock();
        let mut out = BufWriter::new(temporary.as_file());
        write(&self.file, &mut out)?;
        out.into_inner()?.sync_all()?;

        let (file, temporary_path) = temporary.into_parts();
        let old = std::mem::replace(&mut self.file, file);
        // Windows does not rename over a file that is open. Elsewhere the old file keeps its lock
        // until the rename is done, so that no other run can come between.
        let _still_locked = (!cfg!(windows)).then_some(old);
        temporary_path.persist(&self.target)?;
        sync_folder(folder)
    }

    /// Removes the file if it is empty, so that a run that is refused leaves nothing behind.
    pub fn remove_if_empty(&self) {
        if self.is_empty() {
            let _ = fs::remove_file(&self.target);
        }
    }
}

/// Gives a new file the owner, the group and the permissions of an old one, as far as the system allows.
fn copy_access(old: &fs::Metadata, new: &File) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but any member of the group may keep the group.
        let _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }
    let _ = new.set_permissions(old.permissions());
}

/// A rename lasts through a power cut only once its folder is synced, where that can be done.
fn sync_folder(folder: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        Err(error) if [InvalidInput, PermissionDenied, Unsupported].contains(&error.kind()) => {
            Ok(())
        }
        outcome => outcome,
    }
}
