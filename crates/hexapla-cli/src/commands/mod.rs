//! The commands, a file each. The doc comment on a command's `Args` is its help.

mod align;
mod check;
mod completions;
mod explain;
mod extract;
mod import;
mod info;
mod man;
mod map;
mod merge;
mod narrate;
mod pack;
mod paginate;
mod pairs;
mod read;
mod select;
mod serve;
mod weave;

use crate::context::Context;
use crate::output::Result;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Info(info::Args),
    Select(select::Args),
    Map(map::Args),
    Import(import::Args),
    Merge(merge::Args),
    Align(align::Args),
    Pairs(pairs::Args),
    Extract(extract::Args),
    Pack(pack::Args),
    Paginate(paginate::Args),
    Narrate(narrate::Args),
    Weave(weave::Args),
    Check(check::Args),
    Explain(explain::Args),
    Read(read::Args),
    Serve(serve::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    /// `definition` gives the whole command line, for the commands that describe it.
    pub(crate) fn run(self, context: &Context, definition: fn() -> clap::Command) -> Result {
        match self {
            Self::Info(args) => args.run(context),
            Self::Select(args) => args.run(context),
            Self::Map(args) => args.run(context),
            Self::Import(args) => args.run(context),
            Self::Merge(args) => args.run(context),
            Self::Align(args) => args.run(context),
            Self::Paginate(args) => args.run(context),
            Self::Narrate(args) => args.run(context),
            Self::Pairs(args) => args.run(context),
            Self::Extract(args) => args.run(context),
            Self::Pack(args) => args.run(context),
            Self::Weave(args) => args.run(context),
            Self::Check(args) => args.run(context),
            Self::Explain(args) => args.run(),
            Self::Read(args) => args.run(context),
            Self::Serve(args) => args.run(context),
            Self::Completions(args) => args.run(definition()),
            Self::Man(args) => args.run(definition()),
        }
    }
}
