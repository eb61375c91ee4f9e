//! Rules for the package document.

crate::rule::rules! {
    /// The package does not declare EPUB version 2.0 or 3.0.
    ///
    /// EPUB 3.3 books declare `3.0` too. Nothing more of the rendition is checked.
    UNKNOWN_VERSION("OPF-001", Error, "EPUB 3.3 §5.4") "give the `package` element `version=\"3.0\"`";
    /// A manifest property is on an item of a media type that it is not for.
    PROPERTY_FOR_OTHER_TYPE("OPF-012", Error, "EPUB 3.3 §D.6") "remove the property, or correct the `media-type`";
    /// A document uses a feature that its `item` does not declare.
    ///
    /// The features are `mathml`, `remote-resources`, `scripted`, `svg` and `switch`. Forms and
    /// event attributes count as scripting.
    PROPERTY_MISSING("OPF-014", Error, "EPUB 3.3 §5.6.2.1") "add it to the item's `properties`";
    /// An `item` declares a feature that its document does not use.
    PROPERTY_NEEDLESS("OPF-015", Error, "EPUB 3.3 §5.6.2.1") "remove it from the item's `properties`";
    /// An `item` declares `remote-resources`, but its document has none.
    REMOTE_NEEDLESS("OPF-018", Warning, "EPUB 3.3 §D.6.4") "remove it from the item's `properties`";
    /// An `item` declares `remote-resources`, which only its scripts can be using.
    REMOTE_UNSEEN("OPF-018b", Usage, "EPUB 3.3 §D.6.4") "make sure that a script fetches a remote resource";
    /// `unique-identifier` names no `dc:identifier`.
    IDENTIFIER_NOT_FOUND("OPF-030", Error, "EPUB 3.3 §5.5.3.1") "give the `dc:identifier` that `id`";
    /// The guide refers to a file that the manifest does not list.
    GUIDE_UNDECLARED("OPF-031", Error, "OPF 2.0.1 §2.6") "correct or remove the `reference`";
    /// The guide refers to something that is not a content document.
    GUIDE_NOT_A_DOCUMENT("OPF-032", Error, "OPF 2.0.1 §2.6") "refer to the document that shows it";
    /// The spine has no linear item.
    NOTHING_LINEAR("OPF-033", Error, "EPUB 3.3 §5.7.2") "remove `linear=\"no\"` from the main content";
    /// An EPUB 2 spine lists an item twice.
    REPEATED_IN_SPINE("OPF-034", Error, "OPF 2.0.1 §2.4") "remove one `itemref`, or copy the document";
    /// An EPUB 2 item has the media type `text/html`.
    TEXT_HTML("OPF-035", Warning, "OPF 2.0.1 §2.3") "use `application/xhtml+xml`";
    /// An EPUB 2 item has a media type of OEBPS 1.2.
    DEPRECATED_MEDIA_TYPE("OPF-037", Warning, "OPF 2.0.1 §2.3") "use `application/xhtml+xml` or `text/css`";
    /// A document in an OEBPS 1.2 package has a later media type.
    OEB_DOCUMENT_TYPE("OPF-038", Warning, "OPF 2.0.1 §1.4.1.2") "use `text/x-oeb1-document`, or upgrade the package";
    /// A style sheet in an OEBPS 1.2 package has a later media type.
    OEB_STYLE_TYPE("OPF-039", Warning, "OPF 2.0.1 §1.4.1.2") "use `text/x-oeb1-css`, or upgrade the package";
    /// `fallback` names no item.
    FALLBACK_NOT_FOUND("OPF-040", Error, "EPUB 3.3 §5.6.2") "give the `id` of another `item`";
    /// `fallback-style` names no item.
    STYLE_FALLBACK_NOT_FOUND("OPF-041", Error, "OPF 2.0.1 §2.3.1") "give the `id` of a style sheet's `item`";
    /// An EPUB 2 spine lists an image or a style sheet.
    NOT_FOR_SPINE("OPF-042", Error, "OPF 2.0.1 §2.4") "wrap the image in an XHTML document";
    /// A spine item is not a content document, and has no fallback.
    SPINE_ITEM_WITHOUT_FALLBACK("OPF-043", Error, "EPUB 3.3 §3.5.1") "give its `item` a `fallback` that is XHTML or SVG";
    /// A spine item is not a content document, and neither is any of its fallbacks.
    SPINE_ITEM_WITH_POOR_FALLBACK("OPF-044", Error, "EPUB 3.3 §3.5.1") "end the chain of fallbacks with XHTML or SVG";
    /// A chain of fallbacks is a cycle.
    FALLBACK_CYCLE("OPF-045", Error, "EPUB 3.3 §3.5.1") "remove the `fallback` of the chain's last item";
    /// The package is one of OEBPS 1.2, the format before EPUB.
    ///
    /// Its structure and metadata are not checked.
    OEB_PACKAGE("OPF-047", Usage, "OPF 2.0.1 §1.3.2") "upgrade the package";
    /// The package has no `unique-identifier`.
    NO_UNIQUE_IDENTIFIER("OPF-048", Error, "EPUB 3.3 §5.4") "add the attribute, with the `id` of a `dc:identifier`";
    /// The spine names an item that is not in the manifest.
    ITEM_NOT_FOUND("OPF-049", Error, "EPUB 3.3 §5.7.2") "give the `id` of an `item`";
    /// The spine's `toc` names something that is not an NCX.
    TOC_NOT_NCX("OPF-050", Error, "OPF 2.0.1 §2.4") "name the item of type `application/x-dtbncx+xml`";
    /// The `opf:role` of an EPUB 2 creator is not a MARC relator code.
    UNKNOWN_ROLE("OPF-052", Error, "OPF 2.0.1 §2.2.6") "use a code such as `aut`, or start your own with `oth.`";
    /// `dc:date` is not in the recommended form.
    ODD_DATE("OPF-053", Warning, "EPUB 3.3 §5.5.3.2") "write it as `2024`, `2024-02` or `2024-02-29`";
    /// An EPUB 2 `dc:date` is not a date.
    INVALID_DATE("OPF-054", Error, "OPF 2.0.1 §2.2.7") "write it as `2024`, `2024-02` or `2024-02-29`";
    /// An EPUB 2 title or language is empty.
    EMPTY_REQUIRED("OPF-055", Warning, "OPF 2.0.1 §2.2") "fill it in";
    /// The spine has Adobe's `page-map` attribute.
    PAGE_MAP("OPF-062", Usage, "OPF 2.0.1 §2.4") "use a page list instead";
    /// Adobe's `page-map` attribute names no item.
    PAGE_MAP_NOT_FOUND("OPF-063", Warning, "OPF 2.0.1 §2.4") "remove the attribute";
    /// `refines` attributes form a cycle.
    REFINEMENT_CYCLE("OPF-065", Error, "EPUB 3.3 §5.3.6") "make each chain end at something that refines nothing";
    /// A `link` in the metadata leads to a manifest item that is not in the spine.
    LINK_TO_ITEM("OPF-067", Error, "EPUB 3.3 §5.5.6") "remove the linked record from the manifest";
    /// The role of a collection looks like a URL, but is not a valid one.
    COLLECTION_ROLE("OPF-070", Warning, "EPUB 3.3 §5.8.1") "correct the URL";
    /// An EPUB 2 metadata element is empty.
    EMPTY_METADATA("OPF-072", Usage, "OPF 2.0.1 §2.2") "fill it in, or remove it";
    /// The manifest lists a resource twice.
    REPEATED_ITEM("OPF-074", Error, "EPUB 3.3 §5.6.2") "remove one `item`";
    /// A data navigation document is in the spine.
    DATA_NAVIGATION_IN_SPINE("OPF-077", Warning, "EPUB Region-Based Navigation 1.0 §2") "remove its `itemref`";
    /// The unique identifier claims to be a UUID, but is not one.
    INVALID_UUID("OPF-085", Warning, "EPUB 3.3 §5.5.3.1") "a UUID is 32 hexadecimal digits in groups of 8, 4, 4, 4 and 12";
    /// The link relation `alternate` is paired with another.
    ALTERNATE_PAIRED("OPF-089", Error, "EPUB 3.3 §D.4.1") "use a `link` for each relation";
    /// An item has a core media type that has a better name.
    UNPREFERRED_TYPE("OPF-090", Usage, "EPUB 3.3 §3.2") "use the preferred name";
    /// The URL of an item has a fragment.
    ITEM_FRAGMENT("OPF-091", Error, "EPUB 3.3 §5.6.2") "remove the fragment; a `#` in a file name is written `%23`";
    /// A language tag in the package is not well-formed.
    LANGUAGE_TAG("OPF-092", Error, "EPUB 3.3 §5.3.7") "use a BCP 47 tag such as `en`, `pt-BR` or `zh-Hant`";
    /// A `link` to a file in the book has no `media-type`.
    LOCAL_LINK_TYPE("OPF-093", Error, "EPUB 3.3 §5.5.6") "add the attribute";
    /// A `record` or `voicing` link has no `media-type`.
    RECORD_LINK_TYPE("OPF-094", Error, "EPUB 3.3 §D.4.1") "add the attribute";
    /// A `voicing` link does not lead to audio.
    VOICING_TYPE("OPF-095", Error, "EPUB 3.3 §D.4.1") "link to an audio file";
    /// A `link` leads to an element of the package.
    LINK_INTO_PACKAGE("OPF-098", Error, "EPUB 3.3 §5.3.2") "give the URL of the resource itself";
    /// The manifest lists the package itself.
    PACKAGE_IN_MANIFEST("OPF-099", Error, "EPUB 3.3 §5.6.1") "remove the `item`";
    /// The manifest lists a file in `META-INF`, or `mimetype`.
    RESERVED_IN_MANIFEST("PKG-025", Error, "EPUB 3.3 §4.2.2") "move the resource out of `META-INF`, or remove the `item`";
}
