//! `merge`, `extract`, `pack` and `weave`.

use std::fs;
use std::path::Path;

use crate::run::{LAMP, altered_lamp, command, json, run};

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn the_examples_merge_extract_and_weave() {
    let folder = tempfile::tempdir().unwrap();
    let [all, one] = ["all.epub", "one.epub"].map(|name| folder.path().join(name));
    let books = [
        "examples/en",
        "examples/fr",
        "examples/zh-hant",
        "examples/fixed",
    ];
    let report = json(
        &[
            &["merge", "-o", text(&all), "--set", "4.label=Print"],
            &books[..],
        ]
        .concat(),
    );
    assert_eq!(report["renditions"][3]["label"], "Print");
    assert_eq!(report["warnings"], serde_json::json!([]));

    assert_eq!(
        json(&[
            "extract",
            text(&all),
            "--language",
            "zh-TW",
            "-o",
            text(&one)
        ])["index"],
        3
    );
    assert_eq!(
        json(&["info", text(&one)])["renditions"][0]["title"],
        "潮汐鐘"
    );
    let both = run(&[
        "extract",
        text(&all),
        "--rendition",
        "2",
        "--language",
        "en",
        "-o",
        text(&one),
    ]);
    assert_eq!(both.status, Some(2));

    json(&["weave", text(&all), "--style", "beside", "-o", text(&one)]);
    assert_eq!(
        json(&["info", text(&one)])["renditions"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
}

#[test]
fn source_date_epoch_gives_equal_bytes() {
    let merged = |epoch| {
        command(&["merge", "examples/en", "examples/fr", "-o", "-"])
            .env("SOURCE_DATE_EPOCH", epoch)
            .output()
            .unwrap()
    };
    let bytes = merged("1000000000").stdout;
    assert!(bytes == merged("1000000000").stdout && bytes != merged("1000000002").stdout);
    assert_eq!(
        hexapla::Publication::from_bytes(bytes).unwrap().modified(),
        Some("2001-09-09T01:46:40Z")
    );
    assert_eq!(merged("yesterday").status.code(), Some(2));
}

/// The test book with a file that takes many seconds to deflate.
#[cfg(unix)]
fn slow_book() -> tempfile::TempDir {
    let book = altered_lamp(&[]);
    fs::File::create(book.path().join("large.txt"))
        .unwrap()
        .set_len(4 << 30)
        .unwrap();
    book
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_ends_quietly() {
    let book = slow_book();
    let mut child = command(&["pack", text(book.path()), "-o", "-"])
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_told() {
    let ran = run(&["pack", LAMP, "-o", "/dev/full"]);
    assert_eq!(ran.status, Some(2));
    assert!(ran.err.contains("/dev/full: No space left"), "{ran:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_kill_leaves_the_old_output_and_nothing_else() {
    let (book, folder) = (slow_book(), tempfile::tempdir().unwrap());
    let output = folder.path().join("out.epub");
    fs::write(&output, "old").unwrap();
    let mut child = command(&["pack", text(book.path()), "-o", text(&output)])
        .spawn()
        .unwrap();
    let (open_files, real_folder) = (
        format!("/proc/{}/fd", child.id()),
        folder.path().canonicalize().unwrap(),
    );
    let is_writing = || {
        let mut targets = fs::read_dir(&open_files)
            .unwrap()
            .flatten()
            .flat_map(|file| file.path().read_link());
        targets.any(|target| target.starts_with(&real_folder))
    };
    while !is_writing() {
        assert!(
            child.try_wait().unwrap().is_none(),
            "it ended before it wrote"
        );
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().code(), None);
    assert_eq!(fs::read(&output).unwrap(), b"old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn extract_says_when_no_rendition_matches() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.epub");
    let extract = |flags: &[&str]| {
        run(&[
            &["extract", crate::run::LAMP, "-o", out.to_str().unwrap()],
            flags,
        ]
        .concat())
    };
    for wish in [
        "--language=de",
        "--language=french",
        "--access-mode=tactile",
        "--layout=pre-paginated",
    ] {
        let strict = extract(&[wish, "--strict"]);
        assert_eq!(
            (strict.status, out.exists()),
            (Some(2), false),
            "{strict:?}"
        );
        let lenient = extract(&[wish]);
        assert_eq!(lenient.status, Some(0));
        for err in [strict.err, lenient.err] {
            assert!(
                err.contains("no rendition matches") && err.contains("2 Français (fr"),
                "{err}"
            );
        }
        std::fs::remove_file(&out).unwrap();
    }
    let matching = extract(&["--language=de,fr-CA", "--strict"]);
    assert!(
        matching.status == Some(0) && !matching.err.contains("warning"),
        "{matching:?}"
    );
}
