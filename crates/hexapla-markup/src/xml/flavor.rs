//! The two kinds of markup.

use hexapla_container::media_type;

/// Which rules mend a document that is not well-formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    /// XHTML: void elements, implied end tags and a missing namespace are understood.
    Html,
    /// Any other XML.
    Xml,
}

impl Flavor {
    /// The flavor of a document of this media type.
    pub fn of(media_type: &str) -> Self {
        if media_type::is_html(media_type) {
            Self::Html
        } else {
            Self::Xml
        }
    }
}
