//! Repairs to the listing of a book that an ordinary zipper made.

use crate::{CONTAINER_XML, ContainerPath, Defect, DefectKind, Entry, Error, Result};

/// What file managers and version control leave beside the files of a book.
fn is_litter(path: &ContainerPath) -> bool {
    let name = path.file_name();
    let folders = ["__MACOSX", ".git", ".svn", ".hg"];
    let files = [".DS_Store", "Thumbs.db", "desktop.ini"];
    name.starts_with("._")
        || files.iter().any(|litter| name.eq_ignore_ascii_case(litter))
        || path.folder().split('/').any(|name| folders.contains(&name))
}

/// The folder, with its final slash, that wraps the whole book.
fn wrapper(entries: &[Entry]) -> Option<String> {
    let mut wrappers = entries.iter().filter_map(|entry| {
        let path = entry.path().as_str();
        let (folder, rest) = path.split_at_checked(path.len().checked_sub(CONTAINER_XML.len())?)?;
        let whole = folder.is_empty() || folder.ends_with('/');
        (whole && rest.eq_ignore_ascii_case(CONTAINER_XML)).then_some(folder)
    });
    let only = wrappers.next().filter(|folder| !folder.is_empty())?;
    wrappers.next().is_none().then(|| only.to_owned())
}

/// The entries of a book after the repairs, and a sentence for each repair.
pub(crate) struct Tidy {
    pub(crate) entries: Vec<Entry>,
    pub(crate) notes: Vec<String>,
}

pub(crate) fn repair<'a>(
    entries: impl Iterator<Item = &'a Entry>,
    defects: &[Defect],
) -> Result<Tidy> {
    let mut notes = Vec::new();
    for defect in defects {
        let outcome = match defect.kind {
            DefectKind::Overlap => return Err(Error::corrupt(&defect.message)),
            DefectKind::ClimbsOut | DefectKind::NotAFile => "it is left out",
            DefectKind::UntidyName => "it is read as that",
            DefectKind::NameEncoding => "it is read in a legacy code page",
            DefectKind::Duplicate => "the last one is used",
        };
        notes.push(format!("{}; {outcome}", defect.message));
    }
    let (litter, mut entries): (Vec<_>, Vec<_>) =
        entries.cloned().partition(|entry| is_litter(entry.path()));
    if let Some(first) = litter.first() {
        notes.push(match litter.len() - 1 {
            0 => format!("the system file `{}` is left out", first.path()),
            more => format!(
                "the system file `{}` and {more} more are left out",
                first.path()
            ),
        });
    }
    if let Some(folder) = wrapper(&entries) {
        notes.push(format!(
            "the book is wrapped in the folder `{folder}`, which is taken as its root"
        ));
        let unwrap = |entry: &Entry| {
            let inner = entry.path().as_str().strip_prefix(&folder)?;
            Some(entry.renamed(ContainerPath::from_normal(inner)))
        };
        entries = entries.iter().filter_map(unwrap).collect();
    }
    Ok(Tidy { entries, notes })
}
