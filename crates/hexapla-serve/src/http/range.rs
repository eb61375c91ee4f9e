//! The `Range` header (RFC 9110 §14.2).

use std::ops::Range;

use http_range_header::parse_range_header;

pub(super) enum Wanted {
    Whole,
    Part(Range<u64>),
    PastTheEnd,
}

/// A header that is malformed or asks for several parts may be ignored, and is.
pub(super) fn wanted(header: Option<&str>, length: u64) -> Wanted {
    let parsed = header.and_then(|header| parse_range_header(header).ok());
    let Some(single) = parsed.filter(|ranges| ranges.len() == 1) else {
        return Wanted::Whole;
    };
    match single.validate(length).as_deref() {
        Ok([part]) => Wanted::Part(*part.start()..part.end() + 1),
        _ => Wanted::PastTheEnd,
    }
}
