//! The books on offer. The disk is the only state: each request looks at the book's file, and
//! what is cached serves only while that is unchanged.

mod book;
mod card;
mod cover;
mod description;
mod stamp;

use std::collections::HashMap;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use hexapla::container::CONTAINER_XML;
use hexapla::{Error, ErrorKind, Limits, Publication, Remedy, Result};

pub(crate) use book::{Book, EPUB};
pub(crate) use card::{Card, Phrase};
pub(crate) use description::description;
pub(crate) use stamp::{Stamp, timestamp};

use crate::cache::Cache;
use crate::http::{Answer, Refusal};
use crate::log::Log;

/// About how much memory the open books may take together.
const OPEN_BOOKS: usize = 128 << 20;

enum Holdings {
    Folder(PathBuf),
    Single { id: String, path: PathBuf },
}

/// The readable books by title, and the others by id with the cause.
#[derive(Default)]
pub(crate) struct Catalogue {
    pub(crate) cards: Vec<Arc<Card>>,
    pub(crate) broken: Vec<(String, Refusal)>,
}

type Cards = HashMap<String, (Stamp, Answer<Arc<Card>>)>;

pub(crate) struct Library {
    holdings: Holdings,
    limits: Limits,
    open: Cache<(String, Stamp), Book>,
    cards: Mutex<Cards>,
    log: Log,
}

impl Library {
    pub(crate) fn folder(folder: &Path, limits: Limits, log: Log) -> Result<Self> {
        let named = |error| Error::from(error).in_book(folder.display());
        let root = folder.canonicalize().map_err(named)?;
        if root.is_file() || root.join(CONTAINER_XML).is_file() {
            let error = Error::new(
                ErrorKind::InvalidInput,
                "this is one book or file, not a folder of books",
            );
            return Err(error
                .in_book(folder.display())
                .with_hint("serve it as a single book")
                .with_remedy(Remedy::new("read")));
        }
        fs::read_dir(&root).map_err(named)?;
        Ok(Self::new(Holdings::Folder(root), limits, log))
    }

    pub(crate) fn single(path: &Path, limits: Limits, log: Log) -> Result<Self> {
        for warning in Publication::open_with(path, &limits)?.warnings() {
            log.line(format_args!("warning: {warning}"));
        }
        let real = path.canonicalize()?;
        let name = path
            .file_name()
            .or(real.file_name())
            .unwrap_or_default()
            .to_string_lossy();
        let id = Some(id_of(&name).trim_start_matches('.'))
            .filter(|id| !id.is_empty())
            .unwrap_or("book");
        Ok(Self::new(
            Holdings::Single {
                id: id.to_owned(),
                path: real,
            },
            limits,
            log,
        ))
    }

    fn new(holdings: Holdings, limits: Limits, log: Log) -> Self {
        Self {
            holdings,
            limits,
            open: Cache::new(OPEN_BOOKS, Book::weight),
            cards: Mutex::default(),
            log,
        }
    }

    /// The id of the book, when one alone is served.
    pub(crate) fn only_book(&self) -> Option<&str> {
        match &self.holdings {
            Holdings::Single { id, .. } => Some(id),
            Holdings::Folder(_) => None,
        }
    }

    /// Where a book lies. An id is one plain name, and a link must lead to within the folder.
    fn find(&self, id: &str) -> Option<(PathBuf, fs::Metadata)> {
        let root = match &self.holdings {
            Holdings::Single { id: only, path } if only == id => {
                return Some((path.clone(), path.metadata().ok()?));
            }
            Holdings::Single { .. } => return None,
            Holdings::Folder(root) => root,
        };
        let first = Path::new(id).components().next();
        if first != Some(Component::Normal(id.as_ref())) || id.starts_with('.') {
            return None;
        }
        [".epub", ".EPUB", ".Epub", ".ePub", ""]
            .into_iter()
            .find_map(|ending| {
                let mut path = root.join(format!("{id}{ending}"));
                let mut metadata = path.symlink_metadata().ok()?;
                if metadata.is_symlink() {
                    path = path
                        .canonicalize()
                        .ok()
                        .filter(|real| real.starts_with(root))?;
                    metadata = path.metadata().ok()?;
                }
                let is_book = match metadata.is_dir() {
                    true => path.join(CONTAINER_XML).is_file(),
                    false => metadata.is_file() && !ending.is_empty(),
                };
                is_book.then_some((path, metadata))
            })
    }

    /// A packed book that is open and unchanged. This costs one look at the file.
    pub(crate) fn ready(&self, id: &str) -> Option<Arc<Book>> {
        let (path, metadata) = self.find(id).filter(|(_, metadata)| metadata.is_file())?;
        self.open.get(&(id.to_owned(), Stamp::of(&path, &metadata)))
    }

    /// Opens a book, or finds it open. This blocks.
    pub(crate) fn open(&self, id: &str) -> Answer<Arc<Book>> {
        let (path, metadata) = self
            .find(id)
            .ok_or_else(|| Refusal::not_found(format!("there is no book `{id}`")))?;
        let stamp = Stamp::of(&path, &metadata);
        self.open.get_or_make(&(id.to_owned(), stamp), || {
            Book::open(id, path, stamp, &self.limits).map_err(|error| Refusal::broken(&error))
        })
    }

    fn ids(&self) -> Answer<Vec<String>> {
        let root = match &self.holdings {
            Holdings::Single { id, .. } => return Ok(vec![id.clone()]),
            Holdings::Folder(root) => root,
        };
        let names = fs::read_dir(root)
            .map_err(Error::from)?
            .flatten()
            .map(|child| child.file_name());
        let mut ids: Vec<_> = names
            .filter_map(|name| Some(id_of(name.to_str()?).to_owned()))
            .collect();
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }

    /// Lists the folder, and reads the books that are new or changed. This blocks.
    pub(crate) fn catalogue(&self) -> Answer<Catalogue> {
        let mut cards = self.cards.lock().unwrap_or_else(PoisonError::into_inner);
        let ids = self.ids()?;
        let mut known = std::mem::take(&mut *cards);
        let mut catalogue = Catalogue::default();
        for id in ids {
            let Some((path, metadata)) = self.find(&id) else {
                continue;
            };
            let stamp = Stamp::of(&path, &metadata);
            let unchanged = known.remove(&id).filter(|(then, _)| *then == stamp);
            let card = unchanged.map_or_else(|| self.read_card(&id, path, stamp), |(_, card)| card);
            match &card {
                Ok(card) => catalogue.cards.push(card.clone()),
                Err(refusal) => catalogue.broken.push((id.clone(), refusal.clone())),
            }
            cards.insert(id, (stamp, card));
        }
        catalogue
            .cards
            .sort_by(|a, b| a.sort_key().cmp(b.sort_key()));
        Ok(catalogue)
    }

    /// The book is closed again, so that listing a library does not push out those being read.
    fn read_card(&self, id: &str, path: PathBuf, stamp: Stamp) -> Answer<Arc<Card>> {
        match Book::open(id, path, stamp, &self.limits) {
            Ok(book) => Ok(Arc::new(Card::of(&book))),
            Err(error) => {
                self.log
                    .line(format_args!("warning: {error}; the book is left out"));
                Err(Refusal::broken(&error))
            }
        }
    }
}

/// A file's name less `.epub`.
fn id_of(name: &str) -> &str {
    let split = name
        .rsplit_once('.')
        .filter(|(_, ending)| ending.eq_ignore_ascii_case("epub"));
    split.map_or(name, |(id, _)| id)
}
