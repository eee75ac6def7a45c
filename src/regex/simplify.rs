//! The regular operations on expressions, which simplify as they build.
//!
//! They aim at one form for each habit of writing, so that later operations can see what two
//! expressions share. Whether that form is the shortest is left to the polisher.

use std::collections::BTreeMap;

use super::expr::{EPSILON, ExprId, Exprs, MANY, Node, Power};
use crate::automaton::letters::Letters;

/// How deep one union may factor its alternatives.
const MAX_FACTORING: usize = 100;

#[derive(Clone, Copy)]
enum Side {
    Front,
    Back,
}

impl Side {
    fn nth(self, items: &[ExprId], n: usize) -> Option<ExprId> {
        match self {
            Self::Front => items.get(n).copied(),
            Self::Back => items.iter().rev().nth(n).copied(),
        }
    }
}

impl Exprs {
    pub(super) fn repeat(&mut self, Power { base, min, max }: Power) -> ExprId {
        match self[base].node.clone() {
            _ if max == 0 || base == EPSILON => EPSILON,
            _ if (min, max) == (1, 1) => base,
            // (a{1,2}){2,3} = a{2,6}, as long as no count is skipped.
            Node::Repeat(inner)
                if inner.min.saturating_mul(min + 1) - inner.min.min(1)
                    <= inner.max.saturating_mul(min) =>
            {
                let (min, max) = (inner.min * min, inner.max.saturating_mul(max));
                self.repeat(Power { base: inner.base, min, max })
            }
            // (a+|b)* = (a|b)*
            Node::Union(choices) if (min, max) == (0, MANY) => {
                let bare = |&choice: &ExprId| match self[choice].node {
                    Node::Repeat(Power { base, min: 0 | 1, .. }) => base,
                    _ => choice,
                };
                let bare: Vec<_> = choices.iter().map(bare).collect();
                let base = if *bare == *choices { base } else { self.union(&bare) };
                self.intern(Node::Repeat(Power { base, min, max }))
            }
            _ => self.intern(Node::Repeat(Power { base, min, max })),
        }
    }

    pub(super) fn star(&mut self, base: ExprId) -> ExprId {
        self.repeat(Power { base, min: 0, max: MANY })
    }

    fn as_repeat(&self, id: ExprId) -> Option<Power> {
        if let Node::Repeat(power) = self[id].node { Some(power) } else { None }
    }

    pub(super) fn concat(&mut self, parts: &[ExprId]) -> ExprId {
        // `ahead` is a stack, with the next item on top.
        let mut ahead: Vec<_> = parts.iter().flat_map(|part| self.items(part)).copied().collect();
        ahead.reverse();
        let mut behind = Vec::with_capacity(ahead.len());
        while let Some(item) = ahead.pop() {
            let Some(power) = self.as_repeat(item) else {
                behind.push(item);
                continue;
            };
            let merged = self.absorb(power, &mut behind, &mut ahead);
            match merged.or_else(|| self.denest(power, &mut behind)) {
                Some(merged) => ahead.extend(self.items(&merged).iter().rev()),
                None => behind.push(item),
            }
        }
        self.row(&behind)
    }

    /// Takes into a power one more copy of its base, even one that is cut in two: u(vu)*v = (uv)+.
    fn absorb(
        &mut self,
        Power { base, min, max }: Power,
        behind: &mut Vec<ExprId>,
        ahead: &mut Vec<ExprId>,
    ) -> Option<ExprId> {
        let earlier = behind.last().and_then(|&last| self.as_repeat(last));
        if let Some(earlier) = earlier.filter(|earlier| earlier.base == base) {
            behind.pop();
            let (min, max) = (min + earlier.min, max.saturating_add(earlier.max));
            return Some(self.repeat(Power { base, min, max }));
        }
        let block = self.items(&base);
        let after = block.iter().zip(ahead.iter().rev()).take_while(|(a, b)| a == b).count();
        let (front, back) = block.split_at(if behind.ends_with(block) { 0 } else { after });
        if !behind.ends_with(back) {
            return None;
        }
        behind.truncate(behind.len() - back.len());
        ahead.truncate(ahead.len() - front.len());
        let base = match front.is_empty() || back.is_empty() {
            true => base,
            false => self.concat(&[back, front].concat()),
        };
        Some(self.repeat(Power { base, min: min + 1, max: max.saturating_add(1) }))
    }

    /// x*(yx*)* = (x*y)*x* = (x|y)*
    fn denest(&mut self, later: Power, behind: &mut Vec<ExprId>) -> Option<ExprId> {
        let earlier =
            self.as_repeat(*behind.last()?).filter(|e| e.max == MANY && later.max == MANY)?;
        let (x_star, z_star) = (self.star(earlier.base), self.star(later.base));
        let after_x = self.items(&later.base).strip_suffix(&[x_star]).filter(|_| later.min == 0);
        let before_z =
            self.items(&earlier.base).strip_prefix(&[z_star]).filter(|_| earlier.min == 0);
        let (x, y, is_first) = match (after_x, before_z) {
            (Some(y), _) => (earlier, y.to_vec(), true),
            (_, Some(y)) => (later, y.to_vec(), false),
            _ => return None,
        };
        behind.pop();
        let y = self.row(&y);
        let either = self.union(&[x.base, y]);
        let mut parts = vec![x.base; x.min as usize];
        parts.insert(if is_first { parts.len() } else { 0 }, self.star(either));
        Some(self.concat(&parts))
    }

    pub(super) fn union(&mut self, parts: &[ExprId]) -> ExprId {
        self.union_within(parts, MAX_FACTORING)
    }

