//! Rules for prefixes and property values.

crate::rule::rules! {
    /// A `prefix` attribute starts or ends with white space.
    PADDED("OPF-004", Warning, "EPUB 3.3 §D.1.4") "remove the white space";
    /// A mapping in a `prefix` attribute has no prefix.
    EMPTY_PREFIX("OPF-004a", Error, "EPUB 3.3 §D.1.4") "write each mapping as `name: https://example.org/vocabulary#`";
    /// A prefix is not an XML name.
    PREFIX_NOT_A_NAME("OPF-004b", Error, "EPUB 3.3 §D.1.4") "start it with a letter, and use letters, digits, `-` and `.`";
    /// A prefix is not directly followed by a colon.
    NO_COLON("OPF-004c", Error, "EPUB 3.3 §D.1.4") "write each mapping as `name: https://example.org/vocabulary#`";
    /// There is no space between a prefix's colon and its URL.
    NO_SPACE("OPF-004d", Error, "EPUB 3.3 §D.1.4") "put a space after the colon";
    /// White space other than spaces stands between a prefix and its URL.
    ODD_SPACE("OPF-004e", Warning, "EPUB 3.3 §D.1.4") "use a plain space";
    /// Unusual white space stands between two mappings.
    ODD_SEPARATOR("OPF-004f", Warning, "EPUB 3.3 §D.1.4") "use spaces, tabs or line ends";
    /// A prefix has no URL.
    NO_URL("OPF-005", Error, "EPUB 3.3 §D.1.4") "add the URL of the vocabulary";
    /// The URL of a prefix is not valid.
    INVALID_PREFIX_URL("OPF-006", Error, "EPUB 3.3 §D.1.4") "correct the URL";
    /// A reserved prefix is given another meaning.
    RESERVED_PREFIX("OPF-007", Warning, "EPUB 3.3 §D.1.5") "remove the mapping, or choose another prefix";
    /// The prefix `_` is declared.
    UNDERSCORE_PREFIX("OPF-007a", Error, "EPUB 3.3 §D.1.4") "choose another prefix";
    /// A prefix is declared for a default vocabulary.
    DEFAULT_VOCABULARY("OPF-007b", Error, "EPUB 3.3 §D.1.3") "remove the mapping, and use the terms with no prefix";
    /// A prefix is declared for the Dublin Core elements.
    DUBLIN_CORE_PREFIX("OPF-007c", Error, "EPUB 3.3 §D.1.4") "remove the mapping, and use the `dc:` elements or `dcterms:` properties";
    /// An attribute that takes one property has several.
    SEVERAL_PROPERTIES("OPF-025", Error, "EPUB 3.3 §D.1.2") "use one `meta` element for each";
    /// A property has nothing before or after its colon.
    MALFORMED_PROPERTY("OPF-026", Error, "EPUB 3.3 §D.1.2") "write it as `term` or `prefix:term`";
    /// A property is not in its vocabulary.
    ///
    /// This covers the default vocabularies and those of `rendition:`, `media:` and `a11y:`.
    UNDEFINED_PROPERTY("OPF-027", Error, "EPUB 3.3 §D.1.2") "correct the spelling; a term of your own needs a prefix of your own";
    /// A property has a prefix that is neither reserved nor declared.
    UNDECLARED_PREFIX("OPF-028", Error, "EPUB 3.3 §D.1.4") "declare it on the root element, in `prefix` (package) or `epub:prefix`";
    /// A property or value in the package is deprecated.
    DEPRECATED_PROPERTY("OPF-086", Warning, "EPUB 3.3 §A.2") "remove or replace it";
    /// An `epub:type` value is deprecated.
    DEPRECATED_TYPE("OPF-086b", Usage, "EPUB 3.3 §C.2") "use a current term of the Structural Semantics Vocabulary";
    /// An `epub:type` value that is meant for media overlays is used in XHTML.
    OVERLAY_TYPE("OPF-087", Usage, "EPUB 3.3 §C.2") "remove it: the HTML element says the same";
    /// An `epub:type` value is not in the Structural Semantics Vocabulary.
    UNKNOWN_TYPE("OPF-088", Usage, "EPUB 3.3 §C.2") "correct the spelling, or give it a prefix of your own";
}
