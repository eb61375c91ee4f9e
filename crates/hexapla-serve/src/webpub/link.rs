//! Readium's Link Object, which OPDS 2.0 shares.

use serde::Serialize;

pub(crate) const WEBPUB: &str = "application/webpub+json";

#[derive(Default, Serialize)]
pub(crate) struct Link {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rel: Option<&'static str>,
    pub(crate) href: String,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub(crate) media_type: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) language: Option<String>,
    /// In seconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) duration: Option<f64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) templated: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) properties: Option<Properties>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) alternate: Vec<Link>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) children: Vec<Link>,
}

/// How a spine item is laid out, where that is not as the others are.
#[derive(Serialize)]
pub(crate) struct Properties {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) page: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) layout: Option<&'static str>,
}

impl Link {
    pub(crate) fn new(href: String, media_type: &str) -> Self {
        Self {
            href,
            media_type: Some(media_type.to_owned()),
            ..Self::default()
        }
    }

    pub(crate) fn rel(mut self, rel: &'static str) -> Self {
        self.rel = Some(rel);
        self
    }

    pub(crate) fn titled(mut self, title: &str) -> Self {
        self.title = Some(title.to_owned());
        self
    }
}
