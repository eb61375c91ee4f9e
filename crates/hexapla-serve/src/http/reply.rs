//! Answers that are made whole: JSON, pages, redirects and refusals.

use hexapla::markup::xml::escape;
use hyper::StatusCode;
use hyper::header::{self, HeaderName, HeaderValue};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;

use super::{Body, Refusal, Request, Response};

/// For our own pages. Only narration, which the reader asks about first, may come from elsewhere.
const PAGE_POLICY: &str = "default-src 'self'; media-src 'self' http: https:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

/// Sets a header. A value that no header may hold is left out.
pub(crate) fn with(mut response: Response, name: HeaderName, value: &str) -> Response {
    if let Ok(value) = HeaderValue::from_str(value) {
        response.headers_mut().insert(name, value);
    }
    response
}

pub(crate) fn text(media_type: &str, text: String) -> Response {
    let response = with(
        Response::new(Body::Whole(text.into())),
        header::CONTENT_TYPE,
        media_type,
    );
    with(response, header::CACHE_CONTROL, "no-cache")
}

pub(crate) fn json(value: &impl Serialize) -> Response {
    json_as("application/json", value)
}

pub(crate) fn json_as(media_type: &str, value: &impl Serialize) -> Response {
    // Serialising fails only for a map whose keys are no strings, and no answer has one.
    text(media_type, serde_json::to_string(value).unwrap_or_default())
}

/// A refusal as JSON, or as a page when a person opened the address.
pub(crate) fn refuse(refusal: &Refusal, request: &Request) -> Response {
    #[derive(Serialize)]
    struct Cause<'a> {
        error: &'a str,
    }

    let status = refusal.status();
    let is_person = request.header(HeaderName::from_static("sec-fetch-dest")) == Some("document");
    let mut response = if is_person {
        let message = escape(refusal.message());
        page(format!(
            "<!doctype html><html lang=\"en\"><title>{status}</title><h1>{status}</h1><p>{message}</p>"
        ))
    } else {
        json(&Cause {
            error: refusal.message(),
        })
    };
    *response.status_mut() = status;
    let response = with(response, header::CACHE_CONTROL, "no-store");
    match status {
        StatusCode::METHOD_NOT_ALLOWED => with(response, header::ALLOW, "GET, HEAD"),
        _ => response,
    }
}

pub(crate) fn page(html: String) -> Response {
    with(
        text("text/html; charset=utf-8", html),
        header::CONTENT_SECURITY_POLICY,
        PAGE_POLICY,
    )
}

/// The location is relative, so that it holds under any prefix.
pub(crate) fn redirect(location: &str) -> Response {
    let mut response = with(Response::new(Body::empty()), header::LOCATION, location);
    *response.status_mut() = StatusCode::FOUND;
    response
}

/// Any text as one segment of a URL's path, or as a query's value.
pub(crate) fn segment(text: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
        .remove(b'-')
        .remove(b'.')
        .remove(b'_')
        .remove(b'~');
    utf8_percent_encode(text, ESCAPED).to_string()
}

/// Offers a response as a file to save (RFC 6266).
///
/// Browsers take `filename*`. curl knows only `filename`, and saves under the bytes that it finds
/// there, so that one is in UTF-8 too, as a quoted string may be (RFC 9110 §5.6.4).
pub(crate) fn attachment(mut response: Response, name: &str) -> Response {
    let name = name.replace(is_unfit_for_file_name, "_");
    let value = format!(
        "attachment; filename=\"{name}\"; filename*=UTF-8''{}",
        segment(&name)
    );
    if let Ok(value) = HeaderValue::from_bytes(value.as_bytes()) {
        response
            .headers_mut()
            .insert(header::CONTENT_DISPOSITION, value);
    }
    response
}

/// What would end the header's value, lead to another folder, be refused by Windows, or make the
/// name show as another.
fn is_unfit_for_file_name(c: char) -> bool {
    let overrides_direction = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() || overrides_direction || "\";\\/:*?<>|".contains(c)
}
