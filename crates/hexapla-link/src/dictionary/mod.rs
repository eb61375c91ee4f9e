//! Bilingual dictionaries, from the files in which they are published.

mod formats;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use hexapla::{Error, Position, Result, Warning};

use crate::saved;
use formats::Format;

/// Translations of words, which help most between unlike languages.
///
/// The format is told from the content: TSV (or CSV), CC-CEDICT, EDICT, or the `.dict` file of
/// FreeDict's dictd packages. It may be gzipped, and in any encoding.
///
/// ```
/// use hexapla_link::Dictionary;
///
/// let cedict = "渡船 渡船 [du4 chuan2] /ferry/ferryboat/\n";
/// assert_eq!(Dictionary::from_bytes("cedict.txt", cedict.as_bytes())?.len(), 2);
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Dictionary {
    pub(crate) entries: hexapla_align::Dictionary,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) warnings: Vec<Warning>,
}

impl Dictionary {
    /// Reads a file. A dictd `.index` stands for the `.dict` or `.dict.dz` beside it.
    #[cfg(feature = "fs")]
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self> {
        let given = path.as_ref();
        let is_index = given.extension().is_some_and(|ending| ending == "index");
        let beside = ["dict", "dict.dz", "dict.gz"].map(|ending| given.with_extension(ending));
        let path = beside
            .iter()
            .find(|path| is_index && path.exists())
            .map_or(given, PathBuf::as_path);
        let dictionary = Self::parse(&path.display().to_string(), saved::read(path)?)?;
        Ok(Self {
            files: vec![given.to_owned(), path.to_owned()],
            ..dictionary
        })
    }

    /// Reads the content of a file. `name` stands for it in messages.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        Self::parse(name, bytes.to_vec())
    }

    /// The number of pairs of a word and one translation.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no pair.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    fn parse(name: &str, bytes: Vec<u8>) -> Result<Self> {
        let mut dictionary = Self::default();
        let text = saved::decode(name, bytes, &mut dictionary.warnings)?;
        let lines = saved::lines(&text)
            .zip(1u32..)
            .filter(|(line, _)| !line.starts_with('#'));
        let refuse = |cause: &str| {
            let hint = "give TSV (a word, a tab, its translation), CC-CEDICT, EDICT, or a dictd `.dict` or `.dict.dz` file";
            Error::invalid(cause).in_book(name).with_hint(hint)
        };
        let format = Format::of(lines.clone().map(|(line, _)| line)).map_err(refuse)?;
        let skipped = format.read(lines, &mut dictionary.entries);
        if dictionary.is_empty() {
            return Err(refuse("the dictionary has no entry"));
        }
        if let Some(&first) = skipped.first() {
            let message = match skipped.len() {
                1 => "this line is no entry, and is skipped".into(),
                count => format!(
                    "this line and {} more are no entries, and are skipped",
                    count - 1
                ),
            };
            dictionary.warnings.push(
                Warning::new(message)
                    .in_book(name)
                    .at(Position::new(first, 1)),
            );
        }
        Ok(dictionary)
    }

    pub(crate) fn extend(&mut self, other: Self) {
        if self.is_empty() {
            self.entries = other.entries;
        } else {
            other
                .entries
                .iter()
                .for_each(|(word, translation)| self.entries.insert(word, translation));
        }
        self.files.extend(other.files);
        self.warnings.extend(other.warnings);
    }
}
