//! From CFIs to places in the text, with the corrections that assertions allow (CFI §3.1, §3.5).

use super::{DocumentText, Point, Region, RenditionText, Resolved, is_blank};
use crate::cfi::path::{Assertion, Offset, Path, Step};
use crate::{Cfi, Error, Result, Side};

/// Where one path ends in a document.
#[derive(Clone, Copy)]
enum End {
    Element(usize),
    Offset(usize),
}

/// A path that is being followed.
struct Walk<'a> {
    text: &'a RenditionText,
    repair: Option<String>,
}

impl RenditionText {
    /// Follows a CFI from the package's root. The error says which step fails, and why.
    pub fn resolve(&self, cfi: &Cfi) -> Result<Resolved> {
        let mut walk = Walk {
            text: self,
            repair: None,
        };
        let (spine, first) = walk.follow(&cfi.start)?;
        let point = |spine, end| match end {
            End::Element(element) => {
                Point::new(spine, self.document(spine).elements[element].span().start)
            }
            End::Offset(offset) => Point::new(spine, offset),
        };
        let start = point(spine, first);
        let millis = |path: &Path| {
            path.media()
                .0
                .map(|seconds| (seconds * 1000.0).round() as u64)
        };
        let (time, corner) = (millis(&cfi.start), cfi.start.media().1);
        let mut extent = match (first, &cfi.end) {
            (End::Element(element), end)
                if end.as_ref().is_none_or(|end| end.media() != (None, None)) =>
            {
                self.element_extent(spine, element)
            }
            _ => self.extent(start, start),
        };
        let (mut end_time, mut end_corner) = (None, None);
        if let Some(path) = &cfi.end {
            let (last_spine, last) = walk.follow(path)?;
            let end = point(last_spine, last);
            if (end, millis(path)) < (start, time) {
                return Err(Error::invalid("the range ends before it starts"));
            }
            if end == start && path.media() != (None, None) {
                (end_time, end_corner) = (millis(path), path.media().1);
            } else {
                extent = self.extent(start, end);
            }
        } else if cfi.side() == Some(Side::Before) {
            let before = self.last_before(start);
            extent = self.extent(before, before);
        }
        extent.time = time.map(|time| (time, end_time));
        extent.region = corner.map(|(x, y)| {
            let (other_x, other_y) = end_corner.unwrap_or((x, y));
            Region {
                x: x.min(other_x),
                y: y.min(other_y),
                width: (other_x - x).abs(),
                height: (other_y - y).abs(),
            }
            .into()
        });
        Ok(Resolved {
            extent,
            spine,
            repair: walk.repair,
        })
    }
}

