//! A book's files: tags, ranges, compression, and keeping within the book.

use std::fs;
use std::io::Read;

use hexapla::container::obfuscation::{IDPF_ALGORITHM, Key};

use crate::support::{Reply, Site, write_book};

/// Bytes that deflate, and in which each position can be told from its neighbours.
pub(crate) fn counting(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at % 251) as u8).collect()
}

#[test]
fn ranges_and_tags_hold_for_held_and_streamed_files_stored_or_deflated() {
    let site = Site::new();
    let (small, large) = (counting(5000), counting(5 << 20));
    let files = [
        ("s.txt", &*small),
        ("s.mp3", &small),
        ("l.txt", &large),
        ("l.mp3", &large),
    ];
    site.add("media", &files);
    for (name, bytes) in files {
        let (path, length) = (format!("/books/media/files/{name}"), bytes.len());
        let whole = site.get(&path);
        assert!(
            whole.body == bytes && whole.header("accept-ranges") == "bytes",
            "{name}"
        );
        let tag = whole.header("etag");
        assert_eq!(
            site.get_with(&path, &[&format!("If-None-Match: \"x\", W/{tag}")])
                .status,
            304
        );
        for (range, part) in [
            ("10-19", 10..20),
            ("4000-", 4000..length),
            ("-7", length - 7..length),
            ("1-99999999999999999999", 1..length),
        ] {
            let reply = site.get_with(
                &path,
                &[
                    &format!("Range: bytes={range}"),
                    &format!("If-Range: {tag}"),
                    "Accept-Encoding: gzip",
                ],
            );
            assert_eq!(
                reply.header("content-range"),
                format!("bytes {}-{}/{length}", part.start, part.end - 1)
            );
            assert!(
                reply.status == 206 && reply.body == bytes[part],
                "{name} {range}"
            );
        }
        let past = site.get_with(&path, &[&format!("Range: bytes={length}-")]);
        assert_eq!(
            (past.status, past.header("content-range")),
            (416, &*format!("bytes */{length}"))
        );
        for ignored in [
            &["Range: bytes=9-1"][..],
            &["Range: bytes=0-1,5-6"],
            &["Range: bytes=0-1", "If-Range: \"old\""],
        ] {
            assert_eq!(site.get_with(&path, ignored).status, 200, "{ignored:?}");
        }
        let head = Reply::read(site.send(&format!("HEAD {path}"), &[]));
        assert_eq!(
            (head.header("content-length"), head.body.len()),
            (&*length.to_string(), 0)
        );
    }
}

#[test]
fn a_deflated_entry_goes_out_as_it_lies_in_the_zip() {
    let site = Site::new();
    for (id, bytes) in [("small", counting(5000)), ("large", counting(5 << 20))] {
        site.add(id, &[("a.txt", &bytes)]);
        let path = format!("/books/{id}/files/a.txt");
        let reply = site.get_with(&path, &["Accept-Encoding: br, gzip;q=0.5"]);
        assert_eq!(
            (reply.header("content-encoding"), reply.header("vary")),
            ("gzip", "Accept-Encoding")
        );
        let (zip, deflated) = (
            fs::read(site.path(&format!("{id}.epub"))).unwrap(),
            &reply.body[10..reply.body.len() - 8],
        );
        assert!(zip.windows(deflated.len()).any(|window| window == deflated));
        let mut inflated = Vec::new();
        flate2::read::GzDecoder::new(&*reply.body)
            .read_to_end(&mut inflated)
            .unwrap();
        assert!(inflated == bytes);
        let plain = site.get_with(&path, &["Accept-Encoding: *, gzip;q=0"]);
        assert!(plain.body == bytes && plain.header("etag") != reply.header("etag"));
    }
}

#[test]
fn two_servers_give_one_tag() {
    let tag = |site: Site| {
        site.get("/books/gate/files/en.xhtml")
            .header("etag")
            .to_owned()
    };
    assert_eq!(tag(Site::new()), tag(Site::new()));
}

#[test]
fn an_obfuscated_font_comes_plain() {
    let (site, font) = (Site::new(), counting(3000));
    let mut hidden = font.clone();
    Key::idpf("urn:example:en").apply(&mut hidden, 0);
    let encryption = format!(
        r#"<encryption xmlns="urn:oasis:names:tc:opendocument:xmlns:container"><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#">
        <EncryptionMethod Algorithm="{IDPF_ALGORITHM}"/><CipherData><CipherReference URI="a.otf"/></CipherData></EncryptedData></encryption>"#
    );
    site.add(
        "font",
        &[
            ("a.otf", &hidden),
            ("META-INF/encryption.xml", encryption.as_bytes()),
        ],
    );
    assert!(
        site.get_with("/books/font/files/a.otf", &["Accept-Encoding: gzip"])
            .body
            == font
    );
}

#[test]
fn a_damaged_file_never_arrives_whole() {
    let site = Site::new();
    for (id, length) in [("small", 5000), ("large", 5 << 20)] {
        site.add(id, &[("a.mp3", &counting(length))]);
        let path = site.path(&format!("{id}.epub"));
        let mut zip = fs::read(&path).unwrap();
        let at = zip
            .windows(200)
            .position(|window| window == counting(200))
            .unwrap();
        zip[at] ^= 1;
        fs::write(path, zip).unwrap();
        let reply = site.get(&format!("/books/{id}/files/a.mp3"));
        assert!(reply.body.len() < length, "{id}");
        assert_eq!(reply.status, if id == "small" { 422 } else { 200 });
    }
}

#[test]
fn no_path_leads_out_of_the_books() {
    let site = Site::new();
    write_book(&site.path("../outside"), &[]);
    write_book(&site.path("unpacked"), &[]);
    fs::copy(site.path("gate.epub"), site.path("../outside.epub")).unwrap();
    assert_eq!(site.get("/books/unpacked/files/en.xhtml").status, 200);
    let absolute = site
        .path("../outside")
        .to_str()
        .unwrap()
        .replace('/', "%2F");
    for path in [
        "/books/unpacked/files/../../outside/en.xhtml",
        "/books/unpacked/files/%2e%2e%2f%2e%2e%2foutside%2fen.xhtml",
        "/books/unpacked/files/..%5C..%5Coutside%5Cen.xhtml",
        "/books/..%2Foutside/files/en.xhtml",
        "/books/..%2Foutside/original",
        "/books/../original",
        "/books/gate%00/original",
        "/assets/../Cargo.toml",
        &format!("/books/{absolute}/original"),
    ] {
        assert_eq!(site.get(path).status, 404, "{path}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_only_within_the_library() {
    use std::os::unix::fs::symlink;
    let site = Site::new();
    write_book(&site.path("../outside"), &[("sub/a.txt", b"secret")]);
    write_book(&site.path("unpacked"), &[("sub/a.txt", b"own")]);
    fs::copy(site.path("gate.epub"), site.path("../outside.epub")).unwrap();
    symlink("gate.epub", site.path("alias.epub")).unwrap();
    symlink("../outside.epub", site.path("file.epub")).unwrap();
    symlink("../outside", site.path("folder")).unwrap();
    let status = |id: &str| site.get(&format!("/books/{id}/original")).status;
    assert_eq!(
        [status("alias"), status("file"), status("folder")],
        [200, 404, 404]
    );

    assert_eq!(site.get("/books/unpacked/files/sub/a.txt").text(), "own");
    fs::remove_dir_all(site.path("unpacked/sub")).unwrap();
    symlink("../../outside/sub", site.path("unpacked/sub")).unwrap();
    assert!(site.get("/books/unpacked/files/sub/a.txt").status >= 400);
}
