//! Distances within a regular language, as paths over pairs of states.
//!
//! What two words begin with costs nothing, so both tracks go together until the words part: their
//! next letters differ, or one ends. From there each move is an edit or a match. A search in order
//! of cost meets only the pairs near the diagonal. Cost: at most the square of the moves.

use dashu_int::UBig;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Least, Metric, Near};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, START, StateId};
use crate::automaton::paths::Graph;
use crate::automaton::table::common_moves;
use crate::automaton::tree::SearchTree;
use crate::base::budget::{Budget, Limit, Meter, Resource, Stock};
use crate::base::text::is_invisible;
use crate::language::Language;

const TASK: &str = "searching for close words";

/// For listing pairs, a group of letters is represented by at most this many of them.
const MAX_LETTERS_OF_GROUP: usize = 64;

/// This many letters of each group are enough for a short list of pairs, if they are not counted.
const FEW_LETTERS_OF_GROUP: usize = 8;

/// Where there are more paths, the pairs cannot be told apart within any default budget.
const MAX_PATHS: u64 = 1 << 26;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Together,
    /// The left track has read this letter alone. The right one must not go on with it.
    Parting(Label),
    Parted,
    /// In a swap, the left track has read the first letter and the right one the second. Each owes
    /// the other's.
    Swapping(Label, Label),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    left: StateId,
    right: StateId,
    phase: Phase,
}

/// What each track reads in one move.
type Read = [Option<Label>; 2];

/// The DFA with a label for each letter, or for a few of each group. Invisible letters come last.
struct Tracks {
    z: Language,
    dfa: Dfa,
    letters: Vec<char>,
    has_all_letters: bool,
    metric: Metric,
}

impl Tracks {
    const START: Node = Node { left: START, right: START, phase: Phase::Together };

    fn new(
        z: &Language,
        metric: Metric,
        of_group: usize,
        meter: &Meter<'_>,
    ) -> Result<Self, Limit> {
        let groups = z.grouping().groups();
        let samples = z.grouping().labels().map(|label| z.grouping().sample(label, of_group));
        let samples = samples.collect_vec();
        let has_symbols = z.grouping().symbols().is_some();
        let rank = |letter: &char| (!has_symbols && is_invisible(*letter), *letter);
        let mut letters = samples.concat();
        letters.sort_by_cached_key(rank);
        let label =
            |letter: &char| Label::new(letters.partition_point(|other| rank(other) < rank(letter)));
        let images: Vec<Vec<_>> =
            samples.iter().map(|sample| sample.iter().map(label).collect()).collect();
        let moves = z.dfa().edges().map(|(_, step)| images[step.label].len());
        meter.hold(Stock::Moves, moves.fold(0, usize::saturating_add))?;
        let has_all_letters =
            z.dfa().edges().all(|(_, step)| groups[step.label].iter().nth(of_group).is_none());
        Ok(Self {
            z: z.clone(),
            dfa: z.dfa().relabelled(&images),
            letters,
            has_all_letters,
            metric,
        })
    }

    fn is_goal(&self, node: Node) -> bool {
        matches!(node.phase, Phase::Parting(_) | Phase::Parted)
            && self.dfa.is_final(node.left)
            && self.dfa.is_final(node.right)
    }

    /// The moves that cost nothing.
    fn matches(&self, Node { left, right, phase }: Node, mut visit: impl FnMut(Read, Node)) {
        if let Phase::Swapping(first, second) = phase {
            if let Some((left, right)) =
                self.dfa.step(left, second).zip(self.dfa.step(right, first))
            {
                visit([Some(second), Some(first)], Node { left, right, phase: Phase::Parted });
            }
            return;
        }
        common_moves(self.dfa.row(left), self.dfa.row(right), |label, left, right| {
            if phase != Phase::Parting(label) {
                let phase = if phase == Phase::Together { phase } else { Phase::Parted };
                visit([Some(label); 2], Node { left, right, phase });
            }
        });
    }

