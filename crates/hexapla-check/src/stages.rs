//! The order of work on a whole book: container, packages, files, then each rendition's references.

use hexapla::{ContainerPath, Limit};
use hexapla_container::media_type;
use hexapla_container::{CONTAINER_XML, Container, ENCRYPTION_XML};
use hexapla_markup::xml::Xml;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::book::Book;
use crate::container::encryption::{self, SIGNATURES_XML};
use crate::container::rootfiles::{self, Rootfile};
use crate::container::{archive, names};
use crate::files::{Files, parsed_as};
use crate::model::{Package, Rendition};
use crate::package::check_features;
use crate::renditions::Renditions;
use crate::resources::{references, usage};
use crate::rules::container::CONTAINER_MISSING;
use crate::sink::Sink;
use crate::summary::Summary;
use crate::{Finding, Options, Version, content, navigation, ncx, overlay, package};

pub(crate) fn check(container: &Container, options: &Options) -> (Vec<Finding>, Summary) {
    let options = &Options {
        files: container.entries().len(),
        ..options.clone()
    };
    let composed = names::with_composed_names(container);
    let mut book = Book {
        options,
        listing: container,
        container: composed.as_ref().unwrap_or(container),
        findings: Vec::new(),
        done: FxHashSet::default(),
    };
    let summary = book.run().unwrap_or_default();
    (book.findings, summary)
}

impl<'a> Book<'a> {
    /// `None` when a fault ends the check early.
    fn run(&mut self) -> Option<Summary> {
        let Self {
            container,
            listing,
            options,
            ..
        } = *self;
        if !self.report(None, |sink| archive::check_listing(listing, sink)) {
            return None;
        }
        if container.get(CONTAINER_XML).is_none() {
            self.report(None, |sink| {
                sink.whole(
                    CONTAINER_MISSING,
                    format_args!("the book has no `{CONTAINER_XML}`"),
                );
            });
        }
        let container_xml = self.parse(CONTAINER_XML)?;
        let in_container_xml = Some((CONTAINER_XML, container_xml.text()));
        let rootfiles = self.report(in_container_xml, |sink| {
            rootfiles::read(&container_xml, container, sink)
        });
        let trees = self.parse_packages(&rootfiles);
        let packages = self.check_packages(&trees);
        let version = packages.first()?.version;
        self.report(in_container_xml, |sink| {
            rootfiles::check(&container_xml, &rootfiles, version, sink)
        });
        self.report(None, |sink| names::check_all(listing, version, sink));
        if !self.is_within_limits(&packages) {
            return None;
        }
        let encrypted = self.check_encryption(&packages);
        let multiple = Renditions::check(self, &container_xml, &rootfiles, &packages);

        let files = Files {
            options,
            container,
            packages: &packages,
            done: &self.done,
            encrypted: &encrypted,
        };
        let files_read = files.check(
            &|path, xml, _| multiple.visit(path, xml),
            &mut self.findings,
        );

        let rendition = |package| Rendition {
            container,
            package,
            files_read: &files_read,
        };
        self.findings.par_extend(
            packages
                .par_iter()
                .flat_map_iter(|package| check_rendition(&rendition(package), options)),
        );
        multiple.finish(self, &packages.iter().map(rendition).collect::<Vec<_>>());
        // A package that could not be read may list the files that seem to be unlisted.
        if packages.len() == trees.len() {
            let linked = rootfiles::linked(&container_xml);
            self.report(None, |sink| {
                usage::check_unlisted(container, &packages, &linked, sink)
            });
        }
        Some(Summary::of_rendition(&rendition(packages.first()?)))
    }

