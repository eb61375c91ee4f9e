//! Byte offsets to lines and columns.

use hexapla_container::Position;

/// Characters are counted ahead in stretches of this many bytes, so that a look-up stays cheap in
/// a document that is one long line.
const STRETCH: usize = 128;

/// The characters in at most a stretch. Their number fits a byte, so many are added up at once.
fn characters(bytes: &[u8]) -> usize {
    let starts = bytes.iter().map(|&byte| u8::from(byte & 0xc0 != 0x80));
    starts.fold(0, u8::wrapping_add).into()
}

/// An index of a text's lines, for finding many positions in it.
#[derive(Debug)]
pub struct Lines {
    starts: Vec<usize>,
    characters_before: Vec<usize>,
}

impl Lines {
    /// Indexes a text.
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"))
            .map(|at| at + 1);
        let totals = bytes.chunks(STRETCH).scan(0, |total, stretch| {
            *total += characters(stretch);
            Some(*total)
        });
        Self {
            starts: [0].into_iter().chain(breaks).collect(),
            characters_before: [0].into_iter().chain(totals).collect(),
        }
    }

    /// The position of a byte offset in `text`, which is the text that was indexed.
    pub fn position(&self, text: &str, offset: usize) -> Position {
        let offset = offset.min(text.len());
        let line = self.starts.partition_point(|&start| start <= offset);
        let before = |at: usize| {
            let counted = self.characters_before.get(at / STRETCH).unwrap_or(&0);
            counted + characters(&text.as_bytes()[at - at % STRETCH..at])
        };
        let column = before(offset).saturating_sub(before(self.starts[line - 1])) + 1;
        let clamp = |number| u32::try_from(number).unwrap_or(u32::MAX);
        Position::new(clamp(line), clamp(column))
    }
}

/// The position of one byte offset. Use [`Lines`] for more than a few.
pub fn position_at(text: &str, offset: usize) -> Position {
    Lines::new(text).position(text, offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_every_kind_of_line_end_and_whole_characters() {
        let text = format!("a\r\nb\rc\n{}x", "é".repeat(2000));
        assert_eq!(position_at(&text, 5), Position::new(3, 1));
        assert_eq!(position_at(&text, text.len() - 1), Position::new(4, 2001));
    }
}
