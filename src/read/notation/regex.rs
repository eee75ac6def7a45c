//! Regexes, through regex-syntax.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, AssertionKind, Ast, ClassBracketed, ClassSetItem, Span};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Dot, Hir, Repetition};

use super::compile::letters_of;
use super::dialect::Rewritten;
use super::special::Specials;
use super::{Scope, ascii, assertions, classes, negation, too_deep};
use crate::automaton::letters::Letters;
use crate::base::advice::advice;
use crate::base::error::{Hint, InputError};
use crate::base::text::{MAX_DEPTH, excerpt, shortened};
use crate::read::note::Note;

pub(super) fn parse(
    text: &str,
    scope: Scope<'_>,
    specials: &mut Specials,
    notes: &mut Vec<Note>,
) -> Result<Hir, InputError> {
    let (tree, regex) = syntax_tree(text, scope, notes)?;
    let translation = TranslatorBuilder::new()
        .case_insensitive(scope.folds_case)
        .build()
        .translate(&regex.text, &tree);
    let tree =
        translation.map_err(|error| fault(&regex, error.span(), error.kind().to_string()))?;
    let tree = if scope.is_search { within_any_text(tree) } else { tree };
    let has_assertions = regex.has_assertions || !tree.properties().look_set().is_empty();
    Ok(if has_assertions { assertions::lower(&tree, specials) } else { tree })
}

/// The tree of a regex before anything is merged, and the rewritten text that its spans refer to.
pub(super) fn syntax_tree<'t>(
    text: &'t str,
    scope: Scope<'_>,
    notes: &mut Vec<Note>,
) -> Result<(Ast, Rewritten<'t>), InputError> {
    let parse = |has_flat_classes| {
        let regex = Rewritten::of(text, has_flat_classes, scope.is_as_written)?;
        let tree = ParserBuilder::new().nest_limit(MAX_DEPTH as u32).build().parse(&regex.text);
        Ok((tree.map_err(|error| syntax_error(&regex, &error))?, regex))
    };
    // What the regex crate refuses may be a class of Python's. A text that is nested too deeply is not from Python.
    let (mut tree, mut regex) =
        parse(false).or_else(|error: InputError| match text.contains("[[[[") {
            true => Err(error),
            false => parse(true).map_err(|_| error),
        })?;
    notes.append(&mut regex.notes);
    let mut inspection = Inspection { regex: &regex, scope, written: Vec::new(), doubt: None };
    inspection.visit(&tree)?;
    notes.extend(inspection.doubt.take());
    notes.extend(inspection.dropped_letters());
    notes.extend(regex.anchor.filter(|_| !scope.is_search).map(anchor_note));
    if scope.folds_case && remove_case_flags(&mut tree) {
        let message = "the flag -i has no effect, since case is ignored in the whole input";
        notes.push(Note::warning("case-flag", message));
    }
    ascii::rewrite(&mut tree, scope.is_ascii);
    negation::rewrite(&mut tree);
    Ok((tree, regex))
}

/// The texts that contain a match. Assertions are lowered afterwards, so that they see the whole text.
fn within_any_text(tree: Hir) -> Hir {
    let sub = Box::new(Hir::dot(Dot::AnyChar));
    let any_text = Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub });
    Hir::concat(vec![any_text.clone(), tree, any_text])
}

/// An anchor suggests that the regex was written for a search.
fn anchor_note(anchor: &str) -> Note {
    let message = format!(
        "the regex has the anchor {}, but is not searched for within a text",
        excerpt(anchor)
    );
    Note::new("anchor", message)
        .advising(advice!(["search"] " takes the texts that contain a match"))
}

/// Removes each flag `i`, and tells whether one of them turned it off. Where all words are folded,
/// `(?-i)[^a]` would otherwise keep `A`, which the compiler then folds to `a`.
fn remove_case_flags(tree: &mut Ast) -> bool {
    let remove = |flags: &mut ast::Flags| {
        let flag = ast::Flag::CaseInsensitive;
        let is_off = flags.flag_state(flag) == Some(false);
        flags.items.retain(|item| item.kind != ast::FlagsItemKind::Flag(flag));
        is_off
    };
    let remove_in_each =
        |parts: &mut [Ast]| parts.iter_mut().map(remove_case_flags).filter(|&off| off).count() > 0;
    match tree {
        Ast::Flags(setting) => remove(&mut setting.flags),
        Ast::Group(group) => {
            let is_off = match &mut group.kind {
                ast::GroupKind::NonCapturing(flags) => remove(flags),
                _ => false,
            };
            remove_case_flags(&mut group.ast) || is_off
        }
        Ast::Repetition(repetition) => remove_case_flags(&mut repetition.ast),
        Ast::Alternation(choice) => remove_in_each(&mut choice.asts),
        Ast::Concat(concat) => remove_in_each(&mut concat.asts),
        _ => false,
    }
}

