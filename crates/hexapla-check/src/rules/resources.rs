//! Rules for URLs, references, media types and fallbacks.

crate::rule::rules! {
    /// A file that the manifest lists is not in the book.
    ITEM_MISSING("RSC-001", Error, "EPUB 3.3 §5.6.2") "add the file, or correct or remove the `item`";
    /// A resource lies outside the book, where that is not allowed.
    ///
    /// In EPUB 3 only audio, video, fonts and what a script fetches may be remote. In EPUB 2
    /// nothing may. Hyperlinks can lead anywhere.
    REMOTE("RSC-006", Error, "EPUB 3.3 §3.6") "put the resource in the book";
    /// A remote resource has no reference in a book that has scripts.
    ///
    /// It is allowed if a script fetches it, which the checker cannot tell.
    REMOTE_FOR_SCRIPT("RSC-006b", Usage, "EPUB 3.3 §3.6") "make sure that a script fetches it";
    /// A reference leads to a file that is not in the book.
    ///
    /// Letter case counts in file names.
    NOT_FOUND("RSC-007", Error, "EPUB 3.3 §4.2.5") "correct the URL, or add the file";
    /// A `link` in the package leads to a file that is not in the book.
    LINKED_NOT_FOUND("RSC-007w", Warning, "EPUB 3.3 §5.5.6") "correct the URL, or add the file";
    /// A resource is used, but the manifest does not list it.
    ///
    /// Remote audio, video and fonts must be listed too.
    UNDECLARED("RSC-008", Error, "EPUB 3.3 §5.6.1") "add an `item` for it to the manifest";
    /// The URL of an image that is not SVG has a fragment.
    IMAGE_FRAGMENT("RSC-009", Warning, "EPUB 3.3 §4.2.5") "remove the fragment";
    /// A hyperlink leads to something that is not a content document.
    LINK_TO_NON_DOCUMENT("RSC-010", Error, "EPUB 3.3 §5.7.1") "wrap the resource in an XHTML document, and link to that";
    /// A hyperlink leads to a document that is not in the spine.
    LINK_OUT_OF_SPINE("RSC-011", Error, "EPUB 3.3 §5.7.1") "add the document to the spine, with `linear=\"no\"` if it is an aside";
    /// A fragment names an id that its document does not have.
    FRAGMENT_NOT_FOUND("RSC-012", Error, "EPUB 3.3 §4.2.5") "correct the fragment, or add the id";
    /// The URL of a style sheet has a fragment.
    STYLESHEET_FRAGMENT("RSC-013", Error, "EPUB 3.3 §4.2.5") "remove the fragment";
    /// A fragment names the wrong kind of element.
    ///
    /// `fill` and `stroke` need a gradient or pattern. A hyperlink cannot lead to one, nor to a
    /// symbol or a clipping path.
    FRAGMENT_KIND("RSC-014", Error, "EPUB 3.3 §6.2.2") "refer to an element of the right kind";
    /// The URL of an SVG `use` element has no fragment.
    USE_WITHOUT_FRAGMENT("RSC-015", Error, "EPUB 3.3 §6.2.2") "add `#` and the id of the element to use";
    /// A URL is not valid.
    ///
    /// Spaces, backslashes, brackets and ``" < > ^ ` { | }`` must be percent-encoded.
    INVALID_URL("RSC-020", Error, "EPUB 3.3 §4.2.5") "percent-encode the character: a space is `%20`";
    /// A URL starts with `/` or climbs above the root of the book.
    LEAKING_URL("RSC-026", Error, "EPUB 3.3 §4.2.5") "use a relative URL that stays inside the book";
    /// A data URL stands where it could become a page of its own.
    ///
    /// That is so in hyperlinks and in the package document.
    DATA_URL("RSC-029", Error, "EPUB 3.3 §3.7") "put the data in a file of the book";
    /// A URL has the `file` scheme.
    FILE_URL("RSC-030", Error, "EPUB 3.3 §3.8") "put the file in the book, and use a relative URL";
    /// A remote resource is not fetched over HTTPS.
    INSECURE_REMOTE("RSC-031", Warning, "EPUB 3.3 §11.3") "use an `https` URL";
    /// A resource of a type that reading systems need not support has no fallback.
    ///
    /// Video, fonts, tracks and the targets of `link` elements need none.
    NO_FALLBACK("RSC-032", Error, "EPUB 3.3 §3.3") "convert it to a core media type, or give its `item` a `fallback`";
    /// A relative URL has a query.
    URL_QUERY("RSC-033", Error, "EPUB 3.3 §4.2.5") "remove the `?` and what follows it";
    /// A hyperlink has a scheme that is not registered.
    UNKNOWN_SCHEME("HTM-025", Warning, "EPUB 3.3 §4.2.5") "check the spelling of the scheme";
    /// A hyperlink has an empty URL, which leads to its own document.
    EMPTY_URL("HTM-045", Usage, "EPUB 3.3 §4.2.5") "give the URL, or remove the link";
    /// The `img` in a `picture` is not of a core media type.
    ///
    /// It is the fallback for the other sources, so it has none itself.
    PICTURE_FALLBACK("MED-003", Error, "EPUB 3.3 §3.5.2") "use GIF, JPEG, PNG, SVG or WebP";
    /// An image file is too short to have a header.
    IMAGE_TOO_SHORT("MED-004", Error, "EPUB 3.3 §5.6.2") "export the image again";
    /// A `source` in a `picture` is not of a core media type, and does not say so.
    PICTURE_SOURCE_TYPE("MED-007", Error, "EPUB 3.3 §3.5.2") "add a `type` attribute with its media type";
    /// A file is in the book, but no manifest lists it.
    UNLISTED_FILE("OPF-003", Usage, "EPUB 3.3 §5.6.1") "list the file, or remove it";
    /// A `type` attribute and the manifest give a resource different media types.
    TYPE_MISMATCH("OPF-013", Warning, "EPUB 3.3 §5.6.2") "make the two agree";
    /// An image is not of the media type that the manifest gives it.
    WRONG_IMAGE_TYPE("OPF-029", Error, "EPUB 3.3 §5.6.2") "correct the `media-type`, or convert the image";
    /// No hyperlink leads to a document that is out of the linear reading order.
    UNREACHABLE("OPF-096", Error, "EPUB 3.3 §5.7.2") "link to it from the text or from the navigation document";
    /// No hyperlink leads to a non-linear document in a book that has scripts.
    ///
    /// It is allowed if a script opens it, which the checker cannot tell.
    UNREACHABLE_BUT_SCRIPTED("OPF-096b", Usage, "EPUB 3.3 §5.7.2") "make sure that a script opens it";
    /// The manifest lists a resource that nothing uses.
    UNUSED("OPF-097", Usage, "EPUB 3.3 §5.6.1") "remove it, unless a script needs it";
    /// An image file is damaged.
    DAMAGED_IMAGE("PKG-021", Error, "EPUB 3.3 §5.6.2") "export the image again";
    /// An image's extension is that of another format.
    WRONG_IMAGE_EXTENSION("PKG-022", Warning, "EPUB 3.3 §5.6.2") "rename the file, and change the references to it";
}
