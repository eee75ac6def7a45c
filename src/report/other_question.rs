//! Advice for users of `check`, `factor` and `pair` who probably meant to ask `ambiguity` or `fields`.
//!
//! Those three commands see only a language, whereas programmers ask about the parts of a regex as it is
//! written. The tests here guess from the look of the regex, and never change an answer.

use itertools::Itertools;
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, ClassSet, ClassSetItem, RepetitionKind, RepetitionRange};

use crate::base::advice::{Remedy, advice};
use crate::language::Language;
use crate::read::Source;

/// A longer expression was hardly written by hand.
const MAX_BYTES: usize = 10_000;

/// A range is wide if it has at least as many letters as `0-9`.
const WIDE_RANGE: usize = 10;

pub(super) fn after_check(z: &Source) -> Option<Remedy> {
    let is_suspect = |part: &Ast| {
        repeated_body(part).is_some_and(|body| {
            has_part(body, is_wide_class)
                || has_part(body, has_variable_count)
                || has_part(body, is_union_that_may_overlap)
        })
    };
    has_part(&parsed(z)?, is_suspect).then_some(advice!(
        "This answer is about messages, which are words of Z written one after another. To ask whether the regex itself can match a word in two ways, or be slow to match, use " {"ambiguity"}
    ))
}

pub(super) fn after_factor(z: &Source) -> Option<Remedy> {
    let regex = parsed(z)?;
    let Ast::Concat(product) = &regex else { return None };
    let groups = product.asts.iter().filter(|factor| has_part(factor, is_group)).count();
    (groups > 1 && has_part(&regex, is_wide_class)).then_some(advice!(
        "This answer ignores the groups of the regex. To ask whether each text splits into those groups in one way, give them to " {"fields"}
    ))
}

pub(super) fn after_pair(sides: &[Source]) -> Option<Remedy> {
    let is_like_a_field = |side: &Source| {
        side.language().built().is_some_and(Language::has_empty_word)
            || parsed(side).is_some_and(|regex| has_part(&regex, is_wide_class))
    };
    sides.iter().any(is_like_a_field).then_some(advice!(
        "An alternative code is about words of X and Y that alternate in a message. To ask whether one record splits into its fields in one way, use " {"fields"}
    ))
}

/// The parser limits the depth of the tree, and so that of the recursion below.
fn parsed(source: &Source) -> Option<Ast> {
    let text = source.expression().filter(|text| source.is_regex && text.len() <= MAX_BYTES)?;
    Parser::new().parse(text).ok()
}

/// Whether a regex, or any part of it, passes a test.
fn has_part(regex: &Ast, test: fn(&Ast) -> bool) -> bool {
    test(regex)
        || match regex {
            Ast::Repetition(repetition) => has_part(&repetition.ast, test),
            Ast::Group(group) => has_part(&group.ast, test),
            Ast::Alternation(union) => union.asts.iter().any(|part| has_part(part, test)),
            Ast::Concat(product) => product.asts.iter().any(|part| has_part(part, test)),
            _ => false,
        }
}

fn is_group(regex: &Ast) -> bool {
    matches!(regex, Ast::Group(_))
}

/// The body of a count that has a choice of rounds, and allows more than one.
fn repeated_body(regex: &Ast) -> Option<&Ast> {
    let Ast::Repetition(repetition) = regex else { return None };
    let is_repeated = has_variable_count(regex) && repetition.op.kind != RepetitionKind::ZeroOrOne;
    is_repeated.then_some(&*repetition.ast)
}

fn has_variable_count(regex: &Ast) -> bool {
    let Ast::Repetition(repetition) = regex else { return false };
    !matches!(repetition.op.kind, RepetitionKind::Range(RepetitionRange::Exactly(_)))
}

/// Whether it is a union whose branches do not plainly begin with different letters.
fn is_union_that_may_overlap(regex: &Ast) -> bool {
    let Ast::Alternation(union) = regex else { return false };
    union.asts.iter().filter_map(first_letter).unique().count() < union.asts.len()
}

fn first_letter(regex: &Ast) -> Option<char> {
    match regex {
        Ast::Literal(literal) => Some(literal.c),
        Ast::Group(group) => first_letter(&group.ast),
        Ast::Concat(product) => first_letter(product.asts.first()?),
        _ => None,
    }
}

/// Whether it is a class such as `.`, `\w` or `[a-z]`, which programs use and papers on codes do not.
fn is_wide_class(regex: &Ast) -> bool {
    match regex {
        Ast::Dot(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) => true,
        Ast::ClassBracketed(class) => match &class.kind {
            ClassSet::Item(item) => class.negated || is_wide_item(item),
            ClassSet::BinaryOp(_) => true,
        },
        _ => false,
    }
}

fn is_wide_item(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => false,
        ClassSetItem::Range(range) => (range.start.c..=range.end.c).nth(WIDE_RANGE - 1).is_some(),
        ClassSetItem::Union(union) => union.items.iter().any(is_wide_item),
        _ => true,
    }
}
