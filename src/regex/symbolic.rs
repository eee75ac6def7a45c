//! A regex whose letters are symbols: `"ctrl+k" (up | down)+`.

use itertools::Itertools;

use super::MAX_LENGTH;
use super::expr::{Binding, ExprId, Exprs, Node};
use crate::base::symbols::{Symbols, quoted};
use crate::base::text::MAX_BRACKETS;

impl Exprs {
    /// `None` if it is too long, or too deep to be read back.
    pub(super) fn render_symbols(&self, id: ExprId, symbols: &Symbols) -> Option<String> {
        let mut printer = Printer { exprs: self, symbols, text: String::new() };
        printer.push(id, Binding::Union, 0)?;
        Some(printer.text).filter(|text| text.chars().count() <= MAX_LENGTH)
    }
}

struct Printer<'a> {
    exprs: &'a Exprs,
    symbols: &'a Symbols,
    text: String,
}

impl Printer<'_> {
    fn push(&mut self, id: ExprId, place: Binding, brackets: usize) -> Option<()> {
        let node = &self.exprs[id].node;
        let own = match node {
            Node::Letters(letters) if letters.len() > 1 => Binding::Union,
            _ => node.bindings().0,
        };
        let brackets = brackets + usize::from(own < place);
        if brackets > MAX_BRACKETS || self.text.len() > 4 * MAX_LENGTH {
            return None;
        }
        self.text.extend((own < place).then_some('('));
        for (index, &part) in node.parts().iter().enumerate() {
            if index > 0 {
                self.text += if own == Binding::Union { " | " } else { " " };
            }
            self.push(part, node.bindings().1, brackets)?;
        }
        match node {
            Node::Epsilon => self.text.push('ε'),
            Node::Letters(letters) => {
                self.text +=
                    &letters.iter().map(|letter| quoted(self.symbols.name(letter))).join(" | ")
            }
            Node::Repeat(power) => self.text += &power.operator(),
            Node::Concat(_) | Node::Union(_) => {}
        }
        self.text.extend((own < place).then_some(')'));
        Some(())
    }
}
