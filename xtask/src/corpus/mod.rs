//! Runs over other people's books. Each fails below the figure already reached.

mod alignment;
mod calibration;
mod conformance;
mod editions;
mod field;
mod gherkin;
mod narration;
mod pagination;
mod pdf;
mod reading;
mod round_trip;
pub(crate) mod scenarios;
mod sources;
mod verdicts;
mod weaving;

use crate::jobs::Job;
use crate::project::Project;
use crate::promises;

/// The runs that CI makes.
pub(crate) const RUNS: &[Job<Project>] = &[
    ("open", reading::open),
    ("media-queries", reading::media_queries),
    ("untidy", reading::untidy),
    ("field", field::run),
    ("released", promises::hold_on_corpus),
    ("scenarios", scenarios::run),
    ("verdicts", verdicts::corpus),
    ("faults", verdicts::cases),
    ("check-outputs", verdicts::outputs),
    ("pdf", pdf::run),
    ("round-trip", round_trip::run),
    ("weave", weaving::run),
    ("pagination", pagination::run),
    ("alignment", alignment::run),
    ("narration", narration::run),
    ("editions", editions::run),
    ("sources", sources::run),
];

/// Slow runs, and those that need a peer installed.
pub(crate) const ON_REQUEST: &[Job<Project>] = &[("epubcheck-outputs", conformance::run)];
