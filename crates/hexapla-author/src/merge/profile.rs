//! What each rendition is best for: its selection attributes, inferred and then overridden.

use std::collections::HashSet;

use hexapla::Unreachable;
use hexapla::{Error, Layout, Publication, Result, Warning};
use hexapla_container::media_type;

use super::access::{access_modes, is_braille_tag};
use super::language::{self, Votes};
use super::options::{Attribute, Setting};
use crate::edition::{Edition, File, metadata};
use crate::element::Element;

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
        let set = |attribute| {
            settings
                .iter()
                .rfind(|it| it.attribute == attribute)
                .map(|it| it.value.clone())
        };
        let mut kept = |attribute: Attribute, value: Option<&str>| {
            let normal = attribute.normalize(value?);
            normal
                .map_err(|error| edition.warn(format!("{}; it is left out", error.message())))
                .ok()
        };
        let (language, media) = (
            kept(Attribute::Language, old.language()),
            kept(Attribute::Media, old.media()),
        );
        let access_mode =
            kept(Attribute::AccessMode, old.access_mode()).unwrap_or_else(|| access_modes(edition));
        let language = settle_language(
            edition,
            number,
            set(Attribute::Language).flatten(),
            language,
            &access_mode,
        );
        if let Some(Some(layout)) = set(Attribute::Layout) {
            change_layout(edition, layout.parse()?)?;
        }
        Ok(Self {
            is_language_given: set(Attribute::Language).is_some() || old.language().is_some(),
            language: set(Attribute::Language).unwrap_or(language),
            is_layout_given: set(Attribute::Layout).is_some() || old.layout().is_some(),
            layout: set(Attribute::Layout).unwrap_or(Some(edition.layout().to_string())),
            access_mode: set(Attribute::AccessMode).unwrap_or(Some(access_mode)),
            media: set(Attribute::Media).unwrap_or(media),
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
        match () {
            () if has("tactile") => Some("braille"),
            () if has("auditory") => Some("narrated"),
            () if has("visual") && !has("textual") => Some("page images"),
            () => (self.layout.as_deref() == Some(Layout::PrePaginated.as_str()))
                .then_some("fixed layout"),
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
        let primary = language::primary(tag);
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

/// Finds the rendition's language, and leaves the package with valid tags that include it.
fn settle_language(
    edition: &mut Edition,
    number: usize,
    set: Option<String>,
    old: Option<String>,
    modes: &str,
) -> Option<String> {
    let mut invalid = Vec::new();
    edition.metadata.retain_mut(|element| {
        if element.name == "dc:language" {
            match metadata::valid_language(&element.text) {
                Some(tag) => element.text = tag,
                None => invalid.push(std::mem::take(&mut element.text)),
            }
        }
        element.name != "dc:language" || !element.text.is_empty()
    });
    for tag in invalid {
        edition.warn(format!(
            "the `dc:language` `{tag}` is not a language tag; it is left out"
        ));
    }
    // The detector knows print, and would take braille in ASCII for some other language.
    let votes = (!modes.contains("tactile")).then(|| Votes::of(edition));
    let contradict = |tag: &str| votes.as_ref()?.contradict(tag).map(str::to_owned);
    let stated = edition
        .stated("dc:language")
        .filter(|tag| !tag.eq_ignore_ascii_case("und"))
        .map(str::to_owned);
    let is_set = set.is_some();
    let tag = set.or(old).or_else(|| stated.clone());
    if let Some(declared) = tag.as_deref().filter(|_| !is_set)
        && let Some(found) = contradict(declared)
    {
        let warning = Warning::new(format!(
            "rendition {number} declares the language `{declared}`, but its text is in `{found}`"
        ));
        edition.warnings.push(
            warning
                .in_book(edition.book.name())
                .with_hint(format!("--set {number}.language={found}")),
        );
    }
    let tag = tag.or_else(|| {
        let found = votes.as_ref().and_then(Votes::winner);
        let outcome = found.map_or("nor does its text tell".to_owned(), |found| {
            format!("its text is taken for `{found}`")
        });
        let warning = Warning::new(format!(
            "rendition {number} declares no language; {outcome}"
        ));
        edition.warnings.push(
            warning
                .in_book(edition.book.name())
                .with_hint(format!("--set {number}.language=TAG")),
        );
        found.map(str::to_owned)
    });
    let wanted = tag.clone().unwrap_or_else(|| "und".to_owned());
    let first = edition
        .metadata
        .iter()
        .position(|element| element.name == "dc:language");
    match (first, stated) {
        (Some(_), Some(stated))
            if !is_set || language::primary(&stated) == language::primary(&wanted) => {}
        (Some(first), stated)
            if stated
                .as_deref()
                .is_none_or(|stated| contradict(stated).is_some()) =>
        {
            edition.metadata[first].text = wanted
        }
        (first, _) => {
            edition.metadata.insert(
                first.unwrap_or(0),
                Element::new("dc:language").with_text(wanted),
            );
        }
    }
    tag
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
        .with_remedy(hexapla::Remedy::new("set").about(changed))
    };
    book.unreachable_renditions()
        .into_iter()
        .map(warning)
        .collect()
}
