//! Aligns two sequences of text, offline and in any script.
//!
//! [`Aligner`] finds which [`Segment`]s of a text and of its translation correspond. It starts
//! from lengths, numbers, names and punctuation, and learns the rest from the two texts.
//! [`Verbatim`] matches two copies of the same words that are cut up differently, such as printed
//! lines and paragraphs. [`sentences`] splits a paragraph.
//!
//! ```
//! use hexapla_align::{Aligner, Segment};
//!
//! let english = ["Mara left in 1902.", "The ferry was late.", "Nobody minded.", "Why not?"];
//! let french = ["Mara partit en 1902.", "Le bac tardait, sans gêner personne.", "Pourquoi ?"];
//! let alignment = Aligner::new().align(&english.map(Segment::new), &french.map(Segment::new));
//!
//! let groups: Vec<_> = alignment.groups().iter().map(|g| (g.source(), g.target())).collect();
//! assert_eq!(groups, [(0..1, 0..1), (1..3, 1..2), (3..4, 2..3)]);
//! ```

mod aligner;
mod alignment;
mod band;
mod chain;
mod clues;
mod dictionary;
mod form;
mod lattice;
mod length;
mod lexicon;
mod marks;
mod model;
mod partial;
mod seeds;
mod segment;
mod sentences;
mod shape;
mod side;
mod survey;
mod tokens;
mod verbatim;
mod verdict;
mod wording;

pub use aligner::{Aligner, Scorer};
pub use alignment::{Alignment, Group, Relation};
pub use dictionary::Dictionary;
pub use segment::{Kind, Segment};
pub use sentences::sentences;
pub use verbatim::Verbatim;
