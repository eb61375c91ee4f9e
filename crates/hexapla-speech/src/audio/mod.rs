//! Audio files: finding them, what they say of themselves, and their samples as a stream.

mod decode;
mod find;
mod mp4;
mod ogg;
mod recording;

pub(crate) use decode::decode;
pub use find::{Found, find_recordings};
pub use recording::{Format, Recording};
