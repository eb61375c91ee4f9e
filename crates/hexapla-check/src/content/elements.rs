//! Rules for single elements.

use hexapla_markup::xml::{Node, has_epub_type, ns};

use super::walk::Walk;
use super::within::Within;
use crate::css::{Css, Holds};
use crate::grammar::{Name, Ns};
use crate::navigation;
use crate::rules::content::{
    DISCOURAGED, MATH_WITHOUT_TEXT, NAMELESS_SVG_LINK, UNUSUAL_EPUB_PREFIX,
};
use crate::rules::css::{CONFLICTING_TAGS, UNTITLED_ALTERNATIVE};
use crate::rules::xml::QUESTIONABLE;
use crate::syntax::has_word;
use crate::xml::{attribute, children, own_text, trimmed};

impl<'a> Walk<'a, '_, '_> {
    pub(super) fn html_element(&mut self, node: Node<'a, 'a>, name: &str) {
        match name {
            "style" => self.style(node),
            // Only the first `base` counts.
            "base"
                if !node
                    .prev_siblings()
                    .skip(1)
                    .any(|other| other.has_tag_name("base")) =>
            {
                if let Some(href) = attribute(node, "href") {
                    self.resolvers[0] = self.resolvers[0].rebased(href.value(), href, self.sink);
                }
            }
            _ => {}
        }
        if !self.is_epub_3 {
            return;
        }
        match name {
            "html" => {
                if let Some(uri) = node
                    .lookup_namespace_uri(Some("epub"))
                    .filter(|uri| *uri != ns::EPUB)
                {
                    self.sink.at(
                        UNUSUAL_EPUB_PREFIX,
                        node,
                        format_args!("the prefix `epub` is bound to `{uri}`"),
                    );
                }
            }
            "head" if children(node, "title").next().is_none() => {
                self.sink
                    .at(QUESTIONABLE, node, "the document should have a `title`")
                    .with_hint("add one to `head`");
            }
            "title" if own_text(node).is_empty() => {
                self.sink
                    .invalid(node, "the `title` is empty")
                    .with_hint("name the document");
            }
            "base" | "embed" | "rp" => {
                self.sink.at(
                    DISCOURAGED,
                    node,
                    format_args!("the `{name}` element is discouraged"),
                );
            }
            "body"
                if !self.is_svg_document
                    && node.parent().is_some_and(|parent| {
                        Name::of(parent) == Name(Ns::Svg, "foreignObject")
                    }) =>
            {
                self.sink
                    .invalid(
                        node,
                        "`body` is allowed in `foreignObject` only in an SVG document of its own",
                    )
                    .with_hint("use `div` instead")
                    .citing("EPUB 3.3 §6.2.3");
            }
            "meta" => self.meta(node),
            "link" => self.link(node),
            "script" => self.script(node),
            "form" => self.facts.features.scripted = true,
            "map" => self.map(node),
            "area" => self.area(node),
            "select" if trimmed(node, "multiple").is_none() => {
                let options = children(node, "option")
                    .chain(children(node, "optgroup").flat_map(|group| children(group, "option")));
                self.at_most_one(options, "selected");
            }
            "audio" | "video" => self.at_most_one(children(node, "track"), "default"),
            "nav" if self.duties.is_navigation => {
                self.scope.nav = navigation::TYPES
                    .into_iter()
                    .find(|kind| has_epub_type(node, kind))
            }
            "nav" if self.duties.is_data_navigation => {
                self.scope.nav = Some("region-based").filter(|kind| has_epub_type(node, kind))
            }
            _ => {}
        }
    }

    pub(super) fn other_element(&mut self, node: Node<'a, 'a>, name: Name<'a>) {
        match name {
            Name(Ns::Svg, "style") => self.style(node),
            _ if !self.is_epub_3 => {}
            // The table of `title` reports its own children.
            _ if self.scope.within.has(Within::SVG_TITLE)
                && node
                    .parent()
                    .is_some_and(|parent| Name::of(parent).ns() == Ns::Html) =>
            {
                self.sink
                    .invalid(node, "an SVG `title` may hold HTML elements only")
                    .citing("EPUB 3.3 §6.2.3");
            }
            Name(Ns::Svg, "title") => self.scope.within.add(Within::SVG_TITLE),
            Name(Ns::Math, "math") => {
                self.facts.features.mathml = true;
                let is_annotated = || {
                    children(node, "semantics")
                        .any(|semantics| children(semantics, "annotation-xml").next().is_some())
                };
                if self.sink.wants(MATH_WITHOUT_TEXT)
                    && trimmed(node, "alttext").is_none()
                    && !is_annotated()
                {
                    self.sink.at(
                        MATH_WITHOUT_TEXT,
                        node,
                        "the formula has no text alternative",
                    );
                }
            }
            Name(Ns::Svg, "svg") if !self.is_svg_document => self.facts.features.svg = true,
            Name(Ns::Svg, "svg") if node.parent_element().is_none() => {
                self.facts.features.view_box = trimmed(node, "viewBox").is_some()
            }
            Name(Ns::Svg, "script") => self.script(node),
            Name(Ns::Svg, "a") if self.sink.wants(NAMELESS_SVG_LINK) => {
                let has_name = node.has_attribute((ns::XLINK, "title"))
                    || trimmed(node, "aria-label").is_some();
                if !has_name
                    && !node
                        .descendants()
                        .take(1000)
                        .any(|inner| matches!(inner.tag_name().name(), "title" | "text"))
                {
                    self.sink
                        .at(NAMELESS_SVG_LINK, node, "the link has no accessible name");
                }
            }
            Name(Ns::Epub, local @ ("switch" | "trigger")) => {
                self.facts.features.switch |= local == "switch";
                self.sink
                    .at(QUESTIONABLE, node, format_args!("`{name}` is deprecated"))
                    .with_hint("replace it with HTML")
                    .citing("EPUB 3.3 §A.2");
            }
            Name(Ns::Xinclude, "include") => {
                self.sink
                    .invalid(node, "XInclude is not allowed")
                    .with_hint("put the included text in the document")
                    .citing("EPUB 3.3 §3.9");
            }
            _ => {}
        }
    }

