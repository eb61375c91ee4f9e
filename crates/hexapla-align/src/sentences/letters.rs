//! Kinds of letter that tell how a sentence begins.

/// Unicode counts Georgian as lower case, but its sentences begin with no capital.
pub(super) fn is_small_letter(c: char) -> bool {
    c.is_lowercase() && !matches!(c, '\u{10d0}'..='\u{10ff}')
}

pub(super) fn is_east_asian(c: char) -> bool {
    crate::text::is_han(c) || matches!(c, '\u{3040}'..='\u{30ff}')
}
