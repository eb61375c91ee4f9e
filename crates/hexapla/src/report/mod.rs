//! Results as plain values, which borrow nothing from the book.
//!
//! Each is made with `From`, can be kept or sent to another thread or language, and serialises to the
//! JSON that the command line and the server print.
//!
//! ```
//! use hexapla::report::LandingReport;
//!
//! let report = {
//!     let book = hexapla::Publication::open("tests/books/lamp")?;
//!     let (english, french) = (book.rendition("en")?, book.rendition("fr")?);
//!     LandingReport::from(&book.map(&"EPUB/en/c2.xhtml#p1".parse()?, english, french)?)
//! };
//! assert_eq!(report.text, "Le vent tomba.");
//! assert_eq!(serde_json::to_value(&report)?["href"], "EPUB/fr/c2.xhtml#p2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod book;
mod places;
mod selection;

pub use book::{PublicationReport, RenditionReport};
pub use places::{
    LandingDetails, LandingReport, PassagePart, PassageParts, SearchHit, SearchReport,
};
pub use selection::{ConditionReport, SelectionReport, VerdictReport};
