//! The keys that a book offers, and which of them opens a file.

use std::io::Read;
use std::sync::OnceLock;

use hexapla_container::obfuscation::{Algorithm, Key};
use hexapla_container::{Container, ENCRYPTION_XML, Entry};
use hexapla_markup::xml::{self, Flavor, Xml};

use super::likeness::{self, SOUND_FONT};
use crate::package::{Metadata, Package};
use crate::{ContainerPath, Error, ErrorKind, Result, Warning};

/// Each font may be tried with each, so a hostile book must not have as many as it likes.
const MOST_IDENTIFIERS: usize = 128;

/// How a file that `encryption.xml` lists is really stored.
#[derive(Debug)]
pub(crate) enum Storage {
    Plain,
    Keyed(Key),
    /// Under DRM, or obfuscated with no key to be had.
    Locked,
}

#[derive(Debug)]
pub(crate) struct Keyring {
    /// The keys that the specifications prescribe.
    idpf: Option<Key>,
    adobe: Option<Key>,
    /// Every identifier of the packages and of the publication.
    identifiers: Vec<String>,
    /// An NCX often keeps the identifier that a book had when its fonts were keyed.
    ncxs: Vec<ContainerPath>,
    /// The keys from all of those, made when a prescribed one first fails.
    spare: OnceLock<Vec<Key>>,
}

impl Keyring {
    pub(crate) fn new<'a>(
        default: &Package,
        packages: impl Iterator<Item = &'a Package> + Clone,
        publication: Option<&'a Metadata>,
    ) -> Self {
        let metadata = packages.clone().map(Package::metadata).chain(publication);
        let identifiers = metadata.flat_map(|it| it.values("dc:identifier"));
        let ncxs = packages.filter_map(|package| package.ncx()?.path());
        Self {
            idpf: key_of(&Algorithm::Idpf, default),
            adobe: key_of(&Algorithm::Adobe, default),
            identifiers: identifiers
                .take(MOST_IDENTIFIERS)
                .map(str::to_owned)
                .collect(),
            ncxs: ncxs.take(MOST_IDENTIFIERS).cloned().collect(),
            spare: OnceLock::new(),
        }
    }

    /// Finds out how `entry`, which is listed with `algorithm`, is stored.
    pub(crate) fn judge(
        &self,
        container: &Container,
        entry: &Entry,
        algorithm: &Algorithm,
        warnings: &mut Vec<Warning>,
    ) -> Result<Storage> {
        let start = start_of(entry)?;
        let prescribed = match algorithm {
            Algorithm::Idpf => self.idpf.as_ref(),
            Algorithm::Adobe => self.adobe.as_ref(),
            _ if likeness::score(entry, &start) == 0 => return Ok(Storage::Locked),
            _ => {
                // One warning for all, since a whole book is often listed.
                let cause = "files that it lists as encrypted are plain; they are read as they are";
                warnings
                    .push(Warning::new(cause).in_file(&ContainerPath::normalized(ENCRYPTION_XML)));
                return Ok(Storage::Plain);
            }
        };
        let mut warn = |cause: &str| warnings.push(Warning::new(cause).in_file(entry.path()));
        let plain_score = likeness::score(entry, &start);
        let best = self.best_key(container, entry, &start, prescribed);
        // A key that starts with zeros leaves the signature as it was, so the scores must decide.
        if plain_score > 0 && best.is_none_or(|key| score_under(key, entry, &start) <= plain_score)
        {
            warn("it is listed as obfuscated, but is plain; it is read as it is");
            return Ok(Storage::Plain);
        }
        if best.is_some() && best != prescribed {
            warn(
                "it is not obfuscated with the prescribed key; another that the book gives opens it",
            );
        } else if best.is_none() && likeness::is_named_like_font(entry.path()) {
            warn("no identifier of the book gives a key that opens this font");
        }
        Ok(best
            .or(prescribed)
            .cloned()
            .map_or(Storage::Locked, Storage::Keyed))
    }

    /// The key under which the file looks most like one that we know; of equals, the prescribed one.
    fn best_key<'a>(
        &'a self,
        container: &Container,
        entry: &Entry,
        start: &[u8],
        prescribed: Option<&'a Key>,
    ) -> Option<&'a Key> {
        let score = |key: &Key| score_under(key, entry, start);
        if prescribed.is_some_and(|key| score(key) == SOUND_FONT) {
            return prescribed;
        }
        let spare = self.spare.get_or_init(|| self.spare_keys(container));
        // Of equals, `max_by_key` takes the last.
        let keys = spare.iter().chain(prescribed);
        keys.max_by_key(|key| score(key))
            .filter(|key| score(key) > 0)
    }

    /// Both algorithms' keys from every identifier, with and without the prefix of a UUID.
    fn spare_keys(&self, container: &Container) -> Vec<Key> {
        let of_ncxs = self
            .ncxs
            .iter()
            .filter_map(|path| ncx_identifier(container, path));
        let mut keys = Vec::new();
        for identifier in self.identifiers.iter().cloned().chain(of_ncxs) {
            keys.push(Key::idpf(&identifier));
            if let Some(adobe) = Key::adobe(&identifier) {
                let uuid = identifier.rsplit(':').next().unwrap_or_default();
                keys.extend([
                    adobe,
                    Key::idpf(uuid),
                    Key::idpf(&format!("urn:uuid:{uuid}")),
                ]);
            }
        }
        keys
    }
}

fn score_under(key: &Key, entry: &Entry, start: &[u8]) -> usize {
    let mut opened = start.to_vec();
    key.apply(&mut opened, 0);
    likeness::score(entry, &opened)
}

fn ncx_identifier(container: &Container, path: &ContainerPath) -> Option<String> {
    let ncx = Xml::read(container, path, Flavor::Xml).ok()?;
    let uid =
        xml::descendants(ncx.root(), "meta").find(|it| it.attribute("name") == Some("dtb:uid"));
    xml::attribute(uid?, "content").map(str::to_owned)
}

/// The first bytes as they are stored. A damaged file has none; whoever reads it is told why.
fn start_of(entry: &Entry) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    let read = entry.stream().and_then(|stream| {
        let mut stream = stream.take(likeness::JUDGED_BYTES);
        stream.read_to_end(&mut start).map_err(Error::from)
    });
    match read {
        Ok(_) => Ok(start),
        Err(error) if error.kind() == ErrorKind::Io => Err(error),
        Err(_) => Ok(Vec::new()),
    }
}

/// The key that a package gives. Adobe's tools take the first identifier that is a UUID when the
/// unique one is not.
pub fn key_of(algorithm: &Algorithm, package: &Package) -> Option<Key> {
    let metadata = package.metadata();
    match algorithm {
        Algorithm::Idpf => metadata.identifier().map(Key::idpf),
        Algorithm::Adobe => metadata
            .identifier()
            .into_iter()
            .chain(metadata.values("dc:identifier"))
            .find_map(Key::adobe),
        _ => None,
    }
}
