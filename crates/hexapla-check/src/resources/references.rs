//! Following each reference to its target in one rendition.

use hexapla::ContainerPath;
use hexapla_container::Container;
use hexapla_container::media_type::{self, SVG};
use hexapla_markup::references::Kind;
use rustc_hash::FxHashSet;

use crate::model::{AnchorKind, Fragment, Item, Reference, Rendition, Role, Target, media};
use crate::rules::css::FOREIGN_FONT;
use crate::rules::overlay::{AUDIO_TYPE, SVG_FRAGMENT, XHTML_FRAGMENT};
use crate::rules::resources::*;
use crate::sink::Sink;
use crate::{Finding, Version};

struct Checker<'a, 's, 't> {
    rendition: &'a Rendition<'a>,
    version: Version,
    /// The audio and video elements that have a source of a core type.
    playable: FxHashSet<u32>,
    sink: &'s mut Sink<'t>,
}

/// Checks the references of one file.
pub(crate) fn check(rendition: &Rendition<'_>, references: &[Reference], sink: &mut Sink<'_>) {
    let playable = references
        .iter()
        .filter_map(|reference| match reference.role {
            Role::Source(element) => {
                let item = rendition.package.item(&reference.link.target);
                let mut types = type_of(reference, item)
                    .into_iter()
                    .chain(reference.declared_type.as_deref());
                types.any(media::is_core).then_some(element)
            }
            _ => None,
        });
    let mut checker = Checker {
        rendition,
        version: rendition.package.version,
        playable: playable.collect(),
        sink,
    };
    references
        .iter()
        .for_each(|reference| checker.follow(reference));
}

/// Points the finding for a missing file to one that is spelt nearly the same.
pub(super) fn suggest_spelling(finding: &mut Finding, container: &Container, path: &ContainerPath) {
    if let Some(similar) = container.find(path) {
        finding.with_hint(format!(
            "the book has `{}`, and the spelling must be the same",
            similar.path()
        ));
    }
}

fn type_of<'a>(reference: &'a Reference, item: Option<&'a Item<'_>>) -> Option<&'a str> {
    match &reference.link.target {
        Target::Data(media_type) => Some(media_type),
        _ => item.map(|item| item.media_type),
    }
}

