//! Whether each listed resource is there and is used, and each file is listed.

use hexapla_container::media_type::{NCX, SMIL};
use hexapla_container::{Container, MIMETYPE};
use hexapla_markup::references::Kind;
use rustc_hash::FxHashSet;

use super::references::suggest_spelling;
use crate::Version;
use crate::model::{Item, Package, Rendition, Target, media};
use crate::rules::resources::{
    ITEM_MISSING, REMOTE, REMOTE_FOR_SCRIPT, UNLISTED_FILE, UNREACHABLE, UNREACHABLE_BUT_SCRIPTED,
    UNUSED,
};
use crate::sink::Sink;

/// Reports in the package document.
pub(crate) fn check(rendition: &Rendition<'_>, sink: &mut Sink<'_>) {
    check_presence(rendition, sink);
    let package = rendition.package;
    // Gathering the uses takes a pass over all references, which most books can be spared.
    let is_suspect = |item: &Item<'_>| item.target.is_remote() || !item.is_linear;
    let may_report = sink.wants(UNUSED) || package.items.iter().any(is_suspect);
    if package.version != Version::Epub2 && may_report {
        check_uses(rendition, sink);
    }
}

fn check_presence(rendition: &Rendition<'_>, sink: &mut Sink<'_>) {
    let Rendition {
        package, container, ..
    } = *rendition;
    for item in &package.items {
        if let Some(path) = item
            .target
            .path()
            .filter(|path| container.get(path).is_none())
        {
            suggest_spelling(
                sink.at(
                    ITEM_MISSING,
                    item.node,
                    format_args!("`{path}` is not in the book"),
                ),
                container,
                path,
            );
        }
    }
}

/// Finds items that are remote, out of reach or unused.
fn check_uses(rendition: &Rendition<'_>, sink: &mut Sink<'_>) {
    let package = rendition.package;
    let mut linked = FxHashSet::default();
    let mut embedded = FxHashSet::default();
    for reference in rendition
        .documents()
        .flat_map(|(_, facts)| &facts.references)
        .chain(&package.references)
    {
        if reference.kind == Kind::Hyperlink {
            linked.insert(&reference.link.target);
        } else if reference.embeds() {
            embedded.insert(&reference.link.target);
        }
    }
    let has_scripts = rendition
        .documents()
        .any(|(_, facts)| facts.features.scripted);
    let fallbacks: FxHashSet<usize> = package
        .items
        .iter()
        .filter_map(|item| item.fallback)
        .collect();
    for (index, item) in package.items.iter().enumerate() {
        let target = &item.target;
        let node = item.node;
        let in_spine = item.spine_index.is_some();
        let is_embedded = embedded.contains(target);
        let is_linked = linked.contains(target);
        if target.is_remote()
            && !media::may_be_remote(item.media_type)
            && (in_spine || !is_embedded)
        {
            match has_scripts && !in_spine && !is_linked {
                true => sink.at(
                    REMOTE_FOR_SCRIPT,
                    node,
                    format_args!(
                        "`{target}` is remote, which is allowed only if a script fetches it"
                    ),
                ),
                false => sink.at(REMOTE, node, format_args!("`{target}` must be in the book")),
            };
        }
        if !item.is_linear && !is_linked {
            let rule = if has_scripts {
                UNREACHABLE_BUT_SCRIPTED
            } else {
                UNREACHABLE
            };
            sink.at(
                rule,
                node,
                format_args!("`{target}` is not linear, and no hyperlink leads to it"),
            );
        }
        let has_purpose = || {
            item.has("nav")
                || item.has("cover-image")
                || matches!(item.media_type, NCX | SMIL)
                || fallbacks.contains(&index)
        };
        if !in_spine && !is_embedded && !has_purpose() {
            sink.at(UNUSED, node, format_args!("no document uses `{target}`"));
        }
    }
}

/// Reports the files that no package accounts for, and that are not among `others`.
pub(crate) fn check_unlisted(
    container: &Container,
    packages: &[Package<'_>],
    others: &[Target],
    sink: &mut Sink<'_>,
) {
    if !sink.wants(UNLISTED_FILE) {
        return;
    }
    let mut listed: FxHashSet<_> = others.iter().filter_map(Target::path).collect();
    for package in packages {
        let links = package
            .references
            .iter()
            .filter(|reference| reference.kind == Kind::Link);
        listed.insert(package.path);
        listed.extend(package.items.iter().filter_map(|item| item.target.path()));
        listed.extend(links.filter_map(|reference| reference.link.target.path()));
    }
    for path in container.entries().iter().map(|entry| entry.path()) {
        if !listed.contains(path)
            && path.as_str() != MIMETYPE
            && !path.as_str().starts_with("META-INF/")
        {
            sink.whole(UNLISTED_FILE, format_args!("`{path}` is in no manifest"));
        }
    }
}
