//! A bound and an answer for a graph of dangling suffixes that is too large for the solver to finish.
//!
//! Send a flow from the start to ε, with at most 1 through each word. Every ambiguity loses a word, so at least as many words
//! must go as there is flow. Each suffix has a pressure, and each word a valve. An edge carries the ratio of the pressures at its
//! ends, times its valves. A round raises the pressure where flow piles up, and closes the valves that pass too much: this is
//! matrix scaling (Sinkhorn, 1967), with momentum. The pressure at the start grows, so that the flow nears the largest one.
//! Then the suffixes under high pressure are left to dangle, and the words that lead out of them go.
//!
//! Cost: linear for each of a fixed number of rounds. The only operations are those that round alike on every machine.

use itertools::Itertools;

use super::WordId;
use super::conflicts::Conflicts;
use super::dangling::{END, Edge, Node, SOURCE, trimmed};
use super::solver::rounded;
use crate::base::budget::{Meter, effort};

/// The pressure at the start grows by this share in the first round, and by a little less in each later one.
const FIRST_GROWTH: f64 = 2.0;
const DECAY: f64 = 0.96;

pub(super) struct Flow {
    pub(super) lower_bound: usize,
    /// Words whose deletion leaves no ambiguity, unless one of them must stay.
    pub(super) deleted: Vec<WordId>,
}

/// A pressure or a valve, with the flow that it met in this round.
#[derive(Clone, Copy)]
struct Control {
    setting: f64,
    last_change: f64,
    /// What enters a suffix, or passes a word.
    load: f64,
    outflow: f64,
}

impl Control {
    const OPEN: Self = Self { setting: 1.0, last_change: 1.0, load: 0.0, outflow: 0.0 };

    /// Multiplies the setting by a correction, and by seven eighths of its last change on a logarithmic scale.
    fn adjust(&mut self, correction: f64, least: f64, most: f64) {
        let momentum = self.last_change / self.last_change.sqrt().sqrt().sqrt();
        let setting = (self.setting * correction * momentum).clamp(least, most);
        *self = Self { setting, last_change: setting / self.setting, ..Self::OPEN };
    }
}

/// The square root of a ratio, kept from extremes.
fn damped(above: f64, below: f64) -> f64 {
    ((above + 1e-9) / (below + 1e-9)).clamp(1e-3, 1e3).sqrt()
}

/// So many `hubs`, the words in the most edges, are deleted outright. That costs the bound at most one for each, and
/// leaves far fewer edges. If the meter ends the work, the result is that of the rounds so far.
pub(super) fn flow(
    conflicts: &Conflicts,
    must_stay: &[bool],
    hubs: usize,
    meter: &mut Meter<'_>,
) -> Flow {
    let (words, graph) = ((0..conflicts.words).map(WordId::new), &conflicts.graph);
    let mut is_deleted = vec![false; conflicts.words];
    let may_go = words.clone().filter(|&word| !must_stay[word]);
    may_go
        .k_largest_by_key(hubs, |&word| (conflicts.degree(word), word))
        .for_each(|hub| is_deleted[hub] = true);
    let is_open =
        |edge: &Edge| edge.from != edge.to && edge.words.iter().all(|&word| !is_deleted[word]);
    let onward = graph.ways_to_end(is_open);
    let (nodes, edges) = trimmed(graph.edges.iter().copied().filter(is_open), &onward);

    let (mut suffixes, mut valves) =
        (vec![Control::OPEN; nodes], vec![Control::OPEN; conflicts.words]);
    let (mut bound, mut pressure, mut growth) = (0.0, 1.0, FIRST_GROWTH);
    for _ in 0..effort::FLOW_ROUNDS {
        if meter.tick(edges.len() + valves.len()).is_err() {
            break;
        }
        (pressure, growth) = (pressure * (1.0 + growth), growth * DECAY);
        (suffixes[SOURCE], suffixes[END]) =
            (Control { setting: pressure, ..Control::OPEN }, Control::OPEN);
        send(&edges, &mut suffixes, &mut valves);
        // What gets stuck at a suffix, or passes a word that is full, does not count.
        let mut value = suffixes[SOURCE].outflow;
        for suffix in &mut suffixes[2..] {
            value -= (suffix.load - suffix.outflow).max(0.0);
            suffix.adjust(damped(suffix.load, suffix.outflow).sqrt(), 1.0, pressure);
        }
        for (valve, _) in valves.iter_mut().zip(must_stay).filter(|(_, stays)| !**stays) {
            // Most words are far from full, and their valves stay open.
            if valve.setting == 1.0 && valve.load < 1.0 {
                *valve = Control::OPEN;
                continue;
            }
            value -= (valve.load - 1.0).max(0.0);
            valve.adjust(damped(1.0, valve.load), f64::MIN_POSITIVE, 1.0);
        }
        bound = value.max(bound);
    }

    let dangles = |node: Node| node == SOURCE || suffixes[node].setting > pressure.sqrt();
    let leaving = edges.iter().filter(|edge| dangles(edge.from) && !dangles(edge.to));
    // An edge from the start leaves a choice of two words, so those come last.
    for &Edge { words: [one, other], .. } in leaving.sorted_by_key(|edge| edge.from == SOURCE) {
        if !is_deleted[one] && !is_deleted[other] {
            is_deleted[if valves[one].setting < valves[other].setting { one } else { other }] =
                true;
        }
    }
    Flow { lower_bound: rounded(bound), deleted: words.filter(|&word| is_deleted[word]).collect() }
}

