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

// The way of two texts through the crate:
//
// 1. `text` reads them as terms, and `seeds` finds the terms that may correspond: that is a `task`.
// 2. In `rounds`, a `model` learns a `lexicon` and the other `evidence` from its groups, and has
//    `search` find better ones, among the `proposals`, by `weighing` them.
// 3. `verdict` says whether they beat chance, `pruning` drops the stretches that do not, and
//    `partial` looks again at a text that is only partly translated.
// 4. Where paragraphs do not correspond, `finer` takes their `sentences` the same way.
//
// Throughout, `s` is a side: 0 for the source and 1 for the target. `i` counts the source's
// segments, and `j` the target's.

mod aligner;
mod alignment;
mod chain;
mod dictionary;
mod evidence;
mod finer;
mod lexicon;
mod model;
mod partial;
mod proposals;
mod pruning;
mod rounds;
mod scorer;
mod search;
mod seeds;
mod segment;
mod sentences;
mod task;
mod text;
mod verbatim;
mod verdict;
mod weighing;

pub use aligner::Aligner;
pub use alignment::{Alignment, Group, Relation};
pub use dictionary::Dictionary;
pub use scorer::Scorer;
pub use segment::{Kind, Segment};
pub use sentences::sentences;
pub use verbatim::Verbatim;
