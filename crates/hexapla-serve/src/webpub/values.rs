//! A book's values in the forms that Readium's schemas take: URIs, times, and lists with no repeats.

use std::collections::HashSet;

use hexapla::container::url;
use hexapla::package::Item;
use hexapla::{ContainerPath, Href};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// From the documents under `renditions/{n}/` to the book's files.
const FILES: &str = "../../files/";

/// What a URI cannot hold as it is, beside all that is not ASCII (RFC 3986 §2).
const NOT_IN_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

fn as_uri(url: &str) -> String {
    utf8_percent_encode(url, NOT_IN_URI).to_string()
}

/// Readium takes only a URI as an identifier.
pub(crate) fn is_uri(text: &str) -> bool {
    url::scheme(text).is_some() && as_uri(text) == text
}

/// A file's URI from the book's root.
pub(crate) fn uri_of(path: &ContainerPath) -> String {
    as_uri(&Href::new(path.clone(), None).to_string())
}

pub(super) fn file_url(path: &ContainerPath) -> String {
    format!("{FILES}{}", uri_of(path))
}

pub(super) fn place_url(href: &Href) -> String {
    format!("{FILES}{}", as_uri(&href.to_string()))
}

/// `None` for a URL that is not on the web.
pub(super) fn remote_url(written: &str) -> Option<String> {
    matches!(url::scheme(written), Some("http" | "https")).then(|| as_uri(written))
}

/// `None` for an item that is missing.
pub(super) fn item_url(item: &Item) -> Option<String> {
    match item.path() {
        Some(path) => item.is_present().then(|| file_url(path)),
        None => remote_url(item.url()),
    }
}

/// The first of each value, in order.
pub(crate) fn distinct(values: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    values.filter(|it| seen.insert(it.clone())).collect()
}

/// A time as RFC 3339 has it. A missing time of day is midnight, and a missing zone is UTC.
pub(super) fn date_time(written: &str) -> Option<String> {
    let (date, rest) = written
        .split_once(['T', ' '])
        .unwrap_or((written, "00:00:00"));
    let (time, zone) = rest
        .find(['Z', '+', '-'])
        .map_or((rest, "Z"), |at| rest.split_at(at));
    let seconds = if time.len() == "hh:mm".len() {
        ":00"
    } else {
        ""
    };
    let is_time = |time: &str| humantime::parse_rfc3339(&format!("{date}T{time}Z")).is_ok();
    let offset = zone.strip_prefix(['+', '-']);
    let is_zone = zone == "Z" || offset.is_some_and(|it| is_time(&format!("{it}:00")));
    let time = format!("{time}{seconds}");
    (is_zone && is_time(&time)).then(|| format!("{date}T{time}{zone}"))
}

#[test]
fn a_time_is_completed_or_left_out() {
    for (written, expected) in [
        ("2024-02-29T12:00:00Z", Some("2024-02-29T12:00:00Z")),
        (
            "2024-02-29T12:00:00.5-05:00",
            Some("2024-02-29T12:00:00.5-05:00"),
        ),
        ("2024-02-29 12:30", Some("2024-02-29T12:30:00Z")),
        ("2024-02-29", Some("2024-02-29T00:00:00Z")),
        ("2023-02-29", None),
        ("2024-02-29T12:00:00+1", None),
        ("2024", None),
        ("été", None),
    ] {
        assert_eq!(date_time(written).as_deref(), expected, "{written}");
    }
}
