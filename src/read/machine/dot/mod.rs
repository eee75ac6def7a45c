//! An automaton as a Graphviz picture. A final state has two rings, and an arrow from an invisible node
//! marks a start.

mod label;
mod syntax;

use self::label::Item;
use self::syntax::Attributes;
pub(super) use self::syntax::recognises;
use super::sketch::Sketch;
use crate::base::error::{Error, InputError};
use crate::base::text::excerpt;
use crate::read::encoding::Line;

fn get<'a>(attributes: &'a Attributes, name: &str) -> &'a str {
    attributes.get(name).map_or("", |value| value)
}

pub(super) fn read(text: &str, sketch: &mut Sketch<'_>) -> Result<(), Error> {
    let graph = syntax::parse(text, sketch.budget.meter("reading the picture"))?;
    // A state may have any shape, but it has an arrow with a label.
    let mut is_marker = vec![true; graph.nodes.len()];
    for edge in graph.edges.iter().filter(|edge| !get(&edge.attributes, "label").trim().is_empty())
    {
        let is_start_label = ["start", "init", "initial"]
            .iter()
            .any(|name| get(&edge.attributes, "label").eq_ignore_ascii_case(name));
        edge.ends.into_iter().skip(is_start_label.into()).for_each(|node| is_marker[node] = false);
    }
    for ((name, attributes), is_marker) in graph.nodes.iter().zip(&mut is_marker) {
        let is_blank =
            attributes.get("label").map_or(name.trim().is_empty(), |label| label.trim().is_empty());
        let is_invisible = get(attributes, "style").contains("invis")
            || ["point", "none", "plaintext", "plain"].contains(&get(attributes, "shape"));
        let is_final =
            get(attributes, "shape").starts_with("double") || get(attributes, "peripheries") == "2";
        *is_marker &=
            is_invisible || (is_blank && !is_final && name.to_lowercase().contains("start"));
        if is_final && !*is_marker {
            sketch.add_final(name)?;
        }
    }

    let mut starts = 0;
    for edge in &graph.edges {
        let ([source, target], line) =
            (edge.ends.map(|node| &*graph.nodes[node].0), Line { number: edge.line, text: "" });
        let (style, comment) = (
            get(&edge.attributes, "style"),
            edge.attributes.get("comment").map(|comment| &**comment),
        );
        match (edge.ends.map(|node| is_marker[node]), edge.attributes.get("label")) {
            _ if !["", "forward"].contains(&get(&edge.attributes, "dir")) => {
                return Err(line.error("an arrow with the attribute `dir` cannot be read").into());
            }
            ([true, true], _) => {}
            ([true, false], _) => {
                starts += 1;
                sketch.add_start(target)?;
            }
            // Such an arrow only steers the layout.
            _ if style.contains("invis") => {}
            ([false, true], _) => sketch.add_final(source)?,
            (_, None) if style == "dashed" => sketch.add_move(source, "", target)?,
            (_, None) => {
                let message = format!(
                    "the arrow from {} to {} has no label, and neither end is invisible",
                    excerpt(source),
                    excerpt(target)
                );
                return Err(line.error(message).into());
            }
            (_, Some(label)) => {
                for item in label::items(label, comment, sketch.script)
                    .map_err(|cause| line.error(cause))?
                {
                    match item {
                        Item::EmptyWord => sketch.add_move(source, "", target)?,
                        Item::Letters(letters) => sketch.add_wide_move(source, letters, target)?,
                        Item::Symbol(symbol) => {
                            sketch.add_triple(line, &[source, &symbol, target])?
                        }
                    }
                }
            }
        }
    }
    match starts {
        0 => Err(InputError::new(
            "the picture has no start: draw an arrow to it from a node with shape=point",
        )
        .into()),
        2.. if graph.clusters > 1 => {
            Err(InputError::new("the picture holds more than one automaton").into())
        }
        _ => Ok(()),
    }
}
