//! The manual names only pages and tests that exist.
#![allow(clippy::unwrap_used)]

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn files(path: PathBuf, extension: &str) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries
            .flat_map(|entry| files(entry.unwrap().path(), extension))
            .collect(),
        Err(_) => path
            .extension()
            .is_some_and(|it| it == extension)
            .then_some(path)
            .into_iter()
            .collect(),
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for page in files(root().join("docs"), "md")
        .into_iter()
        .chain([root().join("README.md")])
    {
        let text = fs::read_to_string(&page).unwrap();
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let content =
                String::from_utf8_lossy(&fs::read(&target).unwrap_or_default()).to_lowercase();
            let mut headings = content
                .lines()
                .filter_map(|line| Some(line.strip_prefix('#')?.trim_start_matches(['#', ' '])));
            let has_heading = fragment.is_empty()
                || headings.any(|heading| heading.replace(' ', "-") == fragment);
            assert!(target.exists() && has_heading, "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_conformance_table_names_real_tests() {
    let sources = [
        files(root().join("crates"), "rs"),
        files(root().join("tests"), "js"),
    ]
    .concat();
    let code: String = sources
        .iter()
        .map(|file| fs::read_to_string(file).unwrap())
        .collect();
    let page = fs::read_to_string(root().join("docs").join("conformance.md")).unwrap();
    let rows: Vec<_> = page
        .lines()
        .filter_map(|row| row.strip_suffix(" |")?.rsplit('|').next())
        .filter(|cell| *cell != " test")
        .collect();
    assert!(rows.len() > 30);
    for cell in rows {
        let functions = cell
            .split('`')
            .skip(1)
            .step_by(2)
            .map(|name| format!("fn {name}()"));
        let names: Vec<_> = functions
            .chain(
                cell.split('"')
                    .skip(1)
                    .step_by(2)
                    .map(|name| format!("test(\"{name}\"")),
            )
            .collect();
        assert!(
            !names.is_empty() && names.iter().all(|name| code.contains(name)),
            "{cell}"
        );
    }
}