fn send(edges: &[Edge], suffixes: &mut [Control], valves: &mut [Control]) {
    // The edges of a suffix stand together, so its outflow is summed in a register.
    for leaving in edges.chunk_by(|one, other| one.from == other.from) {
        let (from, mut outflow) = (leaving[0].from, 0.0);
        let pressure = suffixes[from].setting;
        for &Edge { to, words: [one, other], .. } in leaving {
            let mut flow = pressure * valves[one].setting / suffixes[to].setting;
            if from == SOURCE {
                flow *= valves[other].setting;
                valves[other].load += flow;
            }
            valves[one].load += flow;
            suffixes[to].load += flow;
            outflow += flow;
        }
        suffixes[from].outflow += outflow;
    }
}

#[cfg(test)]
mod tests {
    use super::super::conflicts::Task;
    use super::*;
    use crate::{Budget, Code, Language, Property};

    fn is_code_without(words: &[&str], gone: &[usize]) -> bool {
        let kept = (0..words.len()).filter(|at| !gone.contains(at)).map(|at| words[at]).join("|");
        kept.is_empty()
            || Code::new(kept.parse::<Language>().unwrap(), &Budget::new()).unwrap().holds()
    }

    /// The solver settles lists that are small enough for brute force, so at the default budget `prune` does not send them here.
    #[test]
    fn the_optimum_lies_between_the_bound_and_the_answer() {
        let (budget, mut rng, mut met) = (Budget::new(), fastrand::Rng::with_seed(1), 0);
        for case in 0..200 {
            let word = |_| (0..rng.usize(1..5)).map(|_| ['a', 'b'][rng.usize(..2)]).collect();
            let owned: Vec<String> = (0..9).map(word).unique().collect();
            let words = owned.iter().map(String::as_str).collect_vec();
            let (staying, hubs) = (case % 2, case / 2 % 2);
            let must_stay = (0..words.len()).map(|at| at < staying).collect();
            let task = Task { words: &words, must_stay, kind: Property::Code };
            let meter = &mut budget.meter("testing");
            let found =
                flow(&Conflicts::of(&task, &[], meter).unwrap(), &task.must_stay, hubs, meter);

            let mut choices = (staying..words.len()).powerset();
            let fewest = choices.find(|gone| is_code_without(&words, gone)).unwrap().len();
            assert!(found.lower_bound <= fewest, "{words:?}");
            let deleted = found.deleted.iter().map(|word| word.index()).collect_vec();
            assert!(is_code_without(&words, &deleted), "{words:?}");
            met += usize::from(found.lower_bound == fewest && fewest > 1);
        }
        assert!(met > 30, "{met}");
    }
}
