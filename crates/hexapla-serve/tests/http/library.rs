//! The library as a whole: its listing, its address, and its life.

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use hexapla_serve::{Options, Server};
use serde_json::json;

use crate::files::counting;
use crate::support::{Reply, Site, page, write_book};

#[test]
fn books_come_change_and_go_without_a_restart() {
    let site = Site::new();
    assert_eq!(site.get("/books").json()["total"], 1);
    site.add("né ici #1", &[]);
    let path = "/books/n%C3%A9%20ici%20%231/files/en.xhtml";
    let before = site.get(path);
    site.add("né ici #1", &[("en.xhtml", page("<p>New</p>").as_bytes())]);
    let after = site.get_with(
        path,
        &[&format!("If-None-Match: {}", before.header("etag"))],
    );
    assert!(after.text().contains("New"));
    assert_eq!(site.get("/books").json()["total"], 2);
    fs::remove_file(site.path("né ici #1.epub")).unwrap();
    assert_eq!(
        (site.get(path).status, &site.get("/books").json()["total"]),
        (404, &json!(1))
    );

    write_book(&site.path("unpacked"), &[]);
    assert!(
        site.get("/books/unpacked/files/en.xhtml")
            .text()
            .contains("gate")
    );
    fs::write(site.path("unpacked/en.xhtml"), page("<p>Edited</p>")).unwrap();
    assert!(
        site.get("/books/unpacked/files/en.xhtml")
            .text()
            .contains("Edited")
    );
}

#[test]
fn a_broken_book_is_named_and_stops_nothing() {
    let site = Site::new();
    fs::write(site.path("torn.epub"), "not a book").unwrap();
    fs::write(site.path("._gate.epub"), "what macOS leaves behind").unwrap();
    let listing = site.get("/books").json();
    assert_eq!(
        (
            &listing["total"],
            listing["broken"].as_array().unwrap().len()
        ),
        (&json!(1), 1)
    );
    let reply = site.get("/books/torn/download");
    assert!(
        reply.status == 422 && reply.text().contains("ZIP"),
        "{}",
        reply.text()
    );
    assert!(
        !reply.text().contains("library"),
        "the server's own path is given away"
    );
    assert!(site.get("/").text().contains("<li>torn: "));
    assert_eq!(site.get("/health").status, 200);
}

#[test]
fn a_long_listing_has_pages_and_any_rendition_is_searched() {
    let site = Site::new();
    for number in 0..61 {
        fs::copy(site.path("gate.epub"), site.path(&format!("{number}.epub"))).unwrap();
    }
    let count = |query: &str| {
        site.get(&format!("/books?{query}")).json()["books"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!(
        [
            count(""),
            count("page=2"),
            count("q=BARRIERE+gate&page=2"),
            count("q=door")
        ],
        [60, 2, 2, 0]
    );
    assert!(
        site.get("/opds?q=gate")
            .text()
            .contains(r#"rel="next" href="opds?q=gate&amp;page=2""#)
    );
    assert_eq!(
        site.get(&format!("/opds.json?page={}", usize::MAX)).status,
        200
    );
    assert_eq!(site.get("/?page=x").status, 400);
}

#[test]
fn on_loopback_a_foreign_host_is_refused() {
    let site = Site::new();
    let status = |host: &str| site.get_with("/books", &[&format!("Host: {host}")]).status;
    assert_eq!(
        ["localhost:1", "LOCALHOST", "[::1]:1", "127.0.0.1"].map(status),
        [200; 4]
    );
    assert_eq!(
        [
            "example.org",
            "localhost.example.org",
            "127.0.0.1.example.org",
            "example.org@localhost"
        ]
        .map(status),
        [403; 4]
    );
    let posted = Reply::read(site.send("POST /books", &[]));
    assert_eq!((posted.status, posted.header("allow")), (405, "GET, HEAD"));
}

#[test]
fn behind_a_proxy_the_prefix_may_be_stripped_or_kept() {
    let site = Site::with(Options::new().public_url("https://example.org/books"));
    let get = |path| site.get_with(path, &["Host: example.org"]);
    for path in [
        "/books/gate/renditions/fr/manifest.json",
        "/books/books/gate/renditions/2/manifest.json",
    ] {
        assert_eq!(
            get(path).json()["links"][0]["href"],
            "https://example.org/books/books/gate/renditions/2/manifest.json"
        );
    }
    assert_eq!(
        get("/opds.json").json()["links"][0]["href"],
        "https://example.org/books/opds.json"
    );
    for path in ["/books/", "/opds", "/books/gate/read"] {
        assert!(
            get(path).status == 200 && !get(path).text().contains("=\"/"),
            "{path}"
        );
    }
    assert!(
        Server::library(
            site.path(""),
            Options::new().port(0).public_url("example.org")
        )
        .is_err()
    );
}

#[test]
fn a_client_that_stalls_is_dropped() {
    let site = Site::with(Options::new().timeout(Duration::from_millis(100)));
    let mut stream = TcpStream::connect(&site.address).unwrap();
    stream
        .set_read_timeout(Some(Duration::from_secs(20)))
        .unwrap();
    stream.write_all(b"GET / HTT").unwrap();
    assert_eq!(stream.read(&mut [0]).unwrap(), 0);
}

#[test]
fn a_stop_lets_an_answer_finish_and_the_log_has_it() {
    let log = tempfile::NamedTempFile::new().unwrap();
    let site = Site::with(Options::new().log(log.reopen().unwrap()).log_requests(true));
    let bytes = counting(12 << 20);
    site.add("media", &[("a.mp3", &bytes)]);
    let stream = site.send("GET /books/media/files/a.mp3", &[]);
    stream.peek(&mut [0]).unwrap();
    site.stop();
    assert!(Reply::read(stream).body == bytes);
    drop(site);
    let logged = fs::read_to_string(log.path()).unwrap();
    assert!(
        logged.contains(" 127.0.0.1 GET /books/media/files/a.mp3 200 12582912 "),
        "{logged}"
    );
}

#[test]
fn every_web_file_is_embedded() {
    let site = Site::new();
    let page = site.get("/");
    let version = page
        .text()
        .split("assets/")
        .nth(1)
        .unwrap()
        .split('/')
        .next()
        .unwrap();
    for folder in ["", "book/", "ui/", "view/"] {
        for file in fs::read_dir(format!("web/{folder}"))
            .unwrap()
            .map(Result::unwrap)
        {
            let name = file.file_name().into_string().unwrap();
            if file.path().is_file() && !["reader.html", "types.js"].contains(&&*name) {
                assert_eq!(
                    site.get(&format!("/assets/{version}/{folder}{name}"))
                        .status,
                    200,
                    "{name}"
                );
            }
        }
    }
}
