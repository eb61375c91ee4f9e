//! `info`, `select` and `map`.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::run::{LAMP, command, json, run, run_with_input};

#[test]
fn info_has_its_promised_keys() {
    let info = json(&["info", LAMP]);
    assert_eq!(
        (&info["identifier"], &info["modified"], &info["mapping"]),
        (
            &json!("urn:example:lamp"),
            &json!("2026-03-01T12:00:00Z"),
            &json!("mapping.xhtml")
        )
    );
    let french = json!({ "index": 2, "path": "EPUB/fr.opf", "title": "La Lampe", "label": "Français", "language": "fr", "layout": "reflowable", "accessModes": [], "media": null });
    for (key, value) in french.as_object().unwrap() {
        assert_eq!(info["renditions"][1].get(key), Some(value), "{key}");
    }
}

#[test]
fn select_goes_by_its_flags_and_not_by_the_locale() {
    let selected = json(&[
        "select",
        LAMP,
        "--language",
        "de,fr-CA",
        "--device",
        "eink",
        "--media",
        "color=8",
    ]);
    assert_eq!(
        (&selected["index"], &selected["path"]),
        (&json!(2), &json!("EPUB/fr.opf"))
    );
    assert_eq!(selected["trace"][0]["outcome"], "rejected");
    let output = command(&["select", LAMP])
        .env("LANG", "fr_FR.UTF-8")
        .env("LC_ALL", "fr_FR.UTF-8")
        .output()
        .unwrap();
    assert!(output.stdout.starts_with(b"1 EPUB/en.opf"));
}

#[test]
fn a_bad_preference_is_refused_with_an_example() {
    for (flag, value, help) in [
        ("--viewport", "768", "768x1024"),
        ("--media", "resolution=2", "2dppx"),
        ("--language", "fr!", "zh-Hant"),
        ("--layout", "fixed", "pre-paginated"),
    ] {
        let ran = run(&["select", LAMP, flag, value]);
        assert!(
            ran.status == Some(2) && ran.out.is_empty() && ran.err.contains(help),
            "{ran:?}"
        );
    }
}

#[test]
fn map_has_its_promised_keys() {
    let expected = json!({ "index": 2, "href": "EPUB/fr/c2.xhtml#p2", "cfi": "epubcfi(/6/4!/4/6)", "method": "entry", "text": "Le vent tomba.", "cfiWithIds": "epubcfi(/6/4!/4/6[p2])" });
    assert_eq!(
        json(&["map", LAMP, "EPUB/en/c2.xhtml#p1", "--to", "Français"]),
        expected
    );
}

#[test]
fn map_answers_every_line_even_a_bad_one() {
    let ran = run_with_input(
        &[
            "map", LAMP, "-", "--from", "fr", "--to", "en", "--format", "json",
        ],
        "\u{feff}0%\r\nepubcfi(/6/80)\n\n100%",
    );
    let answers = ran.json_lines();
    assert_eq!((ran.status, answers.len()), (Some(2), 4));
    assert_eq!(
        (&answers[0]["text"], &answers[3]["text"]),
        (&json!("Night"), &json!("She put out the lamp and slept."))
    );
    assert!(
        answers[1]["error"].as_str().unwrap().contains("step /80") && ran.err.contains("line 2")
    );
}

#[test]
fn map_answers_a_line_before_it_reads_the_next() {
    let mut child = command(&["map", LAMP, "-", "--to", "2"]).spawn().unwrap();
    writeln!(child.stdin.as_mut().unwrap(), "epubcfi(/6/4!/4/4)").unwrap();
    let answer = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(
        answer,
        "epubcfi(/6/4!/4/6)\tEPUB/fr/c2.xhtml#p2\tentry\tLe vent tomba."
    );
    assert!(child.wait().unwrap().success());
}

#[test]
fn map_reads_locations_saved_as_utf16() {
    let input: Vec<u8> = "\u{feff}EPUB/en/c2.xhtml#p1\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let ran = run_with_input(&["map", LAMP, "-", "--to", "fr"], input);
    assert!(ran.out.ends_with("\tLe vent tomba.\n"), "{ran:?}");
}
