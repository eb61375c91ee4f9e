//! The server through its socket. The reader itself is tested in a browser, from `tests/browser`.

#![allow(clippy::unwrap_used)]

mod api;
mod files;
mod library;
mod reader;
mod support;