    /// Parses each package once, though several rootfiles may name it.
    fn parse_packages<'r>(
        &mut self,
        rootfiles: &'r [Rootfile<'_>],
    ) -> Vec<(&'r ContainerPath, Option<Xml>)> {
        let paths: Vec<_> = rootfiles
            .iter()
            .map(|rootfile| &rootfile.path)
            .filter(|path| self.done.insert((*path).clone()))
            .collect();
        let sizes = paths
            .iter()
            .filter_map(|path| self.container.get(path))
            .map(|entry| entry.size());
        if let Err(error) = self
            .options
            .limits
            .check(Limit::MarkupSize, sizes.fold(0, u64::saturating_add))
        {
            self.report(None, |sink| sink.failure(&error));
            return Vec::new();
        }
        self.in_parallel(&paths, |book, path, findings| {
            (
                *path,
                book.file(path, media_type::PACKAGE)
                    .parse(book.container.read(path), findings),
            )
        })
    }

    fn check_packages<'p>(&mut self, trees: &'p [(&ContainerPath, Option<Xml>)]) -> Vec<Package<'p>>
    where
        'a: 'p,
    {
        let packages = self.in_parallel(trees, |book, (path, xml), findings| {
            let file = book.file(path, media_type::PACKAGE);
            let xml = xml.as_ref()?;
            let mut sink = file.sink(xml.text());
            let package = package::check(&file, xml, &mut sink);
            findings.extend(sink.finish());
            package
        });
        packages.into_iter().flatten().collect()
    }

    /// Refuses a rendition with too much markup before any of it is inflated.
    fn is_within_limits(&mut self, packages: &[Package<'_>]) -> bool {
        let container = self.container;
        let limits = self.options.limits;
        packages.iter().all(|package| {
            let parsed = package
                .items
                .iter()
                .filter(|item| parsed_as(item.media_type, package.version).is_some());
            let sizes = parsed
                .filter_map(|item| container.get(item.target.path()?))
                .map(|entry| entry.size());
            // A document that is too large by itself is not read, and gets its own finding.
            let total = sizes
                .filter(|size| *size <= limits.get(Limit::DocumentSize))
                .fold(0, u64::saturating_add);
            let outcome = limits.check(Limit::MarkupSize, total);
            outcome
                .map_err(|error| {
                    self.report(Some((package.path.as_str(), "")), |sink| {
                        sink.failure(&error)
                    })
                })
                .is_ok()
        })
    }

    /// Returns the files that are encrypted.
    fn check_encryption(&mut self, packages: &[Package<'_>]) -> FxHashSet<ContainerPath> {
        if let Some(xml) = self.parse(SIGNATURES_XML) {
            self.report(Some((SIGNATURES_XML, xml.text())), |sink| {
                encryption::check_signatures(&xml, sink)
            });
        }
        let container = self.container;
        let Some(xml) = self.parse(ENCRYPTION_XML) else {
            return FxHashSet::default();
        };
        self.report(Some((ENCRYPTION_XML, xml.text())), |sink| {
            encryption::check(&xml, container, packages, sink)
        })
    }
}

/// Runs the rules that span files.
fn check_rendition(rendition: &Rendition<'_>, options: &Options) -> Vec<Finding> {
    let package = rendition.package;
    let mut findings = Vec::new();
    let mut of_package = Sink::new(options, Some(package.path), package.xml.text());
    references::check(rendition, &package.references, &mut of_package);
    usage::check(rendition, &mut of_package);
    for (item, facts) in rendition.documents() {
        let mut sink = Sink::new(options, item.target.path(), "");
        references::check(rendition, &facts.references, &mut sink);
        ncx::check_identifier(package, facts, &mut sink);
        if package.version == Version::Epub3 {
            check_features(rendition, item, facts, &mut of_package);
            content::check_layout(item, facts, &mut sink);
            navigation::check_targets(rendition, facts, &mut sink);
            overlay::check_styles(rendition, item, facts, &mut sink);
        }
        findings.extend(sink.finish());
    }
    if package.version == Version::Epub3 {
        overlay::check_coverage(rendition, &mut of_package);
    }
    findings.extend(of_package.finish());
    findings
}
