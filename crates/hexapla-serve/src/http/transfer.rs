//! Sends content of a known length, with entity tags and byte ranges (RFC 9110 §13, §14).

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::ops::Range;
use std::sync::Arc;
use std::time::SystemTime;

use bytes::Bytes;
use hyper::header::{self, HeaderMap, HeaderName, HeaderValue};
use hyper::{Method, StatusCode};

use super::body::Reader;
use super::range::{self, Wanted};
use super::{Answer, Body, Request, Response, Validators, Workers, with};

/// Opens content at an offset.
type Opener = dyn Fn(u64) -> hexapla::Result<Reader> + Send + Sync;

pub(crate) enum Content {
    Held(Bytes),
    Streamed { length: u64, open: Arc<Opener> },
}

impl Content {
    pub(crate) fn streamed(
        length: u64,
        open: impl Fn(u64) -> hexapla::Result<Reader> + Send + Sync + 'static,
    ) -> Self {
        Self::Streamed {
            length,
            open: Arc::new(open),
        }
    }
}

/// Content and its headers, ready to be sent any number of times.
pub(crate) struct Representation {
    content: Content,
    headers: HeaderMap,
    validators: Validators,
}

impl Representation {
    /// `version` tells apart streamed contents; held content is its own version. Copies of the
    /// server make equal tags.
    pub(crate) fn new(
        content: Content,
        media_type: &str,
        version: impl Hash,
        modified: Option<SystemTime>,
    ) -> Self {
        let mut hasher = DefaultHasher::new();
        (media_type, version).hash(&mut hasher);
        match &content {
            Content::Held(bytes) => bytes.hash(&mut hasher),
            Content::Streamed { length, .. } => length.hash(&mut hasher),
        }
        let mut validators = Validators::strong(&format!("{:016x}", hasher.finish()));
        if let Some(time) = modified {
            validators = validators.modified(time);
        }
        let mut headers = HeaderMap::new();
        validators.describe(&mut headers);
        Self {
            content,
            headers,
            validators,
        }
        .with(header::CONTENT_TYPE, "application/octet-stream")
        .with(header::CONTENT_TYPE, media_type)
        .with(header::CACHE_CONTROL, "no-cache")
        .with(header::ACCEPT_RANGES, "bytes")
    }

    /// Sets a header. A value that no header may hold is left out.
    pub(crate) fn with(mut self, name: HeaderName, value: &str) -> Self {
        if let Ok(value) = HeaderValue::from_str(value) {
            self.headers.insert(name, value);
        }
        self
    }

    /// The bytes that it keeps in memory.
    pub(crate) fn held(&self) -> usize {
        match &self.content {
            Content::Held(bytes) => bytes.len(),
            Content::Streamed { .. } => 0,
        }
    }

    fn length(&self) -> u64 {
        match &self.content {
            Content::Held(bytes) => bytes.len() as u64,
            Content::Streamed { length, .. } => *length,
        }
    }

    pub(crate) async fn send(&self, workers: &Workers, request: &Request) -> Answer {
        let mut response = Response::new(Body::empty());
        *response.headers_mut() = self.headers.clone();
        if self.validators.is_held(request)? {
            *response.status_mut() = StatusCode::NOT_MODIFIED;
            return Ok(response);
        }
        let length = self.length();
        let range = request
            .header(header::RANGE)
            .filter(|_| self.validators.allows_range(request));
        let part = match range::wanted(range, length) {
            Wanted::Whole => 0..length,
            Wanted::Part(part) => {
                *response.status_mut() = StatusCode::PARTIAL_CONTENT;
                let stated = format!("bytes {}-{}/{length}", part.start, part.end - 1);
                response = with(response, header::CONTENT_RANGE, &stated);
                part
            }
            Wanted::PastTheEnd => {
                *response.status_mut() = StatusCode::RANGE_NOT_SATISFIABLE;
                let stated = format!("bytes */{length}");
                return Ok(with(response, header::CONTENT_RANGE, &stated));
            }
        };
        if request.method() == Method::HEAD {
            let size = part.end - part.start;
            return Ok(with(response, header::CONTENT_LENGTH, &size.to_string()));
        }
        *response.body_mut() = self.body(part, workers).await?;
        Ok(response)
    }

    async fn body(&self, part: Range<u64>, workers: &Workers) -> Answer<Body> {
        match &self.content {
            // The range lies within the bytes, so its ends fit a `usize`.
            Content::Held(bytes) => Ok(Body::Whole(
                bytes.slice(part.start as usize..part.end as usize),
            )),
            Content::Streamed { open, length } => {
                let open = open.clone();
                let mut reader = workers.run(move || Ok(open(part.start)?)).await?;
                let size = part.end - part.start;
                // A part that reaches the end is not cut off, so that its checksum is tested.
                if part.end < *length {
                    reader = Box::new(reader.take(size));
                }
                Ok(Body::read(reader, size))
            }
        }
    }
}
