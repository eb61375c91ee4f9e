//! Finds the signs that may end a sentence, and all that clings to them.

use super::spaces::is_spaced_by_clause;

/// The most characters in a note's number, or between its brackets.
const LONGEST_MARKER: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    /// A full stop, which also closes abbreviations.
    Dot,
    Ellipsis,
    /// A question mark or an exclamation mark.
    Exclamation,
    /// A sign that has no other use, and needs no space after it.
    Certain,
    /// A space in a script that has none between words.
    Space,
}

pub(super) struct Stop {
    pub(super) sign: Sign,
    /// Of its first sign.
    pub(super) start: usize,
    /// After its quotation marks, brackets and note markers.
    pub(super) end: usize,
    /// A quotation or a bracket closes after it.
    pub(super) is_quoted: bool,
}

pub(super) struct Stops<'a> {
    text: &'a str,
    at: usize,
    /// An odd number of `"` has been passed.
    is_in_straight_quotes: bool,
}

impl<'a> Stops<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            is_in_straight_quotes: false,
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        self.is_in_straight_quotes ^= c == '"';
        Some(c)
    }

    /// Passes the further signs and the closing marks that follow a stop's first sign.
    fn take_tail(&mut self, stop: &mut Stop) {
        loop {
            let rest = self.rest();
            let mut ahead = rest.trim_start().chars();
            let Some(c) = ahead.next() else { return };
            let stands_free = !ahead.as_str().starts_with(char::is_alphanumeric);
            // Spaces stand inside ". . .", the French "! »" and the Tibetan "། །".
            let may_stand_off =
                c == '།' || (stands_free && matches!(c, '.' | '!' | '?' | '»' | '›'));
            if !rest.starts_with(c) && !may_stand_off {
                return;
            }
            match sign(c) {
                Some(Sign::Dot) if stop.sign == Sign::Dot && !stop.is_quoted => {
                    stop.sign = Sign::Ellipsis
                }
                // The sentence around a quotation has a stop of its own.
                Some(sign) if stop.is_quoted => {
                    stop.sign = if sign == Sign::Dot {
                        Sign::Exclamation
                    } else {
                        sign
                    };
                    stop.is_quoted = false;
                }
                Some(Sign::Dot | Sign::Ellipsis) => {}
                Some(sign) => stop.sign = sign,
                None if self.closes(c, ahead.as_str()) => stop.is_quoted = true,
                None => return,
            }
            self.at += rest.len() - rest.trim_start().len();
            self.take();
        }
    }

    fn closes(&self, c: char, after: &str) -> bool {
        let stands_free = !after.starts_with(char::is_alphanumeric);
        match c {
            '”' | '’' | ')' | ']' | '」' | '』' | '）' | '》' | '〉' | '】' | '〕' => {
                true
            }
            '"' => self.is_in_straight_quotes || stands_free,
            // These open a quotation in some languages.
            '“' | '‘' | '«' | '‹' | '»' | '›' | '\'' => {
                stands_free && !after.starts_with(['…', '‘', '“'])
            }
            _ => false,
        }
    }
}

impl Iterator for Stops<'_> {
    type Item = Stop;

    fn next(&mut self) -> Option<Stop> {
        loop {
            let start = self.at;
            let c = self.take()?;
            if c.is_ascii_alphanumeric() {
                continue;
            }
            let before = &self.text[..start];
            let Some(sign) = sign(c).or_else(|| sign_by_script(before, c, self.rest())) else {
                continue;
            };
            // A decimal point.
            if matches!(c, '.' | '．')
                && before.ends_with(char::is_numeric)
                && self.rest().starts_with(char::is_numeric)
            {
                continue;
            }
            let mut stop = Stop {
                sign,
                start,
                end: start,
                is_quoted: false,
            };
            if !c.is_whitespace() {
                self.take_tail(&mut stop);
                while let Some(length) = note_marker(self.rest()) {
                    self.at += length;
                }
                stop.end = self.at;
            }
            return Some(stop);
        }
    }
}

#[rustfmt::skip]
fn sign(c: char) -> Option<Sign> {
    Some(match c {
        '.' => Sign::Dot,
        '…' | '‥' | '⋯' => Sign::Ellipsis,
        '!' | '?' | '‼' | '‽' | '⁇' | '⁈' | '⁉' | '\u{37e}' => Sign::Exclamation,
        // Chinese and Japanese.
        '。' | '｡' | '．' | '！' | '？' | '︒' | '﹒' | '﹖' | '﹗'
        // Armenian, Hebrew, Arabic, Syriac, N'Ko and Ethiopic.
        | '։' | '\u{5c3}' | '\u{61f}' | '\u{6d4}' | '\u{700}'..='\u{702}' | '\u{7f9}' | '።' | '፧' | '፨'
        // The dandas of India, and their kin in Ol Chiki, Meetei, Balinese, Javanese and Cham.
        | '।' | '॥' | '᱾' | '᱿' | '꯫' | '᭞' | '᭟' | '꧉' | '꩝'..='꩟'
        // Tibetan, Thai, Myanmar, Khmer, Tai Tham and Mongolian.
        | '།'..='༒' | '༔' | '๚' | '๛' | '။' | '។' | '៕' | '᪨'..='᪫' | '᠃' | '᠉'
        // Canadian syllabics, Lisu and Vai.
        | '᙮' | '꓿' | '꘎' | '꘏' => Sign::Certain,
        _ => return None,
    })
}

/// The signs that are stops only after the letters of one script, most of them as typed stand-ins.
fn sign_by_script(before: &str, c: char, after: &str) -> Option<Sign> {
    if c == ' ' {
        return match before.chars().next_back()? {
            // Tibetan writes no shad after these letters, whose last stroke looks like one.
            'ཀ' | 'ག' if !after.starts_with('།') => Some(Sign::Certain),
            last => is_spaced_by_clause(last).then_some(Sign::Space),
        };
    }
    if !matches!(c, ';' | ':' | '|' | '፡') {
        return None;
    }
    let mut earlier = before.chars().rev().filter(|c| !c.is_whitespace());
    match (earlier.next()?, c) {
        (last, ';') if is_greek(last) => Some(Sign::Exclamation),
        ('\u{531}'..='\u{587}', ':') => Some(Sign::Exclamation),
        ('\u{900}'..='\u{b7f}', '|') | ('፡', '፡') => Some(Sign::Certain),
        (':', ':') if matches!(earlier.next()?, '\u{1200}'..='\u{135a}') => Some(Sign::Certain),
        _ => None,
    }
}

pub(super) fn is_greek(c: char) -> bool {
    matches!(c, '\u{386}'..='\u{3ce}' | '\u{1f00}'..='\u{1fff}')
}

/// The length in bytes of the reference to a note with which `text` starts.
fn note_marker(text: &str) -> Option<usize> {
    let first = text.chars().next()?;
    let mut ahead = text.char_indices().skip(1).take(LONGEST_MARKER + 1);
    match first {
        '*' | '†' | '‡' | '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' | '①'..='⑳' => {
            Some(first.len_utf8())
        }
        '[' | '(' | '〔' | '［' | '（' => {
            let (at, last) =
                ahead.find(|&(_, c)| !c.is_ascii_alphanumeric() && !c.is_numeric() && c != '*')?;
            matches!(last, ']' | ')' | '〕' | '］' | '）').then(|| at + last.len_utf8())
        }
        // A bare number is a marker only if the next word stands off.
        '0'..='9' => {
            let (at, next) = ahead.find(|(_, c)| !c.is_ascii_digit())?;
            next.is_whitespace().then_some(at)
        }
        _ => None,
    }
}
