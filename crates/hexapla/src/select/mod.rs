//! Choosing a rendition (Multiple-Rendition Publications §4.5).

mod conditions;
mod contest;
mod media;
mod preferences;
mod reach;
mod trace;
mod verdicts;
mod wishes;

pub use media::MediaQuery;
pub use preferences::{Device, Preferences};
pub use reach::Unreachable;
pub(crate) use reach::unreachable_renditions;
pub use trace::{Condition, Outcome, Selection, Verdict};
pub(crate) use verdicts::select;
