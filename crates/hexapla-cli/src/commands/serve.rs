//! `hexapla serve`: a folder of books as a library.

use std::path::PathBuf;

use hexapla_serve::Server;

use crate::context::Context;
use crate::listening::{self, ListenArgs};
use crate::output::Result;

/// Serve a folder of books as a library, with the reader, an OPDS catalogue and downloads
///
/// Each request is logged to standard error, unless --quiet is given.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder that holds the .epub files and unpacked books
    folder: PathBuf,

    #[command(flatten)]
    listen: ListenArgs,

    /// The address at which a proxy offers the library, such as `https://example.org/library/`
    #[arg(long, value_name = "URL")]
    public_url: Option<String>,

    /// Let web pages of this origin, such as `https://reader.example.org`, read the library; repeatable
    ///
    /// `*` lets in every web page that a visitor of this server opens.
    #[arg(long, value_name = "ORIGIN", value_delimiter = ',')]
    allow_origin: Vec<String>,

    /// How long a client may stall, and an answer may take to start
    #[arg(long, value_name = "SECONDS", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let timeout = std::time::Duration::from_secs(self.timeout.into());
        let mut options = self
            .listen
            .options(context)
            .log_requests(true)
            .timeout(timeout);
        if let Some(url) = self.public_url {
            options = options.public_url(url);
        }
        for origin in self.allow_origin {
            options = options.allow_origin(origin);
        }
        let server = Server::library(&self.folder, options)?;
        let status = listening::announce(&server, context)?;
        server.run();
        Ok(status)
    }
}
