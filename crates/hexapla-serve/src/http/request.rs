//! What a request says: its query, and the headers that negotiate.

use std::borrow::Cow;
use std::str::FromStr;

use hyper::Method;
use hyper::header::{self, HeaderName};
use hyper::http::request::Parts;
use hyper::http::uri::Authority;

use super::{Answer, Refusal};

/// More languages than this in one header are nobody's real wish.
const LANGUAGES: usize = 32;

pub(crate) struct Request(Parts);

impl Request {
    pub(crate) fn new(parts: Parts) -> Self {
        Self(parts)
    }

    pub(crate) fn method(&self) -> &Method {
        &self.0.method
    }

    pub(crate) fn path(&self) -> &str {
        self.0.uri.path()
    }

    pub(crate) fn target(&self) -> &str {
        self.0
            .uri
            .path_and_query()
            .map_or("", |target| target.as_str())
    }

    pub(crate) fn has_header(&self, name: HeaderName) -> bool {
        self.0.headers.contains_key(name)
    }

    pub(crate) fn header(&self, name: HeaderName) -> Option<&str> {
        self.0.headers.get(name)?.to_str().ok()
    }

    /// A header that the request has exactly once.
    pub(super) fn only_header(&self, name: HeaderName) -> Option<&str> {
        let mut lines = self.0.headers.get_all(name).into_iter();
        lines
            .next()
            .filter(|_| lines.next().is_none())?
            .to_str()
            .ok()
    }

    /// The items of a header that is a list, over all its lines.
    pub(crate) fn list(&self, name: HeaderName, separator: char) -> impl Iterator<Item = &str> {
        let lines = self
            .0
            .headers
            .get_all(name)
            .into_iter()
            .filter_map(|line| line.to_str().ok());
        lines
            .flat_map(move |line| line.split(separator))
            .map(str::trim)
    }

    pub(crate) fn authority(&self) -> Option<Authority> {
        let named = self.0.uri.authority().cloned();
        let authority = named.or_else(|| self.header(header::HOST)?.parse().ok())?;
        (!authority.as_str().contains('@')).then_some(authority)
    }

    /// The query's names and values. A blank value, as a form sends it, counts as none.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, str>)> {
        form_urlencoded::parse(self.0.uri.query().unwrap_or("").as_bytes())
            .filter(|(_, value)| !value.is_empty())
    }

    pub(crate) fn parameter(&self, name: &str) -> Option<Cow<'_, str>> {
        self.parameters()
            .filter(|(key, _)| key == name)
            .last()
            .map(|(_, value)| value)
    }

    pub(crate) fn required(&self, name: &str) -> Answer<Cow<'_, str>> {
        self.parameter(name)
            .ok_or_else(|| Refusal::bad_request(format!("the parameter `{name}` is needed")))
    }

    pub(crate) fn number<T: FromStr>(&self, name: &str) -> Answer<Option<T>> {
        let bad =
            |_| Refusal::bad_request(format!("the parameter `{name}` must be a whole number"));
        self.parameter(name)
            .map(|value| value.parse().map_err(bad))
            .transpose()
    }

    /// Whether a parameter is there, as `?exact` or `?exact=true`.
    pub(crate) fn flag(&self, name: &str) -> bool {
        let mut pairs = form_urlencoded::parse(self.0.uri.query().unwrap_or("").as_bytes());
        pairs.any(|(key, value)| key == name && !matches!(&*value, "false" | "0"))
    }

    /// A header's items with their q-values (RFC 9110 §12.4.2). One with a bad value is left out.
    ///
    /// This runs for every file, and allocates nothing. `accept-language` copies each item, and
    /// takes `q=NaN` into its sort.
    fn weighted(&self, name: HeaderName) -> impl Iterator<Item = (&str, f32)> {
        self.list(name, ',').filter_map(|item| {
            let (value, parameter) = item.split_once(';').unwrap_or((item, "q=1"));
            let (_, weight) = parameter
                .split_once('=')
                .filter(|(key, _)| key.trim().eq_ignore_ascii_case("q"))?;
            let weight = weight
                .trim()
                .parse()
                .ok()
                .filter(|weight| (0.0..=1.0).contains(weight))?;
            Some((value.trim(), weight))
        })
    }

    /// `Accept-Language`, best first, without the ranges that it rules out.
    pub(crate) fn languages(&self) -> Vec<&str> {
        let mut ranges: Vec<_> = self
            .weighted(header::ACCEPT_LANGUAGE)
            .filter(|(_, weight)| *weight > 0.0)
            .collect();
        ranges.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranges
            .into_iter()
            .map(|(range, _)| range)
            .take(LANGUAGES)
            .collect()
    }

    pub(crate) fn accepts_gzip(&self) -> bool {
        let weight = |name: &str| {
            self.weighted(header::ACCEPT_ENCODING)
                .find(|(coding, _)| coding.eq_ignore_ascii_case(name))
        };
        weight("gzip")
            .or_else(|| weight("*"))
            .is_some_and(|(_, weight)| weight > 0.0)
    }
}
