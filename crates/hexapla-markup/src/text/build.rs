//! From a parsed document to its text, in one pass.

use super::utf16::{self, Utf16Index};
use super::{Block, Chunk, DocumentText, Element, OBJECT, is_blank};
use crate::xml::{self, Document, Node, ns};

/// Elements whose content a reader does not read.
fn is_unread(name: &str) -> bool {
    matches!(
        name,
        "head"
            | "script"
            | "style"
            | "template"
            | "rt"
            | "rp"
            | "rtc"
            | "title"
            | "desc"
            | "defs"
            | "metadata"
            | "annotation"
            | "annotation-xml"
            | "case"
    )
}

fn is_object(name: &str) -> bool {
    matches!(
        name,
        "img" | "image" | "video" | "audio" | "iframe" | "embed" | "object" | "canvas"
    )
}

fn is_block(name: &str) -> bool {
    matches!(
        name,
        "address" | "article" | "aside" | "blockquote" | "body" | "caption" | "center" | "dd" | "details" | "dialog" | "dir" | "div"
            | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
            | "header" | "hgroup" | "hr" | "legend" | "li" | "main" | "menu" | "nav" | "ol" | "p" | "pre" | "section"
            | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" | "ul"
            // SVG's and DTBook's.
            | "text" | "foreignObject" | "hd" | "line" | "doctitle" | "docauthor"
    )
}

/// An element whose end tag is still to come.
#[derive(Clone, Copy, Default)]
struct Open {
    index: usize,
    /// The nearest block element at or around it.
    block: u32,
    is_unread: bool,
    /// Where its children start in [`Builder::pending`].
    first_child: usize,
}

struct Builder {
    out: DocumentText,
    open: Vec<Open>,
    /// The children of all open elements.
    pending: Vec<u32>,
    /// Where the inline content since the last block boundary starts.
    run_start: usize,
}

impl DocumentText {
    /// Reads the text of a parsed XHTML, SVG or DTBook document.
    pub fn new(document: &Document<'_>) -> Self {
        let root = document.root_element();
        let mut builder = Builder::new();
        let mut node = root;
        'walk: loop {
            builder.enter(node);
            if let Some(child) = node.first_child() {
                node = child;
                continue;
            }
            loop {
                builder.leave(node);
                match (node.next_sibling(), node.parent()) {
                    _ if node == root => break 'walk,
                    (Some(sibling), _) => break node = sibling,
                    (None, Some(parent)) => node = parent,
                    (None, None) => break 'walk,
                }
            }
        }
        Self {
            size: page_size(root),
            ..builder.out.finished()
        }
    }

    /// The text of a file that is no document: one [`OBJECT`].
    pub fn opaque() -> Self {
        let mut builder = Builder::new();
        builder.out.elements.push(Element {
            is_block: true,
            span: 0..OBJECT.len_utf8() as u32,
            ..Element::default()
        });
        builder.object(0);
        builder.end_block(0);
        Self {
            is_opaque: true,
            ..builder.out.finished()
        }
    }

    fn finished(mut self) -> Self {
        self.utf16 = Utf16Index::new(&self.text);
        for block in &mut self.blocks {
            block.weight_before = self.weight;
            self.weight += utf16::length(&self.text.as_bytes()[block.span()]);
        }
        self.text.shrink_to_fit();
        self.elements.shrink_to_fit();
        self.chunks.shrink_to_fit();
        self
    }
}

impl Builder {
    fn new() -> Self {
        Self {
            out: DocumentText::empty(),
            open: Vec::new(),
            pending: Vec::new(),
            run_start: 0,
        }
    }

    /// The limits keep a document far below 4 GiB.
    fn here(&self) -> u32 {
        self.out.text.len() as u32
    }

    fn enter(&mut self, node: Node<'_, '_>) {
        if node.is_text() {
            return self.text(node.text().unwrap_or_default());
        } else if !node.is_element() {
            return;
        }
        let name = node.tag_name().name();
        let index = self.out.elements.len();
        let parent = self.open.last().copied().unwrap_or_default();
        let is_block = index == 0 || is_block(name);
        if is_block && !parent.is_unread {
            self.end_block(parent.block);
        }
        self.pending.push(index as u32);
        let chunks = self.out.chunks.len() as u32;
        let element = Element {
            parent: parent.index as u32,
            step: 2 * (self.pending.len() - parent.first_child) as u32,
            span: self.here()..self.here(),
            children: 0..0,
            chunks: chunks..chunks,
            strings: self.strings(node, index as u32),
            node: node.id().get(),
            is_block,
        };
        self.out.elements.push(element);
        self.open.push(Open {
            index,
            block: if is_block { index as u32 } else { parent.block },
            is_unread: parent.is_unread || is_unread(name),
            first_child: self.pending.len(),
        });
    }

