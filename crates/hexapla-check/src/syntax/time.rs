//! Dates, times and durations: HTML's (§2.3.5), SMIL's clock values, and those of package metadata.

use std::ops::RangeInclusive;

use super::is_digits;

/// The text that is still to be read. After a failed step its place is of no use.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    rest: &'a str,
}

/// Whether `read` takes the whole text.
pub(super) fn is<'a>(text: &'a str, read: impl Fn(&mut Cursor<'a>) -> Option<()>) -> bool {
    let mut cursor = Cursor {
        rest: text.trim_ascii(),
    };
    read(&mut cursor).is_some() && cursor.rest.is_empty()
}

impl Cursor<'_> {
    fn mark(&mut self, marks: &str) -> Option<()> {
        self.rest = self.rest.strip_prefix(|c| marks.contains(c))?;
        Some(())
    }

    /// A run of so many digits, as a number within `values`.
    fn number(
        &mut self,
        digits: RangeInclusive<usize>,
        values: RangeInclusive<u32>,
    ) -> Option<u32> {
        let length = self
            .rest
            .bytes()
            .take(*digits.end())
            .take_while(u8::is_ascii_digit)
            .count();
        let (number, rest) = self
            .rest
            .split_at_checked(length)
            .filter(|_| digits.contains(&length))?;
        self.rest = rest;
        Some(number.parse().unwrap_or(u32::MAX)).filter(|number| values.contains(number))
    }

    fn digits(&mut self, count: RangeInclusive<usize>) -> Option<()> {
        self.number(count, 0..=u32::MAX).map(drop)
    }

    fn field(&mut self, mark: &str, values: RangeInclusive<u32>) -> Option<u32> {
        self.mark(mark)?;
        self.number(2..=2, values)
    }

    fn fraction(&mut self, most: usize) -> Option<()> {
        self.mark(".").map_or(Some(()), |()| self.digits(1..=most))
    }

    fn year(&mut self) -> Option<()> {
        self.digits(4..=9)
    }

    pub(super) fn month(&mut self) -> Option<()> {
        self.year()?;
        self.field("-", 1..=12).map(drop)
    }

    pub(super) fn date(&mut self) -> Option<()> {
        let year = self.number(4..=9, 0..=u32::MAX)?;
        let month = self.field("-", 1..=12)?;
        self.field("-", 1..=days_in(year, month)).map(drop)
    }

    fn yearless_date(&mut self) -> Option<()> {
        self.rest = self.rest.strip_prefix("--").unwrap_or(self.rest);
        let month = self.number(2..=2, 1..=12)?;
        self.field("-", 1..=days_in(0, month)).map(drop)
    }

    pub(super) fn week(&mut self) -> Option<()> {
        self.year()?;
        self.mark("-")?;
        self.field("W", 1..=53).map(drop)
    }

    pub(super) fn time(&mut self) -> Option<()> {
        self.number(2..=2, 0..=23)?;
        self.field(":", 0..=59)?;
        if self.rest.starts_with(':') {
            self.field(":", 0..=59)?;
            self.fraction(3)?;
        }
        Some(())
    }

    pub(super) fn local_date_time(&mut self) -> Option<()> {
        self.date()?;
        self.mark("T ")?;
        self.time()
    }

    fn zone(&mut self) -> Option<()> {
        self.mark("Z").or_else(|| {
            self.field("+-", 0..=23)?;
            self.rest = self.rest.strip_prefix(':').unwrap_or(self.rest);
            self.number(2..=2, 0..=59).map(drop)
        })
    }

    pub(super) fn global_date_time(&mut self) -> Option<()> {
        self.local_date_time()?;
        self.zone()
    }

    /// A number and its unit; only seconds have a fraction.
    fn component(&mut self, units: &str) -> Option<()> {
        let mut ahead = *self;
        ahead.digits(1..=20)?;
        let is_fractional = ahead.rest.starts_with('.');
        ahead.fraction(3)?;
        ahead.rest = ahead.rest.trim_ascii_start();
        (!is_fractional || ahead.rest.starts_with(['S', 's'])).then_some(())?;
        ahead.mark(units)?;
        *self = ahead;
        Some(())
    }

    fn duration(&mut self) -> Option<()> {
        if self.mark("P").is_none() {
            self.component("WwDdHhMmSs")?;
            loop {
                self.rest = self.rest.trim_ascii_start();
                if self.component("WwDdHhMmSs").is_none() {
                    return Some(());
                }
            }
        }
        let days = self.component("D");
        if self.mark("T").is_none() {
            return days;
        }
        let parts = ["H", "M", "S"].map(|unit| self.component(unit));
        parts.into_iter().flatten().next()
    }
}

