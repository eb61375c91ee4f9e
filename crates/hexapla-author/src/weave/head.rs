//! What a woven document needs from the heads of the documents that it took text from.
//!
//! Their style sheets come along, confined to the second language so that the first looks as it did.

use std::collections::{BTreeSet, HashMap, HashSet};

use hexapla::{ContainerPath, Result};
use hexapla_container::media_type;
use hexapla_container::url;
use hexapla_markup::references::{self, Kind};
use hexapla_markup::xml::{self, Node, escape, ns};

use super::host::Host;
use super::units::Document;
use crate::css;
use crate::edition::Edition;
use hexapla_markup::splice::{self, Splices};

pub(super) struct Sheets {
    /// The confined copy of each sheet that only the second rendition has.
    confined: HashMap<ContainerPath, ContainerPath>,
    ours: ContainerPath,
}

impl Sheets {
    /// Adds the sheets to the woven book.
    pub(super) fn add(first: &mut Edition, second: &Edition) -> Result<Self> {
        let ours = first.free_path("woven", "css");
        first.add(&ours, include_str!("woven.css").to_owned())?;
        let sheets = second
            .files
            .iter()
            .filter(|file| file.media_type() == media_type::CSS);
        let sheets: Vec<_> = sheets
            .filter(|file| file.entry.is_some() && first.file(&file.path).is_none())
            .collect();
        let mut confined = HashMap::new();
        for (file, number) in sheets.iter().zip(1..) {
            confined.insert(
                file.path.clone(),
                first.free_path(&format!("woven-second-{number}"), "css"),
            );
        }
        let all = Self { confined, ours };
        for file in sheets {
            let path = &all.confined[&file.path];
            first.add(path, all.confine(second, &file.text()?, &file.path, path))?;
        }
        Ok(all)
    }

    /// A sheet that stood in `from`, as it must read in `to`.
    fn confine(
        &self,
        second: &Edition,
        sheet: &str,
        from: &ContainerPath,
        to: &ContainerPath,
    ) -> String {
        let mut splices = Splices::default();
        css::rules(sheet, &mut |rule| {
            for selector in rule.selectors {
                splices.insert(selector.range.start, ".woven-second ");
                for range in selector.ids {
                    let id = sheet.get(range.start + 1..range.end).unwrap_or_default();
                    splices.replace(range, format!("[id$=\"-{id}\"]"));
                }
            }
        });
        references::in_css(sheet, |reference| {
            if let Some(target) = second
                .book
                .container()
                .locate(Some(from), &reference.url)
                .filter(|_| !reference.url.starts_with('#'))
            {
                let path = self.confined.get(target.path()).unwrap_or(target.path());
                let fragment = target
                    .fragment()
                    .map(|fragment| format!("#{}", url::encode_path(fragment)));
                splices.replace(
                    reference.range,
                    url::relative(Some(to), path) + &fragment.unwrap_or_default(),
                );
            }
        });
        splices.apply(sheet)
    }

    /// Gives `host` the styles and the vocabulary prefixes of `sources`.
    pub(super) fn link(&self, host: &mut Host, second: &Edition, sources: &BTreeSet<usize>) {
        let (path, xmlns) = (host.copier.host, host.xmlns());
        let sources: Vec<&Document> = sources
            .iter()
            .map(|&index| &host.copier.side.documents[index])
            .collect();
        let link = |sheet, media: &str| {
            format!(
                "<link{xmlns} rel=\"stylesheet\" href=\"{}\"{media}/>",
                url::relative(Some(path), sheet)
            )
        };
        let (mut markup, mut seen) = (String::new(), HashSet::new());
        for source in &sources {
            for node in xml::children(source.xml.root(), "head").flat_map(|head| head.children()) {
                let media = node
                    .attribute("media")
                    .map(|media| format!(" media=\"{}\"", escape(media)))
                    .unwrap_or_default();
                let mut element = String::new();
                if node.has_tag_name("style") {
                    let sheet =
                        self.confine(second, node.text().unwrap_or_default(), &source.path, path);
                    element = format!(
                        "<style{xmlns}{media}>{}</style>",
                        sheet
                            .replace('&', "&amp;")
                            .replace('<', "&lt;")
                            .replace("]]>", "]]&gt;")
                    );
                } else if node
                    .attribute("rel")
                    .is_some_and(|rel| !rel.contains("alternate"))
                {
                    references::in_node(node, |reference| {
                        let target = second
                            .book
                            .container()
                            .locate(Some(&source.path), &reference.url);
                        let sheet = target.and_then(|target| self.confined.get(target.path()));
                        element.extend(
                            sheet
                                .filter(|_| reference.kind == Kind::Stylesheet)
                                .map(|sheet| link(sheet, &media)),
                        );
                    });
                }
                if seen.insert(element.clone()) {
                    markup += &element;
                }
            }
        }
        if let Some(head) = xml::children(host.root, "head")
            .next()
            .and_then(splice::content_range)
        {
            host.splices
                .insert(head.end, markup + &link(&self.ours, "") + "\n");
        }
        declare_prefixes(host, sources.iter().map(|source| source.xml.root()));
    }
}

fn declare_prefixes<'a>(host: &mut Host<'a>, sources: impl Iterator<Item = Node<'a, 'a>>) {
    let own = host.root.attribute_node((ns::EPUB, "prefix"));
    let lists = sources.filter_map(|root| root.attribute((ns::EPUB, "prefix")));
    let (mut seen, mut all) = (HashSet::new(), Vec::new());
    for list in own.map(|own| own.value()).into_iter().chain(lists) {
        let words: Vec<_> = list.split_ascii_whitespace().collect();
        all.extend(
            words
                .chunks_exact(2)
                .filter(|pair| seen.insert(pair[0]))
                .map(|pair| pair.join(" ")),
        );
    }
    let value = escape(&all.join(" ")).into_owned();
    match (own, host.root.lookup_prefix(ns::EPUB)) {
        _ if all.is_empty() => {}
        (Some(own), _) => host.splices.replace(own.range_value(), value),
        (None, prefix) => {
            let declaration = if prefix.is_some() {
                String::new()
            } else {
                format!(" xmlns:epub=\"{}\"", ns::EPUB)
            };
            let attribute = format!(
                "{declaration} {}:prefix=\"{value}\"",
                prefix.unwrap_or("epub")
            );
            host.splices
                .insert(splice::name_range(host.root).end, attribute);
        }
    }
}
