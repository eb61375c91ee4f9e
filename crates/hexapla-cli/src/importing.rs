//! The flags that say how a source in another format is read.

use hexapla_import::{Options, PageStyle};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Sources in other formats")]
pub(crate) struct ImportArgs {
    /// How the pages of a PDF are drawn: `svg`, `image`, or `auto` for the better of the two
    #[arg(long, value_name = "STYLE")]
    pages: Option<PageStyle>,
    /// The password that opens a PDF
    #[arg(long, env = "HEXAPLA_PDF_PASSWORD", hide_env_values = true)]
    password: Option<String>,
}

impl ImportArgs {
    pub(crate) fn options(&self) -> hexapla::Result<Options> {
        let time = hexapla_author::Timestamp::from_environment()?;
        let options = Options::new()
            .modified(time.into())
            .page_style(self.pages.unwrap_or_default());
        Ok(self.password.iter().fold(options, Options::password))
    }
}
