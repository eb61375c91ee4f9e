//! The time of writing, which `SOURCE_DATE_EPOCH` fixes.

use std::time::{SystemTime, UNIX_EPOCH};

use hexapla::{Error, Result};
use rawzip::time::UtcDateTime;

/// 9999-12-31T23:59:59Z: `dcterms:modified` has four digits for the year.
const LATEST: i64 = 253_402_300_799;

/// The time that `SOURCE_DATE_EPOCH` gives, if it is set.
pub(crate) fn fixed() -> Result<Option<UtcDateTime>> {
    let value = std::env::var_os("SOURCE_DATE_EPOCH").unwrap_or_default();
    let value = value.to_string_lossy();
    if value.trim().is_empty() {
        return Ok(None);
    }
    match value.trim().parse() {
        Ok(seconds @ 0..=LATEST) => Ok(Some(UtcDateTime::from_unix(seconds))),
        _ => Err(Error::invalid(format!(
            "SOURCE_DATE_EPOCH is `{value}`, which is not a number of seconds since 1970"
        ))),
    }
}

/// The value for a new `dcterms:modified`.
pub(crate) fn modified() -> Result<String> {
    let time = fixed()?.unwrap_or_else(|| {
        let elapsed = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default();
        UtcDateTime::from_unix(i64::try_from(elapsed.as_secs()).unwrap_or(LATEST))
    });
    let (year, month, day) = (time.year(), time.month(), time.day());
    let (hour, minute, second) = (time.hour(), time.minute(), time.second());
    Ok(format!(
        "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z"
    ))
}

/// Whether `text` has the one form that EPUB 3.3 §5.5.6 allows for `dcterms:modified`.
pub(crate) fn is_modified(text: &str) -> bool {
    let shape = text
        .chars()
        .map(|c| if c.is_ascii_digit() { '0' } else { c });
    shape.eq("0000-00-00T00:00:00Z".chars())
}

/// A time as a ZIP header packs it: the date, then the time of day.
pub(crate) fn dos(time: UtcDateTime) -> (u16, u16) {
    let Some(years @ 0..128) = time.year().checked_sub(1980) else {
        return DOS_EPOCH;
    };
    let field = |value: u8, shift: u8| u16::from(value) << shift;
    (
        years << 9 | field(time.month(), 5) | field(time.day(), 0),
        field(time.hour(), 11) | field(time.minute(), 5) | field(time.second() / 2, 0),
    )
}

/// 1980-01-01, the earliest date that ZIP can state.
pub(crate) const DOS_EPOCH: (u16, u16) = (1 << 5 | 1, 0);
