//! Which of a content document's URLs are followed, and in what role.

use hexapla_markup::references::{self, Kind};
use hexapla_markup::xml::Node;

use super::walk::Walk;
use crate::css;
use crate::grammar::{Name, Ns};
use crate::model::url_syntax::is_registered_scheme;
use crate::model::{Reference, Role};
use crate::rules::navigation::REMOTE_LINK;
use crate::rules::resources::{DATA_URL, EMPTY_URL, UNKNOWN_SCHEME};
use crate::xml::trimmed;

impl<'a> Walk<'a, '_, '_> {
    pub(super) fn note_urls(&mut self, node: Node<'a, 'a>, owner: Name<'a>) {
        // A data URL that is wrapped after its comma looks like more candidates of a `srcset`.
        let mut is_data = false;
        references::in_node(node, |found| {
            if found.attribute == Some("srcset") {
                if is_data {
                    return;
                }
                is_data = found.url.starts_with("data:") && !found.url.contains(',');
            }
            let resolver = &self.resolvers[self.scope.resolver];
            if found.attribute.is_none()
                || (found.attribute == Some("style") && owner.ns() == Ns::Html)
            {
                return css::note_url(&found, resolver, &mut self.facts, self.sink);
            }
            if found.kind == Kind::Link {
                resolver.resolve(&found.url, found.range.start, self.sink);
            }
            if !self.follows(&found, node, owner) {
                return;
            }
            if matches!(found.url.trim_ascii(), "" | ".") && owner.ns() == Ns::Html {
                if found.url.trim_ascii().is_empty() && found.kind == Kind::Hyperlink {
                    self.sink.at(EMPTY_URL, node, "the link's URL is empty");
                }
                return;
            }
            let Some(mut reference) =
                resolver.reference(found.kind, &found.url, found.range.start, self.sink)
            else {
                return;
            };
            let is_kept = match found.kind {
                Kind::Hyperlink => self.hyperlink(&mut reference),
                _ => self.resource(&mut reference, node, owner, found.attribute),
            };
            if is_kept {
                self.facts.references.push(reference);
            }
        });
    }

    /// URLs that reading systems do without, such as that of `link rel="next"`, are not followed.
    fn follows(
        &self,
        found: &references::Reference<'_>,
        node: Node<'_, '_>,
        owner: Name<'_>,
    ) -> bool {
        match (found.kind, found.attribute) {
            (_, Some("style" | "background" | "imagesrcset" | "cursor")) => false,
            (Kind::Link | Kind::Other | Kind::Base | Kind::ClipPath | Kind::Element, _) => false,
            // A paint with a colour to fall back on needs no server.
            (Kind::Paint, Some(name)) => trimmed(node, name)
                .is_some_and(|paint| paint.ends_with(')') && !paint.contains(") ")),
            (_, attribute) if owner.ns() == Ns::Math => attribute == Some("altimg"),
            (Kind::Hyperlink | Kind::Image | Kind::Stylesheet | Kind::Font | Kind::Symbol, _) => {
                true
            }
            _ => self.is_epub_3 || owner.local() == "object",
        }
    }

    /// Tells whether the link is still to be followed.
    fn hyperlink(&mut self, reference: &mut Reference) -> bool {
        let target = &reference.link.target;
        if target.is_data() {
            reference.report(DATA_URL, self.sink, "a hyperlink cannot have a data URL");
            return false;
        }
        if let Some(scheme) = target
            .scheme()
            .filter(|scheme| !is_registered_scheme(scheme))
        {
            reference.report(
                UNKNOWN_SCHEME,
                self.sink,
                format_args!("`{scheme}` is not a registered URL scheme"),
            );
        }
        match self.scope.nav {
            Some(kind) if target.is_remote() && self.duties.is_navigation => {
                reference.report(
                    REMOTE_LINK,
                    self.sink,
                    format_args!("the `{kind}` nav links to `{target}`, outside the book"),
                );
            }
            Some("toc") => reference.role = Role::Contents,
            Some("region-based") => reference.role = Role::Region,
            _ => {}
        }
        true
    }

    fn resource(
        &mut self,
        reference: &mut Reference,
        node: Node<'_, '_>,
        owner: Name<'_>,
        attribute: Option<&str>,
    ) -> bool {
        let features = &mut self.facts.features;
        features.styled |= reference.kind == Kind::Stylesheet;
        features.remote |= reference.link.target.is_remote()
            && !matches!(reference.kind, Kind::Stylesheet | Kind::Cite);
        if !self.is_epub_3 || owner.ns() != Ns::Html {
            return true;
        }
        let parent = node
            .parent()
            .filter(|_| matches!(owner.local(), "img" | "source"));
        reference.role = match (owner.local(), parent) {
            ("img", Some(parent)) if parent.tag_name().name() == "picture" => Role::PictureImage,
            ("source", Some(_)) if attribute == Some("srcset") => Role::PictureSource,
            ("source", Some(parent)) => Role::Source(parent.id().get()),
            ("object", _) if has_palpable_content(node) => Role::WithFallback,
            _ => Role::Plain,
        };
        if matches!(owner.local(), "source" | "object" | "embed") {
            reference.declared_type = trimmed(node, "type").map(Box::from);
        }
        true
    }
}

/// Whether an `object` has something to show in its stead (HTML §3.2.5.2.8).
fn has_palpable_content(object: Node<'_, '_>) -> bool {
    let mut pending = vec![object];
    while let Some(parent) = pending.pop() {
        for node in parent
            .children()
            .filter(|node| trimmed(*node, "hidden").is_none())
        {
            match node.tag_name().name() {
                "" if node.is_text()
                    && node
                        .text()
                        .is_some_and(|text| !text.trim_ascii().is_empty()) =>
                {
                    return true;
                }
                "audio" | "canvas" | "embed" | "iframe" | "img" | "math" | "object" | "picture"
                | "svg" | "video" => return true,
                "" | "script" | "style" | "template" => {}
                _ => pending.push(node),
            }
        }
    }
    false
}
