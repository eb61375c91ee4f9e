//! Answers that are made whole: JSON, pages, redirects and refusals.

use hexapla::markup::xml::escape;
use hexapla::{Error, ErrorKind};
use hyper::StatusCode;
use hyper::header::{self, HeaderName, HeaderValue};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{Body, Request};

pub(crate) type Response = hyper::Response<Body>;
pub(crate) type Answer<T = Response> = Result<T, Refusal>;

/// For our own pages. Only narration, which the reader asks about first, may come from elsewhere.
const PAGE_POLICY: &str = "default-src 'self'; media-src 'self' http: https:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

/// Why a request is not answered.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    status: StatusCode,
    message: String,
}

impl Refusal {
    pub(crate) fn new(status: StatusCode, message: impl Into<String>) -> Self {
        Self {
            status,
            message: message.into(),
        }
    }

    pub(crate) fn bad_request(message: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub(crate) fn not_found(message: impl Into<String>) -> Self {
        Self::new(StatusCode::NOT_FOUND, message)
    }

    /// A book that is there, and cannot be read.
    pub(crate) fn broken(error: &Error) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, describe(error))
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn into_response(self, request: &Request) -> Response {
        let is_person =
            request.header(HeaderName::from_static("sec-fetch-dest")) == Some("document");
        let mut response = if is_person {
            let (status, message) = (self.status, escape(&self.message));
            page(format!(
                "<!doctype html><html lang=\"en\"><title>{status}</title><h1>{status}</h1><p>{message}</p>"
            ))
        } else {
            json(&serde_json::json!({ "error": self.message }))
        };
        *response.status_mut() = self.status;
        let response = with(response, header::CACHE_CONTROL, "no-store");
        match self.status {
            StatusCode::METHOD_NOT_ALLOWED => with(response, header::ALLOW, "GET, HEAD"),
            _ => response,
        }
    }
}

/// The file and the cause. Where the book lies on the server's disk is no client's business.
fn describe(error: &Error) -> String {
    match (error.file(), error.position()) {
        (Some(file), Some(at)) => {
            format!("{file}:{}:{}: {}", at.line(), at.column(), error.message())
        }
        (Some(file), None) => format!("{file}: {}", error.message()),
        (None, _) => error.message().to_owned(),
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::InvalidInput => Self::bad_request(describe(&error)),
            ErrorKind::NotFound => Self::not_found(describe(&error)),
            ErrorKind::Io => Self::new(StatusCode::INTERNAL_SERVER_ERROR, describe(&error)),
            _ => Self::broken(&error),
        }
    }
}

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

pub(crate) fn json(value: &impl serde::Serialize) -> Response {
    text("application/json", serde_json::json!(value).to_string())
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
pub(crate) fn attachment(response: Response, name: &str) -> Response {
    let plain = name.replace(
        |c: char| !c.is_ascii_alphanumeric() && !" -._".contains(c),
        "_",
    );
    let value = format!(
        "attachment; filename=\"{plain}\"; filename*=UTF-8''{}",
        segment(name)
    );
    with(response, header::CONTENT_DISPOSITION, &value)
}
