//! One media overlay document (EPUB 3.3 §9.2), and the ids that it needs in its content document.

use hexapla::text::DocumentText;
use hexapla::{ContainerPath, Href};
use hexapla_container::url;
use hexapla_markup::xml::ns;

use super::pieces;
use super::script::letters;
use super::structure::{self, Structure};
use super::timing::{self, Clip, Passage};
use crate::edition::link;
use crate::element::Element;
use crate::revision::Marked;

const SMIL: &str = "http://www.w3.org/ns/SMIL";
/// What the ids that we add start with.
const ID_STEM: &str = "spoken";

pub(super) struct Overlay<'a> {
    path: &'a ContainerPath,
    /// The path of each recording in the book.
    audio: &'a [ContainerPath],
    document: &'a mut Marked,
    text: &'a DocumentText,
    is_fixed: bool,
    body: Element,
    /// The sequences that are still open, from the outermost in. One whose element can have no id is `None`.
    open: Vec<(Structure, Option<Element>)>,
    millis: u64,
}

impl<'a> Overlay<'a> {
    pub(super) fn new(
        path: &'a ContainerPath,
        audio: &'a [ContainerPath],
        document: &'a mut Marked,
        text: &'a DocumentText,
        is_fixed: bool,
    ) -> Self {
        Self {
            path,
            audio,
            document,
            text,
            is_fixed,
            body: Element::new("body"),
            open: Vec::new(),
            millis: 0,
        }
    }

    /// Adds the next passage.
    pub(super) fn add(&mut self, passage: &Passage) {
        let words = self.text.text();
        let total = letters(&words[passage.span.clone()]);
        let mut passed = 0;
        for piece in pieces::of(self.text, passage.span.clone(), self.is_fixed) {
            let count = letters(&words[piece.clone()]);
            let clips = timing::share(&passage.clips, passed..passed + count, total);
            passed += count;
            if !clips.is_empty()
                && let Some(id) = self.document.enclose(piece.clone(), ID_STEM)
            {
                let holds_it =
                    |it: &Structure| self.text.elements()[it.element].span().end >= piece.end;
                self.enter(
                    structure::around(self.text, piece.start)
                        .into_iter()
                        .filter(holds_it)
                        .collect(),
                );
                clips.iter().for_each(|clip| self.add_par(&id, clip));
            }
        }
    }

    /// The document, and how long it plays. `None` if nothing is in it.
    pub(super) fn finish(mut self) -> Option<(String, u64)> {
        self.enter(Vec::new());
        let root = Element::new("smil")
            .with("xmlns", SMIL)
            .with("xmlns:epub", ns::EPUB)
            .with("version", "3.0");
        (self.millis > 0).then(|| (root.with_children([self.body]).to_document(), self.millis))
    }

    fn reference(&self, id: &str) -> String {
        link(
            self.path,
            &Href::new(self.document.path().clone(), Some(id)),
        )
    }

    fn innermost(&mut self) -> &mut Element {
        self.open
            .iter_mut()
            .rev()
            .find_map(|(_, seq)| seq.as_mut())
            .unwrap_or(&mut self.body)
    }

    /// Closes and opens sequences until exactly those of `structures` are open.
    fn enter(&mut self, structures: Vec<Structure>) {
        let common = self
            .open
            .iter()
            .zip(&structures)
            .take_while(|((open, _), wanted)| open == *wanted)
            .count();
        while self.open.len() > common {
            let closed = self.open.pop().and_then(|(_, seq)| seq);
            self.innermost().children.extend(closed);
        }
        for structure in structures.into_iter().skip(common) {
            let types = Some(&*structure.types).filter(|it| !it.is_empty());
            let seq = self.document.id_of(structure.element, ID_STEM).map(|id| {
                Element::new("seq")
                    .with("epub:textref", self.reference(&id))
                    .with_some("epub:type", types)
            });
            self.open.push((structure, seq));
        }
    }

    fn add_par(&mut self, id: &str, clip: &Clip) {
        let text = Element::new("text").with("src", self.reference(id));
        let audio = Element::new("audio")
            .with(
                "src",
                url::relative(Some(self.path), &self.audio[clip.recording]),
            )
            .with("clipBegin", timing::clock(clip.millis.start))
            .with("clipEnd", timing::clock(clip.millis.end));
        self.innermost()
            .children
            .push(Element::new("par").with_children([text, audio]));
        self.millis += clip.length();
    }
}
