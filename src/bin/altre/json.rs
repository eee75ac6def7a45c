//! The parts that the commands' JSON objects share.

use altre::{Ambiguity, Budget, Count, Language, Limit, Verdict, Witness};
use serde_json::{Value, json};

use crate::report::listable;

/// The most words that a language is listed with.
const MAX_WORDS: u64 = 10_000;

/// What was read, without the cost of a regex.
pub(crate) fn summary(language: &Language, budget: &Budget) -> Result<Value, Limit> {
    Ok(json!({
        "finite": language.is_finite(),
        "size": language.size(budget)?.map(|size| size.to_string()),
        "states": language.states(),
        "alphabet": language.alphabet().to_string(),
        "first_words": language.words().take(5).collect::<Value>(),
    }))
}

pub(crate) fn language(language: &Language, budget: &Budget) -> Result<Value, Limit> {
    let size = language.size(budget)?;
    let count = size.as_ref().and_then(Count::to_u64).filter(|&count| count <= MAX_WORDS);
    let whole =
        |count| Some(Vec::from_iter(listable(language, count))).filter(|w| w.len() == count);
    Ok(json!({
        "regex": language.to_regex(),
        "words": count.and_then(|count| whole(count as usize)),
        "finite": language.is_finite(),
        "size": size.map(|size| size.to_string()),
        "states": language.states(),
    }))
}

pub(crate) fn ambiguity(ambiguity: &Ambiguity) -> Value {
    json!({ "word": ambiguity.word(), "left": ambiguity.left(), "right": ambiguity.right() })
}

pub(crate) fn witness(witness: &Witness) -> Value {
    match witness {
        Witness::Ambiguity(two_readings) => ambiguity(two_readings),
        Witness::EmptyWord => json!({ "word": "" }),
        Witness::Embedded { shorter, longer, .. } => json!({ "words": [shorter, longer] }),
        Witness::Addable(word) | Witness::Dense(word) => json!({ "word": word }),
        Witness::Straddle { first, second, inner, offset, .. } => {
            json!({ "words": [first, second], "inner": inner, "offset": offset })
        }
        Witness::Rotation { u, v, uv, vu, .. } => json!({ "u": u, "v": v, "readings": [uv, vu] }),
        other => json!({ "text": other.to_string() }),
    }
}

/// The outcome of checking one property.
pub(crate) fn finding(finding: &Result<Verdict<(), Witness>, Limit>) -> Value {
    match finding {
        Ok(Verdict::Yes(())) => json!({ "holds": true, "witness": null }),
        Ok(Verdict::No(why)) => json!({ "holds": false, "witness": witness(why) }),
        Err(_) => json!({ "holds": null, "witness": null }),
    }
}
