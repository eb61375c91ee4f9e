//! From ordinary links to places in the text: files, ids and media fragments.

use std::collections::HashMap;
use std::io::Read;

use super::{Extent, Region, RenditionText, Resolved};
use crate::internal::{media_type, parse_clock};
use crate::{Clip, ContainerPath, Error, Href, Result};

/// An image states its size within this many bytes.
const IMAGE_HEADER: u64 = 1 << 20;

/// The dimensions of Media Fragments 1.0 that name a place.
#[derive(Default)]
struct MediaFragment {
    time: Option<(u64, Option<u64>)>,
    /// `x`, `y`, width and height, and whether they are percentages.
    region: Option<([f64; 4], bool)>,
}

impl MediaFragment {
    /// `None` when the fragment is an id.
    fn parse(fragment: &str) -> Result<Option<Self>> {
        let mut parsed = None::<Self>;
        for (name, value) in fragment.split('&').filter_map(|pair| pair.split_once('=')) {
            let invalid = |form| {
                Error::invalid(format!(
                    "`{name}={value}` is not a media fragment, such as `{form}`"
                ))
            };
            match name {
                "t" => {
                    parsed.get_or_insert_default().time =
                        Some(time(value).ok_or_else(|| invalid("t=10,20.5"))?)
                }
                "xywh" => {
                    parsed.get_or_insert_default().region =
                        Some(region(value).ok_or_else(|| invalid("xywh=0,40,300,200"))?)
                }
                _ => {}
            }
        }
        Ok(parsed)
    }
}

fn time(value: &str) -> Option<(u64, Option<u64>)> {
    let millis = |text| u64::try_from(parse_clock(text)?.as_millis()).ok();
    let value = value.strip_prefix("npt:").unwrap_or(value);
    let Some((start, end)) = value.split_once(',') else {
        return Some((millis(value)?, None));
    };
    let start = if start.is_empty() { 0 } else { millis(start)? };
    Some((start, Some(millis(end).filter(|&end| end > start)?)))
}

fn region(value: &str) -> Option<([f64; 4], bool)> {
    let (unit, numbers) = value.split_once(':').unwrap_or(("pixel", value));
    let number = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|it: &f64| (0.0..1e9).contains(it))
    };
    let numbers: Vec<f64> = numbers.split(',').map(number).collect::<Option<_>>()?;
    matches!(unit, "pixel" | "percent").then_some((numbers.try_into().ok()?, unit == "percent"))
}

impl RenditionText {
    /// Follows a link to a spine item, or to a file that one shows or speaks.
    pub fn resolve_href(&self, href: &Href) -> Result<Resolved> {
        let (path, fragment) = (href.path(), href.fragment().unwrap_or_default());
        let in_spine = self.package.spine_index(path);
        let has_id = in_spine.and_then(|spine| self.document(spine).element_with_id(fragment));
        let media = if has_id.is_some() {
            None
        } else {
            MediaFragment::parse(fragment)?
        };
        let outside = || format!("`{path}` is not in the spine");
        let time = media.as_ref().and_then(|it| it.time);
        if let Some(spoken) = self.spoken(path, in_spine, time) {
            let repair = in_spine
                .is_none()
                .then(|| outside() + "; the text that it speaks is used");
            return Ok(Resolved { repair, ..spoken });
        }
        let (spine, mut element, mut repair) = match in_spine {
            Some(spine) => (spine, has_id.unwrap_or(0), None),
            None => {
                let (spine, element) = self
                    .shown_at(path)
                    .ok_or_else(|| Error::not_found(outside()))?;
                (
                    spine,
                    element,
                    Some(outside() + "; the place that shows it is used"),
                )
            }
        };
        let document = self.document(spine);
        if media.is_none()
            && has_id.is_none()
            && !fragment.is_empty()
            && in_spine.is_some()
            && !fragment.starts_with("svgView(")
        {
            let alike = |it: &super::Element| {
                document
                    .id(it)
                    .is_some_and(|id| id.eq_ignore_ascii_case(fragment))
            };
            let found = document
                .elements
                .iter()
                .position(alike)
                .or(fragment.eq_ignore_ascii_case("top").then_some(0));
            element = found.ok_or_else(|| {
                Error::not_found(format!("`{path}` has no element with the id `{fragment}`"))
            })?;
            repair = Some(format!(
                "`{path}` has no id `{fragment}` in that letter case"
            ));
        }
        let region = media
            .and_then(|it| it.region)
            .map(|([x, y, width, height], is_percent)| {
                let (across, down) =
                    if is_percent { None } else { self.size_of(path) }.unwrap_or((100.0, 100.0));
                Region {
                    x: x * 100.0 / across,
                    y: y * 100.0 / down,
                    width: width * 100.0 / across,
                    height: height * 100.0 / down,
                }
                .into()
            });
        Ok(Resolved {
            extent: Extent {
                time,
                region,
                ..self.element_extent(spine, element)
            },
            spine,
            repair,
        })
    }

    /// The size in pixels of a page or an image.
    pub(crate) fn size_of(&self, path: &ContainerPath) -> Option<(f64, f64)> {
        if let Some(document) = self
            .package
            .spine_index(path)
            .map(|spine| self.document(spine))
            .filter(|it| !it.is_opaque)
        {
            return document.size;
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

    fn shown_at(&self, path: &ContainerPath) -> Option<(usize, usize)> {
        let find_all = || {
            let mut places = HashMap::new();
            for (spine, it) in self
                .documents
                .iter()
                .enumerate()
                .filter(|(spine, it)| it.original == *spine)
            {
                let chain = self
                    .package
                    .item_at(&it.path)
                    .into_iter()
                    .flat_map(|item| self.package.fallback_chain(item).take(16));
                for fallback in chain.filter_map(|item| item.path()) {
                    places.entry(fallback.clone()).or_insert((spine, 0));
                }
                for (index, element) in it.text.elements.iter().enumerate() {
                    let shown = match it.text.name(element) {
                        "img" | "image" | "audio" | "video" | "object" | "embed" | "iframe" => {
                            index
                        }
                        "source" => element.parent(),
                        _ => continue,
                    };
                    if let Some(href) = it
                        .text
                        .link(element)
                        .and_then(|link| self.store.container.locate(Some(&it.path), link))
                    {
                        places.entry(href.path).or_insert((spine, shown));
                    }
                }
            }
            places
        };
        self.embedded.get_or_init(find_all).get(path).copied()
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
