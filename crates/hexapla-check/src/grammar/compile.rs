//! Reading the tables, in the notation that the parent module describes.

use rustc_hash::FxHashMap;

use super::automaton::Model;
use super::compiled::{Attributes, Count, Element, Grammar, Group, Guard, Set};
use super::value::Type;
use super::{Name, Ns};

type Text = &'static str;

struct Compiler {
    grammar: Grammar,
    namespace: Ns,
    attributes: FxHashMap<Text, Attributes>,
    /// Named sets, and those of one element, which are keyed with the namespace in force.
    sets: FxHashMap<Name<'static>, usize>,
    /// Types by their name, or by their source.
    types: FxHashMap<Text, usize>,
}

impl Grammar {
    pub(super) fn compile(tables: &[Text]) -> Self {
        let mut compiler = Compiler {
            grammar: Self::default(),
            namespace: Ns::None,
            attributes: FxHashMap::default(),
            sets: FxHashMap::default(),
            types: FxHashMap::default(),
        };
        for statement in tables.iter().copied().flat_map(statements) {
            if compiler.statement(statement).is_none() {
                compiler.grammar.faults.push(statement.to_owned());
            }
        }
        compiler.grammar
    }
}

fn statements(table: Text) -> impl Iterator<Item = Text> {
    let bytes = table.as_bytes();
    let ends = memchr::memchr_iter(b'\n', bytes).filter(|&at| bytes.get(at + 1) != Some(&b' '));
    let mut start = 0;
    let all = ends.map(move |end| table[std::mem::replace(&mut start, end)..end].trim_ascii());
    all.filter(|statement| !statement.is_empty() && !statement.starts_with('#'))
}

/// Splits at the first `=` that stands alone.
fn halves(text: Text) -> Option<(Text, Text)> {
    let bytes = text.as_bytes();
    let alone = |&at: &usize| at == 0 || bytes[at - 1].is_ascii_whitespace();
    let at = memchr::memchr_iter(b'=', bytes).find(alone)?;
    Some((text[..at].trim_ascii(), text[at + 1..].trim_ascii()))
}

pub(super) fn name(text: &str, default: Ns) -> Option<Name<'_>> {
    match text.bytes().position(|byte| byte == b':') {
        Some(at) => Some(Name(Ns::from_prefix(&text[..at])?, &text[at + 1..])),
        None => Some(Name(default, text)),
    }
}

impl Compiler {
    fn statement(&mut self, statement: Text) -> Option<()> {
        if let Some(prefix) = statement.strip_prefix("in ") {
            self.namespace = Ns::from_prefix(prefix)?;
            return Some(());
        }
        let (head, body) = halves(statement)?;
        match head.as_bytes().first()? {
            b'$' => {
                let index = self.value_type(body)?;
                self.types.insert(head, index);
            }
            b'@' => {
                let attributes = self.attribute_list(body.split_ascii_whitespace())?;
                for group in head.split_ascii_whitespace() {
                    if let Some(role) = group.strip_prefix("@role:") {
                        self.grammar.roles.insert(role, attributes.clone());
                    }
                    self.attributes.insert(group, attributes.clone());
                }
            }
            b'%' => {
                let index = self.set(body)?;
                self.sets.insert(Name(Ns::None, head), index);
            }
            _ => self.element(head.strip_prefix('<')?, body)?,
        }
        Some(())
    }

    fn value_type(&mut self, source: Text) -> Option<usize> {
        if let Some(index) = self.types.get(source) {
            return Some(*index);
        }
        let parsed = Type::parse(source, |name| {
            self.grammar.types.get(*self.types.get(name)?)
        })?;
        self.grammar.types.push(parsed);
        self.types.insert(source, self.grammar.types.len() - 1);
        Some(self.grammar.types.len() - 1)
    }

