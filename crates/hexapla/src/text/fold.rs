//! Text as search compares it: without letter case, accents, width or typographic quotes.

use unicode_normalization::char::decompose_compatible;

/// Text as search compares it: without letter case, accents, width or typographic quotes, and
/// with each run of white space as one space.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    fold_each(text, |_, c| folded.push(c));
    folded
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
