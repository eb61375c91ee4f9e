//! Running corpus runs and benchmarks by name.

use anyhow::{Context, Result, ensure};

use crate::project::NotPublic;

/// A corpus run or a benchmark, with its name.
pub(crate) type Job<C> = (&'static str, fn(&C) -> Result<()>);

/// Runs the named jobs, or all of `usual`, and fails at the end if any did.
pub(crate) fn run<C>(
    context: &C,
    names: &[String],
    usual: &[Job<C>],
    on_request: &[Job<C>],
) -> Result<()> {
    let known = [usual, on_request].concat();
    let mut jobs = Vec::new();
    for name in names {
        let all_names = || Vec::from_iter(known.iter().map(|(name, _)| *name)).join(", ");
        let job = known.iter().find(|(known, _)| known == name);
        jobs.push(*job.with_context(|| format!("`{name}` is none of {}", all_names()))?);
    }
    if names.is_empty() {
        jobs.extend(usual);
    }
    let mut failed = Vec::new();
    for (name, job) in jobs {
        println!("\n## {name}\n");
        match job(context) {
            Ok(()) => {}
            Err(error) if error.is::<NotPublic>() => println!("{error}"),
            Err(error) => {
                println!("FAILED: {error:#}");
                failed.push(name);
            }
        }
    }
    ensure!(failed.is_empty(), "failed: {}", failed.join(", "));
    Ok(())
}
