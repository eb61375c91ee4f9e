//! The `human` and `short` formats.

use std::collections::BTreeMap;
use std::io::{self, Write};

use hexapla::Remedy;
use hexapla_container::printable;

use crate::{Finding, Report, Severity, Wording};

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

/// How many groups of one rule were shown, and how many findings were not.
#[derive(Default)]
struct Counts {
    shown: usize,
    hidden: usize,
}

pub(super) fn human(out: &mut impl Write, report: &Report, wording: Wording) -> io::Result<()> {
    let mut by_rule = BTreeMap::<_, Counts>::new();
    for group in report.groups() {
        let [first, repeats @ ..] = &group[..] else {
            continue;
        };
        let counts = by_rule.entry(first.rule().id()).or_default();
        if counts.shown == MOST_GROUPS {
            counts.hidden += group.len();
            continue;
        }
        counts.shown += 1;
        writeln!(out, "{}", headline(first))?;
        writeln!(out, "  --> {}", place(book(report), first))?;
        if let Some(excerpt) = first.excerpt() {
            writeln!(out, "   | {}", printable(&excerpt.replace('\t', " ")))?;
        }
        if !repeats.is_empty() {
            writeln!(out, "   = also: {}", other_places(report, repeats))?;
        }
        writeln!(out, "   = help: {}", printable(&first.worded_hint(wording)))?;
        writeln!(out, "   = see: {}\n", first.section())?;
    }
    for (id, Counts { hidden, .. }) in by_rule {
        if hidden > 0 {
            let hint = wording(&Remedy::new("format").about("short"));
            let hint = hint.as_deref().unwrap_or("the short format lists all");
            writeln!(out, "{hidden} more findings of {id} are not shown; {hint}")?;
        }
    }
    writeln!(out, "{}: {}", printable(report.name()), tally(report))
}

fn other_places(report: &Report, repeats: &[&Finding]) -> String {
    // The book is named only where there is no file to name.
    let short_place = |it: &&Finding| place(it.file().is_none().then_some(report.name()), it);
    let mut places: Vec<_> = repeats.iter().take(MOST_PLACES).map(short_place).collect();
    if repeats.len() > MOST_PLACES {
        places.push(format!("and {} more places", repeats.len() - MOST_PLACES));
    }
    places.join(", ")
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
