//! A reader's annotations in `META-INF/annotations.json`, kept pointing at their documents
//! (EPUB Annotations 1.0, "Annotations embedded in EPUB").
//!
//! Only a target's `source` has to change: no document's tree or text does, so its selectors hold.

use std::collections::{HashMap, HashSet};

use hexapla::package::Metadata;
use hexapla::{ContainerPath, Publication, Result, Warning};
use hexapla_container::{Entry, url};
use serde_json::{Value, json};

use crate::{Draft, ocf};

const PATH: &str = "META-INF/annotations.json";

/// The annotation set of one book.
pub(crate) struct Annotations<'a> {
    book: &'a Publication,
    path: &'a ContainerPath,
    set: Value,
    items: Vec<Annotation<'a>>,
}

struct Annotation<'a> {
    json: Value,
    /// The annotated file, if it is in the book.
    target: Option<ContainerPath>,
    /// The picture, sound or film that is its body.
    note: Option<&'a Entry>,
}

/// Where a file of an input is in the output.
pub(crate) struct Moved {
    pub(crate) path: ContainerPath,
    /// The package document that lists it.
    pub(crate) package: ContainerPath,
}

impl<'a> Annotations<'a> {
    /// None if the book has no set, or one that cannot be read; that is then an ordinary file.
    pub(crate) fn of(book: &'a Publication, warnings: &mut Vec<Warning>) -> Result<Option<Self>> {
        let Some(path) = book.container().find(PATH).map(Entry::path) else {
            return Ok(None);
        };
        let parsed: serde_json::Result<Value> = serde_json::from_str(&book.read_to_string(path)?);
        let cause = match parsed {
            Ok(mut set) if set["items"].is_array() => {
                let items = set["items"]
                    .as_array_mut()
                    .map(std::mem::take)
                    .unwrap_or_default();
                let items = items
                    .into_iter()
                    .map(|it| Annotation::new(book, path, it))
                    .collect();
                return Ok(Some(Self {
                    book,
                    path,
                    set,
                    items,
                }));
            }
            Ok(_) => "it has no list of `items`".to_owned(),
            Err(error) => format!("it is not JSON: {error}"),
        };
        let warning = Warning::new(format!(
            "{cause}; its annotations cannot follow their documents"
        ));
        warnings.push(warning.in_book(book.name()).in_file(path));
        Ok(None)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The files in `META-INF` that make up the set.
    pub(crate) fn files(&self) -> HashSet<&'a ContainerPath> {
        let notes = self
            .items
            .iter()
            .filter_map(|item| item.note)
            .map(Entry::path);
        notes
            .filter(|path| ocf::is_in_meta_inf(path))
            .chain([self.path])
            .collect()
    }

    pub(crate) fn warning(&self, cause: impl Into<String>) -> Warning {
        Warning::new(cause)
            .in_book(self.book.name())
            .in_file(self.path)
    }

    /// Leaves out the annotations on files that are not kept, and says how many those were.
    pub(crate) fn retain(&mut self, is_kept: impl Fn(Option<&ContainerPath>) -> bool) -> usize {
        let before = self.items.len();
        self.items.retain(|item| is_kept(item.target.as_ref()));
        before - self.items.len()
    }
}

impl<'a> Annotation<'a> {
    fn new(book: &'a Publication, set_path: &ContainerPath, json: Value) -> Self {
        let container = book.container();
        let note = json["body"]["id"]
            .as_str()
            .and_then(|id| container.locate(Some(set_path), id));
        let note = note.filter(|href| href.path() != set_path && !ocf::is_rewritten(href.path()));
        Self {
            target: json["target"]["source"]
                .as_str()
                .and_then(|source| resolve(book, source)),
            note: note.and_then(|href| container.get(href.path())),
            json,
        }
    }
}

/// The [`ocf::extras`] less the annotations, for a book whose text is not the one that they are on.
pub(crate) fn other_extras<'a>(
    book: &'a Publication,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<&'a Entry>> {
    let mut extras = ocf::extras(book, warnings);
    if let Some(annotations) = Annotations::of(book, warnings)? {
        let files = annotations.files();
        extras.retain(|entry| !files.contains(entry.path()));
        warnings.push(
            annotations
                .warning("the annotations are left out, since they do not hold for the new text"),
        );
    }
    Ok(extras)
}

