//! What holds for every command.

use std::io::Write;

use crate::run::{LAMP, altered_lamp, command, root, run};

#[test]
fn an_error_names_the_file_and_exits_with_2() {
    let ran = run(&["info", "no-such-book.epub"]);
    assert!(
        ran.status == Some(2) && ran.err.starts_with("error: no-such-book.epub: "),
        "{ran:?}"
    );
}

#[test]
fn a_limit_can_be_changed() {
    let ran = run(&["info", LAMP, "--limit", "entries=3"]);
    assert!(
        ran.status == Some(2) && ran.err.contains("the `entries` limit"),
        "{ran:?}"
    );
    assert_eq!(
        run(&[
            "info",
            LAMP,
            "--limit",
            "entries=3",
            "--limit",
            "entries=1KiB"
        ])
        .status,
        Some(0)
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command(&["map", LAMP, "-", "--to", "2"]).spawn().unwrap();
    drop(child.stdout.take());
    writeln!(child.stdin.as_mut().unwrap(), "epubcfi(/6/2)").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn text_from_a_book_cannot_act_on_the_terminal() {
    let book = altered_lamp(&[
        ("EPUB/en.opf", "The Lamp", "\u{9b}2J\u{202e}"),
        ("EPUB/en.opf", "en/nav", "\u{9b}&#10;nav"),
    ]);
    for format in ["human", "json"] {
        let ran = run(&["info", book.path().to_str().unwrap(), "--format", format]);
        assert!(
            ran.out.contains("9b") && ran.err.contains("\\u{9b}") && ran.err.lines().count() == 1,
            "{ran:?}"
        );
        assert!(!(ran.out + &ran.err).contains('\u{9b}'));
    }
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    assert!(run(&["completions", "bash"]).out.contains("--access-mode"));
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        run(&["man", "-o", folder.path().to_str().unwrap()]).status,
        Some(0)
    );
    assert!(
        std::fs::read_to_string(folder.path().join("hexapla-map.1"))
            .unwrap()
            .contains("exact")
    );
}

#[test]
fn the_reference_has_every_command_and_flag() {
    let reference = std::fs::read_to_string(root().join("docs").join("commands.md")).unwrap();
    let overview = run(&["-h"]).out;
    let listed = overview
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names: Vec<_> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(names.len() > 5);
    for name in names.into_iter().filter(|name| *name != "help") {
        assert!(reference.contains(&format!("hexapla {name} ")), "{name}");
        let help = run(&[name, "-h"]).out;
        for flag in help
            .split(|c: char| !c.is_ascii_lowercase() && c != '-')
            .filter(|word| word.starts_with("--"))
        {
            assert!(reference.contains(flag), "{name} {flag}");
        }
    }
}
