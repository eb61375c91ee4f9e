//! One content document, into which elements are put at places in its text.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use hexapla::{ContainerPath, Publication, Result};
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::text::{Chunk, DocumentText};
use hexapla_markup::xml::{self, Node, Xml, escape, ns};

use super::carry::Shift;
use super::runs::{Run, RunWriter};

/// A document with the changes that wait for it. Places in its text must be given in rising order.
pub(crate) struct Marked {
    path: ContainerPath,
    xml: Xml,
    text: DocumentText,
    ids: HashSet<String>,
    /// The ids that elements were given, by their indexes.
    given_ids: HashMap<usize, String>,
    /// The last number that made an id of a stem free.
    id_numbers: HashMap<String, usize>,
    runs: RunWriter,
    splices: Splices,
    shift: Shift,
    has_new_prefix: bool,
}

/// Where markup can go.
enum Spot {
    InSource(usize),
    InRun { run: Run, offset: usize },
}

/// One end of a passage.
#[derive(Clone, Copy, PartialEq)]
enum End {
    First,
    Last,
}

/// The place for a tag at one end of a passage.
struct Edge {
    spot: Spot,
    /// The indexes of the elements around it, from the innermost to the root.
    around: Vec<usize>,
}

/// Whether a `span` would be out of place anywhere inside an element of this name.
pub(crate) fn takes_no_span(name: &str) -> bool {
    matches!(
        name,
        "svg"
            | "math"
            | "switch"
            | "ruby"
            | "select"
            | "textarea"
            | "datalist"
            | "picture"
            | "video"
            | "audio"
            | "object"
            | "iframe"
            | "canvas"
    )
}

impl Marked {
    pub(crate) fn read(book: &Publication, path: &ContainerPath) -> Result<Self> {
        let xml = book.document(path)?;
        let nodes = xml.document().descendants();
        Ok(Self {
            path: path.clone(),
            text: DocumentText::new(xml.document()),
            ids: nodes
                .filter_map(|it| it.attribute("id"))
                .map(str::to_owned)
                .collect(),
            xml,
            given_ids: HashMap::new(),
            id_numbers: HashMap::new(),
            runs: RunWriter::default(),
            splices: Splices::default(),
            shift: Shift::default(),
            has_new_prefix: false,
        })
    }

    pub(crate) fn path(&self) -> &ContainerPath {
        &self.path
    }

    /// Changes the markup in a way that adds and removes no element before any that is read.
    pub(crate) fn edit<T>(&mut self, change: impl FnOnce(Node<'_, '_>, &mut Splices) -> T) -> T {
        change(self.xml.root(), &mut self.splices)
    }

    /// Removes the inline elements without content that `is_unwanted` picks.
    pub(crate) fn remove_empty(&mut self, is_unwanted: impl Fn(Node<'_, '_>) -> bool) {
        let elements = self.xml.document().descendants().filter(Node::is_element);
        for (index, element) in elements.enumerate() {
            if Self::is_removable(element) && is_unwanted(element) {
                self.splices.replace(element.range(), "");
                self.ids.remove(element.attribute("id").unwrap_or_default());
                self.shift.removed.insert(index);
            }
        }
    }

    /// Whether the document's text is the same without an element.
    pub(crate) fn is_removable(element: Node<'_, '_>) -> bool {
        matches!(element.tag_name().name(), "span" | "a") && !element.has_children()
    }

