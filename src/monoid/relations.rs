//! A presentation of the monoid.

use super::{IDENTITY, Monoid};

impl Monoid {
    /// The defining relations `(u, v)`, which say that u and v are in one class.
    ///
    /// Each v is the least word of its class, and each u is a word that is not, though all its
    /// proper factors are. So rewriting u to v, in any order, takes every word to its class's
    /// name. The relations between single letters that act alike come first.
    pub fn relations(&self) -> impl Iterator<Item = (String, String)> + '_ {
        let alphabet = self.language.grouping();
        let twins = alphabet.labels().flat_map(move |label| {
            let name = self.class(self.step(IDENTITY, label)).word();
            let others = alphabet.groups()[label].iter().skip(1);
            others.map(move |letter| (alphabet.name(letter).into(), name.clone()))
        });

        // The class of each least word without its first letter.
        let tails =
            self.fold(None, |tail, label| Some(tail.map_or(IDENTITY, |t| self.step(t, label))));
        let is_least = move |class, label| {
            let product = self.step(class, label);
            product != IDENTITY && self.cayley.origin(product) == (class, label)
        };
        let products = self.ids().flat_map(move |class| alphabet.labels().map(move |s| (class, s)));
        let minimal = products.filter(move |&(class, label)| {
            !is_least(class, label) && tails[class].is_none_or(|tail| is_least(tail, label))
        });
        twins.chain(minimal.map(move |(class, label)| {
            let left = alphabet.script().join([self.class(class).word(), alphabet.spell(&[label])]);
            (left, self.class(self.step(class, label)).word())
        }))
    }
}
