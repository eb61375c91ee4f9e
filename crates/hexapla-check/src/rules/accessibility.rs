//! Rules for accessibility metadata.

crate::rule::rules! {
    /// A rendition lacks metadata about its accessibility.
    ///
    /// EPUB Accessibility requires `schema:accessMode`, `schema:accessibilityFeature` and
    /// `schema:accessibilityHazard`. EPUB itself only recommends following that standard.
    MISSING("MR-101", Usage, "EPUB Accessibility 1.1 §2.2") "add a `meta` element with that `property`";
    /// An access mode or hazard is not a term of the schema.org accessibility vocabulary.
    UNKNOWN_TERM("MR-102", Usage, "EPUB Accessibility 1.1 §2.2") "use a term such as `textual`, `visual`, `auditory` or `tactile`; for hazards, `none` or `flashing`";
}
