//! The structures of a document that a listener may skip or leave (EPUB 3.3 §9.4).

use hexapla::text::DocumentText;

/// An element that gets a `seq`.
#[derive(Clone, PartialEq)]
pub(super) struct Structure {
    pub(super) element: usize,
    /// The words of its `epub:type`.
    pub(super) types: String,
}

/// The structures around the content at an offset, from the outermost in.
pub(super) fn around(document: &DocumentText, offset: usize) -> Vec<Structure> {
    let mut elements: Vec<_> = document
        .ancestry(document.element_at(offset))
        .filter(|&it| it > 0)
        .collect();
    elements.reverse();

    let mut structures = Vec::new();
    // Reading systems cannot leave a structure within another.
    let mut is_in_escapable = false;
    // The items of a list of notes seldom say what they are.
    let mut kind_of_notes = None;
    for index in elements {
        let element = &document.elements()[index];
        let name = document.name(element);
        let mut types: Vec<_> = document.types(element).filter_map(overlay_term).collect();
        if name == "li" {
            types.extend(kind_of_notes.take());
        }
        let is_note = types.iter().any(|it| matches!(*it, "footnote" | "endnote"));
        if let Some(kind) =
            escapable(name).filter(|_| !is_in_escapable && !is_note && kind_of_notes.is_none())
        {
            types.push(kind);
            is_in_escapable = true;
        }
        kind_of_notes = kind_of_notes.or(types.iter().find_map(|it| {
            it.strip_suffix('s')
                .filter(|it| matches!(*it, "footnote" | "endnote"))
        }));
        types.sort_unstable();
        types.dedup();
        let is_telling =
            !types.is_empty() && (element.is_block() || is_note || types.contains(&"pagebreak"));
        if is_telling || matches!(name, "body" | "section") {
            structures.push(Structure {
                element: index,
                types: types.join(" "),
            });
        }
    }
    structures
}

/// A word of `epub:type` or `role`, as an overlay has it. It declares no prefixes, and has no use for most words.
fn overlay_term(word: &str) -> Option<&'static str> {
    const KEPT: [&str; 18] = [
        "footnote",
        "footnotes",
        "endnote",
        "endnotes",
        "pagebreak",
        "chapter",
        "part",
        "prologue",
        "epilogue",
        "preface",
        "foreword",
        "introduction",
        "appendix",
        "epigraph",
        "glossary",
        "index",
        "bibliography",
        "colophon",
    ];
    match word.trim_start_matches("doc-") {
        "note" => Some("footnote"),
        "rearnote" => Some("endnote"),
        "rearnotes" => Some("endnotes"),
        word => KEPT.into_iter().find(|it| *it == word),
    }
}

fn escapable(name: &str) -> Option<&'static str> {
    match name {
        "table" => Some("table"),
        "ol" | "ul" | "dl" => Some("list"),
        "figure" => Some("figure"),
        "aside" => Some("aside"),
        _ => None,
    }
}
