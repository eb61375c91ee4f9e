//! Which path leads to what. docs/http.md lists the routes; those under `reader/` and `assets/`
//! belong to the reader alone, and may change with it.

mod api;
mod assets;
mod download;
mod files;
mod shelf;

use std::borrow::Cow;
use std::sync::Arc;

use hexapla::container::url::decode;

use crate::file_cache::Access;
use crate::http::{self, Answer, OwnOriginOnly, Refusal, Request, Response};
use crate::library::Book;
use crate::listing::{Listing, book_path};
use crate::site::Site;
use crate::{opds, reader, webpub};

pub(crate) async fn answer(site: &Arc<Site>, request: &Arc<Request>) -> Answer {
    let path = request.path();
    // A proxy may strip its prefix or leave it, and the prefix may be the name of a route.
    if let Some(rest) = site.address.prefix().and_then(|it| path.strip_prefix(it)) {
        if rest.is_empty() {
            return Ok(http::redirect(&format!("{path}/")));
        }
        if let Some(answer) = route(site, request, rest).await {
            return answer;
        }
    }
    route(site, request, path)
        .await
        .unwrap_or_else(|| Err(Refusal::not_found("there is nothing at this address")))
}

/// `None` when the path is no route.
async fn route(site: &Arc<Site>, request: &Arc<Request>, path: &str) -> Option<Answer> {
    let decoded: Vec<Cow<'_, str>> = path.strip_prefix('/')?.split('/').map(decode).collect();
    let segments: Vec<&str> = decoded.iter().map(|segment| &**segment).collect();
    let list = |show: fn(&Listing) -> Response| {
        let request = request.clone();
        site.work(move |site| Ok(show(&Listing::of(site, &request)?)))
    };
    Some(match segments[..] {
        [""] => match site.library.only_book() {
            Some(id) => Ok(http::redirect(&format!("{}/read", book_path(id)))),
            None => list(shelf::page).await,
        },
        ["books"] => list(api::books).await,
        ["opds"] => list(opds::atom_feed).await,
        ["opds.json"] => list(opds::json_feed).await,
        ["opensearch.xml"] => Ok(opds::open_search(&site.address.base_url(request))),
        ["health"] => Ok(api::health()),
        ["assets", ..] => {
            assets::find(&segments.join("/"))?
                .send(&site.workers, request)
                .await
        }
        // The reader's copies of a book's files have a laxer policy, and are for it alone.
        ["books", id, "reader", ..] => {
            let answer = book_route(site, request, id, &segments[2..]).await?;
            answer.map(|mut response| {
                response.extensions_mut().insert(OwnOriginOnly);
                response
            })
        }
        ["books", id, ref rest @ ..] => book_route(site, request, id, rest).await?,
        _ => return None,
    })
}

/// The routes of one book that send bytes. The others are worked out by a [`Handler`].
async fn book_route(
    site: &Arc<Site>,
    request: &Arc<Request>,
    id: &str,
    rest: &[&str],
) -> Option<Answer> {
    let file = |access, path: &[&str]| files::send(site, request, id, access, Some(path.join("/")));
    Some(match *rest {
        ["files", ref path @ ..] => file(Access::Stored, path).await,
        ["reader", "local", ref path @ ..] => file(Access::Local, path).await,
        ["reader", "remote", ref path @ ..] => file(Access::Remote, path).await,
        ["cover"] => files::send(site, request, id, Access::Stored, None).await,
        ["download"] => download::rendition(site, request, id).await,
        ["original"] => download::whole(site, request, id).await,
        [""] => Ok(http::redirect("read")),
        _ => {
            let handler = handler(rest)?;
            let request = request.clone();
            let id = id.to_owned();
            site.work(move |site| handler(site, &*site.library.open(&id)?, &request))
                .await
        }
    })
}

/// Answers from an open book, on a worker.
type Handler = Box<dyn FnOnce(&Site, &Book, &Request) -> Answer + Send>;

fn handler(route: &[&str]) -> Option<Handler> {
    let plain = |handler: fn(&Book, &Request) -> Answer| -> Handler {
        Box::new(move |_, book, request| handler(book, request))
    };
    Some(match *route {
        [] => plain(api::book),
        ["select"] => plain(api::select),
        ["map"] => plain(api::map),
        ["read"] => plain(|_, _| Ok(assets::reader_page())),
        ["renditions", name, document] => {
            let write: fn(&webpub::WebPublication<'_>, &Request) -> Answer = match document {
                webpub::MANIFEST => webpub::manifest,
                webpub::POSITIONS => webpub::positions,
                webpub::GUIDED => webpub::guided,
                _ => return None,
            };
            let name = name.to_owned();
            Box::new(move |site, book, request| {
                let base_url = site.address.base_url(request);
                write(
                    &webpub::WebPublication::new(book, &name, base_url)?,
                    request,
                )
            })
        }
        ["reader", "book"] => {
            Box::new(|site, book, _| Ok(reader::book(book, site.library.only_book().is_none())))
        }
        ["reader", "outline"] => plain(reader::outline),
        ["reader", "lengths"] => plain(reader::lengths),
        ["reader", "locate"] => plain(reader::locate),
        ["reader", "overlay"] => plain(reader::overlay),
        ["reader", "clip"] => plain(reader::clip_at),
        ["reader", "search"] => plain(reader::search),
        _ => return None,
    })
}
