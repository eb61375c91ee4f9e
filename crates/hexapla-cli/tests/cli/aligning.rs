//! The commands that write and print a mapping.

use crate::run::{json, run};

#[test]
fn merge_align_and_pairs_work_together() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (both, finer, words) = (path("both.epub"), path("finer.epub"), path("words.tsv"));
    let merged = json(&[
        "merge",
        "examples/en",
        "examples/fr",
        "examples/zh-hant",
        "-o",
        &both,
    ]);
    assert!(merged["mapping"]["coverage"][2]["share"].as_f64().unwrap() > 0.99);

    std::fs::write(&words, "island\tîle\n").unwrap();
    let ran = run(&[
        "align",
        &both,
        "-o",
        &finer,
        "--granularity",
        "sentence",
        "--dictionary",
        &words,
    ]);
    assert!(
        ran.status == Some(0) && ran.err.contains("coverage") && ran.out.is_empty(),
        "{ran:?}"
    );
    let table = run(&["pairs", &finer]).out;
    let line = table
        .lines()
        .find(|line| line.starts_with("Twice a day, Marlo was an island.\t"))
        .unwrap();
    assert!(line.ends_with("île."), "{line}");

    let listed = json(&["pairs", &both, "--from", "zh-Hant", "--to", "fr"]);
    assert_eq!(
        (&listed["from"]["index"], &listed["to"]["index"]),
        (&3.into(), &2.into())
    );
    assert!(
        listed["pairs"][0]["target"]["cfi"]
            .as_str()
            .unwrap()
            .starts_with("epubcfi(/6/2")
    );

    // A dictionary is an input too.
    assert_eq!(
        run(&["align", &both, "-o", &words, "--dictionary", &words]).status,
        Some(2)
    );
    assert_eq!(std::fs::read_to_string(&words).unwrap(), "island\tîle\n");
}

#[test]
fn one_rendition_cannot_be_aligned() {
    let ran = run(&["align", "examples/en", "-o", "-"]);
    assert!(
        ran.status == Some(2) && ran.err.contains("only one rendition"),
        "{ran:?}"
    );
}

#[test]
fn pairs_and_weave_merge_on_the_way() {
    let table = run(&[
        "pairs",
        "examples/en",
        "examples/fr",
        "--sort",
        "confidence",
        "--confidence",
    ])
    .out;
    let third = |line: &str| line.split('\t').nth(2).unwrap().parse::<f64>().unwrap();
    let confidences: Vec<_> = table.lines().map(third).collect();
    assert!(confidences.len() > 20 && confidences.is_sorted(), "{table}");

    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (french, woven) = (path("fr.epub"), path("woven.epub"));
    json(&["pack", "examples/fr", "-o", &french]);
    json(&["weave", "examples/en", &french, "-o", &woven]);
    let book = hexapla::Publication::open(&woven).unwrap();
    let text = book.default_rendition().text().unwrap();
    let all = text.plain(hexapla::text::Point::default(), text.end());
    assert!(all.contains("Marlo was an island") && all.contains("île"));

    let over_input = run(&["weave", "examples/en", &french, "-o", &french]);
    assert_eq!(over_input.status, Some(2), "{over_input:?}");
}
