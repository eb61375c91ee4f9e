//! What a page shows: recorded from the decoder, and written as SVG or as a bitmap.

mod bitmap;
mod colour;
mod device;
mod images;
mod outlines;
mod paint;
mod path;
mod recorder;
mod scene;

pub(super) use crate::pixels::Encoded;
pub(super) use bitmap::bitmap;
pub(super) use colour::Colour;
pub(super) use outlines::Outline;
pub(super) use path::matrix;
pub(super) use recorder::{Caches, Recorder, Recording, Substitute};
pub(super) use scene::{Lifted, SetGlyph};
