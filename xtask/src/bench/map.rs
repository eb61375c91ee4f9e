//! Looking places up in a mapping.

use std::fs::{self, File};
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Result, ensure};

use super::shape::Shape;
use crate::project::Project;

const LOOK_UPS: usize = 500_000;

/// Look-ups in a scattered order, through `hexapla map -`: parsed, mapped and printed.
pub(super) fn look_ups(project: &Project) -> Result<()> {
    println!(
        "| entries | {LOOK_UPS} look-ups, with opening and indexing | look-ups a second |\n|---|---|---|"
    );
    for (_, shape) in &Shape::ALL[..2] {
        let folder = tempfile::tempdir()?;
        let book = shape.write(project, folder.path())?;
        let entries = shape.chapters * shape.paragraphs;
        let locations: String = (0..LOOK_UPS)
            .map(|nth| shape.cfi(nth * 7919 % entries) + "\n")
            .collect();
        let input = folder.path().join("locations");
        fs::write(&input, &locations)?;
        let mut times = Vec::new();
        for _ in 0..5 {
            let mut command = project.hexapla()?;
            command
                .arg("map")
                .arg(&book)
                .args(["-", "--from", "1", "--to", "2"])
                .stdin(File::open(&input)?)
                .stderr(Stdio::inherit());
            let start = Instant::now();
            let output = command.output()?;
            times.push(start.elapsed().as_secs_f64());
            // Both renditions have the same paragraphs, so each answer starts with its question.
            let answers = String::from_utf8(output.stdout)?;
            ensure!(
                answers
                    .lines()
                    .map(|line| line.split('\t').next())
                    .eq(locations.lines().map(Some)),
                "an answer is wrong"
            );
        }
        times.sort_by(f64::total_cmp);
        println!(
            "| {entries} | {:.2} s | {:.0} |",
            times[2],
            LOOK_UPS as f64 / times[2]
        );
    }
    Ok(())
}
