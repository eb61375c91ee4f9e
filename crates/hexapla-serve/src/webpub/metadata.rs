//! A manifest's metadata, from that of the package.

use hexapla::Layout;
use hexapla::language::normalize_language;
use serde::Serialize;

use super::guided;
use super::publication::WebPublication;
use super::values::{date_time, distinct, is_uri};
use crate::library::{Phrase, description};

pub(crate) const BOOK: &str = "http://schema.org/Book";

/// The terms of the schema.org accessibility vocabulary. Readium's schema allows no others.
const ACCESS_MODES: &str =
    "auditory chartOnVisual chemOnVisual colorDependent diagramOnVisual mathOnVisual
    musicOnVisual tactile textOnVisual textual visual";
const FEATURES: &str =
    "ARIA ChemML MathML MathML-chemistry alternativeText annotations audioDescription bookmarks
    braille captions closedCaptions describedMath displayTransformability fullRubyAnnotations
    highContrastAudio highContrastDisplay horizontalWriting index largePrint latex latex-chemistry
    longDescription none openCaptions pageBreakMarkers pageNavigation printPageNumbers readingOrder
    rubyAnnotations signLanguage structuralNavigation synchronizedAudioText tableOfContents
    tactileGraphic tactileObject taggedPDF timingControl transcript ttsMarkup unknown unlocked
    verticalWriting withAdditionalWordSegmentation withoutAdditionalWordSegmentation";
const HAZARDS: &str =
    "flashing motionSimulation noFlashingHazard noMotionSimulationHazard noSoundHazard none sound
    unknown unknownFlashingHazard unknownMotionSimulationHazard unknownSoundHazard";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Metadata {
    #[serde(rename = "@type")]
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    conforms_to: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    identifier: Option<String>,
    title: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    author: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    contributor: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    publisher: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    subject: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modified: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reading_progression: Option<&'static str>,
    layout: &'static str,
    /// Where toolkits before 2025 look for the layout.
    presentation: Presentation,
    #[serde(skip_serializing_if = "Option::is_none")]
    accessibility: Option<Accessibility>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    narrator: Vec<String>,
    /// That of the narration, in seconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    duration: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    media_overlay: Option<OverlayClasses>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct OverlayClasses {
    #[serde(skip_serializing_if = "Option::is_none")]
    active_class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    playback_active_class: Option<String>,
}

#[derive(Serialize)]
struct Presentation {
    layout: &'static str,
    orientation: &'static str,
    spread: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Accessibility {
    access_mode: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    feature: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    hazard: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    summary: Option<String>,
}

impl Metadata {
    pub(super) fn of(publication: &WebPublication<'_>) -> Self {
        let WebPublication {
            book,
            rendition,
            package,
            ..
        } = *publication;
        let metadata = package.metadata();
        let all = |property| distinct(metadata.values(property).map(String::from));
        let first = |property| metadata.values(property).next().map(String::from);
        let terms = |property, vocabulary: &'static str| {
            let known = |term: &str| {
                let mut words = vocabulary.split_ascii_whitespace();
                words
                    .find(|it| it.eq_ignore_ascii_case(term))
                    .map(String::from)
            };
            distinct(metadata.values(property).filter_map(known))
        };
        let accessibility = Accessibility {
            access_mode: terms("schema:accessMode", ACCESS_MODES),
            feature: terms("schema:accessibilityFeature", FEATURES),
            hazard: terms("schema:accessibilityHazard", HAZARDS),
            summary: first("schema:accessibilitySummary"),
        };
        let classes = OverlayClasses {
            active_class: first("media:active-class"),
            playback_active_class: first("media:playback-active-class"),
        };
        let has_classes = classes.active_class.is_some() || classes.playback_active_class.is_some();
        let direction = package.page_progression().map(|it| it.as_str());
        Self {
            kind: BOOK,
            conforms_to: publication.profile(),
            identifier: metadata
                .identifier()
                .filter(|it| is_uri(it))
                .map(Into::into),
            title: Phrase::title(book, rendition).text,
            author: all("dc:creator"),
            contributor: all("dc:contributor"),
            publisher: all("dc:publisher"),
            subject: all("dc:subject"),
            language: rendition.language().and_then(normalize_language),
            description: description(package, book.publication.limits()),
            modified: metadata.modified().and_then(date_time),
            reading_progression: direction.filter(|it| matches!(*it, "ltr" | "rtl")),
            layout: layout_name(publication.layout()),
            presentation: Presentation::of(publication),
            accessibility: Some(accessibility).filter(|it| !it.access_mode.is_empty()),
            narrator: all("media:narrator"),
            duration: first("media:duration").and_then(|it| guided::seconds(&it)),
            media_overlay: has_classes.then_some(classes),
        }
    }
}

impl Presentation {
    fn of(publication: &WebPublication<'_>) -> Self {
        let stated = publication.package.presentation();
        Self {
            layout: layout_name(publication.layout()),
            orientation: stated.orientation().as_str(),
            spread: match stated.spread().as_str() {
                // EPUB 3.3 deprecates this in favour of `both`, and Readium lacks it.
                "portrait" => "both",
                spread => spread,
            },
        }
    }
}

pub(super) fn layout_name(layout: Layout) -> &'static str {
    match layout {
        Layout::PrePaginated => "fixed",
        _ => "reflowable",
    }
}
