//! Reads the cells that nearly all braille codes share: the Latin letters and the digits.
//! Contractions stay as they are, and the lexicon learns them like any other word.

#[derive(Default)]
pub(super) struct Braille {
    in_number: bool,
}

impl Braille {
    const LETTERS: &str = "⠁⠃⠉⠙⠑⠋⠛⠓⠊⠚⠅⠇⠍⠝⠕⠏⠟⠗⠎⠞⠥⠧⠺⠭⠽⠵";

    /// The print character for a cell, or none for a sign that only changes what follows.
    #[inline]
    pub(super) fn read(&mut self, c: char) -> Option<char> {
        let in_number = std::mem::take(&mut self.in_number);
        if !matches!(c, '\u{2800}'..='\u{28ff}') {
            return Some(c);
        }
        let letter = Self::LETTERS
            .chars()
            .zip(0u8..)
            .find(|&(cell, _)| cell == c);
        match (c, letter) {
            ('\u{2800}', _) => Some(' '),
            // The capital signs.
            ('⠠' | '⠨', _) => None,
            // The number sign, after which the letters a to j are digits.
            ('⠼', _) => {
                self.in_number = true;
                None
            }
            (_, Some((_, index @ 0..10))) if in_number => {
                self.in_number = true;
                Some(char::from(b'0' + (index + 1) % 10))
            }
            (_, Some((_, index))) => Some(char::from(b'a' + index)),
            _ => Some(c),
        }
    }
}
