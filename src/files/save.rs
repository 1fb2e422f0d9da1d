//! Writing a file so that it is never left half written.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Replaces a file's contents in one move, keeping its permissions and any link that leads to it.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match &old {
        // A device or a pipe can't be replaced, only written to.
        Some(old) if !old.is_file() => return fs::write(&path, bytes),
        // Renaming needs no right to the file itself, so ask for that first.
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        Some(_) => drop(File::options().append(true).open(&path)?),
        None => {}
    }
    // Opened as any new file is, so that the user's umask applies.
    let create = |path: &Path| File::create_new(path);
    let mut new =
        tempfile::Builder::new().prefix(".gramstep-").make_in(folder_of(&path), create)?;
    if let Some(old) = old {
        // Only root can give a file away, but its group can usually be kept.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let own = |user| fchown(new.as_file(), user, Some(old.gid()));
            own(Some(old.uid())).or_else(|_| own(None)).ok();
        }
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    // The new bytes must be on the disk before they take the place of the old.
    new.as_file().sync_all()?;
    new.persist(&path)?;
    Ok(())
}

/// Whether two paths lead to one plain file, through whatever links and folders.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(a), Ok(b)) if a == b && a.is_file())
}

fn folder_of(path: &Path) -> PathBuf {
    let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new(".")).to_owned()
}

#[cfg(test)]
#[cfg(unix)]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn file_with_mode(folder: &Path, mode: u32) -> PathBuf {
        let path = folder.join("grammar.cfg");
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
        path
    }

    #[test]
    fn permissions_and_links_are_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = file_with_mode(folder.path(), 0o640);
        let link = folder.path().join("link");
        symlink(&path, &link).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
        assert!(link.is_symlink());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn a_read_only_file_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = file_with_mode(folder.path(), 0o444);
        assert_eq!(
            write_atomically(&path, b"new").unwrap_err().to_string(),
            "the file is read-only"
        );
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }
}
