//! The Cayley graph and the egg-box diagram.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use dot_writer::Attributes;
use petgraph::algo::toposort;
use petgraph::algo::tred::{dag_to_toposorted_adjacency_list, dag_transitive_reduction_closure};
use petgraph::graph::DiGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences};

use super::Picture;
use super::canvas::{Arrows, LIGHT, WHITE, draw, draw_start, html, reserve, set, word_label};
use crate::base::budget::{Budget, Limit};
use crate::base::symbols::Script;
use crate::monoid::{Class, Green, IDENTITY, Monoid, Relation};

impl Picture {
    /// The right Cayley graph: an arrow from each class to its product with each letter. The
    /// classes that lie in the language are shaded, and have two outlines.
    pub fn cayley(monoid: &Monoid, budget: &Budget) -> Result<Self, Limit> {
        let alphabet = monoid.language().grouping();
        reserve(monoid.size().saturating_mul(1 + alphabet.len()), budget)?;
        let mut meter = budget.meter("naming the classes");
        let mut name = |class: Class<'_>| {
            let word = class.word();
            meter
                .tick(word.len())
                .map(|()| (word_label(&word, monoid.language().script()), class.is_accepted()))
        };
        let names: Vec<_> = monoid.classes().map(&mut name).collect::<Result<_, _>>()?;
        let mut edges = 0;
        let dot = draw(None, |graph| {
            set(&mut graph.node_attributes(), &[("shape", "box"), ("style", "rounded,filled")]);
            draw_start(graph, "c0");
            for (index, (label, is_accepted)) in names.iter().enumerate() {
                let mut node = graph.node_named(format!("c{index}"));
                set(&mut *node, &[("label", label)]);
                if *is_accepted {
                    set(&mut *node, &[("fillcolor", LIGHT), ("peripheries", "2")]);
                }
            }
            let mut arrows = Arrows::over(alphabet);
            for id in monoid.ids() {
                let moves = alphabet.labels().map(|s| (s, monoid.step(id, s).index()));
                edges += arrows.draw(graph, ("c", id.index()), moves);
            }
        });
        Ok(Self { dot, nodes: monoid.size(), edges })
    }

    /// The egg-box diagram: a box for each J-class, with R-classes as rows and L-classes as
    /// columns. Groups are shaded, idempotents starred, and arrows go down the J-order.
    pub fn eggbox(monoid: &Monoid, budget: &Budget) -> Result<Self, Limit> {
        reserve(monoid.size(), budget)?;
        let green = monoid.green(budget)?;
        let [j, r, l] = [Relation::J, Relation::R, Relation::L].map(|kind| green.numbers(kind));
        let mut boxes = vec![Cells::new(); green.class_count(Relation::J)];
        reserve(boxes.len().saturating_mul(boxes.len()) / 32, budget)?;
        for id in monoid.ids() {
            let row = boxes[j[id] as usize].entry(r[id]).or_default();
            row.entry(l[id]).or_default().push(monoid.class(id));
        }
        let covers = covers(monoid, j, boxes.len());
        let dot = draw(None, |graph| {
            set(&mut graph.node_attributes(), &[("shape", "plain")]);
            for (index, cells) in boxes.iter().enumerate() {
                graph.node_named(format!("j{index}")).set(
                    "label",
                    &table(cells, &green, monoid.language().script()),
                    false,
                );
            }
            for (upper, lower) in &covers {
                graph.edge(format!("j{upper}"), format!("j{lower}"));
            }
        });
        Ok(Self { dot, nodes: boxes.len(), edges: covers.len() })
    }
}

/// The H-classes of one J-class, by row and column.
type Cells<'m> = BTreeMap<u32, BTreeMap<u32, Vec<Class<'m>>>>;

fn table(cells: &Cells<'_>, green: &Green, script: Script) -> String {
    const SHOWN: usize = 6;
    const OPENING: &str = r#"<<table border="0" cellborder="1" cellspacing="0" cellpadding="5">"#;
    let mut text = String::from(OPENING);
    for row in cells.values() {
        text += "\n<tr>";
        for members in row.values() {
            let name = |&class: &Class<'_>| {
                let star = if green.is_idempotent(class) { "*" } else { "" };
                format!("{star}{}", html(&word_label(&class.word(), script)))
            };
            let mut names: Vec<_> = members.iter().take(SHOWN).map(name).collect();
            names.extend((members.len() > SHOWN).then(|| format!("… ({} in all)", members.len())));
            let is_group = members.iter().any(|&class| green.is_idempotent(class));
            let fill = if is_group { LIGHT } else { WHITE };
            let _ = write!(text, "\n<td bgcolor=\"{fill}\">{}</td>", names.join("<br/>"));
        }
        text += "</tr>";
    }
    text + "</table>>"
}

/// The pairs of J-classes with the second just below the first.
fn covers(monoid: &Monoid, j: &[u32], count: usize) -> BTreeSet<(usize, usize)> {
    let mut below = BTreeSet::new();
    for label in monoid.language().grouping().labels() {
        let on_left = monoid.fold(monoid.step(IDENTITY, label), |id, s| monoid.step(id, s));
        for id in monoid.ids() {
            below.extend([(j[id], j[on_left[id]]), (j[id], j[monoid.step(id, label)])]);
        }
    }
    let mut order = DiGraph::<(), ()>::from_edges(below.iter().filter(|(a, b)| a != b));
    while order.node_count() < count {
        order.add_node(());
    }
    let sorted = toposort(&order, None).unwrap_or_default();
    let (renumbered, _) = dag_to_toposorted_adjacency_list::<_, u32>(&order, &sorted);
    let (reduced, _) = dag_transitive_reduction_closure(&renumbered);
    let class = |place: u32| sorted[place as usize].index();
    reduced.edge_references().map(|edge| (class(edge.source()), class(edge.target()))).collect()
}
