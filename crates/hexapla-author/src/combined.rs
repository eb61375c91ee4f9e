//! One book to read, weave or pair, whether it was given whole or as separate editions.

use std::path::Path;

use hexapla::{Error, Publication, Result, Warning};
use hexapla_link::MappingOptions;

use crate::align::align;
use crate::draft::Draft;
use crate::merge::{MergeOptions, merge};
use crate::pack::pack;
use crate::weave::{WeaveOptions, weave};

/// A book that was given, or else made in memory from those that were.
///
/// ```
/// # use hexapla::Publication;
/// let editions = vec![Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
/// let both = hexapla_author::Combined::new(editions, None)?;
/// assert_eq!(both.book().renditions().len(), 2);
/// let woven = both.weave(&hexapla_author::WeaveOptions::new())?;
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Debug)]
pub struct Combined {
    book: Publication,
    draft: Option<Draft>,
}

impl Combined {
    /// Merges several books. One is taken as it is, unless `mapping` asks for a new mapping.
    pub fn new(mut books: Vec<Publication>, mapping: Option<MappingOptions>) -> Result<Self> {
        let draft = match (&books[..], mapping) {
            ([] | [_], None) => {
                let book = books
                    .pop()
                    .ok_or_else(|| Error::invalid("no book is given"))?;
                return Ok(Self { book, draft: None });
            }
            ([book], Some(mapping)) => align(book, &mapping)?,
            (_, mapping) => merge(
                &books,
                &MergeOptions::new().mapping(mapping.unwrap_or_default()),
            )?,
        };
        Ok(Self {
            book: draft.open()?,
            draft: Some(draft),
        })
    }

    /// The book.
    pub fn book(&self) -> &Publication {
        &self.book
    }

    /// Writes the book to a file, as [`Draft::save`] does.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        match &self.draft {
            Some(draft) => draft.save(path),
            None => pack(&self.book)?.save(path),
        }
    }

    /// What was noticed in making the book or, of one that was given whole, in reading it so far.
    pub fn warnings(&self) -> Vec<Warning> {
        match &self.draft {
            Some(draft) => draft.warnings().to_vec(),
            None => self.book.warnings(),
        }
    }

    /// As [`weave`]. The result also has the warnings of the merge, and overwrites none of its inputs.
    pub fn weave(&self, options: &WeaveOptions) -> Result<Draft> {
        let mut woven = weave(&self.book, options)?;
        if let Some(earlier) = &self.draft {
            woven.inherit(earlier);
        }
        Ok(woven)
    }
}
