//! Narrating a real recording beside aeneas, and hours of `espeak-ng` for time and memory.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use hexapla::{Publication, text};

use super::measure::{Measure, Trial};
use super::session::Session;
use crate::plain_book;
use crate::project::stdout_of;

/// About what `espeak-ng` reads in an hour.
const WORDS_AN_HOUR: usize = 10_400;

pub(super) fn beside_aeneas(session: &Session) -> Result<()> {
    let folder = session.project.shared("corpus/narration/prompts-en")?;
    let book = folder.join("book.epub");
    let scratch = tempfile::tempdir()?;
    let ours = narrate(session, "prompts-en", &book, &folder, 3)?;
    println!("| prompts-en | time | memory | to `narrate` |\n|---|---|---|---|");
    println!("| `narrate` | {ours} | 1.0 |");
    if session.options.quick
        || stdout_of(Command::new("python3").args(["-c", "import aeneas"])).is_err()
    {
        println!("| aeneas | not run | | |");
        return Ok(());
    }

    // aeneas takes one file, and a sentence a line. Neither step is timed.
    let mut sound = Vec::new();
    for number in 1..=6 {
        sound.extend(fs::read(folder.join(format!("{number:02}.mp3")))?);
    }
    let [audio, lines, map] = ["all.mp3", "lines.txt", "map.tsv"].map(|it| scratch.path().join(it));
    fs::write(&audio, sound)?;
    let sentences = sentences_of(&book)?;
    fs::write(&lines, sentences.join("\n"))?;
    let mut peer = Command::new("python3");
    peer.args(["-m", "aeneas.tools.execute_task"])
        .args([&audio, &lines]);
    peer.arg("task_language=eng|is_text_type=plain|os_task_file_format=tsv")
        .arg(&map);
    let has_all = |map: &Path| {
        ensure!(
            fs::read_to_string(map)?.lines().count() == sentences.len(),
            "sentences are missing"
        );
        Ok(())
    };
    let theirs = Trial::new(peer, has_all).writing(&map).measure(3)?;
    println!(
        "| aeneas | {theirs} | {:.1} |",
        theirs.seconds / ours.seconds
    );
    Ok(())
}

/// Needs `espeak-ng`, `ffmpeg`, and 2 GB of room for temporary files.
pub(super) fn long_recordings(session: &Session) -> Result<()> {
    let sentences = sentences_of(&session.project.shared("corpus/books/moby-dick.epub")?)?;
    let scratch = tempfile::tempdir()?;
    let book = plain_book::write(scratch.path().join("book"), &sentences.join("\n"))?;
    println!("| Moby-Dick, read by espeak-ng | time | memory |\n|---|---|---|");
    for hours in [1, 10] {
        let mut words = 0;
        let read = sentences.iter().map(String::as_str).take_while(|sentence| {
            words += sentence.split(' ').count();
            words < hours * WORDS_AN_HOUR
        });
        let [lines, wav, mp3] =
            ["read.txt", "read.wav", "read.mp3"].map(|it| scratch.path().join(it));
        fs::write(&lines, read.collect::<Vec<_>>().join("\n"))?;
        stdout_of(
            Command::new("espeak-ng")
                .args(["-v", "en-us", "-f"])
                .arg(&lines)
                .arg("-w")
                .arg(&wav),
        )?;
        stdout_of(
            Command::new("ffmpeg")
                .args(["-y", "-i"])
                .arg(&wav)
                .args(["-b:a", "32k"])
                .arg(&mp3),
        )?;
        let name = format!("{hours} h");
        println!("| {name} | {} |", narrate(session, &name, &book, &mp3, 0)?);
    }
    Ok(())
}

fn narrate(
    session: &Session,
    name: &str,
    book: &Path,
    audio: &Path,
    runs: usize,
) -> Result<Measure> {
    let scratch = tempfile::tempdir()?;
    let output = scratch.path().join("narrated.epub");
    session.ours(&format!("`narrate` {name}"), runs, |binary| {
        let mut command = Command::new(binary);
        command
            .arg("narrate")
            .args([book, audio])
            .args(["--no-espeak", "-o"])
            .arg(&output);
        Trial::new(command, has_overlays).writing(&output)
    })
}

fn has_overlays(book: &Path) -> Result<()> {
    let archive = zip::ZipArchive::new(fs::File::open(book)?)?;
    let overlay = archive.file_names().find(|name| name.ends_with(".smil"));
    overlay.map(drop).context("there is no overlay")
}

fn sentences_of(book: &Path) -> Result<Vec<String>> {
    let book = Publication::open(book)?;
    let all = book.default_rendition().text()?;
    let documents: Vec<String> = all
        .originals()
        .map(|spine| text::plain(all.document(spine).text()))
        .collect();
    let sentences = documents
        .iter()
        .flat_map(|it| it.split_inclusive(['.', '?', '!']));
    let spoken = sentences.filter(|it| it.contains(char::is_alphanumeric));
    Ok(spoken
        .map(|it| it.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect())
}
