//! The time of writing, which the caller gives to a draft.

use hexapla::{Error, Result};
use rawzip::time::UtcDateTime;

use crate::element::Element;

/// The property that holds the time of the last change.
pub(crate) const MODIFIED: &str = "dcterms:modified";

/// 9999-12-31T23:59:59Z: `dcterms:modified` has four digits for the year.
const LATEST: i64 = 253_402_300_799;

/// When a book is written. See [`Draft::dated`](crate::Draft::dated).
///
/// ```
/// use hexapla_author::Timestamp;
///
/// let time = Timestamp::from_unix(1_000_000_000)?;
/// assert_eq!(time.to_string(), "2001-09-09T01:46:40Z");
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timestamp {
    seconds: i64,
    is_for_every_file: bool,
}

impl Timestamp {
    /// 1980-01-01, the earliest date that ZIP can state.
    pub(crate) const EARLIEST: Self = Self {
        seconds: 315_532_800,
        is_for_every_file: false,
    };

    /// The time so many seconds after the start of 1970, in UTC, up to the year 9999.
    pub fn from_unix(seconds: i64) -> Result<Self> {
        if !(0..=LATEST).contains(&seconds) {
            let cause = format!("{seconds} seconds since 1970 is no time from 1970 to 9999");
            return Err(Error::invalid(cause));
        }
        Ok(Self {
            seconds,
            is_for_every_file: false,
        })
    }

    /// Dates every file of the archive too, so that equal inputs give equal bytes. Without this,
    /// copied files keep their times.
    #[must_use]
    pub fn for_every_file(self) -> Self {
        Self {
            is_for_every_file: true,
            ..self
        }
    }

    /// The time in `SOURCE_DATE_EPOCH`, for every file; where that is not set, the system's time.
    #[cfg(feature = "clock")]
    pub fn from_environment() -> Result<Self> {
        let value = std::env::var_os("SOURCE_DATE_EPOCH").unwrap_or_default();
        let value = value.to_string_lossy();
        if value.trim().is_empty() {
            let elapsed = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
            return Self::from_unix(i64::try_from(elapsed.as_secs()).unwrap_or(LATEST));
        }
        let refusal = Error::invalid(format!(
            "SOURCE_DATE_EPOCH is `{value}`, which is not a number of seconds since 1970"
        ));
        match value.trim().parse().map(Self::from_unix) {
            Ok(Ok(time)) => Ok(time.for_every_file()),
            Ok(Err(cause)) => Err(refusal.with_source(cause)),
            Err(cause) => Err(refusal.with_source(cause)),
        }
    }

    /// The time for a draft that was given none.
    pub(crate) fn fallback() -> Result<Self> {
        #[cfg(feature = "clock")]
        return Self::from_environment();
        #[cfg(not(feature = "clock"))]
        Ok(Self::EARLIEST)
    }

    /// The time of a file in the archive, which may have its `own`.
    pub(crate) fn of_file(self, own: Option<(u16, u16)>) -> ZipTime {
        match own {
            _ if self.is_for_every_file => ZipTime::from(UtcDateTime::from_unix(self.seconds)),
            Some((date, time)) => ZipTime { date, time },
            None => ZipTime::EARLIEST,
        }
    }

    /// Fills in each [`modified_on_writing`] below `root`, and says whether there was one.
    pub(crate) fn stamp(self, root: &mut Element) -> bool {
        let mut was_found = false;
        root.for_each(&mut |element| {
            if element.get("property") == Some(MODIFIED) && element.text.is_empty() {
                element.text = self.to_string();
                was_found = true;
            }
        });
        was_found
    }
}

impl From<Timestamp> for std::time::SystemTime {
    fn from(time: Timestamp) -> Self {
        Self::UNIX_EPOCH + std::time::Duration::from_secs(time.seconds.unsigned_abs())
    }
}

/// In the one form that EPUB 3.3 §5.5.6 allows for `dcterms:modified`.
impl std::fmt::Display for Timestamp {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let time = UtcDateTime::from_unix(self.seconds);
        write!(
            f,
            "{:04}-{:02}-{:02}",
            time.year(),
            time.month(),
            time.day()
        )?;
        write!(
            f,
            "T{:02}:{:02}:{:02}Z",
            time.hour(),
            time.minute(),
            time.second()
        )
    }
}

/// A `dcterms:modified` that the draft fills in. It is known by being empty, since an input's empty
/// statements are left out.
pub(crate) fn modified_on_writing() -> Element {
    Element::new("meta").with("property", MODIFIED)
}

/// Whether `text` has the form of a [`Timestamp`].
pub(crate) fn is_modified(text: &str) -> bool {
    let shape = text
        .chars()
        .map(|c| if c.is_ascii_digit() { '0' } else { c });
    shape.eq("0000-00-00T00:00:00Z".chars())
}

/// A time as a ZIP header packs it, in the manner of MS-DOS (APPNOTE §4.4.6).
#[derive(Clone, Copy)]
pub(crate) struct ZipTime {
    /// Seven bits of years since 1980, four of the month, and five of the day.
    pub(crate) date: u16,
    /// Five bits of the hour, six of the minute, and five of half the second.
    pub(crate) time: u16,
}

impl ZipTime {
    const EARLIEST: Self = Self {
        date: 1 << 5 | 1,
        time: 0,
    };
}

impl From<UtcDateTime> for ZipTime {
    fn from(time: UtcDateTime) -> Self {
        let Some(years @ 0..128) = time.year().checked_sub(1980) else {
            return Self::EARLIEST;
        };
        let field = |value: u8, shift: u8| u16::from(value) << shift;
        Self {
            date: years << 9 | field(time.month(), 5) | field(time.day(), 0),
            time: field(time.hour(), 11) | field(time.minute(), 5) | field(time.second() / 2, 0),
        }
    }
}
