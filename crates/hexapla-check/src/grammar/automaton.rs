//! Content models as position automata (Glushkov's construction), with a bit for each position.

use std::iter::Peekable;

/// The positions that may come next, and whether the content may end here.
#[derive(Clone, Copy)]
pub(super) struct State {
    pub(super) next: u64,
    pub(super) may_end: bool,
}

#[derive(Default)]
pub(super) struct Model {
    /// The set of elements at each position.
    sets: Vec<usize>,
    follow: Vec<u64>,
    whole: Term,
}

#[derive(Clone, Copy)]
struct Term {
    first: u64,
    last: u64,
    optional: bool,
}

impl Default for Term {
    fn default() -> Self {
        Self {
            first: 0,
            last: 0,
            optional: true,
        }
    }
}

fn positions(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(position)
    })
}

impl Model {
    /// Compiles an expression. `set` gives the set that a name in it stands for.
    pub(super) fn parse(
        expression: &'static str,
        set: &mut dyn FnMut(&'static str) -> usize,
    ) -> Option<Self> {
        const OPERATORS: [char; 7] = ['(', ')', '|', ',', '?', '*', '+'];
        let pieces = expression.split_inclusive(OPERATORS).flat_map(|piece| {
            let name = piece.strip_suffix(OPERATORS).unwrap_or(piece);
            [name.trim_ascii(), &piece[name.len()..]]
        });
        let mut tokens = pieces.filter(|token| !token.is_empty()).peekable();
        let mut model = Self::default();
        if tokens.peek().is_some() {
            model.whole = model.choice(&mut tokens, set)?;
        }
        tokens.next().is_none().then_some(model)
    }

    fn choice(
        &mut self,
        tokens: &mut Peekable<impl Iterator<Item = &'static str>>,
        set: &mut dyn FnMut(&'static str) -> usize,
    ) -> Option<Term> {
        let mut whole = Term {
            optional: false,
            ..Term::default()
        };
        loop {
            let mut sequence = self.repeated(tokens, set)?;
            while tokens.next_if_eq(&",").is_some() {
                let next = self.repeated(tokens, set)?;
                self.link(sequence.last, next.first);
                sequence = Term {
                    first: sequence.first | if sequence.optional { next.first } else { 0 },
                    last: next.last | if next.optional { sequence.last } else { 0 },
                    optional: sequence.optional && next.optional,
                };
            }
            whole.first |= sequence.first;
            whole.last |= sequence.last;
            whole.optional |= sequence.optional;
            if tokens.next_if_eq(&"|").is_none() {
                return Some(whole);
            }
        }
    }

    fn repeated(
        &mut self,
        tokens: &mut Peekable<impl Iterator<Item = &'static str>>,
        set: &mut dyn FnMut(&'static str) -> usize,
    ) -> Option<Term> {
        let mut term = match tokens.next()? {
            "(" => {
                let inner = self.choice(tokens, set)?;
                tokens.next_if_eq(&")").map(|_| inner)?
            }
            name => {
                let bit = 1u64.checked_shl(u32::try_from(self.sets.len()).ok()?)?;
                self.sets.push(set(name));
                self.follow.push(0);
                Term {
                    first: bit,
                    last: bit,
                    optional: false,
                }
            }
        };
        if let Some(mark) = tokens.next_if(|token| matches!(*token, "?" | "*" | "+")) {
            term.optional |= mark != "+";
            if mark != "?" {
                self.link(term.last, term.first);
            }
        }
        Some(term)
    }

    fn link(&mut self, from: u64, to: u64) {
        positions(from).for_each(|position| self.follow[position] |= to);
    }

    pub(super) fn start(&self) -> State {
        State {
            next: self.whole.first,
            may_end: self.whole.optional,
        }
    }

    /// The sets at the positions in `mask`.
    pub(super) fn sets(&self, mask: u64) -> impl Iterator<Item = usize> {
        positions(mask).filter_map(|position| self.sets.get(position).copied())
    }

    /// Moves past a child, and gives what `admit` said of the first set that takes it.
    pub(super) fn step<T>(
        &self,
        state: &mut State,
        admit: impl Fn(usize) -> Option<T>,
    ) -> Option<T> {
        let mut found = None;
        let mut next = 0;
        let mut may_end = false;
        for position in positions(state.next) {
            if let Some(admitted) = self.sets.get(position).and_then(|set| admit(*set)) {
                found.get_or_insert(admitted);
                next |= self.follow[position];
                may_end |= self.whole.last >> position & 1 == 1;
            }
        }
        if found.is_some() {
            *state = State { next, may_end };
        }
        found
    }

    /// The positions that can be reached from `state` by leaving children out.
    pub(super) fn later(&self, state: State) -> State {
        let mut next = state.next;
        loop {
            let wider = positions(next).fold(next, |mask, position| mask | self.follow[position]);
            if wider == next {
                return State { next, ..state };
            }
            next = wider;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepts(expression: &'static str, children: &str) -> bool {
        let model = Model::parse(expression, &mut |name| name.as_bytes()[0].into()).unwrap();
        let mut state = model.start();
        let mut step =
            |child: u8| model.step(&mut state, |set| (set == usize::from(child)).then_some(()));
        children.bytes().all(|child| step(child).is_some()) && state.may_end
    }

    #[test]
    fn follows_the_expression() {
        let table = "c?, (h, b+ | r*), f?";
        for (children, expected) in [
            ("", true),
            ("chbbf", true),
            ("rr", true),
            ("h", false),
            ("hbr", false),
            ("fc", false),
        ] {
            assert_eq!(accepts(table, children), expected, "{children}");
        }
        assert!(accepts("a, b | a, c", "ac"));
    }
}
