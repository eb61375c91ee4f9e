//! All that is known about two texts, and one round of learning more.

use crate::alignment::Group;
use crate::evidence::{Forms, Lengths, Marks, Priors, Wording};
use crate::lexicon::{self, Lexicon};
use crate::proposals::{MANY_GROUPS, Proposals, Standing};
use crate::search::{Band, Clues, Posteriors, Shortlist, decode, survey};
use crate::task::Task;
use crate::verdict::is_hopeless;
use crate::weighing::Scales;

/// The log of how much less usual it is that a text lacks a part than that it is cut finer.
const RIVAL_HANDICAP: f64 = 6.0;
/// Two models agree if they differ in at most one group of this many.
const AGREEING: usize = 4;
/// The confidence from which a group is taken to be in the right place.
const SURE: f32 = 0.9;
/// With a smaller percentage of the segments in sure groups, the texts are surveyed again.
const ENOUGH_SURE_PERCENT: usize = 93;

/// A model is settled once a round changes at most one group of this many,
const SETTLED: usize = 60;
/// or after this many rounds in a row that gain next to nothing.
const MOST_STALLS: usize = 2;
/// A round must better the record by this share of it,
const LEAST_GAIN_SHARE: f64 = 0.02;
/// and by this much for each segment,
const LEAST_GAIN_PER_SEGMENT: f64 = 0.04;
/// of which at least this many are counted.
const FEWEST_SEGMENTS: usize = 50;
/// A text with more segments shows by its third round whether it is related.
const LONG: usize = 400;

