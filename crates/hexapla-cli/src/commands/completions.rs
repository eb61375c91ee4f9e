//! `hexapla completions`: scripts for shells.

use clap_complete::Shell;

use crate::output::{self, Result};

/// Print the completion script for a shell
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The shell
    #[arg(value_enum)]
    shell: Shell,
}

impl Args {
    pub(crate) fn run(self, mut definition: clap::Command) -> Result {
        // The generator panics when a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut definition, "hexapla", &mut script);
        output::print(|out| out.write_all(&script))
    }
}
