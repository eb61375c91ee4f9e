//! The `human` and `short` formats.

use std::collections::BTreeMap;
use std::io::{self, Write};

use hexapla_container::printable;

use crate::{Finding, Report, Severity};

/// A person is shown this many different findings of one rule, and this many places of each.
const MOST_GROUPS: usize = 50;
const MOST_PLACES: usize = 4;

/// `book/file:line:column`, with the parts that are known.
fn place(book: Option<&str>, finding: &Finding) -> String {
    let file = finding.file().map(|file| file.as_str());
    let path = book.into_iter().chain(file).collect::<Vec<_>>().join("/");
    let position = finding
        .position()
        .map(|it| format!(":{}:{}", it.line(), it.column()));
    printable(&(path + &position.unwrap_or_default())).into_owned()
}

fn headline(finding: &Finding) -> String {
    format!(
        "{}[{}]: {}",
        finding.severity(),
        finding.rule().id(),
        printable(finding.message())
    )
}

fn book(report: &Report) -> Option<&str> {
    Some(report.name().trim_end_matches(std::path::is_separator))
}

pub(super) fn short(out: &mut impl Write, report: &Report) -> io::Result<()> {
    for finding in report.findings() {
        writeln!(
            out,
            "{}: {}",
            place(book(report), finding),
            headline(finding)
        )?;
    }
    Ok(())
}

pub(super) fn human(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let mut rules = BTreeMap::<_, (usize, usize)>::new();
    for group in super::grouped(report) {
        let [first, repeats @ ..] = &group[..] else {
            continue;
        };
        let (shown, hidden) = rules.entry(first.rule().id()).or_default();
        if *shown == MOST_GROUPS {
            *hidden += group.len();
            continue;
        }
        *shown += 1;
        writeln!(
            out,
            "{}\n  --> {}",
            headline(first),
            place(book(report), first)
        )?;
        if let Some(excerpt) = first.excerpt() {
            writeln!(out, "   | {}", printable(&excerpt.replace('\t', " ")))?;
        }
        if !repeats.is_empty() {
            let mut places: Vec<_> = repeats
                .iter()
                .take(MOST_PLACES)
                .map(|it| place(it.file().is_none().then_some(report.name()), it))
                .collect();
            places.extend(
                (repeats.len() > MOST_PLACES)
                    .then(|| format!("and {} more places", repeats.len() - MOST_PLACES)),
            );
            writeln!(out, "   = also: {}", places.join(", "))?;
        }
        writeln!(
            out,
            "   = help: {}\n   = see: {}\n",
            printable(first.hint()),
            first.section()
        )?;
    }
    for (id, (_, hidden)) in rules.into_iter().filter(|(_, (_, hidden))| *hidden > 0) {
        writeln!(
            out,
            "{hidden} more findings of {id} are not shown; `--format short` lists all"
        )?;
    }
    writeln!(out, "{}: {}", printable(report.name()), tally(report))
}

fn tally(report: &Report) -> String {
    let names = [
        (Severity::Fatal, "fatal error"),
        (Severity::Error, "error"),
        (Severity::Warning, "warning"),
        (Severity::Info, "note"),
        (Severity::Usage, "usage note"),
    ];
    let mut parts: Vec<_> = (!report.has_errors())
        .then(|| "no errors".to_owned())
        .into_iter()
        .collect();
    for (severity, name) in names {
        match report.count(severity) {
            0 => {}
            1 => parts.push(format!("1 {name}")),
            count => parts.push(format!("{count} {name}s")),
        }
    }
    let version = report.version().map(|version| format!(" (EPUB {version})"));
    parts.join(", ") + &version.unwrap_or_default()
}
