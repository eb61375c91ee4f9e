//! `check` on the corpus, on the cases, and on what Hexapla writes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::round_trip::{books, merge_and_extract};
use super::weaving::{self, weave};
use crate::project::{Project, stdout_of};

/// The kinds of finding that `check` reports, each as in `ERROR RSC-005`.
pub(super) fn findings(project: &Project, path: &Path, flags: &[&str]) -> Result<BTreeSet<String>> {
    let output = project
        .hexapla()?
        .args(["check", "--format", "json"])
        .args(flags)
        .arg(path)
        .output()?;
    let failure = || {
        format!(
            "check failed on {}: {}",
            path.display(),
            String::from_utf8_lossy(&output.stderr)
        )
    };
    ensure!(matches!(output.status.code(), Some(0 | 1)), failure());
    let report: Value = serde_json::from_slice(&output.stdout).with_context(failure)?;
    let kind = |message: &Value| {
        Some(format!(
            "{} {}",
            message["severity"].as_str()?,
            message["ID"].as_str()?.replace('_', "-")
        ))
    };
    let messages = report["messages"].as_array().with_context(failure)?;
    messages
        .iter()
        .map(kind)
        .collect::<Option<_>>()
        .with_context(failure)
}

/// Whether a finding is a warning or worse, under an id that EPUBCheck has.
pub(super) fn is_compared(kind: &str) -> bool {
    (is_error(kind) || kind.starts_with("WARNING")) && !kind.contains(" MR-")
}

fn is_error(kind: &str) -> bool {
    kind.starts_with("ERROR") || kind.starts_with("FATAL")
}

pub(super) fn errors(project: &Project, book: &Path) -> Result<Vec<String>> {
    Ok(findings(project, book, &[])?
        .into_iter()
        .filter(|kind| is_error(kind))
        .collect())
}

/// Each corpus book gets the kinds of finding that EPUBCheck gave it.
pub(super) fn corpus(project: &Project) -> Result<()> {
    let recorded = std::fs::read(project.shared("corpus/epubcheck-5.3.0-findings.json")?)?;
    let recorded: BTreeMap<String, BTreeSet<String>> = serde_json::from_slice(&recorded)?;
    let mut agreeing = 0;
    for (name, expected) in &recorded {
        let all = findings(project, &project.shared(&format!("corpus/{name}"))?, &[])?;
        let found: BTreeSet<_> = all
            .iter()
            .filter(|kind| is_compared(kind))
            .cloned()
            .collect();
        let is_false_error =
            !expected.iter().any(|kind| is_error(kind)) && all.iter().any(|kind| is_error(kind));
        if found == *expected && !is_false_error {
            agreeing += 1;
        } else {
            println!("{name}: expected {expected:?}, found {all:?}");
        }
    }
    println!(
        "{agreeing} of {} books get the same kinds of finding as from EPUBCheck",
        recorded.len()
    );
    ensure!(agreeing == recorded.len(), "a verdict differs");
    Ok(())
}

/// Each faulty case, with the id of its error and words that show the reason to be the right one.
const FAULTS: [(&str, &str, &str); 16] = [
    ("access-mode-unknown", "RSC-005", "accessMode"),
    ("anchor-not-empty", "RSC-005", "text is not allowed"),
    ("cfi-past-spine", "MR-014", "spine"),
    ("cfi-past-text", "MR-014", "offset"),
    ("language-ill-formed", "MR-002", "language tag"),
    ("link-file-absent", "MR-011", "not in the book"),
    ("link-fragment-absent", "MR-014", "no element"),
    ("link-into-other-rendition", "MR-012", "of rendition 2"),
    ("link-outside-spine", "MR-012", "not in the spine"),
    ("link-to-non-linear", "MR-012", "not linear"),
    ("list-has-attribute", "RSC-005", "attribute"),
    ("list-lacks-a-rendition", "MR-013", "no link"),
    ("mapping-in-manifest", "MR-009", "manifest"),
    ("media-lacks-unit", "MR-003", "unit"),
    ("media-type-screen", "RSC-005", "screen"),
    ("modified-malformed", "RSC-005", "dcterms:modified"),
];

/// Each faulty case gets an error for its fault, and no sound one gets any.
pub(super) fn cases(project: &Project) -> Result<()> {
    for (name, id, words) in FAULTS {
        let book = project.shared(&format!("cases/faulty/{name}.epub"))?;
        let output = project
            .hexapla()?
            .args(["check", "--format", "short"])
            .arg(book)
            .output()?;
        let (report, mark) = (String::from_utf8(output.stdout)?, format!("error[{id}]"));
        let mut messages = report.lines().filter_map(|line| line.split_once(&mark));
        ensure!(
            messages.any(|(_, message)| message.contains(words)),
            "{name}: {report}"
        );
    }
    let sound = project.books("cases/sound")?;
    for book in &sound {
        let errors = errors(project, book)?;
        ensure!(errors.is_empty(), "{}: {errors:?}", book.display());
    }
    println!(
        "{} faulty cases get the right error, and {} sound ones get none",
        FAULTS.len(),
        sound.len()
    );
    Ok(())
}

/// What `merge`, `align`, `extract` and `weave` write from books with no error has no error.
pub(super) fn outputs(project: &Project) -> Result<()> {
    let (folder, mut written) = (tempfile::tempdir()?, Vec::new());
    for book in books(project)? {
        if errors(project, &book)?.is_empty() {
            written.extend(merge_and_extract(project, &book, folder.path())?);
        }
    }
    let mut works =
        vec![["en", "fr"].map(|language| project.root().join("examples").join(language))];
    for names in weaving::works(project) {
        let [first, second] =
            names.map(|name| project.shared(&format!("corpus/translations/{name}.epub")));
        works.push([first?, second?]);
    }
    for (number, editions) in works.iter().enumerate() {
        if errors(project, &editions[0])?.is_empty() && errors(project, &editions[1])?.is_empty() {
            let (merged, aligned) = (
                folder.path().join(format!("{number}.epub")),
                folder.path().join(format!("{number}.aligned.epub")),
            );
            written.extend(weave(project, editions, &merged)?);
            stdout_of(
                project
                    .hexapla()?
                    .args(["align", "--granularity=sentence"])
                    .arg(&merged)
                    .arg("-o")
                    .arg(&aligned),
            )?;
            written.push(aligned);
        }
    }
    let mut passing = 0;
    for book in &written {
        match &errors(project, book)?[..] {
            [] => passing += 1,
            errors => println!(
                "{}: {errors:?}",
                book.file_name().unwrap_or_default().display()
            ),
        }
    }
    println!(
        "{passing} of {} books written from sound ones pass",
        written.len()
    );
    ensure!(
        passing == written.len() && passing > 0,
        "an output has errors"
    );
    Ok(())
}
