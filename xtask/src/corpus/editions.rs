//! Editions that are annotated, abridged, in another order or paragraphed in their own way, and
//! books that are no editions of one work.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use hexapla::Publication;

use crate::project::{Project, json_of};

/// Each pair whose name starts so has a row, and must reach this share of right landings.
const MEASURES: &[(&str, &str, f64)] = &[
    ("art-of-war", "right chapter", 0.995),
    ("chekhov", "right story", 0.995),
    ("dead-souls", "right chapter", 0.995),
    ("luke-breaks", "right paragraph", 0.99),
    ("luke-verses", "right paragraph", 0.99),
];
/// The picture books are small, and have one row together.
const PICTURES_FLOOR: f64 = 0.975;
/// A mapping of unrelated books may have this many entries, and this many pairs may have more.
const COARSE: u64 = 2;
const MOST_FALSE: usize = 2;

/// How one pair of books fared.
struct Outcome {
    name: String,
    entries: u64,
    /// None for unrelated books.
    landings: Option<Landings>,
}

#[derive(Clone, Copy)]
struct Landings {
    right: usize,
    all: usize,
}

pub(super) fn run(project: &Project) -> Result<()> {
    let folder = project.shared("corpus/editions")?;
    let scratch = tempfile::tempdir()?;
    let list = fs::read_to_string(folder.join("pairs.tsv"))?;
    let merge = |line: &str| outcome(project, &folder, line, &scratch.path().join("merged.epub"));
    let outcomes = list
        .lines()
        .skip(1)
        .map(merge)
        .collect::<Result<Vec<_>>>()?;
    let named = |prefix: &'static str| {
        outcomes
            .iter()
            .filter(move |it| it.name.starts_with(prefix))
    };

    println!("| measure | reached | bound |\n|---|---|---|");
    let mut missed = Vec::new();
    let mut row = |name: String, reached: String, bound: String, holds: bool| {
        println!("| {name} | {reached} | {bound} |");
        missed.extend((!holds).then_some(name));
    };
    let mut share = |name: String, landings: &[Landings], floor: f64| {
        let right: usize = landings.iter().map(|it| it.right).sum();
        let share = right as f64 / landings.iter().map(|it| it.all).sum::<usize>() as f64;
        row(
            name,
            format!("{share:.3}"),
            floor.to_string(),
            share >= floor,
        );
    };
    for &(prefix, measure, floor) in MEASURES {
        ensure!(named(prefix).next().is_some(), "no pair is named {prefix}");
        for it in named(prefix) {
            share(
                format!("{measure}, {}", it.name),
                it.landings.as_slice(),
                floor,
            );
        }
    }
    let pictures: Vec<_> = named("picture-edited")
        .filter_map(|it| it.landings)
        .collect();
    share(
        "right page, edited picture books".into(),
        &pictures,
        PICTURES_FLOOR,
    );

    let (related, unrelated): (Vec<_>, Vec<_>) =
        outcomes.iter().partition(|it| it.landings.is_some());
    let mapped = unrelated.iter().filter(|it| it.entries > COARSE).count();
    let refused = related.iter().filter(|it| it.entries <= COARSE).count();
    for (name, count, of, most) in [
        (
            "unrelated books given a mapping",
            mapped,
            unrelated.len(),
            MOST_FALSE,
        ),
        (
            "true translations refused or left coarse",
            refused,
            related.len(),
            0,
        ),
    ] {
        row(
            name.into(),
            format!("{count} of {of}"),
            most.to_string(),
            count <= most,
        );
    }
    ensure!(missed.is_empty(), "out of bounds: {}", missed.join("; "));
    Ok(())
}

/// A line holds a name, two books, and a key or `-`.
fn outcome(project: &Project, folder: &Path, line: &str, merged: &Path) -> Result<Outcome> {
    let fields: Vec<_> = line.split('\t').collect();
    let [name, first, second, key] = fields[..].try_into().context("a line has four fields")?;
    let mut command = project.hexapla()?;
    command
        .arg("merge")
        .args([first, second].map(|book| folder.join(book)));
    let report = json_of(command.arg("-o").arg(merged))?;
    let landings = match key {
        "-" => None,
        key => Some(landings(merged, &fs::read_to_string(folder.join(key))?)?),
    };
    Ok(Outcome {
        name: name.into(),
        entries: report["mapping"]["entries"]
            .as_u64()
            .context("no summary")?,
        landings,
    })
}

/// A landing is right at the start of, or inside, the element that the key names.
fn landings(merged: &Path, key: &str) -> Result<Landings> {
    let book = Publication::open(merged)?;
    let (from, to) = (book.rendition("1")?, book.rendition("2")?);
    let mut landings = Landings { right: 0, all: 0 };
    for (here, there) in key.lines().filter_map(|line| line.split_once('\t')) {
        let landing = book.map(&here.parse()?, from, to)?;
        let wanted = book.locate(&there.parse()?, to)?;
        let wanted = wanted.extent().start..wanted.extent().end;
        landings.right += usize::from(wanted.contains(&landing.place().extent().start));
        landings.all += 1;
    }
    Ok(landings)
}
