//! Expressions as textbooks write them: `(a + b)*c^3 + ε`.

use regex_syntax::hir::Hir;

use super::cursor::{Cursor, Parsed};

const UNION: &str = "+|∪";

pub(super) fn parse(cursor: &mut Cursor<'_>) -> Parsed {
    let tree = union(cursor)?;
    match cursor.peek() {
        None => Ok(tree),
        Some(_) => Err(cursor.error("this bracket was never opened")),
    }
}

fn union(cursor: &mut Cursor<'_>) -> Parsed {
    let mut terms = vec![product(cursor)?];
    while cursor.eat(UNION) {
        terms.push(product(cursor)?);
    }
    Ok(Hir::alternation(terms))
}

fn product(cursor: &mut Cursor<'_>) -> Parsed {
    let mut factors = Vec::new();
    let goes_on = |next: char| next != ')' && !UNION.contains(next);
    while factors.is_empty() || cursor.eat("·") || cursor.peek().is_some_and(goes_on) {
        let factor = if cursor.peek() == Some('(') {
            cursor.bracketed(")", union)?
        } else if cursor.eat("∅") {
            Hir::fail()
        } else {
            cursor.letter("+|∪*∗)·{}")?
        };
        factors.push(cursor.powers(factor, "*∗")?);
    }
    Ok(Hir::concat(factors))
}
