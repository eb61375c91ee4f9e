//! Text as search compares it: without letter case, accents, width or typographic quotes.

use std::ops::Range;

use unicode_normalization::char::decompose_compatible;

/// Text as search compares it: without letter case, accents, width or typographic quotes, and
/// with each run of white space as one space.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    fold_each(text, |_, c| folded.push(c));
    folded
}

/// A folded text that knows where each of its bytes comes from.
#[derive(Debug)]
pub(super) struct Folded {
    text: String,
    /// For each byte, the offset of its character in the original.
    origins: Vec<u32>,
    original_length: usize,
}

impl Folded {
    pub(super) fn new(original: &str) -> Self {
        let mut text = String::with_capacity(original.len());
        let mut origins = Vec::with_capacity(original.len());
        fold_each(original, |at, c| {
            text.push(c);
            origins.resize(text.len(), at as u32);
        });
        Self {
            text,
            origins,
            original_length: original.len(),
        }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// The span of the original that a span comes from, with any accents after its last letter.
    pub(super) fn origin(&self, span: Range<usize>) -> Range<usize> {
        let origin = |at: usize| {
            self.origins
                .get(at)
                .map_or(self.original_length, |&it| it as usize)
        };
        origin(span.start)..origin(span.end)
    }
}

/// Visits each folded character, with the offset of the one that it comes from.
pub(super) fn fold_each(text: &str, mut visit: impl FnMut(usize, char)) {
    let mut after_space = true;
    for (at, c) in text.char_indices() {
        let mut emit = |c: char| {
            let is_space = c.is_whitespace();
            if !(is_space && after_space) {
                visit(at, if is_space { ' ' } else { c });
            }
            after_space = is_space;
        };
        if c.is_ascii() {
            emit(c.to_ascii_lowercase());
            continue;
        }
        decompose_compatible(c, |c| match c {
            // Accents, and the vowel signs of Hebrew and Arabic, which people leave out when they
            // type; the marks of other scripts are letters. Then what is never seen.
            '\u{300}'..='\u{36f}'
            | '\u{591}'..='\u{5bd}'
            | '\u{5c1}'..='\u{5c2}'
            | '\u{64b}'..='\u{655}' => {}
            '\u{ad}' | '\u{640}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            '‘' | '’' => emit('\''),
            '“' | '”' => emit('"'),
            '‐' => emit('-'),
            'ς' => emit('σ'),
            'ß' => "ss".chars().for_each(&mut emit),
            'œ' | 'Œ' => "oe".chars().for_each(&mut emit),
            _ => c.to_lowercase().for_each(&mut emit),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::fold;

    #[test]
    fn folds_what_people_do_not_type() {
        assert_eq!(
            fold("L’Œil  d'É\u{ad}lise,\u{a0}Straße ﬁn ＡＢ"),
            "l'oeil d'elise, strasse fin ab"
        );
        assert_eq!(fold("كَتَبَ"), "كتب");
        assert_ne!(fold("が"), fold("か"));
    }
}
