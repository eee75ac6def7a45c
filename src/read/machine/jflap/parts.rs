//! What the files of JFLAP 7 and JFLAP 8 have in common.

use roxmltree::Node;

use crate::base::error::{Error, InputError};
use crate::base::text::excerpt;
use crate::read::machine::sketch::Sketch;
use crate::read::note::Note;

pub(super) fn not_finite(structure: Node<'_, '_>, kind: &str) -> InputError {
    let name = match kind {
        "pda" => "a pushdown automaton".to_owned(),
        "turing" | "turingbb" | "block_tm" => "a Turing machine".to_owned(),
        "mealy" | "mealy_machine" => "a Mealy transducer".to_owned(),
        "moore" | "moore_machine" => "a Moore transducer".to_owned(),
        "grammar" => "a grammar".to_owned(),
        other => format!("of the type {}", excerpt(other)),
    };
    fault(structure, format!("this is {name}, not a finite automaton"))
}

/// A label is a word, or a range such as `[0-9]`, which stands for a move on each letter.
pub(super) fn add_transition(
    source: &str,
    label: &str,
    target: &str,
    sketch: &mut Sketch<'_>,
) -> Result<(), Error> {
    if let ['[', low, '-', high, ']'] = label.chars().take(6).collect::<Vec<_>>()[..]
        && low <= high
    {
        return Ok((low..=high)
            .try_for_each(|letter| sketch.add_move(source, &letter.to_string(), target))?);
    }
    sketch.doubt_epsilon(label);
    if label.chars().nth(1).is_some()
        && (label.contains([',', '|', '+', ' ']) || label.starts_with('['))
    {
        let doubt = "was read as one word, letter by letter; for a choice, give each letter its own transition";
        sketch.note(Note::warning("label", format!("the label {} {doubt}", excerpt(label))));
    }
    Ok(sketch.add_move(source, label, target)?)
}

pub(super) fn children<'a, 't>(
    node: Node<'a, 't>,
    name: &str,
) -> impl Iterator<Item = Node<'a, 't>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

pub(super) fn content(node: Node<'_, '_>, name: &str) -> Option<String> {
    let pieces = children(node, name).next()?.children().filter(Node::is_text);
    Some(pieces.filter_map(|piece| piece.text()).collect())
}

pub(super) fn fault(node: Node<'_, '_>, message: impl Into<String>) -> InputError {
    InputError::on_line(node.document().text_pos_at(node.range().start).row as usize, message)
}
