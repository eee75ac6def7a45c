//! Algorithm FIC, as Hien and Van published it, with ε left out of the set P.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::obstruction::{gcd, too_short};
use crate::budget::{Budget, Limit, Meter, Stock};
use crate::language::Language;
use crate::text::{brief, brief_set};

/// How FIC ended: the factors if there are any, and the reason in a sentence.
pub(super) type Conclusion = (Option<(Language, Language)>, String);

/// The lines of a trace, up to a limit.
pub(super) struct Trace {
    pub(super) lines: Vec<String>,
    on: bool,
}

impl Trace {
    const MAX_LINES: usize = 10_000;

    pub(super) fn new(on: bool) -> Self {
        Self { lines: Vec::new(), on }
    }

    fn say(&mut self, line: impl FnOnce() -> String) {
        if self.on {
            self.on = self.lines.len() < Self::MAX_LINES;
            self.lines.push(if self.on {
                line()
            } else {
                "… (the search goes on untraced)".into()
            });
        }
    }
}

fn set(words: &[&str]) -> String {
    brief_set(words, 24)
}

/// Runs FIC on a finite code. Subsets are made one at a time. Cost: exponential in the words.
pub(super) fn fic(z: &Language, trace: &mut Trace, budget: &Budget) -> Result<Conclusion, Limit> {
    if let Some(reason) = too_short(z) {
        trace.say(|| format!("Z is not of standard form. {reason}"));
        return Ok((None, reason));
    }
    let mut meter = budget.meter("running Algorithm FIC");
    meter.hold(Stock::States, z.small_size().map_or(usize::MAX, |size| size as usize))?;
    let (mut owned, mut bytes) = (Vec::new(), 0);
    for word in z.words() {
        bytes += word.len();
        meter.tick(word.len())?;
        meter.hold(Stock::Bytes, bytes)?;
        owned.push(word);
    }
    let words: Vec<&str> = owned.iter().map(String::as_str).collect();
    let (pair, reason) = match common_letter(&words) {
        Some((pair, side)) => {
            let reason = format!("All words {side} with one letter, which is a factor by itself.");
            trace.say(|| format!("Z is not of standard form. {reason}"));
            (Some(pair), reason)
        }
        None => {
            Run { members: words.iter().copied().collect(), words: &words, trace, meter }.run()?
        }
    };
    let Some((x, y)) = pair else { return Ok((None, reason)) };
    Ok((Some((Language::from_words(x, budget)?, Language::from_words(y, budget)?)), reason))
}

type Sets<'w> = (Vec<&'w str>, Vec<&'w str>);

fn first_letter(word: &str) -> &str {
    &word[..word.chars().next().map_or(0, char::len_utf8)]
}

/// The factors that the paper's corollary gives when all words begin, or end, with one letter.
fn common_letter<'w>(words: &[&'w str]) -> Option<(Sets<'w>, &'static str)> {
    let first = first_letter(words[0]);
    let last = &words[0][words[0].char_indices().next_back()?.0..];
    if let Some(rests) = words.iter().map(|word| word.strip_prefix(first)).collect() {
        return Some(((vec![first], rests), "begin"));
    }
    let rests: Option<_> = words.iter().map(|word| word.strip_suffix(last)).collect();
    Some(((rests?, vec![last]), "end"))
}

struct Run<'a, 'w> {
    /// In shortlex order.
    words: &'a [&'w str],
    members: FxHashSet<&'w str>,
    trace: &'a mut Trace,
    meter: Meter<'a>,
}

