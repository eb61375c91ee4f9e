use std::path::PathBuf;

use hexapla_serve::Server;

use crate::context::Context;
use crate::listening::{self, ListenArgs};
use crate::output::{self, Result};

/// Read a book in the browser, switching renditions without losing the place
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An .epub file or an unpacked folder
    book: PathBuf,

    #[command(flatten)]
    listen: ListenArgs,

    /// Only print the address; open no browser
    #[arg(long)]
    no_open: bool,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let server = Server::book(&self.book, self.listen.options(context))?;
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
