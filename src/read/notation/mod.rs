//! Expressions. Each notation parses to regex-syntax's tree, and one compiler serves them all.

mod ascii;
mod assertions;
mod classes;
mod compile;
mod cursor;
mod dialect;
mod dispatch;
mod negation;
pub(super) mod pasted;
pub(super) mod paths;
mod regex;
pub(super) mod route;
mod rules;
mod scanner;
mod sets;
mod signs;
mod special;
mod symbolic;
mod textbook;
mod written;

use std::sync::Arc;

use regex_syntax::hir::{Hir, Look};

pub(super) use self::regex::{read_class, read_folded_class};
pub(super) use self::sets::repeat_in_set;
use self::special::{Special, Specials};
pub(super) use self::symbolic::read_symbols;
use super::doubts;
use super::kind::{Router, Syntax};
use super::note::Note;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::letters::Letters;
use crate::automaton::nfa::Nfa;
use crate::base::advice::advice;
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::case::fold;
use crate::base::error::{Error, InputError};
use crate::base::speller::Speller;
use crate::base::text::{MAX_DEPTH, outside_alphabet};
use crate::language::LazyLanguage;
use crate::pattern::{InContext, Matching, WrittenRegex};

/// The kind of the warning that the assertions of a regex leave it no word.
pub(super) const NO_WORD: &str = "empty";

const PARSING: &str = "parsing the expression";

/// What the user has said about an expression.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope<'a> {
    pub(super) alphabet: Option<&'a Letters>,
    pub(super) folds_case: bool,
    pub(super) router: Option<Router>,
    /// Whether some route of the question begins with an HTTP method. Then all words do.
    pub(super) has_methods: bool,
    /// Whether a regex stands for the texts that contain a match.
    pub(super) is_search: bool,
    pub(super) is_ascii: bool,
    /// A further sign for the empty word, in textbook notation.
    pub(super) epsilon: Option<&'a str>,
    /// Whether the expression is a row of a list of patterns.
    pub(super) is_row: bool,
    /// Whether a regex keeps its branches and their order, and is not compiled.
    pub(super) is_as_written: bool,
}

impl Scope<'_> {
    /// The complaint about a letter, if it is outside the chosen alphabet.
    fn stray(self, letter: char) -> Option<String> {
        let letter = if self.folds_case { fold(letter) } else { letter };
        self.alphabet
            .filter(|alphabet| !alphabet.contains(letter))
            .map(|_| outside_alphabet(letter))
    }

    fn folded(self, name: String) -> String {
        if self.folds_case { name.chars().map(fold).collect() } else { name }
    }
}

pub(super) struct Compiled {
    pub(super) language: LazyLanguage,
    /// Whether it has Σ or a complement, and no alphabet was chosen to give them their meaning.
    pub(super) is_alphabet_open: bool,
    pub(super) matching: Matching,
}

impl Compiled {
    fn new(
        groups: Alphabet,
        nfa: Nfa,
        chosen: Option<Letters>,
        specials: &Specials,
        notes: &mut Vec<Note>,
    ) -> Self {
        let is_alphabet_open = specials.needs_alphabet && chosen.is_none();
        notes.extend(is_alphabet_open.then(|| inferred_alphabet(&groups)));
        let chosen = chosen.or(is_alphabet_open.then(|| groups.letters()));
        let language = LazyLanguage::new(groups, nfa, chosen);
        Self { language, is_alphabet_open, matching: Matching::default() }
    }
}

/// Says which letters Σ and complements were taken over.
pub(super) fn inferred_alphabet(alphabet: &Alphabet) -> Note {
    const SHOWN: usize = 12;
    let all = alphabet.letters();
    let names = all.iter().map(|letter| alphabet.name(letter));
    let letters = Speller::new(alphabet.script()).set(names, SHOWN);
    let kind = Note::INFERRED_ALPHABET;
    match all.len() {
        0 => Note::warning(kind, "no letter occurs, so the alphabet Σ is empty"),
        1 => {
            Note::warning(kind, format!("the alphabet Σ is the one letter that occurs, {letters}"))
        }
        _ => Note::new(kind, format!("the alphabet Σ is the letters that occur, {letters}")),
    }
    .advising(advice!(["alphabet" "LETTERS"] " chooses another"))
}