/// A `source` is a manifest's `href`, but the specification's own example starts from the root.
fn resolve(book: &Publication, source: &str) -> Option<ContainerPath> {
    let others = book.renditions().iter().map(|it| Some(it.path()));
    let mut bases = [Some(book.default_rendition().path()), None]
        .into_iter()
        .chain(others);
    let href = bases.find_map(|base| book.container().locate(base, source))?;
    Some(href.into_path())
}

/// The annotation set of a book that is being written.
#[derive(Default)]
pub(crate) struct NewSet {
    /// That of the first input that has one, without its items.
    set: Option<Value>,
    items: Vec<Value>,
    ids: HashSet<String>,
}

impl NewSet {
    /// Whether no book's set has been added.
    pub(crate) fn is_empty(&self) -> bool {
        self.set.is_none()
    }

    /// Takes over a book's annotations, and copies their audiovisual notes into `draft`.
    pub(crate) fn add(
        &mut self,
        annotations: &Annotations,
        moved: impl Fn(&ContainerPath) -> Option<Moved>,
        draft: &mut Draft,
    ) {
        let set_path = ContainerPath::normalized(PATH);
        let mut notes = HashMap::new();
        let mut astray = 0;
        for item in &annotations.items {
            let mut json = item.json.clone();
            match item.target.as_ref().and_then(&moved) {
                Some(to) => repoint(&mut json["target"]["source"], &to.package, &to.path),
                None => astray += 1,
            }
            if let Some(note) = item.note {
                let copy = || match moved(note.path()) {
                    Some(to) => to.path,
                    None => copy_note(annotations.book, note, draft),
                };
                let path = notes.entry(note.path()).or_insert_with(copy);
                repoint(&mut json["body"]["id"], &set_path, path);
            }
            self.make_id_unique(&mut json);
            self.items.push(json);
        }
        if astray > 0 {
            let cause =
                format!("{astray} annotations name no file of the book; they are kept as they are");
            draft.warn([annotations.warning(cause)]);
        }
        self.set.get_or_insert_with(|| annotations.set.clone());
    }

    /// Two editions that were annotated apart may have used the same ids.
    fn make_id_unique(&mut self, annotation: &mut Value) {
        if let Some(id) = annotation["id"].as_str()
            && !self.ids.insert(id.to_owned())
        {
            annotation["id"] = ocf::derived_identifier([id, &self.items.len().to_string()]).into();
        }
    }

    /// Says that the set so far is about another publication than it was.
    pub(crate) fn describe(&mut self, metadata: &Metadata) {
        if let Some(set) = &mut self.set {
            set["about"] = json!({
                "dc:identifier": metadata.values("dc:identifier").collect::<Vec<_>>(),
                "dc:format": "application/epub+zip",
                "dc:title": metadata.title().unwrap_or_default(),
            });
        }
    }

    pub(crate) fn write(self, draft: &mut Draft) {
        if let Some(mut set) = self.set {
            set["items"] = self.items.into();
            // The first book may have had an unreadable one, which was copied.
            draft.remove(PATH);
            draft.add(PATH, format!("{set:#}\n"));
        }
    }
}

/// Makes a URL in the file `from` lead to `to`, with the fragment that it had.
fn repoint(url: &mut Value, from: &ContainerPath, to: &ContainerPath) {
    let old = url.as_str().unwrap_or_default();
    let fragment = old
        .find('#')
        .and_then(|at| old.get(at..))
        .unwrap_or_default();
    *url = (url::relative(Some(from), to) + fragment).into();
}

/// Copies a note under its own name, or beside it if another book's has taken that.
fn copy_note(book: &Publication, note: &Entry, draft: &mut Draft) -> ContainerPath {
    let name = note.path().as_str();
    let path = if draft.has(name) {
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, "bin"));
        ocf::free_path(stem, extension, |name| draft.has(name))
    } else {
        note.path().clone()
    };
    draft.copy(book, note, &path);
    path
}
