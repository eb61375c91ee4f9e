//! The checker's remedies, in terms of our commands and flags.

use hexapla::Remedy;

/// Our wording of a remedy. That of a rule is about the rule's id.
pub(crate) fn wording(remedy: &Remedy) -> Option<String> {
    let hint = match (remedy.option(), remedy.subject().unwrap_or_default()) {
        ("align", "MR-014" | "MR-015" | "MR-016") => {
            "`hexapla align BOOK -o fixed.epub` writes the mapping again"
        }
        ("align", "MR-010") => "correct the `href`, or write the mapping with `hexapla align`",
        ("limits", "PKG-015") => "if you trust the book, raise the limit with `--limit`",
        ("merge", "PKG-013") => "`hexapla merge` makes an EPUB 3 book with several renditions",
        ("merge", "RSC-019") => "`hexapla merge` writes one",
        ("merge", "RSC-005") => "all renditions have one version; `hexapla merge` upgrades EPUB 2",
        ("merge", "MR-008") => {
            "obfuscate it with the first package's unique identifier; `hexapla merge` re-keys the fonts of separate books"
        }
        ("merge", "MR-006") => {
            "put the package documents in one folder, with all resources beneath it; `hexapla merge` does"
        }
        ("pack", "PKG-004") => "`hexapla pack` makes an EPUB of a folder",
        ("pack", "PKG-006") => "`hexapla pack` writes it in the right place",
        ("pack", "PKG-005") => "pack the book with `hexapla pack`, or with `zip -X`",
        ("pack", "PKG-027") => {
            "pack the book with a tool that writes UTF-8 names, such as `hexapla pack`"
        }
        ("pack", "MR-103") => "store it uncompressed; `hexapla pack` does",
        ("pack", "PKG-007") => "write those 20 bytes and no more; `hexapla pack` does",
        ("format", "short") => "`--format short` lists all",
        _ => return crate::hints::hint(None, Some(remedy)),
    };
    Some(hint.to_owned())
}

#[test]
fn every_remedy_of_a_rule_is_worded() {
    for rule in hexapla_check::Rule::all() {
        assert!(!rule.hint().contains("hexapla"), "{}", rule.id());
        if let Some(remedy) = rule.remedy() {
            assert!(wording(&remedy).is_some(), "{}", rule.id());
        }
    }
}
