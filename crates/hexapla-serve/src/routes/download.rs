//! Books to take away: one rendition as an ordinary EPUB, or the whole file.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{Read, Seek, SeekFrom};
use std::sync::Arc;

use hexapla::Rendition;
use hexapla::container::printable;
use hexapla_author::Draft;
use hyper::{Method, StatusCode, header};

use super::api::preferences;
use crate::http::{
    self, Answer, Body, Content, Refusal, Representation, Request, Response, Validators,
};
use crate::library::{Book, EPUB};
use crate::site::Site;

pub(super) async fn rendition(site: &Arc<Site>, request: &Request, id: &str) -> Answer {
    let book = site.book(id).await?;
    let preferences = preferences(request)?;
    let chosen = match request.parameter("rendition") {
        Some(name) => book.publication.rendition(&name)?,
        None => book.publication.select(&preferences).rendition(),
    };
    let number = chosen.number();
    let extract = move |book: &Book| {
        let rendition = book.publication.rendition(&number.to_string())?;
        hexapla_author::extract(&book.publication, rendition)
    };
    let mut response = written(site, request, book.clone(), number, extract).await?;
    response = http::attachment(response, &file_name(&book, chosen));
    if let Some(language) = chosen.language() {
        response = http::with(response, header::CONTENT_LANGUAGE, language);
    }
    Ok(http::with(response, header::VARY, "Accept-Language"))
}

/// The book's id, and what tells this rendition from the others.
fn file_name(book: &Book, rendition: &Rendition) -> String {
    let id = &book.id;
    let in_its_language = book
        .renditions()
        .filter(|it| it.language() == rendition.language());
    match rendition.language() {
        _ if book.renditions().count() == 1 => format!("{id}.epub"),
        Some(language) if in_its_language.count() == 1 => format!("{id}.{language}.epub"),
        _ => format!("{id}.{}.epub", rendition.number()),
    }
}

pub(super) async fn whole(site: &Arc<Site>, request: &Request, id: &str) -> Answer {
    let book = site.book(id).await?;
    let response = if book.path.is_dir() {
        written(site, request, book, 0, |book| {
            hexapla_author::pack(&book.publication)
        })
        .await?
    } else {
        let path = book.path.clone();
        let size = book.stamp.size;
        let content = Content::streamed(size, move |offset| {
            let mut file = File::open(&path)?;
            file.seek(SeekFrom::Start(offset))?;
            Ok(Box::new(file.take(size - offset)))
        });
        Representation::new(content, EPUB, version(&book), Some(book.stamp.modified))
            .send(&site.workers, request)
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
/// `number` is that of the rendition, or 0 for the whole book.
async fn written(
    site: &Arc<Site>,
    request: &Request,
    book: Arc<Book>,
    number: usize,
    draft: impl FnOnce(&Book) -> hexapla::Result<Draft> + Send + 'static,
) -> Answer {
    // Weak, since a date inside the book may be that of the writing.
    let validators = Validators::weak(&format!("{:016x}-{number}", version(&book)))
        .modified(book.stamp.modified);
    let mut response = http::with(Response::new(Body::empty()), header::CONTENT_TYPE, EPUB);
    response = http::with(response, header::CACHE_CONTROL, "no-cache");
    validators.describe(response.headers_mut());
    if validators.is_held(request)? {
        *response.status_mut() = StatusCode::NOT_MODIFIED;
        return Ok(response);
    }
    let permit = site.downloads.clone().acquire_owned().await;
    let id = book.id.clone();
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
