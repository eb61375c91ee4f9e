//! Rules for the navigation document.

crate::rule::rules! {
    /// A navigation document is checked by the rules of EPUB 2, which has none.
    NOT_IN_EPUB_2("NAV-001", Error, "OPF 2.0.1 §2.4.1") "check it as EPUB 3";
    /// The table of contents, page list or landmarks link to something outside the book.
    REMOTE_LINK("NAV-010", Error, "EPUB 3.3 §7.3") "move the link to a `nav` of another type, or into the text";
    /// The table of contents is not in reading order.
    ///
    /// Its links should follow the order of the spine, and that of the elements in each document.
    OUT_OF_ORDER("NAV-011", Warning, "EPUB 3.3 §7.4.2") "reorder the entries, or the spine";
    /// A link of region-based navigation leads to a document that is not of fixed layout.
    REGION_NOT_FIXED("NAV-009", Error, "EPUB Region-Based Navigation 1.0 §3") "link to a fixed-layout document";
    /// `region-based` is used outside a `nav` of a data navigation document.
    REGION_MISPLACED("HTM-052", Error, "EPUB Region-Based Navigation 1.0 §3") "move it to the document whose item has the property `data-nav`";
}
