//! XHTML 1.1 as HTML. Elements are renamed and never added, moved or removed, so CFIs hold.

use std::collections::HashSet;

use hexapla_markup::xml::{self, Node, escape, ns};

use super::hints::{self, Hints};
use super::styles::{self, Styles};
use super::vocabulary;
use crate::css;
use hexapla_markup::splice::{self, Splices};

pub(super) struct Upgrader<'a> {
    /// The document's style sheets, least weighty first.
    styles: &'a [&'a Styles],
    /// For an empty `title`.
    title: &'a str,
    /// Every `id` that the document has.
    old_ids: HashSet<&'a str>,
    /// Those that an upgraded element has so far.
    given_ids: HashSet<&'a str>,
    has_charset: bool,
    loose_lists: HashSet<Node<'a, 'a>>,
    pub(super) splices: Splices,
    /// The obsolete elements that were met.
    pub(super) replaced: HashSet<String>,
    /// The elements whose order of characters was overridden, and that cannot become `bdo`.
    pub(super) lost: Vec<String>,
}

/// Whether an element's characters are shown in its direction, whatever their own is.
#[derive(PartialEq)]
enum Order {
    Natural,
    Overridden,
}

impl<'a> Upgrader<'a> {
    pub(super) fn run(root: Node<'a, 'a>, styles: &'a [&'a Styles], title: &'a str) -> Self {
        let old_ids = root
            .descendants()
            .filter_map(|node| node.attribute("id"))
            .collect();
        let mut upgrader = Self {
            styles,
            title,
            old_ids,
            given_ids: HashSet::new(),
            has_charset: false,
            loose_lists: HashSet::new(),
            splices: Splices::default(),
            replaced: HashSet::new(),
            lost: Vec::new(),
        };
        for element in root
            .descendants()
            .filter(|node| node.tag_name().namespace() == Some(ns::XHTML))
        {
            upgrader.element(element);
        }
        upgrader
    }

    fn element(&mut self, element: Node<'a, 'a>) {
        let written = element.tag_name().name();
        let old = written.to_ascii_lowercase();
        let mut hints = Hints::new();
        let mut tag = self.stand_in(element, &old, &mut hints).unwrap_or(&old);
        if self.move_direction(element) == Order::Overridden {
            match tag {
                "span" | "bdo" => tag = "bdo",
                _ => self.lost.push(old.clone()),
            }
        }
        if tag != written {
            self.splices.rename(element, tag);
        }
        hints::inherited(element, &mut hints);
        match tag {
            "meta" => return self.meta(element),
            "title" => self.title(element),
            "link" if !element.has_attribute("rel") => {
                self.splices.set_attribute(element, "rel", "related")
            }
            "map" if !element.has_attribute("name") => {
                self.splices.set_attribute(
                    element,
                    "name",
                    element.attribute("id").unwrap_or("map"),
                );
            }
            _ => {}
        }
        self.attributes(element, tag, &mut hints);
        self.style(element, hints);
    }

    /// The name for an element that HTML does not allow here. Its look goes into `hints`.
    fn stand_in(
        &mut self,
        element: Node<'a, 'a>,
        old: &str,
        hints: &mut Hints,
    ) -> Option<&'static str> {
        if vocabulary::is_loose_list(element) {
            self.loose_lists.insert(element);
        }
        let list = if old == "dl" {
            Some(element)
        } else {
            element.parent()
        };
        let in_loose_list = list.is_some_and(|list| self.loose_lists.contains(&list));
        let (name, style) = vocabulary::stand_in(element, old, in_loose_list)?;
        hints.extend(
            style
                .iter()
                .map(|&(property, value)| (property, value.to_owned())),
        );
        if vocabulary::is_replaceable(old) {
            let own = element.attribute("class").unwrap_or_default();
            let classes = format!("{own} {}", styles::class_for(old));
            self.splices
                .set_attribute(element, "class", classes.trim_start());
            self.replaced.insert(old.to_owned());
        }
        Some(name)
    }

    /// Writes the direction that styles give an element as its `dir`.
    fn move_direction(&mut self, element: Node) -> Order {
        let direction = self.bidi(element, "direction");
        let Some(direction @ ("ltr" | "rtl")) = direction.as_deref() else {
            return Order::Natural;
        };
        self.splices.set_attribute(element, "dir", direction);
        match self.bidi(element, "unicode-bidi") {
            Some(value) if value.contains("override") => Order::Overridden,
            _ => Order::Natural,
        }
    }

    fn attributes(&mut self, element: Node<'a, 'a>, tag: &str, hints: &mut Hints) {
        for attribute in element.attributes() {
            let name = attribute.name();
            let value = attribute.value();
            // None keeps the attribute, and an empty text removes it.
            let replacement = match (attribute.namespace(), name) {
                (Some(ns::XML), "lang") if value.contains('_') => {
                    Some(format!("xml:lang=\"{}\"", escape(&value.replace('_', "-"))))
                }
                (Some(_), _) => None,
                // Where the two differ, XML's has always been the one that counts.
                (_, "lang") => {
                    let language = element.attribute((ns::XML, "lang")).unwrap_or(value);
                    let language = language.replace('_', "-");
                    (language != value).then(|| format!("lang=\"{}\"", escape(&language)))
                }
                (_, "id") if is_id(value) && self.given_ids.insert(value) => None,
                (_, "name") if tag == "a" => self.anchor_name(element, value),
                (_, "usemap") if tag == "img" && !value.starts_with('#') => {
                    Some(format!("usemap=\"#{}\"", escape(value)))
                }
                _ if name != "id" && vocabulary::allows(element, tag, name, value) => None,
                _ => Some(obsolete(element, tag, name, value, hints)),
            };
            if let Some(replacement) = replacement {
                self.splices.replace(attribute.range(), replacement);
            }
        }
    }

    /// What replaces the `name` of an `a`, if anything must.
    fn anchor_name(&mut self, element: Node, name: &'a str) -> Option<String> {
        if !is_id(name) || self.old_ids.contains(name) {
            Some(String::new())
        } else if !element.has_attribute("id") && self.given_ids.insert(name) {
            Some(format!("id=\"{}\"", escape(name)))
        } else {
            // The element has another id, and links may still use this name.
            None
        }
    }

    /// The value that styles give `direction` or `unicode-bidi`.
    fn bidi(&self, element: Node, property: &str) -> Option<String> {
        let own = element
            .attribute("style")
            .filter(|style| style.contains(property));
        let own = own.and_then(|style| {
            css::declarations(style)
                .into_iter()
                .rfind(|it| it.property == property)
        });
        let ruled = || {
            self.styles
                .iter()
                .rev()
                .find_map(|sheet| sheet.bidi(element, property))
        };
        own.map(|it| it.value)
            .or_else(ruled)
            .map(str::to_ascii_lowercase)
    }

    /// Puts into `style` the hints that no rule overrode, and takes out what `dir` says now.
    fn style(&mut self, element: Node, mut hints: Hints) {
        hints.retain(|(property, _)| {
            !self
                .styles
                .iter()
                .any(|sheet| sheet.sets(element, property))
        });
        let own = element.attribute("style").unwrap_or_default();
        let mut bidi = Splices::default();
        if own.contains("direction") || own.contains("unicode-bidi") {
            for declaration in css::declarations(own).into_iter().filter(styles::is_bidi) {
                bidi.replace(declaration.range, "");
            }
        }
        if !hints.is_empty() || !bidi.is_empty() {
            let hints: String = hints
                .iter()
                .map(|(property, value)| format!("{property}: {value}; "))
                .collect();
            self.splices
                .set_attribute(element, "style", (hints + &bidi.apply(own)).trim());
        }
    }

    /// HTML has few pragmas, and wants a name and a content on every other `meta`.
    fn meta(&mut self, element: Node) {
        let get = |name| xml::attribute(element, name);
        let pragma = get("http-equiv").map(str::to_ascii_lowercase);
        let content = get("content").or(get("value")).unwrap_or_default();
        let pair = |key, name: &str, content| {
            format!(
                " {key}=\"{}\" content=\"{}\"",
                escape(name),
                escape(content)
            )
        };
        let attributes = match pragma.as_deref() {
            _ if get("charset").is_some() || pragma.as_deref() == Some("content-type") => {
                // A document may state its encoding only once.
                if !std::mem::replace(&mut self.has_charset, true) {
                    " charset=\"utf-8\"".to_owned()
                } else {
                    pair("name", "charset", "utf-8")
                }
            }
            Some(known @ ("refresh" | "default-style")) => pair("http-equiv", known, content),
            other => pair(
                "name",
                get("name").or(other).or(get("property")).unwrap_or("note"),
                content,
            ),
        };
        for attribute in element.attributes() {
            self.splices.remove_attribute(&attribute);
        }
        self.splices
            .insert(splice::name_range(element).end, attributes);
    }

    fn title(&mut self, element: Node) {
        if xml::text_of(element).is_empty() {
            let name = element
                .document()
                .input_text()
                .get(splice::name_range(element))
                .unwrap_or("title");
            let title = escape(self.title);
            match splice::content_range(element) {
                Some(content) => self.splices.insert(content.start, title),
                None => self.splices.replace(
                    element.range().end - 2..element.range().end,
                    format!(">{title}</{name}>"),
                ),
            }
        }
    }
}

fn is_id(value: &str) -> bool {
    !value.is_empty() && !value.contains(char::is_whitespace)
}

/// What replaces an attribute that HTML does not allow. Its look, if it has one, goes into `hints`.
fn obsolete(element: Node, tag: &str, name: &str, value: &str, hints: &mut Hints) -> String {
    let before = hints.len();
    hints::of_attribute(element, &name.to_ascii_lowercase(), value, hints);
    if hints.len() == before {
        as_data(element, name, value)
    } else if (tag, name) == ("table", "border") {
        // The one value that HTML allows, which still draws the cells' borders.
        "border=\"1\"".to_owned()
    } else {
        String::new()
    }
}

/// Keeps what an obsolete attribute said, where it does no harm.
fn as_data(element: Node, name: &str, value: &str) -> String {
    let data = format!("data-{}", name.to_lowercase());
    let mut others = element.attributes().map(|other| other.name());
    let clashes =
        others.any(|other| other == data || (other < name && other.eq_ignore_ascii_case(name)));
    if clashes || matches!(name, "shape" | "version") {
        return String::new();
    }
    format!("{data}=\"{}\"", escape(value))
}
