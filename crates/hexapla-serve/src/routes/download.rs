//! Books to take away: one rendition as an ordinary EPUB, or the whole file.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{Read, Seek, SeekFrom};
use std::sync::Arc;

use hexapla::container::printable;
use hexapla_author::Draft;
use hyper::{Method, StatusCode, header};

use super::api::preferences;
use crate::http::{self, Answer, Body, Content, Refusal, Representation, Request, Response};
use crate::library::Book;
use crate::site::Site;

pub(super) const EPUB: &str = "application/epub+zip";

pub(super) async fn rendition(site: &Arc<Site>, request: &Request, id: &str) -> Answer {
    let book = super::open(site, id).await?;
    let preferences = preferences(request)?;
    let chosen = match request.parameter("rendition") {
        Some(name) => book.publication.rendition(&name)?,
        None => book.publication.select(&preferences).rendition(),
    };
    let (number, language) = (chosen.number(), chosen.language().map(str::to_owned));
    let namesakes = book
        .renditions()
        .filter(|it| it.language() == chosen.language())
        .count();
    let name = match &language {
        _ if book.renditions().count() == 1 => format!("{id}.epub"),
        Some(language) if namesakes == 1 => format!("{id}.{language}.epub"),
        _ => format!("{id}.{number}.epub"),
    };
    let extract = move |book: &Book| {
        hexapla_author::extract(
            &book.publication,
            book.publication.rendition(&number.to_string())?,
        )
    };
    let mut response =
        http::attachment(written(site, request, book, number, extract).await?, &name);
    if let Some(language) = language {
        response = http::with(response, header::CONTENT_LANGUAGE, &language);
    }
    Ok(http::with(response, header::VARY, "Accept-Language"))
}

pub(super) async fn whole(site: &Arc<Site>, request: &Request, id: &str) -> Answer {
    let book = super::open(site, id).await?;
    let response = if book.path.is_dir() {
        written(site, request, book, 0, |book| {
            hexapla_author::pack(&book.publication)
        })
        .await?
    } else {
        let (path, size) = (book.path.clone(), book.stamp.size);
        let content = Content::streamed(size, move |offset| {
            let mut file = File::open(&path)?;
            file.seek(SeekFrom::Start(offset))?;
            Ok(Box::new(file.take(size - offset)))
        });
        Representation::new(content, EPUB, version(&book))
            .send(site, request)
            .await?
    };
    Ok(http::attachment(response, &format!("{id}.epub")))
}

/// The same on every copy of the server, for a packed book.
fn version(book: &Book) -> u64 {
    let mut hasher = DefaultHasher::new();
    for entry in book.publication.container().entries() {
        let record = entry
            .zip()
            .map(|zip| (zip.crc32, zip.header_offset, zip.modified));
        (
            entry.path(),
            entry.size(),
            record.ok_or(book.stamp.modified),
        )
            .hash(&mut hasher);
    }
    hasher.finish()
}

/// A book that is written while it is sent. What can fail early is done before the answer starts.
async fn written(
    site: &Arc<Site>,
    request: &Request,
    book: Arc<Book>,
    number: usize,
    draft: impl FnOnce(&Book) -> hexapla::Result<Draft> + Send + 'static,
) -> Answer {
    // Weak, since a date inside the book may be that of the writing.
    let tag = format!("\"{:016x}-{number}\"", version(&book));
    let headers = [
        (header::CONTENT_TYPE, EPUB),
        (header::CACHE_CONTROL, "no-cache"),
        (header::ETAG, &format!("W/{tag}")),
    ];
    let mut response = headers
        .into_iter()
        .fold(Response::new(Body::empty()), |it, (name, value)| {
            http::with(it, name, value)
        });
    if request.holds(&tag) {
        *response.status_mut() = StatusCode::NOT_MODIFIED;
        return Ok(response);
    }
    let (permit, id) = (
        site.downloads.clone().acquire_owned().await,
        book.id.clone(),
    );
    let draft = site
        .work(move |_| draft(&book).map_err(|error| Refusal::broken(&error)))
        .await?;
    let (pipe, body) = Body::pipe();
    *response.body_mut() = body;
    if request.method() != Method::HEAD {
        let log = site.log.clone();
        let write = move || {
            if let Some(error) = pipe.fill(|pipe| draft.write_to(pipe)) {
                log.line(format_args!(
                    "error: a download of `{}` broke off: {error}",
                    printable(&id)
                ));
            }
            drop(permit);
        };
        std::thread::Builder::new()
            .spawn(write)
            .map_err(hexapla::Error::from)?;
    }
    Ok(response)
}
