use hexapla_author::{WeaveOptions, WeaveStyle};

use crate::context::Context;
use crate::destination::Destination;
use crate::inputs::Inputs;
use crate::output::Result;

/// Write two renditions as one ordinary bilingual EPUB, for any e-reader
///
/// It follows the book's mapping, and computes one if that does not reach down to the paragraph.
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    destination: Destination,

    /// The rendition that leads; by default the first that is reflowable
    #[arg(long, value_name = "R")]
    from: Option<String>,

    /// The rendition that is set in; by default the next in another language
    #[arg(long, value_name = "R")]
    to: Option<String>,

    /// Where the second language stands: `after` each paragraph, `beside` it, or in a pop-up `note`
    #[arg(long, default_value = "after")]
    style: WeaveStyle,

    #[command(flatten)]
    inputs: Inputs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let options = WeaveOptions::new().style(self.style);
        let options = self.from.into_iter().fold(options, WeaveOptions::from);
        let options = self.to.into_iter().fold(options, WeaveOptions::to);
        let woven = self.inputs.combine(context)?.weave(&options)?;
        self.destination.write(woven, Vec::new(), context)
    }
}
