//! What the check of one file keeps for the rules that span files.

use hexapla::Position;
use hexapla_markup::references::Kind;
use rustc_hash::FxHashMap;

use super::ResolvedUrl;
use crate::sink::Sink;
use crate::{Finding, Rule};

/// The customary class names of media overlays, each with the property that declares it.
pub(crate) const OVERLAY_CLASSES: [(&str, &str); 2] = [
    ("-epub-media-overlay-active", "media:active-class"),
    ("-epub-media-overlay-playing", "media:playback-active-class"),
];

#[derive(Default)]
pub(crate) struct Facts {
    pub(crate) anchors: FxHashMap<Box<str>, Anchor>,
    pub(crate) references: Vec<Reference>,
    pub(crate) features: Features,
    /// The `content` of each `viewport` meta element.
    pub(crate) viewports: Vec<(Position, String)>,
    /// The default class names for media overlays, where a selector has them.
    pub(crate) overlay_classes: Vec<(Position, &'static str)>,
    /// The `dtb:uid` of an NCX.
    pub(crate) ncx_identifier: Option<(Position, String)>,
}

/// An element with an id.
#[derive(Clone, Copy)]
pub(crate) struct Anchor {
    /// The number of its node, which grows in document order and is above 0.
    pub(crate) order: u32,
    pub(crate) kind: AnchorKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AnchorKind {
    Plain,
    Paint,
    ClipPath,
    Symbol,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Features {
    pub(crate) scripted: bool,
    pub(crate) mathml: bool,
    pub(crate) svg: bool,
    pub(crate) switch: bool,
    pub(crate) remote: bool,
    /// It has or links to a style sheet.
    pub(crate) styled: bool,
    pub(crate) view_box: bool,
}

/// What a reference's surroundings add to its [`Kind`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// An `object` with content to show in its stead.
    WithFallback,
    /// A `source` of the audio or video element with this number.
    Source(u32),
    PictureImage,
    PictureSource,
    /// A link of the table of contents.
    Contents,
    OverlayAudio,
    /// A link of region-based navigation.
    Region,
}

pub(crate) struct Reference {
    pub(crate) kind: Kind,
    pub(crate) role: Role,
    pub(crate) link: ResolvedUrl,
    /// The media type in the element's `type` attribute.
    pub(crate) declared_type: Option<Box<str>>,
    position: Position,
    written: Box<str>,
}

impl Reference {
    pub(crate) fn new(kind: Kind, link: ResolvedUrl, written: &str, position: Position) -> Self {
        // A data URL can be megabytes long.
        let written = written.get(..200).unwrap_or(written).into();
        Self {
            kind,
            role: Role::Plain,
            link,
            declared_type: None,
            position,
            written,
        }
    }

    pub(crate) fn report<'s>(
        &self,
        rule: &'static Rule,
        sink: &'s mut Sink<'_>,
        message: impl std::fmt::Display,
    ) -> &'s mut Finding {
        sink.at_position(rule, self.position, &self.written, message)
    }

    /// Whether the target is rendered as part of the document, and so is a publication resource.
    pub(crate) fn embeds(&self) -> bool {
        !matches!(self.kind, Kind::Hyperlink | Kind::Cite | Kind::Link)
    }
}
