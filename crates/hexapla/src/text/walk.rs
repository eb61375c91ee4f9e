//! Following one path of a CFI, with the corrections that assertions allow (CFI §3.1, §3.5).

use super::{DocumentText, OBJECT, is_blank};
use crate::cfi::path::{Assertion, Offset, Path, Step};
use crate::package::Package;
use crate::{Error, Result};

/// Where a path ends in a document.
#[derive(Clone, Copy)]
pub(super) enum End {
    Element(usize),
    Offset(usize),
}

/// A path that is being followed.
#[derive(Default)]
pub(super) struct Walk {
    /// The last thing that had to be corrected.
    pub(super) repair: Option<String>,
}

impl Walk {
    /// The spine index that the first two steps name, and the steps after them.
    pub(super) fn spine_item<'p>(
        &mut self,
        package: &Package,
        steps: &'p [Step],
    ) -> Result<(usize, &'p [Step])> {
        let spine = &package.spine;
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

    /// Follows the steps that lie in a document. The error is a clause that says why it cannot.
    pub(super) fn in_document(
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
                    document.name(&document.elements()[index]),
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
            (Some(assertion), Ok(End::Offset(at))) if holds(assertion, document.text(), at) => {
                Ok(End::Offset(at))
            }
            (Some(assertion), walked) => {
                let near = if let Ok(End::Offset(at)) = walked {
                    at
                } else {
                    0
                };
                self.repair = Some("the offset is stale; its text assertion corrects it".into());
                let found = nearest_holding(assertion, document.text(), near);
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
            let index = document.child(parent, nth as usize)?;
            step.id()
                .is_none_or(|id| document.id(&document.elements()[index]) == Some(id))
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
            let element = &document.elements()[index];
            let nth = (step.index / 2) as usize;
            let named_child = nth.checked_sub(1).filter(|_| step.index.is_multiple_of(2));
            if let Some(child) = named_child.and_then(|nth| document.child(index, nth)) {
                index = child;
                continue;
            }
            let is_last = at + 1 == steps.len();
            return match step.index % 2 {
                1 if is_last && nth <= element.child_count() => {
                    in_chunk(document, index, step.index, character.unwrap_or(0))
                }
                // The virtual elements before and after all content.
                0 if is_last && nth == 0 => Ok(End::Offset(element.span().start)),
                0 if is_last && nth == element.child_count() + 1 => {
                    Ok(End::Offset(element.span().end))
                }
                1 if !is_last => Err(format!(
                    "step /{} names text, which has no children",
                    step.index
                )),
                _ if document.is_opaque() => Err("there is no document to step into".into()),
                _ => Err(format!(
                    "the `{}` element has {} child elements; step /{} asks for number {nth}",
                    document.name(element),
                    element.child_count(),
                    step.index
                )),
            };
        }
        let element = &document.elements()[index];
        let Some(offset) = character.filter(|_| document.name(element) != "img") else {
            return Ok(End::Element(index));
        };
        self.repair = Some("a character offset stands on an element, not on its text".into());
        let first = document.units_before(element.span().start);
        let length = document.units_before(element.span().end) - first;
        if offset > length {
            let name = document.name(element);
            return Err(format!(
                "the `{name}` element has {length} characters; the offset is {offset}"
            ));
        }
        Ok(End::Offset(document.offset_of_unit(first + offset)))
    }
}

/// The place at a character offset in the text that an odd step names.
fn in_chunk(document: &DocumentText, parent: usize, step: u32, offset: u32) -> Result<End, String> {
    let chunk = document.chunk_after(parent, step as usize / 2);
    let length = chunk.as_ref().map_or(0, |chunk| chunk.units());
    let Some(chunk) = chunk.filter(|_| offset <= length) else {
        return Err(format!(
            "the text at step /{step} has {length} characters; the offset is {offset}"
        ));
    };
    let unit = document.units_before(chunk.span().start) + offset;
    Ok(End::Offset(
        document.offset_of_unit(unit).min(chunk.span().end),
    ))
}

/// The offset nearest to `near` at which an assertion holds.
fn nearest_holding(assertion: &Assertion, text: &str, near: usize) -> Option<usize> {
    let offsets = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    offsets
        .filter(|&at| !text[..at].ends_with(is_blank) && holds(assertion, text, at))
        .min_by_key(|at| at.abs_diff(near))
}

/// Whether the asserted text stands around an offset. White space is left out of the comparison,
/// since our text has line feeds where the document has only tags.
fn holds(assertion: &Assertion, text: &str, offset: usize) -> bool {
    let content = |c: &char| !is_blank(*c) && *c != OBJECT;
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
