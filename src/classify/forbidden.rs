//! The minimal forbidden factors of a strictly local language, and the minimal forbidden subwords of a strictly piecewise one.

use itertools::Itertools;

use super::machine::{Machine, TASK};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::subsets::{SubsetWalk, as_set};
use crate::automaton::table::MoveTable;
use crate::base::budget::{Budget, Limit};
use crate::language::Language;

/// What the words of a language must avoid. No part of any of these is forbidden itself.
#[derive(Clone, Debug)]
pub struct Forbidden {
    /// Those that are forbidden anywhere, at the start, at the end, and as whole words.
    sets: Vec<Language>,
}

/// The marks for the start and the end of a word, as each of the sets has them.
const MARKS: [[&str; 2]; 4] = [["", ""], ["⋊", ""], ["", "⋉"], ["⋊", "⋉"]];

impl Forbidden {
    /// The least k: the length of the longest, where each end of a word counts as a letter. It is at least 1.
    pub fn k(&self) -> usize {
        let length = |(set, marks): (&Language, [&str; 2])| {
            (!set.is_empty()).then(|| {
                set.dfa().length_bounds().1[START] as usize + marks.concat().chars().count()
            })
        };
        self.sets.iter().zip(MARKS).filter_map(length).fold(1, usize::max)
    }

    /// The factors or subwords, the shorter first. ⋊ marks the start of a word, and ⋉ its end.
    pub fn iter(&self) -> impl Iterator<Item = String> + '_ {
        let marked = self.sets.iter().zip(MARKS).map(|(set, [start, end])| {
            let joined = move |word: String| {
                set.script().join([start, &word, end].into_iter().filter(|part| !part.is_empty()))
            };
            set.words().map(joined).map(|word| (set.script().length(&word), word))
        });
        marked.kmerge_by(|one, other| one.0 < other.0).map(|(_, word)| word)
    }

    /// A factor is minimal if it occurs in no word of the language, though it does without its first or its last sign.
    pub(super) fn factors(
        language: &Language,
        machine: &Machine,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut table = MoveTable::new();
        machine.labels.iter().for_each(|&label| table.push(label, StateId(1)));
        table.end_row();
        table.end_row();
        let letters = language.sibling(&Dfa::new(table, vec![false, true]), budget)?;
        let all = letters.star(budget)?;
        let words = language.intersect(&all, budget)?;
        let (starts, ends) =
            (words.right_quotient(&all, budget)?, all.left_quotient(&words, budget)?);
        let factors = ends.right_quotient(&all, budget)?;
        let minimal = |one: &Language, other: &Language, allowed| {
            one.intersect(other, budget)?.minus(allowed, budget)
        };
        let sets = vec![
            match words.is_empty() {
                true => language.with_words(vec![""], budget)?,
                false => minimal(
                    &letters.concat(&factors, budget)?,
                    &factors.concat(&letters, budget)?,
                    &factors,
                )?,
            },
            minimal(&starts.concat(&letters, budget)?, &factors, &starts)?,
            minimal(&letters.concat(&ends, budget)?, &factors, &ends)?,
            minimal(&starts, &ends, &words)?,
        ];
        Ok(Self { sets })
    }

    /// Follows a word beside all that one deletion makes of it. It is minimal if it dies and they do not.
    pub(super) fn subwords(
        language: &Language,
        machine: &Machine,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (size, mut list) = (machine.table.len() as u32, vec![START.0]);
        let mut walk = SubsetWalk::new(&list, budget.meter(TASK));
        while walk.next(&mut list) {
            let own = StateId(list[0]);
            for &label in &machine.labels {
                let shorter = || {
                    list[1..]
                        .iter()
                        .map(|&state| machine.step(StateId(state - size), label))
                        .chain([own])
                };
                if shorter().all(|state| Some(state) != machine.dead) {
                    walk.send(label, machine.step(own, label).0);
                    shorter().for_each(|state| walk.send(label, size + state.0));
                }
            }
            walk.finish(Some(own) == machine.dead, |items| {
                items.sort_unstable();
                as_set(items)
            })?;
        }
        Ok(Self { sets: vec![language.sibling(&walk.into_dfa(), budget)?] })
    }
}
