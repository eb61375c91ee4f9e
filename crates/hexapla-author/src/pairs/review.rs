//! The pairs as one page for review. It has no script, and loads nothing.

use std::io::{self, Write};

use hexapla_markup::xml::escape;

use super::row::{Column, PairRow, Passage};

/// The side of the plot, in its own units.
const SIDE: f64 = 1000.0;
/// The most places that the list beside the plot names.
const MOST_LISTED: usize = 200;
/// The characters that are shown of each.
const EXCERPT: usize = 70;
/// A pair with less confidence than this is listed.
const WORTH_A_LOOK: f32 = 0.9;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Sure,
    Doubtful,
    Gap,
}

fn state(row: &PairRow) -> State {
    match row.both() {
        None => State::Gap,
        Some(_) if row.is_doubtful => State::Doubtful,
        Some(_) => State::Sure,
    }
}

fn name(column: &Column) -> String {
    match column.label.as_ref().or(column.language.as_ref()) {
        Some(name) => escape(name).into_owned(),
        None => format!("Rendition {}", column.number),
    }
}

pub(super) fn write(
    columns: [&Column; 2],
    rows: &[PairRow],
    out: &mut dyn Write,
) -> io::Result<()> {
    let title = escape(columns[0].title.as_deref().unwrap_or("Untitled"));
    let [source, target] = columns.map(name);
    let count = |wanted| rows.iter().filter(|row| state(row) == wanted).count();
    let (doubtful, gaps) = (count(State::Doubtful), count(State::Gap));
    write!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
<title>{title}: {source} and {target}</title>
<style>
{}</style>
</head>
<body>
<header>
<h1><bdi>{title}</bdi></h1>
<p>{} pairs, <span class="doubtful">{doubtful} of them doubtful</span>; <span class="gap">{gaps} passages with no counterpart</span>.
To correct a pair, copy the two right locations into a line of a file, with a tab between them,
and give the file to <code>hexapla align --anchors</code>.</p>
</header>
<main>
<div class="overview">
"#,
        include_str!("review.css"),
        rows.len() - gaps,
    )?;
    // The table may be sorted in another way.
    let mut in_order: Vec<_> = rows.iter().collect();
    in_order.sort_by_key(|row| row.number);
    plot(&in_order, [&source, &target], out)?;
    places(&in_order, out)?;
    least_confident(&in_order, out)?;
    writeln!(
        out,
        "</div>\n<table>\n<thead><tr><th>No.</th><th>{source}</th><th>{target}</th></tr></thead>\n<tbody>"
    )?;
    for row in rows {
        let number = row.number;
        let confidence = row.confidence.map(|it| format!("<br/>{}", percent(it)));
        let confidence = confidence.unwrap_or_default();
        let (class, note) = match state(row) {
            State::Sure => ("", ""),
            State::Doubtful => (r#" class="doubtful""#, "<br/>doubtful"),
            State::Gap => (r#" class="gap""#, "<br/>gap"),
        };
        write!(
            out,
            r#"<tr id="r{number}"{class}><th scope="row">{number}{confidence}{note}</th>"#
        )?;
        for (side, column) in row.sides().into_iter().zip(columns) {
            cell(side, column, out)?;
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</tbody>\n</table>\n</main>\n</body>\n</html>")
}

fn cell(passage: Option<&Passage>, column: &Column, out: &mut dyn Write) -> io::Result<()> {
    let Some(passage) = passage else {
        return write!(out, "<td></td>");
    };
    match passage.text() {
        "" => write!(out, "<td><p><i>image</i></p>")?,
        text => write!(
            out,
            r#"<td><p lang="{}" dir="auto">{}</p>"#,
            escape(column.language.as_deref().unwrap_or_default()),
            escape(text)
        )?,
    }
    write!(
        out,
        "<code>{}:{}</code></td>",
        column.number,
        escape(&passage.cfi().to_string())
    )
}

/// Rounded down, so that no pair is called certain, and none that is doubtful shows 50%.
fn percent(confidence: f32) -> String {
    format!("{}%", ((confidence * 100.0) as u32).min(99))
}

/// How far each text has come at each pair. A gap is a level or an upright step.
fn plot(rows: &[&PairRow], [source, target]: [&str; 2], out: &mut dyn Write) -> io::Result<()> {
    let place = |shares: [f64; 2]| (shares[0] * SIDE, (1.0 - shares[1]) * SIDE);
    let mut paths = [String::new(), String::new()];
    let mut dots = String::new();
    let mut at = [0.0; 2];
    for (row, number) in rows.iter().zip(1usize..) {
        let end =
            |end: usize| [0, 1].map(|s| row.sides()[s].map_or(at[s], |side| side.shares[end]));
        let ((x, y), (to_x, to_y)) = (place(end(0)), place(end(1)));
        paths[usize::from(state(row) == State::Gap)] +=
            &format!("M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}");
        if state(row) == State::Doubtful {
            dots += &format!(
                r##"<a href="#r{number}" tabindex="-1"><circle cx="{x:.0}" cy="{y:.0}" r="9"/></a>"##
            );
        }
        at = end(1);
    }
    let [linked, gaps] = paths;
    writeln!(
        out,
        r#"<svg viewBox="-70 -20 1090 1090" role="img" aria-label="The path of the alignment">
<rect width="{SIDE}" height="{SIDE}"/><path class="even" d="M0 {SIDE}L{SIDE} 0"/>
<path class="linked" d="{linked}"/>
<path class="gaps" d="{gaps}"/>
{dots}
<text x="500" y="1055">{source} →</text><text transform="translate(-25 500) rotate(-90)">{target} →</text>
</svg>"#
    )
}

/// Links to the longest runs of doubtful pairs or gaps, in reading order.
fn places(rows: &[&PairRow], out: &mut dyn Write) -> io::Result<()> {
    let runs = rows.chunk_by(|a, b| state(a) == state(b));
    let mut runs: Vec<_> = runs.filter(|run| state(run[0]) != State::Sure).collect();
    runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
    runs.truncate(MOST_LISTED);
    runs.sort_by_key(|run| run[0].number);
    writeln!(out, r#"<nav aria-label="Places to look at"><ul>"#)?;
    for run in runs {
        let class = match state(run[0]) {
            State::Gap => "gap",
            _ => "doubtful",
        };
        let first = run[0].number;
        let numbers = match run.len() {
            1 => first.to_string(),
            count => format!("{first}–{}", first + count - 1),
        };
        writeln!(
            out,
            r##"<li><a class="{class}" href="#r{first}">{class} {numbers}</a> <bdi>{}</bdi></li>"##,
            first_words(run)
        )?;
    }
    writeln!(out, "</ul></nav>")
}

/// Links to the pairs that are likeliest to be wrong, the worst first.
fn least_confident(rows: &[&PairRow], out: &mut dyn Write) -> io::Result<()> {
    let mut rated: Vec<_> = rows
        .iter()
        .filter_map(|&row| Some((row.confidence?, row)))
        .collect();
    rated.retain(|&(confidence, _)| confidence < WORTH_A_LOOK);
    if rated.is_empty() {
        return Ok(());
    }
    rated.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    writeln!(out, r#"<nav aria-label="The least confident pairs"><ul>"#)?;
    for (confidence, row) in rated.into_iter().take(MOST_LISTED) {
        writeln!(
            out,
            r##"<li><a href="#r{number}">{} sure: {number}</a> <bdi>{}</bdi></li>"##,
            percent(confidence),
            first_words(&[row]),
            number = row.number,
        )?;
    }
    writeln!(out, "</ul></nav>")
}

/// As markup.
fn first_words(rows: &[&PairRow]) -> String {
    let passages = rows.iter().flat_map(|row| row.sides()).flatten();
    let text = passages.map(Passage::text).find(|text| !text.is_empty());
    let words: String = text.unwrap_or("image").chars().take(EXCERPT).collect();
    escape(&words).into_owned()
}