pub(crate) struct Model<'a> {
    task: &'a Task<'a>,
    lexicon: Lexicon,
    lengths: Lengths,
    forms: Forms,
    marks: Marks,
    priors: Priors,
    pub(crate) groups: Vec<Group>,
    /// The groups and their rivals.
    shortlist: Shortlist,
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
        let guesses = first.lengths.guesses();
        let start_rival = |ratio| {
            let mut rival = Self::new(task);
            rival.handicap = RIVAL_HANDICAP;
            rival.start(ratio, 1.0);
            rival
        };
        let ((), rival) = rayon::join(
            || {
                first.start(
                    guesses.of_texts,
                    task.sizes[1] as f32 / task.sizes[0] as f32,
                )
            },
            || guesses.of_segments.map(start_rival),
        );
        let rival = rival.filter(|rival| !first.agrees_with(rival));
        [first].into_iter().chain(rival).collect()
    }

    fn new(task: &'a Task<'a>) -> Self {
        let (lexicon, (lengths, forms)) = rayon::join(
            || lexicon::learn(&task.sides, &task.seeds, &[]),
            || rayon::join(|| Lengths::new(task.texts), || Forms::new(task.texts)),
        );
        Self {
            task,
            lexicon,
            lengths,
            forms,
            marks: Marks::new(task.texts),
            priors: Priors::learn(&[], 1.0),
            groups: Vec::new(),
            shortlist: Shortlist::default(),
            likelihood: 0.0,
            record: f64::MIN,
            handicap: 0.0,
            fineness: 1.0,
            stalls: 0,
        }
    }

    fn start(&mut self, ratio: f32, fineness: f32) {
        self.lengths.ratio.mean = ratio;
        self.fineness = fineness;
        self.priors = Priors::learn(&[], fineness);
        self.groups = self.survey();
    }

    pub(crate) fn merit(&self) -> f64 {
        self.likelihood - self.handicap
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.stalls >= MOST_STALLS
    }

    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        changes(&self.groups, &other.groups) * AGREEING <= self.groups.len().min(other.groups.len())
    }

    /// Learns from the groups so far, and aligns again.
    pub(crate) fn improve(&mut self, round: usize) {
        self.learn(round);
        let guide = self.guide(round);
        // A long text has enough to learn from where the survey was about right.
        let band = match round == 0 && guide.len() >= MANY_GROUPS {
            true => Band::along(&guide, self.task.sizes, &self.task.bounds),
            false => Band::around(&guide, self.task.sizes, &self.task.bounds),
        };
        let scales = self.scales();
        let proposals = |standing| {
            Proposals::new(
                &guide,
                self.task.sizes,
                &self.shortlist,
                standing,
                &self.lengths,
            )
        };
        let lattice = match round {
            0 => scales.first_lattice(&band),
            1 => scales.lattice(&band, &proposals(Standing::Seeded)),
            _ => scales.lattice(&band, &proposals(Standing::Learned)),
        };
        let posteriors = Posteriors::of(&lattice);
        let groups = decode(&lattice, &posteriors);
        self.shortlist = Shortlist::new(&lattice, &posteriors);
        // That one text is longer says nothing against the rest.
        let excess = self.task.sizes[0].abs_diff(self.task.sizes[1]) as f64;
        let likelihood = posteriors.likelihood - excess * f64::from(self.priors.gap_extension);
        self.stalls = self.stalls_after(round, likelihood, &groups);
        self.record = self.record.max(likelihood);
        self.likelihood = likelihood;
        self.groups = groups;
    }

    fn learn(&mut self, round: usize) {
        let Self { task, groups, .. } = self;
        self.priors = Priors::learn(groups, self.fineness);
        // The survey's groups are too rough to learn words from.
        if round == 0 {
            return self.lengths.learn(groups);
        }
        rayon::join(
            || self.lexicon = lexicon::learn(&task.sides, &task.seeds, groups),
            || {
                self.lengths.learn(groups);
                self.forms.learn(groups);
            },
        );
        // Marks are judged once, by groups that were found without them.
        if round == 1 {
            self.marks.learn(&self.groups);
        }
    }

    /// The groups around which to search. What has been learned may show that a whole stretch is
    /// in the wrong place, so while much is unsure, every other round starts from a new survey.
    fn guide(&self, round: usize) -> Vec<Group> {
        let sizes = self.task.sizes;
        let sure_groups = self.groups.iter().filter(|group| group.confidence > SURE);
        let sure: usize = sure_groups
            .map(|it| it.source.len() + it.target.len())
            .sum();
        if round.is_multiple_of(2) || sure * 100 >= (sizes[0] + sizes[1]) * ENOUGH_SURE_PERCENT {
            return self.groups.clone();
        }
        let mut guide = self.survey();
        for group in &mut guide {
            let known = find(&self.groups, group);
            group.confidence = known.map_or(0.0, Group::confidence);
            group.evidence = known.map_or(0.0, |known| known.evidence);
        }
        guide
    }

    fn stalls_after(&self, round: usize, likelihood: f64, groups: &[Group]) -> usize {
        let shorter = self.task.sizes[0]
            .min(self.task.sizes[1])
            .max(FEWEST_SEGMENTS);
        let to_beat = self.record
            + LEAST_GAIN_SHARE * self.record.abs()
            + LEAST_GAIN_PER_SEGMENT * shorter as f64;
        match round {
            0 => 0,
            _ if changes(&self.groups, groups) * SETTLED <= groups.len() => MOST_STALLS,
            1 => 0,
            // A short text may yet take off; a long one would have shown a sign by now.
            _ if shorter > LONG && is_hopeless(groups) => MOST_STALLS,
            _ if likelihood > to_beat => 0,
            _ => self.stalls + 1,
        }
    }

    fn survey(&self) -> Vec<Group> {
        let task = self.task;
        let clues = Clues::new(&task.sides, &self.lexicon, &self.marks, &task.bounds);
        survey(&clues, &self.lengths, &self.forms, &self.priors)
    }

    /// The best groups, after a close reading of those that have rivals.
    pub(crate) fn read_closely(&self) -> Vec<Group> {
        let band = Band::around(&self.groups, self.task.sizes, &self.task.bounds);
        let scales = self.scales();
        let lattice = scales.close_lattice(&band, &self.shortlist);
        let mut groups = decode(&lattice, &Posteriors::of(&lattice));
        scales.set_backgrounds(&mut groups);
        groups
    }

    fn scales(&self) -> Scales<'_> {
        Scales {
            priors: &self.priors,
            lengths: &self.lengths,
            forms: &self.forms,
            marks: &self.marks,
            wording: Wording::new(&self.task.sides, &self.lexicon),
            scorer: self.task.scorer,
            bounds: &self.task.bounds,
        }
    }
}

/// The group in `groups` that has the same segments.
fn find<'a>(groups: &'a [Group], group: &Group) -> Option<&'a Group> {
    let index = groups
        .binary_search_by_key(&group.source.start, |other| other.source.start)
        .ok()?;
    Some(&groups[index]).filter(|other| other.runs() == group.runs())
}

/// How many groups are new.
fn changes(before: &[Group], after: &[Group]) -> usize {
    after
        .iter()
        .filter(|group| find(before, group).is_none())
        .count()
}
