//! The structure tree (§14.7, §14.8): the order and the roles that the author gave the content.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::content::ops::TypedInstruction;
use hayro::hayro_syntax::object::{Dict, Object, ObjectIdentifier};
use hayro::hayro_syntax::page::{Page, Resources};
use hexapla::language::normalize_language;

use super::Destinations;
use super::objects::{Visited, name_at, text_at};
use crate::pdf::budget::{Budget, STEPS_A_FORM};

/// A paragraph, heading, cell or figure.
#[derive(Debug, Default)]
pub(in crate::pdf) struct Element {
    /// The rank of its first content, which tells it from other elements that have any.
    pub(in crate::pdf) first_rank: usize,
    pub(in crate::pdf) heading_level: Option<u8>,
    /// What a figure or a formula shows.
    pub(in crate::pdf) description: Option<String>,
    pub(in crate::pdf) language: Option<String>,
}

/// One piece of marked content.
#[derive(Clone, Debug)]
pub(in crate::pdf) struct Tagged {
    /// Its place in the reading order.
    pub(in crate::pdf) rank: usize,
    pub(in crate::pdf) element: Arc<Element>,
}

/// A page's tags, by the form that holds the content, if one does, and the identifier within that.
#[derive(Clone, Default)]
pub(in crate::pdf) struct PageTags(HashMap<(Option<ObjectIdentifier>, i32), Tagged>);

/// An identifier in a page's content, and its tag.
pub(in crate::pdf) type Marker = (i32, Option<Tagged>);

impl PageTags {
    /// The identifiers in the order of drawing. Each form numbers its own, and the decoder does not
    /// say which form it is in; so its calls are matched against this list.
    pub(in crate::pdf) fn markers(
        &self,
        page: &Page<'_>,
        budget: &mut Budget<'_>,
    ) -> VecDeque<Marker> {
        let mut markers = VecDeque::new();
        if !self.0.is_empty() {
            self.gather(
                page.typed_operations(),
                page.resources(),
                &[],
                budget,
                &mut markers,
            );
        }
        markers
    }

    /// `forms` are those that the operations lie in, the innermost last.
    fn gather(
        &self,
        mut operations: TypedIter<'_>,
        resources: &Resources<'_>,
        forms: &[ObjectIdentifier],
        budget: &mut Budget<'_>,
        markers: &mut VecDeque<Marker>,
    ) {
        const DEEPEST: usize = 16;
        while let Some(operation) = operations.next() {
            match operation {
                TypedInstruction::BeginMarkedContentWithProperties(begin) => {
                    let properties = match begin.1 {
                        Object::Name(name) => resources.properties.get::<Dict<'_>>(name),
                        direct => direct.clone().into_dict(),
                    };
                    let Some(identifier) = properties.and_then(|it| it.get("MCID")) else {
                        continue;
                    };
                    // Some writers leave out which form they mean.
                    let tag = [forms.last().copied(), None]
                        .into_iter()
                        .find_map(|form| self.0.get(&(form, identifier)));
                    budget.spend(1);
                    markers.push_back((identifier, tag.cloned()));
                }
                TypedInstruction::XObject(name) if forms.len() < DEEPEST => {
                    let form = resources
                        .get_x_object(name.0)
                        .filter(|it| name_at(it.dict(), "Subtype") == "Form");
                    let Some(form) = form else { continue };
                    budget.spend(STEPS_A_FORM);
                    let own = form.dict().get("Resources").map(Resources::new);
                    let content = form.decoded_data().unwrap_or_default();
                    let forms = [forms, &[form.obj_id()]].concat();
                    self.gather(
                        TypedIter::new(&content),
                        own.as_ref().unwrap_or(resources),
                        &forms,
                        budget,
                        markers,
                    );
                }
                _ => {}
            }
        }
    }
}