fn days_in(year: u32, month: u32) -> u32 {
    match month {
        2 if year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)) => {
            29
        }
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Any value of the `time` element.
pub(super) fn is_any(text: &str) -> bool {
    let forms = [
        Cursor::year,
        Cursor::month,
        Cursor::date,
        Cursor::yearless_date,
        Cursor::week,
        Cursor::time,
        Cursor::local_date_time,
        Cursor::global_date_time,
        Cursor::zone,
        Cursor::duration,
    ];
    forms.into_iter().any(|form| is(text, form))
}

/// A SMIL 3.0 clock value.
pub(crate) fn is_clock(text: &str) -> bool {
    let text = text.trim_ascii();
    let count = ["ms", "min", "h", "s"]
        .iter()
        .find_map(|unit| text.strip_suffix(unit));
    let number = count.unwrap_or(text);
    let (whole, fraction) = number.split_once('.').unwrap_or((number, "0"));
    let is_sixtieths = |part: &str| is(part, |cursor| cursor.number(2..=2, 0..=59).map(drop));
    is_digits(fraction)
        && match whole.split(':').collect::<Vec<_>>()[..] {
            [number] => is_digits(number),
            [minutes, seconds] => count.is_none() && is_sixtieths(minutes) && is_sixtieths(seconds),
            [hours, minutes, seconds] => {
                count.is_none()
                    && is_digits(hours)
                    && is_sixtieths(minutes)
                    && is_sixtieths(seconds)
            }
            _ => false,
        }
}

/// The shape `CCYY-MM-DDThh:mm:ssZ`, which `dcterms:modified` must have.
pub(crate) fn is_timestamp(text: &str) -> bool {
    const SHAPE: &[u8] = b"0000-00-00T00:00:00Z";
    let fits =
        |(byte, wanted): (u8, &u8)| byte == *wanted || (*wanted == b'0' && byte.is_ascii_digit());
    text.len() == SHAPE.len() && text.bytes().zip(SHAPE).all(fits)
}

/// A date of `dc:date`: the W3C's profile of ISO 8601, cut off after any field.
pub(crate) fn is_metadata_date(text: &str) -> bool {
    is(text, |cursor| {
        let year = cursor.number(1..=4, 1..=9999)?;
        let mut month = 1;
        for (index, mark) in ["-", "-", "T", ":", ":"].into_iter().enumerate() {
            if cursor.rest.is_empty() || (index > 3 && !cursor.rest.starts_with(':')) {
                break;
            }
            cursor.mark(mark)?;
            match index {
                0 => month = cursor.number(1..=2, 1..=12)?,
                1 => drop(cursor.number(1..=2, 1..=days_in(year, month))?),
                2 => drop(cursor.number(1..=2, 0..=23)?),
                _ => drop(cursor.number(1..=2, 0..=59)?),
            }
        }
        cursor.fraction(20)?;
        if cursor.rest.is_empty() {
            Some(())
        } else {
            (cursor.rest == "Z" || cursor.rest.contains(':')).then(|| cursor.zone())?
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sorts(accepts: fn(&str) -> bool, good: &str, bad: &str) {
        good.split('|')
            .for_each(|text| assert!(accepts(text), "{text}"));
        bad.split('|')
            .for_each(|text| assert!(!accepts(text), "{text}"));
    }

    #[test]
    fn tells_good_values_from_bad() {
        let times = "1865|1865-11|2024-02-29|11-26|1865-W47|09:30|1865-11-26 09:30:05.25+01:00|P2DT3M|4h 18m 3.5s";
        sorts(is_any, times, "|865|2023-02-29|9:30|P|P1DT|PT1.5H|3x");
        sorts(
            is_clock,
            "1:02:03.5|02:03|7.75h|12|345ms",
            "|2:03|1:60:00|1.|02:03s|1m",
        );
        sorts(
            is_metadata_date,
            "1865|1865-11-26T09:30Z|1865-11-26T09:30:05.1-05:00",
            "|26/11/1865|1865-13|1865-",
        );
        sorts(
            is_timestamp,
            "2024-02-29T09:30:05Z",
            "2024-02-29|2024-02-29T09:30:05+00:00",
        );
    }
}
