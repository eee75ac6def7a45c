//! The minimal DFA of a language, to walk by hand or with petgraph's algorithms.

use std::borrow::Cow;
use std::fmt;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use petgraph::{Directed, Direction, visit};

use super::Language;
use crate::automaton::ids::{START, StateId};
use crate::automaton::letters::Letters;
use crate::base::jagged::Jagged;
use crate::base::symbols::Script;

impl Language {
    /// The minimal DFA, to be read. Cost: linear.
    pub fn minimal_dfa(&self) -> MinimalDfa {
        let dfa = self.dfa();
        let targets = |state| {
            dfa.row(state).iter().map(|step| State(step.target.0)).sorted_unstable().dedup()
        };
        let targets: Jagged<State> = dfa.states().map(targets).collect();
        let turned = targets.iter().zip(0..).flat_map(|(row, source)| {
            row.iter().map(move |target| (target.index(), State(source)))
        });
        MinimalDfa { language: self.clone(), sources: Jagged::grouped(dfa.len(), turned), targets }
    }
}

/// A state of a [`MinimalDfa`]. It displays as its index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(u32);

impl State {
    /// Its number, as pictures and files give it. States are numbered from 0, in the shortlex order of
    /// the least words that reach them.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The minimal DFA of a language, without its dead state. The empty language keeps its start.
///
/// A reference to it has the traits of [`petgraph::visit`], with one edge for each two states that some
/// letter joins.
///
/// ```
/// use altre::{Language, petgraph};
///
/// let dfa = "a+b(cd)*".parse::<Language>()?.minimal_dfa();
/// let state = dfa.step(dfa.start(), 'a').and_then(|state| dfa.step(state, 'b')).unwrap();
/// assert!(dfa.is_final(state));
/// assert_eq!(petgraph::algo::kosaraju_scc(&dfa).len(), 3);
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MinimalDfa {
    language: Language,
    targets: Jagged<State>,
    sources: Jagged<State>,
}

impl MinimalDfa {
    /// The language that it accepts.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The initial state, whose index is 0.
    pub fn start(&self) -> State {
        State(START.0)
    }

    /// The state with this index, if there is one.
    pub fn state(&self, index: usize) -> Option<State> {
        (index < self.targets.len()).then_some(State(index as u32))
    }

    /// All the states, in their order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.targets.len() as u32).map(State)
    }

    /// Whether a state is final.
    pub fn is_final(&self, state: State) -> bool {
        self.own(state).is_some_and(|state| self.language.dfa().is_final(state))
    }

    /// The final states, in their order.
    pub fn finals(&self) -> impl Iterator<Item = State> + '_ {
        self.states().filter(|&state| self.is_final(state))
    }

    /// The state after a letter, or `None` for the dead state.
    pub fn step(&self, state: State, letter: char) -> Option<State> {
        self.run(state, letter.encode_utf8(&mut [0; 4]))
    }

    /// The state after a word, or `None` for the dead state. Symbols have white space between them.
    pub fn run(&self, state: State, word: &str) -> Option<State> {
        let mut letters = self.language.script().letters(word);
        let end =
            letters.try_fold(self.own(state)?, |state, letter| self.language.step(state, letter));
        end.map(|end| State(end.0))
    }

    /// One transition for each two states that some letter joins, by source and then by target.
    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> {
        self.states().flat_map(|state| self.transitions_from(state))
    }

    /// The transitions that leave a state, by target.
    pub fn transitions_from(&self, source: State) -> impl Iterator<Item = Transition<'_>> {
        self.neighbours(source, Direction::Outgoing).map(move |target| Transition {
            dfa: self,
            source,
            target,
        })
    }

    /// A state of a larger DFA is taken for the dead state.
    fn own(&self, state: State) -> Option<StateId> {
        self.state(state.index()).map(|state| StateId(state.0))
    }

    fn neighbours(
        &self,
        state: State,
        direction: Direction,
    ) -> std::iter::Copied<std::slice::Iter<'_, State>> {
        let rows = if direction == Direction::Outgoing { &self.targets } else { &self.sources };
        self.own(state).map_or(&[][..], |state| &rows[state.index()]).iter().copied()
    }
}

/// All the moves of a [`MinimalDfa`] from one state to another.
#[derive(Clone, Copy)]
pub struct Transition<'d> {
    dfa: &'d MinimalDfa,
    source: State,
    target: State,
}

impl<'d> Transition<'d> {
    /// The state that it leaves.
    pub fn source(&self) -> State {
        self.source
    }

    /// The state that it enters.
    pub fn target(&self) -> State {
        self.target
    }

    /// The characters that it reads. Over [symbols](Self::symbols) there are none.
    pub fn letters(&self) -> Letters {
        if self.dfa.language.script() == Script::Symbols { Letters::default() } else { self.read() }
    }

