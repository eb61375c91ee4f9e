//! Preconditions, in the order of RFC 9110 §13.2.2.

use std::fs::File;
use std::time::{Duration, UNIX_EPOCH};

use crate::support::{Reply, Site};

const BEFORE: &str = "Sun, 09 Sep 2001 01:46:39 GMT";
const MODIFIED: &str = "Sun, 09 Sep 2001 01:46:40 GMT";

fn site() -> Site {
    let site = Site::new();
    let file = File::options().write(true).open(site.path("gate.epub"));
    let time = UNIX_EPOCH + Duration::from_millis(1_000_000_000_500);
    file.unwrap().set_modified(time).unwrap();
    site
}

/// Each case is a status and its headers, in which `TAG`, `BEFORE` and `MODIFIED` are filled in.
fn expect(site: &Site, path: &str, cases: &[(u16, &[&str])]) {
    let tag = site.get(path).header("etag").to_owned();
    for (status, headers) in cases {
        let fill = |it: &&str| {
            it.replace("TAG", &tag)
                .replace("BEFORE", BEFORE)
                .replace("MODIFIED", MODIFIED)
        };
        let headers: Vec<_> = headers.iter().map(fill).collect();
        let headers: Vec<_> = headers.iter().map(String::as_str).collect();
        for method in ["GET", "HEAD"] {
            let reply = Reply::read(site.send(&format!("{method} {path}"), &headers));
            assert_eq!(reply.status, *status, "{method} {path} {headers:?}");
        }
    }
}

#[test]
fn every_route_with_validators_takes_them_in_order() {
    let site = site();
    for route in [
        "files/en.xhtml",
        "reader/local/en.xhtml",
        "original",
        "download",
    ] {
        let path = format!("/books/gate/{route}");
        assert_eq!(site.get(&path).header("last-modified"), MODIFIED);
        expect(
            &site,
            &path,
            &[
                (200, &["If-Match: *"]),
                (412, &["If-Match: \"other\""]),
                (412, &["If-Match: \"other\"", "If-None-Match: TAG"]),
                (
                    412,
                    &["If-Match: \"other\"", "If-Unmodified-Since: MODIFIED"],
                ),
                (200, &["If-Match: *", "If-Unmodified-Since: BEFORE"]),
                (200, &["If-Unmodified-Since: MODIFIED"]),
                (412, &["If-Unmodified-Since: BEFORE"]),
                (
                    412,
                    &["If-Unmodified-Since: Sunday, 09-Sep-01 01:46:39 GMT"],
                ),
                (412, &["If-Unmodified-Since: BEFORE", "If-None-Match: TAG"]),
                (200, &["If-Unmodified-Since: yesterday"]),
                (
                    200,
                    &["If-Unmodified-Since: BEFORE", "If-Unmodified-Since: BEFORE"],
                ),
                (304, &["If-Match: *", "If-None-Match: TAG"]),
                (304, &["If-Modified-Since: MODIFIED"]),
                (200, &["If-Modified-Since: BEFORE"]),
                (
                    200,
                    &["If-Modified-Since: MODIFIED", "If-None-Match: \"other\""],
                ),
            ],
        );
    }
}

#[test]
fn only_a_strong_tag_matches_and_a_range_comes_last() {
    let site = site();
    expect(&site, "/books/gate/download", &[(412, &["If-Match: TAG"])]);
    for path in ["/books/gate/files/en.xhtml", "/books/gate/original"] {
        expect(
            &site,
            path,
            &[
                (200, &["If-Match: \"other\", TAG"]),
                (412, &["If-Match: W/TAG"]),
                (206, &["If-Match: TAG", "Range: bytes=1-2"]),
                (412, &["If-Match: \"other\"", "Range: bytes=999999-"]),
                (206, &["If-Range: MODIFIED", "Range: bytes=1-2"]),
                (200, &["If-Range: BEFORE", "Range: bytes=1-2"]),
                (200, &["If-Range: W/TAG", "Range: bytes=1-2"]),
            ],
        );
    }
    let refused = site.get_with("/books/gate/original", &["If-Match: \"other\""]);
    assert_eq!(refused.header("content-disposition"), "");
}

#[test]
fn without_validators_only_a_star_matches_and_a_refusal_stands() {
    let site = site();
    expect(
        &site,
        "/opds",
        &[
            (200, &["If-Match: *"]),
            (412, &["If-Match: \"other\""]),
            (200, &["If-Unmodified-Since: BEFORE"]),
            (200, &["If-Modified-Since: MODIFIED"]),
            (304, &["If-None-Match: *"]),
        ],
    );
    expect(
        &site,
        "/books/gate/files/absent",
        &[(404, &["If-Match: *"])],
    );
}
