//! Every corpus book, merged after another and extracted again, loses nothing.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use hexapla::container::media_type;
use hexapla::markup::collapse;
use hexapla::text;
use hexapla::{Publication, Rendition};

use crate::project::{Project, stdout_of};

/// The books that `epubcheck-5.3.0-findings.json` covers.
pub(super) fn books(project: &Project) -> Result<Vec<PathBuf>> {
    let folders = ["corpus/books", "corpus/multi", "corpus/translations"];
    Ok(folders
        .map(|folder| project.books(folder))
        .into_iter()
        .collect::<Result<Vec<_>>>()?
        .concat())
}

/// Merges `book` after an example, and extracts its renditions. The merged book comes first.
pub(super) fn merge_and_extract(
    project: &Project,
    book: &Path,
    folder: &Path,
) -> Result<Vec<PathBuf>> {
    let name = book.file_stem().unwrap_or_default().to_string_lossy();
    let merged = folder.join(format!("{name}.merged.epub"));
    let example = project.root().join("examples/fr");
    stdout_of(
        project
            .hexapla()?
            .arg("merge")
            .args([&example, book])
            .arg("--granularity=none")
            .arg("-o")
            .arg(&merged),
    )?;
    let mut outputs = vec![merged.clone()];
    for number in 2..=Publication::open(&merged)?.renditions().len() {
        let output = folder.join(format!("{name}.{number}.epub"));
        let mut extract = project.hexapla()?;
        stdout_of(
            extract
                .arg("extract")
                .arg(&merged)
                .arg(format!("--rendition={number}"))
                .arg("-o")
                .arg(&output),
        )?;
        outputs.push(output);
    }
    Ok(outputs)
}

pub(super) fn run(project: &Project) -> Result<()> {
    let (hasher, mut renditions, mut facts) = (RandomState::new(), 0, 0);
    for path in books(project)? {
        let folder = tempfile::tempdir()?;
        let (book, outputs) = (
            Publication::open(&path)?,
            merge_and_extract(project, &path, folder.path())?,
        );
        ensure!(
            outputs.len() == book.renditions().len() + 1,
            "{}: a rendition is lost",
            path.display()
        );
        for (rendition, output) in book.renditions().iter().zip(&outputs[1..]) {
            let output = Publication::open(output)?;
            let extracted = output.default_rendition();
            ensure!(
                texts(rendition)? == texts(extracted)?,
                "{}: the text differs",
                path.display()
            );
            let mut kept: HashMap<String, usize> = HashMap::new();
            for fact in facts_of(&output, extracted, &hasher)? {
                *kept.entry(fact).or_default() += 1;
            }
            for fact in facts_of(&book, rendition, &hasher)? {
                let count = kept.get_mut(&fact).filter(|count| **count > 0);
                ensure!(
                    count.map(|count| *count -= 1).is_some(),
                    "{}: lost: {fact}",
                    path.display()
                );
                facts += 1;
            }
            renditions += 1;
        }
    }
    println!(
        "{renditions} renditions keep their text, and all {facts} of their resources, statements and navigation labels"
    );
    Ok(())
}

/// The text of each spine item, once each.
pub(super) fn texts(rendition: &Rendition) -> Result<Vec<String>> {
    let all = rendition.text()?;
    Ok(all
        .originals()
        .map(|spine| {
            (
                all.documents()[spine].is_linear(),
                text::plain(all.document(spine).text()),
            )
        })
        // Such pages only hold the places of spine items that could not stay.
        .filter_map(|(is_linear, text)| (is_linear || !text.is_empty()).then_some(text))
        .collect())
}

/// A line for each resource, each statement of the metadata, and each entry of the navigation.
///
/// A document's links may change, so it goes by its name; any other file goes by its content,
/// with font obfuscation undone.
fn facts_of(
    book: &Publication,
    rendition: &Rendition,
    hasher: &RandomState,
) -> Result<Vec<String>> {
    let (package, mut facts) = (rendition.package()?, Vec::new());
    for item in package.manifest().iter().filter(|item| item.is_present()) {
        let is_first = |path: &_| {
            package
                .item_at(path)
                .is_some_and(|first| std::ptr::eq(first, item))
        };
        let Some(path) = item.path().filter(|path| is_first(path)) else {
            continue;
        };
        facts.push(if media_type::is_parsed(item.media_type()) {
            format!("document {}", path.file_name())
        } else {
            format!("file {:x}", hasher.hash_one(book.read(path)?))
        });
    }
    let metadata = package.metadata();
    for statement in metadata
        .statements()
        .iter()
        .filter(|it| !it.value().is_empty())
    {
        let [role, file_as] = ["role", "file-as"]
            .map(|property| metadata.refinement(statement, property).map(collapse));
        facts.push(format!(
            "{} = {} {role:?} {file_as:?}",
            statement.property(),
            statement.value()
        ));
    }
    facts.extend(
        metadata
            .links()
            .iter()
            .map(|link| format!("link {:?}", link.relations())),
    );
    let navigation = rendition.navigation()?;
    let points = navigation
        .contents()
        .iter()
        .chain(navigation.pages())
        .flat_map(|point| point.flatten());
    facts.extend(
        points
            .filter(|point| point.href().is_some())
            .map(|point| format!("entry {}", point.label())),
    );
    Ok(facts)
}
