//! Benchmarks. Each prints Markdown tables, with ratios to a peer that ran in the same run.

mod align;
mod check;
mod growth;
mod import;
mod load;
mod map;
mod measure;
mod narrate;
mod omnibus;
mod proof;
mod read;
mod scans;
mod select;
mod serve;
mod session;
mod shape;
mod writing;

use anyhow::Result;

use crate::jobs::{self, Job};
use crate::project::Project;
pub(crate) use session::Options;
use session::Session;

/// Runs the named benchmarks, or all of them.
pub(crate) fn run(project: &Project, names: &[String], options: Options) -> Result<()> {
    let usual: &[Job<Session>] = &[
        ("select", select::run),
        ("write", writing::run),
        ("import", import::run),
        ("check", check::run),
        ("align", align::run),
        ("omnibus", omnibus::run),
        ("read", read::run),
        ("map", map::look_ups),
        ("growth", growth::run),
        ("serve", serve::resources),
        ("serve-library", serve::library),
    ];
    let large: &[Job<Session>] = &[
        ("large-book", writing::large_book),
        ("serve-large", serve::large),
        ("narrate", narrate::beside_aeneas),
        ("narrate-long", narrate::long_recordings),
        ("scans", scans::run),
    ];
    let session = Session::new(project, options);
    let ran = if session.options.quick {
        jobs::run(&session, names, usual, large)
    } else {
        jobs::run(&session, names, &[usual, large].concat(), &[])
    };
    let compared = session.verdict();
    ran.and(compared)
}
