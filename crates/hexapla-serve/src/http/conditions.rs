//! Validators, and the preconditions that are held against them (RFC 9110 §8.8, §13).

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use hyper::StatusCode;
use hyper::header::{self, HeaderMap, HeaderName, HeaderValue};

use super::{Answer, Refusal, Request};

/// What tells one state of a resource from another. The default is that of a resource with none.
#[derive(Default)]
pub(crate) struct Validators {
    /// The entity tag, with its quotes and without `W/`.
    tag: Option<String>,
    is_weak: bool,
    /// In whole seconds, as HTTP has it.
    modified: Option<SystemTime>,
}

impl Validators {
    /// For content whose every byte `version` stands for.
    pub(crate) fn strong(version: &str) -> Self {
        Self {
            tag: Some(format!("\"{version}\"")),
            ..Self::default()
        }
    }

    /// For content that says the same under one `version`, though its bytes may differ.
    pub(crate) fn weak(version: &str) -> Self {
        Self {
            is_weak: true,
            ..Self::strong(version)
        }
    }

    /// A time in the future counts as now (§8.8.2.1), and one before 1970 as 1970.
    pub(crate) fn modified(mut self, time: SystemTime) -> Self {
        let age = time.min(SystemTime::now()).duration_since(UNIX_EPOCH);
        let seconds = age.map_or(0, |age| age.as_secs());
        self.modified = Some(UNIX_EPOCH + Duration::from_secs(seconds));
        self
    }

    /// Sets `ETag` and `Last-Modified`.
    pub(crate) fn describe(&self, headers: &mut HeaderMap) {
        let weakness = if self.is_weak { "W/" } else { "" };
        let tag = self.tag.as_ref().map(|tag| format!("{weakness}{tag}"));
        let date = self.modified.map(httpdate::fmt_http_date);
        for (name, value) in [(header::ETAG, tag), (header::LAST_MODIFIED, date)] {
            if let Some(value) = value.and_then(|it| HeaderValue::try_from(it).ok()) {
                headers.insert(name, value);
            }
        }
    }

    /// Steps 1 to 4 of §13.2.2. It refuses when the resource is not the one that the client
    /// expects, and is true when the client has it already. A tag always overrides a date.
    pub(crate) fn is_held(&self, request: &Request) -> Answer<bool> {
        let has_changed_since = |name| Some(self.modified? > date(request, name)?);
        let is_expected = match lists(request, header::IF_MATCH, |it| self.is_strongly(it)) {
            Some(is_listed) => is_listed,
            None => has_changed_since(header::IF_UNMODIFIED_SINCE) != Some(true),
        };
        if !is_expected {
            let cause = "this is not the version that the request's precondition asks for";
            return Err(Refusal::new(StatusCode::PRECONDITION_FAILED, cause));
        }
        Ok(
            match lists(request, header::IF_NONE_MATCH, |it| self.is_weakly(it)) {
                Some(is_listed) => is_listed,
                None => has_changed_since(header::IF_MODIFIED_SINCE) == Some(false),
            },
        )
    }

    /// Step 5: whether a part may be sent, or `If-Range` shows that the client's rest is stale.
    pub(super) fn allows_range(&self, request: &Request) -> bool {
        if !request.has_header(header::IF_RANGE) {
            return true;
        }
        // Within the second of a change, there may be another with the same date (§8.8.2.2).
        let is_settled = |time: SystemTime| time.elapsed().is_ok_and(|age| age.as_secs() > 0);
        match date(request, header::IF_RANGE) {
            Some(date) => self.modified == Some(date) && is_settled(date),
            None => request
                .header(header::IF_RANGE)
                .is_some_and(|tag| self.is_strongly(tag)),
        }
    }

    fn is_strongly(&self, tag: &str) -> bool {
        !self.is_weak && self.tag.as_deref() == Some(tag)
    }

    fn is_weakly(&self, tag: &str) -> bool {
        self.tag.as_deref() == Some(tag.strip_prefix("W/").unwrap_or(tag))
    }
}

/// Whether a list of tags has `*` or one that `is_ours`; `None` without such a header.
fn lists(request: &Request, name: HeaderName, is_ours: impl Fn(&str) -> bool) -> Option<bool> {
    let is_there = request.has_header(name.clone());
    is_there.then(|| {
        request
            .list(name, ',')
            .any(|tag| tag == "*" || is_ours(tag))
    })
}

/// A header that is not exactly one date is ignored (§13.1.3, §13.1.4).
fn date(request: &Request, name: HeaderName) -> Option<SystemTime> {
    httpdate::parse_http_date(request.only_header(name)?).ok()
}
