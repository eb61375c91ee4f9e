//! Align two sequences of text, offline and in any script.