    /// The moves that cost one. The tracks are interchangeable, so where the words part, the left
    /// one has the lesser letter or the extra one.
    fn edits(&self, node: Node, mut visit: impl FnMut(Read, Node)) {
        let (left_moves, right_moves) = (self.dfa.row(node.left), self.dfa.row(node.right));
        if self.metric.allows_gaps() {
            for step in left_moves {
                let phase = if node.phase == Phase::Together {
                    Phase::Parting(step.label)
                } else {
                    node.phase
                };
                visit([Some(step.label), None], Node { left: step.target, phase, ..node });
            }
            for step in right_moves
                .iter()
                .filter(|_| matches!(node.phase, Phase::Parted | Phase::Swapping(..)))
            {
                visit([None, Some(step.label)], Node { right: step.target, ..node });
            }
        }
        for (a, b) in left_moves.iter().flat_map(|a| right_moves.iter().map(move |b| (a, b))) {
            let is_allowed = match node.phase {
                Phase::Together => a.label < b.label,
                Phase::Parting(read) => a.label != b.label && b.label != read,
                Phase::Parted => a.label != b.label,
                Phase::Swapping(..) => return,
            };
            let swap =
                (self.metric == Metric::Damerau).then_some(Phase::Swapping(a.label, b.label));
            for phase in [Phase::Parted].into_iter().chain(swap).filter(|_| is_allowed) {
                visit(
                    [Some(a.label), Some(b.label)],
                    Node { left: a.target, right: b.target, phase },
                );
            }
        }
    }

    fn edit_count(&self, node: Node) -> usize {
        (1 + self.dfa.row(node.left).len()).saturating_mul(1 + self.dfa.row(node.right).len())
    }

    /// The two words of a path, in shortlex order.
    fn words(&self, path: impl Iterator<Item = Read> + Clone) -> [String; 2] {
        let word = |side: usize| {
            path.clone().filter_map(|read| read[side]).map(|label| self.letters[label]).collect()
        };
        let mut words: [String; 2] = [word(0), word(1)];
        words.sort_by_cached_key(|word| (word.chars().count(), word.clone()));
        words.map(|word| self.z.grouping().spell_letters(word.chars()))
    }
}

/// The least distance between two different words.
pub(crate) fn least_of_language(z: &Language, metric: Metric, budget: &Budget) -> Least<String> {
    let mut cost = 0;
    match search(z, metric, &mut cost, &mut budget.meter(TASK)) {
        Ok(words) => {
            let as_close = |visible: &Language, budget: &Budget| {
                let mut own_cost = 0;
                let words = search(visible, metric, &mut own_cost, &mut budget.meter(TASK));
                words.map(|words| words.filter(|_| own_cost == cost))
            };
            let words = words.map(|words| match words.concat().contains(is_invisible) {
                true => z.search_visible_words(budget, as_close).unwrap_or(words),
                false => words,
            });
            Least { nearest: words.map(|words| Near { distance: cost, words }), open: None }
        }
        Err(limit) => Least { nearest: None, open: Some((limit, cost.max(1))) },
    }
}

/// Visits the nodes in order of `cost`, the number of edits. Matching letters are free, and are followed
/// from each new node at once, so the search can end long before it has visited all nodes of the last cost.
fn search(
    z: &Language,
    metric: Metric,
    cost: &mut u32,
    meter: &mut Meter<'_>,
) -> Result<Option<[String; 2]>, Limit> {
    // Two letters of one group already give two words at distance 1.
    let tracks = Tracks::new(z, metric, 2, meter)?;
    let mut seen = FxHashSet::from_iter([Tracks::START]);
    let mut met = SearchTree::new(vec![Tracks::START]);
    let (mut edited, mut matched, mut end_of_cost) = (0, 0, 0);
    while edited < met.len() {
        let is_matching = matched < met.len();
        let from = if is_matching { matched } else { edited };
        let node = met[from];
        if is_matching && tracks.is_goal(node) {
            return Ok(Some(tracks.words(met.path_to(from).into_iter())));
        }
        if !is_matching && edited == end_of_cost {
            (*cost, end_of_cost) = (*cost + 1, met.len());
        }
        meter.tick(if is_matching {
            8 + 4 * tracks.dfa.row(node.left).len()
        } else {
            tracks.edit_count(node).saturating_mul(4)
        })?;
        let visit = |read, next| {
            if seen.insert(next) {
                met.push(from, read, next);
            }
        };
        if is_matching {
            tracks.matches(node, visit);
            matched += 1;
        } else {
            tracks.edits(node, visit);
            edited += 1;
        }
        meter.hold(Stock::Pairs, 3 * met.len())?;
    }
    Ok(None)
}

