//! A book that is being checked: its files, and the findings so far.

use hexapla::ContainerPath;
use hexapla_container::Container;
use hexapla_markup::xml::Xml;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::sink::Sink;
use crate::xml::CheckedFile;
use crate::{Finding, Options};

pub(crate) struct Book<'a> {
    pub(crate) options: &'a Options,
    /// The entries under their names as they are written.
    pub(crate) listing: &'a Container,
    pub(crate) container: &'a Container,
    pub(crate) findings: Vec<Finding>,
    /// The files that were read ahead of the others.
    pub(crate) done: FxHashSet<ContainerPath>,
}

impl<'a> Book<'a> {
    /// Parses a file that no manifest lists, such as one in `META-INF`, if it is there.
    pub(crate) fn parse(&mut self, path: &str) -> Option<Xml> {
        let path = self.container.get(path)?.path();
        self.done.insert(path.clone());
        self.file(path, "application/xml")
            .parse(self.container.read(path), &mut self.findings)
    }

    /// Runs `check` with a sink for a file and its text, or for the whole book.
    pub(crate) fn report<T>(
        &mut self,
        file: Option<(&str, &str)>,
        check: impl FnOnce(&mut Sink<'_>) -> T,
    ) -> T {
        let path = file.map(|(path, _)| ContainerPath::normalized(path));
        let mut sink = Sink::new(
            self.options,
            path.as_ref(),
            file.map_or("", |(_, text)| text),
        );
        let result = check(&mut sink);
        self.findings.extend(sink.finish());
        result
    }

    pub(crate) fn file<'s>(&self, path: &'s ContainerPath, media_type: &'s str) -> CheckedFile<'s>
    where
        'a: 's,
    {
        CheckedFile {
            options: self.options,
            path,
            media_type,
            version: None,
            in_container: true,
        }
    }

    /// Does `work` on each input, on all cores, and keeps the findings in order.
    pub(crate) fn in_parallel<'i, I: Sync, T: Send>(
        &mut self,
        inputs: &'i [I],
        work: impl Fn(&Self, &'i I, &mut Vec<Finding>) -> T + Sync,
    ) -> Vec<T> {
        let results = inputs.par_iter().map(|input| {
            let mut findings = Vec::new();
            (work(self, input, &mut findings), findings)
        });
        let (results, findings): (Vec<T>, Vec<_>) = results.unzip();
        self.findings.extend(findings.into_iter().flatten());
        results
    }
}
