//! The naive twins: each is its definition, run by brute force on sets of ASCII words.

use std::collections::BTreeSet;

use altre::Embedding;

pub(crate) type Words = BTreeSet<String>;

/// Every word of at most `length` letters, in shortlex order.
pub(crate) fn all_words(letters: &str, length: usize) -> Vec<String> {
    let (mut all, mut layer) = (vec![String::new()], vec![String::new()]);
    for _ in 0..length {
        let longer =
            |word: &String| letters.chars().map(|l| format!("{word}{l}")).collect::<Vec<_>>();
        layer = layer.iter().flat_map(longer).collect();
        all.extend(layer.clone());
    }
    all
}

pub(crate) fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|at| word.split_at(at))
}

/// Every xy, once for each way to make it.
pub(crate) fn products(x: &Words, y: &Words) -> Vec<String> {
    x.iter().flat_map(|x| y.iter().map(move |y| format!("{x}{y}"))).collect()
}

pub(crate) fn product(x: &Words, y: &Words) -> Words {
    products(x, y).into_iter().collect()
}

pub(crate) fn left_quotient(x: &Words, y: &Words) -> Words {
    x.iter().flat_map(|x| y.iter().filter_map(move |y| y.strip_prefix(x))).map(Into::into).collect()
}

/// The ways to split a message into non-empty words that come from the `turns` in rotation.
pub(crate) fn readings<'m>(turns: &[&Words], message: &'m str) -> Vec<Vec<&'m str>> {
    fn from<'m>(turns: &[&Words], turn: usize, rest: &'m str) -> Vec<Vec<&'m str>> {
        let mut all = Vec::from_iter((rest.is_empty() && turn == 0).then(Vec::new));
        for (word, rest) in splits(rest).skip(1).filter(|(word, _)| turns[turn].contains(*word)) {
            let tails = from(turns, (turn + 1) % turns.len(), rest);
            all.extend(tails.into_iter().map(|tail| [vec![word], tail].concat()));
        }
        all
    }
    from(turns, 0, message)
}

pub(crate) fn is_message(z: &Words, word: &str) -> bool {
    !readings(&[z], word).is_empty()
}

/// The Sardinas–Patterson sets, up to the first that holds ε, is empty or repeats.
pub(crate) fn sardinas_patterson(z: &Words) -> Vec<Words> {
    let mut sets = vec![left_quotient(z, z).into_iter().filter(|w| !w.is_empty()).collect()];
    loop {
        let (last, earlier): (&Words, _) = sets.split_last().unwrap();
        if last.is_empty() || last.contains("") || earlier.contains(last) {
            return sets;
        }
        sets.push(&left_quotient(z, last) | &left_quotient(last, z));
    }
}

pub(crate) fn is_code(z: &Words) -> bool {
    !z.contains("") && sardinas_patterson(z).iter().all(|set| !set.contains(""))
}

/// Whether `short` lies properly in `long`.
pub(crate) fn embeds(how: Embedding, short: &str, long: &str) -> bool {
    let mut rest = long.chars();
    short.len() < long.len()
        && match how {
            Embedding::Prefix => long.starts_with(short),
            Embedding::Suffix => long.ends_with(short),
            Embedding::Infix => long.contains(short),
            Embedding::Outfix => {
                splits(short).any(|(u, v)| long.starts_with(u) && long.ends_with(v))
            }
            _ => short.chars().all(|letter| rest.any(|other| other == letter)),
        }
}

pub(crate) fn avoids(how: Embedding, z: &Words) -> bool {
    z.iter().all(|short| z.iter().all(|long| !embeds(how, short, long)))
}

pub(crate) fn is_comma_free(z: &Words) -> bool {
    product(z, z).iter().all(|two| z.iter().all(|inner| !two[1..two.len() - 1].contains(inner)))
}

/// Whether uv and vu are messages, but u and v are not both.
pub(crate) fn breaks_circularity(z: &Words, u: &str, v: &str) -> bool {
    is_message(z, &format!("{u}{v}"))
        && is_message(z, &format!("{v}{u}"))
        && !(is_message(z, u) && is_message(z, v))
}

/// The least d up to `most` for which xy a prefix of x′y′, with y in Zᵈ, implies x = x′.
pub(crate) fn delay(z: &Words, most: usize) -> Option<usize> {
    let mut open: Vec<_> = z.iter().map(|x| (x, x.clone())).collect();
    (0..=most).find(|_| {
        open.retain(|(x, xy)| z.iter().any(|other| other != *x && can_begin_with(z, other, xy)));
        let is_settled = open.is_empty();
        open = open
            .iter()
            .flat_map(|(x, xy)| z.iter().map(move |y| (*x, format!("{xy}{y}"))))
            .collect();
        is_settled
    })
}