impl Walk<'_> {
    fn follow(&mut self, path: &Path) -> Result<(usize, End)> {
        let (spine, steps) = self.spine_item(&path.steps)?;
        let file = &self.text.documents[spine].path;
        if steps.first().is_some_and(|step| !step.is_indirect) {
            self.repair = Some("the `!` after the spine item is missing".into());
        }
        let end = self.in_document(self.text.document(spine), steps, path);
        end.map(|end| (spine, end))
            .map_err(|cause| Error::not_found(format!("in `{file}`, {cause}")))
    }

    fn spine_item<'p>(&mut self, steps: &'p [Step]) -> Result<(usize, &'p [Step])> {
        let (package, spine) = (&self.text.package, &self.text.package.spine);
        let [first, second, rest @ ..] = steps else {
            return Err(Error::not_found(
                "the CFI ends before it reaches a spine item",
            ));
        };
        let by_step = spine
            .items
            .binary_search_by_key(&second.index, |it| it.step)
            .ok();
        let by_step = by_step.filter(|_| first.index == spine.step);
        let Some(id) = second.id() else {
            let cause = || match first.index == spine.step {
                true => format!(
                    "the spine has {} items; step /{} names none of them",
                    spine.items.len(),
                    second.index
                ),
                false => format!(
                    "the spine is step /{} of the package, not /{}",
                    spine.step, first.index
                ),
            };
            return Ok((by_step.ok_or_else(|| Error::not_found(cause()))?, rest));
        };
        if let Some(index) = by_step.filter(|&index| spine.items[index].id() == Some(id)) {
            return Ok((index, rest));
        }
        // Several reading systems assert the manifest's id here.
        let by_item = || {
            let is_at_step = |&index: &usize| {
                package
                    .item_of(&spine.items[index])
                    .is_some_and(|item| item.id() == id)
            };
            by_step
                .filter(is_at_step)
                .or_else(|| package.spine_index(package.item(id)?.path()?))
        };
        let found = spine.by_id.get(id).copied().or_else(by_item);
        let index =
            found.ok_or_else(|| Error::not_found(format!("no spine item has the id `{id}`")))?;
        self.repair = Some(match Some(index) == by_step {
            true => format!("`{id}` is the id of the manifest's item, not of its `itemref`"),
            false => format!(
                "step /{} is stale; the id `{id}` corrects it to /{}",
                second.index, spine.items[index].step
            ),
        });
        Ok((index, rest))
    }

    fn in_document(
        &mut self,
        document: &DocumentText,
        steps: &[Step],
        path: &Path,
    ) -> Result<End, String> {
        // What lies behind a second `!` is shown where the element that embeds it stands.
        let own = steps
            .iter()
            .skip(1)
            .position(|step| step.is_indirect)
            .map_or(steps.len(), |at| at + 1);
        let is_embedded = own < steps.len();
        let offset = path.offset.filter(|_| !is_embedded);
        let walked = self.corrected(document, &steps[..own], offset);
        if is_embedded && let Ok(end) = walked {
            let embeds = |index: usize| {
                matches!(
                    document.name(&document.elements[index]),
                    "iframe" | "embed" | "object" | "image" | "use"
                )
            };
            return matches!(end, End::Element(index) if embeds(index))
                .then_some(end)
                .ok_or_else(|| "the second `!` follows no element that embeds a document".into());
        }
        let asserted = path
            .offset_assertion
            .as_deref()
            .filter(|it| !(it.first.is_empty() && it.second.is_empty()));
        match (asserted, walked) {
            (None, walked) | (_, walked @ Ok(End::Element(_))) => walked,
            (Some(assertion), Ok(End::Offset(at))) if holds(assertion, &document.text, at) => {
                Ok(End::Offset(at))
            }
            (Some(assertion), walked) => {
                let near = if let Ok(End::Offset(at)) = walked {
                    at
                } else {
                    0
                };
                let places = document
                    .text
                    .char_indices()
                    .map(|(at, _)| at)
                    .chain([document.text.len()]);
                let places = places.filter(|&at| {
                    !document.text[..at].ends_with(is_blank) && holds(assertion, &document.text, at)
                });
                let found = places.min_by_key(|at| at.abs_diff(near));
                self.repair = Some("the offset is stale; its text assertion corrects it".into());
                found.map(End::Offset).ok_or_else(|| {
                    format!(
                        "the asserted text `{}{}` is not found",
                        assertion.first, assertion.second
                    )
                })
            }
        }
    }

    /// Follows the steps from the last one that asserts an id, which overrides those before it.
    fn corrected(
        &mut self,
        document: &DocumentText,
        steps: &[Step],
        offset: Option<Offset>,
    ) -> Result<End, String> {
        let Some((at, id)) = steps
            .iter()
            .enumerate()
            .rev()
            .find_map(|(at, step)| Some((at, step.id()?)))
        else {
            return self.walk(document, 0, steps, offset);
        };
        let child = |parent: usize, step: &Step| {
            let nth = (step.index / 2)
                .checked_sub(1)
                .filter(|_| step.index.is_multiple_of(2))?;
            let index = *document
                .children_of(&document.elements[parent])
                .get(nth as usize)? as usize;
            step.id()
                .is_none_or(|id| document.id(&document.elements[index]) == Some(id))
                .then_some(index)
        };
        let element = match steps[..=at].iter().try_fold(0, child) {
            Some(element) => element,
            None => {
                self.repair = Some(format!("a step is stale; the id `{id}` corrects it"));
                document
                    .element_with_id(id)
                    .ok_or_else(|| format!("no element has the asserted id `{id}`"))?
            }
        };
        self.walk(document, element, &steps[at + 1..], offset)
    }

    fn walk(
        &mut self,
        document: &DocumentText,
        mut index: usize,
        steps: &[Step],
        offset: Option<Offset>,
    ) -> Result<End, String> {
        let character = if let Some(Offset::Character(offset)) = offset {
            Some(offset)
        } else {
            None
        };
        for (at, step) in steps.iter().enumerate() {
            let element = &document.elements[index];
            let (children, nth) = (document.children_of(element), (step.index / 2) as usize);
            if step.index.is_multiple_of(2) && (1..=children.len()).contains(&nth) {
                index = children[nth - 1] as usize;
                continue;
            }
            let is_last = at + 1 == steps.len();
            return match step.index % 2 {
                1 if is_last && nth <= children.len() => {
                    in_chunk(document, index, step.index, character.unwrap_or(0))
                }
                // The virtual elements before and after all content.
                0 if is_last && nth == 0 => Ok(End::Offset(element.span().start)),
                0 if is_last && nth == children.len() + 1 => Ok(End::Offset(element.span().end)),
                1 if !is_last => Err(format!(
                    "step /{} names text, which has no children",
                    step.index
                )),
                _ if document.is_opaque => Err("there is no document to step into".into()),
                _ => Err(format!(
                    "the `{}` element has {} child elements; step /{} asks for number {nth}",
                    document.name(element),
                    children.len(),
                    step.index
                )),
            };
        }
        let element = &document.elements[index];
        let Some(offset) = character.filter(|_| document.name(element) != "img") else {
            return Ok(End::Element(index));
        };
        self.repair = Some("a character offset stands on an element, not on its text".into());
        let units = |at| document.utf16.units_before(&document.text, at);
        let (span, name) = (element.span(), document.name(element));
        match units(span.end) - units(span.start) {
            length if offset > length => Err(format!(
                "the `{name}` element has {length} characters; the offset is {offset}"
            )),
            _ => Ok(End::Offset(
                document
                    .utf16
                    .offset_of(&document.text, units(span.start) + offset),
            )),
        }
    }
}

