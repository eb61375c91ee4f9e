//! The library, through its public API, on books made here.
#![allow(clippy::unwrap_used)]

mod archive;
mod books;
mod cfi;
mod cfi_properties;
mod mapping;
mod package;
mod selection;
mod untidy;
