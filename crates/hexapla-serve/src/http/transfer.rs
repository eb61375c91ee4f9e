//! Sends content of a known length, with entity tags and byte ranges (RFC 9110 §13, §14).

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::ops::Range;
use std::sync::Arc;

use bytes::Bytes;
use hyper::header::{self, HeaderMap, HeaderName, HeaderValue};
use hyper::{Method, StatusCode};

use super::body::Reader;
use super::{Answer, Body, Request, Response, with};
use crate::site::Site;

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
    tag: String,
}

impl Representation {
    /// `version` tells apart streamed contents; held content is its own version. Copies of the
    /// server make equal tags.
    pub(crate) fn new(content: Content, media_type: &str, version: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        (media_type, version).hash(&mut hasher);
        match &content {
            Content::Held(bytes) => bytes.hash(&mut hasher),
            Content::Streamed { length, .. } => length.hash(&mut hasher),
        }
        let tag = format!("\"{:016x}\"", hasher.finish());
        let representation = Self {
            content,
            headers: HeaderMap::new(),
            tag: tag.clone(),
        };
        representation
            .with(header::CONTENT_TYPE, "application/octet-stream")
            .with(header::CONTENT_TYPE, media_type)
            .with(header::ETAG, &tag)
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

    pub(crate) async fn send(&self, site: &Arc<Site>, request: &Request) -> Answer {
        let mut response = Response::new(Body::empty());
        *response.headers_mut() = self.headers.clone();
        if request.holds(&self.tag) {
            *response.status_mut() = StatusCode::NOT_MODIFIED;
            return Ok(response);
        }
        let length = self.length();
        let part = match self.range(request) {
            None => 0..length,
            Some(part) if part.is_empty() => {
                *response.status_mut() = StatusCode::RANGE_NOT_SATISFIABLE;
                return Ok(with(
                    response,
                    header::CONTENT_RANGE,
                    &format!("bytes */{length}"),
                ));
            }
            Some(part) => {
                *response.status_mut() = StatusCode::PARTIAL_CONTENT;
                response = with(
                    response,
                    header::CONTENT_RANGE,
                    &format!("bytes {}-{}/{length}", part.start, part.end - 1),
                );
                part
            }
        };
        let size = part.end - part.start;
        *response.body_mut() = match &self.content {
            _ if request.method() == Method::HEAD => {
                return Ok(with(response, header::CONTENT_LENGTH, &size.to_string()));
            }
            // The range lies within the bytes, so its ends fit a `usize`.
            Content::Held(bytes) => {
                Body::Whole(bytes.slice(part.start as usize..part.end as usize))
            }
            Content::Streamed { open, .. } => {
                let open = open.clone();
                let reader = site.work(move |_| Ok(open(part.start)?)).await?;
                Body::read(
                    if part.end < length {
                        Box::new(reader.take(size))
                    } else {
                        reader
                    },
                    size,
                )
            }
        };
        Ok(response)
    }

    /// The part that is asked for, empty if it lies past the end. A header that is malformed or
    /// asks for several parts may be ignored, and is.
    fn range(&self, request: &Request) -> Option<Range<u64>> {
        if request
            .header(header::IF_RANGE)
            .is_some_and(|tag| tag != self.tag)
        {
            return None;
        }
        let (first, last) = request
            .header(header::RANGE)?
            .strip_prefix("bytes=")?
            .trim()
            .split_once('-')?;
        let length = self.length();
        let number = |digits: &str| {
            let sound = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
            sound.then(|| digits.parse().unwrap_or(u64::MAX))
        };
        match (first, last) {
            ("", _) => Some(length.saturating_sub(number(last)?)..length),
            (_, "") => Some(number(first)?..length),
            _ => {
                let (first, last) = (number(first)?, number(last)?);
                (first <= last).then(|| first..last.saturating_add(1).min(length))
            }
        }
    }
}
