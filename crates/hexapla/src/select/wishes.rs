//! Whether a rendition is what was asked for, by its attributes or else by its package.
//!
//! Selection goes by attributes alone, and always ends with some rendition. This tells whether the
//! user will be content with it.

use super::Preferences;
use super::media::MediaQuery;
use crate::language::language_distance;
use crate::renditions::Renditions;
use crate::{AccessMode, Error, Rendition};

/// The error's hint describes no more renditions than this.
const MOST_LISTED: usize = 20;

/// One kind of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wish {
    Language,
    Layout,
    AccessMode,
    Device,
}

/// The preferences that a rendition does not meet.
pub(super) fn unmet(
    rendition: &Rendition,
    languages: &[String],
    preferences: &Preferences,
) -> Vec<Wish> {
    let speaks = |wanted: &String| {
        let language = rendition.language();
        language.is_some_and(|it| language_distance(wanted, it).is_some())
    };
    let offers = |wanted| access_modes(rendition).contains(wanted);
    let modes = &preferences.access_modes;
    let query = rendition.attributes().media().map(MediaQuery::parse);

    let mut unmet = Vec::new();
    if !languages.is_empty() && !languages.iter().any(speaks) {
        unmet.push(Wish::Language);
    }
    if preferences.layout.is_some() && preferences.layout != layout(rendition) {
        unmet.push(Wish::Layout);
    }
    if !modes.is_empty() && !modes.iter().any(offers) {
        unmet.push(Wish::AccessMode);
    }
    if query.is_some_and(|it| it.evaluate(&preferences.environment) == Some(false)) {
        unmet.push(Wish::Device);
    }
    unmet
}

fn layout(rendition: &Rendition) -> Option<crate::Layout> {
    let stated = rendition.attributes().layout();
    stated.and_then(|it| it.parse().ok()).or(rendition.layout())
}

/// The container's word, or else the package's. A book that says nothing is taken for print.
fn access_modes(rendition: &Rendition) -> Vec<AccessMode> {
    let mut modes = rendition.access_modes();
    if modes.is_empty()
        && let Ok(package) = rendition.package()
    {
        let stated = package.metadata().values("schema:accessMode");
        modes.extend(stated.filter_map(|it| it.parse::<AccessMode>().ok()));
    }
    if modes.is_empty() {
        modes = vec![AccessMode::Textual, AccessMode::Visual];
    }
    modes
}

/// The error for a selected rendition that is not what was asked for. Its hint lists what the book has.
pub(super) fn mismatch(
    book: &Renditions,
    selected: &Rendition,
    preferences: &Preferences,
) -> Option<Error> {
    let phrase = |wish| match wish {
        Wish::Language => format!("the language `{}`", preferences.languages.join("` or `")),
        Wish::Layout => format!(
            "the layout `{}`",
            preferences.layout.map_or("", |it| it.as_str())
        ),
        Wish::AccessMode => {
            let modes: Vec<_> = preferences
                .access_modes
                .iter()
                .map(|it| it.as_str())
                .collect();
            format!("the access mode `{}`", modes.join("` or `"))
        }
        Wish::Device => "the device".to_owned(),
    };
    let missed: Vec<_> = unmet(selected, &preferences.languages, preferences)
        .into_iter()
        .map(phrase)
        .collect();
    if missed.is_empty() {
        return None;
    }
    let message = format!(
        "no rendition matches the preferences: the nearest, rendition {}, does not match {}",
        selected.number(),
        missed.join(", nor ")
    );
    let readable = book.all().iter().filter(|it| it.package().is_ok());
    let listed: Vec<_> = readable.take(MOST_LISTED).map(describe).collect();
    let error = Error::not_found(message).with_hint(format!("the book has {}", listed.join("; ")));
    Some(error.in_book(book.book_name()))
}

fn describe(rendition: &Rendition) -> String {
    let modes = access_modes(rendition);
    let mut traits: Vec<_> = rendition.language().into_iter().collect();
    traits.extend(layout(rendition).map(|it| it.as_str()));
    traits.extend(modes.iter().map(|it| it.as_str()));
    traits.extend(rendition.attributes().media());
    let label = rendition
        .label()
        .map(|it| format!(" {it}"))
        .unwrap_or_default();
    format!("{}{label} ({})", rendition.number(), traits.join(", "))
}
