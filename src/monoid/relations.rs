//! A presentation of the monoid.

use super::{IDENTITY, Monoid};

impl Monoid {
    /// The defining relations `(u, v)`, which say that u and v are in one class.
    ///
    /// Each v is the least word of its class, and each u is a word that is not, though all its
    /// proper factors are. So rewriting u to v, in any order, takes every word to its class's
    /// name. The relations between single letters that act alike come first.
    pub fn relations(&self) -> impl Iterator<Item = (String, String)> + '_ {
        let alphabet = self.language.classes();
        let twins = alphabet.symbols().flat_map(move |symbol| {
            let name = self.class(self.step(IDENTITY, symbol)).word();
            let others = alphabet.classes()[symbol].iter().skip(1);
            others.map(move |letter| (letter.to_string(), name.clone()))
        });

        // The class of each least word without its first letter.
        let tails =
            self.fold(None, |tail, symbol| Some(tail.map_or(IDENTITY, |t| self.step(t, symbol))));
        let is_least = move |class, symbol| {
            let product = self.step(class, symbol);
            product != IDENTITY && self.cayley.origin(product) == (class, symbol)
        };
        let products =
            self.ids().flat_map(move |class| alphabet.symbols().map(move |s| (class, s)));
        let minimal = products.filter(move |&(class, symbol)| {
            !is_least(class, symbol) && tails[class].is_none_or(|tail| is_least(tail, symbol))
        });
        twins.chain(minimal.map(move |(class, symbol)| {
            let mut left = self.class(class).word();
            left.push(alphabet.least(symbol));
            (left, self.class(self.step(class, symbol)).word())
        }))
    }
}
