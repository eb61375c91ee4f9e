//! A browser reader and a library server for EPUB multiple-rendition publications.
//!
//! [`Server::book`] serves the reader for one book, and [`Server::library`] a folder of books
//! with a catalogue, downloads and a JSON API. The reader's files are embedded.
//!
//! ```
//! use hexapla_serve::{Options, Server};
//!
//! # let folder = tempfile::tempdir()?;
//! let server = Server::library(&folder, Options::new().port(0))?;
//! println!("{}", server.url());
//! let stopper = server.stopper();
//! let running = std::thread::spawn(move || server.run());
//! stopper.stop();
//! # running.join().unwrap();
//! # Ok::<(), hexapla::Error>(())
//! ```

mod address;
mod cache;
mod file_cache;
mod http;
mod library;
mod listing;
mod log;
mod opds;
mod options;
mod reader;
mod routes;
mod server;
mod service;
mod site;
mod webpub;

pub use options::Options;
pub use server::{Server, Stopper};
