//! The reader's own files, embedded from `web/`.
//!
//! They lie under `assets/{version}/`, so a browser keeps them until the version changes.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::LazyLock;

use hyper::header;

use crate::http::{self, Content, Representation, Response};

macro_rules! embed {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../../web/", $name)))),*] };
}

const FILES: &[(&str, &str)] = embed! {
    "api.js" "base.css" "book/cfi.js" "book/frame.js"
    "book/geometry.js" "book/marks.js" "book/mathml.js" "book/styles.js"
    "book/targets.js" "icon.svg" "library.css" "main.js"
    "panels.css" "preferences.js" "reader.css" "session.js"
    "store.js" "ui/address.js" "ui/chapters.js" "ui/contents.js"
    "ui/dom.js" "ui/editions.js" "ui/input.js" "ui/links.js"
    "ui/narration.js" "ui/notes.js" "ui/progress.js" "ui/search.js"
    "ui/settings.js" "ui/spoken.js" "ui/voice.js" "ui/warnings.js" "view/fixed.js"
    "view/page.js" "view/pane.js" "view/parallel.js" "view/reflow.js" "view/spreads.js"
};

/// The folder of the assets, from the site's root.
pub(super) static FOLDER: LazyLock<String> = LazyLock::new(|| {
    format!(
        "assets/{:x}",
        BuildHasherDefault::<DefaultHasher>::new().hash_one(FILES)
    )
});

static ASSETS: LazyLock<HashMap<&str, Representation>> = LazyLock::new(|| {
    let asset = |&(name, text): &(&'static str, &'static str)| {
        let media_type = match name.rsplit('.').next() {
            Some("js") => "text/javascript; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            _ => "image/svg+xml",
        };
        let asset = Representation::new(Content::Held(text.into()), media_type, (), None);
        (
            name,
            asset.with(header::CACHE_CONTROL, "max-age=31536000, immutable"),
        )
    };
    FILES.iter().map(asset).collect()
});

/// The asset at a path from the site's root.
pub(super) fn find(path: &str) -> Option<&'static Representation> {
    ASSETS.get(path.strip_prefix(&*FOLDER)?.strip_prefix('/')?)
}

pub(super) fn reader_page() -> Response {
    // Named here, the modules load at once rather than import by import.
    let modules = FILES.iter().filter(|(name, _)| name.ends_with(".js"));
    let preloads: String = modules
        .map(|(name, _)| format!("<link rel=\"modulepreload\" href=\"../../assets/{name}\" />\n"))
        .collect();
    let page = include_str!("../../web/reader.html").replace("</head>", &(preloads + "</head>"));
    http::page(page.replace("../../assets/", &format!("../../{}/", *FOLDER)))
}
