//! Lets pages of chosen origins read our answers (Fetch Standard, "CORS protocol").
//!
//! Only the server's operator grants this. It never covers cookies, and never the origin `null`,
//! which any sandboxed document has, a book's included.

use hexapla::{Error, Result};
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Method, StatusCode, Uri};

use super::{Answer, Body, Refusal, Request, Response, with};

const ANY: &str = "*";
/// What a reader needs beyond the headers that are always shown.
const EXPOSED: &str =
    "Accept-Ranges, Content-Disposition, Content-Encoding, Content-Length, Content-Range, ETag";
/// The seconds for which a browser may keep a preflight's answer.
const PREFLIGHT_AGE: &str = "600";
const PREFLIGHT_VARY: &str = "Access-Control-Request-Method, Access-Control-Request-Headers";

/// Marks a response that no other origin may read, whichever are allowed.
#[derive(Clone, Copy)]
pub(crate) struct OwnOriginOnly;

/// The allowed origins, as a browser writes them.
pub(crate) struct Origins(Vec<String>);

impl Origins {
    pub(crate) fn new(written: &[String]) -> Result<Self> {
        let parse = |text: &String| {
            serialised(text.trim()).ok_or_else(|| {
                Error::invalid(format!(
                    "`{text}` is not an origin, such as https://example.org"
                ))
                .with_hint(
                    "give a scheme, a host in ASCII and perhaps a port, with no path; or `*`",
                )
            })
        };
        written.iter().map(parse).collect::<Result<_>>().map(Self)
    }

    /// The entry that lets this request in.
    fn grant(&self, request: &Request) -> Option<&str> {
        let origin = request.header(header::ORIGIN);
        let admits = |allowed: &&String| *allowed == ANY || Some(allowed.as_str()) == origin;
        let entry = self.0.iter().find(admits)?;
        (origin != Some("null")).then_some(entry)
    }

    /// The answer to a preflight request, if this is one and any origin is allowed.
    pub(crate) fn preflight(&self, request: &Request) -> Option<Answer> {
        let is_preflight = request.method() == Method::OPTIONS
            && request.has_header(header::ORIGIN)
            && request.has_header(header::ACCESS_CONTROL_REQUEST_METHOD);
        if self.0.is_empty() || !is_preflight {
            return None;
        }
        if self.grant(request).is_none() {
            let cause = "pages of this origin may not read from this server";
            return Some(Err(Refusal::new(StatusCode::FORBIDDEN, cause)));
        }
        let mut response = Response::new(Body::empty());
        *response.status_mut() = StatusCode::NO_CONTENT;
        response = with(response, header::ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD");
        response = with(response, header::ACCESS_CONTROL_MAX_AGE, PREFLIGHT_AGE);
        // No header that a script can set gives a request more rights.
        if let Some(wanted) = request.header(header::ACCESS_CONTROL_REQUEST_HEADERS) {
            response = with(response, header::ACCESS_CONTROL_ALLOW_HEADERS, wanted);
        }
        // Some browsers ask before a public page may reach a private address, such as loopback.
        if request.has_header(HeaderName::from_static(
            "access-control-request-private-network",
        )) {
            let name = HeaderName::from_static("access-control-allow-private-network");
            response = with(response, name, "true");
        }
        Some(Ok(with(response, header::VARY, PREFLIGHT_VARY)))
    }

    /// Adds the headers by which the request's origin may read the response, if it is allowed to.
    pub(crate) fn share(&self, request: &Request, mut response: Response) -> Response {
        if self.0.is_empty() || response.extensions().get::<OwnOriginOnly>().is_some() {
            return response;
        }
        // Also where nothing is granted, or a cache would give that answer to an allowed origin.
        let others = response.headers().get(header::VARY);
        let vary = match others.and_then(|it| it.to_str().ok()) {
            Some(others) => format!("{others}, Origin"),
            None => "Origin".to_owned(),
        };
        response = with(response, header::VARY, &vary);
        let Some(origin) = self.grant(request) else {
            return response;
        };
        let exposed = HeaderValue::from_static(EXPOSED);
        response
            .headers_mut()
            .insert(header::ACCESS_CONTROL_EXPOSE_HEADERS, exposed);
        with(response, header::ACCESS_CONTROL_ALLOW_ORIGIN, origin)
    }
}

/// An origin in lower case, with no final slash and no default port.
fn serialised(text: &str) -> Option<String> {
    if text == ANY {
        return Some(ANY.to_owned());
    }
    let text = text.strip_suffix('/').unwrap_or(text).to_ascii_lowercase();
    let uri: Uri = text.parse().ok()?;
    let scheme = uri.scheme_str()?;
    let host = uri
        .host()
        .filter(|it| !it.is_empty() && !it.contains(ANY))?;
    let bare = format!("{scheme}://{host}");
    let port = uri.port_u16();
    let whole = port.map_or_else(|| bare.clone(), |port| format!("{bare}:{port}"));
    // What is left over is a user name, a path, a query or a faulty port.
    if whole != text {
        return None;
    }
    let is_default = matches!((scheme, port), ("http", Some(80)) | ("https", Some(443)));
    Some(if is_default { bare } else { whole })
}
