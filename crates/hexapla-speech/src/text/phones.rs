//! Broad classes of speech sounds, and roughly what each sounds like in any language.
//!
//! This is all that the aligner knows beforehand. The spectra are sketches from textbook
//! phonetics (formants of vowels, the murmur of nasals, the hiss of sibilants), fitted to no data.

/// A class of sounds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Phone {
    A,
    E,
    I,
    O,
    U,
    /// A vowel that the script leaves unwritten, and that may be absent.
    Unwritten,
    M,
    N,
    L,
    R,
    W,
    Y,
    S,
    Z,
    Sh,
    Ch,
    J,
    F,
    Th,
    V,
    H,
    P,
    T,
    K,
    B,
    D,
    G,
    /// Part of something whose sound the text does not tell, such as a number.
    Unknown,
}

/// The frequencies, in hertz, at which a sketch gives the level.
pub(crate) const SKETCH_HERTZ: [f32; 9] = [
    250.0, 500.0, 800.0, 1200.0, 1800.0, 2500.0, 3500.0, 5000.0, 7000.0,
];

/// Decibels, after pre-emphasis.
pub(crate) type Sketch = [u8; 9];

const OPEN: Sketch = [50, 56, 60, 58, 52, 48, 44, 32, 26];
const MID_FRONT: Sketch = [52, 58, 50, 47, 53, 51, 46, 33, 27];
const CLOSE_FRONT: Sketch = [54, 51, 40, 38, 48, 52, 48, 35, 28];
const MID_BACK: Sketch = [53, 59, 56, 50, 42, 41, 39, 27, 22];
const CLOSE_BACK: Sketch = [54, 53, 46, 45, 43, 41, 37, 26, 22];
const CENTRAL: Sketch = [52, 56, 54, 52, 50, 47, 43, 31, 25];
const MURMUR: Sketch = [52, 43, 36, 35, 36, 36, 31, 21, 18];
const LATERAL: Sketch = [52, 51, 45, 44, 41, 40, 38, 25, 20];
const RHOTIC: Sketch = [49, 51, 47, 47, 46, 40, 33, 25, 21];
const ROUNDED: Sketch = [51, 50, 46, 38, 31, 31, 28, 20, 18];
const HISS: Sketch = [24, 22, 22, 24, 28, 33, 42, 52, 54];
const BUZZ: Sketch = [38, 28, 24, 25, 29, 33, 41, 48, 49];
const HUSH: Sketch = [26, 23, 24, 29, 41, 51, 53, 50, 45];
const VOICED_HUSH: Sketch = [44, 37, 30, 31, 42, 48, 48, 42, 37];
const FRICTION: Sketch = [26, 23, 23, 25, 28, 29, 30, 31, 32];
const VOICED_FRICTION: Sketch = [42, 34, 28, 29, 30, 31, 30, 27, 26];
const BREATH: Sketch = [36, 36, 36, 36, 37, 36, 33, 28, 25];
const CLOSURE: Sketch = [28, 22, 19, 19, 20, 20, 20, 19, 18];
const VOICE_BAR: Sketch = [42, 31, 25, 24, 25, 25, 24, 21, 19];
const DENTAL_BURST: Sketch = [32, 30, 28, 30, 35, 38, 41, 41, 40];
const VELAR_BURST: Sketch = [30, 30, 32, 35, 38, 36, 34, 31, 29];

impl Phone {
    pub(crate) const COUNT: usize = Self::Unknown as usize + 1;

    /// The spectrum of its first half and of its second.
    pub(crate) fn sketches(self) -> [Sketch; 2] {
        match self {
            Self::A => [OPEN; 2],
            Self::E => [MID_FRONT; 2],
            Self::I | Self::Y => [CLOSE_FRONT; 2],
            Self::O => [MID_BACK; 2],
            Self::U => [CLOSE_BACK; 2],
            Self::Unwritten | Self::Unknown => [CENTRAL; 2],
            Self::M | Self::N => [MURMUR; 2],
            Self::L => [LATERAL; 2],
            Self::R => [RHOTIC; 2],
            Self::W => [ROUNDED; 2],
            Self::S => [HISS; 2],
            Self::Z => [BUZZ; 2],
            Self::Sh => [HUSH; 2],
            Self::Ch => [CLOSURE, HUSH],
            Self::J => [VOICED_HUSH; 2],
            Self::F => [FRICTION; 2],
            Self::Th => [VOICE_BAR, VOICED_FRICTION],
            Self::V => [VOICED_FRICTION; 2],
            Self::H => [BREATH; 2],
            Self::P => [CLOSURE, BREATH],
            Self::T => [CLOSURE, DENTAL_BURST],
            Self::K => [CLOSURE, VELAR_BURST],
            Self::B | Self::D | Self::G => [VOICE_BAR, VOICED_FRICTION],
        }
    }

    pub(crate) fn is_vowel(self) -> bool {
        self <= Self::Unwritten
    }

    /// What a small Latin letter most often stands for, across languages.
    pub(super) fn of_letter(letter: char) -> Option<Self> {
        Some(match letter {
            'a' => Self::A,
            'b' => Self::B,
            'c' | 'k' | 'q' => Self::K,
            'd' => Self::D,
            'e' => Self::E,
            'f' => Self::F,
            'g' => Self::G,
            'h' => Self::H,
            'i' => Self::I,
            'j' => Self::J,
            'l' => Self::L,
            'm' => Self::M,
            'n' => Self::N,
            'o' => Self::O,
            'p' => Self::P,
            'r' => Self::R,
            's' | 'x' => Self::S,
            't' => Self::T,
            'u' => Self::U,
            'v' => Self::V,
            'w' => Self::W,
            'y' => Self::Y,
            'z' => Self::Z,
            _ => return None,
        })
    }

    /// The class of a letter of the International Phonetic Alphabet.
    pub(super) fn of_ipa(letter: char) -> Option<Self> {
        Some(match letter {
            'ɑ' | 'ɐ' | 'æ' | 'ʌ' | 'ä' => Self::A,
            'ɛ' | 'ə' | 'ɜ' | 'ø' | 'œ' | 'ɘ' | 'ɵ' | 'ɤ' => Self::E,
            'ɪ' | 'ɨ' | 'ᵻ' | 'y' | 'ʏ' => Self::I,
            'ɔ' | 'ɒ' => Self::O,
            'ʊ' | 'ɯ' | 'ʉ' => Self::U,
            'ŋ' | 'ɲ' | 'ɳ' | 'ɴ' | 'ɱ' => Self::N,
            'ɫ' | 'ɭ' | 'ʎ' => Self::L,
            'ɹ' | 'ɾ' | 'ɻ' | 'ɽ' | 'ɚ' | 'ʀ' | 'ʁ' | 'ʕ' => Self::R,
            'j' | 'ɥ' | 'ʝ' => Self::Y,
            'ʃ' | 'ʂ' | 'ɕ' | 'ç' | 'ɬ' => Self::Sh,
            'ʒ' | 'ʐ' | 'ʑ' => Self::J,
            'θ' | 'ɸ' => Self::F,
            'ð' => Self::Th,
            'β' | 'ʋ' | 'ɣ' => Self::V,
            'x' | 'χ' | 'ħ' | 'ɦ' => Self::H,
            'ʈ' => Self::T,
            'ʔ' => Self::P,
            'ɖ' | 'ɗ' => Self::D,
            'ɡ' | 'ɟ' => Self::G,
            other => return Self::of_letter(other),
        })
    }
}
