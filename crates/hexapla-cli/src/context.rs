//! The flags that every command takes, and what follows from them.

use std::path::Path;

use hexapla::{Limit, Limits, Publication, Warning};

use crate::importing::ImportArgs;
use crate::output::{self, Result};

#[derive(clap::Args)]
#[command(next_help_heading = "General options")]
pub(crate) struct Context {
    /// Print no warnings, summaries or progress
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,

    /// Change a limit on what a book may cost, such as `document-size=256MiB`; repeatable
    ///
    /// The limits are document-size, markup-size, inflation, entries, xml-depth, xml-nodes,
    /// xml-attributes, entity-expansion, cfi-length and media-query-length.
    #[arg(long = "limit", global = true, value_name = "NAME=VALUE", value_parser = parse_limit)]
    limits: Vec<(Limit, u64)>,
}

impl Context {
    pub(crate) fn limits(&self) -> Limits {
        self.limits
            .iter()
            .fold(Limits::new(), |limits, &(limit, value)| {
                limits.with(limit, value)
            })
    }

    /// Opens a book, or imports a source in another format.
    pub(crate) fn open(&self, path: &Path) -> hexapla::Result<Publication> {
        // A bad time of writing is no fault in a command that only reads. One that writes reports it.
        let options = ImportArgs::default().options().unwrap_or_default();
        hexapla_import::open(path, &self.limits(), &options)
    }

    /// Opens a book for `work`, and then prints the warnings that reading it gave.
    pub(crate) fn with_book<T>(
        &self,
        path: &Path,
        work: impl FnOnce(&Publication) -> Result<T>,
    ) -> Result<T> {
        let book = self.open(path)?;
        let result = work(&book);
        self.warn(&book.warnings());
        result
    }

    pub(crate) fn warn(&self, warnings: &[Warning]) {
        if !self.quiet {
            for warning in warnings {
                output::diagnose("warning", warning, warning.hint(), warning.remedy());
            }
        }
    }
}

fn parse_limit(text: &str) -> Result<(Limit, u64), String> {
    let (name, value) = text
        .split_once('=')
        .ok_or("give a name and a value, as in `xml-depth=1000`")?;
    let limit = name
        .parse()
        .map_err(|error: hexapla::Error| error.to_string())?;
    let value = value.trim().to_ascii_lowercase();
    let digits = value.trim_end_matches(|c: char| !c.is_ascii_digit());
    let scale = match value[digits.len()..].trim() {
        "" | "b" => Some(1),
        "k" | "kib" => Some(1 << 10),
        "m" | "mib" => Some(1 << 20),
        "g" | "gib" => Some(1 << 30),
        _ => None,
    };
    let number = digits
        .parse::<u64>()
        .ok()
        .zip(scale)
        .and_then(|(count, scale)| count.checked_mul(scale));
    Ok((
        limit,
        number.ok_or("the value is a whole number, with KiB, MiB or GiB after it if you like")?,
    ))
}
