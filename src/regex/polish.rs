//! The last choices between equal forms: `aaa` or `a{3}`, `b(ab)?` or `b|bab`, `[ab]` or `a|b`.
//!
//! The shorter form wins, and the plainer one wins a tie.

use rustc_hash::FxHashMap;

use super::MAX_LENGTH;
use super::expr::{Binding, EPSILON, ExprId, Exprs, MANY, Node, Power};
use crate::automaton::letters::Letters;

/// The longest block whose repeats are looked for.
const MAX_BLOCK: usize = 256;

#[derive(Default)]
pub(super) struct Polisher {
    in_row: FxHashMap<ExprId, ExprId>,
    alone: FxHashMap<ExprId, ExprId>,
}

impl Polisher {
    /// The best form where a `|` needs no brackets.
    pub(super) fn alone(&mut self, exprs: &mut Exprs, id: ExprId) -> ExprId {
        if let Some(&known) = self.alone.get(&id) {
            return known;
        }
        let mut best = self.in_row(exprs, id);
        // Multiplying out can lead back here.
        self.alone.insert(id, best);
        for choices in multiplied_out(exprs, id) {
            let spread = self.choice(exprs, &choices);
            if exprs[spread].length <= exprs[best].length {
                best = spread;
            }
        }
        self.alone.insert(id, best);
        best
    }

    /// The best form between other items.
    fn in_row(&mut self, exprs: &mut Exprs, id: ExprId) -> ExprId {
        if let Some(&known) = self.in_row.get(&id) {
            return known;
        }
        let best = match exprs[id].node.clone() {
            Node::Epsilon | Node::Letters(_) => id,
            Node::Union(choices) => self.choice(exprs, &choices),
            Node::Repeat(power) => self.power(exprs, power),
            Node::Concat(items) => {
                let mut row = Vec::new();
                for item in fold_runs(exprs, items.to_vec()) {
                    let item = self.in_row(exprs, item);
                    row.extend(exprs.items(&item));
                }
                exprs.row(&row)
            }
        };
        self.in_row.insert(id, best);
        best
    }

    fn choice(&mut self, exprs: &mut Exprs, choices: &[ExprId]) -> ExprId {
        let mut polished = Vec::new();
        for &choice in choices {
            let choice = self.alone(exprs, choice);
            match &exprs[choice].node {
                Node::Union(inner) => polished.extend(inner.iter()),
                _ => polished.push(choice),
            }
        }
        exprs.choice(polished)
    }

    fn power(&mut self, exprs: &mut Exprs, Power { base, min, max }: Power) -> ExprId {
        let (copy, spread) = (self.in_row(exprs, base), self.alone(exprs, base));
        let cost = |id| exprs[id].length_in(Binding::Atom);
        let base = if cost(spread) <= cost(copy) { spread } else { copy };
        let counted = exprs.intern(Node::Repeat(Power { base, min, max }));
        let (copies, rest) = match max - min {
            _ if min == 0 || min > 5 => return counted,
            0 => (min, None),
            1 => (min, Some(Power { base, min: 0, max: 1 })),
            _ if max == MANY => (min - 1, Some(Power { base, min: 1, max })),
            _ => return counted,
        };
        let mut row = exprs.items(&copy).repeat(copies as usize);
        row.extend(rest.map(|rest| exprs.intern(Node::Repeat(rest))));
        let written_out = exprs.row(&row);
        if exprs[written_out].length <= exprs[counted].length { written_out } else { counted }
    }
}

/// The ways to write an expression as a list of alternatives that could be as short.
fn multiplied_out(exprs: &mut Exprs, id: ExprId) -> Vec<Vec<ExprId>> {
    let items = match exprs[id].node.clone() {
        Node::Letters(set) if set.len() == 2 => {
            return vec![set.iter().map(|letter| exprs.letters(Letters::one(letter))).collect()];
        }
        Node::Repeat(Power { base, min: 1, max: 2 }) if exprs[base].length <= 2 => {
            return vec![vec![base, exprs.concat(&[base, base])]];
        }
        Node::Concat(items) if items.len() <= 6 => items,
        _ => return Vec::new(),
    };
    let mut ways = Vec::new();
    for (at, &item) in items.iter().enumerate() {
        let (optional, inner) = match exprs[item].node {
            Node::Repeat(Power { base, min: 0, max: 1 }) => (Some(EPSILON), base),
            _ => (None, item),
        };
        let mut choices = Vec::from_iter(optional);
        match &exprs[inner].node {
            Node::Union(inner) => choices.extend(inner.iter()),
            _ => choices.push(inner),
        }
        let repeated = exprs[id].length - exprs[item].length_in(Binding::Concat);
        if (1..=5).contains(&repeated.saturating_mul(choices.len() - 1)) {
            let (before, after) = (&items[..at], &items[at + 1..]);
            let product = |choice| exprs.concat(&[before, &[choice], after].concat());
            ways.push(choices.into_iter().map(product).collect());
        }
    }
    ways
}

/// Replaces repeats of a block by a count, again and again, wherever that saves characters.
fn fold_runs(exprs: &mut Exprs, mut items: Vec<ExprId>) -> Vec<ExprId> {
    loop {
        let (mut folded, mut rest) = (Vec::new(), &items[..]);
        while let Some(&first) = rest.first() {
            let (block, count) = best_run(exprs, rest).unwrap_or((1, 1));
            folded.push(if count == 1 {
                first
            } else {
                let (base, count) = (exprs.row(&rest[..block]), count as u32);
                exprs.intern(Node::Repeat(Power { base, min: count, max: count }))
            });
            rest = &rest[block * count..];
            if folded.len() > MAX_LENGTH {
                return items;
            }
        }
        if folded.len() == items.len() {
            return items;
        }
        items = folded;
    }
}

/// The block and the count of the run at the front that saves the most characters.
fn best_run(exprs: &Exprs, items: &[ExprId]) -> Option<(usize, usize)> {
    let (mut best, mut most_saved, mut covered, mut length) = (None, 0, 0, 0);
    for block in 1..=MAX_BLOCK.min(items.len() / 2) {
        length += exprs[items[block - 1]].length_in(Binding::Concat);
        // A block within an earlier run only finds that run again.
        if 2 * block <= covered {
            continue;
        }
        let matched = items[block..].iter().zip(items).take_while(|(a, b)| a == b).count();
        let count = 1 + matched / block;
        let base = if block == 1 { exprs[items[0]].length_in(Binding::Atom) } else { length + 2 };
        let saved = (length * count).saturating_sub(base + 3 + count.ilog10() as usize);
        if saved > most_saved {
            (best, most_saved, covered) = (Some((block, count)), saved, block * count);
        }
    }
    best
}
