//! The library, through its public API, on books made here.
#![allow(clippy::unwrap_used)]

mod archive;
mod books;
mod cfi;
mod cfi_properties;
mod fragments;
mod language_names;
mod long_books;
mod mapping;
mod package;
mod reports;
mod selection;
mod text;
mod untidy;
