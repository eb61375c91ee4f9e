//! The positions list, by which Readium's readers number places and show progress.
//!
//! It counts as their toolkits do, so that an app and this server give a packed book the same
//! numbers: one position for a fixed page, and else one for each 1,024 bytes in the archive.

use hexapla::{Layout, Limit};
use serde::Serialize;

use super::link::Link;
use super::publication::{Chapter, WebPublication};
use crate::http::{self, Answer, Request};

pub(crate) const POSITIONS: &str = "positions.json";
const POSITION_LIST: &str = "application/vnd.readium.position-list+json";
const BYTES_PER_POSITION: u64 = 1024;

#[derive(Serialize)]
struct PositionList<'a> {
    total: u64,
    positions: Vec<Locator<'a>>,
}

#[derive(Serialize)]
struct Locator<'a> {
    href: &'a str,
    #[serde(rename = "type")]
    media_type: &'a str,
    locations: Locations,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Locations {
    /// Counted from 1.
    position: u64,
    /// The share of its file that lies before it.
    progression: f64,
    total_progression: f64,
}

pub(super) fn link() -> Link {
    Link::new(POSITIONS.into(), POSITION_LIST).rel("http://readium.org/position-list")
}

pub(crate) fn positions(publication: &WebPublication<'_>, _: &Request) -> Answer {
    let counts: Vec<u64> = publication
        .order
        .iter()
        .map(|it| count(publication, it))
        .collect();
    let total: u64 = counts.iter().sum();
    // The sizes are the book's own claims, and the list grows with them.
    let limits = publication.book.publication.limits();
    let beyond_the_first = total - counts.len() as u64;
    limits.check(
        Limit::MarkupSize,
        beyond_the_first.saturating_mul(BYTES_PER_POSITION),
    )?;
    let mut positions = Vec::new();
    for (chapter, count) in publication.order.iter().zip(counts) {
        for step in 0..count {
            let before = positions.len() as u64;
            positions.push(Locator {
                href: &chapter.href,
                media_type: chapter.shown.media_type(),
                locations: Locations {
                    position: before + 1,
                    progression: step as f64 / count as f64,
                    total_progression: before as f64 / total as f64,
                },
            });
        }
    }
    Ok(http::json_as(
        POSITION_LIST,
        &PositionList { total, positions },
    ))
}

/// At least 1.
fn count(publication: &WebPublication<'_>, chapter: &Chapter<'_>) -> u64 {
    let book = &publication.book.publication;
    let entry = chapter.shown.path().and_then(|it| book.container().get(it));
    let Some(entry) = entry.filter(|_| chapter.layout() != Layout::PrePaginated) else {
        return 1;
    };
    let stored = entry.zip().map_or(entry.size(), |zip| zip.compressed_size);
    let bytes = stored.min(book.limits().get(Limit::DocumentSize));
    bytes.div_ceil(BYTES_PER_POSITION).max(1)
}
