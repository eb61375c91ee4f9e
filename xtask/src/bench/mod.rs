//! Benchmarks. Each prints Markdown tables, with ratios to a peer that ran in the same run.

mod align;
mod check;
mod growth;
mod map;
mod measure;
mod read;
mod select;
mod serve;
mod shape;
mod writing;

use crate::project::Job;

pub(crate) const BENCHMARKS: &[Job] = &[
    ("select", select::run),
    ("write", writing::run),
    ("large-book", writing::large_book),
    ("check", check::run),
    ("align", align::run),
    ("read", read::run),
    ("map", map::look_ups),
    ("growth", growth::run),
    ("serve", serve::resources),
    ("serve-library", serve::library),
    ("serve-large", serve::large),
];
