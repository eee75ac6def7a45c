//! JFLAP's XML, for finite automata and regular expressions.

mod parts;
mod version8;

use std::fmt::Write;

use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use self::parts::{add_transition, children, content, fault, not_finite};
use super::LetterMove;
use super::sketch::{Sketch, unwritable};
use crate::automaton::dfa::Dfa;
use crate::automaton::graph::distances;
use crate::automaton::ids::START;
use crate::base::budget::Stock;
use crate::base::error::{Error, Hint, InputError};
use crate::base::text::{excerpt, shortened, visible};
use crate::read::note::Note;
use crate::read::{Syntax, notation};

pub(super) fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || (text.starts_with('<') && text.contains("</structure>"))
}

pub(super) fn read(text: &str, sketch: &mut Sketch<'_>) -> Result<(), Error> {
    // The tree takes some 70 bytes for each tag and each stretch of text.
    sketch.meter.hold(Stock::Bytes, text.matches('<').count().saturating_mul(32))?;
    require_plain(text)?;
    let document = Document::parse(text.trim_start()).map_err(|error| {
        let cause = visible(&shortened(&error.to_string(), 200));
        InputError::new(format!("this is not well-formed XML: {cause}"))
    })?;
    let root = document.root_element();
    let kind = content(root, "type").filter(|_| root.has_tag_name("structure"));
    match (kind.as_deref().map(str::trim), version8::subject(root)) {
        (Some("fa"), _) => read_automaton(root, sketch),
        (Some("re"), _) => read_expression(root, sketch),
        (Some(other), _) => Err(not_finite(root, other).into()),
        (None, Some((structure, "regex" | "re"))) => {
            version8::declare_alphabet(structure, sketch)?;
            read_expression(structure, sketch)
        }
        (None, Some((structure, kind))) => version8::read(structure, kind, sketch),
        (None, None) => Err(fault(root, "this XML is not from JFLAP: it has no structure type")
            .with_hint(Hint::Extract)
            .into()),
    }
}

/// In JFLAP's expressions `+` is union and `!` the empty word, and the only other signs are `*`
/// and brackets.
fn read_expression(structure: Node<'_, '_>, sketch: &mut Sketch<'_>) -> Result<(), Error> {
    let node = structure.descendants().find(|node| node.has_tag_name("expression"));
    let node = node.ok_or_else(|| fault(structure, "there is no <expression>"))?;
    let text = node.text().unwrap_or("").trim();
    if text.contains([' ', '|']) {
        sketch
            .note(Note::warning("label", "in JFLAP's expressions, a space and a bar are letters"));
    }
    let in_textbook = |sign: char| match sign {
        '+' | '*' | '(' | ')' | '∅' => sign.to_string(),
        '!' | 'λ' | 'ε' => "ε".into(),
        _ => format!("\\U{:08X}", u32::from(sign)),
    };
    let textbook: String =
        if text.is_empty() { "ε".into() } else { text.chars().map(in_textbook).collect() };
    let read = notation::read(
        &textbook,
        Some(Syntax::Textbook),
        notation::Scope::default(),
        &mut Vec::new(),
        sketch.budget,
    )
    .and_then(|compiled| Ok(compiled.language.build(sketch.budget)?.clone()));
    sketch.expression = Some(read.map_err(|error| match error {
        Error::Input(cause) => {
            fault(node, format!("in the expression {}: {}", excerpt(text), cause.message())).into()
        }
        limit => limit,
    })?);
    Ok(())
}

fn read_automaton(root: Node<'_, '_>, sketch: &mut Sketch<'_>) -> Result<(), Error> {
    let automaton = children(root, "automaton").next().unwrap_or(root);

    let (mut states, mut has_start) = (FxHashSet::default(), false);
    for state in children(automaton, "state") {
        let id = state.attribute("id").ok_or_else(|| fault(state, "a state has no id"))?.trim();
        if !states.insert(id) {
            return Err(fault(state, format!("two states have the id {}", excerpt(id))).into());
        }
        if children(state, "initial").next().is_some() {
            sketch.add_start(id)?;
            has_start = true;
        }
        if children(state, "final").next().is_some() {
            sketch.add_final(id)?;
        }
    }
    if !has_start {
        return Err(fault(automaton, "the automaton has no initial state").into());
    }
    for transition in children(automaton, "transition") {
        let state = |end| {
            let id = content(transition, end).unwrap_or_default().trim().to_owned();
            let unknown = || fault(transition, format!("<{end}> names no state: {}", excerpt(&id)));
            states.get(&*id).copied().ok_or_else(unknown)
        };
        let label = content(transition, "read").unwrap_or_default();
        add_transition(state("from")?, &label, state("to")?, sketch)?;
    }
    Ok(())
}

/// Refuses what would make the XML parser recurse deeply or compare attributes without end.
fn require_plain(text: &str) -> Result<(), InputError> {
    let (mut depth, mut rest) = (0usize, text);
    while let Some((_, tag)) = rest.split_once('<') {
        let asides = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((open, close)) = asides.into_iter().find(|(open, _)| tag.starts_with(open)) {
            rest = tag[open.len()..].split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let (mut quote, mut values) = (None, 0);
        let end = tag.find(|letter| {
            if quote.take_if(|open| *open == letter).is_some() {
                values += 1;
            } else if quote.is_none() && matches!(letter, '"' | '\'') {
                quote = Some(letter);
            }
            quote.is_none() && letter == '>'
        });
        let (tag, after) = tag.split_at(end.unwrap_or(tag.len()));
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        if depth > 32 || values > 32 {
            let line = text[..text.len() - rest.len()].lines().count().max(1);
            return Err(InputError::on_line(line, "this XML is too complex to be from JFLAP"));
        }
        rest = after;
    }
    Ok(())
}

pub(super) fn write<'a>(
    moves: impl Iterator<Item = LetterMove<'a>>,
    finals: &[usize],
    dfa: &Dfa,
) -> Result<String, InputError> {
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n  <type>fa</type>\n  <automaton>\n",
    );
    // JFLAP lays nothing out, so each state goes in the column of its distance from the start.
    let mut filled = FxHashMap::default();
    for (state, column) in distances(dfa, [START]).into_iter().enumerate() {
        let row = filled.entry(column).and_modify(|rows| *rows += 1).or_insert(0u64);
        let (x, y) = (80 + 140 * u64::from(column), 80 + 110 * *row);
        let initial = if state == START.index() { "<initial/>" } else { "" };
        let accepting = if finals.binary_search(&state).is_ok() { "<final/>" } else { "" };
        let _ = writeln!(
            text,
            "    <state id=\"{state}\" name=\"q{state}\">\
             <x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>"
        );
    }
    for (source, name, target) in moves {
        let letter = itertools::Itertools::exactly_one(name.chars())
            .map_err(|_| unwritable(&name, "JFLAP"))?;
        let label = match letter {
            '<' | '>' | '&' | ' ' | '\t' | '\n' | '\r' | '\x7F'..='\u{9F}' | '\u{2028}' => {
                format!("&#{};", u32::from(letter))
            }
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => return Err(unwritable(&name, "JFLAP")),
            _ => letter.to_string(),
        };
        let _ = writeln!(
            text,
            "    <transition><from>{source}</from><to>{target}</to>\
             <read>{label}</read></transition>"
        );
    }
    Ok(text + "  </automaton>\n</structure>\n")
}
