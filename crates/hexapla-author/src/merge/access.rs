//! By which senses an edition is taken in (Multiple-Rendition Publications).

use crate::edition::{Edition, File, metadata};

/// A page with a picture and fewer letters than this is a picture.
const CAPTION_LETTERS: usize = 40;

pub(super) fn access_modes(edition: &Edition) -> String {
    let order = edition.reading_order();
    let sum = |of: fn(&File) -> usize| order.iter().map(|(file, _)| of(file)).sum::<usize>();
    let (letters, cells) = (
        sum(|file| file.scan.content.letters),
        sum(|file| file.scan.content.braille_cells),
    );
    let pictures = sum(|file| {
        let is_drawing = file.media_type().starts_with("image/");
        usize::from(
            (is_drawing || file.scan.content.has_image)
                && file.scan.content.letters < CAPTION_LETTERS,
        )
    });
    // Braille in ASCII shows only by its metadata.
    let stated = |property| {
        edition
            .metadata
            .iter()
            .filter(move |it| metadata::states(it, property))
            .map(|it| it.text.as_str())
    };
    let languages = edition
        .metadata
        .iter()
        .filter(|it| it.name == "dc:language");
    let says_braille = languages.take(1).any(|it| is_braille_tag(&it.text))
        || (stated("schema:accessMode").next().is_some()
            && stated("schema:accessMode").all(|mode| mode == "tactile"));
    let main = match () {
        () if cells > letters || says_braille => "tactile",
        () if pictures * 2 > order.len() && letters < 200 * order.len() => "visual",
        () => "textual",
    };
    let is_narrated = order.iter().any(|(file, _)| {
        file.item
            .as_ref()
            .is_some_and(|item| item.get("media-overlay").is_some())
    });
    if is_narrated {
        format!("{main} auditory")
    } else {
        main.to_owned()
    }
}

pub(super) fn is_braille_tag(tag: &str) -> bool {
    tag.split('-')
        .any(|subtag| subtag.eq_ignore_ascii_case("Brai"))
}
