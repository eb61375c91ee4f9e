//! Rules for XHTML and SVG content documents, beyond their grammars.

crate::rule::rules! {
    /// A formula has no text alternative.
    MATH_WITHOUT_TEXT("ACC-009", Usage, "EPUB 3.3 §6.1.4.1") "add `alttext`, or an `annotation-xml`";
    /// A link in SVG has no accessible name.
    NAMELESS_SVG_LINK("ACC-011", Usage, "EPUB 3.3 §10") "give it a `title` or `text` child, or an `aria-label`";
    /// `ssml:ph` is empty.
    EMPTY_PHONEME("HTM-007", Warning, "EPUB 3 Text-to-Speech Enhancements 1.0 §2") "give the pronunciation, or remove the attribute";
    /// The prefix `epub` is bound to another namespace than EPUB's.
    UNUSUAL_EPUB_PREFIX("HTM-010", Usage, "EPUB 3.3 §C.2") "use `xmlns:epub=\"http://www.idpf.org/2007/ops\"`";
    /// A fixed-layout XHTML document does not give its size.
    NO_VIEWPORT("HTM-046", Error, "EPUB 3.3 §8.2.2.6") "add `<meta name=\"viewport\" content=\"width=1200, height=1600\"/>`, with the page's size";
    /// The viewport of a fixed-layout document has a syntax error.
    VIEWPORT_SYNTAX("HTM-047", Error, "EPUB 3.3 §F.2") "write it as `width=1200, height=1600`";
    /// A fixed-layout SVG document has no `viewBox`.
    NO_VIEW_BOX("HTM-048", Error, "EPUB 3.3 §8.2.2.6") "add `viewBox` to the outermost `svg`";
    /// A custom attribute is in a namespace of the W3C or the IDPF.
    RESERVED_NAMESPACE("HTM-054", Error, "EPUB 3.3 §6.1.3.3") "use a namespace at a domain of your own";
    /// The document has a `base`, `embed` or `rp` element.
    ///
    /// They are allowed, but discouraged.
    DISCOURAGED("HTM-055", Usage, "EPUB 3.3 §6.1.4.3") "use relative URLs for `base` and `object` for `embed`, and drop `rp`";
    /// The viewport of a fixed-layout document lacks its width or height.
    VIEWPORT_INCOMPLETE("HTM-056", Error, "EPUB 3.3 §8.2.2.6") "give both";
    /// The viewport's width or height is not a number.
    VIEWPORT_VALUE("HTM-057", Error, "EPUB 3.3 §8.2.2.6") "give a number with no unit, or `device-width` or `device-height`";
    /// The viewport gives its width or height twice.
    VIEWPORT_REPEATED("HTM-059", Error, "EPUB 3.3 §8.2.2.6") "remove one";
    /// A fixed-layout document has more than one viewport; only the first counts.
    LATER_VIEWPORT("HTM-060a", Usage, "EPUB 3.3 §8.2.2.6") "remove it";
    /// A reflowable document has a viewport, which is ignored.
    REFLOWABLE_VIEWPORT("HTM-060b", Usage, "EPUB 3.3 §8.2.2.6") "remove it, or make the document fixed-layout";
    /// The name of a `data-` attribute is not valid.
    DATA_ATTRIBUTE("HTM-061", Error, "EPUB 3.3 §6.1.2") "follow `data-` with at least one character, and use no capitals";
}