/// Reads a normalized expression. Without a `syntax`, it is a regex unless it is plainly a pasted list.
pub(super) fn read(
    text: &str,
    syntax: Option<Syntax>,
    scope: Scope<'_>,
    notes: &mut Vec<Note>,
    budget: &Budget,
) -> Result<Compiled, Error> {
    require_room_to_parse(text, budget)?;
    let mut specials = Specials::default();
    let tree = dispatch::parse(text, syntax, scope, &mut specials, notes)?;
    let (groups, nfa) =
        compile::compile((&tree, &specials), scope.alphabet, scope.folds_case, budget)?;
    let has_assertions = specials.all.iter().any(|part| matches!(part, Special::Assertion { .. }));
    if has_assertions && nfa.acceptor(budget)?.final_states().next().is_none() {
        let error = InputError::new(
            "its anchors and assertions can never hold, so the regex matches no word",
        );
        if syntax.is_none() && !scope.is_row && doubts::is_enclosed(text) {
            return Err(doubts::explain(text, error, None).into());
        }
        notes.push(Note::warning(NO_WORD, error.message()));
    }
    let compiled = Compiled::new(groups, nfa, scope.alphabet.cloned(), &specials, notes);
    Ok(Compiled { matching: matching(text, syntax, scope, specials), ..compiled })
}

/// Reads a regex as it is written. `syntax` is `None` unless the user chose that of regexes.
pub(super) fn read_as_written(
    text: &str,
    syntax: Option<Syntax>,
    scope: Scope<'_>,
    notes: &mut Vec<Note>,
    budget: &Budget,
) -> Result<WrittenRegex, Error> {
    require_room_to_parse(text, budget)?;
    budget.meter(PARSING).tick(text.len())?;
    let scope = Scope { is_as_written: true, ..scope };
    Ok(WrittenRegex::new(text, dispatch::parse_as_written(text, syntax, scope, notes)?))
}

/// A tree is far larger than its text, above all where a class is named.
fn require_room_to_parse(text: &str, budget: &Budget) -> Result<(), Limit> {
    let named =
        text.split('\\').skip(1).filter(|rest| rest.starts_with(['w', 'W', 'p', 'P', 'd', 'D']));
    let bytes = text.len().saturating_add(16 * named.count()).saturating_mul(128);
    budget.meter(PARSING).hold(Stock::Bytes, bytes)
}

/// How the expression acts as a rule among others.
fn matching(text: &str, syntax: Option<Syntax>, scope: Scope<'_>, specials: Specials) -> Matching {
    let syntax = syntax.unwrap_or_default();
    let mut matching = Matching {
        effect: syntax.is_for_paths().then(|| paths::effect(text, syntax)),
        is_unordered: syntax == Syntax::Route
            && scope.router.is_some_and(|router| !router.matches_in_order()),
        is_search: scope.is_search && syntax == Syntax::Regex,
        folds_case: scope.folds_case,
        ..Matching::default()
    };
    if let Some(tree) = specials.with_assertions.filter(|_| !scope.is_search) {
        let properties = tree.properties();
        let is_anchored = properties.look_set_prefix().contains(Look::Start)
            && properties.look_set_suffix().contains(Look::End);
        matching.has_look_around = specials.has_look_around && !is_anchored;
        matching.has_word_boundary = properties.look_set().contains_word();
        matching.in_context = Some(in_context(tree, scope.folds_case));
    }
    matching
}

fn in_context(tree: Hir, folds_case: bool) -> InContext {
    InContext(Arc::new(move |letters: &Letters, budget: &Budget| {
        let mut specials = Specials::default();
        let lowered = assertions::lower_in_context(&tree, &mut specials);
        let compiled =
            compile::compile_in_context((&lowered, &specials), letters, folds_case, budget);
        compiled.map_err(|error| match error {
            Error::Limit(limit) => limit,
            error => Limit::beyond_capacity(error.to_string()),
        })
    }))
}

fn too_deep() -> String {
    format!("the expression is nested more than {MAX_DEPTH} levels deep")
}
