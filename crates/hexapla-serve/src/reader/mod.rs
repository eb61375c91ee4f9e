//! What the reader's page asks for, beyond the public API. `web/types.js` has the same shapes.

mod css;
mod document;
mod editions;
mod outline;
mod overlay;
mod places;
mod search;
mod spine;

pub(crate) use document::{Adapted, adapt};
pub(crate) use editions::book;
pub(crate) use outline::outline;
pub(crate) use overlay::{clip_at, overlay};
pub(crate) use places::{lengths, locate};
pub(crate) use search::search;
pub(crate) use spine::in_fallback;
