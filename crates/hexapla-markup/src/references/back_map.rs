//! From an offset in a decoded attribute value or text node back to the source.

use std::ops::Range;

/// Reads a value and its source side by side. Offsets must be asked for in rising order.
pub(super) struct BackMap<'a> {
    source: &'a str,
    value: &'a str,
    /// How far both have been read; none once they are out of step.
    at: Option<(usize, usize)>,
    verbatim: bool,
    in_cdata: bool,
}

impl<'a> BackMap<'a> {
    /// `value` was decoded from `source`, beginning at `start`.
    pub(super) fn new(source: &'a str, start: usize, value: &'a str) -> Self {
        let written = source.get(start..).unwrap_or_default();
        Self {
            source,
            value,
            at: Some((start, 0)),
            verbatim: written.starts_with(value) && !value.contains('&'),
            in_cdata: false,
        }
    }

    /// The source of part of the value; none after an entity of the document's own.
    pub(super) fn range(&mut self, part: &Range<usize>) -> Option<Range<usize>> {
        if self.verbatim {
            let (start, _) = self.at?;
            return Some(start + part.start..start + part.end);
        }
        self.advance(part.start)?;
        self.at = self
            .at
            .and_then(|(source, value)| Some((self.skip_markers(source)?, value)));
        let (start, _) = self.at?;
        let section = self.in_cdata;
        let end = self.advance(part.end)?;
        (section == self.in_cdata).then_some(start..end)
    }

    fn advance(&mut self, offset: usize) -> Option<usize> {
        let (mut source, mut value) = self.at.take()?;
        while value < offset {
            source = self.skip_markers(source)?;
            let decoded = self.value.get(value..)?.chars().next()?;
            let rest = self.source.get(source..)?;
            source += if rest.starts_with('&') && !self.in_cdata {
                let (name, _) = rest.split_once(';')?;
                let known = matches!(name, "&amp" | "&lt" | "&gt" | "&quot" | "&apos");
                (known || name.starts_with("&#")).then_some(name.len() + 1)?
            } else if rest.starts_with("\r\n") {
                2
            } else {
                let written = rest.chars().next()?;
                let same = written == decoded || written.is_ascii_whitespace();
                same.then_some(written.len_utf8())?
            };
            value += decoded.len_utf8();
        }
        self.at = Some((source, value));
        Some(source)
    }

    /// Steps over the starts and ends of CDATA sections.
    fn skip_markers(&mut self, mut at: usize) -> Option<usize> {
        loop {
            let marker = if self.in_cdata { "]]>" } else { "<![CDATA[" };
            if !self.source.get(at..)?.starts_with(marker) {
                return Some(at);
            }
            at += marker.len();
            self.in_cdata = !self.in_cdata;
        }
    }
}
