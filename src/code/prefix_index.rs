//! An index of a list of words, which finds the words that are comparable with a text: those that
//! are prefixes of the text, and those of which the text is a prefix.
//!
//! The words are sorted, so those with a given prefix form a range. A trie leads from a prefix to its
//! range. It stops where only one word is left, which is then compared with the text directly, so
//! long words add no nodes unless they share long prefixes.
//!
//! Cost: a sort to build it. A query takes one binary search among the children of a node for each
//! letter of the text.

use std::ops::Range;

use crate::base::budget::{Limit, Meter, Stock};

/// Borrows its words, each of which has a value, such as its place in a list.
pub(crate) struct PrefixIndex<'w, Letter, Value> {
    /// In lexicographic order.
    words: Vec<(&'w [Letter], Value)>,
    /// The nodes of the trie in breadth-first order, so that the children of each form a range.
    prefixes: Vec<Prefix<Letter>>,
}

struct Prefix<Letter> {
    /// The last letter. The root has none.
    last: Option<Letter>,
    is_word: bool,
    /// The longer words that begin with this prefix. If it is a word itself, that word stands just before them.
    longer: Range<u32>,
    /// Empty unless there are at least two longer words.
    children: Range<u32>,
}

fn as_usize(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl<'w, Letter: Ord + Copy, Value: Copy> PrefixIndex<'w, Letter, Value> {
    /// The words must be distinct. The empty word is left out.
    pub(crate) fn new(
        words: impl Iterator<Item = (&'w [Letter], Value)>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Limit> {
        let mut words: Vec<_> = words.filter(|(word, _)| !word.is_empty()).collect();
        words.sort_unstable_by_key(|&(word, _)| word);
        let longer = 0..words.len() as u32;
        let mut prefixes = vec![Prefix { last: None, is_word: false, longer, children: 0..0 }];
        let (mut level, mut depth) = (0..1, 0);
        while !level.is_empty() {
            for parent in level.clone() {
                let (longer, first) = (as_usize(&prefixes[parent].longer), prefixes.len() as u32);
                if longer.len() < 2 {
                    continue;
                }
                let mut start = longer.start as u32;
                for group in words[longer].chunk_by(|one, other| one.0[depth] == other.0[depth]) {
                    let (word, end) = (group[0].0, start + group.len() as u32);
                    let is_word = word.len() == depth + 1;
                    let longer = start + u32::from(is_word)..end;
                    prefixes.push(Prefix {
                        last: Some(word[depth]),
                        is_word,
                        longer,
                        children: 0..0,
                    });
                    start = end;
                }
                prefixes[parent].children = first..prefixes.len() as u32;
            }
            meter.hold(Stock::Pairs, prefixes.len())?;
            (level, depth) = (level.end..prefixes.len(), depth + 1);
        }
        Ok(Self { words, prefixes })
    }

    /// The values of the words that are prefixes of `text`, the shortest first. `text` itself counts.
    pub(crate) fn prefixes_of(
        &self,
        text: &[Letter],
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Value>, Limit> {
        Ok(self.comparable_with(text, meter)?.0)
    }

    /// The [prefixes of](Self::prefixes_of) `text`, and the values of the words of which `text` is a
    /// proper prefix, in lexicographic order of the words. The caller counts the steps for the latter.
    pub(crate) fn comparable_with(
        &self,
        text: &[Letter],
        meter: &mut Meter<'_>,
    ) -> Result<
        (Vec<Value>, impl DoubleEndedIterator<Item = Value> + use<'_, 'w, Letter, Value>),
        Limit,
    > {
        let mut shorter = Vec::new();
        let mut prefix = &self.prefixes[0];
        let mut longer = &self.words[..];
        for &letter in text {
            if let [(word, value)] = longer {
                meter.tick(word.len().min(text.len()) / 32)?;
                shorter.extend(text.starts_with(word).then_some(*value));
                if word.len() <= text.len() || !word.starts_with(text) {
                    longer = &[];
                }
                break;
            }
            meter.tick(4)?;
            let children = &self.prefixes[as_usize(&prefix.children)];
            let Ok(child) = children.binary_search_by_key(&Some(letter), |child| child.last) else {
                longer = &[];
                break;
            };
            prefix = &children[child];
            if prefix.is_word {
                shorter.push(self.words[prefix.longer.start as usize - 1].1);
            }
            longer = &self.words[as_usize(&prefix.longer)];
        }
        Ok((shorter, longer.iter().map(|&(_, value)| value)))
    }
}
