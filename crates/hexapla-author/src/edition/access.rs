//! By which senses an edition is taken in (Multiple-Rendition Publications).

use super::{Edition, File, metadata};
use crate::language::is_braille_tag;

/// A page with a picture and fewer letters than this is a picture.
const CAPTION_LETTERS: usize = 40;
/// A book of pictures has fewer letters than this on its average page.
const PICTURE_BOOK_LETTERS: usize = 200;

/// The value for `rendition:accessMode`.
pub(crate) fn access_modes(edition: &Edition) -> String {
    let pages: Vec<&File> = edition
        .reading_order()
        .into_iter()
        .map(|(file, _)| file)
        .collect();
    let letters: usize = pages.iter().map(|it| it.scan.content.letters).sum();
    let cells: usize = pages.iter().map(|it| it.scan.content.braille_cells).sum();
    let pictures = pages.iter().filter(|page| is_picture(page)).count();
    let main = if cells > letters || says_braille(edition) {
        "tactile"
    } else if pictures * 2 > pages.len() && letters < PICTURE_BOOK_LETTERS * pages.len() {
        "visual"
    } else {
        "textual"
    };
    let mut items = pages.iter().filter_map(|page| page.item.as_ref());
    if items.any(|item| item.get("media-overlay").is_some()) {
        format!("{main} auditory")
    } else {
        main.to_owned()
    }
}

fn is_picture(page: &File) -> bool {
    let content = &page.scan.content;
    let has_image = content.has_image || page.media_type().starts_with("image/");
    has_image && content.letters < CAPTION_LETTERS
}

/// Braille in ASCII shows only by its metadata.
fn says_braille(edition: &Edition) -> bool {
    let modes: Vec<_> = edition
        .metadata
        .iter()
        .filter(|it| metadata::states(it, "schema:accessMode"))
        .collect();
    edition.stated("dc:language").is_some_and(is_braille_tag)
        || (!modes.is_empty() && modes.iter().all(|mode| mode.text == "tactile"))
}