/// The pairs of words within some distance.
pub(crate) struct ClosePairs {
    /// Nearest first, and then shortest first.
    pub(crate) first: Vec<Near<String>>,
    /// `None` if there are infinitely many.
    pub(crate) count: Result<Option<UBig>, Limit>,
}

/// The first `shown` pairs within `most`, and their number. They are the paths of at most that cost.
pub(crate) fn close_pairs(
    z: &Language,
    metric: Metric,
    most: u32,
    shown: usize,
    budget: &Budget,
) -> ClosePairs {
    let mut first = Vec::new();
    let mut list = |letters| {
        first.clear();
        list_pairs(z, (metric, most), (shown, letters), &mut first, &mut budget.meter(TASK))
    };
    // The cost grows with the square of the letters, and only a finite count needs them all.
    let widest = z
        .dfa()
        .edges()
        .map(|(_, step)| step.label)
        .unique()
        .map(|label| z.grouping().groups()[label].len())
        .max();
    let is_countable = widest <= Some(MAX_LETTERS_OF_GROUP);
    let is_short = shown <= FEW_LETTERS_OF_GROUP * (FEW_LETTERS_OF_GROUP - 1) / 2;
    let count =
        match (is_short && !(is_countable && z.is_finite())).then(|| list(FEW_LETTERS_OF_GROUP)) {
            Some(Err(limit)) if is_countable && limit.resource() == Resource::Capacity => {
                list(MAX_LETTERS_OF_GROUP)
            }
            Some(count) => count,
            None => list(MAX_LETTERS_OF_GROUP),
        };
    ClosePairs { first, count }
}

fn list_pairs(
    z: &Language,
    (metric, most): (Metric, u32),
    (shown, letters_of_group): (usize, usize),
    first: &mut Vec<Near<String>>,
    meter: &mut Meter<'_>,
) -> Result<Option<UBig>, Limit> {
    /// How many pairs are listed when all are asked for, and they have no end.
    const OF_INFINITELY_MANY: usize = 100;
    let tracks = Tracks::new(z, metric, letters_of_group, meter)?;
    let widest = tracks.dfa.states().map(|state| tracks.dfa.row(state).len()).max().unwrap_or(0);
    meter.hold(Stock::Moves, widest.saturating_mul(widest))?;
    let rule = |(node, cost): (Node, u32), moves: &mut Vec<_>| {
        tracks.matches(node, |read, next| moves.push((read, (next, cost))));
        if cost < most {
            tracks.edits(node, |read, next| moves.push((read, (next, cost + 1))));
        }
    };
    let graph = Graph::explore(&[(Tracks::START, 0)], rule, meter)?;
    let all = graph.paths(|(node, _)| tracks.is_goal(node)).count(meter)?;
    // Without gaps, or within one edit, a pair has one path. Otherwise it has several, and pairs are
    // counted one by one.
    let has_one_path = !metric.allows_gaps() || most == 1;
    let are_too_many = !has_one_path && all.as_ref().is_some_and(|all| *all > MAX_PATHS.into());
    let is_counted = all.is_none() || has_one_path || are_too_many || !tracks.has_all_letters;
    let shown = if all.is_none() && shown == usize::MAX { OF_INFINITELY_MANY } else { shown };
    let (mut seen, mut bytes) = (FxHashSet::default(), 0);
    for distance in 1..=graph.nodes.iter().map(|&(_, cost)| cost).max().unwrap_or(0) {
        meter.tick(8 * graph.nodes.len())?;
        let mut paths = graph.paths(|(node, cost)| cost == distance && tracks.is_goal(node));
        while !(is_counted && first.len() == shown)
            && let Some(path) = paths.next(meter)?
        {
            let words = tracks.words(path.iter().map(|&(read, _)| read));
            if seen.insert(words.clone()) {
                bytes += 128 + 2 * path.len();
                meter.hold(Stock::Bytes, bytes)?;
                first.extend((first.len() < shown).then_some(Near { distance, words }));
            }
        }
    }
    match all {
        Some(_) if !tracks.has_all_letters => Err(meter
            .spent(Resource::Capacity)
            .because("the words have too many letters to count their pairs".into())),
        Some(_) if are_too_many => {
            Err(Limit::beyond_capacity("there are too many pairs to tell apart".into()))
        }
        Some(_) if !is_counted => Ok(Some(seen.len().into())),
        all => Ok(all),
    }
}
