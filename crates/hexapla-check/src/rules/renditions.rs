//! Rules of Multiple-Rendition Publications 1.1. Those that EPUBCheck lacks have ids from `MR-001`.

crate::rule::rules! {
    /// A book with several renditions has no `META-INF/metadata.xml`.
    ///
    /// That file gives the publication one identifier, whichever rendition is open.
    NO_METADATA("RSC-019", Warning, "Multiple-Rendition Publications 1.1 §3.2.1") "add one, with the identifier and the time of modification of the whole publication" => "merge";
    /// A rootfile's `rendition:layout` is not the layout of its package.
    ///
    /// The attribute only selects. A reader who asks for one layout would be shown the other.
    LAYOUT_DISAGREES("MR-001", Error, "Multiple-Rendition Publications 1.1 §4.4.2") "make the attribute and the package's `rendition:layout` agree";
    /// A rootfile's `rendition:language` is not a BCP 47 language tag.
    ///
    /// `fr`, `pt-BR` and `zh-Hant` are tags; `fr-a` and `french` are not.
    LANGUAGE_TAG("MR-002", Error, "Multiple-Rendition Publications 1.1 §4.4.3") "use a tag such as `fr`, `pt-BR` or `zh-Hant`";
    /// A rootfile's `rendition:media` is not a valid media query.
    ///
    /// Such a query is false on every device. The usual cause is a length with no unit, as in
    /// `(min-width: 1024)`.
    MEDIA_QUERY("MR-003", Error, "Multiple-Rendition Publications 1.1 §4.4.1") "write the test as CSS does, such as `(min-width: 1024px)`";
    /// A rootfile's `rendition:media` compares with `<` or `=`.
    ///
    /// The standard names CSS 3 media queries, and that syntax came later. Hexapla understands it;
    /// other reading systems need not.
    NEWER_MEDIA_QUERY("MR-004", Warning, "Multiple-Rendition Publications 1.1 §4.4.1") "write `(max-width: 600px)` for `(width <= 600px)`";
    /// A rendition can never be selected.
    ///
    /// It has only a label, its conditions are never true, or a later rendition matches whenever
    /// it does. Rootfiles are tried from the last to the first, so `(min-width: 1200px)` must stand
    /// after `(min-width: 600px)`.
    NEVER_SELECTED("MR-005", Warning, "Multiple-Rendition Publications 1.1 §4.5") "give it an attribute that sets it apart, or put the more particular rendition last";
    /// A resource lies outside the folder of its package document.
    ///
    /// Some reading systems cannot reach a parent or sibling folder.
    OUT_OF_REACH("MR-006", Warning, "Multiple-Rendition Publications 1.1 §2") "put the package documents in one folder, with all resources beneath it" => "merge";
    /// A manifest lists a resource that only another rendition uses.
    UNNEEDED("MR-007", Warning, "Multiple-Rendition Publications 1.1 §2") "remove the item from this manifest";
    /// An obfuscated font is not keyed to the default rendition's identifier.
    ///
    /// Reading systems use that one key for all renditions, and so would not show the font.
    FONT_KEY("MR-008", Error, "Multiple-Rendition Publications 1.1 §3.2.2") "obfuscate it with the first package's unique identifier" => "merge";
    /// The mapping document is listed in a manifest.
    MAPPING_IN_MANIFEST("MR-009", Error, "Multiple-Rendition Publications 1.1 §5.2") "remove the item; only the container links to the mapping";
    /// The container's link to the mapping document leads nowhere.
    ///
    /// Its `href` is relative to the root of the book, not to `META-INF`.
    MAPPING_MISSING("MR-010", Error, "Multiple-Rendition Publications 1.1 §5.4.4") "correct the `href`, or write the mapping" => "align";
    /// A mapping link cannot be read, or names no rendition.
    ///
    /// Its file is missing, its CFI breaks the grammar, or it has neither a CFI into a package nor
    /// an `epub:rendition` that names one.
    LINK_UNREADABLE("MR-011", Error, "Multiple-Rendition Publications 1.1 §5.4.3") "write `package.opf#epubcfi(...)`, or a link with `epub:rendition=\"package.opf\"`";
    /// A mapping link does not land in a linear spine item of its rendition.
    LINK_OUTSIDE_SPINE("MR-012", Error, "Multiple-Rendition Publications 1.1 §5.4.3") "link to a document in that rendition's main reading order";
    /// A list of the mapping lacks a rendition.
    LIST_INCOMPLETE("MR-013", Error, "Multiple-Rendition Publications 1.1 §5.4.3") "give every rendition an `li`; one that lacks the passage gets its nearest point";
    /// A mapping link points to a place that does not exist.
    ///
    /// A step or an offset lies past the end, or an id or fragment is not in the document. Most
    /// often a chapter was edited after the mapping was written.
    LINK_DANGLES("MR-014", Error, "Multiple-Rendition Publications 1.1 §5.4.3") "correct the link, or write the mapping again" => "align";
    /// A mapping link can be read only after a repair.
    ///
    /// Its path is relative to the root instead of the mapping document, or in another letter case;
    /// it names no rendition; or its CFI bends the grammar. Other reading systems will not follow it.
    LINK_REPAIRED("MR-015", Error, "Multiple-Rendition Publications 1.1 §5.4.3") "correct the link, or write the mapping again" => "align";
    /// A mapping link reaches its place only after a correction.
    ///
    /// A step or offset is stale and an assertion corrects it, or the CFI asserts a manifest
    /// item's id for its `itemref`. A reading system that ignores assertions lands elsewhere.
    LINK_STALE("MR-016", Warning, "EPUB CFI 1.1 §3.5") "correct the link, or write the mapping again" => "align";
    /// A value in `META-INF/metadata.xml` has the right form, but is not valid.
    ///
    /// The last modified date does not exist, a language tag is ill-formed, or a linked record is
    /// not in the book.
    METADATA_VALUE("MR-017", Error, "Multiple-Rendition Publications 1.1 §3.2.1") "correct the value";
}
