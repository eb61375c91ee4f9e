//! Where each file goes: package documents side by side, and each edition's folder beneath them.

use std::collections::HashSet;

use hexapla::ContainerPath;
use hexapla_container::fold;

use super::profile::Profile;
use crate::edition::{Edition, File, Places};
use crate::holdings::folders;

const ROOT: &str = "EPUB";

/// A distinct file name for each rendition: its language, and then what sets it apart.
pub(super) fn names(profiles: &[Profile]) -> Vec<String> {
    let mut taken = HashSet::new();
    let name = |(profile, number): (&Profile, usize)| {
        let language = profile
            .language
            .as_deref()
            .unwrap_or("und")
            .to_ascii_lowercase();
        // Windows reserves these names, and they are language tags too.
        let is_usable =
            |name: &String| name.len() < 64 && !["aux", "con", "nul", "prn"].contains(&&**name);
        let by_kind = profile
            .kind()
            .map(|kind| format!("{language}-{}", kind.replace(' ', "-")));
        let by_number = format!("{language}-{number}");
        let mut choices = [Some(language), by_kind, Some(by_number)]
            .into_iter()
            .flatten()
            .filter(is_usable);
        choices
            .find(|name| taken.insert(name.clone()))
            .unwrap_or_else(|| number.to_string())
    };
    profiles.iter().zip(1..).map(name).collect()
}

/// Gives a place to each file that has none in `places`. They move together, so that the links
/// between them stay as they are.
pub(crate) fn beneath(edition: &Edition, name: &str, mut places: Places) -> Places {
    let own: Vec<_> = edition
        .files
        .iter()
        .filter(|file| !places.shared.contains(&file.path))
        .collect();
    let base = base_folder(edition, &own, &places);
    // Nothing refers to the files outside the base, so they may go anywhere that is free.
    let spare = spare_folder(&own, base);
    let package = ContainerPath::normalized(&format!("{ROOT}/{name}.opf"));
    places
        .paths
        .insert(edition.rendition.path().clone(), package);
    for file in own {
        let path = match within(file.path.as_str(), base) {
            Some(rest) => format!("{ROOT}/{name}/{rest}"),
            None => format!("{ROOT}/{name}/{spare}/{}", file.path),
        };
        places
            .paths
            .insert(file.path.clone(), ContainerPath::normalized(&path));
    }
    places
}

/// The deepest folder that holds all of the `own` files that are listed or linked to.
fn base_folder<'a>(edition: &Edition, own: &[&'a File], places: &Places) -> &'a str {
    let listed = own
        .iter()
        .filter(|file| file.item.is_some())
        .map(|file| &file.path);
    let linked = own
        .iter()
        .flat_map(|file| &file.scan.links)
        .map(|link| &link.target)
        .filter(|target| edition.file(target).is_some() && !places.shared.contains(*target));
    let mut used = listed.chain(linked);
    let mut base = used.next().map_or("", ContainerPath::folder);
    for path in used {
        let holds_base = |folder: &&str| base == *folder || within(base, folder).is_some();
        base = folders(path).find(holds_base).unwrap_or_default();
    }
    base
}

/// A name that no file or folder in `base` has.
fn spare_folder(own: &[&File], base: &str) -> String {
    let taken: HashSet<_> = own
        .iter()
        .filter_map(|file| within(file.path.as_str(), base)?.split('/').next())
        .map(fold)
        .collect();
    let mut name = String::from("unlisted");
    while taken.contains(&name) {
        name.push('_');
    }
    name
}

/// What `path` is called from inside `folder`.
fn within<'a>(path: &'a str, folder: &str) -> Option<&'a str> {
    if folder.is_empty() {
        Some(path)
    } else {
        path.strip_prefix(folder)?.strip_prefix('/')
    }
}
