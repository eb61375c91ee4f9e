//! The senses through which a book is read.

use crate::getters::keywords;

keywords! {
    /// The sense through which a rendition is read.
    AccessMode, "an access mode" {
        /// Hearing.
        Auditory = "auditory",
        /// Touch, as with braille.
        Tactile = "tactile",
        /// Text, which can be shown, spoken or brailled.
        Textual = "textual",
        /// Sight, as with images of pages.
        Visual = "visual",
    }
}