    fn union_within(&mut self, parts: &[ExprId], levels: usize) -> ExprId {
        if let [only] = *parts {
            return only;
        }
        let (mut choices, mut has_empty) = (Vec::new(), false);
        let mut pending = parts.to_vec();
        while let Some(part) = pending.pop() {
            match self[part].node {
                Node::Epsilon => has_empty = true,
                Node::Union(ref inner) => pending.extend(inner.iter()),
                Node::Repeat(power) if power.min == 0 => {
                    pending.extend([EPSILON, self.repeat(Power { min: 1, ..power })]);
                }
                _ => choices.push(part),
            }
        }
        loop {
            choices = self.join_powers(&choices);
            let factored = if levels > 0 { self.factor(&choices, levels) } else { None };
            let Some(fewer) = factored else { break };
            choices = fewer;
        }
        let mut choices = self.join_letters(choices);

        has_empty &= !choices.iter().any(|&choice| self[choice].is_nullable());
        for choice in &mut choices {
            if let Some(power) = self.as_repeat(*choice).filter(|p| has_empty && p.min == 1) {
                (*choice, has_empty) = (self.repeat(Power { min: 0, ..power }), false);
            }
        }
        let base = self.choice(choices);
        self.repeat(Power { base, min: u32::from(!has_empty), max: 1 })
    }

    /// The alternatives in order, with no simplification.
    pub(super) fn choice(&mut self, mut choices: Vec<ExprId>) -> ExprId {
        choices.sort_by_key(|&choice| (self[choice].least.0.max(1), self[choice].least.1));
        if choices.len() > 1 {
            self.intern(Node::Union(choices.into()))
        } else {
            self.row(&choices)
        }
    }

    fn join_letters(&mut self, mut choices: Vec<ExprId>) -> Vec<ExprId> {
        let mut sets = Vec::new();
        choices.retain(|&choice| {
            let Node::Letters(letters) = &self[choice].node else { return true };
            sets.push(letters.clone());
            false
        });
        if !sets.is_empty() {
            choices.push(self.letters(Letters::union(sets.iter().map(|set| &**set))));
        }
        choices
    }

    /// a|aa|a{3,} = a+. Repeated alternatives go too.
    fn join_powers(&mut self, choices: &[ExprId]) -> Vec<ExprId> {
        let mut powers: Vec<_> = choices.iter().map(|&id| (self.as_power(id), Some(id))).collect();
        powers.sort_unstable();
        powers.dedup();
        powers.dedup_by(|(later, _), (earlier, unchanged)| {
            let touches = later.base == earlier.base && later.min <= earlier.max.saturating_add(1);
            if touches && later.max > earlier.max {
                (earlier.max, *unchanged) = (later.max, None);
            }
            touches
        });
        powers.into_iter().map(|(power, id)| id.unwrap_or_else(|| self.repeat(power))).collect()
    }

    /// The expression as a power of the shortest base.
    fn as_power(&mut self, id: ExprId) -> Power {
        let items = self.items(&id);
        let size = items.len();
        let is_period = |&p: &usize| size.is_multiple_of(p) && items[p..] == items[..size - p];
        match (1..=size / 2).find(is_period).map(|period| items[..period].to_vec()) {
            Some(block) => {
                let count = (size / block.len()) as u32;
                Power { base: self.row(&block), min: count, max: count }
            }
            None => self.as_repeat(id).unwrap_or(Power { base: id, min: 1, max: 1 }),
        }
    }

    /// xy|xz = x(y|z), or the same at the back, whichever saves more. `None` if neither applies.
    fn factor(&mut self, choices: &[ExprId], levels: usize) -> Option<Vec<ExprId>> {
        let plans = [Side::Front, Side::Back].map(|side| (side, self.groups(choices, side)));
        let saving = |(side, groups): &(Side, Vec<(Vec<ExprId>, usize)>)| -> usize {
            let saved = groups.iter().map(|(group, shared)| {
                let items = (0..*shared).filter_map(|n| side.nth(self.items(&group[0]), n));
                items.map(|item| self[item].length).sum::<usize>() * (group.len() - 1)
            });
            saved.sum()
        };
        let (side, groups) = plans.into_iter().max_by_key(saving)?;
        if groups.len() == choices.len() {
            return None;
        }
        let join = |(group, shared): (Vec<ExprId>, usize)| {
            let mut common = Vec::new();
            let mut rest = |member: &ExprId| {
                let mut items = self.items(member).to_vec();
                let at = if matches!(side, Side::Front) { 0 } else { items.len() - shared };
                common = items.drain(at..at + shared).collect();
                self.row(&items)
            };
            let rests: Vec<_> = group.iter().map(&mut rest).collect();
            let rest = self.union_within(&rests, levels - 1);
            common.insert(if matches!(side, Side::Front) { shared } else { 0 }, rest);
            self.concat(&common)
        };
        Some(groups.into_iter().map(join).collect())
    }

    /// The alternatives by their outermost item, with the number of items that each group shares.
    fn groups(&self, choices: &[ExprId], side: Side) -> Vec<(Vec<ExprId>, usize)> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for choice in choices {
            groups.entry(side.nth(self.items(choice), 0)).or_default().push(*choice);
        }
        let with_shared = |group: Vec<ExprId>| {
            let nth = |member, n| side.nth(self.items(member), n);
            let is_shared = |&n: &usize| {
                group.len() > 1 && group.iter().all(|member| nth(member, n) == nth(&group[0], n))
            };
            let shared = (0..self.items(&group[0]).len()).take_while(is_shared).count();
            (group, shared)
        };
        groups.into_values().map(with_shared).collect()
    }
}
