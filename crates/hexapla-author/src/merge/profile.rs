//! What each rendition is best for: its selection attributes, inferred and then overridden.

use std::collections::HashSet;

use hexapla::Unreachable;
use hexapla::{Error, Layout, Publication, Remedy, Result, Warning};
use hexapla_container::media_type;

use super::options::{Attribute, Setting};
use crate::edition::access::access_modes;
use crate::edition::language::{self, Claims};
use crate::edition::{Edition, File};
use crate::element::Element;
use crate::language::{Subject, is_braille_tag, primary};

#[derive(Default)]
pub(super) struct Profile {
    pub(super) language: Option<String>,
    /// By a setting or by the old container, and so not ours to refine.
    is_language_given: bool,
    pub(super) layout: Option<String>,
    is_layout_given: bool,
    pub(super) access_mode: Option<String>,
    pub(super) media: Option<String>,
    /// None is still to be inferred; an empty text is left out.
    pub(super) label: Option<String>,
}

impl Profile {
    /// Describes rendition `number`, and makes its package agree.
    pub(super) fn of(edition: &mut Edition, number: usize, settings: &[&Setting]) -> Result<Self> {
        let old = edition.rendition.attributes();
        let kept_language = kept(edition, Attribute::Language, old.language());
        let kept_media = kept(edition, Attribute::Media, old.media());
        let access_mode = kept(edition, Attribute::AccessMode, old.access_mode())
            .unwrap_or_else(|| access_modes(edition));
        // The outer `None` is no setting; the inner one is a setting that leaves the attribute out.
        let set = |attribute| {
            let last = settings.iter().rfind(|it| it.attribute == attribute);
            last.map(|it| it.value.clone())
        };
        let claims = Claims {
            set: set(Attribute::Language).flatten(),
            container: kept_language,
            is_braille: access_mode.contains("tactile"),
        };
        language::settle(edition, Subject::of_merge(edition.book, number), claims);
        if let Some(Some(layout)) = set(Attribute::Layout) {
            change_layout(edition, layout.parse()?)?;
        }
        Ok(Self {
            is_language_given: set(Attribute::Language).is_some() || old.language().is_some(),
            language: set(Attribute::Language).unwrap_or(edition.language.clone()),
            is_layout_given: set(Attribute::Layout).is_some() || old.layout().is_some(),
            layout: set(Attribute::Layout).unwrap_or(Some(edition.layout().to_string())),
            access_mode: set(Attribute::AccessMode).unwrap_or(Some(access_mode)),
            media: set(Attribute::Media).unwrap_or(kept_media),
            label: set(Attribute::Label)
                .map(Option::unwrap_or_default)
                .or(old.label().map(str::to_owned)),
        })
    }

    pub(super) fn modes(&self) -> impl Iterator<Item = &str> {
        self.access_mode.iter().flat_map(|modes| modes.split(' '))
    }

    /// What sets this kind of rendition apart from plain text.
    pub(super) fn kind(&self) -> Option<&'static str> {
        let has = |wanted| self.modes().any(|mode| mode == wanted);
        if has("tactile") {
            Some("braille")
        } else if has("auditory") {
            Some("narrated")
        } else if has("visual") && !has("textual") {
            Some("page images")
        } else if self.layout.as_deref() == Some(Layout::PrePaginated.as_str()) {
            Some("fixed layout")
        } else {
            None
        }
    }

    pub(super) fn describe(&self, rootfile: Element) -> Element {
        // The label gets no `xml:lang`, which EPUBCheck rejects on a `rootfile`.
        let label = self.label.clone().filter(|text| !text.is_empty());
        rootfile
            .with_some("rendition:language", self.language.clone())
            .with_some("rendition:layout", self.layout.clone())
            .with_some("rendition:accessMode", self.access_mode.clone())
            .with_some("rendition:media", self.media.clone())
            .with_some("rendition:label", label)
    }
}

/// An attribute of the input's container, unless it is invalid.
fn kept(edition: &mut Edition, attribute: Attribute, value: Option<&str>) -> Option<String> {
    attribute
        .normalize(value?)
        .inspect_err(|error| edition.warn(format!("{}; it is left out", error.message())))
        .ok()
}

/// Leaves out a layout that all renditions have. It tells none apart, and would give a reader who
/// asks for it the last rendition, in whatever language, rather than the default.
pub(super) fn drop_common_layout(profiles: &mut [Profile]) {
    let is_common = |it: &Profile| !it.is_layout_given && it.layout == profiles[0].layout;
    if profiles.iter().all(is_common) {
        profiles.iter_mut().for_each(|it| it.layout = None);
    }
}

/// Adds the braille script to the language of a tactile rendition that follows one in print.
/// Later renditions are tried first, so every reader of that language would else be given braille.
pub(super) fn mark_braille(profiles: &mut [Profile]) {
    let mut in_print = HashSet::new();
    for profile in profiles {
        let is_tactile =
            profile.modes().all(|mode| mode == "tactile") && profile.access_mode.is_some();
        let Some(tag) = &mut profile.language else {
            continue;
        };
        let primary = primary(tag);
        if !is_tactile {
            in_print.insert(primary);
        } else if in_print.contains(&primary) && !profile.is_language_given && !is_braille_tag(tag)
        {
            let is_region = |subtag: &&str| subtag.len() == 2;
            let region = tag.split('-').skip(1).take(2).find(is_region);
            *tag = [&*primary, "Brai"]
                .into_iter()
                .chain(region)
                .collect::<Vec<_>>()
                .join("-");
        }
    }
}

/// The container's layout must be the package's, so setting one sets both.
fn change_layout(edition: &mut Edition, layout: Layout) -> Result<()> {
    if layout == edition.layout() {
        return Ok(());
    }
    let lacks_size =
        |(file, _): &(&File, _)| file.media_type() == media_type::XHTML && !file.scan.has_viewport;
    if let Some((file, _)) = edition
        .reading_order()
        .into_iter()
        .find(lacks_size)
        .filter(|_| layout == Layout::PrePaginated)
    {
        let error = Error::invalid(
            "the layout cannot be set to `pre-paginated`, since this document gives no viewport",
        );
        return Err(error
            .in_book(edition.book.name())
            .in_file(&file.path)
            .with_hint("a rendition's layout must be that of its package"));
    }
    edition.state("rendition:layout", layout.as_str());
    Ok(())
}

/// Warns of each rendition that no reader's preferences would select.
pub(super) fn never_selected(book: &Publication) -> Vec<Warning> {
    let warning = |it: Unreachable| {
        let (number, cause) = (it.rendition(), it.cause());
        let how = if number == 1 {
            "by a preference, only as the default"
        } else {
            "automatically"
        };
        let changed = it.rival().unwrap_or(number);
        Warning::new(format!(
            "rendition {number} can never be selected {how}: {cause}"
        ))
        .with_hint(format!(
            "give rendition {changed} a language or a media query that sets it apart"
        ))
        .with_remedy(Remedy::new("set").about(changed))
    };
    book.unreachable_renditions()
        .into_iter()
        .map(warning)
        .collect()
}
