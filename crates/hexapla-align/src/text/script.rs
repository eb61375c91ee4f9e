//! What the aligner knows of single characters.

/// Accents, Hebrew and Arabic vowel points, soft hyphens and joiners: editions differ in them.
#[inline]
pub(crate) fn is_ignored(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{640}'
        | '\u{64b}'..='\u{65f}' | '\u{200c}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}'
        | '\u{feff}')
}

#[inline]
pub(crate) fn is_han(c: char) -> bool {
    matches!(c, '々' | '〇' | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{20000}'..='\u{323af}')
}

/// Han, kana, Thai, Lao, Myanmar and Khmer.
#[inline]
pub(crate) fn is_unspaced(c: char) -> bool {
    is_han(c)
        || matches!(c, '\u{3040}'..='\u{30ff}' | '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}'
            | '\u{1780}'..='\u{17ff}')
}

#[inline]
pub(crate) fn is_hangul(c: char) -> bool {
    matches!(c, '\u{ac00}'..='\u{d7a3}')
}

/// One sign for all that scripts and printers use for the same purpose.
pub(crate) fn plain_punctuation(c: char) -> char {
    match c {
        '“' | '”' | '„' | '‟' | '«' | '»' | '‹' | '›' | '「' | '」' | '『' | '』' | '‘' | '‚' => {
            '"'
        }
        '’' | 'ʼ' | '`' => '\'',
        '。' | '．' | '।' | '॥' | '۔' | '։' | '።' | '။' | '។' | '…' => '.',
        '、' | '，' | '،' | '፣' => ',',
        '？' | '؟' | '¿' | '፧' => '?',
        '！' | '¡' => '!',
        '：' => ':',
        '；' | '؛' => ';',
        '（' => '(',
        '）' => ')',
        '–' | '―' | '─' => '—',
        '‐' | '‑' | '−' => '-',
        _ => c,
    }
}
