//! Looking places up in a mapping.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::Trial;
use super::session::Session;
use super::shape::Shape;

const LOOK_UPS: usize = 500_000;

/// One look-up, and then many in a scattered order through `hexapla map -`. Both times include
/// opening and indexing.
pub(super) fn look_ups(session: &Session) -> Result<()> {
    println!(
        "| entries | first answer | memory | {LOOK_UPS} look-ups | memory | look-ups a second |"
    );
    println!("{}|", "|---".repeat(6));
    for (_, shape) in &Shape::ALL[..2] {
        let folder = tempfile::tempdir()?;
        let book = shape.write(session.project, folder.path())?;
        let entries = shape.chapters * shape.paragraphs;
        let map = |binary: &std::path::Path, location: &str| {
            let mut command = Command::new(binary);
            command
                .arg("map")
                .arg(&book)
                .args([location, "--from=1", "--to=2"]);
            command
        };

        // Both renditions have the same paragraphs, so each answer starts with its question.
        let middle = shape.cfi(entries / 2 + 1);
        let first = session.ours(&format!("`map`, first answer in {entries}"), 7, |binary| {
            Trial::printing(map(binary, &middle), format!("{middle}\t1/"))
        })?;

        let locations: String = (0..LOOK_UPS)
            .map(|nth| shape.cfi(nth * 7919 % entries) + "\n")
            .collect();
        let input = folder.path().join("locations");
        fs::write(&input, &locations)?;
        let many = session.ours(&format!("`map -` in {entries}"), 5, |binary| {
            let trial = Trial::new(map(binary, "-"), |printed| {
                let answers = fs::read_to_string(printed)?;
                let places = answers.lines().map(|line| Some(line.split_once("\t1/")?.0));
                ensure!(places.eq(locations.lines().map(Some)), "an answer is wrong");
                Ok(())
            });
            trial.reading(&input)
        })?;
        println!(
            "| {entries} | {first} | {many} | {:.0} |",
            LOOK_UPS as f64 / many.seconds
        );
    }
    Ok(())
}