    /// Makes sure that the prefix `epub` may be used anywhere, unless it stands for something else.
    pub(crate) fn declare_epub_prefix(&mut self) -> bool {
        let root = self.xml.root();
        let bound = root.lookup_namespace_uri(Some("epub"));
        if bound.is_none() && !std::mem::replace(&mut self.has_new_prefix, true) {
            self.splices.insert(
                splice::name_range(root).end,
                format!(r#" xmlns:epub="{}""#, ns::EPUB),
            );
        }
        bound.is_none_or(|it| it == ns::EPUB)
    }

    /// Adds a `style` with this id, unless it is there. In XHTML it comes before the book's own rules.
    pub(crate) fn add_style(&mut self, id: &str, rules: &str) {
        let root = self.xml.root();
        let start_of_head = xml::children(root, "head")
            .find_map(splice::content_range)
            .map(|it| it.start);
        let end_of_drawing = splice::content_range(root)
            .filter(|_| xml::is_named(root, "svg"))
            .map(|it| it.end);
        if let Some(at) = start_of_head.or(end_of_drawing)
            && self.ids.insert(id.to_owned())
        {
            let name = self.name_for("style");
            self.splices.insert(
                at,
                format!(r#"<{name} id="{id}">{}</{name}>"#, escape(rules)),
            );
            self.shift.added.insert(id.to_owned());
        }
    }

    /// Puts an empty `span` before the content at an offset of the text, and gives its id, which is
    /// `wanted_id` if that is free. `attributes` is markup. `None` where XHTML allows no `span`.
    pub(crate) fn insert_span(
        &mut self,
        offset: usize,
        wanted_id: &str,
        attributes: &str,
    ) -> Option<String> {
        let edge = self.edge(offset, End::First)?;
        let id = self.new_element_id(wanted_id);
        let name = self.name_for("span");
        self.insert(
            edge.spot,
            format!(r#"<{name} id="{}" {attributes}></{name}>"#, escape(&id)),
        );
        Some(id)
    }

    /// The id of an element, which is given one if it has none. `None` if its id is also another's.
    pub(crate) fn id_of(&mut self, element: usize, stem: &str) -> Option<String> {
        if let Some(id) = self.text.id(self.text.elements().get(element)?) {
            return (self.text.element_with_id(id) == Some(element)).then(|| id.to_owned());
        }
        if !self.given_ids.contains_key(&element) {
            let at = splice::name_range(self.node(element)?).end;
            let id = self.free_id(stem);
            self.splices.insert(at, format!(r#" id="{id}""#));
            self.given_ids.insert(element, id);
        }
        self.given_ids.get(&element).cloned()
    }

    /// The id of an element that holds exactly a passage of one block: one that is there, or else a new
    /// `span`. An inline element that the passage cuts through is split in two.
    pub(crate) fn enclose(&mut self, passage: Range<usize>, stem: &str) -> Option<String> {
        if let Some(id) = self
            .element_of(&passage)
            .and_then(|it| self.id_of(it, stem))
        {
            return Some(id);
        }
        let mut first = self.edge(passage.start, End::First)?;
        let mut last = self.edge(passage.end, End::Last)?;
        while first.around.last().is_some() && first.around.last() == last.around.last() {
            first.around.pop();
            last.around.pop();
        }
        self.step_out(&mut first, passage.start, End::First)?;
        self.step_out(&mut last, passage.end, End::Last)?;

        let id = self.new_element_id(stem);
        let name = self.name_for("span");
        for (edge, tag) in [
            (first, format!(r#"<{name} id="{id}">"#)),
            (last, format!("</{name}>")),
        ] {
            let markup = self.split_around(&edge.around, &tag, stem);
            self.insert(edge.spot, markup);
        }
        Some(id)
    }

    /// The new text, and how its elements differ. `None` when nothing is changed.
    pub(super) fn finish(mut self) -> Option<(ContainerPath, String, Shift)> {
        self.runs.finish(self.text.text(), &mut self.splices);
        (!self.splices.is_empty())
            .then(|| (self.path, self.splices.apply(self.xml.text()), self.shift))
    }

    fn free_id(&mut self, stem: &str) -> String {
        let number = self.id_numbers.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let id = if *number == 1 {
                stem.to_owned()
            } else {
                format!("{stem}-{number}")
            };
            if self
                .text
                .element_with_id(&id)
                .is_none_or(|it| self.shift.removed.contains(&it))
                && self.ids.insert(id.clone())
            {
                return id;
            }
        }
    }

    fn new_element_id(&mut self, stem: &str) -> String {
        let id = self.free_id(stem);
        self.shift.added.insert(id.clone());
        id
    }

    /// A name with the prefix that the root has, which is nearly always none.
    fn name_for(&self, local: &str) -> String {
        match self.xml.text()[splice::name_range(self.xml.root())].split_once(':') {
            Some((prefix, _)) => format!("{prefix}:{local}"),
            None => local.to_owned(),
        }
    }

    fn insert(&mut self, spot: Spot, markup: String) {
        match spot {
            Spot::InSource(at) => self.splices.insert(at, markup),
            Spot::InRun { run, offset } => {
                self.runs.insert(
                    [self.xml.text(), self.text.text()],
                    &run,
                    offset,
                    markup,
                    &mut self.splices,
                );
            }
        }
    }

    /// An element, unless it comes out of an entity, and so is written in the DOCTYPE.
    fn node(&self, element: usize) -> Option<Node<'_, '_>> {
        let node = self
            .xml
            .document()
            .get_node(self.text.elements().get(element)?.node())?;
        (node.range().start >= self.xml.root().range().start).then_some(node)
    }

    fn name(&self, element: usize) -> &str {
        self.text.name(&self.text.elements()[element])
    }

    fn content(&self, element: usize) -> Range<usize> {
        self.text.trim(self.text.elements()[element].span())
    }

    /// The block that has exactly this content, or else the outermost inline element.
    fn element_of(&self, passage: &Range<usize>) -> Option<usize> {
        let around = self.text.ancestry(self.text.element_at(passage.start));
        let mut found = None;
        for element in
            around.filter(|&it| it > 0 && self.name(it) != "body" && self.content(it) == *passage)
        {
            found = Some(element);
            if self.text.elements()[element].is_block() {
                break;
            }
        }
        found
    }

    fn edge(&self, offset: usize, end: End) -> Option<Edge> {
        let chunk = self.text.chunk_at(if end == End::First {
            offset
        } else {
            offset.checked_sub(1)?
        })?;
        let around: Vec<_> = self.text.ancestry(chunk.element()).collect();
        around.iter().try_for_each(|&it| self.node(it).map(drop))?;
        let is_object = chunk.step().is_none();
        if is_object && self.name(chunk.element()) == "body" {
            let start = splice::content_range(self.node(chunk.element())?)?.start;
            return Some(Edge {
                spot: Spot::InSource(start),
                around,
            });
        }
        let closed = around.iter().rposition(|&it| takes_no_span(self.name(it)));
        match closed.or(is_object.then_some(0)) {
            Some(depth) if around[depth] == 0 => None,
            Some(depth) => Some(Edge {
                spot: self.beside(around[depth], end)?,
                around: around[depth + 1..].to_vec(),
            }),
            None => Some(Edge {
                spot: Spot::InRun {
                    run: self.run(chunk)?,
                    offset,
                },
                around,
            }),
        }
    }

    fn beside(&self, element: usize, end: End) -> Option<Spot> {
        let source = self.node(element)?.range();
        Some(Spot::InSource(if end == End::First {
            source.start
        } else {
            source.end
        }))
    }

    fn run(&self, chunk: &Chunk) -> Option<Run> {
        let content = splice::content_range(self.node(chunk.element())?)?;
        let child = |nth: usize| self.text.child(chunk.element(), nth);
        let children_before = chunk.step()? as usize / 2;
        let start = match children_before.checked_sub(1).and_then(child) {
            Some(before) => self.node(before)?.range().end,
            None => content.start,
        };
        let end = match child(children_before) {
            Some(after) => self.node(after)?.range().start,
            None => content.end,
        };
        Some(Run {
            source: start..end,
            text: chunk.span(),
        })
    }

    /// Moves an edge out of the elements that begin or end with the passage, which then need no split.
    fn step_out(&self, edge: &mut Edge, offset: usize, end: End) -> Option<()> {
        let is_flush = |&&element: &&usize| match end {
            End::First => self.content(element).start >= offset,
            End::Last => self.content(element).end <= offset,
        };
        let flush = edge.around.iter().take_while(is_flush).count();
        if let Some(outermost) = edge.around.drain(..flush).next_back() {
            edge.spot = self.beside(outermost, end)?;
        }
        Some(())
    }

    /// A tag, before which some open elements are closed, and after which copies of them are opened.
    fn split_around(&mut self, open: &[usize], tag: &str, stem: &str) -> String {
        let mut markup = tag.to_owned();
        for &element in open.iter().rev() {
            let id = self.new_element_id(stem);
            if let Some(node) = self.node(element) {
                let name = &self.xml.text()[splice::name_range(node)];
                markup = format!("</{name}>{markup}{}", start_tag_with_id(node, &id));
            }
        }
        markup
    }
}

/// An element's start tag, with another id, and with no `name` that would be there twice.
fn start_tag_with_id(element: Node<'_, '_>, id: &str) -> String {
    let start = element.range().start;
    let length = splice::content_range(element).map_or(0, |content| content.start - start);
    let mut splices = Splices::default();
    splices.insert(
        splice::name_range(element).end - start,
        format!(r#" id="{id}""#),
    );
    for attribute in element
        .attributes()
        .filter(|it| matches!(it.name(), "id" | "name"))
    {
        splices.replace(
            attribute.range().start - start..attribute.range().end - start,
            "",
        );
    }
    splices.apply(&splice::source(element)[..length])
}
