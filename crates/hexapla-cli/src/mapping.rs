//! The flags and the summary of the commands that write a mapping.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use hexapla_author::{Anchors, Coverage, Dictionary, Draft, Granularity, MappingOptions};

use crate::context::Context;
use crate::output::Result;
use crate::progress::Bar;

/// A person is shown this many doubtful stretches; JSON has them all.
const STRETCHES_SHOWN: usize = 8;

#[derive(clap::Args)]
#[command(next_help_heading = "Mapping")]
pub(crate) struct MappingArgs {
    /// How small the mapped passages are
    #[arg(
        long,
        default_value = "paragraph",
        ignore_case = true,
        value_parser = PossibleValuesParser::new(["none", "chapter", "paragraph", "sentence"])
            .try_map(|name| name.parse::<Granularity>()),
    )]
    granularity: Granularity,

    /// A bilingual dictionary, in either direction; repeatable
    ///
    /// TSV, CC-CEDICT, EDICT, or a FreeDict dictd file; plain or gzipped.
    #[arg(long = "dictionary", value_name = "FILE")]
    dictionaries: Vec<PathBuf>,

    /// Places that must correspond: a line holds two locations with a tab between them
    #[arg(long, value_name = "FILE")]
    anchors: Option<PathBuf>,

    /// The books are editions of one work: map them however weak the evidence
    #[arg(long)]
    related: bool,
}

impl MappingArgs {
    /// Whether any flag asks for other than the default.
    pub(crate) fn is_given(&self) -> bool {
        self.granularity != Granularity::default()
            || !self.dictionaries.is_empty()
            || self.anchors.is_some()
            || self.related
    }

    /// Does `work` with these options, under a progress bar if a person is watching.
    pub(crate) fn run<T>(
        &self,
        context: &Context,
        work: impl FnOnce(MappingOptions) -> hexapla::Result<T>,
    ) -> Result<T> {
        let mut options = MappingOptions::new().granularity(self.granularity);
        for path in &self.dictionaries {
            options = options.dictionary(Dictionary::open(path)?);
        }
        if let Some(path) = &self.anchors {
            options = options.anchors(Anchors::open(path)?);
        }
        if self.related {
            options = options.related();
        }
        let bar = Bar::new("aligning", context);
        if let Some(bar) = &bar {
            options = options.progress(bar.drawer());
        }
        Ok(work(options)?)
    }
}

/// The summary of a draft's mapping, for a person.
pub(crate) fn summary_lines(draft: &Draft) -> Vec<String> {
    let Some(summary) = draft.mapping() else {
        return Vec::new();
    };
    let mut lines = Vec::new();
    let share =
        |it: &Coverage| format!("{:.1}% of rendition {}", it.share() * 100.0, it.rendition());
    let shares: Vec<_> = summary.coverage().iter().map(share).collect();
    lines.push(format!(
        "mapping: {} entries; coverage {}",
        summary.entries(),
        shares.join(", ")
    ));
    for it in summary.stretches().iter().take(STRETCHES_SHOWN) {
        lines.push(format!(
            "  {}: {} blocks of rendition {} from {} “{}”",
            it.doubt(),
            it.blocks(),
            it.rendition(),
            it.cfi(),
            it.text()
        ));
    }
    lines.push(match summary.stretches().len() {
        0 => "  no doubtful stretch".into(),
        count => format!("  doubtful stretches: {count}; `hexapla pairs --format html` shows them, and `--anchors` corrects them"),
    });
    lines.pop_if(|_| summary.entries() == 0);
    lines
}
