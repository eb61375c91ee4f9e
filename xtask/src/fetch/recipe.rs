//! Making a file of the corpus from the form that its source has.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

use crate::project::files_below;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Recipe {
    /// A file as it is.
    Copy,
    /// A folder as it is.
    Folder,
    /// A folder as an EPUB.
    Pack,
    /// A sentence a line, without the blanks around it.
    Lines,
    /// A sentence a line, from lines that start with their number and a tab.
    NumberedLines,
    /// Groups of lines, from hunalign's ladder.
    Ladder,
    /// A sentence a line, from the `s` elements of an InterText document.
    IntertextSentences,
    /// Groups of lines, from the `link` elements of an InterText alignment.
    IntertextLinks,
}

impl Recipe {
    pub(super) fn apply(self, from: &Path, without: &[String], to: &Path) -> Result<()> {
        let files = || -> Result<Vec<String>> {
            let mut files = files_below(from)?;
            files.retain(|name| !without.iter().any(|start| name.starts_with(start)));
            Ok(files)
        };
        let text = || fs::read_to_string(from);
        let lines: Vec<String> = match self {
            Self::Copy => return Ok(fs::write(to, fs::read(from)?)?),
            Self::Folder => return copy_folder(from, &files()?, to),
            Self::Pack => return pack(from, &files()?, to),
            Self::Lines => text()?.lines().map(|it| it.trim().to_owned()).collect(),
            Self::NumberedLines => text()?.lines().map(without_number).collect(),
            Self::Ladder => ladder(&text()?)?,
            Self::IntertextSentences => elements(&text()?, "s", |it| it.text().map(str::to_owned))?,
            Self::IntertextLinks => {
                elements(&text()?, "link", |it| link(it.attribute("xtargets")?))?
            }
        };
        let text: String = lines
            .iter()
            .map(|line| format!("{}\n", line.trim_end()))
            .collect();
        Ok(fs::write(to, text)?)
    }
}

fn copy_folder(from: &Path, files: &[String], to: &Path) -> Result<()> {
    for name in files {
        fs::create_dir_all(to.join(name).with_file_name(""))?;
        fs::copy(from.join(name), to.join(name))?;
    }
    Ok(())
}

/// Not `hexapla pack`: the books under test must not pass through the program under test, and some
/// are broken on purpose.
fn pack(folder: &Path, files: &[String], book: &Path) -> Result<()> {
    let mut archive = zip::ZipWriter::new(File::create(book)?);
    let options = |method| SimpleFileOptions::default().compression_method(method);
    archive.start_file("mimetype", options(CompressionMethod::Stored))?;
    archive.write_all(b"application/epub+zip")?;
    for name in files.iter().filter(|name| *name != "mimetype") {
        archive.start_file(name, options(CompressionMethod::Deflated))?;
        archive.write_all(&fs::read(folder.join(name))?)?;
    }
    archive.finish()?;
    Ok(())
}

fn without_number(line: &str) -> String {
    let numbered = line
        .split_once('\t')
        .filter(|(number, _)| number.parse::<usize>().is_ok());
    numbered.map_or(line, |(_, sentence)| sentence).to_owned()
}

/// A line of a `.gold` file, such as `[0, 1]:[2]`.
fn group(source: &[usize], target: &[usize]) -> String {
    format!("{source:?}:{target:?}")
}

/// Each rung holds the numbers of the lines at which a group starts, on the two sides.
fn ladder(text: &str) -> Result<Vec<String>> {
    let rung = |line: &str| {
        let mut numbers = line.split_whitespace().map(|it| it.parse::<usize>().ok());
        Some([numbers.next()??, numbers.next()??])
    };
    let rungs: Option<Vec<_>> = text.lines().map(rung).collect();
    let rungs = rungs.context("a line is not two numbers")?;
    let between = |pair: &[[usize; 2]]| {
        let [source, target] = [0, 1].map(|side| Vec::from_iter(pair[0][side]..pair[1][side]));
        group(&source, &target)
    };
    Ok(rungs
        .windows(2)
        .filter(|pair| pair[0] != pair[1])
        .map(between)
        .collect())
}

fn elements(
    xml: &str,
    name: &str,
    line: fn(roxmltree::Node) -> Option<String>,
) -> Result<Vec<String>> {
    let document = roxmltree::Document::parse(xml)?;
    let lines: Option<_> = document
        .descendants()
        .filter(|it| it.has_tag_name(name))
        .map(line)
        .collect();
    lines.with_context(|| format!("an element `{name}` is not as expected"))
}

/// `1:4;1:4 1:5` names the target's sentences first, and counts from 1 within one paragraph.
fn link(targets: &str) -> Option<String> {
    let lines = |side: &str| -> Option<Vec<usize>> {
        side.split_whitespace()
            .map(|id| id.strip_prefix("1:")?.parse::<usize>().ok()?.checked_sub(1))
            .collect()
    };
    let (target, source) = targets.split_once(';')?;
    Some(group(&lines(source)?, &lines(target)?))
}