    /// The symbols that it reads, in their order. A character counts as a symbol here.
    pub fn symbols(&self) -> Vec<Cow<'d, str>> {
        self.read().iter().map(|letter| self.dfa.language.grouping().name(letter)).collect()
    }

    fn read(&self) -> Letters {
        let language = &self.dfa.language;
        let moves = language
            .dfa()
            .row(StateId(self.source.0))
            .iter()
            .filter(|step| step.target.0 == self.target.0);
        Letters::union(moves.map(|step| &language.grouping().groups()[step.label]))
    }
}

impl fmt::Debug for Transition<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Transition({} → {})", self.source, self.target)
    }
}

type Boxed<'d, T> = Box<dyn Iterator<Item = T> + 'd>;

impl visit::GraphBase for MinimalDfa {
    type NodeId = State;
    type EdgeId = (State, State);
}

impl visit::GraphProp for MinimalDfa {
    type EdgeType = Directed;
}

impl visit::Data for MinimalDfa {
    type NodeWeight = ();
    type EdgeWeight = ();
}

impl visit::NodeCount for MinimalDfa {
    fn node_count(&self) -> usize {
        self.targets.len()
    }
}

impl visit::EdgeCount for MinimalDfa {
    fn edge_count(&self) -> usize {
        self.targets.items().len()
    }
}

impl visit::NodeIndexable for MinimalDfa {
    fn node_bound(&self) -> usize {
        self.targets.len()
    }

    fn to_index(&self, state: State) -> usize {
        state.index()
    }

    fn from_index(&self, index: usize) -> State {
        State(index as u32)
    }
}

impl visit::NodeCompactIndexable for MinimalDfa {}

impl visit::VisitMap<State> for FixedBitSet {
    fn visit(&mut self, state: State) -> bool {
        self.grow(state.index() + 1);
        !self.put(state.index())
    }

    fn is_visited(&self, state: &State) -> bool {
        self.contains(state.index())
    }

    fn unvisit(&mut self, state: State) -> bool {
        let was_visited = self.contains(state.index());
        self.remove_range(state.index().min(self.len())..(state.index() + 1).min(self.len()));
        was_visited
    }
}

impl visit::Visitable for MinimalDfa {
    type Map = FixedBitSet;

    fn visit_map(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.targets.len())
    }

    fn reset_map(&self, map: &mut FixedBitSet) {
        map.clear();
    }
}

impl visit::EdgeRef for Transition<'_> {
    type NodeId = State;
    type EdgeId = (State, State);
    type Weight = ();

    fn source(&self) -> State {
        self.source
    }

    fn target(&self) -> State {
        self.target
    }

    fn weight(&self) -> &() {
        &()
    }

    fn id(&self) -> (State, State) {
        (self.source, self.target)
    }
}

impl<'d> visit::IntoNodeIdentifiers for &'d MinimalDfa {
    type NodeIdentifiers = Boxed<'d, State>;

    fn node_identifiers(self) -> Boxed<'d, State> {
        Box::new(self.states())
    }
}

impl<'d> visit::IntoNodeReferences for &'d MinimalDfa {
    type NodeRef = (State, ());
    type NodeReferences = Boxed<'d, (State, ())>;

    fn node_references(self) -> Boxed<'d, (State, ())> {
        Box::new(self.states().map(|state| (state, ())))
    }
}

impl<'d> visit::IntoNeighbors for &'d MinimalDfa {
    type Neighbors = std::iter::Copied<std::slice::Iter<'d, State>>;

    fn neighbors(self, state: State) -> Self::Neighbors {
        self.neighbours(state, Direction::Outgoing)
    }
}

impl<'d> visit::IntoNeighborsDirected for &'d MinimalDfa {
    type NeighborsDirected = std::iter::Copied<std::slice::Iter<'d, State>>;

    fn neighbors_directed(self, state: State, direction: Direction) -> Self::NeighborsDirected {
        self.neighbours(state, direction)
    }
}

impl<'d> visit::IntoEdgeReferences for &'d MinimalDfa {
    type EdgeRef = Transition<'d>;
    type EdgeReferences = Boxed<'d, Transition<'d>>;

    fn edge_references(self) -> Boxed<'d, Transition<'d>> {
        Box::new(self.transitions())
    }
}

impl<'d> visit::IntoEdges for &'d MinimalDfa {
    type Edges = Boxed<'d, Transition<'d>>;

    fn edges(self, state: State) -> Boxed<'d, Transition<'d>> {
        Box::new(self.transitions_from(state))
    }
}

impl<'d> visit::IntoEdgesDirected for &'d MinimalDfa {
    type EdgesDirected = Boxed<'d, Transition<'d>>;

    fn edges_directed(self, state: State, direction: Direction) -> Boxed<'d, Transition<'d>> {
        Box::new(self.neighbours(state, direction).map(move |other| match direction {
            Direction::Outgoing => Transition { dfa: self, source: state, target: other },
            Direction::Incoming => Transition { dfa: self, source: other, target: state },
        }))
    }
}
