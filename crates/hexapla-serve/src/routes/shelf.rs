//! The library page. It works without a script.

use hexapla::markup::xml::escape;

use crate::http::{self, Response};
use crate::library::{Card, Phrase};
use crate::listing::{Listing, book_path};

pub(super) fn page(listing: &Listing) -> Response {
    let query = escape(&listing.query);
    let books: String = listing.cards.iter().map(|card| book(card)).collect();
    let count = match (listing.total, query.is_empty()) {
        (0, true) => "There are no books yet. Put EPUB files in the library’s folder.".to_owned(),
        (1, true) => "1 book".to_owned(),
        (total, true) => format!("{total} books"),
        (1, false) => format!("1 book matches “{query}”"),
        (total, false) => format!("{total} books match “{query}”"),
    };
    let pages: String = listing
        .neighbours()
        .map(|(relation, link)| {
            let label = if relation == "next" {
                "Next page"
            } else {
                "Previous page"
            };
            format!(r#"<a href="./{}">{label}</a>"#, escape(&link))
        })
        .collect();
    let broken = broken(listing);
    let assets = &*super::assets::FOLDER;
    http::page(format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Library</title>
<link rel="icon" href="{assets}/icon.svg">
<link rel="stylesheet" href="{assets}/base.css">
<link rel="stylesheet" href="{assets}/library.css">
<link rel="alternate" type="application/atom+xml;profile=opds-catalog" href="opds">
<link rel="alternate" type="application/opds+json" href="opds.json">
<header>
<h1><a href="./">Library</a></h1>
<form role="search"><input type="search" name="q" value="{query}" dir="auto" placeholder="Title, author or language" aria-label="Title, author or language"><button>Search</button></form>
</header>
<main>
<p class="count">{count}</p>
<ul class="books">{books}</ul>
<nav aria-label="Pages">{pages}</nav>
{broken}
</main>
<footer>For reading apps: <a href="opds">OPDS 1.2</a> <a href="opds.json">OPDS 2.0</a></footer>
</html>
"#
    ))
}

fn phrase(phrase: &Phrase) -> String {
    let lang = phrase
        .lang
        .as_deref()
        .map(|lang| format!(r#" lang="{}""#, escape(lang)));
    let lang = lang.unwrap_or_default();
    let dir = phrase.dir.unwrap_or("auto");
    format!(r#"<span{lang} dir="{dir}">{}</span>"#, escape(&phrase.text))
}

fn book(card: &Card) -> String {
    let path = book_path(&card.id);
    let title = phrase(&card.title);
    let plain = escape(&card.title.text);
    let cover = match card.has_cover {
        true => format!(r#"<img src="{path}/cover" alt="" loading="lazy">"#),
        false => title.clone(),
    };
    let creators = card
        .creators
        .iter()
        .take(3)
        .map(phrase)
        .collect::<Vec<_>>()
        .join(", ");
    let link = |route: &str, label: &str| {
        format!(
            r#"<a href="{path}/{route}" aria-label="{label}: download {plain}" dir="auto">{label}</a> "#
        )
    };
    let downloads = match &card.editions[..] {
        [_] => link("original", "EPUB"),
        editions => {
            let each = editions.iter().map(|it| {
                link(
                    &format!("download?rendition={}", it.number),
                    &escape(&it.name),
                )
            });
            each.chain([link("original", "All editions")]).collect()
        }
    };
    format!(
        r#"
<li class="book"><a href="{path}/read"><div class="cover" aria-hidden="true">{cover}</div><h2>{title}</h2></a><p>{creators}</p><p>Download: {downloads}</p></li>"#
    )
}

fn broken(listing: &Listing) -> String {
    if listing.broken.is_empty() || listing.page > 1 || !listing.query.is_empty() {
        return String::new();
    }
    let line = |(id, cause): &(String, http::Refusal)| {
        format!("<li>{}: {}</li>", escape(id), escape(cause.message()))
    };
    let lines: String = listing.broken.iter().take(100).map(line).collect();
    format!(
        "<details><summary>Files that cannot be read: {}</summary><ul>{lines}</ul></details>",
        listing.broken.len()
    )
}