    /// Stores an element's name, id, types and link, and returns their bounds.
    fn strings(&mut self, node: Node<'_, '_>, index: u32) -> [u32; 5] {
        let name = node.tag_name().name();
        let (mut id, mut kind, mut role, mut link) = ("", "", "", "");
        for attribute in node.attributes() {
            let value = attribute.value();
            match (attribute.name(), attribute.namespace()) {
                ("id", None | Some(ns::XML)) => id = value,
                ("name", None) if name == "a" => {
                    self.out.ids.entry(value.into()).or_insert(index);
                }
                ("type", Some(ns::EPUB)) => kind = value,
                ("role", None) => role = value,
                ("href" | "src" | "data", _) if !value.starts_with("data:") => link = value,
                _ => {}
            }
        }
        if !id.is_empty() {
            self.out.ids.entry(id.into()).or_insert(index);
        }
        let strings = &mut self.out.strings;
        [
            &[][..],
            &[name],
            &[id],
            &[kind, if role.is_empty() { "" } else { " " }, role],
            &[link],
        ]
        .map(|parts| {
            strings.extend(parts.iter().copied());
            strings.len() as u32
        })
    }

    /// Text that comments or CDATA sections split is one chunk.
    fn text(&mut self, text: &str) {
        let Some(open) = self.open.last() else { return };
        let element = open.index as u32;
        let step = 2 * (self.pending.len() - open.first_child) as u32 + 1;
        let start = self.here();
        if !open.is_unread {
            self.out.text.push_str(text);
        }
        let end = self.here();
        let units = utf16::length(text.as_bytes());
        match self
            .out
            .chunks
            .last_mut()
            .filter(|last| (last.element, last.step) == (element, step))
        {
            Some(last) => (last.span.end, last.units) = (end, last.units + units),
            None => self.out.chunks.push(Chunk {
                element,
                step,
                span: start..end,
                units,
            }),
        }
    }

    fn object(&mut self, element: usize) {
        let start = self.here();
        self.out.text.push(OBJECT);
        self.out.chunks.push(Chunk {
            element: element as u32,
            step: 0,
            span: start..self.here(),
            units: 1,
        });
    }

    fn leave(&mut self, node: Node<'_, '_>) {
        let Some(open) = self.open.pop_if(|_| node.is_element()) else {
            return;
        };
        let name = node.tag_name().name();
        let start = self.out.elements[open.index].span().start;
        let is_block = self.out.elements[open.index].is_block;
        if !open.is_unread || open.index == 0 {
            let shows_anyway = is_object(name) || matches!(name, "svg" | "body") || open.index == 0;
            if shows_anyway && self.out.text[start..].chars().all(is_blank) {
                self.object(open.index);
            } else if name == "br" {
                self.out.text.push('\n');
            }
        }
        let end = self.here();
        let first = self.out.children.len() as u32;
        self.out
            .children
            .extend(self.pending.drain(open.first_child..));
        let element = &mut self.out.elements[open.index];
        element.span.end = end;
        element.chunks.end = self.out.chunks.len() as u32;
        element.children = first..self.out.children.len() as u32;
        if is_block && (!open.is_unread || open.index == 0) {
            self.end_block(open.block);
        }
    }

    /// Makes a block of the inline content since the last boundary, if there is any.
    fn end_block(&mut self, element: u32) {
        let run = self.out.text[self.run_start..].trim_end_matches(is_blank);
        let end = self.run_start + run.len();
        let start = end - run.trim_start_matches(is_blank).len();
        if start < end {
            self.out.blocks.push(Block {
                span: start as u32..end as u32,
                element,
                weight_before: 0,
            });
            self.out.text.push('\n');
        }
        self.run_start = self.out.text.len();
    }
}

fn page_size(root: Node<'_, '_>) -> Option<(f64, f64)> {
    let number = |text: &str| {
        text.trim()
            .trim_end_matches("px")
            .parse::<f64>()
            .ok()
            .filter(|it| it.is_finite() && *it > 0.0)
    };
    if let Some(view) = root.attribute("viewBox") {
        let mut sides = view
            .split([' ', ','])
            .filter(|part| !part.is_empty())
            .skip(2);
        return number(sides.next()?).zip(number(sides.next()?));
    }
    let metas = xml::children(root, "head").flat_map(|head| xml::children(head, "meta"));
    let viewport = metas
        .filter(|meta| meta.attribute("name") == Some("viewport"))
        .find_map(|meta| meta.attribute("content"))?;
    let settings = || {
        viewport
            .split([',', ';'])
            .filter_map(|setting| setting.split_once('='))
    };
    let side = |name| number(settings().find(|(key, _)| key.trim() == name)?.1);
    side("width").zip(side("height"))
}