    fn attribute_list(&mut self, words: impl Iterator<Item = Text>) -> Option<Attributes> {
        let mut list = Attributes::default();
        let mut own = Group::default();
        for word in words {
            if word.starts_with('@') {
                let other = self.attributes.get(word)?;
                list.groups.extend(&other.groups);
                list.required.extend(&other.required);
                list.wildcards.extend(&other.wildcards);
                continue;
            }
            let (written, source) = word.split_once('=').unwrap_or((word, "<text>"));
            if written.ends_with('*') {
                list.wildcards.push(written);
                continue;
            }
            let attribute = name(written.trim_end_matches('!'), Ns::None)?;
            if written.ends_with('!') {
                list.required.push(attribute);
            }
            own.insert(attribute, self.value_type(source)?);
        }
        if !own.is_empty() {
            list.groups.insert(0, self.grammar.groups.len());
            self.grammar.groups.push(own);
        }
        Some(list)
    }

    fn production(&mut self, written: Text) -> Option<usize> {
        let productions = &mut self.grammar.productions;
        let index = self
            .grammar
            .by_name
            .entry(name(written, self.namespace)?)
            .or_insert_with(|| {
                productions.push(Vec::new());
                productions.len() - 1
            });
        Some(*index)
    }

    fn set(&mut self, members: Text) -> Option<usize> {
        let mut set = Set::default();
        for word in members.split_ascii_whitespace() {
            match word {
                "#text" => set.text = true,
                "#foreign" => set.foreign = true,
                "#any" => (set.any, set.text) = (true, true),
                _ if word.starts_with("#custom") => set.custom = Some(self.production(&word[1..])?),
                _ if word.starts_with('-') => {
                    set.members.remove(&name(&word[1..], self.namespace)?)?;
                }
                _ if word.starts_with('%') => {
                    let other = &self.grammar.sets[*self.sets.get(&Name(Ns::None, word))?];
                    set.members.extend(&other.members);
                    set.text |= other.text;
                    set.foreign |= other.foreign;
                    set.any |= other.any;
                    set.custom = other.custom.or(set.custom);
                }
                _ => {
                    let element = word.split_once('.').map_or(word, |(element, _)| element);
                    set.members
                        .insert(name(element, self.namespace)?, self.production(word)?);
                }
            }
        }
        self.grammar.sets.push(set);
        Some(self.grammar.sets.len() - 1)
    }

    fn particle(&mut self, word: Text) -> Option<usize> {
        let key = Name(
            if word.starts_with('%') {
                Ns::None
            } else {
                self.namespace
            },
            word,
        );
        if let Some(index) = self.sets.get(&key) {
            return Some(*index);
        }
        let index = self.set(word)?;
        self.sets.insert(key, index);
        Some(index)
    }

    fn element(&mut self, head: Text, body: Text) -> Option<()> {
        let (names, rest) = head.split_once('>')?;
        let mut words = rest.split_ascii_whitespace().peekable();
        let mut element = Element::default();
        while let Some(word) = words.next_if(|word| word.starts_with('[')) {
            let mut parts = word.trim_matches(['[', ']']).split(['=', '|']);
            let attribute = name(parts.next()?, Ns::None)?;
            element.guards.push(Guard {
                attribute,
                values: parts.collect(),
            });
        }
        element.attributes = self.attribute_list(words)?;
        let mut clauses = body.split(';');
        let content = clauses.next()?;
        if let Some(source) = content.strip_prefix("text ") {
            element.text = Some(self.value_type(source)?);
        } else {
            let mut sound = true;
            let model = Model::parse(content, &mut |word| {
                let set = self.particle(word);
                sound &= set.is_some();
                set.unwrap_or_default()
            });
            element.model = model.filter(|_| sound)?;
        }
        for clause in clauses {
            let mut words = clause.split_ascii_whitespace();
            let count = match words.next()? {
                "some" => Count::AtLeastOne,
                "once" => Count::AtMostOne,
                _ => return None,
            };
            for word in words {
                element.counts.push(count(name(word, self.namespace)?));
            }
        }
        for written in names.split_ascii_whitespace() {
            let production = self.production(written)?;
            self.grammar.productions[production].push(self.grammar.elements.len());
        }
        self.grammar.elements.push(element);
        Some(())
    }
}
