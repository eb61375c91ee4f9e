//! Benchmarks. Each prints Markdown tables, with ratios to a peer that ran in the same run.

mod measure;
mod select;

use crate::project::Job;

pub(crate) const BENCHMARKS: &[Job] = &[("select", select::run)];
