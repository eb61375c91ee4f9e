//! The rules of EPUB 3.3 and EPUB 2, each on a small book with one fault.

#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod archives;
mod book;
mod cases;
mod findings;
