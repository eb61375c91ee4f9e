//! From ordinary links to places in the text: files, and fragments of each scheme.

use std::collections::HashMap;
use std::io::Read;

use hexapla_container::{media_type, url};

use super::fold::Folded;
use super::fragment::MediaFragment;
use super::quotation::Quotation;
use super::rendition::Shown;
use super::{Point, Region, RenditionText, Resolved, xpointer};
use crate::{Clip, ContainerPath, Error, ErrorKind, Href, Result};

/// An image states its size within this many bytes.
const IMAGE_HEADER: u64 = 1 << 20;

impl RenditionText {
    /// Follows a link to a spine item, or to a file that one shows or speaks. Its fragment may be an id, a
    /// media fragment, `element()` or `:~:text=`; any other scheme gives an error of the kind
    /// [`Unsupported`](ErrorKind::Unsupported).
    pub fn resolve_href(&self, href: &Href) -> Result<Resolved> {
        let path = href.path();
        let fragment = href.fragment().unwrap_or_default();
        let in_spine = self.package.spine_index(path);
        if let Some(spine) = in_spine {
            if let Some(element) = self.document(spine).element_with_id(fragment) {
                return Ok(self.whole(Shown { spine, element }, None));
            }
            if let Some((id, directives)) = fragment.split_once(":~:") {
                return self.quoted(spine, id, directives);
            }
        }
        let media = MediaFragment::parse(fragment)?;
        let time = media.as_ref().and_then(|it| it.time);
        let outside = || format!("`{path}` is not in the spine");
        if let Some(spoken) = self.spoken(path, in_spine, time) {
            let repair = in_spine
                .is_none()
                .then(|| outside() + "; the text that it speaks is used");
            return Ok(Resolved { repair, ..spoken });
        }

        let names_an_element =
            media.is_none() && !fragment.is_empty() && !fragment.starts_with("svgView(");
        let mut resolved = match in_spine {
            Some(spine) if names_an_element => return self.named(spine, fragment),
            Some(spine) => self.whole(Shown { spine, element: 0 }, None),
            None => {
                let shown = self
                    .shown_at(path)
                    .ok_or_else(|| Error::not_found(outside()))?;
                self.whole(shown, Some(outside() + "; the place that shows it is used"))
            }
        };
        resolved.extent.time = time;
        resolved.extent.region = media
            .and_then(|it| it.region)
            .map(|(numbers, is_percent)| Box::new(self.region(path, numbers, is_percent)));
        Ok(resolved)
    }

    fn whole(&self, Shown { spine, element }: Shown, repair: Option<String>) -> Resolved {
        Resolved {
            extent: self.element_extent(spine, element),
            spine,
            repair,
        }
    }

    /// The element for a fragment that is not, as it stands, an id of the document.
    fn named(&self, spine: usize, fragment: &str) -> Result<Resolved> {
        let path = self.documents()[spine].path();
        if let Some(element) = self.id_in_any_case(spine, fragment) {
            let repair = format!("`{path}` has no id `{fragment}` in that letter case");
            return Ok(self.whole(Shown { spine, element }, Some(repair)));
        }
        match xpointer::follow(self.document(spine), fragment) {
            Some(Ok(element)) => Ok(self.whole(Shown { spine, element }, None)),
            Some(Err(error)) => Err(Error::new(
                error.kind(),
                format!("in `{path}`, {}", error.message()),
            )),
            None if fragment.contains('=') => Err(Error::new(
                ErrorKind::Unsupported,
                format!("`{fragment}` is no id in `{path}`, nor of a scheme that can be followed"),
            )),
            None => Err(Error::not_found(format!(
                "`{path}` has no element with the id `{fragment}`"
            ))),
        }
    }

    /// The first passage that a directive quotes, or else the element with the id before them.
    fn quoted(&self, spine: usize, id: &str, directives: &str) -> Result<Resolved> {
        let document = &self.documents()[spine];
        let fold = || Folded::new(self.document(spine).text()).into();
        let folded = document.folded.get_or_init(fold);
        if let Some(span) = Quotation::all_in(directives).find_map(|it| it.find(folded)) {
            let extent = self.extent(Point::new(spine, span.start), Point::new(spine, span.end));
            return Ok(Resolved {
                extent,
                spine,
                repair: None,
            });
        }
        let absent = format!(
            "`{}` does not have the `{}`",
            document.path(),
            url::decode(directives)
        );
        match self.document(spine).element_with_id(id) {
            Some(element) => {
                Ok(self.whole(Shown { spine, element }, Some(absent + "; the id is used")))
            }
            None => Err(Error::not_found(absent)),
        }
    }

    /// The spine item in which a link ends, where the package alone tells.
    pub(crate) fn document_of_href(&self, href: &Href) -> Option<usize> {
        let may_be_a_time = href.fragment().is_some_and(|it| it.contains('='));
        let is_narrated = || {
            self.package
                .item_at(href.path())
                .is_some_and(|item| item.media_overlay().is_some())
        };
        self.package
            .spine_index(href.path())
            .filter(|_| !(may_be_a_time && is_narrated()))
    }

