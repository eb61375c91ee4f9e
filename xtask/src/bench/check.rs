//! Checking books, beside `unzip -tq`, epubveri and EPUBCheck.
//!
//! `EPUBVERI` names that program, unless it is on the path. EPUBCheck runs if `EPUBCHECK_JAR` is set.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::measure::{Measure, measure, unzip};
use crate::project::Project;

const BOOKS: [&str; 5] = [
    "books/wasteland",
    "books/moby-dick",
    "books/linear-algebra",
    "books/mahabharata",
    "translations/jlreq.ja",
];

fn check(project: &Project, book: &Path, runs: usize) -> Result<Measure> {
    measure(project.hexapla()?.arg("check").arg(book), runs)
}

pub(super) fn run(project: &Project) -> Result<()> {
    let epubveri = std::env::var_os("EPUBVERI").unwrap_or("epubveri".into());
    println!(
        "| book | `unzip -tq` | `check` | memory | epubveri | memory | its time to ours | our memory to its | EPUBCheck | memory |"
    );
    println!("{}|", "|---".repeat(10));
    let (mut floor_total, mut our_total, mut peer_total) = (0.0, 0.0, 0.0);
    for name in BOOKS {
        let book = project.shared(&format!("corpus/{name}.epub"))?;
        let (floor, ours) = (unzip(&book, 21)?.seconds, check(project, &book, 21)?);
        let peer = measure(Command::new(&epubveri).arg("-i").arg(&book), 7)?;
        let java = match std::env::var_os("EPUBCHECK_JAR") {
            Some(jar) => {
                measure(Command::new("java").arg("-jar").arg(jar).arg(&book), 0)?.to_string()
            }
            None => "not run | ".to_owned(),
        };
        let (name, speed, memory) = (
            name.rsplit('/').next().unwrap_or(name),
            peer.seconds / ours.seconds,
            ours.megabytes / peer.megabytes,
        );
        println!(
            "| {name} | {:.1} ms | {ours} | {peer} | {speed:.1} | {memory:.2} | {java} |",
            floor * 1e3
        );
        floor_total += floor;
        our_total += ours.seconds;
        peer_total += peer.seconds;
    }
    println!(
        "\nIn total `check` takes {:.2} times as long as `unzip -tq`, and epubveri {:.1} times.",
        our_total / floor_total,
        peer_total / floor_total
    );
    Ok(())
}
