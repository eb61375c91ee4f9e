//! What `align` keeps of the mapping that it replaces.

use hexapla::Publication;
use hexapla_author::{Granularity, MappingOptions, MergeOptions, align, merge};

use crate::book::*;

/// Two editions, with a mapping that has a table of contents under another prefix.
fn book() -> Publication {
    let editions = ["en", "fr"].map(|it| Publication::open(format!("tests/books/{it}")).unwrap());
    let merged = written(&merge(&editions, &MergeOptions::new()).unwrap());
    let mapping = r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:o="http://www.idpf.org/2007/ops"><head/><body>
        <nav o:type="toc" id="t"><ul><li><a href="EPUB/en/story.xhtml" o:rendition="EPUB/en.opf">A &amp; B</a></li></ul></nav>
        <nav o:type="resource-map"><ul id="old"/></nav><nav o:type="page-list"/></body></html>"#;
    with_file(&merged, "mapping.xhtml", mapping)
}

#[test]
fn other_navs_follow_the_new_resource_map() {
    let aligned = written(&align(&book(), &MappingOptions::new()).unwrap());
    let mapping = parsed(&aligned, "mapping.xhtml");
    let kept = r#"</nav>
<nav epub:type="toc" id="t"><ul><li><a href="EPUB/en/story.xhtml" epub:rendition="EPUB/en.opf">A &amp; B</a></li></ul></nav>
<nav epub:type="page-list"></nav>
</body>"#;
    assert_has(mapping.text(), &[kept, "epubcfi"]);
    assert!(!mapping.text().contains("\"old\""));
    let again = written(&align(&aligned, &MappingOptions::new()).unwrap());
    assert_eq!(source(&again, "mapping.xhtml"), mapping.text());
}

#[test]
fn their_loss_is_told_when_no_mapping_is_written() {
    let draft = align(
        &book(),
        &MappingOptions::new().granularity(Granularity::None),
    )
    .unwrap();
    assert_has(&warnings(&draft), &["other `nav` elements"]);
}
