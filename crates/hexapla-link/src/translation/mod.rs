//! Links between translations or revisions, stage by stage.
//!
//! 1. [`Plan`] matches the parts, and sets aside what the other edition lacks.
//! 2. `paragraphing` aligns the paragraphs, or their sentences where paragraphs do not correspond.
//! 3. `verdict` decides whether the two are one work, and drops what the text does not bear out.
//! 4. `notes`, `glossary` and `leftovers` link what does not run in the order of the work.
//! 5. `sentences` cuts the links finer, if that is asked for.

mod glossary;
mod leftovers;
mod linker;
mod notes;
mod paragraphing;
mod regroup;
mod sentences;
mod verdict;

pub(crate) use linker::Linker;
pub(crate) use sentences::refine;

use crate::edition::Outline;
use crate::link::{Basis, Paired};
use crate::options::Granularity;
use crate::parts::Plan;
use verdict::Judge;

pub(crate) fn link(linker: &Linker<'_>) -> Paired {
    let sources = linker.sources;
    let outlines = sources.map(Outline::read);
    let outlines = outlines.each_ref();
    let judge = Judge { linker, outlines };

    let mut plan = Plan::new(sources, outlines, linker.pins);
    let mut found = paragraphing::align(linker, &plan, false);
    if plan.is_venture && !judge.is_most(&found) {
        let plain = Plan::by_names(sources, outlines);
        let other = paragraphing::align(linker, &plain, false);
        if judge.share(&other) > judge.share(&found) {
            plan = plain;
            found = other;
        }
    }

    let basis = judge.basis(&plan, &found);
    match basis {
        Basis::None => return Paired::default(),
        Basis::Weak => return judge.coarse(&plan, &found.links, basis),
        Basis::Outline | Basis::Vouched => found = paragraphing::align(linker, &plan, true),
        Basis::Text => {}
    }
    if basis == Basis::Outline && linker::is_mostly_doubtful(&found.links) {
        return judge.coarse(&plan, &found.links, basis);
    }

    let mut links = found.links;
    judge.drop_unproven(&plan, &mut links);
    notes::add(linker, &mut links);
    glossary::mend(linker, found.cut, &mut links);
    leftovers::add(linker, &plan, &mut links);
    if linker.options.granularity == Granularity::Sentence {
        links = sentences::cut(linker, links, found.sentences);
    }
    judge.frame(&plan, &mut links);
    Paired { links, basis }
}
