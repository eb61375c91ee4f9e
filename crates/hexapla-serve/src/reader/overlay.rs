//! The clips that speak one spine item.

use hexapla::{Clip, Location, Rendition};
use serde::Serialize;

use super::editions;
use crate::http::{self, Answer, Refusal, Request};
use crate::library::Book;

/// EPUB 3.3, "Skippability and escapability".
const SKIPPABLE: [&str; 4] = ["footnote", "endnote", "rearnote", "pagebreak"];
const ESCAPABLE: [&str; 4] = ["table", "list", "figure", "aside"];

#[derive(Serialize)]
struct SpokenClip {
    /// The id of the element that is spoken.
    fragment: Option<String>,
    /// A path in the book, or a URL.
    audio: Option<String>,
    /// In seconds.
    begin: f64,
    end: Option<f64>,
    skippable: bool,
    /// The index of the first clip after the table, list, figure or aside that this one is in.
    escape: Option<usize>,
}

fn kind_of(clip: &Clip, kinds: &[&'static str]) -> Option<&'static str> {
    // The outermost structure comes last.
    clip.kinds()
        .iter()
        .rev()
        .find_map(|kind| kinds.iter().copied().find(|known| known == kind))
}

fn clips_of(rendition: &Rendition, spine: Option<usize>) -> Answer<Vec<Clip>> {
    let package = rendition.package()?;
    let item = spine
        .and_then(|index| package.item_of(package.spine().get(index)?))
        .ok_or_else(|| Refusal::not_found("there is no such spine item"))?;
    // One overlay may speak several documents.
    let mut clips = rendition.overlay(item)?;
    clips.retain(|clip| Some(clip.text().path()) == item.path());
    Ok(clips)
}

/// The first clip whose text holds a location, or comes after it. The page asks this about a rendition
/// that it does not show.
pub(crate) fn clip_at(book: &Book, request: &Request) -> Answer {
    #[derive(Serialize)]
    struct Position {
        spine: usize,
        clip: usize,
    }

    let publication = &book.publication;
    let rendition = editions::requested(book, request)?;
    let location = Location::parse_with(&request.required("location")?, publication.limits())?;
    let start = publication.locate(&location, rendition)?.start();
    let is_passed = |clip: &&Clip| {
        let text = publication.locate(&clip.text().clone().into(), rendition);
        !text.is_ok_and(|it| it.extent().end > start)
    };
    Ok(http::json(&Position {
        spine: start.spine,
        clip: clips_of(rendition, Some(start.spine))?
            .iter()
            .take_while(is_passed)
            .count(),
    }))
}

pub(crate) fn overlay(book: &Book, request: &Request) -> Answer {
    let rendition = editions::requested(book, request)?;
    let clips = clips_of(rendition, request.number("spine")?)?;
    let mut answer = Vec::new();
    for run in clips.chunk_by(|a, b| kind_of(a, &ESCAPABLE) == kind_of(b, &ESCAPABLE)) {
        let after = answer.len() + run.len();
        answer.extend(run.iter().map(|clip| {
            SpokenClip {
                fragment: clip.text().fragment().map(Into::into),
                audio: clip
                    .audio()
                    .map(|path| path.as_str())
                    .or(clip.audio_url())
                    .map(Into::into),
                begin: clip.begin().as_secs_f64(),
                end: clip.end().map(|end| end.as_secs_f64()),
                skippable: kind_of(clip, &SKIPPABLE).is_some(),
                escape: kind_of(clip, &ESCAPABLE).map(|_| after),
            }
        }));
    }
    Ok(http::json(&answer))
}
