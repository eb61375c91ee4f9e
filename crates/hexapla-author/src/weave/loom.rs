//! Weaves each document of the first rendition, and gives it its style sheet.

use std::collections::{BTreeSet, HashMap};

use hexapla::{ContainerPath, Result};
use hexapla_markup::splice::Splices;
use rayon::prelude::*;

use super::copy::Copier;
use super::host::Host;
use super::options::WeaveStyle;
use super::plan::Plan;
use super::restyle::restyle;
use super::style::{Styled, Stylist};
use super::targets::Targets;
use super::units::Side;
use super::{head, language};
use crate::edition::Edition;

/// All that is settled before any document is woven, so that each can be woven by itself.
pub(super) struct Loom<'a> {
    pub(super) style: WeaveStyle,
    pub(super) first: &'a Side<'a>,
    pub(super) second: &'a Side<'a>,
    /// By document.
    pub(super) first_styles: Vec<Styled<'a>>,
    pub(super) second_styles: Vec<Styled<'a>>,
    pub(super) first_language: String,
    pub(super) second_language: String,
    pub(super) plan: &'a Plan,
    pub(super) targets: &'a Targets<'a>,
}

struct Woven {
    splices: Splices,
    /// None for a document that takes nothing in, and so keeps its own sheets.
    sheet: Option<String>,
}

impl Loom<'_> {
    /// The new sheets go beside `layout_sheet`. Documents that need the same one share it.
    pub(super) fn weave_into(
        &self,
        edition: &mut Edition,
        layout_sheet: &ContainerPath,
    ) -> Result<()> {
        let indices = 0..self.first.documents.len();
        let all: Vec<_> = indices
            .into_par_iter()
            .map(|index| self.document(index))
            .collect();
        let mut paths: HashMap<String, ContainerPath> = HashMap::new();
        for (document, Woven { mut splices, sheet }) in self.first.documents.iter().zip(all) {
            if let Some(sheet) = sheet {
                if !sheet.is_empty() && !paths.contains_key(&sheet) {
                    let path = edition.free_path(&format!("woven-{}", paths.len() + 1), "css");
                    // Some engines would take a sheet with no such rule for Latin-1.
                    edition.add(&path, format!("@charset \"UTF-8\";\n{sheet}"))?;
                    paths.insert(sheet.clone(), path);
                }
                let sheets: Vec<_> = [layout_sheet]
                    .into_iter()
                    .chain(paths.get(&sheet))
                    .collect();
                head::link_sheets(document, &sheets, &mut splices);
            }
            if let Some(index) = edition.index_of(&document.path) {
                edition.files[index].rewrite(edition.book, splices.apply(document.xml.text()))?;
            }
        }
        Ok(())
    }

    fn document(&self, index: usize) -> Woven {
        let document = &self.first.documents[index];
        let root = document.xml.root();
        let mut splices = Splices::default();
        language::declare(root, &self.first_language, &mut splices);
        let own_units = self.first.units_of(index);
        let groups = self.plan.groups_ending_in(&own_units);
        if groups.is_empty() {
            return Woven {
                splices,
                sheet: None,
            };
        }

        let sources: BTreeSet<_> = groups
            .iter()
            .flat_map(|group| group.before.iter().chain(&group.second))
            .map(|&unit| self.second.units[unit].document)
            .collect();
        let source_roots = sources
            .iter()
            .map(|&source| self.second.documents[source].xml.root());
        head::declare_prefixes(root, source_roots, &mut splices);
        let mut stylist = Stylist::new(
            &self.targets.stem,
            &self.first_styles[index],
            &self.second_styles,
            sources
                .iter()
                .map(|&source| (source, self.targets.id(source, ""))),
        );
        restyle(
            root,
            &self.first.units[own_units.clone()],
            self.style,
            &mut stylist,
            &mut splices,
        );

        let mut host = Host {
            copier: Copier {
                side: self.second,
                targets: self.targets,
                host: document,
                stylist,
            },
            units: &self.first.units,
            root,
            language: &self.second_language,
            row_class: self.row_class(index),
            splices,
        };
        host.weave(self.style, own_units, groups);
        Woven {
            splices: host.splices,
            sheet: Some(host.copier.stylist.into_sheet()),
        }
    }

    /// The first rendition stands on the side where its lines start.
    fn row_class(&self, document: usize) -> &'static str {
        let root = self.first.documents[document].xml.root();
        if self.first_styles[document].is_vertical() {
            "woven-row woven-from-top"
        } else if language::direction(root, &self.first_language) == "rtl" {
            "woven-row woven-from-right"
        } else {
            "woven-row"
        }
    }
}
