//! The XML that we write for structure: elements that hold either text or other elements.

use hexapla_markup::xml::{DECLARATION, escape};

#[derive(Clone, Debug, Default)]
pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) attributes: Vec<(String, String)>,
    pub(crate) text: String,
    pub(crate) children: Vec<Element>,
}

impl Element {
    pub(crate) fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.as_str())
    }

    pub(crate) fn set(&mut self, name: &str, value: impl Into<String>) {
        match self.attributes.iter_mut().find(|(key, _)| key == name) {
            Some((_, old)) => *old = value.into(),
            None => self.attributes.push((name.to_owned(), value.into())),
        }
    }

    pub(crate) fn take(&mut self, name: &str) -> Option<String> {
        let index = self.attributes.iter().position(|(key, _)| key == name)?;
        Some(self.attributes.remove(index).1)
    }

    pub(crate) fn with(mut self, name: &str, value: impl Into<String>) -> Self {
        self.set(name, value);
        self
    }

    pub(crate) fn with_some(mut self, name: &str, value: Option<impl Into<String>>) -> Self {
        if let Some(value) = value {
            self.set(name, value);
        }
        self
    }

    pub(crate) fn with_text(self, text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            ..self
        }
    }

    pub(crate) fn with_children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    /// Visits this element and all below it.
    pub(crate) fn for_each(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        self.children
            .iter_mut()
            .for_each(|child| child.for_each(visit));
    }

    /// A whole document with this as its root.
    pub(crate) fn to_document(&self) -> String {
        let doctype = if self.name == "html" {
            "<!DOCTYPE html>\n"
        } else {
            ""
        };
        let mut out = format!("{DECLARATION}\n{doctype}");
        self.write(0, &mut out);
        out
    }

    /// The element alone, to be set into a document.
    pub(crate) fn to_markup(&self) -> String {
        let mut out = String::new();
        self.write(0, &mut out);
        out
    }

    fn write(&self, depth: usize, out: &mut String) {
        let indent = "  ".repeat(depth);
        out.extend([&indent, "<", &self.name]);
        for (name, value) in &self.attributes {
            out.extend([" ", name, "=\"", &escape(value), "\""]);
        }
        if !self.children.is_empty() {
            out.push_str(">\n");
            self.children
                .iter()
                .for_each(|child| child.write(depth + 1, out));
            out.extend([&indent, "</", &self.name, ">\n"]);
        } else if self.text.is_empty() {
            out.push_str("/>\n");
        } else {
            out.extend([">", &escape(&self.text), "</", &self.name, ">\n"]);
        }
    }
}
