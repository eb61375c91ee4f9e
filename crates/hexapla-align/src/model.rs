//! All that is known about two texts, and one round of learning more.

use std::ops::Range;

use crate::band::Band;
use crate::clues::Clues;
use crate::form::Forms;
use crate::lattice::Lattice;
use crate::length::Lengths;
use crate::lexicon::Lexicon;
use crate::marks::Marks;
use crate::seeds::Seed;
use crate::shape::Priors;
use crate::side::Side;
use crate::survey::survey;
use crate::verdict::is_hopeless;
use crate::wording::{Cache, Wording};
use crate::{Group, Scorer, Segment};

/// The words of a group are not read if its shape, lengths and form lose this much.
const HOPELESS: f32 = 9.0;

/// What does not change from round to round.
pub(crate) struct Task<'a> {
    pub(crate) texts: [&'a [Segment<'a>]; 2],
    pub(crate) sizes: [usize; 2],
    pub(crate) sides: [Side; 2],
    pub(crate) seeds: Vec<Seed>,
    pub(crate) pins: Vec<[usize; 2]>,
    pub(crate) scorer: Option<&'a dyn Scorer>,
}

pub(crate) struct Model<'a> {
    task: &'a Task<'a>,
    lexicon: Lexicon,
    lengths: Lengths,
    forms: Forms,
    marks: Marks,
    priors: Priors,
    pub(crate) groups: Vec<Group>,
    /// The log of how much likelier the texts are as counterparts than as strangers.
    pub(crate) likelihood: f64,
    /// The highest likelihood of any round.
    record: f64,
    /// The log of how much less usual its first guess is than its rival's.
    handicap: f64,
    /// Its guess at the number of target segments for each source segment.
    fineness: f32,
    /// How many rounds in a row have gained next to nothing.
    stalls: usize,
}

impl<'a> Model<'a> {
    /// A surveyed model for each guess at the length ratio, unless they lead to the same path.
    pub(crate) fn rivals(task: &'a Task<'a>) -> Vec<Self> {
        let mut first = Self::new(task);
        let (whole, mean) = first.lengths.guesses();
        let start_rival = |ratio| {
            let mut rival = Self {
                handicap: 6.0,
                ..Self::new(task)
            };
            rival.start(ratio, 1.0);
            rival
        };
        let ((), rival) = rayon::join(
            || first.start(whole, task.sizes[1] as f32 / task.sizes[0] as f32),
            || mean.map(start_rival),
        );
        let rival = rival.filter(|rival| !first.agrees_with(rival));
        [first].into_iter().chain(rival).collect()
    }

    fn new(task: &'a Task<'a>) -> Self {
        let texts = task.texts;
        let (lexicon, (lengths, forms, marks)) = rayon::join(
            || Lexicon::learn(&task.sides, &task.seeds, &[]),
            || (Lengths::new(texts), Forms::new(texts), Marks::new(texts)),
        );
        Self {
            task,
            lexicon,
            lengths,
            forms,
            marks,
            priors: Priors::learn(&[], 1.0),
            groups: Vec::new(),
            likelihood: 0.0,
            record: f64::MIN,
            handicap: 0.0,
            fineness: 1.0,
            stalls: 0,
        }
    }

    fn start(&mut self, ratio: f32, fineness: f32) {
        (self.lengths.ratio, self.fineness) = (ratio, fineness);
        self.priors = Priors::learn(&[], fineness);
        self.groups = self.survey();
    }

    pub(crate) fn merit(&self) -> f64 {
        self.likelihood - self.handicap
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.stalls >= 2
    }

    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        changes(&self.groups, &other.groups) * 4 <= self.groups.len().min(other.groups.len())
    }

    /// Learns from the groups so far, and aligns again.
    pub(crate) fn improve(&mut self, round: usize) {
        let task = self.task;
        self.lengths.learn(&self.groups);
        self.priors = Priors::learn(&self.groups, self.fineness);
        // The survey's groups are too rough to learn words from.
        if round > 0 {
            self.lexicon = Lexicon::learn(&task.sides, &task.seeds, &self.groups);
            self.forms.learn(&self.groups);
        }
        if round == 1 {
            self.marks.learn(&self.groups);
        }

        // What has been learned may show that a whole stretch is in the wrong place.
        let is_sure = |group: &&Group| group.confidence > 0.9;
        let sure: usize = self
            .groups
            .iter()
            .filter(is_sure)
            .map(|it| it.source.len() + it.target.len())
            .sum();
        let looks_again = round % 2 == 1 && sure * 100 < (task.sizes[0] + task.sizes[1]) * 93;
        let mut guide = if looks_again {
            self.survey()
        } else {
            self.groups.clone()
        };
        for group in guide.iter_mut().filter(|_| looks_again) {
            group.confidence = find(&self.groups, group).map_or(0.0, Group::confidence);
        }
        let (likelihood, groups) = self.refine(&Band::around(&guide, task.sizes, &task.pins));
        let changed = changes(&self.groups, &groups);
        // That one text is longer says nothing against the rest.
        let excess = task.sizes[0].abs_diff(task.sizes[1]) as f64;
        let likelihood = likelihood - excess * f64::from(self.priors.gap_extension);
        let shorter = task.sizes[0].min(task.sizes[1]).max(50) as f64;
        self.stalls = match round {
            0 => 0,
            _ if changed * 60 <= groups.len() => 2,
            1 => 0,
            // A short text may yet take off; a long one would have shown a sign by now.
            _ if shorter > 400.0 && is_hopeless(&groups) => 2,
            _ if likelihood > self.record + 0.02 * self.record.abs() + 0.04 * shorter => 0,
            _ => self.stalls + 1,
        };
        self.record = self.record.max(likelihood);
        (self.likelihood, self.groups) = (likelihood, groups);
    }

    fn survey(&self) -> Vec<Group> {
        let clues = Clues::new(
            &self.task.sides,
            &self.lexicon,
            &self.marks,
            &self.task.pins,
        );
        survey(&clues, &self.lengths, &self.forms, &self.priors)
    }

    fn refine(&self, band: &Band) -> (f64, Vec<Group>) {
        let wording = Wording::new(&self.task.sides, &self.lexicon);
        let evidence = |group: &[Range<usize>; 2], prior: f32, cache: &mut Cache| {
            let cheap = self.lengths.score(group)
                + self.forms.score(group)
                + self.forms.joining(0, group[0].clone())
                + self.forms.joining(1, group[1].clone());
            // A pair of single segments always stays possible, since it may be pinned.
            if prior + cheap < -HOPELESS && group[0].len() + group[1].len() > 2 {
                return None;
            }
            let extra = self
                .task
                .scorer
                .map(|scorer| scorer.score(group[0].clone(), group[1].clone()));
            let extra = extra
                .filter(|score| !score.is_nan())
                .map_or(0.0, |score| score.clamp(-1e3, 1e3));
            Some(cheap + wording.score(group, cache) + self.marks.score(group) + extra)
        };
        Lattice::new(band, &self.priors, evidence).decode(self.task.sizes)
    }
}

/// The group in `groups` that has the same segments.
fn find<'a>(groups: &'a [Group], group: &Group) -> Option<&'a Group> {
    let index = groups
        .binary_search_by_key(&group.source.start, |other| other.source.start)
        .ok()?;
    Some(&groups[index])
        .filter(|other| other.source == group.source && other.target == group.target)
}

fn changes(before: &[Group], after: &[Group]) -> usize {
    after
        .iter()
        .filter(|group| find(before, group).is_none())
        .count()
}
