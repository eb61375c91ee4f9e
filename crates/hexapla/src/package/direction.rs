//! Left to right, or right to left.

use crate::getters::keywords;

keywords! {
    /// The direction of text, or of page turns.
    Direction, "a direction" {
        /// Left to right.
        LeftToRight = "ltr",
        /// Right to left.
        RightToLeft = "rtl",
    }
}