impl Checker<'_, '_, '_> {
    fn follow(&mut self, reference: &Reference) {
        let target = &reference.link.target;
        let item = self.rendition.package.item(target);
        let fragment = reference.link.fragment.as_deref();
        if target.is_remote() && !self.check_remote(reference, item) {
            return;
        }
        let is_package = target.path() == Some(self.rendition.package.path);
        if is_package && fragment.is_some_and(|fragment| fragment.starts_with("epubcfi(")) {
            return;
        }
        let Some(media_type) =
            type_of(reference, item).or(is_package.then_some(media_type::PACKAGE))
        else {
            return self.report_undeclared(reference);
        };
        if matches!(reference.kind, Kind::Hyperlink | Kind::OverlayText)
            && !self.leads_to_document(reference, media_type, item)
        {
            return;
        }
        self.check_type(reference, media_type, item);
        let (rule, fault) = match (reference.kind, fragment) {
            (Kind::Stylesheet, Some(_)) => (
                STYLESHEET_FRAGMENT,
                "is a style sheet, so its URL cannot have a fragment",
            ),
            (Kind::Image, Some(_)) if media_type != SVG => (
                IMAGE_FRAGMENT,
                "is not SVG, so its URL should have no fragment",
            ),
            (Kind::Symbol, None) => (
                USE_WITHOUT_FRAGMENT,
                "is named as a whole, but `use` takes one of its elements",
            ),
            (_, Some(fragment)) if media_type::is_content(media_type) => {
                return self.check_fragment(reference, fragment, media_type == SVG);
            }
            (Kind::Symbol | Kind::Paint, Some(_)) if target.path().is_some() => {
                (FRAGMENT_KIND, "is not SVG, so it has no such element")
            }
            _ => return,
        };
        reference.report(rule, self.sink, format_args!("`{target}` {fault}"));
    }

    /// Tells whether there is more to check of a remote reference.
    fn check_remote(&mut self, reference: &Reference, item: Option<&Item<'_>>) -> bool {
        let target = &reference.link.target;
        if !reference.embeds() {
            return false;
        }
        let is_media = matches!(reference.kind, Kind::Audio | Kind::Video | Kind::Font)
            || item.is_some_and(|item| media::may_be_remote(item.media_type));
        if self.version == Version::Epub2 || !is_media {
            reference.report(
                REMOTE,
                self.sink,
                format_args!("`{target}` must be in the book"),
            );
            return false;
        }
        if !matches!(target.scheme(), Some("https" | "file")) {
            reference.report(
                INSECURE_REMOTE,
                self.sink,
                format_args!("`{target}` is not fetched over HTTPS"),
            );
        }
        true
    }

    fn report_undeclared(&mut self, reference: &Reference) {
        let target = &reference.link.target;
        let container = self.rendition.container;
        let is_link = reference.kind == Kind::Link;
        if let Some(path) = target.path().filter(|path| container.get(path).is_none()) {
            let rule = if is_link { LINKED_NOT_FOUND } else { NOT_FOUND };
            suggest_spelling(
                reference.report(rule, self.sink, format_args!("`{path}` is not in the book")),
                container,
                path,
            );
        } else if !is_link {
            reference.report(
                UNDECLARED,
                self.sink,
                format_args!("`{target}` is not in the manifest"),
            );
        }
    }

    fn leads_to_document(
        &mut self,
        reference: &Reference,
        media_type: &str,
        item: Option<&Item<'_>>,
    ) -> bool {
        let target = &reference.link.target;
        let is_document = media::is_content_document(media_type, self.version)
            || media::is_legacy_document(media_type);
        if !is_document && !item.is_some_and(|item| item.has_document_fallback) {
            reference.report(
                LINK_TO_NON_DOCUMENT,
                self.sink,
                format_args!("`{target}` is of type {media_type}, not a content document"),
            );
            return false;
        }
        if reference.kind == Kind::Hyperlink && item.is_none_or(|item| item.spine_index.is_none()) {
            reference.report(
                LINK_OUT_OF_SPINE,
                self.sink,
                format_args!("`{target}` is not in the spine"),
            );
            return false;
        }
        true
    }

    fn check_type(&mut self, reference: &Reference, media_type: &str, item: Option<&Item<'_>>) {
        let target = &reference.link.target;
        if let Some(declared) = &reference.declared_type
            && item.is_some()
            && !media::essence(declared).eq_ignore_ascii_case(media::essence(media_type))
        {
            reference.report(
                TYPE_MISMATCH,
                self.sink,
                format_args!("`{target}` is {declared} here, but {media_type} in the manifest"),
            );
        }
        let has_fallback =
            || media::is_core(media_type) || item.is_some_and(|item| item.has_core_fallback);
        let (rule, fault) = match (reference.role, reference.kind) {
            (Role::PictureImage, _) if !media::is_core_image(media_type) => {
                (PICTURE_FALLBACK, "is not a core type of image")
            }
            (Role::PictureSource, _)
                if !media::is_core_image(media_type) && reference.declared_type.is_none() =>
            {
                (PICTURE_SOURCE_TYPE, "needs a `type` attribute")
            }
            (Role::OverlayAudio, _) if !media::is_core_audio(media_type) => {
                (AUDIO_TYPE, "is not a core type of audio")
            }
            (Role::Source(element), _) if self.playable.contains(&element) => return,
            (_, Kind::Font) if !media::is_core_font(media_type) => {
                (FOREIGN_FONT, "is not a core type of font")
            }
            (
                Role::Plain | Role::Source(_),
                Kind::Image | Kind::Audio | Kind::Video | Kind::Script | Kind::Embed,
            ) if !has_fallback() => (NO_FALLBACK, "needs a fallback, and has none"),
            _ => return,
        };
        reference.report(
            rule,
            self.sink,
            format_args!("`{target}` is of type {media_type}, which {fault}"),
        );
    }

    fn check_fragment(&mut self, reference: &Reference, fragment: &str, is_svg: bool) {
        let target = &reference.link.target;
        let parsed = Fragment::parse(fragment, is_svg);
        if reference.kind == Kind::OverlayText && !is_svg && !matches!(parsed, Fragment::Id(_)) {
            reference.report(
                XHTML_FRAGMENT,
                self.sink,
                format_args!("`#{fragment}` is not the id of an element"),
            );
        } else if reference.kind == Kind::OverlayText
            && is_svg
            && (parsed == Fragment::Invalid
                || matches!(parsed, Fragment::Id(id) if !crate::syntax::is_ncname(id)))
        {
            reference.report(
                SVG_FRAGMENT,
                self.sink,
                format_args!("`#{fragment}` is not an SVG fragment identifier"),
            );
        }
        let (Fragment::Id(id), Some(facts)) = (parsed, self.rendition.facts(target)) else {
            return;
        };
        let Some(anchor) = facts.anchors.get(id) else {
            reference.report(
                FRAGMENT_NOT_FOUND,
                self.sink,
                format_args!("`{target}` has no element with the id `{id}`"),
            );
            return;
        };
        let fits = match reference.kind {
            Kind::Paint => anchor.kind == AnchorKind::Paint,
            Kind::Symbol => matches!(anchor.kind, AnchorKind::Symbol | AnchorKind::Plain),
            Kind::Hyperlink | Kind::OverlayText => anchor.kind == AnchorKind::Plain,
            _ => true,
        };
        if !fits {
            reference.report(
                FRAGMENT_KIND,
                self.sink,
                format_args!(
                    "`#{id}` in `{target}` is not the kind of element that this refers to"
                ),
            );
        }
    }
}
