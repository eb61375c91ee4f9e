//! Media Queries Level 4.

mod features;
mod parse;
mod query;
#[cfg(test)]
mod tests;
mod value;
mod witness;

pub(crate) use features::Environment;
pub use query::MediaQuery;