    fn at_most_one(&mut self, elements: impl Iterator<Item = Node<'a, 'a>>, flag: &str) {
        for extra in elements
            .filter_map(|element| attribute(element, flag))
            .skip(1)
        {
            self.sink.invalid(
                extra,
                format_args!("only one of these elements may be `{flag}`"),
            );
        }
    }

    fn style(&mut self, node: Node<'a, 'a>) {
        if trimmed(node, "type")
            .is_some_and(|kind| !kind.is_empty() && !kind.eq_ignore_ascii_case("text/css"))
        {
            return;
        }
        let texts = || node.children().filter(Node::is_text);
        let Some(first) = texts().next() else { return };
        self.facts.features.styled = true;
        let text: String = texts().filter_map(|text| text.text()).collect();
        Css {
            text: &text,
            start: first.range().start,
            is_epub_3: self.is_epub_3,
            facts: &mut self.facts,
            sink: self.sink,
        }
        .check(Holds::Rules);
    }

    fn script(&mut self, node: Node<'a, 'a>) {
        // A script of any other type is a block of data.
        let kind = trimmed(node, "type").unwrap_or("").to_ascii_lowercase();
        self.facts.features.scripted |= kind.is_empty()
            || kind == "module"
            || ["javascript", "ecmascript", "jscript", "livescript"]
                .iter()
                .any(|name| kind.contains(name));
    }

    fn meta(&mut self, node: Node<'a, 'a>) {
        if trimmed(node, "name") == Some("viewport") {
            let content = trimmed(node, "content").unwrap_or("").to_owned();
            self.facts
                .viewports
                .push((self.sink.position(node.range().start), content));
        }
        let is_charset = trimmed(node, "charset").is_some();
        if is_charset || has_word(trimmed(node, "http-equiv"), "content-type") {
            let earlier = self.encoding_is_by_charset.replace(is_charset);
            if earlier.is_some_and(|was_charset| was_charset || is_charset) {
                self.sink
                    .invalid(node, "the encoding is declared more than once")
                    .with_hint("keep `<meta charset=\"utf-8\"/>` alone");
            }
        }
    }

    fn link(&mut self, node: Node<'a, 'a>) {
        let rel = trimmed(node, "rel");
        let class = trimmed(node, "class");
        if has_word(rel, "stylesheet")
            && has_word(rel, "alternate")
            && trimmed(node, "title").is_none_or(str::is_empty)
        {
            self.sink.at(
                UNTITLED_ALTERNATIVE,
                node,
                "the alternative style sheet has no title",
            );
        }
        for [one, other] in [["day", "night"], ["horizontal", "vertical"]] {
            if has_word(class, one) && has_word(class, other) {
                self.sink.at(
                    CONFLICTING_TAGS,
                    node,
                    format_args!("the classes `{one}` and `{other}` contradict each other"),
                );
            }
        }
        if trimmed(node, "sizes").is_some()
            && !has_word(rel, "icon")
            && !has_word(rel, "apple-touch-icon")
        {
            self.sink
                .invalid(node, "`sizes` is only for a link with `rel=\"icon\"`");
        }
    }

    fn area(&mut self, node: Node<'a, 'a>) {
        let count = trimmed(node, "coords").map_or(0, |coords| coords.split(',').count());
        let shape = trimmed(node, "shape").map(str::to_ascii_lowercase);
        let wanted = match shape.as_deref() {
            Some("default") if count != 0 => "no",
            Some("circle") if count != 3 => "three",
            Some("rect") if count != 4 => "four",
            None if count != 4 && count != 0 => "four",
            Some("poly") if count < 6 || count % 2 == 1 => "three or more pairs of",
            _ => return,
        };
        self.sink.invalid(
            node,
            format_args!("an `area` of this shape takes {wanted} coordinates, not {count}"),
        );
    }

    fn map(&mut self, node: Node<'a, 'a>) {
        let Some(name) = trimmed(node, "name") else {
            return;
        };
        if !self.map_names.insert(name) {
            self.sink.invalid(
                node,
                format_args!("an earlier `map` has the name `{name}` too"),
            );
        }
        if trimmed(node, "id").is_some_and(|id| id != name) {
            self.sink
                .invalid(node, "the `id` and `name` of a `map` must be the same");
        }
    }
}
