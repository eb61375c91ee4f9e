//! One pair of editions, merged, and the commands that are run on that book.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::corpus::verdicts::errors;
use crate::project::{Project, json_of, stdout_of};

pub(super) struct Case<'a> {
    project: &'a Project,
    pub(super) scratch: PathBuf,
    /// The English, and the French.
    pub(super) editions: [PathBuf; 2],
    pub(super) both: PathBuf,
}

pub(super) struct Woven {
    pub(super) path: PathBuf,
    pub(super) style: &'static str,
    /// The index of the edition that leads.
    pub(super) leader: usize,
}

impl<'a> Case<'a> {
    pub(super) fn merge(project: &'a Project, folder: &Path, scratch: &Path) -> Result<Self> {
        std::fs::create_dir(scratch)?;
        let editions = ["en.epub", "fr.epub"].map(|name| folder.join(name));
        let both = scratch.join("both.epub");
        stdout_of(
            project
                .hexapla()?
                .arg("merge")
                .args(&editions)
                .arg("-o")
                .arg(&both),
        )?;
        Ok(Self {
            project,
            scratch: scratch.to_owned(),
            editions,
            both,
        })
    }

    /// Runs a command, given with its flags, on the merged book.
    pub(super) fn json(&self, command: &str) -> Result<Value> {
        json_of(
            self.project
                .hexapla()?
                .args(command.split(' '))
                .arg(&self.both),
        )
    }

    fn write(&self, command: &str, name: &str) -> Result<PathBuf> {
        let path = self.scratch.join(name);
        let mut hexapla = self.project.hexapla()?;
        stdout_of(
            hexapla
                .args(command.split(' '))
                .arg(&self.both)
                .arg("-o")
                .arg(&path),
        )?;
        Ok(path)
    }

    /// In all three styles, with either language leading.
    pub(super) fn woven(&self) -> Result<Vec<Woven>> {
        let mut books = Vec::new();
        for style in ["after", "beside", "note"] {
            for leader in 0..2 {
                let command = format!("weave --style {style} --from {}", leader + 1);
                let path = self.write(&command, &format!("{style}-{leader}.epub"))?;
                books.push(Woven {
                    path,
                    style,
                    leader,
                });
            }
        }
        Ok(books)
    }

    /// The merged book, each edition extracted from it, and the woven books.
    pub(super) fn outputs(&self) -> Result<Vec<PathBuf>> {
        let mut books = vec![self.both.clone()];
        for number in 1..=2 {
            books.push(self.write(
                &format!("extract --rendition {number}"),
                &format!("alone-{number}.epub"),
            )?);
        }
        books.extend(self.woven()?.into_iter().map(|it| it.path));
        Ok(books)
    }

    /// The kinds of error that `check` reports.
    pub(super) fn errors(&self, book: &Path) -> Result<Vec<String>> {
        errors(self.project, book)
    }

    pub(super) fn valid(&self, book: &Path) -> Result<()> {
        let errors = self.errors(book)?;
        ensure!(errors.is_empty(), "{}: {errors:?}", book.display());
        Ok(())
    }

    /// The English and the French text of each heading and paragraph, which must be ten.
    pub(super) fn ten_pairs(&self) -> Result<Vec<[String; 2]>> {
        let report = self.json("pairs")?;
        let texts = |pair: &Value| {
            Some([
                pair["source"]["text"].as_str()?.into(),
                pair["target"]["text"].as_str()?.into(),
            ])
        };
        let pairs = report["pairs"]
            .as_array()
            .context("no pairs")?
            .iter()
            .map(texts);
        let pairs: Vec<_> = pairs
            .collect::<Option<_>>()
            .context("a passage has no counterpart")?;
        ensure!(pairs.len() == 10, "{} pairs, not 10", pairs.len());
        Ok(pairs)
    }
}
