//! The libraries' remedies, in terms of our flags.

use hexapla::Remedy;

/// The hint for a message: its remedy as a flag, or else the library's own words.
pub(crate) fn hint(general: Option<&str>, remedy: Option<&Remedy>) -> Option<String> {
    remedy.and_then(with_flags).or(general.map(str::to_owned))
}

fn with_flags(remedy: &Remedy) -> Option<String> {
    Some(match (remedy.option(), remedy.subject()) {
        ("limit", Some(limit)) => format!("if you trust the book, raise it with `--limit {limit}=N`"),
        ("read", _) => "`hexapla read` opens one book".into(),
        ("language", _) => "give it with `hexapla import --language`, or in `merge` with `--set N.language=TAG`".into(),
        ("pages", _) => "`--pages image` draws every page as a bitmap".into(),
        ("password", _) => "give it with `--password`, or in HEXAPLA_PDF_PASSWORD".into(),
        ("rendition", Some(number)) => format!("it was held against rendition {number}; name the one that is read with `--rendition`"),
        ("from", _) => "name the rendition with `--from`".into(),
        ("related", _) => "if they are editions of one work, say so with `--related`, pin some passages with `--anchors`, or give a `--dictionary`".into(),
        ("anchors", _) => "if they are editions of one work, pin some passages with `--anchors`, or give a `--dictionary`".into(),
        ("set", Some(number)) => format!("set it apart, as with --set {number}.language=TAG or --set '{number}.media=(min-width: 900px)'"),
        ("setting", Some(setting)) => format!("--set {setting}"),
        ("merge-setting", Some(setting)) => format!("`hexapla merge` corrects it, with --set {setting}"),
        ("merge", Some("upgrade")) => "`hexapla merge` upgrades the book, and maps it".into(),
        ("merge", Some("several")) => "`hexapla merge` makes one book of several, and maps them".into(),
        ("merge", _) => "`hexapla merge` makes one book of two editions".into(),
        ("align", _) => "`hexapla align` writes one".into(),
        _ => return None,
    })
}
