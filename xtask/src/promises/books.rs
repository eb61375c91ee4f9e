//! Writing the books that stand for those which users make with a release.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::project::{Project, files_below, stdout_of};

/// Writes a book of each kind into `folder`, from `examples/`.
pub(super) fn write(project: &Project, folder: &Path) -> Result<()> {
    let examples = project.root().join("examples");
    let [en, fr, zh, fixed] = ["en", "fr", "zh-hant", "fixed"].map(|name| examples.join(name));
    let shuffled = tempfile::tempdir()?;
    copy_with_a_chapter_reversed(&zh, shuffled.path())?;
    let paragraph = folder.join("paragraph.epub");
    let recipes: [(&str, &[&str], &[&Path]); 5] = [
        (
            "paragraph",
            &["merge", "--set=4.media=(min-width: 900px)"],
            &[&en, &fr, &zh, &fixed],
        ),
        (
            "sentence",
            &["merge", "--granularity=sentence"],
            &[&en, &fr],
        ),
        (
            "doubtful",
            &["merge", "--granularity=sentence"],
            &[&en, shuffled.path()],
        ),
        (
            "woven",
            &["weave", "--from=1", "--to=fr", "--style=beside"],
            &[&paragraph],
        ),
        ("extracted", &["extract", "--rendition=fr"], &[&paragraph]),
    ];
    fs::create_dir_all(folder)?;
    for (name, arguments, inputs) in recipes {
        let mut command = project.hexapla()?;
        command
            .env("SOURCE_DATE_EPOCH", "1797811200")
            .args(arguments)
            .args(inputs);
        stdout_of(command.arg("-o").arg(folder.join(format!("{name}.epub"))))?;
    }
    Ok(())
}

/// Paragraphs in the wrong order and with no ids make the aligner doubt.
fn copy_with_a_chapter_reversed(book: &Path, copy: &Path) -> Result<()> {
    for name in files_below(book)? {
        let mut text = fs::read_to_string(book.join(&name))?;
        if name.ends_with("chapter3.xhtml") {
            let mut paragraphs = Vec::from_iter(text.lines().filter_map(without_id));
            let reversed = |line: &str| {
                let last = without_id(line).and_then(|_| paragraphs.pop());
                last.unwrap_or_else(|| line.to_owned()) + "\n"
            };
            text = text.lines().map(reversed).collect();
        }
        fs::create_dir_all(copy.join(&name).with_file_name(""))?;
        fs::write(copy.join(&name), text)?;
    }
    Ok(())
}

/// The line, if it is a paragraph, without its id.
fn without_id(line: &str) -> Option<String> {
    let (indent, rest) = line.split_once("<p id=")?;
    Some(format!("{indent}<p>{}", rest.split_once('>')?.1))
}
