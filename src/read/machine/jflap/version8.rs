//! The automata of JFLAP 8, which nests a `<structure type="…">` for each part.

use roxmltree::Node;

use super::parts::{add_transition, children, content, fault, not_finite};
use crate::base::error::{Error, InputError};
use crate::read::machine::sketch::Sketch;

/// The structure within the editor's wrappers, and its type.
pub(super) fn subject<'a, 't>(root: Node<'a, 't>) -> Option<(Node<'a, 't>, &'a str)> {
    let typed = root.descendants().filter(|node| node.has_tag_name("structure"));
    let mut typed = typed.filter_map(|node| Some((node, node.attribute("type")?)));
    typed.find(|(_, kind)| !matches!(*kind, "editor_panel" | "transition_graph" | "block_graph"))
}

fn part<'a, 't>(structure: Node<'a, 't>, kind: &str) -> impl Iterator<Item = Node<'a, 't>> {
    let parts =
        children(structure, "structure").filter(move |part| part.attribute("type") == Some(kind));
    parts.flat_map(|part| part.children()).filter(Node::is_element)
}

fn id(state: Node<'_, '_>) -> Result<String, InputError> {
    Ok(content(state, "id").ok_or_else(|| fault(state, "a state has no id"))?.trim().to_owned())
}

pub(super) fn declare_alphabet(
    structure: Node<'_, '_>,
    sketch: &mut Sketch<'_>,
) -> Result<(), InputError> {
    part(structure, "input_alph").try_for_each(|symbol| {
        sketch.declare(symbol.text().unwrap_or("")).map_err(|cause| fault(symbol, cause.message()))
    })
}

pub(super) fn read(
    structure: Node<'_, '_>,
    kind: &str,
    sketch: &mut Sketch<'_>,
) -> Result<(), Error> {
    if kind != "fsa" {
        return Err(not_finite(structure, kind).into());
    }
    declare_alphabet(structure, sketch)?;
    let start = part(structure, "start_state").next();
    sketch.add_start(&id(
        start.ok_or_else(|| fault(structure, "the automaton has no initial state"))?
    )?)?;
    for state in part(structure, "final_states") {
        sketch.add_final(&id(state)?)?;
    }
    for transition in part(structure, "transition_set") {
        let end = |name| {
            id(children(transition, name)
                .next()
                .ok_or_else(|| fault(transition, format!("a move has no <{name}>")))?)
        };
        add_transition(
            &end("from")?,
            &content(transition, "input").unwrap_or_default(),
            &end("to")?,
            sketch,
        )?;
    }
    Ok(())
}
