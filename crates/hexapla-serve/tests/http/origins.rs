//! Which other origins may read the answers.

use hexapla_serve::{Options, Server};

use crate::support::{Reply, Site};

const ALLOWED: &str = "access-control-allow-origin";
const READER: &str = "Origin: https://reader.example.org";
const FILE: &str = "/books/gate/files/en.xhtml";

fn preflight(site: &Site, origin: &str) -> Reply {
    let headers = [
        origin,
        "Access-Control-Request-Method: GET",
        "Access-Control-Request-Headers: if-range,range",
    ];
    Reply::read(site.send(&format!("OPTIONS {FILE}"), &headers))
}

#[test]
fn by_default_none_may() {
    let site = Site::new();
    let reply = site.get_with(FILE, &[READER]);
    assert_eq!(
        (reply.header(ALLOWED), reply.header("vary")),
        ("", "Accept-Encoding")
    );
    assert_eq!(preflight(&site, READER).status, 405);
}

#[test]
fn a_listed_origin_reads_ranges_and_refusals() {
    let site = Site::with(
        Options::new()
            .allow_origin("capacitor://localhost")
            .allow_origin("HTTPS://Reader.example.org:443/"),
    );
    let asked = preflight(&site, READER);
    assert_eq!(
        (
            asked.status,
            asked.header(ALLOWED),
            asked.header("access-control-allow-headers")
        ),
        (204, "https://reader.example.org", "if-range,range")
    );
    let part = site.get_with(FILE, &[READER, "Range: bytes=0-4"]);
    assert_eq!(
        (part.status, part.header("vary")),
        (206, "Accept-Encoding, Origin")
    );
    assert!(
        part.header("access-control-expose-headers")
            .contains("Content-Range")
    );
    assert_eq!(part.header("access-control-allow-credentials"), "");
    for path in [FILE, "/opds.json", "/books/gate/download", "/books/absent"] {
        assert_eq!(
            site.get_with(path, &[READER]).header(ALLOWED),
            "https://reader.example.org",
            "{path}"
        );
    }
    for other in [
        "Origin: http://reader.example.org",
        "Origin: https://reader.example.org.example.net",
        "Origin: null",
    ] {
        let reply = site.get_with("/books", &[other]);
        assert_eq!(
            (reply.header(ALLOWED), reply.header("vary")),
            ("", "Origin")
        );
        assert_eq!(preflight(&site, other).status, 403);
    }
}

#[test]
fn a_book_gains_nothing_even_when_all_may() {
    let site = Site::with(Options::new().allow_origin("*"));
    let reply = site.get_with(FILE, &[READER]);
    assert_eq!(reply.header(ALLOWED), "*");
    let policy = "content-security-policy";
    assert_eq!(reply.header(policy), Site::new().get(FILE).header(policy));
    assert_eq!(site.get_with(FILE, &["Origin: null"]).header(ALLOWED), "");
    let adapted = site.get_with("/books/gate/%72eader/local/en.xhtml", &[READER]);
    assert_eq!((adapted.status, adapted.header(ALLOWED)), (200, ""));
    assert_eq!(
        site.get_with(FILE, &[READER, "Host: reader.example.org"])
            .status,
        403
    );
}

#[test]
fn what_is_no_origin_is_refused_at_the_start() {
    let folder = tempfile::tempdir().unwrap();
    for text in [
        "",
        "null",
        "example.org",
        "https://example.org/app",
        "https://*.example.org",
        "https://me@example.org",
        "https://example.org:port",
    ] {
        let error =
            Server::library(&folder, Options::new().port(0).allow_origin(text)).unwrap_err();
        assert!(error.message().contains("is not an origin"), "{text}");
    }
}