/// Whether `text` is a prefix of a message whose first word is `first`.
pub(crate) fn can_begin_with(z: &Words, first: &str, text: &str) -> bool {
    match text.strip_prefix(first) {
        Some(rest) => z.iter().any(|next| can_begin_with(z, next, rest)),
        None => first.starts_with(text),
    }
}

fn subsets(words: &Words) -> impl Iterator<Item = Words> + use<> {
    let words = words.clone();
    (1..1u32 << words.len()).map(move |mask| {
        (0..).zip(&words).filter(|(bit, _)| mask >> bit & 1 == 1).map(|(_, w)| w.clone()).collect()
    })
}

/// Each Y that could be a right factor of Z, with the largest X that has XY within Z.
fn right_factors(z: &Words) -> BTreeSet<(Words, Words)> {
    let mut found = BTreeSet::new();
    for (start, _) in z.first().into_iter().flat_map(|word| splits(word)) {
        for y in subsets(&left_quotient(&Words::from([start.into()]), z)) {
            let fits = |x: &&str| y.iter().all(|y| z.contains(&format!("{x}{y}")));
            let prefixes = z.iter().flat_map(|word| splits(word)).map(|(x, _)| x);
            found.insert((prefixes.filter(fits).map(Into::into).collect(), y));
        }
    }
    found
}

/// Every unambiguous product XY = Z without ε.
pub(crate) fn factorizations(z: &Words) -> BTreeSet<(Words, Words)> {
    let candidates = right_factors(z).into_iter().filter(|(_, y)| z.len().is_multiple_of(y.len()));
    candidates
        .flat_map(|(most, y)| subsets(&most).map(move |x| (x, y.clone())))
        .filter(|(x, y)| !x.contains("") && !y.contains(""))
        .filter(|(x, y)| x.len() * y.len() == z.len() && product(x, y) == *z)
        .collect()
}

/// Whether Z is a product of two sets, neither of them {ε}.
pub(crate) fn is_product(z: &Words) -> bool {
    let is_proper = |set: &Words| set.iter().any(|word| !word.is_empty());
    right_factors(z).iter().any(|(x, y)| is_proper(x) && is_proper(y) && product(x, y) == *z)
}

/// Whether some X and Y give each of the `short` words of Z one split, and no word outside Z.
/// Every factorization of Z does, so `false` proves that there is none.
pub(crate) fn factors_so_far(short: &[String], in_z: &impl Fn(&str) -> bool) -> bool {
    fn extend(rest: &[String], x: &Words, y: &Words, in_z: &impl Fn(&str) -> bool) -> bool {
        let made = product(x, y);
        if made.len() < x.len() * y.len() || !made.iter().all(|word| in_z(word)) {
            return false;
        }
        let Some(next) = rest.iter().position(|word| !made.contains(word)) else { return true };
        splits(&rest[next]).filter(|(u, v)| !u.is_empty() && !v.is_empty()).any(|(u, v)| {
            let (x, y) = (x | &Words::from([u.into()]), y | &Words::from([v.into()]));
            extend(&rest[next + 1..], &x, &y, in_z)
        })
    }
    extend(short, &Words::new(), &Words::new(), in_z)
}

/// Long division: the least word left is the least word of X times a new word of Y.
pub(crate) fn divide_left(z: &Words, x: &Words) -> Option<Words> {
    let least = |words: &Words| words.iter().min_by_key(|word| (word.len(), *word)).cloned();
    let (mut rest, mut y) = (z.clone(), Words::new());
    while let Some(word) = least(&rest) {
        let ending = word.strip_prefix(&least(x)?)?;
        x.iter().all(|x| rest.remove(&format!("{x}{ending}"))).then_some(())?;
        y.insert(ending.into());
    }
    Some(y)
}

/// Whether Z avoids these embeddings, and no word over {a, b} of up to `length` letters can join it.
pub(crate) fn is_maximal(kinds: &[Embedding], z: &Words, length: usize) -> bool {
    let is_of_kind = |z: &Words| kinds.iter().all(|&how| avoids(how, z));
    let can_join =
        |word: &String| !z.contains(word) && is_of_kind(&(z | &Words::from([word.clone()])));
    is_of_kind(z) && !all_words("ab", length)[1..].iter().any(can_join)
}

/// The coefficient of `word` in Z − L·W⁻¹·R, from tests of membership alone.
pub(crate) fn balance_value(
    in_z: &impl Fn(&str) -> bool,
    (x0, y0): (&str, &str),
    word: &str,
) -> i64 {
    let holds = |parts: &[&str]| i64::from(in_z(&parts.concat()));
    let mut t: Vec<i64> = Vec::new();
    for (u, _) in splits(word) {
        let earlier: i64 = t.iter().zip(splits(u)).map(|(t, (_, v))| t * holds(&[x0, v, y0])).sum();
        t.push(holds(&[u, y0]) - earlier);
    }
    holds(&[word]) - t.iter().zip(splits(word)).map(|(t, (_, v))| t * holds(&[x0, v])).sum::<i64>()
}
