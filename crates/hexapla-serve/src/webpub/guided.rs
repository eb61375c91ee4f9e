//! Media overlays as Readium's Guided Navigation Documents, one for each narrated chapter.

use hexapla::Clip;
use hexapla::overlay::parse_clock;
use hexapla::package::{Item, Package};
use serde::Serialize;

use super::link::Link;
use super::publication::{Chapter, WebPublication};
use super::values::{file_url, item_url, place_url, remote_url};
use crate::http::{self, Answer, Refusal, Request};

pub(crate) const GUIDED: &str = "guided.json";
const GUIDED_NAVIGATION: &str = "application/guided-navigation+json";

/// The words of `epub:type` that are roles too, by which a reader may skip or leave a structure.
const ROLES: [&str; 7] = [
    "aside",
    "chapter",
    "figure",
    "footnote",
    "list",
    "pagebreak",
    "table",
];

#[derive(Serialize)]
struct GuidedDocument {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    links: Vec<Link>,
    guided: Vec<Step>,
}

#[derive(Serialize)]
struct Step {
    textref: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    audioref: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    role: Vec<&'static str>,
}

impl Step {
    fn of(clip: &Clip) -> Self {
        let audio = clip
            .audio()
            .map(file_url)
            .or_else(|| remote_url(clip.audio_url()?));
        let begin = clip.begin().as_secs_f64();
        let span = match clip.end() {
            Some(end) => format!("t={begin},{}", end.as_secs_f64()),
            None => format!("t={begin}"),
        };
        let has_kind = |role: &&str| clip.kinds().iter().any(|kind| kind == role);
        Self {
            textref: place_url(clip.text()),
            audioref: audio.map(|url| format!("{url}#{span}")),
            role: ROLES.into_iter().filter(has_kind).collect(),
        }
    }
}

/// The document for the entry `item` of the reading order, counted from 0.
pub(crate) fn guided(publication: &WebPublication<'_>, request: &Request) -> Answer {
    let index: usize = request.number("item")?.unwrap_or(0);
    let chapter = publication.order.get(index);
    let (spoken, _) = chapter
        .and_then(|it| narration(publication.package, it))
        .ok_or_else(|| Refusal::not_found("there is no such item with a media overlay"))?;
    let mut clips = publication.rendition.overlay(spoken)?;
    // One overlay may speak several documents.
    clips.retain(|clip| Some(clip.text().path()) == spoken.path());
    let next = first_from(publication, index + 1).map(|link| link.rel("next"));
    let document = GuidedDocument {
        links: next.into_iter().collect(),
        guided: clips.iter().map(Step::of).collect(),
    };
    Ok(http::json_as(GUIDED_NAVIGATION, &document))
}

/// The link to the first document for an entry of the reading order from `start` on.
pub(super) fn first_from(publication: &WebPublication<'_>, start: usize) -> Option<Link> {
    let mut rest = publication.order.iter().enumerate().skip(start);
    let (index, _) = rest.find(|(_, it)| narration(publication.package, it).is_some())?;
    Some(link(index))
}

/// The narration of an entry of the reading order: our document, and the SMIL file as it is.
pub(super) fn alternates(package: &Package, chapter: &Chapter<'_>, index: usize) -> Vec<Link> {
    let Some((_, overlay)) = narration(package, chapter) else {
        return Vec::new();
    };
    let mut refinements = package.metadata().refinements(overlay.id());
    let duration = refinements
        .find(|it| it.property() == "media:duration")
        .and_then(|it| seconds(it.value()));
    let smil = item_url(overlay).map(|href| Link::new(href, overlay.media_type()));
    let links = [link(index)].into_iter().chain(smil);
    links.map(|link| Link { duration, ..link }).collect()
}

/// A clock value as a `duration`, which must be above 0.
pub(super) fn seconds(clock: &str) -> Option<f64> {
    Some(parse_clock(clock)?.as_secs_f64()).filter(|it| *it > 0.0)
}

fn link(index: usize) -> Link {
    Link::new(format!("{GUIDED}?item={index}"), GUIDED_NAVIGATION)
}

/// The item that is spoken, and its overlay.
fn narration<'a>(package: &'a Package, chapter: &Chapter<'a>) -> Option<(&'a Item, &'a Item)> {
    [chapter.shown, chapter.own].into_iter().find_map(|item| {
        let overlay = package.item(item.media_overlay()?)?;
        overlay.is_present().then_some((item, overlay))
    })
}