/// Elements that lie within a line, and so belong to the block around them.
const INLINE: &str = "Annot BibEntry Code Em Lbl LBody Link NonStruct Quote RB Reference RP RT Ruby Span Strong Sub Warichu WP WT";

/// A kid that is still to be visited, with what it inherits.
struct Pending<'a> {
    kid: Object<'a>,
    page: Option<usize>,
    element: Arc<Element>,
    /// The element is a list item, whose label and first paragraph are one block.
    is_in_item: bool,
}

pub(super) fn read(pdf: &Pdf, catalog: &Dict<'_>, destinations: &Destinations) -> Vec<PageTags> {
    let mut pages = vec![PageTags::default(); pdf.pages().len()];
    let root: Dict<'_> = catalog.get("StructTreeRoot").unwrap_or_default();
    let role_map: Dict<'_> = root.get("RoleMap").unwrap_or_default();
    let mut visited = Visited::default();
    let mut pending = vec![Pending {
        kid: Object::Dict(root),
        page: None,
        element: Arc::default(),
        is_in_item: false,
    }];
    let mut rank = 0;
    while let Some(Pending {
        kid,
        mut page,
        element,
        is_in_item,
    }) = pending.pop()
    {
        let identifier = match kid {
            Object::Dict(dict) => {
                page = destinations.page_at(&dict, "Pg").or(page);
                if dict.contains_key("K") && visited.is_new(&dict) {
                    let kind = standard_kind(&dict, &role_map);
                    let is_inline = INLINE.split(' ').any(|it| it == kind);
                    let is_absorbed =
                        is_inline || (is_in_item && kind == "P") || element.description.is_some();
                    let inner = match is_absorbed {
                        true => element.clone(),
                        false => Arc::new(Element::new(&dict, &kind, &element, rank + 1)),
                    };
                    for (index, kid) in kids(&dict).into_iter().enumerate().rev() {
                        let is_in_item = kind == "LI" || (is_in_item && is_inline && index == 0);
                        pending.push(Pending {
                            kid,
                            page,
                            element: inner.clone(),
                            is_in_item,
                        });
                    }
                }
                let form = dict.get_ref("Stm").map(ObjectIdentifier::from);
                dict.get::<i32>("MCID").map(|identifier| (form, identifier))
            }
            other => other.into_i32().map(|identifier| (None, identifier)),
        };
        if let Some((identifier, page)) = identifier.zip(page) {
            rank += 1;
            pages[page]
                .0
                .entry(identifier)
                .or_insert(Tagged { rank, element });
        }
    }
    pages
}

fn kids<'a>(dict: &Dict<'a>) -> Vec<Object<'a>> {
    match dict.get::<Object<'a>>("K") {
        Some(Object::Array(kids)) => {
            let mut items = kids.flex_iter();
            kids.raw_iter().filter_map(|_| items.next()).collect()
        }
        only => only.into_iter().collect(),
    }
}

/// A kind of the author's own is mapped to a standard one, perhaps in several steps.
fn standard_kind(dict: &Dict<'_>, role_map: &Dict<'_>) -> String {
    const MOST_STEPS: usize = 8;
    let mapped = |kind: &String| Some(name_at(role_map, kind)).filter(|it| !it.is_empty());
    let kinds = std::iter::successors(Some(name_at(dict, "S")), mapped);
    kinds.take(MOST_STEPS).last().unwrap_or_default()
}

impl Element {
    fn new(dict: &Dict<'_>, kind: &str, parent: &Self, first_rank: usize) -> Self {
        let heading_level = match kind {
            "Title" => Some(1),
            "H" => Some(2),
            _ => kind.strip_prefix('H').and_then(|level| level.parse().ok()),
        };
        let language = text_at(dict, "Lang").and_then(|tag| normalize_language(&tag));
        Self {
            first_rank,
            heading_level,
            description: text_at(dict, "Alt").filter(|_| matches!(kind, "Figure" | "Formula")),
            language: language.or_else(|| parent.language.clone()),
        }
    }
}
