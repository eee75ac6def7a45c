//! Regular expressions, each stored once, so that equal ones have equal ids.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::automaton::ids::id_type;
use crate::automaton::letters::Letters;

id_type! {
    /// An expression among the [`Exprs`].
    ExprId
}

pub(super) const EPSILON: ExprId = ExprId(0);

/// The upper count of `*` and `+`.
pub(super) const MANY: u32 = u32::MAX;

/// `base{min,max}`
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Power {
    pub(super) base: ExprId,
    pub(super) min: u32,
    pub(super) max: u32,
}

impl Power {
    pub(super) fn operator(self) -> String {
        match (self.min, self.max) {
            (0, 1) => "?".into(),
            (0, MANY) => "*".into(),
            (1, MANY) => "+".into(),
            (min, MANY) => format!("{{{min},}}"),
            (min, max) if min == max => format!("{{{min}}}"),
            (min, max) => format!("{{{min},{max}}}"),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Epsilon,
    Letters(Rc<Letters>),
    Concat(Rc<[ExprId]>),
    Union(Rc<[ExprId]>),
    Repeat(Power),
}

/// How tightly an expression holds together, or must to stand somewhere without brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Union,
    Concat,
    Atom,
}

impl Node {
    pub(super) fn parts(&self) -> &[ExprId] {
        match self {
            Self::Epsilon | Self::Letters(_) => &[],
            Self::Concat(parts) | Self::Union(parts) => parts,
            Self::Repeat(power) => std::slice::from_ref(&power.base),
        }
    }

    /// The binding of the node, and the binding that it asks of its parts.
    pub(super) fn bindings(&self) -> (Binding, Binding) {
        match self {
            Self::Epsilon | Self::Letters(_) => (Binding::Atom, Binding::Atom),
            Self::Concat(_) => (Binding::Concat, Binding::Concat),
            Self::Union(_) => (Binding::Union, Binding::Union),
            Self::Repeat(_) => (Binding::Concat, Binding::Atom),
        }
    }
}

pub(super) struct Expr {
    pub(super) node: Node,
    /// The characters that it prints as.
    pub(super) length: usize,
    /// The letters and classes among them.
    pub(super) leaves: usize,
    /// The levels of nesting that a parser will count, at most.
    pub(super) depth: usize,
    /// The length and the first letter of its least word, by which alternatives are ordered.
    pub(super) least: (usize, char),
}

impl Expr {
    pub(super) fn is_nullable(&self) -> bool {
        self.least.0 == 0
    }

    /// Its length with the brackets that `place` may need.
    pub(super) fn length_in(&self, place: Binding) -> usize {
        self.length.saturating_add(if self.node.bindings().0 < place { 2 } else { 0 })
    }
}

pub(super) struct Exprs {
    exprs: Vec<Expr>,
    ids: FxHashMap<Node, ExprId>,
    /// The parts of all the nodes asked for, which measures both time and memory.
    pub(super) work: usize,
}

impl Index<ExprId> for Exprs {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id]
    }
}

impl Exprs {
    pub(super) fn new() -> Self {
        let mut exprs = Self { exprs: Vec::new(), ids: FxHashMap::default(), work: 0 };
        exprs.intern(Node::Epsilon);
        exprs
    }

    /// The node as it is, with no simplification.
    pub(super) fn intern(&mut self, node: Node) -> ExprId {
        self.work += 1 + node.parts().len();
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let id = ExprId::new(self.exprs.len());
        self.exprs.push(self.measured(node.clone()));
        self.ids.insert(node, id);
        id
    }

    pub(super) fn letters(&mut self, letters: Letters) -> ExprId {
        self.intern(Node::Letters(Rc::new(letters)))
    }

    /// The items in a row, with no simplification.
    pub(super) fn row(&mut self, items: &[ExprId]) -> ExprId {
        match *items {
            [] => EPSILON,
            [only] => only,
            _ => self.intern(Node::Concat(items.into())),
        }
    }

    /// The inverse of [`row`](Self::row).
    pub(super) fn items<'a>(&'a self, id: &'a ExprId) -> &'a [ExprId] {
        match &self[*id].node {
            Node::Epsilon => &[],
            Node::Concat(items) => items,
            _ => std::slice::from_ref(id),
        }
    }

    fn measured(&self, node: Node) -> Expr {
        let place = node.bindings().1;
        let parts = || node.parts().iter().map(|&part| &self[part]);
        let sum = |size: &dyn Fn(&Expr) -> usize| parts().map(size).fold(0, usize::saturating_add);
        let bracketed = |part: &Expr| usize::from(part.node.bindings().0 < place);
        let first = parts().map(|part| part.least).find(|least| least.0 > 0).unwrap_or_default();
        let (own_length, least) = match &node {
            Node::Epsilon => (2, first),
            Node::Letters(set) => (set.to_string().chars().count(), (1, set.ranges()[0].0)),
            Node::Concat(_) => (0, (sum(&|part| part.least.0), first.1)),
            Node::Union(all) => (all.len() - 1, parts().map(|p| p.least).min().unwrap_or(first)),
            Node::Repeat(power) => {
                (power.operator().len(), (first.0.saturating_mul(power.min as usize), first.1))
            }
        };
        Expr {
            length: sum(&|part| part.length_in(place)).saturating_add(own_length),
            leaves: sum(&|part| part.leaves).max(usize::from(matches!(node, Node::Letters(_)))),
            depth: parts().map(|part| part.depth + bracketed(part)).max().unwrap_or(1) + 1,
            least,
            node,
        }
    }

    pub(super) fn render(&self, id: ExprId) -> String {
        let mut text = String::new();
        self.push(&mut text, id, Binding::Union);
        text
    }

    fn push(&self, text: &mut String, id: ExprId, place: Binding) {
        let node = &self[id].node;
        let (own, inner) = node.bindings();
        text.extend((own < place).then_some('('));
        for (index, &part) in node.parts().iter().enumerate() {
            text.extend((index > 0 && own == Binding::Union).then_some('|'));
            self.push(text, part, inner);
        }
        match node {
            Node::Epsilon => text.push_str("()"),
            Node::Letters(letters) => text.push_str(&letters.to_string()),
            Node::Repeat(power) => text.push_str(&power.operator()),
            Node::Concat(_) | Node::Union(_) => {}
        }
        text.extend((own < place).then_some(')'));
    }
}
