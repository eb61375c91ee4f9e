//! The flags that say where `read` and `serve` listen.

use hexapla_serve::{Options, Server};

use crate::context::Context;
use crate::output::{self, Result};

#[derive(clap::Args)]
pub(crate) struct ListenArgs {
    /// The port; 0 picks one [default: the first free one from 8437]
    #[arg(long)]
    port: Option<u16>,

    /// The address to listen on; `0.0.0.0` lets in anyone who can reach this machine
    #[arg(long, default_value = "127.0.0.1")]
    host: String,
}

impl ListenArgs {
    pub(crate) fn options(&self, context: &Context) -> Options {
        let options = Options::new()
            .host(&self.host)
            .limits(context.limits())
            .stop_on_signals(true);
        let options = self.port.into_iter().fold(options, Options::port);
        if context.quiet {
            options
        } else {
            options.log(std::io::stderr())
        }
    }
}

/// The first line of output is the address alone, for scripts to read.
pub(crate) fn announce(server: &Server, context: &Context) -> Result {
    let status = output::print(|out| writeln!(out, "{}", server.url()))?;
    if !context.quiet {
        output::note("Press Ctrl-C to stop.");
    }
    Ok(status)
}
