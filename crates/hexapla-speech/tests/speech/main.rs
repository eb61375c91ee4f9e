//! The crate as a caller uses it, on sound that the tests make.

mod aligning;
mod finding;
mod voice;
