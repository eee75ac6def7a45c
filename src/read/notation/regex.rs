//! Regexes, through regex-syntax.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, AssertionKind, Ast, ClassBracketed, ClassSet, ClassSetItem, Span};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::Translator;

use super::compile::letters_of;
use super::{MAX_DEPTH, negation, stray, too_deep};
use crate::automaton::letters::Letters;
use crate::base::error::{Hint, InputError};
use crate::base::text::shortened;
use crate::read::note::Note;

pub(super) fn parse(
    text: &str,
    alphabet: Option<&Letters>,
    notes: &mut Vec<Note>,
) -> Result<Hir, InputError> {
    let mut parser = ParserBuilder::new().nest_limit(MAX_DEPTH as u32).build();
    let mut tree = parser.parse(text).map_err(|error| syntax_error(text, &error))?;
    let mut inspection = Inspection { text, alphabet, written: Vec::new() };
    inspection.visit(&tree, true, true)?;
    notes.extend(inspection.dropped_letters());
    negation::rewrite(&mut tree);
    notes.extend(
        textbook_habit(text).map(|habit| Note::new("textbook", habit).with_hint(Hint::Textbook)),
    );
    let translation = Translator::new().translate(text, &tree);
    translation.map_err(|error| fault(text, error.span(), error.kind().to_string()))
}

/// The letters of one class, such as `[a-z]`.
pub(crate) fn read_class(text: &str) -> Result<Letters, InputError> {
    letters_of(&parse(text, None, &mut Vec::new())?)
        .ok_or_else(|| InputError::at(text, 0..text.len(), "this is not one class of letters"))
}

fn fault(text: &str, span: &Span, message: impl Into<String>) -> InputError {
    InputError::at(text, span.start.offset..span.end.offset, message)
}

fn syntax_error(text: &str, error: &ast::Error) -> InputError {
    let message = match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => too_deep(),
        ast::ErrorKind::DecimalInvalid => format!("a count is at most {}", u32::MAX),
        kind => kind.to_string(),
    };
    fault(text, error.span(), message)
}

/// Looks for what parses as a regex but makes no sense for a language of whole words.
struct Inspection<'a> {
    text: &'a str,
    alphabet: Option<&'a Letters>,
    /// The ranges that are written out in classes that are not negated.
    written: Vec<(char, char)>,
}

impl Inspection<'_> {
    /// `first` and `last` tell whether no letter can come before or after this part.
    fn visit(&mut self, tree: &Ast, first: bool, last: bool) -> Result<(), InputError> {
        match tree {
            Ast::Assertion(assertion) => self.assertion(assertion, first, last),
            Ast::Literal(literal) => stray(literal.c, self.alphabet)
                .map_or(Ok(()), |message| Err(fault(self.text, &literal.span, message))),
            Ast::Repetition(repetition) => self.visit(&repetition.ast, false, false),
            Ast::ClassBracketed(class) => {
                self.note_written(class);
                Ok(())
            }
            Ast::Group(group) => self.visit(&group.ast, first, last),
            Ast::Alternation(choice) => {
                choice.asts.iter().try_for_each(|branch| self.visit(branch, first, last))
            }
            Ast::Concat(concat) => {
                let reads = |part: &Ast| !matches!(part, Ast::Assertion(_) | Ast::Flags(_));
                let opening = concat.asts.iter().position(reads).unwrap_or(usize::MAX);
                let closing = concat.asts.iter().rposition(reads).unwrap_or(0);
                concat.asts.iter().enumerate().try_for_each(|(at, part)| {
                    self.visit(part, first && at <= opening, last && at >= closing)
                })
            }
            _ => Ok(()),
        }
    }

    fn note_written(&mut self, class: &ClassBracketed) {
        let items = match &class.kind {
            _ if class.negated => return,
            ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
            ClassSet::Item(item) => std::slice::from_ref(item),
            ClassSet::BinaryOp(_) => return,
        };
        for item in items {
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
        let dropped = Letters::from_ranges(self.written).minus(self.alphabet?);
        let letters = shortened(&dropped.to_string(), 40);
        let message =
            format!("a class names {letters}, which the alphabet lacks, so that was left out");
        (!dropped.is_empty()).then(|| Note::warning("alphabet", message))
    }

    fn assertion(
        &self,
        assertion: &ast::Assertion,
        first: bool,
        last: bool,
    ) -> Result<(), InputError> {
        let error = |message| fault(self.text, &assertion.span, message);
        match assertion.kind {
            AssertionKind::StartLine | AssertionKind::StartText if first => Ok(()),
            AssertionKind::EndLine | AssertionKind::EndText if last => Ok(()),
            AssertionKind::StartLine => Err(error(
                r"in a regex, ^ is an anchor: write a power as a{3}, and the letter as \^",
            )
            .with_hint(Hint::Textbook)),
            AssertionKind::EndLine => {
                Err(error(r"in a regex, $ is an anchor: write the letter as \$"))
            }
            _ => Err(error("a regex here matches whole words, so leave this assertion out")),
        }
    }
}

/// A sign that a textbook expression was given as a regex.
fn textbook_habit(text: &str) -> Option<&'static str> {
    if text.contains(['[', '\\']) {
        return None;
    }
    let letters: Vec<_> = text.chars().collect();
    let mut depth = 0;
    let plus_as_union = !text.contains(['|', '?', '{'])
        && letters.windows(3).any(|around| {
            let [before, letter, after] = [around[0], around[1], around[2]];
            depth += i64::from(before == '(') - i64::from(before == ')');
            letter == '+'
                && after != ')'
                && (depth > 0 || before == after || before == ' ' || after == ' ')
        });
    let is_greek = |letter: &char| ('Ά'..='ώ').contains(letter) && !"ελ".contains(*letter);
    if plus_as_union {
        Some("read as a regex, in which + means \"one or more\" and a space is a letter")
    } else if text.contains(['ε', 'ϵ', 'λ', '∅']) && !letters.iter().any(is_greek) {
        Some("read as a regex, in which ε, λ and ∅ are ordinary letters")
    } else {
        None
    }
}
