//! The books that a command is given: one, or several editions to merge on the way.

use std::path::{Path, PathBuf};

use hexapla_author::Combined;

use crate::context::Context;
use crate::importing::ImportArgs;
use crate::mapping::MappingArgs;
use crate::output::Result;

#[derive(clap::Args)]
pub(crate) struct Inputs {
    /// An .epub file, an unpacked folder or a source in another format; or several editions, which are merged first
    #[arg(required = true, value_name = "BOOK")]
    books: Vec<PathBuf>,

    #[command(flatten)]
    mapping: MappingArgs,

    #[command(flatten)]
    importing: ImportArgs,
}

impl Inputs {
    /// The one book, if it is an EPUB that is to be used as it is.
    pub(crate) fn as_given(&self, context: &Context) -> Option<&Path> {
        match &self.books[..] {
            [book]
                if !self.mapping.is_given()
                    && !hexapla_import::is_source(book, &context.limits()) =>
            {
                Some(book)
            }
            _ => None,
        }
    }

    pub(crate) fn combine(&self, context: &Context) -> Result<Combined> {
        let books = hexapla_import::open_editions(
            &self.books,
            &context.limits(),
            &self.importing.options()?,
        )?;
        if !self.mapping.is_given() && books.len() == 1 {
            return Ok(Combined::new(books, None)?);
        }
        (self.mapping).run(context, |options| Combined::new(books, Some(options)))
    }
}
