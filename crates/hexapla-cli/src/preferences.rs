//! The flags that say what the reader and the device want.

use hexapla::{AccessMode, Device, Layout, Preferences};

#[derive(clap::Args)]
#[group(id = "preferences")]
#[command(next_help_heading = "Preferences")]
pub(crate) struct PreferenceArgs {
    /// The languages that the reader wants, best first, such as `fr-CA,en`
    #[arg(long, value_name = "TAGS")]
    language: Vec<String>,

    /// `reflowable` or `pre-paginated`
    #[arg(long)]
    layout: Option<Layout>,

    /// `auditory`, `tactile`, `textual` or `visual`; with several, any of them will do
    #[arg(long, value_name = "MODE", value_delimiter = ',')]
    access_mode: Vec<AccessMode>,

    /// The screen's size in CSS pixels, such as `768x1024`
    ///
    /// It gives width, height, aspect ratio and orientation, and their `device-` forms.
    #[arg(long, value_name = "WxH")]
    viewport: Option<String>,

    /// One media feature, such as `resolution=2dppx` or `prefers-color-scheme=dark`; repeatable
    #[arg(long, value_name = "NAME=VALUE")]
    media: Vec<String>,

    /// `phone`, `tablet`, `desktop` or `eink`; --viewport and --media override its features
    #[arg(long)]
    device: Option<Device>,
}

impl PreferenceArgs {
    pub(crate) fn build(&self) -> hexapla::Result<Preferences> {
        let mut preferences = Preferences::new().language(&self.language.join(","))?;
        preferences = self
            .layout
            .into_iter()
            .fold(preferences, Preferences::layout);
        preferences = self
            .access_mode
            .iter()
            .copied()
            .fold(preferences, Preferences::access_mode);
        preferences = self
            .device
            .into_iter()
            .fold(preferences, Preferences::device);
        preferences = self
            .viewport
            .iter()
            .try_fold(preferences, |it, size| it.viewport_text(size))?;
        self.media
            .iter()
            .try_fold(preferences, |it, feature| it.media_text(feature))
    }
}
