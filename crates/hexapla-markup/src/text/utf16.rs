//! CFI offsets count UTF-16 code units; ours count bytes.

const STRETCH: usize = 128;

fn width(byte: u8) -> u32 {
    u32::from(byte & 0xc0 != 0x80) + u32::from(byte >= 0xf0)
}

pub(super) fn length(bytes: &[u8]) -> u32 {
    bytes.iter().map(|&byte| width(byte)).sum()
}

/// The code units before each stretch of a text, so that converting is quick in a text of any size.
#[derive(Debug, Default)]
pub(super) struct Utf16Index(Vec<u32>);

impl Utf16Index {
    pub(super) fn new(text: &str) -> Self {
        let totals = text
            .as_bytes()
            .chunks(STRETCH)
            .scan(0u32, |total, stretch| {
                *total = total.saturating_add(length(stretch));
                Some(*total)
            });
        Self([0].into_iter().chain(totals).collect())
    }

    pub(super) fn units_before(&self, text: &str, offset: usize) -> u32 {
        self.0[offset / STRETCH] + length(&text.as_bytes()[offset - offset % STRETCH..offset])
    }

    /// The offset of the character that holds this code unit.
    pub(super) fn offset_of(&self, text: &str, unit: u32) -> usize {
        let stretch = self.0.partition_point(|&before| before <= unit) - 1;
        let mut through = self.0[stretch];
        let start = (stretch * STRETCH).min(text.len());
        let inside = text.as_bytes()[start..].iter().position(|&byte| {
            through += width(byte);
            through > unit
        });
        inside.map_or(text.len(), |inside| start + inside)
    }
}
