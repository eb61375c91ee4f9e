//! XHTML 1.1 as HTML. Elements are renamed and never added, moved or removed, so CFIs hold.

use std::collections::{BTreeSet, HashSet};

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
    /// The `id`s that the document has, and those that have been met or given.
    ids: (HashSet<&'a str>, HashSet<&'a str>),
    loose_lists: HashSet<Node<'a, 'a>>,
    pub(super) splices: Splices,
    /// The obsolete elements that were met.
    pub(super) replaced: BTreeSet<String>,
    /// The elements whose order of characters was overridden, and that cannot become `bdo`.
    pub(super) lost: Vec<String>,
}

impl<'a> Upgrader<'a> {
    pub(super) fn run(root: Node<'a, 'a>, styles: &'a [&'a Styles], title: &'a str) -> Self {
        let ids = root
            .descendants()
            .filter_map(|node| node.attribute("id"))
            .collect();
        let mut upgrader = Self {
            styles,
            title,
            ids: (ids, HashSet::new()),
            loose_lists: HashSet::new(),
            splices: Splices::default(),
            replaced: BTreeSet::new(),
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
        if vocabulary::is_loose_list(element) {
            self.loose_lists.insert(element);
        }
        let list = if old == "dl" {
            Some(element)
        } else {
            element.parent()
        };
        let in_loose_list = list.is_some_and(|list| self.loose_lists.contains(&list));
        let mut hints = Hints::new();
        let mut tag = old.as_str();
        if let Some((name, style)) = vocabulary::stand_in(element, &old, in_loose_list) {
            tag = name;
            hints.extend(
                style
                    .iter()
                    .map(|(property, value)| (*property, (*value).to_owned())),
            );
            if vocabulary::is_replaceable(&old) {
                let classes = format!(
                    "{} {}",
                    element.attribute("class").unwrap_or_default(),
                    styles::class_for(&old)
                );
                self.splices
                    .set_attribute(element, "class", classes.trim_start());
                self.replaced.insert(old.clone());
            }
        }
        let direction = self
            .bidi(element, "direction")
            .filter(|value| matches!(&**value, "ltr" | "rtl"));
        if let Some(direction) = direction {
            self.splices.set_attribute(element, "dir", &direction);
            if self
                .bidi(element, "unicode-bidi")
                .is_some_and(|value| value.contains("override"))
            {
                match tag {
                    "span" | "bdo" => tag = "bdo",
                    _ => self.lost.push(old.clone()),
                }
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

    fn attributes(&mut self, element: Node<'a, 'a>, tag: &str, hints: &mut Hints) {
        for attribute in element.attributes() {
            let (name, value) = (attribute.name(), attribute.value());
            let replacement = match (attribute.namespace(), name) {
                (Some(ns::XML), "lang") if value.contains('_') => {
                    format!("xml:lang=\"{}\"", escape(&value.replace('_', "-")))
                }
                (Some(_), _) => continue,
                // Where the two differ, XML's has always been the one that counts.
                (_, "lang") => {
                    let tag = element
                        .attribute((ns::XML, "lang"))
                        .unwrap_or(value)
                        .replace('_', "-");
                    if tag == value {
                        continue;
                    }
                    format!("lang=\"{}\"", escape(&tag))
                }
                (_, "id") if is_id(value) && self.ids.1.insert(value) => continue,
                (_, "name") if tag == "a" => {
                    let free =
                        !element.has_attribute("id") && is_id(value) && !self.ids.0.contains(value);
                    if free && self.ids.1.insert(value) {
                        format!("id=\"{}\"", escape(value))
                    } else if is_id(value) && !self.ids.0.contains(value) {
                        // The element has another id, and links may still use this name.
                        continue;
                    } else {
                        String::new()
                    }
                }
                (_, "usemap") if tag == "img" && !value.starts_with('#') => {
                    format!("usemap=\"#{}\"", escape(value))
                }
                _ if name != "id" && vocabulary::allows(element, tag, name, value) => continue,
                _ => {
                    let before = hints.len();
                    hints::of_attribute(element, &name.to_ascii_lowercase(), value, hints);
                    match (tag, name) {
                        ("table", "border") if hints.len() > before => "border=\"1\"".to_owned(),
                        _ if hints.len() > before => String::new(),
                        _ => as_data(element, name, value),
                    }
                }
            };
            self.splices.replace(attribute.range(), replacement);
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
                if self.ids.1.insert("meta charset") {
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
