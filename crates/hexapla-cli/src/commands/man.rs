//! `hexapla man`: the man pages.

use std::path::PathBuf;
use std::process::ExitCode;

use crate::output::{self, Result};

/// Print the man page, or write one for each command
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write hexapla.1, hexapla-merge.1 and the rest into this folder
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Args {
    pub(crate) fn run(self, definition: clap::Command) -> Result {
        let command = definition.disable_help_subcommand(true);
        let Some(folder) = self.output else {
            return output::print(|out| clap_mangen::Man::new(command).render(out));
        };
        std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(command, &folder))
            .map_err(|error| hexapla::Error::from(error).in_book(folder.display()))?;
        Ok(ExitCode::SUCCESS)
    }
}
