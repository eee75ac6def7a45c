//! From a syntax tree to a language, through regex-automata's Thompson NFA.
//!
//! That compiler works on bytes. So each distinct set of letters in the tree, a *leaf*, is given a
//! number, and is replaced by that number's digits. Reading the digits back turns the NFA on bytes
//! into one on letter groups.

use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use rustc_hash::FxHashMap;

use super::{MAX_DEPTH, too_deep};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::{Label, StateId};
use crate::automaton::letters::Letters;
use crate::automaton::nfa::Nfa;
use crate::base::budget::{Budget, Limit, Meter, Resource, Stock};
use crate::base::error::{Error, InputError};
use crate::language::Language;

/// Digits stay within ASCII, where regex-syntax never joins two bytes into one character.
const DIGIT_BITS: u32 = 7;

pub(super) fn compile(
    tree: &Hir,
    alphabet: Option<&Letters>,
    budget: &Budget,
) -> Result<Language, Error> {
    let meter = budget.meter("expanding the expression");
    let mut leaves = Leaves::default();
    let size = leaves.collect(tree, 0)?;
    meter.hold(Stock::States, size)?;

    let outside = alphabet.map(Letters::complement).unwrap_or_default();
    let sets: Vec<_> = leaves.sets.iter().map(|set| set.minus(&outside)).collect();
    let (groups, unions) = Alphabet::refining(&Vec::from_iter(&sets), budget)?;
    let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::None);
    let on_bytes = NFA::compiler()
        .configure(config)
        .build_from_hir(&leaves.encode(tree))
        .map_err(|_| meter.spent(Resource::States))?;
    let nfa = on_groups(&on_bytes, leaves.digits(), &unions, &meter)?;
    drop(on_bytes);
    Ok(Language::from_minimal(&groups, nfa.minimal(budget)?, None))
}

/// The letters of a tree that is one class or one letter.
pub(super) fn letters_of(tree: &Hir) -> Option<Letters> {
    match tree.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(Letters::from_class(class)),
        HirKind::Class(Class::Bytes(class)) => {
            class.to_unicode_class().map(|class| Letters::from_class(&class))
        }
        _ => <[Letters; 1]>::try_from(leaves_of_literal(tree)).ok().map(|[letter]| letter),
    }
}

fn leaves_of_literal(tree: &Hir) -> Vec<Letters> {
    let HirKind::Literal(literal) = tree.kind() else { return Vec::new() };
    String::from_utf8_lossy(&literal.0).chars().map(Letters::one).collect()
}

/// The leaves that stand in a row at this node.
fn leaves_at(tree: &Hir) -> Vec<Letters> {
    match tree.kind() {
        HirKind::Class(_) => vec![letters_of(tree).unwrap_or_default()],
        _ => leaves_of_literal(tree),
    }
}

#[derive(Default)]
struct Leaves {
    sets: Vec<Letters>,
    numbers: FxHashMap<Letters, usize>,
}

impl Leaves {
    /// Numbers the leaves, and gives the size of the tree with its counts written out.
    fn collect(&mut self, tree: &Hir, depth: usize) -> Result<usize, InputError> {
        if depth > MAX_DEPTH {
            return Err(InputError::new(too_deep()));
        }
        let leaves = leaves_at(tree);
        let mut size = leaves.len();
        for leaf in leaves {
            self.numbers.entry(leaf).or_insert_with_key(|leaf| {
                self.sets.push(leaf.clone());
                self.sets.len() - 1
            });
        }
        for part in tree.kind().subs() {
            size = size.saturating_add(self.collect(part, depth + 1)?.max(1));
        }
        Ok(match tree.kind() {
            HirKind::Repetition(Repetition { min, max, .. }) => size
                .saturating_mul(max.unwrap_or(*min).max(1) as usize)
                .saturating_add(usize::from(*max != Some(*min))),
            _ => size,
        })
    }

    fn digits(&self) -> u32 {
        self.sets.len().max(1).ilog2() / DIGIT_BITS + 1
    }

    fn encode(&self, tree: &Hir) -> Hir {
        let parts = || tree.kind().subs().iter().map(|part| self.encode(part)).collect();
        match tree.kind() {
            // The parser lets only those assertions pass that always hold.
            HirKind::Empty | HirKind::Look(_) => Hir::empty(),
            HirKind::Literal(_) | HirKind::Class(_) => {
                let digits = |number: usize| {
                    (0..self.digits())
                        .map(move |place| (number >> (place * DIGIT_BITS)) as u8 & 127)
                };
                let numbers = leaves_at(tree).into_iter().map(|leaf| self.numbers[&leaf]);
                Hir::literal(numbers.flat_map(digits).collect::<Vec<_>>())
            }
            HirKind::Repetition(repetition) => {
                Hir::repetition(repetition.with(self.encode(&repetition.sub)))
            }
            HirKind::Capture(_) | HirKind::Concat(_) => Hir::concat(parts()),
            HirKind::Alternation(_) => Hir::alternation(parts()),
        }
    }
}

/// Walks the NFA on bytes from each state between two leaves, through one leaf's digits at most.
fn on_groups(
    on_bytes: &NFA,
    digits: u32,
    unions: &[Vec<Label>],
    meter: &Meter<'_>,
) -> Result<Nfa, Limit> {
    let id = |state: StateID| StateId(state.as_u32());
    let start = on_bytes.start_anchored();
    let mut nfa = Nfa { starts: vec![id(start)], ..Nfa::default() };
    let mut seen = vec![false; on_bytes.states().len()];
    // Each entry: where the leaf began, the state now, the digits read, and their value.
    let mut pending = vec![(start, start, 0, 0)];
    while let Some((source, state, read, number)) = pending.pop() {
        if read == 0 && std::mem::replace(&mut seen[id(state)], true) {
            continue;
        }
        if matches!(on_bytes.state(state), State::Match { .. }) {
            nfa.finals.push(id(state));
        }
        for_each_move(on_bytes.state(state), |digit, next| {
            let number = number | usize::from(digit.unwrap_or(0)) << (read * DIGIT_BITS);
            match read + u32::from(digit.is_some()) {
                0 => nfa.empty_moves.push((id(source), id(next))),
                read if read < digits => return pending.push((source, next, read, number)),
                _ => unions[number].iter().for_each(|&s| nfa.add_move(id(source), s, id(next))),
            }
            pending.push((next, next, 0, 0));
        });
        meter.hold(Stock::Moves, nfa.moves.len())?;
    }
    Ok(nfa)
}

fn for_each_move(state: &State, mut visit: impl FnMut(Option<u8>, StateID)) {
    let mut on_range = |range: &thompson::Transition| {
        (range.start..=range.end).for_each(|byte| visit(Some(byte), range.next));
    };
    match state {
        State::ByteRange { trans } => on_range(trans),
        State::Sparse(sparse) => sparse.transitions.iter().for_each(on_range),
        State::Dense(dense) => (0..=u8::MAX)
            .filter_map(|byte| Some((byte, dense.matches_byte(byte)?)))
            .for_each(|(byte, next)| visit(Some(byte), next)),
        State::Union { alternates } => alternates.iter().for_each(|&next| visit(None, next)),
        State::BinaryUnion { alt1, alt2 } => [alt1, alt2].into_iter().for_each(|&n| visit(None, n)),
        State::Look { next, .. } | State::Capture { next, .. } => visit(None, *next),
        State::Fail | State::Match { .. } => {}
    }
}
