//! One document of a book: as XML, as the URLs in it, as text, and as something to edit.
//!
//! ```
//! use hexapla_container::Limits;
//! use hexapla_markup::text::DocumentText;
//! use hexapla_markup::xml::{Flavor, Xml};
//!
//! let untidy = "<html><body><p>Caf&eacute;<p>The wind <i>dropped</i>.</body></html>";
//! let xml = Xml::parse(untidy.into(), Flavor::Html, &Limits::new())?;
//! assert!(xml.is_mended());
//!
//! let document = DocumentText::new(xml.document());
//! let blocks: Vec<_> = document.blocks().iter().map(|it| &document.text()[it.span()]).collect();
//! assert_eq!(blocks, ["Café", "The wind dropped."]);
//! # Ok::<(), hexapla_container::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | decode, mend and parse | [`xml`] |
//! | find every URL in markup or CSS | [`references`] |
//! | read the words, with their blocks and elements | [`text`] |
//! | change some bytes, and keep all others | [`splice`] |

pub mod references;
mod space;
pub mod splice;
pub mod text;
pub mod xml;

pub use space::collapse;
