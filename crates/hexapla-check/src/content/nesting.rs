//! What HTML forbids or requires at any depth inside an element.

use hexapla_markup::xml::Node;

use super::walk::Walk;
use super::within::{FORBIDDEN, Within};
use crate::xml::trimmed;

fn is_interactive(node: Node<'_, '_>, name: &str) -> bool {
    match name {
        "a" | "button" | "details" | "embed" | "iframe" | "label" | "menu" | "select"
        | "textarea" => true,
        "audio" | "video" => trimmed(node, "controls").is_some(),
        "img" | "object" => trimmed(node, "usemap").is_some(),
        "input" => !trimmed(node, "type").is_some_and(|kind| kind.eq_ignore_ascii_case("hidden")),
        _ => false,
    }
}

impl Walk<'_, '_, '_> {
    pub(super) fn nesting(&mut self, node: Node<'_, '_>, name: &str) {
        if matches!(name, "p" | "span" | "div" | "li" | "td" | "br" | "i" | "em") {
            return;
        }
        let within = self.scope.within;
        for (index, (ancestor, forbidden)) in FORBIDDEN.into_iter().enumerate() {
            let bit = Within(1 << index);
            let is_forbidden = || match self.is_epub_3 {
                true => {
                    forbidden.contains(&name) || (forbidden == ["*"] && is_interactive(node, name))
                }
                false => (ancestor, name) == ("a", "a"),
            };
            if within.has(bit) && is_forbidden() {
                self.sink
                    .invalid(
                        node,
                        format_args!("`{name}` is not allowed anywhere inside `{ancestor}`"),
                    )
                    .with_hint("move it out");
            }
            if ancestor == name {
                self.scope.within.add(bit);
            }
        }
        if name == "a" && trimmed(node, "href").is_some() {
            self.scope.within.add(Within::LINK);
        } else if self.is_epub_3 && name == "area" && !within.has(Within::MAP) {
            self.sink.invalid(node, "`area` must be inside a `map`");
        } else if self.is_epub_3
            && name == "img"
            && !within.has(Within::LINK)
            && trimmed(node, "ismap").is_some()
        {
            self.sink
                .invalid(node, "`img` with `ismap` must be inside a link");
        }
    }
}
