//! The pairs as TSV and as TMX.

use std::io::{self, Write};

use hexapla_container::printable;
use hexapla_link::Granularity;
use hexapla_markup::xml::escape;

use super::row::{Column, PairRow, Passage};

fn with_text(rows: &[PairRow]) -> impl Iterator<Item = (&PairRow, [&Passage; 2])> {
    let both = rows.iter().filter_map(|row| Some((row, row.both()?)));
    both.filter(|(_, sides)| sides.iter().all(|side| !side.text().is_empty()))
}

pub(super) fn tsv(rows: &[PairRow], with_confidence: bool, out: &mut dyn Write) -> io::Result<()> {
    for (row, sides) in with_text(rows) {
        let [source, target] = sides.map(|side| cell(side.text()));
        match row.confidence {
            _ if !with_confidence => writeln!(out, "{source}\t{target}")?,
            Some(confidence) => writeln!(out, "{source}\t{target}\t{confidence:.3}")?,
            None => writeln!(out, "{source}\t{target}\t")?,
        }
    }
    Ok(())
}

/// A spreadsheet would run a cell that starts like a formula, or swallow lines after a quotation
/// mark. A leading space prevents both, and corpus tools ignore it.
fn cell(text: &str) -> String {
    let is_dialogue = |rest: &str| !rest.contains(['(', '|', '!', '=']);
    let acts = text.starts_with(['=', '+', '@', '"'])
        || text
            .strip_prefix('-')
            .is_some_and(|rest| !is_dialogue(rest));
    format!("{}{}", if acts { " " } else { "" }, printable(text))
}

pub(super) fn tmx(columns: [&Column; 2], rows: &[PairRow], out: &mut dyn Write) -> io::Result<()> {
    let languages = columns.map(|it| escape(it.language.as_deref().unwrap_or("und")));
    let is_sentence = |side: &&Passage| Granularity::of(side.text()) == Granularity::Sentence;
    let parts = with_text(rows)
        .filter(|(_, sides)| sides[0].cfi().is_range() && is_sentence(&sides[0]))
        .count();
    let unit = if parts * 4 > with_text(rows).count() {
        "sentence"
    } else {
        "paragraph"
    };
    writeln!(
        out,
        r#"<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
<header creationtool="Hexapla" creationtoolversion="{}" segtype="{unit}" o-tmf="EPUB" adminlang="en" srclang="{}" datatype="plaintext"/>
<body>"#,
        env!("CARGO_PKG_VERSION"),
        languages[0],
    )?;
    for (row, sides) in with_text(rows) {
        write!(out, "<tu>")?;
        if row.is_doubtful {
            write!(out, r#"<prop type="x-doubtful">true</prop>"#)?;
        }
        if let Some(confidence) = row.confidence {
            write!(out, r#"<prop type="x-confidence">{confidence:.3}</prop>"#)?;
        }
        writeln!(out)?;
        for (side, language) in sides.into_iter().zip(&languages) {
            writeln!(
                out,
                r#"  <tuv xml:lang="{language}"><seg>{}</seg></tuv>"#,
                escape(side.text())
            )?;
        }
        writeln!(out, "</tu>")?;
    }
    writeln!(out, "</body>\n</tmx>")
}
