//! What is learnt of an image besides its pixels.

/// An image's size in the source, with its rows as they are stored.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shape {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) dots_per_inch: Option<f64>,
    /// What a browser does to it, by its Exif data.
    pub(crate) exif: Exif,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Exif {
    #[default]
    Upright,
    /// It is turned over or mirrored.
    Flipped,
    /// Its width becomes its height.
    OnItsSide,
}
