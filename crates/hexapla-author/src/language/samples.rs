//! Passages from all over a document, for telling its language.

use hexapla_markup::collapse;
use hexapla_markup::xml::Node;

/// A passage of fewer bytes says little about its language.
const SHORTEST: usize = 80;
/// A passage is cut to this many characters.
const LONGEST: usize = 300;
const PER_DOCUMENT: usize = 40;
/// With fewer whole passages than this, a book is judged by its joined ones too.
const ENOUGH: usize = 8;

#[derive(Clone, Default)]
pub(crate) struct Samples {
    /// Runs of text that are long enough by themselves.
    whole: Vec<String>,
    /// Short runs put together, as verse, a picture book or a page of fixed layout has them.
    joined: Vec<String>,
}

impl Samples {
    pub(crate) fn of(root: Node) -> Self {
        let mut sampler = Sampler::default();
        for node in root.descendants().filter(Node::is_text) {
            let parent = node.parent().map_or("", |parent| parent.tag_name().name());
            sampler.add(parent, node.text().unwrap_or_default());
        }
        sampler.finish()
    }

    /// The passages of a book's documents that are worth a vote, in their order.
    pub(super) fn passages<'a>(documents: &[&'a Self]) -> Vec<&'a str> {
        let mut passages: Vec<_> = documents.iter().flat_map(|it| &it.whole).collect();
        if passages.len() < ENOUGH {
            passages.extend(documents.iter().flat_map(|it| &it.joined));
        }
        passages.into_iter().map(String::as_str).collect()
    }
}

/// Is shown a document's runs of text in turn.
#[derive(Default)]
pub(crate) struct Sampler<'a> {
    long: Vec<&'a str>,
    short: Vec<&'a str>,
}

impl<'a> Sampler<'a> {
    /// `parent` is the name of the element that holds the text.
    pub(crate) fn add(&mut self, parent: &str, text: &'a str) {
        let text = text.trim();
        let is_prose = !matches!(
            parent,
            "script" | "style" | "title" | "desc" | "pre" | "code" | "tt" | "samp"
        );
        if is_prose && text.len() >= SHORTEST {
            self.long.push(text);
        } else if is_prose && !text.is_empty() && self.long.len() < ENOUGH {
            self.short.push(text);
        }
    }

    pub(crate) fn finish(self) -> Samples {
        let start_of =
            |passage: &&str| collapse(&passage.chars().take(LONGEST).collect::<String>());
        let whole: Vec<_> = spread(&self.long, PER_DOCUMENT).map(start_of).collect();
        let joined = if whole.len() < ENOUGH {
            join(&self.short)
        } else {
            Vec::new()
        };
        Samples { whole, joined }
    }
}

/// The first few passages that short runs make when they are put together.
fn join(runs: &[&str]) -> Vec<String> {
    let mut passages = Vec::new();
    let mut passage = String::new();
    for run in runs {
        passage.extend([run, " "]);
        // Twice as long as a whole one, since it has headings, numbers and names in it.
        if passage.len() >= 2 * SHORTEST {
            passages.push(std::mem::take(&mut passage));
            if passages.len() == ENOUGH {
                break;
            }
        }
    }
    passages.extend((passage.len() >= SHORTEST).then_some(passage));
    passages
}

/// At most `most` of `all`, evenly spaced.
pub(super) fn spread<T>(all: &[T], most: usize) -> impl Iterator<Item = &T> {
    all.iter().step_by(all.len().div_ceil(most).max(1))
}
