//! Laying a corpus out from a git repository on this machine.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::digest::of_bytes;
use crate::project::{files_below, stdout_of};

struct Upstream {
    folder: TempDir,
    commit: String,
}

impl Upstream {
    /// A repository whose last commit has changed what the wanted one holds.
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path().join("upstream");
        let write = |name: &str, text: &str| {
            fs::create_dir_all(root.join(name).with_file_name("")).unwrap();
            fs::write(root.join(name), text).unwrap();
        };
        let git = |line: &str| {
            let mut git = Command::new("git");
            git.args([
                "-c",
                "user.name=Test",
                "-c",
                "user.email=test@example.org",
                "-c",
                "commit.gpgsign=false",
            ]);
            stdout_of(git.args(line.split(' ')).current_dir(&root)).unwrap()
        };
        write("book/mimetype", "application/epub+zip\n");
        write("book/頁.xhtml", "text");
        write("book/audio/a.mp3", "sound");
        write("lines", "One. \r\nTwo.");
        write("numbered", "0\tOne.\n1\t2\tmore\n");
        write("ladder", "0 0\n1 2\n1 3\n");
        write("sentences", "<text><p><s>A &amp; B</s><s>C</s></p></text>");
        write(
            "links",
            "<g><link xtargets='1:1;1:1 1:2'/><link xtargets=';1:3'/></g>",
        );
        git("init --quiet");
        git("add .");
        git("commit -m First");
        let commit = git("rev-parse HEAD").trim().to_owned();
        write("lines", "Changed.");
        git("commit -am Second");
        Self { folder, commit }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn fetch(&self, commit: &str, items: &[Value]) -> Result<()> {
        let origin = json!({"repository": self.path("upstream"), "commit": commit});
        let manifest =
            json!([{"name": "test", "origin": origin, "licence": "MIT", "items": items}]);
        fs::write(self.path("manifest"), manifest.to_string())?;
        super::run(&self.path("manifest"), &[], &self.path("shared"))
    }

    fn laid_out(&self) -> Vec<String> {
        files_below(&self.path("shared/corpus")).unwrap_or_default()
    }
}

/// An item whose checksum is that of `result`.
fn item(from: &str, recipe: &str, result: &str) -> Value {
    let sha256 = of_bytes(result.as_bytes());
    json!({"to": format!("corpus/{from}"), "from": from, "recipe": recipe, "sha256": sha256})
}

#[test]
fn each_recipe_gives_its_checksum_from_the_named_commit() {
    let upstream = Upstream::new();
    let mut book = item(
        "book",
        "pack",
        &format!("{}  頁.xhtml\n", of_bytes(b"text")),
    );
    book["without"] = json!(["audio/"]);
    let items = [
        book,
        json!({"to": "corpus/sounds", "from": "book/audio", "recipe": "folder"}),
        item("ladder", "ladder", "[0]:[0, 1]\n[]:[2]\n"),
        item("lines", "lines", "One.\nTwo.\n"),
        item("links", "intertext-links", "[0, 1]:[0]\n[2]:[]\n"),
        item("numbered", "numbered-lines", "One.\n2\tmore\n"),
        item("sentences", "intertext-sentences", "A & B\nC\n"),
    ];
    upstream.fetch(&upstream.commit, &items).unwrap();
    assert_eq!(
        upstream.laid_out().join(" "),
        "book ladder lines links numbered sentences sounds/a.mp3"
    );
    let book = fs::read(upstream.path("shared/corpus/book")).unwrap();
    assert!(book[30..].starts_with(b"mimetypeapplication/epub+zipPK"));
}

#[test]
fn a_wrong_item_is_not_laid_out_and_a_second_run_needs_no_origin() {
    let upstream = Upstream::new();
    let short = &upstream.commit[..8];
    let good = item("lines", "copy", "One. \r\nTwo.");
    assert!(
        upstream
            .fetch(short, &[item("ladder", "copy", "other"), good.clone()])
            .is_err()
    );
    assert_eq!(upstream.laid_out(), ["lines"]);

    fs::rename(upstream.path("upstream"), upstream.path("gone")).unwrap();
    let items = [item("ladder", "copy", "0 0\n1 2\n1 3\n"), good];
    upstream.fetch(short, &items).unwrap();
    assert_eq!(upstream.laid_out(), ["ladder", "lines"]);

    let changed = upstream.path("shared/corpus/lines");
    fs::write(&changed, "the user's").unwrap();
    assert!(upstream.fetch(short, &items).is_err());
    assert_eq!(fs::read_to_string(changed).unwrap(), "the user's");
}

#[test]
fn an_absent_commit_or_an_unpinned_item_lays_nothing_out() {
    let upstream = Upstream::new();
    assert!(
        upstream
            .fetch(&"1".repeat(40), &[item("lines", "copy", "Changed.")])
            .is_err()
    );
    let unpinned = json!({"to": "corpus/lines", "from": "lines", "recipe": "copy"});
    assert!(upstream.fetch(&upstream.commit, &[unpinned]).is_err());
    assert!(upstream.laid_out().is_empty());
}

#[test]
fn the_manifest_is_sound() {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("sources.json");
    assert!(super::manifest::read(&manifest).unwrap().len() > 5);
}
