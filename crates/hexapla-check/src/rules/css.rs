//! Rules for style sheets.

crate::rule::rules! {
    /// CSS sets `direction` or `unicode-bidi`.
    ///
    /// The direction of text belongs in the markup, where it holds without the style sheet.
    DIRECTION("CSS-001", Error, "EPUB 3.3 §6.3.1.2") "use the `dir` attribute, `bdi` or `bdo` instead";
    /// A `url()` is empty.
    EMPTY_URL("CSS-002", Error, "EPUB 3.3 §6.3.1.2") "give the URL, or remove the declaration";
    /// A style sheet is in UTF-16.
    UTF_16("CSS-003", Warning, "EPUB 3.3 §6.3.1.2") "save the file as UTF-8";
    /// A style sheet is in neither UTF-8 nor UTF-16.
    OTHER_ENCODING("CSS-004", Error, "EPUB 3.3 §6.3.1.2") "save the file as UTF-8, and remove `@charset`";
    /// A style sheet's `link` has classes that contradict each other.
    ///
    /// The pairs are `day` and `night`, and `horizontal` and `vertical`.
    CONFLICTING_TAGS("CSS-005", Usage, "Alternate Style Tags 1.1") "keep one of the pair";
    /// CSS sets `position: fixed`.
    FIXED_POSITION("CSS-006", Usage, "EPUB 3.3 §6.3.1") "reading systems that paginate may not honour it";
    /// A font is not of a core media type.
    FOREIGN_FONT("CSS-007", Info, "EPUB 3.3 §3.4") "convert it to WOFF2, WOFF, OpenType or TrueType, if it must show everywhere";
    /// CSS has a syntax error.
    ///
    /// The structure of rules, selectors and declarations is checked; property names and values
    /// are not.
    SYNTAX("CSS-008", Error, "EPUB 3.3 §6.3.1.2") "look for a missing brace, colon, semicolon or quote";
    /// An alternative style sheet has no title.
    UNTITLED_ALTERNATIVE("CSS-015", Error, "EPUB 3.3 §6.1.2") "add a `title`, by which readers choose it";
    /// A `@font-face` rule is empty.
    EMPTY_FONT_FACE("CSS-019", Warning, "EPUB 3.3 §6.3.1.2") "remove the rule";
    /// A style sheet has a `@font-face` rule.
    FONT_FACE("CSS-028", Usage, "EPUB 3.3 §6.3.1") "make sure that the font's licence allows embedding";
}
