//! What a ZIP archive or a folder holds, and what is wrong with it.

use crate::Entry;

/// What is wrong with an entry of the listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DefectKind {
    /// Its name leads out of the container. It is left out.
    ClimbsOut,
    /// Its name has backslashes, a leading slash or dot segments. It is listed in normal form.
    UntidyName,
    /// Its name is not UTF-8.
    NameEncoding,
    /// A later entry has the same name, and is the one that look-ups find.
    Duplicate,
    /// Its data runs into another entry's, or past the end of the archive's data.
    Overlap,
    /// It is a symbolic link, device or pipe. It is left out, and never followed.
    NotAFile,
}

/// A fault of the listing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Defect {
    /// What is wrong.
    pub kind: DefectKind,
    /// The entry's name as it stands in the archive or folder.
    pub name: String,
    /// A whole sentence that names the entry.
    pub message: String,
}

/// What a ZIP archive or a folder holds.
#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) entries: Vec<Entry>,
    pub(crate) folders: Vec<String>,
    pub(crate) defects: Vec<Defect>,
}

impl Listing {
    pub(crate) fn defect(&mut self, kind: DefectKind, name: &str, cause: &str) {
        let message = format!("the entry `{name}` {cause}");
        let name = name.to_owned();
        self.defects.push(Defect {
            kind,
            name,
            message,
        });
    }
}
