//! Negated classes, made safe at the gap of the surrogates.
//!
//! regex-syntax negates a class by taking what lies between its ranges. Between a range that ends
//! at U+D7FF and one that starts at U+E000 there is nothing, but it takes those two letters. Its
//! difference of classes has no such fault, so `[^S]` is rewritten as `[all--S]`.

use std::mem::replace;

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem,
    ClassSetRange, ClassUnicode, Literal, LiteralKind, Span,
};

pub(super) fn rewrite(tree: &mut Ast) {
    match tree {
        Ast::ClassUnicode(class) if class.is_negated() => {
            *tree = Ast::class_bracketed(all_but_named(class));
        }
        Ast::ClassBracketed(class) => _ = rewrite_brackets(class),
        Ast::Repetition(repetition) => rewrite(&mut repetition.ast),
        Ast::Group(group) => rewrite(&mut group.ast),
        Ast::Alternation(choice) => choice.asts.iter_mut().for_each(rewrite),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(rewrite),
        _ => {}
    }
}

/// Like the two below, tells whether the class may have a bound at the gap. One that cannot is
/// left alone, since folding the case of all letters is slow.
fn rewrite_brackets(class: &mut ClassBracketed) -> bool {
    let may_touch_gap = rewrite_set(&mut class.kind);
    if class.negated && may_touch_gap {
        let inside = replace(&mut class.kind, ClassSet::Item(ClassSetItem::Empty(class.span)));
        *class = all_but(inside, class.span);
    }
    may_touch_gap
}

fn rewrite_set(set: &mut ClassSet) -> bool {
    match set {
        ClassSet::Item(item) => rewrite_item(item),
        ClassSet::BinaryOp(sides) => rewrite_set(&mut sides.lhs) | rewrite_set(&mut sides.rhs),
    }
}

fn rewrite_item(item: &mut ClassSetItem) -> bool {
    match item {
        ClassSetItem::Literal(last) | ClassSetItem::Range(ClassSetRange { end: last, .. }) => {
            last.c >= '\u{D7FF}'
        }
        ClassSetItem::Unicode(class) => {
            if class.is_negated() {
                *item = ClassSetItem::Bracketed(Box::new(all_but_named(class)));
            }
            true
        }
        ClassSetItem::Bracketed(class) => rewrite_brackets(class),
        ClassSetItem::Union(union) => {
            union.items.iter_mut().map(rewrite_item).filter(|&may| may).count() > 0
        }
        ClassSetItem::Empty(_) | ClassSetItem::Ascii(_) | ClassSetItem::Perl(_) => false,
    }
}

fn all_but_named(negated: &ClassUnicode) -> ClassBracketed {
    let positive = ClassUnicode { negated: !negated.negated, ..negated.clone() };
    all_but(ClassSet::Item(ClassSetItem::Unicode(positive)), negated.span)
}

fn all_but(set: ClassSet, span: Span) -> ClassBracketed {
    let [start, end] = ['\0', char::MAX].map(|c| Literal { span, kind: LiteralKind::Verbatim, c });
    let all = ClassSet::Item(ClassSetItem::Range(ClassSetRange { span, start, end }));
    let kind = ClassSetBinaryOpKind::Difference;
    let difference = ClassSetBinaryOp { span, kind, lhs: Box::new(all), rhs: Box::new(set) };
    ClassBracketed { span, negated: false, kind: ClassSet::BinaryOp(difference) }
}
