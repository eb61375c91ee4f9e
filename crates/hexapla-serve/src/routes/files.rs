//! A book's own files, straight from its ZIP, under a policy that keeps them harmless.

use std::io::{Cursor, Read};
use std::sync::Arc;

use hexapla::container::{Entry, ZipRecord};
use hexapla::{ContainerPath, Error};
use hyper::StatusCode;
use hyper::header::{self, HeaderName};

use crate::file_cache::{Access, FileKey, LARGEST_HELD};
use crate::http::{Answer, Content, Refusal, Representation, Request};
use crate::library::Book;
use crate::reader::{self, Adapted};
use crate::site::Site;

pub(super) async fn send(
    site: &Arc<Site>,
    request: &Request,
    id: &str,
    access: Access,
    path: Option<String>,
) -> Answer {
    // Otherwise a book could frame its own documents from the laxer address.
    let is_consent = |cookie| cookie == "hexapla-remote=1";
    if access == Access::Remote && !request.list(header::COOKIE, ';').any(is_consent) {
        return Err(Refusal::new(
            StatusCode::FORBIDDEN,
            "remote content is not allowed for this book, or cookies are turned off",
        ));
    }
    let book = site.book(id).await?;
    // A range counts in the plain bytes.
    let gzip = request.accepts_gzip() && !request.has_header(header::RANGE);
    let key = FileKey {
        id: id.to_owned(),
        stamp: book.stamp,
        access,
        path,
        gzip,
    };
    let file = match site.files.get(&key) {
        Some(file) => file,
        None => {
            site.work(move |site| site.files.get_or_make(&key, || prepare(&book, &key)))
                .await?
        }
    };
    file.send(&site.workers, request).await
}

fn find<'a>(book: &'a Book, key: &FileKey) -> Answer<&'a Entry> {
    let path: ContainerPath = match &key.path {
        Some(path) => path
            .parse()
            .map_err(|error: Error| Refusal::not_found(error.message()))?,
        None => book
            .cover()
            .and_then(|item| item.path())
            .cloned()
            .ok_or_else(|| Refusal::not_found("the book has no cover"))?,
    };
    let entry = book.publication.container().require(&path)?;
    // EPUB Reading Systems 3.3, "Manifest".
    if key.access == Access::Local && book.item_at(entry.path()).is_none() {
        return Err(Refusal::not_found(format!(
            "`{path}` is not in the book's manifest"
        )));
    }
    Ok(entry)
}

fn prepare(book: &Book, key: &FileKey) -> Answer<Representation> {
    let entry = find(book, key)?;
    let declared = book.media_type(entry.path());
    let adapted = match key.access {
        Access::Stored => None,
        _ => reader::adapt(book, entry.path(), declared)?,
    };
    let policy = policy(key.access == Access::Remote, adapted.is_some());
    let Adapted { media_type, text } = adapted.unwrap_or(Adapted {
        media_type: declared,
        text: None,
    });
    let file = match text {
        Some(text) => Representation::new(
            Content::Held(text.into()),
            media_type,
            (),
            Some(book.stamp.modified),
        ),
        None => unchanged(book, entry, media_type, key.gzip)?,
    };
    let file = file
        .with(header::CONTENT_SECURITY_POLICY, &policy)
        .with(header::X_DNS_PREFETCH_CONTROL, "off")
        .with(header::VARY, "Accept-Encoding");
    Ok(match key.access {
        Access::Remote => file.with(header::CACHE_CONTROL, "private, no-cache"),
        // This also stops `preconnect`, which no Content-Security-Policy covers.
        _ => file.with(
            HeaderName::from_static("connection-allowlist"),
            "(response-origin)",
        ),
    })
}

/// No script ever runs. The sandbox also stops a `refresh`; an adapted document has none, and
/// goes without, because in WebKit the reader would hear no events from it.
fn policy(remote: bool, adapted: bool) -> String {
    let sources = if remote {
        "'self' data: http: https:"
    } else {
        "'self' data:"
    };
    let sandbox = if adapted {
        ""
    } else {
        "sandbox allow-same-origin; "
    };
    format!(
        "{sandbox}default-src {sources}; style-src {sources} 'unsafe-inline'; script-src 'none'; \
         connect-src 'none'; form-action 'none'; base-uri 'none'"
    )
}

fn unchanged(book: &Book, entry: &Entry, media_type: &str, gzip: bool) -> Answer<Representation> {
    let font_key = book.publication.key(entry.path())?.cloned();
    let worth_it =
        |zip: &&ZipRecord| zip.method == ZipRecord::DEFLATED && zip.compressed_size < entry.size();
    let deflated = entry
        .zip()
        .filter(worth_it)
        .filter(|_| gzip && font_key.is_none());
    // Equal content has an equal version on every copy of the server.
    let version = (
        deflated.is_some(),
        entry.zip().map(|zip| zip.crc32).ok_or(book.stamp.modified),
    );
    let content = match deflated {
        Some(zip) => gzipped(entry, zip)?,
        None if entry.size() <= LARGEST_HELD => {
            Content::Held(book.publication.read(entry.path())?.into())
        }
        None => {
            let entry = entry.clone();
            Content::streamed(entry.size(), move |offset| {
                let stream = if offset == 0 {
                    entry.stream()
                } else {
                    entry.stream_from(offset)
                }?;
                Ok(match font_key.clone() {
                    Some(key) => key.stream(stream, offset),
                    None => stream,
                })
            })
        }
    };
    let file = Representation::new(content, media_type, version, Some(book.stamp.modified));
    Ok(if deflated.is_some() {
        file.with(header::CONTENT_ENCODING, "gzip")
    } else {
        file
    })
}

/// A ZIP entry has all that a gzip file has: deflated data, its checksum and its size (RFC 1952).
fn gzipped(entry: &Entry, zip: &ZipRecord) -> Answer<Content> {
    const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
    let trailer = [zip.crc32.to_le_bytes(), (entry.size() as u32).to_le_bytes()].concat();
    let length = zip.compressed_size + (HEADER.len() + trailer.len()) as u64;
    let source = entry.clone();
    let open = move || {
        Ok::<_, Error>(
            Cursor::new(HEADER)
                .chain(source.raw()?)
                .chain(Cursor::new(trailer.clone())),
        )
    };
    if entry.size() > LARGEST_HELD {
        return Ok(Content::streamed(length, move |_| Ok(Box::new(open()?))));
    }
    entry.verify()?;
    let mut bytes = Vec::with_capacity(length as usize);
    open()?.read_to_end(&mut bytes).map_err(Error::from)?;
    Ok(Content::Held(bytes.into()))
}
