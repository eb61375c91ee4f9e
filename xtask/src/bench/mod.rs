//! Benchmarks. Each prints Markdown tables, with ratios to a peer that ran in the same run.

mod measure;
mod select;
mod writing;

use crate::project::Job;

pub(crate) const BENCHMARKS: &[Job] = &[
    ("select", select::run),
    ("write", writing::run),
    ("large-book", writing::large_book),
];
