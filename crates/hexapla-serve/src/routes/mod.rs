//! Which path leads to what. docs/http.md lists the routes; those under `reader/` and `assets/`
//! belong to the reader alone, and may change with it.

mod api;
mod assets;
mod download;
mod files;
mod listing;
mod manifest;
mod opds;
mod shelf;

use std::borrow::Cow;
use std::sync::Arc;

use hexapla::container::url::decode;

use files::Access;
pub(crate) use files::FileCache;
use listing::Listing;

use crate::http::{self, Answer, Refusal, Request};
use crate::library::Book;
use crate::reader;
use crate::site::Site;

pub(crate) async fn answer(site: &Arc<Site>, request: &Arc<Request>) -> Answer {
    let path = request.path();
    // A proxy may strip its prefix or leave it, and the prefix may be the name of a route.
    if let Some(rest) = path
        .strip_prefix(site.prefix())
        .filter(|_| !site.prefix().is_empty())
    {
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

async fn route(site: &Arc<Site>, request: &Arc<Request>, path: &str) -> Option<Answer> {
    let decoded: Vec<Cow<'_, str>> = path.strip_prefix('/')?.split('/').map(decode).collect();
    let segments: Vec<&str> = decoded.iter().map(|segment| &**segment).collect();
    let list: fn(&Listing) -> http::Response = match segments[..] {
        [""] => match site.library.only_book() {
            Some(id) => {
                return Some(Ok(http::redirect(&format!(
                    "books/{}/read",
                    http::segment(id)
                ))));
            }
            None => shelf::page,
        },
        ["books"] => api::books,
        ["opds"] => opds::atom,
        ["opds.json"] => opds::json,
        ["opensearch.xml"] => return Some(Ok(opds::open_search(&site.base_url(request)))),
        ["health"] => return Some(Ok(http::json(&serde_json::json!({ "status": "ok" })))),
        ["assets", ..] => {
            return Some(assets::find(&segments.join("/"))?.send(site, request).await);
        }
        ["books", id, ref rest @ ..] => return book_route(site, request, id, rest).await,
        _ => return None,
    };
    let request = request.clone();
    Some(
        site.work(move |site| Ok(list(&Listing::of(site, &request)?)))
            .await,
    )
}

async fn book_route(
    site: &Arc<Site>,
    request: &Arc<Request>,
    id: &str,
    rest: &[&str],
) -> Option<Answer> {
    type Handler = Box<dyn FnOnce(&Site, &Book, &Request) -> Answer + Send>;
    let file = |access, path: &[&str]| files::send(site, request, id, access, Some(path.join("/")));
    let plain = |handler: fn(&Book, &Request) -> Answer| -> Handler {
        Box::new(move |_, book, request| handler(book, request))
    };
    let handler = match *rest {
        ["files", ref path @ ..] => return Some(file(Access::Stored, path).await),
        ["reader", "local", ref path @ ..] => return Some(file(Access::Local, path).await),
        ["reader", "remote", ref path @ ..] => return Some(file(Access::Remote, path).await),
        ["cover"] => return Some(files::send(site, request, id, Access::Stored, None).await),
        ["download"] => return Some(download::rendition(site, request, id).await),
        ["original"] => return Some(download::whole(site, request, id).await),
        [""] => return Some(Ok(http::redirect("read"))),
        [] => plain(api::book),
        ["select"] => plain(api::select),
        ["map"] => plain(api::map),
        ["read"] => plain(|_, _| Ok(assets::reader_page())),
        ["renditions", name, "manifest.json"] => {
            let name = name.to_owned();
            Box::new(move |site: &Site, book: &Book, request: &Request| {
                manifest::manifest(book, &name, &site.base_url(request))
            })
        }
        ["reader", "book"] => Box::new(|site: &Site, book: &Book, _: &Request| {
            Ok(reader::book(book, site.library.only_book().is_none()))
        }),
        ["reader", "outline"] => plain(reader::outline),
        ["reader", "lengths"] => plain(reader::lengths),
        ["reader", "locate"] => plain(reader::locate),
        ["reader", "overlay"] => plain(reader::overlay),
        ["reader", "search"] => plain(reader::search),
        _ => return None,
    };
    let (request, id) = (request.clone(), id.to_owned());
    Some(
        site.work(move |site| handler(site, &*site.library.open(&id)?, &request))
            .await,
    )
}

/// A book, without leaving this thread if it is open already.
async fn open(site: &Arc<Site>, id: &str) -> Answer<Arc<Book>> {
    if let Some(book) = site.library.ready(id) {
        return Ok(book);
    }
    let id = id.to_owned();
    site.work(move |site| site.library.open(&id)).await
}
