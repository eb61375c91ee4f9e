//! From a URL as it is written to its target, with the rules that need no other file.

use hexapla::ContainerPath;
use hexapla_container::url;
use hexapla_markup::references::Kind;
use unicode_normalization::UnicodeNormalization;

use super::{Reference, ResolvedUrl, Target, url_syntax};
use crate::rules::resources::{FILE_URL, INVALID_URL, LEAKING_URL, URL_QUERY};
use crate::sink::{Located, Sink};
use crate::xml::CheckedFile;

/// Resolves the URLs of one file.
#[derive(Clone)]
pub(crate) struct Resolver {
    base: Option<Target>,
    /// A lone document has no container to leak out of.
    in_container: bool,
}

impl Resolver {
    /// For the files in `META-INF`, whose URLs are relative to the root.
    pub(crate) fn at_root() -> Self {
        Self {
            base: None,
            in_container: true,
        }
    }

    pub(crate) fn new(file: &CheckedFile<'_>) -> Self {
        Self {
            base: Some(Target::Local(file.path.clone())),
            in_container: file.in_container,
        }
    }

    /// The resolver under a `base` element or an `xml:base` attribute.
    pub(crate) fn rebased(&self, base: &str, place: impl Located, sink: &mut Sink<'_>) -> Self {
        let base = base.trim_ascii();
        let is_folder = base.ends_with('/') || matches!(base.rsplit('/').next(), Some("." | ".."));
        let file = if is_folder {
            format!("{}/index", base.trim_end_matches('/'))
        } else {
            base.to_owned()
        };
        let base = self
            .resolve(&file, place, sink)
            .map(|link| link.target)
            .or_else(|| self.base.clone());
        Self { base, ..*self }
    }

    /// Resolves a URL, and notes its place for the rules that follow it later.
    pub(crate) fn reference(
        &self,
        kind: Kind,
        written: &str,
        offset: usize,
        sink: &mut Sink<'_>,
    ) -> Option<Reference> {
        let link = self.resolve(written, offset, sink)?;
        Some(Reference::new(kind, link, written, sink.position(offset)))
    }

    /// `None` when the URL has no target, which is then reported.
    pub(crate) fn resolve(
        &self,
        written: &str,
        place: impl Located,
        sink: &mut Sink<'_>,
    ) -> Option<ResolvedUrl> {
        let written = written.trim_matches(|c| c <= ' ');
        let offset = place.offset();
        let scheme = url::scheme(written);
        if scheme.is_some_and(|scheme| scheme.eq_ignore_ascii_case("data")) {
            let media_type = written["data:".len()..]
                .split([',', ';'])
                .next()
                .unwrap_or("")
                .trim_ascii();
            let media_type = if media_type.is_empty() {
                "text/plain"
            } else {
                media_type
            };
            return Some(ResolvedUrl {
                target: Target::Data(media_type.to_ascii_lowercase().into()),
                fragment: None,
            });
        }
        if let Some(fault) = url_syntax::fault(written, scheme) {
            sink.at(
                INVALID_URL,
                offset,
                format_args!("`{written}` is not a valid URL: {fault}"),
            );
        }
        if scheme.is_some_and(|scheme| scheme.eq_ignore_ascii_case("file")) {
            sink.at(
                FILE_URL,
                offset,
                format_args!("`{written}` names a file on somebody's computer"),
            );
        }
        match (&self.base, scheme) {
            (_, Some(_)) => Some(remote(written)),
            _ if written.starts_with("//") => Some(remote(&format!("https:{written}"))),
            (Some(Target::Remote(base)), _) => {
                let folder = base
                    .rsplit_once('/')
                    .filter(|(folder, _)| !folder.ends_with('/'));
                Some(remote(&format!(
                    "{}/{written}",
                    folder.map_or(&**base, |(folder, _)| folder)
                )))
            }
            (base, _) => self.local(base.as_ref().and_then(Target::path), written, offset, sink),
        }
    }

    fn local(
        &self,
        base: Option<&ContainerPath>,
        written: &str,
        offset: usize,
        sink: &mut Sink<'_>,
    ) -> Option<ResolvedUrl> {
        let local = match url::resolve(base, written) {
            url::Target::Local(local) => Some(local),
            _ => None,
        };
        if self.in_container
            && local
                .as_ref()
                .map_or(written.starts_with('/'), |local| local.leaks)
        {
            sink.at(
                LEAKING_URL,
                offset,
                format_args!("`{written}` leads out of the book"),
            );
            local.as_ref()?;
        }
        if local.as_ref().is_some_and(|local| local.has_query) {
            sink.at(
                URL_QUERY,
                offset,
                format_args!("the relative URL `{written}` has a query"),
            );
        }
        // The shared resolver forgives empty segments; a reading system need not.
        let path = written.split(['?', '#']).next().unwrap_or(written);
        Some(
            match local.filter(|_| !path.ends_with('/') && !path.contains("//")) {
                Some(local) => ResolvedUrl {
                    target: Target::Local(composed(local.href.path())),
                    fragment: local.href.fragment().map(Box::from),
                },
                None => ResolvedUrl {
                    target: Target::Local(ContainerPath::normalized(path)),
                    fragment: None,
                },
            },
        )
    }
}

fn remote(absolute: &str) -> ResolvedUrl {
    let (resource, fragment) = absolute.split_once('#').unwrap_or((absolute, ""));
    // The scheme and the host know no letter case.
    let host = resource.find(':').map_or(0, |colon| colon + 1);
    let host_length = resource[host..]
        .strip_prefix("//")
        .map_or(0, |rest| 2 + rest.find(['/', '?']).unwrap_or(rest.len()));
    let (origin, rest) = resource.split_at(host + host_length);
    let resource = &(origin.to_ascii_lowercase() + rest);
    let resource = match resource.strip_prefix("file:") {
        Some(path) => format!("file:///{}", path.trim_start_matches('/')).into(),
        None => url::decode(resource),
    };
    ResolvedUrl {
        target: Target::Remote(resource.into()),
        fragment: (!fragment.is_empty()).then(|| fragment.into()),
    }
}

/// A path in Unicode's composed form (NFC), in which names and references are compared.
pub(crate) fn composed(path: &ContainerPath) -> ContainerPath {
    if path.as_str().is_ascii() {
        return path.clone();
    }
    ContainerPath::normalized(&path.as_str().nfc().collect::<String>())
}
