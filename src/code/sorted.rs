//! One step of the test of Sardinas and Patterson on a list: the words that agree with a text.

use crate::base::budget::{Limit, Meter};

/// Non-empty words in lexicographic order, each with a name. They stand in for a trie.
pub(crate) struct Sorted<'w, Letter, Name>(Vec<(&'w [Letter], Name)>);

impl<'w, Letter: Ord, Name: Copy> Sorted<'w, Letter, Name> {
    pub(crate) fn new(words: impl Iterator<Item = (&'w [Letter], Name)>) -> Self {
        let mut words: Vec<_> = words.filter(|(word, _)| !word.is_empty()).collect();
        words.sort_unstable_by_key(|&(word, _)| word);
        Self(words)
    }

    /// The words that begin `text`, the shortest first, and then the longer ones that it begins.
    pub(crate) fn agreeing(
        &self,
        text: &[Letter],
        meter: &mut Meter<'_>,
    ) -> Result<(Vec<Name>, impl Iterator<Item = Name> + use<'_, 'w, Letter, Name>), Limit> {
        let (mut shorter, mut longer) = (Vec::new(), &self.0[..]);
        for (depth, letter) in text.iter().enumerate() {
            if let [] | [_] = longer {
                meter
                    .tick(longer.first().map_or(0, |(word, _)| word.len().min(text.len()) / 32))?;
                shorter.extend(
                    longer.first().filter(|(word, _)| text.starts_with(word)).map(|only| only.1),
                );
                longer = &longer[..longer.partition_point(|(word, _)| {
                    word.len() > text.len() && word.starts_with(text)
                })];
                break;
            }
            longer = &longer[longer.partition_point(|(word, _)| word[depth] < *letter)..];
            longer = &longer[..longer.partition_point(|(word, _)| word[depth] == *letter)];
            if let [(word, name), rest @ ..] = longer
                && word.len() == depth + 1
            {
                shorter.push(*name);
                longer = rest;
            }
            meter.tick(4)?;
        }
        Ok((shorter, longer.iter().map(|&(_, name)| name)))
    }
}
