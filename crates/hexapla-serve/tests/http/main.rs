//! The server through its socket. The reader itself is tested in a browser, from `tests/browser`.

#![allow(clippy::unwrap_used)]

mod api;
mod conditions;
mod feeds;
mod files;
mod library;
mod manifests;
mod origins;
mod reader;
mod support;
