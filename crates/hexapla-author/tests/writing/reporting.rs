//! What a draft takes from its caller, and what it gives back: the time, the report and errors.

use std::error::Error;

use hexapla_author::report::WriteReport;
use hexapla_author::{Granularity, MappingOptions, Timestamp, align, extract, pack};

use crate::book::*;

fn editions() -> [Book; 2] {
    ["en", "fr"].map(|tag| Book::new(tag, tag).chapter("c.xhtml", "<p>Text</p>"))
}

#[test]
fn the_time_that_is_given_dates_the_book() {
    let time = Timestamp::from_unix(1_000_000_000).unwrap();
    let dated = |time| draft(&editions(), &[]).unwrap().dated(time);
    let book = written(&dated(time));
    assert_eq!(book.modified(), Some("2001-09-09T01:46:40Z"));
    assert_has(&source(&book, "EPUB/fr.opf"), &[">2001-09-09T01:46:40Z<"]);
    assert!(bytes(&dated(time)) == bytes(&dated(time)));
    assert!(bytes(&dated(time)) != bytes(&dated(time.for_every_file())));
    assert!(Timestamp::from_unix(-1).is_err() && Timestamp::from_unix(i64::MAX).is_err());
}

#[test]
fn each_report_has_its_keys_and_reads_back() {
    let merge = draft(&editions(), &[]).unwrap();
    let book = written(&merge);
    let no_mapping = MappingOptions::new().granularity(Granularity::None);
    for (draft, keys) in [
        (merge, "output identifier renditions mapping warnings"),
        (
            align(&book, &no_mapping).unwrap(),
            "output mapping warnings",
        ),
        (
            extract(&book, &book.renditions()[1]).unwrap(),
            "output index path warnings",
        ),
        (pack(&book).unwrap(), "output warnings"),
    ] {
        let report = draft.report("out.epub");
        let json = serde_json::to_value(&report).unwrap();
        assert!(
            json.as_object().unwrap().keys().eq(keys.split(' ')),
            "{json}"
        );
        let read: WriteReport = serde_json::from_value(json).unwrap();
        assert_eq!(read.outcome, report.outcome);
    }
}

#[test]
fn a_failure_to_write_keeps_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let draft = pack(&editions()[0].open()).unwrap();
    let error = draft
        .save(folder.path().join("absent/out.epub"))
        .unwrap_err();
    let cause = error.source().unwrap().downcast_ref::<std::io::Error>();
    assert_eq!(cause.unwrap().kind(), std::io::ErrorKind::NotFound);
}
