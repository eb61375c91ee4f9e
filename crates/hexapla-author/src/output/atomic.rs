//! A file that appears whole or not at all, and never in the place of an input.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use hexapla::{Error, ErrorKind, Result};
use tempfile::{Builder, TempPath};

/// Has `fill` write a temporary file, which then takes the place of `path`.
///
/// A device or a pipe is written directly, since it cannot be replaced.
pub(crate) fn write(
    path: &Path,
    inputs: &[PathBuf],
    fill: impl FnOnce(&File) -> Result<()>,
) -> Result<()> {
    let old = path.metadata().ok();
    if old
        .as_ref()
        .is_some_and(|old| !old.is_file() && !old.is_dir())
    {
        return fill(&File::options().write(true).open(path)?);
    }
    let target = destination(path, inputs)?;
    let folder = target.parent().unwrap_or(&target);
    let (file, name) = match unnamed::create(folder) {
        Some(file) => (file, None),
        None => {
            let named = temporary().make_in(folder, |name| File::create_new(name))?;
            let (file, name) = named.into_parts();
            (file, Some(name))
        }
    };
    fill(&file)?;
    if let Some(old) = old {
        // Some file systems have no permissions to keep.
        let _ = file.set_permissions(old.permissions());
        // Without this, a power cut could lose both the old book and the new one.
        file.sync_data()?;
    }
    let name = match name {
        Some(name) => name,
        None => name_in(folder, &file)?,
    };
    drop(file);
    Ok(name.persist(&target).map_err(|failure| failure.error)?)
}

/// The real path that writing to `path` would replace, unless that is no place for an output.
pub(crate) fn destination(path: &Path, inputs: &[PathBuf]) -> Result<PathBuf> {
    let (false, Some(name)) = (path.is_dir(), path.file_name()) else {
        return Err(Error::invalid("the output is a folder").with_hint("give the name of a file"));
    };
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let folder = fs::canonicalize(folder.unwrap_or(Path::new("."))).map_err(|error| {
        let cause = format!("the output's folder cannot be used: {error}");
        Error::new(ErrorKind::Io, cause).with_source(error)
    })?;
    let literal = folder.join(name);
    let target = fs::canonicalize(path).unwrap_or_else(|_| literal.clone());
    for input in inputs {
        let Ok(real) = fs::canonicalize(input) else {
            continue;
        };
        let cause = if target == real || is_same_file(&target, &real) {
            "overwrite"
        } else if target.starts_with(&real) || literal.starts_with(&real) {
            "be written into"
        } else {
            continue;
        };
        let message = format!("the output would {cause} the input `{}`", input.display());
        return Err(Error::invalid(message).with_hint("give the output another path"));
    }
    Ok(target)
}

#[cfg(unix)]
fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| path.metadata().map(|file| (file.dev(), file.ino())).ok();
    identity(a).is_some_and(|a| Some(a) == identity(b))
}

#[cfg(not(unix))]
fn is_same_file(_: &Path, _: &Path) -> bool {
    false
}

fn temporary() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(".hexapla-").suffix(".tmp");
    builder
}

fn name_in(folder: &Path, file: &File) -> io::Result<TempPath> {
    let named = temporary().make_in(folder, |name| unnamed::link(file, name))?;
    Ok(named.into_temp_path())
}

/// Linux can make a file that has no name until it is whole, so even `kill -9` leaves nothing.
#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        handle(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(
            CWD,
            handle(file),
            CWD,
            name,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn create(_: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
