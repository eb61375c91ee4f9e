//! Checking books, beside `unzip -tq`, epubveri and EPUBCheck.
//!
//! `EPUBVERI` names that program, unless it is on the path. EPUBCheck runs if `EPUBCHECK_JAR` is set.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::measure::{Measure, Trial, unzip};
use super::session::Session;

/// None has an error, so each checker must end with status 0.
const BOOKS: [&str; 5] = [
    "books/wasteland",
    "books/moby-dick",
    "books/linear-algebra",
    "books/mahabharata",
    "translations/jlreq.ja",
];

const NOT_RUN: &str = "not run | ";

fn epubveri(book: &Path) -> Result<Measure> {
    let command = |book: &Path| {
        let mut command = Command::new(std::env::var_os("EPUBVERI").unwrap_or("epubveri".into()));
        command.arg("-i").arg(book);
        command
    };
    // Its status says something only if it also refuses a damaged copy.
    let damaged = tempfile::Builder::new().suffix(".epub").tempfile()?;
    let bytes = std::fs::read(book)?;
    std::fs::write(&damaged, &bytes[..bytes.len() / 2])?;
    let refusal = command(damaged.path())
        .output()
        .context("cannot start epubveri")?;
    ensure!(!refusal.status.success(), "epubveri passes half a book");
    let trial = Trial::new(command(book), |printed| {
        ensure!(printed.metadata()?.len() > 0, "it gave no verdict");
        Ok(())
    });
    trial.measure(7)
}

fn epubcheck(book: &Path) -> Result<Option<Measure>> {
    let Some(jar) = std::env::var_os("EPUBCHECK_JAR") else {
        return Ok(None);
    };
    let mut command = Command::new("java");
    command
        .arg("-jar")
        .arg(jar)
        .args(["--locale", "en"])
        .arg(book);
    Trial::printing(command, "0 fatals / 0 errors")
        .measure(0)
        .map(Some)
}

pub(super) fn run(session: &Session) -> Result<()> {
    println!(
        "| book | `unzip -tq` | `check` | memory | epubveri | memory | its time to ours | our memory to its | EPUBCheck | memory |"
    );
    println!("{}|", "|---".repeat(10));
    let (mut floor_total, mut our_total, mut peer_total) = (0.0, 0.0, 0.0);
    for path in BOOKS {
        let book = session.project.shared(&format!("corpus/{path}.epub"))?;
        let name = path.rsplit('/').next().unwrap_or(path);
        let floor = unzip(&book, 21)?.seconds;
        let ours = session.ours(&format!("`check` {name}"), 21, |binary| {
            let mut command = Command::new(binary);
            command.arg("check").arg(&book);
            Trial::printing(command, ": no errors")
        })?;
        floor_total += floor;
        our_total += ours.seconds;
        let peers = if session.options.quick {
            format!("{NOT_RUN} | | | {NOT_RUN}")
        } else {
            let peer = epubveri(&book)?;
            peer_total += peer.seconds;
            let speed = peer.seconds / ours.seconds;
            let memory = ours.megabytes / peer.megabytes;
            let java = epubcheck(&book)?.map_or(NOT_RUN.to_owned(), |it| it.to_string());
            format!("{peer} | {speed:.1} | {memory:.2} | {java}")
        };
        println!("| {name} | {:.1} ms | {ours} | {peers} |", floor * 1e3);
    }
    println!(
        "\nIn total `check` takes {:.2} times as long as `unzip -tq`.",
        our_total / floor_total
    );
    if !session.options.quick {
        println!(
            "epubveri takes {:.1} times as long.",
            peer_total / floor_total
        );
    }
    Ok(())
}
