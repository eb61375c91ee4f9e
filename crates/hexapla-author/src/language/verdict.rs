//! What a rendition declares against what its text says, and the warning where they part.

use hexapla::{AccessMode, Publication, Remedy, Rendition, Warning};

use super::detect::Votes;
use super::tags::{UNDETERMINED, is_braille_tag, valid_tag};

/// The language that a rendition's container or package gives, if that names one.
pub(crate) fn declared_by(rendition: &Rendition) -> Option<String> {
    let package = rendition.package().into_iter();
    let stated = package.flat_map(|it| it.metadata().values("dc:language"));
    let mut tags = rendition
        .attributes()
        .language()
        .into_iter()
        .chain(stated)
        .filter_map(valid_tag);
    tags.find(|tag| !tag.eq_ignore_ascii_case(UNDETERMINED))
}

/// The detector knows print, and would take braille in ASCII for some other language.
pub(crate) fn is_declared_braille(rendition: &Rendition) -> bool {
    let package = rendition.package().into_iter();
    let modes: Vec<_> = package
        .flat_map(|it| it.metadata().values("schema:accessMode"))
        .collect();
    rendition.access_modes().contains(&AccessMode::Tactile)
        || rendition.language().is_some_and(is_braille_tag)
        || (!modes.is_empty() && modes.iter().all(|mode| *mode == "tactile"))
}

/// The rendition whose language is judged, as its maker knows it.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    book: &'a Publication,
    number: usize,
    /// The option by which the language can be set.
    option: &'static str,
}

impl<'a> Subject<'a> {
    /// A rendition of `book` that is being merged, and will have this number.
    pub(crate) fn of_merge(book: &'a Publication, number: usize) -> Self {
        Self {
            book,
            number,
            option: "setting",
        }
    }

    /// A rendition in an operation that has no settings, so that only another merge can set it.
    pub(crate) fn of_book(book: &'a Publication, rendition: &Rendition) -> Self {
        Self {
            book,
            number: rendition.number(),
            option: "merge-setting",
        }
    }

    /// The language to go by: the declared one, or else the text's. There are no `votes` on braille.
    pub(crate) fn judge(
        self,
        declared: Option<String>,
        votes: Option<&Votes>,
        warnings: &mut Vec<Warning>,
    ) -> Option<String> {
        if let Some(declared) = declared {
            if let Some(found) = votes.and_then(|votes| votes.contradict(&declared)) {
                let fault =
                    format!("declares the language `{declared}`, but its text is in `{found}`");
                warnings.push(self.warning(&fault, Some(found)));
            }
            return Some(declared);
        }
        let found = votes.and_then(Votes::winner);
        let fault = match found {
            Some(found) => format!("declares no language; its text is taken for `{found}`"),
            None => "declares no language; nor does its text tell".to_owned(),
        };
        warnings.push(self.warning(&fault, found));
        found.map(str::to_owned)
    }

    fn warning(self, fault: &str, found: Option<&str>) -> Warning {
        let number = self.number;
        let to = found.map(|tag| format!(" to `{tag}`")).unwrap_or_default();
        let setting = format!("{number}.language={}", found.unwrap_or("TAG"));
        Warning::new(format!("rendition {number} {fault}"))
            .in_book(self.book.name())
            .with_hint(format!(
                "in a merge, set the language of rendition {number}{to}"
            ))
            .with_remedy(Remedy::new(self.option).about(setting))
    }
}
