//! Rules for media overlays.

crate::rule::rules! {
    /// The audio of a media overlay is not of a core media type.
    AUDIO_TYPE("MED-005", Error, "EPUB 3.3 §9.2.2.8") "use MP3, AAC in MP4, or Opus in Ogg";
    /// A clip ends before it begins.
    CLIP_REVERSED("MED-008", Error, "EPUB 3.3 §9.2.2.8") "correct `clipBegin` or `clipEnd`";
    /// A clip ends where it begins.
    CLIP_EMPTY("MED-009", Error, "EPUB 3.3 §9.2.2.8") "correct `clipEnd`, or remove the `audio`";
    /// An overlay refers to a document whose `item` has no `media-overlay`.
    OVERLAY_UNDECLARED("MED-010", Error, "EPUB 3.3 §9.3.5.1") "add `media-overlay`, with the id of the overlay's item";
    /// Several overlays refer to one document.
    SEVERAL_OVERLAYS("MED-011", Error, "EPUB 3.3 §9.2.1") "join them into one overlay";
    /// `media-overlay` names another overlay than the one that refers to the document.
    WRONG_OVERLAY("MED-012", Error, "EPUB 3.3 §9.3.5.1") "give the id of the overlay that refers to it";
    /// `media-overlay` names an overlay that never refers to the document.
    OVERLAY_UNRELATED("MED-013", Error, "EPUB 3.3 §9.3.5.1") "remove the attribute, or add the document's text to the overlay";
    /// The URL of an overlay's audio has a fragment.
    AUDIO_FRAGMENT("MED-014", Error, "EPUB 3.3 §9.2.2.8") "use `clipBegin` and `clipEnd` instead";
    /// The text of an overlay is not in reading order.
    TEXT_ORDER("MED-015", Usage, "EPUB 3.3 §9.3.2") "make sure that this is the order in which it should be heard";
    /// The total duration is not the sum of the overlays' durations, to within a second.
    DURATION_SUM("MED-016", Warning, "EPUB 3.3 §9.3.5.2") "correct the `media:duration` that refines nothing";
    /// An overlay refers into XHTML with a fragment that is not an id.
    XHTML_FRAGMENT("MED-017", Warning, "EPUB 3.3 §9.3.2.2") "give the element an id, and refer to that";
    /// An overlay refers into SVG with something that is not an SVG fragment identifier.
    SVG_FRAGMENT("MED-018", Warning, "EPUB 3.3 §9.3.2.2") "refer to an id, or use `svgView(…)`";
    /// A style sheet has a customary class for overlays that the package does not declare.
    CLASS_UNDECLARED("CSS-029", Usage, "EPUB 3.3 §9.3.4") "declare the class in the package, or reading systems will not apply it";
    /// The package declares a class for overlays, but a document with an overlay has no CSS.
    CLASS_UNSTYLED("CSS-030", Error, "EPUB 3.3 §9.3.4") "link a style sheet that defines the class";
}