/// The letters of one class, such as `[a-z]`.
pub(crate) fn read_class(text: &str) -> Result<Letters, InputError> {
    read_folded_class(text, false)
}

/// If it `folds_case`, a letter stands for all its cases, so `[^a]` lacks `A` too.
pub(crate) fn read_folded_class(text: &str, folds_case: bool) -> Result<Letters, InputError> {
    let scope = Scope { folds_case, ..Scope::default() };
    letters_of(&parse(text, scope, &mut Specials::default(), &mut Vec::new())?)
        .ok_or_else(|| InputError::at(text, 0..text.len(), "this is not one class of letters"))
}

pub(super) fn fault(regex: &Rewritten<'_>, span: &Span, message: impl Into<String>) -> InputError {
    regex.fault(span.start.offset..span.end.offset, message)
}

fn syntax_error(regex: &Rewritten<'_>, error: &ast::Error) -> InputError {
    let message = match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => too_deep(),
        ast::ErrorKind::DecimalInvalid => format!("a count is at most {}", u32::MAX),
        kind => kind.to_string(),
    };
    fault(regex, error.span(), message)
}

/// Looks for letters outside the alphabet, for a power that would pass for an anchor, and for
/// classes that other engines read in another way.
struct Inspection<'a> {
    regex: &'a Rewritten<'a>,
    scope: Scope<'a>,
    /// The ranges that are written out in classes that are not negated.
    written: Vec<(char, char)>,
    /// The warning about the first doubtful class.
    doubt: Option<Note>,
}

impl Inspection<'_> {
    fn visit(&mut self, tree: &Ast) -> Result<(), InputError> {
        match tree {
            Ast::Literal(literal) => self
                .scope
                .stray(literal.c)
                .map_or(Ok(()), |message| Err(fault(self.regex, &literal.span, message))),
            Ast::Assertion(anchor) if anchor.kind == AssertionKind::StartLine => {
                self.require_no_power(&anchor.span)
            }
            Ast::Repetition(repetition) => self.visit(&repetition.ast),
            Ast::ClassBracketed(class) => {
                if self.doubt.is_none() {
                    self.doubt = classes::doubt(class, self.regex);
                }
                self.note_written(class);
                Ok(())
            }
            Ast::Group(group) => self.visit(&group.ast),
            Ast::Alternation(choice) => {
                choice.asts.iter().try_for_each(|branch| self.visit(branch))
            }
            Ast::Concat(concat) => concat.asts.iter().try_for_each(|part| self.visit(part)),
            _ => Ok(()),
        }
    }

    /// Refuses the `^` of `a^3` or `(ab)^*`.
    fn require_no_power(&self, span: &Span) -> Result<(), InputError> {
        let (before, after) =
            (&self.regex.text[..span.start.offset], &self.regex.text[span.end.offset..]);
        let is_in_flags = |next: char| next.is_alphabetic() || next == '-';
        let is_flag = before
            .rsplit_once("(?")
            .is_some_and(|(_, flags)| flags.trim_start_matches(is_in_flags) == ")");
        let has_base = before.ends_with(|last: char| last.is_alphanumeric() || last == ')')
            && !before.ends_with(r"\n")
            && !is_flag;
        if !has_base
            || !after.starts_with(|next: char| next.is_ascii_digit() || "{*+".contains(next))
        {
            return Ok(());
        }
        let error = fault(
            self.regex,
            span,
            r"in a regex, ^ is an anchor: write a power as a{3}, and the letter as \^",
        );
        // A textbook would read the other signs of a regex in another way.
        Err(if self.regex.text.contains(['[', '?', '.']) {
            error
        } else {
            error.with_hint(Hint::Textbook)
        })
    }

    fn note_written(&mut self, class: &ClassBracketed) {
        if class.negated {
            return;
        }
        for item in classes::items(class) {
            match item {
                ClassSetItem::Literal(letter) => self.written.push((letter.c, letter.c)),
                ClassSetItem::Range(range) => self.written.push((range.start.c, range.end.c)),
                ClassSetItem::Bracketed(inner) => self.note_written(inner),
                _ => {}
            }
        }
    }

    /// The warning about letters that a class names and the chosen alphabet lacks.
    fn dropped_letters(self) -> Option<Note> {
        let (alphabet, written) = (self.scope.alphabet?, Letters::from_ranges(self.written));
        let dropped =
            if self.scope.folds_case { written.folded() } else { written }.minus(alphabet);
        let letters = shortened(&dropped.to_string(), 40);
        let message = format!(
            "a class names {letters}, which the alphabet lacks, so those letters were left out"
        );
        (!dropped.is_empty()).then(|| Note::warning("alphabet", message))
    }
}
