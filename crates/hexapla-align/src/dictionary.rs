//! Translations known beforehand.

/// Pairs of words or short phrases that translate each other, in either direction.
///
/// ```
/// let mut dictionary = hexapla_align::Dictionary::new();
/// dictionary.insert("渡船", "ferry");
/// assert_eq!(dictionary.len(), 1);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Dictionary {
    /// Every phrase, end to end: large dictionaries have half a million.
    text: String,
    /// Where each pair's two phrases end.
    ends: Vec<(usize, usize)>,
}

impl Dictionary {
    /// A dictionary with no entry.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a pair, unless either phrase is blank.
    pub fn insert(&mut self, phrase: &str, translation: &str) {
        let (phrase, translation) = (phrase.trim(), translation.trim());
        if !phrase.is_empty() && !translation.is_empty() {
            self.text.push_str(phrase);
            let middle = self.text.len();
            self.text.push_str(translation);
            self.ends.push((middle, self.text.len()));
        }
    }

    /// The number of pairs.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no pair.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The pairs, in the order of insertion.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.ends.iter().scan(0, |start, &(middle, end)| {
            let pair = (&self.text[*start..middle], &self.text[middle..end]);
            *start = end;
            Some(pair)
        })
    }
}