    /// As in HTML, `top` names the whole document.
    fn id_in_any_case(&self, spine: usize, wanted: &str) -> Option<usize> {
        let document = self.document(spine);
        let mut ids = document
            .elements()
            .iter()
            .map(|element| document.id(element));
        ids.position(|id| id.is_some_and(|id| id.eq_ignore_ascii_case(wanted)))
            .or(wanted.eq_ignore_ascii_case("top").then_some(0))
    }

    fn region(
        &self,
        path: &ContainerPath,
        [x, y, width, height]: [f64; 4],
        is_percent: bool,
    ) -> Region {
        let size = if is_percent { None } else { self.size_of(path) };
        let (across, down) = size.unwrap_or((100.0, 100.0));
        Region {
            x: x * 100.0 / across,
            y: y * 100.0 / down,
            width: width * 100.0 / across,
            height: height * 100.0 / down,
        }
    }

    /// The size in pixels of a page or an image.
    pub(crate) fn size_of(&self, path: &ContainerPath) -> Option<(f64, f64)> {
        if let Some(document) = self
            .package
            .spine_index(path)
            .map(|spine| self.document(spine))
            .filter(|it| !it.is_opaque())
        {
            return document.size();
        }
        let mut header = Vec::new();
        self.store
            .container
            .get(path)?
            .stream()
            .ok()?
            .take(IMAGE_HEADER)
            .read_to_end(&mut header)
            .ok()?;
        let size = imagesize::blob_size(&header)
            .ok()
            .filter(|size| size.width > 0 && size.height > 0)?;
        Some((size.width as f64, size.height as f64))
    }

    fn shown_at(&self, path: &ContainerPath) -> Option<Shown> {
        self.embedded
            .get_or_init(|| self.find_embedded())
            .get(path)
            .copied()
    }

    /// The first place of each file that a spine item falls back to, or that an element shows.
    fn find_embedded(&self) -> HashMap<ContainerPath, Shown> {
        const LONGEST_CHAIN: usize = 16;
        self.read_all();
        let mut places = HashMap::new();
        for spine in self.originals() {
            let path = self.documents()[spine].path();
            let item = self.package.item_at(path);
            let chain = item
                .into_iter()
                .flat_map(|item| self.package.fallback_chain(item).take(LONGEST_CHAIN));
            for fallback in chain.filter_map(|item| item.path()) {
                places
                    .entry(fallback.clone())
                    .or_insert(Shown { spine, element: 0 });
            }
            let document = self.document(spine);
            for (index, candidate) in document.elements().iter().enumerate() {
                let element = match document.name(candidate) {
                    "img" | "image" | "audio" | "video" | "object" | "embed" | "iframe" => index,
                    "source" => candidate.parent(),
                    _ => continue,
                };
                if let Some(href) = document
                    .link(candidate)
                    .and_then(|link| self.store.container.locate(Some(path), link))
                {
                    places
                        .entry(href.into_path())
                        .or_insert(Shown { spine, element });
                }
            }
        }
        places
    }

    /// The text that a media overlay speaks at a time in an audio file, or in a document's audio.
    fn spoken(
        &self,
        path: &ContainerPath,
        in_spine: Option<usize>,
        time: Option<(u64, Option<u64>)>,
    ) -> Option<Resolved> {
        let item = self.package.item_at(path)?;
        let audio = match in_spine {
            None if !media_type::is_content(item.media_type()) => path,
            Some(_) if time.is_some() && item.media_overlay().is_some() => {
                self.clips().get(path)?.first()?.audio()?
            }
            _ => return None,
        };
        let clips = self.clips().get(audio)?;
        let clip_at = |millis: u64| {
            let index = clips.partition_point(|clip| clip.begin().as_millis() <= millis.into());
            let text = clips.get(index.saturating_sub(1))?.text();
            self.package.spine_index(text.path())?;
            self.resolve_href(&Href::new(
                text.path().clone(),
                text.fragment().filter(|id| !id.contains('=')),
            ))
            .ok()
        };
        let (start, end) = time.unwrap_or((0, Some(u64::MAX)));
        let mut first = clip_at(start)?;
        first.extent.end = end
            .and_then(|end| clip_at(end - 1))
            .map_or(first.extent.start, |last| last.extent.end)
            .max(first.extent.start);
        Some(first)
    }

    /// The clips of each audio file in order of time, and the first clip of each document.
    fn clips(&self) -> &HashMap<ContainerPath, Vec<Clip>> {
        self.clips.get_or_init(|| {
            let mut clips: HashMap<_, Vec<_>> = HashMap::new();
            let overlays = self
                .package
                .manifest()
                .iter()
                .filter(|item| item.media_type() == media_type::SMIL);
            for path in overlays.filter_map(|item| item.path()) {
                let read = self
                    .store
                    .noting(|warnings| crate::overlay::read(&self.store.container, path, warnings));
                for clip in read
                    .inspect_err(|error| self.store.warn(error.clone().tolerate("it is ignored")))
                    .unwrap_or_default()
                {
                    let Some(audio) = clip.audio().cloned() else {
                        continue;
                    };
                    clips
                        .entry(clip.text().path().clone())
                        .or_insert_with(|| vec![clip.clone()]);
                    clips.entry(audio).or_default().push(clip);
                }
            }
            clips
                .values_mut()
                .for_each(|clips| clips.sort_by_key(Clip::begin));
            clips
        })
    }
}
