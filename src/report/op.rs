//! `op`

use serde::Deserialize;

use super::Report;
use super::command::{Command, Description, Options, Product, Topic, one_or_two};
use super::show::{Show, ShowJson};
use crate::base::advice::advice;
use crate::base::budget::Budget;
use crate::base::error::{Error, InputError};
use crate::base::option::{Kind, OptionSpec, Place};
use crate::language::Morphism;
use crate::read::{Input, Note, Reader, Source};

/// A regular operation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Operation {
    /// A ∪ B
    #[default]
    Union,
    /// A ∩ B
    Intersect,
    /// A \ B
    Minus,
    /// The words over the alphabet that are not in A.
    Complement,
    /// AB
    Concat,
    /// A*
    Star,
    /// The words of A, written backward.
    Reverse,
    /// A⁻¹B
    LeftQuotient,
    /// AB⁻¹
    RightQuotient,
    /// The interleavings of a word of A and a word of B.
    Shuffle,
    /// The words that begin a word of A.
    Prefixes,
    /// The words that end a word of A.
    Suffixes,
    /// The words that occur in one piece in a word of A.
    Factors,
    /// The words of A, with any letters deleted.
    Subwords,
    /// h(A), for the morphism h of [`Op::map`].
    Image,
    /// h⁻¹(A), for the morphism h of [`Op::map`].
    Preimage,
}

/// Applies a regular operation.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Op {
    /// The operation.
    pub name: Operation,
    /// For an image or a preimage, the text of a [`Morphism`].
    pub map: Option<String>,
    /// How its result is shown.
    pub show: Show,
}

/// It has the options of `show`, which lie in an object of their own.
impl Options for Op {
    fn specs() -> Vec<OptionSpec> {
        let names = "union intersect minus complement concat star reverse left-quotient \
                     right-quotient shuffle prefixes suffixes factors subwords image preimage";
        let name =
            OptionSpec::new("name", Kind::choice(names), "The operation").at(Place::Required);
        let map = OptionSpec::new(
            "map",
            Kind::Text,
            "The morphism of image or preimage, as in a=ab,b=ba",
        )
        .called("LIST");
        let of_show =
            Show::specs().into_iter().map(|spec| OptionSpec { group: Some("show"), ..spec });
        [name, map].into_iter().chain(of_show).collect()
    }

    fn is_given(&self, key: &str) -> bool {
        if key == "map" { self.map.is_some() } else { self.show.is_given(key) }
    }
}

impl Command for Op {
    type Json = ShowJson;

    fn describe() -> Description {
        Description::new(Topic::Study, "Take a union, product, quotient, star, closure or image")
            .language("A", "A language: a regex, a {set}, @file or -")
            .input(
                OptionSpec::input(
                    "B",
                    "Another, for union, intersect, minus, concat, shuffle and the quotients",
                )
                .at(Place::Optional),
            )
            .remarks("left-quotient is A⁻¹B, and right-quotient is AB⁻¹.")
            .examples(&[
                "intersect 'a*b*' '(..)*'",
                "complement 'a*' --alphabet ab --as regex",
                "image 'x|yx' --map x=a,y=ab",
                "concat @x.txt @y.txt --as att | altre check -",
            ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let (a, b) = one_or_two(sources, budget)?;
        self.answer(&a, b.as_ref(), budget)
    }

    fn normalize(&mut self, reader: &Reader) {
        if let Some(text) = &mut self.map {
            reader.normalize_text(text);
        }
    }

    fn product(&mut self) -> Product<'_> {
        self.show.product()
    }

    fn idle_options(&self, sources: &[Source]) -> Vec<Note> {
        self.show.idle_options(sources)
    }
}

impl Op {
    /// Applies the operation. Only one that combines two languages takes a `b`.
    pub fn answer(&self, a: &Input, b: Option<&Input>, budget: &Budget) -> Result<Report, Error> {
        if self.map.is_some() && !matches!(self.name, Operation::Image | Operation::Preimage) {
            return Err(InputError::new("only image and preimage take a map").into());
        }
        let inputs = Vec::from_iter([a].into_iter().chain(b));
        let a = a.language();
        let result = match (self.name, b.map(Input::language)) {
            (Operation::Complement, None) => a.complement(budget),
            (Operation::Star, None) => a.star(budget),
            (Operation::Reverse, None) => a.reverse(budget),
            (Operation::Prefixes, None) => a.prefixes(budget),
            (Operation::Suffixes, None) => a.suffixes(budget),
            (Operation::Factors, None) => a.factors(budget),
            (Operation::Subwords, None) => a.subwords(budget),
            (Operation::Image, None) => Ok(a.image(&self.morphism()?, budget)?),
            (Operation::Preimage, None) => Ok(a.preimage(&self.morphism()?, budget)?),
            (Operation::Union, Some(b)) => a.union(b, budget),
            (Operation::Intersect, Some(b)) => a.intersect(b, budget),
            (Operation::Minus, Some(b)) => a.minus(b, budget),
            (Operation::Concat, Some(b)) => a.concat(b, budget),
            (Operation::Shuffle, Some(b)) => a.shuffle(b, budget),
            (Operation::LeftQuotient, Some(b)) => a.left_quotient(b, budget),
            (Operation::RightQuotient, Some(b)) => a.right_quotient(b, budget),
            (_, None) => return Err(InputError::new("this operation takes two languages").into()),
            (_, Some(_)) => return Err(InputError::new("this operation takes one language").into()),
        }?;
        let operands = inputs.iter().map(|input| input.language().clone()).collect();
        self.show.of(result, operands, &inputs, budget)
    }

    fn morphism(&self) -> Result<Morphism, InputError> {
        let Some(text) = &self.map else {
            let remedy = advice!(["map"] " gives each letter its image, as in a=ab,b=ba");
            return Err(InputError::new("this operation needs a map from letters to words")
                .advising(remedy));
        };
        text.parse()
    }
}
