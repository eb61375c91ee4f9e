use hexapla_serve::Server;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::listening::{self, ListenArgs};
use crate::output::{self, Result};

/// Read a book in the browser, switching renditions without losing the place
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    listen: ListenArgs,

    /// Only print the address; open no browser
    #[arg(long)]
    no_open: bool,

    #[command(flatten)]
    inputs: Inputs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        // A book that is merged or imported on the way lasts until the server stops.
        let scratch;
        let path = match self.inputs.as_given(context) {
            Some(path) => path.to_owned(),
            None => {
                let combined = self.inputs.combine(context)?;
                context.warn(&combined.warnings());
                scratch = tempfile::tempdir()?;
                let path = scratch.path().join("merged.epub");
                combined.save(&path)?;
                path
            }
        };
        let server = Server::book(path, self.listen.options(context))?;
        let status = listening::announce(&server, context)?;
        if !self.no_open {
            let (url, quiet) = (server.url(), context.quiet);
            // Some openers return only when the browser is closed.
            std::thread::spawn(move || {
                if open::that(&url).is_err() && !quiet {
                    output::note(format_args!(
                        "No browser could be started; open {url} in one."
                    ));
                }
            });
        }
        server.run();
        Ok(status)
    }
}