impl<'w> Run<'_, 'w> {
    fn run(mut self) -> Result<(Option<Sets<'w>>, String), Limit> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        self.words
            .iter()
            .for_each(|word| groups.entry(first_letter(word)).or_default().push(*word));
        for (letter, group) in &groups {
            self.trace.say(|| format!("Z_{} = {}", brief(letter), set(group)));
        }
        let sizes: Vec<_> = groups.values().map(|group| group.len() as u64).collect();
        let common = gcd(&sizes) as usize;
        let listed = |numbers: Vec<String>| numbers.join(", ");
        let sizes = || listed(sizes.iter().map(u64::to_string).collect());
        self.trace.say(|| format!("1. |Z| = {} and gcd({}) = {common}", self.words.len(), sizes()));
        if common == 1 {
            return Ok(self.give_up("the numbers of words with each first letter have gcd 1"));
        }

        // Of the shortest words, take one whose group is smallest, as the paper's cost bound does.
        let candidates =
            groups.values().map(|group| (group[0].chars().count(), group.len(), group));
        let group = candidates.min().map_or(self.words, |(.., group)| group);
        let (w, name) = (group[0], brief(first_letter(group[0])));
        let prefixes: Vec<_> = w.char_indices().skip(1).map(|(at, _)| &w[..at]).collect();
        let divisors: Vec<_> = (2..=common).filter(|&d| common.is_multiple_of(d)).collect();
        self.trace.say(|| {
            let divisors = listed(divisors.iter().map(usize::to_string).collect());
            format!("2. w = {} in Z_{name}, P_w = {}, D = {{{divisors}}}", brief(w), set(&prefixes))
        });
        for u in prefixes {
            let s: Vec<_> = group.iter().filter_map(|word| word.strip_prefix(u)).collect();
            self.meter.tick(group.len() * u.len())?;
            self.trace.say(|| format!("3. u = {}, S = u⁻¹Z_{name} = {}", brief(u), set(&s)));
            for &size in &divisors {
                for y in Subsets::of(&s, size) {
                    if let Some(x) = self.find_x(&y)? {
                        self.trace.say(|| format!("5. Z = {}{} is alt-induced", set(&x), set(&y)));
                        return Ok((
                            Some((x, y)),
                            "Algorithm FIC found X and Y with Z = XY.".into(),
                        ));
                    }
                }
            }
        }
        Ok(self.give_up("no set Y that it allows has an X with Z = XY"))
    }

    fn give_up(self, why: &str) -> (Option<Sets<'w>>, String) {
        self.trace.say(|| "4. Z is not alt-induced".into());
        (None, format!("Algorithm FIC ends without a factorization: {why}."))
    }

    fn find_x(&mut self, y: &[&str]) -> Result<Option<Vec<&'w str>>, Limit> {
        let mut p: Vec<_> = self.words.iter().filter_map(|word| word.strip_suffix(y[0])).collect();
        self.meter.tick(self.words.len() + 8 * p.len())?;
        p.retain(|x| !x.is_empty() && y.iter().all(|y| self.members.contains(&*[x, *y].concat())));
        let size = self.words.len() / y.len();
        self.trace.say(|| {
            let r = if p.len() < size {
                format!(", so R is empty: X needs {size} words")
            } else {
                String::new()
            };
            format!("   Y = {}, P = {}{r}", set(y), set(&p))
        });
        for x in Subsets::of(&p, size) {
            // XY lies in Z, and has as many pairs as Z has words. So it is Z unless two coincide.
            let mut products = FxHashSet::default();
            let is_z = x.iter().all(|x| y.iter().all(|y| products.insert([*x, *y].concat())));
            self.meter.tick(size + 16 * products.len())?;
            self.trace
                .say(|| format!("      X = {}: Z {} XY", set(&x), if is_z { "=" } else { "≠" }));
            if is_z {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }
}

/// The subsets of one size, in lexicographic order.
struct Subsets<'a, 'w> {
    items: &'a [&'w str],
    chosen: Option<Vec<usize>>,
}

impl<'a, 'w> Subsets<'a, 'w> {
    fn of(items: &'a [&'w str], size: usize) -> Self {
        Self { items, chosen: (size <= items.len()).then(|| (0..size).collect()) }
    }
}

impl<'w> Iterator for Subsets<'_, 'w> {
    type Item = Vec<&'w str>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut chosen = self.chosen.take()?;
        let subset = chosen.iter().map(|&index| self.items[index]).collect();
        let slack = self.items.len() - chosen.len();
        if let Some(place) = (0..chosen.len()).rfind(|&place| chosen[place] < slack + place) {
            let first = chosen[place] + 1;
            chosen[place..].iter_mut().zip(first..).for_each(|(index, next)| *index = next);
            self.chosen = Some(chosen);
        }
        Some(subset)
    }
}