fn in_chunk(document: &DocumentText, parent: usize, step: u32, offset: u32) -> Result<End, String> {
    let element = &document.elements[parent];
    let before = (step as usize / 2)
        .checked_sub(1)
        .map(|nth| &document.elements[document.children_of(element)[nth] as usize]);
    let (chunk, edge) = before.map_or((element.chunks.start, element.span.start), |it| {
        (it.chunks.end, it.span.end)
    });
    let chunk = document
        .chunks
        .get(chunk as usize)
        .filter(|it| (it.element as usize, it.step) == (parent, step));
    let (span, length) = chunk.map_or((edge..edge, 0), |it| (it.span.clone(), it.units));
    if offset > length {
        return Err(format!(
            "the text at step /{step} has {length} characters; the offset is {offset}"
        ));
    }
    let unit = document
        .utf16
        .units_before(&document.text, span.start as usize)
        + offset;
    Ok(End::Offset(
        document
            .utf16
            .offset_of(&document.text, unit)
            .min(span.end as usize),
    ))
}

/// Whether the asserted text stands around an offset. White space is left out of the comparison,
/// since our text has line feeds where the document has only tags.
fn holds(assertion: &Assertion, text: &str, offset: usize) -> bool {
    let content = |c: &char| !is_blank(*c) && *c != super::OBJECT;
    let (mut before, mut after) = (
        text[..offset].chars().rev().filter(content),
        text[offset..].chars().filter(content),
    );
    assertion
        .first
        .chars()
        .rev()
        .filter(content)
        .all(|c| before.next() == Some(c))
        && assertion
            .second
            .chars()
            .filter(content)
            .all(|c| after.next() == Some(c))
}
