//! Finds each sentence of a text in a recording of it, offline and in any language.
//!
//! No model is shipped or fetched. The aligner starts from what letters sound like in general,
//! and learns how this reader says them from the recording itself. Text that is not read gets no
//! clip, and sound that is not in the text, such as an announcement, gets no sentence.
//!
//! ```no_run
//! use hexapla_speech::{Aligner, Sentence, find_recordings};
//!
//! let sentences = ["Call me Ishmael.", "Some years ago I went to sea."].map(Sentence::new);
//! let found = find_recordings(&["audio"])?;
//! let narration = Aligner::new().language("en").align(&sentences, found.recordings())?;
//! for clip in narration.clips(0) {
//!     println!("{} to {} in file {}", clip.begin(), clip.end(), clip.recording());
//! }
//! # Ok::<(), hexapla_speech::Error>(())
//! ```

mod aligner;
mod audio;
mod error;
mod model;
mod narration;
mod place;
mod progress;
mod search;
mod sentence;
mod sound;
mod text;

pub use aligner::Aligner;
pub use audio::{Format, Found, Recording, find_recordings};
pub use error::{Damage, Error};
pub use narration::{Clip, Method, Narration, Stretch};
pub use progress::{Progress, Stage};
pub use sentence::Sentence;
